"""One member's calculation, in the terminal."""

import difflib
from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter

from rich.console import Console

from ...calc.base import Basis
from ...calc.errors import InputError
from ...calc.phrases import some
from ...calc.results import Check, MemberResult
from ...calc.reviews import review_text
from ...calc.run_results import Results
from ...calc.sheet import Sheet, StoredCheck, work
from ...calc.summary import has_gravity_forces, worst_first
from ...calc.units import DISPLAY, UnitSystem
from .frames import MOMENT_PARTS, SECTIONS, FrameTable, FrameTables
from .input_labels import input_label
from .layout import NUMBERS_NOTES, SetStep, columns_of, property_step, set_step, sheet_named
from .maths import MathsPiece, plain_text, result_text
from .openings import stretches_text
from .printer import STATUS_STYLES, Printer
from .text import printable
from .wording import (
    GRAVITY_WARNING,
    KIND_LABELS,
    STATUS_LABELS,
    basis_text,
    check_title,
    fix_text,
    input_text,
    measure_text,
    not_checked_brief,
    number_text,
    ratio_text,
    worth_text,
)

SPANS_TO_A_TABLE = 2
_PARTS_OF_FLOORS = ("panel", "bay")


def print_member(results: Results, member_id: str, units: UnitSystem, console: Console) -> None:
    member, out = find_member(results, member_id), Printer(console)
    if member.kind in _PARTS_OF_FLOORS and member.id.casefold() != member_id.strip().casefold():
        out.line(f"The governing {member.kind} of {member_id}; summary.csv lists any others.", "dim")
    _print_heading(out, member, results)
    _print_inputs(out, member, units)
    if any(check.values for check in member.checks):
        out.heading(NUMBERS_NOTES[units], "dim")
    for check in member.checks:
        _print_check(out, check, member, results.basis, units)
    if member.kind in ("panel", "strip"):
        frames = FrameTables(results)
        for frame, span in frames.places(member):
            _print_frame(out, frames.all[frame], span, units)
    _print_verdict(out, member, units)
    if results.not_checked:
        out.heading(not_checked_brief(results), "dim")


def find_member(results: Results, wanted: str) -> MemberResult:
    """By id, GlobalId, tag or mark, and then in any letter case. A slab or a floor gives its governing panel."""
    wanted = wanted.strip()
    for spelling in (str, str.casefold):
        for name_of in (*map(attrgetter, ("id", "global_id", "tag", "mark")), _floor_name):
            found = [m for m in results.members if wanted and spelling(name_of(m) or "") == spelling(wanted)]
            if len(found) == 1 or (found and all(member.kind in _PARTS_OF_FLOORS for member in found)):
                return worst_first(found)[0]
            if found:
                ids = some((member.id for member in found), 12)
                raise InputError(printable(f"{len(found)} members go by '{wanted}'; name one of them: {ids}"))
    raise InputError(printable(_not_found(results, wanted)))


def _floor_name(member: MemberResult) -> str | None:
    return member.id.rpartition("/")[0] if member.kind == "panel" else None


def _not_found(results: Results, wanted: str) -> str:
    for skipped in results.skipped:
        if skipped.global_id == wanted:
            return f"'{wanted}' was not checked: {skipped.reason}"
    ids = {name.casefold(): m.id for m in results.members for name in (m.mark, m.tag, m.id) if name}
    near = [name for name in ids if wanted.casefold() in name][:5]
    near = near or difflib.get_close_matches(wanted.casefold(), ids, n=5, cutoff=0.5)
    cure = (
        f"did you mean {', '.join(dict.fromkeys(ids[name] for name in near))}?" if near else "see summary.csv for ids"
    )
    return f"no member has the id, GlobalId, tag or mark '{wanted}'; {cure}"


def _print_heading(out: Printer, member: MemberResult, results: Results) -> None:
    facts = (KIND_LABELS[member.kind], member.section, member.level)
    out.line(f"{member.id}: {', '.join(filter(None, facts))}", "bold")
    names = {"GlobalId": member.global_id, "tag": member.tag, "mark": member.mark, "model": member.model}
    if any(names.values()):
        out.line(", ".join(f"{label} {name}" for label, name in names.items() if name), "dim")
    out.line(basis_text(results.basis, [member.kind]))
    if has_gravity_forces(member):
        out.line(GRAVITY_WARNING, "yellow")


def _print_inputs(out: Printer, member: MemberResult, units: UnitSystem) -> None:
    if member.inputs:
        out.heading("Inputs")
        rows = [
            (
                input_label(name),
                (name, "dim"),
                (given.source, "yellow" * (given.source == "assumed")),
                input_text(name, given.value, member.kind, units),
            )
            for name, given in member.inputs.items()
        ]
        out.table(("Input", "Name", "Source", "Value"), rows)
    if member.properties:
        out.heading("Properties")
        steps = map(property_step, member.properties)
        out.table((), [(s.key, result_text(member.properties[s.key], s.quantity, units), s.label) for s in steps])


def _print_check(out: Printer, check: Check, member: MemberResult, basis: Basis, units: UnitSystem) -> None:
    sheet, stored = sheet_named(check.name), StoredCheck.of(check, member)
    out.heading(f"{sheet.title} ({check.name})")
    where = (
        check.clause,
        check.case and f"case {check.case}",
        None if check.span is None else f"span {check.span + 1}",
    )
    if any(where):
        out.line("; ".join(filter(None, where)), "dim", indent=2)
    (worked,) = work(sheet, [stored], basis)
    numbers, sides = stored.numbers, iter(worked.sides)
    for branch in worked.branches:
        _print_step(out, set_step(branch, sheet, units), numbers, sides, units)
    _print_rows(out, check, sheet, units)
    for opening in member.web.openings if member.web and check.name == "web_opening" else ():
        out.line(stretches_text(opening, units), indent=2)
    # A ratio with no capacity is not of the demand: the wet stage's demand is a deflection.
    is_of_demand = check.ratio is None or check.capacity is not None
    figures = {"demand": check.demand, "capacity": check.capacity} if is_of_demand else {}
    parts = [f"{name} {measure_text(v, sheet.quantity, units)}" for name, v in figures.items() if v is not None]
    parts += [f"ratio {ratio_text(check.ratio)}"] * (check.ratio is not None)
    verdict = ": ".join(filter(None, (STATUS_LABELS[check.status].upper(), ", ".join(parts))))
    out.line(verdict, STATUS_STYLES[check.status], indent=2)
    if check.reason:
        out.line(check.reason, indent=2)


def _print_step(
    out: Printer, step: SetStep, numbers: Mapping[str, float], sides: Iterator[float], units: UnitSystem
) -> None:
    def text(pieces: Sequence[MathsPiece]) -> str:
        return plain_text(pieces, numbers, sides)

    result = result_text(numbers[step.key], step.quantity, units)
    source = "; ".join(filter(None, (step.clause, step.origin)))
    source = source and f"  [{source}]"
    if not step.comparisons and not step.equation:
        out.line(f"{step.label}: {step.key} = {result}{source}", indent=2)
        return
    out.line(f"{step.label}{source}", indent=2)
    for index, comparison in enumerate(step.comparisons):
        out.line(f"{'and' if index else 'since'} {text(comparison.symbols)}:  {text(comparison.numbers)}", indent=6)
    symbols, figures = step.equation or ((), ())
    if figures:
        out.line(f"{step.key} = {text(symbols)}", indent=6)
        out.line(f"= {text(figures)} = {result}", indent=7 + len(step.key))
    else:
        out.line(" = ".join(filter(None, (step.key, text(symbols), result))), indent=6)


def _print_rows(out: Printer, check: Check, sheet: Sheet, units: UnitSystem) -> None:
    columns = columns_of(check, sheet)
    if not columns:
        return
    scales = [DISPLAY.get(column.quantity, DISPLAY["number"])[units] for column in columns]
    rows = [[(label, "dim") for label, _ in scales]] if any(label for label, _ in scales) else []
    for row in check.rows:
        cells = zip((row.get(column.key) for column in columns), scales, strict=True)
        rows.append([(v if isinstance(v, str) else number_text(v and v / size), "") for v, (_, size) in cells])
    numeric = [i for i, column in enumerate(columns) if not any(isinstance(r.get(column.key), str) for r in check.rows)]
    out.table([column.label for column in columns], rows, right=numeric)


def _print_frame(out: Printer, frame: FrameTable, own: int, units: UnitSystem) -> None:
    label, size = DISPLAY["moment"][units]
    out.heading(f"{frame.name} ({label}; hogging is negative; this member's span is {frame.spans[own].name})")
    for first in range(0, len(frame.spans), SPANS_TO_A_TABLE):
        spans = frame.spans[first : first + SPANS_TO_A_TABLE]
        header = [f"{span.name} {section.lower()}" for span in spans for section in SECTIONS.values()]
        rows = [
            [part, *(number_text(value and value / size) for span in spans for value in span.moments[index])]
            for index, part in enumerate(MOMENT_PARTS.values())
        ]
        if first:
            out.line()
        out.table(("", *header), rows, right=range(1, len(header) + 1))


def _print_verdict(out: Printer, member: MemberResult, units: UnitSystem) -> None:
    verdict = f"Verdict: {STATUS_LABELS[member.status].upper()}"
    verdict += f", ratio {ratio_text(member.ratio)}" * (member.ratio is not None)
    verdict += f" ({check_title(member.governing)})" * bool(member.governing)
    out.heading(verdict, STATUS_STYLES[member.status])
    if member.reason:
        out.line(member.reason, indent=2)
    if member.review:
        out.line(review_text(member.review), indent=2)
    for fix in member.fixes:
        out.line(f"Fix: {fix_text(fix, units)}", indent=2)
    if member.deck_worth:
        out.line(worth_text(member.deck_worth, units), indent=2)
