"""The tutorial's commands are run on its files, and print what it says that they print."""

import re
import shutil
from pathlib import Path

from click.testing import CliRunner
from pytest import approx

from deckbrace.pipeline import check
from deckbrace.pipeline.cli import main
from deckbrace.sample_models.tutorial import floor_model

FILES = Path(__file__).parents[2].resolve() / "docs" / "guide" / "tutorial"
PAGE = FILES.with_suffix(".md").read_text(encoding="utf-8")


def squeezed(text):
    return " ".join(text.replace("\\", "/").split())


def test_each_command_prints_the_lines_that_follow_it(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "tutorial"))
    commands = re.findall(r"^\$ deckbrace (.+)\n((?:[^$`].*\n)+)", PAGE, re.M)
    assert len(commands) == PAGE.count("$ deckbrace")
    for command, quoted in commands:
        result = CliRunner().invoke(main, command.split())
        assert result.exit_code == (1 if quoted.startswith("1 fails") else 0), result.output
        for line in quoted.splitlines():
            assert squeezed(line) in squeezed(result.output), command


def test_the_tables_on_the_page_are_the_files():
    shown = dict(re.findall(r"^`(\S+\.csv)`\n```csv\n(.*?)```", PAGE, re.M | re.S))
    assert shown == {path.name: path.read_text(encoding="utf-8") for path in FILES.glob("*.csv")}


def test_the_figures_are_those_of_the_sheet_and_near_the_papers():
    (member,) = check(FILES / "studded.csv", FILES / "deck.csv", FILES / "forces.csv").members
    values = next(each.values for each in member.checks if each.name == "catb")
    rows = re.findall(r"^\| `(\w+)` \|.*\| ([\d.]+) \| ([\d.]+) \|$", PAGE, re.M)
    assert rows
    for symbol, published, computed in rows:
        assert round(values[symbol], len(computed.partition(".")[2])) == float(computed)
        assert values[symbol] == approx(float(published), rel=0.015)


def test_the_model_is_what_its_script_makes():
    assert (FILES / "floor.ifc").read_bytes() == floor_model().to_bytes()
