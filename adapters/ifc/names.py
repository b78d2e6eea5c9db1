"""What the names of a member say: its section, and whether it is a member at all."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ...calc.other_sections import find_other_section
from ...calc.sections import expanded_name, find_section

_SECTION_LIKE = re.compile(
    r"(?:[A-Z]{1,5}[ _-]{0,2})?\d[\d./ -]*[X*\u00d7] ?\d.*|(?:HE[ABM]?|IPE|IPN|INP|UPN|UNP|UPE|HD|ISMB) *\d{2,4}.{0,6}"
    r"|\d{3,4} ?(?:UB|UC|WB|WC|PFC) ?\d.*",
    re.IGNORECASE,
)
# SJI designations: 16K6, 20KCS3, 32LH07, 60DLH15, and joist girders such as 36G8N10K.
_JOIST = re.compile(r"(?<![\w.])\d{2,3}(?: ?(?:K|KCS|LH|DLH|SLH|CJ)(?:\d{1,2}|SP)|[BV]?G\d{1,2}N[\d.]+[KF]?)(?!\w)")
_MARK = re.compile(r"\d{0,2}([A-Za-z]{0,8})[\d_./# -]+")
_JOIST_WORDS = re.compile(r"bar joist|open.?web|joist girder|truss|tralie|vakwerk", re.IGNORECASE)
# Rolled and hollow sections other than the tabulated I shapes.
_OTHER_STEEL = re.compile(
    r"\b(?:(?:HSS|TS|[SRC]HS|U[BC]|HE[ABM]?|IPE)[ _-]?\d|(?:2?L|M?C|WT)\d[\d./-]*X\d|PIPE ?\d[\d./-]* ?(?:STD|X+S))",
    re.IGNORECASE,
)
_STUD = re.compile(
    r"(?<![a-z])(?:(?:shear|headed|weld)?studs?|headed.?(?:concrete.?)?anchors?|nelson"
    r"|shear.?connectors?|kopfbolzen|deuvels?|goujons?)(?![a-z])",
    re.IGNORECASE,
)
_PARTS = {
    "nut, washer or bolt": r"nuts?|washers?|bolts?|moer|bout|mutter|scheibe|schraube",
    "anchor or rod": r"anchors?|anker|rebar|sag.?rod|threaded.?rod",
    "pile": r"piles?|paal|pfahl|pieu",
    "floor plank": r"planks?|hollow.?core|kanaalplaat|gewelf|welfsel|predal|breedplaat|hohldiele|double.?tee",
    "wall panel": r"wall.?panel|wall|wand|panel",
}
_PART_PATTERNS = {part: re.compile(rf"(?<![a-z])(?:{words})(?![a-z])", re.IGNORECASE) for part, words in _PARTS.items()}


def without_id(name: str) -> str:
    """A Revit name without its trailing element id."""
    head, _, tail = name.rpartition(":")
    return head if head and tail.isdecimal() and len(tail) > 3 else name


def without_serial(name: str) -> str:
    """A name without what only tells one member from the next: Revit's id, or the number of a mark such as B-12."""
    if ":" in name:
        return without_id(name)
    mark = _MARK.fullmatch(name)
    return mark[1] if mark and not (_SECTION_LIKE.fullmatch(name) or _JOIST.search(name)) else name


def section_name(fields: Iterable[str | None], weak_fields: Iterable[str | None], depth: float | None) -> str | None:
    """The part of a field that names the section. A weak field, which may be a mark, must look like a section."""

    def parts(texts: Iterable[str | None]) -> list[str]:
        return [part.strip() for text in texts if text for part in reversed(without_id(text[:300]).split(":"))]

    strong = parts(fields)
    every = [*strong, *parts(weak_fields)]
    # A castellated beam's profile may be named for its root beam, and it must never be taken for that.
    expanded = [part for part in every if expanded_name(part)]
    known = [(part, section.d) for part in every if (section := find_section(part) or find_other_section(part))]
    fitting = [part for part, d in known if depth and abs(d - depth) < 0.03 * d]
    ranked = [*expanded, *fitting, *(part for part, _ in known)]
    ranked += [part for part in every if _SECTION_LIKE.fullmatch(part) or _JOIST.search(part)]
    ranked += [part for part in strong if re.search(r"\d", part) and not part.isdecimal()]
    return ranked[0] if ranked else None


def names_joist(text: str, *, is_i: bool) -> bool:
    """Analysis programs draw a joist as a solid I, so a designation counts whatever the solid is."""
    if is_i:
        return bool(_JOIST.search(text)) and find_section(text) is None
    return bool(_JOIST.search(text) or _JOIST_WORDS.search(text))


def names_steel_section(text: str) -> bool:
    return bool(_OTHER_STEEL.search(text) or find_section(text))


def names_stud(text: str) -> bool:
    return bool(_STUD.search(text))


@lru_cache(maxsize=4096)
def named_part(text: str) -> str | None:
    """What an element is, if its names say that it is no member."""
    if re.search(r"beam|girder|balk|lintel|joist|column|\bpost\b", text, re.IGNORECASE):
        parts = list(_PART_PATTERNS.items())[:1]
    else:
        parts = list(_PART_PATTERNS.items())
    return next((part for part, pattern in parts if pattern.search(text)), None)


def named_opening(text: str) -> str | None:
    """The pattern of a beam whose family says that it has one."""
    if re.search(r"castellated|wabentr", text, re.IGNORECASE):
        return "hexagonal"
    return "circular" if re.search(r"cellular|westok|cell.?beam", text, re.IGNORECASE) else None
