"""A regular bay as numbers. Like bays have equal figures, and are judged once."""

from collections.abc import Container, Sequence
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

from ..base import Doubt, Obstacle
from ..checks.engine.obstacles import obstacle_check
from ..checks.strength.inertia import PERFORATED_STIFFNESS
from ..checks.strength.opening_geometry import Geometry
from ..checks.strength.pattern import Pattern, pattern_of
from ..framing.runs import SAME_PLACE, SupportKind
from ..members import Beam
from ..sections import Section
from .bays import NEAR, Bay, spacing
from .brackets import FloorInUse
from .spans import FloorSpan
from .surroundings import Bounds, Edge, Setting

_NEVER = Bounds(0.0, 0.0)
_UNSEEN = Doubt("a support is not modelled, and may be a girder that deflects; give `supported_by`", ("supported_by",))
_UNSETTLED = Doubt("the supports can be read in two ways; give `supported_by`", ("supported_by",))


class SteelFigures(NamedTuple):
    area: float
    inertia: float
    to_top: float
    weight: float
    factor: float = 1.0

    @classmethod
    def of(cls, section: Section) -> "SteelFigures":
        return cls(section.A, section.Ix, section.to_centroid or section.d / 2, section.weight)


class MemberFigures(NamedTuple):
    steel: SteelFigures
    span: float
    carries: float  # the width of floor
    slab: Bounds  # the width that acts with it
    free: Bounds = _NEVER  # 1 if it lies at a free edge
    at_edge: bool = False  # a beam that counts only if its edge is free
    seated: bool = False  # a girder on which the beams sit
    lone_load: bool = False  # a girder with one beam


class BayFigures(NamedTuple):
    beams: tuple[MemberFigures, ...]
    girders: tuple[MemberFigures, ...]
    width: Bounds
    length: Bounds
    continuous: bool
    free: Bounds  # 1 if the beams run along a free edge
    solid: float


def member_obstacle(bay: Bay) -> Obstacle | None:
    """Why the stiffness of one of its members is not known."""
    for member in (*bay.beams, *bay.girders):
        if member.beam is None:
            return Obstacle("out_of_scope", "it rests on a concrete beam, and the method is for steel framing")
        if found := obstacle_check(member.beam):
            reason = f"the stiffness of {member.beam.identity.id} is not known: {found.reason}"
            return Obstacle("incomplete" if found.status == "incomplete" else "out_of_scope", reason, found.missing)
    return None


def support_doubts(bay: Bay, unsettled: Container[str]) -> list[Doubt]:
    """`unsettled` are the ids of the beams that another reading of the framing gives other spans."""
    doubts = []
    for member in (*bay.beams, *bay.girders):
        if beam := member.beam:
            supports = [support for support in member.supports if support]
            unseen = (SupportKind.UNFOUND, SupportKind.ASSUMED) if member in bay.beams else (SupportKind.UNFOUND,)
            own = [_UNSEEN] if any(support.kind in unseen for support in supports) else []
            own += [doubt for doubt in beam.doubts if doubt in member.run.span_doubts or "length" in doubt.missing]
            if not beam.row.length:
                own += [support.doubt for support in supports if support.doubt]
                own += [_UNSETTLED] if beam.identity.id in unsettled else []
            doubts += [doubt._replace(reason=f"of {beam.identity.id}, {doubt.reason}") for doubt in own]
    return doubts


def bay_figures(bay: Bay, setting: Setting, floor: FloorInUse) -> BayFigures:
    """Its girders' figures are in the order of its girders. So are its beams', and then come any along free edges."""
    free = {side: _free(edge, floor) for side, edge in setting.edges.items()}
    beams = [_beam(bay, beam) for beam in bay.beams]
    for side in (1, 3):
        if free.get(side, _NEVER).most:
            along = (s for s in bay.edge_beams if abs(s.offset(bay.side(side))) <= NEAR and _is_plain(s))
            beams += [_beam(bay, beam)._replace(free=free[side], at_edge=True) for beam in along]
    by_girder = {bay.girder_on(side): free.get(side, _NEVER) for side in (0, 2)}
    girders = [_girder(bay, girder, by_girder.get(girder, _NEVER)) for girder in bay.girders]
    along_edge = max(free.get(side, _NEVER) for side in (1, 3))
    beams = [beam for beam in beams if beam.carries or not beam.at_edge]
    return BayFigures(tuple(beams), tuple(girders), *setting[:3], along_edge, bay.solid)


def _free(edge: Edge, floor: FloorInUse) -> Bounds:
    """What is said of a whole floor is about its outside, and does not close an atrium."""
    stated = floor.row.free_edges
    if stated and (floor.own_edges or not edge.surely_free):
        return Bounds(float(stated == "yes"), float(stated == "yes"))
    return Bounds(float(edge.surely_free), float(edge.maybe_free))


def _is_plain(span: FloorSpan) -> bool:
    return span.beam is not None and obstacle_check(span.beam) is None


def _beam(bay: Bay, beam: FloorSpan) -> MemberFigures:
    sides = [spacing(bay, beam, left) / 2 or beam.beside(left)[1] for left in (True, False)]
    return _member(beam, sides, composite=True)


def _girder(bay: Bay, girder: FloorSpan, free: Bounds) -> MemberFigures:
    sides = []
    for left in (True, False):
        carried = [span for span in girder.carried if (girder.offset(span.middle) > 0) == left]
        across, overhang = girder.beside(left)
        shares = [span.length * (1.0 if span.is_cantilever else 0.5) for span in carried]
        sides.append(fmean(shares) if shares else across / 2 or overhang)
    seated = any(beam.sits_on(girder) for beam in bay.beams)
    places = [bay.beams[0].offset(end) for span in girder.carried for end, on in span.girder_ends() if on is girder]
    lone_load = max(places) - min(places) <= SAME_PLACE
    return _member(girder, sides, composite=not seated)._replace(free=free, seated=seated, lone_load=lone_load)


def _member(member: FloorSpan, sides: Sequence[float], composite: bool) -> MemberFigures:
    """Where the slab is not seen to lie on it, it may or may not act with the slab."""
    assert member.beam and member.span
    length = member.span.length if member.beam.row.length else max(member.length, member.span.length)
    slab = round(sum(min(side, 0.2 * length) for side in sides), 2) * composite
    widths = Bounds(slab if member.span.deck else 0.0, slab)
    return MemberFigures(_steel(member.beam), round(length, 2), round(sum(sides), 2), widths)


def _steel(beam: Beam) -> SteelFigures:
    assert beam.section
    if beam.openings is None:
        return SteelFigures.of(beam.section)
    lower = beam.openings.section_bottom or beam.section
    return _net_section(pattern_of(beam), (beam.section.weight + lower.weight) / 2)


@lru_cache(maxsize=256)
def _net_section(pattern: Pattern, weight: float) -> SteelFigures:
    net = Geometry([pattern])
    return SteelFigures(
        float(net.A_net[0]), float(net.I_net[0]), float(net.to_centroid[0]), weight, PERFORATED_STIFFNESS
    )
