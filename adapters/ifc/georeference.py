"""Where a model says that it stands on a map."""

import math
import re
from typing import NamedTuple

from ...calc.model import MapPlace
from ...calc.units import FOOT, METRE, MM
from .faults import FAULTS
from .geometry.transforms import IDENTITY, Matrix, inverse
from .products import Products
from .step import StepFile, Unreadable, items, untyped

_FIELDS = ("eastings", "northings", "orthogonalheight", "xaxisabscissa", "xaxisordinate", "scale")
_DEFAULTS = (0.0, 0.0, 0.0, 1.0, 0.0, 1.0)
_UNITS = {"milli|^mm$": MM, "met|^m$": METRE, "survey|us": 1200 / 3937 * METRE, "f[oe]*t": FOOT, "^in": 1.0}
_GRID_FACTOR = 0.01  # a projection stretches the ground by less than this
_FARTHEST_ON_A_MAP = 1e8 * METRE


class _Conversion(NamedTuple):
    numbers: list[str]  # as _FIELDS, with "$" for what is left out
    crs: str
    unit: float | None
    context: str


def read_map_place(products: Products) -> MapPlace | None:
    try:
        conversion = _from_entity(products) or _from_properties(products.step)
        return _place(products, conversion) if conversion else None
    except FAULTS as fault:
        return MapPlace(unreadable=str(fault) if isinstance(fault, Unreadable) else "it is malformed")


def _from_entity(products: Products) -> _Conversion | None:
    step = products.step
    found = [step.entity(r) for r in step.of_kind("IFCMAPCONVERSION", "IFCMAPCONVERSIONSCALED", "IFCRIGIDOPERATION")]
    if not found:
        return None
    kind, attributes = min(found, key=lambda entity: step.attributes(entity[1][0])[2] != "3")
    source, target, *numbers = attributes
    if any("ANGLE" in token for token in numbers):
        raise Unreadable("it is in latitude and longitude")
    numbers = [*(untyped(token)[1] for token in numbers), "$", "$", "$"][:6]
    if kind == "IFCMAPCONVERSIONSCALED":
        numbers[5] = str(float(attributes[8]) * (1.0 if numbers[5] == "$" else float(numbers[5])))
    crs = step.attributes(target)
    return _Conversion(numbers, step.text(crs[0]) or "", products.units.size(crs[-1]), source)


def _from_properties(step: StepFile) -> _Conversion | None:
    """IFC2X3 has no entity for it, and carries the same values in property sets of the project or the site."""
    holders, said = set(step.of_kind("IFCPROJECT", "IFCSITE", "IFCBUILDING")), {}
    for elements, definition in step.links("IFCRELDEFINESBYPROPERTIES"):
        if not holders.isdisjoint(elements) and step.kind(definition) == "IFCPROPERTYSET":
            _, _, name, _, listed = step.attributes(definition)
            if (step.text(name) or "").lower() in ("epset_mapconversion", "epset_projectedcrs"):
                for key, _, value, *_ in map(step.attributes, items(listed)):
                    token = untyped(value)[1]
                    said[step.word(key)] = (step.text(token) or "$") if token[:1] == "'" else token
    if "eastings" not in said:
        return None
    unit = next((size for name, size in _UNITS.items() if re.search(name, said.get("mapunit", "").lower())), None)
    return _Conversion([said.get(field, "$") for field in _FIELDS], said.get("name", ""), unit, "$")


def _place(products: Products, conversion: _Conversion) -> MapPlace:
    numbers = [
        default if text == "$" else float(text) for text, default in zip(conversion.numbers, _DEFAULTS, strict=True)
    ]
    if not all(map(math.isfinite, numbers)):
        raise ValueError("not a number")
    east, north, height, abscissa, ordinate, scale = numbers
    if conversion.numbers[3] == "$" and abs(ordinate) == 1:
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
    return products.bodies.placements.axes(products.step.attributes(context)[4])
