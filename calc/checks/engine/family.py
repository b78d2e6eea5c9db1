"""The families of steel beam. Each is checked in batches of its own, and every check covers or excuses each."""

import math
from enum import Enum

from ...members import Beam
from ...results import MemberResult
from ...steel.common import E
from .unknowns import yield_stress


class Family(Enum):
    ROLLED = "rolled"  # a doubly symmetric I with a solid, compact web
    EXPANDED = "expanded"  # castellated or cellular
    GIRDER = "girder"  # an I with unequal flanges, or a web that is not compact
    CHANNEL = "channel"
    TUBE = "tube"  # rectangular


# These are checked as bare steel, in bending and shear. `interaction` answers for every other action on them.
OTHER_FAMILIES = (Family.GIRDER, Family.CHANNEL, Family.TUBE)


def family_of(beam: Beam) -> Family:
    """A web is compact or not at the yield stress that a pass would rest on."""
    section = beam.section
    if section is None or beam.kind in ("castellated", "cellular"):
        return Family.ROLLED if beam.kind == "rolled" else Family.EXPANDED
    if section.shape != "i":
        return Family(section.shape)
    compact = section.h_tw <= 3.76 * math.sqrt(E / yield_stress(beam, hopeful=False))
    return Family.ROLLED if compact and section.bf_bottom is None else Family.GIRDER


def is_steel_beam(member: MemberResult) -> bool:
    """A channel or a tube has the kind "other", and has properties once it is checked."""
    return member.kind in ("rolled", "castellated", "cellular") or (member.kind == "other" and bool(member.properties))
