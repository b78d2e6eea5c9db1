"""Turns diagrams of load cases into design and service forces, many beams at a time."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...analysis import COMPRESSION, MOMENT, SHEAR, TORSION, WEAK_MOMENT, ForceTable
from ...arrays import Flags, Floats
from ...base import Doubt
from ...members import Forces, Reading
from ..combinations import LATERAL_TYPES, ROUNDING, relieving_sets
from .case_diagrams import CaseDiagrams
from .options import CombinationOptions
from .recipes import Alternative, Recipe, RecipeMaker, Sums
from .selection import CaseSelection

# Seismic axial force above this, in kip, makes a beam a collector when the settings name none.
COLLECTOR_FORCE = 0.01
# Beams are combined in batches of about this many stations times cases, which bounds the memory.
BATCH_SIZE = 100_000
# Results that differ by this share of the beam's largest are the same, but for the export's rounding.
SAME = 1e-3
HIDDEN_LOAD = Doubt(
    "the export's combinations hold a load that its bare cases lack, so the overstrength combinations lack it too; "
    "export every bare case"
)

# Whether a beam is a collector, which of its cases load it, and the sets of those that relieve the others.
_Kind = tuple[bool, tuple[bool, ...], frozenset[tuple[int, ...]]]


class Uncombined(NamedTuple):
    diagram: CaseDiagrams
    doubts: tuple[Doubt, ...]
    named_collector: bool


class Combined(NamedTuple):
    forces: Forces | None  # None when no combination can be made; `doubts` then says why
    service: tuple[Forces, ...]
    doubts: tuple[Doubt, ...]
    collector: bool
    readings: tuple[Reading, ...] = ()
    seismic_axial: float = 0.0  # the largest axial force that is seismic, or may be


class Combiner:
    def __init__(self, table: ForceTable, selection: CaseSelection, options: CombinationOptions) -> None:
        self.cases, self.selection, self.options = table.cases, selection, options
        self.amplifies = options.overstrength is not None and table.is_export
        self.has_weak, self.has_torsion = (not np.isnan(table.values[force]).all() for force in (WEAK_MOMENT, TORSION))
        self.seismic = {n for n, case in enumerate(table.cases) if selection.loads.get(case.name) == "seismic"}
        varying = {name for name, kind in selection.loads.items() if kind not in ("dead", *LATERAL_TYPES)}
        self.varying = {n for n, case in enumerate(table.cases) if case.name in {*varying, *selection.doubtful}}
        # Axial force in a combination may be seismic, unless the bare cases show all of the seismic load.
        hidden = not self.seismic or "seismic" in selection.unamplified.values()
        if hidden and table.is_export:
            self.seismic |= {n for n, case in enumerate(table.cases) if case.name in selection.finished}
        self._recipes: dict[tuple[tuple[int, ...], _Kind], Recipe] = {}

    def combine(self, jobs: Sequence[Uncombined]) -> list[Combined]:
        alike: dict[tuple[tuple[int, ...], int], list[int]] = defaultdict(list)
        for number, job in enumerate(jobs):
            alike[job.diagram.cases, len(job.diagram.x)].append(number)
        done: dict[int, Combined] = {}
        for (cases, stations), numbers in alike.items():
            size = max(1, BATCH_SIZE // (len(cases) * stations))
            for first in range(0, len(numbers), size):
                batch = numbers[first : first + size]
                done.update((batch[row], one) for row, one in self._combine_alike([jobs[n] for n in batch]))
        return [done[number] for number in range(len(jobs))]

    def _is_collector(self, job: Uncombined, seismic_axial: float) -> bool:
        return self.amplifies and (job.named_collector if self.options.collectors else seismic_axial > COLLECTOR_FORCE)

    def _combine_alike(self, jobs: Sequence[Uncombined]) -> Iterator[tuple[int, Combined]]:
        cases, values = jobs[0].diagram.cases, np.array([job.diagram.values for job in jobs])
        loaded = np.asarray(((np.abs(values) > 0).any(axis=1) | np.isnan(values[:, MOMENT])).any(axis=2)).tolist()
        seismic = np.abs(values[:, COMPRESSION, [case in self.seismic for case in cases]])
        axial: list[float] = np.nan_to_num(seismic).max(axis=(1, 2), initial=0.0).tolist()
        varying = [row for row, case in enumerate(cases) if case in self.varying]
        relieving = relieving_sets(values[:, : SHEAR + 1, varying])
        by_kind: dict[_Kind, list[int]] = defaultdict(list)
        for row, job in enumerate(jobs):
            by_kind[self._is_collector(job, axial[row]), tuple(loaded[row]), relieving[row]].append(row)
        for kind, rows in by_kind.items():
            collector, acting, sets = kind
            if (cases, kind) not in self._recipes:
                maker = RecipeMaker([self.cases[case] for case in cases], acting, self.selection, self.options)
                names = [[self.cases[cases[varying[n]]].name for n in one] for one in sets]
                self._recipes[cases, kind] = maker.recipe(collector, names)
            recipe = self._recipes[cases, kind]
            if not recipe.design.names:
                yield from ((row, Combined(None, (), jobs[row].doubts + recipe.doubts, collector)) for row in rows)
                continue
            found = self._results(recipe, [jobs[row] for row in rows], values[rows])
            for row, (design, service, readings) in zip(rows, found, strict=True):
                yield row, Combined(design, service, design.doubts, collector, readings, axial[row])

    def _results(
        self, recipe: Recipe, jobs: Sequence[Uncombined], values: Floats
    ) -> Iterator[tuple[Forces, tuple[Forces, ...], tuple[Reading, ...]]]:
        doubts = [job.doubts + recipe.doubts for job in jobs]
        if recipe.ceiling is not None:
            finished = [self.cases[case].name in self.selection.finished for case in jobs[0].diagram.cases]
            for row in np.flatnonzero(_holds_more(values, finished, recipe.ceiling)):
                doubts[row] += (HIDDEN_LOAD,)
        values = _with_bounds(recipe, values)
        own = _applied(recipe.design, values)
        designs = self._design(recipe.design, own, jobs, doubts)
        readings: list[list[Reading]] = [[] for _ in jobs]
        for alternative in recipe.alternatives:
            source, missing, design, service, as_likely, _ = alternative
            others = self._others(alternative, _applied(design, values), own, jobs, doubts)
            changes = service is not None and not _alike(service, recipe.service)
            services = _service(recipe, service or [], values, jobs) if changes else [None] * len(jobs)
            for row, (other, served) in enumerate(zip(others, services, strict=True)):
                if other or served:
                    readings[row].append(Reading(source, missing, other or designs[row], served, as_likely=as_likely))
        return zip(designs, _service(recipe, recipe.service, values, jobs), map(tuple, readings), strict=True)

    def _others(
        self,
        alternative: Alternative,
        found: Floats,
        own: Floats,
        jobs: Sequence[Uncombined],
        doubts: Sequence[tuple[Doubt, ...]],
    ) -> list[Forces | None]:
        """Each beam's forces under an alternative, without the results that can tell nothing new."""
        wanted = ~(_covered(found, own) if alternative.milder else _repeated(found, own))
        if alternative.as_likely:  # it stands in for the beam's own forces, so it must be whole
            wanted[:] = np.hstack([wanted, ~_repeated(own, found)]).any(axis=1, keepdims=True)
        by_choice: dict[tuple[bool, ...], list[int]] = defaultdict(list)
        for row in np.flatnonzero(wanted.any(axis=1)).tolist():
            by_choice[tuple(wanted[row].tolist())].append(row)
        others: dict[int, Forces] = {}
        names, envelope, weights = alternative.design
        for kept, rows in by_choice.items():
            sums = Sums(tuple(compress(names, kept)), tuple(compress(envelope, kept)), weights[:, list(kept)])
            chosen = found[rows][:, :, list(kept)]
            forces = self._design(sums, chosen, [jobs[row] for row in rows], [doubts[row] for row in rows])
            others.update(zip(rows, forces, strict=True))
        return [others.get(row) for row in range(len(jobs))]

    def _design(
        self, sums: Sums, found: Floats, jobs: Sequence[Uncombined], doubts: Sequence[tuple[Doubt, ...]]
    ) -> list[Forces]:
        peaks = np.fmax.reduce(np.abs(found[:, WEAK_MOMENT:]), axis=3)
        weak = list(peaks[:, 0]) if self.has_weak else [None] * len(jobs)
        torsion = list(peaks[:, 1]) if self.has_torsion else [None] * len(jobs)
        names, envelope, _ = sums
        diagrams = [job.diagram for job in jobs]
        return [
            Forces(names, one.x, p, m, v, "table", weak[row], torsion[row], envelope, one.ends_only, doubts[row])
            for row, (one, p, m, v) in enumerate(zip(diagrams, *_diagrams(found), strict=True))
        ]


def _diagrams(found: Floats) -> tuple[list[Floats], list[Floats], list[Floats]]:
    """Each beam's compression, moment and shear. They are copies, so that the rest can be freed."""
    return list(found[:, COMPRESSION].copy()), list(found[:, MOMENT].copy()), list(found[:, SHEAR].copy())


def _service(
    recipe: Recipe, sets: Sequence[Sums], values: Floats, jobs: Sequence[Uncombined]
) -> list[tuple[Forces, ...]]:
    found: list[tuple[Forces, ...]] = [()] * len(jobs)
    for sums in sets:
        for row, (job, p, m, v) in enumerate(zip(jobs, *_diagrams(_applied(sums, values)), strict=True)):
            diagram, doubts = job.diagram, job.doubts + recipe.service_doubts
            found[row] += (Forces(sums.names, diagram.x, p, m, v, ends_only=diagram.ends_only, doubts=doubts),)
    return found


def _alike(first: Sequence[Sums], second: Sequence[Sums]) -> bool:
    return [one.weights.tobytes() for one in first] == [one.weights.tobytes() for one in second]


def _with_bounds(recipe: Recipe, values: Floats) -> Floats:
    """`values` is by beam, force, case and station."""
    bounds = []
    for rows, magnitudes in recipe.bounded:
        part = values[:, :, rows]
        upper = (np.abs(part) if magnitudes else part).max(axis=2, keepdims=True)
        bounds += [upper, -upper if magnitudes else part.min(axis=2, keepdims=True)]
    return np.concatenate([values, *bounds], axis=2)


def _applied(sums: Sums, values: Floats) -> Floats:
    absent = np.isnan(values)
    if not absent.any():
        return sums.weights @ values
    # What is not given must spoil only the results that use it.
    found = sums.weights @ np.where(absent, 0.0, values)
    found[np.abs(sums.weights) @ absent > 0] = np.nan
    return found


def _scaled(found: Floats, own: Floats) -> tuple[Floats, Floats]:
    """As shares of the largest value of each force in `own`."""
    found, own = np.nan_to_num(found), np.nan_to_num(own)
    largest = np.abs(own).max(axis=(2, 3), keepdims=True, initial=0.0).clip(min=ROUNDING / SAME)
    return found / largest, own / largest


def _repeated(found: Floats, own: Floats) -> Flags:
    """By beam and result of `found`: whether `own` has the same diagrams."""
    new, old = (np.concatenate(list(one.swapaxes(0, 1)), axis=2) for one in _scaled(found, own))
    apart = (new**2).sum(axis=2)[:, :, None] + (old**2).sum(axis=2)[:, None] - 2 * new @ old.swapaxes(1, 2)
    return np.asarray(np.any(apart <= SAME**2, axis=2))


def _covered(found: Floats, own: Floats) -> Flags:
    """By beam and result of `found`: whether one result of `own` goes as far, each way, in every force."""
    new, old = (np.concatenate([one.max(axis=3), -one.min(axis=3)], axis=1).clip(min=0) for one in _scaled(found, own))
    beyond = (new[:, :, :, None] - old[:, :, None]).max(axis=1)
    return np.asarray(beyond.min(axis=2) <= SAME)


def _holds_more(values: Floats, finished: list[bool], ceiling: Floats) -> Flags:
    """For each beam: whether its combinations give more axial force or moment than its bare cases could."""
    peaks = np.nan_to_num(np.abs(values[:, : MOMENT + 1])).max(axis=3)
    most = peaks @ ceiling * (1 + 10 * SAME) + ROUNDING
    return np.asarray((peaks[:, :, finished].max(axis=2, initial=0.0) > most).any(axis=1))
