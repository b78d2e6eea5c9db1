"""results.json: written a member to a line, so that two runs can be compared as text, and read back."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import from_json, to_json

from ...calc.errors import InputError
from ...calc.run_results import FORMAT, Results

_CURE = "give a results.json that `deckbrace check` wrote"


def results_json(results: Results) -> bytes:
    return b"".join(results_parts(results))


def results_parts(results: Results) -> Iterator[bytes]:
    """The file piece by piece, so that a large one need never be in memory."""
    for number, (name, value) in enumerate(results):
        yield from (b",\n" if number else b"{", to_json(name), b":")
        yield from _lines(value) if isinstance(value, tuple) and value else (_json(value),)
    yield b"}\n"


def read_results(path: str | Path) -> Results:
    path = Path(path)
    document = _document(path)
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is int and version > FORMAT:
        raise InputError(
            f"{path.name}: the results are of format {version}, newer than format {FORMAT}, which this release "
            "reads; upgrade deckbrace, or check the model again with this release"
        )
    if type(version) is not int or version < 1 or "members" not in document:
        raise InputError(f"{path.name}: not a results file, as it lacks a format number or members; {_CURE}")
    try:
        return Results.model_validate(document)
    except ValidationError as error:
        first = error.errors()[0]
        place = re.sub(r"\s", " ", ".".join(map(str, first["loc"])))
        raise InputError(f"{path.name}: damaged results file at {place} ({first['msg']}); {_CURE}") from None


def _document(path: Path) -> Any:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); {_CURE}") from None
    try:
        # PowerShell and Notepad save UTF-16, or UTF-8 with a byte-order mark.
        if data.startswith((b"\xff\xfe", b"\xfe\xff")):
            data = data.decode("utf-16").encode()
        return from_json(data.removeprefix(b"\xef\xbb\xbf"), allow_inf_nan=False)
    except ValueError:
        raise InputError(f"{path.name}: not a results file, as it is not whole, valid JSON; {_CURE}") from None


def _lines(items: Iterable[Any]) -> Iterator[bytes]:
    for number, item in enumerate(items):
        yield b",\n" if number else b"[\n"
        yield _json(item)
    yield b"\n]"


def _json(value: Any) -> bytes:
    if isinstance(value, BaseModel):
        return value.__pydantic_serializer__.to_json(value, fallback=_from_numpy)
    return to_json(value)


def _from_numpy(value: Any) -> Any:
    """An input's value is of any type, so validation has not turned a numpy number into Python's."""
    return value.tolist()
