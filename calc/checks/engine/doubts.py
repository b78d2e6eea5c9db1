"""Why the demand on a beam may be more than is known. A check with a doubt can fail, but it cannot pass."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Flag, starts_of
from ...base import Doubt
from ...loads.line_loads import has_only_ends, has_opposed_loads
from ...members import Beam
from ...units import both
from .demand import Demand
from .outcome import Outcome
from .verdict import doubt_for, entries

# Analysis programs stop their stations at the faces of the supports.
END_OFFSET = 24.0
_COLUMNS = ("compression", "moment", "shear")


NO_DEMAND = Doubt("no forces: give a forces table, an analysis export, or dead and live loads", ("forces",))
_ENDS_ONLY = Doubt(
    "end forces alone hide the span moment: export stations along the beam, or give dead and live loads",
    ("moment", "dead", "live"),
)
_ENDS_OPPOSED = Doubt(
    "end forces show uplift, whose span moment is hidden: export stations along the beam", ("moment",)
)
_WET_OVER_DEAD = Doubt("wet is more than dead, which must be all of the dead load, wet included", ("dead",))


def demand_doubts(demand: Demand) -> list[dict[str, Doubt]]:
    """For each beam, its doubts by the column of the forces table that they bear on; "" is every check."""
    first_curve = starts_of(demand.case_counts)
    blank: dict[str, list[bool]] = {
        column: np.logical_or.reduceat(demand.curves.has_blanks(getattr(demand.curves, column)), first_curve).tolist()
        for column in _COLUMNS
    }
    return [
        _doubts(beam, [column for column in _COLUMNS if blank[column][number]])
        for number, beam in enumerate(demand.table.beams)
    ]


def with_own_doubts(outcome: Outcome, demand: Demand, own: Sequence[Doubt | None], waived: Flag = False) -> Outcome:
    """A check's own doubts, after those of the forces. Where `waived`, it does without the forces that it `needs`."""
    if not any(own) and not np.any(waived):
        return outcome
    found = zip(demand_doubts(demand), own, entries(waived, len(own)), strict=True)
    doubts = [
        (of_forces.get("") if is_waived else doubt_for(outcome, i, of_forces, False)) or doubt
        for i, (of_forces, doubt, is_waived) in enumerate(found)
    ]
    return replace(outcome, doubts=doubts)


def _doubts(beam: Beam, blank: list[str]) -> dict[str, Doubt]:
    forces, loaded = beam.forces, beam.dead is not None or beam.live is not None
    doubts: dict[str, Doubt] = {}
    for column in blank:
        if column != "compression" or beam.compression is None:
            doubts[column] = (
                Doubt(f"the forces do not give {column} at every station", (column,)) if forces else NO_DEMAND
            )
    if forces and has_only_ends(beam, forces) and (not loaded or has_opposed_loads(forces)):
        doubts.setdefault("moment", _ENDS_OPPOSED if loaded else _ENDS_ONLY)
    if beam.doubts:
        doubts[""] = beam.doubts[0]
        # With no forces, the doubt may be why there are none.
        doubts |= {column: _both(doubts[""], doubt) for column, doubt in doubts.items() if doubt is NO_DEMAND}
    elif forces and forces.doubts:
        doubts[""] = forces.doubts[0]._replace(missing=("forces",))
    elif loaded and (beam.dead is None or beam.live is None):
        doubts[""] = half_loaded(beam)
    elif beam.wet is not None and beam.dead is not None and beam.wet > beam.dead * (1 + 1e-9):
        doubts[""] = _WET_OVER_DEAD
    elif forces and (short := _coverage(beam, float(forces.x[0]), float(forces.x[-1]))):
        doubts[""] = short
    return doubts


def framing_doubt(beam: Beam) -> Doubt | None:
    """What leaves its spans in doubt, or those of the beams whose reactions a takedown gave it."""
    carried = beam.forces.doubts if beam.forces and beam.forces.source == "inferred" else ()
    return next(iter(beam.doubts + carried), None)


def _both(first: Doubt, second: Doubt) -> Doubt:
    return Doubt(f"{first.reason}; {second.reason}", first.missing + second.missing)


def half_loaded(beam: Beam) -> Doubt:
    absent = "dead" if beam.dead is None else "live"
    return Doubt(f"{absent} is not given beside the other line load: enter 0 if there is none", (absent,))


def _coverage(beam: Beam, first: float, last: float) -> Doubt | None:
    allowed = min(beam.length / 4, max(END_OFFSET, 0.05 * beam.length))
    if max(abs(first), abs(last - beam.length)) <= allowed:
        return None
    stations, length = f"{both(first, 'span')} to {both(last, 'span')}", both(beam.length, "span")
    return Doubt(f"the stations run from {stations}, but the beam is {length} long", ("station",))
