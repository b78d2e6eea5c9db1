"""The units that a model assigns, for reading its values and for writing results into it."""

import math
from typing import NamedTuple

from ...calc.errors import InputError
from ...calc.units import FOOT, KGF, KN, METRE, MM, MPA
from . import entities as ifc
from .faults import FAULTS, Unreadable
from .step import StepFile

MAX_NESTING = 10

_PREFIXES = {"": 1.0, "EXA": 1e18, "PETA": 1e15, "TERA": 1e12, "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2}
_PREFIXES |= {"DECA": 10.0, "DECI": 0.1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9, "PICO": 1e-12}
_PREFIXES |= {"FEMTO": 1e-15, "ATTO": 1e-18}
# The size of each SI unit and the power of its prefix. A mass is held as its weight.
_SI = {
    "METRE": (METRE, 1),
    "SQUARE_METRE": (METRE**2, 2),
    "CUBIC_METRE": (METRE**3, 3),
    "RADIAN": (1.0, 1),
    "NEWTON": (KN / 1000, 1),
    "PASCAL": (MPA / 1e6, 1),
    "GRAM": (KGF / 1000, 1),
}
_LENGTH_NAMES = {"millimetre": MM, "centimetre": 10 * MM, "metre": METRE, "inch": 1.0, "foot": FOOT}
_BY_NAME = _LENGTH_NAMES | {"feet": FOOT, "inches": 1.0, "meter": METRE, "millimeter": MM}
_USED = {"LENGTHUNIT": "length", "PLANEANGLEUNIT": "angle", "PRESSUREUNIT": "pressure", "MASSDENSITYUNIT": "density"}


class UnitSize(NamedTuple):
    """Each is NaN if it cannot be worked out."""

    size: float  # in kip, inch and radian
    in_si: float  # in metres, kilograms and seconds


class AssignedUnits:
    """Whatever the projects assign, sound or not."""

    def __init__(self, step: StepFile) -> None:
        self._step = step
        self._sizes: dict[str, UnitSize] = {}
        assignments = [project.UnitsInContext for _, project in step.each(ifc.IfcProject)]
        self.assignment = next((one for one in assignments if one in step), "")
        self.by_type: dict[str, list[str]] = {}
        for assignment in assignments:
            if step.kind(assignment) == "IFCUNITASSIGNMENT":
                for unit in filter(step.__contains__, step.get(assignment, ifc.IfcUnitAssignment).Units):
                    self.by_type.setdefault(step.get(unit, ifc.IfcNamedUnit).UnitType, []).append(unit)
        # By a type such as "PRESSUREUNIT". Of several, the first.
        self.sizes = {unit_type: self._measured(units[0]) for unit_type, units in self.by_type.items()}

    @property
    def in_si(self) -> dict[str, float]:
        """By type; 0 for one that cannot be read."""
        return {name: unit.in_si if 1e-50 < unit.in_si < 1e50 else 0.0 for name, unit in self.sizes.items()}

    def assigned(self, unit_type: str) -> float | None:
        """The size of the project's unit of a type."""
        return self.size(self.by_type[unit_type][0]) if unit_type in self.by_type else None

    def size(self, unit: str) -> float | None:
        size = self._measured(unit).size
        return size if 0 < size < math.inf else None

    def _measured(self, unit: str, depth: int = 0) -> UnitSize:
        if unit not in self._sizes:
            try:
                self._sizes[unit] = self._from_parts(unit, depth)
            except FAULTS:
                self._sizes[unit] = UnitSize(math.nan, math.nan)
        return self._sizes[unit]

    def _from_parts(self, unit: str, depth: int) -> UnitSize:
        step, kind = self._step, self._step.kind(unit)
        if depth > MAX_NESTING:
            raise Unreadable("a unit is defined by itself")
        if kind == "IFCSIUNIT":
            si = step.get(unit, ifc.IfcSIUnit)
            size, power = _SI.get(si.Name, (math.nan, 1))
            multiple = _PREFIXES[si.Prefix] ** power
            return UnitSize(size * multiple, multiple / 1000 if si.Name == "GRAM" else multiple)
        if kind == "IFCDERIVEDUNIT":
            factors = [step.get(one, ifc.IfcDerivedUnitElement) for one in step.get(unit, ifc.IfcDerivedUnit).Elements]
            parts = [(self._measured(factor.Unit, depth + 1), factor.Exponent) for factor in factors]
            return UnitSize(
                math.prod(math.pow(base.size, power) for base, power in parts),
                math.prod(math.pow(base.in_si, power) for base, power in parts),
            )
        conversion = step.get(step.get(unit, ifc.IfcConversionBasedUnit).ConversionFactor, ifc.IfcMeasureWithUnit)
        (value,), base = conversion.ValueComponent, self._measured(conversion.UnitComponent, depth + 1)
        return UnitSize(float(value.text) * base.size, float(value.text) * base.in_si)


class FileUnits(AssignedUnits):
    """Those of a model that can be measured: it has a length unit, and no units that conflict."""

    def __init__(self, step: StepFile) -> None:
        super().__init__(step)
        for unit_type, units in self.by_type.items():
            for unit in units if unit_type in _USED else ():
                self._refuse_conflict(_USED[unit_type], units[0], unit)
        length = self.assigned("LENGTHUNIT")
        if length is None:
            raise InputError(
                f"{step.name}: the model assigns no length unit that can be read; "
                "set the project's units and export it again"
            )
        known = [(name, size) for name, size in _LENGTH_NAMES.items() if math.isclose(size, length, rel_tol=1e-7)]
        self.length_name, self.length = known[0] if known else (f"{length / METRE:g} m", length)
        self.metric = self.length_name not in ("inch", "foot")
        self.angle = self.assigned("PLANEANGLEUNIT") or 1.0

    def _refuse_conflict(self, quantity: str, first: str, unit: str) -> None:
        size, other = self.size(unit), self.size(first)
        named = size and _BY_NAME.get(self._name(unit))
        if size and other and not math.isclose(size, other, rel_tol=1e-3):
            conflict = f"it assigns two {quantity} units, {self._name(first)} ({first}) and {self._name(unit)} ({unit})"
        elif size and named and not math.isclose(size, named, rel_tol=1e-3):
            conflict = f"its {quantity} unit {unit} is named {self._name(unit)} and is defined as {size / METRE:g} m"
        else:
            return
        raise InputError(f"{self._step.name}: {conflict}; set the project's units and export it again")

    def _name(self, unit: str) -> str:
        if self._step.kind(unit) == "IFCSIUNIT":
            si = self._step.get(unit, ifc.IfcSIUnit)
            return (si.Prefix + si.Name).lower()
        return (self._step.get(unit, ifc.IfcNamedUnit).Name or "a derived unit").lower()
