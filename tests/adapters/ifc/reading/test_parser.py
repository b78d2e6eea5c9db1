"""What ifcopenshell would drop or misread is read as it was meant, or else costs its element, with a notice."""

import re

import ifcopenshell
import pytest

from deckbrace.adapters.ifc import entities
from deckbrace.adapters.ifc.parser import SCHEMAS, layout
from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.calc.errors import InputError
from support.ifc_text import IfcText, each_schema, typed


def holed_beam(schema="IFC4"):
    ifc = IfcText(schema)
    at = ifc.placement((7, 8, 9), parent=ifc.placement((0, 0, 100)))
    beam = ifc.beam(at=at, tag="B1", properties={"Studs": "24", "Mark": typed("IfcReal", 12.0)})
    ifc.opening(beam, ifc.block((50, -5, -4), (62, 5, 4)), at=at)
    return ifc.text()


def read(text, folder):
    (folder / "model.ifc").write_text(text, encoding="utf-8")
    return read_ifc(folder / "model.ifc")


def edited(text, pattern, replacement):
    text, count = re.subn(pattern, replacement, text)
    assert count
    return text


def with_subtypes(schema, name):
    if not layout(schema, name.upper()):
        return set()
    subtypes = ifcopenshell.schema_by_name(schema).declaration_by_name(name).as_entity().subtypes()
    return set(layout(schema, name.upper())).union(*(with_subtypes(schema, one.name()) for one in subtypes))


@pytest.mark.parametrize("name", [name for name in vars(entities) if name.startswith("Ifc")])
def test_every_attribute_that_is_read_is_in_a_schema(name):
    assert set(getattr(entities, name)._fields) <= set().union(*(with_subtypes(schema, name) for schema in SCHEMAS))


RESPELT = {
    "a draft schema": (r"\('IFC[24]\w*'\)", "('IFC4X1')"),
    "an older schema": (r"\('IFC[24]\w*'\)", "('IFC2X3')"),
    "a newer schema": (r"\('IFC[24]\w*'\)", "('IFC4X3_ADD2')"),
    "a header cut short": (r"FILE_NAME\(.*", "FILE_NAME('a');"),
    "long entity numbers": (r"#(\d+)", r"#5000000000\1"),
    "an entity numbered 0": (r"#1\b", "#0"),
    "no digit before the point": (r"([(,])0\.(?=\d)", r"\1."),
    "not a number where none is needed": (r"(IFCBEAM\('[^']*'),[^,]*", r"\1,-1.#IND"),
    "an unknown entity": (r"\nENDSEC;\nEND", "\n#9999=IFCWHATEVER(#1,(2.,$));\nENDSEC;\nEND"),
    "an unknown kind of opening": (r"IFCOPENINGELEMENT", "IFCOPENINGOFADRAFT"),
    "an unknown type of value": (r"IFCTEXT\(", "IFCNOVELTEXT("),
    "an attribute too many": (r"(IFC(?:BEAM|OPENINGELEMENT|RELVOIDSELEMENT)\(.*)\);", r"\1,.NOVEL.);"),
    "an attribute too few": (r"(IFCBEAM\(.*'B1').*", r"\1);"),
    "a list out of place": (r"(IFCPROPERTYSET\(.*),\(", r"\1,$,("),
    "a gap in a list": (r"(IFCRELDEFINESBYPROPERTIES\(.*,\()", r"\1$,"),
    "a stray comma": (r"(IFCCARTESIANPOINT\(.*)\);", r"\1,);"),
}


@each_schema
@pytest.mark.parametrize("form", RESPELT)
def test_a_respelt_model_reads_the_same(schema, form, tmp_path):
    text = holed_beam(schema)
    (expected,), (found,) = read(text, tmp_path).frames, read(edited(text, *RESPELT[form]), tmp_path).frames
    assert (len(expected.holes), expected.stated["studs"]) == (1, (24,))
    assert found.model_copy(update={"entity": expected.entity}) == expected


def test_a_number_that_is_a_mark_keeps_its_spelling(tmp_path):
    (frame,) = read(edited(holed_beam(), r"IFCREAL\(.*?\)", "IFCREAL(12.10)"), tmp_path).frames
    assert frame.mark == "12.10"


def test_a_word_of_a_later_schema_is_kept(tmp_path):
    ifc = IfcText("IFC4")
    ifc.slab(material="Concrete", predefined="BASESLAB")
    assert len(read(ifc.text().replace("BASESLAB", "FLOOR"), tmp_path).slabs) == 1
    assert read(ifc.text().replace("BASESLAB", "PAVING"), tmp_path).slabs == ()


@each_schema
@pytest.mark.parametrize("junk", ["$", "*", "", "-1.#IND", "NAN", "1.E999", "'8'", ".T.", "#3", "(8.)"])
def test_a_coordinate_that_is_no_number_does_not_close_up_its_point(schema, junk, tmp_path):
    text = edited(holed_beam(schema), r"(IFCCARTESIANPOINT\(\([^,]*),[^,]*(,[^,]*\)\))", rf"\1,{junk}\2")
    assert read(text, tmp_path).frames[0].unreadable


@pytest.mark.parametrize(
    "spoil",
    [
        (r"#\d+=IFCOPENINGELEMENT.*", ""),
        (r"(IFCOPENINGELEMENT\((?:[^,]*,){5}[^,]*).*", r"\1);"),
        (r"(IFCOPENINGELEMENT\((?:[^,]*,){6})[^,]*", r"\1#9999"),
        (r"IFCOPENINGELEMENT\(.*", "IFCDIRECTION((1.,0.));"),
        (r"IFCLOCALPLACEMENT\(#\d+", "IFCLOCALPLACEMENT(#9999"),
        (r"IFCLOCALPLACEMENT\(#\d+", "IFCLOCALPLACEMENT(()"),
        (r"IFCLOCALPLACEMENT\(#\d+", "IFCLOCALPLACEMENT(*"),
        (r"(IFCAXIS2PLACEMENT3D\(#\d+),[^,]*", r"\1"),
        (r"(IFCPOLYLINE\(\(#\d+),#\d+", r"\1,$"),
        (r"(IFCPOLYLINE\(\(#\d+),#\d+", r"\1," + "(" * 100_000 + ")" * 100_000),
    ],
    ids=range(10),
)
def test_a_hole_or_a_place_is_never_lost_in_silence(spoil, tmp_path):
    model = read(edited(holed_beam(), *spoil), tmp_path)
    assert model.frames[0].unreadable
    assert [notice.code for notice in model.notices] == ["unreadable_element"]


def test_a_relationship_that_is_cut_short_stops_the_run(tmp_path):
    with pytest.raises(InputError, match=r"\(IFCRELVOIDSELEMENT\) has too few attributes"):
        read(edited(holed_beam(), r"(IFCRELVOIDSELEMENT\(.*),#\d+\)", r"\1)"), tmp_path)
