"""Each beam's reactions: the worst of its cases, and of the other readings of its input."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...arrays import Floats, plain, starts_of
from ...base import Basis, Doubt
from ...loads.line_loads import has_only_ends, has_opposed_loads
from ...members import Beam
from ...results import END_FORCES, Reaction
from .context import Context
from .demand import NOISE, Demand
from .readings import as_read
from .supports import support_forces

_EITHER_WAY = Doubt("end forces alone do not show which way is down, so the shear may be uplift")


def reactions(demand: Demand, doubts: Sequence[dict[str, Doubt]], basis: Basis) -> list[tuple[Reaction, ...]]:
    beams = demand.table.beams
    found = [_rows(*parts) for parts in zip(beams, _largest(demand), doubts, strict=True)]
    readings = [(i, reading) for i, beam in enumerate(beams) for reading in beam.readings]
    if readings:
        other = Context([as_read(beams[i], reading) for i, reading in readings], basis, (), hopeful=False).demand
        for (i, reading), figures in zip(readings, _largest(other), strict=True):
            found[i] = tuple(_raised(row, figures.get(row.x), reading.source) for row in found[i])
    return found


def _largest(demand: Demand) -> list[dict[float, list[float | None]]]:
    """For each beam, the END_FORCES by the station of each support."""
    t, supports, curves = demand.t, support_forces(demand), demand.curves
    axial = np.array(
        [curves.compression_at(demand.curve, x, side) for x, side in zip(supports.x, (1, -1), strict=True)]
    )
    forces = np.array(
        [
            supports.reaction,
            supports.uplift,
            np.fmax(axial, demand.stated_compression),
            np.fmax(-axial, demand.stated_tension),
        ]
    )
    forces = np.where(forces <= NOISE * t.Fy * t.A / 10, 0.0, forces)
    first = starts_of(np.bincount(demand.span))
    by_span: Floats = np.fmax.reduceat(forces, first, axis=2).T
    found: list[dict[float, list[float | None]]] = [{} for _ in demand.table.beams]
    places = (plain(supports.x[:, first].T), supports.free[:, first].T.tolist())
    spans = zip(t.beam[first].tolist(), *places, plain(by_span[:, 0], 5), plain(by_span[:, 1], 5), strict=True)
    for beam, stations, free, *ends in spans:
        for x, is_free, figures in zip(stations, free, ends, strict=True):
            if not is_free:
                found[beam][x] = _larger(found[beam][x], figures) if x in found[beam] else figures
    return found


def _larger(first: Sequence[float | None], second: Sequence[float | None]) -> list[float | None]:
    return [max((each for each in pair if each is not None), default=None) for pair in zip(first, second, strict=True)]


def _rows(beam: Beam, figures: dict[float, list[float | None]], doubts: dict[str, Doubt]) -> tuple[Reaction, ...]:
    doubt = doubts.get("") or doubts.get("shear") or doubts.get("compression")
    if beam.forces and has_only_ends(beam, beam.forces) and has_opposed_loads(beam.forces):
        doubt = doubt or _EITHER_WAY
    reason = doubt.reason if doubt else None
    return tuple(_reaction(x, reason, *forces) for x, forces in figures.items())


@lru_cache(maxsize=4096)
def _reaction(x: float, doubt: str | None, *forces: float | None) -> Reaction:
    """Shared between the many supports that have the same one."""
    return Reaction.model_validate({"x": x, "doubt": doubt, **dict(zip(END_FORCES, forces, strict=True))})


def _raised(row: Reaction, figures: list[float | None] | None, source: str) -> Reaction:
    """Unknown forces stay unknown, since a reading is only a second opinion."""
    own = [getattr(row, name) for name in END_FORCES]
    larger = [mine if mine is None else most for mine, most in zip(own, _larger(own, figures or own), strict=True)]
    is_raised = any(mine is not None and (most or 0.0) > 1.02 * mine for mine, most in zip(own, larger, strict=True))
    doubt = row.doubt or (f"these are the larger forces, under {source}" if is_raised else None)
    return row.model_copy(update=dict(zip(END_FORCES, larger, strict=True)) | {"doubt": doubt})


def unknown_reactions(beam: Beam, reason: str | None) -> tuple[Reaction, ...]:
    """For a steel beam that is not checked, so that a schedule has no gaps."""
    spans = [span for span in beam.spans if not span.cantilever]
    stations = dict.fromkeys(x for span in spans for x in (span.start, span.end)) or (0.0,)
    return tuple(Reaction(x=x, doubt=f"the beam is not checked: {reason}") for x in stations)
