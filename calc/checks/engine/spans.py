"""The spans of many beams as one table, with every missing input filled in at its worst or at its best."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Flags, Floats, Ints, Texts, columns_of
from ...base import Basis, Doubt
from ...loads.diagrams import STRIDE
from ...members import Beam, Deck, Span
from ...sections import Section
from ...steel import composite
from ...steel.common import SectionRows
from ..strength.floor import DeckFigures, floor_of
from ..strength.restraint import Segment, restraint_of
from ..strength.stud_layout import StudLayout, stud_layout
from ..strength.stud_limits import TOO_SPARSE
from . import unknowns
from .family import OTHER_FAMILIES, family_of
from .outcome import first_text, only_where, texts
from .unknowns import Missing, Topic

_FLOOR_FIGURES = [name for name in DeckFigures._fields if name not in ("missing", "kind", "composite_scope")]
_STUD_FIGURES = ("Qn", "Rg", "Rp", "studs_in_rib", "stud_diameter", "stud_height", "stud_spacing", "sparse")
_RESTRAINT_FIGURES = ("held", "tied", "Ly", "Lz", "credit", "unlimited")
LEAST_SHARE = 0.25
TOO_SLIGHT = "it relies on less than 25% composite action, where stud slip is not checked"
UNCOUNTED_SLAB = "the bare steel is not enough, and composite action is checked only for compact, symmetric Is"
_NO_FLOOR = DeckFigures()
# Studs are stated, so some slab is there.
_SOME_DECK = Deck(id="")


class _StatedRows(SectionRows):
    beam: Ints
    number: Ints  # among its beam's spans
    start: Floats
    end: Floats
    L: Floats
    beam_length: Floats
    cantilever: Flags
    Fy: Floats
    Fy_to_develop: Floats
    # The floor: see DeckFigures. `left` and `right` are the spacings to the next beams.
    kind: Texts
    left: Floats
    right: Floats
    overhang_left: Floats
    overhang_right: Floats
    open_edge: Flags
    slab_depth: Floats
    hr: Floats
    tc: Floats
    wr: Floats
    rib_bottom: Floats
    rib_pitch: Floats
    fc: Floats
    density: Floats
    lightweight: Floats
    Ec: Floats
    I_hogging: Floats
    I_sagging: Floats
    M_hogging: Floats
    M_sagging: Floats
    floor_weight: Floats
    least_weight: Floats
    fastener_strength: Floats
    fastener_spacing: Floats
    can_brace: Flags
    # The studs: see StudLayout.
    studded: Flags
    Qn: Floats
    Rg: Floats
    Rp: Floats
    studs_in_rib: Floats
    stud_diameter: Floats
    stud_height: Floats
    stud_spacing: Floats
    sparse: Flags
    stud_breach: Texts
    # What holds it: see Restraint.
    held: Flags
    top_held: Flags
    tied: Flags
    credit: Flags
    unlimited: Flags
    Ly: Floats
    Lz: Floats


class SpanRows(_StatedRows):
    """A span's section, floor, studs and restraint, and the composite action that follows from them."""

    composite: Flags
    uncounted_slab: Flags  # studs tie a slab to a section whose composite action is not covered
    b_eff: Floats
    crushing: Floats
    fc_to_develop: Floats
    b_to_develop: Floats
    full_action: Floats
    half_span_studs: Floats
    composite_scope: Texts


class Segments:
    """The unbraced lengths of all spans, in order."""

    def __init__(self, by_span: Sequence[tuple[Segment, ...]]) -> None:
        self.counts = np.array([len(segments) for segments in by_span])
        self.start, self.end, self.Lb, gradient = np.array([s for segments in by_span for s in segments]).T
        self.gradient = gradient > 0


class SpanTable:
    """`columns` has a row for each span."""

    def __init__(self, beams: Sequence[Beam], sections: Sequence[Section], basis: Basis, hopeful: bool) -> None:
        self.beams, self.basis, self.hopeful = beams, basis, hopeful
        self.spans = [span for beam in beams for span in beam.spans]
        self.span_counts = np.array([len(beam.spans) for beam in beams])
        owner = np.repeat(np.arange(len(beams)), self.span_counts)
        owners = [beam for beam in beams for _ in beam.spans]
        self.floors = self._floors()
        self.studs = self._studs([beams[number].section or sections[number] for number in owner.tolist()])
        self.restraints = [
            restraint_of(*parts, hopeful) for parts in zip(owners, self.spans, self.floors, self.studs, strict=True)
        ]
        self.top = Segments([restraint.top for restraint in self.restraints])
        self.twist = Segments([restraint.twist for restraint in self.restraints])
        self._stud_key = np.array([i * STRIDE + x for i, studs in enumerate(self.studs) for x in studs.stations])
        self._stud_shear = np.array([shear for studs in self.studs for shear in studs.shear])

        columns = {name: column[owner] for name, column in columns_of(sections, SectionRows.names).items()}
        columns |= columns_of(self.floors, _FLOOR_FIGURES) | columns_of(self.studs, _STUD_FIGURES)
        columns |= columns_of(self.restraints, _RESTRAINT_FIGURES)
        columns |= columns_of(self.spans, ("start", "end", "cantilever", "overhang_left", "overhang_right"))
        columns |= {
            "beam": owner,
            "number": np.arange(len(owner)) - np.searchsorted(owner, owner),
            "L": columns["end"] - columns["start"],
            "beam_length": np.array([beam.length for beam in beams])[owner],
            "Fy": np.array([unknowns.yield_stress(beam, hopeful) for beam in beams])[owner],
            # A higher yield stress makes the same studs a smaller share of full composite action.
            "Fy_to_develop": np.array([unknowns.yield_stress(beam, not hopeful) for beam in beams])[owner],
            "kind": np.array([floor.kind or "" for floor in self.floors]),
            "left": np.array([span.spacing_left for span in self.spans], dtype=float),
            "right": np.array([span.spacing_right for span in self.spans], dtype=float),
            "top_held": np.array([restraint.top[0].Lb == 0 for restraint in self.restraints]),
            "stud_breach": np.array([studs.breach for studs in self.studs], dtype=object),
            "open_edge": np.array([_has_open_edge(*pair) for pair in zip(owners, self.spans, strict=True)]),
            "studded": np.array([bool(studs.stations) for studs in self.studs]),
        }
        pending = {"half_span_studs": np.zeros(len(owner)), "composite_scope": np.full(len(owner), None)}
        self.columns = SpanRows(**columns, **self._composite_columns(_StatedRows(**columns)), **pending)
        self.columns = self.columns.replace(**self._composite_limits(self.columns))

    def _floors(self) -> list[DeckFigures]:
        known: dict[int, DeckFigures] = {}
        floors = []
        for span in self.spans:
            deck = span.deck or (_SOME_DECK if span.deck_unknown and _has_studs(span) else None)
            if id(deck) not in known:
                floor = _NO_FLOOR if deck is None else floor_of(deck, self.hopeful)
                known[id(deck)] = (
                    floor._replace(missing=(("deck", unknowns.FLOOR_TOPICS),)) if deck is _SOME_DECK else floor
                )
            floors.append(known[id(deck)])
        return floors

    def _studs(self, tops: Sequence[Section]) -> list[StudLayout]:
        """Like beams share their Span and Section objects, so each pair is laid out once."""
        known: dict[tuple[int, int], StudLayout] = {}
        return [
            known.get(key := (id(span), id(top))) or known.setdefault(key, stud_layout(span, floor, top, self.hopeful))
            for span, floor, top in zip(self.spans, self.floors, tops, strict=True)
        ]

    def _composite_columns(self, t: _StatedRows) -> dict[str, NDArray[Any]]:
        b_eff = _effective_width(t, self.hopeful)
        acts = t.studded & t.tied & ~t.cantilever & (t.tc > 0) & (b_eff > 0)
        uncounted = acts & (family_of(self.beams[0]) in OTHER_FAMILIES)
        acts = acts & ~uncounted
        crushing = np.where(acts, composite.crushing_force(np.minimum(t.fc, 10.0), b_eff, t.tc), 0.0)
        # A stronger or wider slab, too, makes the same studs a smaller share of full composite action.
        fc = np.array([unknowns.FC.fill(span.deck.fc if span.deck else None, not self.hopeful) for span in self.spans])
        width = _effective_width(t, not self.hopeful)
        to_develop = composite.crushing_force(np.minimum(fc, 10.0), width, t.tc)
        full = np.minimum(np.where(acts, to_develop, 0.0), t.Fy_to_develop * t.A)
        return {
            "composite": acts,
            "uncounted_slab": uncounted,
            "b_eff": np.where(acts, b_eff, np.nan),
            "crushing": crushing,
            "fc_to_develop": fc,
            "b_to_develop": width,
            "full_action": full,
        }

    def _composite_limits(self, t: SpanRows) -> dict[str, NDArray[Any]]:
        """The studs in half of each span, and why its composite action is outside Chapter I, if it is."""
        half = self.stud_shear(np.arange(len(t.L)), (t.start + t.end) / 2, t.start, t.end)
        of_studs = texts(
            (half < LEAST_SHARE * t.full_action, TOO_SLIGHT),
            (t.sparse, TOO_SPARSE),
        )
        of_deck = np.array([floor.composite_scope for floor in self.floors], dtype=object)
        scope = first_text(of_deck, first_text(t.stud_breach, of_studs))
        return {"half_span_studs": half, "composite_scope": only_where(t.composite, scope)}

    def stud_shear(self, span: Ints, x: Floats, start: Floats, end: Floats) -> Floats:
        """The sum of Qn between x and whichever end of its sagging zone has less."""
        t = self.columns.take(span)
        if not len(self._stud_key):
            return np.zeros(len(span))
        before, here, after = (
            np.interp(span * STRIDE + np.clip(station, t.start, t.end), self._stud_key, self._stud_shear)
            for station in (start, x, end)
        )
        return np.where(t.composite, np.minimum(here - before, after - here), 0.0)

    def before_curing(self) -> "SpanTable":
        """The same spans under wet concrete: bare steel, held only by bare deck and the beams that frame in."""
        wet = object.__new__(SpanTable)
        wet.__dict__.update(self.__dict__)
        wet.top = Segments([restraint.wet_top for restraint in self.restraints])
        never = np.zeros(len(self.spans), dtype=bool)
        held = np.array([restraint.wet_top[0].Lb == 0 for restraint in self.restraints])
        wet.columns = self.columns.replace(
            composite=never, uncounted_slab=never, credit=never, unlimited=never, held=held, top_held=held
        )
        return wet

    def missing(self, beam: int) -> Missing:
        first = int(np.searchsorted(self.columns.beam, beam))
        found: Missing = () if self.beams[beam].fy is not None else (("fy", Topic.GRADE),)
        if lacks_first_opening(self.beams[beam]):
            found += (("first_opening", Topic.OPENINGS),)
        for span in range(first, first + len(self.beams[beam].spans)):
            found += self.restraints[span].missing + self.studs[span].missing + self.floors[span].missing
            if self.columns.open_edge[span] and self.studs[span].stations:
                found += (("slab_overhang", Topic.COMPOSITE),)
        return found

    def credit_refused(self, beam: int, topics: int) -> Doubt | None:
        """Why a failing check had no help from a slab, where that is not for want of an input that could give it."""
        first = int(np.searchsorted(self.columns.beam, beam))
        for span in range(first, first + len(self.beams[beam].spans)):
            if self.studs[span].doubt and topics & (Topic.COMPOSITE | Topic.BRACING):
                return self.studs[span].doubt
            if self.spans[span].deck_unknown and self.floors[span] is _NO_FLOOR and topics & Topic.COMPOSITE:
                return Doubt("with neither deck nor studs stated, it is taken as not composite", ("deck", "studs"))
        return None


def slab_sides(t: _StatedRows, widest: bool) -> list[tuple[Floats, Floats]]:
    """The spacing and the overhang, on the left and on the right. What is not known is 0, or if `widest` infinite."""
    unknown_side = math.inf if widest else 0.0
    beyond = np.where(t.open_edge, unknown_side, 0.0)
    return [
        (np.where(np.isnan(spacing), unknown_side, spacing), overhang + beyond)
        for spacing, overhang in ((t.left, t.overhang_left), (t.right, t.overhang_right))
    ]


def _effective_width(t: _StatedRows, widest: bool) -> Floats:
    left, right = (composite.effective_half_width(t.L, *side) for side in slab_sides(t, widest))
    return left + right


def lacks_first_opening(beam: Beam) -> bool:
    return (
        beam.kind != "rolled"
        and beam.openings is not None
        and beam.openings.first is None
        and not beam.openings.stations
    )


def _has_open_edge(beam: Beam, span: Span) -> bool:
    """Whether a table puts the span at an edge, and does not say how far the slab runs past it."""
    return beam.start is None and 0 in (span.spacing_left, span.spacing_right) and "slab_overhang" not in beam.inputs


def _has_studs(span: Span) -> bool:
    return span.studs is not None and bool(any(span.studs.counts) or span.studs.positions or span.studs.spacing)
