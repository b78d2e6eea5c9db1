"""What the page's script reads: a light index of every member, and their calculations packed."""

from typing import Any

from pydantic_core import to_json

from ....calc.results import WORST_FIRST, Level, MemberResult
from ....calc.reviews import review_text
from ....calc.sheet import UNDESCRIBED, Sheet
from ....calc.sheets import PROPERTIES
from ....calc.summary import check_names
from ....calc.units import CONSISTENT, DISPLAY, UnitSystem
from ..digest import Digest, level_name
from ..frames import MOMENT_PARTS, SECTIONS, FrameTables
from ..layout import NUMBERS_NOTES, sheet_named
from ..wording import GRAVITY_WARNING, KIND_LABELS, NO_LEVEL, STATUS_LABELS, not_checked_text
from .packing import CHUNK, Packer
from .slab_data import SlabDrawings, flat_points


def page_data(digest: Digest, units: UnitSystem) -> str:
    """JSON that can stand inside a script element, since it holds no "<"."""
    results, frames = digest.results, FrameTables(digest.results)
    listed = {id(member) for member in digest.members}
    members = [*digest.members, *(member for member in results.members if id(member) not in listed)]
    plans = {level.name: level for level in results.levels}
    texts: dict[str | None, int] = {}
    issues = {id(member): index for index, issue in enumerate(digest.issues) for member in issue.members}
    packer = Packer(frames, results.basis, units)
    chunks = packer.chunks(members)
    slabs = SlabDrawings(members)
    data = {
        "basis": digest.basis,
        "notChecked": not_checked_text(results),
        "gravityWarning": GRAVITY_WARNING,
        "noLevel": NO_LEVEL,
        "statuses": {status: STATUS_LABELS[status] for status in WORST_FIRST},
        "kinds": KIND_LABELS,
        "units": {quantity: systems[units] for quantity, systems in DISPLAY.items()},
        "consistentUnits": {quantity: systems[units] for quantity, systems in CONSISTENT.items()},
        "numbersNote": NUMBERS_NOTES[units],
        "sheets": {name: _sheet(sheet_named(name)) for name in check_names(members)},
        "steps": [step._asdict() for step in packer.steps],
        "properties": {key: {"label": step.label, "quantity": step.quantity} for key, step in PROPERTIES.items()},
        "undescribed": UNDESCRIBED,
        "levels": [_level(name, plans.get(name)) | slabs.of_level(name) for name in digest.levels],
        "contours": slabs.contours,
        "grids": [{"name": grid.name, "points": flat_points(grid.points)} for grid in results.grids],
        "issues": [issue.title for issue in digest.issues],
        "frames": [frame._asdict() | {"spans": [span._asdict() for span in frame.spans]} for frame in frames.all],
        "frameParts": list(MOMENT_PARTS.values()),
        "frameSections": list(SECTIONS.values()),
        "listed": len(digest.members),
        "members": [_index_row(member, issues.get(id(member)), texts) for member in members],
        "reviews": {
            index: member.review.model_dump() | {"text": review_text(member.review)}
            for index, member in enumerate(members)
            if member.review
        },
        "texts": list(texts),
        "chunkSize": CHUNK,
        "chunks": chunks,
    }
    return to_json(data, inf_nan_mode="null").decode().replace("<", "\\u003c")


def _index_row(member: MemberResult, issue: int | None, texts: dict[str | None, int]) -> list[Any]:
    """In the order that data.js reads. Texts that many members share are given by their place in `texts`."""
    shared = (level_name(member), member.kind, member.section, member.status, member.governing, member.reason)
    ends = [point[:2] for point in (member.start, member.end) if point]
    return [
        [member.id, member.global_id, member.tag, member.mark],
        [texts.setdefault(text, len(texts)) for text in (*shared, member.apart)],
        member.ratio and float(f"{member.ratio:.7g}"),
        issue,
        flat_points(member.outline or ends),
        flat_points(ends[:1]) if member.outline and ends else None,
        *([_liveliness(member)] if member.kind == "bay" else []),
    ]


def _liveliness(bay: MemberResult) -> str | None:
    fn, ap_g = (bay.checks[0].values.get(key) for key in ("fn", "ap_g"))
    return f"{fn:.1f} Hz, {ap_g:.2%} g" if fn and ap_g else None


def _sheet(sheet: Sheet) -> dict[str, Any]:
    return {"title": sheet.title, "quantity": sheet.quantity, "columns": [each._asdict() for each in sheet.columns]}


def _level(name: str, plan: Level | None) -> dict[str, Any]:
    layers = ("slabs", "openings", "walls", "columns")
    laid = [panel.model_dump() | {"outline": flat_points(panel.outline)} for panel in plan.laid] if plan else []
    return {"name": name, "laid": laid} | {
        layer: [flat_points(ring) for ring in getattr(plan, layer, ())] for layer in layers
    }
