"""Phases, posts in any class, and what an assembly says of its beam."""

import pytest
from pytest import approx

from support.ifc_text import IfcText, X, Z, each_schema, enum, typed

YES, NO = typed("IfcBoolean", True), typed("IfcBoolean", False)


def tube(ifc, height=120, size=6, name="HSS6X6X3/8"):
    return ifc.extrusion(ifc.profile("IfcRectangleHollowProfileDef", size, size, 0.35, None, None, name=name), height)


def one_of_each(ifc):
    return [
        ifc.beam(name="B"),
        ifc.element("IfcColumn", tube(ifc), tag="C9"),
        ifc.element("IfcMember", ifc.along_x(ifc.i_profile())),
        ifc.element("IfcBuildingElementProxy", tube(ifc), name="Post"),
        ifc.element("IfcWall", ifc.block((0, 0, 0), (200, 8, 120))),
        ifc.slab(material="Concrete"),
        ifc.element("IfcDiscreteAccessory", ifc.extrusion(ifc.profile("IfcCircleProfileDef", 0.375), 5), name="Stud"),
    ]


def counts(model):
    return len(model.frames), len(model.walls), len(model.slabs), len(model.studs)


@each_schema
@pytest.mark.parametrize("holder", ["occurrence", "type", "assembly", "outer assembly"])
@pytest.mark.parametrize(
    ("said", "state"),
    [
        ({"Status": "DEMOLISH"}, "demolished"),
        ({"Status": "temporary"}, "temporary"),
        ({"Renovation Status": "To Be Demolished"}, "demolished"),
        ({"Phase Created": "Existing", "Phase Demolished": "Phase 2", "Status": "EXISTING"}, "demolished"),
        ({"Phase": "Temporary works"}, "temporary"),
        ({"Status": "Temporary post"}, "temporary"),
        ({"Status": "To be demolished after erection"}, "demolished"),
        ({"IsTemporary": YES}, "temporary"),
    ],
)
def test_what_is_not_in_the_finished_building_is_left_out_and_named(schema, holder, said, state, tmp_path):
    ifc = IfcText(schema)
    for element in one_of_each(ifc):
        if holder == "type":
            ifc.type_of(element, "T", [ifc.property_set(said)])
            continue
        for _ in range(["occurrence", "assembly", "outer assembly"].index(holder)):
            part, element = element, ifc.element("IfcElementAssembly")
            ifc.relate("IfcRelAggregates", element, [part])
        ifc.relate("IfcRelDefinesByProperties", [element], ifc.property_set(said))
    model = ifc.read(tmp_path)
    assert counts(model) == (0, 0, 0, 0)
    assert [(entry.name, state in entry.reason) for entry in model.skipped] == [("B", True)]
    (notice,) = model.notices
    assert (notice.code, "C9" in notice.message) == (f"{state}_elements", True)


@pytest.mark.parametrize(
    "said",
    [
        {"Status": "NEW"},
        {"Status": "Existing to remain"},
        {"Status": "Not demolished"},
        {"Phase Demolished": "None"},
        {"Phase Demolished": "<None>"},
        {"Phase Demolished": typed("IfcInteger", -1)},
        {"Phase Created": "Demolition"},
        {"Phase": "Post-demolition"},
        {"Temporary": NO},
    ],
)
def test_what_stays_is_read(said, tmp_path):
    ifc = IfcText()
    ifc.relate("IfcRelDefinesByProperties", one_of_each(ifc), ifc.property_set(said))
    assert counts(ifc.read(tmp_path)) == (4, 1, 1, 1)


def test_an_occurrence_overrules_its_type_and_a_prop_is_known_by_name(tmp_path):
    ifc = IfcText()
    kept = ifc.element("IfcColumn", tube(ifc), tag="kept", properties={"Status": "NEW"})
    ifc.type_of(kept, "T", [ifc.property_set({"Status": "DEMOLISH"})])
    ifc.element("IfcColumn", tube(ifc), name="Temporary prop")
    ifc.beam(name="Temporary strut")
    ifc.beam(tag="propped", description="Needs temporary propping")
    assert [frame.tag for frame in ifc.read(tmp_path).frames] == ["propped", "kept"]


@each_schema
def test_columns_and_walls_say_whether_they_bear_and_what_they_are(schema, tmp_path):
    ifc = IfcText(schema)
    for material, said in (("Gypsum Wall Board", NO), ("Concrete", "Yes"), ("CMU", "?")):
        for kind in ("IfcColumn", "IfcWall"):
            ifc.element(kind, ifc.block((0, 0, 0), (12, 12, 120)), material=material, properties={"LoadBearing": said})
    model = ifc.read(tmp_path)
    assert [(f.material, f.bearing) for f in model.frames] == [("other", False), ("concrete", True), ("other", None)]
    assert [(w.material, w.bearing) for w in model.walls] == [("other", False), ("concrete", True), ("concrete", None)]


@each_schema
@pytest.mark.parametrize("kind", ["IfcMember", "IfcBuildingElementProxy", "IfcBuiltElement", "IfcDiscreteAccessory"])
def test_a_post_in_any_class(schema, kind, tmp_path):
    ifc = IfcText(schema)
    ifc.element(kind, tube(ifc), name="HSS6X6X3/8")
    ifc.element(kind, ifc.block((0, 0, 0), (6, 6, 96)), name="Post", material="Timber")
    posts = ifc.read(tmp_path).frames
    assert [(post.role, post.bearing) for post in posts] == [("column", None)] * 2
    assert [post.end[2] for post in posts] == approx([120, 96])


@pytest.mark.parametrize(
    ("kind", "name"), [("IfcMember", "Brace"), ("IfcMember", None), ("IfcBuildingElementProxy", "X")]
)
def test_an_upright_that_only_looks_like_a_post_is_not_relied_on(kind, name, tmp_path):
    ifc = IfcText()
    ifc.element(kind, tube(ifc, name=None), name=name)
    post = ifc.frame(tmp_path)
    assert (post.role, post.bearing) == ("column", False)


def test_fittings_are_no_posts(tmp_path):
    ifc = IfcText()
    ifc.element("IfcBuildingElementProxy", tube(ifc, name=None), name="Drain pipe")
    ifc.element("IfcBuildingElementProxy", ifc.block((0, 0, 0), (24, 24, 84)), name="Locker")
    ifc.element("IfcMember", ifc.block((0, 0, 0), (1.5, 5.5, 96)), material="Timber")
    ifc.element("IfcMember", tube(ifc, height=10))
    assert [frame.role for frame in ifc.read(tmp_path).frames] == ["brace"] * 2


@each_schema
def test_an_upright_concrete_beam_is_skipped_as_a_beam_and_stands_as_a_post(schema, tmp_path):
    ifc = IfcText(schema)
    ifc.beam(ifc.block((0, 0, 0), (12, 12, 120)), material="Concrete")
    model = ifc.read(tmp_path)
    assert ([frame.role for frame in model.frames], len(model.skipped)) == (["column"], 1)


@pytest.mark.parametrize("kind", ["IfcBuildingElementProxy", "IfcBuiltElement"])
def test_generic_elements_with_a_sections_name_are_read_or_named(kind, tmp_path):
    ifc = IfcText("IFC4X3_ADD2")
    ifc.element(kind, ifc.along_x(ifc.i_profile()), name="W Shapes:W18X35")
    ifc.element(kind, name="W12X14")
    model = ifc.read(tmp_path)
    assert [(frame.role, frame.section_name) for frame in model.frames] == [("beam", "W18X35")]
    assert [notice.code for notice in model.notices] == ["proxies_read", "proxies_not_checked"]
    assert "W12X14" in model.notices[1].message


def assembly_of(ifc, *parts, predefined="GIRDER"):
    said = {"Number of studs": "24", "Camber": '1"'}
    assembly = ifc.element("IfcElementAssembly", properties=said, more=[enum("FACTORY")], predefined=predefined)
    ifc.relate("IfcRelAggregates", assembly, parts)


@each_schema
def test_an_assembly_speaks_for_its_main_beam(schema, tmp_path):
    ifc = IfcText(schema)
    assembly_of(ifc, ifc.beam(), ifc.beam(ifc.along_x(ifc.i_profile(), 18)))
    assembly_of(ifc, ifc.beam(properties={"Stud spacing": '24"'}))
    assembly_of(ifc, ifc.beam(properties={"Studs": "see plan", "Camber": '3/4"'}))
    main, stub, spaced, unread = (frame.stated for frame in ifc.read(tmp_path).frames)
    assert (sum(main["studs"]), main["camber"], stub) == (24, 1, {})
    assert (spaced, unread) == ({"stud_spacing": 24, "camber": 1}, {"camber": 0.75})


@each_schema
def test_one_count_is_not_given_to_each_of_several_beams(schema, tmp_path):
    ifc = IfcText(schema)
    assembly_of(ifc, ifc.beam(), ifc.beam(at=ifc.placement((240, 0, 0), Z, X)))
    model = ifc.read(tmp_path)
    assert [frame.stated for frame in model.frames] == [{}, {}]
    assert [notice.code for notice in model.notices] == ["assembly_properties"]
