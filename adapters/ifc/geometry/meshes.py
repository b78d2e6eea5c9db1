"""Breps, surface models and face sets as faces."""

from collections.abc import Sequence

import numpy as np

from .. import entities as ifc
from .curves import NeedsKernel
from .placements import Placements
from .solids import Faces


def shells(placements: Placements, references: Sequence[str]) -> Faces:
    step = placements.step
    numbers: dict[str, int] = {}
    loops, loop_faces = [], []
    faces = [face for shell in references for face in step.get(shell, ifc.IfcConnectedFaceSet).CfsFaces]
    for number, face in enumerate(faces):
        if step.kind(face) != "IFCFACE" and step.kind(step.get(face, ifc.IfcFaceSurface).FaceSurface) != "IFCPLANE":
            raise NeedsKernel("it has curved faces")
        for reference in step.get(face, ifc.IfcFace).Bounds:
            bound = step.get(reference, ifc.IfcFaceBound)
            if step.required_kind(bound.Bound) != "IFCPOLYLOOP":
                raise NeedsKernel("it has faces bounded by edges")
            corners = step.get(bound.Bound, ifc.IfcPolyLoop).Polygon
            indices = [numbers.setdefault(point, len(numbers)) for point in corners]
            loops.append(indices if bound.Orientation else indices[::-1])
            loop_faces.append(number)
    return Faces(placements.points(list(numbers)), loops, loop_faces)


def face_set(placements: Placements, reference: str) -> Faces:
    step = placements.step
    loops: list[list[int]] = []
    loop_faces: list[int] = []
    if step.kind(reference) == "IFCPOLYGONALFACESET":
        faces = step.get(reference, ifc.IfcPolygonalFaceSet)
        for number, face in enumerate(step.get(one, ifc.IfcIndexedPolygonalFace) for one in faces.Faces):
            for loop in (face.CoordIndex, *face.InnerCoordIndices):
                loops.append([index - 1 for index in loop])
                loop_faces.append(number)
    else:
        faces = step.get(reference, ifc.IfcTriangulatedFaceSet)
        loops = (np.reshape(faces.CoordIndex, (-1, 3)) - 1).tolist()
        loop_faces = list(range(len(loops)))
    vertices = (
        np.reshape(step.get(faces.Coordinates, ifc.IfcCartesianPointList3D).CoordList, (-1, 3)) * placements.scale
    )
    if faces.PnIndex:
        vertices = vertices[np.array(faces.PnIndex) - 1]
    # A point list may be shared between solids, so keep only the points in use.
    numbers: dict[int, int] = {}
    loops = [[numbers.setdefault(index, len(numbers)) for index in loop] for loop in loops]
    return Faces(vertices[list(numbers)], loops, loop_faces)
