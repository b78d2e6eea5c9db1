"""Vulcraft's 2020 figures for 20 gauge deck under 145 pcf, 3 ksi concrete, which the catalogue does not hold."""

import pytest
from pytest import approx

from deckbrace.calc.beams.stated_decks import stated_deck
from deckbrace.calc.checks.strength.floor import DECK_SHEET_WEIGHT, floor_of
from deckbrace.calc.columns import DeckRow
from deckbrace.calc.deck_profiles import PROFILES, find_product
from deckbrace.calc.steel.deck import GAUGE_THICKNESS, trapezoid
from deckbrace.calc.units import PCF, PSF


def floor(**cells):
    return floor_of(stated_deck("D", None, [DeckRow(id="D", **cells)]).deck, False)


@pytest.mark.parametrize(
    "name, depth, allowable, weight, inertia",
    [("3VLI20", 6.5, 1277, 62.5, 16.93), ("2VLI20", 5.5, 813, 56.3, 11.0), ("1.5VL20", 5, 559, 50.7, 8.18)],
)
def test_strength_weight_and_inertia(name, depth, allowable, weight, inertia):
    bare, filled = floor(profile=name, kind="bare"), floor(profile=name, total_depth=depth, fc=3, density=145 * PCF)
    own = (filled.floor_weight - DECK_SHEET_WEIGHT) / PSF + find_product(name).profile.figures[20].weight
    assert bare.M_sagging / 0.9 / 1.67 * 1000 == approx(allowable, rel=0.01)
    assert own == approx(weight, rel=0.01)
    assert weight < filled.floor_weight / PSF < weight + 1.5
    assert filled.I_sagging * 12 == approx(inertia, rel=0.015)


def test_each_gauges_figures_go_with_its_ribs():
    for profile in PROFILES:
        for gauge, figures in profile.figures.items():
            ribs = (profile.rib_depth, profile.rib_pitch, profile.rib_width, profile.rib_width_bottom)
            sheet = trapezoid(GAUGE_THICKNESS[gauge], *ribs)
            assert (figures.I_sagging, figures.I_hogging) == approx((sheet.inertia * 12,) * 2, rel=0.2)
