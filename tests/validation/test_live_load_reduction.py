"""ASCE 7 Eq. 4.7-1 against published answers, and the limits of 4.7 and 4.8."""

import pytest

from deckbrace.calc.loads.live_reduction import floor_factor, roof_factor
from deckbrace.calc.units import FOOT, PSF


@pytest.mark.parametrize(
    ("KLL", "area", "published"),
    [(2, 450, 60.0 / 80), (4, 572, 0.564), (4, 143, 0.877)],
    ids=["AISC Design Example III-1", "midas Gen, 572 ft2", "midas Gen, 143 ft2"],
)
def test_published_factors(KLL, area, published):
    assert floor_factor(KLL, area * FOOT**2) == pytest.approx(published, rel=0.002)


def test_a_floor_load_keeps_between_half_and_all():
    assert [floor_factor(2, area * FOOT**2) for area in (0, 200, 5000)] == [1, 1, 0.5]


@pytest.mark.parametrize(
    ("Lo", "area", "rise", "Lr"),
    [(20, 200, 4, 20), (20, 400, 0, 16), (20, 300, 6, 16.2), (20, 900, 12, 12), (10, 900, 0, 10)],
)
def test_a_roof_load(Lo, area, rise, Lr):
    assert Lo * roof_factor(Lo * PSF, area * FOOT**2, rise / 12) == pytest.approx(Lr)
