"""Decides what each case of an export is: a type of load, or a combination."""

from collections.abc import Mapping

from ...analysis import CaseKind, Loading
from ..combinations import LATERAL_TYPES, SYMBOLS, LoadType
from .names import formula, is_combination, load_type, matching, possible_types
from .options import CaseType


class CaseTypes:
    """`cases` is the setting of that name. A role of None is unknown."""

    def __init__(self, kinds: Mapping[str, CaseKind], loading: Loading, cases: Mapping[str, CaseType]) -> None:
        self.kinds, self.loading = kinds, loading
        self.guessed: list[str] = []  # typed by name alone
        self.doubtful: dict[str, tuple[LoadType, ...]] = {}  # their role is the first of the types that they may have
        self.unused: list[str] = []  # the patterns in `cases` that match nothing
        self.stated = self._stated_types(cases)
        self.roles: dict[str, CaseType | None] = {name: self._role(name) for name in kinds}
        self._doubt_repeats()

    def _stated_types(self, cases: Mapping[str, CaseType]) -> dict[str, CaseType]:
        """By name in lower case. A whole name wins over a pattern."""
        parts = (part for parts in self.loading.combinations.values() for part in parts)
        names = [*self.kinds, *self.loading.pattern_types, *(p for p in parts if p not in self.loading.combinations)]
        stated: dict[str, CaseType] = {}
        for pattern, kind in sorted(cases.items(), key=lambda item: not set(item[0]) & set("*?")):
            found = matching(pattern, names)
            if set(pattern) & set("*?") and kind in SYMBOLS:
                found = [name for name in found if self.kinds.get(name) != "combination"]
            if not found:
                self.unused.append(pattern)
            stated |= dict.fromkeys((name.casefold() for name in found), kind)
        return stated

    def _role(self, name: str) -> CaseType | None:
        key, kind, loading = name.casefold(), self.kinds.get(name), self.loading
        if key in self.stated:
            return self.stated[key]
        if kind == "combination" or key in loading.combinations:
            return "combination"
        if kind == "spectrum":
            return "seismic"
        patterns = loading.case_loads.get(key) or {key: 1.0}
        types: set[LoadType | None] = {self._pattern_type(pattern) for pattern in patterns}
        # A case that scales or mixes gravity loads is not a bare load.
        bare = len(types) == 1 and (types <= set(LATERAL_TYPES) or set(patterns.values()) == {1.0})
        defined = all(pattern in loading.pattern_types for pattern in patterns)
        if "." in name and len(formula(name) or ()) > 1:  # whatever type its load pattern was left at
            return "combination"
        if bare and defined:
            return types.pop()
        if not bare:
            return "combination" if is_combination(name) else None
        if is_combination(name):
            # "Wind Ult" may be either, and so may a load case named "Envelope".
            return "combination" if formula(name) or not (kind == "load" or load_type(name)) else None
        if stated := load_type(loading.case_types.get(key, "")):
            return stated
        guesses = possible_types(name)
        if (likeliest := next(iter(guesses), None)) is None:
            return None
        self.guessed.append(name)
        if len(guesses) > 1:
            self.doubtful[name] = guesses
        return likeliest

    def _doubt_repeats(self) -> None:
        """Gravity cases add, so a second case that applies the same pattern would count it twice."""
        applied: set[str] = set()
        for name, role in self.roles.items():
            if role in SYMBOLS and role not in LATERAL_TYPES:
                patterns = set(self.loading.case_loads.get(name.casefold(), ()))
                if patterns & applied and name.casefold() not in self.stated:
                    self.roles[name] = None
                    self.doubtful.pop(name, None)
                applied |= patterns

    def _pattern_type(self, pattern: str) -> LoadType | None:
        return load_type(self.loading.pattern_types.get(pattern) or pattern)
