"""The results of a model's concrete beams and columns, each of which may serve several spans or floors."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...base import Identity, Input, Obstacle, given
from ...model import ElementKey, Frame
from ...results import Check, Kind, MemberResult, member_result
from ..checks.column_moment import ColumnEnd, ColumnSize, check_column
from ..checks.moment_distribution import check_off_frame
from ..ddm.design_frames import Strip
from ..ddm.frame_moments import Continuous
from ..floor_design import FloorDesign
from ..panel_grid import AXES, LineSpan
from ..survey.floor_columns import FloorColumn, size_along
from ..survey.grid_survey import Survey
from ..survey.joined_floors import SHORTEST_COLUMN, JoinedFloor
from ..survey.placed_grid import GridAxes, Placed, tidy
from ..survey.surroundings import PlanBox
from .grid_results import beam_checks, beam_inputs, carried_bays, home_panel, load_inputs

NO_FRAME = Obstacle(
    "out_of_scope", "the beam does not run between columns under a two-way slab, so it is on no design frame"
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
        check = check_off_frame(self._obstacles.get(key, NO_FRAME))
        size = {"width": given(tidy(beam.width), "model"), "depth": given(tidy(beam.depth), "model")}
        return self._result(beam, "concrete_beam", [check], size)

    def column_results(self) -> Iterator[MemberResult]:
        joints: dict[ElementKey, list[ColumnEnd]] = defaultdict(list)
        columns: dict[ElementKey, tuple[Frame, dict[str, Input]]] = {}
        for junction in self._junctions:
            under = self._sizes(junction, junction.post.below, -1)
            over = self._sizes(junction, junction.post.above, 1)
            ends = ("below", junction.post.below, under, over), ("above", junction.post.above, over, under)
            for word, prisms, own, other in ends:
                for prism in prisms:
                    size = size_along(prism, junction.axes)
                    inputs = {"column_x": given(size[0], "model"), "column_y": given(size[1], "model")}
                    columns[prism.frame.key] = prism.frame, inputs | junction.inputs
                    joints[prism.frame.key] += (
                        ColumnEnd(f"{word} {junction.level}", axis, junction.strips[axis], own[axis], other[axis])
                        for axis in AXES
                    )
        for key, (frame, inputs) in columns.items():
            yield self._result(frame, "column", [check_column(joints[key])], inputs)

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
