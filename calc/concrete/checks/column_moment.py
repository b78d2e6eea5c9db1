"""The `column_moment` check: what the slab leaves to a column, and how the columns at a joint share it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...results import Check
from ..ddm.design_frames import Strip
from ..equations import moments
from ..panel_grid import AXIS_NAMES
from .ddm_limits import load_request
from .moment_distribution import Values, only_reported, static_moment

CLAUSE = "ACI 318-14 8.10.7"
WHOLE_JOINT = "a table gives no storey heights, so this is the joint's whole moment, for the columns above and below"


class ColumnEnd(NamedTuple):
    """One end of a column, for bending along one axis."""

    where: str
    axis: int
    strips: tuple[Strip, ...]  # the one or two spans that meet there; none if one of them is outside the method
    stiffness: tuple[float, float] | None = None  # I/L of this column and of the other one at the joint


@lru_cache(maxsize=4096)
def unbalanced_moment(strips: tuple[Strip, ...]) -> Values:
    """Msc, and the figures behind it, at a column with one span or with two."""
    if any(strip.slab.missing_loads for strip in strips):
        return {"Msc": None}
    if len(strips) == 1:
        Mo = static_moment(strips[0]) or 0.0
        return {"Mo": Mo, **dict.fromkeys(("Msc_edge", "Msc"), moments.edge_column_moment(Mo))}
    options = [_with_live_load_on(*pair) for pair in (strips, strips[::-1])]
    return max(options, key=lambda values: values["Msc"] or 0.0)


def _with_live_load_on(long: Strip, short: Strip) -> Values:
    dead, live, dead_short = long.slab.dead or 0.0, long.slab.live or 0.0, short.slab.dead or 0.0
    options = [
        {"qDu": on_dead * dead, "qLu": on_live * live, "l2": long.l2, "ln": long.ln}
        | {"qDu_short": on_dead * dead_short, "l2_short": short.l2, "ln_short": short.ln}
        for on_dead, on_live in moments.COMBINATIONS
    ]
    worst = max(options, key=lambda figures: moments.interior_column_moment(**figures))
    return {**worst, **dict.fromkeys(("Msc_interior", "Msc"), moments.interior_column_moment(**worst))}


@lru_cache(maxsize=4096)
def _joint_values(strips: tuple[Strip, ...], stiffness: tuple[float, float] | None) -> Values:
    values = dict(unbalanced_moment(strips)) if strips else {"Msc": None}
    share = 1.0
    if stiffness:
        share = moments.column_share(*stiffness)
        values |= {"K": stiffness[0], "K_other": stiffness[1], "stiffness_share": share}
    Msc = values["Msc"]
    return values | {"share": share, "M": None if Msc is None else share * Msc}


def check_column(joints: Sequence[ColumnEnd]) -> Check:
    figures = [_joint_values(joint.strips, joint.stiffness) for joint in joints]
    rows = tuple(
        {"joint": joint.where, "direction": AXIS_NAMES[joint.axis], **{k: values[k] for k in ("Msc", "share", "M")}}
        for joint, values in zip(joints, figures, strict=True)
    )
    governing = max(figures, key=lambda values: values["M"] or 0.0)
    missing = tuple(sorted({name for joint in joints for strip in joint.strips for name in strip.slab.missing_loads}))
    check = Check(
        name="column_moment", status="not_required", demand=governing["M"], clause=CLAUSE, values=governing, rows=rows
    )
    if missing:
        return check.model_copy(update={"status": "incomplete", "reason": load_request(missing), "missing": missing})
    if not all(joint.strips for joint in joints):
        reason = "the column also carries floor that is outside the direct design method, so a moment is lacking"
        return check.model_copy(update={"status": "out_of_scope", "reason": reason, "demand": None})
    shared = all(joint.stiffness for joint in joints)
    return check.model_copy(update={"reason": only_reported("column", None if shared else WHOLE_JOINT)})
