"""What a reader must know about the two-way slab results, said once for the whole building."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ...base import Method, Notice
from ...model import SLIMMEST_CONCRETE
from ...phrases import listed
from ...units import both
from ..floor_design import FloorDesign
from ..survey.placed_grid import Placed

LOAD_FACTORS = (
    "Two-way slabs take the load factors of ACI 318-14 (1.2D + 1.6L, or 1.4D) whatever the method{}. Their moments "
    "are for uniform gravity load only, with nothing from wind or earthquake."
)
NOT_CHECKED = (
    "Punching shear is not checked, and it often governs a flat plate. Nor are one-way shear, torsion, or the "
    "strength of concrete beams and columns."
)
SMALL_OPENINGS = (
    "Some strips have openings small enough for ACI 318-14 8.5.4.2. Their steel is sized on the width that is left, "
    "so place the interrupted bars beside each opening."
)
INFILL_WALLS = (
    "Walls along the concrete beams are taken as infill: they neither hold nor load the slab. A wall cast with the "
    "slab would draw more negative moment to that edge."
)
UNKNOWN_MATERIAL = "Slabs on concrete columns whose material the model does not name are taken as reinforced concrete."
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
    has_panels: bool = False
    small_openings: bool = False
    walls_along_beams: bool = False
    unknown_material: bool = False
    underweight: list[str] = field(default_factory=list)
    guessed_concrete: set[str] = field(default_factory=set)
    toppings: list[str] = field(default_factory=list)
    unused_columns: set[str] = field(default_factory=set)

    def add(self, placed: Placed, design: FloorDesign) -> None:
        self.has_panels = True
        self.small_openings |= any(any(frame.span.strip.losses) for frame in design.frames.values())
        self.underweight += {bay.slab.id for bay in placed.bays.values() if bay.given.underweight}

    def written(self, method: Method) -> list[Notice]:
        messages = list(self._messages(method)) if self.has_panels else []
        if self.guessed_concrete:
            slimmest = both(SLIMMEST_CONCRETE, "length")
            messages.append(("frame_material", GUESSED_CONCRETE.format(slimmest, listed(self.guessed_concrete))))
        return [Notice(code=code, message=message) for code, message in messages]

    def _messages(self, method: Method) -> Iterator[tuple[str, str]]:
        unlike_steel = ", so they are not in ASD as the steel is" if method == "asd" else ""
        yield "aci_load_factors", LOAD_FACTORS.format(unlike_steel)
        yield "punching_shear", NOT_CHECKED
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
