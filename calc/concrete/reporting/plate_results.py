"""The results of the panels and strips of a floor that is solved as a plate."""

from collections.abc import Mapping, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ...base import Identity, Input, Point2, given
from ...results import Check, MemberResult, MomentContour, member_result
from ..panel_grid import AXIS_NAMES
from ..plate.floor_plan import inside_of, polygons_of
from ..plate.panels import PlatePanel
from ..plate.strips import PlateStrip

SLIT = 0.01


def outline_of(shape: BaseGeometry) -> tuple[Point2, ...]:
    """One ring round the largest part, slit open to each hole."""
    piece = max(polygons_of(shape), key=lambda part: part.area)
    for _ in piece.interiors:
        if piece.interiors:
            hole = shapely.Polygon(piece.interiors[0])
            slit = shapely.shortest_line(hole, piece.exterior).buffer(SLIT, cap_style="square")
            piece = max(polygons_of(piece.difference(slit)), key=lambda part: part.area)
    points = shapely.get_coordinates(piece.exterior.simplify(SLIT / 4))[:-1].round(3) + 0.0
    return tuple((x, y) for x, y in points.tolist())


def plate_panel_result(
    identity: Identity,
    panel: PlatePanel,
    checks: Sequence[Check],
    inputs: Mapping[str, Input],
    top: float,
    contours: tuple[MomentContour, ...] = (),
) -> MemberResult:
    centre = panel.shape.centroid
    x, y = centre.coords[0] if panel.shape.contains(centre) else inside_of(panel.shape)
    place = {"outline": outline_of(panel.shape), "start": (x, y, top)}
    return member_result(identity, "panel", checks, inputs=dict(inputs), contours=contours, **place)


def plate_strip_result(
    identity: Identity, strip: PlateStrip, checks: Sequence[Check], inputs: Mapping[str, Input], parent: str, top: float
) -> MemberResult:
    side = strip.side
    position: dict[str, str | int] = {"direction": AXIS_NAMES[side.axis if side else strip.axis]}
    position |= {"line": side.line, "span": side.span} if side else {}
    own = {name: given(value, "inferred") for name, value in position.items()}
    place = {"start": (*strip.start, top), "end": (*strip.end, top), "outline": outline_of(strip.shape)}
    return member_result(identity, "strip", checks, inputs=own | dict(inputs), parent=parent, **place)
