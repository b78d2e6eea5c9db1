"""An ETABS or SAP2000 export as a building, for a run with no IFC model."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ...calc.analysis import Line, Structure
from ...calc.base import Grid, Notice, Point3
from ...calc.model import Frame, Model, Slab, Storey
from .areas import read_floors, read_walls
from .database import Database
from .runs import join_runs
from .sections import FrameSection, Sections
from .structure import FRAME, read_points

if TYPE_CHECKING:
    from ..tables import Tables

GRID_OVERRUN = 48.0


class _Make(NamedTuple):
    """What the members of one physical beam have in common."""

    section: str
    material: str | None
    angle: float
    stands: bool  # on its line, rather than hanging from it


def analysis_model(tables: "Tables") -> Model | None:
    structure, database = tables.structure, tables.database
    if not any(line.role == "beam" for line in structure.lines):
        return None
    name = min(table.page.file for table in database.tables["frames"])
    sections, points = Sections(database), read_points(database)
    floors = read_floors(database, points, sections.grades)
    studs = _stud_sizes(floors)
    section_of = cache(sections.section)
    frames = [
        _frame(name, entity, run, make, section_of(make.section, make.material), studs)
        for entity, (run, make) in enumerate(_runs(structure, database), 1)
    ]
    notices = []
    if not database.tables.get("releases"):
        message = (
            f"{name} has no table of frame releases, so collinear members of one section are joined between columns"
        )
        notices.append(Notice(code="no_releases", message=message))
    if not any(line.role == "column" for line in structure.lines) and not database.tables.get("walls"):
        message = (
            f"{name} has no columns or walls, so the beams' supports are not known; export 'Column Object "
            "Connectivity' too (SAP2000: the columns' frames), or give each beam's length in a beams table"
        )
        notices.append(Notice(code="no_columns", message=message))
    return Model(
        name=name,
        application=structure.program,
        frames=tuple(frames),
        slabs=tuple(
            floor.model_copy(update={"model": name, "entity": entity})
            for entity, floor in enumerate(floors, len(frames) + 1)
        ),
        walls=tuple(read_walls(database, points)),
        storeys=_storeys(structure),
        grids=tuple(_grids(database, points)),
        notices=tuple(notices),
    )


def _stud_sizes(floors: Sequence[Slab]) -> dict[str | None, dict[str, float]]:
    """ETABS gives the stud with the deck. A storey's beams have the least that any of its decks gives."""
    sizes: dict[str | None, dict[str, float]] = {}
    for floor in floors:
        least = sizes.setdefault(floor.storey, {})
        for name in floor.stated.keys() & {"stud_diameter", "stud_height"}:
            least[name] = min(floor.stated[name], least.get(name, math.inf))
    return {storey: dict(sorted(least.items())) for storey, least in sizes.items()}


def _runs(structure: Structure, database: Database) -> list[tuple[list[Line], _Make]]:
    materials = database.texts("assignments", FRAME, "Material Overwrite|MatProp")
    cardinal = database.texts("insertion", FRAME, "Cardinal Point|CardinalPt")
    make = {}
    for line in structure.lines:
        name = line.unique_name
        # Cardinal points 1 to 3 are on the bottom. Any other beam hangs from its line, which is where the floor is.
        stands = bool(re.match(r"[123]\b", cardinal.get(name, "")))
        angle = structure.axis_angles.get(name, 0.0)
        make[name] = _Make(structure.sections.get(name, ""), materials.get(name), angle, stands)
    released = {
        (name, end)
        for name, *ends in database.rows("releases", FRAME, "M3I", "M3J")
        for end, flag in enumerate(ends)
        if flag.casefold() in ("yes", "true")
    }
    stops = {joint for line in structure.lines if line.role == "column" for joint in line.joints}
    beams = [line for line in structure.lines if line.role == "beam"]
    runs = join_runs(beams, make, released, stops) + [[line] for line in structure.lines if line.role != "beam"]
    return [(run, make[run[0].unique_name]) for run in runs]


def _frame(
    model: str,
    entity: int,
    run: list[Line],
    make: _Make,
    section: FrameSection,
    studs: Mapping[str | None, dict[str, float]],
) -> Frame:
    first, last, storey = run[0], run[-1], run[0].storey or None
    stated = section.stated | {"analysis_id": "; ".join(line.key for line in run)}
    frame = Frame(
        model=model,
        entity=entity,
        role=first.role,
        storey=storey,
        tag=first.unique_name,
        mark=first.key if len(run) == 1 else f"{first.key}-{last.key.rpartition('/')[2]}",
        section_name=make.section or None,
        type_names=(make.section,) if make.section else (),
        shape=section.shape,
        material=section.material,
        description=section.description,
        profile_kind=section.profile_kind,
        depth=section.depth,
        width=section.width,
        plates=section.plates,
        profile=section.profile,
        irregular=section.irregular,
        unreadable=section.unreadable,
        stated=stated | studs.get(storey, {}) if first.role == "beam" else stated,
    )
    if math.dist(first.start, last.end) < 0.1:
        return frame.model_copy(update={"unreadable": "the member has no length"})
    rise = (1 if make.stands else -1) * section.depth / 2 if first.role == "beam" else 0.0
    start, end = ((x, y, z + rise) for x, y, z in (first.start, last.end))
    up, irregular = _local_2(first.start, last.end, make.angle), "curved" if first.curved else section.irregular
    return frame.model_copy(update={"start": start, "end": end, "up": up, "irregular": irregular})


def _local_2(start: Point3, end: Point3, angle: float) -> Point3:
    """CSI's local axis 2: upward, or along X for a vertical member, then turned about the member."""
    length = math.dist(start, end)
    x, y, z = ((b - a) / length for a, b in zip(start, end, strict=True))
    plan = math.hypot(x, y)
    two = (1.0, 0.0, 0.0) if plan < 1e-3 else (-z * x / plan, -z * y / plan, plan)
    three = (y * two[2] - z * two[1], z * two[0] - x * two[2], x * two[1] - y * two[0])
    a, b, c = (math.cos(angle) * u + math.sin(angle) * v + 0.0 for u, v in zip(two, three, strict=True))
    return a, b, c


def _storeys(structure: Structure) -> tuple[Storey, ...]:
    """Each storey is as high as the top of its members."""
    tops: dict[str, float] = {}
    for line in structure.lines:
        if line.storey:
            tops[line.storey] = max(tops.get(line.storey, -math.inf), line.start[2], line.end[2])
    return tuple(Storey(name=name, elevation=top) for name, top in sorted(tops.items(), key=lambda item: item[1]))


def _grids(database: Database, points: Mapping[str, Point3]) -> Iterator[Grid]:
    fields = ("Name", "Ux:span", "Uy:span", "Rz:angle")
    systems = {name: [value or 0.0 for value in place] for name, *place in database.rows("grid_systems", *fields)}
    extents: dict[str, list[tuple[float, float]]] = {}
    fields = ("Name|CoordSys", "Grid Line Type|AxisDir", "ID|GridID", "Ordinate|XRYZCoord:span")
    for system, axis, name, ordinate in database.rows("grids", *fields):
        if not name or ordinate is None or axis[:1].upper() not in ("X", "Y"):
            continue
        x0, y0, turn = systems.get(system, (0.0, 0.0, 0.0))
        cos, sin = math.cos(turn), math.sin(turn)
        if system not in extents:
            local = [((x - x0) * cos + (y - y0) * sin, (y - y0) * cos - (x - x0) * sin) for x, y, _ in points.values()]
            extents[system] = [(min(way) - GRID_OVERRUN, max(way) + GRID_OVERRUN) for way in zip(*local, strict=True)]
        across_x = axis[0].upper() == "X"
        ends = [(ordinate, far) if across_x else (far, ordinate) for far in extents[system][across_x]]
        yield Grid(name=name, points=tuple((x0 + u * cos - v * sin, y0 + u * sin + v * cos) for u, v in ends))
