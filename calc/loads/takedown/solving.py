"""From a run's loads to its design forces, its service moments and its reactions."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints
from ...base import Method
from ...members import Forces
from ..combinations import LIFTING, factored
from ..statics import ContinuousBeam, Loads, Solution, load_patterns, peaks, solve
from .cases import BALANCE, COUNT, DEAD, LIVE, MOVABLE, SERVICE, TURNED

# A support pulled up by more than this, under LIFTING, lifts what carries it.
UPLIFT = 0.5


class Solved(NamedTuple):
    span: Ints  # of each station
    design: Forces
    service: tuple[Forces, ...]
    directions: tuple[int, ...]  # the service entry that has every span loaded, for each way that the deck may span
    reactions: Floats  # (support, case): the worst of the ways of solving, with movable loads where they hurt most
    lifts: list[bool]


class _CaseWeights(NamedTuple):
    """Weights on (way, loaded span, case), flattened: a row for each design case, then for each service case."""

    names: tuple[str, ...]
    weights: Floats


@lru_cache(maxsize=256)
def _recipe(ways: tuple[str, ...], spans: int, turned: bool, method: Method) -> _CaseWeights:
    names, design, service = [], [], []
    for way, way_name in enumerate(ways):
        for offset in (0, TURNED)[: 1 + turned]:
            label = (f", {way_name}" if way else "") + (", deck spanning the other way" if offset else "")
            for where, loaded in load_patterns(spans):
                unit = np.zeros((len(SERVICE), len(ways), spans, COUNT))
                for case in range(len(SERVICE)):
                    unit[case, way, :, offset + case] = loaded if MOVABLE[case] else 1.0
                service += list(unit)
                cases = factored(method, unit[DEAD], unit[LIVE], patterned=bool(where))
                names += [name + label + where for name in cases]
                design += cases.values()
    return _CaseWeights(tuple(names), np.array(design + service).reshape(len(design) + len(service), -1))


def solved(member: ContinuousBeam, loads: Loads, turned: bool, method: Method, live: tuple[float, ...] = ()) -> Solved:
    """`turned` says whether the loads differ with the deck spanning the other way.

    `live` is a factor on each span's live load, which leaves the reactions as they are.
    """
    solution = solve(member, loads)
    names, weights = _recipe(solution.ways, len(member.ends) - 1, turned, method)
    count = len(names)
    if live:
        by_span = np.where(np.isin(np.arange(COUNT), [LIVE, TURNED + LIVE]), np.array(live)[:, None], 1.0)
        weights = weights * np.tile(by_span.ravel(), len(solution.ways))

    def combined(found: Solution) -> tuple[Floats, Floats]:
        return weights @ found.moment.reshape(-1, len(found.x)), weights @ found.shear.reshape(-1, len(found.x))

    moment, shear = combined(solution)
    if more := _highest_peaks(solution, moment[:count], shear[:count]):
        solution = solve(member, loads, more)
        moment, shear = combined(solution)
    nothing = np.zeros_like(moment)

    def forces(cases: tuple[str, ...], first: int) -> Forces:
        rows = slice(first, first + len(cases))
        return Forces(cases, solution.x, nothing[rows], moment[rows], shear[rows], "inferred")

    service = tuple(forces(SERVICE, first) for first in range(count, len(weights), len(SERVICE)))
    directions = (0, len(load_patterns(len(member.ends) - 1)))[: 1 + turned]
    return Solved(solution.span, forces(names, 0), service, directions, *_reactions(solution.reactions))


def _highest_peaks(solution: Solution, moment: Floats, shear: Floats) -> list[float]:
    """Those of the case that sags most in each span."""
    firsts = np.flatnonzero(solution.span[1:] != solution.span[:-1]) + 1
    rows = np.maximum.reduceat(moment, np.append(0, firsts), axis=1).argmax(axis=0)
    return peaks(solution.x, moment[rows], shear[rows])


def _reactions(by_way: Floats) -> tuple[Floats, list[bool]]:
    if by_way.shape[:2] == (1, 1):
        return by_way[0, 0].T, [False] * by_way.shape[-1]
    total = by_way.sum(axis=1)
    most = np.where(MOVABLE[:, None], np.maximum(by_way, 0).sum(axis=1), total).max(axis=0)
    most[BALANCE:] = total[0, BALANCE:]
    dead, live = [DEAD, TURNED + DEAD], [LIVE, TURNED + LIVE]
    least = LIFTING.of(total[:, dead], np.minimum(by_way[:, :, live], 0).sum(axis=1))
    return most.T, (least.min(axis=(0, 1)) < -UPLIFT).tolist()


def cut_to_beam(forces: Forces, kept: Flags, start: float, end: float, length: float, stretch: float) -> Forces:
    """The part of a run's diagrams from `start` to `end`, on a beam of this length.

    `stretch` is how much longer the beam's stated span is than its framing's: the same loads per length act on it.
    """
    x = (forces.x[kept] - start) * (length / (end - start)) + 0.0
    way = 1 if end > start else -1
    moment, shear = forces.moment[:, kept] * stretch**2, forces.shear[:, kept] * (stretch * way)
    return replace(
        forces, x=x[::way], compression=np.zeros_like(moment), moment=moment[:, ::way], shear=shear[:, ::way]
    )
