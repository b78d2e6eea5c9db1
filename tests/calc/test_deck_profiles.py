"""A maker's name for a deck gives its ribs, gauge and values, and gives way to what is stated."""

import pytest
from pytest import approx

from deckbrace.calc.columns import DeckRow
from deckbrace.calc.deck_profiles import catalogue, find_product, product_within
from deckbrace.calc.errors import InputError
from deckbrace.calc.model import Slab
from deckbrace.pipeline.assembly.decks import Decks
from deckbrace.pipeline.rows import RowIndex
from support.frames import area
from support.steel import COLLECTOR, ON_DECK, PROFILE, Checked, uniform

CONCRETE = {"total_depth": 6, "fc": 3, "density": 145}
FORCES = uniform(24, compression=200)
SPELLINGS = {
    "3VLI20": ["3vli20", "3VLI-20", '3" VLI 20 ga', "3 VLI 20", "3.0VLI20", "3VLI-36 20 GA.", "Vulcraft 3VLI20 deck"],
    "3VLI18": ["18 ga 3VLI", "3” VLI, 18 gauge", "3PLVLI18", "3VLI (18 ga)", "3VLI–18", "3VLI_18"],
    "1.5B22": ["1.5B-22", '1 1/2" B 22 ga', '1½" Type B roof deck 22 gage', "1,5B22"],
    "1.5VL19": ["1.5VLI19"],
    "3N": ["3N-24"],
    "3VLI": ["3VLI-36"],
    "W3 Formlok 20": ["Verco W3 20 ga", "W3-36 Formlok 20"],
    "B Formlok 20": ['1.5" B Formlok 20'],
}


def test_names_as_people_write_them():
    for name, spellings in SPELLINGS.items():
        assert [(found := find_product(each)) and found.name for each in spellings] == [name] * len(spellings)
    assert all(find_product(product.name) == product for product in catalogue())


@pytest.mark.parametrize(
    "name", ["1.5VLR20", "3VLI21", "1.5B24", "4VLI20", "13VLI20", "30VLI", "3VLI200", "W3", "3N-32", "20 ga 3VLI18"]
)
def test_other_names_are_not_guessed_at(name):
    assert find_product(name) is None
    assert product_within([f"Slab on {name} deck"]) is None


def test_a_type_name_may_hold_one_profile():
    assert product_within(['Floor:3 1/4" LW on 2VLI20:4711']).name == "2VLI20"
    assert product_within(["2VLI 20 mm screed"]).name == "2VLI"
    assert product_within(["2VLI20 or 3VLI20"]) is None
    assert product_within(['3" NW concrete on deck']) is None


def found(name=None, rows=(), **stated):
    slab = Slab(type_names=("T",), outline=area(0, 0, 9, 9), top=0, thickness=6, stated=stated) if stated else None
    return Decks(RowIndex([DeckRow(**row) for row in rows]), [slab] if slab else []).find(name, slab)


def codes(stated):
    return [code for code, _ in stated.notices]


def test_a_name_gives_the_sheet_and_nothing_of_the_slab():
    deck, inputs, _ = found("3VLI20")
    assert (deck.rib_depth, deck.rib_pitch, deck.rib_width, deck.rib_width_bottom, deck.gauge) == (3, 12, 6, 4.75, 20)
    assert (deck.deck_inertia * 12, deck.phi_mn_negative) == approx((0.919, 0.9 * 50 * 0.539 / 12))
    assert {deck.kind, deck.total_depth, deck.fc, deck.density, deck.composite_inertia, deck.phi_mn_positive} == {None}
    assert [inputs[name].source for name in ("profile", "gauge", "rib_width")] == ["table", "table", "catalogue"]
    assert Checked(COLLECTOR | {"deck": "3VLI20"}, None, FORCES)["catb"].status == "incomplete"


@pytest.mark.parametrize(
    "name, row", [("D", {"profile": "3VLI-20"}), ("3VLI20", {"id": "*"}), ("3VLI20", {"id": '3" VLI 20 ga'})]
)
def test_a_row_gives_it_its_concrete(name, row):
    typed = PROFILE | {"rib_width_bottom": 4.75, "deck_inertia": 0.919, "phi_mn_negative": 2.02125}
    named, full = Checked(COLLECTOR | {"deck": name}, CONCRETE | row, FORCES), Checked(COLLECTOR, typed, FORCES)
    assert named.status == "pass"
    assert named["catb"].values == approx(full["catb"].values)
    assert "deck_profile" in {notice.code for notice in named.results.notices}


def test_a_stated_gauge_takes_that_gauges_values():
    stated = found("D", [{"id": "D", "profile": "3VLI18", "gauge": 22}])
    assert stated.deck.deck_inertia * 12 == approx(0.732)
    assert "profile_differs" in codes(stated)
    assert found("D", [{"id": "D", "profile": "3VLI18", "gauge": 24}]).deck.deck_inertia is None


@pytest.mark.parametrize(
    "stated",
    [
        lambda: found("D", [{"id": "D", "profile": "3VLI20", "rib_depth": 2}]),
        lambda: found(profile="3VLI20", kind="composite", rib_depth=2),
        lambda: found(None, [{"id": "*", "rib_depth": 2}], profile="3VLI20", kind="composite"),
    ],
)
def test_other_ribs_lose_all_that_went_with_the_profile(stated):
    deck = stated().deck
    assert (deck.rib_depth, deck.gauge) == (2, 20)
    assert {deck.profile, deck.rib_width, deck.deck_inertia, deck.phi_mn_negative} == {None}
    assert codes(stated()) == ["profile_differs"]


def test_a_profile_in_a_table_wins_over_the_model_and_a_row_for_all():
    stated = found("2VLI22", [{"id": "*", "deck_inertia": 9.0}], kind="composite", rib_depth=3, gauge=16, fc=4.0)
    deck = stated.deck
    assert (deck.rib_depth, deck.gauge, deck.deck_inertia * 12, deck.total_depth) == approx((2, 22, 0.324, 6))
    assert "profile_differs" in codes(stated)


def test_roof_deck_is_bare_unless_its_own_row_or_the_model_fills_it():
    deck = found("1.5B22", [{"id": "*", "kind": "composite", "total_depth": 6, "fc": 3}]).deck
    assert (deck.kind, deck.total_depth, deck.fc) == ("bare", None, None)
    for filled in (found("1.5B22", kind="composite"), found("R", [{"id": "R", "profile": "1.5B22", "fc": 3}])):
        assert filled.deck.kind == "composite"
        assert filled.deck.composite_inertia * 12 < 0.2
        assert "profile_differs" in codes(filled)
    assert found("1.5B22", gauge=22).deck.kind is None  # 6 in of something


def test_an_unknown_name_gets_its_cell_and_the_nearest():
    with pytest.raises(InputError, match=r"decks.csv row 2, column 'profile': '3VL20' .* Nearest: '3VLI20'"):
        Checked(COLLECTOR, CONCRETE | {"profile": "3VL20"}, FORCES)
    typo = Checked(COLLECTOR | {"deck": "3VL20"}, None, uniform(24, 1))
    (message,) = (notice.message for notice in typo.results.notices if notice.code == "unknown_deck")
    assert typo.status == "incomplete"
    assert message.startswith("beams.csv row 2, column 'deck'") and "Nearest: '3VLI20'" in message
    assert Checked(COLLECTOR, PROFILE | {"profile": "ComFlor 80"}, FORCES).status == "pass"


def test_the_gauge_fix_is_the_heavier_product():
    deck = {"profile": "1.5VL22", "kind": "bare", "fastener_strength": 3, "fastener_spacing": 12}
    forces = uniform(24, compression=225)
    (fix,) = (fix for fix in Checked(ON_DECK, deck, forces).member.fixes if fix.kind == "gauge")
    heavier = Checked(ON_DECK, deck | {"profile": fix.changes["profile"]}, forces)
    assert (heavier.status, heavier.member.ratio) == ("pass", approx(fix.ratio, abs=1e-5))
