"""Several models in the coordinates of one, by their map conversions. Models are shifted and turned, never scaled."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...calc.base import Notice
from ...calc.errors import InputError
from ...calc.model import Frame, MapPlace, Model, Slab
from ...calc.units import FOOT, METRE
from .geometry.transforms import Matrix, Z, moved_region, placed, turned

SITE = 10_000 * METRE  # the parts of one job are nearer to each other than this
_ON_THE_MAP = MapPlace()


def in_one_frame(models: Sequence[Model]) -> list[Model]:
    """The first model that is on a map keeps its coordinates."""
    places = [(model, model.map_place) for model in models if model.map_place]
    if not places or all(model.map_place == models[0].map_place for model in models):
        return list(models)
    for model, place in places:
        if place.unreadable:
            raise InputError(
                f"{model.name}: its map conversion cannot be used, since {place.unreadable}, so it cannot be placed "
                "beside the other models; correct it, or export all the models in the same coordinates"
            )
    first, frame = next((pair for pair in places if not _is_blank(pair[1])), places[0])
    return [model if model is first else _beside(model, first, frame) for model in models]


def _is_blank(place: MapPlace) -> bool:
    return not any((*place.origin, place.turn))


def _beside(model: Model, first: Model, frame: MapPlace) -> Model:
    place = model.map_place
    if place is None or _is_blank(place):
        # It may be drawn in the map's coordinates. If not, zeros are only what an exporter writes for want of better.
        as_on_map = math.dist(placed(_relative(_ON_THE_MAP, frame), _centre(model)), _centre(first))
        as_it_is = math.dist(_centre(model), _centre(first))
        if as_on_map > SITE or (place is None and as_it_is < SITE):
            said = f"it has no map conversion and {first.name} has one, so it is taken to share that model's origin"
            return model if _is_blank(frame) else _noted(model, f"{said}; check on the plans that they line up")
        place = place or _ON_THE_MAP
    matrix = _relative(place, frame)
    turn = math.degrees(math.atan2(matrix[1], matrix[0]))
    if math.dist(placed(matrix, _centre(model)), _centre(model)) < 0.01 and abs(turn) < 1e-4:
        return model
    codes = [re.findall(r"EPSG\D*(\d+)", one.crs.upper())[:1] for one in (place, frame)]
    if all(codes) and codes[0] != codes[1]:
        raise InputError(
            f"{model.name}: its map conversion is to {place.crs} and that of {first.name} is to {frame.crs}; "
            "export both to one coordinate system"
        )
    feet, metres = (", ".join(f"{round(part / unit, 2) + 0.0:.2f}" for part in matrix[9:]) for unit in (FOOT, METRE))
    said = f"turned {round(turn, 2) + 0.0:g} degrees and shifted by ({feet}) ft, or ({metres}) m"
    return _noted(_moved(model, matrix), f"its place on the map puts it in the coordinates of {first.name}: {said}")


def _noted(model: Model, message: str) -> Model:
    notice = Notice(code="map_conversion", message=f"{model.name}: {message}")
    return model.model_copy(update={"notices": (*model.notices, notice)})


def _centre(model: Model) -> tuple[float, float, float]:
    points = [frame.start[:2] for frame in model.frames if not frame.unreadable]
    points += [part.outline.bounds[:2] for part in (*model.slabs, *model.walls) if not part.outline.is_empty]
    x, y = np.median(points or [(0.0, 0.0)], axis=0).tolist()
    return x, y, 0.0


def _relative(place: MapPlace, frame: MapPlace) -> Matrix:
    def turning(angle: float) -> Matrix:
        return (math.cos(angle), math.sin(angle), 0.0, -math.sin(angle), math.cos(angle), 0.0, *Z)

    east, north, up = (a - b for a, b in zip(place.origin, frame.origin, strict=True))
    shift = turned((*turning(-frame.turn), 0.0, 0.0, 0.0), (east / frame.stretch, north / frame.stretch, up))
    return (*turning(place.turn - frame.turn), *shift)


def _moved(model: Model, m: Matrix) -> Model:
    def changed(item: Any, **fields: Any) -> Any:
        return item.model_copy(update=fields)

    def moved_frame(f: Frame) -> Frame:
        path = tuple(placed(m, point) for point in f.path)
        return changed(f, start=placed(m, f.start), end=placed(m, f.end), up=turned(m, f.up), path=path)

    return changed(
        model,
        frames=tuple(map(moved_frame, model.frames)),
        odd_posts=tuple(map(moved_frame, model.odd_posts)),
        slabs=tuple(_moved_slab(slab, m) for slab in model.slabs),
        walls=tuple(
            changed(w, outline=moved_region(w.outline, m), bottom=w.bottom + m[11], top=w.top + m[11])
            for w in model.walls
        ),
        studs=tuple(changed(stud, base=placed(m, stud.base)) for stud in model.studs),
        storeys=tuple(changed(storey, elevation=storey.elevation + m[11]) for storey in model.storeys),
        grids=tuple(changed(g, points=tuple(placed(m, (*p, 0.0))[:2] for p in g.points)) for g in model.grids),
    )


def _moved_slab(slab: Slab, m: Matrix) -> Slab:
    sx, sy, _ = turned(m, (*slab.slope, 0.0))
    fields = {
        "outline": moved_region(slab.outline, m),
        "uncut": slab.uncut and moved_region(slab.uncut, m),
        "top": slab.top + m[11] - sx * m[9] - sy * m[10],
        "slope": (sx, sy),
        "rib_direction": slab.rib_direction and turned(m, (*slab.rib_direction, 0.0))[:2],
    }
    return slab.model_copy(update=fields)
