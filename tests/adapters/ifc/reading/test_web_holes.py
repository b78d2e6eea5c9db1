import pytest
from pytest import approx

from support.ifc_text import (
    BF,
    TF,
    TW,
    D,
    IfcText,
    beam_faces,
    box_outline,
    each_schema,
    i_outline,
    loft_faces,
    polygon_outline,
    since_ifc4,
)

# One is at midspan, and the pitch puts others wherever a cut is likely to be made.
CENTRES = [20.0 + 12.5 * number for number in range(17)]


def hexagon(x):
    """5 in up and 6 in down from its side corners, which are 0.5 in above mid-depth."""
    return [(x - 5, 0.5), (x - 1.25, -5.5), (x + 1.25, -5.5), (x + 5, 0.5), (x + 1.25, 5.5), (x - 1.25, 5.5)]


def circle(x):
    return polygon_outline(x, 0.5, 11.5, 16)


def by_openings(ifc, holes):
    beam = ifc.beam(at=ifc.placement((500, 300, 100), x=(0, 1, 0)))
    return [
        ifc.opening(beam, ifc.across(ifc.outline(h), 8), at=ifc.placement((500, 300, 100), x=(0, 1, 0))) for h in holes
    ]


def by_booleans(ifc, holes):
    ifc.beam(ifc.cut(ifc.along_x(ifc.i_profile(fillet=0.4)), *(ifc.across(ifc.outline(hole), 2) for hole in holes)))


def by_web_plate(ifc, holes):
    flanges = [ifc.along_x(ifc.rectangle(BF, TF), origin=(0, 0, side * (D - TF) / 2)) for side in (1, -1)]
    ifc.beam(ifc.across(ifc.outline(box_outline(0, TF - D / 2, 240, D / 2 - TF), holes), TW), *flanges)


def by_faces(form):
    return lambda ifc, holes: ifc.beam(getattr(ifc, form)(beam_faces(240, holes=holes)))


def assert_pattern(frame, outline):
    assert (frame.shape, frame.irregular, frame.plates.d, frame.plates.tw) == ("i", None, approx(D), approx(TW))
    assert [hole.x for hole in frame.holes] == approx(CENTRES, abs=0.01)
    for hole in frame.holes:
        if outline is circle:
            assert (hole.shape, hole.width, hole.top) == ("circular", approx(11.5, abs=0.01), approx(2.6, abs=0.01))
        else:
            assert hole.shape == "hexagonal"
            assert (hole.width, hole.height, hole.flat, hole.top, hole.waist) == approx(
                (10, 11, 2.5, 3.35, 8.35), abs=0.01
            )


@each_schema
@pytest.mark.parametrize("outline", [hexagon, circle])
@pytest.mark.parametrize("encode", [by_openings, by_booleans, by_web_plate, by_faces("brep")])
def test_patterns(schema, outline, encode, tmp_path):
    ifc = IfcText(schema)
    encode(ifc, [outline(x) for x in CENTRES])
    assert_pattern(ifc.frame(tmp_path), outline)


@since_ifc4
@pytest.mark.parametrize("outline", [hexagon, circle])
@pytest.mark.parametrize("form", ["face_set", "triangles"])
def test_patterns_in_face_sets(schema, outline, form, tmp_path):
    ifc = IfcText(schema, unit="foot")
    by_faces(form)(ifc, [outline(x) for x in CENTRES])
    assert_pattern(ifc.frame(tmp_path), outline)


def test_true_circles_on_a_beam_modelled_backwards_and_upside_down(tmp_path):
    ifc = IfcText()
    discs = [ifc.profile("IfcCircleProfileDef", 5.75, position=ifc.axes2((240 - x, -0.5))) for x in CENTRES]
    solid = ifc.cut(ifc.along_x(ifc.i_profile()), *(ifc.across(disc, 2) for disc in discs))
    ifc.beam(solid, axis=[(240, 0, 0), (0, 0, 0)], at=ifc.placement(z=(0, 0, -1), x=(1, 0, 0)))
    assert_pattern(ifc.frame(tmp_path), circle)


def test_two_halves_that_touch_in_one_set_of_faces(tmp_path):
    ifc, faces = IfcText(), []
    for side, corners in ((1, (0, 5, 4, 3)), (-1, (0, 1, 2, 3))):
        teeth = [hexagon(x)[corner] for x in CENTRES for corner in corners]
        web = [(0, 0.5), *teeth, (240, 0.5), (240, side * (D / 2 - TF)), (0, side * (D / 2 - TF))][::side]
        faces += loft_faces(*([(x, y, z) for x, z in web] for y in (TW / 2, -TW / 2)))
        low, high = sorted((side * D / 2, side * (D / 2 - TF)))
        faces += beam_faces(240, box_outline(-BF / 2, low, BF / 2, high))
    ifc.beam(ifc.brep(faces))
    assert_pattern(ifc.frame(tmp_path), hexagon)


def test_halves_from_different_root_beams(tmp_path):
    ifc = IfcText()
    halves = []
    for side, sizes in ((1, (D, 6, 0.3, 0.4)), (-1, (D, 9, 0.45, 0.7))):
        tee = ifc.cut(ifc.along_x(ifc.outline(i_outline(*sizes))), ifc.half_space((0, 0, 0.5), (0, 0, -side)))
        halves.append(ifc.cut(tee, *(ifc.across(ifc.outline(hexagon(x)), 2) for x in CENTRES)))
    ifc.beam(*halves)
    frame = ifc.frame(tmp_path)
    assert_pattern(frame, hexagon)
    p = frame.plates
    assert (p.bf, p.tf, p.bf_bottom, p.tf_bottom, frame.lower_web) == approx((6, 0.4, 9, 0.7, 0.45))


@pytest.mark.parametrize("encode", [by_openings, by_booleans, by_faces("brep")])
def test_bolt_holes_are_not_holes_and_a_duct_opening_is(encode, tmp_path):
    ifc = IfcText()
    bolts = [polygon_outline(x, z, 0.9375, 12) for x in (2, 120) for z in (-3, 0, 3)]
    encode(ifc, [*bolts, box_outline(236, -0.5, 238.5, 0.5), box_outline(60, -2, 74, 5)])
    (hole,) = ifc.frame(tmp_path).holes
    assert (hole.shape, (hole.x, hole.width, hole.height, hole.top)) == ("rectangular", approx((67, 14, 7, D / 2 - 5)))


@each_schema
@pytest.mark.parametrize("related", [True, False])
@pytest.mark.parametrize(
    ("filler", "solid", "said", "filled"),
    [
        ("IfcPlate", "whole", {}, True),
        ("IfcBuildingElementProxy", "whole", {"material": "A36"}, True),
        ("IfcPlate", None, {}, False),
        ("IfcPlate", "corners open", {}, False),
        ("IfcPlate", "whole", {"material": "Gypsum board"}, False),
        ("IfcPlate", "whole", {"material": "Mineral wool"}, False),
        ("IfcPlate", "whole", {"properties": {"Status": "TEMPORARY"}}, False),
        ("IfcBuildingElementProxy", "whole", {}, False),
        ("IfcBuildingElementProxy", "whole", {"material": "Steel", "name": "Fire damper"}, False),
        ("IfcBuildingElementProxy", "lining", {"material": "Steel"}, False),
        ("IfcFlowSegment", "whole", {"material": "Steel"}, False),
    ],
)
def test_only_steel_that_closes_a_hole_fills_it(schema, related, filler, solid, said, filled, tmp_path):
    ifc = IfcText(schema)
    hole = box_outline(14, -4, 26, 4)
    first, _ = by_openings(ifc, [hole, hexagon(40)])
    profiles = {
        "whole": ifc.outline(hole),
        "corners open": ifc.outline([(14, 0), (20, -4), (26, 0), (20, 4)]),
        "lining": ifc.outline(hole, [box_outline(14.5, -3.5, 25.5, 3.5)]),
    }
    at = ifc.placement((500, 300, 100), x=(0, 1, 0))
    element = ifc.element(filler, *([ifc.across(profiles[solid], TW)] if solid else []), at=at, **said)
    if related:
        ifc.relate("IfcRelFillsElement", first, element)
    assert [hole.x for hole in ifc.frame(tmp_path).holes] == approx([40] if filled else [20, 40])


def test_infill_plates_fill_and_rings_and_thin_covers_do_not(tmp_path):
    ifc = IfcText()
    cut = ifc.cut(ifc.along_x(ifc.i_profile()), *(ifc.across(ifc.outline(circle(x)), 2) for x in range(20, 140, 20)))
    ifc.beam(cut, ifc.across(ifc.outline(circle(20)), TW))
    ifc.element("IfcPlate", ifc.across(ifc.outline(circle(40)), TW))
    ifc.element("IfcBeam", ifc.across(ifc.outline(box_outline(53, -7, 67, 7)), 0.375, y=TW / 2 + 0.1875))
    ifc.element("IfcPlate", ifc.across(ifc.outline(polygon_outline(80, 0.5, 14, 16), [circle(80)]), 1.0))
    ifc.element("IfcPlate", ifc.across(ifc.outline(circle(100)), 0.05))
    ifc.element("IfcPlate", ifc.across(ifc.outline(circle(120)), TW, y=3))
    assert [hole.x for hole in ifc.frame(tmp_path).holes] == approx([80, 100, 120], abs=0.01)


@each_schema
def test_an_opening_of_no_known_size_is_not_passed_over(schema, tmp_path):
    ifc = IfcText(schema)
    ifc.relate("IfcRelVoidsElement", ifc.beam(), ifc.element("IfcOpeningElement"))
    (frame,) = ifc.read(tmp_path).frames
    assert "opening" in frame.unreadable
