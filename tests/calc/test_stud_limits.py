"""Studs that Chapter I does not allow are not relied on, and those that it does are counted where they stand."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.members import Beam, Deck, Forces, Span, Studs
from deckbrace.calc.sections import find_section
from deckbrace.calc.units import PCF
from support.steel import CASTELLATED, COLLECTOR, DECK, ON_DECK, SLAB, STUD, THIN_DECK, Checked, uniform, without

# Shored, so that only the studs are in question. Its bare strength is 249 kip-ft.
BEAM = ON_DECK | STUD | {"studs": 24, "stud_position": "weak", "shored": "yes"}
ALONG = {"deck_direction": "parallel"}
B_DECK = DECK | {"rib_depth": 1.5, "rib_width": 2.125, "rib_width_bottom": 1.75, "rib_pitch": 6}


@pytest.mark.parametrize(
    ("allowed", "beyond", "deck", "words"),
    [
        ({}, {"stud_diameter": 0.875}, DECK, "allowed in deck"),
        ({"stud_diameter": 1}, {"stud_diameter": 1.25}, SLAB, "allowed in a solid slab"),
        ({}, {"stud_height": 5.75}, DECK, "over them"),
        ({"studs": 48}, {"studs": 50}, DECK, "flange holds only 2"),
        ({"studs_per_rib": 2}, {"studs_per_rib": 3}, DECK, "flange holds only 2"),
        ({"studs": None, "stud_spacing": 6}, {"stud_spacing": 3}, DECK, "flange holds only 2"),
        (ALONG | {"studs": None, "stud_spacing": 4.5}, {"stud_spacing": 4}, DECK, "six diameters"),
        ({"studs": None, "stud_spacing": 4.5}, {"stud_spacing": 4}, SLAB, "six diameters"),
        (ALONG | {"studs": 70, "studs_per_rib": 2}, {"studs_per_rib": 1}, DECK, "six diameters"),
        (ALONG | {"studs": 128}, {"studs": 132}, DECK, "flange holds only 2"),
        (ALONG | {"studs": 64}, {"studs": 66}, B_DECK, "rib along the beam holds only 1"),
        (ALONG | {"studs": "12 2 12"}, {"studs": "12 1 12"}, DECK, "further apart"),
        (ALONG | {"studs": "6 3 1 1 1 1 3 6"}, {"studs": "6 3 3 0 0 3 3 6"}, DECK, "further apart"),
        ({"spacing_left": 0, "slab_overhang": 1.5}, {"slab_overhang": 1}, SLAB, "beside them"),
    ],
)
def test_each_limit(allowed, beyond, deck, words):
    assert Checked(BEAM | allowed, deck, uniform(24, 300))["flexure"].status == "pass"
    relying = Checked(BEAM | allowed | beyond, deck, uniform(24, 300))["flexure"]
    assert (relying.status, words in relying.reason) == ("out_of_scope", True)


def test_a_beam_that_needs_no_studs_passes_whatever_they_are():
    assert Checked(BEAM | {"stud_diameter": 1}, DECK, uniform(24, 200)).status == "pass"


@pytest.mark.parametrize(
    ("change", "status"),
    [({}, "pass"), ({"studs": 26}, "out_of_scope"), ({"studs": 48, "stud_diameter": 0.5}, "pass")],
)
def test_only_one_thick_stud_in_a_rib_can_stand_over_the_web(change, status):
    assert Checked(BEAM | {"section": "W12X14"} | change, DECK, uniform(24, 100))["flexure"].status == status


@pytest.mark.parametrize("beam", [COLLECTOR | {"stud_diameter": 1}, COLLECTOR | {"stud_height": 6}])
def test_a_collector_does_not_rely_on_them_against_twist(beam):
    assert Checked(beam, DECK, uniform(24, compression=250))["connection"].status == "out_of_scope"


def test_nor_does_a_castellated_beam():
    assert Checked(CASTELLATED | {"stud_height": 5}, THIN_DECK)["vierendeel"].status == "out_of_scope"


def test_a_limit_that_turns_on_a_missing_value_names_it():
    bending = Checked(BEAM | ALONG | {"studs": 80}, without(DECK, "rib_width"), uniform(24, 300))["flexure"]
    assert (bending.status, "rib_width" in bending.missing) == ("incomplete", True)


@pytest.mark.parametrize(("deck", "Rp"), [(DECK, 0.75), (B_DECK, 0.6)])
def test_a_narrow_rib_has_no_strong_position(deck, Rp):
    bending = Checked(BEAM | {"stud_position": "strong"}, deck | {"fc": 4}, uniform(24, 300))["flexure"]
    assert bending.values["Qn"] == approx(Rp * 0.4418 * 65, rel=0.001)


def girder(studs, forces, framed_in=()):
    deck = Deck.model_validate({"id": "D"} | DECK | {"density": 145 * PCF})
    floor = {"deck": deck, "deck_direction": "parallel", "spacing_left": 120, "spacing_right": 120}
    span = Span(start=0, end=360, framed_in=framed_in, studs=Studs(diameter=0.75, height=5, **studs), **floor)
    beam = Beam(identity=Identity(id="G"), section=find_section("W18X35"), fy=50, spans=(span,), forces=forces)
    return next(each for each in check_beams([beam], Basis())[0].checks if each.name == "flexure")


def under_point_loads(loads, stations, sign=1):
    x, (at, P) = np.array(stations, dtype=float), np.array(loads, dtype=float).T
    reaction = (P * (360 - at)).sum() / 360
    moment = reaction * x - (P * np.maximum(0, x[:, None] - at)).sum(axis=1)
    shear = reaction - (P * (x[:, None] > at)).sum(axis=1)
    return Forces(("U",), x, 0 * x[None], moment[None], sign * shear[None])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("loads", "stations", "station"),
    [
        ([(120, 38), (240, 38)], (0, 90, 180, 270, 360), 120),
        ([(120, 38), (240, 38)], (0, 180, 360), 120),
        ([(60, 70), (200, 25)], (0, 90, 180, 270, 360), 60),
        ([(160, 25), (300, 70)], (0, 72, 144, 216, 288, 360), 300),
    ],
)
def test_studs_are_counted_up_to_a_point_load_between_stations(loads, stations, station, sign):
    bending = girder({"counts": (24,)}, under_point_loads(loads, stations, sign))
    nearer = min(station, 360 - station)
    assert bending.demand == approx(under_point_loads(loads, [station]).moment[0, 0])
    assert bending.values["sum_Qn"] == approx(24 * nearer / 360 * 21.04, rel=0.002)


def test_an_envelope_is_not_rounded_off_under_the_beams_that_frame_in():
    forces = replace(under_point_loads([(120, 38), (240, 38)], (0, 90, 180, 270, 360)), envelope=(True,))
    bending = girder({"counts": (24,)}, forces, framed_in=(120.0, 240.0))
    assert (bending.demand, bending.values["station"]) == (approx(38 * 120), 120)


@pytest.mark.parametrize(
    ("positions", "status"),
    [
        (range(6, 360, 12), "pass"),
        ([*range(6, 150, 6), *range(216, 360, 6)], "out_of_scope"),
        (range(2, 360, 3), "out_of_scope"),
        ([*range(6, 360, 12)] * 3, "out_of_scope"),
    ],
)
def test_modelled_studs_are_held_to_the_same_limits(positions, status):
    studs = {"counts": (len(positions),), "positions": tuple(positions)}
    assert girder(studs, under_point_loads([(180, 42)], (0, 90, 180, 270, 360))).status == status


@pytest.mark.parametrize(
    ("beam", "deck", "moment"),
    [
        (BEAM | {"studs": 12}, DECK, 420),
        (BEAM | {"section": "W12X14", "studs": 8}, DECK, 135),
        (BEAM | ALONG | {"studs": 12}, B_DECK, 420),
        (BEAM | {"stud_height": 3.5}, DECK, 300),
        (BEAM | {"studs": 8, "stud_diameter": 1}, DECK, 380),
        (BEAM | ALONG | {"studs": "2 30 2"}, DECK, 380),
    ],
)
def test_a_fix_keeps_to_the_limits(beam, deck, moment):
    forces = uniform(24, moment)
    (fix,) = (fix for fix in Checked(beam, deck, forces).member.fixes if fix.kind == "studs")
    assert Checked(beam | fix.changes, deck, forces).status == "pass"


@pytest.mark.parametrize(("beam", "deck"), [(BEAM | {"dead": 0.6, "live": 1}, DECK), (CASTELLATED, THIN_DECK)])
def test_the_inertia_has_no_step_at_full_composite_action(beam, deck):
    checked = [Checked(beam | ALONG | {"studs": count}, deck) for count in range(36, 68, 2)]
    inertias = [each["deflection_live"].values["I_comp"] for each in checked]
    assert inertias[-1] == inertias[-2]
    assert all(1 <= more / fewer < 1.05 for fewer, more in pairwise(inertias))
