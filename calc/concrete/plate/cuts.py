"""Moments and shears on parallel cuts through a solved plate.

Their sum comes from the nodal forces of the triangles that a cut passes through, which obey statics on any mesh. The
triangles' own moments only say how that sum is spread along the cut.
"""

import math
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import shapely

from ...arrays import Flags, Floats
from ...base import Point2

if TYPE_CHECKING:
    from .solution import PlateSolution

ON_FACE = 1.0  # a column's node this near a cut stays on the column's side of it
FADE = 3.0  # sides of a triangle, over which two neighbouring cuts share nodal forces
_SIDES = np.array(((0, 1), (1, 2), (0, 2)))
_GAUSS = 0.5 + np.array((-0.5, 0.5)) / np.sqrt(3)


class Cuts:
    """Cuts square to `direction`, at `stations` along it from `origin`, each between two `limits` to its left.

    A piece is the part of one cut in one triangle. Moments have the solution's one case more, and shears do not.
    """

    def __init__(
        self, solution: "PlateSolution", origin: Point2, direction: Point2, stations: Floats, limits: Floats
    ) -> None:
        self._solution, self._stations, self._limits = solution, stations, limits
        elements, (c, s) = solution.elements, direction
        self._frame = frame = np.array(((c, s), (-s, c)))
        self._origin, self._blend = np.array(origin), FADE * elements.size
        (s0, s1), (t0, t1) = (stations.min() - 1, stations.max() + 1), (limits.min(), limits.max())
        box = np.array(((s0, t0), (s1, t0), (s1, t1), (s0, t1))) + np.outer((-1, -1, 1, 1), (0, self._blend))
        near = solution.triangles.query(shapely.polygons(box @ frame + origin))
        local = (elements.points[elements.nodes[near]] - origin) @ frame.T
        ahead = local[None, :, :3, 0] - stations[:, None, None]
        lean = self._lean(near, local)
        ahead = np.where((np.abs(ahead) < ON_FACE) & (lean != 0), 1e-3 * lean, ahead)
        ahead[np.abs(ahead) < 1e-4] = -1e-4
        self.cut, own = np.nonzero((ahead.min(axis=2) < 0) & (ahead.max(axis=2) > 0))
        self.triangles, self._local, self._ahead = near[own], local[own], ahead[self.cut, own]
        # The cut runs between the two sides that meet at the corner which is alone on its side.
        self._alone = np.argmax((self._ahead > 0) == ((self._ahead > 0).sum(axis=1) == 1)[:, None], axis=1)
        rows, others = np.arange(len(own))[:, None], (self._alone[:, None] + (1, 2)) % 3
        tip = self._ahead[rows, self._alone[:, None]]
        self._shares = tip / (tip - self._ahead[rows, others])
        ends = (1 - self._shares[..., None]) * np.eye(3)[self._alone, None] + self._shares[..., None] * np.eye(3)[
            others
        ]
        t = np.einsum("pek,pk->pe", ends, self._local[:, :3, 1])
        order = np.argsort(t, axis=1)
        self._ends, self.t = ends[rows, order], t[rows, order]
        self._by_cut = (self.cut == np.arange(len(stations))[:, None]).astype(float)
        self._reach = self._free_edges()

    def _lean(self, near: np.ndarray, local: Floats) -> Floats:
        """For each corner on a column, the way along the cuts' direction to that column's middle."""
        elements = self._solution.elements
        corners, column = elements.nodes[near, :3], elements.column[near]
        lean, on = np.zeros(len(elements.points), dtype=np.int8), column >= 0
        middles = (self._solution.column_centres[column[on]] - self._origin) @ self._frame[0]
        lean[corners[on]] = np.sign(middles[:, None] - local[on, :3, 0])
        return lean[corners].astype(float)

    def _free_edges(self) -> Flags:
        """For each piece, whether the plate goes on past the two limits of its cut."""
        past = (self._limits + np.array((-0.6, 0.6)))[self.cut]
        covers = (self.t[:, :1] <= past) & (past <= self.t[:, 1:])
        return (self._by_cut @ covers > 0)[self.cut]

    def _weights(self, t: Floats) -> Floats:
        """1 within a cut, fading across a limit that it shares with the next cut, so that the two add up."""
        low, high = self._limits[self.cut].T[..., None]
        fades = [(1 + np.sin(np.pi * np.clip(inside / self._blend, -0.5, 0.5))) / 2 for inside in (t - low, high - t)]
        within = self.t[:, 1:] > low - 0.3, self.t[:, :1] < high + 0.3
        first, second = (np.where(self._reach[:, [end]], fades[end], within[end]) for end in (0, 1))
        return np.maximum(first + second - 1, 0).astype(float)

    def total(self, pieces: Floats) -> Floats:
        """From [piece, ...] to [cut, ...]."""
        flat = pieces.reshape(len(pieces), math.prod(pieces.shape[1:]))
        return (self._by_cut @ flat).reshape(len(self._by_cut), *pieces.shape[1:])

    def spread(self, edges: Floats) -> tuple[Floats, Floats, Floats]:
        """Between the `edges` [cut, edge] of parts: widths [piece, part], moments and twists [piece, part, case]."""
        bounds = np.clip(edges[self.cut], self.t[:, :1], self.t[:, 1:])
        widths = np.diff(bounds, axis=1)
        unit = self._moments_at((bounds[:, 1:] + bounds[:, :-1]) / 2) * widths[..., None, None]
        moments = unit.reshape(len(unit), 2 * widths.shape[1], 12) @ self._movements[:, 6:]
        return widths, moments[:, 0::2], moments[:, 1::2]

    def _moments_at(self, t: Floats) -> Floats:
        """[piece, point, bending or twist, rotation]: for a unit of each of the triangle's rotations."""
        share = ((t - self.t[:, :1]) / np.maximum(self.t[:, 1:] - self.t[:, :1], 1e-9))[..., None]
        places = (1 - share) * self._ends[:, :1] + share * self._ends[:, 1:]
        c, s = self._frame[0]
        turn = np.array(((c * c, s * s, 2 * c * s), (-c * s, c * s, c * c - s * s)))
        at_corners = turn @ self._solution.elements.to_moments[self.triangles]
        return (places @ at_corners.reshape(-1, 3, 24)).reshape(*t.shape, 2, 12)

    @cached_property
    def _movements(self) -> Floats:
        """[piece, freedom, case]."""
        return self._solution.movements[self._solution.freedoms[self.triangles]]

    @cached_property
    def _beyond(self) -> Floats:
        """For each node of each piece, a half if it is beyond the cut, and else minus a half."""
        return np.sign(np.concatenate((self._ahead, self._ahead[:, _SIDES].sum(axis=2) + 1e-9), axis=1)) / 2

    def _nodal_sum(self, levers: Floats) -> Floats:
        """[piece, 1, freedom]: nodal forces times `levers` [piece, 3, node], signed by their side of the cut.

        It is for a unit of each freedom, since the load cases are many and are best brought in last.
        """
        signed = (levers * self._beyond[:, None]).reshape(-1, 1, 18)
        return signed @ self._solution.elements.stiffness[self.triangles]

    def _nodal_moments(self, weights: Floats | Flags) -> Floats:
        """[piece, 1, freedom], about the cut, with `weights` on the nodes."""
        arms, (c, s) = self._local[..., 0] - self._stations[self.cut, None], self._frame[0]
        return self._nodal_sum(-np.stack(np.broadcast_arrays(arms, c, s), axis=1) * weights[:, None])

    def moments_in(self, chosen: Flags) -> Floats:
        """[cut, case], in the whole of the chosen pieces."""
        movements = self._solution.movements[self._solution.freedoms[self.triangles[chosen]]]
        return self._by_cut[:, chosen] @ (self._nodal_moments(chosen[:, None])[chosen] @ movements)[:, 0]

    def shortfalls(self) -> Floats:
        """[piece, case]: what the triangles' own moments lack of the sum that their nodal forces give."""
        length = self.t[:, 1:] - self.t[:, :1]
        t = self.t[:, :1] + length * _GAUSS
        lacking = self._nodal_moments(self._weights(self._local[..., 1]))
        lacking[:, :, 6:] -= (self._weights(t) * length / 2)[:, None] @ self._moments_at(t)[:, :, 0]
        return (lacking @ self._movements)[:, 0]

    def shears(self, chosen: Flags | None = None) -> Floats:
        """[cut, case]: the upward force on the slab beyond the cut, through the chosen pieces or through all."""
        solution, elements, beyond = self._solution, self._solution.elements, self._beyond
        weights = self._weights(self._local[..., 1]) * (1.0 if chosen is None else chosen[:, None])
        nodal = (self._nodal_sum(weights[:, None] * np.eye(3, 1)) @ self._movements)[:, 0, :-1]
        # The triangles' own load acts at their nodes, which are not on the side of the cut where it lies.
        tip = self._shares.prod(axis=1)
        lying = np.where(self._ahead[np.arange(len(tip)), self._alone] > 0, tip, 1 - tip) - 0.5
        areas = elements.areas[self.triangles] * (weights[:, 3:] * (lying[:, None] - beyond[:, 3:])).mean(axis=1)
        own = solution.as_cases(self.triangles, *(areas * q[self.triangles] for q in (elements.dead, elements.live)))
        return self.total(nodal + own)
