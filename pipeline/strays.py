"""Which of a folder's files are inputs. A table that may hold forces is one, so that it is read or refused."""

import re
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ..adapters.analysis.mapped import ColumnMap
from ..adapters.analysis.model_files import refuse_model_file
from ..adapters.cells.pages import read_pages
from ..adapters.ifc.source import looks_like_ifc
from ..adapters.reports.recognition import CHECKED_SUFFIX, is_our_report
from ..adapters.tables import read_tables
from ..adapters.tables.reviews import looks_like_reviews
from ..calc.base import Notice
from ..calc.errors import InputError
from .settings import looks_like_settings, read_settings
from .unrelated import is_unrelated

_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_INPUTS = (".ifc", ".ifczip", ".toml", *_TABLES)
_DOCUMENTS = re.compile(
    r"^(readme|licen[cs]e)\b|\.(pdf|dwg|dxf|dwf|png|jpe?g|gif|svg|tiff?|md|rst|docx?|pptx?|html?|json|bcf|msg|eml"
    r"|py|sh|bat|cmd|command|log)$",
    re.IGNORECASE,
)
_LEFTOVERS = re.compile(r"^(\.|~\$)|(~|\.(bak|tmp|old|orig|part|crdownload))$", re.IGNORECASE)
_OF_THE_SYSTEM = (".ds_store", "thumbs.db", "desktop.ini", ".gitignore", ".gitkeep")
_OUR_NAMES = re.compile(r"summary\.(csv|xlsx)|report\.html|issues\.bcf|results(\.previous)?\.json")
_UNRELATED = "it holds no table that deckbrace knows, and no sign of members, loads or forces"
_NO_INPUT = "it is no model, table or settings file"


class FolderFiles(NamedTuple):
    inputs: list[Path]
    strays: dict[str, str]  # why each was passed over, by its name

    @property
    def notices(self) -> list[Notice]:
        by_cause = {why: [name for name, own in self.strays.items() if own == why] for why in self.strays.values()}
        messages = (f"{', '.join(names)}: passed over, as {why}" for why, names in by_cause.items())
        return [Notice(code="passed_over", message=spelled(message)) for message in messages]


def spelled(text: str) -> str:
    """With a question mark for each byte of a file's name that the system's encoding has no letter for."""
    return text.encode(errors="replace").decode()


def sort_out_strays(files: Sequence[Path]) -> FolderFiles:
    """Our own outputs, under their own names, go without a word."""
    files = [path for path in files if path.name.casefold() not in _OF_THE_SYSTEM and not _is_output(path, files)]
    columns = None
    with suppress(InputError):  # the run reports it
        columns = read_settings([path for path in files if path.suffix == ".toml" and not _by_name(path)]).columns
    strays = {path.name: why for path in files if (why := _by_name(path) or _by_content(path, columns))}
    models = [path.name for path in files if path.name not in strays and path.is_file() and looks_like_ifc(path)]
    if not all(name.endswith(CHECKED_SUFFIX) for name in models):
        strays |= {name: "it is an output of an earlier run" for name in models if name.endswith(CHECKED_SUFFIX)}
    return FolderFiles([path for path in files if path.name not in strays], strays)


def _is_output(path: Path, files: Sequence[Path]) -> bool:
    if path.name.endswith(CHECKED_SUFFIX):
        stem = path.name.removesuffix(CHECKED_SUFFIX)
        return any(other.stem == stem and looks_like_ifc(other) for other in files)
    return bool(_OUR_NAMES.fullmatch(path.name)) and is_our_report(path)


def _by_name(path: Path) -> str | None:
    if _LEFTOVERS.search(path.name):
        return "it is a hidden, lock or backup file"
    return _NO_INPUT if path.suffix.casefold() not in _INPUTS and _DOCUMENTS.search(path.name) else None


def _by_content(path: Path, columns: ColumnMap | None) -> str | None:
    if not path.is_file():  # a broken link, or a pipe
        return None if path.suffix.casefold() in _INPUTS else _NO_INPUT
    if is_our_report(path):
        return "it is an output of an earlier run"
    if path.suffix.casefold() in _INPUTS:
        is_stray = path.suffix.casefold() in _TABLES and not columns and is_unrelated(path)
        return _UNRELATED if is_stray and not (looks_like_reviews(path) or _is_table(path, columns)) else None
    try:
        refuse_model_file(path)
    except InputError as error:
        return str(error).removeprefix(f"{path.name}: ")
    except OSError:
        return None  # the run reports it
    return None if _is_model(path) or _is_settings(path) or _is_table(path, columns) else _NO_INPUT


def _is_model(path: Path) -> bool:
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return any(name.casefold().endswith(".ifc") for name in archive.namelist())
    with path.open("rb") as file:  # a STEP file may be a part from a CAD program
        return looks_like_ifc(path) and b"IFC" in file.read(1 << 14).replace(b"\0", b"").upper()


def _is_settings(path: Path) -> bool:
    """A note may begin as settings do, but it names none of ours."""
    if not looks_like_settings(path):
        return False
    try:
        read_settings([path])
    except InputError as error:
        return not re.search("not valid TOML|the settings are", str(error))
    return True


def _is_table(path: Path, columns: ColumnMap | None) -> bool:
    """One that is ours but has a mistake in it counts, so that the run stops at it."""
    try:
        if not any(page.filled() for page in read_pages(path)):
            return False
    except InputError:
        return False
    try:
        read_tables([path], columns)
    except InputError as error:
        return "no table that deckbrace knows" not in str(error) or looks_like_reviews(path)
    return True
