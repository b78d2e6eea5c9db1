"""Models that are one building twice: a copy, a checked copy, a part exported again, or another revision."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import combinations
from typing import Any

from ..calc.base import Frozen, Notice, Point3
from ..calc.errors import InputError
from ..calc.levels import REACH, slab_top
from ..calc.model import Frame, Model, Slab
from ..calc.units import FOOT

# An element that has moved no further than this in plan is in the same place.
SAME_PLACE = 10 * FOOT
_LABELS = ("model", "entity", "global_id")


class _Contents:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.parts = (*model.frames, *model.slabs, *model.walls, *model.studs)

    @cached_property
    def _facts(self) -> Counter[Hashable]:
        return Counter(map(_facts, self.parts))

    @cached_property
    def places(self) -> dict[tuple[str, str], Point3]:
        """By GlobalId and role, since programs that count their ids give the same ones to other things."""
        return {
            (one.global_id, one.role if isinstance(one, Frame) else "slab"): _middle(one)
            for one in (*self.model.frames, *self.model.slabs)
            if one.global_id
        }

    def holds(self, other: "_Contents") -> bool:
        if not other.parts:
            return other.model.model_copy(update={"name": self.model.name}) == self.model
        return other._facts <= self._facts


def each_once(models: Sequence[Model]) -> list[Model]:
    """Leaves out a model that holds nothing but what another does, and says so in the notices of the first one kept.

    Raises InputError for two revisions of one model.
    """
    if len(models) < 2:
        return list(models)
    kept: list[_Contents] = []
    notices = []
    for one in sorted(map(_Contents, models), key=lambda one: (-len(one.parts), ".checked" in one.model.name)):
        if whole := next((other for other in kept if other.holds(one)), None):
            message = f"{one.model.name} holds nothing that {whole.model.name} does not, so it was left out"
            notices.append(Notice(code="duplicate_model", message=message))
        else:
            kept.append(one)
    notices += filter(None, (_shared_ids(*pair) for pair in combinations(kept, 2)))
    names = {one.model.name for one in kept}
    first, *rest = (model for model in models if model.name in names)
    return [first.model_copy(update={"notices": (*first.notices, *notices)}), *rest]


def _shared_ids(one: _Contents, other: _Contents) -> Notice | None:
    """Wings or floors saved from one file share GlobalIds too, but stand apart."""
    shared = [(place, other.places[key]) for key, place in one.places.items() if key in other.places]
    if len(shared) <= min(len(one.places), len(other.places)) / 2:
        return None
    both = f"{one.model.name} and {other.model.name} share {len(shared)} GlobalIds"
    together = sum(math.dist(a[:2], b[:2]) <= SAME_PLACE and abs(a[2] - b[2]) <= REACH for a, b in shared)
    if together > len(shared) / 2:
        raise InputError(
            f"{both} but differ, so they are two revisions of one model; give one, and compare them with --baseline"
        )
    message = (
        f"{both} but stand in different places. Both were checked; if they are revisions of one model, give only one"
    )
    return Notice(code="duplicate_model", message=message)


def _facts(part: Frozen) -> Hashable:
    """All that was read of it, but for what another export would number afresh."""
    return tuple(_hashable(value) for name, value in vars(part).items() if name not in _LABELS)


def _hashable(value: Any) -> Hashable:
    return repr(sorted(value.items())) if isinstance(value, dict) else value


def _middle(element: Frame | Slab) -> Point3:
    if isinstance(element, Frame):
        x, y, z = ((a + b) / 2 for a, b in zip(element.start, element.end, strict=True))
        return x, y, z
    centre = element.outline.centroid
    return (0.0, 0.0, 0.0) if centre.is_empty else (centre.x, centre.y, slab_top(element))
