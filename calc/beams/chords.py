"""A truss chord, or a beam of a braced bay, cannot pass until something states its axial force."""

from collections.abc import Sequence

import numpy as np

from ..base import Doubt
from ..framing import Framing
from ..members import Beam

_CHORD = "diagonals meet it in its own plane, so it is a truss chord or part of a braced frame"
_UNSTATED = Doubt(f"{_CHORD}; give its `compression`, or forces that hold its axial force", ("compression",))
_NONE_EXPORTED = Doubt(
    f"{_CHORD}, but the analysis gives it no axial force, as in a rigid diaphragm; give its `compression`",
    ("compression",),
)
# Less than this, in kip, is an export's rounding.
_NO_FORCE = 0.01


def doubt_chords(framing: Framing | None, beams: Sequence[Beam]) -> list[Beam]:
    """The beams, once they have their forces, with a doubt on each chord whose axial force is not known."""
    if framing is None or not framing.chords:
        return list(beams)
    doubts = [_doubt(beam) if framing.bar_for(beam.identity) in framing.chords else None for beam in beams]
    return [
        beam.model_copy(update={"doubts": (*beam.doubts, doubt)}) if doubt else beam
        for beam, doubt in zip(beams, doubts, strict=True)
    ]


def _doubt(beam: Beam) -> Doubt | None:
    forces = beam.forces
    if beam.compression is not None:
        return None
    if forces is None or forces.source == "inferred" or np.isnan(forces.compression).all():
        return _UNSTATED
    exported = "analysis_id" in beam.inputs
    return _NONE_EXPORTED if exported and np.nanmax(np.abs(forces.compression)) < _NO_FORCE else None
