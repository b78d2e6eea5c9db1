"""Names, materials and properties."""

import pytest
from pytest import approx

from deckbrace.adapters.ifc.grades import concrete_strength, family, yield_stress
from deckbrace.adapters.ifc.quantities import stud_counts
from support.ifc_text import IfcText, box_outline, each_schema, enum, typed

MPA = 0.145038


@pytest.mark.parametrize(
    ("name", "fy"),
    [
        ("A992", 50), ("Steel ASTM A992", 50), ("A992Fy50", 50), ("A36", 36), ("A572-50", 50), ("A572 Gr. 65", 65),
        ("A572", 42), ("A913-GR65", 65), ("A992 Wide Flange Steel: fu=65  fy=50", 50), ("Steel, Fu = 65 ksi", None),
        ("Metal - Steel - 345 MPa", 345 * MPA), ("Metal - Steel 43-275", 275 * MPA), ("STEEL/S235JR", 235 * MPA),
        ("S 355", 355 * MPA), ("350W", 350 * MPA), ("Q345B", 345 * MPA), ("SS400", 235 * MPA), ("Steel Grade 50", 50),
        ("Steel 50 ksi", 50), ("Steel_Undefined", None), ("Steel, 45-345", 345 * MPA), ("staal", None),
    ],
)  # fmt: skip
def test_steel_names(name, fy):
    assert (family(name), yield_stress(name)) == ("steel", fy and approx(fy, rel=1e-4))


@pytest.mark.parametrize(
    ("name", "fc"),
    [
        ("4000Psi", 4), ("Concrete, 5,000 psi", 5), ("Concrete - Normal Weight - 3.5 ksi", 3.5), ("C30/37", 30 * MPA),
        ("CONCRETE/C45/55", 45 * MPA), ("混凝土 - 35 MPa", 35 * MPA), ("CONCRETE/B35", 28 * MPA), ("Stahlbeton", None),
        ("Concrete f'c=4000", 4), ("CONCRETE/4000", 4),
    ],
)  # fmt: skip
def test_concrete_names(name, fc):
    assert (family(name), concrete_strength(name)) == ("concrete", fc and approx(fc, rel=1e-4))


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("24", (24,)), ("(24)", (24,)), ("N=24", (24,)), ("24 studs", (24,)), ("24.", (24,)), ("0", (0,)),
        ("12, 4, 12", (12, 4, 12)), ("[12][4][12]", (12, 4, 12)), ("12-4-12", (12, 4, 12)), ("12;14", (12, 14)),
        ("12/4/12", (12, 4, 12)), ("3/4", None), ("12-14", None), ("24 3/4", None), ("12.5", None), ("see plan", None),
        ("-4", None),
    ],
)  # fmt: skip
def test_stud_text(text, counts):
    assert stud_counts(text) == counts


@each_schema
def test_beam_properties(schema, tmp_path):
    ifc = IfcText(schema)
    said = {"Number of studs": "12, 4, 12", "Camber Size": 'c = 1 1/4"', "Mark": "2B7", "ETABS Label": "B12"}
    said |= {"STUD_DIAMETER": typed("IfcLengthMeasure", 19.05), "Stud Length (in)": typed("IfcReal", 4.5)}
    said |= {"Studs per rib": typed("IfcInteger", 2), "Stud Position": "Strong", "Stud Spacing": "1'-0\""}
    ifc.beam(properties=said, tag="1234")
    frame = ifc.frame(tmp_path)
    assert (frame.mark, frame.tag) == ("2B7", "1234")
    assert frame.stated == {
        "studs": (12, 4, 12), "camber": 1.25, "analysis_id": "B12", "stud_diameter": 0.75, "stud_height": 4.5,
        "studs_per_rib": 2, "stud_position": "strong", "stud_spacing": 12,
    }  # fmt: skip


@pytest.mark.parametrize("value", [typed("IfcInteger", 24), typed("IfcReal", 24.0), typed("IfcCountMeasure", 24.0)])
def test_stud_count_as_a_number(value, tmp_path):
    ifc = IfcText()
    ifc.beam(properties={"NO_OF_STUDS": value})
    assert ifc.frame(tmp_path).stated == {"studs": (24,)}


def test_unparsable_studs_give_one_notice_and_no_credit(tmp_path):
    ifc = IfcText()
    for text in ("see plan", "see plan", "12-14", "N/A", '1 @ 12" o.c.'):
        ifc.beam(properties={"Studs": text})
    model = ifc.read(tmp_path)
    assert [frame.stated for frame in model.frames] == [{}, {}, {}, {}, {"stud_spacing": 12}]
    (notice,) = model.notices
    assert "'12-14', 'see plan'" in notice.message


@each_schema
def test_type_gives_material_and_properties_that_the_occurrence_may_replace(schema, tmp_path):
    ifc = IfcText(schema)
    beam = ifc.beam(properties={"Studs": "30"})
    ifc.associate(ifc.type_of(beam, "W Shapes:W18X35", [ifc.property_set({"Studs": "10", "Camber": "3/4"})]), "A36")
    frame = ifc.frame(tmp_path)
    assert (frame.stated, frame.section_name) == ({"fy": 36, "studs": (30,), "camber": 0.75}, "W18X35")


def test_our_own_results_are_never_input(tmp_path):
    ifc = IfcText()
    results = ifc.property_set({"Fy": "65 ksi", "Studs": "40", "Mark": "X"}, name="DeckBrace_Results")
    ifc.relate("IfcRelDefinesByProperties", [ifc.beam()], results)
    frame = ifc.frame(tmp_path)
    assert (frame.stated, frame.mark) == ({}, None)


@each_schema
@pytest.mark.parametrize(("prefix", "value"), [(None, 3.45e8), ("MEGA", 345.0), ("KILO", 345e3)])
def test_yield_stress_of_a_material_in_the_projects_unit(schema, prefix, value, tmp_path):
    ifc = IfcText(schema, other_units=[("PRESSUREUNIT", "PASCAL", prefix)])
    steel = ifc.material("Steel")
    if ifc.old:
        ifc.add("IfcMechanicalSteelMaterialProperties", steel, *[None] * 5, value, value * 1.3, *[None] * 5)
    else:
        said = {
            "YieldStress": typed("IfcPressureMeasure", value),
            "TensileStrength": typed("IfcPressureMeasure", value * 1.3),
        }
        ifc.add("IfcMaterialProperties", "Pset_MaterialSteel", None, ifc.properties(said), steel)
    ifc.beam(material=steel)
    assert ifc.frame(tmp_path).stated["fy"] == approx(345 * MPA, rel=1e-5)


def test_a_propertys_own_unit_wins(tmp_path):
    ifc = IfcText(other_units=[("PRESSUREUNIT", "PASCAL")])
    factors = [(ifc.si("FORCEUNIT", "NEWTON"), 1), (ifc.si("LENGTHUNIT", "METRE", "MILLI"), -2)]
    unit = ifc.add(
        "IfcDerivedUnit", [ifc.add("IfcDerivedUnitElement", *f) for f in factors], enum("USERDEFINED"), "N/mm2"
    )
    ifc.beam(properties={"Fy": (typed("IfcPressureMeasure", 275.0), unit)}, material="A992")
    assert ifc.frame(tmp_path).stated["fy"] == approx(275 * MPA, rel=1e-5)


def test_a_concretes_yield_stress_is_ignored(tmp_path):
    ifc = IfcText()
    material = ifc.material("Concrete")
    said = {"YieldStress": typed("IfcPressureMeasure", 4e8), "ConcreteCompression": typed("IfcPressureMeasure", 3.5e7)}
    ifc.add("IfcMaterialProperties", "Structural", None, ifc.properties(said), material)
    ifc.beam(material=material)
    frame = ifc.frame(tmp_path)
    assert (frame.shape, frame.material, frame.stated) == ("i", "concrete", {"fc": approx(35 * MPA, rel=1e-5)})


@pytest.mark.parametrize(
    ("material", "expected"), [("<Unnamed>", "steel"), ("Wood - I joist", "timber"), ("Aluminum 6061", "other")]
)
def test_material_of_an_i(material, expected, tmp_path):
    ifc = IfcText()
    ifc.beam(material=material)
    assert ifc.frame(tmp_path).material == expected


@pytest.mark.parametrize(
    ("fields", "profile", "expected"),
    [
        ({"name": "M_W-Wide Flange:W460X52:W460X52:208949"}, "k2", "W460X52"),
        ({"name": "w19", "description": "W18x35", "object_type": "Beam"}, None, "W18x35"),
        ({"name": "BEAM", "object_type": "UB457*152*52"}, None, "UB457*152*52"),
        ({"name": "HEA450", "object_type": "HEA balk 45"}, None, "HEA450"),
        ({"name": "B1", "properties": {"Profile": "W18X35"}}, None, "W18X35"),
        ({"object_type": "W12X26", "description": "W18X35"}, None, "W18X35"),
        ({"object_type": "Cellular:LB18X14"}, "W12X14", "LB18X14"),
        ({"name": "B12"}, None, None),
    ],
)
def test_section_name(fields, profile, expected, tmp_path):
    ifc = IfcText()
    ifc.beam(ifc.along_x(ifc.i_profile(name=profile)), **fields)
    assert ifc.frame(tmp_path).section_name == expected


def test_names_that_forbid_a_solid_web_check(tmp_path):
    ifc = IfcText()
    ifc.beam(object_type="Castellated Beam:Type 1")
    ifc.beam(object_type="K-Series Bar Joist-Angle Web:18K5")
    ifc.beam(name="Floor joist", object_type="W18X35")
    castellated, joist, rolled = ifc.read(tmp_path).frames
    assert castellated.stated == {"opening": "hexagonal"}
    assert (joist.shape, joist.description, joist.section_name, rolled.shape) == (
        "other",
        "open-web joist",
        "18K5",
        "i",
    )


@each_schema
def test_what_is_exported_as_a_beam_and_is_none(schema, tmp_path):
    ifc = IfcText(schema)
    cores = [box_outline(y, 2, y + 6, 6) for y in (4, 20, 36)]
    ifc.beam(ifc.along_x(ifc.profile("IfcCircleHollowProfileDef", 0.7, 0.3), 0.75))
    ifc.beam(ifc.along_x(ifc.profile("IfcCircleProfileDef", 0.375)))
    ifc.beam(ifc.along_x(ifc.rectangle(0.5, 8), 12))
    ifc.beam(ifc.extrusion(ifc.profile("IfcCircleProfileDef", 9), 400), material="Concrete")
    ifc.beam(ifc.along_x(ifc.outline(box_outline(0, 0, 48, 8), cores)), material="Concrete")
    ifc.beam(ifc.along_x(ifc.rectangle(8, 120)), material="Concrete")
    ifc.beam(ifc.along_x(ifc.rectangle(1.5, 9.25)), material="Lumber")
    ifc.beam(ifc.along_x(ifc.rectangle(48, 16)), material="Concrete", name="Wall beam")
    ifc.beam(name="ANCHOR PLATE")
    model = ifc.read(tmp_path)
    reasons = ["nut, washer or small part", "rod", "plate", "pile or post", "floor plank", "wall panel"]
    assert [skipped.reason for skipped in model.skipped] == [f"{reason}, not a beam" for reason in reasons]
    assert [frame.material for frame in model.frames if frame.role == "beam"] == ["timber", "concrete", "steel"]


def test_roles_of_ifc_members(tmp_path):
    ifc = IfcText()
    for name, x in (
        ("B1", (1, 0, 1)),
        ("Floor beam", (1, 0, 0)),
        ("UB-Universal Beams:UB457", (1, 0, 0)),
        ("P", (0, 0, 1)),
    ):
        ifc.element("IfcMember", ifc.along_x(ifc.i_profile()), name=name, at=ifc.placement(z=(-x[2], 0, x[0]), x=x))
    ifc.element("IfcMember", ifc.along_x(ifc.rectangle(3, 6)), predefined="MULLION")
    model = ifc.read(tmp_path)
    assert [frame.role for frame in model.frames] == ["brace", "beam", "brace", "column"]
    assert [notice.code for notice in model.notices] == ["members_not_checked"]
