"""scripts/start.py, in a copy of its own whose environment holds a stand-in for Python."""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from support.processes import on_linux

pytestmark = on_linux


def started(root, python, installed):
    (root / "scripts").mkdir()
    script = shutil.copy(Path(__file__).parents[2] / "scripts/start.py", root / "scripts")
    (root / "pyproject.toml").touch()
    (root / ".venv/bin").mkdir(parents=True)
    (root / ".venv/bin/python").write_text(f"#!/bin/sh\n{python}\n")
    (root / ".venv/bin/python").chmod(0o755)
    (root / ".venv/installed").write_text(hashlib.sha256(os.fsencode(root)).hexdigest() if installed else "outdated")
    return subprocess.Popen(
        [sys.executable, script, "check", "beams.csv"],
        cwd=root,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_a_failed_install_is_not_a_failing_member(tmp_path):
    with started(tmp_path, "exit 1", installed=False) as process:
        assert ("the install failed" in process.communicate()[1], process.returncode) == (True, 2)


@pytest.mark.parametrize("installed", [False, True])
def test_ctrl_c_gets_one_true_line(tmp_path, installed):
    os.mkfifo(tmp_path / "beams.csv.gate")
    waiting = "import deckbrace.pipeline.job as j; "
    waiting += (
        "j.check_files = lambda *_: (print(flush=True), open('beams.csv.gate')); import deckbrace.pipeline.__main__"
    )
    python = f'exec "{sys.executable}" -c "{waiting}" check beams.csv' if installed else "echo; exec cat beams.csv.gate"
    with started(tmp_path, python, installed) as process:
        process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate()[1]
    assert (process.returncode, "Traceback" in said, said.count("stopped")) == (130, False, 1)
    assert ("before it started" in said) != installed
