"""Walls as prisms. Each wall here runs along x, 8 in thick."""

import math

import pytest
from pytest import approx
from shapely import Point

from support.ifc_text import IfcText, Z, each_schema, loft_faces, polygon_outline


def pieces(model):
    found = [(w.outline.bounds[0], w.outline.bounds[2], w.bottom, w.top, w.over_opening) for w in model.walls]
    return sorted(tuple(round(size, 3) for size in piece) for piece in found)


def wall_box(ifc):
    return ifc.block((0, 0, 0), (240, 8, 120))


@each_schema
@pytest.mark.parametrize("encoding", ["opening", "boolean", "profile", "brep"])
def test_a_doorway_leaves_piers_and_a_lintel(schema, encoding, tmp_path):
    ifc = IfcText(schema)
    door = ifc.block((48, -5, 0), (192, 13, 96))
    face = [(0, 0), (48, 0), (48, 96), (192, 96), (192, 0), (240, 0), (240, 120), (0, 120)]
    solids = {
        "opening": wall_box(ifc),
        "boolean": ifc.cut(wall_box(ifc), door),
        "profile": ifc.across(ifc.outline(face), 8, y=4),
        "brep": ifc.brep(loft_faces(*([(x, y, z) for x, z in face] for y in (0, 8)))),
    }
    wall = ifc.element("IfcWall", solids[encoding])
    if encoding == "opening":
        ifc.relate("IfcRelFillsElement", ifc.opening(wall, door), ifc.element("IfcDoor"))
    assert pieces(ifc.read(tmp_path)) == [(0, 48, 0, 120, 0), (48, 192, 96, 120, 144), (192, 240, 0, 120, 0)]


@each_schema
def test_a_window_has_a_sill_and_a_wall_carries_itself_over_a_pocket(schema, tmp_path):
    ifc = IfcText(schema)
    wall = ifc.element("IfcWall", wall_box(ifc))
    ifc.opening(wall, ifc.block((48, -5, 36), (108, 13, 96)))
    ifc.opening(wall, ifc.block((150, -5, 80), (160, 13, 100)))
    cut = [piece for piece in pieces(ifc.read(tmp_path)) if piece[2:4] != (0, 120)]
    assert cut == [(48, 108, 0, 36, 0), (48, 108, 96, 120, 60), (150, 160, 0, 80, 0), (150, 160, 100, 120, 0)]


@each_schema
def test_stepped_and_clipped_tops(schema, tmp_path):
    ifc = IfcText(schema)
    face = [(0, 0), (240, 0), (240, 60), (100, 60), (100, 120), (0, 120)]
    ifc.element("IfcWall", ifc.cut(ifc.across(ifc.outline(face), 8, y=4), ifc.half_space((0, 0, 101), Z)))
    assert pieces(ifc.read(tmp_path)) == [(0, 100, 0, 101, 0), (100, 240, 0, 60, 0)]


@each_schema
@pytest.mark.parametrize("clipped", [True, False])
def test_a_sloping_top_is_never_overstated(schema, clipped, tmp_path):
    ifc = IfcText(schema)
    if clipped:
        solid = ifc.cut(wall_box(ifc), ifc.half_space((0, 0, 120), (0.25, 0, 1)))
    else:
        solid = ifc.across(ifc.outline([(0, 0), (240, 0), (240, 60), (0, 120)]), 8, y=4)
    ifc.element("IfcWall", solid)
    walls = ifc.read(tmp_path).walls
    for x in range(1, 240, 7):
        top = max(wall.top for wall in walls if wall.outline.intersects(Point(x, 4)))
        assert -0.02 <= 120 - x / 4 - top <= 2


def test_all_of_an_arch_spans_the_whole_opening_in_a_wall_at_any_angle(tmp_path):
    ifc = IfcText()
    at = ifc.placement((5e6, 2e6, 0), Z, (math.cos(0.5), math.sin(0.5), 0))
    wall = ifc.element("IfcWall", wall_box(ifc), at=at)
    ifc.opening(wall, ifc.across(ifc.outline(polygon_outline(120, 0, 160, 24)), 20), at=at)
    walls = ifc.read(tmp_path).walls
    assert [wall.over_opening for wall in walls if wall.bottom > 60] == approx(
        [160] * sum(w.bottom > 60 for w in walls), abs=4
    )
    volume = sum(wall.outline.area * (wall.top - wall.bottom) for wall in walls)
    assert volume == approx(8 * (240 * 120 - 6 * 80**2 * math.sin(math.tau / 24)), rel=0.01)


@pytest.mark.parametrize("filled, opening", [(False, 144), (True, 0)])
def test_a_header_that_is_a_wall_of_its_own_is_over_an_opening(filled, opening, tmp_path):
    ifc = IfcText()
    for start, end, bottom, top in [(0, 48, 0, 120), (48, 192, 96, 120), (192, 240, 0, 120), (48, 192, 0, 96)][
        : 3 + filled
    ]:
        ifc.element("IfcWall", ifc.block((start, 0, bottom), (end, 8, top)))
    assert (48, 192, 96, 120, opening) in pieces(ifc.read(tmp_path))
