"""The working of the bare steel's strength in bending: AISC 360 F2 and F3."""

import numpy as np

from ...arrays import Floats
from ...sheet import INPUT, Step
from ...steel import flexure
from ...steel.common import flange_kc
from ..engine.spans import SpanRows
from .steps import BUILT_UP, where_given


def section_values(t: SpanRows) -> dict[str, Floats]:
    """For `SECTION_STEPS`."""
    slenderness, (compact, slender) = t.bf / (2 * t.tf), flexure.flange_limits(t, t.Fy)
    flange = {
        "built_up": np.where(t.welded, 1.0, np.nan),
        "kc": np.where(t.welded | (slenderness > slender), flange_kc(t), np.nan),
        "lambda_f": slenderness,
        "lambda_pf": compact,
        "lambda_rf": slender,
    }
    return {
        "Mp": t.Fy * t.Zx,
        **where_given(slenderness > compact, flange),
        "Mn_section": flexure.braced_moment(t, t.Fy),
    }


def limit_values(t: SpanRows) -> dict[str, Floats]:
    """For `LIMIT_STEPS`."""
    return {
        "Lp": flexure.plastic_length(t, t.Fy),
        "j": t.J / (t.Sx * t.ho),
        "Lr": flexure.elastic_length(t, 0.7 * t.Fy),
    }


def buckling_values(t: SpanRows, Lb: Floats, Cb: Floats) -> dict[str, Floats]:
    """For `BUCKLING_STEPS`."""
    buckling = Cb * flexure.buckling_moment(t, t.Fy, Lb)
    return {
        "Fcr_ltb": np.where(Lb > flexure.elastic_length(t, 0.7 * t.Fy), buckling / t.Sx, np.nan),
        "Mn_ltb": np.where(Lb > flexure.plastic_length(t, t.Fy), buckling, np.nan),
        "Mn_steel": np.minimum(flexure.braced_moment(t, t.Fy), buckling),
    }


def bare_values(t: SpanRows, Lb: Floats, gradient: dict[str, Floats]) -> dict[str, Floats]:
    """For `STEEL_STEPS`. `gradient` is a Gradient's values."""
    return section_values(t) | {"Lb": Lb} | limit_values(t) | gradient | buckling_values(t, Lb, gradient["Cb"])


_B4 = "Table B4.1b"
_NONCOMPACT = "Limit for a noncompact flange"
_LTB = "Lateral-torsional buckling"

SECTION_STEPS = (
    Step("Mp", "Plastic moment", "{Fy} * {Zx}", "moment", "Eq. F2-1"),
    BUILT_UP,
    Step("kc", "Flange buckling coefficient", "min(max(4 / sqrt({h_tw}), 0.35), 0.76)", clause=_B4),
    Step("lambda_f", "Flange slenderness", "{bf} / (2 * {tf})", clause=_B4),
    Step("lambda_pf", "Limit for a compact flange", "0.38 * sqrt({E} / {Fy})", clause=_B4),
    Step("lambda_rf", _NONCOMPACT, "1.0 * sqrt({E} / {Fy})", clause=_B4, when="{built_up} is None"),
    Step("lambda_rf", _NONCOMPACT, "0.95 * sqrt({kc} * {E} / (0.7 * {Fy}))", clause=_B4, when="{built_up} is not None"),
    Step(
        "Mn_section",
        "Strength when fully braced: the flange is compact",
        "{Mp}",
        "moment",
        "F2.1",
        "{bf} / (2 * {tf}) <= 0.38 * sqrt({E} / {Fy})",
    ),
    Step(
        "Mn_section",
        "Strength when fully braced: the flange is noncompact",
        "{Mp} - ({Mp} - 0.7 * {Fy} * {Sx}) * ({lambda_f} - {lambda_pf}) / ({lambda_rf} - {lambda_pf})",
        "moment",
        "Eq. F3-1",
        "{lambda_pf} < {lambda_f} <= {lambda_rf}",
    ),
    Step(
        "Mn_section",
        "Strength when fully braced: the flange is slender",
        "0.9 * {E} * {kc} * {Sx} / {lambda_f}**2",
        "moment",
        "Eq. F3-2",
        "{lambda_f} > {lambda_rf}",
    ),
)

LIMIT_STEPS = (
    Step("Lp", "Limit for yielding", "1.76 * {ry} * sqrt({E} / {Fy})", "length", "Eq. F2-5"),
    Step("j", "Torsion term, with c = 1", "{J} / ({Sx} * {ho})", clause="F2.2"),
    Step(
        "Lr",
        "Limit for inelastic buckling, with 1.95 and 6.76 unrounded",
        "1.9490907 * {rts} * {E} / (0.7 * {Fy}) * sqrt({j} + sqrt({j}**2 + 6.749495 * (0.7 * {Fy} / {E})**2))",
        "length",
        "Eq. F2-6",
    ),
)

# These follow Lb, Cb, SECTION_STEPS and LIMIT_STEPS.
BUCKLING_STEPS = (
    Step(
        "Fcr_ltb",
        "Elastic buckling stress",
        "{Cb} * pi**2 * {E} / ({Lb} / {rts})**2 * sqrt(1 + 0.078 * {j} * ({Lb} / {rts})**2)",
        "stress",
        "Eq. F2-4",
        "{Lb} > {Lr}",
    ),
    Step(
        "Mn_ltb",
        _LTB,
        "{Cb} * ({Mp} - ({Mp} - 0.7 * {Fy} * {Sx}) * ({Lb} - {Lp}) / ({Lr} - {Lp}))",
        "moment",
        "Eq. F2-2",
        "{Lp} < {Lb} <= {Lr}",
    ),
    Step("Mn_ltb", _LTB, "{Fcr_ltb} * {Sx}", "moment", "Eq. F2-3", "{Fcr_ltb} is not None"),
    Step("Mn_steel", "Strength of the bare steel", "{Mn_section}", "moment", "F2.2(a)", "{Lb} <= {Lp}"),
    Step("Mn_steel", "Strength of the bare steel", "min({Mn_section}, {Mn_ltb})", "moment", "F2", "{Lb} > {Lp}"),
)

UNBRACED_LENGTH = Step("Lb", "Unbraced length of the flange in compression; doubled at a free tip", INPUT, "length")
