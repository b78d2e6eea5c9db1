"""The entities of a STEP file, split into attributes only when asked for.

A check needs a small share of a model's entities, and reading those as text is several times faster than parsing
the file with ifcopenshell and fetching attributes through its wrapper. Attributes stay tokens: "#12", "$", "1.5",
".AREA.", "(#1,#2)", "IFCREAL(2.)". A string is replaced by an apostrophe and its number, so that nothing in a
string can be taken for syntax.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from ...calc.errors import InputError
from .source import ModelBytes

# \S\ takes the next character, even an apostrophe, which some programs then double and some do not. Others leave a
# path such as C:\S\ unescaped. So an apostrophe there closes the string only if what follows reads as STEP.
_INNER_QUOTE = r"'(?!\s*(?:,\s*(?:[$#'(.*\d-]|IFC)|\)\s*[,;)]))"
STRING = rf"'(?:[^'\\]++|''|\\(?:\\|X[024]?\\|P[A-I]\\|S\\(?:[^']|(?:{_INNER_QUOTE}){{1,2}}))?)*+'"
_WHOLE_STRING_OR_COMMENT = re.compile(rf"({STRING})|/\*.*?\*/", re.DOTALL)
_SHIFTED_QUOTE = re.compile(r"(\\\\)|\\S\\''?")
_STRING_OR_COMMENT = re.compile(r"('[^']*+'?)|/\*.*?\*/", re.DOTALL)
_ATTRIBUTE = re.compile(r"(?:[^,()]++|\((?:[^()]++|\((?:[^()]++|\([^()]*+\))*+\))*+\))++")
_ENTITY = re.compile(r"#\d{1,18}=\w*\([^=]*\)", re.ASCII)
_ENTITIES = re.compile(r"(?:#\d{1,18}+=[^;]*+(?<=\));)*+", re.ASCII)
_SECTION_BREAK = re.compile(r"ENDSEC;DATA(?:\([^;]*\))?;")
_LAST_MARKS = "ENDSEC;END-ISO-10303-21;"
_SPLIT_STRING = re.compile(r"(?:'\d{1,12})+")
_REFERENCE = re.compile(r"#\d+")
_LEADING_ZEROS = re.compile(r"#0+(?=\d)")
_ESCAPE = re.compile(
    r"\\X2\\((?:[0-9A-F]{4})*)\\X0\\|\\X4\\((?:[0-9A-F]{8})*)\\X0\\|\\X\\([0-9A-F]{2})"
    r"|\\S\\([ -\x7f])|\\(\\)|\\P([A-I])\\",
    re.IGNORECASE,
)
_BRACKETS = str.maketrans("", "", "()")


class Unreadable(Exception):
    """One element cannot be read. The message says why, and the rest of the model is not affected."""


def items(token: str) -> list[str]:
    """The members of a list attribute; none for "$"."""
    if not token.startswith("(") or token == "()":
        return []
    inside = token[1:-1]
    return _ATTRIBUTE.findall(inside) if "(" in inside else inside.split(",")


def flat(token: str) -> list[str]:
    """The members of a list of lists, in order."""
    return token.translate(_BRACKETS).split(",")


def untyped(token: str) -> tuple[str, str]:
    """The type and the value of "IFCREAL(2.)". A bare value has the type ""."""
    kind, bracket, value = token.partition("(")
    return (kind, value[:-1]) if bracket and kind else ("", token)


class StepFile:
    def __init__(self, source: ModelBytes) -> None:
        self.name = source.name
        self.header: dict[str, list[str]] = {}
        outside, self._strings = _apart(source.text())
        head, *sections = _SECTION_BREAK.split(outside)
        del outside
        if not sections or not sections[-1].endswith(_LAST_MARKS):
            raise self._damaged("a section, a string or a comment is not closed")
        for statement in head.split(";"):
            kind, _, attributes = statement.partition("(")
            self.header[kind] = _ATTRIBUTE.findall(attributes[:-1])
        data = "".join(sections).removesuffix(_LAST_MARKS)
        del sections
        self._records = self._indexed(data)
        self._by_kind: dict[str, list[str]] = defaultdict(list)
        for reference, record in self._records.items():
            self._by_kind[record.partition("(")[0]].append(reference)

    def _indexed(self, data: str) -> dict[str, str]:
        halves = iter(data.replace("=", ";").split(";"))
        records = dict(zip(halves, halves, strict=False))
        counted = len(records) == data.count(";") == data.count("=") and data.count("(") == data.count(")")
        if not (counted and data.isascii() and _ENTITIES.fullmatch(data)):
            raise self._damaged(_first_fault(data))
        return records

    def _damaged(self, fault: str) -> InputError:
        return InputError(f"{self.name}: the file is damaged: {fault}; export the model again")

    def __contains__(self, reference: str) -> bool:
        return reference in self._records

    def of_kind(self, *kinds: str) -> list[str]:
        """References to the entities of exactly these kinds, which are in upper case."""
        return [reference for kind in kinds for reference in self._by_kind.get(kind, ())]

    def record(self, reference: str) -> str:
        try:
            return self._records[reference]
        except KeyError:
            what = f"{reference} is referred to but is not in the file" if reference[:1] == "#" else ""
            raise Unreadable(what or "a required attribute is empty") from None

    def kind(self, reference: str) -> str:
        """The entity's kind; "" if there is none."""
        return self._records.get(reference, "").partition("(")[0]

    def entity(self, reference: str) -> tuple[str, list[str]]:
        """The kind and the attributes."""
        kind, _, rest = self.record(reference).partition("(")
        rest = rest[:-1]
        return kind, _ATTRIBUTE.findall(rest) if "(" in rest else rest.split(",")

    def attributes(self, reference: str) -> list[str]:
        return self.entity(reference)[1]

    def ending_in_list(self, reference: str) -> tuple[list[str], list[str]]:
        """The leading attributes, and the members of the last one, for an entity whose one list is its last."""
        _, leading, listed = self.record(reference).split("(")
        return leading.split(","), listed[:-2].split(",") if len(listed) > 2 else []

    def links(self, kind: str) -> Iterator[tuple[list[str], str]]:
        """For each relationship whose fifth attribute is a list: that list's members, and the sixth attribute."""
        for reference in self.of_kind(kind):
            related, found, relating = self._records[reference].split(",", 4)[-1].partition("),")
            if found and related[:1] == "(":
                yield related[1:].split(","), relating[:-1]
            elif len(self.attributes(reference)) < 6:
                raise self._damaged(f"{reference} ({kind}) has too few attributes")

    def only_list(self, reference: str) -> list[str]:
        """The members of an entity's one attribute, a flat list: a point's coordinates, a loop's points."""
        record = self.record(reference)
        return record[record.index("((") + 2 : -2].split(",")

    def each(self, *kinds: str, count: int) -> Iterator[tuple[str, list[str]]]:
        """Each entity of these kinds with its attributes, of which it must have `count` at least."""
        for reference in self.of_kind(*kinds):
            kind, attributes = self.entity(reference)
            if len(attributes) < count:
                raise self._damaged(f"{reference} ({kind}) has too few attributes")
            yield reference, attributes

    def text(self, token: str) -> str | None:
        """A string attribute, decoded and trimmed; None if it is empty or is no string."""
        if token[:1] != "'":
            return None
        try:
            raw = self._strings[int(token[1:])]
        except (ValueError, IndexError):
            # A doubled apostrophe splits a string into several.
            if not _SPLIT_STRING.fullmatch(token) or max(map(int, token[1:].split("'"))) >= len(self._strings):
                return None
            raw = "'".join(self._strings[int(number)] for number in token[1:].split("'"))
        if "\n" in raw:
            raw = raw.replace("\r", "").replace("\n", "")
        return (_unescaped(raw) if "\\" in raw else raw).strip() or None

    def word(self, token: str) -> str:
        """A string attribute that is a plain keyword, in lower case."""
        return "" if token == "$" else self._strings[int(token[1:])].strip().lower()

    def excerpt(self, *references: str) -> str:
        """These entities and all that they refer to, as STEP data with empty strings."""
        found: dict[str, str] = {}
        waiting = list(references)
        while waiting:
            reference = waiting.pop()
            if reference not in found:
                found[reference] = self.record(reference)
                waiting += _REFERENCE.findall(found[reference])
        return _SPLIT_STRING.sub("''", "".join(f"{reference}={record};\n" for reference, record in found.items()))


def _apart(text: str) -> tuple[str, list[str]]:
    """The syntax, in upper case and without blanks or comments, and the strings."""
    if "\\S\\'" in text:
        text = _WHOLE_STRING_OR_COMMENT.sub(_without_shifted_quotes, text)
    # Comments are nearly always in the header, so the slow search for them stops at the last one.
    end = text.rfind("*/") + 2
    if end > 1:
        text = _STRING_OR_COMMENT.sub(r"\1", text[:end]) + text[end:]
    pieces = text.split("'")
    del text
    syntax = "'".join(pieces[::2]).upper().replace("%", "?").replace("'", "'%d")
    strings = pieces[1::2]
    del pieces
    for blank in " \n\r\t\0\x1a\ufeff":
        syntax = syntax.replace(blank, "")
    if "#0" in syntax:
        syntax = _LEADING_ZEROS.sub("#", syntax)
    return syntax % tuple(range(syntax.count("'"))), strings


def _without_shifted_quotes(found: re.Match[str]) -> str:
    """A string with DEL for each shifted apostrophe, so that every apostrophe left is one of a pair."""
    if found[1] is None:
        return ""
    return "'" + _SHIFTED_QUOTE.sub(lambda escape: escape[1] or "\\S\\\x7f", found[1][1:-1]) + "'"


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


def _unescaped(raw: str) -> str:
    part = 1  # of ISO 8859; a directive chooses another for the rest of the string

    def character(escape: re.Match[str]) -> str:
        nonlocal part
        two, four, one, shifted, backslash, page = escape.groups()
        if page:
            part = ord(page.upper()) - ord("A") + 1
        if shifted:
            return bytes([ord(shifted.replace("\x7f", "'")) + 128]).decode(f"iso8859-{part}", errors="replace")
        for digits, encoding in ((two, "utf-16-be"), (four, "utf-32-be"), (one, "latin-1")):
            if digits:
                return bytes.fromhex(digits).decode(encoding, errors="replace")
        return backslash or ""

    return _ESCAPE.sub(character, raw)
