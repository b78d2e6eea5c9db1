"""Takes a building's two-way floors from their survey, through analysis and checks, to results."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence

from shapely.errors import GEOSException

from ..base import ConcreteCode, Identity, Obstacle, Point2
from ..columns import SlabRow
from ..model import Element, ElementKey, Model, Slab
from ..results import MemberResult
from .checked_floor import CheckedFloor
from .described_floor import DescribedFloor, centre_of, unsolved
from .floor_design import FloorDesign, design_floor
from .reporting.floor_results import DesignedGrid, FloorResults
from .reporting.frame_results import FrameResults
from .reporting.grid_results import panel_identity, piece_result, strip_results, unsolved_panels
from .reporting.slab_notices import SlabNotices
from .reporting.table_results import column_ids, table_framing
from .survey.model_floor import Surveyed
from .survey.model_plate import SlabSources, describe_model_floor
from .survey.model_slabs import SlabPiece, SurveyedFloor, survey_slabs
from .survey.placed_grid import PanelSlab, Placed, tidy
from .survey.slab_inputs import SlabInputs, SlabRows, is_floor, slab_inputs
from .survey.table_floor import BEAM_COLUMNS, describe_table_floor, description_obstacle, table_floor

MODEL_GIVES = ("column_x", "column_y", "beams", "slab_edge", "storey_height", *BEAM_COLUMNS)


class TwoWayFloors:
    """Gathers the panels, strips, columns and concrete beams of one building."""

    def __init__(self, identities: Mapping[ElementKey, Identity], code: ConcreteCode = "318-14") -> None:
        self.results: list[MemberResult] = []
        self.notices = SlabNotices(code)
        self._code: ConcreteCode = code
        self._identities, self._framing = identities, FrameResults(identities)
        self._inputs: dict[int, SlabInputs] = {}  # by object, since the levels of a stepped slab share an entity
        self._designs: dict[Hashable, FloorDesign] = {}
        self._names: Counter[str] = Counter()

    def add_models(
        self, models: Sequence[Model], slabs: Sequence[Slab], rows_of: Callable[[Element], SlabRows]
    ) -> None:
        """`slabs` are those of the models that may be two-way. Every concrete beam gets one result."""
        sources = SlabSources(lambda slab: self._inputs_of(slab, rows_of), lambda element: rows_of(element).merged)
        found = survey_slabs(slabs, models, sources.inputs_of)
        self.notices.toppings = [self._identities[slab.key].id for slab in found.toppings]
        self._add_pieces(found.unusable)
        for floor in found.floors:
            self._framing.add_floor(floor.floor, floor.posts)
            if floor.is_held:
                self._add_model_floor(floor, sources)
        self._add_pieces(found.unframed)
        beams = [frame for model in models for frame in model.frames if frame.is_concrete_beam]
        self.results += map(self._framing.beam_result, beams)
        self.results += self._framing.column_results()
        posts = [post for floor in found.floors if floor.is_held for post in floor.posts]
        columns = [column.frame for post in posts for column in (*post.below, *post.above)]
        guessed = (frame for frame in (*beams, *columns) if frame.is_guessed_concrete)
        self.notices.guessed_concrete.update(self._identities[frame.key].id for frame in guessed)

    def add_table_floor(self, name: str, rows: SlabRows) -> None:
        name, row = self._new_name(name), rows.merged
        if obstacle := description_obstacle(row):
            self.results.append(piece_result(Identity(id=f"{name}/R", level=name), obstacle))
            return
        placed = table_floor(rows, name)
        grid, described = self._designed(placed, row), describe_table_floor(placed, row)
        checked, uses_plate = self._check(described, name), row.analysis != "ddm"
        if isinstance(checked, Obstacle):
            self._add_unsolved([grid], checked, uses_plate)
        else:
            bay, ids = placed.bays[0, 0], column_ids(placed)
            floor = FloorResults(name, [grid], described.plate, checked, self._code, uses_plate, lambda *_: bay, ids)
            self._add_solved(floor)
        self.results += table_framing(*grid, None if isinstance(checked, Obstacle) else checked, uses_plate)

    def _add_model_floor(self, found: SurveyedFloor, sources: SlabSources) -> None:
        main, surveys = found.floor.main, [grid.survey for grid in found.grids]
        row, name = sources.row_of(main), self._identities[main.key].id
        grids = [self._add_grid(grid, row) for grid in found.grids]
        uses_plate = row.analysis != "ddm"
        try:
            model = describe_model_floor(found.floor, found.posts, found.planted, surveys, sources)
        except GEOSException as error:
            obstacle = unsolved(f"its geometry could not be worked with ({error})", centre_of(found.floor.outline))
            self.notices.unsolved[name] = obstacle.reason
            self._add_unsolved(grids, obstacle, uses_plate, found.remnants)
            return
        checked = self._check(model.described, name)
        if isinstance(checked, Obstacle):
            self._add_unsolved(grids, checked, uses_plate, found.remnants)
            if uses_plate:
                self._framing.add_unsolved(model, checked)
            return

        def slab_of(zone: int, point: Point2) -> PanelSlab:
            slab = model.slabs[zone]
            return PanelSlab(self._identities[slab.key], sources.inputs_of(slab), slab.top_at(*point))

        floor = FloorResults(
            name=grids[0].placed.name if grids else self._new_name(name),
            grids=grids,
            plate=model.described.plate,
            checked=checked,
            code=self._code,
            uses_plate=uses_plate,
            slab_of=slab_of,
            column_ids=[self._identities[post.column.frame.key].id for post in model.posts],
            planted_ids=[self._identities[column.frame.key].id for column in model.planted],
            remnants=[(self._piece_id(piece), piece.shape) for piece in found.remnants if piece.shape],
        )
        self._add_solved(floor)
        slabs = [slab_of(zone, (0.0, 0.0)) for zone in range(len(model.slabs))]
        self._framing.add_plate(found.floor, model, checked, slabs, uses_plate)
        self.notices.add_model(name, model, checked, slabs)

    def _check(self, floor: DescribedFloor, name: str) -> CheckedFloor | Obstacle:
        if obstacle := floor.obstacle:
            return obstacle
        from .plate_checks import check_floor

        checked = check_floor(floor, self._code)
        if isinstance(checked, Obstacle):
            self.notices.unsolved[name] = checked.reason
        elif floor.tall_storey:
            self.notices.two_storeys.add(name)
        return checked

    def _add_solved(self, floor: FloorResults) -> None:
        panels = list(floor.panels())
        self.results += (*panels, *floor.strips())
        self.notices.add_panels(panels)

    def _add_unsolved(
        self, grids: Sequence[DesignedGrid], obstacle: Obstacle, uses_plate: bool, remnants: Sequence[SlabPiece] = ()
    ) -> None:
        for grid in grids:
            self.results += (*unsolved_panels(*grid, obstacle, self._code, uses_plate), *strip_results(*grid))
        self._add_pieces([piece._replace(obstacle=obstacle) if uses_plate else piece for piece in remnants])

    def _new_name(self, name: str) -> str:
        self._names[name] += 1
        return name if self._names[name] == 1 else f"{name}~{self._names[name]}"

    def _inputs_of(self, slab: Slab, rows_of: Callable[[Slab], SlabRows]) -> SlabInputs:
        if id(slab) not in self._inputs:
            rows = rows_of(slab)
            # A row that describes a floor of its own lends a model's slab its loads and materials, but no size.
            row = SlabRow() if is_floor(rows.merged) else rows.merged
            self.notices.unused_columns.update(column for column in MODEL_GIVES if column in row.values)
            h = row.thickness or tidy(slab.thickness)
            self._inputs[id(slab)] = slab_inputs(rows, h, "table" if row.thickness else "model", slab.stated)
        return self._inputs[id(slab)]

    def _piece_id(self, piece: SlabPiece) -> str:
        return self._new_name(f"{self._identities[piece.slab.key].id}/R")

    def _add_pieces(self, pieces: Sequence[SlabPiece]) -> None:
        for piece in pieces:
            panel = panel_identity(self._identities[piece.slab.key], self._piece_id(piece))
            self.results.append(piece_result(panel, piece.obstacle, piece.shape, piece.top))

    def _add_grid(self, grid: Surveyed, row: SlabRow) -> DesignedGrid:
        survey = grid.survey
        bays = {
            cell: PanelSlab(self._identities[slab.key], grid.given[cell], slab.top_at(*survey.centre(cell)))
            for cell, slab in survey.slabs.items()
        }
        name = self._new_name(self._identities[survey.floor.main.key].id)
        designed = self._designed(Placed(name, survey.layout, bays, "model", survey.axes), row)
        self._framing.add_grid(survey, *designed)
        self.notices.walls_along_beams |= grid.walls_along_beams
        self.notices.unknown_material |= any(slab.material == "unknown" for slab in survey.slabs.values())
        return designed

    def _designed(self, placed: Placed, row: SlabRow) -> DesignedGrid:
        by_method = row.analysis != "plate"
        signature = placed.layout.signature(), by_method
        if signature not in self._designs:
            self._designs[signature] = design_floor(placed.layout, by_method)
        design = self._designs[signature]
        self.notices.add(placed, design)
        return DesignedGrid(placed, design)
