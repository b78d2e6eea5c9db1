"""Which of two beams that meet carries the other."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..arrays import Flags
from ..base import Doubt
from ..geometry import cross
from ..units import FOOT
from .joints import OVERRUN, InLine, Joint, Joints
from .joists import doubt_ends_on_joists, drop_mutual_supports, settle_ends_at_joists, without_joists
from .runs import LEFT, RIGHT, SAME_SUPPORT, Hold, Network, Run, Support, SupportKind
from .tolerance import limit

LONGEST_CANTILEVER = limit(15 * FOOT)
# No beam that carries others spans more than this many depths.
SLENDEREST = 50.0

_CARRIER_ADRIFT = Doubt("it meets a beam whose own supports were not found, so either may carry the other")
_TIP_OR_SUPPORT = Doubt("its short end span may be a cantilever that carries the beam at its tip")
_UNDECIDED = Doubt("it crosses a like beam, and the model does not say which carries the other")
_NOT_STRAIGHT = Doubt("it is curved or cranked, so what it carries is not known")
_TWIN = Doubt("another beam lies in the same place or along it, and the model does not say how they share the load")


def held_by_columns(network: Network) -> Flags:
    """Whether a column holds the start and the end of each bar."""
    held = np.zeros((len(network.length), 2), bool)
    for bar, run in enumerate(network.run_of):
        for support in run.supports:
            if support.kind == SupportKind.COLUMN:
                if support.station <= support.half + OVERRUN:
                    held[bar, 0] = True
                elif support.station >= run.high - support.half - OVERRUN:
                    held[bar, 1] = True
    return held


def add_beam_supports(network: Network, joints: Joints) -> None:
    """Settle the joints other than plain beam ends, which must be in place because they decide the rest."""
    corners = [joint for joint in joints.corners if not _settle_held_corner(network, joint)]
    for splice in joints.in_line:
        _splice(network, splice)
    crossings = list(joints.crossings)
    corners = [joint for joint in corners if not _settle_at_splice(network, joint, crossings)]
    passing = _carry_on_sound(network, without_joists(network, joints.passing + _ranked(network, crossings)))
    settle_ends_at_joists(network, joints.ending_at_joists)
    _join_stubs(network)
    _settle_free_corners(network, corners)
    _carry_at_tips(network)
    for joint in _carry_on_sound(network, passing):
        network.support(joint.a, joint.a_on_b)
        network.run_of[joint.a].doubt_spans(_CARRIER_ADRIFT)
    drop_mutual_supports(network)
    doubt_ends_on_joists(network)
    for bar in joints.twins.tolist():
        network.run_of[bar].doubt_loads(_TWIN)
    for bar in np.flatnonzero(~network.bars.straight).tolist():
        network.run_of[bar].doubt_loads(_NOT_STRAIGHT)


def _turned(joint: Joint) -> Joint:
    return Joint(joint.b, joint.a, joint.b_on_a, joint.a_on_b)


def _kind_at(network: Network, bar: int, station: float) -> SupportKind:
    support = network.run_of[bar].support_near(network.on_run(bar, station))
    return support.kind if support else SupportKind.UNFOUND


def _settle_held_corner(network: Network, joint: Joint) -> bool:
    """Where two ends meet and one is held up there, it carries the other."""
    kinds = _kind_at(network, joint.a, joint.a_on_b.station), _kind_at(network, joint.b, joint.b_on_a.station)
    weaker, stronger = sorted(kinds)
    if stronger and (not weaker or (weaker < SupportKind.BEAM and stronger == SupportKind.COLUMN)):
        joint = joint if kinds[0] == weaker else _turned(joint)
        network.support(joint.a, joint.a_on_b)
    return bool(stronger)


def _splice(network: Network, meeting: InLine) -> None:
    a, at_a, b, at_b = meeting
    held_a, held_b = (
        network.run_of[bar].support_near(network.on_run(bar, at), limit(1.0)) for bar, at in ((a, at_a), (b, at_b))
    )
    if not (held_a and held_b):
        network.join(a, at_a, b, at_b)


def _settle_at_splice(network: Network, joint: Joint, crossings: list[Joint]) -> bool:
    """A spliced end is no end, so what meets it there frames into the run, or crosses it."""

    def spliced(bar: int, support: Support) -> bool:
        station = network.on_run(bar, support.station)
        return any(abs(splice - station) <= support.half + SAME_SUPPORT for splice in network.run_of[bar].splices)

    a, b = spliced(joint.a, joint.a_on_b), spliced(joint.b, joint.b_on_a)
    if a and b:
        both = LEFT | RIGHT
        crossings.append(Joint(joint.a, joint.b, joint.a_on_b._replace(sides=both), joint.b_on_a._replace(sides=both)))
    elif a or b:
        joint = joint if b else _turned(joint)
        network.support(joint.a, joint.a_on_b)
    return a or b


def _ranked(network: Network, crossings: Sequence[Joint]) -> list[Joint]:
    """Of two beams that pass through each other, what is no joist carries, or the deeper, or the one on columns."""
    ranked = []
    for joint in crossings:
        a, b = network.run_of[joint.a], network.run_of[joint.b]
        kinds = _kind_at(network, joint.a, joint.a_on_b.station), _kind_at(network, joint.b, joint.b_on_a.station)
        if all(kinds):
            continue
        # A joist that is held up where it crosses brings the beam nothing.
        if any(kind and network.bars.light[bar] for kind, bar in zip(kinds, joint[:2], strict=True)):
            continue
        deeper = float(network.bars.depth[joint.b] - network.bars.depth[joint.a])
        grounded = [sum(s.kind != SupportKind.BEAM for s in run.supports) >= 2 for run in (a, b)]
        verdicts = (
            int(network.bars.light[joint.a]) - int(network.bars.light[joint.b]),
            bool(kinds[1]) - bool(kinds[0]),
            deeper if abs(deeper) > limit(1.0) else 0,
            grounded[1] - grounded[0],
        )
        if verdict := next((verdict for verdict in verdicts if verdict), 0):
            ranked.append(joint if verdict > 0 else _turned(joint))
        else:
            a.doubt_loads(_UNDECIDED)
            b.doubt_loads(_UNDECIDED)
    return ranked


def _carry_on_sound(network: Network, joints: list[Joint]) -> list[Joint]:
    """A support within a beam's length shortens its spans, so it counts only once it is held up itself."""
    while True:
        rest = []
        for joint in joints:
            if len(network.run_of[joint.b].supports) >= 2:
                network.support(joint.a, joint.a_on_b)
            else:
                rest.append(joint)
        if len(rest) == len(joints):
            return rest
        joints = rest


def _seat(support: Support) -> tuple[int, int]:
    return support.stack, support.carrier


def _join_stubs(network: Network) -> None:
    """A short beam held at one end, in line with a span beyond that support, is that span's cantilever."""
    stubs = [run for run in network.runs() if len(run.supports) == 1 and run.high - run.low <= LONGEST_CANTILEVER]
    seats = {_seat(stub.supports[0]) for stub in stubs if stub.supports[0].kind != SupportKind.WALL}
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


def _settle_free_corners(network: Network, corners: list[Joint]) -> None:
    """Where two ends meet in the air, the beam that could stand without the other carries it."""

    def standing(bar: int) -> int:
        run = network.run_of[bar]
        fixed = any(support.kind == SupportKind.COLUMN for support in run.supports)
        return 3 if len(run.supports) >= 2 else 1 + fixed if run.supports else 0

    while corners:
        leads = [(standing(joint.b) - standing(joint.a), joint) for joint in corners]
        decided = [joint if lead > 0 else _turned(joint) for lead, joint in leads if lead]
        decided = [joint for joint in decided if standing(joint.b) >= 2]
        if not decided:
            return
        for joint in decided:
            network.support(joint.a, joint.a_on_b)
        settled = {frozenset(joint[:2]) for joint in decided}
        corners = [joint for joint in corners if frozenset(joint[:2]) not in settled]


def _can_carry(network: Network, support: Support) -> bool:
    stations = sorted(other.station for other in network.run_of[support.carrier].supports)
    if len(stations) < 2:
        return False
    after = min(max(bisect(stations, network.on_run(support.carrier, support.at)), 1), len(stations) - 1)
    return stations[after] - stations[after - 1] <= SLENDEREST * network.bars.depth[support.carrier]


def _carry_at_tips(network: Network) -> None:
    """An edge beam that runs past the tips of cantilevers looks like their support, but it is their load."""
    turns = []
    for run in network.runs():
        run.supports.sort()
        supports = run.supports
        for tip, inner in ((0, 1), (-1, -2)) if len(supports) >= 2 else ():
            support, reach = supports[tip], abs(supports[tip].station - supports[inner].station)
            if support.kind != SupportKind.BEAM or reach > LONGEST_CANTILEVER:
                continue
            if not _can_carry(network, support):
                turns.append((run, support))
            elif (
                len(supports) > 2
                and limit(reach) < abs(supports[inner].station - supports[2 * inner - tip].station) / 2
            ):
                abreast = support.hold == Hold.TWIST
                if abreast and network.bars.depth[support.carrier] <= network.bars.depth[run.bars[0]] + 0.01:
                    run.doubt_spans(_TIP_OR_SUPPORT)
    for run, support in turns:
        run.supports.remove(support)
    if turns:
        _join_stubs(network)
    for old, support in turns:
        bar = old.bars[0]
        run = network.run_of[bar]
        if len(run.supports) >= 2:
            network.support(support.carrier, Support(support.at, SupportKind.BEAM, 0.0, bar, support.station))
        else:
            network.support(bar, support)
            run.doubt_spans(_CARRIER_ADRIFT)
