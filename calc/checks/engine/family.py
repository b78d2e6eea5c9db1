"""The families of steel beam. Each is checked in batches of its own, and every check covers or excuses each."""

from enum import Enum

from ...members import Beam


class Family(Enum):
    ROLLED = "rolled"  # a doubly symmetric I with a solid web
    EXPANDED = "expanded"  # castellated or cellular


_BY_KIND = {"rolled": Family.ROLLED, "castellated": Family.EXPANDED, "cellular": Family.EXPANDED}
STEEL_KINDS = frozenset(_BY_KIND)


def family_of(beam: Beam) -> Family:
    return _BY_KIND[beam.kind]
