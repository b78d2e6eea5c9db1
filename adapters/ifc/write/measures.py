"""The IFC measure for each of the product's quantities, and the size of the unit that a model gives it."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from ....calc.units import KN, METRE
from .statements import Statements

_NEWTON = KN / 1000


class Measure(NamedTuple):
    keyword: str
    unit_type: str
    size: float  # of its unit, in kip and inch; NaN if the model's unit cannot be read


def _si(keyword: str, unit_type: str, newtons: int, metres: int) -> Measure:
    return Measure(keyword, unit_type, _NEWTON**newtons * METRE**metres)


SI_MEASURES: dict[str, Measure] = {
    **dict.fromkeys(("length", "span", "area_per_length"), _si("IFCLENGTHMEASURE", "LENGTHUNIT", 0, 1)),
    **dict.fromkeys(("moment", "local_moment"), _si("IFCTORQUEMEASURE", "TORQUEUNIT", 1, 1)),
    "force": _si("IFCFORCEMEASURE", "FORCEUNIT", 1, 0),
    "stress": _si("IFCPRESSUREMEASURE", "PRESSUREUNIT", 1, -2),
    "area": _si("IFCAREAMEASURE", "AREAUNIT", 0, 2),
    "inertia": _si("IFCMOMENTOFINERTIAMEASURE", "MOMENTOFINERTIAUNIT", 0, 4),
    "line_load": _si("IFCLINEARFORCEMEASURE", "LINEARFORCEUNIT", 1, -1),
    "area_load": _si("IFCPLANARFORCEMEASURE", "PLANARFORCEUNIT", 1, -2),
    "moment_per_length": _si("IFCLINEARMOMENTMEASURE", "LINEARMOMENTUNIT", 1, 0),
    "torsional_stiffness": _si(
        "IFCMODULUSOFROTATIONALSUBGRADEREACTIONMEASURE", "MODULUSOFROTATIONALSUBGRADEREACTIONUNIT", 1, 0
    ),
}

_REFERENCE = re.compile(rb"#(\d{1,18})")
_UNIT_ENTITY = re.compile(rb"IFC\w*UNIT\w*\([ -<>-~]*\)")
_FILE = "FILE_SCHEMA(('IFC4'));ENDSEC;DATA;{}ENDSEC;END-ISO-10303-21;"


def model_measures(statements: Statements, file_name: str, sizes: Mapping[str, float] | None) -> dict[str, Measure]:
    """By quantity. A kind of unit that the project does not assign is SI, as IFC has it.

    `sizes` are the model's `unit_sizes`, if it has been read, which spares loading the parser.
    """
    if sizes is None:
        from ..file_units import AssignedUnits
        from ..step import StepFile

        sizes = AssignedUnits(StepFile(file_name, _FILE.format(_units_alone(statements)))).in_si
    return {
        quantity: measure._replace(size=measure.size * (sizes.get(measure.unit_type, 1.0) or math.nan))
        for quantity, measure in SI_MEASURES.items()
    }


def _units_alone(statements: Statements) -> str:
    """The first project and its units, which spares going through a large model again."""
    projects = [statements.code(index) for index in statements.matching(rb"=IFCPROJECT\(")[:1]]
    found, waiting = {}, [int(number) for code in projects for number in _REFERENCE.findall(code)]
    while waiting:
        number = waiting.pop()
        if number not in found and _UNIT_ENTITY.fullmatch(code := statements.entity(number)):
            found[number] = b"#%d=%b" % (number, code)
            waiting += map(int, _REFERENCE.findall(code))
    return b"".join(code + b";" for code in (*projects, *found.values())).decode("latin-1")
