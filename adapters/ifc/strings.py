"""The strings of a STEP file, kept out of the copy that is parsed.

ifcopenshell drops characters outside ASCII without a word, and gives up at a backslash that starts no escape.
Exporters write both. So in the copy each string holds only its own number.
"""

import re

# \S\ takes the next character, even an apostrophe, which some programs then double and some do not. Others leave a
# path such as C:\S\ unescaped. So an apostrophe there closes the string only if what follows reads as STEP.
_INNER_QUOTE = r"'(?!\s*(?:,\s*(?:[$#'(.*\d-]|IFC)|\)\s*[,;)]))"
STRING = rf"'(?:[^'\\]++|''|\\(?:\\|X[024]?\\|P[A-I]\\|S\\(?:[^']|(?:{_INNER_QUOTE}){{1,2}}))?)*+'"
_WHOLE_STRING_OR_COMMENT = re.compile(rf"({STRING})|/\*.*?\*/", re.DOTALL)
_SHIFTED_QUOTE = re.compile(r"(\\\\)|\\S\\''?")
_STRING_OR_COMMENT = re.compile(r"('[^']*+'?)|/\*.*?\*/", re.DOTALL)
_ESCAPE = re.compile(
    r"\\X2\\((?:[0-9A-F]{4})*)\\X0\\|\\X4\\((?:[0-9A-F]{8})*)\\X0\\|\\X\\([0-9A-F]{2})"
    r"|\\S\\([ -\x7f])|\\(\\)|\\P([A-I])\\",
    re.IGNORECASE,
)
_LEADING_ZEROS = re.compile(r"#0+(?=\d)")
NUMBERED = re.compile(r"'(\d+(?:''\d+)*)'")


class Strings:
    def __init__(self, spelt: list[str]) -> None:
        self._spelt = spelt

    def text(self, number: str) -> str | None:
        """Decoded and trimmed; None if nothing is left."""
        if "'" in number:  # a doubled apostrophe splits a string into several
            raw = "'".join(self._spelt[int(part)] for part in number.split("'") if part)
        else:
            raw = self._spelt[int(number)]
        if "\n" in raw:
            raw = raw.replace("\r", "").replace("\n", "")
        return (_unescaped(raw) if "\\" in raw else raw).strip() or None


def set_strings_apart(text: str) -> tuple[str, Strings]:
    """The syntax, in upper case and without blanks or comments, and the strings."""
    if "\\S\\'" in text:
        text = _WHOLE_STRING_OR_COMMENT.sub(_without_shifted_quotes, text)
    # Comments are nearly always in the header, so the slow search for them stops at the last one.
    end = text.rfind("*/") + 2
    if end > 1:
        text = _STRING_OR_COMMENT.sub(r"\1", text[:end]) + text[end:]
    pieces = text.split("'")
    del text
    syntax = "'".join(pieces[::2]).upper().replace("%", "?").replace("'", "'%d'")
    strings = pieces[1::2]
    del pieces
    for blank in " \n\r\t\0\x1a\ufeff":
        syntax = syntax.replace(blank, "")
    if "#0" in syntax:
        syntax = _LEADING_ZEROS.sub("#", syntax)
    return syntax % tuple(range(syntax.count("%"))), Strings(strings)


def _without_shifted_quotes(found: re.Match[str]) -> str:
    """A string with DEL for each shifted apostrophe, so that every apostrophe left is one of a pair."""
    if found[1] is None:
        return ""
    return "'" + _SHIFTED_QUOTE.sub(lambda escape: escape[1] or "\\S\\\x7f", found[1][1:-1]) + "'"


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
