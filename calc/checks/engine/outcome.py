"""The numbers that one check gives for many beams, before they are judged."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

import numpy as np

from ...arrays import Flag, Flags, Floats, Ints, Num, Text, Texts, largest_in_groups
from ...base import Doubt

Rows = list[dict[str, float | str | None]]
# The columns of the forces table. A blank in one keeps the checks that rest on it from passing.
Need = Literal["compression", "moment", "shear", "geometry"]
GEOMETRY_ONLY: tuple[Need, ...] = ("geometry",)
_NEEDS = frozenset(get_args(Need))


@dataclass(kw_only=True)
class Outcome:
    """Each array has an entry for each beam, taken from its governing span and case. A scalar stands for all."""

    clause: str
    ratio: Num
    demand: Num = np.nan
    capacity: Num = np.nan
    required: Flag = True
    case: Text = None
    span: Ints | None = None
    curve: Ints | int = -1  # the governing diagram, for drawing
    values: Mapping[str, Num] = field(default_factory=dict)
    topics: Ints | int = 0  # the Topics whose missing inputs bear on it
    needs: tuple[Need, ...] = ()  # the forces that it rests on, unless it has `doubts` of its own
    scope: Text = None  # why the method does not cover it
    extrapolated: Flag = False  # its ratio is from beyond that scope, so it is shown and cannot fail the beam
    cause: Text = None  # why it fails, if it does
    unneeded: Text = None  # why it is not required, if it is not
    doubts: Sequence[Doubt | None] | None = None  # for a check with demands of its own, in place of the forces' doubts
    undecided: Flag = False  # whether it is required turns on inputs that may be missing
    listed: Flag = True  # False leaves the check out of the results
    rows: Callable[[int], Rows] | None = None

    def __post_init__(self) -> None:
        if not (self.needs or self.doubts is not None) or not _NEEDS.issuperset(self.needs):
            raise ValueError(f"the outcome under {self.clause} must name the forces that it rests on, in `needs`")


def governing(
    beam: Ints, ratio: Floats, required: Flag = True, doubtful: Flag = False, capacity: Num | Flags = 0.0
) -> Ints:
    """Each beam's governing row: a failing one, or one out of scope, or the highest ratio, or the least capacity."""
    level = np.nan_to_num(ratio, nan=0.0, posinf=1e9)
    # Rounding keeps float noise from choosing between rows that are alike, as the two halves of a beam often are.
    level = np.where(level > 0, np.round(np.log1p(np.abs(level)), 9) + 1e-9, -1e-9 * np.nan_to_num(capacity))
    return largest_in_groups(level + 30.0 * required + 60.0 * doubtful + 120.0 * (required & (ratio > 1)), beam)


def texts(*choices: tuple[Flag, str]) -> Texts:
    """For each entry, the text of the first condition that holds, or None."""
    chosen = np.full(np.broadcast_shapes(*(np.shape(condition) for condition, _ in choices)), None, dtype=object)
    for condition, text in reversed(choices):
        chosen[np.broadcast_to(condition, chosen.shape)] = text
    return chosen


def first_text(first: Text, second: Text) -> Texts:
    return np.where(has_text(first), np.asarray(first, dtype=object), np.asarray(second, dtype=object))


def only_where(condition: Flag, entries: Text) -> Texts:
    return np.where(condition, np.asarray(entries, dtype=object), np.array(None))


def has_text(entries: Text) -> Flags:
    return np.asarray(entries, dtype=object).astype(bool)
