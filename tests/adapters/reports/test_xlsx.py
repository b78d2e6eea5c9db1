import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

from deckbrace.adapters.reports.xlsx import summary_xlsx, workbook
from deckbrace.calc.base import given
from deckbrace.calc.results import Changes, Coordination, SectionMismatch
from support.results import beam, bending_sheet, hostile, office, results_of, two_panels
from support.steel import BARE, Checked


def sheets(results, units="us"):
    book = CalamineWorkbook.from_filelike(io.BytesIO(summary_xlsx(results, units)))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def parts(results):
    archive = zipfile.ZipFile(io.BytesIO(summary_xlsx(results, "us")))
    return {name: archive.read(name).decode() for name in archive.namelist()}


def test_the_workbook_counts_by_level_and_lists_members_and_missing_data():
    book = sheets(office())
    assert list(book) == ["Summary", "Members", "Checks", "Panels", "Missing data", "Changes", "End forces"]
    assert book["Summary"][1:3] == [["L3", 1, 1, 1, 1, 0, 4, 1.05], ["L2", 3, 0, 0, 1, 0, 4, 1.3]]
    assert {"AISC 360-16, LRFD", "vibration"} <= {row[1] for row in book["Summary"]}
    worst = records(book["Members"])[0]
    assert (worst["Member"], worst["Status"], worst["Ratio"]) == ("B2", "Fail", 1.3)
    assert worst["Fixes"] == "Use W18X46 (pass at 0.95, adds 330 lb)"
    wanted = "an analysis export, floor loads in the slabs table, or a forces table"
    assert book["Missing data"][1] == [wanted, 1, "L3", "B6"]


@pytest.mark.parametrize(("units", "unit", "capacity"), [("us", "kip-ft", 200), ("si", "kN-m", 271.164)])
def test_units_stand_in_the_headers(units, unit, capacity, monkeypatch):
    (row,) = records(sheets(results_of(bending_sheet(monkeypatch)), units)["Checks"])
    assert row[f"Bending of the beam: capacity [{unit}]"] == pytest.approx(capacity, rel=1e-5)


def test_an_open_check_shows_its_status_and_not_a_ratio_that_reads_as_a_pass():
    assert sheets(results_of(beam("B1", 0.6, status="incomplete")))["Checks"][1][:3] == [
        "B1",
        "Incomplete",
        "Incomplete",
    ]


def test_strips_are_with_the_panels_and_not_among_the_members():
    book = sheets(two_panels())
    assert [row[0] for row in book["Members"][1:]] == ["S/P0-0", "S/P1-0"]
    assert {row["Panel or strip"]: row["Total, end [kip-ft]"] for row in records(book["Panels"])}["S/X0-1"] == -150


def test_changes_coordination_and_gravity_only_are_shown():
    results = results_of(
        beam("B1", inputs={"forces": given("floor loads", "inferred")}),
        changes=Changes(removed=("B0",)),
        coordination=Coordination(section_mismatches=(SectionMismatch(id="B1", model="W18X35", analysis="W18X40"),)),
    )
    book = sheets(results)
    assert book["Changes"][1][:2] == ["removed", "B0"]
    assert book["Coordination"][1] == ["Sections that differ", "B1", "W18X35 in the model, W18X40 in the analysis"]
    assert any("gravity only" in str(row[1]) for row in book["Summary"])


def test_tables_are_frozen_filtered_and_coloured():
    members = parts(office())["xl/worksheets/sheet2.xml"]
    for feature in ('state="frozen"', '<autoFilter ref="A1:L9"', "<conditionalFormatting"):
        assert feature in members


def test_text_is_never_a_formula_a_link_or_raw_xml():
    for content in parts(hostile()).values():
        assert not [e for e in ElementTree.fromstring(content).iter() if e.tag.endswith(("}f", "}hyperlink"))]
    ids = [row[0] for row in sheets(hostile())["Members"][1:]]
    assert ids[0].startswith("=1+1</script>")
    assert ids[1] == "<r><t>x</t></r>"


def test_rows_beyond_a_sheets_limit_go_on_to_another(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 5)
    book = sheets(office())
    assert (len(book["Members"]), len(book["Members+"])) == (6, 4)


def test_the_bytes_repeat_and_an_empty_run_is_a_workbook():
    assert summary_xlsx(office(), "us") == summary_xlsx(office(), "us")
    assert len(sheets(results_of())["Members"]) == 1


def test_rows_take_their_columns_number_format_and_the_sheet_its_true_size():
    members = parts(office())["xl/worksheets/sheet2.xml"]
    style = re.search(r'<col min="6" max="6"[^>]* style="(\d+)"', members)[1]
    assert f'<c r="F2" s="{style}"><v>1.3</v></c>' in members
    assert '<dimension ref="A1:L9"/>' in members


def test_text_that_looks_like_a_character_code_comes_back_whole():
    assert sheets(results_of(beam(" B_x000D_1 ")))["Members"][1][0] == " B_x000D_1 "


def test_end_forces_have_a_row_for_each_support_and_say_what_is_unknown():
    loaded = records(sheets(Checked(BARE | {"dead": 1, "live": 1}).results)["End forces"][:3])
    assert [(row["Station [ft]"], row["Shear, factored [kip]"]) for row in loaded] == [(0, 33.6), (24, 33.6)]
    (unloaded,) = records(sheets(Checked(BARE).results)["End forces"][:2])
    assert unloaded["Shear, factored [kip]"] == "unknown"
    assert "no forces" in unloaded["Doubt"]


def test_every_sheet_prints_one_page_wide_and_nothing_paints_over_a_failing_ratio():
    book = parts(office())
    for name, content in book.items():
        if name.startswith("xl/worksheets/sheet"):
            assert 'fitToPage="1"' in content
            assert 'fitToHeight="0"' in content
            assert "colorScale" not in content
    header = sheets(office())["Checks"][0]
    last = chr(ord("A") + max(index for index, title in enumerate(header) if title.endswith(": ratio")))
    assert f"Checks!$A$1:${last}$9" in book["xl/workbook.xml"]


def test_checks_and_kinds_are_in_plain_words():
    (row,) = records(sheets(Checked(BARE | {"dead": 1, "live": 1}).results)["Members"])
    assert row["Kind"] == "Steel beam"
    assert row["Governing check"][0].isupper()
