"""Reinforcing bars, and the range of concrete and steel that the checks cover."""

import math
from bisect import bisect_right
from typing import NamedTuple

from ..units import MM, PCF

# What stands in for a strength that is not given: the least that the code allows, and the most in ordinary use.
WEAKEST_FC, STRONGEST_FC = 2.5, 10.0
WEAKEST_FY, STRONGEST_FY = 40.0, 80.0
LEAST_STRUCTURAL_FC = 2.46  # Table 19.2.1.1, whose metric edition gives 17 MPa
LIGHTEST_CONCRETE = 90 * PCF
HEAVIEST_CONCRETE = 170 * PCF


class Rebar(NamedTuple):
    name: str
    diameter: float
    area: float
    step: float = 0.5  # that its spacing is rounded down to


BARS = (
    Rebar("#3", 0.375, 0.11),
    Rebar("#4", 0.5, 0.20),
    Rebar("#5", 0.625, 0.31),
    Rebar("#6", 0.75, 0.44),
    Rebar("#7", 0.875, 0.60),
    Rebar("#8", 1.0, 0.79),
    Rebar("#9", 1.128, 1.00),
    Rebar("#10", 1.27, 1.27),
    Rebar("#11", 1.41, 1.56),
)
# The metric bar nearest to each of those, by the diameter of that one.
METRIC_BARS = {
    bar.diameter: Rebar(f"{size} mm", size * MM, math.pi * (size * MM) ** 2 / 4, 10 * MM)
    for bar, size in zip(BARS, (10, 12, 16, 20, 22, 25, 28, 32, 36), strict=True)
}


def usual_bar(h: float) -> Rebar:
    """Judgement: the top bar that a designer would use in a slab of this thickness, for its depth in shear."""
    return BARS[1 + bisect_right((7.5, 9.5, 12.5, 16.0), h)]
