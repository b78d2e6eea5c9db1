"""Where along its beam each web opening would pass."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ..arrays import Flags, Floats, Ints, starts_of
from ..base import Basis
from ..checks import CHECKS
from ..checks.engine.context import Context
from ..checks.engine.doubts import demand_doubts
from ..checks.engine.family import Family, family_of
from ..checks.engine.readings import as_read
from ..checks.strength.hole_places import HoleSizes, hole_places, hole_sizes
from ..checks.strength.hole_strength import hole_strength
from ..checks.wet_stage import wet_steel
from ..members import Beam
from ..openings import PlacedOpening, WebElevation
from ..results import MemberResult

STEP = 3.0
MOST_STATIONS = 120
# Each opening is tried at every station in every case, so few beams fill a batch.
_BATCH = 25

Stretches = tuple[tuple[float, float], ...]


def with_elevations(beams: Sequence[Beam], members: Sequence[MemberResult], basis: Basis) -> list[MemberResult]:
    """Gives each beam with web openings its `web`."""
    holed = [i for i, beam in enumerate(beams) if beam.web_openings and beam.spans]
    checked = [i for i in holed if _is_checked(beams[i], members[i])]
    found: dict[int, list[Stretches | None]] = {}
    for start in range(0, len(checked), _BATCH):
        chosen = checked[start : start + _BATCH]
        with np.errstate(all="ignore"):
            found.update(zip(chosen, _stretches([beams[i] for i in chosen], basis), strict=True))
    members = list(members)
    for i in holed:
        members[i] = members[i].model_copy(update={"web": _elevation(beams[i], found.get(i))})
    return members


def _is_checked(beam: Beam, member: MemberResult) -> bool:
    return any(check.name == "web_opening" for check in member.checks) and family_of(beam) is Family.ROLLED


def _elevation(beam: Beam, stretches: list[Stretches | None] | None) -> WebElevation:
    passes = stretches or [None] * len(beam.web_openings)
    openings = (
        PlacedOpening.model_validate(vars(opening) | {"passes": own})
        for opening, own in zip(beam.web_openings, passes, strict=True)
    )
    supports = {x for span in beam.spans if not span.cantilever for x in (span.start, span.end)}
    return WebElevation(
        length=beam.length,
        supports=tuple(sorted(supports)),
        framed_in=tuple(x for span in beam.spans for x in span.framed_in),
        openings=tuple(openings),
    )


def _stations(beam: Beam, own: float) -> Floats:
    step = STEP * np.ceil(beam.length / (STEP * MOST_STATIONS))
    return np.union1d(np.arange(step, beam.length, step), [own])


def _stretches(beams: Sequence[Beam], basis: Basis) -> list[list[Stretches | None]]:
    """With missing inputs at their least, under every reading of the demand. None where the demand is in doubt."""
    readings = [[beam, *(as_read(beam, reading) for reading in beam.readings)] for beam in beams]
    every = [beam for own in readings for beam in own]
    c = Context(every, basis, [check for check in CHECKS if Family.ROLLED in check.covers], hopeful=False)
    sizes, stations = hole_sizes(every), [_stations(beam, each.x) for beam in every for each in beam.web_openings]
    counts = np.array([len(own) for own in stations])
    hole, x = np.repeat(np.arange(len(stations)), counts), np.concatenate(stations)
    wet = wet_steel(c)
    passes = _passes(c, sizes, hole, x) & (_passes(wet.context, sizes, hole, x) | ~wet.required[sizes.beam[hole]])
    by_hole = iter(np.split(passes, starts_of(counts)[1:]))
    doubts = (bool(own or of_wet) for own, of_wet in zip(demand_doubts(c.demand), wet.doubts, strict=True))
    found: list[list[Stretches | None]] = []
    for beam, own in zip(beams, readings, strict=True):
        tried = [[next(by_hole) for _ in beam.web_openings] for _ in own]
        doubted = sum(next(doubts) for _ in own)
        found.append(
            [
                None if doubted else _runs(_stations(beam, opening.x), np.logical_and.reduce(flags))
                for opening, *flags in zip(beam.web_openings, *tried, strict=True)
            ]
        )
    return found


def _passes(c: Context, sizes: HoleSizes, hole: Ints, x: Floats) -> Flags:
    places = hole_places(c.demand, sizes, hole, x)
    strength = hole_strength(c, sizes, places)
    return np.bincount(places.place, strength.beyond | ~(strength.ratio <= 1), len(x)) == 0


def _runs(stations: Floats, passes: Flags) -> Stretches:
    runs = ([x for x, _ in run] for good, run in groupby(zip(stations, passes, strict=True), lambda at: at[1]) if good)
    return tuple((float(run[0]), float(run[-1])) for run in runs)
