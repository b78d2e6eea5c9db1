"""Files as they are saved, and files that are broken."""

import codecs
import re
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from deckbrace.adapters.ifc import source
from deckbrace.adapters.ifc.deck_names import named_gauge, named_rib_depth, names_metal_deck
from deckbrace.adapters.ifc.grades import concrete_density, concrete_strength, yield_stress
from deckbrace.adapters.ifc.names import section_name
from deckbrace.adapters.ifc.quantities import stud_counts
from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.adapters.ifc.source import load_source, looks_like_ifc
from deckbrace.calc.errors import InputError
from support.ifc_text import IfcText, beam_faces, box_outline, polygon_outline, typed
from support.plain_ifc import PlainModel

NAME = "Träger 'A'; #9=X(/* ENDSEC; */) 100%"
QUICK = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))


def model_text(name=NAME):
    ifc = IfcText()
    ifc.beam(name=name)
    return ifc.text()


def zipped(path, **entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries.items():
            archive.writestr(name.replace("_", "."), text)
    return path


SAVED = {
    "utf-8": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "cp1252": lambda text: text.encode("cp1252"),
    "escape X2": lambda text: text.replace("ä", "\\X2\\00E4\\X0\\").encode(),
    "escape X": lambda text: text.replace("ä", "\\X\\E4").encode(),
    "escape S": lambda text: text.replace("ä", "\\S\\d").encode(),
    "crlf and padding": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a\0\0",
    "one line": lambda text: text.replace("\n", "").encode(),
    "wrapped": lambda text: text.replace(",", " ,\n\t").replace("=IFC", " = Ifc").encode(),
    "comments": lambda text: text.replace(";\n", "; /* it's #1=IFCBEAM(); */\n").encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_forms(form, tmp_path):
    path = tmp_path / "model.txt"
    path.write_bytes(SAVED[form](model_text()))
    assert looks_like_ifc(path)
    assert load_source(path).data == path.read_bytes()
    (frame,) = read_ifc(path).frames
    assert (frame.name, frame.shape) == (NAME, "i")


def test_zip_is_told_by_content(tmp_path):
    path = zipped(tmp_path / "model.dat", readme_txt="notes", inner_IFC=model_text())
    assert looks_like_ifc(path)
    assert load_source(path).data == model_text().encode()


def test_tables_and_workbooks_are_not_models(tmp_path):
    (tmp_path / "beams.ifc").write_text("id,section\nB1,W18X35\n", encoding="utf-8")
    assert not looks_like_ifc(tmp_path / "beams.ifc")
    assert not looks_like_ifc(zipped(tmp_path / "book.xlsx", **{"mimetype": ""}))


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: "", "empty"),
        (lambda text: "%PDF-1.7", "not an IFC file"),
        (lambda text: '<?xml version="1.0"?><ifcXML/>', "ifcXML"),
        (lambda text: text[: text.index("#9=")], "truncated"),
        (lambda text: text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
        (lambda text: text.replace(".LENGTHUNIT.", ".AREAUNIT."), "no length unit"),
        (lambda text: text.replace("\n#5=", "\n#4="), "#4 is defined twice"),
        (lambda text: text.replace(";\n#5=", "\n#5="), "#4 is not valid"),
        (lambda text: text.replace("\n#5=", "\n<<<<<<< HEAD\n#5="), "after #4"),
        (lambda text: text.replace("'Project'", "'Project"), "not closed"),
    ],
)
def test_bad_files_get_one_line(spoil, words, tmp_path):
    path = tmp_path / "model.ifc"
    path.write_text(spoil(model_text("B")), encoding="utf-8")
    assert looks_like_ifc(path)
    with pytest.raises(InputError, match=f"^model.ifc: .*{words}.*$"):
        read_ifc(path)


def test_bad_zips(tmp_path):
    path = tmp_path / "model.ifczip"
    with pytest.raises(InputError, match="no IFC model"):
        read_ifc(zipped(path, readme_txt="notes"))
    with pytest.raises(InputError, match="2 models"):
        read_ifc(zipped(path, a_ifc=model_text(), b_ifc=model_text()))
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(InputError, match="damaged"):
        read_ifc(path)
    with pytest.raises(InputError, match="cannot be read"):
        read_ifc(tmp_path / "absent.ifc")


@pytest.mark.parametrize(
    ("limit", "words"), [("MAX_FILE_SIZE", "the file is"), ("MAX_UNZIPPED_SIZE", "unzipped model")]
)
def test_size_limits(limit, words, tmp_path, monkeypatch):
    monkeypatch.setattr(source, limit, 100)
    with pytest.raises(InputError, match=words):
        read_ifc(zipped(tmp_path / "model.ifczip", a_ifc=model_text()))


def looped_placement(ifc):
    axes = ifc.axes()
    ifc.beam(at=ifc.add("IfcLocalPlacement", ifc.next, axes))


def deep_placement(ifc):
    at = None
    for _ in range(300):
        at = ifc.placement(parent=at)
    ifc.beam(at=at)


def nested(wrap, times):
    def build(ifc):
        solid = ifc.along_x(ifc.i_profile())
        for _ in range(times):
            solid = wrap(ifc, solid)
        ifc.beam(solid)

    return build


def looped_boolean(ifc):
    cutter = ifc.block((0, 0, 0), (1, 1, 1))
    ifc.beam(ifc.cut(ifc.next, cutter))


def bad_opening(ifc):
    ifc.opening(ifc.beam(), ifc.across(ifc.rectangle(0, 0), 2))


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (looped_placement, "refers to itself"),
        (deep_placement, "placements are nested more than 200 deep"),
        (nested(lambda ifc, solid: ifc.mapped(solid), 60), "nested more than 50 deep"),
        (nested(lambda ifc, solid: ifc.cut(ifc.block((0, 0, 0), (9, 9, 9)), solid), 60), "nested more than 50 deep"),
        (nested(lambda ifc, solid: ifc.mapped(solid, solid), 20), "more than 20000 solids"),
        (looped_boolean, "loop"),
        (bad_opening, "no area"),
        (lambda ifc: ifc.element("IfcBeam"), "no 3D body"),
        (lambda ifc: ifc.beam(ifc.along_x(ifc.i_profile(tw=-1))), "impossible"),
        (lambda ifc: ifc.beam(ifc.along_x(ifc.i_profile(), 0)), "malformed"),
        (lambda ifc: ifc.beam(ifc.along_x(type(ifc.next)("#99999"))), "#99999 is referred to but is not in the file"),
        (lambda ifc: ifc.beam(ifc.cut(ifc.along_x(ifc.i_profile()), ifc.half_space((-5, 0, 0), (1, 0, 0)))), "nothing"),
    ],
)
def test_one_bad_element_marks_that_element_only(build, words, tmp_path):
    ifc = IfcText()
    build(ifc)
    ifc.beam()
    model = ifc.read(tmp_path)
    bad, good = model.frames
    assert words in bad.unreadable
    assert (good.unreadable, good.shape) == (None, "i")
    (notice,) = model.notices
    assert f"#{bad.entity}" in notice.message


def varied_model():
    ifc = IfcText(unit="foot")
    said = {"Studs": "12 4 12", "Fy": typed("IfcPressureMeasure", 3.45e8), "Mark": "B1"}
    beam = ifc.beam(ifc.mapped(ifc.along_x(ifc.i_profile())), axis=[(0, 0, 0), (240, 0, 0)], properties=said)
    ifc.associate(ifc.type_of(beam, "W18X35", [ifc.property_set({"Camber": "1"})]), "A992")
    ifc.opening(beam, ifc.across(ifc.outline(polygon_outline(50, 0, 9, 6)), 2))
    ifc.beam(ifc.cut(ifc.face_set(beam_faces(100, box_outline(0, 0, 9, 20))), ifc.half_space((90, 0, 0), (1, 1, 0))))
    slab = ifc.slab(material=ifc.layers(("Concrete", 4), ("Metal Deck", 2)))
    ifc.opening(slab, ifc.block((9, 9, -9), (40, 40, 9)))
    ifc.relate("IfcRelAggregates", ifc.element("IfcElementAssembly"), [beam])
    ifc.element("IfcWall", ifc.block((0, 0, 0), (200, 8, 100)))
    ifc.element("IfcMechanicalFastener", ifc.block((0, 0, 0), (0.6, 0.6, 4)), name="Stud", more=(19.0, 100.0))
    return re.split(r"([,();=])", ifc.text())


TOKENS = varied_model()
JUNK = [
    "$",
    "",
    "0.",
    "-1.",
    "1.E300",
    "1.E999",
    "NAN",
    "'x'",
    "()",
    "(#3,#3)",
    ".T.",
    "#3",
    "#20",
    "#60",
    "#9999",
    "'",
]


@settings(QUICK, max_examples=150)
@given(st.lists(st.tuples(st.integers(0, len(TOKENS) // 2 - 1), st.sampled_from(JUNK)), min_size=1, max_size=3))
def test_spoilt_models_raise_only_input_errors_and_lose_no_beam(tmp_path, edits):
    tokens = list(TOKENS)
    for place, junk in edits:
        tokens[2 * place] = junk
    text = "".join(tokens)
    (tmp_path / "model.ifc").write_text(text, encoding="utf-8")
    try:
        model = read_ifc(tmp_path / "model.ifc")
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert len(model.frames) + len(model.skipped) == text.count("=IFCBEAM(") or "'" in dict(edits).values()


@settings(QUICK, max_examples=300)
@given(
    st.lists(st.sampled_from([*"0123/.,-\"' x:", "deck", "mm", "psi", "fy=", "C", "ga", "W", "٣", "²"])).map("".join)
)
def test_any_name_gives_a_sane_value_or_none(name):
    names_metal_deck(name)
    section_name([name], [name], 18.0)
    readers = (named_gauge, named_rib_depth, yield_stress, concrete_strength, concrete_density)
    assert all(value is None or 0 < value < 200 for value in (read(name) for read in readers))
    assert all(count >= 0 for count in stud_counts(name) or ())


@pytest.mark.parametrize(
    ("spelt", "meant"),
    [
        ("\\S\\' 12", "§ 12"),
        ("\\S\\'' 12", "§ 12"),
        ("see \\S\\'", "see §"),
        ("it''s \\S\\''", "it's §"),
        ("C:\\S\\", "C:\\S\\"),
        ("C:\\\\S\\\\", "C:\\S\\"),
    ],
)
def test_an_escaped_apostrophe_does_not_end_a_string(spelt, meant, tmp_path):
    model = PlainModel()
    model.beam("B1", (0, 0), (240, 0)).Name = "NAME"
    path = model.save(tmp_path / "model.ifc")
    path.write_text(path.read_text("utf-8").replace("'NAME'", f"/* it's */'{spelt}'"), "utf-8")
    (frame,) = read_ifc(path).frames
    assert (frame.name, frame.tag) == (meant, "B1")
