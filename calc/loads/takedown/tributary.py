"""The share of each panel that each of its supports takes: strips of deck, each a simple span or a cantilever."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Flags, Floats, Ints
from ...framing.deck_direction import only_way
from ...geometry import cross, dot, left_of, nearest_pairs, turned
from ...geometry.strips import cut_strips
from ...units import FOOT
from .panels import FREE, Panels, directions

# In choosing a direction, a cantilever counts as a span this many times as long, and no support as this span.
CANTILEVER = 3.0
UNSUPPORTED = 100 * FOOT


class Shares(NamedTuple):
    """Widths of floor along supports, and areas at points. Stations are from the start of the support's segment."""

    support: Ints
    panel: Ints
    station: Floats  # (n, 2), ascending; equal for an area at a point
    width: Floats  # (n, 2), or the area twice


class Deckings:
    """The panels decked one way: a trapezoid for each strip, between a lower and an upper edge."""

    def __init__(self, panels: Panels, ribs: Floats) -> None:
        self.panels, self.ribs = panels, ribs
        self._axis = -left_of(ribs)
        strips = cut_strips(turned(panels.edges, self._axis[panels.panel]), panels.panel)
        # Edges alternate in and out of the panel, counting up each strip.
        rank = np.arange(len(strips.strip)) - np.searchsorted(strips.strip, strips.strip)
        lower = np.flatnonzero((rank[:-1] % 2 == 0) & (strips.strip[:-1] == strips.strip[1:]))
        self.panel = panels.panel[strips.segment[lower]]
        self._owner = panels.owner[strips.segment[np.stack([lower, lower + 1])]]
        self._x, self._y = strips.x[lower], strips.y[np.stack([lower, lower + 1])]
        self._height = np.maximum(self._y[1] - self._y[0], 0.0)
        self._area = self._height.mean(axis=1) * (self._x[:, 1] - self._x[:, 0])
        self._held = (self._owner != FREE).sum(axis=0)

    def usual_span(self) -> Floats:
        """Of each panel, as a mean over its area."""
        height, count = self._height.mean(axis=1), len(self.ribs)
        span = np.minimum(np.choose(self._held, [UNSUPPORTED, CANTILEVER * height, height]), UNSUPPORTED)
        return np.bincount(self.panel, span * self._area, count) / (np.bincount(self.panel, self._area, count) + 1e-12)

    def is_held(self) -> Flags:
        """Does most of each panel span between two supports?"""
        count = len(self.ribs)
        return np.bincount(self.panel, self._area * np.where(self._held == 2, 1, -1), count) > 0

    def shares(self, chosen: Flags) -> list[Shares]:
        """Of the chosen panels."""
        wanted = chosen[self.panel] & (self._area > 1e-6)
        found = [self._along(np.flatnonzero(wanted & (self._owner[end] != FREE)), end) for end in (0, 1)]
        return [*found, self._at_nearest(np.flatnonzero(wanted & (self._held == 0)))]

    def _points(self, rows: Ints, x: Floats, y: Floats) -> Floats:
        panel = self.panel[rows]
        return x[..., None] * self._axis[panel, None] + y[..., None] * self.ribs[panel, None]

    def _along(self, rows: Ints, end: int) -> Shares:
        support = self._owner[end, rows]
        segment = self.panels.supports[support]
        points = self._points(rows, self._x[rows], self._y[end, rows])
        station = dot(points - segment[:, :1], directions(segment)[0][:, None])
        spread = np.diff(self._x[rows]) / np.maximum(np.abs(np.diff(station)), 1e-9)
        width = self._height[rows] * spread / self._held[rows, None]
        backwards = station[:, :1] > station[:, 1:]
        return Shares(support, self.panel[rows], np.sort(station), np.where(backwards, width[:, ::-1], width))

    def _at_nearest(self, rows: Ints) -> Shares:
        """A piece that no rib joins to a support, such as the corner of an overhang, goes to the nearest."""
        x, y = self._x[rows].mean(axis=1), self._y[:, rows].mean(axis=(0, 2))
        middle = self._points(rows, x[:, None], y[:, None])[:, 0]
        supports = self.panels.supports
        piece, support = nearest_pairs(
            np.asarray(shapely.points(middle)), np.asarray(shapely.linestrings(supports)), 0.01
        )
        along, length = directions(supports[support])
        station = np.clip(dot(middle[piece] - supports[support, 0], along), 0, length)
        area = self._area[rows[piece]] / np.bincount(piece)[piece]
        return Shares(support, self.panel[rows[piece]], np.column_stack([station] * 2), np.column_stack([area] * 2))


def likely_ribs(panels: Panels) -> Floats:
    """Square to the floor's main beams, or in a panel that has no support along its axes, to its longest support."""
    along, length = directions(panels.edges)
    held = panels.owner != FREE
    on_axis = held & (np.abs(along[:, 0] * along[:, 1]) < 0.02) & (length > FOOT)
    skew = np.bincount(panels.panel, on_axis, len(panels.shapes)) == 0
    rows = np.flatnonzero(held & skew[panels.panel])
    rows = rows[np.argsort(directions(panels.supports)[1][panels.owner[rows]].round(2), kind="stable")]
    ribs = np.tile([0.0, 1.0], (len(panels.shapes), 1))
    ribs[panels.panel[rows]] = left_of(directions(panels.supports)[0][panels.owner[rows]])
    return np.where(np.abs(ribs[:, :1]) > np.abs(ribs[:, 1:]), left_of(ribs), ribs)


def choose_ways(ways: Sequence[Deckings], modelled: Flags, solid: Flags, stated_ribs: Floats) -> tuple[Flags, Flags]:
    """Whether each panel may span the first way and the second. `stated_ribs` is by support, and 0 where unstated."""
    panels = ways[0].panels
    first, second = ways[0].usual_span(), ways[1].usual_span()
    short, long = np.minimum(first, second), np.maximum(first, second)
    stranded = (long > 0.9 * UNSUPPORTED) | (long > 5 * short)
    sure = np.where(solid, long >= 2 * short - 0.01, only_way(short, long)) | stranded
    may = [~sure | (first <= second), ~sure | (first > second)]
    held = panels.owner != FREE
    panel, ribs = panels.panel[held], stated_ribs[panels.owner[held]]
    lean = np.abs(dot(ribs, ways[0].ribs[panel])) - np.abs(cross(ribs, ways[0].ribs[panel]))
    votes = [np.bincount(panel, sign * lean > 0, len(first)) > 0 for sign in (1, -1)]
    told = [(votes[0] & ~votes[1]) | (modelled & (votes[0] == votes[1])), votes[1] & ~votes[0]]
    # An overhang along the ribs still hangs on its edge beam.
    told = [way & (span <= 0.9 * UNSUPPORTED) for way, span in zip(told, (first, second), strict=True)]
    return told[0] | (may[0] & ~told[1]), told[1] | (may[1] & ~told[0])
