"""What an export's combinations hold: by their definitions, else by their names, else by their figures."""

from collections.abc import Collection, Iterable, Mapping

import numpy as np

from ...analysis import SHEAR, ForceTable, Loading
from ...arrays import Ints
from ...base import Method
from ..combinations import MOST_DEAD, Factors, LoadType, Practice, practice_of
from .names import formula, load_type, method_of, possible_types

MAX_NESTING = 12
# A fit is believed if it leaves this share unexplained, and no case is this near to being a sum of the others.
FIT_ERROR, FIT_INDEPENDENCE = 2e-4, 0.005
FIT_MEMBERS = 400


class Definitions:
    def __init__(self, loading: Loading, loads: Mapping[str, LoadType], fitted: dict[str, dict[str, float]]) -> None:
        self.loading, self.loads = loading, loads
        self.known: dict[str, LoadType] = {name.casefold(): kind for name, kind in loads.items()}
        # A load with no case of its own can pass for more dead load, if their diagrams have one shape.
        dead = (factor for parts in fitted.values() for case, factor in parts.items() if self.known.get(case) == "dead")
        self.parts = (fitted if max(dead, default=0.0) <= MOST_DEAD else {}) | loading.combinations
        self._leaves: dict[str, dict[str, set[float]]] = {}
        self._methods: dict[str, Method | None] = {}

    def is_defined(self, name: str) -> bool:
        return name.casefold() in self.parts

    def leaves(self, name: str, depth: int = 0) -> dict[str, set[float]]:
        """The factors that each load case takes, through nested combinations."""
        key = name.casefold()
        if key not in self.parts or depth > MAX_NESTING:
            return {key: {1.0}}
        if key not in self._leaves:
            self._leaves[key] = {}  # what a combination that contains itself adds to itself
            leaves: dict[str, set[float]] = {}
            for part, factor in self.parts[key].items():
                # A combination may share its name with the load case in it.
                for leaf, inner in ({key: {1.0}} if part == key else self.leaves(part, depth + 1)).items():
                    leaves.setdefault(leaf, set()).update(round(factor * one, 4) for one in inner)
            self._leaves[key] = leaves
        return self._leaves[key]

    def patterns(self, cases: Iterable[str]) -> set[str]:
        """The load patterns that these cases apply."""
        return {pattern for case in map(str.casefold, cases) for pattern in self.loading.case_loads.get(case, [case])}

    def type_of(self, case: str) -> LoadType | None:
        if case in self.known:
            return self.known[case]
        texts = (self.loading.pattern_types.get(pattern) or pattern for pattern in self.patterns([case]))
        types: set[LoadType | None] = {next(iter(possible_types(text)), None) for text in texts}
        return (types.pop() if len(types) == 1 else None) or load_type(self.loading.case_types.get(case, ""))

    def factors(self, name: str) -> Factors | None:
        if not self.is_defined(name):
            return formula(name)
        factors: dict[LoadType | None, float] = {}
        for leaf, taken in self.leaves(name).items():
            spelt = None if leaf in self.known else formula(leaf)
            for kind, factor in (spelt or {self.type_of(leaf): 1.0}).items():
                factors[kind] = max(factors.get(kind, 0.0), factor * max(map(abs, taken)))
        return factors

    def method(self, name: str, depth: int = 0) -> Method | None:
        """An envelope is for the method of what it envelopes, and for none where that is mixed."""
        key = name.casefold()
        parts = self.parts.get(key, {})
        nested = any(self.is_defined(part) or formula(part) for part in parts if part != key)
        if not nested or set(parts.values()) != {1.0} or depth > MAX_NESTING:
            return method_of(name, self.factors(name))
        if key not in self._methods:
            self._methods[key] = None  # for a combination that contains itself
            methods: set[Method | None] = {self.method(part, depth + 1) for part in parts}
            self._methods[key] = "lrfd" if methods == {"lrfd", None} else methods.pop() if len(methods) == 1 else None
        return self._methods[key]

    def practice(self, names: Iterable[str]) -> Practice:
        lives = [name for name, kind in self.loads.items() if kind == "live"]
        shown: list[tuple[Factors, dict[str, float]]] = []
        for name in (part for whole in names for part in self._enveloped(whole)):
            factors = self.factors(name)
            if not factors or self.method(name) != "lrfd":
                continue
            if self.is_defined(name):
                shown.append((factors, {case: max(self.leaves(name).get(case.casefold(), [0.0])) for case in lives}))
            else:
                shown.append((factors, dict.fromkeys(lives, factors.get("live", 0.0))))
        return practice_of(shown, lives)

    def _enveloped(self, name: str) -> list[str]:
        """Its parts, if each is a whole combination with dead load of its own. Otherwise itself."""
        found, waiting = {name.casefold(): True}, [name.casefold()]
        for key in waiting:
            parts = self.parts.get(key, {})
            if set(parts.values()) == {1.0} and all("dead" in (self.factors(part) or ()) for part in parts):
                waiting += [part for part in parts if part not in found]
                found |= {part: True for part in parts if part not in found} | {key: False}
        return [key for key, whole in found.items() if whole]


def fitted_factors(
    table: ForceTable, bare: Mapping[str, LoadType | None], names: Collection[str]
) -> dict[str, dict[str, float]]:
    """The factors on the bare cases that give these combinations' forces, where the figures leave no doubt.

    The dead cases share one factor, since a superimposed dead load is often in proportion to the live load.
    """
    if not (bare and names):
        return {}
    rows = np.flatnonzero(table.member % max(1, len(table.members) // FIT_MEMBERS) == 0)
    rows = rows[np.lexsort((table.x[rows], table.member[rows], table.case[rows]))]
    blocks = np.split(rows, np.searchsorted(table.case[rows], np.arange(1, len(table.cases))))
    cases = [(case, block) for case, block in zip(table.cases, blocks, strict=True) if case.name in bare]
    first = cases[0][1]

    def aligned(block: Ints) -> bool:
        return all(np.array_equal(column[block], column[first]) for column in (table.member, table.x))

    if any(case.bound or case.step or case.kind == "spectrum" or not aligned(block) for case, block in cases):
        return {}
    values = np.nan_to_num(table.values[: SHEAR + 1])
    values /= np.abs(values).max(axis=1, keepdims=True).clip(min=1.0)
    groups = [[(case, block)] for case, block in cases if bare[case.name] != "dead"]
    groups.append([(case, block) for case, block in cases if bare[case.name] == "dead"])
    basis = np.column_stack(
        [sum((values[:, block].ravel() for _, block in one), np.zeros(3 * len(first))) for one in groups]
    )
    sizes = np.linalg.norm(basis, axis=0)
    acting = [[case.name.casefold() for case, _ in one] for one, size in zip(groups, sizes, strict=True) if size]
    basis, sizes = basis[:, sizes > 0] / sizes[sizes > 0], sizes[sizes > 0]
    if not acting or np.linalg.matrix_rank(basis, FIT_INDEPENDENCE) < len(acting):
        return {}
    inverse, fitted = np.linalg.pinv(basis), {}
    for case, block in zip(table.cases, blocks, strict=True):
        if case.name in names and not (case.bound or case.step) and aligned(block):
            target = values[:, block].ravel()
            weights = inverse @ target
            if np.linalg.norm(basis @ weights - target) < FIT_ERROR * np.linalg.norm(target):
                factors = zip(acting, np.round(weights / sizes, 2).tolist(), strict=True)
                fitted[case.name.casefold()] = {load: f for loads, f in factors if f for load in loads}
    return fitted
