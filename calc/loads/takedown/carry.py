"""Loads passed from run to run, down to the columns and walls."""

import math
from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from ...arrays import Floats
from ...base import Doubt, Method
from ...framing import Framing
from ...framing.column_stacks import Post
from ...framing.runs import Run, SupportKind
from ...framing.wall_loads import WALL_ON_BEAM
from ...members import Beam
from ..combinations import CONSTRUCTION_LOAD
from ..statics import ContinuousBeam, Loads
from .cases import BALANCE, BUILDING, CONSTRUCTION, COUNT, DEAD, LIVE, STEEL_WEIGHT, TURNED, WET, in_all_cases
from .reducing import Reduction, reductions
from .solving import Solved, solved
from .spreading import FloorLoads
from .weights import UNREDUCED, member_weight

_NO_FLOOR = Doubt("no floor is modelled on it and no line loads are stated, so its load is not known")
_UNSURE_SPAN = Doubt("its supports were not all found, so its reactions are not known")
_BARE_POST = Doubt("a post stands on it whose load is not known")
_RING = Doubt("it is in or under a ring of beams that carry each other, which the takedown does not solve")
_HALF_LOADED = Doubt("it has only one of `dead` and `live`; enter 0 if there is none", ("dead", "live"))
_FREED = Doubt(
    "its stated `cantilever` frees an end that the takedown supports; give its forces, or its `dead` and `live`",
    ("cantilever", "dead", "live"),
)
_LIFTS = Doubt("it may lift off its support, and uplift is not carried down")

# A wall is dead load that is not there while the concrete is wet.
_FINISHED = in_all_cases(1.0, 0.0, 0.0, 0.0)
_STRUT, _OFFCUT = math.sqrt(2), 24.0  # the secant of 45 degrees, and a length
_NO_POINTS = np.zeros((0, 1 + COUNT))


# The runs that are solved already, which like runs and other takedowns share.
Known = dict[tuple[ContinuousBeam, bytes, bytes, bool, tuple[float, ...]], Solved]


class LineLoad(NamedTuple):
    """A beam's stated loads, and the cases in which they take the place of what other members bring it too."""

    dead: float | None
    live: float | None
    wet: float | None
    replaces: frozenset[int]


@dataclass(slots=True)
class _Brought:
    """What other members put on a bar."""

    points: list[Floats] = field(default_factory=list)
    construction: list[float] = field(default_factory=list)  # the load per area behind each of them
    doubts: dict[Doubt, None] = field(default_factory=dict)
    stated: set[tuple[str, float]] = field(default_factory=set)


class Takedown:
    def __init__(
        self,
        framing: Framing,
        beams: Mapping[int, Beam],
        floors: FloorLoads,
        line_loads: Mapping[int, LineLoad],
        method: Method,
        known: Known,
        only: Container[Run] | None = None,
    ) -> None:
        """`beams` and `line_loads` are by bar. `only` holds the runs to solve, and all that they carry."""
        self._framing, self._network, self._beams, self._floors = framing, framing.network, beams, floors
        self._line_loads = line_loads
        self._method: Method = method
        self._secant: list[float] = framing.network.bars.secant.tolist()
        self._known = known
        self._brought: dict[int, _Brought] = defaultdict(_Brought)
        self._loaded_bars, self._unsure = set(floors.loaded), set(floors.unsure)
        self.solved: dict[Run, Solved] = {}
        self.doubts: dict[Run, tuple[Doubt, ...]] = {}
        self.loaded: set[Run] = set()  # that carry some stated load
        self.floor_loads: dict[Run, set[tuple[str, float]]] = {}  # the stated ones that reach each run
        self.reductions: dict[Run, tuple[Reduction, ...]] = {}
        self.applied, self.grounded = floors.total, floors.on_walls
        self._add_posts()
        for run in framing.order:
            if only is None or run in only:
                self._carry(run)

    def _add_posts(self) -> None:
        holding = {support.stack for run in self._framing.order for support in run.supports}
        for post in self._framing.posts:
            weight = sum(member_weight(frame) * math.dist(frame.start, frame.end) for frame in post.frames)
            self.applied += weight
            brought = self._brought[post.bar]
            brought.points.append(np.array([post.at, *(weight * STEEL_WEIGHT)]))
            brought.construction.append(0.0)
            top = float(self._network.bars.top(np.array([post.bar]), np.array([post.at]))[0])
            if not (post.stack in holding or post.is_fitting(top)) or self._under_flat_slab(post):
                brought.doubts[_BARE_POST] = None

    def _under_flat_slab(self, post: Post) -> bool:
        """Does a slab that rests on no beam lie on the post?"""
        heights = [point[2] for frame in post.frames for point in (frame.start, frame.end)]
        x, y, _ = post.frames[0].start
        low, high = min(heights) + 24, max(heights) + 24
        above = [slab.outline for slab in self._framing.floors.unframed if low < slab.top_at(x, y) < high]
        return bool(above) and bool(shapely.dwithin(above, shapely.Point(x, y), 24).any())

    def _carry(self, run: Run) -> None:
        zero = run.ends[0]
        doubts: dict[Doubt, None] = {}
        parts = [self._bar_loads(run, bar, doubts) for bar in run.bars]
        points, lines = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))
        points[:, 0] = (points[:, 0] - zero).round(3)
        lines[:, :2] = (lines[:, :2] - zero).round(3)
        lines = lines[lines[:, 1] > lines[:, 0]]
        stations = (run.ends, [support.station for support in run.supports], run.splices)
        member = ContinuousBeam(*(tuple(round(station - zero, 3) for station in group) for group in stations))
        turned = not self._unsure.isdisjoint(run.bars)
        if any(bar in self._line_loads and self._line_loads[bar].live for bar in run.bars):
            self.floor_loads[run].add((UNREDUCED, 0.0))
        reduced = reductions(self._framing, self._beams, run, member, Loads(points, lines), self.floor_loads[run])
        self.reductions[run], live = reduced, tuple(span.factor for span in reduced)
        key = member, _in_any_order(points), _in_any_order(lines), turned, live
        if key not in self._known:
            self._known[key] = solved(member, Loads(points, lines), turned, self._method, live)
        found = self.solved[run] = self._known[key]
        if run in self._framing.tangled:
            doubts[_RING] = None
        self.doubts[run] = tuple(doubts)
        if not self._loaded_bars.isdisjoint(run.bars):
            self.loaded.add(run)
        if run.span_doubts and not all(bar in self._beams and not self._beams[bar].doubts for bar in run.bars):
            doubts[_UNSURE_SPAN] = None
        for support, reaction, lifts in zip(run.supports, found.reactions.tolist(), found.lifts, strict=True):
            bar = support.carrier
            if bar < 0:
                self.grounded += (
                    0.0 if support.kind == SupportKind.UNFOUND and _UNSURE_SPAN in doubts else sum(reaction[BALANCE:])
                )
                continue
            brought = self._brought[bar]
            brought.points.append(np.array([support.at, *reaction]))
            brought.construction.append(min(map(self._construction_load, run.bars)))
            brought.stated |= self.floor_loads[run]
            for doubt in (*doubts, _LIFTS) if lifts else doubts:
                brought.doubts[_carried(doubt)] = None
            if run in self.loaded:
                self._loaded_bars.add(bar)
            if turned:
                self._unsure.add(bar)

    def _construction_load(self, bar: int) -> float:
        beam = self._beams.get(bar)
        return CONSTRUCTION_LOAD if beam is None or beam.construction_load is None else beam.construction_load

    def _is_freed(self, bar: int) -> bool:
        """Does the table make a cantilever of a span that is solved here between two supports?"""
        beam = self._beams.get(bar)
        if beam is None or "cantilever" not in beam.inputs:
            return False
        pairs = zip(beam.spans, self._framing.layouts[bar].spans, strict=False)
        return any(span.cantilever and not framed.cantilever for span, framed in pairs)

    def _bar_loads(self, run: Run, bar: int, doubts: dict[Doubt, None]) -> tuple[Floats, Floats]:
        """At run stations. What is unknown about them is added to `doubts`."""
        framing, floors = self._framing, self._floors
        start, end = framing.reach[bar].tolist()
        weight = member_weight(self._network.bars.frames[bar], self._beams.get(bar)) * self._secant[bar]
        self.applied += weight * (end - start)
        points = np.concatenate(floors.points.get(bar) or [_NO_POINTS])
        lines = np.concatenate([_uniform(start, end, weight * STEEL_WEIGHT), *floors.lines.get(bar, ())])
        walls = [_uniform(*wall[:2], wall.load * _FINISHED) for wall in framing.wall_weights.get(bar, ())]
        riders = [_uniform(r.start, r.end, member_weight(r.frame) * STEEL_WEIGHT) for r in framing.riders.get(bar, ())]
        if added := walls + riders:
            lines = np.concatenate([lines, *added])
            self._loaded_bars.update([bar] if walls else [])
            self.applied += _balance(_NO_POINTS, np.concatenate(added))
        brought = self._brought.pop(bar, None) or _Brought()
        reactions = np.array(brought.points).reshape(-1, 1 + COUNT)
        self._set_construction_load(bar, points, lines, reactions, brought.construction)
        own, stated = [*run.load_doubts, *floors.doubts.get(bar, ()), *brought.doubts], brought.stated
        # A strut, or an offcut at a joint, is no place for a floor.
        bare = self._secant[bar] > _STRUT or run.high - run.low < _OFFCUT
        if not (run.loads or framing.floors.floored[bar] or bare):
            own.append(_NO_FLOOR)
        line_load = self._line_loads.get(bar)
        if line_load and line_load.dead is not None and line_load.live is not None:
            replaced = line_load.replaces >= {DEAD, LIVE}
            own, stated = ([], set()) if replaced else (list(brought.doubts), stated)
        else:
            stated = stated | floors.stated.get(bar, set())
            if line_load and bar not in self._loaded_bars:
                own.append(_HALF_LOADED)
        if line_load:
            points, lines = self._with_line_load(line_load, bar, points, lines, reactions)
            self._loaded_bars.add(bar)
        else:
            points = np.concatenate([points, reactions])
        if bar in self._beams and (wall_load := self._beams[bar].row.wall_load) is not None:
            lines = np.concatenate([lines, _uniform(start, end, wall_load * self._secant[bar] * _FINISHED)])
            self.applied += wall_load * self._secant[bar] * (end - start)
            own = [doubt for doubt in own if doubt != WALL_ON_BEAM]
        if self._is_freed(bar):
            own.append(_FREED)
        doubts.update(dict.fromkeys(own))
        self.floor_loads.setdefault(run, set()).update(stated)
        if bar != run.bars[0]:
            origin, sign = self._network.origin[bar], self._network.sign[bar]
            points[:, 0], lines[:, :2] = origin + sign * points[:, 0], origin + sign * lines[:, :2]
            if sign < 0:
                lines = np.hstack([lines[:, 1::-1], lines[:, 2 + COUNT :], lines[:, 2 : 2 + COUNT]])
        return points, lines

    def _set_construction_load(
        self, bar: int, points: Floats, lines: Floats, reactions: Floats, behind: list[float]
    ) -> None:
        """Puts the beam's own in place of the usual one on its floor, and of any smaller one on what it carries."""
        beam = self._beams.get(bar)
        if beam is None or beam.construction_load is None:
            return
        scale = np.where(BUILDING, beam.construction_load / CONSTRUCTION_LOAD, 1.0)
        points[:, 1:] *= scale
        lines[:, 2:] *= np.tile(scale, 2)
        for reaction, used in zip(reactions, behind, strict=True):
            if 0 < used < beam.construction_load:
                reaction[1:] *= np.where(BUILDING, beam.construction_load / used, 1.0)

    def _with_line_load(
        self, load: LineLoad, bar: int, points: Floats, lines: Floats, reactions: Floats
    ) -> tuple[Floats, Floats]:
        """A line load takes the place of the beam's own weight and floor, and in some cases of the reactions too."""
        stated, replaces = {DEAD: load.dead, LIVE: load.live, WET: load.wet}, load.replaces
        if not self._framing.floors.bearing[bar] and (not len(reactions) or DEAD not in replaces):
            width = max((span.floor_width or 0.0 for span in self._beams[bar].spans), default=0.0)
            # A girder's width is that of the beams that it carries, which bring their own construction load.
            on_floor = 0.0 if len(reactions) else self._construction_load(bar) * width
            stated[CONSTRUCTION] = on_floor if width else load.live
            stated[WET] = load.dead if load.wet is None else load.wet
        values = [stated.get(case) for case in range(TURNED)]
        kept = in_all_cases(*(value is None for value in values))
        carried = in_all_cases(*(case not in replaces for case in range(TURNED)))
        run = self._network.run_of[bar]
        start, end = self._framing.reach[bar].tolist() if len(run.bars) > 1 else (run.ends[0], run.ends[-1])
        line = _uniform(start, end, in_all_cases(*(value or 0.0 for value in values)) * self._secant[bar])
        before = _balance(np.concatenate([points, reactions]), lines)
        points = np.concatenate([points * [1, *kept], reactions * [1, *carried]])
        lines = np.concatenate([lines * [1, 1, *kept, *kept], line])
        self.applied += _balance(points, lines) - before
        return points, lines


def _in_any_order(loads: Floats) -> bytes:
    return b"".join(sorted(map(bytes, np.ascontiguousarray(loads, np.float32))))


def _carried(doubt: Doubt) -> Doubt:
    if doubt.carried:
        return doubt
    return doubt._replace(reason=f"from a member that it carries: {doubt.reason}", carried=True)


def _uniform(start: float, end: float, cases: Floats) -> Floats:
    values = cases.tolist()
    return np.array([[start, end, *values, *values]])


def _balance(points: Floats, lines: Floats) -> float:
    ends = lines[:, 2 + BALANCE : 2 + COUNT] + lines[:, 2 + COUNT + BALANCE :]
    return float(points[:, 1 + BALANCE :].sum() + ends.sum(axis=1) @ (lines[:, 1] - lines[:, 0]) / 2)
