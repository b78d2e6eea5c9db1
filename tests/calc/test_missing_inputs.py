"""A missing input gives neither a fail nor a pass that the input itself could undo."""

import pytest

from support.steel import BARE, CELLULAR, DECK, ON_DECK, ROOF, STUD, Checked, uniform, without


@pytest.mark.parametrize(
    ("change", "moment", "status"),
    [({}, 130, "incomplete"), ({}, 260, "fail"), ({"unbraced_length": 24}, 130, "fail"), ({"braces": 12}, 240, "fail")],
)
def test_a_roof_girder_does_not_fail_for_want_of_its_joists(change, moment, status):
    girder = BARE | {"deck": "D", "deck_direction": "parallel"} | change
    bending = Checked(girder, ROOF, uniform(24, moment))["flexure"]
    assert (bending.status, "unbraced_length" in bending.missing) == (status, status == "incomplete")


def test_an_edge_beam_does_not_fail_for_want_of_its_overhang():
    edge = ON_DECK | STUD | {"spacing_left": 0, "spacing_right": 4, "studs": 48, "stud_position": "weak"}
    found = [Checked(edge | {"slab_overhang": beyond}, DECK, uniform(24, 410))["flexure"] for beyond in (None, 0)]
    assert [(each.status, each.missing) for each in found] == [("incomplete", ("slab_overhang",)), ("fail", ())]


@pytest.mark.parametrize(("excess", "status"), [(0.99, "pass"), (1.03, "incomplete"), (1.3, "fail")])
def test_a_cellular_beam_does_not_fail_for_want_of_its_first_opening(excess, status):
    beam = without(CELLULAR, "first_opening") | {"length": 20, "live": 0}
    load = excess / Checked(beam | {"dead": 1})["net_shear"].ratio
    shear = Checked(beam | {"dead": load})["net_shear"]
    assert (shear.status, shear.missing) == (status, ("first_opening",) * (status == "incomplete"))


def test_a_stated_length_does_not_fail_a_girder_for_want_of_its_studs():
    girder = ON_DECK | {"deck_direction": "parallel", "unbraced_length": 8}
    bending = Checked(girder, DECK, uniform(24, 300))["flexure"]
    assert (bending.status, bending.missing[0]) == ("incomplete", "studs")


def test_a_slab_of_unknown_ribs_may_be_light():
    beam = ON_DECK | {"section": "W14X22", "length": 31, "studs": 0}
    deck = {"kind": "composite", "total_depth": 6, "density": 145}
    wet = Checked(beam, deck, uniform(31, 200))["wet_stage"]
    assert (wet.status, "rib_depth" in wet.missing) == ("incomplete", True)


def test_a_narrower_slab_assumed_does_not_make_slight_composite_action_enough():
    beam = ON_DECK | STUD | {"section": "W21X44", "length": 30, "spacing_left": 6, "spacing_right": 6, "studs": 12}
    found = [Checked(each, DECK, uniform(30, 380))["flexure"].status for each in (beam, without(beam, "spacing_left"))]
    assert found == ["out_of_scope", "incomplete"]
