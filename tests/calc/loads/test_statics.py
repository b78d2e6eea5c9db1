"""Against the closed forms of the usual beam tables."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from deckbrace.calc.loads.statics import ContinuousBeam, Loads, load_patterns, peaks, solve


def solution(ends, supports=None, points=(), lines=(), splices=(), also=()):
    loads = Loads(np.array(points, float).reshape(-1, 2), np.array(lines, float).reshape(-1, 4))
    return solve(ContinuousBeam(ends, supports or ends, splices), loads, also)


def total(values, found, way="simple"):
    return values[found.ways.index(way)].sum(axis=0)[0]


def test_uniform_load_on_a_simple_span():
    found = solution((0, 240), lines=[(0, 240, 0.1, 0.1)])
    assert total(found.moment, found) == pytest.approx(0.1 * found.x * (240 - found.x) / 2, abs=1e-9)
    assert total(found.shear, found) == pytest.approx(0.1 * (120 - found.x))


def test_point_load_makes_a_jump_and_a_load_on_a_support_makes_no_shear():
    found = solution((0, 200), points=[(50, 8), (0, 100)])
    assert total(found.shear, found)[found.x == 50] == pytest.approx([6, -2])
    assert total(found.shear, found).max() == pytest.approx(6)
    assert total(found.moment, found).max() == pytest.approx(300)
    assert total(found.reactions, found) == pytest.approx([106, 2])


def test_triangular_load():
    found = solution((0, 300), lines=[(0, 300, 0, 0.2)], also=[300 / 3**0.5])
    assert found.moment.max() == pytest.approx(0.2 * 300**2 / (9 * 3**0.5))


def test_load_on_half_a_span_peaks_between_stations():
    found = solution((0, 320), lines=[(0, 160, 1, 1)])
    assert peaks(found.x, found.moment[0, 0], found.shear[0, 0]) == [120]


def test_three_equal_spans():
    found = solution((0, 100, 200, 300), lines=[(0, 300, 1, 1)])
    assert total(found.reactions, found, "continuous") == pytest.approx([40, 110, 110, 40])
    assert total(found.moment, found, "continuous").min() == pytest.approx(-1000)
    assert total(found.reactions, found) == pytest.approx([50, 100, 100, 50])


def test_point_load_on_one_of_two_spans():
    found = solution((0, 100, 200), points=[(50, 32)])
    assert total(found.reactions, found, "continuous") == pytest.approx([13, 22, -3])


@pytest.mark.parametrize("ends, supports, tip", [((0, 200, 250), (0, 200), 250), ((0, 50, 250), (50, 250), 0)])
def test_overhang(ends, supports, tip):
    found = solution(ends, supports, points=[(tip, 4)])
    assert total(found.moment, found).min() == pytest.approx(-200)
    assert sorted(total(found.reactions, found)) == pytest.approx([-1, 5])


@pytest.mark.parametrize("root", [0, 60])
def test_a_lone_support_is_fixed(root):
    found = solution((0, 60), (root,), lines=[(0, 60, 1, 1)])
    assert total(found.moment, found) == pytest.approx(-((60 - abs(found.x - root)) ** 2) / 2)
    assert total(found.reactions, found) == pytest.approx([60])


def test_a_hinge_hangs_the_drop_in_span_on_a_cantilever():
    found = solution((0, 100, 200), lines=[(0, 200, 1, 1)], splices=(140,))
    assert total(found.moment, found, "hinged").min() == pytest.approx(-(30 * 40 + 40**2 / 2))


def test_a_separate_stub_is_solved_with_and_without_its_relief():
    found = solution((0, 200, 250), (0, 200), points=[(250, 4)], splices=(200,))
    assert total(found.reactions, found) == pytest.approx([0, 4])
    assert total(found.reactions, found, "continuous") == pytest.approx([-1, 5])


def test_patterns_load_each_pair_of_neighbours():
    assert [on.tolist() for _, on in load_patterns(4)[3:]] == [[1, 1, 0, 1], [0, 1, 1, 0], [1, 0, 1, 1]]


@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(
    st.lists(st.integers(20, 400), min_size=3, max_size=6),
    st.lists(st.tuples(st.integers(-20, 900), st.integers(1, 20)), max_size=4),
    st.tuples(st.integers(-30, 50), st.integers(51, 900), st.integers(0, 3), st.integers(0, 3)),
)
def test_reactions_balance_the_loads_in_every_way(lengths, points, line):
    ends = tuple(np.cumsum([0, *lengths]).tolist())
    found = solution(ends, ends[1:], points, [line])
    load = sum(force for _, force in points) + (line[1] - line[0]) * (line[2] + line[3]) / 2
    for way in found.ways:
        assert total(found.reactions, found, way).sum() == pytest.approx(load, abs=1e-6)
        assert total(found.moment, found, way)[[0, -1]] == pytest.approx([0, 0], abs=1e-5)
