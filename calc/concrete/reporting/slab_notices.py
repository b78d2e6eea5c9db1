"""What a reader must know about the two-way slab results, said once for the whole building."""

from dataclasses import dataclass, field

from ...base import Method, Notice
from ...phrases import some
from ..floor_design import FloorDesign
from ..survey.placed_grid import Placed


def _some(names: list[str]) -> str:
    return some(sorted(set(names)), 5)


@dataclass
class SlabFindings:
    has_panels: bool = False
    small_openings: bool = False
    walls_along_beams: bool = False
    unknown_material: bool = False
    underweight: list[str] = field(default_factory=list)
    toppings: list[str] = field(default_factory=list)
    unused_columns: set[str] = field(default_factory=set)

    def add(self, placed: Placed, design: FloorDesign) -> None:
        self.has_panels = True
        self.small_openings |= any(any(frame.span.strip.losses) for frame in design.frames.values())
        self.underweight += {bay.slab.id for bay in placed.bays.values() if bay.given.underweight}

    def notices(self, method: Method) -> list[Notice]:
        if not self.has_panels:
            return []
        remarks = {
            "aci_load_factors": "Two-way slabs take the load factors of ACI 318-14 (1.2D + 1.6L, or 1.4D) whatever the "
            f"method{', so they are not in ASD as the steel is' if method == 'asd' else ''}. Their moments are for "
            "uniform gravity load only, with nothing from wind or earthquake.",
            "punching_shear": "Punching shear is not checked, and it often governs a flat plate. Nor are one-way "
            "shear, torsion, or the strength of concrete beams and columns.",
            "slab_openings": self.small_openings
            and "Some strips have openings small enough for ACI 318-14 8.5.4.2. Their steel is sized on the width that "
            "is left, so place the interrupted bars beside each opening.",
            "walls_along_beams": self.walls_along_beams
            and "Walls along the concrete beams are taken as infill: they neither hold nor load the slab. A wall cast "
            "with the slab would draw more negative moment to that edge.",
            "slab_material": self.unknown_material
            and "Slabs on concrete columns whose material the model does not name are taken as reinforced concrete.",
            "light_dead_load": self.underweight
            and f"The dead load of {_some(self.underweight)} is less than the slab's own weight. dead must include "
            "that weight; superimposed_dead has it added.",
            "slab_toppings": self.toppings
            and f"These slabs lie on others and are taken as finishes: {_some(self.toppings)}. Their weight counts "
            "only if the slabs table includes it.",
            "unused_slab_columns": self.unused_columns
            and f"The model gives the floor's geometry, so these slabs columns were not used for it: "
            f"{', '.join(sorted(self.unused_columns))}.",
        }
        return [Notice(code=code, message=message) for code, message in remarks.items() if isinstance(message, str)]
