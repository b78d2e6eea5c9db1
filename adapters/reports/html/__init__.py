"""report.html: one file with its styles, script and data inside, which works offline."""

from importlib.resources import files
from pathlib import PurePath

from markupsafe import Markup

from ....calc.phrases import some
from ....calc.reviews import review_text
from ....calc.run_results import Results
from ....calc.units import UnitSystem
from .. import wording
from ..coordination import alignment_text, coordination_lists
from ..digest import Digest, count_statuses
from ..revisions import change_lists, change_rows
from ..templates import environment
from .page_data import page_data

STYLES = ("page.css", "plan.css", "sheet.css", "print.css")
ELEMENTS = "elements.js"
SCRIPTS = (
    "format.js",
    "data.js",
    "plan.js",
    "slabs.js",
    "labels.js",
    "viewer.js",
    "figures.js",
    "sheet.js",
    "print.js",
    "app.js",
)
KEY_PLANS = 4
ROWS_SHOWN = 1000


def report_html(results: Results, units: UnitSystem) -> bytes:
    styles, script = inlined(__name__, STYLES), inlined(__name__, (ELEMENTS, *SCRIPTS))
    return _render("report.html.j2", results, units, styles=styles, script=script)


def report_view(results: Results, units: UnitSystem) -> bytes:
    """The report's body and data without its styles and script, for the app, which has those already."""
    return _render("view.html.j2", results, units)


def inlined(package: str, names: tuple[str, ...]) -> Markup:
    return Markup("\n".join(files(package).joinpath(name).read_text(encoding="utf-8") for name in names))


def _render(template: str, results: Results, units: UnitSystem, **parts: Markup) -> bytes:
    digest = Digest(results)
    helped = [member for member in digest.members if member.deck_worth]
    page = environment(__name__).get_template(template)
    return page.render(
        results=results,
        digest=digest,
        units=units,
        words=wording,
        title=_title(results),
        level_counts={name: count_statuses(members) for name, members in digest.levels.items()},
        key_plans=_key_plans(digest),
        has_panels=any(member.outline for member in digest.members),
        helped=helped,
        reviewed=[member for member in results.members if member.review],
        review_text=review_text,
        steel_saved=sum(member.deck_worth.weight_saved or 0.0 for member in helped if member.deck_worth),
        change_lists=change_lists(results.changes) if results.changes else {},
        change_rows=change_rows(results.changes, units) if results.changes else [],
        coordination=coordination_lists(results, units),
        alignment=alignment_text(results, units),
        rows_shown=ROWS_SHOWN,
        data=Markup(page_data(digest, units)),
        **parts,
    ).encode()


def _title(results: Results) -> str:
    models = [name for name in results.files if PurePath(name).suffix.lower() in (".ifc", ".ifczip")]
    return some(dict.fromkeys(models or results.files), 3) or "Results"


def _key_plans(digest: Digest) -> list[str]:
    """The few levels with the most to discuss, in their order in the building."""
    drawn = {name: count_statuses(members) for name, members in digest.levels.items() if any(m.start for m in members)}
    chosen = sorted(drawn, key=lambda name: (-drawn[name]["fail"], -drawn[name].total()))[:KEY_PLANS]
    return [name for name in drawn if name in chosen]
