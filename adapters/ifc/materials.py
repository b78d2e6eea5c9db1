"""An element's materials, as layers."""

from typing import NamedTuple

from ...calc.model import Material
from . import entities as ifc
from .faults import Unreadable
from .grades import family
from .properties import Properties, PropertyValues
from .relations import Relations
from .step import StepFile
from .values import joined_text

_MAX_DEPTH = 5
_SETS = {
    view.__name__.upper(): view
    for view in (ifc.IfcMaterialList, ifc.IfcMaterialLayerSet, ifc.IfcMaterialProfileSet, ifc.IfcMaterialConstituentSet)
}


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
        self._read: dict[str, Makeup] = {"": NO_MAKEUP}

    def of_element(self, element: str) -> Makeup:
        """The occurrence's materials, or else its type's. Equal makeups are usually the same object."""
        material_of = self._relations.material_of
        return self._makeup(material_of.get(element) or material_of.get(self._relations.type_of.get(element, ""), ""))

    def _makeup(self, reference: str, depth: int = 0) -> Makeup:
        if depth > _MAX_DEPTH:
            raise Unreadable("its material is defined by itself")
        if reference not in self._read:
            self._read[reference] = self._built(reference, depth + 1)
        return self._read[reference]

    def _built(self, reference: str, depth: int) -> Makeup:
        step, kind = self._step, self._step.required_kind(reference)
        if kind == "IFCMATERIAL":
            material = step.get(reference, ifc.IfcMaterial)
            name = material.Name or ""
            found = family(material.Category or "") if family(name) == "unknown" else family(name)
            return Makeup((Layer(name, found, self._properties.of_material(reference)),))
        if kind == "IFCMATERIALLAYERSETUSAGE":
            layered = step.get(reference, ifc.IfcMaterialLayerSetUsage)
            return self._makeup(layered.ForLayerSet, depth)._replace(upwards=layered.DirectionSense == "POSITIVE")
        if kind.startswith("IFCMATERIALPROFILESETUSAGE"):
            usage = step.get(reference, ifc.IfcMaterialProfileSetUsage)
            point = int(stated) if (stated := joined_text(usage.CardinalPoint)).isdecimal() else None
            return self._makeup(usage.ForProfileSet, depth)._replace(cardinal_point=point)
        if kind in _SETS:
            (listed,) = step.get(reference, _SETS[kind])
            return Makeup(tuple(layer for part in listed for layer in self._makeup(part, depth).layers))
        if kind.startswith("IFCMATERIALLAYER"):
            layer = step.get(reference, ifc.IfcMaterialLayer)
            part = self._part(layer.Material, layer.Name or "", depth)
            return Makeup((part._replace(thickness=layer.LayerThickness * self._scale),))
        if kind == "IFCMATERIALCONSTITUENT":
            constituent = step.get(reference, ifc.IfcMaterialConstituent)
            part = self._part(constituent.Material, constituent.Name or "", depth)
            return Makeup((part._replace(share=constituent.Fraction),))
        profiled = step.get(reference, ifc.IfcMaterialProfile)
        part = self._part(profiled.Material, profiled.Name or "", depth)
        return Makeup((part._replace(profile=profiled.Profile if profiled.Profile in step else None),))

    def _part(self, material: str, label: str, depth: int) -> Layer:
        layers = self._makeup(material, depth).layers
        return layers[0]._replace(label=label) if layers else Layer(label, family(label), {}, label)
