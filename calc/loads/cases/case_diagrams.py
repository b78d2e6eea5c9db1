"""The rows of a force table as diagrams, and the diagrams of several members as one."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...analysis import MOMENT, SHEAR, ForceTable
from ...arrays import Floats, Ints, expand
from ...members import Forces
from ..diagrams import SAME_STATION, Curves

NOISE = 1e-9
# A case is held level this far beyond its own stations. Further out it is not given.
HELD = 1.0
# A piece this short is no more than the space between two stations.
SHORT_PIECE = 24.0
# Members are taken about this many rows at a time, which bounds the memory.
ROWS_AT_ONCE = 100_000
_TURNED = np.where(np.arange(5) == SHEAR, -1.0, 1.0)[:, None, None]  # the signs of a diagram end for end
_REPEATS, _AXIS = 1 << 12, 1 << 38


class CaseDiagrams(NamedTuple):
    cases: tuple[int, ...]
    x: Floats
    values: Floats  # by force, case and station
    ends_only: bool = False


class Piece(NamedTuple):
    """An analysis member laid along a beam. A member that runs the other way has `end` below `start`."""

    member: int
    start: float  # the beam's station at the member's start, which may lie beyond the beam
    end: float
    length: float  # of the member, as its own stations measure it


def member_diagrams(table: ForceTable, cuts: Mapping[int, Sequence[float]]) -> dict[int, CaseDiagrams]:
    """For each member with rows, its cases on one set of stations, which includes its `cuts`."""
    side = () if table.side is None else (table.side,)
    order = np.lexsort((*side, table.x, table.member * len(table.cases) + table.case))
    firsts = np.flatnonzero(np.diff(table.member[order], prepend=-1))
    breaks = firsts[1:][np.diff(firsts // ROWS_AT_ONCE) > 0]
    parts = (_diagrams_of(table, rows, cuts) for rows in np.split(order, breaks))
    return {number: diagram for part in parts for number, diagram in part.items()}


def _diagrams_of(table: ForceTable, order: Ints, cuts: Mapping[int, Sequence[float]]) -> dict[int, CaseDiagrams]:
    """`order` has all the rows of some members, by member, case and station."""
    member, case, x, values = table.member[order], table.case[order], table.x[order], table.values[:, order]
    for force in values:
        force[np.abs(force) < NOISE] = 0.0
    opens = (np.diff(member, prepend=-1) != 0) | (np.diff(case, prepend=-1) != 0)
    runs = np.flatnonzero(opens)  # a run is one case of one member
    sizes = np.diff(runs, append=len(x))
    first_runs = np.flatnonzero(np.diff(member[runs], prepend=-1) != 0)
    counts = np.diff(first_runs, append=len(runs))
    leader = np.repeat(first_runs, counts)

    differs = np.abs(x - x[np.arange(len(x)) - np.repeat(runs - runs[leader], sizes)]) > SAME_STATION
    irregular = np.logical_or.reduceat(np.logical_or.reduceat(differs, runs) | (sizes != sizes[leader]), first_runs)
    few = np.add.reduceat((opens | (np.diff(x, prepend=0.0) > SAME_STATION)).astype(np.intp), runs) <= 2
    bends = np.logical_or.reduceat((np.abs(values[MOMENT]) > 0) | (np.abs(values[SHEAR]) > 0), runs)
    ends_only = np.logical_or.reduceat(few & bends, first_runs) | np.logical_and.reduceat(few, first_runs)

    diagrams: dict[int, CaseDiagrams] = {}
    uneven: dict[int, list[CaseDiagrams]] = {}
    bounds, run_cases = [*runs.tolist(), len(x)], case[runs].tolist()
    about = (member[runs[first_runs]], first_runs, counts, irregular, ends_only)
    for number, first, count, is_irregular, at_ends in zip(*(array.tolist() for array in about), strict=True):
        if is_irregular or number in cuts:
            uneven[number] = [
                CaseDiagrams((run_cases[run],), x[low:high], values[:, None, low:high], at_ends)
                for run, (low, high) in enumerate(pairwise(bounds[first : first + count + 1]), first)
            ]
        else:
            block = values[:, bounds[first] : bounds[first + count]].reshape(5, count, -1)
            cases = tuple(run_cases[first : first + count])
            diagrams[number] = CaseDiagrams(cases, x[bounds[first] : bounds[first + 1]], block, at_ends)
    shapeless = [table.relative or bool(case.bound) or case.kind == "spectrum" for case in table.cases]
    extra = [cuts.get(number, ()) for number in uneven]
    return diagrams | dict(zip(uneven, resampled(list(uneven.values()), extra, shapeless), strict=True))


def _station_keys(owner: Ints, x: Floats) -> Ints:
    """Whole numbers that order sorted rows by owner, station, and turn among the repeats of a station."""
    keys = owner * _AXIS + np.rint(x / SAME_STATION).astype(np.intp) * _REPEATS
    return keys + np.minimum(np.arange(len(keys)) - np.searchsorted(keys, keys), _REPEATS - 1)


def resampled(
    groups: Sequence[Sequence[CaseDiagrams]], extra: Sequence[Sequence[float]], shapeless: Sequence[bool]
) -> list[CaseDiagrams]:
    """Each group's diagrams on the union of their stations, their peaks between stations, and the `extra` ones.

    `shapeless` marks the cases whose shear is not the slope of their moment.
    """
    if not groups:
        return []
    parts = [part for group in groups for part in group]
    curves = Curves(
        [
            Forces(("",) * len(p.cases), p.x, *p.values[:3], envelope=tuple(shapeless[case] for case in p.cases))
            for p in parts
        ]
    )
    values = np.concatenate([part.values.reshape(5, -1) for part in parts], axis=1)
    group_of = np.repeat(np.arange(len(groups)), [sum(len(part.cases) for part in group) for group in groups])
    own = _station_keys(curves.curve, curves.x)

    added = np.concatenate([curves.point_x, *(np.maximum(stations, 0.0) for stations in extra)])
    adder = np.concatenate([group_of[curves.point_curve], np.repeat(np.arange(len(groups)), [*map(len, extra)])])
    keys = [group_of[curves.curve] * _AXIS + own % _AXIS]
    keys.append(adder * _AXIS + np.rint(np.nan_to_num(added) / SAME_STATION).astype(np.intp) * _REPEATS)
    known = np.concatenate([np.ones(len(own), bool), ~np.isnan(added)])
    union, first = np.unique(np.concatenate(keys)[known], return_index=True)
    stations = np.concatenate([curves.x, added])[known][first]
    starts = np.searchsorted(union, np.arange(len(groups) + 1) * _AXIS)

    curve, place = expand(np.diff(starts), group_of)
    wanted, x = curve * _AXIS + union[place] % _AXIS, stations[place]
    before = np.maximum(np.searchsorted(own, wanted, side="right") - 1, curves.first[curve])
    after = np.minimum(before + 1, curves.last[curve])
    width = curves.x[after] - curves.x[before]
    share = np.divide(x - curves.x[before], width, out=np.zeros(len(x)), where=width > 0).clip(0.0, 1.0)
    between = (own[before] // _REPEATS != wanted // _REPEATS) & (share > 0)
    result = values[:, before]
    result[:, between] += share[between] * (values[:, after[between]] - result[:, between])
    result[MOMENT, between] = curves.moment_at(curve[between], x[between])
    result[:, (x < curves.x[curves.first[curve]] - HELD) | (x > curves.x[curves.last[curve]] + HELD)] = np.nan

    diagrams, done = [], 0
    for group, (low, high) in zip(groups, pairwise(starts.tolist()), strict=True):
        cases = tuple(case for part in group for case in part.cases)
        block = result[:, done : (done := done + len(cases) * (high - low))].reshape(5, len(cases), -1)
        diagrams.append(CaseDiagrams(cases, stations[low:high], block, any(part.ends_only for part in group)))
    return diagrams


def _laid(diagram: CaseDiagrams, piece: Piece, length: float, cut: bool) -> tuple[Floats, Floats]:
    x, values = diagram.x, diagram.values
    if piece.start or piece.end != piece.length:
        x = x * ((piece.end - piece.start) / piece.length) + piece.start
    if piece.end < piece.start:
        x, values = x[::-1], values[:, :, ::-1] * _TURNED
    if cut and (x[0] < 0 or x[-1] > length):
        # At a jump on the cut, the row beyond the cut belongs to the next beam.
        low = max(int(np.searchsorted(x, 2 * SAME_STATION)) - 1, 0)
        high = int(np.searchsorted(x, length - 2 * SAME_STATION)) + 1
        x, values = x[low:high].clip(0.0, length), values[:, :, low:high]
    return x, values


def joined(diagrams: Mapping[int, CaseDiagrams], pieces: Sequence[Piece], length: float, cut: bool) -> CaseDiagrams:
    """The diagram of a beam, from pieces in order along it. Cases that some piece lacks are NaN there."""
    parts = [diagrams[piece.member] for piece in pieces]
    if len(parts) == 1:
        return CaseDiagrams(parts[0].cases, *_laid(parts[0], pieces[0], length, cut), parts[0].ends_only)
    cases = parts[0].cases
    if any(part.cases != cases for part in parts):
        cases = tuple(sorted({case for part in parts for case in part.cases}))
        parts = [_with_cases(part, cases) for part in parts]
    stations, values = zip(*(_laid(*pair, length, cut) for pair in zip(parts, pieces, strict=True)), strict=True)
    ends_only = all(part.ends_only for part in parts) or any(
        part.ends_only and abs(piece.end - piece.start) > SHORT_PIECE for part, piece in zip(parts, pieces, strict=True)
    )
    return CaseDiagrams(
        cases, np.maximum.accumulate(np.concatenate(stations)), np.concatenate(values, axis=2), ends_only
    )


def _with_cases(diagram: CaseDiagrams, cases: tuple[int, ...]) -> CaseDiagrams:
    values = np.full((5, len(cases), len(diagram.x)), np.nan)
    values[:, [cases.index(case) for case in diagram.cases]] = diagram.values
    return diagram._replace(cases=cases, values=values)


def together(sets: Sequence[Forces]) -> Forces:
    """Several sets of finished cases for one beam as one set."""
    if len(sets) == 1:
        return sets[0]
    envelope = tuple(flag for forces in sets for flag in forces.envelope or (False,) * len(forces.cases))
    parts, count = [], 0
    for forces in sets:
        values = np.stack([forces.compression, forces.moment, forces.shear, forces.shear, forces.shear])
        parts.append(CaseDiagrams(tuple(range(count, count := count + len(forces.cases))), forces.x, values))
    (union,) = resampled([parts], [()], envelope)

    def peaks(arrays: list[Floats | None]) -> Floats | None:
        filled = [np.full(len(f.cases), np.nan) if a is None else a for f, a in zip(sets, arrays, strict=True)]
        return None if all(array is None for array in arrays) else np.concatenate(filled)

    return Forces(
        tuple(case for forces in sets for case in forces.cases),
        union.x,
        *union.values[:3],
        weak_moment=peaks([forces.weak_moment for forces in sets]),
        torsion=peaks([forces.torsion for forces in sets]),
        envelope=envelope if any(envelope) else (),
        ends_only=any(forces.ends_only for forces in sets),
        doubts=tuple(dict.fromkeys(doubt for forces in sets for doubt in forces.doubts)),
    )
