import hashlib
import io
import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from deckbrace.adapters.reports.pdf import package_pdf
from deckbrace.adapters.reports.results_file import read_results, results_json
from deckbrace.calc.criteria import Project
from deckbrace.calc.results import Coordination, Review, SectionMismatch
from deckbrace.pipeline import check
from deckbrace.pipeline.cli import main

ROOT = Path(__file__).parents[4]
FLOOR = sorted((ROOT / "docs" / "guide" / "tutorial").glob("floor*"))
FIRST_RELEASE = ROOT / "tests" / "fixtures" / "format_1" / "results.json"
PROJECT = {"name": "Harbour Offices", "number": "24.010", "engineer": "A. Okafor", "checker": "M. Ito", "date": "May"}
MARKUP = ['#panic("x")', "$x^2$ *b* _i_ @ref <a>", '"] #read("/a") //', "</text>&amp; \\u{41}", "Балка Δ-1 é"]


@pytest.fixture(scope="module")
def floor():
    return check(*FLOOR, project=PROJECT)


def pages(pdf):
    """Each page's text, without the spaces that depend on how it is set."""
    return [squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(pdf)).pages]


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def first_pages(pdf):
    """The page on which each member starts, by its bookmark."""
    reader = PdfReader(io.BytesIO(pdf))
    members = [each for each in reader.outline[-1] if not isinstance(each, list)]
    return {each.title.split("\N{EN SPACE}")[0]: reader.get_destination_page_number(each) for each in members}


def changed(results, *members):
    return results.model_copy(update={"members": (*members, *results.members[len(members) :])})


def test_every_page_has_the_title_block_and_a_members_pages_have_its_mark(floor):
    chosen = [member.id for member in floor.members[:2]]
    pdf = package_pdf(floor, members=chosen)
    text, starts = pages(pdf), first_pages(pdf)
    for number, page in enumerate(text, 1):
        assert all(squeezed(each) in page for each in (*PROJECT.values(), f"deckbrace {floor.version}"))
        assert f"PAGE{number}of{len(text)}" in page
    assert list(starts) == chosen
    for mark, start, end in zip(chosen, starts.values(), [starts[chosen[1]], len(text)], strict=True):
        assert 1 <= end - start <= 3
        assert all(f"SUBJECT{squeezed(mark)}" in page for page in text[start:end])
    whole = "".join(text)
    assert all(hashlib.sha256(path.read_bytes()).hexdigest() in whole for path in FLOOR)
    assert all(squeezed(each) in whole for each in ("AISC 360-16, LRFD", "1.2D+1.6L", "Ponding", "gravity only"))
    assert pdf == package_pdf(floor, members=chosen)


def test_short_is_one_page_however_much_a_member_has_to_say(floor):
    wordy = floor.members[0].model_copy(update={"review": Review(comment="See sketch SK-4. " * 600, accepted=True)})
    chosen = [member.id for member in floor.members[:3]]
    pdf = package_pdf(changed(floor, wordy), members=chosen, short=True)
    text = pages(pdf)
    assert list(first_pages(pdf).values()) == list(range(len(text) - 3, len(text)))
    assert "Failureaccepted:SeesketchSK-4." in text[-3]
    assert any("Failureaccepted" in page for page in text if "SUBJECTMemberschedule" in page)


def test_users_text_is_printed_and_never_run(floor):
    renamed = [
        member.model_copy(update={"id": text, "section": text, "review": Review(comment=text)})
        for member, text in zip(floor.members, MARKUP, strict=False)
    ]
    project = Project(**dict(zip(PROJECT, MARKUP, strict=True)))
    results = changed(floor, *renamed).model_copy(update={"project": project})
    text = pages(package_pdf(results, members=[member.id for member in renamed], short=True))
    assert all(squeezed(each) in text[0] for each in MARKUP)
    for member, page in zip(renamed, text[-len(renamed) :], strict=True):
        assert f"SUBJECT{squeezed(member.id)}" in page and f"Comment:{squeezed(member.id)}" in page


def test_any_script_and_any_character_can_be_set(floor):
    odd = floor.members[0].model_copy(update={"id": "梁-1 شعاع \x00\x1b\n" + "W" * 300, "level": "二階"})
    results = changed(floor, odd).model_copy(update={"project": Project(name="東京" * 200)})
    pdf = package_pdf(results, members=[odd.id], short=True)
    (title,) = first_pages(pdf)
    assert title.startswith("梁-1 شعاع")


def test_si_has_no_us_figures_on_a_members_page(floor):
    pdf = package_pdf(floor, "si", [floor.members[0].id], short=True)
    page = PdfReader(io.BytesIO(pdf)).pages[-1]
    assert round(float(page.mediabox.width)) == 595
    assert "kN-m" in page.extract_text() and not re.search(r"kip|ksi|psf", page.extract_text())


def test_the_first_releases_results_are_packaged(tmp_path):
    run = CliRunner().invoke(main, ["package", str(FIRST_RELEASE), "-o", str(tmp_path / "a.pdf"), "--short"])
    assert (run.exit_code, "No members were named" in run.stdout) == (0, True)
    pdf = (tmp_path / "a.pdf").read_bytes()
    failing = {m.id for m in read_results(FIRST_RELEASE).members if m.status == "fail" and m.kind != "strip"}
    assert failing and failing < first_pages(pdf).keys()
    assert "versionnotrecorded" in pages(pdf)[0] and "Nomemberswerenamed" in pages(pdf)[0]
    assert "Notrecorded" in pages(pdf)[2]


def test_an_id_may_hold_a_comma(floor, tmp_path):
    results = changed(floor, floor.members[0].model_copy(update={"id": "B1, east"}))
    (tmp_path / "results.json").write_bytes(results_json(results))
    arguments = ["-o", str(tmp_path / "a.pdf"), "--short", "--members", f"B1, east, {floor.members[1].id},"]
    assert CliRunner().invoke(main, ["package", str(tmp_path / "results.json"), *arguments]).exit_code == 0
    assert list(first_pages((tmp_path / "a.pdf").read_bytes())) == ["B1, east", floor.members[1].id]


@pytest.mark.parametrize(
    ("out", "members", "advice"),
    [
        ("old.pdf", "B3,B99", "no member has the id, GlobalId, tag or mark 'B99'"),
        ("old.pdf", " ,", "--members names no member"),
        ("results.json", "B3", "needs the name of a PDF file"),
        ("old.pdf/new.pdf", "B3", "cannot be written"),
    ],
)
def test_an_error_is_one_line_and_writes_nothing(tmp_path, out, members, advice):
    (tmp_path / "old.pdf").write_bytes(b"old")
    run = CliRunner().invoke(main, ["package", str(FIRST_RELEASE), "-o", str(tmp_path / out), "--members", members])
    assert (run.exit_code, run.stderr.count("\n")) == (2, 1) and advice in run.stderr
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("old.pdf", b"old")]


def test_it_says_where_the_analysis_model_differs(floor):
    name = floor.members[0].id
    mismatch = SectionMismatch(id=name, model="W16X26", analysis="W21X44")
    differing = Coordination(section_mismatches=(mismatch,), members_without_beam=("B77",))
    whole = "".join(pages(package_pdf(floor.model_copy(update={"coordination": differing}), members=[name])))
    assert squeezed(f"{name} (W16X26 in the model, W21X44 in the analysis)") in whole
    assert squeezed("Analysis members with no beam: B77") in whole
