"""The load combinations of ASCE 7-16: 2.3.1 and 2.3.6 for LRFD, 2.4.1 and 2.4.5 for ASD."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal, NamedTuple, TypeVar

import numpy as np

from ..arrays import Floats
from ..base import Method
from ..units import PSF

LoadType = Literal["dead", "live", "roof_live", "snow", "rain", "wind", "seismic"]

SYMBOLS: dict[LoadType, str] = {
    "dead": "D",
    "live": "L",
    "roof_live": "Lr",
    "snow": "S",
    "rain": "R",
    "wind": "W",
    "seismic": "E",
}
ROOF_TYPES: tuple[LoadType, ...] = ("roof_live", "snow", "rain")
LATERAL_TYPES: tuple[LoadType, ...] = ("wind", "seismic")
# What acts in a combination with seismic load (2.3.6, 2.4.5).
WITH_SEISMIC: tuple[LoadType, ...] = ("dead", "live", "snow", "seismic")

# The largest factor on each type of load in one combination. None keys the loads of unknown type.
Factors = Mapping[LoadType | None, float]
_Load = TypeVar("_Load", float, Floats)

# The LRFD factor of each load beside which live load is a companion.
_AS_PRINCIPAL: dict[LoadType, float] = {"roof_live": 1.6, "snow": 1.6, "rain": 1.6, "wind": 1.0, "seismic": 1.0}
# A factor on dead load from this up is for LRFD, unless it holds a vertical seismic effect.
LEAST_LRFD_DEAD = 1.15
# The factor on dead load where SDS is 2.0, above which few sites lie.
MOST_DEAD = 1.6
# A load relieves another only if each gives this share of their total, and more than rounding, in kip and inch.
RELIEVING_SHARE = 0.005
ROUNDING = 0.05


@dataclass(frozen=True)
class Seismic:
    sds: float = 0.0  # for the vertical effect, 0.2 SDS D (12.4.2.2)
    factor: float = 1.0  # on the horizontal effect: redundancy, or overstrength for a collector (12.4.3)


@dataclass(frozen=True)
class Practice:
    """The choices that an engineer's own LRFD combinations show, which built ones then follow."""

    # Principal loads, each with a live case that takes 0.5 beside it (2.3.1 and 2.3.6, exception 1).
    half_live: frozenset[tuple[LoadType, str]] = frozenset()
    wind: float = 1.0  # 1.6 on the service-level wind of ASCE 7-05
    seismic: Seismic = Seismic()


class Combination(NamedTuple):
    name: str
    factors: dict[str, float]  # by load case


# The live load on a floor while its concrete is placed.
CONSTRUCTION_LOAD = 20 * PSF


class GravityCombination(NamedTuple):
    """The factors of a combination of dead and live load alone."""

    name: str
    dead: float
    live: float

    def of(self, dead: _Load, live: _Load) -> _Load:
        return self.dead * dead + self.live * live


# The least dead load, against live load placed to lift a support.
LIFTING = GravityCombination("0.9D+1.6L", 0.9, 1.6)


def gravity_combinations(method: Method) -> tuple[GravityCombination, GravityCombination]:
    """Dead load alone, then with live load. Those for LRFD are also ACI 318's Eq. 5.3.1a and 5.3.1b."""
    if method == "lrfd":
        return GravityCombination("1.4D", 1.4, 0.0), GravityCombination("1.2D+1.6L", 1.2, 1.6)
    return GravityCombination("D", 1.0, 0.0), GravityCombination("D+L", 1.0, 1.0)


def factored(method: Method, dead: _Load, live: _Load, patterned: bool = False) -> dict[str, _Load]:
    """Loads, or their effects, under each gravity combination, by its name.

    Where the live load is `patterned`, dead load alone is left out: it is the same in every pattern.
    """
    return {one.name: one.of(dead, live) for one in gravity_combinations(method) if one.live or not patterned}


def heaviest_combination(method: Method, dead: float, live: float) -> GravityCombination:
    """In a tie, the one with live load."""
    return max(reversed(gravity_combinations(method)), key=lambda one: one.of(dead, live))


def method_shown(factors: Factors) -> Method | None:
    """The method that a combination is for, where its factors show it. Service loads count as ASD."""
    if "dead" not in factors:
        gravity = set(factors) <= {"live", *ROOF_TYPES}
        return "asd" if gravity and max(factors.values(), default=0.0) == 1.0 else None
    dead, seismic = factors["dead"], factors.get("seismic", 0.0)
    # A load of unknown type may be wind or an earthquake.
    lateral = max(seismic, factors.get("wind", 0.0), factors.get(None, 0.0))
    # The vertical seismic effect moves the dead factor, so the live and lateral factors must show the method.
    if (dead >= LEAST_LRFD_DEAD and not seismic) or (lateral >= 1.0 and (dead >= 1.3 or dead in (0.9, 1.2))):
        return "lrfd"
    if lateral and factors.get("live") == 0.75:
        return "asd"
    if lateral >= 1.0:
        return "lrfd" if dead != 1.0 and seismic in (1.0, 1.3) else None
    unfactored = all(factor <= 1.0 for kind, factor in factors.items() if kind != "dead")
    return "asd" if unfactored and (dead <= 1.0 or (seismic and dead < LEAST_LRFD_DEAD)) else None


def practice_of(combinations: Sequence[tuple[Factors, Mapping[str, float]]], live_cases: Collection[str]) -> Practice:
    """Each LRFD combination comes with its factor on each live case."""
    if not any("seismic" in factors for factors, _ in combinations):
        combinations = [(_with_its_earthquake(factors), lives) for factors, lives in combinations]
    taken: dict[str, dict[LoadType, float]] = {case: {} for case in live_cases}
    for factors, lives in combinations:
        principal: list[LoadType] = [kind for kind, least in _AS_PRINCIPAL.items() if factors.get(kind, 0.0) >= least]
        for (case, factor), kind in product(lives.items(), principal):
            if 0.5 <= factor < 1.6:
                taken[case][kind] = max(taken[case].get(kind, 0.0), factor)
    half_live: frozenset[tuple[LoadType, str]] = frozenset(
        (kind, case)
        for case, beside in taken.items()
        for kind in _AS_PRINCIPAL
        if beside.get(kind, max(beside.values(), default=1.0)) == 0.5
    )

    def least(kind: LoadType, of: LoadType, floor: float) -> float:
        found = (f.get(of, 0.0) for f, _ in combinations if f.get(kind, 0.0) >= 1.0 and "dead" in f)
        return min((factor for factor in found if factor >= floor), default=floor)

    sds = round((least("seismic", "dead", 1.2) - 1.2) / 0.2, 4)
    return Practice(half_live, least("wind", "wind", 1.0), Seismic(sds, least("seismic", "seismic", 1.0)))


def _with_its_earthquake(factors: Factors) -> Factors:
    """Factors such as 1.4D + 1.0L can only be the gravity part of a seismic combination."""
    is_part = factors.get("dead", 0.0) > 1.2 and factors.get("live") in (0.5, 1.0) and factors.get("snow", 0.0) < 1.0
    return {**factors, "seismic": 1.0} if is_part and set(factors) <= set(WITH_SEISMIC) else factors


def greatest_factor(kind: LoadType | None, seismic: Seismic) -> float:
    """The most by which any combination multiplies a load."""
    if kind == "dead":
        return max(1.4, 1.2 + 0.2 * seismic.sds)
    return max(seismic.factor, 3.0) if kind in ("seismic", None) else 1.6


def relieving_sets(effects: Floats) -> list[frozenset[tuple[int, ...]]]:
    """For each beam, the sets of cases that somewhere oppose the rest. `effects` is by beam, force, case, station."""
    total = np.nan_to_num(np.abs(effects)).sum(axis=2, keepdims=True).max(axis=3, keepdims=True)
    least = np.maximum(RELIEVING_SHARE * total, ROUNDING)
    up, down = effects > least, effects < -least
    beam, force, station = np.nonzero(up.any(axis=2) & down.any(axis=2))
    found: list[set[tuple[int, ...]]] = [set() for _ in effects]
    for side in (up, down):
        for number, *flags in np.unique(np.column_stack([beam, side[beam, force, :, station]]), axis=0).tolist():
            found[number].add(tuple(case for case, flag in enumerate(flags) if flag))
    return [frozenset(sets) for sets in found]


def _lrfd(roof: LoadType, seismic: Seismic, wind: float) -> Iterator[tuple[LoadType, dict[LoadType, float]]]:
    """Each combination's principal load, without which it is left out, and its factors."""
    vertical = 0.2 * seismic.sds
    yield "dead", {"dead": 1.4}
    yield "live", {"dead": 1.2, "live": 1.6, roof: 0.5}
    yield roof, {"dead": 1.2, roof: 1.6, "live": 1.0}
    yield roof, {"dead": 1.2, roof: 1.6, "wind": 0.5 * wind}
    yield "wind", {"dead": 1.2, "wind": wind, "live": 1.0, roof: 0.5}
    yield "wind", {"dead": 0.9, "wind": wind}
    yield "seismic", {"dead": 1.2 + vertical, "seismic": seismic.factor, "live": 1.0, "snow": 0.2}
    yield "seismic", {"dead": 0.9 - vertical, "seismic": seismic.factor}


def _asd(roof: LoadType, seismic: Seismic) -> Iterator[tuple[LoadType, dict[LoadType, float]]]:
    vertical, horizontal = 0.2 * seismic.sds, seismic.factor
    yield "dead", {"dead": 1.0}
    yield "live", {"dead": 1.0, "live": 1.0}
    yield roof, {"dead": 1.0, roof: 1.0}
    yield roof, {"dead": 1.0, "live": 0.75, roof: 0.75}
    yield "wind", {"dead": 1.0, "wind": 0.6}
    yield "wind", {"dead": 1.0, "live": 0.75, "wind": 0.45, roof: 0.75}
    yield "wind", {"dead": 0.6, "wind": 0.6}
    yield "seismic", {"dead": 1.0 + 0.7 * vertical, "seismic": 0.7 * horizontal}
    yield "seismic", {"dead": 1.0 + 0.525 * vertical, "seismic": 0.525 * horizontal, "live": 0.75, "snow": 0.75}
    yield "seismic", {"dead": 0.6 - 0.7 * vertical, "seismic": 0.7 * horizontal}


def build_combinations(
    cases: Mapping[str, LoadType],
    method: Method,
    seismic: Seismic | None = None,
    practice: Practice | None = None,
    relieving: Sequence[Collection[str]] = (),
) -> list[Combination]:
    """Gravity cases of one type act together. Wind and seismic cases act one at a time, each way.

    A variable load may not be acting (2.3.1, 2.4.1), so each combination also comes without each of its companion
    loads, and without each set of `relieving` cases.
    """
    by_type: dict[LoadType, list[str]] = {kind: [c for c in cases if cases[c] == kind] for kind in SYMBOLS}
    seismic, practice = seismic or Seismic(), practice or Practice()
    built: dict[frozenset[tuple[str, float]], Combination] = {}
    roofs: list[LoadType] = [kind for kind in ROOF_TYPES if by_type[kind]]
    for roof in roofs or ROOF_TYPES[:1]:
        for principal, factors in _lrfd(roof, seismic, practice.wind) if method == "lrfd" else _asd(roof, seismic):
            if not by_type[principal]:
                continue
            options = []
            for kind in filter(by_type.get, factors):
                halved = {case for beside, case in practice.half_live if beside == principal and kind == "live"}
                each = {case: 0.5 if case in halved else factors[kind] for case in by_type[kind]}
                options.append(_ways(kind, each, kind == principal, relieving))
            for terms in product(*options):
                name = "".join(term.name for term in terms).removeprefix("+")
                if acting := {case: factor for term in terms for case, factor in term.factors.items()}:
                    built.setdefault(frozenset(acting.items()), Combination(name, acting))
    return list(built.values())


def _ways(
    kind: LoadType, factors: dict[str, float], principal: bool, relieving: Sequence[Collection[str]]
) -> list[Combination]:
    """The ways in which one type of load, with these factors on its cases, enters a combination."""

    def term(acting: Sequence[str], sign: int = 1) -> Combination:
        name = ""
        for factor in dict.fromkeys(factors[case] for case in acting):
            alike, figure = [case for case in acting if factors[case] == factor], f"{sign * factor:+.4g}"
            which = f"({', '.join(alike)})" if kind in LATERAL_TYPES or len(alike) < len(factors) else ""
            name += (figure[0] if figure[1:] == "1" else figure) + SYMBOLS[kind] + which
        return Combination(name, {case: sign * factors[case] for case in acting})

    if kind == "dead":
        return [term([*factors])]
    if kind in LATERAL_TYPES:
        ways = [term([case], sign) for case in factors for sign in (1, -1)]
    else:
        groups = [tuple(factors), *(tuple(case for case in factors if case not in absent) for absent in relieving)]
        groups += [(case,) for case in factors if principal]
        ways = [term(group) for group in dict.fromkeys(groups) if group]
    return ways if principal else [*ways, term([])]
