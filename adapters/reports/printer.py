"""Lines and tables on a console of any encoding. Nothing is read as markup, and a pipe gets no line broken."""

import textwrap
import unicodedata
from collections.abc import Collection, Sequence

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ...calc.results import Status
from .text import printable

STATUS_STYLES: dict[Status, str] = {
    "fail": "bold red",
    "incomplete": "yellow",
    "out_of_scope": "magenta",
    "pass": "green",
    "not_required": "dim",
}
_SPELLINGS = {
    "\N{SQUARE ROOT}": "sqrt",
    "\N{LESS-THAN OR EQUAL TO}": "<=",
    "\N{GREATER-THAN OR EQUAL TO}": ">=",
    "\N{NOT EQUAL TO}": "!=",
    "\N{MULTIPLICATION SIGN}": "*",
    "\N{MIDDLE DOT}": "*",
    "\N{MINUS SIGN}": "-",
    "\N{EN DASH}": "-",
    "\N{DOUBLE INTEGRAL}": "double integral of",
    "\N{GREEK CAPITAL LETTER SIGMA}": "sum of ",
    "\N{PRIME}": "'",
    "\N{RIGHTWARDS ARROW}": "->",
    "\N{GREEK SMALL LETTER LAMDA}": "lambda",
}

NARROWEST_COLUMN = 16  # into which the last column of a table is wrapped

StyledText = str | tuple[str, str]  # text, or text and its style


class Printer:
    def __init__(self, console: Console) -> None:
        self._console = console

    def line(self, text: str = "", style: str = "", indent: int = 0) -> None:
        text, margin = self._encodable(text), " " * indent
        if self._console.is_terminal:
            width = max(self._console.width - 1, 40)
            text = textwrap.fill(text, width - indent, subsequent_indent="  ", break_on_hyphens=False)
        self._console.print(Text(textwrap.indent(text, margin), style=style), soft_wrap=True)

    def heading(self, text: str, style: str = "bold") -> None:
        self.line()
        self.line(text, style)

    def table(self, header: Sequence[str], rows: Sequence[Sequence[StyledText]], right: Collection[int] = ()) -> None:
        """Columns as wide as their cells, so that no id or number is ever cut. `right` are aligned right."""
        lines = [[(title, "dim") for title in header]] if header else []
        lines += [[cell if isinstance(cell, tuple) else (cell, "") for cell in row] for row in rows]
        lines = [[(self._encodable(text), style) for text, style in line] for line in lines]
        widths = [max(cell_len(text) for text, _ in column) for column in zip(*lines, strict=True)]
        room = self._console.width - sum(widths[:-1]) - 2 * len(widths) - 1
        wraps = self._console.is_terminal and room >= NARROWEST_COLUMN and len(widths) - 1 not in right
        for *cells, (last, style) in lines:
            first, *rest = (textwrap.wrap(last, room, break_long_words=False) if wraps else []) or [last]
            self._row([*cells, (first, style)], widths, right)
            for text in rest:
                self._row([*[("", "")] * len(cells), (text, style)], widths, right)

    def _row(self, cells: Sequence[tuple[str, str]], widths: Sequence[int], right: Collection[int]) -> None:
        row = Text()
        for index, (text, style) in enumerate(cells):
            padding = " " * (widths[index] - cell_len(text))
            row.append("  " + (padding + text if index in right else text + padding), style)
        row.rstrip()
        self._console.print(row, soft_wrap=True)

    def _encodable(self, text: str) -> str:
        text, encoding = printable(text), self._console.encoding
        return text if text.isascii() else "".join(c if c.encode(encoding, "ignore") else _spelled(c) for c in text)


def _spelled(char: str) -> str:
    """A character in ASCII, for a console that lacks it."""
    name = unicodedata.name(char, "")
    if char in _SPELLINGS:
        return _SPELLINGS[char]
    if name.startswith("GREEK"):
        letter = name.removesuffix(" SYMBOL").split()[-1]
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode() or "?"
    return f"^{plain}" if name.startswith("SUPERSCRIPT") else plain
