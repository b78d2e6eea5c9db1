"""Telling a girder from the joists that meet it, where depth or level alone would rest the girder on them."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Sequence

from ..base import Doubt
from ..model import Frame
from ..units import FOOT
from .joints import Joint
from .premises import OtherWay
from .runs import SAME_PLACE, Network, Run, SupportKind
from .tolerance import limit

# This many members in a row, this close to each other, are joists.
ROW = 3
JOIST_SPACING = limit(4 * FOOT)
# A middle support this many times as stiff as its beam keeps the moments within those of two simple spans.
RIGID = 4.0
# Moduli in ksi, and the wall of a section whose plates are not known. They only rank one member against another.
_MODULUS = {"timber": 1800.0, "concrete": 3600.0}
_STEEL_MODULUS = 29000.0
_WALL = 0.25

_AMONG_JOISTS = Doubt("joists meet it, and the model does not show what else holds it up")
_ON_SPRING = Doubt("it stands on supports of its own, and crosses a beam that is too flexible to be a sure third")
_ON_SLENDER_GIRDER = Doubt("it crosses a beam that stands on supports of its own, so either may carry the other")


def without_joists(network: Network, joints: Sequence[Joint]) -> list[Joint]:
    """Of joints where `b` would hold `a` up within its length, those where it can. The rest are settled here."""
    rows = _rows_of_joists(network, joints)
    pending = {network.run_of[joint.a] for joint in joints}
    kept, turned = [], []
    for joint in joints:
        girder, crosser = network.run_of[joint.a], network.run_of[joint.b]
        station, at = network.on_run(joint.a, joint.a_on_b.station), network.on_run(joint.b, joint.b_on_a.station)
        light = network.bars.light[joint.b] and not network.bars.light[joint.a]
        in_row = joint in rows and network.bars.frames[joint.a].shape == "i"
        own = _stiffness(network, joint.a, station)
        other = None if crosser in pending else _stiffness(network, joint.b, at)
        stiffer = own / other if own and other else 0.0
        grounded = sum(support.kind != SupportKind.BEAM for support in girder.supports) >= 2
        if not (light or in_row or stiffer > 1) or (crosser.support_near(at) and not light):
            springy = grounded and stiffer * RIGID > 1 and not crosser.support_near(at)
            if springy and not network.premises.ends_supported:
                girder.doubt_spans(_ON_SPRING)
            elif springy and network.takes(OtherWay.NO_PROPS):
                continue
            kept.append(joint)
        elif stiffer > 1 or grounded or (light and own):
            # Steel under the girder may be hung from it, or may stand alone.
            below = network.bars.z[joint.b] + network.bars.depth[joint.b] / 2 < network.bars.z[joint.a]
            turned.append((joint, light or (stiffer >= RIGID and not below)))
        else:
            girder.doubt_spans(_AMONG_JOISTS)
            crosser.doubt_loads(_AMONG_JOISTS)
    for joint, sure in turned:
        network.support(joint.b, joint.b_on_a)
        if not sure:
            network.run_of[joint.b].doubt_spans(_ON_SLENDER_GIRDER)
    return kept


def settle_ends_at_joists(network: Network, joints: Sequence[Joint]) -> None:
    """A beam that ends at a joist carries it if the beam stands without it. A header does not, and rests on it."""
    headers = []
    for joint in joints:
        run, station = network.run_of[joint.a], network.on_run(joint.a, joint.a_on_b.station)
        if len(run.supports) >= 2 or run.support_near(station):
            network.support(joint.b, joint.b_on_a)
        else:
            headers.append(joint)
    for joint in headers:
        network.support(joint.a, joint.a_on_b)


def doubt_ends_on_joists(network: Network) -> None:
    """A beam that carries a floor of joists does not hang from the last of them: its real support is not modelled."""
    light, runs = network.bars.light, network.runs()
    carried = Counter(
        network.run_of[support.carrier]
        for run in runs
        for support in (run.supports if light[run.bars[0]] else ())
        if support.kind == SupportKind.BEAM
    )
    for run, count in carried.items():
        on_joist = any(support.kind == SupportKind.BEAM and light[support.carrier] for support in run.supports)
        if count >= ROW and on_joist and not light[run.bars[0]]:
            run.doubt_spans(_AMONG_JOISTS)


def may_hang(network: Network, joint: Joint) -> bool:
    """Could `b` hang from `a`, which passes over it? A girder does not hang from its joists or purlins."""
    upper, lower = (_rigidity(network.bars.frames[bar]) for bar in joint[:2])
    is_girder = bool(network.run_of[joint.b].supports) and lower >= RIGID * upper
    return not (network.bars.light[joint.a] or is_girder)


def drop_mutual_supports(network: Network) -> None:
    """Two beams cannot hold each other up. The one that needs the other less stops resting on it."""

    def firmness(run: Run) -> tuple[int, float]:
        return sum(support.kind != SupportKind.BEAM for support in run.supports), network.bars.depth[run.bars].max()

    for run in sorted((run for run in network.runs() if len(run.supports) > 2), key=firmness, reverse=True):
        for support in sorted(run.supports)[1:-1]:
            if support.kind != SupportKind.BEAM or support.stated:
                continue
            carrier = network.run_of[support.carrier]
            if any(back.kind == SupportKind.BEAM and network.run_of[back.carrier] is run for back in carrier.supports):
                run.supports.remove(support)


def _rows_of_joists(network: Network, joints: Sequence[Joint]) -> set[Joint]:
    """The joints that are among three or more at close centres along one beam."""
    along: dict[Run, list[tuple[float, Joint]]] = defaultdict(list)
    for joint in joints:
        along[network.run_of[joint.a]].append((network.on_run(joint.a, joint.a_on_b.station), joint))
    found: set[Joint] = set()
    for meetings in along.values():
        meetings.sort()
        row, places, last = [], 0, meetings[0][0] - 2 * JOIST_SPACING
        for station, joint in meetings:
            if station - last > JOIST_SPACING:
                row, places = [], 0
            row.append(joint)
            places, last = places + (station - last > SAME_PLACE), station
            if places >= ROW:
                found.update(row)
                row = []
    return found


def _stiffness(network: Network, bar: int, station: float) -> float | None:
    """EI / L^3 of the span about a run's station, or None if it has no support on one side."""
    stations = sorted(support.station for support in network.run_of[bar].supports)
    after = bisect(stations, station)
    if not 0 < after < len(stations):
        return None
    return _rigidity(network.bars.frames[bar]) / (stations[after] - stations[after - 1]) ** 3


def _rigidity(frame: Frame) -> float:
    d, b = frame.depth, frame.width
    if frame.material in _MODULUS:
        return _MODULUS[frame.material] * b * d**3 / 12
    web, flange = (frame.plates.tw, frame.plates.tf) if frame.plates else (_WALL, _WALL)
    return _STEEL_MODULUS * (web * d**3 / 12 + b * flange * (d - flange) ** 2 / 2)
