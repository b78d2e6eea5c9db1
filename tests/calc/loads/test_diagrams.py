import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.loads.diagrams import Curves
from deckbrace.calc.members import Forces

ONE = np.array([0])


def curves(x, moment, shear):
    return Curves(
        [Forces(("U",), np.array(x, float), np.zeros((1, len(x))), np.array([moment], float), np.array([shear], float))]
    )


def loaded(x, w, P, a, L=100.0):
    """A simple span under a uniform load and one point load."""
    x = np.array(x, float)
    reaction = w * L / 2 + P * (L - a) / L
    return reaction * x - w * x**2 / 2 - P * np.maximum(0, x - a), reaction - w * x - P * (x > a)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("w", "P", "a"), [(1, 0, 0), (0, 10, 47), (0.1, 10, 55), (1, 2, 43), (-1, 0, 0), (-0.1, -10, 55)]
)
def test_moments_between_stations_are_exact_for_either_shear_convention(w, P, a, sign):
    x, fine = np.linspace(0, 100, 6), np.linspace(0.25, 99.75, 399)
    moment, shear = loaded(x, w, P, a)
    found = curves(x, moment, sign * shear)
    exact = loaded(fine, w, P, a)[0]
    assert found.moment_at(np.zeros(len(fine), int), fine) == approx(exact, abs=1e-6)
    least, greatest = found.moment_range(ONE, np.array([0.0]), np.array([100.0]))
    assert max(greatest[0], -least[0]) == approx(np.abs(exact).max(), rel=1e-5)


@pytest.mark.parametrize("shear", [np.nan, 0.0])
def test_a_peak_between_stations_is_kept_without_usable_shears(shear):
    x = np.linspace(0, 100, 4)
    found = curves(x, loaded(x, 1, 0, 0)[0], [shear] * 4)
    assert found.moment_range(ONE, np.array([0.0]), np.array([100.0]))[1] == approx([1250])


@pytest.mark.parametrize("at_load", [5, -5])
def test_a_point_load_at_a_station_adds_no_false_peak(at_load):
    found = curves([0, 50, 100], [0, 250, 0], [5, at_load, -5])
    assert found.moment_at(np.zeros(2, int), np.array([25.0, 75.0])) == approx([125, 125])


def test_each_side_of_a_jump_keeps_its_own_value():
    found = curves([0, 50, 50, 100], [0, -100, 40, 0], [-2, -2, -0.8, -0.8])
    assert found.moment_range(ONE, np.array([0.0]), np.array([50.0])) == (approx([-100]), approx([0]))
    assert found.moment_range(ONE, np.array([50.0]), np.array([100.0])) == (approx([0]), approx([40]))
    assert found.shear_at(ONE, np.array([50.0])) == approx([2])


def test_the_sagging_zone_ends_no_further_out_than_the_points_of_contraflexure():
    x = np.linspace(0, 100, 11)
    moment, shear = loaded(x, 1, 0, 0)
    start, end = curves(x, moment - 100**2 / 12, shear).sagging_zone(ONE, np.array([50.0]))
    assert 21.13 <= start[0] < 22
    assert 78 < end[0] <= 78.87
