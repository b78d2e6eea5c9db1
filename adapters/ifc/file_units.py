"""The units that a model assigns, as sizes in kip, inch and radian."""

import math

from ...calc.errors import InputError
from ...calc.units import FOOT, KGF, KN, METRE, MM, MPA
from .faults import FAULTS
from .step import StepFile, Unreadable, items, untyped

MAX_NESTING = 10

_PREFIXES = {"$": 1.0, ".GIGA.": 1e9, ".MEGA.": 1e6, ".KILO.": 1e3, ".HECTO.": 1e2, ".DECA.": 10.0}
_PREFIXES |= {".DECI.": 0.1, ".CENTI.": 1e-2, ".MILLI.": 1e-3, ".MICRO.": 1e-6, ".NANO.": 1e-9}
# The size of each SI unit and the power of its prefix. A mass is held as its weight.
_SI = {
    ".METRE.": (METRE, 1),
    ".SQUARE_METRE.": (METRE**2, 2),
    ".CUBIC_METRE.": (METRE**3, 3),
    ".RADIAN.": (1.0, 1),
    ".NEWTON.": (KN / 1000, 1),
    ".PASCAL.": (MPA / 1e6, 1),
    ".GRAM.": (KGF / 1000, 1),
}
_LENGTH_NAMES = {"millimetre": MM, "centimetre": 10 * MM, "metre": METRE, "inch": 1.0, "foot": FOOT}
_BY_NAME = _LENGTH_NAMES | {"feet": FOOT, "inches": 1.0, "meter": METRE, "millimeter": MM}
_USED = {".LENGTHUNIT.": "length", ".PLANEANGLEUNIT.": "angle", ".PRESSUREUNIT.": "pressure"}
_USED |= {".MASSDENSITYUNIT.": "density"}


class FileUnits:
    def __init__(self, step: StepFile) -> None:
        self._step = step
        self.assignment = next((a[8] for _, a in step.each("IFCPROJECT", count=9) if a[8] in step), "$")
        self._assigned = self._assigned_units()
        length = self.assigned(".LENGTHUNIT.")
        if length is None:
            raise InputError(
                f"{step.name}: the model assigns no length unit that can be read; "
                "set the project's units and export it again"
            )
        known = [(name, size) for name, size in _LENGTH_NAMES.items() if math.isclose(size, length, rel_tol=1e-7)]
        self.length_name, self.length = known[0] if known else (f"{length / METRE:g} m", length)
        self.metric = self.length_name not in ("inch", "foot")
        self.angle = self.assigned(".PLANEANGLEUNIT.") or 1.0

    def _assigned_units(self) -> dict[str, str]:
        step, assigned = self._step, {}
        assignments = [a[8] for _, a in step.each("IFCPROJECT", count=9) if step.kind(a[8]) == "IFCUNITASSIGNMENT"]
        for unit in (unit for one in assignments for token in step.attributes(one) for unit in items(token)):
            if unit in step and len(attributes := step.attributes(unit)) > 1:
                first = assigned.setdefault(attributes[1], unit)
                if attributes[1] in _USED:
                    self._refuse_conflict(_USED[attributes[1]], first, unit)
        return assigned

    def _refuse_conflict(self, quantity: str, first: str, unit: str) -> None:
        size, other = self.size(unit), self.size(first)
        named = _BY_NAME.get(self._name(unit))
        if size and other and not math.isclose(size, other, rel_tol=1e-3):
            conflict = f"it assigns two {quantity} units, {self._name(first)} ({first}) and {self._name(unit)} ({unit})"
        elif size and named and not math.isclose(size, named, rel_tol=1e-3):
            conflict = f"its {quantity} unit {unit} is named {self._name(unit)} and is defined as {size / METRE:g} m"
        else:
            return
        raise InputError(f"{self._step.name}: {conflict}; set the project's units and export it again")

    def _name(self, unit: str) -> str:
        kind, attributes = self._step.entity(unit)
        if kind == "IFCSIUNIT":
            return "".join(attributes[2:4]).replace(".", "").replace("$", "").lower()
        return (self._step.text((*attributes, "$")[2]) or "a derived unit").lower()

    def assigned(self, unit_type: str) -> float | None:
        """The size of the project's unit of a type such as ".PRESSUREUNIT."."""
        return self.size(self._assigned.get(unit_type, "$"))

    def size(self, unit: str) -> float | None:
        try:
            size = self._size(unit, 0)
        except FAULTS:
            return None
        return size if 0 < size < math.inf else None

    def _size(self, unit: str, depth: int) -> float:
        kind, attributes = self._step.entity(unit)
        if depth > MAX_NESTING:
            raise Unreadable("a unit is defined by itself")
        if kind == "IFCSIUNIT":
            size, power = _SI[attributes[3]]
            return size * _PREFIXES[attributes[2]] ** power
        if kind == "IFCDERIVEDUNIT":
            factors = [self._step.attributes(element) for element in items(attributes[0])]
            return math.prod(self._size(base, depth + 1) ** int(power) for base, power in factors)
        factor, base = self._step.attributes(attributes[3])
        return float(untyped(factor)[1]) * self._size(base, depth + 1)
