"""Floors of the slabs table, from their row to their shear checks."""

import pytest
from pytest import approx

from deckbrace.calc.base import Basis
from deckbrace.calc.units import FOOT, PSF, PSI
from support.concrete_floors import beams_on, check_of, feet, from_table, solved_table
from support.sheets import assert_sheets_add_up

SMALL = {"spans_x": feet(20, 20), "spans_y": feet(18, 18), "storey_height": 12 * FOOT}


@pytest.fixture(scope="module")
def plate():
    return solved_table(spans_x=feet(18, 18, 18), spans_y=feet(14, 14, 14), thickness=7.0, storey_height=9 * FOOT)


def test_csi_rc_pn_001():
    spans = feet(24, 24, 24)
    sizes = {"thickness": 10.0, "column_x": 12.0, "column_y": 36.0, "slab_edge": 12.0}
    found = solved_table(spans_x=spans, spans_y=spans, **sizes, dead=145 * PSF, live=80 * PSF)
    check = check_of(found.named("C1-1"), "punching_shear")
    assert (check.ratio, check.demand / PSI, check.capacity / PSI) == approx((1.21, 192, 158), rel=0.05)
    assert (found.panel(1, 1).status, found.panel(1, 1).governing) == ("fail", "punching_shear")
    assert "storey_height" in found.codes()
    assert_sheets_add_up(found.of("column"), Basis())


def test_the_direct_design_method_keeps_its_figures_with_the_plates_beside_them(plate):
    alone = from_table(spans_x=feet(18, 18, 18), spans_y=feet(14, 14, 14), thickness=7.0)
    assert {member.id for member in plate.members} == {member.id for member in alone.members}
    for strip in alone.of("strip"):
        values = plate.moments(strip.id.split("/")[-1])
        assert values.items() >= strip.checks[0].values.items()
        assert values["plate_mid_total"] == approx(values["mid_total"], rel=0.25)


def test_a_panel_takes_the_worst_of_its_columns(plate):
    columns = [check_of(plate.named(f"C{i}-{j}"), "punching_shear") for i in (0, 1) for j in (0, 1)]
    assert check_of(plate.panel(0, 0), "punching_shear").ratio == max(check.ratio for check in columns)
    assert [check.values["alpha_s"] for check in columns] == [20, 30, 30, 40]


def test_one_way_shear_is_near_that_of_statics(plate):
    qu = (1.2 * 130 + 1.6 * 60) * PSF
    assert check_of(plate.named("X1-1"), "one_way_shear").demand == approx(qu * 168 * (108 - 9 - 5.75), rel=0.12)


def test_a_column_stores_its_section_on_the_plan(plate):
    (perimeter,) = plate.named("C1-1").perimeters
    (ring,) = perimeter.lines
    xs, ys = zip(*ring, strict=True)
    assert (min(xs), max(xs), min(ys), max(ys)) == approx((204.125, 227.875, 156.125, 179.875), abs=0.01)
    assert plate.named("C0-0").perimeters[0].edges


@pytest.mark.parametrize(("analysis", "status"), [("auto", "not_required"), ("ddm", "out_of_scope")])
def test_two_spans_are_solved_as_a_plate_unless_the_table_forbids_it(analysis, status):
    found = solved_table(**SMALL, analysis=analysis)
    assert check_of(found.panel(0, 0), "ddm_limits").status == status
    assert bool(found.of("strip")) == (analysis == "auto")
    assert check_of(found.named("C1-1"), "punching_shear").ratio > 0


def test_stiff_beams_relieve_a_column_and_slight_ones_do_not():
    stiff, slight = (solved_table(**SMALL, **beams_on("all", 14.0, depth)) for depth in (24.0, 10.0))
    assert {check_of(column, "punching_shear").status for column in stiff.of("column")} == {"not_required"}
    assert all(check_of(column, "punching_shear").ratio for column in slight.of("column"))
    assert all(beam.checks[0].demand for beam in stiff.of("concrete_beam"))


def test_the_storey_is_asked_for_only_where_it_decides():
    sizes = {**SMALL, "column_x": 14.0, "column_y": 14.0, "thickness": 9.0}
    short, tall = (solved_table(**sizes | {"storey_height": height * FOOT}) for height in (8, 20))
    ratios = [check_of(each.named("C0-1"), "punching_shear").ratio for each in (short, tall)]
    between = 4.0 * (sum(ratios) / 2) ** 2  # the fc at which one passes and the other fails
    found = solved_table(**sizes | {"storey_height": None, "fc": between})
    assert check_of(found.named("C0-1"), "punching_shear").missing == ("storey_height",)
    strong = solved_table(**sizes | {"storey_height": None, "fc": 1.5 * between})
    assert check_of(strong.named("C0-1"), "punching_shear").status == "pass"


def test_a_floor_too_large_to_solve_keeps_its_moments_and_does_not_pass():
    found = solved_table(spans_x=feet(*[20] * 40), spans_y=feet(*[18] * 40))
    assert {panel.status for panel in found.of("panel")} == {"incomplete"}
    assert "floor_unsolved" in found.codes()
    assert found.moments("X1-1")["Mo"] > 0
