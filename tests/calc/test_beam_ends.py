"""Reactions, and AISC 360 J10 at supports and posts."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from deckbrace.adapters.ifc.write import checked_model
from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.columns import BeamRow
from deckbrace.calc.contacts import BeamContacts
from deckbrace.calc.members import Beam, Forces, Reading, Span
from deckbrace.calc.sections import aisc_sections, find_section
from deckbrace.calc.steel.concentrated import flange_bending
from deckbrace.pipeline import check
from support.frames import TOP, Building, assembled, row
from support.ifc_text import IfcText
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import BARE, CELLULAR, COLLECTOR, DECK, Checked, tables, uniform
from support.written import opened, values

WEB = ("web_yielding", "web_crippling")
SOFFIT = TOP - 15.7
ONE_SPAN = (Span(start=0, end=288),)


def of(member, name):
    return next(check for check in member.checks if check.name == name)


def made(section="W18X35", spans=ONE_SPAN, row=None, **fields):
    shape = find_section(section)
    return Beam(identity=Identity(id="B"), section=shape, spans=spans, row=BeamRow(**row or {}), **{"fy": 50} | fields)


def point_load(load, at, length=288.0):
    left = load * (1 - at / length)
    diagrams = ([0, 0, 0, 0], [0, left * at, left * at, 0], [left, left, left - load, left - load])
    return Forces(("U",), np.array([0, at, at, length]), *(np.array([each], dtype=float) for each in diagrams))


@pytest.mark.parametrize("sign", [1, -1])
def test_reactions_reach_the_supports_from_stations_that_stop_short(sign):
    def case(w, axial):
        return [(x, axial + x, w * x * (24 - x) / 2, sign * w * (12 - x)) for x in (1, 6, 12, 18, 23)]

    first, last = Checked(BARE, forces={"down": case(2, 10), "up": case(-0.5, -40)}).member.reactions
    assert (first.x, first.shear, first.uplift, first.compression, first.tension) == approx((0, 24, 6, 11, 39))
    assert (last.x, last.shear, last.uplift, last.compression, last.tension) == approx((288, 24, 6, 33, 17))
    assert first.doubt is None


def test_an_overhang_lifts_the_far_support():
    spans = (Span(start=0, end=120), Span(start=120, end=300, cantilever=True))
    back, prop = check_beams([made(spans=spans, dead=0.1, live=0.0)], Basis())[0].reactions
    # 1.4 x 0.1 x 300 = 42 kip, acting 150 in along.
    assert (back.uplift, prop.x, prop.shear, prop.uplift) == approx((10.5, 120, 52.5, 0))


def test_unknown_reactions_say_so():
    for beam in (BARE, BARE | {"section": "L4X4X1/4"}):
        reactions = Checked(beam).member.reactions
        assert [(each.shear, bool(each.doubt)) for each in reactions] == [(None, True)] * 2


def test_reactions_take_the_worst_reading():
    readings = (Reading("the other account", (), point_load(60, 72)),)
    first, last = check_beams([made(forces=point_load(40, 144), readings=readings)], Basis())[0].reactions
    assert (first.shear, last.shear, last.doubt) == (45, 20, None)
    assert "the other account" in first.doubt


@pytest.mark.parametrize(("length", "published"), [(0.68, (424, 668)), (1.5, (458, 719))])
def test_the_seismic_design_manuals_w14x176(length, published):
    spans = (Span(start=0, end=288),)
    contacts = BeamContacts(connections=(0.0, 1.0), posts=(0.5,))
    beam = made("W14X176", spans, {"bearing_length": length}, forces=point_load(100, 144), contacts=contacts)
    (member,) = check_beams([beam], Basis())
    assert [of(member, name).capacity for name in WEB] == approx(published, rel=0.002)


@pytest.mark.parametrize(("name", "length"), [("web_yielding", 2.84), ("web_crippling", 6.18)])
def test_the_bearing_lengths_of_design_example_ii_a_14_carry_its_reaction(name, length):
    seated = Checked(BARE | {"section": "W21X68", "bearing_length": length}, forces=uniform(24, 100))
    assert seated[name].capacity == approx(125, rel=0.002)


def framed(building, name="*", **values):
    rows = [row(name, bearing_length=4.0, fy=50, dead=0.1, live=0.1, **values)]
    beam = assembled(building, rows)[0]["B"]
    return of(check_beams([beam], Basis())[0], "web_crippling")


def on_columns(top):
    return Building().columns((0, 0), (20, 0), top=top).beam("B", (0, 0), (20, 0))


def test_it_is_checked_only_where_the_beam_is_seated_or_its_own_row_says_so():
    assert framed(on_columns(TOP)).status == "not_required"
    assert framed(on_columns(TOP), "B").demand == framed(on_columns(SOFFIT)).demand == approx(2.8 * 0.1 * 120)


@pytest.mark.parametrize(("top", "status"), [(TOP, "not_required"), (SOFFIT, "pass")])
def test_a_beam_on_girders_is_seated_if_it_lies_over_them(top, status):
    building = Building().beam("B", (0, 0), (20, 0))
    for x in (0, 20):
        building.columns((x, -10), (x, 10), top=top).beam(f"G{x}", (x, -10), (x, 10), top=top)
    assert framed(building).status == status


@pytest.mark.parametrize(("top", "status"), [(TOP, "not_required"), (SOFFIT, "pass")])
def test_a_girder_bears_the_beams_that_sit_on_it(top, status):
    building = Building().beam("J", (0, 0), (20, 0))
    for name, x in (("B", 0), ("G", 20)):
        building.columns((x, -10), (x, 10), top=top).beam(name, (x, -10), (x, 10), top=top)
    beam = assembled(building, [row("*", bearing_length=4.0, fy=50)])[0]["B"]
    found = of(check_beams([beam.model_copy(update={"forces": point_load(30, 120, 240)})], Basis())[0], "web_crippling")
    assert found.status == status
    assert status == "not_required" or (found.values["x"], found.demand) == approx((120, 30))


def test_a_beam_on_the_flange_does_not_take_the_place_of_a_stated_post():
    stated = {"bearing_length": 4.0, "post_load": 30.0}
    beam = made(row=stated, forces=point_load(40, 144), contacts=BeamContacts(seats=(0.5,)))
    assert of(check_beams([beam], Basis())[0], "web_crippling").demand == approx(20 + 30)


def test_flange_bending_of_the_seismic_design_manuals_w14x176():
    assert 0.9 * flange_bending(50, 1.31, 144) == approx(483, rel=0.002)


@pytest.mark.parametrize(("uplift", "status"), [(25, "pass"), (26, "out_of_scope")])
def test_uplift_at_a_seat_may_bend_the_flange(uplift, status):
    # 0.9 x 6.25 x 50 x 0.425^2 / 2 = 25.4 kip
    assert Checked(BARE | {"bearing_length": 6}, forces=uniform(24, -6 * uplift))["web_yielding"].status == status


def test_a_channel_bears_on_its_web_and_a_tube_is_not_covered():
    channel, tube = (
        Checked(BARE | {"section": name, "bearing_length": 4}, forces=uniform(24, 50))
        for name in ("C15X33.9", "HSS12X6X1/4")
    )
    # d = 15, tw = 0.4, tf = 0.65 and k = 1.44
    assert [channel[name].capacity for name in WEB] == approx((152.0, 104.5), rel=0.002)
    assert {tube[name].status for name in WEB} == {"out_of_scope"}


def test_a_column_over_a_support_needs_its_load():
    building = on_columns(SOFFIT).columns((0, 0), bottom=TOP, top=2 * TOP)
    assert (framed(building).status, framed(building).missing) == ("incomplete", ("post_load",))
    assert (framed(building, post_load=50.0).status, framed(building, post_load=50.0).demand) == ("fail", approx(83.6))


def test_a_post_in_the_span_is_found():
    found = framed(on_columns(TOP).columns((5, 0), bottom=TOP, top=2 * TOP), post_load=30.0)
    assert (found.values["x"], found.demand) == approx((60, 30), abs=0.01)


def test_a_post_load_that_the_forces_lack_cannot_pass():
    assert (framed(on_columns(TOP), post_load=30.0).status, framed(on_columns(TOP), post_load=300.0).status) == (
        "incomplete",
        "fail",
    )


def test_shears_typed_as_magnitudes_still_show_a_post():
    forces = point_load(100, 144)
    forces.shear[:] = 50
    beam = made(row={"bearing_length": 4}, forces=forces, contacts=BeamContacts((0.0, 1.0), (0.5,)))
    (member,) = check_beams([beam], Basis())
    assert (of(member, "web_yielding").demand, member.reactions[1].uplift) == (100, 0)


def test_a_stub_past_the_support_does_not_hide_the_reaction():
    forces = [(0, 0, 0, -0.01), (0.5, 0, 0, -1), (0.5, 0, 0, 23.5), (12.25, 0, 138, 0), (24, 0, 0, -23.5)]
    assert Checked(BARE, forces=forces).member.reactions[0].shear == approx(23.5)


def test_the_checked_model_holds_the_schedule(tmp_path):
    ifc = IfcText()
    ifc.beam(ifc.along_x(ifc.i_profile()), tag="B")
    path, beam = ifc.save(tmp_path), {"length": 20, "dead": 1, "live": 1, "compression": 10}
    results = check(path, *tables(tmp_path, beam))
    model = opened(checked_model(path, path.name, results))
    written = values(model.by_type("IfcBeam")[0])
    assert (written["Start_Shear"], written["End_Compression"]) == approx((28 * 4448.2, 10 * 4448.2), rel=1e-4)


def test_an_opening_just_past_the_bearing_is_within_its_reach():
    # The first opening starts 4.47 in along, and 2.5 k is 1.31 in.
    statuses = [Checked(CELLULAR | {"bearing_length": lb})["web_yielding"].status for lb in (6, 7)]
    assert statuses == ["pass", "out_of_scope"]


def test_the_wet_stage_bears_too():
    run = Checked(COLLECTOR | {"bearing_length": 3, "wet": 0.6, "dead": 0.8, "live": 1}, DECK)
    assert run["wet_stage"].values["web_yielding_ratio"] == approx((1.2 * 0.6 + 1.6 * 0.2) * 12 / 76.01, rel=1e-3)


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_random_beams_agree_with_a_scalar_calculation(method):
    draw, shapes = random.Random(3), [s for s in aisc_sections() if s.name.startswith("W")]
    beams, expected = [], []
    for _ in range(300):
        s, fy, lb = draw.choice(shapes), draw.choice((36, 50)), draw.uniform(2, 14)
        load, at, seated = draw.uniform(20, 300), draw.choice((draw.uniform(7, 40), 144)), draw.random() < 0.5
        contacts = BeamContacts(() if seated else (0.0, 1.0), (at / 288,))
        beams.append(made(s.name, row={"bearing_length": lb}, fy=fy, forces=point_load(load, at), contacts=contacts))
        yields, cripples = [], []
        for force, x in [(load, at)] + [(load * (1 - at / 288), 0)] * seated:
            yields.append(force / (fy * s.tw * ((5 if x > s.d else 2.5) * s.k + lb)))
            term = 4 * lb / s.d - 0.2 if x < s.d / 2 and lb > 0.2 * s.d else 3 * lb / s.d
            strength = s.tw**2 * (1 + term * (s.tw / s.tf) ** 1.5) * math.sqrt(29000 * fy * s.tf / s.tw)
            cripples.append(force / strength / (0.4 if x < s.d / 2 else 0.8))
        factors = (1.0, 1 / 0.75) if method == "lrfd" else (1.5, 2.0)
        expected.append((max(yields) * factors[0], max(cripples) * factors[1], load * at / 288))
    for member, figures in zip(check_beams(beams, Basis(method=method)), expected, strict=True):
        for name, ratio in zip(WEB, figures, strict=False):
            assert of(member, name).status == "out_of_scope" or of(member, name).ratio == approx(ratio)
        assert member.reactions[1].shear == approx(figures[2], rel=1e-4)


def test_the_crippling_sheet_adds_up():
    reached = set()
    for method in ("lrfd", "asd"):
        basis, contacts = Basis(method=method), BeamContacts((0.0, 1.0), (0.5,))
        members = [Checked(BARE | {"bearing_length": n}, forces=uniform(24, 100), method=method).member for n in (3, 6)]
        members += check_beams([made(row={"bearing_length": 4}, forces=point_load(40, 144), contacts=contacts)], basis)
        reached |= assert_sheets_add_up(members, basis, WEB)
    assert_every_step_reached(reached, WEB)
