"""Axial force, weak-axis bending and torsion on a girder, channel or tube. Only slight ones are covered.

Each is held against a strength that is surely low, and added to the beam's worst ratio.
"""

import numpy as np

from ...arrays import Floats
from ...sheet import DIAGRAM, INPUT, OTHER_CHECK, Step
from ...steel import compression, torsion
from ...steel.common import E, G, available, in_series
from ..engine.context import Context
from ..engine.family import Family
from ..engine.outcome import Outcome, governing, texts
from ..engine.unknowns import Topic
from .combined import SLIGHT
from .other_bending import flanges_of, section_figure
from .steps import by_method, where_given

MOST_SHARE = 0.10
_NOT_COVERED = "{} is not checked on a channel, a tube, or an I with unequal flanges or a web that is not compact"
_NO_ROOM = "slight axial force, weak-axis bending or torsion, added to its other ratios, exceeds 1"


def _low_strengths(c: Context) -> dict[str, Floats]:
    """Nominal ones, over the whole span whatever braces it. The flanges' limits are the least of Table B4.1a."""
    t, f, closed = c.spans, flanges_of(c.beams, c.spans, sagging=True), c.family is Family.TUBE
    if closed:
        flange, limit, offset = t.bf / t.tf - 3, 1.40, 0.0 * t.d
    elif c.family is Family.CHANNEL:
        flange, limit, offset = t.bf / t.tf, 0.56, section_figure(c.beams, "eo")[t.beam] + t.bf / 2
    else:
        flange, limit, offset = np.maximum(f.bfc / f.tfc, f.bft / f.tft) / 2, 0.38, t.d / 2 * f.unequal
    root, Lc = np.sqrt(E / t.Fy), np.where(t.cantilever, 2, 1) * t.L
    Q = np.minimum(1.0, 1.40 * root / t.h_tw) * np.minimum(1.0, limit * root / flange) ** 2
    Fe = compression.flexural_buckling_stress(Lc, np.minimum(t.rx, t.ry))
    values = {"b_t_most": flange, "b_t_limit": np.full(len(Lc), limit), "Q_low": Q, "Lc_low": Lc, "Fe_flexural": Fe}
    if closed:
        Tn = Q * 1.2 * t.Fy * t.tw * (t.bf - t.tw) * (t.d - 2 * t.tw)
    else:
        twisting = (np.pi**2 * E * t.Cw / Lc**2 + G * t.J) / (t.Ix + t.Iy + t.A * offset**2)
        widest, thickest = np.maximum(f.bfc, f.bft), np.maximum.reduce([t.tw, f.tfc, f.tft])
        by_warping = 2 * t.Fy * t.Cw / (torsion.bending_length(t) * t.ho * widest)
        Fe, Tn = in_series(Fe, twisting), np.minimum(by_warping, torsion.st_venant_strength(t, t.Fy, thickest))
        values |= {"offset": offset, "Fe_torsional": twisting, "b_most": widest, "t_most": thickest}
    Pn = Q * compression.critical_stress(t.Fy, Fe) * t.A
    return values | {"Fe_low": Fe, "Pn_low": Pn, "Mny_low": Q * t.Fy * t.Sy, "Tn_low": Tn}


def with_slight_actions(c: Context, bending: Outcome, shear: Outcome) -> Outcome:
    demand, t, low, factor = c.demand, c.spans, _low_strengths(c), available(1.0, c.basis.method)
    forces = {"P_push": demand.compression, "P_pull": demand.tension}
    forces |= {"M_weak": demand.peak_of("weak_moment"), "T_twist": demand.peak_of("torsion")}
    forces = {name: np.nan_to_num(force) for name, force in forces.items()}
    axial = np.maximum(forces["P_push"] / low["Pn_low"], forces["P_pull"] / (t.Fy * t.A)) / factor
    weak, twist = forces["M_weak"] / low["Mny_low"] / factor, forces["T_twist"] / low["Tn_low"] / factor
    rows = governing(demand.beam, axial + weak + twist)
    values = {name: column[rows] for name, column in (forces | low).items()}
    axial, weak, twist = axial[rows], weak[rows], twist[rows]
    others = np.maximum(np.fmax(bending.ratio, bending.values.get("most_with_twist", np.nan)), shear.ratio)
    share, largest = axial + weak + twist, np.maximum.reduce([axial, weak, twist])
    required, slight = share > SLIGHT, share <= MOST_SHARE
    total = axial + (others + weak + twist) / (1 - axial)
    values |= {"axial_share": axial, "other_share": weak + twist, "worst_ratio": others}
    return Outcome(
        clause=f"AISC {c.basis.code} E3, E4, F6, H2, H3",
        ratio=np.where(slight & (total <= 1), total, np.nan),
        required=required,
        **demand.where(rows),
        values=where_given(required, values) | where_given(required & slight, {"with_slight": total}),
        topics=Topic.GRADE,
        needs=("compression", "moment"),
        scope=texts(
            (~slight & (axial == largest), _NOT_COVERED.format("axial force")),
            (~slight & (weak == largest), _NOT_COVERED.format("weak-axis bending")),
            (~slight, _NOT_COVERED.format("torsion")),
            (required & ~(total <= 1), _NO_ROOM),
        ),
        unneeded="no axial force",
    )


def _shares(key: str, label: str, nominal: str) -> tuple[Step, Step]:
    return by_method(key, label, f"{nominal} / 0.90", f"1.67 * {nominal}", "number")


_ELASTIC = "Low bound on the elastic buckling stress"

SLIGHT_ACTION_STEPS = (
    Step("P_push", "Compression", DIAGRAM, "force"),
    Step("P_pull", "Tension", DIAGRAM, "force"),
    Step("M_weak", "Weak-axis moment", DIAGRAM, "moment"),
    Step("T_twist", "Torsion", DIAGRAM, "moment"),
    Step("b_t_most", "Slenderness of the more slender flange", INPUT),
    Step("b_t_limit", "Coefficient of its limit", INPUT, clause="Table B4.1a"),
    Step(
        "Q_low",
        "Low bound on what local buckling leaves of the section",
        "min(1, 1.40 * sqrt({E} / {Fy}) / {h_tw}) * min(1, {b_t_limit} * sqrt({E} / {Fy}) / {b_t_most})**2",
    ),
    Step("Lc_low", "The whole span, or twice a cantilever", INPUT, "length"),
    Step("Fe_flexural", "Flexural buckling", "pi**2 * {E} / ({Lc_low} / min({rx}, {ry}))**2", "stress", "Eq. E3-4"),
    Step("offset", "The most that the shear centre lies from the centroid", INPUT, "length"),
    Step(
        "Fe_torsional",
        "Torsional buckling",
        "(pi**2 * {E} * {Cw} / {Lc_low}**2 + {G} * {J}) / ({Ix} + {Iy} + {A} * {offset}**2)",
        "stress",
        "E4",
    ),
    Step("Fe_low", _ELASTIC, "{Fe_flexural}", "stress", when="{offset} is None"),
    Step("Fe_low", _ELASTIC, "1 / (1 / {Fe_flexural} + 1 / {Fe_torsional})", "stress", when="{offset} is not None"),
    Step(
        "Pn_low",
        "Low bound on the axial strength",
        "{Q_low} * 0.658**({Fy} / {Fe_low}) * {Fy} * {A}",
        "force",
        "Eq. E3-2",
        "{Fy} / {Fe_low} <= 2.25",
    ),
    Step(
        "Pn_low",
        "Low bound on the axial strength",
        "{Q_low} * 0.877 * {Fe_low} * {A}",
        "force",
        "Eq. E3-3",
        "{Fy} / {Fe_low} > 2.25",
    ),
    Step("Mny_low", "Low bound on the weak-axis strength", "{Q_low} * {Fy} * {Sy}", "moment"),
    Step("b_most", "Width of the wider flange", INPUT, "length"),
    Step("t_most", "The thickest plate", INPUT, "length"),
    Step(
        "Tn_low",
        "Low bound on the torsional strength",
        "{Q_low} * 1.2 * {Fy} * {tw} * ({bf} - {tw}) * ({d} - 2 * {tw})",
        "moment",
        "H3.1",
        "{b_most} is None",
    ),
    Step(
        "Tn_low",
        "Low bound on the torsional strength, by warping and by St Venant shear",
        "min(2 * {Fy} * sqrt({Cw} * {G} * {J} / {E}) / ({ho} * {b_most}), 0.6 * {Fy} * {J} / {t_most})",
        "moment",
        "H3.3",
        "{b_most} is not None",
    ),
    *_shares("axial_share", "Axial term", "max({P_push} / {Pn_low}, {P_pull} / ({Fy} * {A}))"),
    *_shares("other_share", "Weak-axis and torsion terms", "({M_weak} / {Mny_low} + {T_twist} / {Tn_low})"),
    Step("worst_ratio", "Worst ratio in flexure or shear", OTHER_CHECK),
    Step(
        "with_slight",
        f"Together, where those terms come to {MOST_SHARE:g} or less",
        "{axial_share} + ({worst_ratio} + {other_share}) / (1 - {axial_share})",
        clause="H2",
    ),
)
