"""summary.xlsx: the summary by level, members, checks, panels, missing data, changes, coordination and end forces."""

from collections.abc import Iterator, Sequence

from ....calc.phrases import some
from ....calc.results import END_FORCES, WORST_FIRST, Check, MemberResult
from ....calc.reviews import review_text
from ....calc.run_results import Results
from ....calc.summary import check_names, check_unit, missing_inputs
from ....calc.units import DISPLAY, UnitSystem
from ..coordination import alignment_text, coordination_lists
from ..digest import Digest, count_statuses, level_name
from ..frames import MOMENT_PARTS, SECTIONS, distribution_of
from ..input_labels import input_request
from ..revisions import change_rows
from ..wording import GRAVITY_WARNING, KIND_LABELS, STATUS_LABELS, check_title, fix_text, worth_text
from .workbook import Field, SheetRow, Workbook

_ID, _LEVEL, _SECTION = Field("Member", 19), Field("Level", 12), Field("Section", 12)
_STATUS, _RATIO = Field("Status", 13, "status"), Field("Ratio", 8, "ratio")
_GLOBAL_ID = Field("GlobalId", 27, is_printed=False)


def summary_xlsx(results: Results, units: UnitSystem) -> bytes:
    return summary_workbook(results, units).close()


def summary_workbook(results: Results, units: UnitSystem) -> Workbook:
    digest = Digest(results)
    book = Workbook(footer=digest.basis)
    _summary(book, digest, units)
    _members(book, digest, units)
    _checks(book, digest, units)
    _panels(book, results, units)
    _reviews(book, results)
    _missing(book, digest)
    _changes(book, results, units)
    if results.coordination:
        lists = coordination_lists(results, units)
        rows = [(what, item.id, item.detail) for what, items in lists.items() for item in items]
        book.table(
            "Coordination", (Field("Finding", 32), _ID, Field("Detail", 60)), rows, empty="The two models agree."
        )
    _end_forces(book, digest, units)
    return book


def _summary(book: Workbook, digest: Digest, units: UnitSystem) -> None:
    results = digest.results
    fields = (Field("Level", 24), *(Field(STATUS_LABELS[s], 14, "count") for s in WORST_FIRST))
    fields += (Field("Members", 12, "count"), Field("Largest ratio", 14, "ratio"))
    notes = {
        "Result": [digest.verdict],
        "Basis": [digest.basis, *[GRAVITY_WARNING] * digest.gravity_only],
        "Whole building": [", ".join(f"{digest.counts[s]:,} {STATUS_LABELS[s].lower()}" for s in digest.statuses)],
        **({"Counted apart, and not checked": [digest.apart]} if digest.apart else {}),
        "Inputs": [", ".join(results.files), alignment_text(results, units)],
        "Not checked": results.not_checked,
        "Assumed or inferred": [f"{a.name}: {a.value} ({a.source}, {a.members:,})" for a in digest.assumptions(units)],
        "Notices": [notice.message for notice in results.notices],
    }
    book.table("Summary", fields, [_level_row(*level) for level in digest.levels.items()], notes=notes)


def _level_row(name: str, members: Sequence[MemberResult]) -> SheetRow:
    counts = count_statuses(members)
    largest = max((member.ratio for member in members if member.ratio is not None), default=None)
    return (name, *(counts[status] for status in WORST_FIRST), len(members), largest)


def _members(book: Workbook, digest: Digest, units: UnitSystem) -> None:
    fields = (_ID, _LEVEL, Field("Kind", 16), _SECTION, _STATUS, _RATIO, Field("Governing check", 20))
    fields += (
        Field("Reason", 36),
        Field("Missing", 14),
        Field("Fixes", 30),
        Field("Deck's worth", 30, is_printed=False),
    )
    rows = (
        (
            *(m.id, m.level, KIND_LABELS[m.kind], m.section, STATUS_LABELS[m.status], m.ratio),
            *(check_title(m.governing), m.reason),
            ", ".join(map(input_request, missing_inputs(m))),
            "; or ".join(fix_text(fix, units) for fix in m.fixes),
            m.deck_worth and worth_text(m.deck_worth, units),
            m.global_id,
        )
        for m in digest.members
    )
    book.table("Members", (*fields, _GLOBAL_ID), rows)


def _reviews(book: Workbook, results: Results) -> None:
    reviewed = [member for member in results.members if member.review]
    rows = [(m.id, m.level, m.section, STATUS_LABELS[m.status], m.ratio, review_text(m.review)) for m in reviewed]
    if rows:
        book.table("Comments", (_ID, _LEVEL, _SECTION, _STATUS, _RATIO, Field("Comment or acceptance", 80)), rows)


def _checks(book: Workbook, digest: Digest, units: UnitSystem) -> None:
    """A member to a row and three columns to a check, so that each header holds one unit.

    The ratios come first, and only they are printed, since all would not be legible across one page.
    """
    scales = {name: check_unit(name, units) for name in check_names(digest.members)}
    fields = [_ID, _STATUS, *(Field(f"{check_title(name)}: ratio", 7, "ratio", is_upright=True) for name in scales)]
    for name, (label, _) in scales.items():
        title, unit = check_title(name), f" [{label}]" * bool(label)
        fields += (
            Field(f"{title}: {figure}{unit}", 15, "figure", is_printed=False) for figure in ("demand", "capacity")
        )

    def row(member: MemberResult) -> SheetRow:
        checks = {check.name: check for check in member.checks}
        cells = [_check_cells(checks.get(name), size) for name, (_, size) in scales.items()]
        figures = [figure for each in cells for figure in each[1:]]
        return (member.id, STATUS_LABELS[member.status], *(each[0] for each in cells), *figures)

    book.table("Checks", fields, map(row, digest.members))


def _check_cells(check: Check | None, size: float) -> SheetRow:
    """A check that is left open shows its status, since a ratio under one would read as a pass."""
    if check is None:
        return (None, None, None)
    if check.status == "not_required":
        return (STATUS_LABELS[check.status], None, None)
    settled = check.ratio is not None and check.status == ("fail" if check.ratio > 1 else "pass")
    ratio = check.ratio if settled else STATUS_LABELS[check.status]
    return (ratio, check.demand and check.demand / size, check.capacity and check.capacity / size)


def _panels(book: Workbook, results: Results, units: UnitSystem) -> None:
    label, size = DISPLAY["moment"][units]
    titles = {"Mo": "Mo"}
    titles |= {f"{at}_{part}": f"{a}, {b.lower()}" for part, a in MOMENT_PARTS.items() for at, b in SECTIONS.items()}
    fields = (Field("Panel or strip", 18), _LEVEL, Field("Kind", 8), _STATUS, _RATIO, Field("Governing check", 20))
    fields += (
        *(Field(f"{title} [{label}]", 9, "figure") for title in titles.values()),
        Field("Reason", 80, is_printed=False),
    )

    def rows() -> Iterator[SheetRow]:
        for m in (member for kind in ("panel", "strip") for member in results.members if member.kind == kind):
            values = distribution_of(m) if m.kind == "strip" else {}
            moments = (value and value / size for value in map(values.get, titles))
            yield (
                m.id,
                m.level,
                m.kind,
                STATUS_LABELS[m.status],
                m.ratio,
                check_title(m.governing),
                *moments,
                m.reason,
            )

    book.table("Panels", fields, rows(), empty="No two-way slab panels were found.")


def _end_forces(book: Workbook, digest: Digest, units: UnitSystem) -> None:
    """A row for each support of each steel beam."""
    (span, span_size), (force, size) = DISPLAY["span"][units], DISPLAY["force"][units]
    basis = "factored" if digest.results.basis.method == "lrfd" else "ASD"
    fields = (_ID, _LEVEL, _SECTION, Field("Support", 10, "count"), Field(f"Station [{span}]", 12, "figure"))
    fields += tuple(Field(f"{name.title()}, {basis} [{force}]", 16, "figure") for name in END_FORCES)

    def rows() -> Iterator[SheetRow]:
        for m in digest.members:
            for number, row in enumerate(m.reactions, 1):
                forces = ("unknown" if (each := getattr(row, name)) is None else each / size for name in END_FORCES)
                yield (m.id, m.level, m.section, number, row.x / span_size, *forces, row.doubt, m.global_id)

    notes = {
        "Note": [
            "Each force is the largest of all cases, so they need not act together. End moments are not listed.",
            *[GRAVITY_WARNING] * digest.gravity_only,
        ]
    }
    fields += (Field("Doubt", 40), _GLOBAL_ID)
    book.table("End forces", fields, rows(), empty="No steel beams were found.", notes=notes)


def _missing(book: Workbook, digest: Digest) -> None:
    rows: list[SheetRow] = [
        (
            missing.what,
            len(missing.members),
            some(dict.fromkeys(map(level_name, missing.members)), 10),
            some((member.id for member in missing.members), 200),
        )
        for missing in digest.missing
    ]
    rows += [
        (issue.title, len(issue.members), some(issue.levels, 10), some((member.id for member in issue.members), 200))
        for issue in digest.issues
        if issue.status == "incomplete" and not any(map(missing_inputs, issue.members))
    ]
    fields = (Field("What to supply", 50), Field("Members", 11, "count"), Field("Levels", 24), Field("Which", 80))
    book.table("Missing data", fields, rows, empty="No check waits on an input.")


def _changes(book: Workbook, results: Results, units: UnitSystem) -> None:
    fields = (Field("Change", 15), _ID, Field("Before", 18), Field("After", 18), Field("What changed", 100))
    rows = change_rows(results.changes, units) if results.changes else ()
    book.table("Changes", fields, rows, empty="No member changed." if results.changes else "No baseline was given.")
