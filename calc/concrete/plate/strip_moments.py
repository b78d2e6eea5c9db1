"""A strip's moments: those of bending alone that are reported, and those with twist for which steel is sized."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Flags, Floats, Ints
from ..panel_grid import SlabSpec, Values
from .cuts import Cuts
from .patterns import FULL_LOAD, full_load
from .solution import PlateSolution
from .stations import StripStations, is_square_to, limits_of
from .strips import PlateStrip

RIGHT, COLUMN, LEFT = range(3)  # the parts of a strip's width: the column strip between two half middle strips
SUPPORT_ZONE = 0.3  # of the clear span, within which top steel belongs to a support
TIE = 0.05  # of the strip's largest moment
SLIGHT = 0.02  # of the strip's largest moment, below which a face that seldom has tension gets no steel of its own
USUAL_FACES = (("start", "top"), ("mid", "bottom"), ("end", "top"))


class FaceMoment(NamedTuple):
    """The worst section for the steel at one face of one part of a strip."""

    part: str
    position: str
    face: str
    slab: SlabSpec  # with the depth that counts for steel
    width: float
    bending: float  # positive where it puts this face in tension
    twist: float


class SlabDepths(NamedTuple):
    """The sections that a floor's slab has, and that of each triangle."""

    slabs: list[SlabSpec]
    of_triangle: Ints


def slab_depths(solution: PlateSolution) -> SlabDepths:
    """A drop counts for no more than a quarter of the distance from its edge to the column's face (8.5.2.2)."""
    floor, plan, elements = solution.floor, solution.plan, solution.elements
    counted, inside = np.zeros(len(elements.drop)), plan.slab.buffer(-1.0)
    for drop in floor.drops:
        edge = drop.shape.boundary.intersection(inside)
        reaches = [column.distance(edge) for column in plan.columns if column.intersects(drop.shape)]
        own = solution.triangles.query(drop.shape, "intersects")
        own = own[shapely.contains_xy(drop.shape, *elements.points[elements.nodes[own, :3]].mean(axis=1).T)]
        counted[own] = np.nanmin((drop.projection, *(reach / 4 for reach in reaches)))
    specs = list(dict.fromkeys(zone.slab for zone in floor.zones))
    spec = np.array([specs.index(zone.slab) for zone in floor.zones])[elements.zone]
    pairs, number = np.unique(np.column_stack((spec, counted.round(2))), axis=0, return_inverse=True)
    return SlabDepths(
        [specs[int(n)]._replace(h=specs[int(n)].h + extra) for n, extra in pairs.tolist()], number.ravel()
    )


class StripMoments:
    def __init__(self, solution: PlateSolution, strip: PlateStrip, stations: StripStations, depths: SlabDepths) -> None:
        self._solution, self._strip, self._depths = solution, strip, depths
        limits = limits_of(strip.shape, strip.start, strip.direction, stations.along)
        found = limits[:, 1] - limits[:, 0] > 0.5
        self.along, self.limits = stations.along[found], limits[found]
        if not found.any():
            return
        self.cuts = cuts = Cuts(solution, strip.start, strip.direction, self.along, self.limits)
        self._widths, bending, twist = cuts.spread(self._edges())
        elements = solution.elements
        self.in_beam = beams_along(solution, strip, cuts.triangles)
        solid = (elements.beam[cuts.triangles] >= 0) | (elements.column[cuts.triangles] >= 0)
        self._twist = twist * ~solid[:, None, None]
        # What the triangles' own moments lack goes to the beam or to the slab that lacks it, where its moment is.
        size = np.abs(full_load(bending[..., :-1])) + 1e-9 * self._widths
        sides, side = np.column_stack((~self.in_beam, self.in_beam)), (cuts.cut, self.in_beam.astype(int))
        shares = size / np.maximum(cuts.total(size.sum(axis=1)[:, None] * sides), 1e-30)[side][:, None]
        lacking = cuts.total(cuts.shortfalls()[:, None] * sides[..., None])[side]
        self._bending = bending + shares[..., None] * lacking[:, None]
        self._in_slab = ~self.in_beam & elements.on_slab[cuts.triangles]

    def _edges(self) -> Floats:
        """[cut, 4]: those of the parts. A half middle strip too narrow for bars of its own joins the column strip."""
        strip, (low, high) = self._strip, self.limits.T
        if not any(strip.column_halves):
            return np.column_stack((low, high, high, high))
        (dx, dy), (c, s) = np.subtract(strip.end, strip.start), strip.direction
        line = self.along * (dy * c - dx * s) / (dx * c + dy * s)
        right, left = np.clip((line - strip.column_halves[0], line + strip.column_halves[1]), low, high)
        least = 2 * self._solution.plan.h
        return np.column_stack(
            (low, np.where(right - low < least, low, right), np.where(high - left < least, high, left), high)
        )

    def values(self) -> Values:
        """Under the names that the direct design method uses. The parts share what a load pattern adds."""
        cuts, patterns, elements = self.cuts, self._solution.patterns, self._solution.elements
        slab = cuts.total(self._bending * ~self.in_beam[:, None, None])[..., :-1]
        beam = cuts.total(self._bending[..., :-1].sum(axis=1) * self.in_beam[:, None])
        parts = {"beam": beam, "column_slab": slab[:, COLUMN], "middle": slab[:, RIGHT] + slab[:, LEFT]}
        total = beam + slab.sum(axis=1)
        factors, combined = patterns.factors(total), patterns.combined(total)
        inner = slice(1, -1) if len(total) > 2 else slice(None)
        mid = int(np.argmax(combined[inner].max(axis=1))) + (len(total) > 2)
        widths = cuts.total(self._widths)
        column, middle = widths[:, COLUMN].mean(), (widths[:, RIGHT] + widths[:, LEFT]).mean()
        loads = self._widths.sum(axis=1) @ np.column_stack((elements.dead, elements.live))[cuts.triangles]
        qD, qL = (loads / max(widths.sum(), 1e-9)).tolist()
        run = np.subtract(self._strip.end, self._strip.start)
        values: Values = {"mesh": elements.size, "l1": float(run @ self._strip.direction)}
        values |= {"ln": float(np.ptp(self.along)), "l2": float(column + middle), "qD": qD, "qL": qL}
        values |= {"column_strip_width": float(column), "middle_strip_width": float(middle)}
        # Where several cuts all but tie for the span's moment, its parts are their mean.
        most, each = combined.max(axis=1), np.eye(len(total))
        tied = np.zeros(len(total))
        tied[inner] = np.maximum(0, 1 - (most[mid] - most[inner]) / (TIE * np.abs(combined).max() + 1e-30))
        for position, cut, weights in (("start", 0, each[0]), ("mid", mid, tied / tied.sum()), ("end", -1, each[-1])):
            worst = combined[cut, np.argmax(combined[cut] if position == "mid" else np.abs(combined[cut]))]
            full = np.array([weights @ moments @ factors[cut, FULL_LOAD] for moments in parts.values()])
            raised = full + (worst - full.sum()) * np.abs(full) / max(np.abs(full).sum(), 1e-30)
            own = {f"{position}_{part}": moment for part, moment in zip(parts, raised.tolist(), strict=True)}
            values |= {**own, f"{position}_total": sum(own.values())}
        return values

    def slab_width(self, cut: int, low: float, high: float) -> float:
        own = (self.cuts.cut == cut) & self._solution.elements.on_slab[self.cuts.triangles]
        return float(np.diff(self.cuts.t[own].clip(low, high)).sum())

    def _by_depth(self) -> Iterator[tuple[SlabSpec, Flags]]:
        """Each section of slab, with the pieces [piece, part] that have it. A narrow one joins the part's widest."""
        cuts, depth = self.cuts, self._depths.of_triangle[self.cuts.triangles]
        kinds, kind = np.unique(depth, return_inverse=True)
        widths = cuts.total((self._widths * self._in_slab[:, None])[..., None] * np.eye(len(kinds))[kind, None])
        narrow = widths[cuts.cut, :, kind] < 2 * self._solution.plan.h
        kind = np.where(narrow, widths.argmax(axis=2)[cuts.cut], kind[:, None]) if len(kinds) else kind
        for number, own in enumerate(kinds):
            yield self._depths.slabs[own], (kind == number) & self._in_slab[:, None]

    def face_moments(self) -> list[FaceMoment]:
        """Wood and Armer's moments, each at its worst cut and load pattern. Span steel allows for cracked columns."""
        cuts, found = self.cuts, []
        share = (self.along - self.along[0]) / max(np.ptp(self.along), 1e-9)
        zones = {"start": share <= SUPPORT_ZONE, "end": share >= 1 - SUPPORT_ZONE}
        zones["mid"] = ~zones["start"] & ~zones["end"]
        whole = cuts.total(self._widths.sum(axis=1))
        for slab, own in self._by_depth():
            widths, bending = cuts.total(self._widths * own), cuts.total(self._bending * own[..., None])
            factors = self._solution.patterns.factors(bending[..., :-1])
            moments = np.einsum("spkc,spc->spk", factors, bending[..., :-1])
            twists = cuts.total(np.abs(factors[cuts.cut] @ self._twist[..., :-1, None])[..., 0] * own[..., None])
            counts = (widths > 0.5) & ((widths >= slab.h) | (widths > whole[:, None] / 2))
            faces = {"top": -moments, "bottom": moments + np.maximum(bending[..., -1:], 0)}
            for name, parts in (("column_slab", [COLUMN]), ("middle", [RIGHT, LEFT])):
                for position, face in (*USUAL_FACES, ("mid", "top")):
                    # Bottom bars run through the span, so every cut bears on them.
                    within = counts[:, parts] & (zones[position][:, None] | (face == "bottom"))
                    if not within.any():
                        continue
                    intensity = (faces[face] + twists)[:, parts] / np.maximum(widths[:, parts, None], 0.5)
                    intensity[~within] = -np.inf
                    cut, part, pattern = np.unravel_index(np.argmax(intensity), intensity.shape)
                    # Both half middle strips get the steel of the worse.
                    width = float(widths[cut, parts] @ within[cut])
                    figures = (each[cut, parts[part], pattern] for each in (faces[face], twists))
                    bent, twisted = (float(each * width / widths[cut, parts[part]]) for each in figures)
                    found.append(FaceMoment(name, position, face, slab, width, bent, twisted))
        largest = max((own.bending + own.twist for own in found), default=0.0)
        return [own for own in found if own[1:3] in USUAL_FACES or own.bending + own.twist > SLIGHT * largest]


def beams_along(solution: PlateSolution, strip: PlateStrip, triangles: Ints) -> Flags:
    """Which triangles are in a beam that carries moment along the strip."""
    beam = solution.elements.beam[triangles]
    along = [n for n in np.unique(beam[beam >= 0]) if not is_square_to(solution.floor.beams[n], strip.direction)]
    return np.isin(beam, along)
