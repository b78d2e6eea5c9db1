import pytest
from pytest import approx

from deckbrace.adapters.ifc.deck_names import named_gauge, named_rib_depth, names_metal_deck
from support.ifc_text import IfcText, X, Y, box_outline, each_schema, loft_faces, since_ifc4, typed

PLAN = box_outline(0, 0, 360, 240)
CONCRETE = "Concrete 4000 psi"
RIBS = {"rib_depth": 3.0, "rib_width": 6.0, "rib_width_bottom": 4.5, "rib_pitch": 12.0}


def only_slab(ifc, folder):
    (slab,) = ifc.read(folder).slabs
    assert slab.unreadable is None
    return slab


def ribbed_line(width):
    """The underside of 3 in deck, from the middle of a crest."""
    wave = [(2.25, 3), (3.75, 0), (8.25, 0), (9.75, 3)]
    return [(0, 3), *((x + start, z) for start in range(0, width, 12) for x, z in wave), (width, 3)]


def sheet_outline():
    return [*ribbed_line(36), *((x, z + 0.036) for x, z in reversed(ribbed_line(36)))]


@each_schema
def test_openings_as_loops_and_elements_but_not_recesses(schema, tmp_path):
    ifc = IfcText(schema)
    slab = ifc.slab(8, top=120, holes=[box_outline(20, 20, 50, 60)], material=CONCRETE)
    ifc.opening(slab, ifc.block((100, 100, 100), (160, 150, 130)))
    ifc.opening(slab, ifc.along_x(ifc.rectangle(20, 40), 30, (340, 100, 116)))
    ifc.opening(slab, ifc.block((200, 20, 118), (300, 80, 130)))
    slab = only_slab(ifc, tmp_path)
    assert slab.outline.area == approx(360 * 240 - 30 * 40 - 60 * 50 - 20 * 20)
    assert (slab.top, slab.thickness, slab.slope) == (approx(120), 8, (0, 0))
    assert slab.stated == {"kind": "solid", "total_depth": 8, "fc": 4}


@each_schema
@pytest.mark.parametrize("encoding", ["tilted", "side", "brep", "clipped"])
def test_sloped_slab(schema, encoding, tmp_path):
    ifc, side = IfcText(schema), [(0, 94), (360, 130), (360, 136), (0, 100)]
    if encoding == "tilted":
        plan = ifc.outline(box_outline(0, 0, 360 * 1.01**0.5, 240))
        solid = ifc.extrusion(plan, 6, ifc.axes((0, 0, 94), (-0.1, 0, 1), (1, 0, 0.1)), direction=(0.1, 0, 1))
    elif encoding == "clipped":
        cuts = ifc.half_space((0, 0, 100), (-0.1, 0, 1)), ifc.half_space((0, 0, 94), (0.1, 0, -1))
        solid = ifc.cut(ifc.block((0, 0, 0), (360, 240, 200)), *cuts)
    elif encoding == "side":
        solid = ifc.across(ifc.outline(side), 240, y=120)
    else:
        solid = ifc.brep(loft_faces(*([(x, y, z) for x, z in side] for y in (0, 240))))
    ifc.element("IfcSlab", solid, material=CONCRETE)
    slab = only_slab(ifc, tmp_path)
    assert (*slab.slope, slab.top_at(100, 50), slab.thickness) == approx((0.1, 0, 110, 6), abs=1e-4)
    assert slab.outline.bounds == approx((0, 0, 360, 240), abs=0.01)
    assert slab.stated["total_depth"] == approx(6 / 1.01**0.5, abs=1e-4)


def test_drop_panels_do_not_thicken_a_slab(tmp_path):
    ifc = IfcText()
    ifc.element("IfcSlab", ifc.block((0, 0, -8), (360, 240, 0)), ifc.block((140, 80, -12), (220, 160, -8)))
    slab = only_slab(ifc, tmp_path)
    assert (slab.top, slab.thickness, slab.outline.area) == approx((0, 8, 360 * 240), rel=1e-4, abs=1e-6)


def test_a_ridged_roof_is_one_piece_for_each_plane(tmp_path):
    ifc = IfcText()
    side = [(0, 0), (200, 10), (360, 2), (360, 8), (200, 16), (0, 6)]
    ifc.element("IfcRoof", ifc.across(ifc.outline(side), 240, y=120))
    left, right = ifc.read(tmp_path).slabs
    assert (left.top_at(100, 0), right.top_at(300, 0), left.thickness, right.thickness) == approx((11, 11, 6, 6))
    assert (left.outline.area, right.outline.area) == approx((200 * 240, 160 * 240), rel=1e-3)


@each_schema
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("sense", ["POSITIVE", "NEGATIVE"])
def test_finishes_are_left_out_however_the_layers_are_listed(schema, order, sense, tmp_path):
    ifc = IfcText(schema)
    layers = [("Tile", 0.5), ("Concrete Screed", 2), ("Insulation", 1), (CONCRETE, 8), ("Plaster", 0.5)]
    ifc.slab(12, material=ifc.layers(*layers[::order], sense=sense))
    slab = only_slab(ifc, tmp_path)
    assert (slab.top, slab.thickness) == approx((-3.5, 8))


@since_ifc4
@pytest.mark.parametrize("given", ["share", "quantity", "nothing"])
def test_constituents(schema, given, tmp_path):
    ifc, layers = IfcText(schema), {"Carpet": 2, CONCRETE: 6}
    parts = [
        ifc.add("IfcMaterialConstituent", name, None, ifc.material(name), t / 8 if given == "share" else None, None)
        for name, t in layers.items()
    ]
    slab = ifc.slab(8, material=ifc.add("IfcMaterialConstituentSet", None, None, parts))
    if given == "quantity":
        widths = {
            name: ifc.add("IfcQuantityLength", "Width", None, None, *ifc.size(t), None) for name, t in layers.items()
        }
        listed = [ifc.add("IfcPhysicalComplexQuantity", n, None, [w], "Layer", None, None) for n, w in widths.items()]
        ifc.relate("IfcRelDefinesByProperties", [slab], ifc.rooted("IfcElementQuantity", "Qto", None, None, listed))
    model = ifc.read(tmp_path)
    assert model.slabs[0].thickness == approx(8 if given == "nothing" else 6)
    assert [notice.code for notice in model.notices] == ["slab_finishes"] * (given == "nothing")


@each_schema
def test_slab_made_of_parts(schema, tmp_path):
    ifc = IfcText(schema)
    layers = {"Screed": (-2, 0), CONCRETE: (-9, -2)}
    parts = [
        ifc.element("IfcBuildingElementPart", ifc.block((0, 0, low), (360, 240, high)), material=name)
        for name, (low, high) in layers.items()
    ]
    ifc.relate("IfcRelAggregates", ifc.element("IfcSlab"), parts)
    slab = only_slab(ifc, tmp_path)
    assert (slab.top, slab.thickness, slab.stated["fc"]) == approx((-2, 7, 4))


@each_schema
def test_what_is_no_floor(schema, tmp_path):
    ifc = IfcText(schema)
    ifc.slab(24, predefined="BASESLAB", material=CONCRETE)
    ifc.slab(6, predefined="LANDING", material=CONCRETE)
    ifc.slab(24, name="Foundation Slab:24in", predefined="FLOOR", material=CONCRETE)
    ifc.slab(3, material=ifc.layers(("Ceramic Tile", 0.5), ("Mortar", 2.5)))
    ifc.slab(0.75, name="Oak")
    ifc.slab(6, box_outline(0, 0, 12, 12), material=CONCRETE)
    model = ifc.read(tmp_path)
    assert (model.slabs, model.notices[0].message[:20]) == ((), "model.ifc: 6 IfcSlab")


@pytest.mark.parametrize(
    "material", ["Concrete, air entrained", "Concrete - smooth finish", "Sand-lightweight concrete"]
)
def test_concrete_with_a_finishs_word_in_its_name_is_structure(material, tmp_path):
    ifc = IfcText()
    ifc.slab(material=material)
    assert only_slab(ifc, tmp_path).stated["kind"] == "solid"


def test_a_thick_floor_named_only_for_its_deck_is_of_no_stated_kind(tmp_path):
    ifc = IfcText()
    ifc.slab(6.5, object_type='3" Metal Deck')
    assert only_slab(ifc, tmp_path).stated == {"rib_depth": 3}


@each_schema
@pytest.mark.parametrize(("first", "thickness"), [('3"', 5.0), ('5"', 5.0), ('3"', 5.5)])
def test_only_the_solid_gives_the_total_depth(schema, first, thickness, tmp_path):
    ifc = IfcText(schema, unit="foot")
    ifc.slab(thickness, object_type=f'Floor:{first} LW Concrete on 2" 20 GA Metal Deck', material=CONCRETE)
    expected = {"total_depth": thickness, "rib_depth": 2, "gauge": 20, "fc": 4, "weight_class": "light"}
    assert only_slab(ifc, tmp_path).stated == expected | {"kind": "composite"}


@pytest.mark.parametrize(
    ("layers", "stated"),
    [
        ([(CONCRETE, 6), ("Metal Deck", 0)], {"kind": "composite", "total_depth": 6, "fc": 4}),
        ([(CONCRETE, 4), ("Metal - Decking", 2)], {"kind": "composite", "total_depth": 6, "rib_depth": 2, "fc": 4}),
        (
            [("EPDM Membrane", 0.25), ("Rigid insulation", 4.25), ("Steel Deck", 1.5)],
            {"kind": "bare", "rib_depth": 1.5},
        ),
    ],
)
def test_deck_from_layers(layers, stated, tmp_path):
    ifc = IfcText()
    ifc.slab(6, material=ifc.layers(*layers))
    slab = only_slab(ifc, tmp_path)
    assert (slab.stated, slab.top - slab.thickness) == (stated, approx(-6))


@pytest.mark.parametrize("thickness", [1.5, 0.036, 6.0])
@pytest.mark.parametrize("material", [None, "Steel"])
def test_roof_deck_named_alone_is_bare(thickness, material, tmp_path):
    ifc = IfcText()
    ifc.slab(thickness, object_type='Basic Roof:1 1/2" Metal Roof Deck', material=material)
    assert only_slab(ifc, tmp_path).stated == {"kind": "bare", "rib_depth": 1.5}


def test_deck_properties(tmp_path):
    ifc = IfcText()
    said = {"Deck Profile": "3VLI", "Deck Gauge": typed("IfcInteger", 18), "f'c (psi)": typed("IfcReal", 3500.0)}
    ifc.slab(7.5, material="Concrete", properties=said)
    expected = {"kind": "composite", "total_depth": 7.5, "rib_depth": 3, "gauge": 18, "fc": 3.5}
    assert only_slab(ifc, tmp_path).stated == expected | {"profile": "3VLI"}


@pytest.mark.parametrize(
    ("name", "rib_depth", "gauge"),
    [
        ("Floor:160mm Concrete With 50mm Metal Deck:420569", 50 / 25.4, None),
        ('3-1/4" LW Conc on 3" 18ga Composite Deck', 3, 18),
        ('2" Metal Deck w/ 4 1/2" NW Concrete', 2, None),
        ('4.5" NWC + 1.5" Mtl. Deck (22 gage)', 1.5, 22),
        ("1½” Steel Roof Deck", 1.5, None),
        ('Metal Deck 3"', 3, None),
        ('5 1/4" Slab on Metal Deck', None, None),
        ('6" Concrete on Deck', None, None),
        ("2VLI20 with 3.25 LW", 2, 20),
        ("Roof Deck 1.5B22", 1.5, 22),
        ("Verco W3 Formlok", 3, None),
        ("130 slab ComFlor 60", 60 / 25.4, None),
    ],
)
def test_deck_names(name, rib_depth, gauge):
    assert names_metal_deck(name)
    assert (named_rib_depth(name), named_gauge(name)) == (approx(rib_depth), gauge)


@pytest.mark.parametrize(
    "name",
    ["Concrete Deck - Tapered Insulation", "Generic 300mm", "Pool Deck", "Pavers on Wood Deck", "Parking Deck 2B"],
)
def test_names_that_are_not_metal_deck(name):
    assert not names_metal_deck(name)


def lay_sheets(ifc, kind, brep=False, count=6, x=X, origin=(0, 0)):
    for number in range(count):
        if brep:
            solid = ifc.brep(loft_faces(*([(end, y, z) for y, z in sheet_outline()] for end in (0, 360))))
        else:
            solid = ifc.along_x(ifc.outline(sheet_outline()), 360)
        place = origin[0] - 36 * number * x[1], origin[1] + 36 * number * x[0], 100
        ifc.element(kind, solid, at=ifc.placement(place, x=x), material="A653")


@each_schema
@pytest.mark.parametrize("kind", ["IfcBeam", "IfcPlate", "IfcSlab", "IfcCovering", "IfcMember"])
@pytest.mark.parametrize("brep", [False, True])
def test_sheets_alone_are_one_bare_deck(schema, kind, brep, tmp_path):
    ifc = IfcText(schema)
    lay_sheets(ifc, kind, brep, x=(0.6, 0.8, 0))
    model = ifc.read(tmp_path)
    (deck,) = model.slabs
    assert deck.stated == approx(RIBS | {"kind": "bare"}, abs=0.04)
    assert (deck.top - deck.thickness, deck.outline.area) == approx((100, 360 * 216), rel=1e-4)
    assert abs(deck.rib_direction[0] * 0.6 + deck.rib_direction[1] * 0.8) == approx(1)
    assert (model.frames, len(model.skipped)) == ((), 6 * (kind == "IfcBeam"))


@pytest.mark.parametrize("thickness", [6.5, 3.5])
def test_sheets_merge_into_the_slab_above_whether_or_not_it_overlaps_them(thickness, tmp_path):
    ifc = IfcText()
    lay_sheets(ifc, "IfcBeam")
    ifc.slab(thickness, box_outline(0, 0, 360, 216), 106.5, [box_outline(50, 50, 150, 150)], material=CONCRETE)
    slab = only_slab(ifc, tmp_path)
    assert slab.stated == approx(RIBS | {"kind": "composite", "total_depth": 6.5, "fc": 4}, abs=0.04)
    assert (slab.top, slab.thickness, slab.outline.area) == approx((106.5, 6.5, 360 * 216 - 100 * 100))


def test_a_slab_whose_deck_turns_is_split(tmp_path):
    ifc = IfcText()
    lay_sheets(ifc, "IfcPlate", count=10)
    lay_sheets(ifc, "IfcPlate", count=10, x=Y, origin=(720, 0))
    ifc.slab(6.5, box_outline(0, 0, 720, 360), 106.5, material=CONCRETE)
    pieces = sorted(ifc.read(tmp_path).slabs, key=lambda piece: piece.outline.centroid.x)
    assert [abs(piece.rib_direction[0]) for piece in pieces] == approx([1, 0])


def test_ribs_in_the_underside_of_a_slab(tmp_path):
    ifc = IfcText()
    ifc.element("IfcSlab", ifc.along_x(ifc.outline([*ribbed_line(240), (240, 6.5), (0, 6.5)]), 360), material=CONCRETE)
    slab = only_slab(ifc, tmp_path)
    assert slab.stated == approx(RIBS | {"kind": "composite", "total_depth": 6.5, "fc": 4}, abs=0.04)
    assert (slab.top, slab.thickness, abs(slab.rib_direction[0])) == approx((6.5, 6.5, 1))
