"""The types that attributes are read as, and how what ifcopenshell gives becomes each of them."""

from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

from .spelling import AS_WRITTEN, NOWHERE, Respeller
from .strings import Strings

JUNK = "?"  # a reference or a word that is neither one nor left empty


class TypedValue(NamedTuple):
    measure: str  # such as IFCLENGTHMEASURE; "" for a bare value
    text: str  # a number as written, ".T." or ".F.", or free text


Reference = Annotated[str, "such as #12, or empty"]
References = Annotated[tuple[str, ...], "none if the list is left out"]
RequiredList = Annotated[tuple[str, ...], "references, in a list that may be empty"]
Parts = Annotated[tuple[str, ...], "one reference or more"]
Text = Annotated[str | None, "trimmed"]
Word = Annotated[str, "of an enumeration, or empty"]
Flag = Annotated[bool, "true only if it says so"]
Number = Annotated[float, "required"]
OptionalNumber = Annotated[float | None, "optional"]
Size = Annotated[float, "zero if it is left out"]
Numbers = Annotated[tuple[float, ...], "a list, or a list of lists in order"]
Indices = Annotated[tuple[int, ...], "a list, or a list of lists in order, counted from 1"]
PointIndices = Annotated[tuple[int, ...], "none if left out"]
IndexLists = Annotated[tuple[tuple[int, ...], ...], "none if left out"]
CurveSegments = Annotated[tuple[tuple[str, tuple[int, ...]], ...], "the type and the indices of each"]
Trim = Annotated[str | float, "a point, since that does not depend on the angle unit, or else a parameter"]
TypedValues = Annotated[tuple[TypedValue, ...], "of one value or a list"]


def joined_text(values: tuple[TypedValue, ...]) -> str:
    return " ".join(value.text for value in values).strip()


def converters(strings: Strings, respeller: Respeller) -> dict[Any, Callable[[Any], Any]]:
    """By type. One that raises TypeError, ValueError or LookupError makes its entity malformed."""

    def reference(value: Any) -> str:
        try:
            number = value["ref"]
        except (TypeError, KeyError):
            return "" if value is None else JUNK
        if number < NOWHERE:
            return f"#{number}"
        return JUNK if number == NOWHERE else respeller.renumbered[number - NOWHERE - 1]

    def references(value: Any) -> tuple[str, ...]:
        if type(value) is tuple:
            return tuple(map(reference, value))
        if type(value) is dict and "value" in value:
            return references(value["value"])
        return () if value is None else (reference(value),)

    def required_list(value: Any) -> tuple[str, ...]:
        if type(value) is not tuple:
            raise TypeError("not a list")
        return tuple(map(reference, value))

    def text(value: Any) -> str | None:
        return strings.text(value) if type(value) is str and value[:1].isdigit() else None

    def typed(value: Any) -> TypedValue:
        measure = ""
        if type(value) is dict and "value" in value:
            measure, value = value["type"].upper(), value["value"]
        if type(value) is str:
            return TypedValue(measure, value[1:] if value[:1] == AS_WRITTEN else text(value) or "")
        if type(value) is bool:
            return TypedValue(measure, ".T." if value else ".F.")
        return TypedValue(measure, "" if value is None else str(value) if type(value) in (int, float) else JUNK)

    def trim(value: Any) -> str | float:
        points = [found for found in required_list(value) if found != JUNK]
        return points[0] if points else float(typed(value[0]).text)

    return {
        Reference: reference,
        References: references,
        RequiredList: required_list,
        Parts: lambda value: required_list(value or None),
        Text: text,
        Word: _word,
        Flag: lambda value: value is True,
        Number: _number,
        OptionalNumber: lambda value: None if value is None else _number(value),
        Size: lambda value: 0.0 if value is None else _number(value),
        Numbers: lambda value: tuple(map(_number, _flat(value))),
        Indices: _indices,
        # Before IFC4 Addendum 2 a triangulated face set had a list of lists here, which indexed the normals.
        PointIndices: lambda value: () if value is None or type(value[0]) is tuple else _indices(value),
        IndexLists: lambda value: () if value is None else tuple(map(_indices, value)),
        CurveSegments: lambda value: () if value is None else tuple(map(_segment, value)),
        Trim: trim,
        TypedValues: lambda value: tuple(map(typed, value)) if type(value) is tuple else (typed(value),),
    }


def _word(value: Any) -> str:
    if type(value) is str and not value[:1].isdigit():
        return value.removeprefix(AS_WRITTEN)
    return "" if value is None else JUNK


def _number(value: Any) -> float:
    if type(value) is float:
        return value
    if type(value) is int:
        return float(value)
    raise TypeError("not a number")


def _flat(value: Any) -> tuple[Any, ...]:
    if type(value) is not tuple:
        raise TypeError("not a list")
    return tuple(member for row in value for member in row) if value and type(value[0]) is tuple else value


def _indices(value: Any) -> tuple[int, ...]:
    indices = _flat(value)
    if set(map(type, indices)) != {int}:
        raise TypeError("not whole numbers")
    return indices


def _segment(value: Any) -> tuple[str, tuple[int, ...]]:
    return (value["type"].upper(), _indices(value["value"])) if type(value) is dict else ("", _indices(value))
