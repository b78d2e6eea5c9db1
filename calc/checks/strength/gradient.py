"""The moment gradient factor Cb of each unbraced length, with the moments that give it."""

import numpy as np

from ...arrays import Columns, Floats
from ...sheet import DIAGRAM, Step
from ...steel import flexure
from ..engine.demand import SegmentDemand


class Gradient(Columns):
    """The columns are named as in `GRADIENT_STEPS`, and are NaN where they do not bear on Cb."""

    M_peak: Floats
    M_max: Floats
    M_A: Floats
    M_B: Floats
    M_C: Floats
    Cb_diagram: Floats
    M_o: Floats
    M_1: Floats
    Cb_held: Floats
    Cb: Floats

    def values(self) -> dict[str, Floats]:
        return {name: getattr(self, name) for name in Gradient.names}


def moment_gradient(segments: SegmentDemand, own: Floats) -> Gradient:
    """For the peak of one sign. Eq. F1-1 speaks of the larger peak, so it is scaled down for the smaller."""
    columns = {name: np.full(len(own), np.nan) for name in Gradient.names}
    rows = np.flatnonzero(segments.gradient & (own > 0) & (segments.Lb > 0))
    largest = np.maximum(segments.sagging[rows], segments.hogging[rows])
    MA, MB, MC = segments.moments(rows, (0.25, 0.5, 0.75))
    Cb = flexure.moment_gradient_factor(largest, MA, MB, MC) * own[rows] / largest
    found = {"M_peak": own[rows], "M_max": largest, "M_A": MA, "M_B": MB, "M_C": MC, "Cb_diagram": Cb}
    for name, values in found.items():
        columns[name][rows] = values
    return Gradient(**columns | {"Cb": np.fmax(1.0, columns["Cb_diagram"])})


def with_top_flange_held(gradient: Gradient, s: SegmentDemand) -> Gradient:
    """Hogging's Cb, raised to the Commentary's where the top flange is held and the diagram is of a kind it covers."""
    rows = np.flatnonzero(s.gradient & s.t.held & (s.hogging > 0))
    first, middle, last = s.moments(rows, (0.0, 0.5, 1.0))
    Mo, M1, peak = np.minimum(first, last), np.maximum(first, last), s.hogging[rows]
    # Each equation is for its own reference moment, which must be the peak.
    gravity = (middle >= (Mo + M1) / 2 - 1e-6 * peak) & (-Mo >= 0.99 * peak)
    uplift = (Mo >= -1e-6 * peak) & (middle < 0)
    Cb = np.select(
        [gravity, uplift],
        [
            flexure.restrained_gravity_factor(Mo, M1, middle) * -Mo / peak,
            flexure.restrained_uplift_factor(Mo, M1, middle) * -middle / peak,
        ],
        np.nan,
    )
    held = np.full((3, len(s.Lb)), np.nan)
    held[:, rows] = np.where(gravity | uplift, (Mo, M1, Cb), np.nan)
    return gradient.replace(M_o=held[0], M_1=held[1], Cb_held=held[2], Cb=np.fmax(gradient.Cb, held[2]))


_F1_1 = "min(3.0, 12.5 * {M_max} / (2.5 * {M_max} + 3 * abs({M_A}) + 4 * abs({M_B}) + 3 * abs({M_C})))"

GRADIENT_STEPS = (
    Step("M_peak", "Largest moment of this sign in the unbraced length", DIAGRAM, "moment"),
    Step("M_max", "Largest of either sign", DIAGRAM, "moment"),
    Step("M_A", "Moment at its quarter point", DIAGRAM, "moment"),
    Step("M_B", "Moment at its middle", DIAGRAM, "moment"),
    Step("M_C", "Moment at its three-quarter point", DIAGRAM, "moment"),
    Step("Cb_diagram", "Factor from the diagram", _F1_1, clause="Eq. F1-1", when="{M_peak} >= {M_max}"),
    Step(
        "Cb_diagram",
        "Factor from the diagram, scaled to the smaller peak",
        _F1_1 + " * {M_peak} / {M_max}",
        clause="Eq. F1-1",
        when="{M_peak} < {M_max}",
    ),
    Step("M_o", "End moment that hogs most", DIAGRAM, "moment"),
    Step("M_1", "The other end moment", DIAGRAM, "moment"),
    Step(
        "Cb_held",
        "Factor with the top flange held, under gravity load",
        "(3.0 - 2 * {M_1} / (3 * {M_o}) - 8 * {M_B} / (3 * ({M_o} + min({M_1}, 0)))) * abs({M_o}) / {M_peak}",
        clause="Commentary F1",
        when="{M_o} <= -0.99 * {M_peak}",
    ),
    Step(
        "Cb_held",
        "Factor with the top flange held, under uplift",
        "(2.0 - ({M_o} + 0.6 * {M_1}) / {M_B}) * abs({M_B}) / {M_peak}",
        clause="Commentary F1",
        when="{M_o} > -0.99 * {M_peak}",
    ),
    Step("Cb", "Moment gradient factor, with no credit for the diagram", "1.0", "number", "F1", "{Cb_diagram} is None"),
    Step(
        "Cb",
        "Moment gradient factor",
        "max(1.0, {Cb_diagram})",
        clause="F1",
        when="{Cb_diagram} is not None and {Cb_held} is None",
    ),
    Step(
        "Cb",
        "Moment gradient factor",
        "max(1.0, {Cb_diagram}, {Cb_held})",
        clause="F1",
        when="{Cb_diagram} is not None and {Cb_held} is not None",
    ),
)
