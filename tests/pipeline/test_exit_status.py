"""Status 1 is for --fail-on alone. Every other end has its own status and one true line."""

import os
import re
import shutil
import signal
import subprocess
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs
from support.processes import CTRL_C, command, finished, on_linux, only_line
from support.steel import COLLECTOR, DECK, tables, uniform

pytestmark = on_linux
MODEL = next(path for path in demo_inputs() if path.suffix == ".ifc")
CHECK = ("check", "passing", "--only", "json,csv", "-o", "out")
UNCHANGED = "Inputs and earlier outputs are unchanged."
COMMANDS = [
    CHECK,
    ("--help",),
    ("explain", "results.json", "B"),
    ("diff", "results.json", "results.json", "--json"),
    ("package", "results.json", "--short"),
]


@pytest.fixture(autouse=True)
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    for name, compression in (("failing", 300), ("passing", 250)):
        Path(name).mkdir()
        tables(Path(name), COLLECTOR, DECK, uniform(24, compression=compression))
    check("passing", out=".", only="json")


@pytest.mark.parametrize("arguments", COMMANDS, ids=lambda arguments: arguments[0])
def test_a_full_standard_output_is_an_output_that_could_not_be_written(arguments):
    with Path("/dev/full").open("w") as full:
        done = finished(*arguments, stdout=full)
    assert (done.returncode, "standard output cannot be written" in only_line(done)) == (2, True)
    assert ("Already written" in done.stderr) == (arguments[0] in ("check", "package"))


@pytest.mark.parametrize(("folder", "status"), [("passing", 0), ("failing", 1)])
def test_a_closed_pipe_changes_nothing(folder, status):
    reading, writing = os.pipe()
    os.close(reading)
    done = finished("check", folder, "--only", "json", stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr, Path("deckbrace-out/results.json").exists()) == (status, "", True)


def test_closed_streams_change_nothing():
    assert finished(*CHECK, preexec_fn=lambda: os.closerange(0, 3)).returncode == 0
    assert Path("out/results.json").read_bytes().count(b"Wrote to") == 0


@pytest.mark.parametrize("arguments", [("diff", "none.json", "none.json"), ("check", "--unknown"), ()])
def test_a_full_standard_error_keeps_the_status(arguments):
    with Path("/dev/full").open("w") as full:
        assert finished(*arguments, stderr=full).returncode == 2


def test_an_accented_name_in_an_ascii_locale():
    Path("passing/beams.csv").rename("passing/poutres é.csv")
    done = finished(*CHECK, env={"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"})
    assert (done.returncode, done.stderr) == (0, "")
    assert "poutres é.csv" in Path("out/results.json").read_text(encoding="utf-8")


def test_a_name_in_another_encoding_is_refused_only_of_an_input():
    Path(os.fsdecode(b"passing/d\xe9tail.pdf")).touch()
    assert "d?tail.pdf: passed over" in " ".join(notice.message for notice in check("passing").notices)
    Path("passing/beams.csv").rename(os.fsdecode(b"passing/\xe9.csv"))
    done = finished(*CHECK)
    assert (done.returncode, "rename it" in only_line(done)) == (2, True)


@pytest.mark.parametrize("megabytes", [70, 130, 260])
def test_too_little_memory_to_start(megabytes):
    done = finished(*CHECK, fault=f"import resource as r; r.setrlimit(r.RLIMIT_AS, ({megabytes} << 20,) * 2)")
    assert (done.returncode, "out of memory" in only_line(done)) == (4, True)


def test_running_out_of_memory_part_way():
    fault = "import resource as r, deckbrace.pipeline.job as job; r.setrlimit(r.RLIMIT_AS, (4 << 30,) * 2); "
    done = finished(*CHECK, fault=fault + "job.run = lambda *_: bytearray(5 << 30)")
    assert (done.returncode, only_line(done).endswith(UNCHANGED), Path("out").exists()) == (4, True, False)


def test_openblas_giving_up_is_not_a_failing_member():
    fault = "import resource as r, deckbrace.pipeline.cli as cli; r.setrlimit(r.RLIMIT_AS, (130 << 20,) * 2); "
    assert finished(*CHECK, fault=fault + "cli.require_room = lambda: None").returncode in (4, 130)


def test_the_reading_process_dying():
    fault = "from deckbrace.adapters.ifc import worker as w; "
    fault += "w.PROGRAM = f'import os; os.write(1, {w.READY}); os.kill(os.getpid(), 9)'"
    done = finished("check", shutil.copy(MODEL, "."), fault=fault)
    assert (done.returncode, "parser crashed" in only_line(done)) == (2, True)


@pytest.mark.parametrize("error", ["ZeroDivisionError('one\\ntwo')", "EOFError()", "SystemExit(1)"])
def test_an_unforeseen_error_gets_a_line_a_status_and_a_log(error):
    fault = f"import deckbrace.pipeline.app as app\ndef broken(*_): raise {error}\napp.serve_folder = broken"
    done = finished("serve", fault=fault)
    log = Path(re.search(r"send the log (\S+)", only_line(done))[1]).read_text(encoding="utf-8")
    assert done.returncode == 3
    assert all(part in log for part in ("in broken", error.partition("(")[0], "numpy", "'serve'"))


def test_the_app_outlives_an_unforeseen_error_and_a_closed_pipe_and_ends_at_ctrl_c():
    fault = CTRL_C + "from deckbrace.pipeline.app.workspace import Workspace; Workspace.state = lambda _: 1 / 0"
    arguments = command("serve", "passing", "--no-browser", fault=fault)
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as app:
        try:
            address = urlsplit(app.stdout.readline().strip())
            app.stdout.close()
            connection = HTTPConnection(address.netloc, timeout=60)
            connection.request("GET", f"/api/state?{address.query}")
            answer = connection.getresponse()
            assert (answer.status, b"send the log" in answer.read()) == (500, True)
        finally:
            app.send_signal(signal.SIGINT)
        (line,) = app.stderr.read().splitlines()
    assert (app.returncode, "ZeroDivisionError" in line) == (0, True)


@pytest.mark.parametrize(
    ("stage", "is_written"),
    [
        ("import deckbrace.pipeline.job as job; job.run = press", False),
        ("os.fsync = press", False),
        ("import pathlib; move = os.replace; pathlib.Path.replace = lambda *a: (move(*a), press())", True),
        ("import deckbrace.adapters.reports.terminal as t; t.print_summary = press", True),
    ],
    ids=["computing", "staging", "moving", "printing"],
)
def test_after_ctrl_c_the_message_is_true(stage, is_written):
    check("failing", out="out", only="json,csv")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    done = finished(*CHECK, fault=CTRL_C + stage)
    said = "Already written to out, each whole: summary.csv, results.json." if is_written else UNCHANGED
    assert (done.returncode, only_line(done)) == (130, f"deckbrace: stopped. {said}")
    assert [path.read_bytes() != before[path] for path in Path("out").iterdir()] == [is_written] * 2
