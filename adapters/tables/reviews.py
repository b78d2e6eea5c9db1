"""The reviews table: comments and accepted failures. It holds free text, so it is plain CSV and nothing is guessed."""

import csv
import io
import math
import re
from collections.abc import Iterable
from pathlib import Path

from ...calc.errors import InputError
from ...calc.reviews import ReviewRow
from ..cells.decoding import decode, read_bytes

REVIEW_COLUMNS = ("member", "comment", "accepted", "by", "date", "failing", "inputs")
_HEADER = re.compile(r'"?member"?([,;\t])"?comment"?\1"?accepted\b', re.IGNORECASE)
_GUARD = re.compile(r"^'(?='*[=+\-@])")
_ACCEPTED = {"yes": True, "no": False, "": False}


def looks_like_reviews(path: Path) -> bool:
    with path.open("rb") as file:
        return _HEADER.match(file.read(100).replace(b"\0", b"").decode("ascii", "ignore")) is not None


def read_reviews(path: Path) -> list[ReviewRow]:
    text = decode(read_bytes(path), path.name)
    header = _HEADER.match(text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=header[1] if header else ",")
    try:
        names = [name.strip().casefold() for name in next(reader)]
        lines = [(reader.line_num, line) for line in reader if any(line)]
    except csv.Error:
        raise InputError(f"{path.name} row {reader.line_num}: a quotation mark is never closed; close it") from None
    return [_row(dict(zip(names, line, strict=False)), f"{path.name} row {number}") for number, line in lines]


def review_lines(rows: Iterable[ReviewRow]) -> list[list[str]]:
    """Under REVIEW_COLUMNS."""
    return [
        [
            *(row.member, row.comment, "yes" if row.accepted else "no", row.by or "", row.date or ""),
            " ".join(f"{name}={'' if ratio is None else repr(ratio)}" for name, ratio in row.ratios.items()),
            row.inputs,
        ]
        for row in rows
    ]


def _row(given: dict[str, str], where: str) -> ReviewRow:
    cells = {name: _GUARD.sub("", " ".join(given.get(name, "").split())) for name in REVIEW_COLUMNS}
    accepted = _ACCEPTED.get(cells["accepted"].casefold())
    if accepted is None:
        raise InputError(f"{where}, column 'accepted': '{cells['accepted']}' is not a choice; write one of yes, no")
    if not (cells["member"] and cells["comment"]):
        raise InputError(f"{where}: the row needs a member and a comment; an accepted failure's comment is its reason")
    return ReviewRow(
        member=cells["member"],
        comment=cells["comment"],
        accepted=accepted,
        by=cells["by"] or None,
        date=cells["date"] or None,
        ratios=_ratios(cells["failing"], where),
        inputs=cells["inputs"],
        where=where,
    )


def _ratios(cell: str, where: str) -> dict[str, float | None]:
    try:
        ratios = {name: float(ratio) if ratio else None for name, ratio in (part.split("=") for part in cell.split())}
        if all(math.isfinite(ratio or 0.0) for ratio in ratios.values()):
            return ratios
    except ValueError:
        pass
    raise InputError(f"{where}, column 'failing': '{cell}' is not a list of checks; write it as flexure=1.05")
