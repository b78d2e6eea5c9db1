"""Installs deckbrace into .venv in this checkout, the first time, and runs it. It needs only Python.

python scripts/start.py demo          or any other deckbrace command
python scripts/start.py test [...]    the tests; what follows goes to pytest
"""

import hashlib
import json
import os
import signal
import subprocess
import sys
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
NOT_STARTED, INTERRUPTED = 2, 130  # as deckbrace's own statuses, where 1 means that a member failed


class NotStarted(Exception):
    pass


def say(message: str) -> None:
    """Not through sys.stderr, whose failure would change the exit status."""
    with suppress(OSError):
        os.write(2, os.fsencode(f"{message}\n"))


def install(extras: str) -> None:
    """Again only when the project's requirements, or its place, have changed."""
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return
    say(f"Installing into {ENVIRONMENT}; this takes a minute or two.")
    # An install that was stopped may have left an interpreter with no pip.
    if not (PYTHON.exists() and any(ENVIRONMENT.glob("installed*"))):
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    command = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    if subprocess.call(command, cwd=ROOT):
        raise NotStarted("the install failed, as pip reports above")
    stamp.write_text(wanted, encoding="ascii")


def hand_over(arguments: list[str], environment: dict[str, str]) -> int:
    """From here on Ctrl-C, the last message and the exit status are that program's."""
    command = [str(PYTHON), "-m", *arguments]
    if os.name != "nt":
        os.execve(PYTHON, command, environment)
    # Windows cannot replace a process. A handler, unlike ignoring the signal, is not inherited.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=environment)


def start(arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        install("[test]")
        os.chdir(ROOT)
        return hand_over(["pytest", "-q", "-n", "auto", *arguments[1:]], dict(os.environ))
    install("")
    # So that the commands that deckbrace suggests begin as this one did.
    environment = os.environ | {"DECKBRACE_STARTED_AS": json.dumps([sys.orig_argv[0], sys.argv[0]])}
    return hand_over(["deckbrace.pipeline", *arguments], environment)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python would run
        say("deckbrace needs Python 3.11 or newer.")
        return NOT_STARTED
    try:
        return start(arguments)
    except KeyboardInterrupt:
        say("deckbrace: stopped before it started. No output was written, and the next run finishes the install.")
        return INTERRUPTED
    except (Exception, SystemExit) as error:  # venv exits where Python has no ensurepip
        say(f"deckbrace: not started: {error}. Mend that, delete {ENVIRONMENT}, and run this again.")
        return NOT_STARTED


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
