"""An element's materials, as layers."""

from typing import NamedTuple

from ...calc.model import Material
from .grades import family
from .properties import Properties, PropertyValues
from .relations import Relations
from .step import StepFile, Unreadable, items

_MAX_DEPTH = 5


class Layer(NamedTuple):
    """One material. Only a layer set gives a thickness, and only some constituent sets give a share."""

    name: str
    family: Material
    values: PropertyValues
    label: str = ""  # the layer's or constituent's own name
    thickness: float | None = None
    share: float | None = None
    profile: str | None = None  # the profile definition that goes with it


class Makeup(NamedTuple):
    layers: tuple[Layer, ...] = ()
    upwards: bool = False  # the layers are said to be listed from the bottom
    cardinal_point: int | None = None


NO_MAKEUP = Makeup()


class Materials:
    def __init__(self, step: StepFile, relations: Relations, properties: Properties, length_unit: float) -> None:
        self._step, self._relations, self._properties, self._scale = step, relations, properties, length_unit
        self._read: dict[str, Makeup] = {"$": NO_MAKEUP}

    def of_element(self, element: str) -> Makeup:
        """The occurrence's materials, or else its type's. Equal makeups are usually the same object."""
        material_of = self._relations.material_of
        return self._makeup(material_of.get(element) or material_of.get(self._relations.type_of.get(element, ""), "$"))

    def _makeup(self, reference: str, depth: int = 0) -> Makeup:
        if depth > _MAX_DEPTH:
            raise Unreadable("its material is defined by itself")
        if reference not in self._read:
            self._read[reference] = self._built(reference, depth + 1)
        return self._read[reference]

    def _built(self, reference: str, depth: int) -> Makeup:
        kind, attributes = self._step.entity(reference)
        texts = [self._step.text(token) or "" for token in (*attributes, "$", "$", "$")]
        if kind == "IFCMATERIAL":
            named = family(texts[0])
            found = family(texts[2]) if named == "unknown" else named
            return Makeup((Layer(texts[0], found, self._properties.of_material(reference)),))
        if kind == "IFCMATERIALLAYERSETUSAGE":
            return self._makeup(attributes[0], depth)._replace(upwards=attributes[2] == ".POSITIVE.")
        if kind.startswith("IFCMATERIALPROFILESETUSAGE"):
            point = int(attributes[1]) if attributes[1].isdecimal() else None
            return self._makeup(attributes[0], depth)._replace(cardinal_point=point)
        if kind.endswith(("SET", "LIST")):
            listed = items(attributes[0 if kind in ("IFCMATERIALLAYERSET", "IFCMATERIALLIST") else 2])
            return Makeup(tuple(layer for part in listed for layer in self._makeup(part, depth).layers))
        if kind.startswith("IFCMATERIALLAYER"):
            thickness = float(attributes[1]) * self._scale
            return Makeup((self._part(attributes[0], texts[3], depth)._replace(thickness=thickness),))
        part = self._part(attributes[2], texts[0], depth)
        if kind == "IFCMATERIALCONSTITUENT":
            return Makeup((part._replace(share=None if attributes[3] == "$" else float(attributes[3])),))
        return Makeup((part._replace(profile=attributes[3] if attributes[3] in self._step else None),))

    def _part(self, material: str, label: str, depth: int) -> Layer:
        layers = self._makeup(material, depth).layers
        return layers[0]._replace(label=label) if layers else Layer(label, family(label), {}, label)
