"""Takes a building's two-way floors from their survey, through analysis and checks, to results."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence

from ..base import Identity
from ..columns import SlabRow
from ..model import ElementKey, Model, Slab
from ..results import MemberResult
from .floor_design import FloorDesign, design_floor
from .reporting.frame_results import FrameResults
from .reporting.grid_results import panel_identity, panel_results, piece_result, strip_results, table_framing
from .reporting.slab_notices import SlabNotices
from .survey.model_floor import Surveyed
from .survey.model_slabs import SlabPiece, survey_slabs
from .survey.placed_grid import PanelSlab, Placed, tidy
from .survey.slab_inputs import SlabInputs, SlabRows, is_floor, slab_inputs
from .survey.table_floor import BEAM_COLUMNS, description_obstacle, table_floor

MODEL_GIVES = ("column_x", "column_y", "beams", "slab_edge", *BEAM_COLUMNS)


class TwoWayFloors:
    """Gathers the panels, strips, columns and concrete beams of one building."""

    def __init__(self, identities: Mapping[ElementKey, Identity]) -> None:
        self.results: list[MemberResult] = []
        self.notices = SlabNotices()
        self._identities, self._framing = identities, FrameResults(identities)
        self._inputs: dict[int, SlabInputs] = {}  # by object, since the levels of a stepped slab share an entity
        self._designs: dict[Hashable, FloorDesign] = {}
        self._names: Counter[str] = Counter()

    def add_models(self, models: Sequence[Model], slabs: Sequence[Slab], rows_of: Callable[[Slab], SlabRows]) -> None:
        """`slabs` are those of the models that may be two-way. Every concrete beam gets one result."""
        found = survey_slabs(slabs, models, lambda slab: self._inputs_of(slab, rows_of))
        self.notices.toppings = [self._identities[slab.key].id for slab in found.toppings]
        self._add_pieces(found.unusable)
        for floor in found.floors:
            self._framing.add_floor(floor.floor, floor.posts)
            for grid in floor.grids:
                self._add_grid(grid)
            self._add_pieces(floor.remnants)
        self._add_pieces(found.unframed)
        beams = [frame for model in models for frame in model.frames if frame.is_concrete_beam]
        self.results += map(self._framing.beam_result, beams)
        self.results += self._framing.column_results()
        posts = [post for floor in found.floors if floor.grids for post in floor.posts]
        columns = [column.frame for post in posts for column in (*post.below, *post.above)]
        guessed = (frame for frame in (*beams, *columns) if frame.is_guessed_concrete)
        self.notices.guessed_concrete.update(self._identities[frame.key].id for frame in guessed)

    def add_table_floor(self, name: str, rows: SlabRows) -> None:
        name = self._new_name(name)
        if obstacle := description_obstacle(rows.merged):
            self.results.append(piece_result(Identity(id=f"{name}/R", level=name), obstacle))
            return
        placed = table_floor(rows, name)
        design = self._design(placed)
        self.results += table_framing(placed, design)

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

    def _add_pieces(self, pieces: Sequence[SlabPiece]) -> None:
        for slab, obstacle, shape, top in pieces:
            identity = self._identities[slab.key]
            panel = panel_identity(identity, self._new_name(f"{identity.id}/R"))
            self.results.append(piece_result(panel, obstacle, shape, top))

    def _add_grid(self, grid: Surveyed) -> None:
        survey = grid.survey
        bays = {
            cell: PanelSlab(self._identities[slab.key], grid.given[cell], slab.top_at(*survey.centre(cell)))
            for cell, slab in survey.slabs.items()
        }
        name = self._new_name(self._identities[survey.floor.main.key].id)
        placed = Placed(name, survey.layout, bays, "model", survey.axes)
        design = self._design(placed)
        self._framing.add_grid(survey, placed, design)
        if design.frames:
            self.notices.walls_along_beams |= grid.walls_along_beams
            self.notices.unknown_material |= any(slab.material == "unknown" for slab in survey.slabs.values())

    def _design(self, placed: Placed) -> FloorDesign:
        signature = placed.layout.signature()
        if signature not in self._designs:
            self._designs[signature] = design_floor(placed.layout)
        design = self._designs[signature]
        self.results += (*panel_results(placed, design), *strip_results(placed, design))
        self.notices.add(placed, design)
        return design
