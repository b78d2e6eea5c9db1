"""Parses statements with ifcopenshell, and takes from each the attributes that are wanted, by their schema names.

Its streaming parser is used. `ifcopenshell.open` turns a reference to a missing entity into an empty attribute, which
would move a beam or close a hole, and costs twice as much to read through.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cache
from typing import Any, get_type_hints

import ifcopenshell

from .entities import FORMER_NAMES, NOTHING_TO_SPARE
from .spelling import NOWHERE, Respeller, is_plain, with_literals_kept, without_asterisks
from .strings import Strings
from .values import Text, converters

Watch = Callable[[], AbstractContextManager[object]]  # is entered for each call of ifcopenshell
Attributes = dict[str, Any]  # by name, as ifcopenshell gives them

SCHEMAS = ("IFC4", "IFC4X3_ADD2", "IFC2X3")
_BATCH = 2000
_FILE = (
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME({names});FILE_SCHEMA(('{schema}'));ENDSEC;"
    "DATA;{data}ENDSEC;END-ISO-10303-21;"
)
_NO_NAMES = "'','',(''),(''),'','',''"
_TYPE_NAME = re.compile(r"IFC\w+(?=\()")


@cache
def _declarations(schema: str) -> dict[str, Any]:
    return {one.name().upper(): one for one in ifcopenshell.schema_by_name(schema).declarations()}


@cache
def attribute_names(schema: str, kind: str) -> tuple[str, ...]:
    """In order; none if the schema has no such entity."""
    declared = _declarations(schema).get(kind)
    entity = declared.as_entity() if declared else None
    return tuple(attribute.name() for attribute in entity.all_attributes()) if entity else ()


class Parser:
    def __init__(self, schema: str, strings: Strings, watch: Watch) -> None:
        self._schema, self._watch = schema, watch
        self._respeller = Respeller()
        self._converters = converters(strings, self._respeller)

    def entities(self, kind: str, statements: list[str], view: Any) -> Iterator[tuple | None]:
        """Each statement of one kind as a `view`, or None if it is malformed."""
        types = get_type_hints(view, include_extras=True)
        wanted = [(name, self._converters[types[name]]) for name in view._fields]
        for start in range(0, len(statements), _BATCH):
            batch = [with_literals_kept(statement) for statement in statements[start : start + _BATCH]]
            for attributes in self._attributes(kind, batch, view):
                try:
                    try:
                        values = [convert(attributes[name]) for name, convert in wanted]
                    except KeyError:
                        values = [_or_default(attributes, name, convert, view) for name, convert in wanted]
                except (TypeError, ValueError, LookupError):
                    yield None
                else:
                    yield tuple.__new__(view, values)

    def exporters(self, file_name: str) -> list[str | None]:
        names = [*self._respeller.attributes(file_name), *"$" * 7][:7]
        text = _FILE.format(names=",".join(n if n[:1] == "'" else "$" for n in names), schema=self._schema, data="")
        with self._watch():
            header = {key: value for part in ifcopenshell.stream2_from_string(text) for key, value in part.items()}
        return [self._converters[Text](header.get(name)) for name in ("originating_system", "preprocessor_version")]

    def _attributes(self, kind: str, statements: list[str], view: Any) -> list[Any]:
        """A statement that ifcopenshell might misread, or that it complains of, is spelt again."""
        found: list[Attributes | None] = [None] * len(statements)
        if attribute_names(self._schema, kind):
            plain = [place for place, statement in enumerate(statements) if is_plain(statement)]
            for place, attributes in zip(
                plain, self._parsed(self._schema, [statements[p] for p in plain]), strict=True
            ):
                found[place] = attributes
        again: dict[str, list[tuple[int, str, tuple[str, ...]]]] = {}
        for place, attributes in enumerate(found):
            if attributes is None and (fitted := self._fitted(kind, statements[place], view)):
                schema, statement, given = fitted
                again.setdefault(schema, []).append((place, statement, given))
        for schema, group in again.items():
            for (place, _, given), attributes in zip(group, self._parsed(schema, [g[1] for g in group]), strict=True):
                found[place] = attributes and {name: attributes[name] for name in given}
        return found

    def _fitted(self, kind: str, statement: str, view: Any) -> tuple[str, str, tuple[str, ...]] | None:
        """The schema that fits best, the statement as that schema would have it, and the attributes that it gave."""
        values = self._respeller.attributes(statement)
        if kind == "IFCLINEARPLACEMENT":  # IFC4X1 and IFC4X2 have more between the parent and the position
            values = [*values[:2], *values[2:][-1:]]
        if not any(attribute_names(schema, kind) for schema in SCHEMAS):
            kind = view.__name__.upper()  # a subtype from a draft or an extension begins as its supertype does
        layouts = {schema: names for schema in (self._schema, *SCHEMAS) if (names := attribute_names(schema, kind))}
        if not layouts:
            return None
        counts, filled = set(map(len, layouts.values())), list(filter(None, values))
        values = filled if len(values) not in counts and len(filled) in counts else [v or f"#{NOWHERE}" for v in values]
        types = set(_TYPE_NAME.findall(",".join(values)))

        def misfit(schema: str) -> tuple[int, int, int]:
            spare = len(values) - len(layouts[schema])
            return max(spare, 0), abs(spare), sum(name not in _declarations(schema) for name in types)

        schema = min(layouts, key=misfit)
        names, declared = layouts[schema], _declarations(schema)
        if len(values) > len(names) and view in NOTHING_TO_SPARE:
            return None
        listed = ",".join([*values, *"$" * len(names)][: len(names)])
        listed = _TYPE_NAME.sub(
            lambda t: t[0] if t[0] in declared and not declared[t[0]].as_entity() else "IFCTEXT", listed
        )
        return schema, f"{kind}({listed})", names[: len(values)]

    def _parsed(self, schema: str, statements: list[str]) -> list[Attributes | None]:
        """None for each that the parser's log has anything to say of."""
        if not statements:
            return []
        data = without_asterisks(f"#1={';#1='.join(statements)};")
        found: list[Attributes | None] = []
        with self._watch():
            ifcopenshell.get_log()
            for attributes in ifcopenshell.stream2_from_string(_FILE.format(names=_NO_NAMES, schema=schema, data=data)):
                if attributes["id"]:
                    found.append(None if ifcopenshell.get_log() else attributes)
        if len(found) == len(statements):
            return found
        # One was dropped, or ended the parsing.
        return [self._parsed(schema, [one])[0] for one in statements] if len(statements) > 1 else [None]


def _or_default(attributes: Attributes, name: str, convert: Callable[[Any], Any], view: Any) -> Any:
    stated = name if name in attributes else FORMER_NAMES.get(name)
    return convert(attributes[stated]) if stated in attributes else view._field_defaults[name]
