"""A made-up concrete building of any height, for timing. No two of its floors are alike."""

from itertools import accumulate
from random import Random

from ..calc.units import FOOT
from .builder import CONCRETE, IfcBuilder, concrete

BAYS = 4
COLUMN, THICKNESS, STOREY_HEIGHT, SHAFT = 24.0, 10.0, 11 * FOOT, 5 * FOOT
SLABS_TABLE = "id,superimposed_dead [psf],live [psf],fc [ksi],fy [ksi],analysis\n*,25,50,4,60,plate\n"


def flat_plate_files(floors: int) -> dict[str, bytes]:
    """Each floor has a shaft in a place of its own, and is solved as a plate."""
    chance = Random(0)
    xs, ys = (list(accumulate((chance.randrange(18, 25) * FOOT for _ in range(BAYS)), initial=0.0)) for _ in "xy")
    model = IfcBuilder(f"Flat plates {floors}", bare=True)
    for level in range(1, floors + 1):
        top = level * STOREY_HEIGHT
        model.storey(f"Level {level + 1}", top)
        for point in ((x, y) for x in xs for y in ys):
            model.column(concrete(COLUMN, COLUMN), point, top - STOREY_HEIGHT, top)
        x, y = (at[chance.randrange(BAYS)] + chance.uniform(6, 8) * FOOT for at in (xs, ys))
        outline = _rectangle(-COLUMN / 2, -COLUMN / 2, xs[-1] + COLUMN / 2, ys[-1] + COLUMN / 2)
        shaft = _rectangle(x, y, x + SHAFT, y + SHAFT)
        model.slab("Flat plate", outline, top, [(CONCRETE, THICKNESS)], openings=[shaft])
    return {"tower.ifc": model.to_bytes(), "slabs.csv": SLABS_TABLE.encode()}


def _rectangle(west: float, south: float, east: float, north: float) -> list[tuple[float, float]]:
    return [(west, south), (east, south), (east, north), (west, north)]
