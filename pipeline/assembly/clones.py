"""Copies that differ from another beam in nothing but their names, and so need no framing of their own."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ...calc.columns import BeamRow
from ...calc.model import ElementKey, Frame

_NAMES = {"model", "entity", "global_id", "tag", "mark", "name", "storey", "start", "end"}


def find_clones(frames: Sequence[Frame], rows: Mapping[ElementKey, Sequence[BeamRow]]) -> dict[ElementKey, ElementKey]:
    """Each with the beam that is framed for it."""
    placed: dict[tuple[float, ...], list[Frame]] = defaultdict(list)
    for frame in frames:
        if not frame.unreadable:
            placed[tuple([round(value, 2) for value in (*frame.start, *frame.end)])].append(frame)
    clones = {}
    for first, *rest in (sorted(found, key=lambda frame: frame.global_id or "") for found in placed.values()):
        for frame in rest:
            same = all(value == getattr(first, name) for name, value in vars(frame).items() if name not in _NAMES)
            if same and list(map(id, rows[frame.key])) == list(map(id, rows[first.key])):
                clones[frame.key] = first.key
    return clones
