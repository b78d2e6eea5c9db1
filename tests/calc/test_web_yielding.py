"""AISC 360 J10.2. A W18X35 has tw = 0.300 in and k = 0.827 in; a W21X57 has 0.405 in and 1.15 in."""

import pytest
from pytest import approx

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.columns import BeamRow
from deckbrace.calc.errors import InputError
from deckbrace.calc.members import Beam, Span
from deckbrace.calc.sections import find_section
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import BARE, CASTELLATED, CELLULAR, THIN_DECK, Checked, uniform, without

SEATED = BARE | {"unbraced_length": 0, "bearing_length": 3}


def over_two_posts(bearing_length, basis):
    spans = (Span(start=0, end=60, cantilever=True), Span(start=60, end=180), Span(start=180, end=240, cantilever=True))
    fields = {"row": BeamRow(bearing_length=bearing_length), "fy": 50, "dead": 1.0, "live": 0.0, "spans": spans}
    return check_beams([Beam(identity=Identity(id="B"), section=find_section("W14X176"), **fields)], basis)


@pytest.mark.parametrize(("bearing_length", "published"), [(0.68, 424), (1.5, 458)])
def test_far_from_the_end_it_gives_the_seismic_design_manuals_figures(bearing_length, published):
    (member,) = over_two_posts(bearing_length, Basis())
    found = next(check for check in member.checks if check.name == "web_yielding")
    assert (found.status, found.capacity, found.demand) == ("pass", approx(published, rel=0.002), approx(1.4 * 120))


@pytest.mark.parametrize(("method", "strength"), [("lrfd", 76.01), ("asd", 50.68)])
def test_an_end_reaction_spreads_to_one_side_only(method, strength):
    # 50 x 0.300 x (2.5 x 0.827 + 3) = 76.01 kip, against 4 x 120 / 8 = 60 kip.
    found = Checked(SEATED | {"length": 8}, forces=uniform(8, moment=120), method=method)["web_yielding"]
    assert (found.demand, found.capacity) == approx((60, strength), rel=1e-3)
    assert found.status == ("pass" if strength > 60 else "fail")


def test_a_castellated_beam_bears_on_its_bottom_root_beam():
    found = Checked(CASTELLATED | {"bearing_length": 4}, THIN_DECK)["web_yielding"]
    assert (found.status, found.capacity) == ("pass", approx(50 * 0.405 * (2.5 * 1.15 + 4)))
    assert found.demand == approx((1.2 * 0.651 + 1.6 * 0.8) * 25)


@pytest.mark.parametrize(
    ("beam", "status"),
    [
        (SEATED | {"dead": 0.5, "live": 0.5, "bearing_length": 0.5}, "out_of_scope"),
        (CELLULAR | {"bearing_length": 12}, "out_of_scope"),
        (SEATED, "incomplete"),
        (without(SEATED, "fy") | {"dead": 2.0, "live": 1.6}, "incomplete"),
    ],
)
def test_it_does_not_pass_beyond_its_limits_or_on_what_is_not_stated(beam, status):
    assert Checked(beam)["web_yielding"].status == status


def test_with_no_bearing_length_it_is_listed_as_not_checked():
    run = Checked(BARE)
    assert "web_yielding" not in run.checks
    assert any("bearing_length" in entry for entry in run.results.not_checked)


def test_a_bearing_in_millimetres_under_a_header_in_inches_is_refused():
    with pytest.raises(InputError, match="bearing_length"):
        Checked(SEATED | {"bearing_length": 100})


def test_its_sheet_adds_up():
    reached = set()
    for method in ("lrfd", "asd"):
        basis = Basis(method=method)
        seated = Checked(SEATED, forces=uniform(24, moment=100), method=method).member
        cellular = Checked(CELLULAR | {"bearing_length": 3}, method=method).member
        reached |= assert_sheets_add_up([seated, cellular, *over_two_posts(2, basis)], basis, ["web_yielding"])
    assert_every_step_reached(reached, ["web_yielding"])
