"""The `column_moment` check: what the slab leaves to a column, and how the columns at a joint share it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...results import Check
from ...sheet import INPUT, ITERATION, OTHER_CHECK, RowField, Sheet, Step
from ..ddm.design_frames import Strip
from ..ddm.frame_moments import unbalanced_moment
from ..equations import moments
from ..equations.stiffness import column_stiffness
from ..panel_grid import AXIS_NAMES, Values
from .declaration import ConcreteCheck, load_request, only_reported

WHOLE_JOINT = "a table gives no storey heights, so this is the joint's whole moment, for the columns above and below"


class ColumnSize(NamedTuple):
    c1: float  # along the frame
    c2: float
    length: float  # to its next floor


class ColumnEnd(NamedTuple):
    """One end of a column, for bending along one axis."""

    where: str
    axis: int
    strips: tuple[Strip, ...]  # the one or two spans that meet there; none if one of them is outside the method
    own: ColumnSize | None = None  # None when storey heights are unknown
    other: ColumnSize | None = None  # the concrete column on the slab's other side
    plate_Msc: float | None = None  # by plate analysis, which needs no strips
    missing: tuple[str, ...] = ()  # the loads that the plate lacks


@lru_cache(maxsize=4096)
def _joint_values(
    strips: tuple[Strip, ...], own: ColumnSize | None, other: ColumnSize | None, plate_Msc: float | None
) -> Values:
    values = dict(unbalanced_moment(strips)) if strips else {"Msc": plate_Msc}
    if not strips and plate_Msc is not None:
        values["Msc_plate"] = plate_Msc
    share = 1.0
    if other:
        values |= {"c1_other": other.c1, "c2_other": other.c2, "lc_other": other.length}
    if own:
        K, K_other = column_stiffness(*own), column_stiffness(*other) if other else 0.0
        share = moments.column_share(K, K_other)
        values |= {"c1": own.c1, "c2": own.c2, "lc": own.length, "K": K, "K_other": K_other, "stiffness_share": share}
    Msc = values["Msc"]
    return values | {"share": share, "M": None if Msc is None else share * Msc}


def check_column(joints: Sequence[ColumnEnd]) -> Check:
    figures = [_joint_values(joint.strips, joint.own, joint.other, joint.plate_Msc) for joint in joints]
    rows = tuple(
        {"joint": joint.where, "direction": AXIS_NAMES[joint.axis], **{k: values[k] for k in ("Msc", "share", "M")}}
        for joint, values in zip(joints, figures, strict=True)
    )
    governing = max(figures, key=lambda values: values["M"] or 0.0)
    lacking = [own for joint in joints for own in (joint.missing, *(s.slab.missing_loads for s in joint.strips))]
    missing = tuple(sorted({name for own in lacking for name in own}))
    check = Check(
        name=CHECK.name, status="not_required", demand=governing["M"], clause=CHECK.clause, values=governing, rows=rows
    )
    if missing:
        return check.model_copy(update={"status": "incomplete", "reason": load_request(missing), "missing": missing})
    if not all(joint.strips or joint.plate_Msc is not None for joint in joints):
        reason = "the column also carries floor that has no moments, so one of its own is lacking"
        return check.model_copy(update={"status": "out_of_scope", "reason": reason, "demand": None})
    shared = all(joint.own for joint in joints)
    return check.model_copy(update={"reason": only_reported("column", None if shared else WHOLE_JOINT)})


def _stiffness_steps(suffix: str, column: str) -> tuple[Step, ...]:
    c1, c2, lc = (f"{{{key}{suffix}}}" for key in ("c1", "c2", "lc"))
    inertia, when = f"{c2} * {c1}**3 / (12 * {lc})", f"{lc} is not None" if suffix else ""
    return (
        Step(f"c1{suffix}", f"{column}, along the frame", INPUT, "length"),
        Step(f"c2{suffix}", f"{column}, across the frame", INPUT, "length"),
        Step(f"lc{suffix}", f"{column}, storey height", INPUT, "span"),
        Step(f"K{suffix}", f"{column}, inertia over storey height", inertia, "modulus", when=when),
    )


_INTERIOR = "0.07 * (({qDu} + 0.5 * {qLu}) * {l2} * {ln}**2 - {qDu_short} * {l2_short} * {ln_short}**2)"
_STEPS = (
    Step("qD", "Service dead load on the longer span", INPUT, "area_load"),
    Step("qL", "Service live load on the longer span", INPUT, "area_load"),
    Step("qD_short", "Service dead load on the shorter span", INPUT, "area_load"),
    Step("dead_factor", "Factor on dead load, in the combination that gives most", ITERATION, clause="5.3.1"),
    Step("live_factor", "Factor on live load, in that combination", ITERATION, clause="5.3.1"),
    Step("qDu", "Factored dead load on the longer span", "{dead_factor} * {qD}", "area_load"),
    Step("qLu", "Factored live load on the longer span", "{live_factor} * {qL}", "area_load"),
    Step("l2", "Frame width of the longer span", OTHER_CHECK, "span"),
    Step("ln", "Longer clear span", OTHER_CHECK, "span"),
    Step("qDu_short", "Factored dead load on the shorter span", "{dead_factor} * {qD_short}", "area_load"),
    Step("l2_short", "Frame width of the shorter span", OTHER_CHECK, "span"),
    Step("ln_short", "Shorter clear span", OTHER_CHECK, "span"),
    Step("Msc_interior", "At an interior support", _INTERIOR, "moment", "Eq. 8.10.7.2"),
    Step("Mo", "Static moment of the end span", OTHER_CHECK, "moment", "Eq. 8.10.3.2"),
    Step("Msc_edge", "At an exterior support", "0.3 * {Mo}", "moment", "8.10.7.3"),
    Step("Msc", "Moment at the joint", "{Msc_interior}", "moment", when="{Msc_interior} is not None"),
    Step("Msc", "Moment at the joint", "{Msc_edge}", "moment", when="{Msc_edge} is not None"),
    Step("Msc_plate", "By plate analysis, under the worst load pattern", ITERATION, "moment", "8.2.1"),
    Step("Msc", "Moment at the joint", "{Msc_plate}", "moment", when="{Msc_plate} is not None"),
    *_stiffness_steps("", "This column"),
    *_stiffness_steps("_other", "The other column at the joint"),
    Step("K_other", "No other concrete column is at the joint", "0", "modulus", when="{lc_other} is None"),
    Step("stiffness_share", "Share by stiffness", "{K} / ({K} + {K_other})", clause="8.10.7.2"),
    Step("share", "This column's share", "{stiffness_share}", when="{stiffness_share} is not None"),
    Step("share", "The whole, as storey heights are unknown", "1", when="{stiffness_share} is None"),
    Step("M", "Moment in this column", "{share} * {Msc}", "moment"),
)
_COLUMNS = (
    RowField("joint", "Joint", "text"),
    RowField("direction", "Frame along", "text"),
    RowField("Msc", "Msc", "moment"),
    RowField("share", "Share"),
    RowField("M", "M", "moment"),
)

CHECK = ConcreteCheck(
    "column_moment", "ACI 318-14 8.10.7", ("column",), Sheet("Column moment", "moment", _STEPS, _COLUMNS)
)
