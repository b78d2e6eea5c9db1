"""Finds every two-way floor in the models and the slabs table, and checks it."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence

from ..calc.base import Identity, Notice
from ..calc.concrete.checks.ddm_limits import CLAUSE
from ..calc.concrete.floor_design import FloorDesign, design_floor
from ..calc.concrete.reporting.frame_results import FrameResults
from ..calc.concrete.reporting.grid_results import panel_results, refused_slab, strip_results, table_framing
from ..calc.concrete.reporting.slab_notices import SlabFindings
from ..calc.concrete.survey.floor_columns import find_posts
from ..calc.concrete.survey.joined_floors import JoinedFloor, find_floors
from ..calc.concrete.survey.line_beams import ON_STEEL
from ..calc.concrete.survey.model_floor import SMALLEST_REMNANT, Surveyed, remnants, survey_floor
from ..calc.concrete.survey.placed_grid import PanelSlab, Placed, tidy
from ..calc.concrete.survey.slab_inputs import SlabInputs, checked_values, is_floor, slab_inputs
from ..calc.concrete.survey.surroundings import Building
from ..calc.concrete.survey.table_floor import BEAM_COLUMNS, missing_columns, table_floor
from ..calc.levels import slab_top
from ..calc.model import Model, Row, Slab
from ..calc.results import Check, MemberResult, member_result
from .identities import Identities
from .rows import RowIndex, merged_values
from .settings import Settings

STEEPEST = 0.1
MODEL_GIVES = ("column_x", "column_y", "beams", "slab_edge", *BEAM_COLUMNS)

SLOPING = "the slab slopes by more than 1 in 10"
NO_COLUMNS = "no concrete columns stand under the slab, so it is on the ground, on walls or on beams alone"
NO_BAYS = "no four columns under the slab frame a rectangular panel"
REMNANT = (
    "no four columns frame this part of the slab as a rectangular panel (a cantilever, or a column missing or astray)"
)


def check_concrete(
    models: Sequence[Model], identities: Identities, slab_rows: RowIndex, deck_rows: RowIndex, settings: Settings
) -> tuple[list[MemberResult], list[Notice]]:
    """Panels, strips, columns and concrete beams. Every readable concrete beam of the models comes back once."""
    run = _SlabRun(models, identities, slab_rows)
    run.check_models([slab for model in models for slab in model.slabs if _may_be_two_way(slab, deck_rows)])
    run.check_tables()
    return run.results, run.remarks.notices(settings.method)


def _may_be_two_way(slab: Slab, deck_rows: RowIndex) -> bool:
    """Not on metal deck. A row for every deck does not speak of a slab that the model says is solid."""
    kind = slab.stated.get("kind")
    told = merged_values(row for row in deck_rows.matching(slab) if row.id != "*" or kind != "solid")
    kind = told.get("kind", "composite" if told.get("rib_depth") else kind)
    return slab.material in ("concrete", "unknown") and kind not in ("composite", "bare")


class _SlabRun:
    def __init__(self, models: Sequence[Model], identities: Identities, slab_rows: RowIndex) -> None:
        self.results: list[MemberResult] = []
        self.remarks = SlabFindings()
        self._models, self._identities, self._rows = models, identities, slab_rows
        self._building, self._framing = Building(models), FrameResults(identities)
        self._inputs: dict[int, SlabInputs] = {}  # by object, since the levels of a stepped slab share an entity
        self._designs: dict[Hashable, FloorDesign] = {}
        self._names: Counter[str] = Counter()

    def _identity(self, slab: Slab) -> Identity:
        return self._identities[slab.model, slab.entity]

    def _new_name(self, name: str) -> str:
        self._names[name] += 1
        return name if self._names[name] == 1 else f"{name}~{self._names[name]}"

    def _matching(self, slab: Slab) -> list[Row]:
        rows = self._rows.matching(slab, member_id=self._identity(slab).id)
        return [row for row in rows if not is_floor(row)] or rows

    def _inputs_of(self, slab: Slab) -> SlabInputs:
        key = id(slab)
        if key not in self._inputs:
            rows = self._matching(slab)
            values = checked_values([row for row in rows if not is_floor(row)])
            self.remarks.unused_columns.update(column for column in MODEL_GIVES if column in values)
            h = values.get("thickness", tidy(slab.thickness))
            self._inputs[key] = slab_inputs(rows, h, "table" if "thickness" in values else "model", slab.stated)
        return self._inputs[key]

    def check_models(self, slabs: Sequence[Slab]) -> None:
        level = []
        for slab in slabs:
            self._matching(slab)
            if slab.unreadable or not (slab.outline.area > 0 and slab.thickness > 0):
                self._refuse(slab, f"the slab could not be read ({slab.unreadable or 'it has no size'})")
            elif math.hypot(*slab.slope) > STEEPEST:
                self._refuse(slab, SLOPING)
            else:
                level.append(slab)
        floors, toppings = find_floors(level, self._building)
        self.remarks.toppings = [self._identity(slab).id for slab in toppings]
        self._check_floors(floors)
        beams = [f for model in self._models for f in model.frames if f.material == "concrete" and f.role == "beam"]
        self.results += (self._framing.beam_result(beam) for beam in beams if not beam.unreadable)
        self.results += self._framing.column_results()

    def _check_floors(self, floors: Sequence[JoinedFloor]) -> None:
        """A slab in separate parts is refused once if no part is framed, and otherwise part by part."""
        verdicts = [(floor, self._check(floor)) for floor in floors]
        framed = {id(slab) for floor, why in verdicts if not why for slab in floor.slabs.items}
        whole: dict[int, tuple[Slab, str]] = {}
        for floor, why in ((floor, why) for floor, why in verdicts if why):
            for slab, shape in zip(floor.slabs.items, floor.slabs.shapes, strict=True):
                if id(slab) not in framed:
                    whole[id(slab)] = slab, why
                elif (part := shape.intersection(floor.outline)).area > SMALLEST_REMNANT:
                    self._refuse(slab.model_copy(update={"outline": part}), why)
        for slab, why in whole.values():
            self._refuse(slab, why)

    def _refuse(self, slab: Slab, why: str) -> None:
        """Unless nothing says that the slab is concrete."""
        if slab.material == "concrete" or slab.stated.get("kind") == "solid" or self._building.has_concrete_columns:
            identity, shape = self._identity(slab), None if slab.unreadable else slab.outline
            top = 0.0 if slab.unreadable else slab_top(slab)
            self.results.append(refused_slab(identity, self._new_name(f"{identity.id}/R"), why, shape, top))

    def _check(self, floor: JoinedFloor) -> str | None:
        """Returns why the floor has no panels, if it has none and is not part of a steel frame."""
        if not self._building.has_concrete_columns or not any(
            column.frame.is_concrete and floor.holds_up(column) for column in floor.columns
        ):
            return None if floor.is_on_steel() else NO_COLUMNS
        posts, planted = find_posts(floor)
        self._framing.add_floor(floor, posts)
        grids = survey_floor(floor, posts, planted, self._inputs_of)
        layouts = [grid.survey.layout for grid in grids]
        if all(ON_STEEL in layout.flaws.get(cell, ()) for layout in layouts for cell in layout.panels):
            return None if floor.is_on_steel() else NO_BAYS
        for grid in grids:
            self._check_grid(grid)
        for slab, piece in remnants(floor, [grid.survey for grid in grids]):
            identity, top = self._identity(slab), slab.top_at(*piece.centroid.coords[0])
            self.results.append(refused_slab(identity, self._new_name(f"{identity.id}/R"), REMNANT, piece, top))
        return None

    def _check_grid(self, grid: Surveyed) -> None:
        survey = grid.survey
        bays = {
            cell: PanelSlab(self._identity(slab), grid.given[cell], slab.top_at(*survey.centre(cell)))
            for cell, slab in survey.slabs.items()
        }
        placed = Placed(self._new_name(self._identity(survey.floor.main).id), survey.layout, bays, "model", survey.axes)
        design = self._design(placed)
        self._framing.add_grid(survey, placed, design)
        if design.frames:
            self.remarks.walls_along_beams |= grid.walls_along_beams
            self.remarks.unknown_material |= any(slab.material == "unknown" for slab in survey.slabs.values())

    def _design(self, placed: Placed) -> FloorDesign:
        signature = placed.layout.signature()
        if signature not in self._designs:
            self._designs[signature] = design_floor(placed.layout)
        design = self._designs[signature]
        self.results += (*panel_results(placed, design), *strip_results(placed, design))
        self.remarks.add(placed, design)
        return design

    def check_tables(self) -> None:
        for name in {row.id.casefold(): row.id for row in self._rows.rows if is_floor(row)}.values():
            # Shared values, such as one fc for every floor, may stand in a row named *.
            shared = [row for row in self._rows.named("*") if not is_floor(row)] if name != "*" else []
            rows, name = [*shared, *self._rows.named(name)], self._new_name(name)
            if missing := missing_columns(rows):
                reason = f"the floor is not fully described: give {', '.join(missing)} in the slabs table"
                check = Check(name="ddm_limits", status="incomplete", clause=CLAUSE, reason=reason, missing=missing)
                self.results.append(member_result(Identity(id=f"{name}/R", level=name), "panel", [check]))
            else:
                placed = table_floor(rows, name)
                design = self._design(placed)
                self.results += table_framing(placed, design)
