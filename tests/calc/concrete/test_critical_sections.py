"""The geometry of critical sections, against figures worked from the plan."""

import math

import pytest
import shapely
from pytest import approx

from deckbrace.calc.concrete.checks.one_way_shear import ShearCut, check_one_way
from deckbrace.calc.concrete.checks.punching_shear import check_punching
from deckbrace.calc.concrete.panel_grid import SlabSpec
from deckbrace.calc.concrete.punching.critical_section import DeeperPart, critical_sections
from deckbrace.calc.concrete.punching.joint import JointForces, PunchedSupport
from deckbrace.calc.units import PCF, PSF, PSI

COLUMN, WHOLE = shapely.box(-10, -10, 10, 10), shapely.box(-900, -900, 900, 900)
SLAB = SlabSpec(9.5, 150 * PSF, 50 * PSF, 4.0, 60.0)  # d = 8, with #6 bars


def punched(reaction, moments=(0.0, 0.0), slab=SLAB, code="318-14", plan=WHOLE):
    return check_punching(PunchedSupport("column", COLUMN, slab, plan), [JointForces("", reaction, moments, 0)], code)


@pytest.mark.parametrize(("overhang", "lengths"), [(0, [76]), (3, [82]), (10, [112, 96]), (30, [112])])
def test_an_overhang_gives_the_closed_section_and_any_shorter_one(overhang, lengths):
    sections = critical_sections(COLUMN, 8.0, shapely.box(-10 - overhang, -900, 900, 900))
    assert [section.b0 for section in sections] == approx(lengths, abs=0.01)
    assert sections[-1].sides == (4 if overhang == 30 else 3)


def test_a_re_entrant_corner_loses_its_quarter():
    (section,) = critical_sections(COLUMN, 8.0, WHOLE - shapely.box(10, 10, 999, 999))
    assert section.b0 == approx(112 - 8, abs=0.01)


def test_an_opening_takes_what_lies_between_its_tangents():
    hole = shapely.box(28, -8, 44, 8)
    section = critical_sections(COLUMN, 8.0, WHOLE - hole, [hole])[0]
    assert section.b0 == approx(112 - 16 * 14 / 28)
    assert section.centroid == approx((-8 * 14 / 104, 0))


def test_a_beams_web_deepens_the_part_that_crosses_it():
    (section,) = critical_sections(COLUMN, 8.0, WHOLE, deeper=[DeeperPart(shapely.box(-99, -6, 99, 6), 10.0)])
    assert (section.b0, section.area) == approx((112, 112 * 8 + 24 * 10))


def test_a_column_with_slab_on_one_side_only_is_not_passed():
    assert punched(1.0, plan=shapely.box(-10, -10, 900, 10)).check.status == "out_of_scope"


def test_both_moments_act_together():
    J = 8 * 28**3 / 6 + 28 * 8**3 / 6 + 8 * 28**3 / 2
    found = punched(100.0, (500.0, -300.0))
    assert found.check.demand == approx(100 / 896 + 0.4 * 800 * 14 / J)
    assert found.peak == approx((14, -14))


@pytest.mark.parametrize(
    ("stress", "words"), [(5.0, "stirrups or headed studs"), (7.0, "studs but not stirrups"), (9.0, "too thin even")]
)
def test_a_failure_says_what_would_cure_it(stress, words):
    reaction = 0.75 * stress * math.sqrt(4000) * PSI * 896
    check = punched(reaction).check
    assert (check.status, check.ratio) == ("fail", approx(stress / 4))
    assert words in check.reason
    assert punched(reaction, slab=SLAB._replace(h=check.values["h_needed"])).check.ratio <= 1


def test_the_size_effect_is_of_318_19_only():
    thick = SLAB._replace(h=21.75, dead=400 * PSF)  # d = 20
    assert punched(100.0, slab=thick, code="318-19").check.capacity / PSI == approx(189.74 * (2 / 3) ** 0.5, rel=1e-4)
    assert punched(100.0, slab=thick).check.capacity / PSI == approx(189.74, rel=1e-4)


@pytest.mark.parametrize(("reaction", "status"), [(120.0, "pass"), (200.0, "incomplete"), (300.0, "fail")])
def test_a_missing_strength_is_bracketed(reaction, status):
    assert punched(reaction, slab=SLAB._replace(fc=None)).check.status == status


def test_lightweight_and_very_strong_concrete():
    assert punched(1.0, slab=SLAB._replace(density=110 * PCF)).check.capacity / PSI == approx(0.75 * 189.74, rel=1e-4)
    assert punched(1.0, slab=SLAB._replace(fc=14.0)).check.capacity / PSI == approx(300)


def test_a_force_that_is_no_number_does_not_pass():
    assert punched(math.nan).check.status == "out_of_scope"


def test_one_way_shear_in_both_editions():
    slab, cut = SLAB._replace(h=7.0), ShearCut("start", 20.0, 168.0, 7.0, 0.003 * 168 * 5.75)
    older, newer = (check_one_way([cut], slab, code).capacity for code in ("318-14", "318-19"))
    assert older == approx(91.64, rel=1e-3)  # StructurePoint's flat plate
    assert newer / older == approx(4 * 0.003 ** (1 / 3))


def test_a_section_that_would_run_out_to_one_straight_side_is_left_to_one_way_shear():
    sections = critical_sections(COLUMN, 8.0, shapely.box(-10, -20, 900, 20))
    assert sections[0].b0 == approx(76, abs=0.01)
    assert all(section.sides > 1 for section in sections)
