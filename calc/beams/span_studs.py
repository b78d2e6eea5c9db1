"""The studs of each span."""

from collections.abc import Sequence
from statistics import median

from ..base import Input, given
from ..framing.layout import FramedSpan
from ..members import Studs
from ..model import ModelledStud
from .facts import BeamFacts

_FIELDS = {
    "stud_spacing": "spacing",
    "studs_per_rib": "per_rib",
    "stud_diameter": "diameter",
    "stud_height": "height",
    "stud_position": "position",
}
# Studs this close along the beam stand side by side in one rib.
SAME_RIB = 2.0


def studs_by_span(
    facts: BeamFacts,
    spans: Sequence[FramedSpan],
    modelled: Sequence[tuple[float, ModelledStud]],
    inputs: dict[str, Input],
) -> list[Studs | None]:
    """A stated layout wins over modelled studs. What is taken from modelled studs is added to `inputs`."""
    fields = {field: value for column, field in _FIELDS.items() if (value := getattr(facts.row, column)) is not None}
    stated = facts.row.studs
    if modelled:
        for column, value in _measured(modelled).items():
            if _FIELDS[column] not in fields:
                fields[_FIELDS[column]], inputs[column] = value, given(value, "model")
    if facts.from_table("stud_spacing") and stated is not None and not facts.from_table("studs"):
        stated = None
        del inputs["studs"]
    if stated is not None:
        shares = zip(spans, _shared(stated, spans), strict=True)
        return [Studs(counts=share, bounds=_bounds(share, span), **fields) for span, share in shares]
    if modelled and "spacing" not in fields:
        inputs["studs"] = given(len(modelled), "model")
        ends = [-float("inf"), *(span.end for span in spans[:-1]), float("inf")]
        placed = [tuple(x for x, _ in modelled if ends[n] <= x < ends[n + 1]) for n in range(len(spans))]
        return [Studs(counts=(len(stations),), positions=stations, **fields) for stations in placed]
    return [Studs(**fields) if fields else None] * len(spans)


def _measured(modelled: Sequence[tuple[float, ModelledStud]]) -> dict[str, float]:
    """The smallest size among the studs, and how many usually stand abreast."""
    found: dict[str, float] = {}
    for column in ("stud_diameter", "stud_height"):
        sizes = [getattr(stud, _FIELDS[column]) for _, stud in modelled]
        if None not in sizes:
            found[column] = round(min(sizes), 3)
    abreast, last = [], -float("inf")
    for station, _ in modelled:
        if station - last > SAME_RIB:
            abreast.append(0)
            last = station
        abreast[-1] += 1
    if (usual := round(median(abreast) + 0.01)) > 1:
        found["studs_per_rib"] = usual
    return found


def _shared(counts: tuple[int, ...], spans: Sequence[FramedSpan]) -> list[tuple[int, ...]]:
    """Segments go to the spans if their number fits the framing. Otherwise the total is shared by length."""
    if len(spans) == 1:
        return [counts]
    if len(counts) == len(spans):
        return [(count,) for count in counts]
    if len(counts) == sum(len(span.framed_in) + 1 for span in spans):
        rest = iter(counts)
        return [tuple(next(rest) for _ in range(len(span.framed_in) + 1)) for span in spans]
    return [(int(sum(counts) * (span.end - span.start) / spans[-1].end + 1e-3),) for span in spans]


def _bounds(counts: tuple[int, ...], span: FramedSpan) -> tuple[float, ...]:
    return span.framed_in if len(counts) == len(span.framed_in) + 1 else ()
