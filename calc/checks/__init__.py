"""The checks of steel beams, each run on many beams at once."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ..base import Basis
from ..members import Beam
from ..results import Check, MemberResult, member_result
from .engine.batch import BATCH_SIZE, Batch, Statuses
from .engine.record import member_results
from .expanded import evaluate_expanded
from .rolled import evaluate_rolled
from .strength.pattern import PatternError, pattern_of


def check_beams(
    beams: Sequence[Beam], basis: Basis, progress: Callable[[int, int], None] | None = None
) -> list[MemberResult]:
    """A result for each beam, in order."""
    obstacles = [_obstacle(beam) for beam in beams]
    results = {i: _unchecked(beams[i], obstacle) for i, obstacle in enumerate(obstacles) if obstacle}
    for numbers, batch in _batches(beams, obstacles, basis):
        with np.errstate(all="ignore"):
            results.update(zip(numbers, member_results(batch), strict=True))
        if progress:
            progress(len(results), len(beams))
    return [results[i] for i in range(len(beams))]


def check_statuses(beams: Sequence[Beam], basis: Basis) -> list[Statuses]:
    """The same checks, for a search: only the status and ratio of those that bear on each beam."""
    obstacles = [_obstacle(beam) for beam in beams]
    found: dict[int, Statuses] = {i: {c.name: (c.status, np.nan)} for i, c in enumerate(obstacles) if c}
    for numbers, batch in _batches(beams, obstacles, basis):
        found.update(zip(numbers, batch.statuses(), strict=True))
    return [found[i] for i in range(len(beams))]


def _batches(beams: Sequence[Beam], obstacles: list[Check | None], basis: Basis) -> Iterator[tuple[list[int], Batch]]:
    for solid, evaluate in ((True, evaluate_rolled), (False, evaluate_expanded)):
        numbers = [i for i, beam in enumerate(beams) if not obstacles[i] and (beam.kind == "rolled") == solid]
        for start in range(0, len(numbers), BATCH_SIZE):
            chosen = numbers[start : start + BATCH_SIZE]
            # NaN stands for what is not known and infinity for what cannot be met; the verdicts read both.
            with np.errstate(all="ignore"):
                batch = Batch([beams[i] for i in chosen], basis, evaluate)
            yield chosen, batch


def _obstacle(beam: Beam) -> Check | None:
    """The one check of a beam that cannot be checked."""
    if beam.obstacle:
        status, reason, missing = beam.obstacle
        return Check(name="section", status=status, reason=reason, missing=missing)
    if beam.kind == "other":
        return Check(name="section", status="out_of_scope", reason="not a steel I section")
    if beam.section is None:
        return Check(name="section", status="incomplete", reason="its section is not known", missing=("section",))
    if not beam.spans:
        return Check(name="section", status="incomplete", reason="its length is not given", missing=("length",))
    if beam.kind != "rolled":
        try:
            pattern_of(beam)
        except PatternError as error:
            return Check(name="vierendeel", status="incomplete", reason=str(error), missing=error.missing)
    return None


def _unchecked(beam: Beam, obstacle: Check) -> MemberResult:
    return member_result(
        beam.identity,
        beam.kind,
        [obstacle],
        section=beam.section_name,
        inputs=beam.inputs,
        start=beam.start,
        end=beam.end,
    )
