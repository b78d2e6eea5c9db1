"""From a stored results.json to a calculation package on disk."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from ..adapters.folder import publish, require_unlocked
from ..adapters.reports.digest import Digest
from ..adapters.reports.pdf import typeset_package
from ..adapters.reports.pdf.selection import select
from ..adapters.reports.results_file import read_results
from ..calc.errors import InputError
from ..calc.run_results import in_units
from ..calc.units import UnitSystem


def write_package(stored: Path, out: Path, members: Sequence[str], short: bool, full: bool, units: UnitSystem) -> str:
    """Gives the sentence that says which members it holds."""
    if out.is_dir() or out.suffix.casefold() != ".pdf":
        raise InputError(f"{out}: -o needs the name of a PDF file, such as calculations.pdf")
    if short and full:
        raise InputError("--short and --full contradict each other; give one of them")
    require_unlocked(out)
    digest = Digest(in_units(read_results(stored), units))
    ids = {member.id for member in digest.results.members}
    names = [name for listed in members for name in member_names(listed, ids)]
    if members and not names:
        raise InputError("--members names no member; give their ids, as in --members 3B05,3G01")
    scope = select(digest, names)
    publish(out.parent, {out.name: typeset_package(digest, scope, units, short, full)})
    return scope.statement


def member_names(listed: str, ids: Collection[str]) -> Iterator[str]:
    """Commas part the names, unless they are within an id."""
    pieces = listed.split(",")
    while pieces:
        count = next((n for n in range(len(pieces), 1, -1) if ",".join(pieces[:n]).strip() in ids), 1)
        name, pieces = ",".join(pieces[:count]).strip(), pieces[count:]
        if name:
            yield name
