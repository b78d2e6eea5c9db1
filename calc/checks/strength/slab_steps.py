"""The working of a slab's effective width and of one stud's strength: AISC 360 I3.1a and I8.2a."""

import numpy as np

from ...arrays import Floats
from ...sheet import INPUT, Step
from ...steel import composite
from ...steel.connection import STUD_FU
from ..engine.spans import SpanRows, slab_sides
from .steps import where_given
from .stud_limits import LARGEST_STUD_IN_DECK


def slab_values(t: SpanRows, hopeful: bool) -> dict[str, Floats]:
    """For `SLAB_STEPS`; NaN where there is no composite action."""
    values = {"L_span": t.L}
    for side, (spacing, overhang) in zip(("left", "right"), slab_sides(t, hopeful), strict=True):
        values[f"s_{side}"] = np.where(spacing > 0, spacing, np.nan)
        values[f"edge_{side}"] = np.where(spacing > 0, np.nan, overhang)
        values[f"b_{side}"] = composite.effective_half_width(t.L, spacing, overhang)
    values |= {"b_eff": t.b_eff, "slab_depth": t.slab_depth, "hr": t.hr, "tc": t.tc, "fc": t.fc, "wc": t.density}
    return where_given(t.composite, values | where_given(np.isfinite(t.Qn), _stud_values(t)))


def _stud_values(t: SpanRows) -> dict[str, Floats]:
    in_deck = t.kind != "solid"
    diameter = np.where(in_deck, np.minimum(t.stud_diameter, LARGEST_STUD_IN_DECK), t.stud_diameter)
    fc = np.minimum(t.fc, np.where(t.lightweight == 1, 10.0, 6.0))
    return {
        "d_sa": diameter,
        "Asa": np.pi / 4 * diameter**2,
        "Fu_stud": np.full(len(fc), STUD_FU),
        "fc_limit": np.where(fc < t.fc, fc, np.nan),
        "Ec_stud": composite.concrete_modulus(fc, t.density),
        "studs_in_rib": t.studs_in_rib,
        "wr": np.where(in_deck & np.isnan(t.studs_in_rib), t.wr, np.nan),
        "wr_hr": np.where(in_deck & np.isnan(t.studs_in_rib), t.wr / t.hr, np.nan),
        "Rg": t.Rg,
        "Rp": t.Rp,
        "Qn": t.Qn,
    }


def _side_steps(side: str) -> tuple[Step, ...]:
    key, label, spacing, edge = f"b_{side}", f"Effective width on the {side}", f"{{s_{side}}}", f"{{edge_{side}}}"
    return (
        Step(f"s_{side}", f"To the next beam on the {side}", INPUT, "length"),
        Step(f"edge_{side}", f"To the slab's edge on the {side}; 0 if not known", INPUT, "length"),
        Step(key, label, f"min({{L_span}} / 8, {spacing} / 2)", "length", "I3.1a", f"{spacing} is not None"),
        Step(key, label, f"min({{L_span}} / 8, {edge})", "length", "I3.1a", f"{edge} is not None"),
    )


def _concrete_steps(fc: str, when: str) -> tuple[Step, Step]:
    modulus = f"({{wc}} / pcf)**1.5 * sqrt({fc} / ksi) * ksi"
    strength = f"min(0.5 * {{Asa}} * sqrt({fc} * {{Ec_stud}}), {{Rg}} * {{Rp}} * {{Asa}} * {{Fu_stud}})"
    return (
        Step("Ec_stud", "Modulus of the concrete", modulus, "stress", "I8.2a", when),
        Step("Qn", "Strength of one stud", strength, "force", "Eq. I8-1", when),
    )


_ACROSS, _ALONG = "Group factor, with the ribs across the beam", "Group factor, with the ribs along the beam"

SLAB_STEPS = (
    Step("L_span", "Span", INPUT, "length"),
    *_side_steps("left"),
    *_side_steps("right"),
    Step("b_eff", "Effective width", "{b_left} + {b_right}", "length", "I3.1a"),
    Step("slab_depth", "Depth of the slab", INPUT, "length"),
    Step("hr", "Depth of the ribs", INPUT, "length"),
    Step("tc", "Concrete above the ribs", "{slab_depth} - {hr}", "length", "I3.2c"),
    Step("fc", "Concrete strength", INPUT, "stress"),
    Step("wc", "Concrete density", INPUT, "density"),
    Step("d_sa", "Stud diameter, up to the largest allowed in deck", INPUT, "length", "I8.1"),
    Step("Asa", "Area of a stud", "pi * {d_sa}**2 / 4", "area", "I8.2a"),
    Step("Fu_stud", "Tensile strength of a stud", INPUT, "stress"),
    Step("studs_in_rib", "Studs in a rib", INPUT),
    Step("wr", "Mean width of a rib", INPUT, "length"),
    Step("wr_hr", "Its width over its depth", "{wr} / {hr}"),
    Step("Rg", _ACROSS, "1.0", clause="I8.2a", when="{studs_in_rib} == 1"),
    Step("Rg", _ACROSS, "0.85", clause="I8.2a", when="{studs_in_rib} == 2"),
    Step("Rg", _ACROSS, "0.7", clause="I8.2a", when="{studs_in_rib} >= 3"),
    Step("Rg", _ALONG, "1.0", clause="I8.2a", when="{wr_hr} >= 1.5"),
    Step("Rg", _ALONG, "0.85", clause="I8.2a", when="{wr_hr} < 1.5"),
    Step(
        "Rg",
        "Group factor in a solid slab, or in a rib of unknown width",
        INPUT,
        clause="I8.2a",
        when="{studs_in_rib} is None and {wr_hr} is None",
    ),
    Step("Rp", "Position factor: 0.6 in a rib's weak position, else 0.75", INPUT, clause="I8.2a"),
    Step("fc_limit", "The most strength that counts in concrete of this density", INPUT, "stress", "I1.3"),
    *_concrete_steps("{fc}", "{fc_limit} is None"),
    *_concrete_steps("{fc_limit}", "{fc_limit} is not None"),
)
