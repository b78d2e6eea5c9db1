"""Reduced beam sections, from the solid to the verdict."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.contacts import FlangeCut
from deckbrace.calc.members import Beam, Forces, Span
from deckbrace.calc.sections import aisc_sections, find_section
from deckbrace.pipeline import check
from support.ifc_text import IfcText, i_outline, loft_faces
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import tables

NAME = "reduced_section"
W24X76 = {"d": 23.9, "bf": 8.99, "tw": 0.44, "tf": 0.68}
CLEAR = 344.8


def of(member, name=NAME):
    return next(check for check in member.checks if check.name == name)


def cut_solid(ifc, length=CLEAR, a=5.5, b=18.0, c=2.0, sides=(1, -1)):
    radius = (4 * c**2 + b**2) / (8 * c)
    circle = ifc.profile("IfcCircleProfileDef", radius)
    cutters = [
        ifc.extrusion(circle, 40, ifc.axes((x, side * (8.99 / 2 - c + radius), -20)))
        for x in (a + b / 2, length - a - b / 2)
        for side in sides
    ]
    return ifc.cut(ifc.along_x(ifc.i_profile(**W24X76), length), *cutters)


def meshed_solid(ifc, length):
    half = [(0, 0), (5.5, 0), (10, 1.5), (14.5, 2), (19, 1.5), (23.5, 0)]
    places = half + [(length - x, c) for x, c in reversed(half)]
    rings = [[(x, y, z) for y, z in i_outline(**W24X76 | {"bf": 8.99 - 2 * c})] for x, c in places]
    return ifc.brep(loft_faces(*rings))


@pytest.mark.parametrize("length", [150, 200, CLEAR, 480])
@pytest.mark.parametrize("solid", [cut_solid, meshed_solid])
def test_the_cuts_are_measured(solid, length, tmp_path):
    ifc = IfcText()
    ifc.beam(solid(ifc, length))
    frame = ifc.frame(tmp_path)
    assert (frame.irregular, frame.plates.bf) == (None, approx(8.99, abs=0.01))
    assert [each.x for each in frame.flange_cuts] == approx([14.5, length - 14.5], abs=0.3)
    assert [(each.length, each.depth) for each in frame.flange_cuts] == [approx((18, 2), rel=0.03)] * 2


def test_a_flange_that_is_trimmed_to_the_end_is_a_cope(tmp_path):
    ifc = IfcText()
    trims = [ifc.block((-1, y, -20), (8, y + 5, 20)) for y in (2, -7)]
    ifc.beam(ifc.cut(ifc.along_x(ifc.i_profile(**W24X76)), *trims))
    assert ifc.frame(tmp_path).flange_cuts == ()


def test_a_modelled_beam_cannot_pass_on_its_full_section(tmp_path):
    ifc = IfcText()
    ifc.beam(cut_solid(ifc), tag="B")
    feet, beam = CLEAR / 12, {"id": "*", "fy": 50, "unbraced_length": 0, "torsional_length": 4}
    forces = [(share * feet, 0, 650 * (2 * share - 1), 1300 / feet) for share in (0, 0.5, 1)]
    (member,) = check(ifc.save(tmp_path), *tables(tmp_path, beam | {"length": feet}, forces=forces)).members
    assert of(member, "flexure").status == "pass", of(member, "flexure").reason
    assert of(member).status == "fail"
    # The solid has no fillets: Z = (8.99 - 4) x 0.68 x 23.22 + 0.44 x 22.54^2 / 4 = 134.7 in3.
    assert of(member).ratio == approx(7800 * (1 - 29 / CLEAR) / (45 * 134.7), rel=0.002)


def swaying(section, moment, cut, axial=0.0, w=0.0, length=CLEAR):
    x = np.linspace(0, length, 5)
    diagrams = (
        axial + 0 * x,
        moment * (2 * x / length - 1) + w * x * (length - x) / 2,
        2 * moment / length + w * (length / 2 - x),
    )
    cuts = tuple(FlangeCut(at, 14.5, 18.0, cut) for at in (14.5, length - 14.5))
    fields = {"spans": (Span(start=0, end=length),), "forces": Forces(("E",), x, *(each[None] for each in diagrams))}
    return Beam(identity=Identity(id="B"), section=section, fy=50, flange_cuts=cuts, **fields)


def test_example_4_3_6_of_the_seismic_design_manual():
    values = of(check_beams([swaying(find_section("W24X76"), 3000, 2.0, w=1.31 / 12)], Basis())[0]).values
    published = {"Z_rbs": 137, "Mpr": 8670, "Sh": 14.5, "Lh": 316, "V_rbs": 72.1, "Mf": 9720, "Mpe": 11000}
    assert {name: values[name] for name in published} == approx(published, rel=0.003)


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_random_beams_agree_with_a_scalar_calculation(method):
    draw, shapes = random.Random(5), [s for s in aisc_sections() if s.name.startswith("W") and s.d > 16]
    factor, alpha = (0.9, 1.0) if method == "lrfd" else (1 / 1.67, 1.6)
    beams, expected = [], []
    for _ in range(300):
        s = draw.choice(shapes)
        c, moment, axial = draw.uniform(0.1, 0.25) * s.bf, draw.uniform(5, 45) * s.Zx, draw.uniform(-12, 12) * s.A
        beams.append(swaying(s, moment, c, axial))
        pushed = abs(axial) / (factor * 50 * (s.A - 4 * c * s.tf))
        bent = moment * (1 - 29 / CLEAR) / (factor * 50 * (s.Zx - 2 * c * s.tf * (s.d - s.tf)))
        bent /= 1 - alpha * max(axial, 0) * CLEAR**2 / (math.pi**2 * 29000 * s.Ix)
        expected.append(bent * 8 / 9 / (1 - pushed) if pushed >= 0.2 else bent / (1 - pushed / 2))
    assert [of(member).ratio for member in check_beams(beams, Basis(method=method))] == approx(expected, rel=1e-5)


def test_its_sheet_adds_up():
    reached = set()
    for basis in (Basis(), Basis(method="asd")):
        beams = [swaying(find_section("W24X76"), 2000, 2.0, axial) for axial in (0, 200)]
        reached |= assert_sheets_add_up(check_beams(beams, basis), basis, [NAME])
    assert_every_step_reached(reached, [NAME])
