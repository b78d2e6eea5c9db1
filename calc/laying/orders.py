"""What the slabs table asks of each level and each laid panel."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ..columns import SlabRow
from .naming import EVERY_LEVEL, Address, LevelNames, address_of


def with_levels_found(rows: Sequence[SlabRow], names: LevelNames) -> list[SlabRow]:
    """Each level spelt as the results spell it, and the rows for one level after those for all."""
    found = [
        row.model_copy(update={"level": names.find(row.level, f"{row.where}, column 'level'")}) if row.level else row
        for row in rows
    ]
    return sorted(found, key=lambda row: (row.level is not None, row.level != EVERY_LEVEL))


class Orders:
    def __init__(self, rows: Sequence[SlabRow], names: LevelNames) -> None:
        """`rows` are as `with_levels_found` gives them, less those that name a modelled slab and no deck."""
        self._general: list[SlabRow] = []
        self.for_panels: list[tuple[SlabRow, Address]] = []
        for row in rows:
            if address := address_of(row.id):
                named = row.level if row.level and address.level in ("", EVERY_LEVEL) else address.level
                level = names.find(named, f"{row.where}, column 'id'")
                self.for_panels.append((row.model_copy(update={"level": level}), address._replace(level=level)))
            elif row.level:
                # Rows for one level may not disagree, whatever they are called.
                self._general.append(row.model_copy(update={"id": row.level}))
            elif row.id == "*":
                self._general.append(row.model_copy(update={"deck": None}))
        self.for_panels.sort(key=lambda pair: pair[1].level != EVERY_LEVEL)

    @property
    def lays(self) -> bool:
        return any(row.level and row.deck for row in (*self._general, *(row for row, _ in self.for_panels)))

    def of_level(self, level: str | None) -> list[SlabRow]:
        """The least specific first."""
        return [row for row in self._general if row.level in (None, EVERY_LEVEL, level)]

    def of_panel(self, level: str, shape: BaseGeometry) -> list[SlabRow]:
        return [
            row
            for row, address in self.for_panels
            if address.level in (EVERY_LEVEL, level) and shapely.contains(shape, address.point)
        ]


def deck_of(rows: Sequence[SlabRow]) -> str | None:
    return next((row.deck for row in reversed(rows) if row.deck), None)
