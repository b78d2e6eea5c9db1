"""Finds the plan rotations and shifts that lay an analysis model on the physical one.

Directions suggest rotations. For each, pairs of member ends vote for shifts in plan. Each shift is then tried at
every height, and scores one for each beam end that meets a member end pointing the same way.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ..arrays import Floats, Ints
from ..base import Point3
from ..geometry.neighbours import ranges

SAME_WAY = math.cos(math.radians(3))
SAME_TURN = math.radians(0.25)
SAME_HEIGHT = 12.0
# Two models with one datum differ by no more than this, as from top of steel to top of slab.
SAME_DATUM = 2 * SAME_HEIGHT
LEVEL_STEP = 3.0
MAX_VOTES = 150_000
MAX_TRIED = 16
MAX_HEIGHTS = 12
_ROW = 1 << 31


class Transform(NamedTuple):
    """Analysis to model: reverse y if mirrored, turn about the analysis origin, then shift."""

    rotation: float = 0.0
    shift: Point3 = (0.0, 0.0, 0.0)
    mirror: bool = False

    def apply(self, points: Floats) -> Floats:
        plan = (points[..., 0] + (-1j if self.mirror else 1j) * points[..., 1]) * np.exp(1j * self.rotation)
        return np.stack([plan.real, plan.imag, points[..., 2]], axis=-1) + self.shift


def same_turn(one: float, other: float) -> bool:
    return abs(math.remainder(one - other, math.tau)) <= SAME_TURN


class Fit(NamedTuple):
    score: float
    transform: Transform


class PlanEnds:
    """Member ends in plan, as complex numbers, each once however many floors repeat it."""

    def __init__(self, lines: Floats) -> None:
        plan = lines[..., 0] + 1j * lines[..., 1]
        inward = (plan[:, ::-1] - plan).ravel()
        points, heights = plan.ravel(), lines[..., 2].ravel()
        keys = np.rint([points.real, points.imag, np.angle(inward, deg=True) % 360]).astype(np.int64)
        order = np.lexsort(keys)
        opens = np.append(True, np.diff(keys[:, order], axis=1).any(axis=0))
        self.count = len(points)
        self.points, self.ways = points[order[opens]], np.exp(1j * np.angle(inward[order[opens]]))
        _, level = np.unique(np.rint(heights / LEVEL_STEP), return_inverse=True)
        self.levels = np.bincount(level, heights) / np.bincount(level)
        self.on_level = np.zeros((len(self.points), len(self.levels)), np.float32)
        self.on_level[np.cumsum(opens) - 1, level[order]] = 1
        angles, same = np.unique(np.round(np.angle(inward) % math.pi, 5), return_inverse=True)
        lengths = np.bincount(same, np.abs(inward)).astype(np.float64)
        common = np.argsort(-lengths, kind="stable")[:200]
        self.angles, self.lengths = angles[common], lengths[common]

    @cached_property
    def _outline(self) -> shapely.Geometry:
        return shapely.MultiPoint(np.c_[self.points.real, self.points.imag]).convex_hull.buffer(SAME_DATUM)

    def beyond(self, other: "PlanEnds", turn: complex, shift: complex, rise: float) -> float:
        """How many of these ends, once moved, lie outside the other model's outline or heights."""
        points, levels = self.points * turn + shift, self.levels + rise
        in_plan = shapely.contains_xy(other._outline, points.real, points.imag)
        in_height = (levels >= other.levels[0] - SAME_DATUM) & (levels <= other.levels[-1] + SAME_DATUM)
        return float(self.on_level.sum() - self.on_level[in_plan][:, in_height].sum())


def _cells(points: NDArray[np.complex128], size: float) -> Ints:
    return np.floor(points.real / size).astype(np.int64) * _ROW + np.floor(points.imag / size).astype(np.int64)


def _sample(points: NDArray[np.complex128], size: int) -> Ints:
    """Half are outermost ends, since those inside a regular grid vote equally for every shift by whole bays."""
    if len(points) <= size:
        return np.arange(len(points))
    ways = np.exp(1j * (np.arange(8) + 0.3) * math.tau / 8)
    outermost = [np.argpartition((points * way).real, size // 16)[: size // 16] for way in ways]
    return np.unique(np.concatenate([*outermost, np.random.default_rng(0).permutation(len(points))[: size // 2]]))


def _peaks(values: Floats, weights: Floats, width: float, most: int) -> list[tuple[float, float]]:
    """The heaviest clusters of values: each one's weight, and its heaviest value."""
    order = np.argsort(values, kind="stable")
    values, weights = values[order], weights[order]
    low, high = np.searchsorted(values, values - width), np.searchsorted(values, values + width, side="right")
    running = np.append(0.0, np.cumsum(weights))
    totals, peaks = running[high] - running[low], []
    while len(peaks) < most and totals.max(initial=0.0) > 0:
        best = int(totals.argmax())
        value = float(values[low[best] + weights[low[best] : high[best]].argmax()])
        peaks.append((float(totals[best]), value))
        totals[np.abs(values - values[best]) <= 2 * width] = 0
    return peaks


class PlacingSearch:
    def __init__(self, beams: Floats, members: Floats, tolerance: float, mirror: bool = False) -> None:
        self.model, self.analysis = PlanEnds(beams), PlanEnds(Transform(mirror=mirror).apply(members))
        self.tolerance, self.mirror = tolerance, mirror
        self.possible = min(self.model.count, self.analysis.count)
        # Each analysis end is filed in the four cells that can hold a point within the tolerance of it.
        corners = tolerance * np.array([-1 - 1j, -1 + 1j, 1 - 1j, 1 + 1j])
        cells = _cells((self.analysis.points[:, None] + corners).ravel(), 2 * tolerance)
        order = np.argsort(cells, kind="stable")
        self._cells, self._filed = cells[order], order // 4

    def rotations(self) -> list[float]:
        turns = (self.model.angles[:, None] - self.analysis.angles + 2 * SAME_TURN) % math.pi - 2 * SAME_TURN
        peaks = _peaks(turns.ravel(), np.outer(self.model.lengths, self.analysis.lengths).ravel(), SAME_TURN, 6)
        return [turn + half for _, turn in peaks for half in (0.0, math.pi)]

    def plan_shifts(self, rotations: Sequence[float]) -> list[tuple[float, complex]]:
        """The rotations and shifts with the most votes."""
        voted = sorted((vote for rotation in rotations for vote in self._votes(rotation)), key=lambda vote: -vote[0])
        return [(rotation, shift) for count, rotation, shift in voted[:MAX_TRIED] if count >= voted[0][0] / 2]

    def _votes(self, rotation: float) -> list[tuple[int, float, complex]]:
        turn, model, analysis = np.exp(1j * rotation), self.model, self.analysis
        # The smaller model is sampled, since all of it may lie within the larger.
        few, many = sorted((len(model.points), len(analysis.points)))
        sample = _sample((model if len(model.points) == few else analysis).points, max(MAX_VOTES // many, 48))
        ours, theirs = (sample, slice(None)) if len(model.points) == few else (slice(None), sample)
        agree = (model.ways[ours, None] * np.conj(analysis.ways[theirs] * turn)).real > SAME_WAY
        one, other = np.nonzero(agree)
        shifts = model.points[ours][one] - analysis.points[theirs][other] * turn
        filed = _cells(shifts, self.tolerance)
        cells, counts = np.unique(filed, return_counts=True)
        block = np.array([0, 1, _ROW, _ROW + 1])
        corners, owner = np.unique((cells[:, None] - block).ravel(), return_inverse=True)
        totals = np.bincount(owner, np.repeat(counts, 4))
        votes: list[tuple[int, float, complex]] = []
        for best in np.argsort(-totals, kind="stable")[:40].tolist():
            inside = shifts[np.logical_or.reduce([filed == cell for cell in corners[best] + block])]
            shift = complex(np.median(inside.real), np.median(inside.imag))
            if all(abs(shift - earlier) > 2 * self.tolerance for _, _, earlier in votes):
                votes.append((int(totals[best]), rotation, shift))
            if len(votes) == 6 or totals[best] < votes[0][0] / 2:
                break
        return votes

    def _pairs(self, rotation: float, shift: complex) -> tuple[Ints, Ints]:
        """The beam ends and member ends that meet in plan."""
        back = np.exp(-1j * rotation)
        points = (self.model.points - shift) * back
        cells = _cells(points, 2 * self.tolerance)
        low = np.searchsorted(self._cells, cells)
        ours, filed = ranges(low, np.searchsorted(self._cells, cells, side="right") - low)
        theirs = self._filed[filed]
        meet = np.abs(points[ours] - self.analysis.points[theirs]) <= self.tolerance
        meet &= (self.model.ways[ours] * back * np.conj(self.analysis.ways[theirs])).real > SAME_WAY
        return ours[meet], theirs[meet]

    def refined(self, rotation: float, shift: complex, turn_too: bool) -> tuple[float, complex]:
        """The best fit to the ends that meet, leaving out those that meet worst."""
        for _ in range(2):
            ours, theirs = self._pairs(rotation, shift)
            if not len(ours):
                break
            here, there = self.model.points[ours], self.analysis.points[theirs]
            miss = np.abs(here - there * np.exp(1j * rotation) - shift)
            close = miss <= 2 * np.median(miss) + 0.01
            spread = np.sum((here[close] - here[close].mean()) * np.conj(there[close] - there[close].mean()))
            if turn_too and abs(spread) > 1:
                rotation += float(np.angle(spread * np.exp(-1j * rotation)))
            shifts = here - there * np.exp(1j * rotation)
            shift = complex(np.median(shifts.real), np.median(shifts.imag))
        return rotation, shift

    def fits(self, rotation: float, shift: complex, height: float | None, likely: Sequence[float]) -> list[Fit]:
        """The score at the stated height, or else at the best few heights and at the `likely` ones."""
        ours, theirs = self._pairs(rotation, shift)
        if not len(ours):
            return []
        firsts = np.flatnonzero(np.diff(ours, prepend=-1))
        found = np.maximum.reduceat(self.analysis.on_level[theirs], firsts)
        counts = (self.model.on_level[ours[firsts]].T @ found).ravel().astype(np.float64)
        rises = (self.model.levels[:, None] - self.analysis.levels).ravel()[counts > 0]
        counts = counts[counts > 0]
        peaks = _peaks(rises, counts, SAME_HEIGHT, MAX_HEIGHTS) if height is None else []
        # Equal floors tie at many heights, and the common datum must not be lost among them.
        for wanted in likely if height is None else [height]:
            if all(abs(rise - wanted) > SAME_DATUM for _, rise in peaks):
                near = np.abs(rises - wanted) <= SAME_DATUM
                peaks += _peaks(rises[near], counts[near], SAME_HEIGHT, 1)
        return [
            Fit(score, Transform(rotation, (shift.real, shift.imag, rise if height is None else height), self.mirror))
            for score, rise in peaks
        ]

    def beyond(self, transform: Transform) -> tuple[float, float]:
        """How many ends of each model stick out of the other."""
        turn, shift, rise = np.exp(1j * transform.rotation), complex(*transform.shift[:2]), transform.shift[2]
        return (
            self.model.beyond(self.analysis, 1 / turn, -shift / turn, -rise),
            self.analysis.beyond(self.model, turn, shift, rise),
        )
