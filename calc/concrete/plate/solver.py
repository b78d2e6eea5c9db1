"""Solves a floor for its dead load and for live load on each patterned panel, all on one factorisation."""

from functools import lru_cache

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats, Ints
from ...base import Obstacle
from ...units import both
from .condensation import CondensedPlate
from .description import ColumnStorey, PlateColumn, PlateError, PlateFloor
from .elements import POISSON, plate_elements, with_floor_loads
from .floor_plan import FloorPlan, floor_plan, inside_of
from .meshing import mesh_size, triangulate
from .patterns import HEAVY_LIVE, LivePatterns, full_load
from .solution import PlateElements, PlateSolution, PointLoads
from .springs import point_loads, shape_values, support_springs
from .strips import PlateLayout, lay_out

CRACKED_COLUMN = 0.35  # of its gross inertia
GROUND = 1e-10  # ksi per inch under the whole plate, so that a part with no support sinks and can be found
BALANCE = 0.005
MOST_FIGURES = 50_000_000  # freedoms times load cases
CASES_AT_ONCE = 32
IMPLAUSIBLE = 0.5  # elastic deflection under service load, as a multiple of the slab's thickness
UNHELD = 1000.0  # a deflection that only the lack of any support explains


def solve_floor(floor: PlateFloor, fineness: float = 1.0, poisson: float = POISSON) -> PlateSolution:
    """`fineness` divides the mesh size. Raises PlateError."""
    if not floor.columns and not any(wall.bears for wall in floor.walls):
        place = inside_of(floor.zones[0].shape) if floor.zones and floor.zones[0].shape.area else None
        raise PlateError("it is unstable, as no column or wall is found under it", place)
    try:
        return _solve(floor, fineness, poisson)
    except (GEOSException, np.linalg.LinAlgError) as error:
        raise PlateError(f"its geometry could not be worked with ({error})", inside_of(floor.zones[0].shape)) from error


def _shape_only(floor: PlateFloor) -> PlateFloor:
    """Without what leaves the mesh alone: loads, the columns' lengths, and whether the walls bear."""
    zones = tuple(zone._replace(slab=zone.slab._replace(dead=0.0, live=0.0)) for zone in floor.zones)
    columns = tuple(PlateColumn(ColumnStorey(column.below.section, 0.0)) for column in floor.columns)
    walls = tuple(wall._replace(height=0.0, bears=True) for wall in floor.walls)
    return floor._replace(zones=zones, columns=columns, walls=walls, loads=())


@lru_cache(maxsize=1)  # for a floor's second reading, for the floor above it, and for a change of load
def _meshed(
    floor: PlateFloor, fineness: float, poisson: float
) -> tuple[FloorPlan, PlateLayout, PlateElements, shapely.STRtree, Ints]:
    plan = floor_plan(floor)
    layout = lay_out(floor, plan)
    elements = plate_elements(floor, plan, triangulate(floor, plan, layout.strips, mesh_size(plan) / fineness), poisson)
    triangles = shapely.STRtree(np.asarray(shapely.polygons(elements.corners)))
    return plan, layout, elements, triangles, _panel_of(elements, [panel.shape for panel in layout.panels])


def _solve(floor: PlateFloor, fineness: float, poisson: float) -> PlateSolution:
    plan, layout, elements, triangles, panel_of = _meshed(_shape_only(floor), fineness, poisson)
    heavy = any((zone.slab.live or 0.0) > HEAVY_LIVE * (zone.slab.dead or 0.0) for zone in floor.zones)
    heavy |= any(load.live > HEAVY_LIVE * load.dead for load in floor.loads)
    patterns = LivePatterns.of(heavy, [panel.cantilever for panel in layout.panels])
    if 3 * len(elements.points) * patterns.cases > MOST_FIGURES:
        cause = f"its {len(layout.panels)} panels are too many for a mesh of its size: divide it at its joints"
        raise PlateError(cause, inside_of(plan.slab))
    elements = with_floor_loads(elements, floor)
    placed, springs = point_loads(floor, elements, triangles), support_springs(floor, plan, elements, triangles)
    count = patterns.cases
    loads = _nodal_loads(elements, placed, patterns.case_of[panel_of], count)
    supports = springs.vertical + springs.bending + _ground(elements)
    movements = _movements(elements, supports, loads, (1 - CRACKED_COLUMN) * springs.cracking, plan)
    solution = PlateSolution(
        floor=floor,
        plan=plan,
        layout=layout,
        elements=elements,
        triangles=triangles,
        panel_of=panel_of,
        placed=placed,
        patterns=patterns,
        movements=movements,
        column_forces=(springs.to_columns @ movements)[:, :-1].reshape(3, -1, count).transpose(1, 0, 2),
        wall_forces=(springs.to_walls @ movements)[:, :-1],
        wall_end_forces=(springs.to_wall_ends @ movements)[:, :-1].reshape(-1, 2, count),
        unbalanced=(loads.sum(axis=1) - supports @ movements[:, :-1].sum(axis=1)).reshape(-1, 3),
    )
    _guard(solution)
    return solution


def _panel_of(elements: PlateElements, panels: list[BaseGeometry]) -> Ints:
    centres = shapely.points(elements.corners.mean(axis=1))
    found = np.full(len(centres), -1)
    panel, triangle = shapely.STRtree(centres).query(panels, "contains")
    found[triangle] = panel
    found[found < 0] = shapely.STRtree(panels).nearest(centres[found < 0])
    return found


def _node_areas(elements: PlateElements) -> tuple[Ints, Floats]:
    """An even load on a quadratic triangle goes to the middles of its sides."""
    return 3 * elements.nodes[:, 3:].ravel(), np.repeat(elements.areas / 3, 3)


def _ground(elements: PlateElements) -> sparse.csr_array:
    freedoms, areas = _node_areas(elements)
    return sparse.csr_array((GROUND * areas, (freedoms, freedoms)), shape=(3 * len(elements.points),) * 2)


def _nodal_loads(elements: PlateElements, placed: PointLoads, case_of: Ints, cases: int) -> sparse.csc_array:
    def by_case(rows: Ints, triangles: Ints, dead: Floats, live: Floats, count: int) -> sparse.csr_array:
        places = np.tile(rows, 2), np.concatenate((np.zeros_like(rows), case_of[triangles]))
        return sparse.csr_array((np.concatenate((dead, live)), places), shape=(count, cases))

    (freedoms, areas), own = _node_areas(elements), np.repeat(np.arange(len(case_of)), 3)
    spread = by_case(freedoms, own, areas * elements.dead[own], areas * elements.live[own], 3 * len(elements.points))
    points = by_case(np.arange(len(placed.dead)), placed.triangles, placed.dead, placed.live, len(placed.dead))
    return sparse.csc_array(spread + shape_values(elements, placed.triangles, placed.points).T @ points)


def _movements(
    elements: PlateElements,
    supports: sparse.csr_array,
    loads: sparse.csc_array,
    lost: sparse.csr_array,
    plan: FloorPlan,
) -> Floats:
    """Under each case, and then what the columns add by the stiffness `lost` on cracking, found by iteration."""
    try:
        plate = CondensedPlate(elements, supports)
    except np.linalg.LinAlgError as error:
        raise PlateError("it is unstable", inside_of(plan.slab)) from error
    size, count = 3 * len(elements.points), len(loads.indptr) - 1
    freedoms, cracked = elements.freedoms, supports - lost
    movements = np.zeros((size, count + 1))
    for first in range(0, count, CASES_AT_ONCE):
        cases = slice(first, min(first + CASES_AT_ONCE, count))
        movements[:, cases] = plate.solve(loads[:, cases].toarray(order="C"))

    def forces(moved: Floats) -> Floats:
        own = np.bincount(freedoms.ravel(), (elements.stiffness @ moved[freedoms, None]).ravel())
        return np.asarray(own + cracked @ moved, dtype=float)

    K, inverse = (LinearOperator((size, size), own, dtype=float) for own in (forces, plate.solve))  # pyright: ignore[reportCallIssue]
    movements[:, -1] = cg(K, lost @ full_load(movements[:, :-1]), rtol=0.01, maxiter=12, M=inverse)[0]
    return movements


def _guard(solution: PlateSolution) -> None:
    """Reactions must equal the load that was described, and no panel may deflect implausibly."""
    floor, elements, panels = solution.floor, solution.elements, solution.layout.panels
    if not np.isfinite(solution.movements).all():
        raise PlateError("it is unstable", inside_of(solution.plan.slab))
    deflections = np.abs(solution.deflections)[elements.nodes].max(axis=1)
    worst = elements.corners[deflections.argmax()].mean(axis=0)
    unheld = deflections > UNHELD
    if elements.areas[unheld].sum() > elements.areas.sum() / 2:
        raise PlateError("it is unstable, as its supports cannot hold it", tuple(worst.tolist()))
    on_ground = GROUND * elements.areas @ solution.deflections[elements.nodes[:, 3:]].mean(axis=1)
    reactions = solution.column_forces[:, 0].sum() + solution.wall_forces.sum() + on_ground
    described = sum(zone.shape.area * ((zone.slab.dead or 0.0) + (zone.slab.live or 0.0)) for zone in floor.zones)
    meshed = elements.areas @ (elements.dead + elements.live)
    placed = sum(load.dead + load.live for load in floor.loads)
    if abs(reactions - meshed - placed) > BALANCE * (meshed + abs(placed)) + 1e-9 or meshed < described * 0.99:
        raise PlateError("its reactions do not equal its load", tuple(worst.tolist()))
    most = np.zeros(len(panels))
    np.maximum.at(most, solution.panel_of[elements.on_slab], deflections[elements.on_slab])
    for number, (panel, deflection) in enumerate(zip(panels, most.tolist(), strict=True)):
        if deflection > UNHELD:
            reason = "this part of the slab is unstable: add the column, wall or beam that holds it to the model"
            solution.sagging[number] = Obstacle("incomplete", reason)
        elif deflection > IMPLAUSIBLE * floor.zones[panel.zone].slab.h:
            reason = (
                f"the slab deflects {both(deflection, 'length')} here before any cracking, which is implausible: "
                "a support is missing from the model, or the slab is far too thin"
            )
            solution.sagging[number] = Obstacle("incomplete", reason)
