"""What the user is told of how the framing was settled."""

from collections.abc import Iterator

from ...calc.base import Notice
from ...calc.framing import Framing
from ...calc.framing.overlaps import Overlaps
from ...calc.model import ElementKey
from ...calc.notices import NoticeText
from ...calc.phrases import some
from ..identities import Identities

_FREE_ENDS = (
    "free_ends",
    'By `free_ends = "supported"`, these beams are taken to bear on something that is not modelled; confirm it',
)
_WALLS = (
    "wall_weights",
    "Modelled walls stand on these beams. Their weight is added to floor loads, but a `dead` line load must include it",
)
_RIDERS = (
    "riding_members",
    "Nailers, angles or the like lie along these beams, which carry them and whatever rests on them",
)
_COPIES = "modelled in the same place as another. Each set is one member to the framing"
_LAPPED = "modelled within a longer one. Each of the two is tried as the carrier"
_MOST_LISTED = 12


def framing_notices(framing: Framing, key: ElementKey) -> Iterator[NoticeText]:
    bar = framing.bar_of.get(key)
    if bar is not None and framing.network.run_of[bar].assumed:
        yield _FREE_ENDS
    if bar in framing.wall_weights:
        yield _WALLS
    if bar in framing.riders:
        yield _RIDERS


def duplicate_notices(overlaps: Overlaps, identities: Identities) -> list[Notice]:
    notices, first = [], {**overlaps.stand_ins(0), **overlaps.clones}
    copies = overlaps.copies | overlaps.clones.keys()
    for keys, text, sign in ((copies, _COPIES, "on"), (overlaps.lapped - copies, _LAPPED, "in")):
        if pairs := sorted(f"{identities[key].id} {sign} {identities[first[key]].id}" for key in keys & first.keys()):
            counted = "1 beam is" if len(pairs) == 1 else f"{len(pairs):,} beams are"
            message = f"{counted} {text}, and each is checked for the whole load: {some(pairs, _MOST_LISTED)}"
            notices.append(Notice(code="duplicate_members", message=message))
    return notices
