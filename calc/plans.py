"""What the plan of each level shows behind its members."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from .arrays import Floats, Ints, rows_of
from .base import Point2
from .framing import Framing
from .framing.bars import is_upright
from .framing.column_stacks import ColumnStacks
from .framing.laid_floors import LaidPanel
from .geometry import left_of
from .laying.faces import deck_direction
from .levels import REACH, Levels, slab_top
from .loads.takedown.spreading import stated_ribs
from .loads.takedown.weights import stated_floor
from .members import Beam
from .model import Frame, Model
from .results import Level, PlanPanel

Ring = tuple[Point2, ...]

_BOX = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)]) / 2
_TURNS = np.linspace(0, 2 * np.pi, 13)
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) / 2


def level_plans(
    models: Sequence[Model], levels: Levels, framing: Framing | None = None, beams: Sequence[Beam] = ()
) -> tuple[Level, ...]:
    """Lowest first. A level shows its slabs, and the columns and walls that reach it from below."""
    shapes: dict[tuple[str | None, str], dict[Ring, None]] = defaultdict(dict)
    for slab in (slab for model in models for slab in model.slabs if not slab.unreadable):
        level = levels.at(slab_top(slab))
        for part in shapely.get_parts(slab.outline):
            shapes[level, "slabs"].update(_rings([part.exterior]))
            shapes[level, "openings"].update(_rings(part.interiors))
    laid = _laid_panels(framing, beams) if framing and framing.laid.panels else {}
    heights = np.array([storey.elevation for storey in levels.storeys])

    def reached(bottom: Floats, top: Floats) -> tuple[Ints, Ints]:
        """Those that start below a level, or for the lowest level at it."""
        low = heights - REACH / 2
        low[:1] += REACH
        item, level = np.nonzero((bottom[:, None] < low) & (top[:, None] >= heights - REACH))
        return item, level

    walls = [wall for model in models for wall in model.walls]
    outlines = [_rings(shapely.get_rings(shapely.get_parts(wall.outline))) for wall in walls]
    for wall, level in rows_of(*reached(np.array([w.bottom for w in walls]), np.array([w.top for w in walls]))):
        shapes[levels.storeys[level].name, "walls"].update(outlines[wall])
    columns = ColumnStacks([frame for model in models for frame in model.frames if _is_column(frame)])
    column, level = reached(columns.foot[:, 2], columns.head[:, 2])
    for number, ring in _footprints(columns, column, heights[level]):
        shapes[levels.storeys[level[number]].name, "columns"][ring] = None
    return tuple(
        Level(
            name=storey.name,
            elevation=storey.elevation,
            laid=tuple(sorted(laid.get(storey.name, ()), key=lambda p: p.id)),
            **{kind: tuple(sorted(shapes[storey.name, kind])) for kind in ("slabs", "openings", "columns", "walls")},
        )
        for storey in levels.storeys
    )


def _laid_panels(framing: Framing, beams: Sequence[Beam]) -> dict[str, list[PlanPanel]]:
    """By level."""
    by_bar = {bar: beam for beam in beams if (bar := framing.bar_for(beam.identity)) is not None}
    ribs, drawn = stated_ribs(framing, by_bar), defaultdict(list)
    for panel in framing.laid.panels:
        drawn[panel.level].append(_drawn(panel, ribs[list(panel.bars)]))
    return drawn


def _drawn(panel: LaidPanel, ribs: Floats) -> PlanPanel:
    outline = next(iter(_rings([max(shapely.get_parts(panel.outline), key=shapely.area).exterior])))
    if panel.state == "open":
        return PlanPanel(id=panel.id, state="open", outline=outline)
    floor = stated_floor(panel.rows, None)
    loads = {"dead": floor.dead, "superimposed_dead": floor.superimposed_dead, "live": floor.live}
    return PlanPanel(
        id=panel.id,
        state=panel.state,
        outline=outline,
        deck=panel.deck,
        direction=deck_direction(panel.outline, ribs),
        loads={name: load for name, load in loads.items() if load is not None},
    )


def _is_column(frame: Frame) -> bool:
    return frame.role == "column" and not frame.unreadable and is_upright(frame)


def _ring(points: list[list[float]]) -> Ring:
    return tuple((x, y) for x, y in points)


def _rings(rings: Iterable[shapely.LinearRing]) -> dict[Ring, None]:
    return {_ring((shapely.get_coordinates(ring).round(2) + 0.0).tolist()): None for ring in rings if not ring.is_empty}


def _footprints(columns: ColumnStacks, column: Ints, height: Floats) -> Iterable[tuple[int, Ring]]:
    for outline, chosen in ((_BOX, ~columns.round[column]), (_CIRCLE, columns.round[column])):
        own = column[chosen]
        deep, wide = (
            columns.facing[own] * columns.depth[own, None],
            left_of(columns.facing[own]) * columns.width[own, None],
        )
        points = (
            columns.centre(own, height[chosen])[:, None]
            + outline[:, :1] * deep[:, None]
            + outline[:, 1:] * wide[:, None]
        )
        yield from zip(np.flatnonzero(chosen).tolist(), map(_ring, (points.round(2) + 0.0).tolist()), strict=True)
