"""The properties that bear on a check, under whichever names their authors gave them."""

import re
import unicodedata
from collections import defaultdict
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from . import entities as ifc
from .faults import FAULTS
from .relations import Relations
from .step import StepFile
from .values import joined_text

OUR_SET = "deckbrace_results"

# Names are compared in lower case with letters and digits only. Within a key, the earlier name is the better.
_NAMES = {
    "fy": "fy yieldstress yieldstrength minimumyieldstress minyieldstress steelyieldstress steelfy",
    "fc": "fc fck fpc compressivestrength concretecompression concretestrength concretecompressivestrength concretefc",
    "density": "density massdensity unitweight concretedensity concreteunitweight",
    "lightweight": "lightweight thermallytreated",
    "grade": "grade steelgrade materialgrade strengthclass concretegrade structuralmaterial material materialname",
    "section": "profile sectionnamekey section sectionname sectionsize profilename size",
    "reference": "reference",
    "mark": "mark assemblymark assemblycastunitmark assemblypos assemblyposition piecemark membermark mainpartmark "
    "partmark partpos partposition singlepartmark",
    "studs": "studs numberofstuds noofstuds nostuds numstuds nstuds nrofstuds ofstuds studcount studscount "
    "studnumber studno studquantity studqty qtystuds totalstuds shearstuds numberofshearstuds noofshearstuds "
    "shearstudcount shearstudquantity studlayout shearstudlayout studsegments studdistribution studpattern "
    "compositestuds shearconnectors numberofshearconnectors",
    "stud_spacing": "studspacing studsspacing shearstudspacing studpitch studcentres studcenters",
    "studs_per_rib": "studsperrib studperrib studsperflute studsperrow studrows",
    "stud_diameter": "studdiameter studdia studdiam shearstuddiameter studsize",
    "stud_height": "studheight studlength shearstudheight shearstudlength",
    "stud_position": "studposition",
    "camber": "camber cambersize cambering precamber beamcamber camberatmidspan",
    "analysis_id": "analysisid analyticalid analysislabel analysismember analysismemberid etabsid etabslabel "
    "etabsuniquename etabsname sap2000id sapid staadid staadmember robotid ramid",
    "gauge": "deckgauge deckgage gauge gage",
    "rib_depth": "ribdepth ribheight deckdepth deckheight",
    "rib_width": "ribwidth",
    "rib_pitch": "ribpitch ribspacing",
    "deck": "deckprofile decktype deck",
    "bearing": "loadbearing",
    "structural": "structural isstructural tragwerk structure structurel estructura estructural strutturale estrutural",
    "status": "status elementstatus renovationstatus constructionstatus phasestatus phasingstatus umbaustatus",
    "phase": "phase phasename constructionphase",
    "created": "phasecreated createdphase phaseerstellt phasedecreation phasecreee fasedecreacion fasedicreazione",
    "demolished": "phasedemolished demolishedphase demolished demolish isdemolished tobedemolished demolitionphase",
    "temporary": "temporary istemporary temporaryworks",
    "fastener": "boltstandard boltname standard",
}
_KEYS = {name: (key, rank) for key, names in _NAMES.items() for rank, name in enumerate(names.split())}
# Revit's "Phase Demolished" as its other languages have it, in lower case with no accents or spaces. From memory.
_PHASE_DEMOLISHED = re.compile(
    r"(?:phase|fase|faza|faze)(?:de|di|da)?(?:demol|derrib|abgebr|abbruch|gesloopt|wyburz|rozbior)[a-z]{0,8}"
    r"|abbruchphase|sloopfase|стадиясноса|拆除的?[阶階]段|解体フェーズ|철거단계"
)
_YES_OR_NO = {".t.": True, "true": True, "yes": True, "1": True, ".f.": False, "false": False, "no": False, "0": False}
_UNIT_IN_NAME = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]\s*$")
_PROPERTIES = (ifc.IfcPropertySingleValue, ifc.IfcPropertyListValue, ifc.IfcPropertyEnumeratedValue)
_MATERIAL_ATTRIBUTES = (
    (ifc.IfcMechanicalSteelMaterialProperties, "fy", "IFCPRESSUREMEASURE"),
    (ifc.IfcMechanicalConcreteMaterialProperties, "fc", "IFCPRESSUREMEASURE"),
    (ifc.IfcGeneralMaterialProperties, "density", "IFCMASSDENSITYMEASURE"),
)


class Value(NamedTuple):
    rank: int
    text: str  # a number as written, ".T." or ".F.", or free text
    measure: str = ""  # such as IFCLENGTHMEASURE
    unit: str = ""  # the property's own unit entity
    unit_name: str = ""  # from a name such as "Fy (ksi)"


PropertyValues = dict[str, tuple[Value, ...]]  # by key, the best named first
NONE: PropertyValues = {}


@lru_cache(maxsize=4096)
def _key(name: str) -> tuple[str, int, str] | None:
    unit = _UNIT_IN_NAME.search(name[-30:])
    unaccented = re.sub(
        r"[\u0300-\u036f]", "", unicodedata.normalize("NFD", name.removesuffix(unit[0] if unit else ""))
    )
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFC", unaccented)).lower()
    bare = "phasedemolished" if _PHASE_DEMOLISHED.fullmatch(letters) else re.sub(r"[^a-z0-9]", "", letters)
    found = _KEYS.get(bare) or _KEYS.get(re.sub(r"^(userdefined|uda|tekla|ram)", "", bare))
    return found and (*found, unit[1] if unit else "")


def first_text(values: PropertyValues, key: str) -> str | None:
    return values[key][0].text if key in values else None


def is_bearing(values: PropertyValues) -> bool | None:
    """LoadBearing. Of two that disagree, neither is believed."""
    said = {_YES_OR_NO.get(value.text.lower()) for value in values.get("bearing", ())} - {None}
    return said.pop() if len(said) == 1 else None


def is_denied(values: PropertyValues, key: str) -> bool:
    return any(_YES_OR_NO.get(value.text.lower()) is False for value in values.get(key, ()))


class Properties:
    def __init__(self, step: StepFile, relations: Relations) -> None:
        self._step, self._relations = step, relations
        self._wanted = self._wanted_properties()
        self._sets: dict[str, PropertyValues] = {}
        self._types: dict[str, PropertyValues] = {"": NONE}
        self._own: dict[str, PropertyValues] = {}
        for _, link in step.each(ifc.IfcRelDefinesByProperties) if self._wanted else ():
            values = _combined([self._set(one) for one in link.RelatingPropertyDefinition])
            for element in link.RelatedObjects if values else ():
                self._own[element] = _combined([self._own[element], values]) if element in self._own else values
        self._of_material = self._material_sets()

    def _wanted_properties(self) -> dict[str, tuple[str, tuple[Value]]]:
        wanted = {}
        for view in _PROPERTIES:
            for reference, (name, values, unit) in self._step.each(view):
                if (found := _key(name or "")) and (text := joined_text(values)):
                    key, rank, unit_name = found
                    wanted[reference] = key, (Value(rank, text, values[0].measure, unit, unit_name),)
        return wanted

    def _values(self, listed: tuple[str, ...]) -> PropertyValues:
        values: PropertyValues = {}
        for key, found in filter(None, map(self._wanted.get, listed)):
            values[key] = tuple(sorted(values[key] + found)) if key in values else found
        return values

    def _set(self, reference: str) -> PropertyValues:
        if reference not in self._sets:
            values = NONE
            if self._step.kind(reference) == "IFCPROPERTYSET":
                found = self._step.get(reference, ifc.IfcPropertySet)
                if not (found.Name or "").lower().startswith(OUR_SET):
                    values = self._values(found.HasProperties)
            self._sets[reference] = values
        return self._sets[reference]

    def _material_sets(self) -> dict[str, list[PropertyValues]]:
        sets: dict[str, list[PropertyValues]] = defaultdict(list)
        for view in (ifc.IfcMaterialProperties, ifc.IfcExtendedMaterialProperties):
            for _, (material, listed) in self._step.each(view):
                sets[material].append(self._values(listed))
        for view, key, measure in _MATERIAL_ATTRIBUTES:
            for _, (material, value) in self._step.each(view):
                if text := joined_text(value):
                    sets[material].append({key: (Value(0, text, measure),)})
        return sets

    def of_element(self, element: str) -> PropertyValues:
        """An occurrence's value replaces its type's. Do not change the result, which may be shared."""
        kind = self._relations.type_of.get(element, "")
        if kind not in self._types:
            sets = self._step.get(kind, ifc.IfcBuildingElementProxyType).HasPropertySets
            self._types[kind] = _combined([self._set(one) for one in sets])
        own, inherited = self._own.get(element, NONE), self._types[kind]
        return inherited | own if inherited and own else own or inherited

    def of_material(self, material: str) -> PropertyValues:
        return _combined(self._of_material.get(material, []))

    def layer_widths(self) -> dict[str, dict[str, float]]:
        """For each element, its layers' widths by name and in the file's unit, as Reference View gives them."""
        step, widths = self._step, defaultdict(dict)
        if step.of_kind("IFCPHYSICALCOMPLEXQUANTITY"):
            for _, link in step.each(ifc.IfcRelDefinesByProperties):
                for definition in link.RelatingPropertyDefinition:
                    with suppress(*FAULTS):  # the finishes are then said to be included
                        found = self._widths(definition) if step.kind(definition) == "IFCELEMENTQUANTITY" else {}
                        for element in link.RelatedObjects if found else ():
                            widths[element] |= found
        return widths

    def _widths(self, quantities: str) -> dict[str, float]:
        step, widths = self._step, {}
        for quantity in step.get(quantities, ifc.IfcElementQuantity).Quantities:
            if step.kind(quantity) == "IFCPHYSICALCOMPLEXQUANTITY":
                layer = step.get(quantity, ifc.IfcPhysicalComplexQuantity)
                for part in layer.HasQuantities:
                    if step.kind(part) == "IFCQUANTITYLENGTH":
                        widths[layer.Name or ""] = step.get(part, ifc.IfcQuantityLength).LengthValue
        return widths


def _combined(sets: list[PropertyValues]) -> PropertyValues:
    if len(sets) == 1:
        return sets[0]
    if len(sets) == 2 and sets[0].keys().isdisjoint(sets[1]):
        return sets[0] | sets[1]
    values: PropertyValues = {}
    for one in sets:
        for key, found in one.items():
            values[key] = tuple(sorted(values[key] + found)) if key in values else found
    return values
