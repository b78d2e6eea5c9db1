"""Reissner-Mindlin triangles with quadratic deflection and rotations, from scikit-fem's shape functions.

The deflection w is downward, and the rotations are its slopes along x and y in a thin plate. A triangle's 18 freedoms
are w at its six nodes, then the one rotation, then the other.
"""

import math

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry
from skfem import Basis, ElementTriP2, MeshTri

from ...arrays import Floats, Ints
from ...units import PSI
from ..bars_and_grades import WEAKEST_FC
from ..equations import stiffness
from .description import PlateBeam, PlateFloor
from .floor_plan import FloorPlan
from .meshing import Triangles
from .solution import PlateElements

POISSON = 0.2
JOINT_THICKNESS = 2.0  # over a column, as a multiple of the slab's


def concrete_modulus(fc: float | None) -> float:
    """Ec (19.2.2.1b)."""
    return 57_000 * math.sqrt((fc or WEAKEST_FC) / PSI) * PSI


def _holder(shapes: list[BaseGeometry] | list[Polygon], centres: shapely.STRtree) -> Ints:
    """For each point, the last of the shapes that holds it, or -1."""
    found = np.full(len(centres), -1)
    shape, point = centres.query(np.array(shapes, dtype=object), "contains")
    np.maximum.at(found, point, shape)
    return found


def plate_elements(floor: PlateFloor, plan: FloorPlan, mesh: Triangles, poisson: float = POISSON) -> PlateElements:
    """Their only load is the weight of beams and drop panels."""
    origin = np.array(plan.axes.origin)
    grid = MeshTri(np.ascontiguousarray((mesh.points - origin).T), np.ascontiguousarray(mesh.corners.T))
    basis = Basis(grid, ElementTriP2(), intorder=4)
    nodes, points = basis.element_dofs.T.astype(np.intp), basis.doflocs.T + origin
    centres, areas = points[nodes[:, :3]].mean(axis=1), basis.dx.sum(axis=1)

    shapes = [zone.shape for zone in floor.zones]
    tree = shapely.STRtree(np.asarray(shapely.points(centres)))
    zone = _holder(shapes, tree)
    outside = zone < 0
    zone[outside] = shapely.STRtree(shapes).nearest(shapely.points(centres[outside]))
    on_slab = ~outside | shapely.contains_xy(plan.slab, *centres.T)
    slabs = [own.slab for own in floor.zones]
    figures = [(s.h, concrete_modulus(s.fc), s.density) for s in slabs]
    h, E, density = np.array(figures)[zone].T
    drop = np.array([*(own.projection for own in floor.drops), 0.0])[_holder([d.shape for d in floor.drops], tree)]
    column = _holder(plan.columns, tree)

    depth, shear_depth, steel = h + drop, np.zeros(len(h)), np.zeros(len(h))
    beam, bending = np.full(len(h), -1), np.zeros((len(h), 3, 3))
    for number in sorted(range(len(floor.beams)), key=lambda n: math.dist(floor.beams[n].start, floor.beams[n].end)):
        own, member = tree.query(plan.beams[number], "contains"), floor.beams[number]
        if len(own):
            hb = h[own] + member.stem.below + member.stem.above
            depth[own], beam[own] = np.maximum(depth[own], hb), number
            steel[own] += member.steel_weight / member.stem.width
            bending[own] += _along_beam(member, plan, float(np.median(h[own])), float(np.median(E[own])))
            shear_depth[own] = np.maximum(shear_depth[own], np.cbrt(12 * member.steel_EI / member.stem.width / E[own]))
    dead = density * h * (~on_slab & (beam >= 0)) + density * (depth - h) + steel
    depth = np.where(column >= 0, np.maximum(depth, JOINT_THICKNESS * (h + drop)), depth)
    isotropic = np.array(((1, poisson, 0), (poisson, 1, 0), (0, 0, (1 - poisson) / 2)))
    bending += (E * depth**3 / (12 * (1 - poisson**2)))[:, None, None] * isotropic
    shear_depth = np.maximum(shear_depth, depth)
    shear = 5 / 6 * E / (2 + 2 * poisson) * shear_depth
    return PlateElements(
        points=points,
        nodes=nodes,
        areas=areas,
        stiffness=_stiffness(basis, bending, shear),
        to_moments=_to_moments(grid, bending),
        zone=zone,
        drop=drop,
        column=column,
        beam=beam,
        on_slab=on_slab,
        dead=dead,
        live=np.zeros(len(h)),
        size=mesh.size,
    )


def with_floor_loads(elements: PlateElements, floor: PlateFloor) -> PlateElements:
    loads = np.array([(zone.slab.dead or 0.0, zone.slab.live or 0.0) for zone in floor.zones])
    dead, live = loads[elements.zone].T * elements.on_slab
    return elements._replace(dead=elements.dead + dead, live=live)


def _along_beam(beam: PlateBeam, plan: FloorPlan, h: float, E: float) -> Floats:
    """What a beam's band gains along its length by acting with flanges (8.4.1.8), or by being of steel."""
    (bw, below, above), run = beam.stem, np.subtract(beam.end, beam.start)
    c, s = run / np.linalg.norm(run)
    flange, hb = stiffness.flange_overhang(max(below, above), h), below + h + above
    along = np.linspace(beam.start, beam.end, 7)[1:-1, None]
    beside = along + np.outer((-1, 1), (-s, c)) * (bw + flange) / 2
    bo = 2 * flange * shapely.contains_xy(plan.slab, *beside.reshape(-1, 2).T).mean()
    gain = stiffness.tee_inertia(bw, hb, bo, h, abs(below - above) / 2) - (bw * hb**3 + bo * h**3) / 12
    curvature = np.array((c * c, s * s, c * s))
    return (E * gain + beam.steel_EI) / bw * np.outer(curvature, curvature)


def _stiffness(basis: Basis, bending: Floats, shear: Floats) -> Floats:
    w = np.stack([np.asarray(shape[0]) for shape in basis.basis], axis=1)
    x, y = np.stack([np.asarray(shape[0].grad) for shape in basis.basis], axis=2)

    def integral(u: Floats, v: Floats) -> Floats:
        """As [triangle, node of u, node of v]."""
        return (u * basis.dx[:, None]) @ v.transpose(0, 2, 1)

    xx, yy, xy, mass = integral(x, x), integral(y, y), integral(x, y), integral(w, w)
    slopes = integral(x, w), integral(y, w)
    gradients = ((xx, xy), (xy.transpose(0, 2, 1), yy))
    strain = ((0, 2), (2, 1))  # the curvature that a rotation gives by changing along x and along y
    K, G = np.zeros((len(shear), 3, 6, 3, 6)), shear[:, None, None]
    K[:, 0, :, 0] = G * (xx + yy)
    for a in (0, 1):
        K[:, 0, :, a + 1], K[:, a + 1, :, 0] = -G * slopes[a], -G * slopes[a].transpose(0, 2, 1)
        K[:, a + 1, :, a + 1] = G * mass
    flat = np.stack([each for row in gradients for each in row], axis=1).reshape(-1, 4, 36)
    for a, b in np.ndindex(2, 2):
        rigidity = bending[:, strain[a]][:, :, strain[b]].reshape(-1, 1, 4)
        K[:, a + 1, :, b + 1] += (rigidity @ flat).reshape(-1, 6, 6)
    return K.reshape(-1, 18, 18)


def _to_moments(grid: MeshTri, bending: Floats) -> Floats:
    at_corners = Basis(grid, ElementTriP2(), quadrature=(np.array(((0.0, 1, 0), (0, 0, 1))), np.ones(3)))
    dx, dy = np.array([shape[0].grad for shape in at_corners.basis]).transpose(1, 2, 3, 0)
    none = np.zeros_like(dx)
    curvatures = np.stack([np.concatenate(pair, axis=2) for pair in ((dx, none), (none, dy), (dy, dx))], axis=2)
    return -bending[:, None] @ curvatures
