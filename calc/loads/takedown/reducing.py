"""Each span's own live-load reduction. Reactions go down unreduced, since a girder has its own tributary area."""

from collections.abc import Mapping, Set
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...base import Input, given
from ...framing import Framing
from ...framing.runs import Run
from ...members import Beam
from ...units import FOOT
from ..live_reduction import ROOF_LOAD, floor_factor, roof_factor
from ..statics import CLOSE, ContinuousBeam, Loads
from .cases import BALANCE, COUNT, LIVE, TURNED
from .weights import REDUCIBLE, UNREDUCED

# A slab that runs further than this past an edge beam's centreline is a cantilever slab.
EDGE_TRIM = FOOT + 0.1


class Reduction(NamedTuple):
    """Of one span."""

    factor: float
    area: float = 0.0  # AT
    element_factor: float = 0.0  # KLL
    rule: str = ""


def reductions(
    framing: Framing,
    beams: Mapping[int, Beam],
    run: Run,
    member: ContinuousBeam,
    loads: Loads,
    reaching: Set[tuple[str, float]],
) -> tuple[Reduction, ...]:
    """For each span, or none where no floor asks for it. `reaching` is as FloorLoad.stated."""
    slopes = [value for name, value in reaching if name == REDUCIBLE]
    stated = [value for name, value in reaching if name == "floor_live" and value > 0]
    if not (slopes and stated):
        return ()
    count = len(member.ends) - 1
    if any(name == UNREDUCED for name, _ in reaching):
        return (Reduction(1.0, rule="none: it carries live load that may not be reduced"),) * count
    found = []
    # Where loads differ, the heaviest gives the least area that could bring the span's load.
    for number, area in enumerate((_live_by_span(member, loads) / max(stated)).round(1).tolist()):
        KLL = _element_factor(framing, beams, run, number)
        options = [
            Reduction(roof_factor(Lo, area, min(slopes)), area, KLL, "ASCE 7 Eq. 4.8-1: Lr = Lo R1 R2")
            if Lo <= ROOF_LOAD
            else Reduction(floor_factor(KLL, area), area, KLL, "ASCE 7 Eq. 4.7-1: L = Lo (0.25 + 15/√(KLL AT))")
            for Lo in stated
        ]
        found.append(max(options))
    return tuple(found)


def reduction_inputs(spans: tuple[Reduction, ...], floor_live: Input | None) -> dict[str, Input]:
    """Where spans differ in a value, it is a list with one entry for each span."""

    def each(values: list[float]) -> Input:
        return given(values[0] if len(set(values)) == 1 else tuple(values), "inferred")

    if not spans:
        return {}
    inputs = {
        "live_reduction_rule": given("; ".join(dict.fromkeys(span.rule for span in spans)), "inferred"),
        "live_reduction": each([round(span.factor, 4) for span in spans]),
    }
    if spans[0].element_factor:
        inputs["tributary_area"] = each([span.area for span in spans])
        inputs["live_element_factor"] = each([span.element_factor for span in spans])
    if floor_live and not isinstance(floor_live.value, list):
        inputs["floor_live_reduced"] = each([floor_live.value * span.factor for span in spans])
    return inputs


def _live_by_span(member: ContinuousBeam, loads: Loads) -> Floats:
    """As simple spans pass it on, and with the deck spanning whichever way brings less."""
    points, lines = loads
    ends = np.array(member.ends)
    points = points[(np.abs(points[:, :1] - np.array(member.supports)) > CLOSE).all(axis=1)]
    totals = np.zeros((len(ends) - 1, COUNT))
    np.add.at(totals, np.searchsorted(ends[1:-1], points[:, 0]), points[:, 1:])
    for number in range(len(totals)):
        low, high = np.clip(lines[:, :2], ends[number], ends[number + 1]).T
        share = (((low + high) / 2 - lines[:, 0]) / (lines[:, 1] - lines[:, 0]))[:, None]
        totals[number] += (high - low) @ (lines[:, 2 : 2 + COUNT] * (1 - share) + lines[:, 2 + COUNT :] * share)
    turning = np.minimum(totals[:, TURNED + LIVE] - totals[:, LIVE], 0.0)
    return np.maximum(totals[:, BALANCE + LIVE] + turning, 0.0)


def _element_factor(framing: Framing, beams: Mapping[int, Beam], run: Run, number: int) -> float:
    """Table 4.7-1: 1 for a cantilever, or an edge beam with a cantilever slab, and 2 for other beams."""
    start = run.ends[number]
    spans = [span for bar in run.bars for span in framing.covered[bar] if min(span.start, span.end) == start]
    overhang = max((max(span.floor.overhang_left, span.floor.overhang_right) for span in spans), default=0.0)
    if any(0 in (span.floor.spacing_left, span.floor.spacing_right) for span in spans):
        overhang = max([overhang, *(beams[bar].row.slab_overhang or 0.0 for bar in run.bars if bar in beams)])
    return 1.0 if not spans or overhang > EDGE_TRIM or any(span.cantilever for span in spans) else 2.0
