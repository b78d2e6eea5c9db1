"""The `load_at_opening` check: a concentrated load over an opening, which the guide's equations leave out."""

import numpy as np

from ..sheet import Sheet
from ..units import both
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import GEOMETRY_ONLY, Outcome, has_text
from .engine.spec import CheckSpec


def evaluate(c: Context) -> Outcome:
    scope = np.full(len(c.beams), None, dtype=object)
    for number, (beam, pattern) in enumerate(zip(c.beams, c.geometry.patterns, strict=True)):
        loads = [x for span in beam.spans for x in span.framed_in] + [span.start for span in beam.spans[1:]]
        at = [x for x in sorted(loads) if any(abs(x - centre) < pattern.width / 2 for centre in pattern.stations)]
        if at:
            places = ", ".join(both(x, "span") for x in at)
            scope[number] = f"a beam frames in, or a support stands, at an opening: fill the one at {places}"
    found = has_text(scope)
    return Outcome(
        clause="Design Guide 31, 3.8; AISC 360 J10",
        ratio=np.nan,
        required=found,
        scope=scope,
        listed=found,
        needs=GEOMETRY_ONLY,
    )


CHECK = CheckSpec(
    name="load_at_opening",
    sheet=Sheet("Load at an opening", "number"),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "its web has no pattern of openings"),
    helped_by=(),
    wet_label=None,
)
