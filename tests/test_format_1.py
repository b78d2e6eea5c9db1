"""What users stored with the first release must open whole in every later one. Never regenerate these fixtures."""

import json
from pathlib import Path

import ifcopenshell
from click.testing import CliRunner

from deckbrace.adapters.reports.results_file import read_results, results_json
from deckbrace.calc.results import worst_status
from deckbrace.pipeline import check
from deckbrace.pipeline.cli import main
from deckbrace.pipeline.settings import read_settings
from support.stored import holds

STORED = Path(__file__).parent / "fixtures" / "format_1"
RESULTS = STORED / "results.json"
INPUTS = [path for path in STORED.iterdir() if path != RESULTS]


def test_results_open_whole():
    assert holds(json.loads(results_json(read_results(RESULTS))), json.loads(RESULTS.read_bytes()))


def test_explain_and_diff_read_them():
    explained = CliRunner().invoke(main, ["explain", str(RESULTS), "B3"])
    assert (explained.exit_code, "W10X12" in explained.stdout, "FAIL" in explained.stdout) == (0, True, True)
    assert json.loads(CliRunner().invoke(main, ["diff", str(RESULTS), str(RESULTS), "--json"]).stdout)["changed"] == []


def test_settings_mean_what_they_meant():
    settings = read_settings([STORED / "settings.toml"])
    assert (settings.method, settings.code, settings.units, settings.fail_on) == ("asd", "360-22", "si", "incomplete")
    assert (settings.only, settings.live_limit, settings.overstrength) == (("json", "ifc"), 480, 2.5)
    assert (settings.shift, settings.cases) == ((120, 0), {"SDL": "dead"})


def test_the_tables_and_the_checked_model_give_the_same_verdicts(tmp_path):
    results = check(*INPUTS, baseline=RESULTS, out=tmp_path)
    # The stored slabs had no verdict on shear.
    shears = ("punching_shear", "one_way_shear")
    found = {m.id: worst_status(c.status for c in m.checks if c.name not in shears) for m in results.members}
    assert found == {m.id: m.status for m in read_results(RESULTS).members}
    assert not results.changes.added + results.changes.removed
    assert {"unmatched_row", "deck_either_way"}.isdisjoint(notice.code for notice in results.notices)
    model = ifcopenshell.open(tmp_path / "bay.checked.checked.ifc")
    assert sum(each.Name == "DeckBrace_Results" for each in model.by_type("IfcPropertySet")) == 6
