"""Parses statements with ifcopenshell, and takes from each the attributes that are wanted, by their schema names.

Its streaming parser is used. `ifcopenshell.open` turns a reference to a missing entity into an empty attribute, which
would move a beam or close a hole, and it is slower to read through.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cache
from itertools import chain, repeat
from typing import Any, NamedTuple, get_type_hints

import ifcopenshell

from .entities import ENDS_IN_ITS_PLACE, FORMER_NAMES, NOTHING_TO_SPARE
from .spelling import UNREAD, Respeller, is_plain, with_literals_kept, without_asterisks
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
def layout(schema: str, kind: str) -> dict[str, bool]:
    """The names of an entity's attributes in order, and whether each is a list. Empty if the schema lacks it."""
    declared = _declarations(schema).get(kind)
    entity = declared.as_entity() if declared else None
    attributes = entity.all_attributes() if entity else ()
    return {one.name(): one.type_of_attribute().as_aggregation_type() is not None for one in attributes}


def _is_type(schema: str, name: str) -> bool:
    return name in _declarations(schema) and not layout(schema, name)


class _Fitted(NamedTuple):
    schema: str
    statement: str  # as that schema would have it
    given: list[str]  # the names of the attributes that the file gave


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
        plain = (
            {place: one for place, one in enumerate(statements) if is_plain(one)} if layout(self._schema, kind) else {}
        )
        found = dict(zip(plain, self._parsed(self._schema, list(plain.values())), strict=True))
        again: dict[str, dict[int, _Fitted]] = defaultdict(dict)
        for place, statement in enumerate(statements):
            if not found.get(place) and (fitted := self._fitted(kind, statement, view)):
                again[fitted.schema][place] = fitted
        for schema, group in again.items():
            parsed = self._parsed(schema, [fitted.statement for fitted in group.values()])
            for (place, fitted), attributes in zip(group.items(), parsed, strict=True):
                found[place] = attributes and {name: attributes[name] for name in fitted.given}
        return [found.get(place) for place in range(len(statements))]

    def _fitted(self, kind: str, statement: str, view: Any) -> _Fitted | None:
        """In the schema that it fits best, which is not always the one that the file names."""
        if not any(layout(schema, kind) for schema in SCHEMAS):
            kind = view.__name__.upper()  # a subtype from a draft or an extension begins as its supertype does
        counts = {schema: len(layout(schema, kind)) for schema in (self._schema, *SCHEMAS) if layout(schema, kind)}
        values = self._respeller.attributes(statement)
        filled = list(filter(None, values))
        if len(values) not in counts.values() and len(filled) in counts.values():
            values = filled  # it has a stray comma
        types = set(_TYPE_NAME.findall(",".join(values)))

        def misfit(schema: str) -> tuple[int, int, int]:
            spare = len(values) - counts[schema]
            return max(spare, 0), abs(spare), sum(not _is_type(schema, name) for name in types)

        schema = min(counts, key=misfit)
        count, are_lists = counts[schema], layout(schema, kind)
        if len(values) != count and view in ENDS_IN_ITS_PLACE and values[-1].startswith(ENDS_IN_ITS_PLACE[view]):
            values = [*[*values[:-1], *[UNREAD] * count][: count - 1], values[-1]]
        if view in NOTHING_TO_SPARE and set(values[count:]) - {"$"}:
            return None
        listed = ",".join(
            UNREAD if not value or (value == "()" and not is_list) else value
            for value, is_list in zip(chain(values, repeat("$")), are_lists.values(), strict=False)
        )
        listed = _TYPE_NAME.sub(lambda name: name[0] if _is_type(schema, name[0]) else "IFCTEXT", listed)
        return _Fitted(schema, f"{kind}({listed})", list(are_lists)[: len(values)])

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
