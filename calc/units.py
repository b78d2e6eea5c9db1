"""Everything is held in kip, inch and radian. These convert into that system, and out of it for people."""

import math
from typing import Literal

FOOT = 12.0
MM = 1 / 25.4
METRE = 1000 * MM
POUND = 1e-3
KN = 1 / 4.4482216152605
PSI = 1e-3
MPA = 1e-3 * KN / MM**2
PSF = POUND / FOOT**2
KPA = KN / METRE**2
PCF = POUND / FOOT**3
KGF = 9.80665e-3 * KN

UnitSystem = Literal["us", "si"]

# For each quantity and system: the label, and the size of that unit in kip and inch.
DISPLAY: dict[str, dict[UnitSystem, tuple[str, float]]] = {
    "number": {"us": ("", 1.0), "si": ("", 1.0)},
    "percent": {"us": ("%", 1.0), "si": ("%", 1.0)},
    "length": {"us": ("in", 1.0), "si": ("mm", MM)},
    "span": {"us": ("ft", FOOT), "si": ("m", METRE)},
    "area": {"us": ("in²", 1.0), "si": ("mm²", MM**2)},
    "floor_area": {"us": ("ft²", FOOT**2), "si": ("m²", METRE**2)},
    "modulus": {"us": ("in³", 1.0), "si": ("mm³", MM**3)},
    "inertia": {"us": ("in⁴", 1.0), "si": ("mm⁴", MM**4)},
    "warping": {"us": ("in⁶", 1.0), "si": ("mm⁶", MM**6)},
    "force": {"us": ("kip", 1.0), "si": ("kN", KN)},
    "weight": {"us": ("lb", POUND), "si": ("kg", KGF)},
    "weight_per_length": {"us": ("lb/ft", POUND / FOOT), "si": ("kg/m", KGF / METRE)},
    "stress": {"us": ("ksi", 1.0), "si": ("MPa", MPA)},
    "moment": {"us": ("kip-ft", FOOT), "si": ("kN-m", KN * METRE)},
    "local_moment": {"us": ("kip-in", 1.0), "si": ("kN-m", KN * METRE)},
    "line_load": {"us": ("kip/ft", 1 / FOOT), "si": ("kN/m", KN / METRE)},
    "area_load": {"us": ("psf", PSF), "si": ("kPa", KPA)},
    "density": {"us": ("pcf", PCF), "si": ("kg/m³", KGF / METRE**3)},
    "moment_per_length": {"us": ("kip-in/in", 1.0), "si": ("kN-m/m", KN)},
    "torsional_stiffness": {"us": ("kip-in/rad/in", 1.0), "si": ("kN-m/rad/m", KN)},
    "inertia_per_length": {"us": ("in⁴/ft", 1 / FOOT), "si": ("mm⁴/m", MM**4 / METRE)},
    "area_per_length": {"us": ("in²/ft", 1 / FOOT), "si": ("mm²/m", MM**2 / METRE)},
    "angle": {"us": ("deg", math.pi / 180), "si": ("deg", math.pi / 180)},
    "frequency": {"us": ("Hz", 1.0), "si": ("Hz", 1.0)},
    "acceleration": {"us": ("%g", 0.01), "si": ("%g", 0.01)},
    "twist": {"us": ("rad", 1.0), "si": ("rad", 1.0)},
}

# The numbers in an equation are of one consistent system, kip and inch or newton and millimetre, so that a calculator
# needs no factors. These are the quantities whose display unit is not already of it.
_NEWTON = KN / 1000
_FORCE: dict[UnitSystem, tuple[str, float]] = {"us": ("kip", 1.0), "si": ("N", _NEWTON)}
_MOMENT: dict[UnitSystem, tuple[str, float]] = {"us": ("kip-in", 1.0), "si": ("N-mm", _NEWTON * MM)}
_LINE_LOAD: dict[UnitSystem, tuple[str, float]] = {"us": ("kip/in", 1.0), "si": ("N/mm", _NEWTON / MM)}
CONSISTENT: dict[str, dict[UnitSystem, tuple[str, float]]] = {
    **DISPLAY,
    "span": DISPLAY["length"],
    "force": _FORCE,
    "weight": _FORCE,
    "weight_per_length": _LINE_LOAD,
    "moment": _MOMENT,
    "local_moment": _MOMENT,
    "line_load": _LINE_LOAD,
    "area_load": DISPLAY["stress"],
    "density": {"us": ("kip/in³", 1.0), "si": ("N/mm³", _NEWTON / MM**3)},
    "moment_per_length": {"us": ("kip-in/in", 1.0), "si": ("N-mm/mm", _NEWTON)},
    "torsional_stiffness": {"us": ("kip-in/rad/in", 1.0), "si": ("N-mm/rad/mm", _NEWTON)},
    "inertia_per_length": {"us": ("in⁴/in", 1.0), "si": ("mm⁴/mm", MM**3)},
    "area_per_length": {"us": ("in²/in", 1.0), "si": ("mm²/mm", MM)},
    "angle": DISPLAY["twist"],
    "acceleration": DISPLAY["number"],
}


def both(value: float, quantity: str) -> str:
    """A value for a stored message, which must read the same whatever --units says: "24 ft (7.315 m)"."""
    (us_label, us_size), (si_label, si_size) = DISPLAY[quantity]["us"], DISPLAY[quantity]["si"]
    return f"{_rounded(value / us_size)} {us_label} ({_rounded(value / si_size)} {si_label})"


def _rounded(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
