"""The floors, decks and walls of an ETABS or SAP2000 export."""

import math
import re
from collections.abc import Iterator, Mapping

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...calc.base import Point3
from ...calc.geometry import PlanIndex
from ...calc.model import Slab, Wall
from .database import Database, columns
from .sections import Grade

AREA = "Unique Name|Area"
WALL_THICKNESS = 8.0  # only to give a wall an outline
# The usual design thickness of each gauge of steel deck.
GAUGES = {16: 0.0598, 18: 0.0474, 20: 0.0358, 22: 0.0295}

_CORNER = re.compile(r"(?:uniquept|joint)(\d{1,3})")
_DECK_SIZES = ("Slab Depth", "Rib Depth", "Rib Width Top", "Rib Width Bottom", "Rib Spacing", "Deck Shear Thickness")
_STUD_SIZES = ("Shear Stud Diameter", "Shear Stud Height")


def _corners(database: Database, kind: str, points: Mapping[str, Point3]) -> dict[str, tuple[str, list[Point3]]]:
    """Each area's storey and corners. One with more than four goes on in the next rows."""
    areas: dict[str, tuple[str, list[Point3]]] = {}
    for table in database.tables.get(kind, ()):
        numbered = [found for header in table.headers if (found := _CORNER.fullmatch(header.key))]
        corners = [found[0] for found in sorted(numbered, key=lambda found: int(found[1]))]
        name = ""
        for written, storey, *joints in zip(*columns(table, AREA, "Story", *corners), strict=True):
            name = written or name
            areas.setdefault(name, (storey, []))[1].extend(points[joint] for joint in joints if joint in points)
    return {name: area for name, area in areas.items() if len(area[1]) >= 3}


def _decks(database: Database, grades: Mapping[str, Grade]) -> Iterator[tuple[str, Mapping[str, str | float]]]:
    sizes = [f"{name}:length" for name in (*_DECK_SIZES, *_STUD_SIZES)]
    for name, kind, material, *figures in database.rows("decks", "Name", "Deck Type", "Slab Material", *sizes):
        topping, rib, top, bottom, pitch, sheet, diameter, height = (figure or 0.0 for figure in figures)
        ribs = {"rib_depth": rib, "rib_width": (top + bottom) / 2, "rib_width_bottom": bottom, "rib_pitch": pitch}
        # The next thinner gauge, since a thickness between two of them proves only that one.
        ribs["gauge"] = next((gauge for gauge, thickness in GAUGES.items() if sheet >= 0.97 * thickness), 0)
        concrete = grades[material].stated if material in grades else {}
        studs = {"stud_diameter": diameter, "stud_height": height}
        if kind.casefold().startswith("unfilled"):
            stated = {"kind": "bare", "total_depth": rib} | ribs
        elif kind.casefold().startswith("solid"):
            stated = {"kind": "solid", "total_depth": topping} | concrete | studs
        else:  # Slab Depth is the concrete above the ribs
            stated = {"kind": "composite", "total_depth": topping + rib} | ribs | concrete | studs
        yield name, {key: value for key, value in stated.items() if isinstance(value, str) or value > 0}


def _solid_slabs(database: Database, grades: Mapping[str, Grade]) -> Iterator[tuple[str, Mapping[str, str | float]]]:
    fields = ("Name|Section", "Material", "Property Type", "Slab Thickness|Thickness:length")
    for name, material, kind, thickness in database.rows("slabs", *fields):
        grade = grades.get(material, Grade("unknown", {}))
        if grade.kind == "concrete" and (thickness or 0) > 0 and kind.casefold() in ("", "slab"):
            yield name, {"kind": "solid", "total_depth": thickness} | grade.stated


def _plane(corners: list[Point3]) -> tuple[float, float, float] | None:
    """The height at the origin and the two slopes, or None for an area steeper than 45 degrees."""
    points = np.array(corners)
    centre = points.mean(axis=0)
    normal = np.cross(points - centre, np.roll(points, -1, axis=0) - centre).sum(axis=0)
    if abs(normal[2]) <= math.hypot(normal[0], normal[1]):
        return None
    dx, dy = (round(float(-normal[axis] / normal[2]), 9) + 0.0 for axis in (0, 1))
    return float(centre[2] - dx * centre[0] - dy * centre[1]), dx, dy


def _outline(corners: list[Point3]) -> BaseGeometry:
    return shapely.make_valid(
        shapely.Polygon([corner[:2] for corner in corners]), method="structure", keep_collapsed=False
    )


def read_floors(database: Database, points: Mapping[str, Point3], grades: Mapping[str, Grade]) -> list[Slab]:
    """Each floor lies on the plane of its corners, from which the beams hang."""
    made_of = dict(_solid_slabs(database, grades)) | dict(_decks(database, grades))
    sections = database.texts("areas", AREA, "Section Property|Section")
    types = database.texts("areas", AREA, "Property Type")
    flagged = database.texts("areas", AREA, "Opening|Is Opening")
    angles = database.numbers("areas", AREA, "Axis Angle|Angle", "angle")
    areas = {name: (*area, _plane(area[1])) for name, area in _corners(database, "floors", points).items()}
    words = {name: f"{types.get(name)} {sections.get(name)} {flagged.get(name)}".casefold().split() for name in areas}
    openings = {name: areas[name][1] for name in areas if "opening" in words[name] or words[name][-1] == "yes"}
    shapes = [_outline(corners) for corners in openings.values()]
    holes = PlanIndex([(corners[0], shape) for corners, shape in zip(openings.values(), shapes, strict=True)], shapes)
    floors = []
    for name, (storey, corners, plane) in areas.items():
        section = sections.get(name, "")
        # An undefined floor is still a floor, but one defined as cladding or a load panel is not.
        unknown = section not in made_of and (types.get(name, "").casefold() == "deck" or not sections)
        if plane is None or name in openings or not (section in made_of or unknown):
            continue
        outline, stated = _outline(corners), made_of.get(section, {})
        for (x, y, z), hole in holes.touching(outline, "boxes"):
            if abs(plane[0] + plane[1] * x + plane[2] * y - z) < 12:
                outline = outline.difference(hole)
        if isinstance(outline, shapely.Polygon | shapely.MultiPolygon) and outline.area > 0:
            depth = float(stated.get("total_depth", 0.0))
            # Deck spans along local axis 1. Without an assignment table its angle is not known.
            angle = angles.get(name, 0.0) if angles or _has_angles(database) else None
            ribbed = angle is not None and stated.get("kind") in ("composite", "bare")
            floors.append(
                Slab(
                    tag=f"Floor {name}",
                    storey=storey or None,
                    type_names=(section,) if section else (),
                    material="steel" if stated.get("kind") == "bare" else "concrete" if stated else "unknown",
                    stated=dict(stated),
                    outline=outline,
                    top=plane[0] + depth,
                    slope=plane[1:],
                    thickness=depth,
                    rib_direction=(math.cos(angle or 0.0), math.sin(angle or 0.0)) if ribbed else None,
                )
            )
    return floors


def _has_angles(database: Database) -> bool:
    """The summary table leaves out its angle column when every angle is zero."""
    return any("summary" in table.title.casefold() for table in database.tables.get("areas", ()))


def read_walls(database: Database, points: Mapping[str, Point3]) -> list[Wall]:
    walls = []
    for _, corners in _corners(database, "walls", points).values():
        plan = shapely.MultiPoint([corner[:2] for corner in corners]).convex_hull
        heights = [corner[2] for corner in corners]
        outline = plan.buffer(WALL_THICKNESS / 2, cap_style="square", join_style="mitre")
        walls.append(Wall(outline=outline, bottom=min(heights), top=max(heights), bearing=True))
    return walls
