"""One member's pages: its verdict, sketches and inputs, and then each check step by step."""

from collections.abc import Iterator, Sequence

from ....calc.checks.engine.family import is_steel_beam
from ....calc.results import Check, MemberResult
from ....calc.reviews import review_text
from ....calc.run_results import Results
from ....calc.sheet import Sheet
from ....calc.summary import has_gravity_forces
from ....calc.units import DISPLAY, UnitSystem
from ..input_labels import input_label
from ..layout import columns_of, property_step, sheet_named
from ..openings import stretches_text
from ..sketches.elevation import elevation_svg
from ..sketches.forces import diagrams_svg, loads_svg
from ..sketches.punching import punching_svg
from ..sketches.section import section_svg
from ..sketches.stated import figures
from ..wording import (
    GRAVITY_WARNING,
    KIND_LABELS,
    STATUS_LABELS,
    check_title,
    fix_text,
    input_text,
    measure_text,
    number_text,
    ratio_text,
    sentence,
    worth_text,
)
from .callouts import callout
from .decks import DeckTypes
from .equations import result, symbol
from .key_plan import key_plan_svg
from .parts import Part, TableCell, cut_short, drawing, paragraph, status_cell, table, words
from .working import Working

_FORCES_WIDTH = 380.0
# A longer table of places along a beam keeps this many of its worst rows, and every row that fails.
_WORST_ROWS = 5
# A table with more columns than this runs across the page, ahead of the working.
_NARROW = 5


class Calculations:
    def __init__(self, results: Results, decks: DeckTypes, units: UnitSystem, short: bool, full: bool) -> None:
        self._results, self._decks, self._short, self._full = results, decks, short, full
        self._units: UnitSystem = units

    def of(self, member: MemberResult) -> Part:
        names = {"GlobalId": member.global_id, "tag": member.tag, "mark": member.mark, "in": member.model}
        others = [f"{label} {name}" for label, name in names.items() if name and name != member.id]
        kind = KIND_LABELS["rolled" if member.kind == "other" and is_steel_beam(member) else member.kind]
        worked = [check for check in member.checks if _has_working(check)]
        if self._short:
            worked = sorted(worked, key=lambda check: check.name != member.governing)[:1]
        working = Working(member, self._results.basis, self._units, abridged=not self._full)
        return {
            "id": words(cut_short(member.id, 200)),
            "mark": words(cut_short(member.id, 44)),
            "callout": words(cut_short(callout(member, self._units), 60)),
            "about": words(", ".join(filter(None, (kind, member.level, *others)))),
            "status": status_cell(member.status),
            "ratio": "" if member.ratio is None else ratio_text(member.ratio),
            "notes": list(self._notes(member)),
            "overview": self._overview(member),
            "sketches": self._sketches(member),
            "inputs": list(self._inputs(member)),
            "properties": [
                [symbol(key), result(value, property_step(key).quantity, self._units)[-1]]
                for key, value in member.properties.items()
            ],
            "tables": [] if self._short else list(self._wide_tables(worked)),
            "checks": [self._check(check, member, working) for check in worked],
        }

    def _notes(self, member: MemberResult) -> Iterator[Part]:
        if member.review:
            yield paragraph(review_text(member.review), "incomplete" if member.review.lapsed else "not_required")
        if has_gravity_forces(member):
            yield paragraph(GRAVITY_WARNING, "incomplete")
        for doubt in dict.fromkeys(reaction.doubt for reaction in member.reactions if reaction.doubt):
            yield paragraph(f"Its reactions may be more: {doubt}.")
        if member.fixes:
            fixes = "; or ".join(fix_text(fix, self._units) for fix in member.fixes)
            yield paragraph(f"To cure the failure: {fixes}.")
        if member.deck_worth:
            yield paragraph(worth_text(member.deck_worth, self._units))

    def _overview(self, member: MemberResult) -> Part:
        rows: list[list[TableCell]] = []
        for check in member.checks:
            if check.status == "not_required" and not _has_working(check):
                continue
            ratio = status_cell(check.status, "" if check.ratio is None else ratio_text(check.ratio))
            case = ", ".join(filter(None, (check.case, _span(check, member))))
            rows.append([check_title(check.name), case, *self._figures(check), ratio, status_cell(check.status)])
            if check.reason and check.status != "pass":
                rows.append([sentence(check.reason)])
        idle = [check for check in member.checks if check.status == "not_required" and not _has_working(check)]
        if idle:
            reasons = (check_title(check.name) + f" ({check.reason})" * bool(check.reason) for check in idle)
            rows.append([{"text": words(f"Not required: {'; '.join(reasons)}."), "status": "not_required"}])
        head = ["Check", "Case", "Demand", "Capacity", "Ratio", "Status"]
        return table(head, rows, right=[2, 3, 4], wide=[0, 1]) | {"dense": True}

    def _figures(self, check: Check) -> list[str]:
        # A ratio with no capacity is not of the demand: the wet stage's demand is a deflection.
        if check.ratio is not None and check.capacity is None:
            return ["", ""]
        quantity = sheet_named(check.name).quantity
        values = (check.demand, check.capacity)
        return ["" if value is None else measure_text(value, quantity, self._units) for value in values]

    def _sketches(self, member: MemberResult) -> Part:
        units = self._units
        groups = {
            "section": [section_svg(member, units)],
            "forces": [loads_svg(member, units, _FORCES_WIDTH), diagrams_svg(member, units, _FORCES_WIDTH)],
            "place": [key_plan_svg(member, self._results)],
            "below": [elevation_svg(member, units), punching_svg(member, units)],
        }
        return {name: [drawing(svg) for svg in group if svg] for name, group in groups.items()}

    def _inputs(self, member: MemberResult) -> Iterator[list[str]]:
        for name, given in member.inputs.items():
            value = input_text(name, given.value, member.kind, self._units)
            if name == "deck" and (tag := self._decks.tag(member)):
                value = f"{tag}, {value}"
            # The GlobalId of a modelled slab tells a reader nothing.
            if name != "slab" or given.source != "inferred":
                yield [words(input_label(name)), words(cut_short(value, 240)), given.source[0].upper()]

    def _wide_tables(self, checks: Sequence[Check]) -> Iterator[Part]:
        for check in checks:
            for rows in self._rows(check, sheet_named(check.name)):
                if len(rows["head"]) > _NARROW:
                    yield rows | {"title": words(check_title(check.name))}

    def _check(self, check: Check, member: MemberResult, working: Working) -> Part:
        sheet = sheet_named(check.name)
        demand, capacity = self._figures(check)
        sides = (demand and f"demand {demand}", capacity and f"capacity {capacity}")
        ratio = None if check.ratio is None else f"ratio {ratio_text(check.ratio)}"
        where = (check.clause, check.case and f"case {check.case}", _span(check, member))
        verdict = ": ".join(filter(None, (STATUS_LABELS[check.status], ", ".join(filter(None, (*sides, ratio))))))
        tables = [rows for rows in self._rows(check, sheet) if len(rows["head"]) <= _NARROW]
        holes = member.web.openings if member.web and check.name == "web_opening" else ()
        return {
            "title": words(sheet.title),
            "where": words("; ".join(filter(None, where))),
            **working.of(check),
            "parts": [*tables, *(paragraph(stretches_text(each, self._units)) for each in holes)],
            "verdict": status_cell(check.status, verdict),
            "reason": words(sentence(check.reason or "")),
        }

    def _rows(self, check: Check, sheet: Sheet) -> Iterator[Part]:
        if not (columns := columns_of(check, sheet)):
            return

        def ratio(row: dict[str, float | str | None]) -> float:
            return max((v for key, v in row.items() if key.startswith("ratio") and isinstance(v, float)), default=0.0)

        def cell(key: str, value: float | str | None, size: float) -> TableCell:
            if isinstance(value, str):
                return value
            if key.startswith("ratio") and value is not None:
                return status_cell("fail", ratio_text(value)) if value > 1 else ratio_text(value)
            return number_text(value and value / size)

        rows = list(check.rows)
        if len(rows) > _WORST_ROWS + 3 and all("x" in row for row in rows) and any(map(ratio, rows)):
            worst = set(map(id, sorted(rows, key=ratio)[-_WORST_ROWS:]))
            rows = [row for row in rows if id(row) in worst or ratio(row) > 1]
        scales = [DISPLAY.get(column.quantity, DISPLAY["number"])[self._units] for column in columns]
        pairs = list(zip(columns, scales, strict=True))
        head = [column.label + f" ({unit})" * bool(unit) for column, (unit, _) in pairs]
        cells = [[cell(column.key, row.get(column.key), size) for column, (_, size) in pairs] for row in rows]
        if len(rows) < len(check.rows):
            cells.append([f"These are the {len(rows)} with the highest ratios, of {len(check.rows)} places checked."])
        numeric = [i for i, column in enumerate(columns) if not any(isinstance(r.get(column.key), str) for r in rows)]
        yield table(head, cells, right=numeric) | {"dense": True}


def _span(check: Check, member: MemberResult) -> str:
    return f"span {check.span + 1}" if check.span is not None and len(figures(member, "spans")) > 1 else ""


def _has_working(check: Check) -> bool:
    """A check that is not required has working only where it finds a force for the engineer to design for."""
    idle = check.status == "not_required" and (check.capacity is not None or not (check.demand or check.rows))
    return any(value is not None for value in check.values.values()) and not idle
