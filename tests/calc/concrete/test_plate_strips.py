"""The panels and strips of floors that are solved as plates, against statics and against themselves."""

from itertools import pairwise, product

import pytest
import shapely
from shapely import Point, box

from deckbrace.calc.concrete.panel_grid import Stem
from deckbrace.calc.concrete.plate.contours import moment_contours
from deckbrace.calc.concrete.plate.description import PlacedLoad, PlateBeam, PlateError, PlateFloor, PlateWall, SlabZone
from deckbrace.calc.concrete.plate.guards import statics_errors
from deckbrace.calc.concrete.plate.solver import solve_floor
from deckbrace.calc.concrete.reporting.plate_results import outline_of
from support.plate_floors import column, designed, flat_plate, irregular_floor, regular_floor, slab, strip_values

SPEC = slab(8)
QU = 1.2 * SPEC.dead + 1.6 * SPEC.live


def one_way(spans, spec=SPEC, overhang=0.0):
    """Ten feet wide, on knife edges."""
    xs = [sum(spans[:n]) for n in range(len(spans) + 1)]
    walls = tuple(PlateWall((x, 0), (x, 120), 0.1, 1.0) for x in xs)
    return PlateFloor((SlabZone(box(0, 0, xs[-1] + overhang, 120), spec),), walls=walls)


def across_the_width(floor, key, start):
    solution, design = designed(floor)
    own = zip(solution.layout.strips, design.strips, strict=True)
    return sum(c.values[key] for strip, (c, _) in own if strip.axis == 0 and abs(strip.start[0] - start) < 2)


def test_a_simple_span_carries_its_load_and_a_wall_on_it():
    floor = one_way([180])._replace(loads=(PlacedLoad(shapely.LineString([(90, 0), (90, 120)]), 5.0),))
    expected = QU * 120 * 180**2 / 8 + 1.2 * 5 * 180 / 4
    assert across_the_width(floor, "mid_total", 0) == pytest.approx(expected, rel=0.02)


def test_heavy_live_load_is_patterned():
    """Of three equal spans, the middle one has 0.025 w L^2 under all the load, and 0.075 with its own alone."""
    spec = slab(8, live=250)
    expected = (0.025 * 1.2 * spec.dead + 0.075 * 0.75 * 1.6 * spec.live) * 120 * 200**2
    assert across_the_width(one_way([200] * 3, spec), "mid_total", 200) == pytest.approx(expected, rel=0.03)


def test_a_cantilever_has_its_static_moment_and_does_not_relieve_the_span_with_live_load():
    floor, at_wall = one_way([200], overhang=72), 120 * 72**2 / 2
    assert across_the_width(floor, "start_total", 200) == pytest.approx(-QU * at_wall, rel=0.02)
    reaction = QU * 120 * 100 - 1.2 * SPEC.dead * at_wall / 200
    assert across_the_width(floor, "mid_total", 0) == pytest.approx(reaction**2 / (2 * QU * 120), rel=0.02)


def test_a_narrow_finger_of_slab_is_cut_near_its_root():
    floor = regular_floor([200], [200], SPEC, (16, 16))
    floor = floor._replace(zones=(SlabZone(floor.zones[0].shape | box(200, 90, 288, 110), SPEC),))
    moments = [own["start_total"] for label, own in strip_values(floor).items() if label.startswith("SX")]
    assert min(moments) == pytest.approx(-QU * 20 * 80**2 / 2, rel=0.1)


def test_a_beam_between_pinned_columns_has_the_moment_of_its_load():
    posts = tuple(column(x, 0, 6)._replace(pinned=True) for x in (0, 240))
    floor = PlateFloor((SlabZone(box(0, -7, 240, 7), SPEC),), posts, (PlateBeam((0, 0), (240, 0), Stem(14, 16)),))
    dead = 14 * (SPEC.dead + 16 * SPEC.density)
    assert designed(floor)[1].beams[0].demand == pytest.approx(1.4 * dead * 240**2 / 8, rel=0.02)


def test_a_regular_floor_has_the_labels_of_the_direct_design_method():
    assert set(strip_values(flat_plate())) == {f"{a}{n}-{span}" for a, n, span in product("XY", range(4), range(3))}
    labels = {panel.label for panel in designed(flat_plate())[0].layout.panels}
    assert labels == {f"P{i}-{j}" for i, j in product(range(3), repeat=2)}


def round_on_walls():
    disc = Point(0, 0).buffer(150, quad_segs=4)
    walls = tuple(PlateWall(a, b, 8, 120) for a, b in pairwise(disc.exterior.coords))
    return PlateFloor((SlabZone(disc - box(20, 20, 60, 60), SPEC),), walls=walls)


@pytest.mark.parametrize("floor", [flat_plate(), irregular_floor(), round_on_walls()])
def test_panels_tile_the_floor_and_strips_cover_it_both_ways(floor):
    solution, design = designed(floor)
    whole, (panels, strips) = solution.plan.slab, solution.layout
    for shapes in (
        [shapely.Polygon(outline_of(panel.shape)) for panel in panels],
        *([strip.shape & whole for strip in strips if strip.axis == axis] for axis in (0, 1)),
    ):
        assert sum(shapely.area(shapes)) == pytest.approx(whole.area, rel=0.002)
        assert shapely.union_all(shapes).area == pytest.approx(whole.area, rel=0.002)
    assert max(error for error, _ in statics_errors(solution)) < 0.02
    assert {check.status for checks in design.panels for check in checks} == {"pass"}


def test_contours_hog_at_the_columns():
    solution, _ = designed(flat_plate())
    least = min((own for panel in moment_contours(solution) for own in panel), key=lambda own: own.moment)
    assert least.moment < 0
    assert shapely.distance(solution.plan.columns, Point(least.lines[0][:2])).min() < 24


def test_a_slab_that_is_too_thin_for_its_load_fails():
    _, design = designed(regular_floor([180] * 2, [180] * 2, slab(7, live=1000), (12, 12)))
    assert {steel.status for _, steel in design.panels} == {"fail"}


def test_an_area_that_has_lost_its_supports_is_incomplete():
    floor = regular_floor([240] * 4, [240], slab(7), (16, 16))._replace(grids=())
    solution, design = designed(floor._replace(columns=floor.columns[:6]))
    far = [n for n, panel in enumerate(solution.layout.panels) if panel.shape.intersects(Point(900, 120))]
    assert {(check.status, "implausible" in check.reason) for check in design.panels[far[0]]} == {("incomplete", True)}


def test_an_island_with_no_support_leaves_the_rest_alone():
    floor = regular_floor([200], [200], SPEC, (16, 16))
    _, design = designed(floor._replace(zones=(*floor.zones, SlabZone(box(300, 0, 400, 100), SPEC))))
    assert [steel.status for _, steel in design.panels] == ["pass", "incomplete"]
    assert "unstable" in design.panels[1][1].reason


def test_missing_loads_are_asked_for():
    _, design = designed(regular_floor([200], [200], SPEC._replace(live=None), (16, 16)))
    assert {(check.status, check.missing, check.demand) for check in design.panels[0]} == {
        ("incomplete", ("live",), None)
    }


@pytest.mark.parametrize(
    ("floor", "cause"),
    [
        (one_way([200])._replace(walls=()), "no column or wall"),
        (one_way([], overhang=200), "unstable"),
        (PlateFloor((SlabZone(box(0, 0, 12000, 12000), SPEC),), (column(50, 50),)), "limit of 40,000"),
    ],
)
def test_a_floor_that_cannot_be_solved_gives_the_cause_and_the_place(floor, cause):
    with pytest.raises(PlateError, match=cause) as raised:
        solve_floor(floor)
    assert floor.zones[0].shape.dwithin(Point(raised.value.place), 1.0)
