import csv
import io
import subprocess
import sys

import pytest
from rich.console import Console

from deckbrace.adapters.reports.csv_summary import summary_csv
from deckbrace.adapters.reports.digest import Digest
from deckbrace.adapters.reports.terminal import print_changes, print_summary
from deckbrace.adapters.reports.text import guard_formula
from deckbrace.adapters.reports.wording import not_checked_brief, number_text, ratio_text
from deckbrace.calc.base import Notice, given
from deckbrace.calc.results import Changes, DeckWorth, InputChange, MemberChange
from support.results import HOSTILE, beam, bending_sheet, hostile, office, printed, results_of, two_panels

WORST_FIRST = ["B2", "B4", "B3", "B5", "B6", "B7", "B8", "B1"]


def csv_rows(results, units="us"):
    return list(csv.DictReader(io.StringIO(summary_csv(results, units).decode("utf-8-sig"), newline="")))


def test_the_csv_has_a_row_for_each_member_worst_first():
    rows = csv_rows(office())
    assert list(rows[0])[:9] == [
        "id",
        "global_id",
        "level",
        "kind",
        "section",
        "status",
        "ratio",
        "governing",
        "reason",
    ]
    assert [row["id"] for row in rows] == WORST_FIRST
    assert {(row["code"], row["method"]) for row in rows} == {("360-16", "lrfd")}
    assert (rows[0]["ratio"], rows[0]["fix"]) == ("1.3", "Use W18X46")
    assert rows[0]["not_checked"] == "end connections; vibration"
    assert (rows[4]["ratio"], rows[4]["missing"]) == ("", "forces")


@pytest.mark.parametrize(("units", "capacity", "unit"), [("us", 200, "kip-ft"), ("si", 271.164, "kN-m")])
def test_the_csv_is_in_the_units_asked_for(units, capacity, unit, monkeypatch):
    (row,) = csv_rows(results_of(bending_sheet(monkeypatch)), units)
    assert (float(row["capacity"]), row["unit"]) == (pytest.approx(capacity, rel=1e-5), unit)


@pytest.mark.parametrize("text", ["=1+1", "+B1", "-2+3", "@SUM(A1)", "\t=1", "  =1", "\r1"])
def test_a_cell_that_excel_would_run_gets_an_apostrophe(text):
    assert guard_formula(text) == f"'{text}"
    assert guard_formula(f"B{text}") == f"B{text}"


def test_the_csv_guards_every_text_and_marks_utf8_only_when_it_must():
    row = csv_rows(hostile())[0]
    assert {row[name] for name in ("id", "global_id", "level", "section", "reason", "tag")} == {f"'{HOSTILE}"}
    assert summary_csv(hostile(), "us").startswith(b"\xef\xbb\xbfid,")
    assert summary_csv(office(), "us").startswith(b"id,")


def test_the_csv_writer_leaves_pandas_unimported():
    code = "import sys, deckbrace.adapters.reports.csv_summary; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_data_frame_matches_the_csv():
    frame = office().summary()
    assert list(frame["id"]) == WORST_FIRST
    assert list(frame.columns) == list(csv_rows(office())[0])
    assert frame["ratio"].isna().sum() == 2
    assert frame.attrs["not_checked"] == ["end connections", "vibration"]
    assert results_of().summary().empty


def test_the_terminal_summary_says_what_fails_and_what_to_supply():
    text = printed(print_summary, office(), "us")
    lines = [line.split() for line in text.splitlines()]
    assert text.startswith("4 fail, 2 pass, 2 not checked (AISC 360-16, LRFD)")
    assert ["L3", "1", "1", "1", "1"] in lines
    assert ["L2", "3", "0", "0", "1"] in lines
    for words in ("Use W18X46", "330 lb", "a forces table: 1 member", "Not checked: end connections; vibration"):
        assert words in text
    assert "gravity" not in text
    assert "150 kg" in printed(print_summary, office(), "si")


def test_the_terminal_summary_stays_short_for_a_tower():
    members = [beam(f"B{n}", 1 + n / 999, level=f"L{n % 90}") for n in range(1, 900)]
    assert len(printed(print_summary, results_of(*members), "us").splitlines()) < 45


def test_gravity_only_forces_are_declared():
    inferred = results_of(beam("B1", inputs={"forces": given("floor loads", "inferred")}))
    noticed = results_of(beam("B1"), notices=(Notice(code="gravity_only", message="From floor loads."),))
    assert "gravity only" in printed(print_summary, inferred, "us")
    assert "gravity only" in printed(print_summary, noticed, "us")
    assert csv_rows(inferred)[0]["forces"] == "gravity only"


def test_the_decks_worth_is_added_up():
    worth = DeckWorth(ratio_without=1.4, section_without="W18X50", weight_saved=0.36)
    text = printed(print_summary, results_of(beam("C1", deck_worth=worth), beam("C2", deck_worth=worth)), "us")
    assert "2 collectors pass (C1, C2), and saves 720 lb" in text


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "cp437", "ascii"])
def test_model_text_is_neither_markup_nor_a_control_code_on_any_console(encoding):
    text = printed(print_summary, hostile(), "us", encoding=encoding)
    assert "[bold]" in text
    assert "\x1b" not in text


@pytest.mark.parametrize(
    ("members", "verdict"),
    [
        ([beam("A"), beam("B")], "0 fail, 2 pass"),
        ([beam("A"), beam("B", 0.3, status="incomplete")], "0 fail, 1 passes, 1 not checked"),
        ([beam("A"), beam("B", None, status="out_of_scope")], "0 fail, 1 passes, 1 not checked"),
        ([], "Nothing was found to check"),
    ],
)
def test_the_verdict_is_no_pass_while_anything_is_open(members, verdict):
    assert printed(print_summary, results_of(*members), "us").startswith(verdict)


def test_a_strip_counts_only_when_its_panel_hides_its_status():
    results = two_panels()
    assert Digest(results).counts == {"pass": 2}
    worse = beam("S/X9-9", 1.2, kind="strip", parent="S/P0-0")
    assert Digest(results_of(*results.members, worse)).counts == {"pass": 2, "fail": 1}


def test_reasons_that_differ_only_in_figures_are_one_issue():
    reasons = ("the panel is 2.4 times as long as wide", "the panel is 3 times as long as wide", "a tube")
    issues = Digest(
        results_of(*(beam(f"B{n}", None, status="out_of_scope", reason=r) for n, r in enumerate(reasons)))
    ).issues
    assert [(issue.title, len(issue.members)) for issue in issues] == [
        (f"{reasons[0]} (figures for B0)", 2),
        ("a tube", 1),
    ]


def test_columns_that_the_same_members_lack_are_asked_for_together():
    lacking = {"A": ("gauge", "fc", "studs"), "B": ("gauge", "fc")}
    results = results_of(*(beam(name, status="incomplete", missing=missing) for name, missing in lacking.items()))
    assert [(missing.what, len(missing.members)) for missing in Digest(results).missing] == [
        ("concrete strength (fc), deck gauge (gauge) in the decks table", 2),
        ("studs in the beams table", 1),
    ]


def test_a_narrow_terminal_wraps_the_last_column_and_cuts_nothing():
    stream = io.StringIO()
    print_summary(office(), "us", Console(file=stream, force_terminal=True, color_system=None, width=76, height=25))
    assert max(map(len, stream.getvalue().splitlines())) < 76
    assert "Use W18X46 (pass at 0.95, adds 330 lb)" in " ".join(stream.getvalue().split())


def test_changes_name_the_input_in_the_units_asked_for():
    length = InputChange(name="spans", old=[360.0], new=[480.0], quantity="span")
    detail = MemberChange(id="B1", old_status="pass", new_status="fail", old_ratio=0.8, new_ratio=1.2, inputs=(length,))
    changes = Changes(
        changed=("B1", "S/X0-0"), newly_failing=("B1",), added=("B9",), details=(detail,), strips=("S/X0-0",)
    )
    text = printed(print_changes, changes, "si")
    assert text.startswith("1 newly failing, 0 fixed, 1 changed, 1 added, 0 removed")
    assert "Pass 0.80  Fail 1.20  Spans: 9.144 m to 12.19 m" in text
    assert text.count("B1") == 1
    assert "S/X0-0" not in text
    assert printed(print_changes, Changes(), "us").strip() == "No member changed."


def test_numbers_keep_four_figures_and_a_failing_ratio_never_reads_as_one():
    values = (0.28749, 12345.6, -0.0, 2.12345e8, 3e-7, None)
    assert [number_text(value) for value in values] == ["0.2875", "12346", "0", "2.123e8", "3e-7", "-"]
    assert [ratio_text(ratio) for ratio in (0.9999, 1.0, 1.00001, 1.004, 1.25)] == [
        "0.999",
        "1.00",
        "1.001",
        "1.004",
        "1.25",
    ]


def test_the_terminal_names_the_first_things_not_checked_and_counts_them_all():
    items = ("end connections, copes", "fire", "ponding", "the deflection of beams, whose loads are unknown", "torsion")
    assert not_checked_brief(results_of(not_checked=items)) == (
        "Not checked: end connections; fire; ponding; the deflection of beams, whose loads are unknown; and more. "
        "The reports list all 5 items."
    )
