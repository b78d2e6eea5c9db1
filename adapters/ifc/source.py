"""An IFC file's bytes: recognised by content, unzipped, bounded in size, and known to be whole."""

import codecs
import lzma
import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from ...calc.errors import InputError

MEGABYTE = 1 << 20
MAX_FILE_SIZE = 1024 * MEGABYTE
MAX_UNZIPPED_SIZE = 1024 * MEGABYTE

_PEEK = 1 << 16
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError, OverflowError)
_IFC_SUFFIXES = (".ifc", ".ifczip", ".ifcxml")
_BLANK = r"(?:[\s\x00\x1a\ufeff]++|/\*.*?\*/)*+"
_START = re.compile(_BLANK + r"ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_END = re.compile(r"END-ISO-10303-21\s*;" + _BLANK + r"\Z", re.DOTALL | re.IGNORECASE)


@dataclass(frozen=True)
class ModelBytes:
    name: str  # the file's name, for messages
    data: bytes  # the original STEP bytes, unzipped, with any byte-order mark
    encoding: str  # "utf-16-le", "utf-16-be", or "utf-8" for every encoding in which ASCII is ASCII

    def text(self) -> str:
        """The content. Bytes outside ASCII, which STEP forbids and exporters write, are UTF-8 or else cp1252."""
        try:
            return self.data.decode(self.encoding)
        except UnicodeDecodeError:
            return self.data.decode("cp1252" if self.encoding == "utf-8" else self.encoding, errors="replace")


def looks_like_ifc(path: Path | str) -> bool:
    """Is this for `load_source`? Content decides; a name decides only for a broken file, to get the right message."""
    path = Path(path)
    named = path.suffix.lower() in _IFC_SUFFIXES
    try:
        with path.open("rb") as file:
            head = file.read(_PEEK)
        if not head.startswith(_ZIP):
            return _is_step(head) or (named and not _is_other_input(head))
        with zipfile.ZipFile(path) as archive:
            # Workbooks are zips too.
            return not {"[Content_Types].xml", "mimetype"} & set(archive.namelist())
    except (OSError, *_ZIP_ERRORS):
        return named


def load_source(path: Path | str) -> ModelBytes:
    path = Path(path)
    try:
        _check_size(path.name, path.stat().st_size, MAX_FILE_SIZE, "file")
        with path.open("rb") as file:
            zipped = file.read(4).startswith(_ZIP)
        data = _unzipped(path) if zipped else path.read_bytes()
    except OSError as error:
        raise InputError(f"{path.name}: cannot be read ({error.strerror or error}); check the path") from error
    source = ModelBytes(path.name, data, _encoding(data))
    _check_whole(source)
    return source


def _encoding(data: bytes) -> str:
    if data.startswith(codecs.BOM_UTF16_LE) or (data[:1] != b"\0" and data[1:2] == b"\0"):
        return "utf-16-le"
    return "utf-16-be" if data.startswith((codecs.BOM_UTF16_BE, b"\0")) else "utf-8"


def _is_step(head: bytes) -> bool:
    return bool(_START.match(head[:_PEEK].decode(_encoding(head), errors="replace")))


def _is_other_input(head: bytes) -> bool:
    """A table or settings under a model's name: its first line has the columns or keys that those start with."""
    first = head[:200].decode(_encoding(head), errors="replace").lstrip("\ufeff").lower()
    return bool(re.match(r"\"?(id|member)\"?\s*[,;\t]|table:|(method|code|units)\s*=", first))


def _check_size(name: str, size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(
            f"{name}: the {what} is {size // MEGABYTE} MB, over the limit of {limit // MEGABYTE} MB; "
            "export the structure alone, or in several parts"
        )


def _unzipped(path: Path) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            model = _only_model(path.name, archive)
            _check_size(path.name, model.file_size, MAX_UNZIPPED_SIZE, "unzipped model")
            with archive.open(model) as file:
                # Asking for the stated size keeps an entry that lies about it from filling memory.
                return file.read(model.file_size + 1)
    except _ZIP_ERRORS as error:
        raise InputError(
            f"{path.name}: the zip is damaged, cut short or locked with a password; export it again"
        ) from error


def _only_model(name: str, archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    def is_model(entry: zipfile.ZipInfo) -> bool:
        with archive.open(entry) as file:
            return _is_step(file.read(_PEEK))

    entries = [e for e in archive.infolist() if not e.is_dir() and not e.filename.startswith("__MACOSX/")]
    models = [e for e in entries if e.filename.lower().endswith(".ifc")] or [e for e in entries[:100] if is_model(e)]
    if not models:
        raise InputError(f"{name}: the zip holds no IFC model; give an .ifc file, or a zip that holds one")
    if len(models) > 1:
        listed = ", ".join(repr(entry.filename) for entry in models[:3])
        raise InputError(f"{name}: the zip holds {len(models)} models ({listed}); unzip it and give each as an input")
    return models[0]


def _check_whole(source: ModelBytes) -> None:
    name, data = source.name, source.data
    head = data[:_PEEK].decode(source.encoding, errors="replace")
    if not head.strip("\ufeff\0 \t\r\n"):
        raise InputError(f"{name}: the file is empty; export the model again")
    if not _is_step(data):
        if "<" in head[:8] and "ifc" in head.lower():
            raise InputError(f"{name}: this is ifcXML, which is not read; export the model as .ifc or .ifczip")
        raise InputError(f"{name}: not an IFC file, since it does not begin with ISO-10303-21; export it as IFC")
    # An even offset keeps UTF-16 in step.
    tail = data[max(0, len(data) - _PEEK) & ~1 :].decode(source.encoding, errors="replace")
    if not _END.search(tail):
        raise InputError(
            f"{name}: the file is truncated, since it does not end with END-ISO-10303-21; export or copy it again"
        )
