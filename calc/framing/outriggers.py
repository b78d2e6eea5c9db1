"""Cantilevers that are separate pieces, and the edge beams on their tips."""

from bisect import bisect
from collections import defaultdict

import numpy as np

from ..base import Doubt
from ..geometry import cross
from ..units import FOOT
from .joints import OVERRUN
from .premises import OtherWay
from .runs import SAME_SUPPORT, Hold, Network, Run, Support, SupportKind
from .tolerance import limit

LONGEST_CANTILEVER = limit(15 * FOOT)
# No beam that carries others spans more than this many depths.
SLENDEREST = 50.0

CARRIER_ADRIFT = Doubt("it meets a beam whose own supports were not found, so either may carry the other")
_TIP_OR_SUPPORT = Doubt("its short end span may be a cantilever that carries the beam at its tip")


def _seat(support: Support) -> tuple[int, int]:
    return support.stack, support.carrier


def join_stubs(network: Network) -> None:
    """A short beam held at one end, in line with a span beyond that support, is that span's cantilever."""
    stubs = [run for run in network.runs() if len(run.supports) == 1 and run.high - run.low <= LONGEST_CANTILEVER]
    stubs = [stub for stub in stubs if not ((said := network.said_of(stub)).on_wall and said.own)]
    seats = {_seat(stub.supports[0]) for stub in stubs} - {(-1, -1)}
    seated: dict[tuple[int, int], list[tuple[int, float]]] = defaultdict(list)
    for run in network.runs() if seats else ():
        for support in run.supports if len(run.supports) >= 2 else ():
            if _seat(support) in seats:
                seated[_seat(support)].append((run.bars[0], support.station))
    for stub in stubs:
        root = stub.supports[0]
        for bar, station in seated.get(_seat(root), ()):
            if _continues(network, stub, root.station, bar, station):
                network.join(bar, station, stub.bars[0], root.station)
                break


def _continues(network: Network, stub: Run, root: float, bar: int, station: float) -> bool:
    bars, pair, stations = network.bars, np.array([stub.bars[0], bar]), np.array([root, station])
    points, tops, along = bars.point(pair, stations), bars.top(pair, stations), bars.along[pair]
    if (
        np.hypot(*(points[0] - points[1])) > limit(3.0)
        or abs(tops[0] - tops[1]) > OVERRUN
        or abs(cross(along[0], along[1])) > 0.05
    ):
        return False
    back, at = network.run_of[bar], network.on_run(bar, station)
    outward = (stub.low + stub.high - 2 * root) * float(along[0] @ along[1]) * network.sign[bar]
    ahead, behind = (back.high - at, at - back.low) if outward > 0 else (at - back.low, back.high - at)
    return ahead <= SAME_SUPPORT and limit(behind) >= stub.high - stub.low


def _can_carry(network: Network, support: Support, more: tuple[float, ...] = ()) -> bool:
    """`more` are run stations at which the carrier would be held besides."""
    stations = sorted([*(other.station for other in network.run_of[support.carrier].supports), *more])
    if len(stations) < 2:
        return False
    after = min(max(bisect(stations, network.on_run(support.carrier, support.at)), 1), len(stations) - 1)
    return stations[after] - stations[after - 1] <= SLENDEREST * network.bars.depth[support.carrier]


def carry_at_tips(network: Network) -> None:
    """An edge beam that runs past the tips of cantilevers looks like their support, but it is their load."""
    turns = _tips_on_weak_beams(network)
    for run, support in turns:
        run.supports.remove(support)
    if turns:
        join_stubs(network)
    rest = []
    for old, support in turns:
        if len(network.run_of[old.bars[0]].supports) >= 2:
            _turn(network, old.bars[0], support)
        else:
            rest.append((old.bars[0], support))
    rest = _carry_on_brackets(network, rest)
    unsure = [not _can_carry(network, support) for _, support in rest]
    for (bar, support), adrift in zip(rest, unsure, strict=True):
        run = network.run_of[bar]
        settled = network.said_of(run).free_end == "none" or network.said_of(network.run_of[support.carrier]).on_wall
        if not adrift or settled:
            network.support(bar, support)
        elif not network.premises.ends_supported:
            network.support(bar, support)
            run.doubt_spans(CARRIER_ADRIFT)
        elif len(run.supports) == 1 and network.takes(OtherWay.FREE_TIPS):
            run.free_tips = True
            _turn(network, bar, support)
        else:
            network.support(bar, support)


def _tips_on_weak_beams(network: Network) -> list[tuple[Run, Support]]:
    """The outer supports of short end spans, where they are on beams that could not carry them."""
    turns = []
    for run in network.runs():
        run.supports.sort()
        supports = run.supports
        for tip, inner in ((0, 1), (-1, -2)) if len(supports) >= 2 else ():
            support, reach = supports[tip], abs(supports[tip].station - supports[inner].station)
            if support.kind != SupportKind.BEAM or support.stated or reach > LONGEST_CANTILEVER:
                continue
            if not _can_carry(network, support):
                turns.append((run, support))
            elif (
                len(supports) > 2
                and limit(reach) < abs(supports[inner].station - supports[2 * inner - tip].station) / 2
                and support.hold == Hold.TWIST
                and network.bars.depth[support.carrier] <= network.bars.depth[run.bars[0]] + 0.01
            ):
                if not network.premises.ends_supported:
                    run.doubt_spans(_TIP_OR_SUPPORT)
                elif network.takes(OtherWay.FREE_TIPS):
                    turns.append((run, support))
    return turns


def _carry_on_brackets(network: Network, tips: list[tuple[int, Support]]) -> list[tuple[int, Support]]:
    """Pieces from columns are outriggers if the edge beam would then stand. Returns the other tips."""
    brackets: dict[Run, list[tuple[int, Support]]] = defaultdict(list)
    for bar, support in tips:
        if [root.kind for root in network.run_of[bar].supports] == [SupportKind.COLUMN]:
            brackets[network.run_of[support.carrier]].append((bar, support))
    turned = set()
    for edge, found in brackets.items():
        more = tuple(network.on_run(support.carrier, support.at) for _, support in found)
        held = [*more, *(support.station for support in edge.supports)]
        overhang = max(min(held) - edge.low, edge.high - max(held))
        stands = overhang <= (max(held) - min(held)) / 4 and all(_can_carry(network, tip, more) for _, tip in found)
        # Where the edge beam's own ends may be supported, they alone may hold it.
        unsure = network.premises.ends_supported and not edge.supports
        if stands and (not unsure or edge.high - edge.low > SLENDEREST * network.bars.depth[edge.bars[0]]):
            for bar, support in found:
                _turn(network, bar, support)
                turned.add((bar, support))
    return [tip for tip in tips if tip not in turned]


def _turn(network: Network, bar: int, support: Support) -> None:
    network.support(support.carrier, Support(support.at, SupportKind.BEAM, 0.0, bar, support.station))
