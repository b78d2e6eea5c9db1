"""Which end of a beam is free, by what is stated and by what its diagrams show."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from ..arrays import Floats
from ..base import Doubt, Notice, given
from ..members import Beam, Forces, Reading, Span
from ..phrases import some

End = Literal["start", "end"]
# Below this share of its peak, a moment or a shear is none. An analysis model's own rounding is far less.
NOTHING = 0.02
# A tip may carry a small moment, as from a fascia, and the last station may stop short of it.
TIP_MOMENT = 0.10

_NO_ROOT = "`cantilever` frees its {}, but the forces are not those of such a cantilever; correct it or give the forces"
_OVERHANG = "the forces show a free {} beyond a support that is not known; give each span as a beam, with `cantilever`"
_TIP_LOAD = "the reading that its {} is a cantilever's loaded tip, which its moments suggest"
_FOUND = "The forces show a free end, so these are checked as cantilevers"


def free_end(beam: Beam, span: Span) -> End | None:
    """A lone cantilever is free at its end unless `cantilever` says otherwise."""
    if not span.cantilever:
        return None
    if len(beam.spans) == 1:
        return "start" if _stated(beam) == "start" else "end"
    return "start" if span.start <= 0 else "end"


def with_free_ends(beams: Sequence[Beam]) -> tuple[list[Beam], list[Notice]]:
    """The beams after their spans are held against their forces, and a notice of those that became cantilevers."""
    held = [with_free_end(beam) for beam in beams]
    ids = sorted(new.identity.id for old, new in zip(beams, held, strict=True) if new.spans is not old.spans)
    return held, [Notice(code="free_end", message=f"{_FOUND}: {some(ids, 5)}")] if ids else []


def with_free_end(beam: Beam) -> Beam:
    """An end with neither moment nor shear is free. One with a force may be a tip, or a support that holds down."""
    forces = beam.forces
    if forces is None or not beam.spans or beam.obstacle:
        return beam
    if (stated := _stated(beam)) in ("start", "end") and _lacks_root(_from_tip(beam, forces, stated)[1]):
        return _doubted(beam, Doubt(_NO_ROOT.format(stated), ("cantilever",)))
    # The takedown's diagrams come from the framing, so they are no second opinion on it.
    if forces.source == "inferred" or not _has_moment_at_a_support(forces):
        return beam
    for end in ("start", "end"):
        if not _span_at(beam, end).cantilever:
            beam = _read_end(beam, forces, end)
    return beam


def _stated(beam: Beam) -> str | None:
    stated = beam.inputs.get("cantilever")
    return stated.value if stated else None


def _span_at(beam: Beam, end: str) -> Span:
    return beam.spans[0 if end == "start" else -1]


def _has_moment_at_a_support(forces: Forces) -> bool:
    """Most beams only sag, between pinned ends, and need no closer look."""
    least, greatest = (pick.reduce(forces.moment, axis=None) for pick in (np.fmin, np.fmax))
    at_ends = np.fmax.reduce(forces.moment[:, [0, -1]], axis=None)
    return bool(max(-least, at_ends) > NOTHING * max(greatest, 0.0))


def _from_tip(beam: Beam, forces: Forces, end: str) -> tuple[Floats, Floats, Floats]:
    """The stations, moments and shears of the span at this end, measured from that end."""
    span, x = _span_at(beam, end), forces.x
    own = (x <= span.end + 0.5 if end == "start" else x >= span.start - 0.5) | (len(beam.spans) == 1)
    order = np.flatnonzero(own)[:: 1 if end == "start" else -1]
    return np.abs(x[order] - x[order[:1]]), _or_zero(forces.moment[:, order]), forces.shear[:, order]


def _or_zero(values: Floats) -> Floats:
    """Several times as quick as `nan_to_num` on one beam's forces."""
    return np.where(np.isnan(values), 0.0, values)


def _lacks_root(moment: Floats) -> bool:
    """Whether the moment is larger at the tip than at the root, or mostly between them."""
    size = np.abs(moment).max(axis=0)
    return bool(size.size and size[-1] < max(size[0], size.max() / 2))


def _read_end(beam: Beam, forces: Forces, end: End) -> Beam:
    x, moment, shear = _from_tip(beam, forces, end)
    size = np.abs(moment)
    if len(x) < 2 or x[-1] == 0 or not size[:, 0].max() < TIP_MOMENT * size.max():
        return beam
    # Both sides of a jump at the tip count, so that a reaction is never missed.
    tip_shear, shears = np.abs(shear[:, x <= 0.5]), np.abs(_or_zero(shear))
    if (tip_shear < NOTHING * shears.max()).all():
        if size[:, -1].max() >= (1 - TIP_MOMENT) * size.max():
            inputs = {**beam.inputs, "cantilever": given(end, "inferred")}
            return beam.model_copy(update={"spans": _freed(beam, end), "inputs": inputs})
        return _doubted(beam, Doubt(_OVERHANG.format(end), ("cantilever",)))
    if _stated(beam) is None and _hangs_from_root(x, moment, shear):
        number = 0 if end == "start" else len(beam.spans) - 1
        reading = Reading(_TIP_LOAD.format(end), ("cantilever",), forces, cantilevers=(number,))
        return beam.model_copy(update={"readings": beam.readings + reading.under_each(beam.readings)})
    return beam


def _hangs_from_root(x: Floats, moment: Floats, shear: Floats) -> bool:
    """Whether most cases, one of which hogs, grow ever faster from tip to root, as loads of one sign make them."""
    if not (moment[:, -1] < 0).any():
        return False
    size = np.abs(moment).max(axis=1)
    bent = size > NOTHING * size.max()
    grown = moment * np.sign(moment[:, -1:])
    chord, slack = grown[:, :1] + (grown[:, -1:] - grown[:, :1]) * x / x[-1], NOTHING * size[:, None]
    hangs = bent & ((grown >= -TIP_MOMENT * size[:, None]) & (grown <= chord + slack)).all(axis=1)
    # With end forces alone, only the shears show a load that is carried to both ends.
    hangs &= ~(shear[:, 0] * shear[:, np.searchsorted(x, x[-1] - 0.5)] < 0)
    return bool(2 * hangs.sum() >= bent.sum() and (hangs & (moment[:, -1] < 0)).any())


def _freed(beam: Beam, end: End) -> tuple[Span, ...]:
    tip = _span_at(beam, end)
    return tuple(span.model_copy(update={"cantilever": True}) if span is tip else span for span in beam.spans)


def _doubted(beam: Beam, doubt: Doubt) -> Beam:
    return beam.model_copy(update={"doubts": (*beam.doubts, doubt)})
