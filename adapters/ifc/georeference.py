"""Where a model says that it stands on a map."""

import math
import re
from typing import NamedTuple

from ...calc.model import MapPlace
from ...calc.units import FOOT, METRE, MM
from . import entities as ifc
from .faults import FAULTS, MALFORMED, Unreadable, explained
from .geometry.transforms import IDENTITY, Matrix, inverse
from .products import Products
from .step import StepFile
from .values import joined_text

_FIELDS = ("eastings", "northings", "orthogonalheight", "xaxisabscissa", "xaxisordinate", "scale")
_DEFAULTS = (0.0, 0.0, 0.0, 1.0, 0.0, 1.0)
_UNITS = {"milli|^mm$": MM, "met|^m$": METRE, "survey|us": 1200 / 3937 * METRE, "f[oe]*t": FOOT, "^in": 1.0}
_GRID_FACTOR = 0.01  # a projection stretches the ground by less than this
_FARTHEST_ON_A_MAP = 1e8 * METRE


class _Conversion(NamedTuple):
    numbers: list[str]  # as _FIELDS, with "" for what is left out
    crs: str
    unit: float | None
    context: str


def read_map_place(products: Products) -> MapPlace | None:
    try:
        conversion = _from_entity(products) or _from_properties(products.step)
        return _place(products, conversion) if conversion else None
    except FAULTS as fault:
        return MapPlace(unreadable="it is malformed" if explained(fault) == MALFORMED else str(fault))


def _from_entity(products: Products) -> _Conversion | None:
    step = products.step
    kinds = ("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED", "IFCRIGIDOPERATION")
    found = {reference: step.get(reference, ifc.IfcMapConversion) for reference in step.of_kind(*kinds)}
    if not found:
        return None
    reference = min(found, key=lambda one: not _is_spatial(step, found[one].SourceCRS))
    stated = found[reference]
    values = [stated.Eastings, stated.Northings, stated.OrthogonalHeight]
    if step.kind(reference) == "IFCRIGIDOPERATION":
        shift = step.get(reference, ifc.IfcRigidOperation)
        values = [shift.FirstCoordinate, shift.SecondCoordinate, shift.Height]
    values += [stated.XAxisAbscissa, stated.XAxisOrdinate, stated.Scale]
    if any("ANGLE" in part.measure for value in values for part in value):
        raise Unreadable("it is in latitude and longitude")
    numbers = [joined_text(value) for value in values]
    if step.kind(reference) == "IFCMAPCONVERSIONSCALED":
        numbers[5] = str(stated.FactorX * float(numbers[5] or 1.0))
    crs = step.get(stated.TargetCRS, ifc.IfcProjectedCRS)
    return _Conversion(numbers, crs.Name or "", products.units.size(crs.MapUnit), stated.SourceCRS)


def _is_spatial(step: StepFile, source: str) -> bool:
    if step.required_kind(source) != "IFCGEOMETRICREPRESENTATIONCONTEXT":
        return False
    return joined_text(step.get(source, ifc.IfcGeometricRepresentationContext).CoordinateSpaceDimension) == "3"


def _from_properties(step: StepFile) -> _Conversion | None:
    """IFC2X3 has no entity for it, and carries the same values in property sets of the project or the site."""
    holders, said = set(step.of_kind("IFCPROJECT", "IFCSITE", "IFCBUILDING")), {}
    for _, link in step.each(ifc.IfcRelDefinesByProperties):
        for definition in () if holders.isdisjoint(link.RelatedObjects) else link.RelatingPropertyDefinition:
            if step.kind(definition) == "IFCPROPERTYSET":
                found = step.get(definition, ifc.IfcPropertySet)
                if (found.Name or "").lower() in ("epset_mapconversion", "epset_projectedcrs"):
                    for one in (step.get(listed, ifc.IfcPropertySingleValue) for listed in found.HasProperties):
                        said[(one.Name or "").lower()] = joined_text(one.NominalValue)
    if "eastings" not in said:
        return None
    unit = next((size for name, size in _UNITS.items() if re.search(name, said.get("mapunit", "").lower())), None)
    return _Conversion([said.get(field, "") for field in _FIELDS], said.get("name", ""), unit, "")


def _place(products: Products, conversion: _Conversion) -> MapPlace:
    numbers = [float(text or default) for text, default in zip(conversion.numbers, _DEFAULTS, strict=True)]
    if not all(map(math.isfinite, numbers)):
        raise ValueError("not a number")
    east, north, height, abscissa, ordinate, scale = numbers
    if not conversion.numbers[3] and abs(ordinate) == 1:
        abscissa = 0.0
    unit, stretch = _unit_and_stretch(products.units.length, conversion.unit, scale)
    if math.hypot(east, north) * unit > _FARTHEST_ON_A_MAP:
        unit = products.units.length  # some exporters name the map's unit, and write the project's
    # The conversion is that of the context's own axes, which need not be at the origin.
    back = inverse(_world_axes(products, conversion.context))
    turn, (x, y, z) = math.atan2(ordinate, abscissa), back[9:]
    cos, sin = stretch * math.cos(turn), stretch * math.sin(turn)
    origin = east * unit + cos * x - sin * y, north * unit + sin * x + cos * y, height * unit + z
    return MapPlace(crs=conversion.crs, origin=origin, turn=turn + math.atan2(back[1], back[0]), stretch=stretch)


def _unit_and_stretch(length: float, stated: float | None, scale: float) -> tuple[float, float]:
    """Scale holds the change of unit and the projection's own factor. Exporters also leave it at 1, or invert it."""
    for unit in [stated] if stated else [length, METRE, FOOT, MM, 1.0]:
        if abs(scale * unit / length - 1) < _GRID_FACTOR:
            return unit, scale * unit / length
    for unit in [stated] if stated else [METRE, FOOT, MM]:
        if abs(scale - 1) < _GRID_FACTOR or abs(scale * length / unit - 1) < _GRID_FACTOR:
            return unit, scale if abs(scale - 1) < _GRID_FACTOR else scale * length / unit
    raise Unreadable(f"its Scale of {scale:g} does not turn the project's length unit into the map's")


def _world_axes(products: Products, context: str) -> Matrix:
    if products.step.kind(context) != "IFCGEOMETRICREPRESENTATIONCONTEXT":
        return IDENTITY
    return products.bodies.placements.axes(
        products.step.get(context, ifc.IfcGeometricRepresentationContext).WorldCoordinateSystem
    )
