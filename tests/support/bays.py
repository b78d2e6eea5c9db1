"""Steel-framed floors, in feet, run through the pipeline for their bays."""

from itertools import pairwise

from deckbrace.adapters.tables import Tables
from deckbrace.calc.base import Grid
from deckbrace.calc.columns import BeamRow, DeckRow, SlabRow
from deckbrace.calc.units import PCF, PSF
from support.frames import TOP, Building, area, whole_run

DECK = {"kind": "composite", "total_depth": 5.25, "rib_depth": 2.0, "rib_width": 6.0, "rib_pitch": 12.0}
DECK |= {"fc": 4.0, "density": 110 * PCF}
ANY_EDGES = {"occupancy": "office", "damping": 0.03, "vibration_load": 15 * PSF}
OFFICE = ANY_EDGES | {"free_edges": "no"}


def lines(*spans):
    return [sum(spans[:number]) for number in range(len(spans) + 1)]


def floor(xs=(30, 30, 30), ys=(35, 35, 35), spaces=3, beam="W18X35", girder="W21X50", deck=DECK, hole=None):
    """Girders along x and beams along y, under a slab that ends on their centrelines. None are in a `hole`."""
    xs, ys, building = lines(*xs), lines(*ys), Building()
    building.columns(*((x, y) for x in xs for y in ys))
    for j, y in enumerate(ys):
        for i, (a, b) in enumerate(pairwise(xs)):
            building.beam(f"G{i}.{j}", (a, y), (b, y), girder)
    places = [*(a + (b - a) * n / spaces for a, b in pairwise(xs) for n in range(spaces)), xs[-1]]
    for i, x in enumerate(places):
        for j, (a, b) in enumerate(pairwise(ys)):
            if not (hole and hole[0] < x < hole[2] and hole[1] <= a and b <= hole[3]):
                building.beam(f"B{i}.{j}", (x, a), (x, b), beam)
    outline = area(0, 0, xs[-1], ys[-1])
    if deck:
        building.slab(outline - area(*hole) if hole else outline, TOP, stated=deck, thickness=deck["total_depth"])
    return building


def with_grid(model, xs, ys):
    grids = [Grid(name=str(n + 1), points=((12 * x, -99), (12 * x, 9999))) for n, x in enumerate(xs)]
    grids += [Grid(name="ABCDEF"[n], points=((-99, 12 * y), (9999, 12 * y))) for n, y in enumerate(ys)]
    return model.model_copy(update={"grids": tuple(grids)})


def results_of(source, use=OFFICE, slabs=(), beams=(), decks=(), **settings):
    """`slabs`, `beams` and `decks` are more rows, each an id and its values."""
    tables = Tables(
        beams=[BeamRow.of(values, name, name) for name, values in beams],
        decks=[DeckRow.of(values, name, name) for name, values in decks],
        slabs=[SlabRow.of(values, name, name) for name, values in (("*", use), *slabs)],
    )
    return whole_run(source, tables, **settings)


def bays_of(source, *args, **options):
    """By the end of their ids, such as "x45 y53"."""
    members = results_of(source, *args, **options).members
    return {member.id.split("/bay ")[1]: member for member in members if member.kind == "bay"}


def values(bay):
    return bay.checks[0].values
