import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.concrete.equations import moments, stiffness, tension_steel, thickness
from deckbrace.calc.units import PSF
from support.concrete_floors import from_table


@pytest.mark.parametrize("r", [0.5, 0.7, 1.0, 1.4, 2.0])
@pytest.mark.parametrize("a", [0.0, 0.4, 1.0])
def test_shares_are_the_codes_tables_interpolated(a, r):
    def table(no_beam):
        return np.interp(a, [0, 1], [no_beam, np.interp(r, [0.5, 1, 2], [90, 75, 45])])

    assert moments.interior_negative_percent(a, r) == approx(table(75))
    assert moments.positive_percent(a, r) == approx(table(60))
    for beta_t in (0, 1, 2.5, 9):
        assert moments.exterior_negative_percent(a, r, beta_t) == approx(np.interp(beta_t, [0, 2.5], [100, table(75)]))


def test_end_span_coefficients_make_up_the_static_moment():
    for exterior, positive, interior in moments.END_SPAN.values():
        assert (exterior + interior) / 2 + positive == approx(1, abs=0.006)


def test_dead_load_alone_governs_under_a_light_live_load():
    for live, factored in ((10, 140), (20, 152)):
        assert from_table(dead=100 * PSF, live=live * PSF).moments("X1-0")["qu"] == approx(factored * PSF)


def test_clear_span_is_at_least_65_percent_of_the_span():
    assert moments.clear_span(200, 20, 30) == 175
    assert moments.clear_span(200, 90, 90) == 130


def test_tee_inertia_against_thin_slices():
    depth = (np.arange(24000) + 0.5) / 1000
    width = np.where(depth < 6, 14 + 36, 14)
    centroid = np.average(depth, weights=width)
    assert stiffness.tee_inertia(14, 24, 36, 6, 9) == approx(np.sum(width * (depth - centroid) ** 2) / 1000)


def test_a_wide_shallow_beam_is_split_along_its_web_and_a_thin_stem_along_its_flange():
    assert stiffness.stiffest_split(30, 6, 0, 8, [6]) == ((30, 14), (6, 8))
    assert stiffness.stiffest_split(4, 12, 0, 12, [12]) == ((16, 12), (4, 12))


@pytest.mark.parametrize(
    ("fy", "free_edge", "h"),
    [(40, True, 10), (60, True, 11), (60, False, 10), (50, True, 10.5), (75, False, 330 / 31), (33, True, 10)],
)
def test_plate_thickness(fy, free_edge, h):
    assert thickness.plate_thickness(330, thickness.plate_span_ratio(fy, free_edge)) == approx(h)


def test_thickness_with_beams():
    assert thickness.beam_slab_thickness(276, 1.21, 2.41, 60, False) == approx(6.47, rel=0.002)  # McCormac 16.2
    assert thickness.beam_slab_thickness(300, 1.0, 1.0, 60, True) == approx(1.1 * 330 / 40)
    assert thickness.beam_slab_thickness(100, 1.0, 1.0, 60, False) == 5
    assert thickness.beam_slab_thickness(100, 1.0, 3.0, 60, False) == 3.5


@pytest.mark.parametrize(("fc", "beta_1"), [(3, 0.85), (5, 0.80), (9, 0.65)])
def test_the_largest_moment_leaves_the_steel_at_a_strain_of_0_005(fc, beta_1):
    Mu = tension_steel.tension_controlled_strength(12, 7, fc)
    As = tension_steel.required_steel(Mu, 12, 7, fc, 60)
    a = As * 60 / (0.85 * fc * 12)
    assert 0.9 * As * 60 * (7 - a / 2) == approx(Mu)
    assert 0.003 * (7 / (a / beta_1) - 1) == approx(0.005)


def test_least_steel_and_largest_spacing():
    assert [tension_steel.minimum_steel_ratio(fy) for fy in (40, 60, 72, 80)] == approx([0.002, 0.0018, 0.0015, 0.0014])
    assert [tension_steel.largest_spacing(h) for h in (6, 12)] == [12, 18]
