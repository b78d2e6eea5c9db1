"""The slabs of a floor as zones that do not overlap, with the drop panels under them and the pads on them."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Obstacle
from ...geometry import grown
from ...model import Slab
from ...units import FOOT
from ..described_floor import MarkedArea, parts_over, snapped
from ..plate.description import PlacedLoad, PlateDrop, SlabZone
from .joined_floors import CRACK, TOUCH, JoinedFloor
from .line_beams import SAME_SIZE, STUB
from .panel_obstacles import PLANKS, SLIVER, SPECIAL, is_plank, is_special
from .placed_grid import tidy
from .slab_inputs import SlabInputs

WIDEST_DROP = 20 * FOOT
FOLD = Obstacle(
    "incomplete", "the slab steps in level by more than half its thickness with no beam there, and is solved as flat"
)


class ZoneSlab(NamedTuple):
    slab: Slab
    shape: BaseGeometry


class FloorZones:
    def __init__(self, floor: JoinedFloor, columns: Sequence[Polygon], inputs_of: Callable[[Slab], SlabInputs]) -> None:
        self._columns, self._inputs_of = columns, inputs_of
        self.zones: list[ZoneSlab] = []
        self.drops: list[PlateDrop] = []
        self.pads: list[PlacedLoad] = []
        for slab, shape in zip(floor.slabs.items, floor.slabs.shapes, strict=True):
            self._add(slab, shapely.MultiPolygon(parts_over(shape.intersection(grown(floor.outline, CRACK)), 0.0)))

    @property
    def outline(self) -> BaseGeometry:
        return shapely.union_all([zone.shape for zone in self.zones])

    def _add(self, slab: Slab, shape: BaseGeometry) -> None:
        """The largest come first."""
        for number, zone in enumerate(self.zones):
            for part in parts_over(shape, 0.0):
                if part.distance(zone.shape) > CRACK:
                    continue
                x, y = part.centroid.coords[0]
                rise = slab.top_at(x, y) - zone.slab.top_at(x, y)
                below = tidy(slab.thickness - zone.slab.thickness - rise)
                shared = part.intersection(zone.shape)
                if below > SAME_SIZE and rise < TOUCH and self._is_drop(part):
                    whole = Polygon(part.exterior)
                    self.drops.append(PlateDrop(snapped(whole), below))
                    # One that reaches the slab's top is cut out of the slab.
                    if rise > -TOUCH:
                        self.zones[number] = zone = zone._replace(shape=zone.shape.union(grown(part, CRACK / 100)))
                    shape = shape.difference(whole)
                elif shared.area > SLIVER:
                    self._add_overlap(shared, zone, below, rise)
            shape = shape.difference(zone.shape)
        if parts := parts_over(shape, SLIVER):
            self.zones.append(ZoneSlab(slab, shapely.MultiPolygon(parts)))

    def _is_drop(self, shape: Polygon) -> bool:
        whole = Polygon(shape.exterior)
        return whole.area < WIDEST_DROP**2 and int(shapely.intersects(whole, self._columns).sum()) == 1

    def _add_overlap(self, shared: BaseGeometry, zone: ZoneSlab, below: float, above: float) -> None:
        """A band under the slab thickens it. A pad on it, or a second layer, only weighs."""
        if below > SAME_SIZE and shared.area < zone.shape.area / 2:
            self.drops += (PlateDrop(snapped(part), below) for part in parts_over(shared, SLIVER))
            below = 0.0
        if (depth := max(below, 0.0) + max(above, 0.0)) > SAME_SIZE:
            weight = self._inputs_of(zone.slab).spec.density * depth
            self.pads += (PlacedLoad(snapped(part), tidy(weight * part.area)) for part in parts_over(shared, SLIVER))

    def filled(self, solid: BaseGeometry) -> tuple[SlabZone, ...]:
        """Each zone takes the beams, columns and walls that are cast beside it."""
        shapes = [zone.shape for zone in self.zones]
        if len(shapes) == 1:
            shapes = [solid]
        else:
            left = solid.difference(self.outline)
            for reach in (STUB, solid.length):
                for number, shape in enumerate(shapes):
                    if not left.is_empty:
                        near = grown(shape if reach == STUB else shape.envelope, reach)
                        shapes[number], left = shape.union(left.intersection(near)), left.difference(near)
        cleaned = (shapely.MultiPolygon(parts_over(shapely.make_valid(snapped(each)), 1.0)) for each in shapes)
        specs = (self._inputs_of(zone.slab).spec for zone in self.zones)
        return tuple(SlabZone(shape.normalize(), spec) for shape, spec in zip(cleaned, specs, strict=True))

    def marks(self, held: BaseGeometry) -> Iterator[MarkedArea]:
        """`held` is the plan of the beams and walls."""
        planks = [zone for zone in self.zones if is_plank(zone.shape)]
        for number, (slab, shape) in enumerate(self.zones):
            if is_special(slab):
                yield MarkedArea(snapped(grown(shape, -TOUCH)), Obstacle("out_of_scope", SPECIAL.reason))
            elif is_plank(shape) and sum(shape.distance(other.shape) <= CRACK for other in planks) >= 3:
                yield MarkedArea(snapped(grown(shape, -TOUCH)), Obstacle("out_of_scope", PLANKS.reason))
            for other in self.zones[:number]:
                seam = shape.boundary.intersection(grown(other.shape, CRACK)).difference(grown(held, 2 * TOUCH))
                if seam.length > STUB and _is_fold(slab, other.slab, *seam.centroid.coords[0]):
                    yield MarkedArea(snapped(seam), FOLD)


def _is_fold(first: Slab, second: Slab, x: float, y: float) -> bool:
    a, b = first.top_at(x, y), second.top_at(x, y)
    shared = min(a, b) - max(a - first.thickness, b - second.thickness)
    return shared < min(first.thickness, second.thickness) / 2
