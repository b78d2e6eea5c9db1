"""The README's two commands, with only what `init` asks for filled in between, end in verdicts."""

import csv
import json
import re
import shlex
from pathlib import Path, PureWindowsPath

import pytest
from click.testing import CliRunner

from deckbrace.calc.readable import text_in_units
from deckbrace.pipeline.cli import main
from deckbrace.pipeline.invocation import STARTED_AS, command_line
from deckbrace.sample_models import demo_inputs
from support.shared import SHARED, needs_shared

ANSWERS = {
    "beams": {"fy": 50, "stud_spacing": 12, "stud_diameter": 0.75, "stud_height": 4.5, "compression": 0, "deck": "none"}
    | {"dead": 0.3, "live": 0.2, "deck_direction": "perpendicular", "wall_load": 0.2, "section": "W12X26"}
    | {"supported_by": "wall", "cantilever": "none"},
    "decks": {"kind": "composite", "total_depth": 5.5, "fc": 4, "density": 145, "rib_depth": 2, "rib_width": 6}
    | {"rib_width_bottom": 5, "rib_pitch": 12, "gauge": 20, "fastener_strength": 0.4, "fastener_spacing": 12},
    "slabs": {
        "superimposed_dead": 15,
        "live": 50,
        "fc": 4,
        "fy": 60,
        "deck": "none",
        "wall_dead": 1,
        "wall_live": 0.5,
        "column_dead": 9,
        "column_live": 5,
    },
}


def fill(path):
    header, *rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
    columns = [name.split()[0] for name in header]
    for row in rows:
        asked = row[-1].partition("Fill in: ")[2].partition(". ")[0]
        for column in set(re.sub(r"\(.*?\)", "", asked).split()) - {"and", "either", "or", "profile"}:
            measured = column == "length" and re.search(r"measured as (\S+) ft", row[-1])[1]
            row[columns.index(column)] = measured or ANSWERS[path.stem][column]
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *rows])


def first_run(model, filled=True):
    said = CliRunner().invoke(main, ["init", str(model), "-o", "my tables"])
    assert said.exit_code == 0, said.output
    for path in Path("my tables").glob("*") if filled else ():
        if path.suffix == ".toml":
            path.write_text(path.read_text().replace('= "doubt"', '= "supported"'))
        else:
            fill(path)
    command = said.output.splitlines()[-1].replace("\\", "/")
    checked = CliRunner().invoke(main, [*shlex.split(command)[1:], "--only", "json"])
    assert checked.exit_code < 2, checked.output
    return said.output, json.loads(Path("deckbrace-out/results.json").read_text(encoding="utf-8"))


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv(STARTED_AS, raising=False)


def test_the_tutorials_floor():
    said, results = first_run(Path(__file__).parents[2] / "docs/guide/tutorial/floor.ifc")
    assert [member["status"] in ("pass", "fail") for member in results["members"]] == [True] * 9
    assert all(word in said for word in ("occupancy", "bearing_length", "reduce_live", "20 ft to 24 ft"))
    assert "free_ends" not in said


def test_the_sample_buildings_slabs_are_asked_for_their_bars():
    CliRunner().invoke(main, ["init", str(next(path for path in demo_inputs() if path.suffix == ".ifc"))])
    notes = {row["id"]: row["note"] for row in csv.DictReader(Path("slabs.csv").read_text("utf-8-sig").splitlines())}
    assert {"Concrete Slab" in name for name, note in notes.items() if " fy" in note} == {True}


@needs_shared
@pytest.mark.parametrize("model", sorted((SHARED / "ifc").glob("*.ifc")), ids=lambda path: path.stem)
def test_real_models(model):
    _, results = first_run(model)
    # What is left turns on the answers: these beams pass under one reading of the model and fail under another.
    reasons = [member["reason"] for member in results["members"] if member["status"] == "incomplete"]
    unasked = [reason for reason in reasons if not reason.startswith(("it fails as it was read", "it would fail"))]
    assert len(unasked) <= 0.02 * len(results["members"])
    assert not [notice for notice in results["notices"] if notice["code"] == "unmatched_row"]


@needs_shared
def test_a_floor_that_is_laid_but_not_described_passes_nothing():
    _, results = first_run(SHARED / "ifc" / "tekla20_small_frame.ifc", filled=False)
    assert {member["status"] for member in results["members"]} == {"incomplete"}


def test_the_command_begins_as_the_last_did_and_is_quoted_for_the_shell(monkeypatch):
    assert command_line(["check", Path("it's $5.ifc"), Path("-a.csv")], windows=False).startswith("deckbrace check 'it")
    assert shlex.split(command_line([Path("it's $5.ifc")], windows=False))[1] == "it's $5.ifc"
    assert not command_line([Path("-a.csv")]).endswith(" -a.csv")
    monkeypatch.setenv(STARTED_AS, json.dumps(["python", r"scripts\start.py"]))
    arguments = ["check", str(PureWindowsPath("C:/Jobs/A & B (2).ifc")), r"t\beams.csv"]
    expected = r'python scripts\start.py check "C:\Jobs\A & B (2).ifc" t\beams.csv'
    assert command_line(arguments, windows=True) == expected


def test_a_placing_is_quoted_in_the_readers_units():
    said = 'with rotation = 0 and shift = ["-10 ft", "0 ft", "12.5 ft"], as found'
    assert text_in_units(said, "si") == 'with rotation = 0 and shift = ["-3.048 m", "0 m", "3.81 m"], as found'
    assert text_in_units(said, "us") == said
