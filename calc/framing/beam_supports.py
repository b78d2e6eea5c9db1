"""Which of two beams that meet carries the other."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Flags
from ..base import Doubt
from .joints import OVERRUN, InLine, Joint, Joints
from .joists import doubt_ends_on_joists, drop_mutual_supports, may_hang, settle_ends_at_joists, without_joists
from .outriggers import CARRIER_ADRIFT, carry_at_tips, join_stubs
from .premises import OtherWay
from .runs import LEFT, RIGHT, SAME_SUPPORT, Network, Support, SupportKind
from .spans import LONGEST_STUB
from .stacked import TWIN, settle_stacked
from .tolerance import limit

# The cosine of the sharpest crank between pieces of one girder.
_FACET = math.cos(math.radians(30.1))

_UNDECIDED = Doubt("it crosses a like beam, and the model does not say which carries the other")
_NOT_STRAIGHT = Doubt("it is curved or cranked, so what it carries is not known")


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


def add_beam_supports(network: Network, joints: Joints) -> list[Joint]:
    """Settle the joints other than plain beam ends, which must be in place because they decide the rest.

    Returns the corners at which neither beam is held.
    """
    for lap in joints.laps:
        network.join(*lap)
    for ridge in joints.ridges if network.premises.ends_supported else ():
        _settle_ridge(network, ridge)
    corners = [joint for joint in joints.corners if not _settle_held_corner(network, joint)]
    corners = [joint for joint in corners if not _splice_facets(network, joint)]
    for splice in joints.in_line:
        _splice(network, splice)
    _splice_across_lesser_beams(network, joints.gaps, corners)
    crossings = list(joints.crossings)
    corners = [joint for joint in corners if not _settle_at_splice(network, joint, crossings)]
    ranked, alike = _ranked(network, crossings)
    passing = _carry_on_sound(network, without_joists(network, joints.passing + ranked))
    settle_ends_at_joists(network, joints.ending_at_joists)
    join_stubs(network)
    corners = _settle_free_corners(network, corners)
    carry_at_tips(network)
    _carry_on_adrift(network, _carry_on_sound(network, passing))
    _try_as_carriers(network, alike)
    drop_mutual_supports(network)
    doubt_ends_on_joists(network)
    settle_stacked(network, joints.stacked)
    for bar in joints.twins.tolist():
        network.run_of[bar].doubt_loads(TWIN)
    for bar in np.flatnonzero(~network.bars.straight).tolist():
        network.run_of[bar].doubt_loads(_NOT_STRAIGHT)
    return corners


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


def _splice_across_lesser_beams(network: Network, gaps: Sequence[InLine], corners: Sequence[Joint]) -> None:
    """Pieces that are cut back from the end of a shallower beam may be one girder, drawn from joint to joint."""
    depth = network.bars.depth
    met = {
        (joint.a, joint.a_on_b.station > network.length[joint.a] / 2)
        for joint in (*corners, *map(_turned, corners))
        if depth[joint.a] - depth[joint.b] > limit(1.0)
    }
    for gap in gaps if met else ():
        ends = gap[:2], gap[2:]
        if all((bar, at > network.length[bar] / 2) in met for bar, at in ends) and network.takes(OtherWay.NO_PROPS):
            _splice(network, gap)


def _splice_facets(network: Network, corner: Joint) -> bool:
    """Pieces that meet in the air, nearly in line, may be one cranked girder with no prop at the crank."""
    if not network.premises.ends_supported:
        return False
    ends = (corner.a, corner.a_on_b.station), (corner.b, corner.b_on_a.station)
    a, b = (network.bars.along[bar] * (at - network.length[bar] / 2) for bar, at in ends)
    if a @ b > -_FACET * np.hypot(*a) * np.hypot(*b) or not network.takes(OtherWay.NO_PROPS):
        return False
    network.join(*ends[0], *ends[1])
    return True


def _settle_ridge(network: Network, ridge: InLine) -> None:
    """Rafters that meet in the air are propped there, which asks least of them, or are one span, which asks most."""
    ends = ridge[:2], ridge[2:]
    if any(_kind_at(network, *end) for end in ends):
        return
    if network.takes(OtherWay.NO_PROPS):
        network.join(*ridge)
        return
    for bar, station in ends:
        network.support(bar, Support(station, SupportKind.ASSUMED))
        network.run_of[bar].assumed = True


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


def _ranked(network: Network, crossings: Sequence[Joint]) -> tuple[list[Joint], list[Joint]]:
    """Of two beams that pass through each other, what is no joist carries, or the deeper, or the one on columns.

    Returns those joints, and those of like beams, where nothing decides.
    """
    ranked, alike = [], []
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
            alike.append(joint)
    return ranked, alike


def _try_as_carriers(network: Network, alike: Sequence[Joint]) -> None:
    """Neither shortens the other, but in one alternative the beams that run one way carry, and in another the rest."""

    def bearing(bar: int) -> float:
        # Turned a little, so that beams along an axis are not split by rounding.
        return (math.atan2(*network.bars.along[bar].tolist()) + 0.3) % math.pi

    joints = [joint if bearing(joint.b) < bearing(joint.a) else _turned(joint) for joint in alike]
    first, second = {network.run_of[joint.b] for joint in joints}, {network.run_of[joint.a] for joint in joints}
    # With three directions, no alternative has such a beam carry all that it crosses.
    for run in first & second:
        run.doubt_loads(_UNDECIDED)
    if joints and network.takes(OtherWay.FIRST_CARRIES) | network.takes(OtherWay.SECOND_CARRIES):
        for joint in joints if network.takes(OtherWay.FIRST_CARRIES) else map(_turned, joints):
            network.support(joint.a, joint.a_on_b)


def _carry_on_adrift(network: Network, joints: Sequence[Joint]) -> None:
    """A beam with no supports of its own may prop the one that passes over it, or hang from it."""
    for joint in joints:
        supported = network.premises.ends_supported or network.said_of(network.run_of[joint.b]).on_wall
        if supported and may_hang(network, joint) and network.takes(OtherWay.NO_PROPS):
            network.support(joint.b, joint.b_on_a)
            continue
        network.support(joint.a, joint.a_on_b)
        if not supported:
            network.run_of[joint.a].doubt_spans(CARRIER_ADRIFT)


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


def _settle_free_corners(network: Network, corners: list[Joint]) -> list[Joint]:
    """Where two ends meet in the air, the beam that could stand without the other carries it."""

    def standing(bar: int) -> int:
        run = network.run_of[bar]
        fixed = any(support.kind == SupportKind.COLUMN for support in run.supports)
        # Where ends are taken as supported, the corner may be on a pier, and loose_ends takes it both ways.
        bracket = fixed and run.high - run.low <= LONGEST_STUB and not network.premises.ends_supported
        return 4 if len(run.supports) >= 2 else 1 + fixed + bracket if run.supports else 0

    while corners:
        leads = [(standing(joint.b) - standing(joint.a), joint) for joint in corners]
        decided = [joint if lead > 0 else _turned(joint) for lead, joint in leads if lead]
        decided = [joint for joint in decided if standing(joint.b) >= 2]
        if not decided:
            break
        for joint in decided:
            network.support(joint.a, joint.a_on_b)
        settled = {frozenset(joint[:2]) for joint in decided}
        corners = [joint for joint in corners if frozenset(joint[:2]) not in settled]
    return corners
