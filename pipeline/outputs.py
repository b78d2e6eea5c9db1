"""Which files a run writes, and which files of an earlier run it must clear away."""

import json
import re
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack, suppress
from functools import partial
from pathlib import Path

from ..adapters.background import in_background
from ..adapters.folder import Content, publish, reserved
from ..adapters.reports.recognition import CHECKED_SUFFIX, head_of, is_our_report
from ..adapters.reports.results_file import results_json, results_parts
from ..calc.errors import InputError
from ..calc.run_results import Results, in_units
from ..calc.units import UnitSystem
from .inputs import Inputs
from .progress import Steps
from .settings import OutputFormat, Settings

REPORTS: dict[OutputFormat, str] = {
    "csv": "summary.csv",
    "html": "report.html",
    "xlsx": "summary.xlsx",
    "bcf": "issues.bcf",
    "json": "results.json",  # last, so that it is new only when all the others are
}
MANY_MEMBERS = 1500  # from which the workbook takes longer to write than another process takes to start
PREVIOUS_RESULTS = "results.previous.json"
_FILES = re.compile(rb'"files":\s*(\[.*?"\s*\])', re.S)


def checked_name(model: str) -> str:
    return f"{Path(model).stem}{CHECKED_SUFFIX}"


def _names(inputs: Inputs, settings: Settings) -> list[str]:
    models = [checked_name(model) for model in inputs.models] if "ifc" in settings.only else []
    return [*models, *(name for kind, name in REPORTS.items() if kind in settings.only)]


def _is_among(path: Path, others: list[Path]) -> bool:
    return path.is_file() and any(path.samefile(other) for other in others)


def reserve_outputs(
    folder: Path, inputs: Inputs, settings: Settings, baseline: Path | None
) -> AbstractContextManager[Path]:
    """Finds out before the computing what would stop the writing, and keeps other runs out until that is done."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: this is a file, and -o needs a folder; choose another name")
    for name in _names(inputs, settings):
        if _is_among(folder / name, inputs.paths):
            raise InputError(f"{folder / name}: an output would overwrite this input; choose another folder with -o")
    previous = [PREVIOUS_RESULTS] if _replaces_baseline(folder, settings, baseline) else []
    return reserved(folder, [*previous, *_names(inputs, settings), *_stale(folder, inputs, settings, baseline)])


def _replaces_baseline(folder: Path, settings: Settings, baseline: Path | None) -> bool:
    if baseline is None or not baseline.exists():
        return False
    return "json" in settings.only and _is_among(folder / REPORTS["json"], [baseline])


def _stale(folder: Path, inputs: Inputs, settings: Settings, baseline: Path | None) -> list[str]:
    names, kept = _names(inputs, settings), [path for path in (*inputs.paths, baseline) if path and path.exists()]
    earlier = _earlier_outputs(folder, {checked_name(name): name for name in inputs.models})
    return [name for name in earlier if name not in names and not _is_among(folder / name, kept)]


def write_outputs(
    folder: Path, results: Results, inputs: Inputs, settings: Settings, baseline: Path | None, steps: Steps
) -> list[Path]:
    names = _names(inputs, settings)
    readable = in_units(results, settings.units)
    writers: dict[str, Callable[[], Content]]
    writers = {name: partial(output_bytes, name, results, readable, inputs, settings.units) for name in names}
    if "json" in settings.only:
        writers[REPORTS["json"]] = partial(results_parts, results)
    contents: dict[str, Content] = {}
    if baseline and _replaces_baseline(folder, settings, baseline):
        contents[PREVIOUS_RESULTS] = baseline.read_bytes()
    with ExitStack() as stack:
        if "xlsx" in settings.only and len(results.members) >= MANY_MEMBERS:
            from ..adapters.reports.xlsx import summary_workbook

            workbook = in_background(summary_workbook(readable, settings.units).close)
            del writers[REPORTS["xlsx"]]  # so that it is waited for last
            writers[REPORTS["xlsx"]] = stack.enter_context(workbook)
        made = {name: _made(name, write, steps) for name, write in writers.items()}
    contents |= {name: made[name] for name in names}
    publish(folder, contents, _stale(folder, inputs, settings, baseline))
    return [folder / name for name in names]


def _made(name: str, write: Callable[[], Content], steps: Steps) -> Content:
    steps(f"Writing {name}")
    return write()


def output_bytes(name: str, results: Results, readable: Results, inputs: Inputs, units: UnitSystem) -> bytes:
    """`readable` is the results `in_units`."""
    if model := next((model for model in inputs.models if checked_name(model) == name), None):
        from ..adapters.ifc.write import checked_model

        return checked_model(inputs.models[model], model, results, inputs.unit_sizes.get(model))
    kind: OutputFormat = next(kind for kind, report in REPORTS.items() if report == name)
    return _renderer(kind)(results if kind == "json" else readable, units)


def _renderer(kind: OutputFormat) -> Callable[..., bytes]:
    """Each writer is imported only if it is wanted, as some take longer to import than to run."""
    match kind:
        case "csv":
            from ..adapters.reports.csv_summary import summary_csv as render
        case "html":
            from ..adapters.reports.html import report_html as render
        case "xlsx":
            from ..adapters.reports.xlsx import summary_xlsx as render
        case "bcf":
            from ..adapters.reports.bcf import issues_bcf as render
        case _:
            return lambda results, _units: results_json(results)
    return render


def _earlier_outputs(folder: Path, models: dict[str, str]) -> list[str]:
    """The files here that deckbrace wrote. One that only has the same name is somebody else's."""
    reports = [name for name in REPORTS.values() if is_our_report(folder / name)]
    checked = set(models)
    if REPORTS["json"] in reports and (files := _FILES.search(head_of(folder / REPORTS["json"]))):
        with suppress(ValueError, TypeError):
            checked |= {checked_name(name) for name in json.loads(files[1])}
    return [*reports, *sorted(name for name in checked if (folder / name).is_file())]
