"""Solids as small immutable trees. Equal solids compare equal, so each is measured once."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .profiles import ProfileRegion
from .transforms import IDENTITY, Matrix, Points, compose, inverse, placed_all

Indices = NDArray[np.intp]


class Faces:
    """Plane faces, each a set of directed edges. An inner loop runs against its outer one."""

    def __init__(self, vertices: Points, loops: Sequence[Sequence[int]], loop_faces: Sequence[int]) -> None:
        self.vertices = vertices
        self.sizes: Indices = np.array([len(loop) for loop in loops])
        self.starts: Indices = np.array([index for loop in loops for index in loop])
        if not np.isfinite(vertices).all() or self.sizes.min() < 1 or self.starts.min() < 0:
            raise ValueError("not a set of faces")
        last = np.cumsum(self.sizes) - 1
        following = np.arange(1, len(self.starts) + 1)
        following[last] = last - self.sizes + 1
        self.ends: Indices = self.starts[following]
        self.loop_faces: Indices = np.array(loop_faces)
        self.edge_faces: Indices = np.repeat(self.loop_faces, self.sizes)

    @cached_property
    def normals(self) -> Points:
        """For each face, a normal as long as the area inside its outer loop, less its holes."""
        points = self.vertices - self.vertices[0]
        loops = np.add.reduceat(crossed(points[self.starts], points[self.ends]), np.cumsum(self.sizes) - self.sizes) / 2
        if len(loops) == self.loop_faces[-1] + 1:
            return loops
        normals = np.zeros((self.loop_faces[-1] + 1, 3))
        # The largest loop is the outer one, and exporters turn the others either way.
        for loop in np.argsort(-(loops**2).sum(axis=1)):
            face = normals[self.loop_faces[loop]]
            face += -loops[loop] if face @ loops[loop] > 0 else loops[loop]
        return normals


def crossed(a: Points, b: Points) -> Points:
    """Row by row cross products, without the overhead of numpy.cross."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


class Prism(NamedTuple):
    """A profile in the map's x and y, swept from z = 0 to z = 1."""

    profile: ProfileRegion
    matrix: Matrix


class Mesh(NamedTuple):
    faces: Faces
    matrix: Matrix = IDENTITY


class HalfSpace(NamedTuple):
    """All that has z < 0 in the map's axes."""

    matrix: Matrix


class Boolean(NamedTuple):
    operator: str  # "union", "intersection", or "difference": the first operand less all the others
    operands: tuple["Solid", ...]


Solid = Prism | Mesh | HalfSpace | Boolean
Lump = Prism | Mesh


def joined(solids: Sequence[Solid]) -> Solid:
    return solids[0] if len(solids) == 1 else Boolean("union", tuple(solids))


def moved(solid: Solid, matrix: Matrix) -> Solid:
    if matrix is IDENTITY:
        return solid
    if isinstance(solid, Boolean):
        return Boolean(solid.operator, tuple(moved(operand, matrix) for operand in solid.operands))
    if isinstance(solid, Prism):
        return Prism(solid.profile, compose(matrix, solid.matrix))
    return solid._replace(matrix=compose(matrix, solid.matrix))


def tidied(solid: Solid) -> Solid:
    """The solid without the noise that would keep it from being equal to its like."""
    if isinstance(solid, Boolean):
        return Boolean(solid.operator, tuple(tidied(operand) for operand in solid.operands))
    return solid._replace(matrix=tuple(round(value, 8) for value in solid.matrix))


def lumps(solid: Solid) -> Iterator[Lump]:
    """The bounded solids that give the material, before anything is cut from them."""
    if isinstance(solid, Boolean):
        for operand in solid.operands if solid.operator == "union" else solid.operands[:1]:
            yield from lumps(operand)
    elif not isinstance(solid, HalfSpace):
        yield solid


def cutters(solid: Solid) -> list[Solid]:
    """All that is subtracted from the lumps."""
    if not isinstance(solid, Boolean):
        return []
    if solid.operator == "union":
        return [cutter for operand in solid.operands for cutter in cutters(operand)]
    return [*cutters(solid.operands[0]), *solid.operands[1:]] if solid.operator == "difference" else []


def misses(solid: Solid, box: Sequence[float]) -> bool:
    """Is the solid surely clear of a box, given by its low and high corners? Bounded solids are judged in x alone."""
    if isinstance(solid, Boolean):
        return solid.operator == "intersection" and any(misses(operand, box) for operand in solid.operands)
    if isinstance(solid, HalfSpace):
        back = inverse(solid.matrix)
        return back[11] + sum(min(back[3 * a + 2] * box[a], back[3 * a + 2] * box[a + 3]) for a in range(3)) > 0
    x = vertices_of(solid)[:, 0]
    return x.max() < box[0] or x.min() > box[3]


def is_cut(solid: Solid) -> bool:
    return isinstance(solid, Boolean) and (solid.operator != "union" or any(map(is_cut, solid.operands)))


def lofted(sections: Sequence[Sequence[Points]]) -> Faces:
    """The faces between successive sections, which have like rings of points, and the two end caps."""
    sizes = [len(ring) for ring in sections[0]]
    if any([len(ring) for ring in section] != sizes for section in sections):
        raise ValueError("unlike sections")
    count, firsts = sum(sizes), np.cumsum([0, *sizes]).tolist()
    rings = [list(range(first, first + size)) for first, size in zip(firsts, sizes, strict=False)]
    edges = [(ring[i - 1], ring[i]) for ring in rings for i in range(len(ring))]
    last = count * (len(sections) - 1)
    sides = [[a + at, b + at, b + at + count, a + at + count] for at in range(0, last, count) for a, b in edges]
    caps = [ring[::-1] for ring in rings] + [[index + last for index in ring] for ring in rings]
    faces = [0] * len(rings) + [1] * len(rings) + list(range(2, 2 + len(sides)))
    return Faces(np.concatenate([ring for section in sections for ring in section]), caps + sides, faces)


def swept(profile: ProfileRegion, matrices: Sequence[Matrix]) -> Faces:
    return lofted([[placed_all(matrix, ring[:-1]) for ring in profile.rings] for matrix in matrices])


def faces_of(lump: Lump) -> Faces:
    """The lump's faces, before its matrix is applied."""
    if isinstance(lump, Mesh):
        return lump.faces
    if lump.profile.unit_prism is None:
        lump.profile.unit_prism = swept(lump.profile, [IDENTITY, (*IDENTITY[:11], 1.0)])
    return lump.profile.unit_prism


def vertices_of(solid: Solid) -> Points:
    return np.concatenate([placed_all(lump.matrix, faces_of(lump).vertices) for lump in lumps(solid)])


def normals_of(lump: Lump) -> Points:
    """Face normals as long as the faces' areas."""
    rows = np.array(lump.matrix[:9]).reshape(3, 3)
    return faces_of(lump).normals @ crossed(rows[[1, 2, 0]], rows[[2, 0, 1]])
