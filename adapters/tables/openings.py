"""The openings table: a row for each proposed hole in a beam's web."""

from collections.abc import Sequence
from typing import Any

from ...calc.base import Notice
from ...calc.columns import OpeningRow
from ...calc.errors import InputError
from ..cells.table import Header, Table
from .own import given_cells

_KEYS = {"member", "id"}
_SIZES = {"shape", "width", "height", "diameter", "offset", "barwidth", "barthickness", "barsides"}
_OF_FORCES = {"case", "compression", "moment", "shear"}


def is_openings_header(headers: Sequence[Header]) -> bool:
    """A table that lacks one of its chief columns is known too, so that the message can say so."""
    keys = {header.key for header in headers}
    placed, sizes = bool(keys & _KEYS) + ("station" in keys), len(keys & _SIZES)
    if keys & _OF_FORCES or (keys & {"section", "length"} and "station" not in keys):
        return False
    return (placed == 2 and sizes > 0) or (placed == 1 and {"shape", "height"} <= keys and "id" not in keys)


def read_openings(table: Table, notices: list[Notice]) -> list[OpeningRow]:
    rows = []
    for where, member, given in given_cells(table, "openings", OpeningRow, "member", notices):
        if problem := _problem(given):
            raise InputError(f"{where}: the opening in {member} {problem}")
        rows.append(OpeningRow.of({"shape": "rectangular", **given}, member, where))
    return rows


def _problem(given: dict[str, Any]) -> str | None:
    width, height = given.get("width"), given.get("height")
    if "station" not in given:
        return "has no station; give the distance from the beam's start to its centre"
    if given.get("shape") != "round":
        if not (width and height):
            return "needs a width and a height; or write round for its shape, and its diameter as its height"
    elif not (width or height):
        return "has no size; give its diameter as its height"
    elif width and height and abs(width - height) > 0.01 * height:
        return "is round, but its width is not its height; give its diameter as its height, or make it rectangular"
    bar_width, thickness = given.get("bar_width"), given.get("bar_thickness")
    if bool(bar_width) != bool(thickness):
        return "needs both bar_width and bar_thickness, or neither"
    return None
