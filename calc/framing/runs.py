"""Runs: a bar, or bars joined in line, with what holds it up and what bears on it."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from ..base import Doubt
from ..model import ElementKey
from .bars import Bars
from .premises import OtherWay, Premises, StatedSupports
from .tolerance import limit

# Supports closer than this are one support.
SAME_SUPPORT = limit(12.0)
# Members that frame in this close to each other, or to a support, are at one place.
SAME_PLACE = limit(6.0)
LEFT, RIGHT = 1, 2
_NOTHING_SAID = StatedSupports()


class SupportKind(IntEnum):
    """Where two supports coincide, the later kind carries the load."""

    UNFOUND = 0
    ASSUMED = 1  # something that is not modelled
    WALL = 2
    COLUMN_FACE = 3
    BEAM = 4
    COLUMN = 5


class Hold(IntEnum):
    """What a carried member does for its carrier."""

    NOTHING = 0
    TOP_FLANGE = 1
    TWIST = 2


class Support(NamedTuple):
    station: float
    kind: SupportKind
    half: float = 0.0  # half of its size along the beam
    carrier: int = -1  # the bar that takes the reaction, directly or through a post; -1 is the ground
    at: float = 0.0  # the station on that bar
    hold: Hold = Hold.NOTHING
    sides: int = 0  # the sides of that bar on which the carried member lies
    stack: int = -1  # the column, if it is one
    doubt: Doubt | None = None  # why it may not be there to hold the beam up
    stated: bool = False  # `supported_by` names it


class Load(NamedTuple):
    """Something that bears on a run."""

    station: float
    hold: Hold
    sides: int
    run: "Run | None"  # None for a post


@dataclass(slots=True, eq=False)
class Run:
    """Its stations are those of its first bar."""

    bars: list[int]
    low: float  # the ends of the steel
    high: float
    supports: list[Support] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)  # both in order, once the spans are closed
    splices: tuple[float, ...] = ()
    ends: tuple[float, ...] = ()  # the stations that bound its spans: supports and cantilever tips
    span_doubts: tuple[Doubt, ...] = ()
    load_doubts: tuple[Doubt, ...] = ()
    free_tips: bool = False  # an end with no support is taken as a cantilever's tip, whatever its root
    assumed: bool = False  # `free_ends` has given it a support

    def doubt_length(self, doubt: Doubt) -> None:
        self.span_doubts = tuple(dict.fromkeys((*self.span_doubts, doubt)))

    def doubt_loads(self, doubt: Doubt) -> None:
        self.load_doubts = tuple(dict.fromkeys((*self.load_doubts, doubt)))

    def doubt_spans(self, doubt: Doubt) -> None:
        """Its spans are in doubt, and so are its loads."""
        self.doubt_length(Doubt(f"{doubt.reason}; give its `length`", ("length",)))
        self.doubt_loads(doubt)

    def support_near(self, station: float, reach: float = SAME_SUPPORT) -> Support | None:
        for support in self.supports:
            if abs(support.station - station) <= reach + support.half:
                return support
        return None

    def add(self, new: Support) -> None:
        for number, old in enumerate(self.supports):
            apart = abs(old.station - new.station)
            if (apart <= SAME_SUPPORT or apart <= old.half + new.half) and 2 * apart <= self.high - self.low:
                middle = (self.low + self.high) / 2
                # A sure support outranks a doubtful one. Of two of a kind, the outer one gives the longer span.
                rank = new.stated, not new.doubt, new.kind, abs(new.station - middle) - 0.01
                if rank > (old.stated, not old.doubt, old.kind, abs(old.station - middle)):
                    self.supports[number] = new
                return
        self.supports.append(new)


class Network:
    """The run of each bar. A bar's station s is its run's origin + sign * s."""

    def __init__(self, bars: Bars, premises: Premises, stand_ins: Mapping[ElementKey, ElementKey]) -> None:
        """`stand_ins` has the beam that is framed in the place of each that is left out."""
        self.bars, self.premises, self.stand_ins = bars, premises, stand_ins
        self.open: set[OtherWay] = set()  # the other ways in which some joint could be taken
        self.length: list[float] = bars.length.tolist()
        self.run_of = [Run([bar], 0.0, length) for bar, length in enumerate(self.length)]
        self.origin = [0.0] * len(bars)
        self.sign = [1.0] * len(bars)

    def runs(self) -> list[Run]:
        return [run for bar, run in enumerate(self.run_of) if run.bars[0] == bar]

    def takes(self, alternative: OtherWay) -> bool:
        """Is this the framing that takes such joints the other way? Asking records that the question arose."""
        self.open.add(alternative)
        return self.premises.alternative is alternative

    def said_of(self, run: Run) -> StatedSupports:
        stated = (self.premises.stated.get(self.bars.frames[bar].key) for bar in run.bars)
        return next(filter(None, stated), _NOTHING_SAID)

    def on_run(self, bar: int, station: float) -> float:
        return self.origin[bar] + self.sign[bar] * station

    def on_bar(self, bar: int, station: float) -> float:
        return (station - self.origin[bar]) * self.sign[bar]

    def support(self, bar: int, support: Support) -> None:
        """Add a support, given at the bar's own station."""
        run = self.run_of[bar]
        run.add(support if run.bars[0] == bar else support._replace(station=self.on_run(bar, support.station)))

    def join(self, a: int, at_a: float, b: int, at_b: float) -> None:
        """Make one run of two whose bars meet end to end at these stations."""
        kept, taken = self.run_of[a], self.run_of[b]
        if kept is taken:
            return
        joint, other = self.on_run(a, at_a), self.on_run(b, at_b)
        same_way = float(self.bars.along[a] @ self.bars.along[b]) * self.sign[a] * self.sign[b] > 0
        turn = 1.0 if same_way else -1.0

        def moved(station: float) -> float:
            return joint + turn * (station - other)

        for bar in taken.bars:
            self.run_of[bar], self.origin[bar], self.sign[bar] = kept, moved(self.origin[bar]), turn * self.sign[bar]
        kept.bars += taken.bars
        kept.assumed |= taken.assumed
        kept.low, *_, kept.high = sorted((kept.low, kept.high, moved(taken.low), moved(taken.high)))
        kept.splices = (*kept.splices, joint, *map(moved, taken.splices))
        kept.span_doubts += tuple(doubt for doubt in taken.span_doubts if doubt not in kept.span_doubts)
        kept.load_doubts += tuple(doubt for doubt in taken.load_doubts if doubt not in kept.load_doubts)
        for support in taken.supports:
            kept.add(support._replace(station=moved(support.station)))

    def top_down(self) -> tuple[list[Run], set[Run]]:
        """The runs, each before those that carry it, and the runs for which a ring of beams allows no such order."""
        runs = self.runs()
        carriers = {run: [self.run_of[s.carrier] for s in run.supports if s.carrier >= 0] for run in runs}
        waiting = dict.fromkeys(runs, 0)
        for below in carriers.values():
            for carrier in below:
                waiting[carrier] += 1
        ready = deque(run for run in runs if not waiting[run])
        order = []
        while ready:
            order.append(run := ready.popleft())
            for carrier in carriers[run]:
                waiting[carrier] -= 1
                if not waiting[carrier]:
                    ready.append(carrier)
        tangled = [run for run in runs if waiting[run]]
        return order + tangled, set(tangled)
