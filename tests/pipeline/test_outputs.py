"""Outputs appear whole or not at all, and inputs are never touched."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from deckbrace.adapters.folder import PAUSES
from deckbrace.calc.errors import InputError, OutputError
from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs
from deckbrace.sample_models.tables import write_files
from deckbrace.sample_models.tower import tower_files
from support.plain_ifc import PlainModel
from support.steel import COLLECTOR, DECK, tables, uniform


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture
def rerun(tmp_path):
    """A folder of good outputs, and inputs that would change every one of them."""
    out = tmp_path / "out"
    check(*tables(tmp_path, COLLECTOR, DECK, uniform(24, compression=250)), out=out)
    return tables(tmp_path, COLLECTOR, DECK, uniform(24, compression=300)), out, contents(out)


def failing_on_call(number, error, real):
    calls = iter(range(1, 1000))

    # A lock has to outlast the retries.
    failing = range(number, number + 1 + len(PAUSES) * isinstance(error, PermissionError))

    def stand_in(*arguments):
        if next(calls) in failing:
            raise error
        return real(*arguments)

    return stand_in


@pytest.mark.parametrize(
    ("owner", "step", "error", "raised", "message"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "No space left"), OutputError, "disk is full"),
        (os, "fsync", KeyboardInterrupt(), KeyboardInterrupt, None),
        (Path, "replace", PermissionError(errno.EACCES, "in use"), OutputError, "open in another program"),
        (Path, "replace", KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_failure_part_way_leaves_the_last_good_outputs(rerun, monkeypatch, owner, step, error, raised, message):
    paths, out, before = rerun
    monkeypatch.setattr(owner, step, failing_on_call(3, error, getattr(owner, step)))
    with pytest.raises(raised, match=message):
        check(*paths, out=out)
    assert sorted(path.name for path in out.iterdir()) == sorted(before)
    assert contents(out) == before


def test_a_failed_first_run_leaves_no_folder(rerun, monkeypatch, tmp_path):
    monkeypatch.setattr(os, "fsync", failing_on_call(2, OSError(errno.ENOSPC, "No space left"), os.fsync))
    with pytest.raises(OutputError):
        check(*rerun[0], out=tmp_path / "new" / "deep")
    assert not (tmp_path / "new").exists()


def test_a_kill_while_writing_leaves_the_last_good_outputs(rerun):
    paths, out, before = rerun
    script = "import os, sys; from deckbrace.pipeline import check; os.fsync = lambda _: os._exit(9); "
    script += "check(*sys.argv[2:], out=sys.argv[1])"
    assert subprocess.run([sys.executable, "-c", script, out, *paths]).returncode == 9
    assert contents(out) == before
    (left,) = (path for path in out.iterdir() if path.is_dir())
    check(*paths, out=out)
    assert not left.exists()


def test_an_earlier_runs_files_are_cleared_but_nobody_elses(tmp_path):
    out = tmp_path / "out"
    check(*demo_inputs(), out=out)
    (out / "notes.txt").write_text("mine")
    (out / "other.checked.ifc").write_text("another job's")
    paths = tables(tmp_path, COLLECTOR, DECK)
    check(*paths, out=out, only="json")
    assert sorted(contents(out)) == ["notes.txt", "other.checked.ifc", "results.json"]
    (out / "summary.csv").write_text("beam,governing case\nB1,checked beside deckbrace\n")
    check(*paths, out=out, only="html")
    assert sorted(contents(out)) == ["notes.txt", "other.checked.ifc", "report.html", "summary.csv"]


def test_no_input_is_overwritten(tmp_path):
    beams = tables(tmp_path, COLLECTOR | {"deck": None})[0].rename(tmp_path / "summary.csv")
    before = beams.read_bytes()
    with pytest.raises(InputError, match="overwrite"):
        check(beams, out=tmp_path)
    assert contents(tmp_path) == {"summary.csv": before}


def test_a_checked_model_can_be_checked_where_it_lies(tmp_path):
    model = next(path for path in demo_inputs() if path.suffix == ".ifc")
    check(model, out=tmp_path, only="json,ifc")
    first = (tmp_path / "office.checked.ifc").read_bytes()
    check(tmp_path / "office.checked.ifc", out=tmp_path, only="json,ifc")
    assert (
        (tmp_path / "office.checked.ifc").read_bytes()
        == first
        == (tmp_path / "office.checked.checked.ifc").read_bytes()
    )


def test_two_models_of_one_name_each_get_their_own_output(tmp_path):
    wings = [tmp_path / folder / "model.ifc" for folder in "ab"]
    for number, wing in enumerate(wings):
        wing.parent.mkdir()
        model = PlainModel(shift=(2400 * number, 0, 0))
        model.beam("B1", (0, 0), (240, 0))
        model.save(wing)
    results = check(*wings, out=tmp_path / "out", only="ifc")
    assert sorted(contents(tmp_path / "out")) == ["model-2.checked.ifc", "model.checked.ifc"]
    assert len({member.id for member in results.members}) == len(results.members)


def test_a_workbook_written_by_another_process_is_the_same(tmp_path, monkeypatch):
    inputs = write_files(tmp_path / "inputs", tower_files(20))
    check(*inputs, out=tmp_path / "here", only=["xlsx", "json"], fixes=False)
    monkeypatch.setattr("deckbrace.pipeline.outputs.MANY_MEMBERS", 1)
    monkeypatch.setattr("os.cpu_count", lambda: 2)
    monkeypatch.setattr("deckbrace.adapters.reports.xlsx.workbook._SheetWriter", None)  # so it cannot be written here
    check(*inputs, out=tmp_path / "there", only=["xlsx", "json"], fixes=False)
    assert (tmp_path / "there" / "summary.xlsx").read_bytes() == (tmp_path / "here" / "summary.xlsx").read_bytes()
