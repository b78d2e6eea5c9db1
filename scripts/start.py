"""Installs deckbrace into .venv in this checkout, the first time, and runs it. It needs only Python.

python scripts/start.py demo          or any other deckbrace command
python scripts/start.py test [...]    the tests; what follows goes to pytest
"""

import hashlib
import json
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extras: str) -> None:
    """Again only when the project's requirements, or its place, have changed."""
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Installing into {ENVIRONMENT}; this takes a minute or two.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    command = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}"]
    if subprocess.call(command, cwd=ROOT):
        sys.exit(f"The install failed. Mend what pip reports above, delete {ENVIRONMENT}, and run this again.")
    stamp.write_text(wanted, encoding="ascii")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python would run
        sys.exit("deckbrace needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        install("[test]")
        return subprocess.call([PYTHON, "-m", "pytest", "-q", "-n", "auto", *arguments[1:]], cwd=ROOT)
    install("")
    # So that the commands that deckbrace suggests begin as this one did.
    environment = os.environ | {"DECKBRACE_STARTED_AS": json.dumps([sys.orig_argv[0], sys.argv[0]])}
    return subprocess.call([PYTHON, "-m", "deckbrace.pipeline", *arguments], env=environment)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
