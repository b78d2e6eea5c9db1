"""From a check's numbers to its status. Nothing passes unless it passes on what is known."""

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Flags, Ints
from ...base import Doubt
from ...results import Status
from .outcome import Outcome, has_text
from .unknowns import Missing


class Finding(NamedTuple):
    """One beam's entry in an Outcome."""

    ratio: float
    required: bool
    scope: str | None
    cause: str | None
    topics: int
    extrapolated: bool = False

    @property
    def fails(self) -> bool:
        return self.required and self.ratio > 1 and not self.extrapolated


class Verdict(NamedTuple):
    status: Status
    reason: str | None = None
    missing: tuple[str, ...] = ()


PASS = Verdict("pass")
_NOT_COMPUTED = Verdict("incomplete", "the check could not be computed from these inputs")


def entries(values: Any, count: int) -> list[Any]:
    return np.broadcast_to(values, count).tolist()


def findings(outcome: Outcome, count: int, numbers: Ints) -> dict[int, Finding]:
    columns = (np.broadcast_to(getattr(outcome, name), count)[numbers].tolist() for name in Finding._fields)
    return dict(zip(numbers.tolist(), map(Finding, *columns), strict=True))


def could_improve(outcome: Outcome, count: int) -> Flags:
    """For each beam, whether more input might give a better verdict."""
    fails = np.logical_and(outcome.required, np.greater(outcome.ratio, 1))
    return np.broadcast_to(fails | has_text(outcome.scope) | outcome.undecided, count)


def plain_verdicts(outcome: Outcome, count: int) -> list[Verdict]:
    """The verdicts that hold where nothing could improve and the demand has no doubt."""
    unneeded = entries(outcome.unneeded, count)
    excused = {reason: Verdict("not_required", reason) for reason in set(unneeded)}
    return [
        (PASS if ratio <= 1 else _NOT_COMPUTED) if required else excused[reason]
        for required, ratio, reason in zip(
            entries(outcome.required, count), entries(outcome.ratio, count), unneeded, strict=True
        )
    ]


def doubt_for(outcome: Outcome, number: int, doubts: dict[str, Doubt], doubted: bool) -> Doubt | None:
    if outcome.doubts is not None:
        return outcome.doubts[number] or (doubts.get("") if doubted else None)
    return next((doubts[need] for need in (*outcome.needs, "") if need in doubts), None) if doubts else None


def judge(worst: Finding, best: Finding, missing: Missing, no_credit: Doubt | None) -> Verdict | None:
    """From the findings with the missing inputs at their least and at their most. None if they change nothing."""
    names = tuple(dict.fromkeys(name for name, topics in missing if topics & worst.topics))
    if worst.fails and best.fails:
        whatever = f", even with the best {', '.join(names).replace('_', ' ')}" if names else ""
        return Verdict("fail", f"{best.cause}{whatever}" + (f"; {no_credit.reason}" if no_credit else ""))
    if worst.scope and best.scope:
        return Verdict("out_of_scope", best.scope)
    if worst.fails or worst.scope or (best.required and not worst.required):
        names = names or tuple(dict.fromkeys(name for name, _ in missing))
        return Verdict("incomplete", f"not stated, and it may pass with them: {', '.join(names)}", names)
    return None
