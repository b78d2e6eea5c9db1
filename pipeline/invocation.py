"""A command line to show the user, which starts deckbrace as they did and can be pasted into their shell."""

import json
import os
import re
import shlex
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

# scripts/start.py sets this to a JSON list of the interpreter and the script, as they were typed.
STARTED_AS = "DECKBRACE_STARTED_AS"
_MODULE = "deckbrace.pipeline"


def command_line(arguments: Sequence[str | Path], windows: bool = os.name == "nt") -> str:
    words = [*_program(), *map(_word, arguments)]
    if not windows:
        return shlex.join(words)
    # Double quotes are the only kind that both cmd and PowerShell read.
    return " ".join(word if re.fullmatch(r"[\w.:/\\-]+", word) else f'"{word}"' for word in words)


def _word(argument: str | Path) -> str:
    """A file's name must not read as an option."""
    text = str(argument)
    return os.curdir + os.sep + text if isinstance(argument, Path) and text.startswith("-") else text


def _program() -> list[str]:
    if started := os.environ.get(STARTED_AS):
        python, script = json.loads(started)
        return [_shortest(python), script]
    if _MODULE in sys.orig_argv:
        return [_shortest(sys.orig_argv[0]), "-m", _MODULE]
    return [_shortest(sys.argv[0]) if Path(sys.argv[0]).stem == "deckbrace" else "deckbrace"]


def _shortest(program: str) -> str:
    """Its bare name, if the shell would find it by that."""
    path = Path(program)
    name = path.stem if path.suffix.lower() == ".exe" else path.name
    found = shutil.which(name)
    if found and Path(found).parent == path.parent:
        return name
    # Windows' launcher hands on the full path of the Python that it chose.
    return "py" if os.name == "nt" and name == "python" and path.is_absolute() and shutil.which("py") else program
