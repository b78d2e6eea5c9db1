"""The tutorial's model: one storey of two bays, with the beam of Denavit, Jacobs and Helwig (2020) as its collector.

python -m deckbrace.sample_models.tutorial docs/guide/tutorial/floor.ifc
"""

import sys
from pathlib import Path

from ..calc.units import FOOT
from .builder import CONCRETE, IfcBuilder, steel

STOREY, SLAB = 13 * FOOT, 6.0
SPAN, SPACING = 24 * FOOT, 10 * FOOT
BEAMS = ("B1", "B2", "C1", "B3", "B4")  # from south to north, with columns under every other one


def floor_model() -> IfcBuilder:
    model, top = IfcBuilder("Tutorial"), STOREY - SLAB
    model.storey("Level 2", STOREY)
    for line, mark in enumerate(BEAMS):
        y = line * SPACING
        section, studs = ("W18X35", 24) if mark == "C1" else ("W16X26", 16)
        model.beam(steel(section), (0, y, top), (SPAN, y, top), mark=mark, parameters={"Number of studs": studs})
    for side, x in enumerate((0.0, SPAN)):
        for line in (0, 2, 4):
            model.column(steel("W10X33"), (x, line * SPACING), 0, top)
        for bay in (0, 1):
            start, end = (x, 2 * bay * SPACING, top), (x, 2 * (bay + 1) * SPACING, top)
            model.beam(steel("W16X26"), start, end, mark=f"G{2 * side + bay + 1}", parameters={"Number of studs": 16})
    west, east, south, north = -6.0, SPAN + 6, -6.0, 4 * SPACING + 6
    outline = [(west, south), (east, south), (east, north), (west, north)]
    model.slab('3" Concrete on 3" Metal Deck', outline, STOREY, [(CONCRETE, SLAB), ("Metal Deck", 0.0)])
    return model


if __name__ == "__main__":
    floor_model().save(Path(sys.argv[1]))
