"""Declaring a check: what the engine does for it, and the omissions that it refuses."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.arrays import Columns, Floats
from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import CHECKS
from deckbrace.calc.checks.engine.checklist import Checklist
from deckbrace.calc.checks.engine.family import Family
from deckbrace.calc.checks.engine.outcome import Outcome
from deckbrace.calc.checks.engine.spec import CheckSpec
from deckbrace.calc.columns import BeamRow
from deckbrace.calc.members import Beam, Forces, Openings, Span
from deckbrace.calc.sections import find_section
from deckbrace.calc.sheet import Sheet, Step
from deckbrace.pipeline import coverage

ASD = Basis(method="asd")
ONE_SPAN = (Span(start=0, end=240),)


def seat(c, **changes):
    """A made-up check: a reaction against a square inch of steel for each inch of `slab_overhang`."""
    Rn = c.spans.Fy * c.stated("slab_overhang")
    how = {"clause": "none", "needs": ("shear",), "cause": "too short", "values": {"x": c.supports.x, "Rn": Rn}}
    return c.governing(c.supports.reaction, c.available(Rn, phi=1.0, omega=2.0), **how | changes)


SEAT = CheckSpec(
    name="seat",
    sheet=Sheet("Seat", "force", (Step("x", "Station"), Step("Rn", "Strength"))),
    covers=dict.fromkeys(Family, seat),
    helped_by=(),
    wet_label=None,
    reads=("slab_overhang",),
    not_checked="the seats of {beams}",
)


def beam(length=1.0, spans=ONE_SPAN, **fields):
    fields = {"fy": 50, "dead": 0.1, "live": 0.0, "unbraced_length": 0} | fields
    row = BeamRow(slab_overhang=length)
    return Beam(identity=Identity(id="B"), row=row, section=find_section("W18X50"), spans=spans, **fields)


def results(*beams, spec=SEAT):
    return Checklist([*CHECKS, spec]).results(beams, ASD)


def named(member, name="seat"):
    return next((check for check in member.checks if check.name == name), None)


def evaluating(function):
    return replace(SEAT, covers=dict.fromkeys(Family, function))


def test_a_new_check_runs_on_each_family_and_governs_when_it_fails():
    cellular = beam(kind="cellular", openings=Openings(diameter=18, pitch=25, first=20))
    rolled, expanded, short = results(beam(), cellular, beam(1.0, dead=0.25))
    assert [named(member).ratio for member in (rolled, expanded)] == approx([12 / 25] * 2)
    assert (short.status, short.governing, short.reason) == ("fail", "seat", "too short")


@pytest.mark.parametrize(
    ("spans", "x", "reaction"),
    [
        ((Span(start=0, end=240), Span(start=240, end=480)), 240, 1.25 * 0.1 * 240),
        ((Span(start=0, end=60, cantilever=True), Span(start=60, end=300)), 60, 0.1 * 300**2 / 2 / 240),
        ((Span(start=0, end=96, cantilever=True),), 0, 0.1 * 96),
    ],
)
def test_a_reaction_adds_the_shears_on_both_sides_of_its_support(spans, x, reaction):
    _, member = results(beam(), beam(spans=spans))
    assert (named(member).values["x"], named(member).demand) == approx((x, reaction))


def test_beams_without_its_column_are_listed_as_not_checked(monkeypatch):
    monkeypatch.setattr(coverage, "CHECKS", [SEAT])
    some, none = results(beam(), beam(None)), results(beam(None))
    assert [named(member) is None for member in (*some, *none)] == [False, True, True]
    assert "the seats of 1 of the steel beams" in coverage.not_checked(some)
    assert "the seats of steel beams" in coverage.not_checked(none)
    assert not any("seats" in entry for entry in coverage.not_checked(some[:1]))


def test_a_missing_grade_is_tried_at_its_least_and_its_most():
    checks = [named(member) for member in results(*(beam(fy=None, dead=dead) for dead in (0.1, 0.2, 0.3)))]
    assert [check.status for check in checks] == ["pass", "incomplete", "fail"]
    assert checks[1].missing == ("fy",)


def test_a_blank_force_that_it_rests_on_keeps_it_from_passing():
    zero = np.zeros((1, 3))
    forces = Forces(("U",), np.array([0.0, 120, 240]), zero, zero, np.array([[1.0, 0, np.nan]]))
    check = named(results(beam(dead=None, live=None, forces=forces))[0])
    assert (check.status, check.missing) == ("incomplete", ("shear",))


@pytest.mark.parametrize(("capacity", "status"), [(np.nan, "incomplete"), (0.0, "fail"), (-5.0, "fail")])
def test_one_place_with_no_strength_is_not_hidden_by_another_that_passes(capacity, status):
    def evaluate(c):
        strength = np.where(c.supports.x > 0, capacity, 100.0)
        return c.governing(c.supports.reaction, strength, clause="none", needs=("shear",), cause="weak", values={})

    assert named(results(beam(), spec=evaluating(evaluate))[0]).status == status


def test_the_wet_stage_runs_a_check_that_asks_for_it_and_gives_it_a_step():
    checks = Checklist([*CHECKS, replace(SEAT, wet_label="Seat")])
    (member,) = checks.results([beam(wet=0.05, construction_load=0.0)], ASD)
    assert named(member, "wet_stage").values["seat_ratio"] == approx(6 / 25)
    assert "seat_ratio" in checks["wet_stage"].step_keys


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"covers": {Family.ROLLED: seat}}, "cover or excuse expanded"),
        ({"excused": {Family.ROLLED: "both"}}, "cover or excuse rolled"),
        ({"reads": ("slab_overhung",)}, "slab_overhung"),
        ({"not_checked": None}, "not_checked"),
    ],
)
def test_an_incomplete_declaration_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        replace(SEAT, **changes)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (replace(SEAT, reads=()), "must declare slab_overhang"),
        (replace(SEAT, sheet=Sheet("Seat", "force", (Step("x", "Station"),))), "no step for Rn"),
        (evaluating(lambda c: seat(c, needs=("sheer",))), "name the forces"),
        (evaluating(lambda c: Outcome(clause="none", ratio=0.5)), "name the forces"),
        (replace(SEAT, name="shear"), "same name"),
    ],
)
def test_an_omission_stops_the_run(spec, message):
    with pytest.raises(ValueError, match=message):
        results(beam(), spec=spec)


def test_a_file_that_is_left_out_of_the_list_is_refused():
    with pytest.raises(ValueError, match="leaves out shear"):
        Checklist.of_package("deckbrace.calc.checks", *(check.name for check in CHECKS if check.name != "shear"))


def test_runs_share_no_properties():
    results(beam())[0].properties["Fy"] = 0.0
    assert results(beam())[0].properties["Fy"] == 50


def test_a_table_of_columns_has_just_those_that_it_declares():
    class Pair(Columns):
        a: Floats
        b: Floats

    pair = Pair(a=np.arange(4.0), b=np.ones(4)).take(np.array([3, 1])).take(np.array([1]))
    assert (pair.a.tolist(), pair.replace(b=np.arange(4.0) * 2).b.tolist()) == ([1.0], [2.0])
    with pytest.raises(TypeError, match="b, c"):
        Pair(a=np.ones(1), c=np.ones(1))
