"""A model's entities, by reference. The file is checked to be whole, and each kind is parsed when first asked for."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any, TypeVar

from ...calc.errors import InputError
from .faults import MALFORMED, Unreadable
from .parser import Parser, Watch
from .strings import NUMBERED, set_strings_apart

View = TypeVar("View", bound=tuple)  # a class of entities.py

_ENTITY = re.compile(r"#\d{1,18}=\w*\([^=]*\)", re.ASCII)
_ENTITIES = re.compile(r"(?:#\d{1,18}+=[^;]*+(?<=\));)*+", re.ASCII)
_SECTION_BREAK = re.compile(r"ENDSEC;DATA(?:\([^;]*\))?;")
_LAST_MARKS = "ENDSEC;END-ISO-10303-21;"
_REFERENCE = re.compile(r"#\d+")
_NEAREST_SCHEMAS = {"IFC2X": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4": "IFC4"}


class StepFile:
    def __init__(self, name: str, text: str, watch: Watch = nullcontext) -> None:
        self.name = name
        syntax, self._strings = set_strings_apart(text)
        head, *sections = _SECTION_BREAK.split(syntax)
        del text, syntax
        if not sections or not sections[-1].endswith(_LAST_MARKS):
            raise self._damaged("a section, a string or a comment is not closed")
        self._header = {statement.partition("(")[0]: statement for statement in head.split(";")}
        data = "".join(sections).removesuffix(_LAST_MARKS)
        del sections
        self._statements = self._whole_statements(data)
        self._by_kind: dict[str, list[str]] = defaultdict(list)
        for reference, statement in self._statements.items():
            self._by_kind[statement.partition("(")[0]].append(reference)
        self.stated_schema = self._stated_schema()
        self.schema = next(full for start, full in _NEAREST_SCHEMAS.items() if self.stated_schema.startswith(start))
        self._parser = Parser(self.schema, self._strings, watch)
        self._parsed: dict[type, dict[str, Any]] = defaultdict(dict)  # None for one that is malformed

    def _whole_statements(self, data: str) -> dict[str, str]:
        """ifcopenshell would stop at a broken statement, or take one of two with the same number, and carry on."""
        halves = iter(data.replace("=", ";").split(";"))
        statements = dict(zip(halves, halves, strict=False))
        counted = len(statements) == data.count(";") == data.count("=") and data.count("(") == data.count(")")
        if not (counted and data.isascii() and _ENTITIES.fullmatch(data)):
            raise self._damaged(_first_fault(data))
        return statements

    def _stated_schema(self) -> str:
        named = map(self._strings.text, NUMBERED.findall(self._header.get("FILE_SCHEMA", "")))
        schema = next(filter(None, named), "").upper()
        if not schema.startswith(tuple(_NEAREST_SCHEMAS)):
            found = f"its schema is {schema[:40]!r}" if schema else "it names no schema"
            raise InputError(f"{self.name}: not an IFC model, since {found}; export it as IFC2X3, IFC4 or IFC4X3")
        return schema

    def _damaged(self, fault: str) -> InputError:
        return InputError(f"{self.name}: the file is damaged: {fault}; export the model again")

    def exporters(self) -> list[str | None]:
        """The programs that the header names, the originating system first."""
        return self._parser.exporters(self._header.get("FILE_NAME", ""))

    def __contains__(self, reference: str) -> bool:
        return reference in self._statements

    def of_kind(self, *kinds: str) -> list[str]:
        """References to the entities of exactly these kinds, which are in upper case."""
        return [reference for kind in kinds for reference in self._by_kind.get(kind, ())]

    def kind(self, reference: str) -> str:
        """The entity's kind; "" if there is none."""
        return self._statements.get(reference, "").partition("(")[0]

    def required_kind(self, reference: str) -> str:
        return self._statement(reference).partition("(")[0]

    def _statement(self, reference: str) -> str:
        try:
            return self._statements[reference]
        except KeyError:
            what = f"{reference} is referred to but is not in the file" if reference[:1] == "#" else ""
            raise Unreadable(what or "a required attribute is empty") from None

    def get(self, reference: str, view: type[View]) -> View:
        """The attributes that `view` names. Raises Unreadable if the entity is missing or does not have them."""
        parsed = self._parsed[view]
        if reference not in parsed:
            kind = self.required_kind(reference)
            references = self._by_kind[kind]
            entities = self._parser.entities(kind, [self._statements[one] for one in references], view)
            parsed.update(zip(references, entities, strict=True))
        entity = parsed[reference]
        if entity is None:
            raise Unreadable(MALFORMED)
        return entity

    def each(self, view: type[View], *kinds: str) -> Iterator[tuple[str, View]]:
        """Each entity of these kinds, by default the view's own. The model cannot be trusted without every one."""
        for reference in self.of_kind(*kinds or (view.__name__.upper(),)):
            try:
                yield reference, self.get(reference, view)
            except Unreadable:
                raise self._damaged(f"{reference} ({self.kind(reference)}) has too few attributes") from None

    def excerpt(self, *references: str) -> str:
        """These entities and all that they refer to, as STEP data with empty strings."""
        found: dict[str, str] = {}
        waiting = list(references)
        while waiting:
            reference = waiting.pop()
            if reference not in found:
                found[reference] = self._statement(reference)
                waiting += _REFERENCE.findall(found[reference])
        return NUMBERED.sub("''", "".join(f"{reference}={statement};\n" for reference, statement in found.items()))


def _first_fault(data: str) -> str:
    seen: set[str] = set()
    previous = "DATA"
    for statement in data.split(";"):
        if not (_ENTITY.fullmatch(statement) and statement.isascii()) or statement.count("(") != statement.count(")"):
            named = _REFERENCE.match(statement)
            return f"{named[0][:20] if named else f'the line after {previous}'} is not valid STEP"
        previous = statement.partition("=")[0]
        if previous in seen:
            return f"{previous} is defined twice"
        seen.add(previous)
    return "its last line has no semicolon"
