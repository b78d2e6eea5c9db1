"""Reading in a process of its own."""

import subprocess
import sys

import pytest
from click.testing import CliRunner

from deckbrace.adapters.ifc import worker
from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.calc.errors import InputError
from deckbrace.pipeline.cli import main
from support.ifc_text import IfcText

FAILING = (
    "import ctypes, ifcopenshell, os, re\n"
    "def fail(text): {}\n"
    "ifcopenshell.stream2_from_string = fail\n"
)  # fmt: skip


@pytest.fixture
def path(tmp_path):
    ifc = IfcText()
    ifc.beam(tag="B1")
    worker.end_idle_workers()
    yield ifc.save(tmp_path)
    worker.end_idle_workers()


def read(path):
    with worker.reading({"model.ifc": path}) as next_model:
        return next_model(lambda done, total: None)


@pytest.mark.parametrize(
    "failure",
    ["ctypes.memset(0, 0, 1); os.abort()" if sys.platform != "win32" else "os.abort()", "re.match('(a+)+b', 'a' * 99)"],
    ids=["crash", "hang that holds the lock"],
)
def test_a_parser_that_fails_ends_in_one_line(failure, path, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(worker, "PROGRAM", FAILING.format(failure) + worker.PROGRAM)
        patch.setattr(worker, "PARSER_SECONDS", 0.5)
        result = CliRunner().invoke(main, ["check", str(path), "--out", str(tmp_path / "out")])
    assert result.exit_code == 2
    (line,) = result.output.splitlines()
    assert "model.ifc: the IFC parser crashed, hung" in line
    assert read(path) == read_ifc(path)


def test_one_process_serves_small_runs_and_refuses_as_the_reader_does(path, tmp_path, monkeypatch):
    first = read(path)
    monkeypatch.setattr(subprocess, "Popen", None)
    monkeypatch.chdir(tmp_path)
    assert read(path.relative_to(tmp_path)) == first
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match=r"^model\.ifc: the file is truncated"):
        read(path)


@pytest.mark.parametrize("setting", [(sys, "executable", "no such program"), (worker, "PROGRAM", "print('hello')")])
def test_where_no_process_will_start_the_caller_reads(setting, path, monkeypatch):
    monkeypatch.setattr(*setting)
    assert read(path).frames[0].tag == "B1"


def run_script(folder, *lines):
    (folder / "script.py").write_text("\n".join(lines), encoding="utf-8")
    done = subprocess.run([sys.executable, "-W", "error", "script.py"], cwd=folder, capture_output=True, text=True)
    return done.stdout + done.stderr


def test_a_script_needs_no_main_guard(path, tmp_path):
    lines = ["from deckbrace.pipeline import check", "print('once')", "print(check('model.ifc').members[0].id)"]
    assert run_script(tmp_path, *lines) == "once\nB1\n"


def test_tables_alone_need_no_ifcopenshell(tmp_path):
    (tmp_path / "beams.csv").write_text("id,section,length [ft]\nB1,W18X35,20\n", encoding="utf-8")
    lines = ["import sys, deckbrace.pipeline.cli", "deckbrace.pipeline.check('beams.csv', out='out')"]
    assert run_script(tmp_path, *lines, "print('ifcopenshell' in sys.modules)") == "False\n"
