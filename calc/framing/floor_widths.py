"""The width of floor that each span carries, for the wet stage."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence

from .runs import SAME_PLACE, Network, Run
from .span_floors import Covered
from .tolerance import limit

# An area of floor brought to a station.
Area = tuple[float, float]


def floor_widths(
    network: Network, order: Sequence[Run], covered: list[list[Covered]]
) -> dict[tuple[Run, float], float]:
    """By run and the lower station of the span. Areas go down the framing as on simple spans."""
    brought: dict[Run, list[Area]] = defaultdict(list)
    widths: dict[tuple[Run, float], float] = {}
    for run in order:
        direct = {min(s.start, s.end): s.width for bar in run.bars for s in covered[bar] if s.width is not None}
        areas = brought.pop(run, None)
        if not direct and not areas:
            continue
        ends, first, last = run.ends, run.supports[0].station, run.supports[-1].station
        reactions = dict.fromkeys(ends, 0.0)
        by_span: list[list[Area]] = [[] for _ in ends[1:]]
        for area in areas or ():
            number = bisect(ends, area[0] + limit(0.0), 1, len(ends) - 1) - 1
            if number and area[0] - ends[number] < limit(0.0):  # on a support, and so in neither span
                reactions[ends[number]] += area[1]
            else:
                by_span[number].append(area)
        for start, end, on in zip(ends, ends[1:], by_span, strict=False):
            root = end if start < first else start if end > last else None
            own, length = direct.get(start, 0.0), end - start
            if on or start in direct:
                widths[run, start] = round(own + (_equivalent(on, start, end, root) if on else 0.0), 2)
            total, moment = own * length, own * length**2 / 2
            for station, area in on:
                total, moment = total + area, moment + area * min(max(station - start, 0.0), length)
            at_end = moment / length if root is None else total * (root == end)
            reactions[start] += total - at_end
            reactions[end] += at_end
        for support in run.supports:
            if support.carrier >= 0 and reactions[support.station] > 0.01:
                load = network.on_run(support.carrier, support.at), reactions[support.station]
                brought[network.run_of[support.carrier]].append(load)
    return widths


def _equivalent(areas: list[Area], start: float, end: float, root: float | None) -> float:
    """The width that the carried members bring, and no less than the uniform width that gives their moment."""
    length = end - start
    if root is not None:
        return max(sum(2 * area * abs(x - root) for x, area in areas) / length, sum(a for _, a in areas)) / length
    inner = sorted([(x - start, area) for x, area in areas if SAME_PLACE < x - start < length - SAME_PLACE])
    shear = sum([area * (length - x) for x, area in inner]) / length
    places, total, moment, most, before = 0, 0.0, 0.0, 0.0, 0.0
    for x, area in inner:
        places += x - before > SAME_PLACE
        moment += shear * (x - before)
        most, total, shear, before = max(most, moment), total + area, shear - area, x
    return max(total * (places + 1) / places / length, 8 * most / length**2) if places else 0.0
