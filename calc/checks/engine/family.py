"""The families of steel beam. Each is checked in batches of its own, and every check covers or excuses each."""

from enum import Enum

from ...members import Beam


class Family(Enum):
    ROLLED = "rolled"  # a doubly symmetric I with a solid, compact web
    EXPANDED = "expanded"  # castellated or cellular
    GIRDER = "girder"  # an I with unequal flanges, or a web that is not compact
    CHANNEL = "channel"
    TUBE = "tube"  # rectangular


# These are checked as bare steel, in bending and shear. `interaction` answers for every other action on them.
OTHER_FAMILIES = (Family.GIRDER, Family.CHANNEL, Family.TUBE)
_BY_KIND = {"rolled": Family.ROLLED, "castellated": Family.EXPANDED, "cellular": Family.EXPANDED}
STEEL_KINDS = frozenset(_BY_KIND)


def family_of(beam: Beam) -> Family:
    return _BY_KIND[beam.kind]
