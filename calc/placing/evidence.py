"""What speaks for or against a placing, apart from how many member ends meet."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from statistics import median

import numpy as np
import shapely

from ..analysis import Line
from ..arrays import Floats, Ints
from ..geometry import shape_pairs
from ..model import Frame
from .overlaps import BeamAxes, alongside
from .search import SAME_DATUM, Transform, same_turn

# Fewer names than this may agree by chance.
LEAST_NAMES = 3


class Witness(StrEnum):
    """Something that may speak for a placing. Its value is how a message words it."""

    COORDINATES = "the models' own coordinates"
    ORIGIN = "the models' own origin"
    DATUM = "the models' own heights"
    STOREYS = "the storey names"
    NAMES = "the members' names"
    SECTIONS = "the sections"
    COLUMNS = "the columns"


@dataclass
class PlacingEvidence:
    beams: BeamAxes
    members: Floats
    named: Sequence[tuple[int, int]]  # beams and members that name each other
    levels: Sequence[str | None]  # of the beams
    storeys: Sequence[str]  # of the members
    differences: Mapping[Witness, Callable[[Transform], int]]  # how many sections, or columns, differ under a placing
    tolerance: float

    @cached_property
    def tops(self) -> Floats:
        return self.beams.ends + self.beams.depths[:, None, None] * np.array([0, 0, 0.5])

    @cached_property
    def rises(self) -> list[float]:
        """For each storey that both models name, the shift in height that lays the one on the other."""
        ours, theirs = _heights(self.levels, self.tops), _heights(self.storeys, self.members)
        return sorted(height - theirs[name] for name, height in ours.items() if name in theirs)

    @cached_property
    def named_rise(self) -> float | None:
        """The shift in height that most of the shared storey names ask for."""
        return next((rise for rise in self.rises[len(self.rises) // 2 :][:1] if self.storeys_agree(rise)), None)

    def storeys_agree(self, height: float) -> bool:
        return sum(abs(rise - height) <= SAME_DATUM for rise in self.rises) > len(self.rises) / 2

    def names_agreeing(self, transform: Transform) -> int:
        """How many named pairs lie along each other, if most do."""
        if not self.named:
            return 0
        beam, member = self._pairs
        count = int(alongside(self.beams.only(beam), transform.apply(self.members[member]), self.tolerance)[0].sum())
        return count if count > len(self.named) / 2 else 0

    @cached_property
    def _pairs(self) -> Ints:
        return np.array(self.named, np.intp).T

    def keeps_origin(self, transform: Transform) -> bool:
        return math.hypot(*transform.shift[:2]) <= self.tolerance

    def backing(self, transform: Transform, stated: Transform) -> tuple[Witness, ...]:
        """Models that coincide as they stand, or as the settings have `stated` in part, share their coordinates."""
        in_place = math.dist(transform.shift[:2], stated.shift[:2]) <= self.tolerance
        found = {
            Witness.COORDINATES: in_place
            and same_turn(transform.rotation, stated.rotation)
            and transform.mirror == stated.mirror,
            Witness.DATUM: abs(transform.shift[2]) <= SAME_DATUM,
            Witness.STOREYS: self.storeys_agree(transform.shift[2]),
            Witness.NAMES: self.names_agreeing(transform) >= LEAST_NAMES,
        }
        return tuple(name for name, agrees in found.items() if agrees)

    def preferring(self, one: Transform, other: Transform) -> list[Witness]:
        """A few sections or columns differ in any two models, so only many more of them count against a placing."""
        return [name for name, count in self.differences.items() if count(other) >= 4 * count(one) + 4]

    def many_differ(self, transform: Transform) -> bool:
        """Whether so many sections or columns differ that another placing could be preferred."""
        return any(count(transform) >= 4 for count in self.differences.values())


def _heights(names: Iterable[str | None], ends: Floats) -> dict[str, float]:
    found: dict[str | None, list[float]] = defaultdict(list)
    for name, height in zip(names, ends[:, :, 2].mean(axis=1).tolist(), strict=True):
        found[name].append(height)
    return {_storey_key(name): median(heights) for name, heights in found.items() if name}


def _storey_key(name: str) -> str:
    """L2 is Level 02. Story2 is not, since ETABS counts from the first floor above the base."""
    words = re.findall(r"-?\d+|[^\W\d_]+", re.sub(r"(?<=\w)-", " ", name.casefold()))
    spelt = {"l": "level", "lv": "level", "lvl": "level", "lev": "level", "storey": "story"}
    return re.sub(r"(?<!\d)0+(?=\d)", "", " ".join(spelt.get(word) or word for word in words)) or name


def stray_columns(frames: Sequence[Frame], lines: Sequence[Line], tolerance: float) -> Callable[[Transform], int]:
    """Counts, in plan, the columns of the model that has fewer that stand on none of the other's."""

    def places(columns: Iterable[Frame | Line]) -> Floats:
        return np.array(sorted({(round(one.end[0]), round(one.end[1]), 0) for one in columns}), np.float64)

    ours = places(frame for frame in frames if frame.role == "column" and not frame.unreadable)
    theirs = places(line for line in lines if line.role == "column")

    def count(transform: Transform) -> int:
        if not len(ours) or not len(theirs):
            return 0
        few, many = (np.asarray(shapely.points(one)) for one in sorted((ours, transform.apply(theirs)), key=len))
        return len(few) - len(set(shape_pairs(few, many, reach=tolerance)[0].tolist()))

    return count
