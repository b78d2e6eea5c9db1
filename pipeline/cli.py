"""The command line. Everything heavy is imported inside a command, so that --help is instant."""

import gc
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import click

from ..calc.errors import DeckbraceError, InputError
from .exits import BAD_INPUT, FAIL_ON_MET, INTERRUPTED, require_room, run_to_exit, say

if TYPE_CHECKING:
    from rich.console import Console

    from .job import Job

_PATH = click.Path(path_type=Path)


class _Commands(click.Group):
    """Turns the product's own errors into one line."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except DeckbraceError as error:
            say(str(error))
            ctx.exit(BAD_INPUT)


def _choice(flag: str, *choices: str, help: str) -> Callable[[Any], Any]:
    # No default here, so that a settings file can give one.
    return click.option(flag, type=click.Choice(choices, case_sensitive=False), help=f"{help} [default: {choices[0]}]")


def _folder(default: str) -> Callable[[Any], Any]:
    return click.option(
        "-o", "--out", type=_PATH, default=default, show_default=True, metavar="DIR", help="Where to write."
    )


_units = _choice("--units", "us", "si", help="For what people read; results.json is always in kip and inch.")
_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, in kip and inch.")


def _system(units: str | None) -> Literal["us", "si"]:
    return "si" if units == "si" else "us"


def _console() -> "Console":
    from rich.console import Console

    return Console(highlight=False, markup=False, emoji=False, width=None if sys.stdout.isatty() else 120)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="deckbrace")
def main() -> None:
    """Check a building's steel beams, floor vibration and two-way slabs, from its IFC model and its forces."""
    for stream in (sys.stdout, sys.stderr):
        # A Windows console or pipe may not have a letter that a model's names use.
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    require_room()


def _check(paths: list[Path], options: dict[str, Any], out: Path, baseline: Path | None) -> "Job":
    from ..adapters.ifc.worker import start_ahead

    start_ahead(paths)  # on the other core, while this one imports

    from ..adapters.reports.terminal import print_summary
    from ..calc.run_results import in_units
    from .job import check_files
    from .progress import terminal_steps

    with terminal_steps() as steps:
        job = check_files(paths, options, out, baseline, steps)
    print_summary(in_units(job.results, job.settings.units), job.settings.units, _console())
    click.echo(f"\nWrote to {out}: {', '.join(path.name for path in job.written) or 'nothing'}")
    return job


@main.command()
@click.argument("inputs", nargs=-1, required=True, type=_PATH, metavar="INPUT...")
@_folder("deckbrace-out")
@_choice("--method", "lrfd", "asd", help="The design method for steel.")
@_choice("--code", "360-16", "360-22", "360-10", help="The edition of AISC 360.")
@_units
@_choice("--fail-on", "fail", "incomplete", "never", help="What makes the exit status 1.")
@click.option("--baseline", type=_PATH, metavar="RESULTS.json", help="An earlier run, to list what changed.")
@click.option("--only", metavar="FORMAT,...", help="Write only these: json, csv, ifc, html, xlsx, bcf.")
@click.option("--fixes/--no-fixes", default=None, help="Search for fixes. [default: if html, xlsx or bcf is written]")
def check(inputs: tuple[Path, ...], out: Path, baseline: Path | None, **options: Any) -> None:
    """Check the building in these IFC models, tables, analysis exports and settings, given in any order.

    A folder stands for the models, tables and settings that are directly in it.
    """
    job = _check(list(inputs), options, out, baseline)
    statuses = {member.status for member in job.results.members}
    stop_at = {"fail": {"fail"}, "incomplete": {"fail", "incomplete"}, "never": set()}[job.settings.fail_on]
    click.get_current_context().exit(FAIL_ON_MET if statuses & stop_at else 0)


@main.command()
@_folder("deckbrace-demo")
@_units
def demo(out: Path, units: str | None) -> None:
    """Check the bundled sample building, which is made up."""
    from ..sample_models import demo_inputs

    _check(demo_inputs(), {"units": units}, out, None)
    click.echo(f"Open {out / 'report.html'} in a browser. The inputs are in {demo_inputs()[0].parent}")


@main.command()
@click.argument("folder", type=_PATH, default=".", metavar="[FOLDER]")
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="The port. [default: 0, any that is free]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(folder: Path, port: int, no_browser: bool) -> None:
    """Open the app in a browser. It reads and saves in FOLDER alone, and only this computer can reach it."""
    from .app import serve_folder

    serve_folder(folder, port, not no_browser, click.echo)


@main.command()
@click.argument("path", type=_PATH, metavar="INPUT")
@click.argument("settings", type=_PATH, required=False)
@_json
@_units
def inspect(path: Path, settings: Path | None, as_json: bool, units: str | None) -> None:
    """Show what is read from one file, with no checks. SETTINGS may give a column mapping."""
    from ..adapters.reports.inspection import print_inspection
    from .inspection import inspect_file

    found = inspect_file(path, settings)
    if as_json:
        click.echo(json.dumps(found, indent=1, allow_nan=False))
    else:
        print_inspection(found, _system(units), _console())


@main.command()
@click.argument("models", nargs=-1, required=True, type=_PATH, metavar="MODEL...")
@_folder(".")
@_units
def init(models: tuple[Path, ...], out: Path, units: str | None) -> None:
    """Write tables to fill in, with a row for each thing that the models leave unsaid."""
    from ..adapters.folder import publish
    from .inputs import sort_inputs
    from .inspection import building_in, gives_forces
    from .invocation import command_line
    from .templates import advice, file_summary, files_to_fill
    from .unsaid import unsaid_by

    unsaid = unsaid_by(building_in(models), gives_forces(models))
    files = files_to_fill(unsaid, _system(units))
    if sort_inputs(models).settings and files.pop("settings.toml", None):
        click.echo(f"Your settings: {file_summary(unsaid, 'settings.toml')}")
    contents = {name: text.encode("utf-8-sig" if not text.isascii() else "ascii") for name, text in files.items()}
    if (out / "settings.toml").is_file():
        contents.pop("settings.toml", None)
    for name, data in contents.items():
        if (out / name).is_file() and (out / name).read_bytes() != data:
            raise InputError(f"{out / name}: already there, and may hold your work; move it or choose a folder with -o")
    publish(out, contents)
    for name in files:
        click.echo(f"{out / name}: {file_summary(unsaid, name)}")
    click.echo("\n".join(["", *advice(unsaid, _system(units))]))
    command = ["check", *models, *(out / name for name in files), *(["--units", units] if units else [])]
    click.echo(f"\nThen run:\n{command_line(command)}")


@main.command()
@click.argument("results", type=_PATH, metavar="RESULTS.json")
@click.argument("member", metavar="ID")
@_json
@_units
def explain(results: Path, member: str, as_json: bool, units: str | None) -> None:
    """Print one member's calculation. ID is its id, GlobalId, Tag or mark."""
    from ..adapters.reports.explain import find_member, print_member
    from ..adapters.reports.explain_json import explanation
    from ..adapters.reports.results_file import read_results
    from ..calc.run_results import in_units

    stored = read_results(results)
    if as_json:
        click.echo(json.dumps(explanation(stored, find_member(stored, member)), indent=1))
    else:
        print_member(in_units(stored, _system(units)), member, _system(units), _console())


@main.command()
@click.argument("results", type=_PATH, metavar="RESULTS.json")
@click.option("-o", "--out", type=_PATH, default="calculations.pdf", show_default=True, metavar="FILE.pdf")
@click.option(
    "--members",
    multiple=True,
    metavar="ID,...",
    help="The members to calculate. [default: those that fail, and the worst of each group of like ones]",
)
@click.option("--short", is_flag=True, help="One page for each member.")
@click.option("--full", is_flag=True, help="Every equation, even of the checks that pass amply.")
@_units
def package(results: Path, out: Path, members: tuple[str, ...], short: bool, full: bool, units: str | None) -> None:
    """Write a calculation package, as a PDF to stamp."""
    from .package import write_package

    click.echo(f"{write_package(results, out, members, short, full, _system(units))}\nWrote {out}")


@main.command()
@click.argument("old", type=_PATH, metavar="OLD.json")
@click.argument("new", type=_PATH, metavar="NEW.json")
@_json
@_units
def diff(old: Path, new: Path, as_json: bool, units: str | None) -> None:
    """List what was added, removed, changed, newly failing and fixed between two runs."""
    from ..adapters.reports.results_file import read_results
    from ..adapters.reports.terminal import print_changes
    from ..adapters.reports.wording import basis_text
    from .compare import compare

    before, after = read_results(old), read_results(new)
    changes = compare(before, after)
    if as_json:
        click.echo(json.dumps(changes.model_dump(mode="json"), indent=1))
    else:
        click.echo(f"{old}: {basis_text(before.basis)}\n{new}: {basis_text(after.basis)}")
        print_changes(changes, _system(units), _console())


@main.command()
@click.argument("models", nargs=-1, type=_PATH, metavar="[MODEL]...")
@click.option("--beams", "sizes", type=click.IntRange(min=100), multiple=True, help="A tower's size; may be repeated.")
@_folder("deckbrace-benchmark")
def benchmark(models: tuple[Path, ...], sizes: tuple[int, ...], out: Path) -> None:
    """Time `check` on made-up towers of each kind, or of --beams alone, and on any models given."""
    from ..sample_models.benchmark import run_benchmark

    try:
        run_benchmark(sizes, out, _console(), models)
    except KeyboardInterrupt:
        say(f"stopped. What the benchmark has made so far is in {out}.")
        click.get_current_context().exit(INTERRUPTED)


def run() -> None:
    """The program's entry point. The process is about to end, so sweeping a large building's objects is time lost."""
    gc.disable()
    try:
        run_to_exit(lambda: main(prog_name="deckbrace", standalone_mode=False))
    finally:
        gc.freeze()
