"""What the relationship entities say of each element."""

from collections import defaultdict

from .step import StepFile, items

_MOST_PARENTS = 20


class Relations:
    def __init__(self, step: StepFile) -> None:
        self._step = step
        self.type_of = self._one("IFCRELDEFINESBYTYPE")
        self.material_of = self._one("IFCRELASSOCIATESMATERIAL")
        self._container_of = self._one("IFCRELCONTAINEDINSPATIALSTRUCTURE")
        self.parent_of: dict[str, str] = {}
        self.parts_of: dict[str, list[str]] = defaultdict(list)
        for _, attributes in step.each("IFCRELAGGREGATES", count=6):
            self.parts_of[attributes[4]] += items(attributes[5])
            self.parent_of.update(dict.fromkeys(items(attributes[5]), attributes[4]))
        self.openings_of: dict[str, list[str]] = defaultdict(list)
        for _, attributes in step.each("IFCRELVOIDSELEMENT", count=6):
            self.openings_of[attributes[4]].append(attributes[5])
        self._storeys = {storey: step.text(a[2]) for storey, a in step.each("IFCBUILDINGSTOREY", count=10)}

    def _one(self, kind: str) -> dict[str, str]:
        found: dict[str, str] = {}
        for related, relating in self._step.links(kind):
            if relating in self._step:
                found.update(dict.fromkeys(related, relating))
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
