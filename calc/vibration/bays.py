"""The bays of one floor. A bay is the beams that span between the same two girders or walls."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from ..base import Point2
from ..framing.runs import SupportKind
from ..framing.tolerance import limit
from ..geometry import PlanIndex, cluster_links, grown, members_of, shape_pairs
from ..units import FOOT
from .spans import FloorSpan

# All by judgement.
NEAR = limit(2 * FOOT)  # lines this close are one side of a bay
WIDEST_SPACING = limit(16 * FOOT)  # that a deck spans
NARROWEST = limit(4 * FOOT)  # less floor than this is a slab's edge or a trimmed gap, and no bay
PARALLEL = math.cos(math.radians(5.1))
SQUARE = math.sin(math.radians(10.1))
LIKE_SPAN = 0.9
LONGEST_OVERHANG = 0.251  # of the span behind it
LEAST_SOLID = 0.9

CANTILEVER = "it is a cantilever, which the method for regular bays does not cover"


@dataclass(slots=True, eq=False)
class Bay:
    beams: list[FloorSpan]  # in order across the bay, without those on its column lines
    girders: list[FloorSpan]
    corners: list[Point2]  # along one line of supports and back along the other, so the beams run from 1 to 2
    outline: Polygon
    solid: float = 1.0  # the share of it that has floor
    edge_beams: list[FloorSpan] = field(default_factory=list)

    @property
    def span(self) -> float:
        return math.dist(self.side(0), self.side(2))

    @property
    def width(self) -> float:
        return math.dist(self.side(1), self.side(3))

    def side(self, number: int, share: float = 0.5) -> Point2:
        """A point on a side. The beams end on sides 0 and 2, and run along 1 and 3."""
        (ax, ay), (bx, by) = self.corners[number], self.corners[(number + 1) % 4]
        return ax + (bx - ax) * share, ay + (by - ay) * share

    def beyond(self, number: int, distance: float, share: float = 0.5) -> Point2:
        (ax, ay), (bx, by), (x, y) = self.side((number + 2) % 4), self.side(number), self.side(number, share)
        scale = distance / math.hypot(bx - ax, by - ay)
        return x + (bx - ax) * scale, y + (by - ay) * scale

    def girder_on(self, number: int) -> FloorSpan | None:
        return next((g for g in self.girders if abs(g.offset(self.side(number))) <= NEAR), None)


def cosine(a: FloorSpan, b: FloorSpan) -> float:
    (ax, ay), (bx, by) = a.along, b.along
    return abs(ax * bx + ay * by)


def find_bays(spans: Sequence[FloorSpan], floor: BaseGeometry) -> list[Bay]:
    """`spans` are those that the floor rests on."""
    shapely.prepare(floor)
    spans = [span for span in spans if span.beam and not span.is_cantilever]
    bays = _apart([], _on_girders(spans), floor)
    taken = PlanIndex(bays, [grown(bay.outline, FOOT) for bay in bays])
    rest = [s for s in spans if not any(s.girders) and s.carries_deck and not _is_girder(s)]
    rest = [span for span in rest if not taken.touching(shapely.Point(span.middle))]
    bays = _apart(bays, list(_on_walls(rest)), floor)
    lines = PlanIndex(spans, [shapely.LineString(span.ends) for span in spans])
    for bay in bays:
        near = lines.touching(shapely.MultiPoint([bay.side(1), bay.side(3)]).buffer(NEAR, quad_segs=1))
        bay.edge_beams = [s for s in near if cosine(s, bay.beams[0]) >= PARALLEL and s not in bay.beams]
    return bays


def _on_girders(spans: Sequence[FloorSpan]) -> list[list[FloorSpan]]:
    groups: dict[object, list[FloorSpan]] = defaultdict(list)
    for span in spans:
        girders = [girder for girder in span.girders if girder]
        if len(girders) == 2:
            groups[frozenset(girders)].append(span)
        elif girders:
            groups[girders[0], girders[0].offset(span.middle) > 0, _ends_on_column(span)].append(span)
    return list(groups.values())


def _on_walls(spans: Sequence[FloorSpan]) -> Iterator[list[FloorSpan]]:
    """Like beams side by side, with no girder at either end."""
    if not spans:
        return
    middles = shapely.points([span.middle for span in spans])

    def abreast(a: FloorSpan, b: FloorSpan) -> bool:
        ahead = math.dist(a.middle, b.middle) ** 2 - a.offset(b.middle) ** 2
        return cosine(a, b) >= PARALLEL and ahead <= NEAR**2 and abs(a.length - b.length) <= 2 * NEAR

    pairs = zip(*(side.tolist() for side in shape_pairs(middles, middles, reach=WIDEST_SPACING)), strict=True)
    links = [(a, b) for a, b in pairs if a < b and abreast(spans[a], spans[b])]
    for members in members_of(cluster_links(len(spans), links)):
        yield [spans[number] for number in members]


def _ends_on_column(span: FloorSpan) -> bool:
    held = (support for support, girder in zip(span.supports, span.girders, strict=True) if support and not girder)
    return any(support.kind in (SupportKind.COLUMN, SupportKind.COLUMN_FACE, SupportKind.BEAM) for support in held)


def _is_girder(span: FloorSpan) -> bool:
    """Does it carry floor that other beams bring, beyond the trimmers of a small opening?"""
    bearers = [other for other in span.carried if other.carries_deck or other.carried]
    return sum(other.length for other in bearers) > span.length * 0.75 or any(
        tail.length > 2 * NARROWEST for other in bearers for tail in other.carried
    )


def _apart(kept: list[Bay], groups: Sequence[list[FloorSpan]], floor: BaseGeometry) -> list[Bay]:
    """The bays so far, and those of these groups that add to them. The trimmers within a bay make no other."""

    def rank(bay: Bay) -> tuple[bool, bool, float, Point2]:
        odd = all(map(_is_girder, bay.beams)), all(map(_ends_on_column, bay.beams))
        return *odd, -round(bay.outline.area), bay.side(0)

    bays = [*kept, *sorted(filter(None, map(_bay, groups)), key=rank)]
    index, found = PlanIndex(bays, [grown(bay.outline, -1.0) for bay in bays]), dict.fromkeys(kept)
    for bay in bays[len(kept) :]:
        area, rivals = bay.outline.area, [other for other in index.touching(bay.outline) if other in found]
        if sum(bay.outline.intersection(other.outline).area for other in rivals) > 0.45 * area:
            continue
        if not floor.covers(bay.outline):
            bay.solid = _solid_share(bay.outline, floor)
        if bay.solid > 1 - LEAST_SOLID:
            found[bay] = None
    return list(found)


def _solid_share(outline: Polygon, floor: BaseGeometry) -> float:
    """Leaving out the margin, where a slab stops at a flange or is notched round a column."""
    inner = grown(outline, -FOOT)
    return round(inner.intersection(floor).area / inner.area, 2) if inner.area else 0.0


def _bay(beams: list[FloorSpan]) -> Bay | None:
    """Worked in the axes of its longest beam: u along it, and v to its left."""
    main = max(beams, key=lambda beam: beam.length)
    (x, y), (ux, uy) = main.ends[0], main.along
    beams = sorted(beams, key=lambda beam: main.offset(beam.middle))
    girders = [girder for girder in main.girders if girder]
    low, high = -math.inf, math.inf
    for girder in girders:
        first, last = sorted(map(main.offset, girder.ends))
        low, high = max(low, first), min(high, last)
    if len(girders) < 2:
        first, last = (_reach(main, beam, left) for beam, left in ((beams[0], False), (beams[-1], True)))
        low, high = first if first > low + NEAR else low, last if last < high - NEAR else high
    if min(high - low, main.length) < NARROWEST:
        return None

    def corner(end: int, v: float) -> Point2:
        gx, gy = girder.along if (girder := main.girders[end]) else (-uy, ux)
        u = end * main.length + v * (gx * ux + gy * uy) / (gy * ux - gx * uy)
        return x + u * ux - v * uy, y + u * uy + v * ux

    corners = [corner(0, low), corner(0, high), corner(1, high), corner(1, low)]
    outline = shapely.MultiPoint(corners).convex_hull
    return Bay(beams, girders, corners, outline) if isinstance(outline, Polygon) else None


def _reach(main: FloorSpan, beam: FloorSpan, left: bool) -> float:
    """The v at which the deck beside an outer beam ends."""
    same_way = main.along[0] * beam.along[0] + main.along[1] * beam.along[1] > 0
    width = min(max(beam.beside(left == same_way)), WIDEST_SPACING)
    return main.offset(beam.middle) + (width if left else -width)


def skewness(bay: Bay) -> str | None:
    """Why it is not a rectangle of like beams."""
    main, lengths = bay.beams[0], [bay.span, *(beam.length for beam in bay.beams)]
    if any(cosine(main, beam) < PARALLEL for beam in bay.beams):
        return "its beams are not parallel"
    if any(cosine(main, girder) > SQUARE for girder in bay.girders):
        return "its girders are not square to its beams"
    return "its beams differ in span" if min(lengths) < LIKE_SPAN * max(lengths) else None


def irregularity(bay: Bay) -> str | None:
    """Why the method does not cover a bay."""
    members = (*bay.beams, *bay.girders)
    if any(member.is_cantilever for member in members):
        return CANTILEVER
    if any(map(_backs_cantilever, members)):
        return "it is the back span of a long cantilever, which the method for regular bays does not cover"
    why = skewness(bay) or _indirect_support(bay) or _odd_deck(bay)
    return why and f"it is not a regular bay: {why}"


def _indirect_support(bay: Bay) -> str | None:
    if any(map(_is_girder, bay.beams)):
        return "its beams carry other beams"
    if any(any(girder.girders) for girder in bay.girders):
        return "a girder rests on another beam, and not on columns or walls"
    supports = (support for member in (*bay.beams, *bay.girders) for support in member.supports if support)
    if any(support.kind != SupportKind.BEAM and support.carrier >= 0 for support in supports):
        return "one of its columns stands on a beam"
    return None


def _odd_deck(bay: Bay) -> str | None:
    if bay.solid < LEAST_SOLID:
        return f"{1 - bay.solid:.0%} of it is open"
    if max(spacing(bay, beam, left) for beam in bay.beams for left in (True, False)) > WIDEST_SPACING:
        return "its beams are further apart than a deck spans"
    if all(not beam.carries_deck and _ribs_are_known(beam) for beam in bay.beams):
        return "its deck runs along its beams"
    return None


def _ribs_are_known(beam: FloorSpan) -> bool:
    direction = beam.beam.inputs.get("deck_direction") if beam.beam else None
    return direction is not None and direction.source != "inferred"


def _backs_cantilever(span: FloorSpan) -> bool:
    run = span.run
    tips = ((run.supports[0], run.ends[0]), (run.supports[-1], run.ends[-1]))
    return any(root in span.supports and abs(tip - root.station) > LONGEST_OVERHANG * span.length for root, tip in tips)


def spacing(bay: Bay, beam: FloorSpan, left: bool) -> float:
    """To the next beam, or 0 at the slab's edge. Beside a small hole, the bay's other beams give it."""
    found, overhang = beam.beside(left)
    if found or (overhang and bay.solid == 1) or beam not in bay.beams:
        return found
    others = [*(other.middle for other in bay.beams), bay.side(1), bay.side(3)]
    return min((gap for point in others if (gap := beam.offset(point) * (1 if left else -1)) > FOOT), default=0.0)


def remainders(floor: BaseGeometry, bays: Sequence[Bay]) -> list[Polygon]:
    """The parts of a floor that lie in no bay."""
    rest = floor.difference(shapely.union_all([grown(bay.outline, 0.5) for bay in bays]))
    wide = grown(grown(rest, -NARROWEST / 2), NARROWEST / 2)
    return [part for part in shapely.get_parts(wide) if part.area > 2 * NARROWEST**2]
