"""Weak-axis bending and torsion as the `interaction` sheet works them: the steps, and the figures that they print."""

import numpy as np

from ...arrays import Floats, Ints
from ...sheet import DIAGRAM, INPUT, OTHER_CHECK, Step
from ...steel import flexure, torsion
from ...steel.common import available
from ..engine.demand import Demand
from .combined import Twist
from .steps import by_method, where_given

ROLLED, EXPANDED = "{dg} is None", "{dg} is not None"
_FLANGE, _ROOT = "{bf} / (2 * {tf})", "sqrt({E} / {Fy})"


def available_steps(key: str, label: str, nominal: str, quantity: str, clause: str, when: str = "") -> tuple[Step, ...]:
    """With phi = 0.90 and Omega = 1.67."""
    steps = by_method(key, label, f"0.90 * {nominal}", f"{nominal} / 1.67", quantity, clause)
    return tuple(step._replace(when=when) for step in steps)


def amplifier_steps(key: str, label: str, load: str) -> tuple[Step, ...]:
    lrfd, asd = (f"1 / (1 - {alpha}{{Pr}} / {{{load}}})" for alpha in ("", "1.6 * "))
    pushed = by_method(key, label, lrfd, asd, "number", "Eq. A-8-3")
    return (
        *(step._replace(when="{Pr} > 0") for step in pushed),
        Step(key, label, "1", clause="Eq. A-8-3", when="{Pr} is None or {Pr} <= 0"),
    )


_MCY = "Available weak-axis moment"
WEAK_AXIS_STEPS = (
    Step("Mry", "Weak-axis moment in the same case", DIAGRAM, "moment"),
    Step("Mpy", "Weak-axis plastic moment", "{Fy} * min({Zy}, 1.6 * {Sy})", "moment", "Eq. F6-1"),
    *(
        Step("Mny", "Nominal weak-axis moment", equation, "moment", clause, when)
        for equation, clause, when in (
            ("{Mpy}", "F6.2(a)", f"{_FLANGE} <= 0.38 * {_ROOT}"),
            (
                f"{{Mpy}} - ({{Mpy}} - 0.7 * {{Fy}} * {{Sy}}) * ({_FLANGE} / {_ROOT} - 0.38) / (1.0 - 0.38)",
                "Eq. F6-2",
                f"0.38 * {_ROOT} < {_FLANGE} <= {_ROOT}",
            ),
            (f"0.69 * {{E}} * {{Sy}} / ({_FLANGE})**2", "Eq. F6-3, F6-4", f"{_FLANGE} > {_ROOT}"),
        )
    ),
    *available_steps("Mcy", _MCY, "{Mny}", "moment", "F6", ROLLED),
    *available_steps("Mcy", _MCY, "min({Mny}, 2 * {Fy} * {Iy} / {bf})", "moment", "F6", EXPANDED),
)

TWIST_STEPS = (
    Step("Tr", "Torsion in the same case", DIAGRAM, "local_moment"),
    *available_steps("Tc", "St Venant strength", "0.6 * {Fy} * {J} / max({tf}, {tw})", "local_moment", "Eq. H3-8"),
    Step("L", "Span", INPUT, "length"),
    Step("a", "Torsional bending length", "sqrt({E} * {Cw} / ({G} * {J}))", "length", "Design Guide 9"),
    Step("tanh", "Hyperbolic tangent of L / a", "(1 - exp(-2 * {L} / {a})) / (1 + exp(-2 * {L} / {a}))"),
    Step("sigma_w", "Warping stress", "{Tr} * {a} * {tanh} * {ho} * {bf} / (4 * {Cw})", "stress", "Design Guide 9"),
    *available_steps("Fc", "Available normal stress", "{Fy}", "stress", "Eq. H3-7"),
)

_SHARE = "Moment over the available elastic buckling moment"
BUCKLING_SHARE_STEPS = (
    Step("Mr_lateral", "Moment in the length that is nearest to buckling", DIAGRAM, "moment"),
    Step("Lb", "That unbraced length", INPUT, "length"),
    Step("Cb", "Its moment gradient factor", OTHER_CHECK, clause="as in the flexure check"),
    Step(
        "Me",
        "Elastic buckling moment",
        "{Cb} * pi**2 * {E} * {Sx} / ({Lb} / {rts})**2 * sqrt(1 + 0.078 * {J} / ({Sx} * {ho}) * ({Lb} / {rts})**2)",
        "moment",
        "Eq. F2-3, F2-4",
    ),
    *available_steps("Mc_elastic", "Available elastic buckling moment", "{Me}", "moment", "F1"),
    Step("M_braced", "Moment that the deck can brace", OTHER_CHECK, "moment", "as in the torsional_bracing check"),
    Step("buckling_share", _SHARE, "0", when="{Me} is None"),
    Step("buckling_share", _SHARE, "{Mr_lateral} / {Mc_elastic}", when="{Me} is not None and {M_braced} is None"),
    Step("buckling_share", _SHARE, "{Mr_lateral} / max({Mc_elastic}, {M_braced})", when="{M_braced} is not None"),
)


def weak_axis_values(demand: Demand, rows: Ints, Mry: Floats, Mcy: Floats) -> dict[str, Floats]:
    t = demand.t.take(rows)
    Mpy, Mny = t.Fy * np.minimum(t.Zy, 1.6 * t.Sy), flexure.minor_axis_moment(t, t.Fy)
    return where_given(Mry[rows] > 0, {"Mry": Mry[rows], "Mpy": Mpy, "Mny": Mny, "Mcy": Mcy[rows]})


def twist_values(demand: Demand, rows: Ints, twist: Twist) -> dict[str, Floats]:
    t = demand.t.take(rows)
    a, Fc = torsion.bending_length(t), available(t.Fy, demand.table.basis.method)
    return where_given(twist.Tr[rows] > 0, {"Tr": twist.Tr[rows], "Tc": twist.Tc[rows]}) | where_given(
        twist.carried[rows] > 0, {"L": t.L, "a": a, "tanh": np.tanh(t.L / a), "sigma_w": twist.stress[rows], "Fc": Fc}
    )
