"""What another framing of the building makes of a beam, as a reading of it."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats
from ..base import Doubt
from ..framing.premises import OtherWay
from ..members import Beam, Forces, Reading

_SETTLED_BY = {
    OtherWay.FREE_TIPS: ("supported_by", "cantilever"),
    OtherWay.RESTING_TIPS: ("supported_by", "cantilever"),
    OtherWay.LOWER_CARRIES: ("dead", "live"),
    OtherWay.SUNKEN_FLOORS: ("dead", "live"),
    OtherWay.LIGHT_WALLS: ("dead", "live"),
}
_OTHER_COPY = "the loads of the other copy of a beam that it carries"
_NOT_COMPARED = ("identity", "row", "inputs", "readings", "forces", "service")
# Forces that differ by less than this share are the same.
_SAME = 0.005
# An analysis may stop its stations this far from the ends.
_SAME_LENGTH = 24.0


def with_alternative(beam: Beam, other: Beam, alternative: OtherWay) -> Beam:
    """`other` is the beam as that alternative frames and loads it. A check fails only if it fails under both."""
    missing = _SETTLED_BY.get(alternative, ("supported_by",))
    if beam.obstacle or _alike(beam, other):
        return beam
    if beam.forces is None or beam.forces.source == "inferred":
        return _with_readings(beam, other, alternative.value, missing, as_likely=True)
    # Stated forces hold however the framing is read, but its spans decide how the beam is braced.
    if _layout(beam) == _layout(other):
        return beam
    if alternative in (OtherWay.FIRST_CARRIES, OtherWay.SECOND_CARRIES):
        return beam
    if abs(beam.length - other.length) > _SAME_LENGTH:
        doubt = Doubt(f"its forces do not fit {alternative.value}; give its `length`", ("length",))
        return beam.model_copy(update={"doubts": (*beam.doubts, doubt)})
    changes = {"spans": other.spans}
    reading = Reading(alternative.value, missing, beam.forces, changes=changes, own_spans=beam.spans)
    return beam.model_copy(update={"readings": beam.readings + reading.under_each(beam.readings)})


def with_other_copy(beam: Beam, other: Beam) -> Beam:
    """A beam that carries copies must carry whichever of them is loaded more."""
    ours, theirs = beam.forces, other.forces
    if beam.obstacle or not (ours and theirs and ours.source == "inferred") or _layout(beam) != _layout(other):
        return beam
    if (_peaks(theirs) <= _peaks(ours) * (1 + _SAME)).all():
        return beam
    sure = other.model_copy(update={"forces": replace(theirs, doubts=ours.doubts), "readings": ()})
    return _with_readings(beam, sure, _OTHER_COPY, ("dead", "live"), as_likely=False)


def _layout(beam: Beam) -> list[tuple[float, float, bool]]:
    return [(span.start, span.end, span.cantilever) for span in beam.spans]


def _peaks(forces: Forces) -> Floats:
    return np.array([forces.moment.max(), -forces.moment.min(), np.abs(forces.shear).max()]).clip(1e-3)


def _alike(beam: Beam, other: Beam) -> bool:
    ours, theirs = beam.forces, other.forces
    if (beam.spans, beam.doubts, len(beam.readings)) != (other.spans, other.doubts, len(other.readings)):
        return False
    pairs = [(ours, theirs), *((a.forces, b.forces) for a, b in zip(beam.readings, other.readings, strict=True))]
    return all(_same_forces(*pair) for pair in pairs)


def _same_forces(ours: Forces | None, theirs: Forces | None) -> bool:
    if ours is None or theirs is None or ours is theirs:
        return ours is theirs
    return ours.doubts == theirs.doubts and all(
        np.array_equal(a, b) for a, b in ((ours.moment, theirs.moment), (ours.shear, theirs.shear))
    )


def _with_readings(beam: Beam, other: Beam, source: str, missing: tuple[str, ...], as_likely: bool) -> Beam:
    """The other beam's own readings come with it."""
    changes = {name: value for name, value in other if name not in _NOT_COMPARED and value != getattr(beam, name)}
    framed = {"changes": changes, "own_spans": beam.spans}
    readings = [Reading(source, missing, other.forces, other.service, as_likely=as_likely, **framed)]
    readings += [
        replace(
            each,
            source=f"{source}, with {each.source}",
            service=other.service if each.service is None else each.service,
            as_likely=as_likely and each.as_likely,
            changes={**changes, **each.changes},
            own_spans=beam.spans,
        )
        for each in other.readings
    ]
    return beam.model_copy(update={"readings": (*beam.readings, *readings)})
