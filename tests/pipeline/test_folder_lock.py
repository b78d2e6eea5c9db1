"""One writer to a folder, and Windows' locked files, which are simulated."""

import errno
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from filelock import FileLock

from deckbrace.adapters import folder, folder_lock
from deckbrace.adapters.app.confined import ConfinedFolder
from deckbrace.calc.errors import OutputError
from deckbrace.pipeline import check, job
from deckbrace.pipeline.app.changes import FolderChange
from deckbrace.pipeline.package import write_package
from support.processes import command, finished, only_line
from support.steel import COLLECTOR, DECK, tables


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr(folder_lock, "WAIT_SECONDS", 0.1)
    monkeypatch.setattr(folder, "PAUSES", (0, 0, 0))


@pytest.fixture
def inputs(tmp_path):
    return tables(tmp_path, COLLECTOR, DECK)


def names(out):
    return sorted(path.name for path in out.iterdir())


@contextmanager
def computing(inputs, out):
    """A run that is killed afterwards."""
    fault = "import deckbrace.pipeline.job as job; job.run = lambda *_: input('computing\\n')"
    arguments = command("check", *inputs, "-o", out, fault=fault)
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout.readline() == "computing\n"
            yield
        finally:
            process.kill()


def test_a_second_writer_is_refused_until_the_first_is_killed(inputs, tmp_path):
    out = tmp_path / "out"
    check(*inputs, out=out, only="json,csv")
    with computing(inputs, out):
        done = finished("check", *inputs, "-o", out, "--only", "json")
        assert (done.returncode, "another run" in only_line(done)) == (2, True)
        with pytest.raises(OutputError, match="another run"):
            check(*inputs, out=out, only="json")
        with pytest.raises(OutputError, match="another run"):
            FolderChange("drop", arriving={"beams.csv": inputs[0]}).make(ConfinedFolder(out))
        assert names(out) == [".deckbrace-0", "results.json", "summary.csv"]
    check(*inputs, out=out, only="json")
    assert names(out) == ["results.json"]


def test_writers_that_come_and_go_never_overlap(tmp_path):
    script = """if True:
        import sys; from pathlib import Path; from deckbrace.adapters import folder_lock
        folder_lock.WAIT_SECONDS, count = 60, Path(sys.argv[1])
        for _ in range(300):
            with folder_lock.locked(count.parent):
                count.write_text(str(int(count.read_text()) + 1))"""
    (tmp_path / "count").write_text("0")
    writers = [subprocess.Popen([sys.executable, "-c", script, tmp_path / "count"]) for _ in range(4)]
    assert [writer.wait() for writer in writers] == [0] * 4
    assert ((tmp_path / "count").read_text(), names(tmp_path)) == ("1200", ["count"])


def test_a_drive_with_no_locks_is_still_written(tmp_path, monkeypatch):
    def refused(*_, **__):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(FileLock, "acquire", refused)
    folder.publish(tmp_path, {"a": b"1"})
    assert names(tmp_path) == ["a"]


def lock(monkeypatch, method, is_locked):
    real = getattr(Path, method)

    def stand_in(*arguments, **named):
        if is_locked(*arguments):
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return real(*arguments, **named)

    monkeypatch.setattr(Path, method, stand_in)


@pytest.mark.parametrize("only", ["json,csv", "json"], ids=["to replace", "to delete"])
def test_a_locked_output_is_found_before_the_computing(inputs, tmp_path, monkeypatch, only):
    check(*inputs, out=tmp_path / "out", only="json,csv")
    lock(monkeypatch, "open", lambda path, mode="r", *_: path.name == "summary.csv" and "+" in mode)
    monkeypatch.setattr(job, "run", lambda *_: pytest.fail("computed"))
    with pytest.raises(OutputError, match=r"summary\.csv: .* open in another program"):
        check(*inputs, out=tmp_path / "out", only=only)


def test_a_locked_package_is_found_before_the_results_are_read(tmp_path, monkeypatch):
    (tmp_path / "a.pdf").touch()
    lock(monkeypatch, "open", lambda path, *_: path.suffix == ".pdf")
    with pytest.raises(OutputError, match="open in another program"):
        write_package(tmp_path / "none.json", tmp_path / "a.pdf", [], False, False, "us")


def test_a_brief_lock_is_waited_out_and_staging_paths_are_short(tmp_path, monkeypatch):
    tried, name = [], f"{'long ' * 48}.ifc"
    lock(monkeypatch, "replace", lambda source, _: tried.append(source) or len(tried) < 3)
    folder.publish(tmp_path, {name: b"new"})
    assert ((tmp_path / name).read_bytes(), len(tried)) == (b"new", 3)
    assert len(str(tried[0].relative_to(tmp_path))) <= 15


def test_a_file_that_cannot_be_put_back_is_named(tmp_path, monkeypatch):
    folder.publish(tmp_path, {"a": b"old", "b": b"old"})
    lock(monkeypatch, "replace", lambda source, _: source.name != "0n")
    with pytest.raises(OutputError, match="a could not be put back"):
        folder.publish(tmp_path, {"a": b"new", "b": b"new"})
