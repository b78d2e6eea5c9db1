"""Which things are near which, in three dimensions, in time that grows with their number."""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Ints, starts_of

Flags = NDArray[np.bool_]


def limit(inches: float) -> float:
    """A little over a round figure. Models are full of round figures, and rounding errors must not decide them."""
    return inches + 0.0137


def ranges(first: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For each n, the numbers from first[n] on, counts[n] of them: (n, number) for them all."""
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, first[owner] + np.arange(len(owner)) - starts_of(counts)[owner]


def rows_of(*columns: NDArray) -> "zip[tuple]":
    """Columns as rows of plain numbers, which Python loops read far faster than numpy's."""
    return zip(*(column.tolist() for column in columns), strict=True)
