"""The load that an analysis gives a beam, against that which the model's floors give it."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Literal

import numpy as np

from ...arrays import Floats
from ...base import Notice
from ...members import Beam, Forces
from ...phrases import listed
from ...results import LoadDifference
from .takedowns import CarriedForces

# A beam is listed when the analysis gives it less than this share of the takedown's load, and this many kip less.
LEAST_SHARE = 0.75
LEAST_SHORTFALL = 0.5
_COMPARED = ("dead", "live")


def load_differences(beam: Beam, takedown: CarriedForces) -> list[LoadDifference]:
    """By bare case or, where the export has none, by the heaviest combination."""
    if beam.forces is None:
        return []
    # The analysis may have had the deck span either way, so it is held against the lighter.
    carried = [takedown.service[number] for number in takedown.directions]
    own, floors = _by_case(beam, beam.service), _by_case(beam, carried)
    compared: list[tuple[Literal["dead", "live", "factored"], float, float]] = [
        (case, max(own[case]), min(floors[case])) for case in _COMPARED if own[case]
    ]
    if len(compared) < 2:
        heaviest = (float(_whole_loads(beam, forces).max()) for forces in (beam.forces, takedown.design))
        compared.append(("factored", next(heaviest), next(heaviest)))
    return [
        LoadDifference(id=beam.identity.id, case=case, analysis=analysis, takedown=expected)
        for case, analysis, expected in compared
        if analysis < LEAST_SHARE * expected and expected - analysis > LEAST_SHORTFALL
    ]


def difference_notices(differences: Sequence[LoadDifference]) -> list[Notice]:
    if not (ids := list(dict.fromkeys(difference.id for difference in differences))):
        return []
    message = (
        f"The analysis gives these beams under {LEAST_SHARE:.0%} of the dead or live load that the model's floors do, "
        f"so they pass only if they also pass on the floors' load: {listed(ids)}"
    )
    return [Notice(code="load_differs", message=message)]


def _by_case(beam: Beam, sets: Sequence[Forces]) -> dict[str, list[float]]:
    loads = [(forces.cases, _whole_loads(beam, forces).tolist()) for forces in sets]
    return {case: [whole[cases.index(case)] for cases, whole in loads if case in cases] for case in _COMPARED}


def _whole_loads(beam: Beam, forces: Forces) -> Floats:
    """In each case, the fall in shear along the spans. NaN with no shears, which keeps a beam from passing."""
    x, total = forces.x.tolist(), np.zeros(len(forces.cases))
    for span in beam.spans:
        # Of the stations that repeat at a support, those on the span's side.
        first, last = bisect_right(x, span.start + 0.01) - 1, bisect_left(x, span.end - 0.01)
        first += first < 0 or x[first] < span.start - 0.01
        last -= last == len(x) or x[last] > span.end + 0.01
        if last <= first or x[last] - x[first] < 1:
            continue
        before, after = forces.shear[:, first], forces.shear[:, last]
        # A load at a cantilever's very tip makes no fall, so the shear at its root counts.
        fall = np.maximum(np.abs(before), np.abs(after)) if span.cantilever else before - after
        total += np.abs(fall)
    return total
