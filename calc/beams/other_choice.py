"""The section of a channel or a rectangular tube: tabulated where its name and its solid agree, or else measured."""

import re
from functools import lru_cache

from ..base import Obstacle
from ..model import Profile
from ..other_sections import DESIGN_WALL, channel_from_plates, find_other_section, tube_from_walls
from ..sections import Section
from .section_choice import Chosen, near

# The slope of a flange's inner face, by the name of its series. Any other is taken at AISC's, which is the steepest.
_SLOPES = ((r"PFC|UPE|UAP|UKP", 0.0), (r"UPN|UNP|U ?\d", 0.08))
_STEEPEST = 1 / 6
_ROLLED = r"(?<![A-Z])(?:PFC|UPE|UAP|UPN|UNP)"
_COLD_FORMED = Obstacle("out_of_scope", "it is a cold-formed channel, which AISC 360 does not cover")
_BOX_GIRDER = Obstacle("out_of_scope", "its walls are of unequal thickness; built-up boxes are not checked")


def _fits(section: Section, profile: Profile) -> bool:
    """A tube is drawn with its nominal wall or with its design wall. Only a thinner plate disagrees."""
    same_size = near(profile.d, section.d, 0.012, 0.13) and near(profile.bf, section.bf, 0.03, 0.13)
    if section.shape == "tube":
        as_thick = min(profile.tw, profile.tf) >= 0.97 * section.tw
    else:
        as_thick = profile.tw >= 0.93 * section.tw - 0.032 and profile.tf >= 0.85 * section.tf
    return section.shape == profile.kind and same_size and as_thick and not profile.folded


def _slope(name: str) -> float:
    found = (slope for series, slope in _SLOPES if re.search(rf"(?<![A-Z])(?:{series})", name.upper()))
    return next(found, _STEEPEST)


def is_cold_formed(name: str | None, profile: Profile) -> bool:
    """A channel that is folded from one sheet: lipped, rounded outside, or of one thickness and no rolled series."""
    if profile.kind != "channel":
        return False
    named = find_other_section(name or "")
    rolled = re.search(_ROLLED, (name or "").upper()) or (named and _fits(named, profile))
    return profile.folded or (profile.tf < 1.1 * profile.tw and not rolled)


@lru_cache(maxsize=4096)
def profile_section(name: str | None, profile: Profile) -> Chosen:
    named = find_other_section(name) if name else None
    if named and _fits(named, profile):
        return Chosen(named)
    if is_cold_formed(name, profile):
        return Chosen(obstacle=_COLD_FORMED)
    d, bf, tw, tf = (round(size, 4) for size in (profile.d, profile.bf, profile.tw, profile.tf))
    if not (0 < 4 * tf < d and 0 < (4 if profile.kind == "tube" else 2) * tw < bf):
        return Chosen(
            obstacle=Obstacle("out_of_scope", f"its walls are too thick for the equations of a {profile.kind}")
        )
    label = name if name and not named else f"{profile.kind} {d:.2f}x{bf:.2f}x{tw:.3f} in"
    if profile.kind == "channel":
        section = channel_from_plates(label, d, bf, tw, tf, _slope(label))
    elif near(tf, tw, 0.05, 0.005):
        section = tube_from_walls(label, d, bf, min(tw, tf))
    else:
        return Chosen(obstacle=_BOX_GIRDER)
    if named:
        text = f"The solid is not the {named.name} that it is named, so its measured plates are used"
        return Chosen(section, notice=("section_differs", text))
    text = "Not in the AISC table, so properties come from the measured plates"
    if profile.kind == "tube":
        text += f", with a design wall of {DESIGN_WALL} times the measured one"
    return Chosen(section, notice=("section_from_plates", text))
