"""What the relationship entities say of each element."""

from collections import defaultdict

from . import entities as ifc
from .step import StepFile

_MOST_PARENTS = 20
_ManyToOne = ifc.IfcRelDefinesByType | ifc.IfcRelAssociatesMaterial | ifc.IfcRelContainedInSpatialStructure


class Relations:
    def __init__(self, step: StepFile) -> None:
        self._step = step
        self.type_of = self._one(ifc.IfcRelDefinesByType)
        self.material_of = self._one(ifc.IfcRelAssociatesMaterial)
        self._container_of = self._one(ifc.IfcRelContainedInSpatialStructure)
        self.parent_of: dict[str, str] = {}
        self.parts_of: dict[str, list[str]] = defaultdict(list)
        for _, whole in step.each(ifc.IfcRelAggregates):
            self.parts_of[whole.RelatingObject] += whole.RelatedObjects
            self.parent_of.update(dict.fromkeys(whole.RelatedObjects, whole.RelatingObject))
        self.openings_of: dict[str, list[str]] = defaultdict(list)
        for _, void in step.each(ifc.IfcRelVoidsElement):
            self.openings_of[void.RelatingBuildingElement].append(void.RelatedOpeningElement)
        self._storeys = {reference: storey.Name for reference, storey in step.each(ifc.IfcBuildingStorey)}

    def _one(self, relationship: type[_ManyToOne]) -> dict[str, str]:
        found: dict[str, str] = {}
        for _, (related, relating) in self._step.each(relationship):
            if relating in self._step:
                found.update(dict.fromkeys(filter(None, related), relating))
        return found

    def ancestors(self, element: str) -> list[str]:
        """The assemblies that an element is in, from the innermost."""
        found: list[str] = []
        while (element := self.parent_of.get(element, "")) in self._step and len(found) < _MOST_PARENTS:
            found.append(element)
        return list(dict.fromkeys(found))

    def storey(self, element: str) -> str | None:
        """The storey that an element is filed under, through its assembly or its space if need be."""
        for _ in range(_MOST_PARENTS):
            element = self._container_of.get(element) or self.parent_of.get(element) or ""
            if not element or element in self._storeys:
                break
        return self._storeys.get(element)

    def missing(self) -> list[str]:
        """Elements that the model files under a storey or an assembly, and does not hold."""
        return [e for e in {**self._container_of, **self.parent_of} if e[:1] == "#" and e not in self._step]
