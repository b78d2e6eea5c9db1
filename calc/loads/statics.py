"""Moments, shears and reactions of a straight beam of one stiffness on rigid supports, with or without cantilevers.

Loads act downwards, sagging is positive and shear is the moment's slope. Any number of load cases are solved at once,
and each span's loads apart from the others', so that a caller can pattern them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints

_SHARES = np.linspace(0.0, 1.0, 13)[1:-1]
# Stations closer than this are one.
CLOSE = 0.01


class ContinuousBeam(NamedTuple):
    ends: tuple[float, ...]  # of its spans, ascending: the supports and the tips of cantilevers
    supports: tuple[float, ...]  # a lone support is fixed
    splices: tuple[float, ...] = ()  # which may or may not carry moment


class Loads(NamedTuple):
    """What lies beyond the member's ends acts at them."""

    points: Floats  # rows of the station, then the force in each case
    lines: Floats  # rows of the start and the end, the load at the start in each case, then that at the end


class Solution(NamedTuple):
    """The first axis is the way of solving, the second the loaded span and the third the case."""

    ways: tuple[str, ...]  # "simple" first, then "continuous" and "hinged" where they differ from it
    x: Floats  # repeats at point loads and supports
    span: Ints  # of each station
    moment: Floats
    shear: Floats
    reactions: Floats  # the last axis is the support


def load_patterns(spans: int) -> list[tuple[str, Floats]]:
    """The spans that a movable load may stand on: all, alternate ones, and each pair of neighbours with the rest."""
    number = np.arange(spans)
    patterns = [("", np.ones(spans))]
    if spans > 1:
        patterns += [(", odd spans", 1.0 * (number % 2 == 0)), (", even spans", 1.0 * (number % 2 == 1))]
    for i in range(spans - 1) if spans > 2 else ():
        patterns.append(
            (f", spans {i + 1} and {i + 2}", 1.0 * (np.where(number <= i, i - number, number - i - 1) % 2 == 0))
        )
    return patterns


def solve(member: ContinuousBeam, loads: Loads, also: Sequence[float] = ()) -> Solution:
    """`also` are stations to report besides the twelfth points of each span and the places where the load changes."""
    ends, supports = np.array(member.ends), np.array(member.supports)
    points, lines = _within(loads, member.ends[0], member.ends[-1])
    at_support = np.abs(points[:, :1] - supports) <= CLOSE
    direct = at_support.any(axis=1)
    x, span, jump = _stations(member, points[~direct, 0], [*lines[:, :2].ravel().tolist(), *member.splices, *also])
    load, lever = _accumulated(x, span, jump, points[~direct], lines, len(ends) - 1)

    # The moment is a straight line in each span, less the moment of the loads to the left.
    first, last = (
        np.searchsorted(span, np.arange(len(ends) - 1)),
        np.searchsorted(span, np.arange(len(ends) - 1), "right") - 1,
    )
    share = (x - ends[span]) / np.diff(ends)[span]
    slope = 1 / np.diff(ends)
    ways, moments, shears, reactions = [], [], [], []
    for way, (left, right) in _closing_lines(member, x, span, share, load, lever, first, last):
        rise = (right - left) * slope
        ways.append(way)
        moments.append(left[..., span] + (right - left)[..., span] * share - lever)
        shears.append(rise[..., span] - load)
        steps = np.diff(np.concatenate([np.zeros_like(load[..., :1]), rise, load[..., -1:]], axis=-1))
        reactions.append(steps[..., np.searchsorted(ends, supports)])
    found = np.array(reactions)
    for row in np.flatnonzero(direct):
        support = at_support[row].argmax()
        found[:, min(np.searchsorted(ends, supports[support]), len(ends) - 2), :, support] += points[row, 1:]
    return Solution(tuple(ways), x, span, np.array(moments), np.array(shears), found)


def peaks(x: Floats, moment: Floats, shear: Floats) -> list[float]:
    """For rows of diagrams, the stations of zero shear that lie between reported stations and above their moments."""
    row, i = np.nonzero((shear[:, :-1] > 0) & (shear[:, 1:] < 0) & (x[1:] > x[:-1]))
    before, after, length = shear[row, i], shear[row, i + 1], x[i + 1] - x[i]
    reach = before / (before - after) * length
    gain = moment[row, i] + before * reach / 2 - np.maximum(moment[row, i], moment[row, i + 1])
    return sorted(set((x[i] + reach)[gain > 1e-4 * np.abs(moment).max(initial=0)].round(2).tolist()))


def _within(loads: Loads, low: float, high: float) -> tuple[Floats, Floats]:
    points, lines = loads
    cases = points.shape[1] - 1
    if len(lines) and (lines[:, 0].min() < low or lines[:, 1].max() > high):
        start, end, at_start, at_end = lines[:, :1], lines[:, 1:2], lines[:, 2 : 2 + cases], lines[:, 2 + cases :]
        cuts = [start, np.clip(low, start, end), np.clip(high, start, end), end]
        w = [at_start + (at_end - at_start) * (cut - start) / (end - start) for cut in cuts]
        outside = [((w[n] + w[n + 1]) / 2 * (cuts[n + 1] - cuts[n])).sum(axis=0) for n in (0, 2)]
        points = np.vstack([points, [low, *outside[0]], [high, *outside[1]]])
        lines = np.hstack([cuts[1], cuts[2], w[1], w[2]])[(cuts[2] > cuts[1])[:, 0]]
    points = points[points[:, 1:].any(axis=1)]
    points[:, 0] = np.minimum(np.maximum(points[:, 0], low), high)
    return points, lines


def _stations(member: ContinuousBeam, points: Floats, others: list[float]) -> tuple[Floats, Ints, Ints]:
    """The stations, the span of each, and the interval of no length in which each point load acts."""
    stations: list[float] = []
    spans: list[int] = []
    jumps = np.zeros(len(points), np.intp)
    loaded = sorted(zip(points.tolist(), range(len(points)), strict=True))
    for number, (start, end) in enumerate(zip(member.ends, member.ends[1:], strict=False)):
        own = [(x, row) for x, row in loaded if start <= x <= end]
        exact = sorted({start, end, *(x for x, _ in own)})
        wanted = sorted(x for x in (*others, *(start + (end - start) * _SHARES).tolist()) if start < x < end)
        kept = [x for x, before in zip(wanted, [start, *wanted], strict=False) if x - before > CLOSE]
        merged = sorted([*exact, *{x for x, _ in own}, *(x for x in kept if min(abs(x - y) for y in exact) > CLOSE)])
        for x, row in own:
            jumps[row] = len(stations) + merged.index(x)
        stations += merged
        spans += [number] * len(merged)
    return np.array(stations), np.array(spans), jumps


def _accumulated(x: Floats, span: Ints, jump: Ints, points: Floats, lines: Floats, spans: int) -> tuple[Floats, Floats]:
    """The load to the left of each station and its moment about the station, by (loaded span, case, station)."""
    cases, h = points.shape[1] - 1, x[1:] - x[:-1]
    start, end = lines[:, :1], lines[:, 1:2]
    middle = x[:-1] + h / 2
    on = (start < middle) & (middle < end)
    at_start, gradient = lines[:, 2 : 2 + cases], (lines[:, 2 + cases :] - lines[:, 2 : 2 + cases]) / (end - start)
    rate = gradient.T @ on
    w = at_start.T @ on + gradient.T @ (on * (middle - start))
    force = w * h
    np.add.at(force.T, jump, points[:, 1:])
    own = (span[:-1] == np.arange(spans)[:, None])[:, None, :]
    load, lever = np.zeros((2, spans, cases, len(x)))
    np.cumsum(force * own, axis=-1, out=load[..., 1:])
    np.cumsum(load[..., :-1] * h + (w / 2 - rate * h / 12) * h**2 * own, axis=-1, out=lever[..., 1:])
    return load, lever


def _closing_lines(
    member: ContinuousBeam, x: Floats, span: Ints, share: Floats, load: Floats, lever: Floats, first: Ints, last: Ints
) -> list[tuple[str, tuple[Floats, Floats]]]:
    """For each way of solving, the value of the straight line at the left and the right end of each span."""
    ends, supports = member.ends, member.supports
    left, right = lever[..., first], lever[..., last]
    leads, trails = ends[0] < supports[0], ends[-1] > supports[-1]
    if leads:
        right[..., 0] = 0.0
    if trails:
        left[..., -1] = right[..., -1] - load[..., -1] * (ends[-1] - ends[-2])
    if len(supports) == 1 or len(ends) == 2:
        return [("simple", (left, right))]
    # A cantilever bends the span behind it, unless it is a separate piece that may not be fixed to that span.
    apart = left.copy(), right.copy()
    for present, tip, back, root in ((leads, (right, 0), (left, 1), 0), (trails, (left, -1), (right, -2), -1)):
        if present:
            back[0][..., back[1]] = tip[0][..., tip[1]]
            if all(abs(splice - supports[root]) > CLOSE for splice in member.splices):
                apart[root][..., back[1]] = tip[0][..., tip[1]]
    ways = [("simple", apart)]
    inner = np.searchsorted(ends, supports[1:-1])
    if not len(inner):
        return ways if np.array_equal(apart, (left, right)) else [*ways, ("continuous", (left, right))]

    moment = left[..., span] + (right - left)[..., span] * share - lever
    shear = ((right - left) / np.diff(ends))[..., span] - load
    before, after = span == inner[:, None] - 1, span == inner[:, None]
    unit = before * share + after * (1 - share)
    unit_shear = (1.0 * before - after) / np.diff(ends)[span]
    hinges = [int(np.abs(x - splice).argmin()) for splice in member.splices if supports[0] < splice < supports[-1]]
    for way, released in (("continuous", []), ("hinged", hinges))[: 1 + bool(hinges)]:
        found = _support_moments(x, unit, unit_shear, moment, shear, released)
        if found is not None:
            lifted = left.copy(), right.copy()
            lifted[0][..., inner] += found
            lifted[1][..., inner - 1] += found
            ways.append((way, lifted))
    return ways


def _support_moments(
    x: Floats, unit: Floats, unit_shear: Floats, moment: Floats, shear: Floats, hinges: list[int]
) -> Floats | None:
    """By least work, with no moment at the hinges. None if hinges there would make a mechanism."""
    h = np.diff(x)
    # The trapezoid rule with its end corrections, which is exact for cubics.
    weight = (np.append(h, 0) + np.append(0, h)) / 2
    correction = (np.append(h, 0) ** 2 - np.append(0, h) ** 2) / 12
    on_moment, on_shear = (unit * weight + unit_shear * correction).T, (unit * correction).T
    flexibility, rotation = unit @ on_moment + unit_shear @ on_shear, moment @ on_moment + shear @ on_shear
    ties = unit[:, hinges]
    if hinges and np.linalg.matrix_rank(ties, tol=1e-6) < len(hinges):
        return None
    matrix = np.block([[flexibility, ties], [ties.T, np.zeros((len(hinges), len(hinges)))]])
    return -(np.concatenate([rotation, moment[..., hinges]], axis=-1) @ np.linalg.inv(matrix))[..., : len(unit)]
