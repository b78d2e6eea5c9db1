"""Any geometry gives beams and not an exception, and the load that goes in comes out."""

import math
import re
from random import Random

import numpy as np
import pytest
import shapely

from deckbrace.calc.levels import Levels
from deckbrace.calc.plans import level_plans
from deckbrace.calc.units import PSF
from support.frames import TOP, Building, area, assembled, moved, row

LOADS = [row("*", dead=0.0, live=100 * PSF)]


def jumble(seed):
    """Members thrown on a coarse grid, so that they often meet, cross, overlap and coincide."""
    chance, building = Random(seed), Building()

    def point():
        return tuple(chance.choice((0, 0.2, 1, 8, 10, 20, 30)) for _ in "xy")

    def box():
        (x0, y0), (x1, y1) = point(), point()
        return area(min(x0, x1), min(y0, y1), max(x0, x1) + 0.5, max(y0, y1) + 0.5)

    for number in range(chance.randint(1, 16)):
        a, b = point(), point()
        b = chance.choice((b, (a[0], b[1]), (b[0], a[1])))
        odd = chance.choice([{}] * 8 + [{"depth": 0.0, "width": 0.0}, {"material": "concrete"}, {"rise": 30.0}])
        if a != b:
            if "rise" in odd:  # the web stands square to the axis, which may be steep enough for a column
                up = np.array([*(30 * np.subtract(a, b)), 12 * math.dist(a, b) ** 2])
                odd = odd | {"up": tuple(up / np.linalg.norm(up))}
            top, cut = chance.choice((TOP, TOP, TOP, TOP + 15.7)), chance.choice((0, 0, 1, -4))
            building.beam(f"B{number}", a, b, chance.choice(("W16X26", "W24X55")), top, cut, **odd)
    for _ in range(chance.randint(0, 8)):
        building.columns(point(), **chance.choice(({}, {}, {"bottom": TOP, "top": 2 * TOP}, {"bottom": 100})))
    for number in range(chance.randint(0, 3)):
        building.slab(box() - box(), chance.choice((TOP, TOP, TOP - 6)), f"S{number}")
    for _ in range(chance.randint(0, 2)):
        building.wall(box(), chance.choice((True, None)), *chance.choice(((0, TOP), (TOP, 300))))
    return building.model()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_a_jumble_gives_sound_spans_and_finite_forces(seed):
    model = moved(jumble(seed), 17 * (seed % 3), (0, 0, 0))
    beams, _ = assembled(model, slabs=LOADS, beams=[row("B1", length=200.0), row("B2", dead=0.1)])
    level_plans([model], Levels([model]))
    for beam in beams.values():
        assert beam.obstacle or beam.spans[0].start == 0
        assert all(span.length > 0 for span in beam.spans)
        if beam.forces:
            assert np.isfinite(beam.forces.moment).all() and (np.diff(beam.forces.x) >= 0).all()
            assert beam.forces.x[[0, -1]] == pytest.approx([0, beam.length], abs=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_an_irregular_floor_puts_all_of_its_load_on_its_columns(seed):
    chance, building = Random(seed), Building()
    grid = np.array(
        [[(28 * i + chance.uniform(-4, 4), 26 * j + chance.uniform(-4, 4)) for j in range(3)] for i in range(3)]
    )
    building.columns(*grid.reshape(-1, 2))
    for i in range(2):
        for j in range(3):
            building.beam(f"G{i}{j}", grid[i, j], grid[i + 1, j], "W24X55", cut=6)
    for j in range(2):
        for n in range(7):
            i, share = min(n // 3, 1), n / 3 - min(n // 3, 1)
            ends = [grid[i, k] + share * (grid[i + 1, k] - grid[i, k]) for k in (j, j + 1)]
            building.beam(f"B{n}{j}", *ends, cut=4.5)
    outline = shapely.MultiPoint(12 * grid.reshape(-1, 2)).convex_hull.buffer(20, join_style="mitre") - area(
        20, 9, 26, 14
    )
    beams, notices = assembled(moved(building.slab(outline).model(), 31 * seed, (9e5, -4e5, 0)), slabs=LOADS)
    steel = sum(beam.section.weight * beam.length for beam in beams.values())
    totals = [float(figure) for figure in re.findall(r"([\d.]+) kip", notices["gravity_only"])]
    assert totals == pytest.approx([100 * PSF * outline.area + steel] * 2, rel=5e-4)
    assert not any(beam.doubts or beam.forces.doubts for beam in beams.values())
    assert all(beams[f"B{n}1"].spans[0].direction_sure for n in range(1, 6))


@pytest.mark.parametrize("seed", [*range(20), 63, 110, 161])
def test_a_jumble_is_framed_alike_when_it_is_turned(seed):
    """The last three have beams that meet at a fine angle, or loads exactly on a support."""

    def framed(model):
        beams, _ = assembled(model)
        doubts = {name: beam.doubts for name, beam in beams.items()}
        spans = [span for _, beam in sorted(beams.items()) for span in beam.spans]
        return doubts, [size for span in spans for size in (span.end, span.floor_width or -1, *span.twist_braces)]

    doubts, sizes = framed(jumble(seed))
    assert framed(moved(jumble(seed), 37, (5e3, -7e3, 100))) == (doubts, pytest.approx(sizes, abs=0.02))
