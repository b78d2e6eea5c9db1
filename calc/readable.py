"""Stored messages give a dimension in both systems, as `units.both` writes it. People read one."""

import re
from functools import lru_cache

from .results import MemberResult
from .units import DISPLAY, FOOT, METRE, UnitSystem


def _measure(system: UnitSystem) -> str:
    labels = {re.escape(units[system][0]) for units in DISPLAY.values() if units["us"] != units["si"]}
    return rf"-?\d[\d.,]*(?:e[-+]?\d+)? (?:{'|'.join(sorted(labels))})"


_BOTH = re.compile(rf"(?<![\d.,])(?P<us>{_measure('us')}) \((?P<si>{_measure('si')})\)")

# A placing is quoted as a setting to paste, which has room for one unit.
_SHIFT = re.compile(r"shift = \[.*?\]")


def _in_metres(shift: re.Match[str]) -> str:
    return re.sub(r"(-?[\d.]+) ft", lambda feet: f"{round(float(feet[1]) * FOOT / METRE, 3) + 0.0:.12g} m", shift[0])


@lru_cache(maxsize=4096)
def text_in_units(text: str | None, units: UnitSystem) -> str | None:
    if text and units == "si":
        text = _SHIFT.sub(_in_metres, text)
    return text and _BOTH.sub(rf"\g<{units}>", text)


def member_in_units(member: MemberResult, units: UnitSystem) -> MemberResult:
    if not member.fixes and not any(check.reason and "(" in check.reason for check in member.checks):
        return member
    return member.model_copy(
        update={
            "reason": text_in_units(member.reason, units),
            "checks": tuple(
                each.model_copy(update={"reason": text_in_units(each.reason, units)}) for each in member.checks
            ),
            "fixes": tuple(
                each.model_copy(update={"description": text_in_units(each.description, units)}) for each in member.fixes
            ),
        }
    )
