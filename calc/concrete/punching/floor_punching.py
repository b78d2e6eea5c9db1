"""Punching at each support of a solved floor: its columns and their drop panels, short walls, and planted columns."""

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats
from ...base import ConcreteCode, Obstacle, Point2
from ...geometry import PlanIndex, grown
from ...results import Check, ShearPerimeter, governing_among
from ...units import FOOT
from ..checked_floor import PunchedSeat, TopSteel
from ..checks.punching_shear import Punched, check_punching, unchecked_punching
from ..described_floor import PlantedColumn, Seat
from ..panel_grid import SlabSpec
from ..plate.description import PlateWall, band
from ..plate.floor_plan import polygons_of
from ..plate.patterns import DEAD_ALONE, WITH_LIVE
from ..survey.placed_grid import GridAxes
from ..verdicts import withheld
from .column_beams import BeamArm, ColumnBeams, has_stiff_beam
from .critical_section import DeeperPart, polylines
from .joint import JointForces, PunchedSupport
from .wall_ends import find_wall_ends

if TYPE_CHECKING:
    from ..plate.solution import PlateSolution

LONGEST_PIER = 8 * FOOT  # judgement: a lone wall up to this long punches as a column does
SMALLEST_OPENING = 4.0  # square inches
RELIEVED = "stiff beams on every side take the slab's shear into the column (8.10.8), and their shear is not checked"
ON_BEAM = "it stands on a beam, whose strength is not checked"
NO_PUNCHING = "the end of the wall does not push through the slab"
NO_WALL_RULE = (
    "it is the end of a wall, whose reaction is an elastic peak and for which ACI 318 gives no section: check it by "
    "hand, or thicken the slab"
)
BY_STIRRUPS = "stiff beams meet it on some sides only, and stirrups designed for it could carry more"


class FloorPunching:
    def __init__(self, solution: "PlateSolution", code: ConcreteCode) -> None:
        self._solution, floor, plan = solution, solution.floor, solution.plan
        self._code: ConcreteCode = code
        self.beams = ColumnBeams(floor, plan.slab)
        self._zones = PlanIndex(floor.zones, [zone.shape for zone in floor.zones])
        self._drops = PlanIndex(floor.drops, [drop.shape for drop in floor.drops])
        holes = [Polygon(ring) for part in polygons_of(plan.plate) for ring in part.interiors]
        holes = [hole for hole in holes if hole.area > SMALLEST_OPENING]
        self._openings = PlanIndex(holes, holes)

    def slab_at(self, seat: Seat) -> SlabSpec:
        """The thinnest that a critical section may cut."""
        zones = self._solution.floor.zones
        nearest = min(zones, key=lambda zone: zone.shape.distance(seat.shape))
        near = self._zones.touching(grown(seat.shape, nearest.slab.h / 2))
        return min((zone.slab for zone in (nearest, *near)), key=lambda slab: slab.h)

    def at_column(self, number: int, seat: Seat) -> PunchedSeat:
        slab = self.slab_at(seat)
        arms = self.beams.arms(seat, slab)
        if self.beams.take_all_shear(seat, arms):
            return PunchedSeat(seat, unchecked_punching(self._code, status="not_required", reason=RELIEVED))
        reaction, *moments = self._solution.column_forces[number]
        axes, effects = seat.axes, [reaction]
        for direction in ((axes.cos, axes.sin), (-axes.sin, axes.cos)):
            # A stiff beam takes the moment along it.
            effects.append(np.dot(direction, moments) * (not has_stiff_beam(arms, direction)))
        return self._checked(seat, slab, self._patterns(np.array(effects), seat, slab), arms)

    def at_piers(self) -> Iterator[PunchedSeat]:
        """The walls that are short and stand alone. They are pinned, so they take no moment."""
        solution, walls = self._solution, self._solution.floor.walls
        others = shapely.STRtree([*(band(wall) for wall in walls), *solution.plan.columns, *solution.plan.beams])
        for number, wall in enumerate(walls):
            if math.dist(wall.start, wall.end) <= LONGEST_PIER and len(others.query(band(wall), "dwithin", 2.0)) == 1:
                seat, reaction = _pier_seat(wall), solution.wall_forces[number]
                slab, effects = self.slab_at(seat), np.array([reaction, 0 * reaction, 0 * reaction])
                yield self._checked(seat, slab, self._patterns(effects, seat, slab))

    def at_wall_ends(self) -> Iterator[PunchedSeat]:
        """The ends and corners of walls that the slab goes on past, with the reaction on their last stretch."""
        solution = self._solution
        for end in find_wall_ends(solution.floor.walls, solution.plan, LONGEST_PIER):
            seat, reaction = end.seat, sum(solution.wall_end_forces[leg] for leg in end.legs)
            slab, effects = self.slab_at(seat), np.array([reaction, 0 * reaction, 0 * reaction])
            forces = max(self._patterns(effects, seat, slab), key=lambda each: each.reaction)
            support = self._support(seat, seat.shape, slab, 0.0)
            support = support._replace(plan=support.plan.difference(seat.axes.local_shape(end.rest)))
            check = check_punching(support, [forces._replace(moments=None)], self._code).check
            if check.status == "out_of_scope" or forces.reaction <= forces.load * (check.values["A_in"] or 0.0):
                check = unchecked_punching(self._code, status="not_required", reason=NO_PUNCHING)
            check = check.model_copy(update={"case": forces.case})
            yield PunchedSeat(seat, _excused(check, NO_WALL_RULE) if check.status == "fail" else check)

    def under_planted(self, column: PlantedColumn) -> PunchedSeat:
        seat = column.seat
        if self.beams.beams.touching(shapely.Point(seat.axes.origin)):
            return PunchedSeat(seat, unchecked_punching(self._code, status="not_required", reason=ON_BEAM))
        forces = [
            JointForces(each.name, each.of(column.dead, column.live), (0.0, 0.0), 0.0)
            for each in (DEAD_ALONE, WITH_LIVE)
        ]
        return self._checked(seat, self.slab_at(seat), forces)

    def _patterns(self, effects: Floats, seat: Seat, slab: SlabSpec) -> list[JointForces]:
        """The shear and moments of each pattern together: those that make each one most, and the stress at a corner."""
        lever = np.array([(1.0, x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]) * (1, *(2 / np.array(seat.size)))
        found: dict[bytes, JointForces] = {}
        for aim in (*(lever @ effects), *effects[1:]):
            for name, factors in self._solution.combinations(aim).items():
                reaction, x, y = (effects @ factors).tolist()
                load = factors[0] * (slab.dead or 0.0) + factors[1:].min() * (slab.live or 0.0)
                case = name.removesuffix(" for most").removesuffix(" for least")
                found.setdefault(factors.tobytes(), JointForces(case, reaction, (x, y), float(load)))
        return list(found.values())

    def _checked(
        self, seat: Seat, slab: SlabSpec, forces: Sequence[JointForces], arms: Sequence[BeamArm] = ()
    ) -> PunchedSeat:
        on_beams = any(arm.is_stiff for arm in arms)
        checks, perimeters, top_steel = [], [], None
        for support in self._supports(seat, slab):
            punched = check_punching(support, forces, self._code)
            if punched.check.status == "fail":
                values = punched.check.values
                curable = on_beams and (punched.check.demand or 0.0) <= (values["phi_v_studs"] or 0.0)
                punched = punched._replace(check=_excused(punched.check, BY_STIRRUPS if curable else seat.unseen))
            if least := punched.check.values.get("As_top"):
                top_steel = TopSteel(least, support.slab.h)
            checks.append(punched.check)
            perimeters.append(_perimeter(seat.axes, support, punched))
        return PunchedSeat(seat, governing_among(checks), tuple(perimeters), top_steel)

    def _supports(self, seat: Seat, slab: SlabSpec) -> Iterator[PunchedSupport]:
        """The column, in the deepest drop that holds its whole section, and then each drop panel or capital."""
        drops = self._drops.touching(shapely.Point(seat.axes.origin))
        plate, column = self._solution.plan.plate, seat.shape
        shapes = [(column, 0.0), *((drop.shape.convex_hull, drop.projection) for drop in drops)]
        for shape, own in shapes:
            holding = (
                drop.projection
                for drop in drops
                if drop.projection > own
                and grown(drop.shape, 0.5).covers(grown(shape, (slab.h + drop.projection) / 2).intersection(plate))
            )
            # Only the slab's own thickness is sure to lie round a band that runs on to other columns.
            if shape is column or len(shapely.STRtree(self._solution.plan.columns).query(shape, "intersects")) <= 1:
                yield self._support(seat, shape, slab, max(holding, default=0.0))

    def _support(self, seat: Seat, shape: BaseGeometry, slab: SlabSpec, projection: float) -> PunchedSupport:
        def local(each: BaseGeometry) -> BaseGeometry:
            return shapely.set_precision(shapely.make_valid(seat.axes.local_shape(each)), 1e-4)

        h = slab.h + projection
        window, near = grown(shape, h / 2 + grown(shape, h / 2).length / 2), grown(shape, h)
        deeper = [DeeperPart(drop.shape, drop.projection - projection) for drop in self._drops.touching(near)]
        deeper += (DeeperPart(zone.shape, zone.slab.h - h) for zone in self._zones.touching(near))
        deeper += (
            DeeperPart(band(beam), beam.stem.below + beam.stem.above - projection)
            for beam in self.beams.beams.touching(near)
        )
        is_column = shape.equals(seat.shape)
        return PunchedSupport(
            around="column" if is_column else "drop panel",
            shape=seat.local_shape if is_column else polygons_of(local(shape))[0],
            slab=slab._replace(h=h, dead=(slab.dead or 0.0) + slab.density * projection),
            plan=local(self._solution.plan.plate.intersection(window)),
            openings=tuple(part for hole in self._near_openings(seat, shape, h) for part in polygons_of(local(hole))),
            deeper=tuple(DeeperPart(local(part.shape), part.extra) for part in deeper if part.extra > 0),
        )

    def _near_openings(self, seat: Seat, shape: BaseGeometry, h: float) -> list[Polygon]:
        """Within 4h in 318-19. In 318-14, within 10h or in the column's own column strips (22.6.4.3)."""
        if self._code == "318-19" or not self._openings.items:
            return self._openings.touching(shape.buffer(4 * h))
        distances = shapely.distance(shapely.Point(seat.axes.origin), shapely.centroid(self._solution.plan.columns))
        span = min(distances[distances > max(seat.size)], default=0.0)
        strips = seat.axes.world_boxes(
            [(-span / 2, -span / 4, span / 2, span / 4), (-span / 4, -span / 2, span / 4, span / 2)]
        )
        return self._openings.touching(shapely.union_all([shape.buffer(10 * h), *(strips if span else ())]))


def _excused(check: Check, unseen: str | None) -> Check:
    reason = f"the concrete alone would fail in punching at this support, but {unseen}"
    return withheld(check, Obstacle("incomplete", reason)) if unseen else check


def _pier_seat(wall: PlateWall) -> Seat:
    (x0, y0), (x1, y1) = wall.start, wall.end
    axes = GridAxes.turned(((x0 + x1) / 2, (y0 + y1) / 2), math.atan2(y1 - y0, x1 - x0))
    return Seat(axes, (math.dist(wall.start, wall.end), wall.thickness))


def _perimeter(axes: GridAxes, support: PunchedSupport, punched: Punched) -> ShearPerimeter:
    def placed(point: Sequence[float]) -> Point2:
        x, y = axes.world((point[0], point[1]))
        return round(x, 2) + 0.0, round(y, 2) + 0.0

    def drawn(lines: Sequence[BaseGeometry]) -> tuple[tuple[Point2, ...], ...]:
        return tuple(tuple(map(placed, line.simplify(0.01).coords)) for line in lines if line.length > 0.1)

    section = punched.section
    view = grown(section.inside.envelope if section else support.shape, support.slab.h)
    edges = shapely.union_all([support.plan.boundary.intersection(view), *(hole.boundary for hole in support.openings)])
    return ShearPerimeter(
        level="",
        around=support.around,
        status=punched.check.status,
        ratio=punched.check.ratio,
        support=drawn([support.shape.exterior])[0],
        lines=drawn(polylines(section)) if section else (),
        edges=drawn(list(shapely.get_parts(shapely.line_merge(edges)))),
        peak=punched.peak and placed(punched.peak),
    )
