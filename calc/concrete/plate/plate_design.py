"""The moments and the steel of a solved floor: for its strips, and so for its panels, and for its beams and columns."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ...base import Obstacle
from ...results import Check
from ..checks.column_moment import ColumnEnd, ColumnSize
from ..checks.declaration import load_request
from ..checks.moment_distribution import PARTS, POSITIONS, check_off_frame, check_plate_beam, check_plate_strip
from ..checks.slab_reinforcement import (
    StripSection,
    band_section,
    check_sections,
    largest_bar_of,
    mean_depth,
    without_steel,
)
from ..equations import moments, stiffness
from ..floor_design import governing
from ..panel_grid import AXES, SlabSpec, Values
from .cuts import Cuts
from .description import ColumnStorey
from .guards import STATICS_TOLERANCE, statics_errors
from .solution import PlateSolution
from .stations import StationFinder, StripStations, is_square_to, limits_of
from .strip_moments import FaceMoment, SlabDepths, StripMoments, beams_along, slab_depths
from .strips import PlateStrip
from .support_lines import across, half_size

OFF_STATICS = Obstacle("incomplete", "the moments of the strips across the floor here do not add up to statics")
TOO_SMALL = "this piece of slab is too small for a design strip"
NO_SPAN = Obstacle("out_of_scope", "the beam has no span clear of its supports that is joined to the slab")


class StripShear(NamedTuple):
    """The slab's shear at d from the face of a support."""

    position: str
    Vu: float
    width: float
    h: float
    As: float  # the tension steel that is sized there


class PlateJoint(NamedTuple):
    """A column's joint with the floor. Each pair is along the floor's two axes."""

    Msc: tuple[float | None, ...]  # None where the floor around it is in doubt
    below: tuple[ColumnSize | None, ...]
    above: tuple[ColumnSize | None, ...]
    missing: tuple[str, ...]

    def ends(self, where: str, above: bool = False) -> list[ColumnEnd]:
        """For check_column, of the column below or of that above."""
        own, other = (self.above, self.below) if above else (self.below, self.above)
        return [ColumnEnd(where, n, (), own[n], other[n], self.Msc[n], self.missing) for n in AXES]


@dataclass(frozen=True)
class PlateDesign:
    """In the order of the layout's panels and strips, and of the floor's beams and columns."""

    panels: list[tuple[Check, Check]]  # moment_distribution and slab_reinforcement
    strips: list[tuple[Check, Check]]
    shears: list[list[StripShear]]
    beams: list[Check]
    columns: list[PlateJoint]


def design_plate(solution: PlateSolution) -> PlateDesign:
    floor, (panels, strips) = solution.floor, solution.layout
    finder, depths = StationFinder(floor, solution.plan), slab_depths(solution)
    missing = tuple(sorted({name for zone in floor.zones for name in zone.slab.missing_loads}))
    obstacles = _obstacles(solution, missing)
    stations = list(map(finder.of_strip, strips))
    values, sections = [], []
    for strip, own in zip(strips, stations, strict=True):
        found = StripMoments(solution, strip, own, depths)
        values.append(found.values() if len(found.along) else {})
        faces = found.face_moments() if len(found.along) else []
        sections.append([*map(_section, faces), *(_bands(solution, strip, found, depths) if faces else ())])
    slabs = [floor.zones[panels[strip.panels[0]].zone].slab for strip in strips]
    crossing = _crossing_bars(strips, sections, slabs)
    checks = [_strip_checks(*each) for each in zip(values, sections, slabs, crossing, obstacles, strict=True)]
    return PlateDesign(
        panels=[_panel_checks(solution, number, checks) for number in range(len(panels))],
        strips=checks,
        shears=[
            list(_shears(solution, strip, own, slab, steel, depths))
            for strip, own, slab, (_, steel) in zip(strips, stations, slabs, checks, strict=True)
        ],
        beams=[_beam_check(solution, finder, number, missing) for number in range(len(floor.beams))],
        columns=list(_joints(solution, missing)),
    )


def _obstacles(solution: PlateSolution, missing: tuple[str, ...]) -> list[Obstacle | None]:
    strips = solution.layout.strips
    if missing:
        return [Obstacle("incomplete", load_request(missing), missing)] * len(strips)
    off = {n for error, cut in statics_errors(solution) if not error <= STATICS_TOLERANCE for n in cut}
    lost = [next((solution.sagging[n] for n in strip.panels if n in solution.sagging), None) for strip in strips]
    return [obstacle or (OFF_STATICS if number in off else None) for number, obstacle in enumerate(lost)]


def _section(moment: FaceMoment) -> StripSection:
    figures = ("M_bending", moment.bending), ("M_twist", moment.twist)
    Mu = max(0.0, moment.bending + moment.twist)
    return StripSection(PARTS[moment.part], moment.position, Mu, moment.width, 0.0, figures, moment.face, moment.slab)


def _bands(
    solution: PlateSolution, strip: PlateStrip, found: StripMoments, depths: SlabDepths
) -> Iterator[StripSection]:
    """At each column, the slab that carries the unbalanced moment into it (8.4.2.3)."""
    floor, plan, way = solution.floor, solution.plan, np.array(strip.direction)
    for at, number in enumerate(strip.columns):
        if number is None or floor.columns[number].pinned:
            continue
        shape, cut, outward = plan.columns[number], at * (len(found.along) - 1), (2 * at - 1) * way
        centre = np.array(shape.centroid.coords[0])
        slab = depths.slabs[depths.of_triangle[solution.triangles.nearest(shape.centroid)]]
        c1, c2, d = 2 * half_size(shape, way), 2 * half_size(shape, across(way)), mean_depth(slab)
        middle = (centre - strip.start) @ across(way)
        low, high = found.limits[cut] - middle
        halves = max(-low, 0.0), max(high, 0.0)
        goes_on = shapely.contains_xy(plan.slab, *(centre + (c1 / 2 + 1.5 * slab.h) * outward))
        forces = solution.column_forces[number]
        moment = -outward @ forces[1:]
        if not goes_on:
            # About the centroid of the critical section, which lies towards the span.
            b1, b2 = c1 + d / 2, sum(min(half, (c2 + d) / 2) for half in halves)
            sides = sum(half > (c2 + d) / 2 for half in halves)
            moment = moment - forces[0] * ((c1 + d) / 2 - sides * b1**2 / 2 / max(sides * b1 + b2, 1.0))
        Msc = float(np.abs(solution.envelope(moment)).max())
        relief = _relief(solution, strip, number, slab.h, float(high - low), bool(goes_on))
        if relief < 1 and sum(halves) > slab.h:
            section = band_section(POSITIONS[2 * at], slab, (c1, c2), halves, bool(goes_on), Msc, relief)
            reach = c2 / 2 + 1.5 * slab.h
            kept = found.slab_width(cut, middle + max(low, -reach), middle + min(high, reach)) / section.width
            yield section._replace(loss=round(min(0.9, max(0.0, 1 - kept)), 3), slab=slab)


def _relief(solution: PlateSolution, strip: PlateStrip, column: int, h: float, l2: float, goes_on: bool) -> float:
    """The share of the moment that beams take into a column, each with a flange on one side only."""
    floor, plan, alpha_l2_l1, beta_t = solution.floor, solution.plan, 0.0, 0.0
    Is, line = stiffness.slab_inertia(l2, h), shapely.LineString((strip.start, strip.end))
    for number in np.flatnonzero(shapely.dwithin(np.array(plan.beams, dtype=object), plan.columns[column], 1.0)):
        beam = floor.beams[number]
        bw, below, above = beam.stem
        flange = stiffness.flange_overhang(max(below, above), h)
        if is_square_to(beam, strip.direction):
            C = stiffness.torsional_constant(stiffness.stiffest_split(bw, below, above, h, [flange]))
            beta_t = max(beta_t, 0.0 if goes_on or beam.steel_EI else stiffness.torsion_ratio(C, Is))
        elif not beam.steel_EI and plan.beams[number].dwithin(line.interpolate(0.5, normalized=True), 2 * bw):
            Ib = stiffness.tee_inertia(bw, below + h + above, flange, h, abs(below - above) / 2)
            alpha_l2_l1 = max(alpha_l2_l1, Ib / Is * l2 / line.length)
    return moments.band_relief(alpha_l2_l1, beta_t)


def _crossing_bars(
    strips: Sequence[PlateStrip], sections: Sequence[Sequence[StripSection]], slabs: Sequence[SlabSpec]
) -> list[float | None]:
    """The bars with more moment lie outermost, and the others clear those that cross them. A tie leaves it open."""
    demands = [0.0, 0.0]
    bars: dict[tuple[int, int], float] = {}
    for strip, own, slab in zip(strips, sections, slabs, strict=True):
        demands[strip.axis] += strip.shape.area * max((section.Mu / section.width for section in own), default=0.0)
        bar = largest_bar_of(own, slab)
        bars |= {(panel, strip.axis): max(bar, bars.get((panel, strip.axis), 0.0)) for panel in strip.panels}
    outer = None if math.isclose(*demands, rel_tol=0.05) else int(demands[1] > demands[0])
    return [
        None if strip.axis == outer else max(bars.get((panel, 1 - strip.axis), 0.0) for panel in strip.panels)
        for strip in strips
    ]


def _held_back(check: Check, obstacle: Obstacle) -> Check:
    return check.model_copy(update={"status": obstacle.status, "reason": obstacle.reason, "missing": obstacle.missing})


def _without_moments(obstacle: Obstacle) -> tuple[Check, Check]:
    return check_off_frame(obstacle), without_steel(obstacle.status, obstacle.reason, obstacle.missing)


def _strip_checks(
    values: Values, sections: Sequence[StripSection], slab: SlabSpec, crossing: float | None, obstacle: Obstacle | None
) -> tuple[Check, Check]:
    if obstacle and (obstacle.missing or not values):
        return _without_moments(obstacle)
    if not values:
        steel = without_steel("not_required", TOO_SMALL)
        return steel.model_copy(update={"name": check_off_frame(NO_SPAN).name, "clause": ""}), steel
    distribution = check_plate_strip(values)
    if obstacle:
        return _held_back(distribution, obstacle), without_steel(obstacle.status, obstacle.reason)
    if not sections:
        return distribution, without_steel("not_required", "the strip lies wholly in beams")
    return distribution, check_sections(sections, slab, crossing)


def _panel_checks(solution: PlateSolution, panel: int, checks: Sequence[tuple[Check, Check]]) -> tuple[Check, Check]:
    own = {
        strip.label: pair for strip, pair in zip(solution.layout.strips, checks, strict=True) if panel in strip.panels
    }
    if not own:
        return _without_moments(solution.sagging.get(panel, Obstacle("out_of_scope", TOO_SMALL)))
    first, second = (governing({label: pair[n] for label, pair in own.items()}) for n in (0, 1))
    return first, second


def _shears(
    solution: PlateSolution,
    strip: PlateStrip,
    stations: StripStations,
    slab: SlabSpec,
    steel: Check,
    depths: SlabDepths,
) -> Iterator[StripShear]:
    first, last = stations.along[[0, -1]]
    along = np.unique([round(face + sign * mean_depth(slab), 1) for face, sign in stations.faces])
    along = along[(along > first) & (along < last)]
    if not len(along):
        return
    limits = limits_of(strip.shape, strip.start, strip.direction, along)
    along, limits = (each[limits[:, 1] - limits[:, 0] > 2 * slab.h] for each in (along, limits))
    if not len(along):
        return
    cuts = Cuts(solution, strip.start, strip.direction, along, limits)
    in_slab = ~beams_along(solution, strip, cuts.triangles) & solution.elements.on_slab[cuts.triangles]
    pieces = np.diff(np.clip(cuts.t, limits[cuts.cut, :1], limits[cuts.cut, 1:]))[:, 0] * in_slab
    thickness = np.array([own.h for own in depths.slabs])[depths.of_triangle[cuts.triangles]]
    shears = np.abs(solution.envelope(cuts.shears(in_slab))).max(axis=0)
    for at, Vu, width, area in zip(along, shears, cuts.total(pieces), cuts.total(pieces * thickness), strict=True):
        if width > 2 * slab.h:
            position = POSITIONS[int(3 * (at - first) / (last - first))]
            rows = [row for row in steel.rows if row["part"] in PARTS.values() and row["As"]]
            rows = [row for row in rows if row["position"] == f"{position}, top"] or rows
            As, b = (sum(float(row[key] or 0.0) for row in rows) for key in ("As", "b"))
            yield StripShear(position, float(Vu), float(width), float(area / width), float(As / (b or 1.0) * width))


def _lost_support(solution: PlateSolution, shape: shapely.Geometry) -> Obstacle | None:
    panels = solution.layout.panels
    return next((own for number, own in solution.sagging.items() if panels[number].shape.dwithin(shape, 1.0)), None)


def _beam_check(solution: PlateSolution, finder: StationFinder, number: int, missing: tuple[str, ...]) -> Check:
    beam, shape = solution.floor.beams[number], solution.plan.beams[number]
    if missing:
        return check_off_frame(Obstacle("incomplete", load_request(missing), missing))
    along = finder.of_beam(beam, shape)
    if not len(along) or not shape.intersects(solution.plan.plate):
        return check_off_frame(NO_SPAN)
    direction = tuple(np.subtract(beam.end, beam.start) / math.dist(beam.start, beam.end))
    cuts = Cuts(solution, beam.start, direction, along, np.tile((-0.5, 0.5), (len(along), 1)) * beam.stem.width)
    bending = cuts.moments_in(np.abs(cuts.t.mean(axis=1)) < beam.stem.width / 2)
    least, most = solution.envelope(bending[:, :-1])
    figures = {"mesh": solution.elements.size, "start_beam": least[0], "end_beam": least[-1]}
    figures |= {"mid_beam": (most + np.maximum(bending[:, -1], 0)).max(), "least_beam": least.min()}
    check = check_plate_beam({key: float(value) for key, value in figures.items()}, beam.stem.width)
    return _held_back(check, obstacle) if (obstacle := _lost_support(solution, shape)) else check


def _joints(solution: PlateSolution, missing: tuple[str, ...]) -> Iterator[PlateJoint]:
    x = np.array((solution.plan.axes.cos, solution.plan.axes.sin))
    ways = np.array((x, across(x)))

    def sizes(storey: ColumnStorey | None) -> tuple[ColumnSize | None, ...]:
        if storey is None:
            return None, None
        cx, cy = (round(2 * half_size(storey.section, way), 4) for way in ways)
        return ColumnSize(cx, cy, storey.height), ColumnSize(cy, cx, storey.height)

    for column, forces in zip(solution.floor.columns, solution.column_forces, strict=True):
        Msc = np.abs(solution.envelope(ways @ forces[1:])).max(axis=0).tolist()
        known = not missing and not _lost_support(solution, column.below.section)
        yield PlateJoint(tuple(Msc) if known else (None, None), sizes(column.below), sizes(column.above), missing)
