"""Decides which combinations of an export to use or build, and what they leave in doubt."""

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from ...analysis import MOMENT, CaseKind, ForceTable, Loading
from ...arrays import Floats
from ...base import Doubt, Method, Notice
from ...errors import InputError
from ...phrases import quoted
from ..combinations import (
    LATERAL_TYPES,
    LEAST_LRFD_DEAD,
    ROOF_TYPES,
    SYMBOLS,
    LoadType,
    Practice,
    gravity_combinations,
    method_shown,
)
from .case_types import CaseTypes
from .definitions import Definitions, fitted_factors
from .names import formula, matching, may_be_asd_strength
from .omissions import Omissions
from .options import CombinationOptions

SMALLEST_MOMENT = 1.0
_BUILD_THEM = "set build_combinations = true, or choose combinations in the settings"
_EXPORT_IT = 'export that case, or set it to "ignore" under [cases]'
# What a load case of unknown type is tried as. Wind stands for any load that acts each way.
_ANY_TYPE: tuple[LoadType, ...] = ("dead", "live", "wind")
_TYPE_IT = "give the type under [cases] in the settings"


@dataclass
class CaseSelection:
    """Cases are given by name."""

    finished: list[str] = field(default_factory=list)  # the export's combinations to use; with none, they are built
    loads: dict[str, LoadType] = field(default_factory=dict)
    untyped: list[str] = field(default_factory=list)
    doubtful: dict[str, tuple[LoadType, ...]] = field(default_factory=dict)  # the types that a case may have
    left_by_name: list[str] = field(default_factory=list)  # left out, though only their names show the other method
    practice: Practice = field(default_factory=Practice)
    # Loads that overstrength combinations need, which the export's combinations hold but no typed case gives.
    unamplified: dict[str, LoadType | None] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)  # for every beam
    case_doubts: dict[str, Doubt] = field(default_factory=dict)  # for the beams that the case loads
    missing: list[str] = field(default_factory=list)  # gravity loads that the export defines but gives no forces for
    every_member: bool = True  # every member should have every case
    notices: list[Notice] = field(default_factory=list)


def select_cases(table: ForceTable, loading: Loading, options: CombinationOptions) -> CaseSelection:
    if not table.is_export:
        return CaseSelection(finished=[case.name for case in table.cases], every_member=False)
    selection = _Selector(table, loading, options).select()
    if not (options.combinations or options.trust_combinations) and _lacks_dead_load(table, selection):
        selection.doubts.append(Doubt(f"the export's combinations give less than its dead load alone; {_BUILD_THEM}"))
    return selection


def _lacks_dead_load(table: ForceTable, selection: CaseSelection) -> bool:
    """Whether the figures show that the combinations are not for design, as an envelope of the wind cases is not."""

    def peaks(names: Collection[str]) -> Floats:
        chosen = np.array([case.name in names for case in table.cases])
        return table.largest(MOMENT, np.flatnonzero(chosen[table.case]))

    dead_cases = {name for name, kind in selection.loads.items() if kind == "dead"}
    if not (selection.finished and dead_cases):
        return False
    dead, design = peaks(dead_cases), peaks(set(selection.finished))
    bent = dead > SMALLEST_MOMENT
    return bool((design[bent] < dead[bent] / 2).sum() > bent.sum() / 4)


class _Selector:
    def __init__(self, table: ForceTable, loading: Loading, options: CombinationOptions) -> None:
        self.loading, self.options = loading, options
        self.source = table.source
        self.kinds: dict[str, CaseKind] = {case.name: case.kind for case in table.cases}
        found = CaseTypes(self.kinds, loading, options.cases)
        self.roles, self.stated, self.guessed = found.roles, found.stated, found.guessed
        self.selection = CaseSelection(doubtful=found.doubtful)
        for pattern in found.unused:
            self.note("unused_setting", f"[cases] names '{pattern}', but the cases are {quoted(self.kinds)}")
        for name, role in self.roles.items():
            if role is not None and role != "combination" and role != "ignore":
                self.selection.loads[name] = role
        opaque = [name for name, role in self.roles.items() if role == "combination" and not formula(name)]
        opaque = [name for name in opaque if name.casefold() not in loading.combinations]
        bare = self.selection.loads | dict.fromkeys(filter(self.is_unknown_load, self.roles))
        self.definitions = Definitions(loading, self.selection.loads, fitted_factors(table, bare, opaque))

    def is_unknown_load(self, name: str) -> bool:
        return self.roles[name] is None and self.kinds[name] == "load"

    def note(self, code: str, message: str) -> None:
        self.selection.notices.append(Notice(code=code, message=f"{self.source}: {message}"))

    def select(self) -> CaseSelection:
        selection, options = self.selection, self.options
        chosen = self.chosen()
        selection.untyped = [name for name, role in self.roles.items() if role is None and name not in chosen]
        for name, types in selection.doubtful.items():
            words = " or ".join(kind.replace("_", " ") for kind in types)
            self.note("unknown_case", f"'{name}' may be {words} load, so each is tried; {_TYPE_IT}")
        offered = chosen or [name for name, role in self.roles.items() if role == "combination"]
        left = self.use_combinations(offered, bool(chosen)) if offered and not options.build_combinations else []
        ignored = [name for name, kind in self.stated.items() if kind == "ignore"]
        omissions = Omissions(self.definitions, self.kinds, ignored, selection.finished)
        traceable = all(name not in self.guessed for name in selection.loads)
        missing = omissions.without_forces(traceable, "spectrum" in self.kinds.values())
        selection.missing = [load for load in missing if self.definitions.type_of(load) not in (None, *LATERAL_TYPES)]
        if not selection.finished:
            self.build(missing)
            return selection
        not_bare = omissions.not_bare(missing)
        loads = not_bare | dict.fromkeys(filter(omissions.may_hold, selection.untyped))
        selection.unamplified = {load: kind for load, kind in loads.items() if omissions.acts_with_seismic(load, kind)}
        if options.trust_combinations:
            self.note(
                "trusted_combinations",
                "trust_combinations is set, so the export's combinations are taken as complete, "
                "and are not held against those of ASCE 7",
            )
        else:
            self.find_omitted(omissions, missing)
            if not chosen:
                self.find_left_out(omissions, left, whole="dead" in selection.loads.values() and not not_bare)
            self.build_beside(omissions)
            self.note_light_gravity()
        if options.method == "lrfd" and selection.loads and (options.overstrength or not options.trust_combinations):
            self.follow_practice()
        return selection

    def chosen(self) -> list[str]:
        chosen: list[str] = []
        for pattern in self.options.combinations:
            found = matching(pattern, self.roles)
            usable = [name for name in found if self.roles[name] in ("combination", None)]
            if set(pattern) & set("*?"):  # a pattern is no promise that a bare case is factored
                usable = [name for name in usable if self.roles[name] or self.kinds[name] != "load"]
            if not usable:
                has = quoted(name for name, role in self.roles.items() if role in ("combination", None)) or "none"
                reason = "is an unfactored load case" if found else "is not in the export"
                raise InputError(f"{self.source}: '{pattern}' under combinations {reason}; its combinations are {has}")
            chosen += usable
        return list(dict.fromkeys(chosen))

    def methods(self, offered: list[str]) -> dict[str, Method | None]:
        methods: dict[str, Method | None] = {name: self.definitions.method(name) for name in offered}
        if "asd" in methods.values() and "lrfd" not in methods.values():
            # Factors that suit either method, as those of D+W do, go with the rest.
            for name in offered:
                if (self.definitions.factors(name) or {}).get("dead", np.inf) < LEAST_LRFD_DEAD:
                    methods[name] = "asd"
        return methods

    def use_combinations(self, offered: list[str], by_user: bool) -> list[str]:
        """Gives those that are left out, as being for the other method."""
        selection, method, methods = self.selection, self.options.method, self.methods(offered)
        fitting = [name for name in offered if methods[name] in (method, None)]
        other = "ASD or service" if method == "lrfd" else "LRFD"
        if fitting or by_user or "dead" not in selection.loads.values():
            selection.finished = offered if by_user or not fitting else fitting
        left = [name for name in offered if name not in selection.finished]
        selection.left_by_name = list(filter(self.rests_on_name, left))
        if not selection.finished:
            self.note("combinations", f"its combinations are {other} ones, so they are not used: {quoted(offered)}")
            return left
        if not fitting and method == "lrfd":
            selection.doubts.append(
                Doubt("the export has only ASD or service combinations; use --method asd, or export LRFD ones")
            )
        elif not fitting:
            self.note("combination_method", "LRFD combinations are checked against ASD strengths, which is too severe")
        message = f"the export's own combinations are used: {quoted(selection.finished)}"
        if left:
            message += f". Left out as {other} combinations: {quoted(left)}"
        self.note("combinations", message)
        if unproved := [name for name in selection.finished if not methods[name]]:
            self.note(
                "combination_method",
                f"nothing shows whether {quoted(unproved)} are for {method.upper()}, and they are taken to be; "
                "if not, change --method or choose combinations in the settings",
            )
        return left

    def rests_on_name(self, name: str) -> bool:
        """Whether a combination that seems to be for the other method may be for this one."""
        factors = self.definitions.factors(name)
        if self.options.method == "asd":
            return not (factors and method_shown(factors)) and may_be_asd_strength(name)
        return not (factors and self.definitions.is_defined(name) and None not in factors and method_shown(factors))

    def find_omitted(self, omissions: Omissions, missing: list[str]) -> None:
        """Doubts for what the export defines, but gives no forces for."""
        selection, method = self.selection, self.options.method
        if lost := [load for load in missing if not omissions.may_hold(load)]:
            selection.doubts.append(
                Doubt(
                    f"the export defines {quoted(lost)} but gives no forces for it, alone or in a combination; "
                    f"{_EXPORT_IT}"
                )
            )
        offered = [name for name in self.loading.combinations if self.definitions.method(name) == method]
        if not self.options.combinations and (harsher := omissions.harsher(offered)):
            selection.doubts.append(
                Doubt(
                    f"the export defines the combination {quoted(harsher)} but gives no forces for it; "
                    "export it or the bare cases, or set trust_combinations = true"
                )
            )

    def find_left_out(self, omissions: Omissions, left: list[str], whole: bool) -> None:
        """Doubts for loads that are provably in none of the combinations used, unless built ones make up for that.

        They do if the bare cases are the `whole` of the load.
        """
        selection = self.selection
        types = {kind for name in selection.finished for kind in self.definitions.factors(name) or (None,)}
        for name in (*selection.loads, *selection.untyped):
            kind = selection.loads.get(name)
            if omissions.may_hold(name):
                if not kind and self.kinds[name] == "unstated" and name.casefold() not in omissions.leaves:
                    selection.case_doubts[name] = Doubt(f"case '{name}' may be a load or a combination; {_TYPE_IT}")
            # Another case of a lateral type may stand in for this one, as a spectrum does for a static load.
            elif not (kind and whole) and not (kind in LATERAL_TYPES and kind in types):
                selection.case_doubts[name] = Doubt(
                    f"load case '{name}' is in none of the export's combinations; {_BUILD_THEM}"
                )
        lost = {kind for name in left for kind in self.definitions.factors(name) or () if kind}
        lost = {*lost, "dead"} - types - set(selection.loads.values() if whole else ())
        if lost and None not in types:
            words = " or ".join(sorted(kind.replace("_", " ") for kind in lost))
            selection.doubts.append(
                Doubt(f"no {self.options.method.upper()} combination of the export has {words} load; {_BUILD_THEM}")
            )

    def build_beside(self, omissions: Omissions) -> None:
        selection = self.selection
        for name in filter(self.is_unknown_load, selection.untyped):
            if name.casefold() not in omissions.leaves and omissions.acts_with_seismic(name, None):
                selection.doubtful[name] = _ANY_TYPE
        if tried := [name for name in selection.untyped if name in selection.doubtful]:
            message = f"the type of {quoted(tried)} is unknown, so dead, live and wind load are each tried; {_TYPE_IT}"
            self.note("unknown_case", message)
        if rest := [name for name in selection.untyped if name not in tried]:
            self.note("unknown_case", f"{quoted(rest)} count only through the export's combinations")
        if selection.loads:
            self.note("combinations", f"to hold against the export's own, {self.built_from()}")

    def note_light_gravity(self) -> None:
        """With no bare live load, nothing can be built to make up for a missing gravity combination."""
        factors = [self.definitions.factors(name) for name in self.selection.finished]
        full = gravity_combinations(self.options.method)[-1]
        varying = ("live", *ROOF_TYPES)
        if set(varying) & set(self.selection.loads.values()) or not all(one and None not in one for one in factors):
            return
        if not any(one.get(kind, 0.0) >= 0.9 * full.live for one in factors if one for kind in varying):
            self.note(
                "no_gravity_combination",
                f"no combination takes live or roof load in full, as {full.name} does, so no beam is checked for "
                "that; export such a combination, or the bare cases",
            )

    def follow_practice(self) -> None:
        selection, options = self.selection, self.options
        practice = selection.practice = self.definitions.practice(selection.finished)
        if halved := sorted({case for _, case in practice.half_live}):
            self.note(
                "half_live_load",
                f"its combinations use ASCE 7's 0.5L exception for {quoted(halved)}, so the built ones do too. "
                "It does not hold for garages, places of public assembly, or live loads over 100 psf",
            )
        shown = {f"{practice.wind:g} on wind load": practice.wind > 1}
        if "seismic" in selection.loads.values():
            shown[f"{practice.seismic.factor:g} on seismic load"] = practice.seismic.factor > options.redundancy
            shown[f"an SDS of {practice.seismic.sds:g}"] = options.sds is None and practice.seismic.sds > 0
        if taken := ", ".join(filter(shown.get, shown)):
            self.note("combinations", f"like its own, the built combinations take {taken}")

    def built_from(self) -> str:
        cases = []
        for name, kind in self.selection.loads.items():
            words = " or ".join(self.selection.doubtful.get(name, (kind,))).replace("_", " ")
            cases.append(f"{name} ({words}{', by its name' if name in self.guessed else ''})")
        return f"ASCE 7-16 {self.options.method.upper()} combinations are built from {', '.join(cases)}"

    def build(self, missing: list[str]) -> None:
        selection, options = self.selection, self.options
        for name in selection.untyped:
            selection.case_doubts[name] = Doubt(f"the type of load case '{name}' is unknown; {_TYPE_IT}")
        if selection.untyped:
            self.note(
                "unknown_case",
                f"the type of {quoted(selection.untyped)} is unknown, so no beam that they load can pass; {_TYPE_IT}: "
                f"{', '.join(SYMBOLS)}, combination or ignore",
            )
        if "dead" not in selection.loads.values() and not selection.untyped:
            selection.doubts.append(Doubt("the export has no dead load case; export it too"))
        if missing:
            selection.doubts.append(
                Doubt(f"the export defines {quoted(missing)} but gives no forces for it; {_EXPORT_IT}")
            )
        if selection.loads:
            self.note("combinations", self.built_from())
        if options.trust_combinations:
            self.note("unused_setting", "trust_combinations is set, but none of the export's combinations are used")
        if set(selection.loads.values()) == {"dead"} and not (selection.untyped or missing):
            self.note("no_live_load", "it has dead load alone, so nothing is checked for live load; export that too")
        if "seismic" in selection.loads.values():
            for name, value, effect in (
                ("sds", options.sds, "the vertical seismic effect"),
                ("overstrength", options.overstrength, "overstrength for collectors"),
            ):
                if value is None:
                    self.note("seismic_settings", f"the combinations leave out {effect}; set {name} in the settings")
