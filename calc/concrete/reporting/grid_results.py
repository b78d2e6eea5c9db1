"""The results of a designed layout: its panels and strips."""

from collections.abc import Iterator
from functools import lru_cache

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import ConcreteCode, Identity, Input, Obstacle, Point3, Source, given
from ...results import Check, MemberResult, member_result
from ..checks.ddm_limits import check_without_panels
from ..checks.moment_distribution import check_distribution
from ..checks.one_way_shear import unchecked_one_way
from ..checks.punching_shear import unchecked_punching
from ..ddm.frame_moments import Continuous
from ..floor_design import FloorDesign, governing
from ..panel_grid import AXIS_NAMES, Index, LineSpan, corners_of
from ..survey.placed_grid import PanelSlab, Placed
from ..verdicts import withheld

LOADS = ("dead", "superimposed_dead", "live", "density", "thickness")


def panel_identity(slab: Identity, panel_id: str) -> Identity:
    return slab.model_copy(update={"id": panel_id})


def _as_one_ring(shape: BaseGeometry) -> Polygon:
    """The largest part, slit open to its largest hole, so that a balcony all round does not hide the panels."""
    piece = max(shapely.get_parts(shapely.make_valid(shape, method="structure")), key=lambda part: part.area)
    if piece.interiors:
        x, y = max(map(Polygon, piece.interiors), key=lambda hole: hole.area).representative_point().coords[0]
        slit = shapely.box(x, y, piece.bounds[2] + 1, y + 0.01)
        return max(shapely.get_parts(piece.difference(slit)), key=lambda part: part.area)
    return piece


def piece_result(
    identity: Identity, obstacle: Obstacle, shape: BaseGeometry | None = None, top: float = 0.0
) -> MemberResult:
    """A slab, or a piece of one, with no panel in it."""
    place = {}
    if shape is not None and shape.area:
        piece = _as_one_ring(shape)
        x, y = piece.representative_point().coords[0]
        place = {"outline": tuple(point[:2] for point in piece.exterior.coords[:-1]), "start": (x, y, top)}
    return member_result(identity, "panel", [check_without_panels(obstacle)], **place)


def panel_inputs(placed: Placed, cell: Index) -> dict[str, Input]:
    lx, ly = placed.layout.spans(cell)
    return {"spans_x": given((lx,), placed.source), "spans_y": given((ly,), placed.source)}


def unsolved_panels(
    placed: Placed, design: FloorDesign, obstacle: Obstacle, code: ConcreteCode, uses_plate: bool
) -> Iterator[MemberResult]:
    """Of a floor with no plate solution, and so with no shears."""
    shears = unchecked_punching(code, **obstacle._asdict()), unchecked_one_way(code, **obstacle._asdict())
    for cell, checks in design.panels.items():
        if design.covers(cell):
            checks = (*checks, *shears)
        elif uses_plate and obstacle.status == "incomplete":
            checks = (withheld(checks[0], obstacle),)
        bay, outline = placed.bays[cell], tuple(map(placed.point, corners_of(cell)))
        xs, ys = zip(*outline, strict=True)
        yield member_result(
            panel_identity(bay.slab, placed.panel_id(cell)),
            "panel",
            checks,
            inputs=panel_inputs(placed, cell) | bay.given.inputs,
            outline=outline,
            start=(sum(xs) / 4, sum(ys) / 4, bay.top),
        )


def home_panel(design: FloorDesign, side: LineSpan) -> Index:
    return next(cell for cell in design.layout.beside(side) if design.covers(cell))


def line_ends(placed: Placed, side: LineSpan, height: float) -> dict[str, Point3]:
    return {name: (*placed.point(node), height) for name, node in zip(("start", "end"), side.nodes, strict=True)}


def line_position(side: LineSpan) -> dict[str, Input]:
    place = {"direction": AXIS_NAMES[side.axis], "line": side.line, "span": side.span}
    return {name: given(value, "inferred") for name, value in place.items()}


def strip_results(placed: Placed, design: FloorDesign) -> Iterator[MemberResult]:
    for side, checks in design.strips.items():
        cell = home_panel(design, side)
        bay = placed.bays[cell]
        yield member_result(
            Identity(id=placed.strip_id(side), level=bay.slab.level),
            "strip",
            checks,
            inputs=line_position(side) | bay.given.inputs,
            parent=placed.panel_id(cell),
            **line_ends(placed, side, bay.top),
        )


def load_inputs(bay: PanelSlab) -> dict[str, Input]:
    return {name: bay.given.inputs[name] for name in LOADS if name in bay.given.inputs}


@lru_cache(maxsize=4096)
def beam_checks(frames: tuple[tuple[LineSpan, Continuous], ...]) -> tuple[Check]:
    """For a beam on these spans of design frames."""
    return (governing({side.label: check_distribution(frame, for_beam=True) for side, frame in frames}),)


def beam_inputs(frame: Continuous, bay: PanelSlab, source: Source) -> dict[str, Input]:
    beam = frame.span.strip.beam
    size = {"width": given(beam.stem.width, source), "depth": given(beam.depth, source)} if beam else {}
    return size | load_inputs(bay)


def carried_bays(placed: Placed, design: FloorDesign) -> dict[Index, PanelSlab]:
    """For each column of a panel that is within the method, one such panel."""
    return {node: bay for cell, bay in placed.bays.items() if design.covers(cell) for node in corners_of(cell)}
