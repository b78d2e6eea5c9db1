"""The calculation package: a PDF that Typst sets from the templates here.

The templates are fixed, and are handed one JSON document. They evaluate none of it, so no text can act as markup.
"""

from collections.abc import Sequence
from pathlib import Path

import typst
from pydantic_core import to_json

from ....calc.errors import OutputError
from ....calc.run_results import Results, in_units
from ....calc.units import UnitSystem
from ..digest import Digest
from .calculations import Calculations
from .decks import DeckTypes
from .front import cover, criteria, title_block
from .plans import plan_sheets
from .schedule import schedule
from .selection import PackageScope, select

_TEMPLATE = Path(__file__).with_name("package.typ")


def package_pdf(results: Results, units: UnitSystem = "us", members: Sequence[str] = (), short: bool = False) -> bytes:
    """`members` are ids, GlobalIds, tags or marks. With none, it takes the failures and the worst of like members."""
    digest = Digest(in_units(results, units))
    return typeset_package(digest, select(digest, members), units, short)


def typeset_package(digest: Digest, chosen: PackageScope, units: UnitSystem, short: bool, full: bool = False) -> bytes:
    """`full` works every equation, even of the checks that pass amply."""
    results, decks = digest.results, DeckTypes(digest.results.members)
    calculations = Calculations(results, decks, units, short, full)
    document = {
        "metric": units == "si",
        "short": short,
        "block": title_block(results),
        "cover": cover(digest, chosen, short),
        "criteria": criteria(digest, decks, units, abridged=not (short or full)),
        "plans": plan_sheets(results, chosen, decks, units),
        "schedule": schedule(chosen, units),
        "members": [calculations.of(member) for member in chosen.calculated],
    }
    try:
        compiler = typst.Compiler(_TEMPLATE, root=_TEMPLATE.parent, sys_inputs={"document": to_json(document).decode()})
        pdf = compiler.compile(format="pdf", pdf_tags=False)
    except typst.TypstError as error:
        raise OutputError(f"the package could not be typeset ({error.message}); try fewer members") from None
    assert isinstance(pdf, bytes)
    return pdf
