"""The pieces of the document that the templates know how to set."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ....calc.results import Status
from ..text import printable
from ..wording import STATUS_LABELS

Part = dict[str, Any]
TableCell = str | Part

_UNBROKEN = re.compile(r"\S{24}(?=\S)")


def words(text: object) -> str:
    """One line, in which even a very long name has somewhere to break."""
    return _UNBROKEN.sub("\\g<0>\N{ZERO WIDTH SPACE}", printable(str(text)))


def cut_short(text: str, most: int) -> str:
    """Both ends are kept, as names that are alike differ at one of them."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"


def status_cell(status: Status, text: str | None = None) -> Part:
    return {"text": STATUS_LABELS[status] if text is None else text, "status": status}


def table(
    head: Sequence[str], rows: Iterable[Sequence[TableCell]], right: Collection[int] = (), wide: Collection[int] = ()
) -> Part:
    """The `wide` columns share the room that the others leave. A row of one cell runs across the table."""
    cells = [[words(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
    return {"kind": "table", "head": list(map(words, head)), "rows": cells, "right": list(right), "wide": list(wide)}


def paragraph(text: str, status: Status | None = None) -> Part:
    return {"kind": "paragraph", "text": words(text), "status": status}


def listing(items: Iterable[str], columns: int = 1) -> Part:
    return {"kind": "list", "items": list(map(words, items)), "columns": columns}


def drawing(svg: str) -> str:
    """Set in a face that Typst carries, so that it looks the same on every machine."""
    return svg.replace('font-family="sans-serif"', 'font-family="Libertinus Serif"', 1)
