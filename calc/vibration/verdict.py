"""A bay's verdict, over every value that its unstated inputs could have.

Arrays have four axes: the variants of the bay, its beams, its girders and the cases. A case is a choice of inputs.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..arrays import Floats, Num
from ..results import Check, Status
from .brackets import FloorTrials
from .equations import HIGHEST, HIGHEST_ADVISED, LOWEST, SHEET_WEIGHT, response
from .figures import BayFigures, MemberFigures
from .sheet import CLAUSE, NAME, SHEET

_PASS, _FAIL, _TOO_LOW, _TOO_HIGH = range(4)
_STATUSES: tuple[Status, ...] = ("pass", "fail", "out_of_scope", "out_of_scope")
# By judgement: a girder that deflects this nearly as much as the softer one is tried too.
_AS_SOFT = 0.95
_KEYS = tuple(dict.fromkeys(step.key for step in SHEET.steps))


class BayResponse:
    """Of variants that differ only in their steel."""

    def __init__(self, variants: Sequence[BayFigures], floor: FloorTrials) -> None:
        self.trials = dict(floor.trials) | _framing_trials(variants[0])
        grids = np.meshgrid(*self.trials.values(), indexing="ij")
        self.cases = {name: grid.ravel() for name, grid in zip(self.trials, grids, strict=True)}
        self._values = v = response(_inputs(variants, floor, self.cases))
        ratio, fn = np.broadcast_arrays(v["ap_g"] / v["ao_g"], v["fn"])
        counts = np.asarray(v["counts"]) > 0
        if "dg" in v:
            counts = counts & ((v["dg"] >= _AS_SOFT * np.max(v["dg"], axis=2, keepdims=True)) | (v["free_girder"] > 0))
        # The liveliest pair of a beam and a girder that the method covers, or else the one of the lowest frequency.
        rank = np.where(counts, np.where(fn > HIGHEST, -fn, ratio), -np.inf)
        self._shape = rank.shape
        by_pair = (len(variants), -1, rank.shape[-1])
        self._pair = rank.reshape(by_pair).argmax(axis=1)[:, None]

        def governing(figures: Floats) -> Floats:
            return np.take_along_axis(np.broadcast_to(figures, rank.shape).reshape(by_pair), self._pair, 1)[:, 0]

        self.ratio, self.fn = governing(ratio), governing(fn)
        lowest = np.where(counts, fn, np.inf).min(axis=(1, 2))
        self.outcome = np.select(
            [self.fn > HIGHEST, ~(self.ratio <= 1), lowest < LOWEST], [_TOO_HIGH, _FAIL, _TOO_LOW], _PASS
        )

    def status(self, variant: int = 0) -> Status:
        found = {_STATUSES[outcome] for outcome in set(self.outcome[variant].tolist())}
        return next(iter(found)) if len(found) == 1 else "incomplete"

    def may_pass(self, variant: int) -> bool:
        return bool((self.outcome[variant] == _PASS).any())

    def shown_case(self, variant: int = 0) -> int:
        """The best case of a bay that fails even so, and otherwise the worst that the method covers."""
        ratio, covered = self.ratio[variant], self.outcome[variant] != _TOO_HIGH
        if self.status(variant) == "fail":
            return int(ratio.argmin())
        return int(np.where(covered | ~covered.any(), ratio, -1.0).argmax())

    def values(self, case: int) -> dict[str, float]:
        place = (0, *divmod(int(self._pair[0, 0, case]), self._shape[2]), case)
        found = {k: float(np.broadcast_to(self._values[k], self._shape)[place]) for k in _KEYS if k in self._values}
        unknown = ("h", "ap_g", "ao_g") if found["fn"] > HIGHEST_ADVISED else ()
        return {key: value for key, value in found.items() if np.isfinite(value) and key not in unknown}

    def deciding(self) -> tuple[str, ...]:
        """The inputs that change the outcome."""
        outcome = self.outcome[0].reshape([len(values) for values in self.trials.values()])
        return tuple(name for axis, name in enumerate(self.trials) if np.diff(outcome, axis=axis).any())


def _framing_trials(bay: BayFigures) -> dict[str, tuple[float, ...]]:
    """For `deck` and `free_edges`, 0 takes the least of each member's bounds and 1 the most."""
    members = (*bay.beams, *bay.girders)
    unsure = {"deck": [m.slab for m in members], "free_edges": [bay.free, *(m.free for m in members)]}
    trials = {name: (0.0, 1.0) if any(a != b for a, b in bounds) else (0.0,) for name, bounds in unsure.items()}
    lengths = bay.length if bay.girders else bay.length[:1]
    return trials | {"vibration_width": tuple(sorted(set(bay.width))), "vibration_length": tuple(sorted(set(lengths)))}


def _inputs(variants: Sequence[BayFigures], floor: FloorTrials, cases: dict[str, Floats]) -> dict[str, Num]:
    bay, free = variants[0], cases["free_edges"] > 0
    inputs: dict[str, Num] = {
        "tc": floor.depth - cases["rib_depth"],
        "hr": cases["rib_depth"],
        "rib_share": cases["rib_width"],
        "wc": cases["density"],
        "fc": cases["fc"],
        "q_deck": SHEET_WEIGHT * floor.on_deck,
        "q_use": cases["vibration_load"],
        "beta": cases["damping"],
        "a_limit": floor.limit,
        "solid": bay.solid,
        "floor_width": cases["vibration_width"],
        "Cj": 2.0 - np.where(free, bay.free.most, bay.free.least),
        "kj": 1.5 if bay.continuous else 1.0,
    }
    beams = _gatherer([variant.beams for variant in variants], (len(variants), -1, 1, 1))
    at_free_edge = np.where(free, beams(lambda m: m.free.most), beams(lambda m: m.free.least))
    inputs |= _member_inputs("j", beams, cases) | {"S": beams(lambda m: m.carries)}
    inputs["counts"] = np.maximum(at_free_edge, beams(lambda m: not m.at_edge))
    if bay.girders:
        girders = _gatherer([variant.girders for variant in variants], (len(variants), 1, -1, 1))
        inputs |= _member_inputs("g", girders, cases) | {
            "Lt": girders(lambda m: m.carries),
            "kp": girders(lambda m: 1.3 if m.lone_load else 1.0),
            "Cg": girders(lambda m: 1.6 if m.seated else 1.8),
            "free_girder": np.where(free, girders(lambda m: m.free.most), girders(lambda m: m.free.least)),
            "floor_length": cases["vibration_length"],
        }
    return inputs


_Gather = Callable[[Callable[[MemberFigures], Any]], Floats]


def _gatherer(members: Sequence[Sequence[MemberFigures]], shape: tuple[int, ...]) -> _Gather:
    return lambda figure: np.array([figure(member) for own in members for member in own], float).reshape(shape)


def _member_inputs(i: str, gather: _Gather, cases: dict[str, Floats]) -> dict[str, Num]:
    return {
        f"L{i}": gather(lambda m: m.span),
        f"As{i}": gather(lambda m: m.steel.area),
        f"Is{i}": gather(lambda m: m.steel.inertia),
        f"y{i}": gather(lambda m: m.steel.to_top),
        f"sw{i}": gather(lambda m: m.steel.weight),
        f"r{i}": gather(lambda m: m.steel.factor),
        f"b{i}": np.where(cases["deck"] > 0, gather(lambda m: m.slab.most), gather(lambda m: m.slab.least)),
    }


def distinct(bay: BayFigures) -> BayFigures:
    """With each kind of member once, in a fixed order."""
    return bay._replace(beams=tuple(sorted(set(bay.beams))), girders=tuple(sorted(set(bay.girders))))


@lru_cache(maxsize=4096)
def check_bay(bay: BayFigures, floor: FloorTrials) -> Check:
    found = BayResponse([bay], floor)
    status, case = found.status(), found.shown_case()
    values = found.values(case)
    demand, capacity = values.get("ap_g"), values.get("ao_g")
    missing = found.deciding() if status == "incomplete" else ()
    if "rib_width" in missing:
        missing += ("rib_pitch",)
    return Check(
        name=NAME,
        status=status,
        demand=demand,
        capacity=capacity,
        ratio=demand / capacity if demand and capacity else None,
        clause=CLAUSE,
        reason=_reason(found, status, missing, values["fn"]),
        missing=missing,
        values={**values},
    )


def _reason(found: BayResponse, status: Status, missing: Sequence[str], fn: float) -> str | None:
    if status == "fail":
        bracketed = ", even with what is not stated at its best" if found.ratio.size > 1 else ""
        return f"walking makes it vibrate more than people tolerate{bracketed}"
    if status == "incomplete":
        return f"the verdict turns on what is not stated; give {', '.join(f'`{name}`' for name in missing)}"
    if status == "pass":
        return None
    if fn <= HIGHEST:
        return "its frequency is below 3 Hz, where a few people jumping can excite it and the method does not hold"
    if fn > HIGHEST_ADVISED:
        return "its frequency is above 15 Hz, where the method gives no acceleration and walking is seldom felt"
    return "its frequency is above 9 Hz, where the method is not confirmed, so its figures are advice only"
