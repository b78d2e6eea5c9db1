"""The changes worth trying on a failing beam, each kind in order of cost."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..arrays import columns_of
from ..base import Basis
from ..beams.profiled_decks import MAKERS_VALUES, makers_values
from ..checks import CHECKS
from ..checks.engine.spec import Help
from ..checks.strength import stud_limits
from ..checks.strength.floor import floor_of
from ..checks.strength.service import CAMBER_STEP, LEAST_CAMBER
from ..deck_profiles import find_product
from ..members import Beam, Deck, Span, Studs
from ..other_sections import aisc_channels, aisc_tubes
from ..results import MemberResult
from ..sections import Section, aisc_sections
from ..steel.common import SectionRows
from ..units import MM, both
from .own_weight import OwnWeight
from .section_bounds import might_pass

GAUGES = (22, 20, 18, 16)
MOST_BRACES = 5
USUAL_STUD = 0.75


class Remedy(NamedTuple):
    description: str
    changes: dict[str, Any]
    beam: Beam
    added_weight: float | None = None


class Remedies(NamedTuple):
    """Options in order of cost, each made into a Remedy only when it is tried."""

    options: Sequence[Any]
    make: Callable[[Any], Remedy]
    more_is_better: bool = False  # all options after one that passes pass too


NONE = Remedies((), lambda remedy: remedy)


@cache
def _shapes_like(shape: str) -> tuple[list[Section], SectionRows]:
    """The table's channels, its tubes, or for any I its W shapes."""
    others = {"channel": aisc_channels, "tube": aisc_tubes}
    table = others[shape]() if shape in others else [s for s in aisc_sections() if s.name.startswith("W")]
    shapes = sorted(table, key=lambda s: (s.weight, s.d))
    return shapes, SectionRows(**columns_of(shapes, SectionRows.names))


def _helps(kind: Help, member: MemberResult) -> bool:
    """Whether this kind of change bears on every check that fails."""
    return all(kind in CHECKS[check.name].helped_by for check in member.checks if check.status == "fail")


def section_remedies(beam: Beam, member: MemberResult, basis: Basis) -> tuple[Remedies, Remedies]:
    """Like shapes no deeper than today's, and those of any depth, the lightest first."""
    present = beam.section
    if present is None:
        return NONE, NONE
    weight = OwnWeight(beam, basis.method)
    if beam.kind in ("castellated", "cellular"):
        return _root_remedies(beam, present, weight)
    shapes, table = _shapes_like(present.shape)

    def remedy(number: int) -> Remedy:
        shape = shapes[number]
        more = shape.weight - present.weight
        changed = weight.added(more).model_copy(update={"section": shape})
        return Remedy(f"Use {shape.name}", {"section": shape.name}, changed, round(more * beam.length, 6))

    hopeful = might_pass(table, present, member, basis, beam.deck_torsion)
    shallow = hopeful & (table.d <= present.d + 1e-6)
    return Remedies(np.flatnonzero(shallow).tolist(), remedy), Remedies(np.flatnonzero(hopeful).tolist(), remedy)


def _root_remedies(beam: Beam, top: Section, weight: OwnWeight) -> tuple[Remedies, Remedies]:
    """Heavier root beams of the same nominal depth, cut to the same pattern."""
    openings = beam.openings
    if openings is None or not top.tabulated:
        return NONE, NONE
    bottom, series = openings.section_bottom or top, top.name.split("X")[0] + "X"
    roots = [shape for shape in _shapes_like("i")[0] if shape.name.startswith(series)]
    pairs = [(a, b) for a in roots for b in roots if top.weight <= a.weight <= b.weight >= bottom.weight]
    pairs = [(a, b) for a, b in pairs if (a is b or top is not bottom) and (a, b) != (top, bottom)]
    pairs.sort(key=lambda pair: pair[0].weight + pair[1].weight)

    def remedy(pair: tuple[Section, Section]) -> Remedy:
        a, b = pair
        more = (a.weight + b.weight - top.weight - bottom.weight) / 2
        halves = {"section": a, "openings": openings.model_copy(update={"section_bottom": b})}
        return Remedy(
            f"Cut it from {a.name}" + ("" if a is b else f" above and {b.name} below"),
            {"section": a.name, "section_bottom": b.name},
            weight.added(more).model_copy(update=halves),
            round(more * beam.length, 6),
        )

    shallow = [(a, b) for a, b in pairs if a.d + b.d <= top.d + bottom.d + 1e-6]
    return Remedies(shallow, remedy), Remedies(pairs, remedy)


def _with_spans(beam: Beam, change: Callable[[Span], dict[str, Any]]) -> Beam:
    return beam.model_copy(update={"spans": tuple(span.model_copy(update=change(span)) for span in beam.spans)})


def stud_remedies(beam: Beam, member: MemberResult) -> Remedies:
    """Even counts, spread evenly, up to what the ribs and the flange hold. Studs of a size not allowed are replaced."""
    slabs = (s for s in beam.spans if s.deck and s.deck.kind in ("composite", "solid") and s.deck.total_depth)
    span = next(slabs, None)
    if span is None or span.deck is None or beam.section is None or not _helps("studs", member):
        return NONE
    floor, studs, top = floor_of(span.deck, False), span.studs or Studs(), beam.section
    resized = bool(stud_limits.too_short_or_tall(studs, floor) or stud_limits.size_breach(studs, floor, span))
    diameter = (None if resized else studs.diameter) or USUAL_STUD
    height = (None if resized else studs.height) or max(4 * diameter, (span.deck.rib_depth or 0.0) + 1.5)
    most = min(_room_for_studs(s, top, diameter) / s.length for s in beam.spans) * beam.length + 1e-6
    counts = [count for s in beam.spans if s.studs for count in s.studs.counts]
    # As many or fewer may do, if they are of another size or are spread differently.
    regrouped = resized or len(counts) > len(beam.spans) or (studs.per_rib or 1) > 1 or sum(counts) > most
    stated = 0 if regrouped else sum(counts)

    def remedy(count: int) -> Remedy:
        # An empty cell would not undo the grouping that a `*` row or the model gives.
        singly = 1 if (studs.per_rib or 1) > 1 and count <= beam.length // floor.rib_pitch else None

        def spread(span: Span) -> dict[str, Any]:
            share = math.floor(count * span.length / beam.length + 1e-9)
            size = {"diameter": diameter, "height": height, "position": studs.position}
            return {"studs": Studs.model_validate({"counts": (share,), "per_rib": singly, **size})}

        changes = {"studs": count, "stud_diameter": diameter, "stud_height": height}
        changes |= {"stud_spacing": None, "studs_per_rib": singly}
        description = f"Use {count} studs, evenly spread" + " and not grouped" * ((studs.per_rib or 1) > 1)
        if resized:
            description += f", {both(diameter, 'length')} by {both(height, 'length')}"
        return Remedy(description, changes, _with_spans(beam, spread))

    return Remedies(range(stated + 2 - stated % 2, int(most) + 1, 2), remedy, more_is_better=True)


def _room_for_studs(span: Span, top: Section, diameter: float) -> float:
    """The most that I3.2c, I8.1 and I8.2d let a span have, whichever way its ribs may run."""
    if span.deck is None or span.deck.kind not in ("composite", "solid"):
        return math.inf
    floor, rooms = floor_of(span.deck, False), []
    for along_ribs in stud_limits.rib_ways(span, floor):
        abreast = stud_limits.room_abreast(diameter, top, stud_limits.haunch_width(floor, along_ribs, False))[0]
        rows = span.length // (stud_limits.IN_LINE * diameter if along_ribs else floor.rib_pitch)
        rooms.append(rows * min(abreast, stud_limits.MOST_STUDS_IN_A_RIB))
    return min(rooms)


def gauge_remedies(beam: Beam, member: MemberResult) -> Remedies:
    """The maker's values are those of the present gauge, so a heavier one takes the catalogue's, or is worked out."""
    present = min((span.deck.gauge for span in beam.spans if span.deck and span.deck.gauge), default=0)
    if not _helps("gauge", member) or not _leans_on_restraint(member):
        return NONE

    def remedy(gauge: int) -> Remedy:
        changes: dict[str, Any] = {"gauge": gauge, **dict.fromkeys(MAKERS_VALUES)}
        heavier = _with_spans(beam, lambda span: {"deck": span.deck and _in_gauge(span.deck, gauge)})
        profile, *others = {span.deck.profile for span in heavier.spans if span.deck}
        if profile and not others:
            return Remedy(f"Use {gauge} gauge deck, {profile}", changes | {"profile": profile}, heavier)
        return Remedy(f"Use {gauge} gauge deck", changes, heavier)

    return Remedies([gauge for gauge in GAUGES if gauge < present], remedy)


def _in_gauge(deck: Deck, gauge: int) -> Deck:
    changes: dict[str, Any] = {"gauge": gauge, **dict.fromkeys(MAKERS_VALUES)}
    if product := find_product(deck.profile or ""):
        changes |= makers_values(product.profile, gauge, deck.kind) | {"profile": product._replace(gauge=gauge).name}
    return deck.model_copy(update=changes)


def _leans_on_restraint(member: MemberResult) -> bool:
    return any(check.name == "connection" and check.status != "not_required" for check in member.checks)


def brace_remedies(beam: Beam, member: MemberResult) -> Remedies:
    if not _helps("brace", member):
        return NONE

    def remedy(length: float) -> Remedy:
        description = f"Brace the bottom flange against twist every {both(length, 'span')} or less"
        changes = {"torsional_length": round(length, 6)}
        replaced = {"braces": None} if "braces" in beam.inputs else {}
        return Remedy(description, changes | replaced, beam.model_copy(update=changes))

    longest = max(span.length for span in beam.spans)
    lengths = [longest / (count + 1) for count in range(1, MOST_BRACES + 1)]
    present = math.inf if beam.torsional_length is None else beam.torsional_length
    return Remedies([length for length in lengths if length < present], remedy, more_is_better=True)


def camber_remedies(beam: Beam, member: MemberResult) -> Remedies:
    if not _helps("camber", member):
        return NONE

    def remedy(camber: float) -> Remedy:
        changes = {"camber": camber}
        return Remedy(
            f"Camber it {camber:g} in ({math.ceil(camber / MM - 1e-6)} mm)", changes, beam.model_copy(update=changes)
        )

    most = max(check.values.get("suggested_camber") or 0.0 for check in member.checks)
    cambers = np.arange(LEAST_CAMBER, most + CAMBER_STEP / 2, CAMBER_STEP).tolist()
    return Remedies([camber for camber in cambers if camber > (beam.camber or 0.0)], remedy)
