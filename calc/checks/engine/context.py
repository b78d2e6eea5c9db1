"""What a check is given: a batch of beams with their demands, and the work that other checks have done on them."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np

from ...arrays import Flag, Floats, Num, Text
from ...base import Basis
from ...loads.line_loads import design_forces
from ...members import Beam, Forces
from ...steel.common import available
from ..strength.hole_effects import weakened
from ..strength.opening_geometry import Geometry, assumed_pattern
from ..strength.pattern import net_section
from .demand import Demand
from .family import Family, family_of
from .outcome import GEOMETRY_ONLY, Need, Outcome, governing, has_text, only_where
from .spans import SpanRows, SpanTable
from .spec import CheckSpec
from .supports import SupportForces, support_forces
from .unknowns import Topic

_Work = TypeVar("_Work")


def shared(work: Callable[["Context"], _Work]) -> Callable[["Context"], _Work]:
    """Work that several checks use. It is done once for a Context, when the first asks, so none may change it."""

    @wraps(work)
    def once(c: "Context") -> _Work:
        if work not in c.done:
            c.done[work] = work(c)
        return c.done[work]

    return once


class Context:
    """Beams of one family, with each missing input at its worst, or if `hopeful` at its best.

    `spans`, `stated`, `supports` and the arrays of `demand` all have an entry for each span and case.
    """

    def __init__(self, beams: Sequence[Beam], basis: Basis, checks: Sequence[CheckSpec], hopeful: bool) -> None:
        self.beams, self.basis, self.checks, self.hopeful = beams, basis, checks, hopeful
        self.family = family_of(beams[0])
        if self.family is Family.EXPANDED:
            sections = [net_section(pattern) for pattern in self.geometry.patterns]
        else:
            sections = [weakened(beam, beam.section) for beam in beams if beam.section]
        self.table = SpanTable(beams, sections, basis, hopeful)
        self.demand = Demand(self.table, [design_forces(beam, basis.method) for beam in beams])
        self.done: dict[object, Any] = {}
        self._running: list[CheckSpec] = []

    @cached_property
    def geometry(self) -> Geometry:
        """The openings of castellated and cellular beams."""
        return Geometry([assumed_pattern(beam, self.hopeful) for beam in self.beams])

    @property
    def spans(self) -> SpanRows:
        return self.demand.t

    @property
    def supports(self) -> SupportForces:
        return _supports(self)

    def stated(self, column: str) -> Floats:
        """A number from the beams table; NaN where it is blank."""
        check = self._running[-1]
        if column not in check.reads + check.may_read:
            raise ValueError(f"{check.name} must declare {column} in `reads` or `may_read`")
        return np.array([beam.stated(column) for beam in self.beams], dtype=float)[self.demand.beam]

    def available(self, nominal: Num, phi: Num, omega: Num) -> Floats:
        return available(nominal, self.basis.method, phi, omega)

    def governing(
        self,
        demand: Floats,
        capacity: Floats,
        *,
        clause: str,
        needs: tuple[Need, ...],
        cause: Text,
        values: Mapping[str, Num],
        topics: int = Topic.GRADE,
        required: Flag = True,
        unneeded: Text = None,
        scope: Text = None,
    ) -> Outcome:
        """Each beam's worst place, span and case. An array may have a line for each of several places in a span.

        What could not be computed outranks whatever passes. A capacity of 0 or less fails under any demand.
        """
        ratio = np.atleast_2d(np.where(demand == 0, 0.0 * capacity, demand / np.maximum(capacity, 0.0)))
        places = len(ratio)

        def flat(array: Any) -> Any:
            return np.broadcast_to(array, ratio.shape).T.ravel()

        scope = only_where(required, scope)
        doubtful = flat(has_text(scope)) | flat(np.isnan(ratio) & required)
        worst = governing(np.repeat(self.demand.beam, places), flat(ratio), flat(required), doubtful, flat(capacity))
        rows, place = np.divmod(worst, places)

        def at_worst(array: Any) -> Any:
            return np.broadcast_to(array, ratio.shape)[place, rows]

        return Outcome(
            clause=clause,
            ratio=at_worst(ratio),
            demand=at_worst(demand),
            capacity=at_worst(capacity),
            required=at_worst(required),
            **self.demand.where(rows),
            values={name: at_worst(value) for name, value in values.items()},
            topics=topics,
            needs=needs,
            scope=at_worst(scope),
            cause=at_worst(cause),
            unneeded=at_worst(unneeded),
        )

    def outcome(self, check: CheckSpec) -> Outcome:
        if check not in self.done:
            self._running.append(check)
            self.done[check] = self._evaluate(check)
            self._running.pop()
        return self.done[check]

    def outcomes(self) -> dict[str, Outcome]:
        return {check.name: self.outcome(check) for check in self.checks}

    def before_curing(self, forces: Sequence[tuple[Forces, ...]]) -> "Context":
        """The bare steel under each beam's wet forces, with the checks that the wet stage runs."""
        wet = copy(self)
        wet.table, wet.done = self.table.before_curing(), {}
        wet.demand = Demand(wet.table, forces, stated_axial=False)
        wet.checks = [check for check in self.checks if check.wet_label]
        return wet

    def _evaluate(self, check: CheckSpec) -> Outcome:
        given: Flag = True
        for column in check.reads:
            given = given & np.array([beam.stated(column) is not None for beam in self.beams])
        if not np.any(given):
            return Outcome(
                clause="", ratio=np.full(len(self.beams), np.nan), needs=GEOMETRY_ONLY, required=given, listed=given
            )
        outcome = check.covers[self.family](self)
        if stray := outcome.values.keys() - check.step_keys:
            raise ValueError(f"the sheet of {check.name} has no step for {', '.join(sorted(stray))}")
        if not check.reads:
            return outcome
        required, listed = outcome.required & given, outcome.listed & given
        return replace(outcome, required=required, listed=listed, scope=only_where(given, outcome.scope))


@shared
def _supports(c: Context) -> SupportForces:
    return support_forces(c.demand)
