"""The numbers that one check gives for many beams, before they are judged."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...arrays import Ints, Num, largest_in_groups
from ...base import Doubt

Rows = list[dict[str, float | str | None]]


@dataclass(kw_only=True)
class Outcome:
    """Each array has an entry for each beam, taken from its governing span and case. A scalar stands for all."""

    clause: str
    ratio: Num
    demand: Num = np.nan
    capacity: Num = np.nan
    required: Num = True
    case: Num = None
    span: Num = None
    curve: Num = -1  # the governing diagram, for drawing
    values: dict[str, Num] = field(default_factory=dict)
    topics: Num = 0  # the Topics whose missing inputs bear on it
    needs: tuple[str, ...] = ()  # the columns of the forces table that it rests on
    scope: Num = None  # why the method does not cover it
    cause: Num = None  # why it fails, if it does
    unneeded: Num = None  # why it is not required, if it is not
    doubts: Sequence[Doubt | None] | None = None  # for a check with demands of its own, in place of the forces' doubts
    undecided: Num = False  # whether it is required turns on inputs that may be missing
    listed: Num = True  # False leaves the check out of the results
    rows: Callable[[int], Rows] | None = None


def governing(beam: Ints, ratio: Num, required: Num = True, doubtful: Num = False, capacity: Num = 0.0) -> Ints:
    """Each beam's governing row: a failing one, or one out of scope, or the highest ratio, or the least capacity."""
    level = np.nan_to_num(ratio, nan=0.0, posinf=1e9)
    # Rounding keeps float noise from choosing between rows that are alike, as the two halves of a beam often are.
    level = np.where(level > 0, np.round(np.log1p(np.abs(level)), 9) + 1e-9, -1e-9 * np.nan_to_num(capacity))
    return largest_in_groups(level + 30.0 * required + 60.0 * doubtful + 120.0 * (required & (ratio > 1)), beam)


def texts(*choices: tuple[Num, str]) -> Num:
    """For each entry, the text of the first condition that holds, or None."""
    chosen = np.full(np.broadcast_shapes(*(np.shape(condition) for condition, _ in choices)), None, dtype=object)
    for condition, text in reversed(choices):
        chosen[np.broadcast_to(condition, chosen.shape)] = text
    return chosen


def first_text(first: Num, second: Num) -> Num:
    return np.where(has_text(first), first, second)


def only_where(condition: Num, entries: Num) -> Num:
    return np.where(condition, entries, np.array(None))


def has_text(entries: Num) -> Num:
    return np.asarray(entries, dtype=object).astype(bool)
