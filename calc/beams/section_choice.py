"""The section of a beam: tabulated where its name and its solid agree, and otherwise from its plates."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..base import Obstacle
from ..model import Plates
from ..notices import NoticeText
from ..other_sections import unequal_i
from ..sections import Section, aisc_sections, find_section, section_from_plates

_ROLLED = (
    "W|M|S|HP|UB|UC|UKB|UKC|UBP|RSJ|IPE|IPN|INP|HE|HEA|HEB|HEM|HEAA|HD|HL|HW|HM|HN|H|ISMB|ISWB|ISHB|ISLB|IPEA|IPEO"
)
_CATALOGUE = re.compile(rf"(?<![A-Z])(?:{_ROLLED})[ -]*\d{{2,}}|\d\s*(?:UB|UC|UKB|UKC)(?![A-Z])")
_OTHER_SHAPE = re.compile(
    r"(?<![A-Z0-9])(?:(?:HSS|TS|2?L|MC|C|WT|MT|ST|RHS|SHS|CHS|PFC|UPN|UPE|UNP)\s*\d[\d./-]*\s*[X*]\s*\d"
    r"|(?:PIPE|UPN|UPE|UNP)\s*\d|\d+(?:K|KCS|LH|DLH)\d+)"
)


class Chosen(NamedTuple):
    section: Section | None = None
    obstacle: Obstacle | None = None
    notice: NoticeText | None = None


_NO_I = Chosen(
    obstacle=Obstacle("incomplete", "its measured plates make no I section; give its `section`", ("section",))
)


def is_other_shape(name: str) -> bool:
    """Is this the name of a tube, angle, channel, tee or joist?"""
    return find_section(name) is None and bool(_OTHER_SHAPE.search(name.upper()))


def near(measured: float, tabulated: float, share: float, least: float) -> bool:
    return abs(measured - tabulated) <= max(share * tabulated, least)


def _plates_fit(section: Section, bf: float, tw: float, tf: float) -> bool:
    """Detailers round plates to a sixteenth or thicken them, so only a thinner plate or another width disagrees."""
    # The flange of an S or M shape tapers, so its measured thickness says little.
    flange = tf >= 0.93 * section.tf - 0.032 or section.name[0] in "SM"
    return near(bf, section.bf, 0.03, 0.13) and flange and tw >= 0.93 * section.tw - 0.032


def has_equal_flanges(plates: Plates) -> bool:
    return near(plates.bf_bottom, plates.bf, 0.01, 0.04) and near(plates.tf_bottom, plates.tf, 0.02, 0.01)


def _from_plates(name: str, d: float, bf: float, tw: float, tf: float, fillet: float, rolled: bool) -> Chosen:
    if not (0 < tw < bf and tf > 0 and fillet >= 0 and 2 * (tf + fillet) < d):
        return _NO_I
    section = section_from_plates(name, *(round(size, 4) for size in (d, bf, tw, tf, fillet)))
    return Chosen(section.model_copy(update={"welded": False}) if rolled else section)


def _from_unequal_plates(name: str, p: Plates, tw: float) -> Chosen:
    if not (0 < tw < min(p.bf, p.bf_bottom) and min(p.tf, p.tf_bottom) > 0 and p.tf + p.tf_bottom < p.d):
        return _NO_I
    return Chosen(unequal_i(name, p.d, tw, (p.bf, p.tf), (p.bf_bottom, p.tf_bottom)))


def unknown_section(name: str | None, column: str = "section") -> Obstacle:
    cause = f"section '{name}' is not in the AISC table and has no solid" if name else "no section is given"
    return Obstacle("incomplete", f"{cause}; give its `{column}`", (column,))


@lru_cache(maxsize=4096)
def solid_section(name: str | None, plates: Plates | None, lower_web: float | None) -> Chosen:
    named = find_section(name) if name else None
    if plates is None:
        return Chosen(named) if named else Chosen(obstacle=unknown_section(name))
    tw, equal = min(plates.tw, lower_web or plates.tw), has_equal_flanges(plates)
    if named and equal and near(plates.d, named.d, 0.012, 0.13) and _plates_fit(named, plates.bf, tw, plates.tf):
        return Chosen(named)
    rolled = named is None and bool(_CATALOGUE.search((name or "").upper()))
    label = name if name and not named else f"I {plates.d:.2f}x{plates.bf:.2f}x{tw:.3f}x{plates.tf:.3f} in"
    if equal:
        chosen = _from_plates(label, plates.d, plates.bf, tw, plates.tf, plates.fillet, rolled)
    else:
        lower = "" if label == name else f", bottom flange {plates.bf_bottom:.2f}x{plates.tf_bottom:.3f} in"
        chosen = _from_unequal_plates(label + lower, plates, tw)
    if named:
        text = f"The solid is not the {named.name} that it is named, so its measured plates are used"
        return chosen._replace(notice=("section_differs", text))
    text = "Not in the AISC table, so properties come from the measured plates"
    return chosen._replace(notice=("section_from_plates", text))


@lru_cache(maxsize=4096)
def root_section(named: Section | None, d: float, bf: float, tw: float, tf: float) -> Chosen:
    """The beam that a tee was cut from: the named one if it fits, a W shape with these plates, or just the plates."""
    if named and _plates_fit(named, bf, tw, tf):
        return Chosen(named)

    def miss(section: Section) -> float:
        return max(abs(bf / section.bf - 1), abs(tw / section.tw - 1), abs(tf / section.tf - 1))

    alike = [s for s in aisc_sections() if s.name[0] == "W" and miss(s) < 0.015 and near(d, s.d, 0.1, 0.0)]
    if alike:
        return Chosen(min(alike, key=miss))
    return _from_plates(f"I {d:.2f}x{bf:.2f}x{tw:.3f}x{tf:.3f} in", d, bf, tw, tf, 0.0, rolled=True)
