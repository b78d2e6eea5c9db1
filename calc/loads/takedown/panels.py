"""A floor cut into panels by the beams and walls that it rests on."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats, Ints
from ...framing.bars import Bars
from ...framing.bent_carriers import plan_pieces
from ...framing.outriggers import LONGEST_CANTILEVER
from ...framing.slab_bearing import BESIDE, Plate
from ...framing.tolerance import limit
from ...geometry import cross, dot, line_segments, ring_segments, shape_pairs, turned
from ...units import FOOT

FREE = -1
# Supports are drawn this far past their ends, to close the gaps that eccentric joints leave.
OVERSHOOT = limit(FOOT)
SLIVER = 0.01


class Panels(NamedTuple):
    """In the floor's own axes, whose x follows most of its beams."""

    origin: Floats
    axis: Floats
    supports: Floats  # segments: those of the plate's bars, then the faces of its walls
    bars: Ints  # of the first supports; a curved bar has several
    stations: Floats  # that bar's own, at both ends of each
    shapes: NDArray[np.object_]
    edges: Floats
    panel: Ints  # of each edge
    owner: Ints  # the support under each edge, or FREE

    def local(self, shape: BaseGeometry) -> BaseGeometry:
        return _local(shape, self.origin, self.axis)


def _local(shape: BaseGeometry, origin: Floats, axis: Floats) -> BaseGeometry:
    moved = shapely.transform(shape, lambda points: turned(points - origin, axis).round(4))
    return moved if moved.is_valid else shapely.make_valid(moved, method="structure", keep_collapsed=False)


def directions(segments: Floats) -> tuple[Floats, Floats]:
    """Unit vectors and lengths."""
    vector = segments[:, 1] - segments[:, 0]
    length = np.hypot(vector[:, 0], vector[:, 1])
    return vector / np.maximum(length, 1e-9)[:, None], length


def _main_axis(segments: Floats) -> Floats:
    along, length = directions(segments)
    _, family = np.unique(np.round(np.degrees(np.arctan2(along[:, 1], along[:, 0])), 1) % 180, return_inverse=True)
    return along[np.where(family == np.bincount(family, length).argmax(), length, 0).argmax()]


def cut_panels(bars: Bars, plate: Plate, reach: Floats) -> Panels:
    chords = np.stack([bars.point(plate.bars, reach[plate.bars, side]) for side in (0, 1)], axis=1)
    row, beams, shares = plan_pieces(bars, plate.bars, chords)
    under = plate.bars[row]
    stations = reach[under, :1] + np.diff(reach[under]) * shares
    origin, axis = beams[0, 0], _main_axis(beams)
    outline = _local(plate.outline, origin, axis)
    shapely.prepare(outline)
    walls = ring_segments([wall.outline for wall in plate.walls])
    supports = turned(np.concatenate([beams, walls]) - origin, axis).round(4)
    lines = np.asarray(shapely.linestrings(supports))
    drawn = [*lines, *_extensions(supports[: len(beams)], outline, lines), outline.boundary]
    faces, cuts, dangles, _ = shapely.polygonize_full([shapely.union_all(drawn)])
    shapes = shapely.get_parts(faces)
    shapes = shapes[shapely.area(shapes) > SLIVER]
    shapes = shapes[shapely.intersects(outline, shapely.point_on_surface(shapes))]

    rings, of_ring = shapely.get_rings(shapes, return_index=True)
    edges, ring = line_segments(rings)
    # A beam that ends inside a panel has that panel on both sides.
    spurs, _ = line_segments(shapely.get_parts([cuts, dangles]))
    spurs = spurs[directions(spurs)[1] > OVERSHOOT + 0.1]
    spur, around = shape_pairs(np.asarray(shapely.points(spurs.mean(axis=1))), shapes, "within")
    slack = np.concatenate([bars.half_width[under], np.zeros(len(walls))]) + BESIDE
    held = _owners(spurs[spur], supports, lines, slack) != FREE
    edges = np.concatenate([edges, spurs[spur[held]], spurs[spur[held]]])
    panel = np.concatenate([of_ring[ring], around[held], around[held]])
    return Panels(origin, axis, supports, under, stations, shapes, edges, panel, _owners(edges, supports, lines, slack))


def _extensions(beams: Floats, outline: BaseGeometry, supports: NDArray[np.object_]) -> NDArray[np.object_]:
    """Lines on from each end of each beam. Where only an overhang lies beyond, they cut it through to its edge."""
    along, _ = directions(beams)
    tips, outward = np.concatenate([beams[:, 0], beams[:, 1]]), np.concatenate([-along, along])

    def ray(chosen: Ints, start: float, end: Floats | float) -> NDArray[np.object_]:
        far = tips[chosen] + outward[chosen] * np.reshape(end, (-1, 1))
        return np.asarray(shapely.linestrings(np.stack([tips[chosen] + outward[chosen] * start, far], axis=1)))

    length = np.full(len(tips), OVERSHOOT)
    beyond = np.flatnonzero(shapely.contains_xy(outline, *(tips + outward * OVERSHOOT).T))
    beyond = beyond[~shapely.covers(outline, ray(beyond, OVERSHOOT, LONGEST_CANTILEVER))]
    crossings = shapely.intersection(ray(beyond, OVERSHOOT, LONGEST_CANTILEVER), outline.boundary)
    to_edge = np.nan_to_num(shapely.distance(shapely.points(tips[beyond]), crossings), nan=OVERSHOOT) + 0.1
    clear = ~np.isin(np.arange(len(beyond)), shape_pairs(ray(beyond, OVERSHOOT, to_edge), supports)[0])
    length[beyond[clear]] = to_edge[clear]
    return ray(np.arange(len(tips)), 0.0, length)


def _owners(edges: Floats, supports: Floats, lines: NDArray[np.object_], slack: Floats) -> Ints:
    """The nearest support that runs along each edge, which may be that of a slab that stops at the flange."""
    middle = edges.mean(axis=1)
    reach = slack.max(initial=0.0)
    around = np.asarray(shapely.linestrings(np.stack([middle - reach, middle + reach], axis=1)))
    edge, support = shape_pairs(around, lines, "boxes")
    along, length = (values[support] for values in directions(supports))
    offset = middle[edge] - supports[support, 0]
    aside, station = np.abs(cross(along, offset)), dot(along, offset)
    beyond = np.maximum(np.maximum(-station, station - length), 0)
    fits = (aside <= slack[support]) & (beyond <= BESIDE) & (np.abs(cross(along, directions(edges)[0][edge])) < 0.05)
    order = np.flatnonzero(fits)[np.lexsort((support[fits], (aside + beyond)[fits].round(2)))][::-1]
    owner = np.full(len(edges), FREE)
    owner[edge[order]] = support[order]
    return owner
