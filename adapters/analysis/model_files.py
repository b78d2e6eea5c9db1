"""The model files of analysis programs, which hold no forces, and what to export in their place."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ...calc.errors import InputError
from ..cells.decoding import decode

_PEEK = 1 << 14
_MAPPED = "and give its columns and signs under [columns] in the settings"
_ETABS = "export 'Element Forces - Beams' to Excel, with 'Beam Object Connectivity' and 'Point Object Connectivity'"
_SAP = "export 'Element Forces - Frames' to Excel, with 'Connectivity - Frame' and 'Joint Coordinates'"
_STAAD = "copy its 'Beam End Forces' table, unsorted, into a workbook"
_RISA = f"export its 'Member Section Forces' spreadsheet, {_MAPPED}"


class _ModelFormat(NamedTuple):
    what: str
    cure: str
    suffixes: tuple[str, ...]  # they decide only for a file that is not text
    opening: str = ""  # a pattern for a line near the start of its text


_KINDS = (
    _ModelFormat(
        "a SAFE model", "give the slab as an IFC model or a slabs table", (".fdb",), r'.*\bProgramName="?SAFE\b'
    ),
    _ModelFormat(
        "an ETABS model", _ETABS, (".edb", ".ebk"), r'PROGRAM +"ETABS|\$ (PROGRAM INFORMATION|STORIES - IN SEQ)'
    ),
    _ModelFormat("a SAP2000 model text file", _SAP, (), r'ProgramName="?SAP2000|File .*\.[s$]2k was saved on'),
    _ModelFormat("a SAP2000 model", _SAP, (".sdb", ".sbk")),
    _ModelFormat(
        "a RISAFloor model", f"export the beams' forces, {_MAPPED}", (".rfl",), r"\[(RISA.?FLOOR\w*|RF_VERSION_\w+)\]"
    ),
    _ModelFormat("a RISA-3D model", _RISA, (".r3d",), r"\[RISA-?3D_\w+\]"),
    _ModelFormat("a RISA model", _RISA, (".r2d",), r"\[RISA[-\w]*_INPUT_DATA\]"),
    _ModelFormat("a STAAD.Pro output file", _STAAD, (), r"\d+\. STAAD +(SPACE|PLANE|FLOOR|TRUSS)\b"),
    _ModelFormat(
        "a STAAD.Pro model",
        _STAAD,
        (),
        r"STAAD +(SPACE|PLANE|FLOOR|TRUSS)\b.*\s+(\*|START|INPUT|UNIT|SET|PAGE|JOINT|ENGINEER)",
    ),
    _ModelFormat("a Robot model", "export the Forces table of the bars as CSV", (".rtd",)),
    _ModelFormat("a RAM Structural System model", f"export the member forces, {_MAPPED}", (".rss", ".ram")),
    _ModelFormat(
        "an RFEM or RSTAB model", f"export the members' internal forces, {_MAPPED}", (".rf5", ".rf6", ".rs8", ".rs9")
    ),
    _ModelFormat("a Revit model", "export it as IFC", (".rvt",)),
)


def refuse_model_file(path: Path) -> None:
    """Raises InputError, with what to export, if this is another program's own file."""
    with path.open("rb") as file:
        head = file.read(_PEEK)
    text = ""
    if not head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        with suppress(InputError):
            text = decode(head, path.name)
    found = [
        (opening.start(), kind)
        for kind in _KINDS
        if kind.opening and (opening := re.search(rf"(?im)^ *(?:{kind.opening})", text))
    ] or [(0, kind) for kind in _KINDS if not text and path.suffix.casefold() in kind.suffixes]
    if found and "ISO-10303-21" not in text:
        _, kind = min(found, key=lambda one: one[0])
        raise InputError(f"{path.name}: this is {kind.what}, which is not read; {kind.cure}")
