"""Why the demand on a beam may be more than is known. A check with a gap can fail, but it cannot pass."""

import re

import numpy as np

from ...arrays import Num, starts_of
from ...loads.line_loads import has_only_ends, has_opposed_loads
from ...members import Beam
from ...units import both
from .demand import Demand
from .outcome import Gap

# Analysis programs stop their stations at the faces of the supports.
END_OFFSET = 24.0
_COLUMNS = ("compression", "moment", "shear")


NO_DEMAND = Gap("no forces: give a forces table, an analysis export, or dead and live loads", ("forces",))
_ENDS_ONLY = Gap(
    "end forces alone hide the span moment: export stations along the beam, or give dead and live loads",
    ("moment", "dead", "live"),
)
_ENDS_OPPOSED = Gap("end forces show uplift, whose span moment is hidden: export stations along the beam", ("moment",))
_WET_OVER_DEAD = Gap("wet is more than dead, which must be all of the dead load, wet included", ("dead",))


def demand_gaps(demand: Demand) -> list[dict[str, Gap]]:
    """For each beam, its gaps by the column of the forces table that they bear on; "" is every check."""
    first_curve = starts_of(demand.case_counts)
    blank: dict[str, Num] = {
        column: np.logical_or.reduceat(demand.curves.has_gaps(getattr(demand.curves, column)), first_curve).tolist()
        for column in _COLUMNS
    }
    return [
        _gaps(beam, [column for column in _COLUMNS if blank[column][number]])
        for number, beam in enumerate(demand.table.beams)
    ]


def _gaps(beam: Beam, blank: list[str]) -> dict[str, Gap]:
    forces, loaded = beam.forces, beam.dead is not None or beam.live is not None
    gaps: dict[str, Gap] = {}
    for column in blank:
        if column != "compression" or beam.compression is None:
            gaps[column] = Gap(f"the forces do not give {column} at every station", (column,)) if forces else NO_DEMAND
    if forces and has_only_ends(beam, forces) and (not loaded or has_opposed_loads(forces)):
        gaps.setdefault("moment", _ENDS_OPPOSED if loaded else _ENDS_ONLY)
    if beam.doubts:
        gaps[""] = Gap(beam.doubts[0], tuple(re.findall(r"`(\w+)`", beam.doubts[0])))
        # With no forces, the doubt may be why there are none.
        gaps |= {column: _both(gaps[""], gap) for column, gap in gaps.items() if gap is NO_DEMAND}
    elif forces and forces.gaps:
        gaps[""] = Gap(forces.gaps[0], ("forces",))
    elif loaded and (beam.dead is None or beam.live is None):
        gaps[""] = half_loaded(beam)
    elif beam.wet is not None and beam.dead is not None and beam.wet > beam.dead * (1 + 1e-9):
        gaps[""] = _WET_OVER_DEAD
    elif forces and (short := _coverage(beam, float(forces.x[0]), float(forces.x[-1]))):
        gaps[""] = short
    return gaps


def framing_doubt(beam: Beam) -> str | None:
    """What leaves its spans in doubt, or those of the beams whose reactions a takedown gave it."""
    carried = beam.forces.gaps if beam.forces and beam.forces.source == "inferred" else ()
    return next(iter(beam.doubts + carried), None)


def _both(first: Gap, second: Gap) -> Gap:
    return Gap(f"{first.reason}; {second.reason}", first.missing + second.missing)


def half_loaded(beam: Beam) -> Gap:
    absent = "dead" if beam.dead is None else "live"
    return Gap(f"{absent} is not given beside the other line load: enter 0 if there is none", (absent,))


def _coverage(beam: Beam, first: float, last: float) -> Gap | None:
    allowed = min(beam.length / 4, max(END_OFFSET, 0.05 * beam.length))
    if max(abs(first), abs(last - beam.length)) <= allowed:
        return None
    stations, length = f"{both(first, 'span')} to {both(last, 'span')}", both(beam.length, "span")
    return Gap(f"the stations run from {stations}, but the beam is {length} long", ("station",))
