"""A beam's verdicts against those under other readings of its demand.

A W18X35 held along its length has 0.9 * 50 * 66.5 = 2,992.5 kip-in, and 0.6 * 50 * 17.7 * 0.3 = 159.3 kip in shear.
"""

import numpy as np
import pytest

from deckbrace.calc.base import Basis, Doubt, Identity
from deckbrace.calc.checks import check_beams, check_statuses
from deckbrace.calc.loads.cantilevers import with_free_end
from deckbrace.calc.members import Beam, Forces, Reading, Span
from deckbrace.calc.sections import find_section

STRENGTH = 2992.5


def forces(case, ratio, shear=0.0, doubts=()):
    moment = ratio * STRENGTH
    end = max(shear, 4 * moment / 240)
    rows = ([0, 0, 0], [0, moment, 0], [end, 0, -end])
    return Forces((case,), np.array([0.0, 120, 240]), *(np.array([row], float) for row in rows), doubts=doubts)


def beam(own, *readings, **fields):
    return Beam(
        identity=Identity(id="B"),
        section=find_section("W18X35"),
        fy=50,
        spans=(Span(start=0, end=240),),
        unbraced_length=0,
        forces=own,
        readings=readings,
        **fields,
    )


def other(demand, **fields):
    return Reading("the other loads", ("trust_combinations",), demand, **fields)


def checked(*arguments, **fields):
    return check_beams([beam(*arguments, **fields)], Basis())[0]


def test_a_pass_that_another_reading_fails_is_incomplete_and_names_the_case():
    member = checked(forces("U1", 0.5), other(forces("U2", 0.9)), other(forces("1.2D+1.6L", 1.2)))
    assert (member.status, member.governing) == ("incomplete", "flexure")
    assert member.reason == "it would fail under the other loads; ratio 1.20, in 1.2D+1.6L"
    assert next(check for check in member.checks if check.name == "flexure").missing == ("trust_combinations",)


def test_a_pass_under_both_stands_and_gives_the_higher_ratio():
    member = checked(forces("U1", 0.5), other(forces("U2", 0.9)))
    assert (member.status, member.ratio) == ("pass", pytest.approx(0.5))
    assert "ratio 0.90" in member.reason
    assert checked(forces("U1", 0.5), other(forces("U2", 0.4))).reason is None


def test_a_reading_that_cannot_pass_holds_the_pass_back():
    member = checked(forces("U1", 0.5), other(forces("U2", 0.4, doubts=(Doubt("a load is left out"),))))
    assert member.status == "incomplete"
    assert "a load is left out" in member.reason


@pytest.mark.parametrize(
    ("reading", "status"),
    [
        (other(forces("U2", 0.5)), "fail"),
        (other(forces("U2", 0.5), as_likely=True), "incomplete"),
        (other(forces("U2", 1.1), as_likely=True), "fail"),
        (other(forces("U2", 0.5, shear=170), as_likely=True), "fail"),
    ],
)
def test_a_failure_stands_unless_a_reading_as_likely_does_not_fail(reading, status):
    assert checked(forces("U1", 1.2), reading).status == status


def test_a_check_that_only_the_reading_has_is_listed():
    service = Forces(("dead", "live"), *(forces("", 0).x, *np.zeros((3, 2, 3))))
    service.moment[:, 1], service.shear[:, 0], service.shear[:, 2] = 2500, 2500 / 60, -2500 / 60
    member = checked(forces("U1", 0.5), other(forces("U2", 0.5), service=(service,)))
    assert {check.name: check.status for check in member.checks}["deflection_live"] == "incomplete"


def test_a_reading_may_leave_out_the_line_loads():
    heavy = {"dead": 0.2, "live": 0.2}
    assert checked(None, other(forces("U", 0.5), as_likely=True), **heavy).status == "fail"
    assert checked(None, other(forces("U", 0.5), as_likely=True, line_loads=False), **heavy).status == "incomplete"


def test_the_search_for_fixes_sees_the_readings():
    (statuses,) = check_statuses([beam(forces("U1", 0.5), other(forces("U2", 1.2)))], Basis())
    assert statuses["flexure"][0] == "incomplete"


def test_a_failure_says_when_its_framing_is_in_doubt():
    member = checked(forces("U1", 1.2), doubts=(Doubt("no support was found at its end"),))
    assert member.status == "fail"
    assert member.reason.endswith("in doubt: no support was found at its end")


def test_a_loaded_tip_is_also_read_under_the_built_combinations():
    """Over 40 ft with Cb = 1, a W18X35 has about 290 kip-in. Over 20 ft with Cb = 1.67 it has about 1,390."""

    def tip(root):
        rows = ([0, 0, 0], [-root, -root / 2, 0], [root / 240] * 3)
        return Forces(("U",), np.array([0.0, 120, 240]), *(np.array([row], float) for row in rows))

    def status(root):
        unbraced = beam(tip(100), other(tip(root))).model_copy(update={"unbraced_length": 240})
        return check_beams([with_free_end(unbraced)], Basis())[0].status

    assert (status(150), status(800)) == ("pass", "incomplete")
