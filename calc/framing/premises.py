"""What a building is framed under: what the user states, and which way each open question is taken."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from ..model import ElementKey


class OtherWay(Enum):
    """Another way to take every open question of one kind. The value completes "it does not pass under ..."."""

    FIRST_CARRIES = "one of the two ways in which like beams that cross may carry each other"
    SECOND_CARRIES = "the other of the two ways in which like beams that cross may carry each other"
    FREE_TIPS = "the reading that a short beam with no sure support at one end is a cantilever"
    RESTING_TIPS = "the reading that a cantilever bears on the beam just beyond its tip"
    NO_PROPS = "the reading that a doubtful support within a beam's length holds nothing up"
    LOWER_CARRIES = "the reading that a beam bears on the one that it lies along"
    SUNKEN_FLOORS = "the reading that the floor rests on a beam that lies a little below it"
    LIGHT_WALLS = "the least that the walls on the beams can weigh, if their masonry is hollow"


class StatedSupports(NamedTuple):
    """What the beams table says of how one beam is held."""

    carriers: tuple[tuple[ElementKey, ...], ...] = ()  # for each name, the members that answer to it
    on_wall: bool = False
    own: bool = False  # `supported_by` was given for this very beam, and not for a group
    free_end: str | None = None  # "start" or "end"; "none" if it is stated to be no cantilever


@dataclass(frozen=True)
class Premises:
    ends_supported: bool = False  # an end with no support found bears on something that is not modelled
    stated: Mapping[ElementKey, StatedSupports] = field(default_factory=dict)
    clones: Mapping[ElementKey, ElementKey] = field(default_factory=dict)  # exact copies, which share another's bar
    alternative: OtherWay | None = None
    layer: int = 0  # which of the beams that lie in one place is framed; see overlaps.py
    whole: bool = True  # False frames only the storeys that have beams of that layer
