"""AISC 360 Commentary I7. A 3/4 in stud, weak, alone in a rib has Qn = 0.6 x 0.4418 x 65 = 17.23 kip."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.columns import BeamRow
from deckbrace.calc.errors import InputError
from deckbrace.calc.members import Beam, Deck, Forces, Span, Studs
from deckbrace.calc.sections import find_section
from support.frames import TOP, Building, area, assembled, row
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import BARE, COLLECTOR, DECK, ON_DECK, ROOF, STUD, Checked, uniform

QN = 0.6 * math.pi * 0.75**2 / 4 * 65
NAME = "collector_studs"


def axial(*points):
    return [(x, force, 0, 0) for x, force in points]


def rising(force):
    return axial((0, 0), (12, force / 2), (24, force))


@pytest.mark.parametrize(("method", "share"), [("lrfd", 0.65), ("asd", 1 / 2.31)])
def test_the_change_of_force_is_held_against_all_the_studs(method, share):
    found = Checked(COLLECTOR, DECK, axial((0, 20), (12, 70), (24, 120)), method=method)[NAME]
    assert (found.status, found.demand, found.capacity) == ("pass", approx(100), approx(share * 24 * QN))


def test_a_force_that_passes_through_loads_no_studs():
    assert Checked(COLLECTOR, DECK, uniform(24, compression=250))[NAME].status == "not_required"


def test_too_few_studs_fail_and_more_cure_it():
    run = Checked(ON_DECK | STUD | {"studs": 8}, DECK, rising(150))
    assert (run[NAME].status, run[NAME].ratio) == ("fail", approx(150 / (0.65 * 8 * QN)))
    # 14 carry the force, but it takes 16 for a quarter of 50 x 10.3 kip in each half.
    assert next(fix.changes["studs"] for fix in run.member.fixes if fix.kind == "studs") == 16


@pytest.mark.parametrize(
    ("points", "demand"),
    [
        ([(0, 0), (6, 0), (6, 30), (12, 30), (12, 60), (18, 60), (18, 90), (24, 90)], 90),  # a mesh
        ([(0, 0), (12, 40), (12, -40), (24, 0)], 80),  # a chevron
        ([(0, 0), (12, 0), (12, 200), (24, 200)], 0),  # one member
        ([(0, 0), (12, 50), (24, 0)], 100),  # a chord
    ],
)
def test_what_the_deck_delivers(points, demand):
    assert Checked(COLLECTOR, DECK, axial(*points))[NAME].demand == approx(demand)


@pytest.mark.parametrize(("braced", "status"), [(True, "not_required"), (False, "incomplete")])
def test_a_jump_in_a_model_is_excused_by_a_brace(braced, status):
    building = Building().columns((0, 0), (24, 0)).beam("B", (0, 0), (24, 0), "W18X35").slab(area(-1, -5, 25, 5))
    if braced:
        building.brace((0, 0, 0), (12, 0, TOP - 9))
    beam = assembled(building, [row("B", fy=50, studs=(8,), stud_diameter=0.75, stud_height=5)])[0]["B"]
    still = np.zeros((1, 4))
    forces = Forces(("E",), np.array([0.0, 144, 144, 288]), np.array([[0.0, 0, 150, 150]]), still, still)
    (member,) = check_beams([beam.model_copy(update={"forces": forces, "doubts": ()})], Basis())
    assert next(check for check in member.checks if check.name == NAME).status == status


@pytest.mark.parametrize(
    ("beam", "deck", "forces", "status"),
    [
        (ON_DECK, DECK, rising(4), None),
        (BARE, None, rising(40), None),
        (ON_DECK, DECK, rising(40), "incomplete"),
        (ON_DECK | {"studs": 0}, DECK, rising(40), "fail"),
        (ON_DECK | STUD | {"studs": 8}, DECK, rising(40), "out_of_scope"),
        (ON_DECK, ROOF, rising(40), "not_required"),
        (ON_DECK | {"diaphragm_shear": 1}, ROOF, uniform(24), "out_of_scope"),
        (BARE | {"diaphragm_shear": 1}, None, uniform(24), "incomplete"),
        (COLLECTOR | {"compression": 250}, DECK, uniform(24), "pass"),
        (COLLECTOR | {"compression": 280}, DECK, uniform(24), "incomplete"),
        (COLLECTOR | {"compression": 280, "diaphragm_shear": 0}, DECK, uniform(24), "not_required"),
        (COLLECTOR | {"diaphragm_shear": 0}, DECK, rising(400), "fail"),
        (COLLECTOR | {"diaphragm_shear": 15}, DECK, None, "fail"),
    ],
)
def test_verdicts(beam, deck, forces, status):
    found = Checked(beam, deck, forces).checks.get(NAME)
    assert (found and found.status) == status


def test_a_stated_shear_is_also_an_axial_force():
    # The shear of Design Example III-1.
    run = Checked(COLLECTOR | {"diaphragm_shear": 0.811, "dead": 0.5, "live": 0.5}, DECK)
    assert (run[NAME].status, run[NAME].demand, run["catb"].demand) == ("pass", approx(19.464), approx(19.464))
    assert run.member.reactions[0].tension == approx(19.464)


def test_pounds_under_a_header_in_kips_are_refused():
    with pytest.raises(InputError, match="diaphragm_shear"):
        Checked(COLLECTOR | {"diaphragm_shear": 811}, DECK)


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_random_collectors_agree_with_a_scalar_calculation(method):
    draw, beams, expected = random.Random(7), [], []
    for number in range(300):
        feet, fc, diameter = draw.randint(20, 40), draw.uniform(3, 5), draw.choice((0.625, 0.75))
        count, first, change = 2 * draw.randint(4, feet // 2), draw.uniform(-90, 90), draw.uniform(15, 300)
        flow = draw.choice((None, draw.uniform(0.01, 1)))
        deck = Deck(
            kind="composite", total_depth=6, rib_depth=3, rib_width=6, rib_pitch=12, fc=fc, density=145 / 1728e3
        )
        studs = Studs(counts=(count,), diameter=diameter, height=5, position="strong")
        span = Span(start=0, end=12 * feet, deck=deck, deck_direction="perpendicular", studs=studs)
        shares, still = np.linspace(0, 1, 5), np.zeros((1, 5))
        forces = Forces(("E",), 12 * feet * shares, first + draw.choice((-1, 1)) * change * shares[None], still, still)
        fields = {"row": BeamRow(diaphragm_shear=flow), "spans": (span,), "forces": forces, "fy": 50}
        beams.append(Beam(identity=Identity(id=str(number)), section=find_section("W18X35"), **fields))
        shank = math.pi * diameter**2 / 4
        each = min(0.5 * shank * math.sqrt(fc * 145**1.5 * math.sqrt(fc)), 0.75 * shank * 65)
        expected.append(
            max(change, 12 * feet * (flow or 0)) / (count * each * (0.65 if method == "lrfd" else 1 / 2.31))
        )
    members = check_beams(beams, Basis(method=method))
    assert [check.ratio for m in members for check in m.checks if check.name == NAME] == approx(expected, rel=1e-5)


def test_its_sheet_adds_up():
    reached = set()
    for method in ("lrfd", "asd"):
        for beam in (COLLECTOR, COLLECTOR | {"diaphragm_shear": 3}):
            run = Checked(beam, DECK, rising(50), method=method).results
            reached |= assert_sheets_add_up(run.members, run.basis, [NAME])
    assert_every_step_reached(reached, [NAME])
