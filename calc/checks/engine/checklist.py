"""A list of checks, and running it on many beams at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

import numpy as np

from ...base import Basis
from ...members import Beam
from ...results import Check, MemberResult
from .batch import Batch, Statuses, batch_slices
from .family import Family, family_of
from .obstacles import obstacle_check, unchecked_result
from .record import member_results
from .spec import CheckSpec

# A beam's results open with these, since the first of equals governs. The rest follow in the list's order.
_LEADING = {
    Family.ROLLED: ("catb", "connection", "torsional_bracing", "flexure", "shear", "interaction"),
    Family.EXPANDED: (
        *("vierendeel", "vierendeel_torsional", "web_post", "horizontal_shear", "net_shear", "gross_shear"),
        *("flexure", "torsional_bracing", "catb", "interaction", "load_at_opening"),
    ),
}


class Checklist:
    def __init__(self, checks: Sequence[CheckSpec]) -> None:
        self._by_name = {c.name: replace(c, sheet=c.sheet_among(checks)) if c.sheet_among else c for c in checks}
        if len(self._by_name) < len(checks):
            raise ValueError("two checks have the same name")

    @classmethod
    def of_package(cls, package: str, *names: str) -> "Checklist":
        """The CHECK of each named file. Every file of the package must be named."""
        files = {module.name for module in iter_modules(import_module(package).__path__) if not module.ispkg}
        if unlisted := files - set(names):
            raise ValueError(f"the list of checks in {package} leaves out {', '.join(sorted(unlisted))}")
        checks = [import_module(f"{package}.{name}").CHECK for name in names]
        if misnamed := [name for name, check in zip(names, checks, strict=True) if check.name != name]:
            raise ValueError(f"the check in {misnamed[0]}.py must have the name of its file")
        return cls(checks)

    def __iter__(self) -> Iterator[CheckSpec]:
        return iter(self._by_name.values())

    def __getitem__(self, name: str) -> CheckSpec:
        return self._by_name[name]

    def results(
        self, beams: Sequence[Beam], basis: Basis, progress: Callable[[int, int], None] | None = None
    ) -> list[MemberResult]:
        """A result for each beam, in order."""
        obstacles = [obstacle_check(beam) for beam in beams]
        results = {i: unchecked_result(beams[i], obstacle) for i, obstacle in enumerate(obstacles) if obstacle}
        for numbers, batch in self._batches(beams, obstacles, basis):
            with np.errstate(all="ignore"):
                results.update(zip(numbers, member_results(batch), strict=True))
            if progress:
                progress(len(results), len(beams))
        return [results[i] for i in range(len(beams))]

    def statuses(self, beams: Sequence[Beam], basis: Basis) -> list[Statuses]:
        """The same checks, for a search: only the status and ratio of those that bear on each beam."""
        obstacles = [obstacle_check(beam) for beam in beams]
        found: dict[int, Statuses] = {i: {c.name: (c.status, np.nan)} for i, c in enumerate(obstacles) if c}
        for numbers, batch in self._batches(beams, obstacles, basis):
            found.update(zip(numbers, batch.statuses(), strict=True))
        return [found[i] for i in range(len(beams))]

    def _batches(
        self, beams: Sequence[Beam], obstacles: list[Check | None], basis: Basis
    ) -> Iterator[tuple[list[int], Batch]]:
        families = [None if obstacle else family_of(beam) for beam, obstacle in zip(beams, obstacles, strict=True)]
        for family in Family:
            names = dict.fromkeys((*_LEADING.get(family, ()), *self._by_name))
            checks = [self[name] for name in names if family in self[name].covers]
            numbers = [i for i, own in enumerate(families) if own is family]
            for part in batch_slices([beams[i] for i in numbers]):
                chosen = numbers[part]
                # NaN stands for what is not known and infinity for what cannot be met; the verdicts read both.
                with np.errstate(all="ignore"):
                    batch = Batch([beams[i] for i in chosen], basis, checks)
                yield chosen, batch
