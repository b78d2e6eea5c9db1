"""Checking a batch of like beams: evaluate on the least that is known, again on the most, and judge."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...base import Basis
from ...members import Beam, Reading
from ...results import Status
from .context import Context
from .doubts import demand_doubts, framing_doubt
from .readings import Opinion, Opinions, as_read, reconciled
from .spec import CheckSpec
from .verdict import Finding, Verdict, could_improve, doubt_for, entries, findings, judge, plain_verdicts

# Large enough to spread numpy's overhead, and small enough that memory does not grow with the building.
BATCH_SIZE = 1500
BATCH_STATIONS = 250_000  # counted once for each case

Statuses = dict[str, tuple[Status, float]]


def batch_slices(beams: Sequence[Beam]) -> Iterator[slice]:
    start = stations = 0
    for number, beam in enumerate(beams):
        own = beam.forces.moment.size if beam.forces else 0
        if number > start and (number - start == BATCH_SIZE or stations + own > BATCH_STATIONS):
            yield slice(start, number)
            start, stations = number, 0
        stations += own
    if beams:
        yield slice(start, len(beams))


class Batch:
    def __init__(self, beams: Sequence[Beam], basis: Basis, checks: Sequence[CheckSpec]) -> None:
        """The beams are of one family, which the checks all cover."""
        self.beams, self.basis, self.checks, count = beams, basis, checks, len(beams)
        context = Context(beams, basis, checks, hopeful=False)
        self.demand, self.outcomes = context.demand, context.outcomes()
        self.verdicts = {name: plain_verdicts(outcome, count) for name, outcome in self.outcomes.items()}
        self.doubts = demand_doubts(self.demand)
        self._apply_doubts()
        self._settle()
        self._hold_against_readings()

    def _apply_doubts(self) -> None:
        doubts = self.doubts
        with_doubts = [i for i, found in enumerate(doubts) if found]
        for name, outcome in self.outcomes.items():
            for i in {*with_doubts, *(i for i, doubt in enumerate(outcome.doubts or ()) if doubt)}:
                if doubt := doubt_for(outcome, i, doubts[i], bool(self.beams[i].doubts)):
                    self.verdicts[name][i] = Verdict("incomplete", doubt.reason, doubt.missing)

    def _settle(self) -> None:
        """Judges the checks that fail or are out of scope, which outranks any doubt."""
        table, count = self.demand.table, len(self.beams)
        unsettled = {name: np.flatnonzero(could_improve(outcome, count)) for name, outcome in self.outcomes.items()}
        missing = {i: table.missing(i) for i in np.unique(np.concatenate(list(unsettled.values()))).tolist()}
        hopeful = [i for i, names in missing.items() if names]
        at_best = Context([self.beams[i] for i in hopeful], self.basis, self.checks, hopeful=True) if hopeful else None
        for check in self.checks:
            name, numbers = check.name, unsettled[check.name]
            best: dict[int, Finding] = {}
            if at_best and len(numbers):
                found = findings(at_best.outcome(check), len(hopeful), np.arange(len(hopeful)))
                best = dict(zip(hopeful, found.values(), strict=True))
            for i, worst in findings(self.outcomes[name], count, numbers).items():
                if verdict := judge(worst, best.get(i, worst), missing[i], table.credit_refused(i, worst.topics)):
                    if verdict.status == "fail" and (doubt := framing_doubt(self.beams[i])):
                        reason = f"{verdict.reason}; this rests on framing or input that is in doubt: {doubt.reason}"
                        verdict = verdict._replace(reason=reason)
                    self.verdicts[name][i] = verdict

    def _hold_against_readings(self) -> None:
        readings = [(i, reading) for i, beam in enumerate(self.beams) for reading in beam.readings]
        if not readings:
            return
        others: dict[int, list[tuple[Reading, Opinions]]] = defaultdict(list)
        beams = [as_read(self.beams[i], reading) for i, reading in readings]
        for part in batch_slices(beams):
            found = Batch(beams[part], self.basis, self.checks).opinions()
            for (i, reading), opinions in zip(readings[part], found, strict=True):
                others[i].append((reading, opinions))
        own = self.opinions()
        for i, found in others.items():
            for name, verdict in reconciled(own[i], found).items():
                self.verdicts[name][i] = verdict
                if name not in own[i]:
                    outcome = self.outcomes[name]
                    outcome.listed = outcome.listed | (np.arange(len(self.beams)) == i)

    def opinions(self) -> list[Opinions]:
        """For each beam, its listed checks."""
        found: list[Opinions] = [{} for _ in self.beams]
        for name, outcome in self.outcomes.items():
            ratios = np.where(outcome.required, outcome.ratio, np.nan)
            columns = (entries(column, len(found)) for column in (outcome.listed, ratios, outcome.case))
            for opinions, verdict, listed, ratio, case in zip(found, self.verdicts[name], *columns, strict=True):
                if listed:
                    opinions[name] = Opinion(verdict, ratio, case)
        return found

    def statuses(self) -> list[Statuses]:
        """For each beam, the status and ratio of each check that is required or cannot be settled."""
        found: list[Statuses] = [{} for _ in self.beams]
        for name, outcome in self.outcomes.items():
            listed, ratios = entries(outcome.listed, len(found)), entries(outcome.ratio, len(found))
            for i, verdict in enumerate(self.verdicts[name]):
                if listed[i] and verdict.status != "not_required":
                    found[i][name] = verdict.status, ratios[i]
        return found
