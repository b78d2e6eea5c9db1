"""The studs of each span."""

from collections.abc import Sequence
from statistics import median

from ...calc.base import Input, given
from ...calc.framing.layout import FramedSpan
from ...calc.members import Studs
from ...calc.model import ModelledStud
from .facts import Facts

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
    facts: Facts, bays: Sequence[FramedSpan], modelled: Sequence[tuple[float, ModelledStud]], inputs: dict[str, Input]
) -> list[Studs | None]:
    """A stated layout wins over modelled studs. What is taken from modelled studs is added to `inputs`."""
    fields = {field: facts.values[column] for column, field in _FIELDS.items() if column in facts.values}
    stated = facts.get("studs")
    if modelled:
        for column, value in _measured(modelled).items():
            if _FIELDS[column] not in fields:
                fields[_FIELDS[column]], inputs[column] = value, given(value, "model")
    if facts.from_table("stud_spacing") and stated is not None and not facts.from_table("studs"):
        stated = None
        del inputs["studs"]
    if stated is not None:
        counts = tuple(int(count) for count in (stated if isinstance(stated, tuple) else (stated,)))
        shares = zip(bays, _shared(counts, bays), strict=True)
        return [Studs(counts=share, bounds=_bounds(share, bay), **fields) for bay, share in shares]
    if modelled and "spacing" not in fields:
        inputs["studs"] = given(len(modelled), "model")
        ends = [-float("inf"), *(bay.end for bay in bays[:-1]), float("inf")]
        placed = [tuple(x for x, _ in modelled if ends[n] <= x < ends[n + 1]) for n in range(len(bays))]
        return [Studs(counts=(len(stations),), positions=stations, **fields) for stations in placed]
    return [Studs(**fields) if fields else None] * len(bays)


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


def _shared(counts: tuple[int, ...], bays: Sequence[FramedSpan]) -> list[tuple[int, ...]]:
    """Segments go to the spans if their number fits the framing. Otherwise the total is shared by length."""
    if len(bays) == 1:
        return [counts]
    if len(counts) == len(bays):
        return [(count,) for count in counts]
    if len(counts) == sum(len(bay.framed_in) + 1 for bay in bays):
        rest = iter(counts)
        return [tuple(next(rest) for _ in range(len(bay.framed_in) + 1)) for bay in bays]
    return [(int(sum(counts) * (bay.end - bay.start) / bays[-1].end + 1e-3),) for bay in bays]


def _bounds(counts: tuple[int, ...], bay: FramedSpan) -> tuple[float, ...]:
    return bay.framed_in if len(counts) == len(bay.framed_in) + 1 else ()
