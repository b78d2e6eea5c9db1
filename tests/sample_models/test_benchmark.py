import io
import sys
from collections import Counter

import ifcopenshell
import ifcopenshell.util.element
import pytest
from rich.console import Console

from deckbrace.calc.errors import DeckbraceError
from deckbrace.sample_models.benchmark import Timing, TowerTiming, run_benchmark, timed, tower_targets
from support.written import small_model


@pytest.mark.skipif(sys.platform == "win32", reason="peak memory is reported as unknown on Windows")
def test_a_run_reports_its_wall_time_and_peak_memory():
    run = timed("-c", "import time; block = b'x' * 300_000_000; del block; time.sleep(0.2)")
    assert run.seconds > 0.2
    assert 300e6 < run.memory < 30e9


def test_a_run_that_fails_is_not_a_timing():
    with pytest.raises(DeckbraceError, match="status 1: no such tower"):
        timed("-c", "print('first line', flush=True); raise SystemExit('no such tower')")


def test_targets_are_judged_at_ten_thousand_beams_and_on_growth():
    small = TowerTiming(1_000, Counter({"pass": 1_000}), Timing(1, 1e8), Timing(0.5, 1e8), Timing(1, None))
    large = TowerTiming(
        10_000, Counter({"pass": 9_700, "fail": 300}), Timing(10, 1e8), Timing(5.9, 1.1e9), Timing(12.5, None)
    )
    assert [(target.measured, target.met) for target in tower_targets([small, large])] == [
        ("0.59 of baseline", True),
        ("1100 MB", False),
        ("1.25 of baseline", False),
        ("unknown", None),
        ("11.8 times", True),
        ("11.0 times", False),
        ("12.5 times", False),
        ("unknown", None),
    ]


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
