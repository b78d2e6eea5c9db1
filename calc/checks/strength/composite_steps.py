"""The working of a solid-web beam's composite strength, by the plastic distribution of AISC 360 I3.2a."""

import numpy as np

from ...arrays import Floats, plain
from ...sheet import DIAGRAM, INPUT, Step
from ..engine.spans import SpanRows
from .sagging import SaggingRows
from .steps import where_given


def composite_values(t: SpanRows, s: SaggingRows) -> dict[str, Floats]:
    """For `COMPOSITE_STEPS`."""
    is_bounded = ~np.isclose(t.full_action, np.minimum(t.crushing, t.Fy * t.A), rtol=1e-9)
    bounds = {"Fy_bound": t.Fy_to_develop, "fc_bound": t.fc_to_develop, "b_bound": t.b_to_develop}
    return {
        "station": s.station,
        "n_studs": s.sum_Qn / t.Qn,
        "sum_Qn": s.sum_Qn,
        "C_slab": t.crushing,
        "T_steel": t.Fy * t.A,
        "C": s.C,
        **where_given(is_bounded, bounds),
        "C_full": t.full_action,
        "composite_share": s.composite_share,
        "a": s.a,
        **_neutral_axis(t, s),
    }


def _neutral_axis(t: SpanRows, s: SaggingRows) -> dict[str, Floats]:
    # Near full action this is a small difference of large forces, so it is taken from them as they are stored.
    T, C = (np.array(plain(force), dtype=float) for force in (t.Fy * t.A, s.C))
    compressed, flange, flat = (T - C) / (2 * t.Fy), t.bf * t.tf, t.d / 2 - t.k
    z = s.C / (2 * t.Fy * t.tw)
    past_flange = compressed > flange
    fillet = {
        "A_toe": t.A / 2 - t.tw * flat,
        "M_toe": t.Fy * (t.Zx - t.tw * flat**2),
        "M_flange": t.Fy * flange * (t.d - t.tf),
    }
    Mn = s.Mn_composite
    in_flange = t.Fy * compressed * (t.d - compressed / t.bf)
    return {
        "A_c": np.where(compressed > 0, compressed, np.nan),
        "y_pna": np.where((compressed > 0) & ~past_flange, compressed / t.bf, np.nan),
        "z_pna": np.where(past_flange & (z <= flat), z, np.nan),
        **where_given(past_flange & (z > flat), fillet),
        "M_steel": np.where(past_flange, Mn - s.C * (t.d / 2 + t.slab_depth - s.a / 2), in_flange),
        "Mn_composite": Mn,
    }


_COMMENTARY = "Commentary I3.2a"
_FULL = "Force at full composite action"
_STEEL = "The steel's moment about its centroid, with the plastic neutral axis in"
_PAST_FLANGE = "{A_c} > {bf} * {tf}"
_BOUND = ", with what is not stated at its other bound"

# These follow SLAB_STEPS and Mp.
COMPOSITE_STEPS = (
    Step("station", "Governing station", DIAGRAM, "span", "I8.2c"),
    Step("n_studs", "Studs between there and zero moment, each counted as its share of Qn", DIAGRAM, clause="I8.2c"),
    Step("sum_Qn", "Their strength", "{n_studs} * {Qn}", "force", "Eq. I3-1c"),
    Step("C_slab", "Crushing of the slab", "0.85 * {fc} * {b_eff} * {tc}", "force", "Eq. I3-1a", "{fc} <= 10 * ksi"),
    Step("C_slab", "Crushing of the slab", "0.85 * (10 * ksi) * {b_eff} * {tc}", "force", "I1.3", "{fc} > 10 * ksi"),
    Step("T_steel", "Yielding of the steel", "{Fy} * {A}", "force", "Eq. I3-1b"),
    Step("C", "Force in the slab", "min({sum_Qn}, {C_slab}, {T_steel})", "force", "I3.2d"),
    Step("Fy_bound", "Yield stress" + _BOUND, INPUT, "stress"),
    Step("fc_bound", "Concrete strength" + _BOUND, INPUT, "stress"),
    Step("b_bound", "Effective width" + _BOUND, INPUT, "length"),
    Step("C_full", _FULL, "min({C_slab}, {T_steel})", "force", when="{Fy_bound} is None"),
    Step(
        "C_full",
        _FULL,
        "min(0.85 * min({fc_bound}, 10 * ksi) * {b_bound} * {tc}, {Fy_bound} * {A})",
        "force",
        when="{Fy_bound} is not None",
    ),
    Step("composite_share", "Share of full composite action", "min(1, {sum_Qn} / {C_full})"),
    Step("a", "Depth of the stress block", "{tc} * {C} / {C_slab}", "length", _COMMENTARY),
    Step("A_c", "Area of the steel in compression", "({T_steel} - {C}) / (2 * {Fy})", "area", _COMMENTARY),
    Step("y_pna", "Neutral axis, below the top of the steel", "{A_c} / {bf}", "length", when="{A_c} <= {bf} * {tf}"),
    Step("z_pna", "Neutral axis, above mid-depth", "{C} / (2 * {Fy} * {tw})", "length", when=_PAST_FLANGE),
    Step("A_toe", "Area above the fillet's toe", "{A} / 2 - {tw} * ({d} / 2 - {k})", "area"),
    Step("M_toe", "The steel's moment with the axis at the toe", "{Mp} - {Fy} * {tw} * ({d} / 2 - {k})**2", "moment"),
    Step("M_flange", "And with the axis under the flange", "{Fy} * {bf} * {tf} * ({d} - {tf})", "moment"),
    Step("M_steel", f"{_STEEL} the slab", "0", "moment", _COMMENTARY, "{C} >= {T_steel}"),
    Step(
        "M_steel",
        f"{_STEEL} the flange",
        "{Fy} * {A_c} * ({d} - {y_pna})",
        "moment",
        _COMMENTARY,
        "{y_pna} is not None",
    ),
    Step(
        "M_steel",
        f"{_STEEL} the fillets",
        "{M_flange} + ({M_toe} - {M_flange}) * ({A_c} - {bf} * {tf}) / ({A_toe} - {bf} * {tf})",
        "moment",
        _COMMENTARY,
        "{bf} * {tf} < {A_c} < {A_toe}",
    ),
    Step(
        "M_steel",
        f"{_STEEL} the web",
        "{Mp} - {Fy} * {tw} * {z_pna}**2",
        "moment",
        _COMMENTARY,
        "{z_pna} <= {d} / 2 - {k}",
    ),
    Step(
        "Mn_composite",
        "Composite strength",
        "{C} * ({d} / 2 + {slab_depth} - {a} / 2) + {M_steel}",
        "moment",
        "I3.2a(a)",
    ),
)
