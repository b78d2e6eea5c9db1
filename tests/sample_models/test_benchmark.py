import io
from collections import Counter

import ifcopenshell
import ifcopenshell.util.element
import pytest
from rich.console import Console

from deckbrace.calc.errors import DeckbraceError
from deckbrace.pipeline import check
from deckbrace.sample_models.benchmark import TowerTiming, run_benchmark, tower_targets
from deckbrace.sample_models.tables import write_files
from deckbrace.sample_models.timing import Timing, timed
from deckbrace.sample_models.tower import tower_files
from support.written import small_model


def test_a_run_reports_its_wall_time_and_peak_memory():
    run = timed("-c", "import time; block = b'x' * 300_000_000; del block; time.sleep(0.2)")
    assert run.seconds > 0.2
    assert 300e6 < run.memory < 30e9


def test_a_run_that_fails_is_not_a_timing():
    with pytest.raises(DeckbraceError, match="status 1: no such tower"):
        timed("-c", "print('first line', flush=True); raise SystemExit('no such tower')")


def test_targets_are_judged_at_ten_thousand_beams_and_on_growth():
    small = TowerTiming(1_000, Counter({"pass": 1_000}), Timing(1, 1e8), Timing(0.33, 5.5e7), Timing(0.45, 1e8))
    large = TowerTiming(
        10_000, Counter({"pass": 9_700, "fail": 300}), Timing(10, 1e8), Timing(3.9, 6.05e8), Timing(5.6, 7e8)
    )
    assert [(target.measured, target.met) for target in tower_targets([small, large])] == [
        ("0.39 of baseline", True),
        ("605 MB", False),
        ("0.56 of baseline", False),
        ("700 MB", True),
        ("11.8 times", True),
        ("11.0 times", False),
        ("12.4 times", False),
        ("7.0 times", True),
    ]


def test_the_memory_of_a_process_and_its_child_is_added_up():
    hold = "import subprocess, sys, time; block = b'x' * 200_000_000; "
    assert timed("-c", hold + f"subprocess.run([sys.executable, '-c', {hold + 'time.sleep(1)'!r}])").memory > 400e6


@pytest.mark.parametrize(
    ("kind", "size", "name"),
    [
        ("combinations", 20, "flexure"),
        ("bays", 60, "vibration"),
        ("holes", 20, "web_opening"),
        ("laid", 20, "flexure"),
        ("plates", 1, "punching_shear"),
    ],
)
def test_each_kind_of_tower_has_its_check_worked(tmp_path, kind, size, name):
    members = check(*write_files(tmp_path, tower_files(size, kind)), fixes=False).members
    ratios = [each.ratio for member in members for each in member.checks if each.name == name]
    assert sum(map(bool, ratios)) > len(ratios) / 2


def test_a_small_benchmark_runs_from_end_to_end(tmp_path):
    console = Console(file=io.StringIO(), width=160)
    targets = run_benchmark([40], tmp_path, console, [small_model().save(tmp_path / "[red]real.ifc")])
    edits = [target.subject for target in targets if target.subject.startswith("app, ")]
    assert {"app, the sample building: a slab's load", "app, [red]real.ifc: one beam's section"} <= set(edits)
    assert [t.subject for t in targets if t.subject not in edits] == ["--help imports", "check [red]real.ifc"]
    assert targets[0].met
    assert "check [red]real.ifc" in console.file.getvalue()
    annotated = ifcopenshell.open(tmp_path / "tower-40" / "baseline.ifc")
    beams = annotated.by_type("IfcBeam")
    assert f" {len(beams)} " in console.file.getvalue()
    assert all(len(ifcopenshell.util.element.get_pset(beam, "Baseline_Results")) == 15 + 1 for beam in beams)
    assert (tmp_path / "tower-40" / "full" / "report.html").exists()
    assert not (tmp_path / "tower-40" / "quick" / "report.html").exists()
