"""The options of a run, and the TOML file that holds them."""

import difflib
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field, ValidationError

from ..adapters.analysis.mapped import ColumnMap
from ..adapters.app.saved import is_saved_file
from ..adapters.cells.decoding import decode, read_bytes
from ..adapters.cells.numbers import parse_measure
from ..calc.base import Basis, Code, ConcreteCode, Frozen, Method, Notice
from ..calc.criteria import Project
from ..calc.errors import InputError
from ..calc.loads.cases.options import CaseType
from ..calc.units import UnitSystem

OutputFormat = Literal["json", "csv", "ifc", "html", "xlsx", "bcf"]

MAX_SETTINGS_BYTES = 1 << 20
_ASSIGNMENT = re.compile(r"""\[[\w. "'-]+\]\s*(#.*)?$|("[^"]*"|[\w.-]+)\s*=""")
_OF_NAMES = ("cases", "project")  # tables that several files may add to
_CHOICES = ("method", "code", "concrete_code", "units", "fail_on", "free_ends")


def _names(value: Any) -> Any:
    """One name stands for a list of one, and Robot's and STAAD's names are numbers."""
    items = value if isinstance(value, list | tuple | set) else [value]
    return tuple(str(item).strip() if type(item) in (int, str) else item for item in items)


def _figure(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("write a number")
    return value


Names = Annotated[tuple[str, ...], BeforeValidator(_names)]
Figure = Annotated[float, BeforeValidator(_figure), Field(allow_inf_nan=False)]


class Settings(Frozen):
    """In kip, inch and radian. A file gives lengths with their units and `rotation` in degrees."""

    model_config = ConfigDict(extra="forbid")

    method: Method = "lrfd"
    code: Code = "360-16"
    concrete_code: ConcreteCode = "318-14"
    units: UnitSystem = "us"
    fail_on: Literal["fail", "incomplete", "never"] = "fail"
    only: tuple[OutputFormat, ...] = ("json", "csv", "ifc", "html", "xlsx", "bcf")
    fixes: bool | None = None  # None searches for them when a report that shows them is written
    live_limit: Annotated[Figure, Field(ge=1)] | None = None
    total_limit: Annotated[Figure, Field(ge=1)] | None = None
    combinations: Names = ()  # names or patterns of the export's combinations to use; () is all of them
    build_combinations: bool = False  # from the bare cases, even where the export has combinations
    trust_combinations: bool = False  # the export's combinations are complete, so none are built to hold against them
    free_ends: Literal["doubt", "supported"] = "doubt"  # an end with no support found
    cases: dict[str, CaseType] = {}  # by name or pattern
    overstrength: Annotated[Figure, Field(ge=1, le=4)] | None = None
    collectors: Names = ()  # () is every beam with seismic axial force
    sds: Annotated[Figure, Field(ge=0, le=3)] | None = None
    redundancy: Annotated[Figure, Field(ge=1, le=1.5)] = 1.0
    shift: Annotated[tuple[Figure, ...], Field(min_length=2, max_length=3)] | None = None
    rotation: Figure | None = None
    mirror: bool | None = None  # reverses the analysis model's y axis; None asks if it looks mirrored
    match_tolerance: Annotated[Figure, Field(ge=0.5, le=48)] = 12.0
    columns: ColumnMap | None = None
    project: Project = Project()

    @property
    def basis(self) -> Basis:
        return Basis(method=self.method, code=self.code, concrete_code=self.concrete_code)

    @property
    def wants_fixes(self) -> bool:
        return not {"html", "xlsx", "bcf"}.isdisjoint(self.only) if self.fixes is None else self.fixes


def looks_like_settings(path: Path | str) -> bool:
    """Whether the first line that is not a comment is a TOML assignment or table."""
    path = Path(path)
    try:
        if path.stat().st_size > MAX_SETTINGS_BYTES:
            return False
        text = decode(path.read_bytes(), path.name)
    except (OSError, InputError):
        return False
    first = next((line for line in map(str.strip, text.split("\n")) if line and not line.startswith("#")), "")
    if path.suffix.casefold() == ".toml" and first.count(",") + first.count(";") + first.count("\t") == 0:
        return True
    if not _ASSIGNMENT.match(first) or re.match(r"sep=.?$", first, re.IGNORECASE):
        return False
    # A table may have a title such as "[Beams]" or "Job = 12", but its next lines are not TOML.
    return path.suffix.casefold() not in (".csv", ".tsv") or _is_toml(text)


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def read_settings(paths: Iterable[Path | str], overrides: Mapping[str, Any] | None = None) -> Settings:
    """Overrides win over files, and None is "not given". Two files may add to each other but not disagree.

    The file that the app saves wins over the others.
    """
    values: dict[str, Any] = {}
    origin: dict[str, str] = {}
    for path in sorted(map(Path, paths), key=is_saved_file):
        wins = is_saved_file(path)
        for key, value in _converted(load_toml(path), path.name).items():
            earlier = values.get(key, value)
            if key in _OF_NAMES and (wins or all(earlier.get(name, kind) == kind for name, kind in value.items())):
                value = {name: kind for name, kind in earlier.items() if name not in value} | value
            elif key in values and earlier != value and not wins:
                raise InputError(f"{path.name}: '{key}' differs from {origin[key]}; keep one of them")
            values[key], origin[key] = value, path.name
    given = _converted({key: value for key, value in (overrides or {}).items() if value is not None}, "options")
    try:
        return Settings.model_validate(values | given)
    except ValidationError as error:
        cause = error.errors()[0]
        key = str(cause["loc"][0])
        raise InputError(f"{'options' if key in given else origin[key]}: {_explained(cause)}") from None


def overridden_settings(paths: Sequence[Path]) -> list[Notice]:
    """Of files that `read_settings` has accepted."""
    saved = next(filter(is_saved_file, paths), None)
    if saved is None:
        return []
    told = _flat(saved)
    lost = [
        f"{key} of {path.name}" for path in paths for key, value in _flat(path).items() if told.get(key, value) != value
    ]
    message = f"{saved.name} was saved by the app, and wins over other settings: it overrides {', '.join(lost)}"
    return [Notice(code="app_override", message=message)] if lost else []


def _flat(path: Path) -> dict[str, Any]:
    values = _converted(load_toml(path), path.name)
    return values | {f"{key}.{name}": one for key in _OF_NAMES for name, one in values.pop(key, {}).items()}


def load_toml(path: Path) -> dict[str, Any]:
    text = decode(read_bytes(path), path.name)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        cure = 'write key = value, with text in straight quotes and a decimal point, as in method = "asd"'
        raise InputError(f"{path.name}: not valid TOML: {error}; {cure}") from None


def _key(name: str) -> str:
    return re.sub(r"[\s-]+", "_", name.strip().casefold())


def _converted(raw: Mapping[str, Any], where: str) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in raw.items():
        key = _key(name)
        if key not in Settings.model_fields:
            raise InputError(f"{where}: {_unknown(name, Settings.model_fields, value)}")
        if key in values:
            raise InputError(f"{where}: '{key}' is given twice; keep one")
        try:
            values[key] = _value(key, value)
        except (ValueError, OverflowError) as error:
            raise InputError(" ".join(f"{where}: '{key}': {error}".split())) from None
    return values


def _value(key: str, value: Any) -> Any:
    if key in _CHOICES and isinstance(value, str):
        return value.strip().casefold().removeprefix("aisc").removeprefix("aci").strip()
    if key == "only":
        items = re.split(r"[\s,]+", value.strip()) if isinstance(value, str) else _names(value)
        return tuple(str(item).casefold() for item in items)
    if key == "shift":
        if not isinstance(value, list | tuple) or len(value) not in (2, 3):
            raise ValueError('write two or three lengths, as in ["120 ft", "-40 ft", "0 ft"]')
        return tuple(map(_length, value))
    if key == "match_tolerance":
        return _length(value)
    if key == "rotation":
        return parse_measure(str(value), "angle", "deg")
    if key == "cases":
        if not isinstance(value, Mapping):
            raise ValueError('write a [cases] table, with lines such as SDL = "dead"')
        return {str(name).strip(): _key(kind) if isinstance(kind, str) else kind for name, kind in value.items()}
    if key == "project":
        return _project(value)
    if key == "columns" and isinstance(value, Mapping):
        lower = ("positive_axial", "positive_moment", "station_unit")
        return {_key(str(k)): str(v).strip().casefold() if _key(str(k)) in lower else v for k, v in value.items()}
    return value


def _project(value: Any) -> dict[str, Any]:
    """A job's number and its date are text, however TOML reads them."""
    if not isinstance(value, Mapping):
        raise ValueError('write a [project] table, with lines such as name = "Harbour Offices"')
    return {
        _key(str(name)): str(words).strip() if isinstance(words, str | date) or type(words) is int else words
        for name, words in value.items()
    }


def _length(value: Any) -> float:
    if value == 0:
        return 0.0
    if not isinstance(value, str) or re.fullmatch(r"[-+\d.,\s]*", value):
        raise ValueError(f'the unit is missing; write a length as text, such as "{value} ft" or "{value} m"')
    return parse_measure(value, "span", "", "")


def _unknown(name: str, known: Iterable[str], value: Any = None) -> str:
    known = list(known)
    if close := difflib.get_close_matches(_key(name), known, 1, 0.7):
        return f"unknown setting {name!r}; did you mean '{close[0]}'?"
    if isinstance(value, dict) and any(_key(str(key)) in known for key in value):
        return f"unknown table {name!r}; put its settings at the top of the file, under no heading"
    return f"unknown setting {name!r}; the settings are {', '.join(known)}"


def _explained(cause: Any) -> str:
    place = [part for part in cause["loc"] if isinstance(part, str) and "[" not in part]
    if len(place) > 1 and place[0] in ("cases", "columns", "project") and place[1] in Settings.model_fields:
        return f"'{place[1]}' stands under [{place[0]}]; move it to the top of the file"
    if cause["type"] == "extra_forbidden":
        return f"[{place[0]}]: {_unknown(place[-1], (Project if place[0] == 'project' else ColumnMap).model_fields)}"
    if cause["type"] == "missing":
        return f"[columns] lacks '{place[-1]}'; add it, with the header of that column"
    advice = cause["msg"].removeprefix("Value error, ").replace("Input should be", "it should be")
    shown = "" if isinstance(cause["input"], dict) else f" is {cause['input']!r:.60}"
    return " ".join(f"'{'.'.join(place)}'{shown}: {advice}".split())
