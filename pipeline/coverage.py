"""What a run leaves unchecked, which every output lists."""

from collections.abc import Sequence

from ..calc.base import Notice
from ..calc.phrases import some
from ..calc.results import MemberResult

_ALWAYS = (
    "end connections, copes, reduced beam sections and bearing",
    "floor vibration",
    "steel columns, braces and the diaphragm itself",
    "fire",
)
_STEEL = (
    "web yielding and crippling under concentrated loads",
    "seismic detailing (AISC 341)",
    "stud shear from diaphragm forces",
    "the deflection of a beam's own supports",
    "ponding",
)
_TRUSTED = ("whether the export's load combinations are complete, which `trust_combinations` takes on trust",)
_OPENINGS = ("the end posts and welds of castellated and cellular beams",)
_CONCRETE = ("punching and one-way shear in slabs", "the strength of concrete beams and columns")
_STEEL_KINDS = ("rolled", "castellated", "cellular")


def not_checked(members: Sequence[MemberResult], notices: Sequence[Notice] = ()) -> tuple[str, ...]:
    kinds = {member.kind for member in members}
    steel = [member for member in members if member.kind in _STEEL_KINDS]
    undeflected = sum(all(check.name != "deflection_total" for check in member.checks) for member in steel)
    which = "steel beams" if undeflected == len(steel) else f"{undeflected} of the steel beams"
    return (
        *(_TRUSTED if any(notice.code == "trusted_combinations" for notice in notices) else ()),
        *_ALWAYS,
        *(_STEEL if steel else ()),
        *((f"the deflection of {which}, whose service loads are not known",) if undeflected else ()),
        *(_OPENINGS if kinds & {"castellated", "cellular"} else ()),
        *(_CONCRETE if kinds & {"panel", "concrete_beam"} else ()),
    )


def check_notices(members: Sequence[MemberResult]) -> list[Notice]:
    notices = []
    if not members:
        notices.append(Notice(code="no_members", message="The model has no beam or concrete floor to check."))
    loaded = [member.id for member in members if any(check.name == "load_at_opening" for check in member.checks)]
    if loaded:
        names = some(loaded, 8)
        message = f"A beam frames in at a web opening of {names}. Fill that opening, or check it by other means."
        notices.append(Notice(code="load_at_opening", message=message))
    return notices
