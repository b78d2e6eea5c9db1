"""What holds a span: which flange is braced where, and whether its deck may be counted on to resist twist."""

from itertools import pairwise
from typing import NamedTuple

from ...members import Beam, Span
from ..engine.unknowns import FLOOR_TOPICS, Missing, Topic
from .floor import DeckFigures
from .stud_layout import StudLayout
from .stud_limits import WIDEST_CONNECTOR_SPACING, widest_spacing


class Segment(NamedTuple):
    start: float
    end: float
    Lb: float
    gradient: bool  # the braces are known to stand at its ends, so the moment diagram may give a Cb


class Restraint(NamedTuple):
    held: bool  # the top flange, continuously
    tied: bool  # a slab on it may act with the steel
    top: tuple[Segment, ...]
    twist: tuple[Segment, ...]
    wet_top: tuple[Segment, ...]
    Ly: float
    Lz: float
    credit: bool  # the deck's torsional restraint is stated in full
    unlimited: bool  # hoping for the best of a restraint that is not
    missing: Missing


def restraint_of(beam: Beam, span: Span, floor: DeckFigures, studs: StudLayout, hopeful: bool) -> Restraint:
    sure = span.deck_direction if span.direction_sure else None
    deck_hoped = span.deck is None and span.deck_unknown and beam.unbraced_length is None
    across = sure == "perpendicular" or (hopeful and sure is None)
    close = studs.stud_spacing <= widest_spacing(floor)
    by_deck = {"composite": True, "bare": across, "solid": close, None: hopeful and deck_hoped}
    held = by_deck[floor.kind] if beam.unbraced_length is None else beam.unbraced_length == 0
    # Under a studded slab, a stated length is that of the wet stage, and does not count against sagging once it cures.
    tied = held or (bool(studs.stations) and by_deck[floor.kind])
    cast = floor.kind in ("composite", "solid")

    missing = [("deck", Topic.TOP_FLANGE | Topic.BRACING | Topic.WET_FLANGE)] if deck_hoped else []
    if floor.kind in ("composite", "bare") and sure is None:
        missing.append(("deck_direction", FLOOR_TOPICS & ~Topic.WEIGHT))
    if floor.kind == "solid":
        missing += [(column, Topic.TOP_FLANGE) for column, topics in studs.missing if topics & Topic.BRACING]
    sides = {"spacing_left": span.spacing_left, "spacing_right": span.spacing_right}
    unstated_sides = [column for column, spacing in sides.items() if spacing is None and floor.kind]
    missing += [(column, Topic.BRACING | Topic.COMPOSITE | Topic.WEIGHT) for column in unstated_sides]
    if beam.wet is not None and not floor.kind:
        missing += [(column, Topic.WEIGHT) for column, spacing in sides.items() if spacing is None]

    # Deck along a beam must span onto something that the beam carries, even where nothing tells of it.
    unstated = beam.torsional_length is None and "braces" not in beam.inputs
    unframed = unstated and not (span.twist_braces or span.top_braces or span.framed_in)
    joists_hoped = floor.kind == "bare" and sure != "perpendicular" and unframed and beam.unbraced_length is None
    if joists_hoped:
        missing.append(("unbraced_length", Topic.TOP_FLANGE | Topic.WET_FLANGE))
        # A model that shows no joists may be of a strut that has none, so only a table's beam gains axial strength.
        held = held or (hopeful and beam.start is None)

    if floor.kind == "bare":
        connected, could_connect = floor.fastener_spacing <= WIDEST_CONNECTOR_SPACING, not floor.can_brace
    else:
        connected, could_connect = studs.stated and close, bool(studs.stations) and not studs.stated
    spans_out = bool(span.spacing_left or span.spacing_right)
    credit = beam.deck_torsion and held and floor.can_brace and connected and spans_out
    credit = credit and (floor.kind == "solid" or sure == "perpendicular")
    possible = (floor.kind == "solid" or across) and (connected or could_connect) and (spans_out or unstated_sides)
    unlimited = (
        hopeful and beam.deck_torsion and held and bool(deck_hoped or (possible and (not credit or unstated_sides)))
    )

    twist = _stated(span, beam.torsional_length) or _between(span, span.twist_braces)
    if beam.torsional_length is None and (beam.unbraced_length or 0) > max(segment.Lb for segment in twist):
        twist = _stated(span, beam.unbraced_length)
    between_braces = _between(span, sorted({*span.twist_braces, *span.top_braces}))
    framed = _stated(span, beam.unbraced_length) or between_braces
    Ly, Lz = max(segment.Lb for segment in framed), max(segment.Lb for segment in twist)
    # F2's Lb ends at a brace against twist, which does not shorten the length for minor-axis buckling.
    if beam.unbraced_length:
        free = framed
    else:
        free = twist if Lz < max(segment.Lb for segment in between_braces) else between_braces
    if span.cantilever:
        free, twist = _doubled_at_tip(beam, span, free), _doubled_at_tip(beam, span, twist)

    continuous = (Segment(span.start, span.end, 0.0, False),)
    top_held = held or (tied and not studs.sparse) or (hopeful and joists_hoped)
    if cast:
        # Only deck that spans onto the beam holds it before the slab cures, whatever a stated 0 says of afterwards.
        wet_held = floor.kind == "composite" and across and not beam.unbraced_length
        # Nothing tells of a solid slab's formwork.
        if not wet_held and not beam.unbraced_length and (unstated if floor.kind == "solid" else unframed):
            missing.append(("torsional_length", Topic.WET_FLANGE))
            wet_held = hopeful
    else:
        wet_held = top_held
    top, wet_top = continuous if top_held else free, continuous if wet_held else free
    return Restraint(held, tied, top, twist, wet_top, Ly, Lz, credit, unlimited, tuple(missing))


def _stated(span: Span, length: float | None) -> tuple[Segment, ...]:
    """A stated length does not say where the braces are, so it earns a Cb only when it is the whole span."""
    if length is None:
        return ()
    return (Segment(span.start, span.end, length, not span.cantilever and abs(length - span.length) < 1.0),)


def _between(span: Span, braces: list[float] | tuple[float, ...]) -> tuple[Segment, ...]:
    stations = (span.start, *(x for x in braces if span.start + 1 < x < span.end - 1), span.end)
    return tuple(Segment(start, end, end - start, not span.cantilever) for start, end in pairwise(stations))


def _doubled_at_tip(beam: Beam, span: Span, segments: tuple[Segment, ...]) -> tuple[Segment, ...]:
    """K = 2 for the segment that may end at a free tip."""
    at_start, at_end = span.start <= 0, span.end >= beam.length
    return tuple(
        s._replace(Lb=2 * s.Lb) if (at_start and s.start <= span.start) or (at_end and s.end >= span.end) else s
        for s in segments
    )
