"""The changes since a baseline, as rows that people read."""

from collections.abc import Iterable
from typing import NamedTuple

from ...calc.results import Changes, InputChange, MemberChange, Status
from ...calc.units import UnitSystem
from .input_labels import input_label
from .wording import STATUS_LABELS, measure_text, ratio_text


class ChangeRow(NamedTuple):
    change: str
    id: str
    before: str = ""
    after: str = ""
    inputs: str = ""


def change_lists(changes: Changes) -> dict[str, list[str]]:
    """The ids under each kind of change, that which matters most first."""
    strips = set(changes.strips)
    lists = {
        "newly failing": changes.newly_failing,
        "fixed": changes.fixed,
        "changed": changes.changed,
        "added": changes.added,
        "removed": changes.removed,
    }
    return {label: [member_id for member_id in ids if member_id not in strips] for label, ids in lists.items()}


def change_counts(changes: Changes) -> str:
    return ", ".join(f"{len(ids):,} {label}" for label, ids in change_lists(changes).items())


def change_rows(changes: Changes, units: UnitSystem) -> list[ChangeRow]:
    """A member that is newly failing or fixed is not listed again as changed. The largest changes come first."""
    details = {detail.id: detail for detail in changes.details}
    flipped = {*changes.newly_failing, *changes.fixed}
    return [
        _row(label, member_id, None if label in ("added", "removed") else details.get(member_id), units)
        for label, ids in change_lists(changes).items()
        for member_id in sorted(ids, key=lambda member_id: _size(details.get(member_id)), reverse=True)
        if label != "changed" or member_id not in flipped
    ]


def _size(detail: MemberChange | None) -> tuple[bool, float]:
    if detail is None:
        return False, 0.0
    return detail.old_status != detail.new_status, abs((detail.new_ratio or 0.0) - (detail.old_ratio or 0.0))


def _row(label: str, member_id: str, detail: MemberChange | None, units: UnitSystem) -> ChangeRow:
    if detail is None:
        return ChangeRow(label, member_id)
    before, after = _state(detail.old_status, detail.old_ratio), _state(detail.new_status, detail.new_ratio)
    return ChangeRow(label, member_id, before, after, _inputs_text(detail.inputs, units))


def _state(status: Status, ratio: float | None) -> str:
    return STATUS_LABELS[status] + ("" if ratio is None else f" {ratio_text(ratio)}")


def _inputs_text(changes: Iterable[InputChange], units: UnitSystem) -> str:
    def shown(value: object, change: InputChange) -> str:
        return "not given" if value is None else measure_text(value, change.quantity, units)

    return "; ".join(
        f"{input_label(each.name)}: {shown(each.old, each)} to {shown(each.new, each)}" for each in changes
    )
