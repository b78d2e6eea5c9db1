"""Spells a sloppy statement so that ifcopenshell loses none of it.

Left alone, it closes up a list around a member that it cannot read, so that (1.,$,2.) is a point in two dimensions,
and it gives up on the rest of the file at -1.#IND. Here a value that cannot be read becomes a reference to nothing,
which keeps its place and makes unreadable only the elements that need it.
"""

import re
from contextlib import suppress

NOWHERE = 2_000_000_000  # the number of no entity. Longer numbers than ifcopenshell can hold are given those above it
AS_WRITTEN = "="  # opens a string that stands for a word or a number

UNREAD = f"#{NOWHERE}"
_REFERENCE = r"#[1-9]\d{0,8}+"
_NUMBER = r"[-+]?+\d{1,9}+(?:\.\d{0,40}+(?:E[-+]?+0?\d{1,2}+)?+)?+"
_STRING = r"(?:'[^']*+')++"
_WORD = r"\.[A-Z_]\w*+\."
_SIMPLE = f"(?:{_REFERENCE}|{_NUMBER}|{_STRING}|{_WORD})"


def _list_of(member: str) -> str:
    return rf"\({member}(?:,{member})*+\)"


_FLAT = _list_of(rf"(?:{_SIMPLE}|IFC\w++\((?:{_STRING}|{_list_of(_SIMPLE)})\))")
_ATTRIBUTE = rf"(?:\$|{_SIMPLE}|{_FLAT}|IFC\w++\((?:{_STRING}|{_list_of(_SIMPLE)})\)|{_list_of(_FLAT)}|\*)"
_PLAIN = re.compile(rf"\w++{_list_of(_ATTRIBUTE)}")
_SOUND = re.compile(f"{_NUMBER}|{_STRING}|{_REFERENCE}")
_TYPED = re.compile(r"(\w+)\((.*)\)")
_TYPED_LITERAL = re.compile(r"([(,]\w++\()([\w.+-][\w.#+-]*+)\)")
_PUNCTUATION = re.compile(r"[(),]")
_DEEPEST = 2  # lists of lists


def is_plain(statement: str) -> bool:
    """Is every value in it one that ifcopenshell either keeps or complains of?"""
    return _PLAIN.fullmatch(statement) is not None


def with_literals_kept(statement: str) -> str:
    """IFCREAL(12.) keeps its spelling, since it may be a member's mark."""
    return _TYPED_LITERAL.sub(_quoted, statement) if ",IFC" in statement or "(IFC" in statement else statement


def _quoted(typed: re.Match[str]) -> str:
    return f"{typed[1]}'{AS_WRITTEN}{typed[2]}')"


def without_asterisks(statement: str) -> str:
    """ifcopenshell reads * as $, which would make a value that is needed look optional."""
    return statement.replace("*", UNREAD)


class Respeller:
    def __init__(self) -> None:
        self.renumbered: list[str] = []  # the references that NOWHERE + 1 and so on stand for

    def attributes(self, statement: str) -> list[str]:
        """Each spelt soundly, or "" where there is nothing between two commas."""
        parts = _split(statement.partition("(")[2][:-1])
        return [part if part in ("$", "") else self._value(part, 0) for part in parts]

    def _value(self, value: str, depth: int) -> str:
        if _SOUND.fullmatch(value):
            return value
        if value in (".T.", ".F."):
            return UNREAD if depth else value
        if re.fullmatch(r"\.\w+\.", value):  # it may be a word of another schema, or of none
            return UNREAD if depth else f"'{AS_WRITTEN}{value[1:-1]}'"
        if re.fullmatch(r"#\d{1,18}", value):
            self.renumbered.append(value)
            return f"#{NOWHERE + len(self.renumbered)}"
        if depth < _DEEPEST and (typed := _TYPED.fullmatch(value)):
            inside = self._value(typed[2], _DEEPEST - 1)
            name = typed[1] if typed[1].startswith("IFC") else "IFCTEXT"
            return UNREAD if inside.startswith(("#", "IFC", "()")) else f"{name}({inside})"
        if depth < _DEEPEST and value[:1] == "(" and value[-1] == ")":
            return self._list(value[1:-1], depth)
        with suppress(ValueError):
            if abs(number := float(value)) < 1e99:
                return f"{number:.17E}" if abs(number) > 1e-99 else "0."
        return UNREAD

    def _list(self, inside: str, depth: int) -> str:
        if not inside:
            return UNREAD if depth else "()"
        members = [self._value(member, depth + 1) for member in _split(inside)]
        sorts = set(map(_sort, members))
        if len(sorts) > 1 or (depth and sorts == {"entity"} and UNREAD in members):
            members = [member if _sort(member) == "entity" else UNREAD for member in members]
            if depth:
                return UNREAD
        return f"({','.join(members)})"


def _sort(value: str) -> str:
    """A list holds values of one sort."""
    if value[0] == "(":
        return f"list of {_sort(value[1:])}"
    return {"#": "entity", "I": "entity", "'": "string"}.get(value[0], "number")


def _split(inside: str) -> list[str]:
    """At the commas that are in no bracket."""
    parts, start, depth = [], 0, 0
    for mark in _PUNCTUATION.finditer(inside):
        depth += {"(": 1, ")": -1, ",": 0}[mark[0]]
        if mark[0] == "," and depth == 0:
            parts.append(inside[start : mark.start()])
            start = mark.end()
    return [*parts, inside[start:]]
