import math

import pytest
from pytest import approx

from deckbrace.adapters.tables import read_tables
from deckbrace.calc.errors import InputError
from deckbrace.calc.units import PCF, PSF
from support.concrete_floors import LOADS, Outcome, beams_on, check_of, feet, floor_row, from_table, row

QU = (1.2 * 130 + 1.6 * 60) * PSF


def test_a_floor_has_its_panels_strips_and_columns():
    floor = from_table()
    assert [len(floor.of(kind)) for kind in ("panel", "strip", "column", "concrete_beam")] == [12, 31, 20, 0]
    assert len({member.id for member in floor.members}) == len(floor.members)
    assert {member.status for member in floor.of("panel") + floor.of("strip")} == {"pass"}
    assert floor.panel(1, 0).outline == ((240, 0), (480, 0), (480, 216), (240, 216))
    assert floor.panel(1, 0).start == (360, 108, 0)
    strip = floor.named("Y2-1")
    assert [strip.inputs[name].value for name in ("direction", "line", "span")] == ["y", 2, 1]
    assert (strip.start, strip.end, strip.parent) == ((480, 216, 0), (480, 432, 0), "F/P1-1")
    assert not floor.rows.unused()


def test_frame_widths():
    floor = from_table(spans_y=feet(18, 22, 18), slab_edge=20.0)
    assert floor.moments("X0-0")["Mo"] == approx(QU * (108 + 20) * 222**2 / 8)
    assert floor.moments("X1-0")["Mo"] == approx(QU * 240 * 222**2 / 8)
    assert floor.moments("X1-0")["column_strip_width"] == approx(216 / 4 + 240 / 4)
    assert floor.moments("X0-0")["r"] == approx(0.9)


@pytest.mark.parametrize(
    ("beams", "shares"), [("none", (0.26, 0.52, 0.7)), ("edge", (0.3, 0.5, 0.7)), ("all", (0.16, 0.57, 0.7))]
)
def test_end_span_coefficients(beams, shares):
    floor = from_table(**beams_on(beams))
    for strip, order in (("X1-0", 1), ("X0-0", 1), ("Y2-2", -1)):
        values = floor.moments(strip)
        assert [abs(values[f"{at}_total"]) / values["Mo"] for at in ("start", "mid", "end")] == approx(shares[::order])


def test_a_shared_support_is_reinforced_for_the_larger_moment():
    floor = from_table()
    end, inner = floor.moments("X1-0"), floor.moments("X1-1")
    assert inner["start_total"] == approx(-0.65 * inner["Mo"])
    assert check_of(floor.named("X1-1"), "slab_reinforcement").rows[0]["Mu"] == approx(0.75 * 0.70 * end["Mo"])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spans_y": feet(18, 18)}, "limit 1, three continuous spans: only 2 spans along y"),
        ({"spans_x": feet(20, 32, 20)}, "limit 2, successive spans: spans along x differ by 37.5%"),
        ({"spans_y": feet(8, 8, 8)}, "limit 3, panel aspect ratio: the long span is 2.5 times"),
        ({"live": 390 * PSF}, "limit 6, live to dead load: the live load is 3 times"),
        ({**beams_on("all"), "beam_x_depth": 60.0}, "limit 7, relative beam stiffness"),
    ],
)
def test_a_broken_limit_is_named_and_no_moments_are_offered(changes, words):
    floor = from_table(**changes)
    assert {(member.kind, member.status) for member in floor.members} == {("panel", "out_of_scope")}
    assert all(words in panel.reason and len(panel.checks) == 1 for panel in floor.members)
    assert len(floor.members[0].checks[0].rows) == 7


def test_limits_that_are_met_exactly_are_met():
    assert not from_table(spans_x=feet(20, 30, 20), spans_y=feet(15, 15, 15), live=260 * PSF).refused()


def test_a_short_odd_bay_leaves_the_regular_part_in():
    floor = from_table(spans_x=feet(20, 20, 20, 20, 10))
    assert floor.refused() == {"P4-0", "P4-1", "P4-2"}
    last = floor.moments("X1-3")
    assert [last[f"{at}_k"] for at in ("start", "mid", "end")] == [0.70, 0.52, 0.65]
    assert floor.moments("Y4-1")["l2"] == approx(180)
    assert check_of(floor.named("C4-1"), "column_moment").status == "out_of_scope"


def test_a_long_odd_bay_sets_the_steel_at_the_support_it_shares():
    floor = from_table(spans_x=feet(20, 20, 20, 34))
    assert floor.refused() == {"P3-0", "P3-1", "P3-2"}
    beyond = 0.75 * QU * 216 * (408 - 18) ** 2 / 8
    assert check_of(floor.named("X1-2"), "slab_reinforcement").rows[2]["Mu"] == approx(0.75 * beyond)
    assert "irregular" in check_of(floor.named("X1-2"), "moment_distribution").reason


def test_two_spans_left_by_an_odd_bay_are_not_enough():
    floor = from_table(spans_x=feet(24, 24, 30), spans_y=feet(14, 14, 14))
    assert len(floor.refused()) == 9
    assert "only 2 spans along x before a panel outside the method" in floor.panel(0, 0).reason


def test_a_long_slab_edge_is_a_cantilever():
    floor = from_table(slab_edge=84.0)
    assert {"P1-1", "P2-1"} == {f"P{i}-{j}" for i in range(4) for j in range(3)} - floor.refused()
    assert "cantilever" in floor.panel(0, 0).reason


def test_without_loads_the_shares_are_still_reported():
    floor = from_table(dead=None, live=None, **beams_on("all"))
    assert {member.status for member in floor.members} == {"incomplete"}
    check = check_of(floor.named("X1-0"), "moment_distribution")
    assert check.missing == ("dead", "live")
    assert check.values["Mo"] is None and check.values["mid_total"] is None
    loaded = from_table(**beams_on("all")).moments("X1-0")
    assert all(check.values[key] == loaded[key] for key in ("alpha_f1", "beta_t", "start_percent", "mid_percent"))


def test_a_beam_takes_its_share_and_its_stem_but_is_not_called_verified():
    floor = from_table(**beams_on("all"))
    beam = floor.named("BX1-0")
    stem = 1.2 * 150 * PCF * 14 * 16 * 222**2 / 8
    expected = floor.moments("X1-0")["mid_beam"] + 0.57 * stem
    assert check_of(beam, "moment_distribution").values["mid_beam"] == approx(expected)
    assert beam.status == "not_required" and "strength of a concrete beam is not checked" in beam.reason


def test_interior_column_moment_between_unequal_spans():
    check = check_of(from_table(spans_x=feet(20, 26, 20)).named("C1-1"), "column_moment")
    assert check.demand == approx(0.07 * 216 * ((156 + 48) * 294**2 - 156 * 222**2) * PSF)


def test_the_outer_layer_runs_the_long_way_in_a_plate_and_the_short_way_on_beams():
    def depths(floor):
        return [check_of(floor.named(strip), "slab_reinforcement").rows[4]["d"] for strip in ("X1-1", "Y1-1")]

    assert depths(from_table()) == [7.0, 6.5]
    assert depths(from_table(**beams_on("all"), cover=1.0)) == [6.25, 6.75]
    assert depths(from_table(spans_x=feet(18, 18, 18))) == [6.5, 6.5]


def test_suggested_bars_give_the_steel_within_the_spacing_limit():
    areas = {"#4": 0.20, "#5": 0.31, "#6": 0.44, "#7": 0.60, "#8": 0.79}
    floor = from_table(spans_x=feet(28, 28, 28), spans_y=feet(26, 26, 26), thickness=11.0, dead=170 * PSF)
    rows = [row for strip in floor.of("strip") for row in check_of(strip, "slab_reinforcement").rows]
    assert len({row["bar"] for row in rows}) > 1
    for section in rows:
        assert areas[section["bar"][:2]] * section["b"] / section["spacing"] >= section["As"] * (1 - 1e-9)
        assert section["As"] >= 0.0018 * section["b"] * 11 * (1 - 1e-9)
        assert 4 <= section["spacing"] <= 18


def test_a_section_that_cannot_be_tension_controlled_fails_its_panel():
    floor = from_table(dead=400 * PSF, live=700 * PSF)
    panel = floor.panel(0, 0)
    assert (panel.status, panel.governing) == ("fail", "slab_reinforcement")
    assert all(row["As"] is None and row["bar"] is None for row in panel.checks[3].rows if row["ratio"] > 1)


def test_a_thin_slab_fails_at_its_edges_first():
    floor = from_table(thickness=7.0)
    assert check_of(floor.panel(0, 1), "slab_thickness").demand == approx(222 / 30)
    assert (floor.panel(0, 1).status, floor.panel(1, 1).status) == ("fail", "pass")


@pytest.mark.parametrize(("live", "status"), [(60, "pass"), (330, "incomplete"), (1500, "fail")])
def test_a_missing_fc_only_lowers_the_strength(live, status):
    strip = from_table(fc=None, dead=max(130, 0.6 * live) * PSF, live=live * PSF).named("X1-0")
    check = check_of(strip, "slab_reinforcement")
    assert (check.status, check.missing) == (status, ("fc",) * (status == "incomplete"))
    assert strip.inputs["fc"].source == "assumed"


@pytest.mark.parametrize(("h", "status"), [(8.0, "pass"), (7.5, "incomplete"), (6.5, "fail")])
def test_a_missing_fy_never_helps_the_thickness(h, status):
    assert check_of(from_table(fy=None, thickness=h).panel(0, 0), "slab_thickness").status == status


def test_the_thickness_table_is_not_extrapolated():
    assert check_of(from_table(fy=80.0).panel(0, 0), "slab_thickness").status == "out_of_scope"


def test_a_dead_load_that_leaves_out_the_slab_does_not_pass():
    floor = from_table(dead=40 * PSF)
    assert floor.panel(1, 1).status == "incomplete"
    assert "light_dead_load" in floor.codes()


def test_the_method_changes_the_notice_and_nothing_else():
    lrfd, asd = (Outcome(rows=[floor_row()], method=method) for method in ("lrfd", "asd"))
    assert lrfd.members == asd.members
    assert asd.codes() == {"aci_load_factors", "punching_shear"}


def test_a_star_row_lends_its_values_and_a_row_of_loads_is_no_floor():
    floor = Outcome(rows=[row(**LOADS), floor_row(dead=None, live=None), row("other", live=1.0)])
    assert floor.moments("X1-0")["qu"] == approx(QU)
    assert [unused.id for unused in floor.rows.unused()] == ["other"]


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"thickness": None}, ("thickness",)),
        ({"spans_y": None}, ("spans_y",)),
        ({**beams_on("edge"), "beam_y_depth": None}, ("beam_y_depth",)),
        ({**beams_on("edge"), "beams": None}, ("beams",)),
    ],
)
def test_a_floor_described_in_part_is_incomplete(changes, missing):
    (panel,) = from_table(**changes).members
    assert (panel.status, panel.checks[0].missing) == ("incomplete", missing)


@pytest.mark.parametrize(
    "changes",
    [
        {"column_x": 300.0},
        {"cover": 4.0},
        {**beams_on("all"), "beam_y_depth": 8.0},
    ],
)
def test_impossible_values_name_their_cell(changes):
    with pytest.raises(InputError, match=f"^slabs.csv row 2: {list(changes)[-1] if len(changes) == 1 else 'beam'}"):
        from_table(**changes)


@pytest.mark.parametrize(
    ("column", "cell"),
    [("thickness [in]", "0"), ("spans_x [ft]", "20 -20 20"), ("live [psf]", "-1"), ("fc [ksi]", "inf")],
)
def test_values_out_of_range_never_reach_the_survey(tmp_path, column, cell):
    path = tmp_path / "slabs.csv"
    path.write_text(f"id,superimposed_dead [psf],{column}\nF,20,{cell}\n")
    with pytest.raises(InputError, match=f"row 2.*{column.split()[0]}"):
        read_tables([path], {})


def test_beams_and_columns_neither_pass_nor_count_as_problems():
    def statuses(**changes):
        floor = from_table(**beams_on("all"), **changes)
        return {(m.status, len(m.checks)) for kind in ("column", "concrete_beam") for m in floor.of(kind)}

    assert (statuses(), statuses(live=None)) == ({("not_required", 1)}, {("incomplete", 1)})


def test_metric_bars_give_the_steel_required():
    rows = check_of(from_table(dead=300 * PSF, live=200 * PSF).named("X1-0"), "slab_reinforcement").rows
    assert len({section["metric_bars"][:2] for section in rows}) > 1
    for section in rows:
        size, spacing = (float(word) / 25.4 for word in section["metric_bars"].split() if word.isdigit())
        assert 0.98 < math.pi * size**2 / 4 * section["b"] / spacing / section["As"] < 1.15


def test_grade_420_has_the_least_steel_of_grade_60():
    assert check_of(from_table(fy=420 / 6.895).named("X1-0"), "slab_reinforcement").values["rho_min"] == 0.0018
