"""Comments on members, and failures that an engineer has accepted. They never change a status."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from .base import Basis, Frozen, Notice
from .results import CONCRETE_KINDS, MemberResult, Review

# These name things or count rows, so they change when nothing about the member has.
_LABELS = ("id", "level", "forces", "slab", "analysis_id", "line", "span")
# Exporting a model again moves a ratio by less than this.
RATIO_NOISE = 1e-4


class ReviewRow(Frozen):
    """A review, with the state of the member when it was made."""

    member: str
    comment: str
    accepted: bool = False
    by: str | None = None
    date: str | None = None
    ratios: dict[str, float | None] = {}  # of each check that failed
    inputs: str = ""  # their fingerprint
    where: str = ""


def review_of(member: MemberResult, basis: Basis, comment: str, accepted: bool, by: str, date: str) -> ReviewRow:
    state = {"ratios": _ratios(member), "inputs": _fingerprint(member, basis)}
    return ReviewRow(member=member.id, comment=comment, accepted=accepted, by=by or None, date=date, **state)


def with_reviews(
    members: Sequence[MemberResult], rows: Sequence[ReviewRow], basis: Basis
) -> tuple[tuple[MemberResult, ...], list[Notice]]:
    """Of two rows for one member, the later counts."""
    waiting = {row.member: row for row in rows}
    reviewed = tuple(
        member.model_copy(update={"review": _review(member, waiting.pop(member.id), basis)})
        if member.id in waiting
        else member
        for member in members
    )
    gone = "is not among the members, so its comment is not shown"
    return reviewed, [
        Notice(code="unmatched_row", message=f"{row.where}: '{row.member}' {gone}: {row.comment}")
        for row in waiting.values()
    ]


def review_text(review: Review | None) -> str:
    if review is None:
        return ""
    signed = ", ".join(filter(None, (review.by, review.date)))
    state = f"Lapsed, as {review.lapsed}" if review.lapsed else "Failure accepted" if review.accepted else "Comment"
    return f"{state}{f' ({signed})' if signed else ''}: {review.comment}"


def _review(member: MemberResult, row: ReviewRow, basis: Basis) -> Review:
    lapsed = _why_lapsed(member, row, basis)
    return Review(comment=row.comment, accepted=row.accepted and not lapsed, by=row.by, date=row.date, lapsed=lapsed)


def _why_lapsed(member: MemberResult, row: ReviewRow, basis: Basis) -> str | None:
    if not row.inputs:
        return "the row does not record what was accepted" if row.accepted else None
    if row.inputs != _fingerprint(member, basis):
        return "the member's inputs have changed"
    if others := [check.name for check in member.checks if check.status == "fail" and check.name not in row.ratios]:
        return f"another check fails: {others[0].replace('_', ' ')}"
    for name, ratio in _ratios(member).items():
        if name in row.ratios and _has_risen(row.ratios[name], ratio):
            return "its ratio has risen"
    return "the member does not fail" if row.accepted and member.status != "fail" else None


def _has_risen(old: float | None, new: float | None) -> bool:
    """A failing check with no ratio has no capacity at all."""
    return old is not None and (new is None or new > old * (1 + RATIO_NOISE))


def _ratios(member: MemberResult) -> dict[str, float | None]:
    return {check.name: check.ratio for check in member.checks if check.status == "fail"}


def _fingerprint(member: MemberResult, basis: Basis) -> str:
    values: dict[str, Any] = {name: each.value for name, each in member.inputs.items() if name not in _LABELS}
    values["section"] = member.section
    values["basis"] = basis.concrete_code if member.kind in CONCRETE_KINDS else (basis.code, basis.method)
    values["holes"] = (
        [each.model_dump(exclude={"passes", "source"}) for each in member.web.openings] if member.web else []
    )
    # The letter keeps a spreadsheet from reading it as a number.
    return "x" + hashlib.sha256(_rounded(values).encode()).hexdigest()[:16]


def _rounded(value: Any) -> str:
    if isinstance(value, Mapping):
        return _rounded(sorted(value.items()))
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_rounded, value))}]"
    return f"{value + 0.0:.5g}" if isinstance(value, int | float) else str(value)
