"""Weak-axis bending and torsion. The expected values are worked out here from the section tables' figures."""

import math

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.sections import find_section
from deckbrace.calc.steel import torsion
from support.steel import CELLULAR, COLLECTOR, DECK, Checked, uniform, without

STRUT = {"section": "W8X31", "length": 24, "fy": 50, "unbraced_length": 24}
JOIST = {"section": "W16X26", "length": 30, "fy": 50, "unbraced_length": 0, "deck": "none"}
# Of a W16X26, in kip and inch.
A = math.sqrt(29000 * 565 / (11200 * 0.262))
ST_VENANT = 0.9 * 30 * 0.262 / 0.345


def acting(stations, weak=0.0, twist=0.0):
    return [(*station, weak, twist) for station in stations]


def warping(kip_ft, length):
    return 12 * kip_ft * A * math.tanh(12 * length / A) * (15.4 * 5.5 / 4) / 565 / 45


@pytest.mark.parametrize(("method", "P", "alpha"), [("lrfd", 90, 1.0), ("asd", 60, 1.6)])
def test_the_weak_axis_moment_is_amplified(method, P, alpha):
    found = Checked(STRUT, None, acting(uniform(24, 2.664, P), weak=2.5), method=method)["interaction"]
    assert found.status == "fail"
    assert found.values["B1y"] == approx(1 / (1 - alpha * P / (math.pi**2 * 29000 * 37.1 / 288**2)), rel=0.02)


def test_braces_shorten_the_length_for_that_amplifier():
    beam = without(STRUT, "unbraced_length") | {"braces": 12, "deck": "none"}
    found = Checked(beam, None, acting(uniform(24, 2.664, 90), weak=2.5))["interaction"]
    assert (found.status, found.values["Pe1y"]) == ("pass", approx(math.pi**2 * 29000 * 37.1 / 144**2, rel=0.01))


def test_tension_amplifies_nothing():
    found = Checked(STRUT, None, acting(uniform(24, 0, -200), weak=20))["interaction"]
    assert found.ratio == approx(200 / 411 + 8 / 9 * 20 / 52.8, rel=0.01)


@pytest.mark.parametrize(("weak", "status"), [(5, "pass"), (10, "fail")])
def test_biaxial_bending_needs_no_axial_force(weak, status):
    found = Checked(JOIST, None, acting(uniform(30, 100), weak))["interaction"]
    assert (found.status, found.ratio) == (status, approx(100 / 165.75 + weak / 20.55, rel=0.005))


def test_a_collector_that_its_deck_braces_is_not_failed_by_a_trace_of_weak_moment():
    """Its 250 kip is five times the load at which it would buckle sideways with no deck."""
    assert Checked(COLLECTOR, DECK, acting(uniform(24, 0, 250), weak=0.05)).status == "pass"
    assert Checked(COLLECTOR, DECK, acting(uniform(24, 0, 250), weak=5))["interaction"].status == "fail"


@pytest.mark.parametrize("stations", [2, 5])
@pytest.mark.parametrize("action", [{"weak": 10}, {"twist": 0.33}])
def test_the_actions_of_a_case_with_no_gravity_go_with_the_line_loads(action, stations):
    beam = JOIST | {"dead": 0.5, "live": 0.4}
    assert Checked(beam, None, acting(uniform(30, stations=stations), **action))["interaction"].status == "fail"


@pytest.mark.parametrize(("moment", "status"), [(100, "pass"), (150, "fail")])
def test_warping_joins_the_interaction(moment, status):
    found = Checked(JOIST, None, acting(uniform(30, moment), twist=0.2))["interaction"]
    assert (found.status, found.ratio) == (status, approx(moment / 165.75 + warping(0.2, 30), rel=0.005))


def test_twist_grows_towards_lateral_torsional_buckling():
    checked = Checked(JOIST | {"unbraced_length": 30}, None, acting(uniform(30, 15), twist=0.2))
    share = checked["flexure"].ratio
    assert checked["interaction"].ratio == approx(share + warping(0.2, 30) / (1 - share), rel=0.005)


def test_st_venant_shear_adds_to_the_webs():
    checked = Checked(JOIST | {"length": 2}, None, acting(uniform(2, 50), twist=0.3))
    assert checked["shear"].status == "pass"
    assert checked["interaction"].ratio == approx(100 / 106 + 3.6 * 0.25 / (27 * 0.262), rel=0.005)


@pytest.mark.parametrize(("share", "status"), [(0.19, "pass"), (0.21, "out_of_scope"), (3.0, "out_of_scope")])
def test_torsion_is_checked_up_to_a_fifth_of_the_st_venant_strength(share, status):
    forces = acting(uniform(30, 50), twist=share * ST_VENANT / 12)
    assert Checked(JOIST, None, forces).status == status
    assert Checked(COLLECTOR | without(JOIST, "deck", "unbraced_length"), DECK, forces).status == status


def test_only_a_slab_with_studs_takes_the_twist():
    forces, plain = acting(uniform(24, 230), twist=0.4), without(COLLECTOR, "stud_spacing")
    assert Checked(COLLECTOR, DECK, forces)["interaction"].status == "not_required"
    assert Checked(plain | {"studs": 0}, DECK, forces)["interaction"].status == "fail"
    unstated = Checked(plain, DECK, forces)["interaction"]
    assert (unstated.status, "studs" in unstated.missing) == ("incomplete", True)


@pytest.mark.parametrize("held", [(False, False), (True, False), (True, True)])
@pytest.mark.parametrize("length", [24.0, 120.0, 480.0])
def test_no_torque_diagram_warps_the_beam_more_than_is_allowed_for(length, held):
    """GJ f - E Cw f'' = T for the rate of twist f, by finite differences, with the worst torque of either sign."""
    count = 400
    h = length / count
    second = (np.eye(count, k=1) + np.eye(count, k=-1) - 2 * np.eye(count)) / h**2
    for end, is_held in zip((0, -1), held, strict=True):
        second[end, end] += (-1 if is_held else 1) / h**2
    rate = np.linalg.inv(11200 * 0.262 * np.eye(count) - 29000 * 565 * second)
    padded = np.vstack([rate[:1] * (-1 if held[0] else 1), rate])
    worst = 29000 * (15.4 * 5.5 / 4) * np.abs(np.diff(padded, axis=0) / h).sum(axis=1).max()
    allowed = torsion.warping_stress(find_section("W16X26"), 1.0, length)
    assert worst <= allowed * 1.001
    if held == (True, False):
        assert worst == approx(allowed, rel=0.002)


@pytest.mark.parametrize(
    ("action", "status"),
    [
        ({"weak": 0.1}, "pass"),
        ({"twist": 0.002}, "pass"),
        ({"weak": 0.5}, "out_of_scope"),
        ({"twist": 0.04}, "out_of_scope"),
        ({"weak": 20}, "fail"),
    ],
)
def test_a_cellular_beam_does_not_pass_by_ignoring_them(action, status):
    """The guide's roof beam, whose tees are at 0.91."""
    found = Checked(CELLULAR, None, acting(uniform(40), **action))["interaction"]
    assert found.status == status
