"""The bare steel under wet concrete: what loads it, what braces it, and what shoring changes."""

import pytest
from pytest import approx

from support.steel import (
    CASTELLATED,
    DECK,
    ON_DECK,
    ROOF,
    SLAB,
    STUD,
    THIN_DECK,
    Checked,
    uniform,
    without,
)

FLOOR = 4.5 / 12 * 0.145 + 0.003  # DECK's weight, ksf
GIRDER = ON_DECK | STUD | {"section": "W21X44", "length": 30, "deck_direction": "parallel", "studs": 40}
GIRDER |= {"spacing_left": 20, "spacing_right": 20}
WET_MOMENT = (1.2 * (20 * FLOOR + 0.044) + 1.6 * 20 * 0.020) * 30**2 / 8
FORCES = uniform(30, 340)


def elastic_strength(Lb):
    """Eq. F2-4 for a W21X44 with Cb = 1, in kip-ft."""
    slenderness = 12 * Lb / 1.60
    Fcr = 9.8696 * 29_000 / slenderness**2 * (1 + 0.078 * 0.77 / (81.6 * 20.3) * slenderness**2) ** 0.5
    return 0.9 * Fcr * 81.6 / 12


@pytest.mark.parametrize("deck", [DECK, SLAB | {"total_depth": 6}])
@pytest.mark.parametrize("studs", [40, 0])
@pytest.mark.parametrize("stated", [{"torsional_length": 15}, {"unbraced_length": 15}])
@pytest.mark.parametrize("zero", [{}, {"unbraced_length": 0}])
def test_neither_ribs_along_a_girder_nor_a_solid_slab_brace_it_before_curing(deck, studs, stated, zero):
    wet = Checked(GIRDER | {"studs": studs} | zero | stated, deck, FORCES)["wet_stage"]
    assert (wet.status, wet.values["Lb"]) == ("fail", 180)
    assert wet.values["Mc"] / 12 == approx(elastic_strength(15), rel=0.005)


@pytest.mark.parametrize("change", [{}, {"unbraced_length": 0}])
def test_a_girder_whose_beams_are_not_stated_is_incomplete(change):
    wet = Checked(GIRDER | change, DECK, FORCES)["wet_stage"]
    assert (wet.status, wet.missing) == ("incomplete", ("torsional_length",))


def test_stated_braces_settle_it():
    checked = [Checked(GIRDER | {"braces": at}, DECK, FORCES)["wet_stage"] for at in ("15", "7.5 15 22.5")]
    assert [wet.status for wet in checked] == ["fail", "pass"]


@pytest.mark.parametrize("direction", ["parallel", "perpendicular"])
def test_a_stated_length_is_the_wet_stages_and_the_columns_but_not_the_cured_beams(direction):
    beam, forces = GIRDER | {"deck_direction": direction, "studs": 30}, uniform(30, 420, 10)
    stated, held = Checked(beam | {"unbraced_length": 6}, DECK, forces), Checked(beam, DECK, forces)
    assert (stated["flexure"].status, stated["flexure"].capacity) == ("pass", held["flexure"].capacity)
    assert (stated["wet_stage"].values["Lb"], stated["catb"].values["Lcy"]) == (72, 72)
    assert stated["catb"].values["Pu_braced"] is None


def test_without_studs_a_stated_length_holds_for_the_cured_beam_too():
    bending = Checked(GIRDER | {"studs": 0, "unbraced_length": 15}, DECK, FORCES)["flexure"]
    assert (bending.status, bending.capacity / 12) == ("fail", approx(elastic_strength(15), rel=0.005))


@pytest.mark.parametrize("psf", [0, 20, 50])
def test_the_construction_load(psf):
    wet = Checked(GIRDER | {"torsional_length": 5, "construction_load": psf}, DECK, FORCES)["wet_stage"]
    dead = 20 * FLOOR + 0.044
    assert wet.values["Mr"] / 12 == approx(max(1.4 * dead, 1.2 * dead + 1.6 * 20 * psf / 1000) * 112.5, rel=0.001)


def test_a_shored_beam_has_no_wet_stage_and_carries_its_dead_load_with_the_slab():
    beam = GIRDER | {"torsional_length": 15, "dead": 1.4, "wet": 1.2, "live": 1.0}
    shored, unshored = Checked(beam | {"shored": "yes"}, DECK), Checked(beam, DECK)
    assert (shored["wet_stage"].status, unshored["wet_stage"].status) == ("not_required", "fail")
    inertia, per_klf = shored["deflection_total"].values["I_comp"], 5 * 360**4 / 12 / (384 * 29_000)
    assert shored["deflection_total"].demand == approx(per_klf * 2.4 / inertia)
    assert unshored["deflection_total"].demand == approx(per_klf * (1.2 / 843 + 1.2 / inertia))


def test_bare_deck_has_no_wet_stage():
    assert Checked(ON_DECK, ROOF, uniform(24, 100))["wet_stage"].status == "not_required"


UNKNOWNS = [
    (without(ON_DECK, "spacing_left", "spacing_right"), DECK),
    (without(ON_DECK, "spacing_left"), DECK),
    (ON_DECK, {"kind": "composite"}),
    (without(ON_DECK, "spacing_left", "spacing_right"), {"kind": "composite"}),
]


@pytest.mark.parametrize(("beam", "deck"), UNKNOWNS)
def test_an_unknown_wet_load_is_bounded_by_the_beams_own_loads(beam, deck):
    assert Checked(beam, deck, uniform(24, 230)).status == "pass"
    assert Checked(beam | {"dead": 0.8, "live": 1.0}, deck)["wet_stage"].status == "pass"


@pytest.mark.parametrize(("beam", "deck"), UNKNOWNS)
def test_an_unknown_wet_load_that_could_be_too_much_is_asked_for(beam, deck):
    wet = Checked(beam | {"deck_direction": "parallel", "torsional_length": 12}, deck, uniform(24, 230))["wet_stage"]
    assert wet.status == "incomplete"
    assert {"spacing_left", "total_depth"} & set(wet.missing)


def test_forces_that_hide_the_span_moment_bound_nothing():
    beam, deck = UNKNOWNS[0]
    assert Checked(beam, deck, uniform(24, 50, stations=2))["wet_stage"].status == "incomplete"


def test_a_floor_heavier_than_the_beams_own_loads_is_a_doubt():
    wet = Checked(GIRDER | {"torsional_length": 15}, DECK, uniform(30, 60))["wet_stage"]
    assert elastic_strength(15) < WET_MOMENT
    assert (wet.status, wet.missing) == ("incomplete", ("wet",))


def test_a_castellated_beam_has_the_same_wet_stage():
    along = CASTELLATED | {"deck_direction": "parallel", "torsional_length": 25}
    changes = [{}, {"studs": 0, "wet": None}, {"unbraced_length": 0}, {"shored": "yes"}, {"torsional_length": 5}]
    found = [Checked(along | change, THIN_DECK)["wet_stage"].status for change in changes]
    assert found == ["fail", "fail", "fail", "not_required", "pass"]


def test_a_castellated_beam_keeps_its_slab_with_a_stated_length():
    stated, held = Checked(CASTELLATED | {"unbraced_length": 5}, THIN_DECK), Checked(CASTELLATED, THIN_DECK)
    assert (stated.status, stated["vierendeel"].ratio) == ("pass", held["vierendeel"].ratio)
