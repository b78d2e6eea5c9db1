"""What a model's slabs, beams, walls and columns become in plate analysis."""

import pytest
import shapely
from pytest import approx

from deckbrace.calc.base import Basis
from deckbrace.calc.units import FOOT, PCF, PSF
from support.concrete_floors import LOADS, STOREY, Floor, Outcome, beam, check_of, column, moved, row, slab, wall
from support.sheets import assert_sheets_add_up

QU = (1.2 * 130 + 1.6 * 60) * PSF
MIDDLE = (192.0, 180.0)


def small(**changes):
    return Floor(spans_x=(16, 16), spans_y=(15, 15), edge=24.0, **changes)


def concrete(element, **fields):
    return element.model_copy(update={"material": "concrete", **fields})


def post(found, floor, node=(1, 1)):
    return next(member for member in found.of("column") if member.entity == floor.columns[node].entity)


def punching(found, floor, node=(1, 1)):
    return check_of(post(found, floor, node), "punching_shear")


def reactions(found):
    return sum(check_of(member, "punching_shear").values["Ru"] for member in found.of("column"))


def area(found):
    return sum(shapely.Polygon(panel.outline).area for panel in found.of("panel"))


@pytest.fixture(scope="module")
def plain():
    floor = small()
    found = floor.solve()
    assert {panel.status for panel in found.of("panel")} == {"pass"}
    assert reactions(found) == approx(QU * floor.outline.area)
    return punching(found, floor)


def test_turning_and_mirroring_change_no_ratio(plain):
    floor = small()
    found = Outcome([moved(floor.model(), 37, (9000, -4000), mirror=True)], [row(**LOADS)], plate=True)
    assert punching(found, floor).ratio == approx(plain.ratio, rel=0.02)


def test_a_round_column_is_the_square_of_its_area():
    floor = small()
    floor.columns[1, 1] = column(*MIDDLE, size=(20.0, 20.0), shape="round", up=(0.8, 0.6, 0.0))
    assert punching(floor.solve(), floor).values["b0"] == approx(4 * (17.725 + 6.625), rel=1e-3)


@pytest.mark.parametrize(("code", "counts"), [("318-14", True), ("318-19", False)])
def test_an_opening_six_thicknesses_away_counts_in_318_14_only(code, counts):
    floor = small().cut(249, 170, 269, 190)
    found = floor.solve(code=code)
    assert punching(found, floor).values["b_lost"] == approx(20 * 12.3125 / 57 * counts, abs=0.01)
    assert_sheets_add_up(found.members, Basis(concrete_code=code), ["punching_shear", "one_way_shear"])


def hung(floor, square):
    floor.slabs.append(slab(square, STOREY - 8, 4.0))


def cut_in(floor, square):
    floor.slabs = [slab(floor.outline - square), slab(square, thickness=12.0)]


def overlapping(floor, square):
    floor.slabs.append(slab(square, thickness=12.0))


def capital(floor, square):
    floor.frames.append(column(*MIDDLE, STOREY - 12, STOREY - 8, size=(72.0, 72.0)))
    floor.columns[1, 1] = column(*MIDDLE, top=STOREY - 12)


@pytest.mark.parametrize("model", [hung, cut_in, overlapping, capital])
def test_a_drop_panel_has_two_sections_however_it_is_modelled(model, plain):
    floor = small()
    model(floor, shapely.box(156, 144, 228, 216))
    found = floor.solve()
    inner, outer = post(found, floor).perimeters
    lengths = [shapely.MultiLineString(each.lines).length for each in (inner, outer)]
    assert lengths == approx([4 * (18 + 10.5), 4 * (72 + 6.625)], rel=1e-3)
    assert (inner.around, outer.around) == ("column", "drop panel")
    assert punching(found, floor).ratio < 0.8 * plain.ratio
    assert reactions(found) == approx(QU * floor.outline.area + 1.2 * 150 * PCF * 4 * 72**2, rel=1e-3)


def test_a_wall_on_the_slab_adds_its_weight():
    floor = small()
    floor.walls = [concrete(wall(90, 20, 98, 320, STOREY, STOREY + 100, bearing=False))]
    found = floor.solve()
    assert reactions(found) == approx(QU * floor.outline.area + 1.2 * 150 * PCF * 8 * 300 * 100, rel=1e-3)
    assert "walls_on_slabs" in found.codes()


def test_a_bearing_wall_under_another_floor_needs_its_load():
    floor = small()
    floor.walls = [concrete(wall(90, 60, 98, 120, STOREY, STOREY + 100))]
    floor.slabs.append(slab(shapely.box(60, 60, 130, 120), STOREY + 108, material="timber"))
    assert floor.solve().panel(0, 0).status == "incomplete"
    assert floor.solve(wall_dead=0.5 / FOOT, wall_live=0.0).panel(0, 0).status == "pass"


def test_a_column_that_starts_on_the_slab_needs_its_load_and_can_punch_it():
    floor = small()
    floor.frames.append(column(96, 90, STOREY, STOREY + 120, size=(10.0, 10.0), mark="T1"))
    assert {panel.status for panel in floor.solve().of("panel")} == {"incomplete"}
    found = floor.solve(row("T1", column_dead=50.0, column_live=25.0))
    (check,) = next(member for member in found.members if member.id == "T1").checks
    assert (check.status, check.values["Vu"]) == ("fail", approx(100 + 1.2 * 150 * PCF * 100 * 120))
    assert found.panel(0, 0).status == "fail"


def test_a_concrete_wall_at_the_soffit_is_tried_both_ways(plain):
    floor = small()
    floor.walls = [concrete(wall(92, -9, 100, 369, bearing=False))]
    found = floor.solve()
    assert punching(found, floor).ratio == approx(plain.ratio, rel=0.02)
    assert "walls_under_slabs" in found.codes()
    floor.walls = [concrete(wall(146, -9, 154, 369, bearing=False)), concrete(wall(230, -9, 238, 369, bearing=False))]
    undecided = punching(floor.solve(live=260 * PSF), floor)
    assert undecided.status == "incomplete" and "LoadBearing" in undecided.reason


def test_a_slab_on_walls_alone_spans_between_them():
    floor = small()
    floor.columns, floor.slabs = {}, [slab(shapely.box(0, 0, 176, 480))]
    floor.walls = [concrete(wall(x, 0, x + 8, 480, bearing=None)) for x in (0, 168)]
    found = floor.solve()
    assert {panel.status for panel in found.of("panel")} == {"pass"}
    assert {"walls_taken_as_bearing", "slab_deflection"} <= found.codes()
    assert "deflection is not checked" in found.of("panel")[0].reason
    across = [
        strip.checks[0].values["mid_total"] for strip in found.of("strip") if strip.inputs["direction"].value == "x"
    ]
    assert sum(across) == approx(QU * 480 * 168**2 / 8, rel=0.1)


def test_a_wall_with_corners_holds_along_all_its_legs():
    floor = small()
    floor.columns, floor.slabs = {}, [slab(shapely.box(0, 0, 208, 208))]
    floor.walls = [concrete(wall(0, 0, 1, 1), outline=shapely.box(0, 0, 208, 208) - shapely.box(8, 8, 200, 200))]
    (panel,) = floor.solve().of("panel")
    assert panel.status == "pass"


def test_a_short_lone_wall_punches_as_a_column_does():
    floor = small()
    del floor.columns[1, 1]
    floor.walls = [concrete(wall(180, 176, 204, 184))]
    checks = [check_of(panel, "punching_shear") for panel in floor.solve(live=130 * PSF).of("panel")]
    assert any(check.status == "fail" and "short wall" in check.case for check in checks)


def test_a_balcony_and_a_step_in_thickness_are_solved_and_keep_their_ids():
    floor = small()
    west = floor.outline.intersection(shapely.box(-99, -99, 260, 999))
    floor.slabs = [slab(west), slab(floor.outline - west, thickness=10.0), slab(shapely.box(0, -95, 192, -24))]
    found = floor.solve()
    assert area(found) == approx(floor.outline.area + 192 * 71, rel=1e-3)
    assert shapely.Polygon(found.named("R").outline).contains(shapely.Point(96, -60))
    assert all(check_of(panel, "moment_distribution").demand for panel in found.of("panel"))


def test_beams_off_the_lines_get_moments_and_a_steel_one_stiffens():
    floor = small(beams="all")
    floor.frames.append(beam((96, 7), (96, 173)))
    assert all(member.checks[0].demand for member in floor.solve().of("concrete_beam"))
    floor = small()
    bare = floor.solve().moments("X1-0")["mid_total"]
    floor.frames = [beam((0, 180), MIDDLE, STOREY - 8, 7.0, 24.0, material="steel", shape="i", section_name="W24X55")]
    assert floor.solve().moments("X1-0")["mid_column_slab"] < 0.3 * bare


def test_a_floor_that_cannot_stand_is_marked_and_the_next_is_checked():
    floor = small()
    floor.slabs.append(slab(shapely.box(2000, 0, 2600, 200)))
    floor.walls = [concrete(wall(2000, 0, 2008, 200))]
    statuses = [panel.status for panel in floor.solve().of("panel")]
    assert (statuses.count("pass"), set(statuses)) == (4, {"pass", "incomplete"})


def test_a_prestressed_slab_is_not_solved():
    floor = small()
    floor.slabs = [slab(floor.outline, type_names=("Floor:8in PT Slab",))]
    assert {panel.status for panel in floor.solve().of("panel")} == {"out_of_scope"}


def test_without_loads_a_floor_asks_for_them():
    found = small().solve(dead=None, live=None)
    assert {(panel.status, panel.checks[0].missing) for panel in found.of("panel")} == {
        ("incomplete", ("dead", "live"))
    }


@pytest.mark.parametrize(("gap", "status"), [(6.0, "pass"), (30.0, "incomplete")])
def test_a_column_that_stops_well_short_is_doubted(gap, status):
    floor = small()
    floor.columns[1, 1] = column(*MIDDLE, top=STOREY - 8 - gap)
    assert {panel.status for panel in floor.solve().of("panel")} == {status}
