"""The `net_shear` check: vertical shear in the two tees at each opening."""

import numpy as np

from ..arrays import Num
from ..sheet import DIAGRAM, RowField, Sheet, Step
from ..steel import shear
from ..steel.common import available
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, governing
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.opening_forces import opening_forces, opening_rows, within_pattern, yield_stress
from .strength.steps import RATIO, STATION, by_method
from .strength.tee_steps import FLANGE_STEPS, SIDES, of_tee


def evaluate(c: Context) -> Outcome:
    """The tees share the shear by area, so the first to reach its strength sets the beam's."""
    f, g, Fy = opening_forces(c), c.geometry, yield_stress(c)
    values: dict[str, Num] = {"A_net": g.A_net}
    capacity = np.full(len(Fy), np.inf)
    for name, tee in (("top", g.net_top), ("bottom", g.net_bottom)):
        Cv2 = shear.buckling_coefficient(tee.dt / tee.tw, Fy, 1.2)
        Vn = shear.nominal_shear(Fy, tee.dt * tee.tw, Cv2)
        capacity = np.minimum(capacity, available(Vn, c.basis.method, 1.00, 1.50) * g.A_net / tee.A)
        values |= {f"bf_{name}": tee.bf, f"tf_{name}": tee.tf}
        values |= {f"A_{name}": tee.A, f"Cv2_{name}": Cv2, f"Vn_{name}": Vn}
    V = np.where(f.is_opening, f.V, np.nan)
    ratio = V / capacity[f.beam]
    picked = governing(f.beam, ratio, f.is_opening)
    outcome = Outcome(
        clause="Design Guide 31, 3.5.2; AISC 360-16 G3",
        ratio=ratio[picked],
        demand=V[picked],
        capacity=capacity,
        **c.demand.where(f.row[picked]),
        values=values | {"Vc": capacity, "x": f.x[picked], "V": V[picked]},
        topics=Topic.GRADE | Topic.OPENINGS,
        needs=("shear",),
        cause="the tees are too weak in vertical shear",
        rows=opening_rows(f, picked, f.is_opening, {"x": f.x, "V": V, "ratio": ratio}),
    )
    return within_pattern(c, outcome)


_STEM, _ROOT = "{dt} / {tw}", "sqrt(1.2 * {E} / {Fy})"
_TEE_STEPS = (
    *FLANGE_STEPS,
    Step("A", "area at the opening's centre", "{bf} * {tf} + ({dt} - {tf}) * {tw}", "area"),
    *(
        Step("Cv2", "shear buckling coefficient, with kv = 1.2", equation, clause=clause, when=when)
        for equation, clause, when in (
            ("1.0", "Eq. G2-9", f"{_STEM} <= 1.10 * {_ROOT}"),
            (f"1.10 * {_ROOT} / ({_STEM})", "Eq. G2-10", f"1.10 * {_ROOT} < {_STEM} <= 1.37 * {_ROOT}"),
            (f"1.51 * 1.2 * {{E}} / (({_STEM})**2 * {{Fy}})", "Eq. G2-11", f"{_STEM} > 1.37 * {_ROOT}"),
        )
    ),
    Step("Vn", "nominal strength", "0.6 * {Fy} * {dt} * {tw} * {Cv2}", "force", "Eq. G3-1"),
)
_LEAST = "min({Vn_top} / {A_top}, {Vn_bottom} / {A_bottom}) * {A_net}"
_STEPS = (
    *(step for side in SIDES for step in of_tee(side, _TEE_STEPS)),
    Step("A_net", "Net area", "{A_top} + {A_bottom}", "area"),
    *by_method("Vc", "Available strength, the tees sharing by area", f"1.00 * {_LEAST}", f"{_LEAST} / 1.50", "force"),
    Step("x", "Governing opening", DIAGRAM, "span"),
    Step("V", "Shear there", DIAGRAM, "force"),
)


CHECK = CheckSpec(
    name="net_shear",
    sheet=Sheet("Shear at the openings", "force", _STEPS, (STATION, RowField("V", "V", "force"), RATIO)),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "its web has no pattern of openings"),
    helped_by=(),
    wet_label="Net shear",
)
