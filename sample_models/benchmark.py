"""Times whole runs on made-up towers and on real models, against plain ifcopenshell scripts and the speed targets."""

import csv
import os
import platform
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from rich.console import Console
from rich.table import Table
from rich.text import Text

from .timing import Timing, timed

TARGET_SIZE, COMBINATIONS_SIZE = 10_000, 1_000
SIZES = (1_000, TARGET_SIZE)
QUICK_SHARE, FULL_SHARE = 0.4, 0.55  # of the baseline's time
QUICK_MEMORY, MOST_MEMORY = 600e6, 1e9
TIME_GROWTH, MEMORY_GROWTH = 1.2, 1.0  # of the growth in size
# For each kind of tower, what grows, the kind of member that it is counted by, and the smaller size.
GROWTHS = {
    "bays": ("bays", "bay", 300),
    "holes": ("beams with a hole", "rolled", 300),
    "laid": ("beams under laid floors", "rolled", 300),
    "plates": ("panels of plate floors", "panel", 1),
}
SAMPLE_EDIT_SECONDS, MODEL_EDIT_SECONDS = 2.0, 5.0
SLABS_SECONDS = 30.0
SLABS_TABLE = "id,superimposed_dead [psf],live [psf],fc [ksi],fy [ksi]\n*,25,50,4,60\n"
SLOW_IMPORTS = ("numpy", "pandas", "ifcopenshell")
MEGABYTE = 1e6

_DECKBRACE = ("-m", "deckbrace.pipeline")
_BASELINE = ("-m", "deckbrace.sample_models.baseline")
_QUICK, _FULL = "check --only json,csv,ifc", "check, every output"


class TowerTiming(NamedTuple):
    size: int  # as asked for
    statuses: Counter[str]
    baseline: Timing
    quick: Timing
    full: Timing

    @property
    def beams(self) -> int:
        return self.statuses.total()


class Target(NamedTuple):
    subject: str
    limit: str
    measured: str
    met: bool


def run_benchmark(sizes: Sequence[int], folder: Path, console: Console, models: Sequence[Path] = ()) -> list[Target]:
    """Prints the timings and the targets. Towers and outputs go under `folder`. `models` are real IFC files.

    With no `sizes`, every kind of tower is timed.
    """
    console.print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}", markup=False)
    towers, targets = [], []
    for size in sorted(set(sizes or SIZES)):
        with console.status(f"Timing a tower of {size:,} beams"):
            towers.append(_time_tower(size, folder / f"tower-{size}"))
    if not sizes:
        with console.status("Timing a tower with many combinations"):
            targets.append(_combinations_target(folder / "combinations"))
        for kind in GROWTHS:
            with console.status(f"Timing ten times the {GROWTHS[kind][0]}"):
                targets.append(growth_target(kind, folder))
    for number, model in enumerate(models, 1):
        with console.status(Text(f"Timing {model.name}")):
            targets.append(_against_meshing(model, folder / f"model-{number}"))
            targets += _slab_targets(model, folder / f"model-{number}")
            targets += _edit_targets(model.name, folder / f"app-{number}", MODEL_EDIT_SECONDS, model)
    with console.status("Timing the app"):
        edits = _edit_targets("the sample building", folder / "app-sample", SAMPLE_EDIT_SECONDS)
    targets = [*tower_targets(towers), _help_target(), *edits, *targets]
    if towers:
        console.print(_timings_table(towers))
    console.print(_targets_table(targets))
    return targets


def _check(inputs: Sequence[Path], output: Path, *options: str) -> Timing:
    return timed(*_DECKBRACE, "check", *inputs, "-o", output, "--fail-on", "never", *options)


def _make_tower(size: int, folder: Path, kind: str = "beams") -> list[Path]:
    # Linux counts a parent's peak memory as its child's, so the tower is made in a process of its own.
    timed("-m", "deckbrace.sample_models.tower", str(size), folder / "inputs", kind)
    return sorted((folder / "inputs").iterdir())


def _time_tower(size: int, folder: Path) -> TowerTiming:
    inputs = _make_tower(size, folder)
    baseline = timed(*_BASELINE, "annotate", folder / "inputs" / "tower.ifc", folder / "baseline.ifc")
    quick = _check(inputs, folder / "quick", "--only", "json,csv,ifc")
    full = _check(inputs, folder / "full")
    return TowerTiming(size, _counted(folder / "quick", "status"), baseline, quick, full)


def _combinations_target(folder: Path) -> Target:
    run = _check(_make_tower(COMBINATIONS_SIZE, folder, "combinations"), folder / "full")
    beams = _counted(folder / "full", "status").total()
    return _memory_target(f"{beams:,} beams, 200 combinations, in {run.seconds:.1f} s", run, QUICK_MEMORY)


def growth_target(kind: str, folder: Path) -> Target:
    """Every output of a tower of this kind, and of one ten times its size."""
    what, counted, size = GROWTHS[kind]

    def measured(size: int) -> tuple[int, float]:
        own = folder / f"{kind}-{size}"
        run = _check(_make_tower(size, own, kind), own / "full")
        return _counted(own / "full", "kind")[counted], run.seconds

    (few, before), (many, after) = measured(size), measured(10 * size)
    subject = f"{few:,} to {many:,} {what}: {before:.1f} to {after:.1f} s"
    return _at_most(subject, after / before, TIME_GROWTH * many / few, "{:.1f} times")


def _counted(output: Path, column: str) -> Counter[str]:
    with (output / "summary.csv").open(encoding="utf-8-sig", newline="") as summary:
        return Counter(row[column] for row in csv.DictReader(summary))


def _against_meshing(model: Path, output: Path) -> Target:
    check, meshing = _check([model], output).seconds, timed(*_BASELINE, "mesh", model).seconds
    return Target(f"check {model.name}", f"under meshing, {meshing:.1f} s", f"{check:.1f} s", check < meshing)


def _slab_targets(model: Path, checked: Path) -> Iterator[Target]:
    """If the check that is in `checked` found slab panels, the whole check with the loads that have them solved."""
    if _counted(checked, "kind")["panel"]:
        (checked / "slabs.csv").write_text(SLABS_TABLE, encoding="utf-8")
        run, subject = _check([model, checked / "slabs.csv"], checked / "loaded"), f"check {model.name}, one slabs row"
        yield _at_most(f"{subject}: time", run.seconds, SLABS_SECONDS, "{:.1f} s")
        yield _memory_target(subject, run, MOST_MEMORY)


def _edit_targets(building: str, folder: Path, limit: float, *model: Path) -> list[Target]:
    lines = timed("-m", "deckbrace.sample_models.app_timing", folder, *model).log.splitlines()
    timings = (line.split("\t") for line in lines if line.count("\t") == 1)
    return [_at_most(f"app, {building}: {edit}", float(seconds), limit, "{:.1f} s") for edit, seconds in timings]


def _help_target() -> Target:
    run = timed("-X", "importtime", *_DECKBRACE, "--help")
    imported = [name for name in SLOW_IMPORTS if re.search(rf"\| +{name}\b", run.log)]
    return Target("--help imports", f"none of {', '.join(SLOW_IMPORTS)}", ", ".join(imported) or "none", not imported)


def tower_targets(towers: Sequence[TowerTiming]) -> Iterator[Target]:
    """The times and memory are set for 10,000 beams; the growth is set for any step up in size."""
    for tower in towers:
        if tower.size == TARGET_SIZE:
            for name, run, share in ((_QUICK, tower.quick, QUICK_SHARE), (_FULL, tower.full, FULL_SHARE)):
                subject = f"{name}, {tower.beams:,} beams"
                yield _at_most(f"{subject}: time", run.seconds / tower.baseline.seconds, share, "{:.2f} of baseline")
                yield _memory_target(subject, run, QUICK_MEMORY if name == _QUICK else MOST_MEMORY)
    for small, large in pairwise(towers):
        growth = large.beams / small.beams
        for name, before, after in ((_QUICK, small.quick, large.quick), (_FULL, small.full, large.full)):
            subject = f"{name}, {small.beams:,} to {large.beams:,} beams"
            yield _at_most(f"{subject}: time", after.seconds / before.seconds, TIME_GROWTH * growth, "{:.1f} times")
            memory = after.memory / before.memory
            yield _at_most(f"{subject}: memory", memory, MEMORY_GROWTH * growth, "{:.1f} times")


def _memory_target(subject: str, run: Timing, limit: float) -> Target:
    return _at_most(f"{subject}: memory", run.memory / MEGABYTE, limit / MEGABYTE, "{:.0f} MB")


def _at_most(subject: str, value: float, limit: float, form: str) -> Target:
    return Target(subject, f"at most {form.format(limit)}", form.format(value), value <= limit)


def _timings_table(towers: Sequence[TowerTiming]) -> Table:
    table = Table("Beams", "Run", "Wall time", "Of baseline", "Processor time", "Peak memory", title="Whole process")
    for tower in towers:
        for name, run in (("baseline", tower.baseline), (_QUICK, tower.quick), (_FULL, tower.full)):
            memory = f"{run.memory / MEGABYTE:.0f} MB"
            share = run.seconds / tower.baseline.seconds
            processor = "unknown" if run.processor is None else f"{run.processor:.1f} s"
            table.add_row(f"{tower.beams:,}", name, f"{run.seconds:.1f} s", f"{share:.2f}", processor, memory)
        # A run that checked little would be quick for the wrong reason.
        counts = ", ".join(f"{count:,} {status}" for status, count in tower.statuses.most_common())
        table.add_row("", counts, style="dim", end_section=True)
    return table


def _targets_table(targets: Sequence[Target]) -> Table:
    table = Table("Subject", "Target", "Measured", "Met", title="Targets")
    verdicts = {True: Text("yes", "green"), False: Text("no", "red")}
    for target in targets:
        table.add_row(Text(target.subject), target.limit, target.measured, verdicts[target.met])
    return table
