"""Solves a floor for its dead load and for live load on each panel, all on one factorisation."""

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, SuperLU, aslinearoperator, cg, splu
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from ...arrays import Floats, Ints
from ...base import Obstacle
from ...units import both
from .description import PlateError, PlateFloor
from .elements import POISSON, plate_elements
from .floor_plan import floor_plan, inside_of
from .meshing import mesh_size, triangulate
from .patterns import HEAVY_LIVE, WITH_LIVE, LivePatterns
from .solution import PlateElements, PlateSolution, PointLoads
from .springs import point_loads, shape_values, support_springs
from .strips import lay_out

CRACKED_COLUMN = 0.35  # of its gross inertia
GROUND = 1e-10  # ksi per inch under the whole plate, so that a part with no support sinks and can be found
BALANCE = 0.005
MOST_FIGURES = 50_000_000  # freedoms times load cases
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


def _solve(floor: PlateFloor, fineness: float, poisson: float) -> PlateSolution:
    plan = floor_plan(floor)
    layout = lay_out(floor, plan)
    elements = plate_elements(floor, plan, triangulate(floor, plan, layout.strips, mesh_size(plan) / fineness), poisson)
    if 3 * len(elements.points) * len(layout.panels) > MOST_FIGURES:
        cause = f"its {len(layout.panels)} panels are too many for a mesh of its size: divide it at its joints"
        raise PlateError(cause, inside_of(plan.slab))
    triangles = shapely.STRtree(np.asarray(shapely.polygons(elements.corners)))
    panel_of = _panel_of(elements, [panel.shape for panel in layout.panels])
    placed, springs = point_loads(floor, elements, triangles), support_springs(floor, plan, elements, triangles)
    loads = _nodal_loads(elements, placed, panel_of, len(layout.panels))
    count = len(layout.panels) + 1
    supports = springs.vertical + springs.bending + _ground(elements)
    K = sparse.csc_array(_assembled(elements) + supports)
    try:
        factors = splu(K, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
    except RuntimeError as error:
        raise PlateError("it is unstable", inside_of(plan.slab)) from error
    movements = np.zeros((3 * len(elements.points), count + 1))
    for first in range(0, count, 16):
        cases = slice(first, min(first + 16, count))
        movements[:, cases] = factors.solve(loads[:, cases].toarray())
    full = movements[:, :-1] @ np.array((WITH_LIVE.dead, *[WITH_LIVE.live] * len(layout.panels)))
    movements[:, -1] = _change_on_cracking(K, factors, (1 - CRACKED_COLUMN) * springs.cracking, full)
    heavy = any((zone.slab.live or 0.0) > HEAVY_LIVE * (zone.slab.dead or 0.0) for zone in floor.zones)
    heavy |= any(load.live > HEAVY_LIVE * load.dead for load in floor.loads)
    solution = PlateSolution(
        floor=floor,
        plan=plan,
        layout=layout,
        elements=elements,
        panel_of=panel_of,
        placed=placed,
        patterns=LivePatterns(heavy, np.array([panel.cantilever for panel in layout.panels], dtype=float)),
        movements=movements,
        column_forces=(springs.to_columns @ movements)[:, :-1].reshape(3, -1, count).transpose(1, 0, 2),
        wall_forces=(springs.to_walls @ movements)[:, :-1],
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


def _assembled(elements: PlateElements) -> sparse.csr_array:
    freedoms, count = elements.freedoms.astype(np.int32), 3 * len(elements.points)
    places = np.repeat(freedoms, 18, axis=1).ravel(), np.tile(freedoms, 18).ravel()
    return sparse.csr_array((elements.stiffness.ravel(), places), shape=(count, count))


def _node_areas(elements: PlateElements) -> tuple[Ints, Floats]:
    """An even load on a quadratic triangle goes to the middles of its sides."""
    return 3 * elements.nodes[:, 3:].ravel(), np.repeat(elements.areas / 3, 3)


def _ground(elements: PlateElements) -> sparse.csr_array:
    freedoms, areas = _node_areas(elements)
    return sparse.csr_array((GROUND * areas, (freedoms, freedoms)), shape=(3 * len(elements.points),) * 2)


def _nodal_loads(elements: PlateElements, placed: PointLoads, panel_of: Ints, panels: int) -> sparse.csc_array:
    def by_case(rows: Ints, triangles: Ints, dead: Floats, live: Floats, count: int) -> sparse.csr_array:
        places = np.tile(rows, 2), np.concatenate((np.zeros_like(rows), 1 + panel_of[triangles]))
        return sparse.csr_array((np.concatenate((dead, live)), places), shape=(count, panels + 1))

    (freedoms, areas), own = _node_areas(elements), np.repeat(np.arange(len(panel_of)), 3)
    spread = by_case(freedoms, own, areas * elements.dead[own], areas * elements.live[own], 3 * len(elements.points))
    points = by_case(np.arange(len(placed.dead)), placed.triangles, placed.dead, placed.live, len(placed.dead))
    return sparse.csc_array(spread + shape_values(elements, placed.triangles, placed.points).T @ points)


def _change_on_cracking(K: sparse.csc_array, factors: SuperLU, lost: sparse.csr_array, full: Floats) -> Floats:
    """How the floor moves when its columns lose stiffness. The same factorisation serves, by iteration."""
    inverse = LinearOperator(shape=K.shape, matvec=factors.solve, dtype=float)  # pyright: ignore[reportCallIssue]
    return cg(aslinearoperator(K) - aslinearoperator(lost), lost @ full, rtol=0.01, maxiter=12, M=inverse)[0]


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
