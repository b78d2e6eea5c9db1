"""Single web openings measured from a model, with their bars, and joined with the openings table."""

import pytest
import shapely
from pytest import approx

from deckbrace.calc.errors import InputError
from deckbrace.pipeline import check
from support.ifc_text import TW, IfcText, box_outline, polygon_outline
from support.shared import SHARED, needs_shared
from support.steel import write_table

DUCT = box_outline(71, -3, 89, 5)
BEAM = {"id": "*", "length": 20, "fy": 50, "dead": 0.3, "live": 0.3, "unbraced_length": 0}


def checked(folder, outline, plates=(), rows=()):
    ifc = IfcText()
    beam = ifc.beam(name="B1", material="Steel")
    ifc.opening(beam, ifc.across(ifc.outline(outline), 8))
    for low, high in plates:
        ifc.element("IfcPlate", ifc.block(low, high), material="Steel")
    tables = [write_table(folder / "beams.csv", [BEAM])]
    tables += [write_table(folder / "openings.csv", [{"member": "B1"} | row for row in rows])] if rows else []
    results = check(ifc.save(folder), *tables)
    return results.members[0], {notice.code for notice in results.notices}


def flats(sides=(1, -1), edges=((5, 5.5), (-3.5, -3)), past=8):
    across = [sorted((side * TW / 2, side * (TW / 2 + 2))) for side in sides]
    return [((71 - past, y0, z0), (89 + past, y1, z1)) for y0, y1 in across for z0, z1 in edges]


@pytest.mark.parametrize(("radius", "facets"), [(0, 1), (1, 1), (1, 3), (2, 8), (3.99, 8)])
def test_a_rectangle_with_any_corners(radius, facets, tmp_path):
    outline = shapely.box(71 + radius, radius - 3, 89 - radius, 5 - radius).buffer(radius, quad_segs=facets)
    member, notices = checked(tmp_path, outline.exterior.coords[:-1])
    (hole,) = member.web.openings
    assert (hole.shape, [hole.x, hole.width, hole.height, hole.offset]) == ("rectangular", approx([80, 18, 8, 1], 0.01))
    assert (member.status, "opening_corners" in notices) == ("pass", radius == 0)


@needs_shared
def test_the_opening_in_a_real_export_names_the_limit_that_it_breaks():
    (member,) = (each for each in check(SHARED / "ifc/revit2024_school_structure.ifc").members if each.web)
    (hole,), (found,) = member.web.openings, (each for each in member.checks if each.name == "web_opening")
    assert (hole.width * 25.4, hole.height * 25.4) == approx((380, 100))
    assert (found.status, "ao / ho over 3.0" in found.reason) == ("out_of_scope", True)


def test_a_rectangle_that_is_a_little_askew_is_taken_as_its_box(tmp_path):
    outline = shapely.affinity.rotate(shapely.Polygon(DUCT), 1.2)
    member, _ = checked(tmp_path, outline.exterior.coords[:-1])
    assert (member.status, member.web.openings[0].height) == ("pass", approx(8.375, abs=0.01))


def test_a_round_hole(tmp_path):
    member, _ = checked(tmp_path, polygon_outline(80, 0, 8, 24))
    assert (member.status, member.web.openings[0].shape) == ("pass", "round")


@pytest.mark.parametrize("outline", [[(71, -3), (89, -3), (80, 5)], [(74, 0), (80, -4), (86, 0), (80, 4)]])
def test_an_odd_shape_never_passes(outline, tmp_path):
    statuses = {check.name: check.status for check in checked(tmp_path, outline)[0].checks}
    assert {statuses[name] for name in ("web_opening", "flexure", "shear")} == {"out_of_scope"}


@pytest.mark.parametrize(
    ("plates", "area"),
    [
        (flats(), 2.0),
        (flats(sides=(-1,)), 1.0),
        (flats(edges=((5, 5.5),)), 0.0),
        (flats(past=1), 0.0),
        (flats(sides=(3,)), 0.0),
    ],
)
def test_bars_count_only_on_the_web_along_both_edges_and_anchored(plates, area, tmp_path):
    bars = checked(tmp_path, DUCT, plates)[0].web.openings[0].bars
    assert (bars.area if bars else 0.0) == approx(area, abs=0.01)


def test_a_row_gives_a_modelled_opening_its_bars_but_may_not_overlap_it(tmp_path):
    row = {"station": 6.67, "width": 18, "height": 8, "offset": 1, "bar_width": 2, "bar_thickness": 0.5}
    member, notices = checked(tmp_path, DUCT, rows=[row, {"station": 14, "shape": "round", "height": 6}])
    assert [(hole.source, bool(hole.bars)) for hole in member.web.openings] == [("model", True), ("table", False)]
    assert "opening_restated" in notices
    with pytest.raises(InputError, match=r"row 2.*overlaps the modelled one"):
        checked(tmp_path, DUCT, rows=[row | {"station": 7.5}])


def test_a_rounded_rectangle_keeps_its_radius(tmp_path):
    ifc = IfcText()
    duct = ifc.profile("IfcRoundedRectangleProfileDef", 18.0, 8.0, 1.0, position=ifc.axes2((80, 1)))
    ifc.opening(ifc.beam(name="B1", material="Steel"), ifc.across(duct, 8))
    results = check(ifc.save(tmp_path), write_table(tmp_path / "beams.csv", [BEAM]))
    (hole,) = results.members[0].web.openings
    assert (hole.width, hole.height, hole.corner_radius) == approx((18, 8, 1), rel=0.02)
    assert "opening_corners" not in {notice.code for notice in results.notices}
