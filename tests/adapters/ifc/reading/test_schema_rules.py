"""What the schema and STEP prescribe where a file is silent, or spells a thing in an unusual way."""

import re

import pytest
from pytest import approx

from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.calc.errors import InputError
from support.ifc_text import IfcText, Raw, each_schema, enum


def read_text(text, folder):
    (folder / "edited.ifc").write_text(text)
    return read_ifc(folder / "edited.ifc")


@each_schema
@pytest.mark.parametrize(("same_sense", "end"), [(True, (144, 192)), (False, (-144, -192))])
def test_a_grid_placement_runs_along_its_first_axis(schema, same_sense, end, tmp_path):
    ifc = IfcText(schema)
    a = ifc.add("IfcGridAxis", "A", ifc.polyline([(0, 0), (30, 40)], closed=False), same_sense)
    one = ifc.add("IfcGridAxis", "1", ifc.polyline([(0, 0), (50, 0)], closed=False), True)
    ifc.rooted("IfcGrid", None, None, None, ifc.placement(), None, [a], [one], None)
    crossing = ifc.add("IfcVirtualGridIntersection", [a, one], ifc.size(0, 0))
    ifc.beam(at=ifc.add("IfcGridPlacement", *([None] if "X3_" in schema else []), crossing, None))
    assert ifc.frame(tmp_path).end[:2] == approx(end)


@each_schema
def test_an_operators_second_axis_is_y_even_if_that_mirrors(schema, tmp_path):
    ifc = IfcText(schema)
    ifc.beam(ifc.mapped(ifc.along_x(ifc.i_profile(), origin=(0, 50, 0)), x=(-1, 0, 0)))
    assert ifc.frame(tmp_path).end == approx((-240, 50, 0))


@each_schema
@pytest.mark.parametrize(("kind", "view"), [("Model", "SKETCH_VIEW"), ("Plan", "PLAN_VIEW"), ("Model", "NOTDEFINED")])
@pytest.mark.parametrize("order", [1, -1])
def test_the_model_views_body_is_used(schema, kind, view, order, tmp_path):
    ifc = IfcText(schema)

    def body(kind, view, depth):
        derived = [Raw("*")] * 4
        context = ifc.add(
            "IfcGeometricRepresentationSubContext", "Body", kind, *derived, ifc.context, None, enum(view), None
        )
        return ifc.add("IfcShapeRepresentation", context, "Body", "SweptSolid", [ifc.along_x(ifc.i_profile(d=depth))])

    shape = ifc.add(
        "IfcProductDefinitionShape", None, None, [body(kind, view, 30), body("Model", "MODEL_VIEW", 12)][::order]
    )
    ifc.rooted("IfcBeam", None, None, None, ifc.placement(), shape, None)
    assert ifc.frame(tmp_path).depth == approx(12)


@each_schema
@pytest.mark.parametrize(
    ("others", "words"),
    [
        ([("LENGTHUNIT", "METRE")], "two length units, millimetre .* and metre"),
        ([("PRESSUREUNIT", "PASCAL"), ("PRESSUREUNIT", "PASCAL", "MEGA")], "two pressure units"),
    ],
)
def test_conflicting_units_are_refused(schema, others, words, tmp_path):
    with pytest.raises(InputError, match=words):
        IfcText(schema, other_units=others).read(tmp_path)


def test_units_of_a_second_project_and_a_units_own_name_must_agree(tmp_path):
    ifc = IfcText(other_units=[("LENGTHUNIT", "METRE", "MILLI")])
    assert ifc.read(tmp_path).length_unit == "millimetre"
    ifc.rooted("IfcProject", *[None] * 6, ifc.add("IfcUnitAssignment", [ifc.si("LENGTHUNIT", "METRE")]))
    with pytest.raises(InputError, match="two length units"):
        ifc.read(tmp_path)
    with pytest.raises(InputError, match=r"named inch and is defined as 0\.3048 m"):
        read_text(IfcText(unit="foot").text().replace("'FOOT'", "'INCH'"), tmp_path)


@pytest.mark.parametrize("where", [r"#(\d+=)", r"#(\d+[,)])"])
def test_leading_zeros_name_the_same_entity(where, tmp_path):
    ifc = IfcText()
    ifc.opening(ifc.beam(name="#007"), ifc.block((50, -5, -4), (62, 5, 4)))
    (frame,) = read_text(re.sub(where, r"#00\1", ifc.text()), tmp_path).frames
    assert (frame, frame.name, len(frame.holes)) == (
        ifc.frame(tmp_path).model_copy(update={"model": "edited.ifc"}),
        "#007",
        1,
    )


@pytest.mark.parametrize(
    ("spelt", "name"),
    [
        (r"\PE\\S\1-1", "\u0411-1"),
        (r"\S\1\PB\\S\1\PA\\S\1", "\u00b1\u0105\u00b1"),
        (r"\PE\\S\''x\X\B1", "\u0407x\u00b1"),
    ],
)
def test_a_code_page_holds_to_the_end_of_its_string(spelt, name, tmp_path):
    ifc = IfcText()
    ifc.beam(name="NAME", tag=r"\S\1")
    (frame,) = read_text(ifc.text().replace("'NAME'", f"'{spelt}'"), tmp_path).frames
    assert (frame.name, frame.tag) == (name, "\u00b1")
