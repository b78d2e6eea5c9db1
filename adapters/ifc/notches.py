"""Flanges that are cut into along a span."""

import numpy as np
import shapely

from ...calc.geometry import PlanIndex
from ...calc.model import Frame
from .geometry.transforms import minus, unit

_CLEARANCE = 6.0


def mark_notched(frames: list[Frame], notches: dict[int, tuple[float, ...]]) -> list[Frame]:
    """`notches` are stations, by entity. One that clears a column is part of a connection, which is not checked."""
    if not notches:
        return frames
    columns = [frame for frame in frames if frame.role == "column" and not frame.unreadable]
    reaches = [np.hypot(column.depth, column.width) / 2 + _CLEARANCE for column in columns]
    lines = [shapely.LineString([column.start[:2], column.end[:2]]) for column in columns]
    index = PlanIndex(columns, [line.buffer(reach) for line, reach in zip(lines, reaches, strict=True)])

    def at_column(frame: Frame, station: float) -> bool:
        x, y, z = np.array(frame.start) + station * np.array(unit(minus(frame.end, frame.start)))
        near = index.touching(shapely.Point(x, y), "within")
        heights = [sorted((column.start[2], column.end[2])) for column in near]
        return any(low - frame.depth <= z <= high + frame.depth for low, high in heights)

    return [
        frame
        if all(at_column(frame, station) for station in notches.get(frame.entity, ()))
        else frame.model_copy(update={"irregular": "notched"})
        for frame in frames
    ]
