"""The results of a designed layout: its panels and strips, and for a table's floor its beams and columns too."""

from collections.abc import Iterator
from functools import lru_cache

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ...base import Identity, Input, Obstacle, Point3, Source, given
from ...results import Check, MemberResult, member_result
from ..checks.column_moment import ColumnEnd, check_column
from ..checks.ddm_limits import check_without_panels
from ..checks.moment_distribution import check_distribution
from ..ddm.frame_moments import Continuous
from ..floor_design import FloorDesign, governing
from ..panel_grid import AXES, AXIS_NAMES, Index, LineSpan, corners_of
from ..survey.placed_grid import PanelSlab, Placed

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


def panel_results(placed: Placed, design: FloorDesign) -> Iterator[MemberResult]:
    for cell, checks in design.panels.items():
        bay, outline = placed.bays[cell], tuple(map(placed.point, corners_of(cell)))
        xs, ys = zip(*outline, strict=True)
        lx, ly = design.layout.spans(cell)
        spans = {"spans_x": given((lx,), placed.source), "spans_y": given((ly,), placed.source)}
        yield member_result(
            panel_identity(bay.slab, placed.panel_id(cell)),
            "panel",
            checks,
            inputs=spans | bay.given.inputs,
            outline=outline,
            start=(sum(xs) / 4, sum(ys) / 4, bay.top),
        )


def home_panel(design: FloorDesign, side: LineSpan) -> Index:
    return next(cell for cell in design.layout.beside(side) if design.covers(cell))


def _ends(placed: Placed, side: LineSpan, height: float) -> dict[str, Point3]:
    return {name: (*placed.point(node), height) for name, node in zip(("start", "end"), side.nodes, strict=True)}


def _position(side: LineSpan) -> dict[str, Input]:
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
            inputs=_position(side) | bay.given.inputs,
            parent=placed.panel_id(cell),
            **_ends(placed, side, bay.top),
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


def table_framing(placed: Placed, design: FloorDesign) -> Iterator[MemberResult]:
    """The beams and columns of a floor that has no model, where they have moments."""
    for side, frame in design.frames.items():
        if beam := frame.span.strip.beam:
            bay = placed.bays[home_panel(design, side)]
            yield member_result(
                Identity(id=f"{placed.name}/B{side.label}", level=bay.slab.level),
                "concrete_beam",
                beam_checks(((side, frame),)),
                inputs=_position(side) | beam_inputs(frame, bay, "table"),
                **_ends(placed, side, -beam.depth / 2),
            )
    for node, bay in carried_bays(placed, design).items():
        size = design.layout.supports[node].size
        yield member_result(
            Identity(id=f"{placed.name}/C{node[0]}-{node[1]}", level=bay.slab.level),
            "column",
            [check_column([ColumnEnd(placed.name, axis, design.at_columns[node][axis]) for axis in AXES])],
            inputs={"column_x": given(size[0], "table"), "column_y": given(size[1], "table"), **load_inputs(bay)},
            start=(*placed.point(node), 0.0),
        )


def carried_bays(placed: Placed, design: FloorDesign) -> dict[Index, PanelSlab]:
    """For each column of a panel that is within the method, one such panel."""
    return {node: bay for cell, bay in placed.bays.items() if design.covers(cell) for node in corners_of(cell)}
