"""How the cases of a diagram add up to design and service forces."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...analysis import Case
from ...arrays import Floats
from ...base import Doubt
from ...phrases import quoted
from ..combinations import (
    LATERAL_TYPES,
    ROOF_TYPES,
    SYMBOLS,
    Combination,
    LoadType,
    Seismic,
    build_combinations,
    greatest_factor,
)
from .options import CombinationOptions
from .selection import CaseSelection

_PAIRINGS = list(product(((1, "compression"), (-1, "tension")), ((1, "sagging"), (-1, "hogging"))))

# Beyond this many ways to type a beam's doubtful cases, they change type together or one at a time.
MOST_TYPINGS = 9
_BUILT = "the ASCE 7 combinations built from the bare cases"


class Sums(NamedTuple):
    """Each result is a weighted sum of a diagram's cases, followed by the upper and lower bound of each envelope."""

    names: tuple[str, ...]
    envelope: tuple[bool, ...]
    weights: Floats  # by force, result and case


class Alternative(NamedTuple):
    """How to make a `Reading`."""

    source: str
    missing: tuple[str, ...]
    design: Sums
    service: list[Sums] | None = None
    as_likely: bool = False
    milder: bool = False  # it should give less than the design results, and matters only where it does not


class Recipe(NamedTuple):
    design: Sums
    service: list[Sums]
    alternatives: list[Alternative]
    bounded: list[tuple[list[int], bool]]  # the cases of each envelope, and whether they are magnitudes
    doubts: tuple[Doubt, ...]
    service_doubts: tuple[Doubt, ...]
    # For a collector: the most that any combination takes of each case, which is 0 for a combination.
    ceiling: Floats | None


class RecipeMaker:
    """For diagrams with these cases, of which those marked in `loaded` are not all zero."""

    def __init__(
        self, cases: Sequence[Case], loaded: Sequence[bool], selection: CaseSelection, options: CombinationOptions
    ) -> None:
        self.selection, self.options, self.count = selection, options, len(cases)
        rows: dict[str, list[int]] = defaultdict(list)
        for row, case in enumerate(cases):
            # The steps of a gravity case are stages of one load, and those of any other are alternatives.
            staged = case.name in selection.loads and selection.loads[case.name] not in LATERAL_TYPES
            rows[case.name if staged else case.label].append(row)
        self.cases = {label: cases[places[0]] for label, places in rows.items()}
        self.acting = [label for label, places in rows.items() if any(loaded[place] for place in places)]
        self.loads: dict[str, LoadType] = {
            label: selection.loads[case.name] for label, case in self.cases.items() if case.name in selection.loads
        }
        self.bounded = {
            label: (places, self.cases[label].kind == "spectrum")
            for label, places in rows.items()
            if len(places) > 1 or self.cases[label].kind == "spectrum"
        }
        # The columns of each load's upper and lower bound.
        self.columns = {label: (places[0], places[0]) for label, places in rows.items()}
        self.columns |= {label: (self.count + 2 * n, self.count + 2 * n + 1) for n, label in enumerate(self.bounded)}

    def recipe(self, collector: bool, relieving: Collection[Collection[str]]) -> Recipe:
        """`relieving` has the sets of cases that act against the others."""
        selection, loads = self.selection, self.loads
        sets = sorted(map(sorted, relieving))
        combinations = self._own(selection.finished)
        if not selection.finished:
            combinations = self._built(loads, collector, sets)
        elif collector and self._can_amplify():
            built = self._built(loads, collector, sets)
            combinations += [one for one in built if any(loads[label] == "seismic" for label in one.factors)]
        unsure = [name for label in self.acting if (name := self.cases[label].name) in selection.untyped]
        unsure += selection.missing
        return Recipe(
            design=self._sums(combinations),
            service=self._service(loads, sets),
            alternatives=list(self._alternatives(collector, sets)),
            bounded=list(self.bounded.values()),
            doubts=tuple(dict.fromkeys(self._doubts(combinations, collector))),
            service_doubts=(Doubt(f"the service loads may lack {quoted(unsure)}; give the type under [cases]"),)
            if unsure
            else (),
            ceiling=self._ceiling() if collector and selection.finished else None,
        )

    def _own(self, names: Collection[str]) -> list[Combination]:
        return [Combination(label, {label: 1.0}) for label, case in self.cases.items() if case.name in names]

    def _alternatives(self, collector: bool, relieving: Sequence[Collection[str]]) -> Iterator[Alternative]:
        selection = self.selection
        beside = bool(selection.finished)
        builds = not (beside and self.options.trust_combinations)
        if beside and builds and self.loads:
            yield Alternative(
                _BUILT, ("trust_combinations",), self._sums(self._built(self.loads, collector, relieving))
            )
        for typing in self._typings():
            loads = self.loads.copy()
            loads.update((label, typing[case.name]) for label, case in self.cases.items() if case.name in typing)
            words = " and ".join(f"'{name}' as {kind.replace('_', ' ')} load" for name, kind in typing.items())
            design = self._sums(self._built(loads, collector, relieving) if builds else [])
            service = self._service(loads, relieving) if typing.keys() <= selection.loads.keys() else None
            yield Alternative(f"the ASCE 7 combinations with {words}", ("cases",), design, service, not beside)
        if left := self._own(selection.left_by_name):
            source = "a combination that only its name shows to be for the other method"
            yield Alternative(source, ("combinations",), self._sums(left), milder=True)

    def _typings(self) -> list[dict[str, LoadType]]:
        """The other ways to type the doubtful cases that load this beam. Each has only what it changes."""
        selection, acting = self.selection, {self.cases[label].name for label in self.acting}
        doubtful = {name: types for name, types in selection.doubtful.items() if name in acting}
        ways: list[list[tuple[str, LoadType]]]
        if math.prod(map(len, doubtful.values())) <= MOST_TYPINGS:
            ways = [list(zip(doubtful, types, strict=True)) for types in product(*doubtful.values())]
        else:
            ways = [[(name, kind) for name in doubtful if kind in doubtful[name]] for kind in SYMBOLS]
            ways.extend([(name, kind)] for name in doubtful if name in selection.loads for kind in doubtful[name])
        changes = (tuple(pair for pair in way if selection.loads.get(pair[0]) != pair[1]) for way in ways)
        return [dict(change) for change in dict.fromkeys(changes) if change]

    def _sums(self, combinations: Sequence[Combination]) -> Sums:
        results: dict[bytes, tuple[str, bool, Floats]] = {}
        for name, factors in combinations:
            if self.bounded.keys() & factors:
                for (axial, pushed), (bending, bent) in _PAIRINGS:
                    row = self._weights(factors, axial, bending)
                    results.setdefault(row.tobytes(), (f"{name} [{pushed}, {bent}]", True, row))
            else:
                results.setdefault((row := self._weights(factors)).tobytes(), (name, False, row))
        if not results:
            return Sums((), (), np.zeros((5, 0, self.count + 2 * len(self.bounded))))
        names, envelope, rows = zip(*results.values(), strict=True)
        return Sums(names, envelope if any(envelope) else (), np.stack(rows, axis=1))

    def _service(self, loads: Mapping[str, LoadType], relieving: Sequence[Collection[str]]) -> list[Sums]:
        return [
            Sums(tuple(one), (), np.stack([self._weights(factors) for factors in one.values()], axis=1))
            for one in _service_sets(loads, relieving)
        ]

    def _weights(self, factors: dict[str, float], axial: int = 1, bending: int = 1) -> Floats:
        """Takes the bound of each envelope that pushes the axial force and the bending the given ways."""
        row = np.zeros((5, self.count + 2 * len(self.bounded)))
        for label, signed in factors.items():
            factor = abs(signed) if self.cases[label].kind == "spectrum" else signed
            row[0, self.columns[label][factor * axial < 0]] = factor
            row[1:, self.columns[label][factor * bending < 0]] = factor
        return row

    def _can_amplify(self) -> bool:
        return not self.selection.finished or {"dead", "seismic"} <= set(self.loads.values())

    def _seismic(self, collector: bool) -> Seismic:
        options, shown = self.options, self.selection.practice.seismic
        factor = (options.overstrength or 1.0) if collector else max(options.redundancy, shown.factor)
        return Seismic(shown.sds if options.sds is None else options.sds, factor)

    def _built(
        self, loads: Mapping[str, LoadType], collector: bool, relieving: Sequence[Collection[str]]
    ) -> list[Combination]:
        # A load that leaves this beam alone would only repeat other combinations.
        present: dict[str, LoadType] = {n: kind for n, kind in loads.items() if n in self.acting or kind == "dead"}
        seismic = self._seismic(collector)
        return build_combinations(present, self.options.method, seismic, self.selection.practice, relieving)

    def _ceiling(self) -> Floats:
        ceiling, seismic = np.zeros(self.count), self._seismic(collector=True)
        for label, case in self.cases.items():
            if label in self.loads or case.name in self.selection.untyped:
                places = self.bounded[label][0] if label in self.bounded else self.columns[label][0]
                ceiling[places] = greatest_factor(self.loads.get(label), seismic)
        return ceiling

    def _doubts(self, combinations: list[Combination], collector: bool) -> list[Doubt]:
        selection = self.selection
        doubts = [
            *selection.doubts,
            *(doubt for n in self.acting if (doubt := selection.case_doubts.get(self.cases[n].name))),
        ]
        idle = {case.name for case in self.cases.values()} - {self.cases[label].name for label in self.acting}
        if collector and not self._can_amplify():
            doubts.append(
                Doubt("overstrength needs the bare dead, live and seismic cases; export them, or remove the setting")
            )
        elif collector and (lost := [load for load in selection.unamplified if load not in idle]):
            doubts.append(
                Doubt(
                    f"the overstrength combinations lack {quoted(lost)}, which the export's own may hold; "
                    "export the bare case, or give its type under [cases]"
                )
            )
        used = {label for combination in combinations for label in combination.factors} - self.bounded.keys()
        if lone := [label for label, case in self.cases.items() if label in used and case.bound]:
            doubts.append(Doubt(f"the export has only one of the Max and Min rows of {quoted(lone)}; export both"))
        absent = set(selection.finished or selection.loads) - {case.name for case in self.cases.values()}
        if absent and selection.every_member:
            doubts.append(Doubt(f"the export gives this beam no forces for {quoted(sorted(absent))}; export them"))
        return doubts


def _service_sets(
    loads: Mapping[str, LoadType], relieving: Sequence[Collection[str]]
) -> list[dict[str, dict[str, float]]]:
    """Dead and live load, once for each kind of roof load, which counts as live, and again without what relieves."""

    def of(*kinds: LoadType) -> dict[str, float]:
        return {label: 1.0 for label, kind in loads.items() if kind in kinds}

    if not of("dead"):
        return []
    lives = [tuple(of("live", roof)) for roof in ROOF_TYPES if of(roof)] or [tuple(of("live"))]
    lives += [rest for live in lives for absent in relieving if (rest := tuple(n for n in live if n not in absent))]
    return [
        {"dead": of("dead")} | ({"live": dict.fromkeys(live, 1.0)} if live else {}) for live in dict.fromkeys(lives)
    ]
