"""Writes the demo building and its tables: python -m deckbrace.sample_models.make [FOLDER]"""

import math
import sys
from itertools import pairwise
from pathlib import Path

from ..calc.units import FOOT, PSF
from . import DEMO_FOLDER
from .builder import CONCRETE, IfcBuilder, concrete
from .etabs import EtabsTables
from .office import LOAD_PATTERNS, OFFICE_LOADS, PODIUM_TOP, ROOF_LOADS, XS, YS, office_floors
from .steel_floor import SteelFloor, draw_slab, draw_steel
from .tables import COMPOSITE_FLOOR, COMPOSITE_LAYERS, DECKS_TABLE, STUDS_TABLE, quoted, write_files

ROOF_DECK = '3" Metal Roof Deck'
PODIUM_SLAB = '12" Concrete Slab'
PODIUM_COLUMN = 28.0
# In feet, but for the columns' sides. C-T2 is too slim, on purpose.
TERRACE_EDGE = ((160, -7 / 6), (160, 34), (142, 57 + 1 / 6))
TERRACE_COLUMNS = {"C-T1": (151, 6, 22.0), "C-T2": (138, 24, 12.0), "C-T3": (156, 33, 24.0), "C-T4": (138, 52, 24.0)}
LIVELY_BAY = "Level 4/bay C-E 1-2"  # an electronic office, with less to damp it than the paper ones

ANALYSIS_SHIFT = (20 * FOOT, 150 * FOOT, -PODIUM_TOP)
ANALYSIS_ROTATION = -math.pi / 2

SETTINGS = """\
# The analysis tables hold bare load cases, so the ASCE 7 combinations are built from them.
sds = 0.7
overstrength = 3.0
collectors = ["?C*"]  # by mark

[project]
name = "Sample office building (made up)"
number = "DEMO-1"
"""


def demo_files() -> dict[str, bytes]:
    floors = office_floors()
    analysis = EtabsTables(LOAD_PATTERNS, ANALYSIS_SHIFT, ANALYSIS_ROTATION)
    for floor in floors:
        split = [member for member in floor.plan.members if member.name.startswith(("B/", "E/"))]
        analysis.add_floor(floor, split, meshed=True)
    texts = {
        "beams.csv": STUDS_TABLE,
        "decks.csv": f"{DECKS_TABLE}{quoted(ROOF_DECK)},bare,3,3,2.25,1.875,8,22,,,0.35,8\n",
        "slabs.csv": _slabs_table(),
        "settings.toml": SETTINGS,
    }
    return {
        "office.ifc": demo_model(floors).to_bytes(),
        **{n: t.encode() for n, t in texts.items()},
        **analysis.files(),
    }


def demo_model(floors: list[SteelFloor], model: IfcBuilder | None = None) -> IfcBuilder:
    """Draws the building, into an empty `model` if another schema, unit or position is wanted."""
    model = model or IfcBuilder("Sample Office")
    model.storey("Level 1", 0.0)
    model.grid(XS, YS)
    _draw_podium(model)
    for floor, below in zip(floors, [PODIUM_TOP, *(floor.elevation for floor in floors)], strict=False):
        model.storey(floor.name, floor.elevation)
        draw_steel(model, floor, below)
        if floor is floors[-1]:
            draw_slab(model, floor, ROOF_DECK, [("Metal Deck", floor.slab_depth)])
        else:
            draw_slab(model, floor, COMPOSITE_FLOOR, COMPOSITE_LAYERS)
    _draw_terrace(model)
    return model


def _draw_podium(model: IfcBuilder) -> None:
    """A flat plate with edge beams. The steel columns stand on its columns, so it carries its own floor alone."""
    face = PODIUM_COLUMN / 2
    for number, x in XS.items():
        for letter, y in YS.items():
            model.column(concrete(PODIUM_COLUMN, PODIUM_COLUMN), (x, y), 0.0, PODIUM_TOP, mark=f"C-{letter}{number}")
    model.storey("Level 2", PODIUM_TOP)
    beams = [((a, y), (b, y)) for y in (YS["A"], YS["E"]) for a, b in pairwise(XS.values())]
    beams += [((x, a), (x, b)) for x in (XS["1"], XS["5"]) for a, b in pairwise(YS.values())]
    for number, (start, end) in enumerate(beams, 1):
        ends = (*start, PODIUM_TOP), (*end, PODIUM_TOP)
        model.beam(concrete(PODIUM_COLUMN, 26), *ends, cutbacks=(face, face), mark=f"2B{number:02}")
    east, north = XS["5"] + face, YS["E"] + face
    outline = [(-face, -face), (east, -face), (east, north), (-face, north)]
    model.slab(PODIUM_SLAB, outline, PODIUM_TOP, [(CONCRETE, 12.0)], mark="S2")


def _draw_terrace(model: IfcBuilder) -> None:
    """An irregular wing of the podium. It is drawn last, as GlobalIds follow from the order of drawing."""
    model.return_to("Level 1")
    for mark, (x, y, size) in TERRACE_COLUMNS.items():
        model.column(concrete(size, size), (x * FOOT, y * FOOT), 0.0, PODIUM_TOP, mark=mark)
    model.return_to("Level 2")
    face = PODIUM_COLUMN / 2
    outline = [
        (XS["5"] + face, -face),
        *((x * FOOT, y * FOOT) for x, y in TERRACE_EDGE),
        (XS["5"] + face, YS["C"] + face),
    ]
    model.slab(PODIUM_SLAB, outline, PODIUM_TOP, [(CONCRETE, 12.0)], mark="S2T")


def _slabs_table() -> str:
    def loads(given: dict[str, float]) -> str:
        return f"{(given['Dead'] + given['SDL']) / PSF:g},,{(given['Live'] + given['Roof']) / PSF:g}"

    rows = (
        "id,dead [psf],superimposed_dead [psf],live [psf],fy [ksi],occupancy,damping,vibration_load [psf],free_edges",
        f"{quoted(COMPOSITE_FLOOR)},{loads(OFFICE_LOADS)},,office,0.03,15,no",
        f"{quoted(ROOF_DECK)},{loads(ROOF_LOADS)},,,,,",
        f"{quoted(PODIUM_SLAB)},,20,60,60,,,,",
        "S2T,,,100,,,,,",
        f"{LIVELY_BAY},,,,,,0.025,12,",
    )
    return "\n".join((*rows, ""))


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else DEMO_FOLDER
    write_files(folder, demo_files())


if __name__ == "__main__":
    main()
