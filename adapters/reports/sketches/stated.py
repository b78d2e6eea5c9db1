"""Figures that drawings take from a stored member."""

from typing import Any

from ....calc.results import MemberResult


def stated(member: MemberResult, name: str) -> Any:
    given = member.inputs.get(name)
    return None if given is None else given.value


def figures(member: MemberResult, name: str) -> list[float]:
    """An input that may be one number, one for each span, or absent."""
    value = stated(member, name)
    return [item for item in (value if isinstance(value, list | tuple) else [value]) if isinstance(item, int | float)]


def figure(member: MemberResult, name: str) -> float | None:
    value = stated(member, name)
    return value if value is None or isinstance(value, float) else next(iter(figures(member, name)), None)


def has_studs(member: MemberResult) -> bool:
    """A row for every beam may give studs to one under bare deck, where they count for nothing."""
    placed = sum(figures(member, "studs")) if "studs" in member.inputs else figure(member, "stud_spacing")
    return bool(placed) and stated(member, "kind") != "bare"
