"""The diagrams that a beam is checked for: its given forces, its line loads, or both."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..arrays import Floats
from ..base import Method
from ..members import Beam, Forces
from .cantilevers import End, free_end
from .combinations import factored
from .diagrams import SAME_STATION
from .statics import ContinuousBeam, Loads, Solution, load_patterns, solve

_UNKNOWN = np.full((1, 1), np.nan)
NO_FORCES = Forces(("",), np.zeros(1), _UNKNOWN, _UNKNOWN, _UNKNOWN)
# A case with less than this share of the line loads' moment does not hold them.
UNBENT_SHARE = 0.10
_UNIT_SPAN = 120.0
_ONE_WAY = [("", 0, np.ones(1))]
# Start, end and the free end of a cantilever, for each span.
SpanEnds = tuple[tuple[float, float, End | None], ...]


def layout_of(beam: Beam) -> SpanEnds:
    return tuple((span.start, span.end, free_end(beam, span)) for span in beam.spans)


@lru_cache(maxsize=1024)
def _unit_solution(layout: SpanEnds) -> Solution:
    """Under a unit load on each span in turn."""
    ends = (layout[0][0], *(end for _, end, _ in layout))
    supports = ends[layout[0][2] == "start" : len(ends) - (layout[-1][2] == "end")]
    lines = np.array([(start, end, 1.0, 1.0) for start, end, _ in layout])
    return solve(ContinuousBeam(ends, supports), Loads(np.empty((0, 2)), lines))


def unit_diagrams(layout: SpanEnds, x: Floats) -> tuple[tuple[str, ...], Floats, Floats]:
    """The ways of solving, and for each the moment and shear at these stations under a unit load on every span."""
    unit = _unit_solution(layout)
    # The first of two stations at one place is before the jump there.
    side = np.where(np.append(np.diff(x) < SAME_STATION, True), -SAME_STATION, SAME_STATION)
    before = (np.searchsorted(unit.x, x + side) - 1).clip(0)
    moment, shear = (each[:, :, 0].sum(axis=1)[:, before] for each in (unit.moment, unit.shear))
    past = x - unit.x[before]
    return unit.ways, moment + shear * past - past**2 / 2, shear - past


def _forces(layout: SpanEnds, cases: Sequence[tuple[str, int, Floats]], sparse: bool) -> Forces:
    """Each case is a name, a way of solving, and the load on each span."""
    names, ways, w = zip(*cases, strict=True)
    scale, stations = 1.0, slice(None)
    if len(layout) == 1:
        # All single spans share one solution. Their ends and middle give the whole parabola.
        scale, stations = layout[0][1] / _UNIT_SPAN, slice(None, None, 6 if sparse else 1)
        layout = ((0.0, _UNIT_SPAN, layout[0][2]),)
    unit = _unit_solution(layout)
    moment, shear = (np.einsum("cs,csx->cx", w, each[list(ways), :, 0, stations]) for each in (unit.moment, unit.shear))
    return Forces(names, scale * unit.x[stations], np.zeros_like(moment), scale**2 * moment, scale * shear)


def _solutions(layout: SpanEnds) -> list[tuple[str, int, Floats]]:
    """Nothing says whether a beam that runs over a support is continuous, so it is solved both ways."""
    if len(layout) == 1:
        return _ONE_WAY
    ways = enumerate(_unit_solution(layout).ways)
    return [(f", {way}" * bool(n) + where, n, on) for n, way in ways for where, on in load_patterns(len(layout))]


@lru_cache(maxsize=4096)
def factored_loads(
    layout: SpanEnds, dead: tuple[float, ...], live: tuple[float, ...], method: Method, sparse: bool = False
) -> Forces:
    """The gravity combinations of a uniform dead and live load on each span."""
    cases = [
        (name + where, way, w)
        for where, way, on in _solutions(layout)
        for name, w in factored(method, np.array(dead), on * live, patterned=not on.all()).items()
    ]
    return _forces(layout, cases, sparse)


def service_loads(beam: Beam) -> tuple[Forces, ...]:
    """Unfactored dead and live diagrams, one Forces for each way of solving the beam."""
    if beam.dead is None and beam.live is None:
        return beam.service
    layout = layout_of(beam)
    dead = np.full(len(layout), beam.dead or 0.0)
    return tuple(
        _forces(layout, [("dead", way, dead), ("live", way, on * (beam.live or 0.0))], sparse=True)
        for _, way, on in _solutions(layout)
    )


def has_only_ends(beam: Beam, forces: Forces) -> bool:
    """Whether some span has no station between its ends. A cantilever's largest moment is at an end anyway."""
    stations = set(forces.x.tolist())
    if forces.ends_only or len(stations) <= 2:
        return True
    between = [span for span in beam.spans if not span.cantilever] if len(beam.spans) > 1 else []
    return any(not any(s.start + s.length / 8 < x < s.end - s.length / 8 for x in stations) for s in between)


def has_opposed_loads(forces: Forces) -> bool:
    """Whether end shears show loads both ways. They do not show which way is down."""
    carried = np.nan_to_num(forces.shear[:, :-1] - forces.shear[:, 1:])[:, np.diff(forces.x) > 0].sum(axis=1)
    return bool(min(carried.max(), -carried.min()) > 0.02 * np.abs(carried).max())


def design_forces(beam: Beam, method: Method) -> tuple[Forces, ...]:
    """Line loads add their own cases to the given ones, and fill in the spans of cases that say nothing of them."""
    given = beam.forces
    if beam.dead is None and beam.live is None:
        return (given or NO_FORCES,)
    count = len(beam.spans)
    gravity = factored_loads(layout_of(beam), (beam.dead or 0.0,) * count, (beam.live or 0.0,) * count, method)
    if given is None:
        return (gravity,)
    blank = np.isnan(given.moment).all(axis=1, keepdims=True)
    known = replace(
        given, moment=np.where(blank, 0.0, given.moment), shear=np.where(blank, np.nan_to_num(given.shear), given.shear)
    )
    parts = [known, gravity]
    least_gravity = np.abs(gravity.moment).max(axis=1).min()
    for case in np.flatnonzero(np.abs(known.moment).max(axis=1) <= UNBENT_SHARE * least_gravity).tolist():
        parts += _with_gravity(known, case, gravity)
    if has_only_ends(beam, given) and given.x[-1] - given.x[0] >= 1:
        heaviest = max(factored(method, beam.dead or 0.0, beam.live or 0.0).values())
        parts.append(_with_load_between_stations(known, heaviest))
    return tuple(parts)


def _with_gravity(given: Forces, case: int, gravity: Forces) -> list[Forces]:
    """A case that has next to no moment leaves out gravity, so its other actions go with each gravity combination."""
    axial = given.compression[case]
    moment = gravity.moment + np.interp(gravity.x, given.x, given.moment[case])
    names = tuple(f"{given.cases[case]} with {name}" for name in gravity.cases)
    weak, twist = (
        None if peaks is None else np.full(len(names), peaks[case]) for peaks in (given.weak_moment, given.torsion)
    )
    return [
        Forces(names, gravity.x, np.full_like(moment, force), moment, gravity.shear, weak_moment=weak, torsion=twist)
        for force in np.unique([np.fmax.reduce(axial), np.fmin.reduce(axial)])
    ]


def _with_load_between_stations(given: Forces, w: float) -> Forces:
    """Each case's end moments with the load hung between them.

    Where the end shears show more load than the table has, the rest is put where it does most: at the middle.
    """
    i = np.flatnonzero(np.diff(given.x) > 0)
    start, end, before, after = given.x[i], given.x[i + 1], given.moment[:, i], given.moment[:, i + 1]
    length, middle = end - start, (start + end) / 2
    excess = np.fmax(0.0, np.abs(given.shear[:, i] - given.shear[:, i + 1]) - w * length)
    peak = (before + after) / 2 + w * length**2 / 8 + excess * length / 4
    chord, half = (after - before) / length, (w * length + excess) / 2

    def in_turn(*values: Floats) -> Floats:
        return np.stack(values, axis=-1).reshape(*values[0].shape[:-1], -1)

    first, last = given.compression[:, i], given.compression[:, i + 1]
    return Forces(
        tuple(f"{case} with the line loads" for case in given.cases),
        in_turn(start, middle, middle, end),
        in_turn(first, first, last, last),
        in_turn(before, peak, peak, after),
        in_turn(chord + half, chord + excess / 2, chord - excess / 2, chord - half),
        weak_moment=given.weak_moment,
        torsion=given.torsion,
    )
