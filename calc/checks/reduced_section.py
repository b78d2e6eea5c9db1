"""The `reduced_section` check: the bare steel at the narrowest place of a reduced beam section."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats, padded
from ..contacts import FlangeCut
from ..sheet import DIAGRAM, INPUT, OTHER_CHECK, Sheet, Step
from ..steel.common import E
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import GEOMETRY_ONLY, Outcome, texts
from .engine.spec import CheckSpec
from .strength.combined import amplified, combined_actions
from .strength.steps import by_method, where_given

# ASTM A992, which the probable moment takes any steel of 50 ksi to be.
A992_FY, A992_FU, A992_RY = 50.0, 65.0, 1.1
_CLAUSE = "AISC 358 5.8; AISC {} F2, H1"


def evaluate(c: Context) -> Outcome:
    is_cut = np.array([bool(beam.flange_cuts) for beam in c.beams])
    if not is_cut.any() or c.family is not Family.ROLLED:
        scope = texts((is_cut, "its flanges are cut, and only a rolled I section is checked at such a cut"))
        clause = _CLAUSE.format(c.basis.code)
        return Outcome(clause=clause, ratio=np.nan, required=is_cut, listed=is_cut, scope=scope, needs=GEOMETRY_ONLY)
    demand, t, together = c.demand, c.spans, combined_actions(c)
    centre, Sh, b, cut, flat = (
        padded([[getattr(each, name) for each in beam.flange_cuts] for beam in c.beams]).T[:, demand.beam]
        for name in FlangeCut._fields
    )
    x = np.clip(centre, 0.0, t.beam_length)
    here = (x >= t.start) & (x <= t.end)
    x, flat = np.where(here, x, t.start), np.nan_to_num(flat)
    M = np.array([_moments(c, x + side * flat / 2) for side in (-1, 1)]).max(axis=0)
    Z, A = t.Zx - 2 * cut * t.tf * (t.d - t.tf), t.A - 4 * cut * t.tf
    width = t.bf - 2 * cut
    Zy = t.Zy - t.tf * (t.bf**2 - width**2) / 2
    Mc_alone, Pc, Mcy = (c.available(t.Fy * each, phi=0.90, omega=1.67) for each in (Z, A, Zy))
    Pr = np.nan_to_num(np.fmax(demand.compression, demand.tension))
    weak = amplified(together.Mry / Mcy + together.warping, together.B1y)
    Mc = Mc_alone * (np.where(Pr / Pc >= 0.2, 9 / 8 * (1 - Pr / Pc), 1 - Pr / Pc / 2) - weak)
    Mr = amplified(M, together.B1) + 0.0 * M
    outcome = c.governing(
        np.where(here, Mr, 0.0),
        Mc,
        clause=_CLAUSE.format(c.basis.code),
        needs=("moment", "compression"),
        cause="the section is too small where its flanges are cut",
        values={"x": x, "b_cut": b, "c": cut, "Z_rbs": Z, "A_rbs": A, "Mc_alone": Mc_alone, "Pc": Pc, "Pr": Pr}
        | {"weak": weak, "Mc": Mc, "M": M, "B1": together.B1, "Mr": Mr}
        | _probable(c, centre, Sh, Z),
        required=here,
        scope=texts(
            (width < t.bf / 2 - 0.05, "more than half of the flange is cut away, which AISC 358 does not allow"),
            (width / (2 * t.tf) > 0.38 * np.sqrt(E / t.Fy), "the cut flange is not compact"),
        ),
    )
    return replace(outcome, listed=is_cut)


def _moments(c: Context, x: Floats) -> Floats:
    """Short of the first station, the shear runs the moment on."""
    curves, curve = c.demand.curves, np.broadcast_to(c.demand.curve, x.shape).ravel()
    at = x.ravel()
    beyond = np.abs(at - np.clip(at, curves.x[curves.first[curve]], curves.x[curves.last[curve]]))
    return (np.abs(curves.moment_at(curve, at)) + beyond * np.nan_to_num(curves.shear_at(curve, at))).reshape(x.shape)


def _probable(c: Context, centre: Floats, Sh: Floats, Z: Floats) -> dict[str, Floats]:
    """The figures of capacity design, as advice, for one span with a cut at each end."""
    t, curves, curve = c.spans, c.demand.curves, c.demand.curve
    first, last = (np.nan_to_num(pick.reduce(centre)) for pick in (np.fmin, np.fmax))
    Lh = last - first
    gravity = np.abs(curves.end_shear(curve, first, 1) - curves.end_shear(curve, last, -1)) / 2
    Mpr = np.minimum((t.Fy + A992_FU) / (2 * t.Fy), 1.2) * A992_RY * t.Fy * Z
    V = 2 * Mpr / Lh + gravity
    values = {"Fu": A992_FU, "Ry": A992_RY, "Mpr": Mpr, "Sh": Sh, "Lh": Lh, "V_gravity": gravity, "V_rbs": V}
    values |= {"Mf": Mpr + V * Sh, "Mpe": A992_RY * t.Fy * t.Zx}
    applies = (np.abs(t.Fy - A992_FY) < 0.5) & (Lh > t.L / 2) & (t.beam_length == t.L) & np.isfinite(gravity)
    return where_given(applies & (c.basis.method == "lrfd"), values)


_LEFT = "Moment that the other actions leave"
STEPS = (
    Step("x", "Station of the cut", INPUT, "span"),
    Step("b_cut", "Length of the cut", INPUT, "length"),
    Step("c", "Depth of the cut, from each edge", INPUT, "length"),
    Step("Z_rbs", "Plastic modulus at the cut", "{Zx} - 2 * {c} * {tf} * ({d} - {tf})", "modulus", "AISC 358 5.8"),
    Step("A_rbs", "Area at the cut", "{A} - 4 * {c} * {tf}", "area"),
    *by_method("Mc_alone", "Available moment", "0.90 * {Fy} * {Z_rbs}", "{Fy} * {Z_rbs} / 1.67", "moment", "Eq. F2-1"),
    *by_method("Pc", "Available axial force", "0.90 * {Fy} * {A_rbs}", "{Fy} * {A_rbs} / 1.67", "force"),
    Step("Pr", "Axial force", DIAGRAM, "force"),
    Step("weak", "Share taken by weak-axis bending of the cut section and by warping", OTHER_CHECK),
    Step("Mc", _LEFT, "{Mc_alone} * (9 / 8 * (1 - {Pr} / {Pc}) - {weak})", "moment", "Eq. H1-1a", "{Pr} / {Pc} >= 0.2"),
    Step("Mc", _LEFT, "{Mc_alone} * (1 - {Pr} / (2 * {Pc}) - {weak})", "moment", "Eq. H1-1b", "{Pr} / {Pc} < 0.2"),
    Step("M", "Moment at the cut", DIAGRAM, "moment"),
    Step("B1", "Amplifier", OTHER_CHECK, "number", "Appendix 8"),
    Step("Mr", "Required moment", "{B1} * {M}", "moment"),
    Step("Fu", "For advice, and not checked: tensile strength of A992", INPUT, "stress"),
    Step("Ry", "Expected over specified yield stress of A992", INPUT),
    Step(
        "Mpr",
        "Probable moment at the cut",
        "min(({Fy} + {Fu}) / (2 * {Fy}), 1.2) * {Ry} * {Fy} * {Z_rbs}",
        "moment",
        "AISC 358 5.8",
    ),
    Step("Sh", "From the cut to the end of the steel", INPUT, "length"),
    Step("Lh", "Between the cuts", INPUT, "length"),
    Step("V_gravity", "Shear from the load between the cuts, in this case", DIAGRAM, "force"),
    Step("V_rbs", "Shear at the cut, with both cuts yielding", "2 * {Mpr} / {Lh} + {V_gravity}", "force"),
    Step("Mf", "Probable moment at the column's face", "{Mpr} + {V_rbs} * {Sh}", "moment"),
    Step("Mpe", "Expected plastic moment, which AISC 358 holds that to", "{Ry} * {Fy} * {Zx}", "moment"),
)

CHECK = CheckSpec(
    name="reduced_section",
    sheet=Sheet("Reduced beam section", "moment", STEPS),
    covers=dict.fromkeys(Family, evaluate),
    helped_by=(),
    wet_label=None,
)
