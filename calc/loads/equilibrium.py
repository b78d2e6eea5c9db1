"""Holds a diagram's moments against its own shears.

A beam that is offset under a shell slab reports only the steel's part of the moment. The rest is a couple of axial
forces in the steel and the slab, but the shear still adds up to the whole. Where the moment changes by less than the
shear allows, the diagram is drawn again from the shear.

Between two stations the shear is only known to lie between its values at them, since a point load may stand anywhere.
It is taken as straight only where the diagram shows that it is. The tolerances are judgements.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Floats, starts_of
from ..base import Notice
from ..members import Beam, Forces, Reading
from ..phrases import some
from .diagrams import SAME_STATION

SOURCE = "the moments that its own shears add up to"
# A moment must be short by this share, and by these kip-in, which rounding does not reach.
LEAST_SHARE, LEAST_MOMENT = 0.04, 12.0
# A diagram may have been stretched by this much to fit its beam, which lengthens the shears' arms.
STRETCH = 7.0
# The jump in shear at a support may lie this far from the support of the physical model.
SUPPORT_REACH = 24.0
# The distances from the steel's axis to a slab's that are plausible.
LEAST_ARM, MOST_ARM = 2.0, 48.0
ALIKE = 0.03
# A diagram that shows less of the moment than this has no shape to scale.
LEAST_SHOWN = 0.05


class _Part(NamedTuple):
    """The stations of one span of one set of diagrams."""

    number: int
    start: int
    stop: int


class _Redrawn(NamedTuple):
    moment: Floats
    compression: Floats


def with_static_moments(beams: Sequence[Beam]) -> tuple[list[Beam], list[Notice]]:
    """Each beam whose moments fall short of its shears gains the larger ones as readings."""
    given = [(forces, beam) for beam in beams for forces in _diagrams(beam)]
    redrawn = static_moments([one for one, _ in given], [[span.end for span in beam.spans[:-1]] for _, beam in given])
    found = {id(forces): ways for (forces, _), ways in zip(given, redrawn, strict=True) if ways}
    result, short = list(beams), []
    for place, beam in enumerate(beams if found else ()):
        if readings := tuple(_readings(beam, found)):
            result[place] = beam.model_copy(update={"readings": beam.readings + readings})
            short.append(f"'{beam.identity.id}'")
    message = (
        f"The moments of {some(short, 6)} are less than their own shears add up to, as when a shell slab takes part "
        "of the moment. They pass only if they also do on the larger; give the whole moments to settle it"
    )
    return result, [Notice(code="moment_differs", message=message)] if short else []


def _diagrams(beam: Beam) -> list[Forces]:
    return [one for one in (beam.forces, *beam.service, *(reading.forces for reading in beam.readings)) if one]


def _readings(beam: Beam, found: dict[int, tuple[Forces, ...]]) -> Iterator[Reading]:
    service = tuple(way for one in beam.service for way in found.get(id(one), (one,)))
    serves = any(id(one) in found for one in beam.service)
    for forces in found.get(id(beam.forces), (beam.forces,) if serves else ()):
        yield Reading(SOURCE, ("forces",), forces, service if serves else None)
    for reading in beam.readings:
        for forces in found.get(id(reading.forces), ()):
            source = f"{reading.source}, with {SOURCE}"
            yield replace(reading, source=source, missing=(*reading.missing, "forces"), forces=forces, as_likely=False)


def static_moments(sets: Sequence[Forces], supports: Sequence[Sequence[float]]) -> list[tuple[Forces, ...]]:
    """For each set of diagrams, with the stations of its inner supports, the ways in which its shears redraw it.

    There are none where moments and shears agree. The shears give a span's moment but for a straight line, so one way
    keeps the moments at the supports, and another raises them too, where all the moment is short in one proportion.
    """
    alike: dict[int, list[_Part]] = defaultdict(list)
    for number, (forces, inner) in enumerate(zip(sets, supports, strict=True)):
        for start, stop in _spans(forces.x, inner):
            if stop - start > 2 and forces.cases:
                alike[stop - start].append(_Part(number, start, stop))
    changed: dict[tuple[int, int], _Redrawn] = {}
    with np.errstate(all="ignore"):
        for parts in alike.values():
            for (number, start, stop), way, case, drawn in _redraw_alike(parts, sets, supports):
                if (number, way) not in changed:
                    changed[number, way] = _Redrawn(sets[number].moment.copy(), sets[number].compression.copy())
                whole = changed[number, way]
                whole.moment[case, start:stop], whole.compression[case, start:stop] = drawn
    result: list[tuple[Forces, ...]] = [()] * len(sets)
    for (number, _), drawn in sorted(changed.items(), key=lambda item: item[0]):
        result[number] += (_finished(sets[number], drawn),)
    return result


def _spans(x: Floats, supports: Sequence[float]) -> Iterator[tuple[int, int]]:
    """A lone station on a support belongs to both spans."""
    start = 0
    jumps = np.flatnonzero(np.diff(x) <= SAME_STATION) if supports else ()
    for support in supports:
        near = [jump for jump in jumps if abs(x[jump] - support) <= SUPPORT_REACH]
        if near:
            stop = following = int(min(near, key=lambda jump: abs(x[jump] - support))) + 1
        else:
            stop, following = np.searchsorted(x, (support + SAME_STATION, support - SAME_STATION)).tolist()
        yield start, stop
        start = following
    yield start, len(x)


def _redraw_alike(
    parts: Sequence[_Part], sets: Sequence[Forces], supports: Sequence[Sequence[float]]
) -> Iterator[tuple[_Part, int, int, _Redrawn]]:
    """Spans with one number of stations, as a row for each case. Gives each changed row's span, way and case."""
    counts = [len(sets[part.number].cases) for part in parts]
    owner, firsts = np.repeat(np.arange(len(parts)), counts), starts_of(np.array(counts))
    x = np.array([sets[number].x[start:stop] for number, start, stop in parts])[owner]
    moment = np.concatenate([sets[number].moment[:, start:stop] for number, start, stop in parts])
    shear = np.concatenate([sets[number].shear[:, start:stop] for number, start, stop in parts])
    shaped = np.ones(len(x), bool)
    for (number, start, stop), first, count in zip(parts, firsts.tolist(), counts, strict=True):
        forces, rows = sets[number], slice(first, first + count)
        if forces.envelope:
            shaped[rows] = np.logical_not(forces.envelope)
        # Nothing says to which side of a support the shear of a lone station belongs.
        for own, beside in ((start, start - 1), (stop - 1, stop)) if supports[number] else ():
            if 0 <= beside < len(forces.x) and abs(forces.x[own] - forces.x[beside]) > SAME_STATION:
                shear[rows, own - start] = np.nan
    suspect = np.flatnonzero(shaped & _disagrees(x, moment, shear))
    if not len(suspect):
        return
    compression = np.concatenate([sets[number].compression[:, start:stop] for number, start, stop in parts])
    for way, (short, drawn) in enumerate(_redraw(x[suspect], moment[suspect], shear[suspect], compression[suspect])):
        for place, row in zip(np.flatnonzero(short).tolist(), suspect[short].tolist(), strict=True):
            one = _Redrawn(drawn.moment[place], drawn.compression[place])
            part = int(owner[row])
            yield parts[part], way, row - int(firsts[part]), one


def _disagrees(x: Floats, moment: Floats, shear: Floats) -> Flags:
    """A quick sieve, which most sound diagrams fall through. A level moment is a design value and has no shape."""
    area, change = (shear[:, 1:] + shear[:, :-1]) / 2 * np.diff(x), np.diff(moment)
    misfit = np.minimum(*(np.nansum(np.abs(change - sign * area), axis=1) for sign in (1, -1)))
    peak = np.abs(moment).max(axis=1)
    return (misfit > np.maximum(LEAST_SHARE * peak, LEAST_MOMENT)) & (change.any(axis=1) | (peak == 0))


def _redraw(x: Floats, moment: Floats, shear: Floats, compression: Floats) -> Iterator[tuple[Flags, _Redrawn]]:
    """For each way, the rows that are short, and all rows as it draws them."""
    h, change = np.diff(x), np.diff(moment)
    real, length = h > SAME_STATION, x[:, -1:] - x[:, :1]
    slope = _as_slopes(shear, change, h)
    before, after = slope[:, :-1], slope[:, 1:]
    area, load = (before + after) / 2 * h, (before - after) / h
    # An interval loaded against the others holds a support as well as load, so its shears bound nothing.
    usual = np.where(_total(np.where(real, np.sign(load), 0.0)) < 0, -1.0, 1.0)
    largest = np.fmax.reduce(np.abs(slope), axis=1, keepdims=True)
    against = real & (usual * (before - after) < -ALIKE * largest)
    # Several of them are samples of a saw-toothed shear, which says nothing of what lies between the samples.
    known = real & ~against & np.isfinite(area) & (_total(against) < 2)
    low = np.where(known, np.minimum(before, after) * h, -np.inf)
    high = np.where(known, np.maximum(before, after) * h, np.inf)

    def closed(values: Floats) -> Floats:
        return values - values[:, :1] - (values[:, -1:] - values[:, :1]) * (x - x[:, :1]) / length

    def summed(steps: Floats) -> Floats:
        return np.cumsum(np.pad(steps, ((0, 0), (1, 0))), axis=1)

    # The part of the moment that the diagram shows, judged most by the intervals whose shear is best known.
    weight = np.where(known, (high - low + ALIKE * largest * h) ** -2.0, 0.0)
    shown = _total(weight * change * area) / _total(weight * area**2)
    is_short = (shown > LEAST_SHOWN) & (shown < 1 - LEAST_SHARE)
    # Point loads do not shorten several intervals in one proportion.
    sizes = np.where(known, np.abs(area), 0.0)
    several = (_total(known) >= 4) & (2 * sizes.max(axis=1, keepdims=True) < _total(sizes))
    in_proportion = is_short & several & _is_small(np.where(known, change - shown * area, 0.0), change)
    tension = -closed(compression)
    coupled, _ = _as_couple(closed(summed(np.where(known, area - change, 0.0))), tension)
    straight = coupled | in_proportion | _evenly_loaded(load, known)
    low, high = (np.where(known & straight, area, bound) for bound in (low, high))

    # A jump in moment is an applied moment, unless it comes again and again with the axial jump of a couple.
    arm = change / np.diff(compression)
    handed = ~real & (arm >= LEAST_ARM) & (arm <= MOST_ARM)
    taken = np.where(handed & (_total(handed) >= 2), -change, 0.0)
    proven = summed(np.clip(change, low, high) - change + taken)
    whole = np.where(real & is_short, change / shown, change)
    likely = closed(summed(np.clip(whole, low, high) - change + taken))

    least = np.maximum(LEAST_SHARE, STRETCH / length)
    is_couple, arm = _as_couple(likely, tension)
    axial = np.where(is_couple, compression + likely / arm, compression)
    yield _raises(moment, moment + closed(proven), least), _Redrawn(moment + likely, axial)

    scaled = moment / shown
    fits = is_short & _is_small(np.where(known, np.clip(whole, low, high) - whole, 0.0), whole)
    fits &= np.abs(proven).max(axis=1, keepdims=True) > least * np.abs(moment).max(axis=1, keepdims=True)
    is_couple, arm = _as_couple(scaled - moment, -compression)
    axial = np.where(is_couple, compression + (scaled - moment) / arm, compression)
    yield fits[:, 0] & _raises(moment + likely, scaled, least), _Redrawn(scaled, axial)


def _total(values: Floats | Flags) -> Floats:
    return np.nansum(values, axis=1, keepdims=True)


def _is_small(misfit: Floats, values: Floats) -> Flags:
    return _total(np.abs(misfit)) <= ALIKE * _total(np.abs(values))


def _as_slopes(shear: Floats, change: Floats, h: Floats) -> Floats:
    """The shear with the sign of the moment's slope. Where the moment does not show it, the load is downward."""
    agreement = _total((shear[:, 1:] + shear[:, :-1]) * change * (h > SAME_STATION))
    signed = shear * np.where(np.where(agreement == 0, _total(-np.diff(shear)), agreement) < 0, -1.0, 1.0)
    # A table may give magnitudes. They take the moment's direction, and are of no use where it turns.
    rising = np.pad(np.sign(change), ((0, 0), (1, 1)), "edge")
    turns = (change > 0).any(axis=1, keepdims=True) & (change < 0).any(axis=1, keepdims=True)
    unsigned = turns & ~((shear > 0).any(axis=1, keepdims=True) & (shear < 0).any(axis=1, keepdims=True))
    way = np.where(shear == 0, 0.0, np.where(rising[:, 1:] == rising[:, :-1], rising[:, 1:], np.nan))
    return np.where(unsigned, np.abs(shear) * way, signed)


def _evenly_loaded(load: Floats, known: Flags) -> Flags:
    """The intervals that carry the span's least load, if many do. Fewer may each hold one joist by chance."""
    size = np.where(known, np.abs(load), np.nan)
    least = size <= (1 + ALIKE) * np.fmin.reduce(size, axis=1, keepdims=True)
    return least & (_total(least) >= 8)


def _as_couple(lost: Floats, tension: Floats) -> tuple[Flags, Floats]:
    """Whether the lost moment is the steel's tension times one plausible arm, and that arm."""
    arm = _total(lost * tension) / _total(tension**2)
    fits = _total((lost - arm * tension) ** 2) <= 0.05 * _total(lost**2)
    return fits & (arm >= LEAST_ARM) & (arm <= MOST_ARM), arm


def _raises(moment: Floats, redrawn: Floats, least: Floats) -> Flags:
    """Whether the largest sagging or hogging moment is more than it was."""
    gain = np.maximum(*((sign * redrawn).max(axis=1).clip(0) - (sign * moment).max(axis=1).clip(0) for sign in (1, -1)))
    return gain > np.maximum(least[:, 0] * np.abs(redrawn).max(axis=1), LEAST_MOMENT)


def _finished(forces: Forces, drawn: _Redrawn) -> Forces:
    """An envelope has no shape to test, so it is raised as much as the largest moment of the other cases was."""
    moment = drawn.moment
    if any(forces.envelope):
        envelope = np.array(forces.envelope)
        was, is_now = (float(np.nan_to_num(np.abs(one[~envelope])).max()) for one in (forces.moment, moment))
        moment[envelope] *= max(is_now / was, 1.0) if was else 1.0
    return replace(forces, moment=moment, compression=drawn.compression)
