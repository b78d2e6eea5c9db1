"""What this process last wrote, so that one which is stopped can say so truly."""

from collections.abc import Sequence
from pathlib import Path

_last: list[str] = []


def note_written(folder: Path, names: Sequence[str]) -> None:
    _last[:] = [f"Already written to {folder}, each whole: {', '.join(names)}."] if names else []


def what_was_written() -> str:
    return _last[0] if _last else "Inputs and earlier outputs are unchanged."
