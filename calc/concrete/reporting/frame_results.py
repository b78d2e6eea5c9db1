"""The results of a model's concrete beams and columns, each of which may serve several spans or floors."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely

from ...base import Identity, Input, Obstacle, given
from ...model import ElementKey, Frame
from ...results import Check, Kind, MemberResult, member_result
from ..checked_floor import CheckedFloor
from ..checks.column_moment import ColumnEnd, ColumnSize
from ..checks.moment_distribution import check_off_frame
from ..ddm.design_frames import Strip
from ..ddm.frame_moments import Continuous
from ..floor_design import FloorDesign
from ..panel_grid import AXES, LineSpan
from ..survey.floor_columns import FloorColumn, size_along
from ..survey.grid_survey import Survey
from ..survey.joined_floors import SHORTEST_COLUMN, JoinedFloor
from ..survey.model_plate import ModelPlate
from ..survey.placed_grid import GridAxes, PanelSlab, Placed, tidy
from ..survey.surroundings import PlanBox
from .column_checks import ColumnChecks
from .grid_results import beam_checks, beam_inputs, carried_bays, home_panel, load_inputs

NO_FRAME = Obstacle(
    "out_of_scope", "the beam is on no design frame, and is not a straight one under a slab that is solved"
)
BESIDE_REFUSED = Obstacle(
    "out_of_scope", "the direct design method does not apply to a panel that the beam carries; see the panels for why"
)
TWO_FLOORS = Obstacle(
    "out_of_scope", "the beam carries slabs at two levels, which the direct design method does not cover"
)


class _Junction(NamedTuple):
    """Where the columns of a post meet a designed floor."""

    post: FloorColumn
    height: float
    axes: GridAxes
    strips: tuple[tuple[Strip, ...], ...]  # along x and along y
    level: str
    inputs: dict[str, Input]


def _beam_size(beam: Frame) -> dict[str, Input]:
    return {"width": given(tidy(beam.width), "model"), "depth": given(tidy(beam.depth), "model")}


class FrameResults:
    """Gathers, floor by floor, what each beam and column carries."""

    def __init__(self, identities: Mapping[ElementKey, Identity]) -> None:
        self._identities = identities
        self._frames: dict[ElementKey, list[tuple[LineSpan, Continuous]]] = defaultdict(list)
        self._inputs: dict[ElementKey, dict[str, Input]] = {}
        self._obstacles: dict[ElementKey, Obstacle] = {}
        self._heights: dict[ElementKey, list[float]] = defaultdict(list)  # of the floors that a column holds up
        self._floors: dict[ElementKey, JoinedFloor] = {}  # that a beam carries
        self._junctions: list[_Junction] = []
        self._plate_beams: dict[ElementKey, Check] = {}
        self._columns: dict[ElementKey, tuple[Frame, ColumnChecks]] = {}

    def add_floor(self, floor: JoinedFloor, posts: Sequence[FloorColumn]) -> None:
        for column in (column for post in posts for column in post.below):
            self._heights[column.frame.key].append(floor.top_at(column.centre))

    def add_grid(self, survey: Survey, placed: Placed, design: FloorDesign) -> None:
        for side, beams in sorted(survey.beams.items()):
            for key in (beam.frame.key for beam in beams):
                if self._floors.setdefault(key, survey.floor) is not survey.floor:
                    self._obstacles[key] = TWO_FLOORS
                self._add_span(key, side, placed, design)
        for node, bay in carried_bays(placed, design).items():
            post, strips = survey.posts[node], design.at_columns[node]
            height, level = survey.floor.top_at(post.column.centre), bay.slab.level or placed.name
            self._junctions.append(_Junction(post, height, survey.axes, strips, level, load_inputs(bay)))

    def add_plate(
        self, floor: JoinedFloor, model: ModelPlate, checked: CheckedFloor, slabs: Sequence[PanelSlab], uses_plate: bool
    ) -> None:
        """`slabs` has one for each of the model's. A member lists the loads of the slab nearest to its middle."""
        level, outlines = slabs[0].slab.level or slabs[0].slab.id, [slab.outline for slab in model.slabs]

        def loads(frame: Frame) -> dict[str, Input]:
            middle = shapely.Point(*((a + b) / 2 for a, b in zip(frame.start[:2], frame.end[:2], strict=True)))
            return load_inputs(slabs[int(shapely.distance(outlines, middle).argmin())])

        for frame, check in zip(model.beams, checked.beams, strict=True) if uses_plate else ():
            if self._floors.setdefault(frame.key, floor) is not floor:
                self._obstacles[frame.key] = TWO_FLOORS
            self._plate_beams[frame.key] = check
            self._inputs.setdefault(frame.key, _beam_size(frame) | loads(frame))
        for post, punched, moments in zip(model.posts, checked.columns, checked.column_moments, strict=True):
            for prism in post.below:
                self._column(prism, punched.seat.axes, loads(prism.frame)).punching.append((level, punched))
            for word, prisms in (("below", post.below), ("above", post.above)) if uses_plate else ():
                for prism in (prism for prism in prisms if prism.frame.is_concrete):
                    self._column(prism, punched.seat.axes, loads(prism.frame)).by_plate += moments.ends(
                        f"{word} {level}", word == "above"
                    )
        for prism, punched in zip(model.planted, checked.planted, strict=True):
            self._column(prism, punched.seat.axes, loads(prism.frame)).punching.append((level, punched))

    def add_unsolved(self, model: ModelPlate, obstacle: Obstacle) -> None:
        for key in (frame.key for frame in model.beams):
            if key not in self._frames or self._obstacles.get(key) is BESIDE_REFUSED:
                self._obstacles[key] = obstacle

    def _column(self, prism: PlanBox, axes: GridAxes, loads: dict[str, Input]) -> ColumnChecks:
        if prism.frame.key not in self._columns:
            x, y = size_along(prism, axes)
            inputs = {"column_x": given(x, "model"), "column_y": given(y, "model")}
            self._columns[prism.frame.key] = prism.frame, ColumnChecks(inputs | loads)
        return self._columns[prism.frame.key][1]

    def _add_span(self, key: ElementKey, side: LineSpan, placed: Placed, design: FloorDesign) -> None:
        if not design.is_plain(side):
            self._obstacles.setdefault(key, BESIDE_REFUSED)
            return
        frame = design.frames[side]
        self._frames[key].append((side, frame))
        self._inputs[key] = beam_inputs(frame, placed.bays[home_panel(design, side)], "model")

    def _result(self, frame: Frame, kind: Kind, checks: Sequence[Check], inputs: dict[str, Input]) -> MemberResult:
        place = {"section": frame.section_name, "start": frame.start, "end": frame.end}
        return member_result(self._identities[frame.key], kind, checks, inputs=inputs, **place)

    def beam_result(self, beam: Frame) -> MemberResult:
        key = beam.key
        if key in self._frames and key not in self._obstacles:
            return self._result(beam, "concrete_beam", beam_checks(tuple(self._frames[key])), self._inputs[key])
        if key in self._plate_beams and self._obstacles.get(key) is not TWO_FLOORS:
            return self._result(beam, "concrete_beam", [self._plate_beams[key]], self._inputs[key])
        check = check_off_frame(self._obstacles.get(key, NO_FRAME))
        return self._result(beam, "concrete_beam", [check], _beam_size(beam))

    def column_results(self) -> Iterator[MemberResult]:
        for junction in self._junctions:
            under = self._sizes(junction, junction.post.below, -1)
            over = self._sizes(junction, junction.post.above, 1)
            ends = ("below", junction.post.below, under, over), ("above", junction.post.above, over, under)
            for word, prisms, own, other in ends:
                for prism in prisms:
                    column = self._column(prism, junction.axes, junction.inputs)
                    column.inputs |= junction.inputs
                    column.by_method += (
                        ColumnEnd(f"{word} {junction.level}", axis, junction.strips[axis], own[axis], other[axis])
                        for axis in AXES
                    )
        for key, (frame, column) in self._columns.items():
            yield column.result(self._identities[key], section=frame.section_name, start=frame.start, end=frame.end)

    def _sizes(self, junction: _Junction, columns: Sequence[PlanBox], sign: int) -> Sequence[ColumnSize | None]:
        """For bending along x and along y, of the column below (-1) or above (1), up to its next floor."""
        if not columns:
            return None, None
        column = columns[0]
        to_floors = (sign * (height - junction.height) for height in self._heights.get(column.frame.key, ()))
        to_end = sign * ((column.top if sign > 0 else column.bottom) - junction.height)
        length = min((distance for distance in to_floors if distance > SHORTEST_COLUMN), default=to_end)
        cx, cy = size_along(column, junction.axes)
        return ColumnSize(cx, cy, tidy(length)), ColumnSize(cy, cx, tidy(length))
