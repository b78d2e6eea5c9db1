"""What the readers of force tables share."""

import re
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

import numpy as np

from ...calc.analysis import AnalysisMember, Bound, Case, CaseKind, ForceTable, folded
from ...calc.arrays import Floats, Ints
from ...calc.errors import InputError
from ...calc.units import FOOT
from ..cells.table import Table

Labels = tuple[list[str], Ints]
Key = TypeVar("Key", bound=Hashable)

QUANTITIES = ("force", "moment", "force", "moment", "moment")
LONGEST_MEMBER = 2000 * FOOT


def distinct_rows(*columns: Labels) -> tuple[list[tuple[str, ...]], Ints, list[int]]:
    """The distinct rows of these columns in order of appearance, each row's index among them, and their first rows."""
    packed = np.zeros(len(columns[0][1]), np.intp)
    for names, codes in columns:
        if len(names) > 1:
            packed = packed * len(names) + codes
            if packed.max() > 1 << 31:
                packed = np.unique(packed, return_inverse=True)[1]
    heads = np.flatnonzero(np.diff(packed, prepend=-1))
    _, first, inverse = np.unique(packed[heads], return_index=True, return_inverse=True)
    order = np.argsort(first)
    rows = heads[first[order]]
    texts = [[names[code] for code in codes[rows].tolist()] for names, codes in columns]
    return (
        list(zip(*texts, strict=True)),
        np.repeat(np.argsort(order)[inverse], np.diff(heads, append=len(packed))),
        rows.tolist(),
    )


def merged(items: Sequence[Key], codes: Ints, key: Callable[[Key], Hashable]) -> tuple[list[Key], Ints]:
    """Makes one item of those with the same key, keeping the first."""
    places: dict[Hashable, int] = {}
    kept: list[Key] = []
    new = []
    for item in items:
        new.append(places.setdefault(key(item), len(places)))
        if len(places) > len(kept):
            kept.append(item)
    return kept, np.array(new, np.intp)[codes]


def filled_down(table: Table, column: int) -> Labels:
    """A column of names in which an empty cell repeats the name above."""
    names, codes = table.labels(column)
    if "" not in names:
        return names, codes
    given = codes != names.index("")
    if not given[0]:
        raise table.error(0, column, "the first row has no name; fill it in")
    return names, codes[np.maximum.accumulate(np.where(given, np.arange(len(codes)), 0))]


def named(table: Table, column: int) -> Labels:
    """A column of names that every row must have."""
    names, codes = table.labels(column)
    if "" in names:
        raise table.error(int((codes == names.index("")).argmax()), column, "the cell is empty; fill it in")
    return names, codes


def members_of(table: Table, labels: Labels) -> tuple[list[AnalysisMember], Ints]:
    keys, codes, rows = distinct_rows(labels)
    return [AnalysisMember(key, table.at(row)) for (key,), row in zip(keys, rows, strict=True)], codes


def bounded_case(name: str, kind: CaseKind, step_type: str = "", step: str = "") -> Case:
    """Takes Max or Min from the step type, or from the end of the name, where older tables put it."""
    suffix = None if step_type else re.fullmatch(r"(.*\S) (max|min)", name, re.IGNORECASE)
    word = (suffix[2] if suffix else step_type).casefold()
    bound: Bound = "max" if word == "max" else "min" if word == "min" else ""
    # "Max P" and its like are sets of forces that act together, so each is a step of its own.
    own_step = step or (step_type if word.startswith(("max", "min")) else "")
    return Case(suffix[1] if suffix else name, kind, step if bound else own_step, bound)


def signed_values(table: Table, columns: Sequence[int | None], signs: Sequence[float], strict: bool = True) -> Floats:
    """The five force columns in our signs. A strict table has no empty cells."""
    values = np.full((5, len(table)), np.nan)
    for row, (column, quantity, sign) in enumerate(zip(columns, QUANTITIES, signs, strict=True)):
        if column is not None:
            np.multiply(sign, (table.required if strict else table.numbers)(column, quantity), out=values[row])
    values += 0.0  # no negative zeros
    return values


def sound_stations(table: Table, column: int, x: Floats) -> Floats:
    if (x < -1e-6).any():
        raise table.error(int(x.argmin()), column, "a station is negative; measure stations from the member's start")
    if (x > LONGEST_MEMBER).any():
        raise table.error(int(x.argmax()), column, "the station is not plausible; check it and the column's unit")
    return np.maximum(x, 0.0)


def join_tables(tables: Sequence[ForceTable]) -> ForceTable:
    """One program's tables as one. They may hold different members, cases or stations, but not the same twice."""
    sizes = [(len(table.members), len(table.cases)) for table in tables]
    offsets = np.cumsum([(0, 0), *sizes], axis=0)
    members, member = merged(
        [member for table in tables for member in table.members],
        np.concatenate([table.member + offsets[place, 0] for place, table in enumerate(tables)]),
        lambda member: folded(member.key),
    )
    cases, case = merged(
        [case for table in tables for case in table.cases],
        np.concatenate([table.case + offsets[place, 1] for place, table in enumerate(tables)]),
        lambda case: (case.name.casefold(), case.step, case.bound),
    )
    first = tables[0]
    if len(tables) == 1:
        return ForceTable(
            first.program, first.files, members, cases, member, case, first.x, first.values, first.relative, first.side
        )
    files = tuple(dict.fromkeys(name for table in tables for name in table.files))
    x = np.concatenate([table.x for table in tables])
    source = np.repeat(np.arange(len(tables)), [len(table.x) for table in tables])
    order = np.lexsort((source, x, case, member))
    same = (np.diff(member[order]) == 0) & (np.diff(case[order]) == 0) & (np.diff(x[order]) == 0)
    # One shared station is a table cut in two at a jump. Two are the same diagram given twice.
    shared = order[1:][same & (np.diff(source[order]) != 0)]
    pairs = member[shared] * len(cases) + case[shared]
    if len(twice := shared[1:][np.diff(pairs) == 0]):
        key, name = members[member[twice[0]]].key, cases[case[twice[0]]].name
        raise InputError(f"{', '.join(files)}: member '{key}' has case '{name}' in two tables; give only one of them")
    values = np.concatenate([table.values for table in tables], axis=1)
    side = np.concatenate([np.zeros(len(table.x)) if table.side is None else table.side for table in tables])
    return ForceTable(first.program, files, members, cases, member, case, x, values, first.relative, side)
