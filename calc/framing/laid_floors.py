"""Floors that the slabs table lays over the steel, and how they join those of the model."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..arrays import Floats
from ..columns import SlabRow
from ..geometry import joined
from ..model import Slab, Wall
from .bars import Bars
from .runs import Network
from .slab_bearing import JOINT, STATIONS, Floors, Plate

# A void is too wide for deck, and is solved both open and loaded. An open panel was taken out by the user.
PanelState = Literal["laid", "void", "open"]


class LaidPanel(NamedTuple):
    id: str
    level: str
    outline: BaseGeometry
    height: float  # of the steel at its middle
    state: PanelState
    deck: str
    rows: tuple[SlabRow, ...]  # that speak of it, the least specific first
    bars: tuple[int, ...]  # round it


@dataclass
class LaidFloors:
    panels: list[LaidPanel] = field(default_factory=list)
    plates: list[Plate] = field(default_factory=list)
    voids: list[Plate] = field(default_factory=list)  # they load beams in one reading, and never brace them
    known: list[int] = field(default_factory=list)  # the bars that carry these floors, or else no floor
    rows: dict[str, SlabRow] = field(default_factory=dict)  # that were followed, by their place in the table

    @property
    def has_loads(self) -> bool:
        return any((row.dead, row.superimposed_dead, row.live) != (None, None, None) for row in self.rows.values())

    @property
    def void_slabs(self) -> list[Slab]:
        return [slab for plate in self.voids for slab in plate.slabs]


Layer = Callable[[Network, Floats, Floors, Sequence[Wall]], LaidFloors]


def add_laid(floors: Floors, laid: LaidFloors, bars: Bars) -> None:
    modelled = floors.plates
    floors.plates = []
    for plate in laid.plates:
        _lay_over(floors, plate, bars)
        # Where a modelled slab stops between two beams, one deck spans from the one to the other.
        for other in [other for other in modelled if np.intersect1d(other.bars, plate.bars).size]:
            if other.outline.intersection(plate.outline).area < 0.01 * min(other.outline.area, plate.outline.area):
                plate = _merged(other, plate)
                modelled = [each for each in modelled if each is not other]
        floors.plates.append(plate)
    floors.plates = modelled + floors.plates
    unknown = np.array([bar for bar in laid.known if not floors.floored[bar]], np.intp)
    floors.shaded[unknown[~floors.bearing[unknown]]] = True
    floors.floored[unknown] = True


def _lay_over(floors: Floors, plate: Plate, bars: Bars) -> None:
    stations = bars.length[plate.bars, None] * (np.arange(STATIONS) + 0.5) / STATIONS
    x, y = (bars.origin[plate.bars, n, None] + bars.along[plate.bars, n, None] * stations for n in (0, 1))
    for slab in plate.slabs:
        outline = slab.outline.buffer(JOINT / 2, join_style="mitre")
        shapely.prepare(outline)
        inside = shapely.intersects_xy(outline, x, y)
        for row in np.flatnonzero(inside.any(axis=1)).tolist():
            over = floors.over.setdefault(int(plate.bars[row]), [])
            over.append((inside[row], len(floors.slabs)))
            over.sort(key=lambda each: -each[0].sum())
        floors.slabs = [*floors.slabs, slab]
    floors.bearing[plate.bars] = True


def _merged(one: Plate, two: Plate) -> Plate:
    bars = np.union1d(one.bars, two.bars)
    touching = np.isin(bars, np.concatenate([one.bars[one.touching], two.bars[two.touching]]))
    walls = list({id(wall): wall for wall in (*one.walls, *two.walls)}.values())
    return Plate([*one.slabs, *two.slabs], joined([one.outline, two.outline], JOINT, 0.001), bars, touching, walls)
