"""Small tools for working on many members at once."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, ParamSpec, Self, cast, dataclass_transform

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
Texts = NDArray[np.object_]  # each entry is a str or None
# One value that stands for all, or an array of them.
Num = float | Floats
Flag = bool | Flags
Text = str | Texts | None

_Inputs = ParamSpec("_Inputs")


def elementwise(equation: Callable[_Inputs, Num]) -> Callable[_Inputs, Floats]:
    """Tells the type checker that this gives an array, as it does in the checks. From floats it still gives a float."""
    return cast("Callable[_Inputs, Floats]", equation)


@dataclass_transform(kw_only_default=True, eq_default=False)
class Columns:
    """Equal-length arrays, declared like a dataclass's fields. Chosen rows are gathered only when read."""

    names: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls.names = (*cls.names, *cls.__annotations__)

    def __init__(self, **columns: NDArray[Any]) -> None:
        if odd := columns.keys() ^ self.names:
            raise TypeError(f"{type(self).__name__} lacks, or does not declare: {', '.join(sorted(odd))}")
        self._columns = columns
        self._rows: Ints | None = None

    if not TYPE_CHECKING:  # so that a misspelt column is a type error

        def __getattr__(self, name: str) -> NDArray[Any]:
            if name.startswith("_") or name not in self._columns:
                raise AttributeError(name)
            column = self._columns[name] if self._rows is None else self._columns[name][self._rows]
            setattr(self, name, column)
            return column

    def take(self, rows: Ints) -> Self:
        taken = object.__new__(type(self))
        taken._columns, taken._rows = self._columns, rows if self._rows is None else self._rows[rows]
        return taken

    def replace(self, **columns: NDArray[Any]) -> Self:
        """The same table with some whole columns replaced."""
        replaced = type(self)(**self._columns | columns)
        replaced._rows = self._rows
        return replaced


def columns_of(records: Sequence[Any], names: Sequence[str]) -> dict[str, NDArray[Any]]:
    """An array for each named attribute. Records that are one object, as sections often are, are read once."""
    numbers: dict[int, int] = {}
    index = np.array([numbers.setdefault(id(record), len(numbers)) for record in records], dtype=np.intp)
    distinct = list({id(record): record for record in records}.values())
    return {name: np.array([getattr(record, name) for record in distinct])[index] for name in names}


def padded(lists: Sequence[Sequence[float]]) -> Floats:
    """A row for each list, as long as the longest and filled out with NaN."""
    table = np.full((len(lists), max(map(len, lists), default=0)), np.nan)
    for row, values in zip(table, lists, strict=True) if table.size else ():
        row[: len(values)] = values
    return table


def starts_of(counts: Ints) -> Ints:
    return np.cumsum(counts) - counts


def ranges(first: Ints, counts: Ints) -> tuple[Ints, Ints]:
    """For each n, the numbers from first[n] on, counts[n] of them: (n, number) for them all."""
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, first[owner] + np.arange(len(owner)) - starts_of(counts)[owner]


def expand(counts: Ints, parents: Ints) -> tuple[Ints, Ints]:
    """Pair each entry of `parents` with each child of that parent, where parent i has `counts[i]` children.

    Returns the position in `parents` and the child's number, children being numbered through all parents in order.
    """
    own = counts[parents]
    position = np.repeat(np.arange(len(parents)), own)
    return position, np.arange(len(position)) + np.repeat(starts_of(counts)[parents] - starts_of(own), own)


def rows_of(*columns: NDArray[np.generic]) -> Iterator[tuple]:
    """Columns as rows of plain numbers, which Python loops read far faster than numpy's."""
    return zip(*(column.tolist() for column in columns), strict=True)


def largest_in_groups(key: Floats, group: Ints) -> Ints:
    """The index of each group's first largest key. Groups ascend from 0 and none is empty; NaN ranks last."""
    key = np.where(np.isnan(key), -np.inf, key)
    starts = np.flatnonzero(np.diff(group, prepend=-1))
    at_peak = key == np.maximum.reduceat(key, starts)[group]
    return np.minimum.reduceat(np.where(at_peak, np.arange(len(key)), len(key)), starts)


def largest_that_holds(holds: Callable[[Floats], Flags], upper: Floats, steps: int = 36) -> Floats:
    """By bisection, the largest value in [0, upper] for which a test holds. It errs low, so on the safe side."""
    low, high = np.zeros_like(upper, dtype=float), np.asarray(upper, dtype=float)
    for _ in range(steps if high.size else 0):
        middle = (low + high) / 2
        good = holds(middle)
        low, high = np.where(good, middle, low), np.where(good, high, middle)
    return low


def plain(values: Num, figures: int = 8) -> list[Any]:
    """Floats for results: rounded, so that they do not vary with the order of a batch, and None if not finite."""
    values = np.asarray(values, dtype=float)
    finite = np.isfinite(values)
    size = np.abs(values, where=finite, out=np.zeros_like(values))
    scale = 10.0 ** np.clip(figures - 1 - np.floor(np.log10(np.maximum(size, 1e-9))), 0, 12)
    # Equal figures share one float, which saves much of a large building's memory.
    distinct, places = np.unique(np.round(values * scale) / scale + 0.0, return_inverse=True)
    rounded = np.where(np.isfinite(distinct), distinct, np.array(None))
    return rounded[places.ravel()].reshape(values.shape).tolist()
