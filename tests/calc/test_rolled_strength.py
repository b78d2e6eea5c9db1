"""Strengths against the AISC Manual's tables and Design Examples, and against separate calculations."""

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.sections import find_section, section_from_plates
from deckbrace.calc.steel import composite, flexure
from support.steel import BARE, COLLECTOR, DECK, GIRDER, ON_DECK, ROOF, SLAB, STUD, Checked, uniform

W18X50 = BARE | {"section": "W18X50", "length": 35}


@pytest.mark.parametrize(
    ("section", "Lb", "Cb", "Mn"),
    [("W18X50", 0, 1, 421), ("W18X50", 140, 1.01, 339), ("W18X50", 210, 1.30, 320), ("W21X48", 0, 1, 442)],
)
def test_design_examples_f1_and_f3(section, Lb, Cb, Mn):
    assert flexure.nominal_moment(find_section(section), 50, Lb, Cb) / 12 == approx(Mn, rel=0.005)


@pytest.mark.parametrize("Lb", [80, 150, 203, 400, 900])
def test_lq_is_the_inverse_of_f2(Lb):
    shape = find_section("W18X50")
    assert flexure.length_that_carries(shape, 50, flexure.buckling_moment(shape, 50, Lb)) == approx(Lb)


def test_a_span_with_a_free_flange_takes_cb_from_its_diagram():
    values = Checked(W18X50 | {"unbraced_length": 35}, forces=uniform(35, 50, stations=3))["flexure"].values
    assert (values["Cb"], values["Lb"]) == approx((1.136, 420), rel=0.001)


def test_a_stated_length_shorter_than_the_span_earns_no_cb():
    bending = Checked(W18X50 | {"unbraced_length": 17.5}, forces=uniform(35, 100))["flexure"]
    assert (bending.values["Cb"], bending.capacity) == approx((1, 0.9 * 320 * 12 / 1.30), rel=0.005)


@pytest.mark.parametrize(
    ("section", "options", "strength"),
    [("W24X62", {}, 306), ("W24X62", {"method": "asd"}, 204), ("W16X26", {}, 106), ("W16X26", {"method": "asd"}, 70.5)],
)
def test_shear_against_table_3_2(section, options, strength):
    assert Checked(BARE | {"section": section}, **options)["shear"].capacity == approx(strength, rel=0.005)


def test_a_rolled_section_runs_from_its_plastic_moment_to_full_composite_action():
    shape = find_section("W18X35")
    Mn = composite.plastic_moment(shape, 50, np.linspace(0, 515, 104), 4)
    assert (Mn[0], Mn[-1]) == approx((50 * 66.5, 515 * (17.7 / 2 + 4)))
    # Each kip in the slab acts on a lever between that to the top of the steel and that to its middle.
    assert all(4 - 1e-6 <= lever <= 4 + 17.7 / 2 for lever in np.diff(Mn) / 5)


@pytest.mark.parametrize("share", np.linspace(0, 1, 11))
def test_composite_strength_against_a_fibre_model(share):
    shape = section_from_plates("", 20, 7, 0.4, 0.5)
    depth = (np.arange(20_000) + 0.5) / 1000
    force = 50 * np.where((depth < 0.5) | (depth > 19.5), 7, 0.4) / 1000
    C = share * force.sum()
    compressed = np.cumsum(force) <= (force.sum() - C) / 2
    expected = C * 4 + (np.where(compressed, -1, 1) * force * depth).sum()
    assert composite.plastic_moment(shape, 50, C, 4) == approx(expected, rel=0.001)


@pytest.mark.parametrize(
    ("change", "Qn"),
    [
        ({}, 17.2),
        ({"stud_position": "strong"}, 21.0),
        ({"studs_per_rib": 2}, 14.6),
        ({"studs_per_rib": 3}, 12.1),
        ({"deck_direction": "parallel"}, 21.0),
    ],
)
def test_stud_strength_against_table_3_21(change, Qn):
    values = Checked(ON_DECK | STUD | {"studs": 24} | change, DECK, uniform(24, 100))["flexure"].values
    assert (values["Qn"], values["sum_Qn"]) == approx((Qn, 12 * Qn), rel=0.005)


def test_studs_must_develop_the_moment_at_each_point_load():
    """Loads at the third points: only a third of evenly spread studs stand between a load and its support."""
    girder = ON_DECK | STUD | {"length": 30, "deck_direction": "parallel", "torsional_length": 10}
    forces = [(0, 0, 0, 40.3), (10, 0, 400, 39.7), (10, 0, 400, 0.3), (15, 0, 400.75, 0), (20, 0, 400, -0.3)]
    forces += [(20, 0, 400, -39.7), (30, 0, 0, -40.3)]
    even, segments = (Checked(girder | {"studs": studs}, DECK, forces)["flexure"] for studs in (24, "11 3 11"))
    assert (even.values["sum_Qn"], segments.values["sum_Qn"]) == approx((8 * 21.04, 11 * 21.04), rel=0.002)
    assert (even.status, segments.status) == ("fail", "pass")


def test_only_the_studs_inside_the_points_of_contraflexure_count():
    values = Checked(COLLECTOR, DECK, uniform(24, 300, ends=(-200, -200), stations=49), code="360-22")["flexure"].values
    assert values["Mr"] == approx(-2400)
    sagging = Checked(COLLECTOR, DECK, uniform(24, 480, ends=(-120, -120), stations=49))["flexure"].values
    assert sagging["sum_Qn"] == approx(17.23 * 12 * np.sqrt(1 - 120 / 480), rel=0.005)


def test_an_edge_beam_has_half_the_slab_and_the_weaker_bending_direction():
    checked = Checked(COLLECTOR | {"spacing_left": 0}, DECK, uniform(24, 50, 100))
    assert checked["flexure"].values["b_eff"] == approx(36)
    assert checked["catb"].values["beta_deck"] == approx(2 * 29_000 * 0.92 / 12 / 120)
    assert checked["connection"].values["M_deck"] == approx(1.72)


def test_unequal_deck_spans_take_the_weaker_way_of_twisting():
    beta = Checked(COLLECTOR | {"spacing_left": 5}, DECK)["catb"].values["beta_deck"]
    assert beta == approx(2 * 29_000 / 12 * (0.92 / 60 + 13.34 / 120))


@pytest.mark.parametrize(
    ("beam", "deck", "capacity"),
    [
        (COLLECTOR | {"deck_direction": "parallel"}, DECK, 0.9 * 85.1),
        (ON_DECK | {"deck_direction": "parallel"}, ROOF, 0.9 * 46.4),
        (ON_DECK | {"studs": 0}, DECK, 0.9 * 85.1),
        (COLLECTOR | {"spacing_left": 0, "spacing_right": 0}, DECK, 0.9 * 85.1),
        (BARE | {"unbraced_length": 0}, None, 0.9 * 85.1),
        (BARE | {"unbraced_length": 6}, None, 0.9 * 85.1),
        (BARE | {"unbraced_length": 24}, None, 0.9 * 46.4),
    ],
)
def test_each_kind_of_deck_leaves_its_own_modes(beam, deck, capacity):
    axial = Checked(beam, deck, uniform(24, compression=250))["catb"]
    assert (axial.status, axial.capacity) == ("fail", approx(capacity, rel=0.002))


def test_fasteners_limit_what_bare_deck_can_brace():
    checked = Checked(ON_DECK | {"spacing_left": 6, "spacing_right": 6}, ROOF, uniform(24, compression=150))
    assert checked["connection"].capacity == approx(0.4 * 2 / 12)
    assert checked.status == "pass"
    overloaded = Checked(ON_DECK | {"spacing_left": 6, "spacing_right": 6}, ROOF, uniform(24, compression=175))
    assert (overloaded["catb"].status, overloaded["connection"].status) == ("fail", "fail")


def test_asd_takes_the_braced_load_over_1_5():
    lrfd = Checked(COLLECTOR, DECK, uniform(24, compression=240))
    asd = Checked(COLLECTOR, DECK, uniform(24, compression=160), method="asd")
    assert asd["catb"].capacity == approx(lrfd["catb"].capacity / 1.5)
    assert asd["connection"].ratio == approx(lrfd["connection"].ratio)


def test_a_collector_that_passes_on_axial_force_alone_fails_with_its_moment():
    checked = Checked(COLLECTOR, DECK, uniform(24, 100, 250))
    B1 = 1 / (1 - 250 / (np.pi**2 * 29_000 * 510 / 288**2))
    expected = 250 / checked["catb"].capacity + 8 / 9 * B1 * 1200 / checked["flexure"].capacity
    assert [checked[name].status for name in ("catb", "flexure", "interaction")] == ["pass", "pass", "fail"]
    assert checked["interaction"].ratio == approx(expected)


def test_forces_are_taken_case_by_case():
    checked = Checked(COLLECTOR, DECK, {"quake": uniform(24, 0, 250), "gravity": uniform(24, 240)})
    assert (checked.status, checked["catb"].case, checked["flexure"].case) == ("pass", "quake", "gravity")


def test_tension_with_bending():
    checked = Checked(BARE | {"unbraced_length": 0}, forces=uniform(24, 150, -250))
    assert checked["interaction"].ratio == approx(250 / (0.9 * 515) + 8 / 9 * 1800 / (0.9 * 3325))
    assert (checked["interaction"].status, checked["catb"].status) == ("fail", "not_required")


def test_bracing_is_not_required_where_the_beam_carries_its_hogging_unaided():
    bracing = Checked(GIRDER, SLAB, uniform(60, 200, ends=(0, -200)))["torsional_bracing"]
    assert bracing.status == "not_required"
    assert bracing.values["beta_T"] > 0


def test_bracing_is_sized_for_the_axial_force_as_well():
    values = Checked(GIRDER, SLAB, uniform(60, 820, 50, ends=(0, -1000)))["torsional_bracing"].values
    assert values["Mr"] == approx(12_000 + 50 * 29.2 / 2)


def test_uplift_buckles_the_free_bottom_flange():
    checked = Checked(BARE | {"unbraced_length": 0}, forces=uniform(24, -120))
    unbraced = 0.9 * 2.0 * float(flexure.buckling_moment(find_section("W18X35"), 50, 288))
    assert (checked["flexure"].capacity, checked["torsional_bracing"].status) == (approx(unbraced), "fail")


def test_deflection_of_a_bare_beam_and_its_camber():
    beam = W18X50 | {"unbraced_length": 0, "dead": 0.45, "live": 0.75}
    per_klf = 5 * 420**4 / 12 / (384 * 29_000 * 800)
    checked, cambered, overcambered = (Checked(beam | {"camber": camber}) for camber in (None, 0.5, 3))
    assert checked["deflection_live"].demand == approx(0.75 * per_klf)
    totals = [each["deflection_total"].demand for each in (checked, cambered, overcambered)]
    assert totals == approx([1.2 * per_klf, 1.2 * per_klf - 0.5, 0.75 * per_klf])


def test_partial_composite_action_deflects_on_the_lower_bound_inertia():
    live = Checked(COLLECTOR | {"dead": 0.8, "live": 1.0}, DECK)["deflection_live"]
    C = 12 * 17.23
    slab = 17.7 + 6 - C / (0.85 * 3 * 72) / 2
    axis = (10.3 * 8.85 + C / 50 * slab) / (10.3 + C / 50)
    expected = 510 + 10.3 * (axis - 8.85) ** 2 + C / 50 * (slab - axis) ** 2
    assert live.values["I_comp"] == approx(expected, rel=0.001)
    assert live.demand == approx(5 * 288**4 / 12 / (384 * 29_000 * expected), rel=0.001)


def test_a_beam_under_a_slab_is_checked_under_the_wet_concrete():
    beam = COLLECTOR | {"section": "W14X22", "length": 30}
    wet = Checked(beam, DECK, uniform(30, 180))["wet_stage"]
    dead = 10 * (4.5 / 12 * 0.145 + 0.003) + 0.022
    assert wet.ratio == approx((1.2 * dead + 1.6 * 0.2) * 30**2 / 8 / (0.9 * 50 * 33.2 / 12), rel=0.001)
    assert Checked(beam | {"wet": 0.8}, DECK, uniform(30, 180))["wet_stage"].status == "fail"
    assert Checked(beam, DECK, uniform(30, 100))["wet_stage"].ratio == wet.ratio
