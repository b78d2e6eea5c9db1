"""Plates from Timoshenko and Woinowsky-Krieger, and StructurePoint's floors by the equivalent frame method."""

from itertools import pairwise

import numpy as np
import pytest
from shapely import box

from deckbrace.calc.concrete.panel_grid import SlabSpec
from deckbrace.calc.concrete.plate.cuts import Cuts
from deckbrace.calc.concrete.plate.description import ColumnStorey, PlateColumn, PlateFloor, PlateWall, SlabZone
from deckbrace.calc.concrete.plate.elements import concrete_modulus
from deckbrace.calc.concrete.plate.solver import solve_floor
from support.plate_floors import flat_plate, flat_slab, slab_on_beams, strip_values

A, H, Q, NU = 240.0, 2.0, 1e-5, 0.3


def plate(length):
    return (SlabZone(box(0, 0, A, length), SlabSpec(H, Q, 0.0, 4.0)),)


def coefficients(solution, centre, at):
    """w D / (q a^4) at the centre, and mx / (q a^2) a distance `at` from it."""
    D = concrete_modulus(4.0) * H**3 / (12 * (1 - NU**2))
    w = solution.deflection_within(box(*np.subtract(centre, 5), *np.add(centre, 5)))
    limits = np.array([(-8.0, 8.0)] * len(at))
    cuts = Cuts(solution, centre, (1.0, 0.0), np.array(at), limits)
    moments = cuts.total(cuts.spread(limits)[1][:, 0] + cuts.shortfalls())[:, 0] / 16
    return w * D / (Q * A**4), *(moments / (Q * A**2))


@pytest.mark.parametrize(("ratio", "published"), [(1, (0.00406, 0.0479)), (2, (0.01013, 0.1017))])
def test_simply_supported_plate(ratio, published):
    ring = box(0, 0, A, ratio * A).exterior.coords
    knife_edges = tuple(PlateWall(start, end, 0.02, 1e-3) for start, end in pairwise(ring))
    solution = solve_floor(PlateFloor(plate(ratio * A), walls=knife_edges), 0.6, NU)
    found = coefficients(solution, (A / 2, ratio * A / 2), [0.01])
    assert found == pytest.approx(published, rel=0.02)


def test_clamped_square_plate():
    sides = box(-8, -8, 0, A + 8), box(A, -8, A + 8, A + 8), box(0, -8, A, 0), box(0, A, A, A + 8)
    rigid = tuple(PlateColumn(ColumnStorey(side, 0.01)) for side in sides)
    solution = solve_floor(PlateFloor(plate(A), rigid), 0.6, NU)
    found = coefficients(solution, (A / 2, A / 2), [0.01, A / 2 - 0.05])
    assert found == pytest.approx((0.00126, 0.0231, -0.0513), rel=0.02)


def end_span(floor):
    values = strip_values(floor)["X1-0"]
    found = [values[f"{position}_total"] / 12 for position in ("start", "mid", "end")]
    return found


def assert_agrees(found, frame, interior, span):
    """A plate's edge joint is stiffer than the frame's, which moves moment about but leaves the span's sum alone."""
    assert found[2] == pytest.approx(frame[2], rel=interior)
    assert found[1] == pytest.approx(frame[1], rel=span)
    assert found[1] - (found[0] + found[2]) / 2 == pytest.approx(frame[1] - (frame[0] + frame[2]) / 2, rel=0.04)


def test_flat_plate():
    assert_agrees(end_span(flat_plate()), (-32.42, 44.94, -66.99), interior=0.05, span=0.08)


def test_flat_slab_with_drop_panels():
    """The frame's moments are recomputed from the published stiffnesses."""
    assert_agrees(end_span(flat_slab()), (-243.2, 366.8, -690.6), interior=0.05, span=0.12)


def test_slab_on_beams():
    assert_agrees(end_span(slab_on_beams()), (-60.2, 91.1, -128.4), interior=0.06, span=0.05)
