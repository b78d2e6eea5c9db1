"""An IFC file as lines of STEP text: numbering, units, placements and property sets."""

import math
from collections.abc import Iterable, Mapping
from typing import Literal

from ..adapters.ifc.write.literals import global_id, step_real, step_string
from ..calc.base import Point2, Point3
from ..calc.units import FOOT, KN, METRE, MM

Schema = Literal["IFC4", "IFC2X3"]
LengthUnit = Literal["foot", "inch", "metre", "centimetre", "millimetre"]
PropertySets = Mapping[str, Mapping[str, str | bool | int | float]]

UNIT_SIZE: dict[LengthUnit, float] = {
    "foot": FOOT,
    "inch": 1.0,
    "metre": METRE,
    "centimetre": 10 * MM,
    "millimetre": MM,
}
SI_PREFIX = {"metre": "$", "centimetre": ".CENTI.", "millimetre": ".MILLI."}
VIEW = {"IFC4": "DesignTransferView_V1.0", "IFC2X3": "CoordinationView_V2.0"}


def listed(references: Iterable[str]) -> str:
    return f"({','.join(references)})"


class StepWriter:
    """Takes lengths in inches and writes them in the file's unit. Entities are known by their reference, "#12"."""

    def __init__(self, name: str, schema: Schema, unit: LengthUnit, bare: bool = False) -> None:
        self.name = name
        self.schema: Schema = schema
        self.unit: LengthUnit = unit
        self.lines: list[str] = []
        self._shared: dict[str, str] = {}
        self.bare = bare
        self._history = "$" if bare else self._owner_history()

    def _owner_history(self) -> str:
        organization = self.add("IFCORGANIZATION($,'Sample models',$,$,$)")
        person = self.add("IFCPERSON($,'Sample',$,$,$,$,$,$)")
        user = self.add(f"IFCPERSONANDORGANIZATION({person},{organization},$)")
        application = self.add(f"IFCAPPLICATION({organization},'1','Sample model builder','sample_models')")
        return self.add(f"IFCOWNERHISTORY({user},{application},$,.NOCHANGE.,$,$,$,0)")

    def add(self, entity: str) -> str:
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={entity};")
        return reference

    def shared(self, entity: str) -> str:
        """The same reference for the same text."""
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def rooted(self, keyword: str, attributes: str, seed: str | None = None) -> str:
        """An entity with a GlobalId. `attributes` start at Name. With a seed, the id outlives changes elsewhere."""
        identifier = global_id(f"{self.name} {keyword} {seed or len(self.lines)}")
        return self.add(f"{keyword}('{identifier}',{self._history},{attributes})")

    def since_ifc4(self, attributes: str) -> str:
        """Trailing attributes that IFC2X3 lacks."""
        return f",{attributes}" if self.schema == "IFC4" else ""

    def length(self, inches: float) -> str:
        return step_real(round(inches, 9) / UNIT_SIZE[self.unit])

    def point(self, point: Point2 | Point3) -> str:
        return self.shared(f"IFCCARTESIANPOINT({listed(map(self.length, point))})")

    def direction(self, vector: Point3) -> str:
        return self.shared(f"IFCDIRECTION({listed(step_real(round(part, 12)) for part in vector)})")

    def axes(self, origin: Point3 = (0.0, 0.0, 0.0), z: Point3 = (0.0, 0.0, 1.0), x: Point3 = (1.0, 0.0, 0.0)) -> str:
        return self.shared(f"IFCAXIS2PLACEMENT3D({self.point(origin)},{self.direction(z)},{self.direction(x)})")

    def plane_axes(self) -> str:
        return self.shared(f"IFCAXIS2PLACEMENT2D({self.point((0.0, 0.0))},$)")

    def placement(self, parent: str, axes: str) -> str:
        return self.add(f"IFCLOCALPLACEMENT({parent},{axes})")

    def polyline(self, points: Iterable[Point2 | Point3]) -> str:
        return self.add(f"IFCPOLYLINE({listed(map(self.point, points))})")

    def property_sets(self, element: str, sets: PropertySets) -> None:
        if self.bare:
            sets = {"Structural": {name: value for values in sets.values() for name, value in values.items()}}
        for name, values in sets.items():
            if values:
                properties = listed(self._property(*item) for item in values.items())
                definition = self.rooted("IFCPROPERTYSET", f"{step_string(name)},$,{properties}")
                self.rooted("IFCRELDEFINESBYPROPERTIES", f"$,$,({element}),{definition}")

    def _property(self, name: str, value: str | bool | int | float) -> str:
        """A float is a length."""
        if isinstance(value, str):
            typed = f"IFCTEXT({step_string(value)})"
        elif isinstance(value, bool):
            typed = f"IFCBOOLEAN({'.T.' if value else '.F.'})"
        else:
            typed = f"IFCINTEGER({value})" if isinstance(value, int) else f"IFCLENGTHMEASURE({self.length(value)})"
        return self.shared(f"IFCPROPERTYSINGLEVALUE({step_string(name)},$,{typed},$)")

    def unit_assignment(self) -> str:
        """Kip goes with feet and inches, and kilonewton with the metric lengths."""
        if self.unit in SI_PREFIX:
            length = self.add(f"IFCSIUNIT(*,.LENGTHUNIT.,{SI_PREFIX[self.unit]},.METRE.)")
            force = self.add("IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.)")
        else:
            length = self._converted("LENGTHUNIT", self.unit.upper(), UNIT_SIZE[self.unit] / METRE)
            force = self._converted("FORCEUNIT", "KIP", 1000 / KN)
        parts = listed(self.add(f"IFCDERIVEDUNITELEMENT({unit},1)") for unit in (force, length))
        torque = self.add(f"IFCDERIVEDUNIT({parts},.TORQUEUNIT.,$)")
        angle = self.add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)")
        return self.add(f"IFCUNITASSIGNMENT({listed((length, force, torque, angle))})")

    def _converted(self, kind: Literal["LENGTHUNIT", "FORCEUNIT"], name: str, size: float) -> str:
        si_name, exponents = ("METRE", "1,0,0") if kind == "LENGTHUNIT" else ("NEWTON", "1,1,-2")
        si_unit = self.add(f"IFCSIUNIT(*,.{kind}.,$,.{si_name}.)")
        factor = self.add(f"IFCMEASUREWITHUNIT(IFCRATIOMEASURE({step_real(size)}),{si_unit})")
        dimensions = self.add(f"IFCDIMENSIONALEXPONENTS({exponents},0,0,0,0)")
        return self.add(f"IFCCONVERSIONBASEDUNIT({dimensions},.{kind}.,'{name}',{factor})")

    def to_bytes(self) -> bytes:
        head = [
            "ISO-10303-21;",
            "HEADER;",
            f"FILE_DESCRIPTION(('ViewDefinition [{VIEW[self.schema]}]'),'2;1');",
            f"FILE_NAME({step_string(self.name)},'2000-01-01T00:00:00',(''),(''),'','Sample model builder','');",
            f"FILE_SCHEMA(('{self.schema}'));",
            "ENDSEC;",
            "DATA;",
        ]
        return "\n".join([*head, *self.lines, "ENDSEC;", "END-ISO-10303-21;", ""]).encode("ascii")


def plan_direction(angle: float) -> Point3:
    return math.cos(angle), math.sin(angle), 0.0
