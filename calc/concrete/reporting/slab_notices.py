"""What a reader must know about the two-way slab results, said once for the whole building."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...base import ConcreteCode, Method, Notice
from ...model import SLIMMEST_CONCRETE
from ...phrases import listed
from ...results import MemberResult
from ...units import both
from ..checked_floor import CheckedFloor
from ..checks.slab_thickness import NO_TABLE
from ..floor_design import FloorDesign
from ..panel_grid import NORMAL_WEIGHT
from ..survey.floor_walls import PARTITION, UNKNOWN_WALL
from ..survey.model_plate import ModelPlate
from ..survey.placed_grid import PanelSlab, Placed
from ..survey.table_floor import SHORT_STOREY, TALL_STOREY

LOAD_FACTORS = (
    "Two-way slabs take the load factors of ACI 318-14 (1.2D + 1.6L, or 1.4D) whatever the method{}. Their moments "
    "are for gravity load only, with nothing from wind or earthquake."
)
SHEAR = (
    "Punching and one-way shear are checked to ACI {} for gravity load, with no shear reinforcement. Moments and "
    "flexural steel follow ACI 318-14. Torsion and the strength of concrete beams and columns are not checked."
)
NO_DEFLECTION = (
    "Deflection is not checked in {} of the slab panels, which the code's tables of least thickness do not cover."
)
TWO_STOREYS = "No storey_height is given for {}, so each is solved with storeys of {} and of {}, and takes the worse."
UNSURE_WALLS = (
    "Walls that the model does not mark as bearing touch the soffit of {}. Each floor is solved with and without "
    "them, and takes the worse."
)
NEEDED_WALLS = (
    "Some walls that the model does not mark as bearing are taken to carry {}, as its slab or beams have nothing else."
)
WALL_LOADS = (
    "Walls that stand on {} load the slab with their own weight: concrete and masonry at {}, a wall of no stated "
    "material at {}, and a partition at {} of its face."
)
UNSOLVED = "{}: {}."
SMALL_OPENINGS = (
    "Some strips have openings small enough for ACI 318-14 8.5.4.2. Their steel is sized on the width that is left, "
    "so place the interrupted bars beside each opening."
)
INFILL_WALLS = (
    "Walls along the concrete beams are taken as infill, which does not hold the slab. A wall cast with the "
    "slab would draw more negative moment to that edge."
)
UNKNOWN_MATERIAL = (
    "Slabs on concrete columns or walls whose material the model does not name are taken as reinforced concrete."
)
GUESSED_CONCRETE = (
    "The model names no material for these beams and columns. They are taken as concrete, as they are solid and at "
    "least {} each way, and any slab on them is checked as if they were. Name the material of any that is not: {}."
)
UNDERWEIGHT = (
    "The dead load of {} is less than the slab's own weight. dead must include that weight; superimposed_dead has it "
    "added."
)
TOPPINGS = (
    "These slabs lie on others and are taken as finishes: {}. Their weight counts only if the slabs table includes it."
)
UNUSED_COLUMNS = "The model gives the floor's geometry, so these slabs columns were not used for it: {}."


@dataclass
class SlabNotices:
    code: ConcreteCode
    has_panels: bool = False
    small_openings: bool = False
    walls_along_beams: bool = False
    unknown_material: bool = False
    underweight: list[str] = field(default_factory=list)
    guessed_concrete: set[str] = field(default_factory=set)
    toppings: list[str] = field(default_factory=list)
    unused_columns: set[str] = field(default_factory=set)
    no_deflection: int = 0
    two_storeys: set[str] = field(default_factory=set)
    unsure_walls: set[str] = field(default_factory=set)
    needed_walls: set[str] = field(default_factory=set)
    wall_loads: set[str] = field(default_factory=set)
    unsolved: dict[str, str] = field(default_factory=dict)

    def add(self, placed: Placed, design: FloorDesign) -> None:
        self.has_panels = True
        self.small_openings |= any(any(frame.span.strip.losses) for frame in design.frames.values())
        self.underweight += {bay.slab.id for bay in placed.bays.values() if bay.given.underweight}

    def add_panels(self, panels: Sequence[MemberResult]) -> None:
        self.has_panels = True
        self.no_deflection += sum(NO_TABLE in panel.checks for panel in panels)

    def add_model(self, name: str, model: ModelPlate, checked: CheckedFloor, slabs: Sequence[PanelSlab]) -> None:
        self.underweight += (slab.slab.id for slab in slabs if slab.given.underweight)
        self.unknown_material |= any(slab.material == "unknown" for slab in model.slabs)
        if model.described.unsure_walls:
            self.unsure_walls.add(name)
        if checked.needs_walls or model.has_cores:
            self.needed_walls.add(name)
        if model.has_wall_loads:
            self.wall_loads.add(name)

    def written(self, method: Method) -> list[Notice]:
        messages = list(self._messages(method)) if self.has_panels else []
        messages += (("floor_unsolved", UNSOLVED.format(*item)) for item in self.unsolved.items())
        if self.guessed_concrete:
            slimmest = both(SLIMMEST_CONCRETE, "length")
            messages.append(("frame_material", GUESSED_CONCRETE.format(slimmest, listed(self.guessed_concrete))))
        return [Notice(code=code, message=message) for code, message in messages]

    def _messages(self, method: Method) -> Iterator[tuple[str, str]]:
        unlike_steel = ", so they are not in ASD as the steel is" if method == "asd" else ""
        yield "aci_load_factors", LOAD_FACTORS.format(unlike_steel)
        yield "punching_shear", SHEAR.format(self.code)
        if self.no_deflection:
            yield "slab_deflection", NO_DEFLECTION.format(self.no_deflection)
        if self.two_storeys:
            heights = (both(height, "span") for height in (SHORT_STOREY, TALL_STOREY))
            yield "storey_height", TWO_STOREYS.format(listed(self.two_storeys), *heights)
        if self.unsure_walls:
            yield "walls_under_slabs", UNSURE_WALLS.format(listed(self.unsure_walls))
        if self.needed_walls:
            yield "walls_taken_as_bearing", NEEDED_WALLS.format(listed(self.needed_walls))
        if self.wall_loads:
            weights = both(NORMAL_WEIGHT, "density"), both(UNKNOWN_WALL, "density"), both(PARTITION, "area_load")
            yield "walls_on_slabs", WALL_LOADS.format(listed(self.wall_loads), *weights)
        if self.small_openings:
            yield "slab_openings", SMALL_OPENINGS
        if self.walls_along_beams:
            yield "walls_along_beams", INFILL_WALLS
        if self.unknown_material:
            yield "slab_material", UNKNOWN_MATERIAL
        if self.underweight:
            yield "light_dead_load", UNDERWEIGHT.format(listed(set(self.underweight)))
        if self.toppings:
            yield "slab_toppings", TOPPINGS.format(listed(set(self.toppings)))
        if self.unused_columns:
            yield "unused_slab_columns", UNUSED_COLUMNS.format(", ".join(sorted(self.unused_columns)))
