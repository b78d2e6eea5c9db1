"""Plates that are elements of their own and part of a beam: a welded girder's, and the infills and bars of holes."""

import math
import re
from collections import defaultdict
from contextlib import suppress

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...calc.geometry import PlanIndex
from ...calc.model import Frame, Hole
from .descriptions import material_of
from .faults import FAULTS
from .frames import FrameReader
from .geometry.holes import hole_outlines
from .geometry.slices import cut
from .geometry.solids import Solid, moved, vertices_of
from .geometry.transforms import Matrix, cross, inverse, minus, placed, unit
from .not_members import PLATE
from .opening_bars import bars_at
from .products import Product, Products, gathered, in_world
from .roles import BEAMS, GENERIC

PLATES = ("IFCPLATE", "IFCPLATESTANDARDCASE")
_PARTS = ("IFCDISCRETEACCESSORY", "IFCBUILDINGELEMENTPART", *GENERIC)
_NOT_INFILL = re.compile(r"sleeve|duct|damper|grille|louv|fire.?stop|seal|provision.?for|void", re.IGNORECASE)
_WELD_GAP = 0.125
SHORTEST_GIRDER = 48.0


def join_girders(products: Products, frames: FrameReader) -> None:
    """Long plates of one assembly that make an I are one beam, which the web plate stands for."""
    assemblies: dict[str, list[Product]] = defaultdict(list)
    for plate in frames.others[PLATE]:
        if plate.kind in BEAMS and plate.reference in products.relations.parent_of:
            assemblies[products.relations.parent_of[plate.reference]].append(plate)
    for assembly, beams in assemblies.items():
        with suppress(*FAULTS):  # the plates stay listed as plates
            others = [part for part in products.relations.parts_of[assembly] if products.step.kind(part) in PLATES]
            if len(beams) + len(others) >= 3:
                present = [plate for plate in map(products.product, others) if not products.absence(plate)]
                _join(products, frames, [*beams, *present])


def _join(products: Products, frames: FrameReader, plates: list[Product]) -> None:
    shapes = [products.shape(plate) for plate in plates]
    bars = [frames.measure(shape) for shape in shapes]
    long = [index for index, bar in enumerate(bars) if math.dist(bar.start, bar.end) >= SHORTEST_GIRDER]
    candidates = [index for index in long if plates[index].kind in BEAMS]
    if len(long) < 3 or not candidates:
        return
    web = max(candidates, key=lambda index: bars[index].section.depth)
    solid = gathered([shapes[web], *(shapes[index] for index in long if index != web)], shapes[web].placement)
    shape = shapes[web]._replace(solid=solid, profile_name=None)
    bar = frames.measure(shape)
    if bar.section.shape != "i":
        return
    frames.frames.append(frames.frame(plates[web], shape, bar).model_copy(update={"section_name": None}))
    for index in candidates:
        frames.skip(plates[index], "plate of a built-up beam, which is checked as its web plate")
    del frames.skipped[plates[web].reference]


def fill_holes(products: Products, frames: FrameReader) -> None:
    """Takes from each beam the holes that a steel plate closes. That an element is said to fill one is not enough.

    The holes that are left get the bars that lie along them.
    """
    if not any(frame.holes for frame in frames.frames):
        return
    solids, boxes = [], []
    for plate in (*products.of_kind(*PLATES, *_PARTS), *frames.others[PLATE]):
        with suppress(*FAULTS):  # a hole stays open unless it is seen to be filled
            if not _is_steel(products, plate):
                continue
            solid = in_world(products.shape(plate))
            vertices = vertices_of(solid)
            boxes.append([*vertices.min(axis=0) - 1, *vertices.max(axis=0) + 1])
            solids.append(solid)
    if not solids:
        return
    bounds = np.array(boxes)
    plan = PlanIndex(solids, [shapely.box(x0, y0, x1, y1) for x0, y0, _, x1, y1, _ in boxes])
    for number, frame in enumerate(frames.frames):
        if not frame.holes:
            continue
        along = unit(minus(frame.end, frame.start))
        axes = (*along, *cross(frame.up, along), *frame.up, *frame.start)
        centres = np.array([placed(axes, (hole.x, 0.0, _height(frame, hole))) for hole in frame.holes])
        filled, near, outlines = set(), set(), []
        for hole, plate in plan.meeting([shapely.Point(x, y) for x, y, _ in centres], "boxes"):
            if bounds[plate, 2] - frame.depth < centres[hole, 2] < bounds[plate, 5] + frame.depth:
                near.add(int(plate))
            with suppress(*FAULTS):
                level = bounds[plate, 2] < centres[hole, 2] < bounds[plate, 5]
                if level and (cover := _cover(moved(solids[plate], inverse(axes)), frame)):
                    outlines = outlines or _outlines(products, frame, axes)
                    rim = outlines[hole].buffer(-_WELD_GAP)
                    if (rim - cover).area < 0.01 * rim.area:
                        filled.add(hole)
        holes = [hole for index, hole in enumerate(frame.holes) if index not in filled]
        with suppress(*FAULTS):  # bars that cannot be measured are not counted
            holes = _with_bars(holes, frame, axes, solids, near)
        frames.frames[number] = frame.model_copy(update={"holes": tuple(holes)})


def _with_bars(holes: list[Hole], frame: Frame, axes: Matrix, solids: list[Solid], near: set[int]) -> list[Hole]:
    boxes = []
    for plate in sorted(near):
        solid = moved(solids[plate], inverse(axes))
        vertices = vertices_of(solid)
        box = np.array([vertices.min(axis=0), vertices.max(axis=0)])
        length, width, _ = box[1] - box[0]
        # A flat fills its box, as an angle or a sloping plate does not.
        if all(
            cut(solid, 2, box[0, 2] + share * np.ptp(box[:, 2])).area > 0.9 * length * width for share in (0.1, 0.9)
        ):
            boxes.append(box)
    if not boxes or not frame.plates:
        return holes
    tw = frame.plates.tw
    return [hole.model_copy(update={"bars": bars_at(hole, _height(frame, hole), tw, boxes)}) for hole in holes]


def _height(frame: Frame, hole: Hole) -> float:
    return frame.depth / 2 - hole.top - hole.height / 2


def _is_steel(products: Products, plate: Product) -> bool:
    """With no material, only what is exported as a plate or a member is taken for steel."""
    values, makeup = products.properties.of_element(plate.reference), products.materials.of_element(plate.reference)
    material = material_of(plate, values, makeup)
    is_bare = material == "unknown" and not makeup.layers and plate.kind not in _PARTS
    return (material == "steel" or is_bare) and not _NOT_INFILL.search(f"{plate.predefined} {plate.words}")


def _outlines(products: Products, frame: Frame, axes: Matrix) -> list[Polygon]:
    """Each hole's true outline, or else its box."""
    beam = moved(in_world(products.shape(products.product(f"#{frame.entity}"))), inverse(axes))
    found, outlines = hole_outlines(cut(beam, 1, 0.003)), []
    for hole in frame.holes:
        x, z, a, b = hole.x, _height(frame, hole), hole.width / 2, hole.height / 2
        box = shapely.box(x - a, z - b, x + a, z + b)
        outlines.append(next((outline for outline in found if outline.contains(box.centroid)), box))
    return outlines


def _cover(plate: Solid, frame: Frame) -> BaseGeometry | None:
    """Where it is nearly as thick as the web, if it is in the web or against it."""
    across = vertices_of(plate)[:, 1]
    near, far, tw = float(across.min()), float(across.max()), frame.plates.tw if frame.plates else 0.0
    if not 0.75 * tw <= far - near <= 2.0 or near > tw / 2 + 0.1 or far < -tw / 2 - 0.1:
        return None
    return cut(plate, 1, (near + far) / 2 - 0.37 * tw) & cut(plate, 1, (near + far) / 2 + 0.37 * tw)
