"""A member in the shorthand of framing plans: W16X26 [28] c=3/4"."""

from fractions import Fraction

from ....calc.results import MemberResult
from ....calc.units import MM, UnitSystem
from ..sketches.stated import figure, figures, has_studs
from ..wording import measure_text


def callout(member: MemberResult, units: UnitSystem) -> str:
    studs, camber = studs_text(member, units), camber_text(member, units)
    return " ".join(filter(None, (size_of(member, units), studs and f"[{studs}]", camber and f"c={camber}")))


def size_of(member: MemberResult, units: UnitSystem) -> str:
    thickness = figure(member, "thickness") if member.kind in ("panel", "strip") else None
    return f"{measure_text(thickness, 'length', units)} slab" if thickness else member.section or ""


def studs_text(member: MemberResult, units: UnitSystem) -> str:
    if not has_studs(member):
        return ""
    counts = ",".join(f"{count:g}" for count in figures(member, "studs"))
    return counts or f"@{_size(figure(member, 'stud_spacing') or 0.0, units)}"


def camber_text(member: MemberResult, units: UnitSystem) -> str:
    camber = figure(member, "camber")
    return _size(camber, units) if camber else ""


def _size(length: float, units: UnitSystem) -> str:
    """Millimetres bare, and inches in sixteenths where they come out so."""
    if units == "si":
        return f"{length / MM:.0f}"
    if abs(length * 16 - round(length * 16)) > 0.02:
        return f'{length:.2f}"'
    whole, part = divmod(Fraction(round(length * 16), 16), 1)
    return " ".join(str(each) for each in (whole, part) if each) + '"'
