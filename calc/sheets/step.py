"""The shape of a calculation sheet."""

from typing import NamedTuple

from ..base import Code, Method


class Step(NamedTuple):
    """One line of a sheet, shown when the check has a value under `key`.

    `equation` is for people. A `{name}` in it is another of the check's values, or else one of the member's
    properties, and is shown both as a symbol and as a number. An empty equation marks a value that is only reported.
    """

    key: str
    label: str
    equation: str = ""
    quantity: str = "number"  # a key of units.DISPLAY
    clause: str = ""
    codes: tuple[Code, ...] = ()  # the editions that it holds for; () is all
    method: Method | None = None


class RowField(NamedTuple):
    key: str
    label: str
    quantity: str = "number"  # or "text"


class Sheet(NamedTuple):
    title: str
    quantity: str  # of the check's demand and capacity
    steps: tuple[Step, ...] = ()
    columns: tuple[RowField, ...] = ()  # of the check's rows
