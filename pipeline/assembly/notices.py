"""What the user is told of how the framing was settled."""

from collections.abc import Iterator, Sequence

from ...calc.base import Notice
from ...calc.framing import Framing
from ...calc.framing.overlaps import Overlaps
from ...calc.model import ElementKey, Frame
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
_COPIES = "modelled twice. The copies are one member to the framing"
_UNLIKE = "in the same place as one of another section. They are one member to the framing"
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


def duplicated(overlaps: Overlaps) -> dict[ElementKey, ElementKey]:
    """Each beam that lies in the place of another, with that other."""
    return {**overlaps.stand_ins(0), **overlaps.clones}


def duplicate_notices(overlaps: Overlaps, frames: Sequence[Frame], identities: Identities) -> list[Notice]:
    sections = {frame.key: frame.section_name for frame in frames}
    found: dict[str, list[str]] = {_COPIES: [], _UNLIKE: [], _LAPPED: []}
    for key, other in duplicated(overlaps).items():
        if key in sections and other in sections:
            coincides = key in overlaps.clones or {key, other} <= overlaps.copies
            text = _LAPPED if not coincides else _COPIES if sections[key] == sections[other] else _UNLIKE
            found[text].append(f"{identities[key].id} in {identities[other].id}")
    return [
        Notice(
            code="duplicate_members",
            message=f"{len(pairs):,} {'beam is' if len(pairs) == 1 else 'beams are'} {text}, and each is checked for "
            f"the whole load (see `duplicate_of` in their inputs): {some(sorted(pairs), _MOST_LISTED)}",
        )
        for text, pairs in found.items()
        if pairs
    ]
