"""A steel beam ready to check. None means "not given".

Stations run along the beam from 0, which is the centre of its first support or the tip of a leading cantilever.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from .arrays import Floats
from .base import Doubt, Frozen, Identity, Input, Obstacle, Point3, Source
from .columns import BeamRow, DeckRow
from .contacts import BeamContacts, FlangeCut
from .openings import WebOpening
from .sections import Section


@dataclass(frozen=True, slots=True)
class Forces:
    """Diagrams of one beam: a row for each case and a column for each station. NaN is "not given".

    Stations ascend and repeat where a diagram jumps. Compression and sagging are positive. Shear may follow either
    sign convention, but only one along the beam.
    """

    cases: tuple[str, ...]
    x: Floats
    compression: Floats
    moment: Floats
    shear: Floats
    source: Source = "table"
    weak_moment: Floats | None = None  # the largest magnitude in each case
    torsion: Floats | None = None
    envelope: tuple[bool, ...] = ()  # for each case: is it an envelope, whose shape no real load gives? () is none
    ends_only: bool = False  # some part of the beam has end forces alone, so a span moment may be hidden
    doubts: tuple[Doubt, ...] = ()  # why these may not be all of the demand


@dataclass(frozen=True, slots=True)
class Reading:
    """Another demand that the same input gives a beam. No check passes unless it also passes under each of these."""

    source: str  # completes "it does not pass under ...", as in "the ASCE 7 combinations built from the bare cases"
    missing: tuple[str, ...]  # the columns or settings that would settle it
    forces: Forces | None
    service: tuple[Forces, ...] | None = None  # None keeps the beam's own
    line_loads: bool = True  # False leaves out the beam's `dead`, `wet` and `live`
    cantilevers: tuple[int, ...] = ()  # the numbers of the spans that it takes to have a free end
    as_likely: bool = False  # it is no less likely than the beam's own demand, so a check fails only if both fail
    # The beam's fields as another framing has them, and its own spans when that was so, by which a fix is told.
    changes: Mapping[str, Any] = field(default_factory=dict)
    own_spans: tuple["Span", ...] = ()

    def under_each(self, others: Sequence["Reading"]) -> tuple["Reading", ...]:
        """This reading of the spans, and the same under each other reading of the stated forces."""
        stated = (o for o in others if o.forces and o.forces.source != "inferred" and not (o.changes or o.cantilevers))
        framed = {"cantilevers": self.cantilevers, "changes": self.changes, "own_spans": self.own_spans}
        return self, *(
            replace(
                other,
                source=f"{other.source}, with {self.source}",
                missing=(*other.missing, *self.missing),
                as_likely=False,
                **framed,
            )
            for other in stated
        )


class Deck(DeckRow):
    """A deck as its rows and its slab give it together."""

    def __hash__(self) -> int:
        return hash((self.id, self.total_depth, self.gauge))


class Studs(Frozen):
    """The studs of one span. `counts` is one total, or segments from the span's start; (0,) is "there are none"."""

    counts: tuple[int, ...] = ()
    bounds: tuple[float, ...] = ()  # stations between segments; () when unknown
    positions: tuple[float, ...] = ()  # stations of modelled studs
    spacing: float | None = None
    per_rib: int | None = None
    diameter: float | None = None
    height: float | None = None
    position: Literal["weak", "strong"] | None = None


class Span(Frozen):
    start: float
    end: float
    cantilever: bool = False
    twist_braces: tuple[float, ...] = ()  # stations, inside the span, where beams frame into the web
    top_braces: tuple[float, ...] = ()  # stations where only the top flange is held
    framed_in: tuple[float, ...] = ()  # stations of every beam or post that bears on this span
    deck: Deck | None = None  # only when it lies on the top flange for the whole span, on one side at least
    deck_unknown: bool = False  # no deck is known, but nothing says that there is none
    deck_direction: Literal["perpendicular", "parallel"] | None = None
    direction_sure: bool = True  # False for an inferred direction that earns no credit
    spacing_left: float | None = None  # to the next beam; 0 at an edge or an opening
    spacing_right: float | None = None
    overhang_left: float = 0.0  # the slab beyond the centreline, on a side whose spacing is 0
    overhang_right: float = 0.0
    floor_width: float | None = None  # the widest floor that the span carries, directly or through other beams
    studs: Studs | None = None

    @property
    def length(self) -> float:
        return self.end - self.start


class Openings(Frozen):
    """A castellated or cellular pattern, with the symbols of Design Guide 31. What is None follows from the rest."""

    shape: Literal["hexagonal", "circular"] | None = None
    section_bottom: Section | None = None  # the beam's `section` is then the top root beam
    first: float | None = None
    diameter: float | None = None  # Do
    pitch: float | None = None  # S
    post_width: float | None = None  # e
    cut_width: float | None = None  # b
    tee_depth: float | None = None  # dt
    # Measured from a solid. `section` then gives only the flange and web of each tee, not its root depth.
    stations: tuple[float, ...] = ()
    depth: float | None = None  # dg
    tee_depth_bottom: float | None = None
    cut_height_top: float | None = None  # h of the top half of a hexagon


class Beam(Frozen):
    """Any beam but a concrete one. Only those with a `section` and no `obstacle` are checked."""

    identity: Identity
    # What the tables and the model state. A field below that has a column's name starts from that column, and is what
    # a fix or a takedown changes. A new column needs no such field.
    row: BeamRow = BeamRow()
    kind: Literal["rolled", "castellated", "cellular", "other"] = "rolled"
    section_name: str | None = None
    section: Section | None = None
    obstacle: Obstacle | None = None
    doubts: tuple[Doubt, ...] = ()  # these keep every check from passing
    fy: float | None = None
    spans: tuple[Span, ...] = ()
    start: Point3 | None = None  # the world point of station 0, at mid-depth
    end: Point3 | None = None
    unbraced_length: float | None = None  # stated, so it overrides the framing
    torsional_length: float | None = None
    camber: float | None = None
    contacts: BeamContacts = BeamContacts()
    flange_cuts: tuple[FlangeCut, ...] = ()
    shored: bool = False
    construction_load: float | None = None  # per area
    live_limit: float = 360.0
    total_limit: float = 240.0
    dead: float | None = None
    wet: float | None = None
    live: float | None = None
    compression: float | None = None
    openings: Openings | None = None
    lone_openings: int = 0  # web openings that form no castellated or cellular pattern
    web_openings: tuple[WebOpening, ...] = ()  # those of them whose sizes are known, in order
    cut_ends: tuple[float, float] | None = None  # the stations of its solid's ends
    deck_torsion: bool = True  # False asks what the beam would carry without its deck's torsional restraint
    analysis_id: str | None = None
    forces: Forces | None = None  # finished combinations for the chosen method
    # Unfactored moments, for deflection and the wet stage. Cases are among "dead", "live", "wet" and "construction".
    # Several entries are alternative solutions, such as simple and continuous, and the worst governs.
    service: tuple[Forces, ...] = ()
    readings: tuple[Reading, ...] = ()
    inputs: dict[str, Input] = {}

    @property
    def length(self) -> float:
        return self.spans[-1].end if self.spans else 0.0

    @property
    def gathered_force(self) -> float | None:
        """The axial force that `diaphragm_shear` builds up along it, where no force that is given shows as much."""
        total = (self.row.diaphragm_shear or 0.0) * self.length
        if not total:
            return None
        axial = self.forces.compression.ravel().tolist() if self.forces else []
        # Half may go to each end, and stations stop short of both.
        return None if any(abs(force) >= 0.45 * total for force in (self.compression or 0.0, *axial)) else total

    def stated(self, column: str) -> Any:
        """A column's value as the checks are to take it. A name that is no column raises AttributeError."""
        return getattr(self if column in WORKING_COLUMNS else self.row, column)


# The columns that a Beam also has as fields. Its `section` is the shape that the column only names.
WORKING_COLUMNS = frozenset(BeamRow.columns().keys() & Beam.model_fields.keys() - {"section"})
