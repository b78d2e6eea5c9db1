"""The short summary of a run, and the list of changes, for a terminal or a pipe."""

from collections import Counter

from rich.console import Console

from ...calc.phrases import some
from ...calc.results import Changes
from ...calc.reviews import review_text
from ...calc.run_results import Results
from ...calc.units import UnitSystem
from .digest import Digest, count_statuses, level_name
from .printer import STATUS_STYLES, Printer, StyledText
from .revisions import change_counts, change_rows
from .wording import (
    GRAVITY_WARNING,
    STATUS_LABELS,
    check_title,
    fix_text,
    not_checked_brief,
    plural,
    ratio_text,
    weight_text,
)

WORST_SHOWN = 8
CAUSES_SHOWN = 5
LEVELS_SHOWN = 20


def print_summary(results: Results, units: UnitSystem, console: Console) -> None:
    out, digest = Printer(console), Digest(results)
    out.line(f"{digest.verdict} ({digest.basis})", "bold")
    if digest.gravity_only:
        out.line(GRAVITY_WARNING, "yellow")
    _print_counts(out, digest)
    _print_worst(out, digest, units)
    _print_reviews(out, results)
    _print_open(out, digest)
    _print_notes(out, results, units)
    if results.changes:
        out.heading(f"Since the baseline: {change_counts(results.changes)}")
    if results.not_checked:
        out.heading(not_checked_brief(results), "dim")


def print_changes(changes: Changes, units: UnitSystem, console: Console) -> None:
    out, rows = Printer(console), change_rows(changes, units)
    if not rows:
        out.line("No member changed.")
        return
    out.line(change_counts(changes), "bold")
    out.line()
    styles = {"newly failing": STATUS_STYLES["fail"], "fixed": STATUS_STYLES["pass"]}
    out.table(
        ("Change", "Member", "Before", "After", "What changed"),
        [((row.change, styles.get(row.change, "")), *row[1:]) for row in rows],
    )


def _print_counts(out: Printer, digest: Digest) -> None:
    if not digest.statuses:
        return
    counts = [(name, count_statuses(members)) for name, members in digest.levels.items()]
    counts = [(name, count) for name, count in counts if count]
    if len(counts) > LEVELS_SHOWN:
        worst = sorted(counts, key=lambda item: [-item[1][status] for status in digest.statuses])
        rest = worst[LEVELS_SHOWN - 1 :]
        counts = [item for item in counts if item not in rest]
        counts.append((f"{len(rest)} other levels", sum((count for _, count in rest), Counter())))
    if len(counts) > 1:
        counts.append(("All", digest.counts))
    rows: list[list[StyledText]] = [
        [name, *((f"{count[s]:,}", STATUS_STYLES[s] if count[s] else "dim") for s in digest.statuses)]
        for name, count in counts
    ]
    out.line()
    out.table(("Level", *(STATUS_LABELS[status] for status in digest.statuses)), rows, right=range(1, 6))


def _print_worst(out: Printer, digest: Digest, units: UnitSystem) -> None:
    worst = [m for m in digest.members if m.status == "fail"] or [m for m in digest.members if m.status == "pass"]
    rows = [
        (
            *(member.id, level_name(member), member.section or ""),
            (STATUS_LABELS[member.status], STATUS_STYLES[member.status]),
            *(ratio_text(member.ratio), check_title(member.governing)),
            fix_text(member.fixes[0], units) if member.fixes else "",
        )
        for member in worst[:WORST_SHOWN]
    ]
    if rows:
        out.heading("Worst members" if digest.counts["fail"] else "Highest ratios that pass")
        fix_title = "Fix" if any(row[-1] for row in rows) else ""
        out.table(("Member", "Level", "Section", "Status", "Ratio", "Check", fix_title), rows, right=(4,))


def _print_reviews(out: Printer, results: Results) -> None:
    """Those that have lapsed come first, since they need the engineer again."""
    reviews = sorted(((m.id, m.review) for m in results.members if m.review), key=lambda pair: not pair[1].lapsed)
    if reviews:
        out.heading("Comments and accepted failures")
    for name, review in reviews[:WORST_SHOWN]:
        out.line(f"{name}: {review_text(review)}", "yellow" * bool(review.lapsed), indent=2)
    if len(reviews) > WORST_SHOWN:
        out.line(f"and {len(reviews) - WORST_SHOWN:,} more; see summary.csv", "dim", indent=2)


def _print_open(out: Printer, digest: Digest) -> None:
    if digest.missing:
        out.heading("Supply next")
        for missing in digest.missing[:CAUSES_SHOWN]:
            out.line(f"{missing.what}: {plural(len(missing.members), 'member')}", indent=2)
    if len(digest.missing) > CAUSES_SHOWN:
        out.line(f"and {len(digest.missing) - CAUSES_SHOWN} more; see summary.csv", "dim", indent=2)
    causes = [issue for issue in digest.issues if issue.status != "fail" and not issue.is_apart]
    if causes:
        out.heading("Not fully checked")
        for issue in sorted(causes, key=lambda issue: -len(issue.members))[:CAUSES_SHOWN]:
            out.line(f"{len(issue.members):,} {STATUS_LABELS[issue.status].lower()}: {issue.title}", indent=2)
    if len(causes) > CAUSES_SHOWN:
        out.line(f"and {plural(len(causes) - CAUSES_SHOWN, 'other cause')}; see summary.csv", "dim", indent=2)


def _print_notes(out: Printer, results: Results, units: UnitSystem) -> None:
    notes = [notice.message for notice in results.notices]
    helped = {member.id: member.deck_worth.weight_saved or 0.0 for member in results.members if member.deck_worth}
    if helped:
        saved = sum(helped.values())
        notes.append(
            f"The deck's torsional restraint lets {plural(len(helped), 'collector')} pass ({some(helped, 4)})"
            + (f", and saves {weight_text(saved, units)} of steel." if saved else ".")
        )
    if notes:
        out.heading("Notices")
        for note in notes:
            out.line(f"- {note}", indent=2)
