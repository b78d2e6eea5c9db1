"""The bytes of a table or settings file, and their text."""

import codecs
import re
import unicodedata
from pathlib import Path

from ...calc.errors import InputError

MAX_BYTES = 1 << 30

_INVISIBLE = "\N{ZERO WIDTH NO-BREAK SPACE}\N{ZERO WIDTH SPACE}\N{SOFT HYPHEN}"
# Those, with fixed-width spaces and the full-width forms of ASCII.
_LOOKALIKES = re.compile(f"[{_INVISIBLE}\xa0\u2000-\u200a\u202f\u3000\uff01-\uff5e]")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1a]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path.name}: the file is over {MAX_BYTES >> 20} MB; export fewer cases or stations")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path.name}: cannot be read ({error.strerror}); check the path and close it") from None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _narrow(data: bytes) -> str:
    """UTF-8, or cp1252, or UTF-8 into which some cp1252 was pasted."""
    try:
        return str(memoryview(data)[len(codecs.BOM_UTF8) * data.startswith(codecs.BOM_UTF8) :], "utf-8")  # no copy
    except UnicodeError:
        text = data.decode("utf-8-sig", "surrogateescape")
    if len(re.findall("[\x80-\ud7ff]", text)) > len(re.findall("[\udc80-\udcff]", text)):
        return text.translate({0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)})
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")


def normalized(text: str) -> str:
    """One spelling for what looks the same."""
    return text if text.isascii() else unicodedata.normalize("NFC", _LOOKALIKES.sub(_plain, text))


def _plain(found: re.Match[str]) -> str:
    return "" if found[0] in _INVISIBLE else unicodedata.normalize("NFKC", found[0])


def decode(data: bytes, name: str) -> str:
    """Text with "\\n" line ends, from UTF-8, UTF-16, UTF-32 or cp1252."""
    return plain_text(characters(data), name)


def characters(data: bytes) -> str:
    encoding = _wide_encoding(data)
    return (data.decode(encoding, "replace") if encoding else _narrow(data)).rstrip("\0\x1a")


def plain_text(text: str, name: str) -> str:
    if len(_CONTROLS.findall(text[:2000])) > max(2, len(text[:2000]) / 50):
        raise InputError(f"{name}: not text in UTF-8, UTF-16 or Windows-1252, nor a workbook; save it as CSV UTF-8")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return normalized(text.replace("\0", ""))


# What the first bytes of Shift JIS become in cp1252, but for the double quotes, which Western text is full of.
_JAPANESE_LEADS = bytes(byte for byte in range(0x82, 0xA0) if byte not in (0x93, 0x94)).decode("cp1252", "ignore")
_GARBLED = re.compile(f"[\xa1-\xff]{{3}}|\N{REPLACEMENT CHARACTER}|(?:[{_JAPANESE_LEADS}][^ -?]){{3}}")


def is_garbled(text: str) -> bool:
    """Western words do not have three accented letters in a row, but another code page read as cp1252 does."""
    return not text.isascii() and bool(_GARBLED.search(text))
