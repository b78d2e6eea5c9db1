"""What a run leaves unchecked, which its results and reports list."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..calc.base import Notice
from ..calc.checks import CHECKS
from ..calc.checks.engine.family import is_steel_beam
from ..calc.phrases import some
from ..calc.results import MemberResult

_VIBRATION = "floor vibration"
_BEYOND_WALKING = "floor vibration from rhythmic activity, for sensitive equipment, and outside the listed bays"
_ALWAYS = (
    "end connections, copes, bearing plates, and reduced beam sections that the model does not show",
    _VIBRATION,
    "steel columns, braces and the diaphragm itself",
    "fire",
)
_STEEL = (
    "webs under loads other than supports and posts, and their sidesway and compression buckling",
    "seismic detailing (AISC 341)",
    "the fasteners of bare deck in shear, and the studs of a collector with no known deck or axial force",
    "the deflection of a beam's own supports",
    "ponding",
)
_ASSUMED = ("the supports that are not modelled, which `free_ends` takes on trust",)
_TRUSTED = ("whether the export's load combinations are complete, which `trust_combinations` takes on trust",)
_OPENINGS = ("the end posts and welds of castellated and cellular beams",)
_DETAILS = ("the corners, welds, slab bars and extra studs that the sheet of a web opening asks for",)
_DEFLECTION = ("the deflection of slab panels that no table of least thickness covers",)
_CONCRETE = ("torsion in slabs", "the strength of concrete beams and columns")


def not_checked(members: Sequence[MemberResult], notices: Sequence[Notice] = ()) -> tuple[str, ...]:
    kinds = {member.kind for member in members}
    steel = [member for member in members if is_steel_beam(member)]
    return (
        *(_TRUSTED if any(notice.code == "trusted_combinations" for notice in notices) else ()),
        *(_ASSUMED if any(notice.code == "free_ends" for notice in notices) else ()),
        *(_BEYOND_WALKING if text == _VIBRATION and "bay" in kinds else text for text in _ALWAYS),
        *(_STEEL if steel else ()),
        *_passed_over(steel),
        *(_DETAILS if any(member.web for member in members) else ()),
        *(_OPENINGS if kinds & {"castellated", "cellular"} else ()),
        *(_CONCRETE if kinds & {"panel", "concrete_beam"} else ()),
        *(_DEFLECTION if any(notice.code == "slab_deflection" for notice in notices) else ()),
    )


def _passed_over(steel: Sequence[MemberResult]) -> Iterator[str]:
    """The checks that some steel beams did not get, in the words of each check."""
    checked = Counter(name for member in steel for name in {check.name for check in member.checks})
    for spec in CHECKS:
        if spec.not_checked and (count := len(steel) - checked[spec.name]):
            yield spec.not_checked.format(beams="steel beams" if count == len(steel) else f"{count} of the steel beams")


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
