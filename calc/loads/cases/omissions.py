"""The loads that an export speaks of, but leaves out of its forces or its combinations."""

from collections.abc import Collection, Sequence

from ..combinations import LATERAL_TYPES, ROOF_TYPES, SYMBOLS, WITH_SEISMIC, LoadType
from .definitions import Definitions
from .names import formula, is_beside_design, is_combination


class Omissions:
    """`exported` has every case with forces, and `used` the combinations that are checked."""

    def __init__(
        self, definitions: Definitions, exported: Collection[str], ignored: Collection[str], used: Sequence[str]
    ) -> None:
        self.definitions, self.used, self.ignored = definitions, used, ignored
        self.exported = {name.casefold() for name in exported}
        self.leaves = {leaf for name in used if definitions.is_defined(name) for leaf in definitions.leaves(name)}
        self.undefined = [name for name in used if not definitions.is_defined(name)]
        self.undefined += [leaf for leaf in self.leaves if leaf not in definitions.known and is_combination(leaf)]
        # The types of load in combinations that are known by name alone. None may be any load.
        self.named: set[LoadType | None] = {kind for name in self.undefined for kind in formula(name) or (None,)}

    def without_forces(self, traceable: bool, has_spectrum: bool) -> list[str]:
        """Defined loads that no exported case applies. Unless `traceable`, any case of their type may apply them."""
        definitions, loading = self.definitions, self.definitions.loading
        leaves = (leaf for name in loading.combinations for leaf in definitions.leaves(name))
        cases = [leaf for leaf in leaves if leaf not in loading.case_loads and definitions.type_of(leaf)]
        covered, present = definitions.patterns(self.exported) | self.exported, set(definitions.loads.values())
        missing = []
        for load in dict.fromkeys([*loading.pattern_types, *cases]):
            kind, worded = definitions.type_of(load), loading.pattern_types.get(load, "")
            if load in covered or load in self.ignored or is_beside_design(worded):
                continue
            if kind in (None, *LATERAL_TYPES) and is_beside_design(load):
                continue
            # A spectrum stands in for the static load to which it is scaled.
            if not (kind == "seismic" and has_spectrum) and (traceable or (kind and kind not in present)):
                missing.append(load)
        return missing

    def may_hold(self, load: str) -> bool:
        """Whether the combinations hold this case or pattern, or nothing shows that they do not."""
        definitions, loading, key = self.definitions, self.definitions.loading, load.casefold()
        if key in self.leaves or definitions.patterns([key]) <= definitions.patterns(self.leaves):
            return True
        # A case that is not defined may apply any pattern of its type.
        loose = self.leaves - loading.case_loads.keys() - loading.pattern_types.keys() - self.exported
        types = self.named | {definitions.type_of(leaf) for leaf in loose}
        kind = definitions.type_of(key)
        return bool({kind, None} & types) if kind else bool(self.undefined or None in types)

    def not_bare(self, missing: Collection[str]) -> dict[str, LoadType | None]:
        """The loads that the combinations hold, or may, and that have no forces of their own."""
        definitions = self.definitions
        applied = definitions.patterns(definitions.known)
        lost = [leaf for leaf in sorted(self.leaves - self.exported) if not definitions.patterns([leaf]) <= applied]
        lost = [leaf for leaf in lost if leaf not in self.ignored and leaf not in self.undefined]
        lost += [load for load in missing if self.may_hold(load)]
        loads: dict[str, LoadType | None] = {load: definitions.type_of(load) for load in lost}
        present = {*definitions.loads.values(), *loads.values()}
        absent = self.named - present
        if None in self.named and not definitions.loading.pattern_types and present.isdisjoint(("live", *ROOF_TYPES)):
            absent.add("live")  # every building has some
        loads.update((kind.replace("_", " "), kind) for kind in SYMBOLS if kind in absent)
        return loads

    def acts_with_seismic(self, load: str, kind: LoadType | None) -> bool:
        """A load of unknown type may, unless it is notional, thermal or the like."""
        if kind:
            return kind in WITH_SEISMIC
        worded = f"{load} {self.definitions.loading.pattern_types.get(load.casefold(), '')}"
        return not is_beside_design(worded) and "temp" not in worded.casefold()

    def harsher(self, offered: Collection[str]) -> list[str]:
        """The `offered` definitions that take a variable load with no forces further than any combination used."""
        definitions = self.definitions
        if self.undefined:
            return []
        taken: dict[str, set[float]] = {}
        for name in self.used:
            for leaf, factors in definitions.leaves(name).items():
                taken.setdefault(leaf, set()).update(factors)

        def goes_further(leaf: str, factor: float) -> bool:
            kind = definitions.type_of(leaf)
            if leaf not in taken or leaf in self.exported or kind in (None, "dead"):
                return False
            if kind in LATERAL_TYPES:
                static = leaf in definitions.loading.pattern_types or leaf in definitions.loading.case_loads
                return static and all(factor * other < 0 for other in taken[leaf])
            return factor > max(taken[leaf])

        return [
            name
            for name in offered
            if any(goes_further(leaf, f) for leaf, factors in definitions.leaves(name).items() for f in factors)
        ]
