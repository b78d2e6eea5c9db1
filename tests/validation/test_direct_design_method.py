"""Published examples of the direct design method, run through the product from rows of the slabs table."""

import pytest
from pytest import approx

from deckbrace.calc.concrete.equations import moments
from deckbrace.calc.units import FOOT, KPA, METRE, MM, MPA, PSF
from support.concrete_floors import beams_on, check_of, feet, from_table

CM = 10 * MM


def kip_ft(values, *keys):
    return [abs(values[key]) / FOOT for key in keys]


def column_strip(values, position):
    return abs(values[f"{position}_beam"] + values[f"{position}_column_slab"]) / FOOT


@pytest.fixture(scope="module")
def notes():
    """The course notes' Examples 16.11.1 and 16.12.1. They give no columns, bay count or loads; these are made up."""
    sizes = {"thickness": 17, "column_x": 40, "column_y": 40}
    sizes |= {"beam_x_width": 35, "beam_x_depth": 70, "beam_y_width": 30, "beam_y_depth": 60}
    return from_table(
        spans_x=(7.6 * METRE,) * 5,
        spans_y=(6 * METRE,) * 4,
        beams="all",
        dead=5 * KPA,
        live=6 * KPA,
        fc=21 * MPA,
        fy=280 * MPA,
        **{name: size * CM for name, size in sizes.items()},
    )


@pytest.mark.parametrize(("strip", "C"), [("X1-0", 4.23e5), ("X1-2", 4.76e5), ("Y1-0", 7.54e5), ("Y1-1", 8.24e5)])
def test_notes_torsion_constants(notes, strip, C):
    assert notes.moments(strip)["C"] / CM**4 == approx(C, rel=0.003)


def test_notes_stiffness_and_share(notes):
    values = notes.moments("X1-0")
    assert values["alpha_f1"] == approx(7.22, rel=0.012)
    assert values["beta_t"] == approx(0.86, rel=0.003)
    assert values["start_percent"] == approx(93.6, rel=0.001)
    assert values["column_strip_width"] == approx(3 * METRE)
    assert values["middle_strip_width"] == approx(3 * METRE)


@pytest.mark.parametrize(
    ("part", "printed"),
    [
        ("total", (-9.90, 35.26, -43.30)),
        ("beam", (-7.88, 24.37, -29.92)),
        ("column_slab", (-1.39, 4.30, -5.28)),
        ("middle", (-0.63, 6.59, -8.10)),
    ],
)
def test_notes_frame_a_in_proportion_to_the_static_moment(notes, part, printed):
    values, Mo = notes.moments("X1-0"), 43.30 / 0.70
    computed = [values[f"{position}_{part}"] / values["Mo"] * Mo for position in ("start", "mid", "end")]
    assert computed == approx(printed, rel=0.012)


def test_structurepoint_flat_plate():
    floor = from_table(
        spans_x=feet(18, 18, 18),
        spans_y=feet(14, 14, 14),
        thickness=7.0,
        column_x=16.0,
        column_y=16.0,
        dead=None,
        superimposed_dead=20 * PSF,
        live=40 * PSF,
    )
    end, inner = floor.moments("X1-0"), floor.moments("X1-1")
    assert (end["qu"] / PSF, end["ln"] / FOOT, end["column_strip_width"]) == approx((193, 16.67, 84), rel=0.003)
    totals = [*kip_ft(end, "Mo", "start_total", "mid_total", "end_total"), *kip_ft(inner, "mid_total")]
    assert totals == approx([93.82, 24.39, 48.79, 65.67, 32.84], rel=0.003)
    shares = [column_strip(end, "mid"), column_strip(end, "end"), column_strip(inner, "mid")]
    assert shares == approx([29.27, 49.25, 19.70], rel=0.003)
    middle = [*kip_ft(end, "mid_middle", "end_middle"), *kip_ft(inner, "mid_middle")]
    assert middle == approx([19.52, 16.42, 13.14], rel=0.003)
    # The example takes beta_t = 0. The product takes C from the slab within the column's width.
    percent = moments.exterior_negative_percent(end["a"], end["r"], beta_t=0.0)
    assert moments.split_across(-end["start_total"] / FOOT, percent, 0.0) == approx((0, 24.39, 0), rel=0.003)
    assert end["C"] == approx((1 - 0.63 * 7 / 16) * 7**3 * 16 / 3)


def mccormac_plate(**changes):
    grid = {"spans_x": feet(*[20] * 5), "spans_y": feet(*[16] * 5), "column_x": 16.0, "column_y": 12.0}
    return from_table(**grid, dead=110 * PSF, live=80 * PSF, fc=3.0, **changes)


def test_mccormac_16_1_thickness_of_a_plate_with_edge_beams():
    floor = mccormac_plate(thickness=7.0, slab_edge=6.0, **beams_on("edge", 12.0, 15.0))
    edge = floor.moments("X0-2")
    assert (edge["Ib"], edge["Is"], edge["alpha_f1"]) == approx((4287, 2915.5, 1.47), rel=0.003)
    for panel in (floor.panel(2, 2), floor.panel(2, 0)):
        assert check_of(panel, "slab_thickness").demand == approx(6.79, rel=0.003)


@pytest.mark.parametrize(
    ("strip", "Mo", "column", "middle"),
    [("X2-2", 181.2, (88.4, 38.1), (29.4, 25.3)), ("Y2-2", 146.2, (71.3, 30.7), (23.8, 20.5))],
)
def test_mccormac_16_3_moments(strip, Mo, column, middle):
    values = mccormac_plate(thickness=7.5).moments(strip)
    assert (values["qu"] / PSF, values["Mo"] / FOOT) == approx((260, Mo), rel=0.005)
    assert (column_strip(values, "start"), column_strip(values, "mid")) == approx(column, rel=0.005)
    assert kip_ft(values, "start_middle", "mid_middle") == approx(middle, rel=0.005)


@pytest.mark.parametrize(
    ("strip", "d", "areas"), [("X2-2", 6.5, (3.22, 1.34, 1.30, 1.30)), ("Y2-2", 6.0, (2.80, 1.16, 1.94, 1.94))]
)
def test_mccormac_16_3_steel(strip, d, areas):
    """The book prints 1.34 as 13.4, and does not raise its 1.16 to the least steel, 1.30."""
    rows = check_of(mccormac_plate(thickness=7.5).named(strip), "slab_reinforcement").rows
    sections = [rows[n] for n in (0, 1, 3, 4)]
    assert [section["d"] for section in sections] == approx([d] * 4)
    assert [section["As"] for section in sections] == approx([max(area, 1.30) for area in areas], rel=0.005)
    assert {section["bar"] for section in sections} == {"#4"}


def test_mccormac_16_4_slab_with_beams():
    """The beams' 15 in width is in a figure that was not seen; it gives the book's inertias."""
    grid = {"spans_x": feet(*[22] * 5), "spans_y": feet(*[18] * 5), "column_x": 15.0, "column_y": 15.0}
    floor = from_table(**grid, thickness=6.0, dead=100 * PSF, live=120 * PSF, fc=3.0, **beams_on("all", 15.0, 20.0))
    inner, edge, long = floor.moments("Y2-2"), floor.moments("Y0-2"), floor.moments("X2-0")
    assert [values["alpha_f1"] for values in (inner, edge, long)] == approx([3.32, 5.36, 4.06], rel=0.003)
    assert [values["Mo"] / FOOT for values in (inner, edge, long)] == approx([241, 127, 302.3], rel=0.003)
    assert inner["start_percent"] == approx(68.3, rel=0.003)
    assert kip_ft(inner, "start_beam", "start_column_slab", "start_middle") == approx([91, 16, 50], abs=0.5)
    assert check_of(floor.panel(0, 2), "slab_thickness").demand == approx(5.81, rel=0.003)


def test_mccormac_16_5_edge_column():
    grid = {"spans_x": feet(20, 20, 20), "spans_y": feet(18, 18, 18), "column_x": 15.0, "column_y": 15.0}
    floor = from_table(**grid, dead=100 * PSF, live=100 * PSF)
    values = floor.moments("X1-0")
    assert (values["qu"] / PSF, values["column_strip_width"]) == approx((280, 108), rel=0.005)
    assert kip_ft(values, "Mo", "start_total") == approx([221.5, 57.6], rel=0.005)
    assert check_of(floor.named("C0-1"), "column_moment").demand / FOOT == approx(66.45, rel=0.005)
    band = check_of(floor.named("X1-0"), "slab_reinforcement").rows[6]
    assert (band["part"], band["b"]) == ("Band at column", 39)
    assert band["Mu"] / FOOT / 66.45 == approx(0.62, rel=0.005)
