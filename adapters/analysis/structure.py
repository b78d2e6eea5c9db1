"""The lines, sections and load definitions of an ETABS or SAP2000 export."""

import math
from typing import get_args

from ...calc.analysis import Line, Loading, Structure
from ...calc.base import Point3
from ...calc.errors import InputError
from ...calc.model import Role
from ..cells.table import name_key
from .database import Database, columns

FRAME = "Unique Name|Frame"
# SAP2000 has one kind of frame. These sines of the slope part its beams, braces and columns.
STEEPEST_BEAM, FLATTEST_COLUMN = math.sin(math.radians(25)), math.sin(math.radians(80))


def read_structure(database: Database) -> Structure:
    frames = database.tables.get("frames", [])
    is_sap = any(table.find("JointI") is not None for table in frames)
    angles = database.numbers("assignments", FRAME, "Axis Angle", "angle") | database.numbers(
        "axes", FRAME, "Angle", "angle"
    )
    rigidities = [name_key(rigidity) for (rigidity,) in database.rows("diaphragms", "Rigidity Type|Diaphragm Type")]
    return Structure(
        program="SAP2000" if is_sap else "ETABS" if frames else "",
        lines=_lines(database),
        sections=database.texts("assignments", FRAME, "Analysis Section|AnalSect|Section Property"),
        axis_angles={name: angle for name, angle in angles.items() if angle},
        loading=_loading(database),
        rigid_diaphragm=any(rigidity in ("rigid", "") for rigidity in rigidities),
    )


def read_points(database: Database) -> dict[str, Point3]:
    points: dict[str, Point3] = {}
    for table in database.tables.get("points", ()):
        fields = ("Unique Name|Joint", "GlobalX|X|XorR:span", "GlobalY|Y:span", "GlobalZ|Z:span")
        for row, (name, x, y, z) in enumerate(zip(*columns(table, *fields), strict=True)):
            if x is None or y is None or z is None:
                raise InputError(f"{table.at(row)}: point '{name}' lacks a coordinate; export the table again")
            points[name] = (x, y, z)
    return points


def _role(start: Point3, end: Point3) -> Role:
    rise, length = abs(end[2] - start[2]), math.dist(start, end)
    return "beam" if rise <= STEEPEST_BEAM * length else "column" if rise >= FLATTEST_COLUMN * length else "brace"


def _lines(database: Database) -> list[Line]:
    points = read_points(database)
    if not points:
        return []
    lines: dict[str, Line] = {}
    for table in database.tables.get("frames", ()):
        stated: Role | None = next((role for role in get_args(Role) if table.find(f"{role}Bay") is not None), None)
        fields = (FRAME, "Story", "BeamBay|ColumnBay|BraceBay|Label", "UniquePtI|JointI", "UniquePtJ|JointJ", "GUID")
        rows = zip(*columns(table, *fields, "IsCurved|Curve Type"), strict=True)
        for row, (name, storey, label, first, last, guid, curve) in enumerate(rows):
            if first not in points or last not in points:
                lost = last if first in points else first
                raise InputError(f"{table.at(row)}: point '{lost}' has no coordinates; export the points of the model")
            start, end = points[first], points[last]
            key = f"{storey}/{label}" if storey and label else name
            curved = curve.casefold() not in ("", "no", "none", "straight", "false")
            lines[name] = Line(key, name, start, end, stated or _role(start, end), (first, last), storey, guid, curved)
    return list(lines.values())


def _factors(database: Database, kind: str, *fields: str) -> dict[str, dict[str, float]]:
    """The factors under each name. ETABS leaves the name out of all rows but the first."""
    factors: dict[str, dict[str, float]] = {}
    name = ""
    for written, load, factor in database.rows(kind, *fields):
        name = written.casefold() or name
        if load and factor:
            terms = factors.setdefault(name, {})
            terms[load.casefold()] = terms.get(load.casefold(), 0.0) + factor
    return factors


def _loading(database: Database) -> Loading:
    def types(kind: str, name: str, field: str) -> dict[str, str]:
        return {key.casefold(): value for key, value in database.texts(kind, name, field).items()}

    return Loading(
        pattern_types=types("patterns", "Name|LoadPat", "DesignType|Type"),
        case_types=types("cases", "Name|Case", "DesignType"),
        case_loads=_factors(database, "case_loads", "Name|Case", "Load Name", "Load SF:number"),
        combinations=_factors(
            database, "combinations", "Name|ComboName", "Load Name|CaseName|Load Case/Combo", "SF|Scale Factor:number"
        ),
    )
