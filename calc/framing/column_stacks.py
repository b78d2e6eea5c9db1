"""Columns: which hold beams up, and which stand on them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ..arrays import Flags, Floats, Ints, rows_of
from ..base import Doubt
from ..geometry import boxes, cluster_links, cross, dot, left_of, near_pairs
from ..model import Frame, Wall
from ..units import FOOT
from .bars import BEARING, CUTBACK, PAST_FACE, Bars, frame_table
from .outriggers import LONGEST_CANTILEVER
from .runs import Network, Support, SupportKind
from .tolerance import limit
from .walls import wall_boxes

# A girder and its slab may come between one length of a column and the next.
STACK_GAP = limit(4 * FOOT)
# A post may start on top of the slab.
POST_RISE = limit(15.0)
GROUND = limit(2 * FOOT)
# A column that stops in the air less far below a beam may hang from it.
SHORTEST_STOREY = limit(6.5 * FOOT)
# The post of a guard rail is no taller than this, and no thicker.
GUARD_HEIGHT, GUARD_SIZE = limit(4.5 * FOOT), limit(2.5)

HANGER = Doubt("a column that it meets has nothing modelled under it, and may be a hanger or a post")
PROP = Doubt("it is propped by a member that the model does not show to be a bearing column")


class Post(NamedTuple):
    bar: int
    at: float
    stack: int
    frames: tuple[Frame, ...]

    def is_fitting(self, top: float) -> bool:
        """Is it a stiffener or a guard rail's post, and so there to hold nothing up? `top` is that of its beam."""
        rise = max(point[2] for frame in self.frames for point in (frame.start, frame.end)) - top
        thickness, size = (max(pick(frame.depth, frame.width) for frame in self.frames) for pick in (min, max))
        return (rise <= 0 and thickness <= GUARD_SIZE) or (rise <= GUARD_HEIGHT and size <= GUARD_SIZE)


class ColumnStacks:
    """Lengths of column, and the stacks that they form. Copies of one column are in one stack."""

    def __init__(self, frames: Sequence[Frame], doubtful: Sequence[bool] = ()) -> None:
        self.frames, self.doubtful = frames, np.array(doubtful or [False] * len(frames), bool)
        start, end, up, self.depth, self.width = frame_table(frames)
        rises = (end[:, 2] >= start[:, 2])[:, None]
        self.foot, self.head = np.where(rises, start, end), np.where(rises, end, start)
        size = np.hypot(up[:, 0], up[:, 1])[:, None]
        self.facing = np.where(size > 1e-6, up[:, :2] / np.maximum(size, 1e-6), [1.0, 0.0])
        self.round = np.array([frame.shape == "round" for frame in frames], bool)
        radius = np.hypot(self.depth, self.width) / 2
        self.boxes = boxes(self.foot[:, :2], self.head[:, :2], radius, self.foot[:, 2], self.head[:, 2])
        self.stack = self._stacks()
        order = np.lexsort((self.foot[:, 2], self.stack))
        self.lowest: Ints = order[np.diff(self.stack[order], prepend=-1) > 0]
        self.base: Floats = self.foot[self.lowest]

    def centre(self, column: Ints, height: Floats) -> Floats:
        foot, head = self.foot[column], self.head[column]
        share = np.clip((height - foot[:, 2]) / np.maximum(head[:, 2] - foot[:, 2], 1e-6), 0, 1)
        return foot[:, :2] + share[:, None] * (head - foot)[:, :2]

    def half_extent(self, column: Ints, direction: Floats) -> Floats:
        facing, depth, width = self.facing[column], self.depth[column], self.width[column]
        square = np.abs(dot(facing, direction)) * depth + np.abs(cross(facing, direction)) * width
        return np.where(self.round[column], depth, square) / 2

    def _stacks(self) -> Ints:
        tall = self.boxes + np.array([0, 0, 0, 0, 0, STACK_GAP])
        a, b = near_pairs(tall, tall)
        height = np.maximum(self.foot[a, 2], self.foot[b, 2])
        apart = np.hypot(*(self.centre(a, height) - self.centre(b, height)).T)
        least = np.minimum(self.depth, self.width)
        linked = (a < b) & (apart <= np.maximum(np.maximum(least[a], least[b]) / 2, 3.0) + limit(0.0))
        return cluster_links(len(self.frames), rows_of(a[linked], b[linked]))


class _Contacts:
    """Each bar and column that touch, or nearly."""

    def __init__(self, bars: Bars, columns: ColumnStacks) -> None:
        bar, column = near_pairs(bars.boxes(2 * CUTBACK, BEARING, POST_RISE), columns.boxes)
        along, length = bars.along[bar], bars.length[bar]
        station = dot(columns.centre(column, bars.z[bar]) - bars.origin[bar], along)
        top = bars.top(bar, np.clip(station, 0, length))
        offset = columns.centre(column, top - bars.depth[bar] / 2) - bars.origin[bar]
        station, aside = dot(offset, along), np.abs(cross(along, offset))
        half, across = columns.half_extent(column, along), columns.half_extent(column, left_of(along))
        beyond = np.maximum(-station, station - length)
        bottom = top - bars.depth[bar]
        at_end = beyond >= -half - PAST_FACE
        keep = (
            (beyond <= half + CUTBACK)
            & (aside <= across + bars.half_width[bar] + limit(1.0))
            & (at_end | bars.straight[bar])
        )
        keep &= (columns.head[column, 2] >= bottom - BEARING) & (columns.foot[column, 2] <= top + POST_RISE)
        self.bar, self.stack = bar[keep], columns.stack[column[keep]]
        self.station, self.half, self.beyond, self.at_end = station[keep], half[keep], beyond[keep], at_end[keep]
        # A sure column under the beam settles it for the casings and copies in its stack.
        pair = self.bar * len(columns.frames) + self.stack
        under, doubtful = columns.foot[column[keep], 2] < bottom[keep] - BEARING, columns.doubtful[column[keep]]
        self.doubtful: Flags = np.isin(pair, pair[doubtful]) & ~np.isin(pair, pair[under & ~doubtful])
        self.square: Flags = (aside <= across + limit(0.5))[keep]
        # How far the column's stack goes down past the beam's top and bottom.
        self.past_top: Floats = top[keep] - columns.base[self.stack, 2]
        self.past_bottom: Floats = bottom[keep] - columns.base[self.stack, 2]


def add_columns(network: Network, columns: ColumnStacks, walls: Sequence[Wall]) -> list[Post]:
    """Give the runs their column supports, and return the posts that stand on beams."""
    if not columns.frames:
        return []
    bars, base = network.bars, columns.base[:, 2]
    touch = _Contacts(bars, columns)
    lowest = min([base.min(), *(wall.bottom for wall in walls if wall.bearing is not False)])
    grounded = (base <= lowest + GROUND) | _on_walls(columns, walls)
    posts = _posts(bars, columns, touch, grounded)
    standing = np.zeros(len(base), bool)
    standing[list(posts)] = True
    holds = (touch.past_bottom > BEARING) | ~standing[touch.stack]
    # A beam that only brushes past a column is held by it if its ends are held in the same way.
    brushing = np.isin(touch.bar, touch.bar[holds & touch.at_end & ~touch.square])
    holds &= touch.square | touch.at_end | brushing
    adrift = _adrift(bars, touch, base) & ~grounded & ~standing
    dangling = ~(grounded | standing | adrift)[touch.stack] & ~touch.at_end & (touch.past_bottom < SHORTEST_STOREY)
    unsure = touch.doubtful | dangling
    found = (touch.bar, touch.stack, touch.station, touch.half, touch.square, adrift[touch.stack], unsure)
    # A short beam at a column's head may be a cantilever from which the column hangs.
    arm = (touch.past_bottom >= limit(3 * FOOT)) & (bars.length[touch.bar] <= LONGEST_CANTILEVER)
    for bar, stack, station, half, square, hanging, doubtful, short in rows_of(
        *(each[holds] for each in (*found, arm))
    ):
        carrier, at = posts[stack][:2] if stack in posts else (-1, 0.0)
        run = network.run_of[bar]
        kind = SupportKind.COLUMN if square else SupportKind.COLUMN_FACE
        # A column's foot is a free end too. It may still be a hanger under a beam that stands without it.
        on_trust = hanging and network.premises.ends_supported and not short
        doubt = PROP if doubtful else HANGER if on_trust else None
        run.add(Support(station, kind, half, carrier, at, stack=stack, doubt=doubt))
        run.assumed |= on_trust
        if hanging and not on_trust:
            run.doubt_spans(HANGER)
    return list(posts.values())


def standing_on_steel(bars: Bars, frames: Sequence[Frame]) -> list[Frame]:
    """Those of these uprights whose stacks start on a beam that is not of concrete."""
    if not frames:
        return []
    columns = ColumnStacks(frames)
    posts = _posts(bars, columns, _Contacts(bars, columns), np.zeros(len(columns.base), bool))
    return [frame for post in posts.values() if not bars.frames[post.bar].is_concrete for frame in post.frames]


def _on_walls(columns: ColumnStacks, walls: Sequence[Wall]) -> Flags:
    bearing = [wall for wall in walls if wall.bearing and not wall.over_opening]
    base = columns.base
    feet = boxes(base[:, :2], base[:, :2], 1.0, base[:, 2] - BEARING, base[:, 2] - 1)
    stack, wall = near_pairs(feet, wall_boxes(bearing))
    outlines = np.array([bearing[number].outline for number in wall.tolist()], object)
    return np.isin(np.arange(len(base)), stack[shapely.dwithin(outlines, shapely.points(base[stack, :2]), limit(0.0))])


def _posts(bars: Bars, columns: ColumnStacks, touch: _Contacts, grounded: Flags) -> dict[int, Post]:
    """A stack stands on the deepest bar that runs under its foot."""
    through = touch.beyond < -touch.half - CUTBACK
    under = (through | (np.maximum(touch.past_top, touch.beyond) <= limit(1.0))) & (touch.past_bottom <= BEARING)
    found = np.flatnonzero(under & ~grounded[touch.stack])
    found = found[np.lexsort((bars.depth[touch.bar[found]].round(2), through[found], touch.square[found]))]
    places = {
        stack: (bar, at) for stack, bar, at in rows_of(touch.stack[found], touch.bar[found], touch.station[found])
    }
    pieces: dict[int, list[Frame]] = {stack: [] for stack in places}
    for frame, stack in zip(columns.frames, columns.stack.tolist(), strict=True):
        if stack in pieces:
            pieces[stack].append(frame)
    return {stack: Post(bar, at, stack, tuple(pieces[stack])) for stack, (bar, at) in places.items()}


def _adrift(bars: Bars, touch: _Contacts, base: Floats) -> Flags:
    """Stacks that end at a steel beam, away from the level at which most columns start."""
    ends_at_beam = np.isin(
        np.arange(len(base)), touch.stack[(touch.past_bottom < limit(3 * FOOT)) & ~bars.stated_concrete[touch.bar]]
    )
    usual = np.abs(base - np.median(base)) <= GROUND
    return ends_at_beam & ~(usual & (3 * usual.sum() > 2 * len(base)))
