"""The properties that bear on a check, under whichever names their authors gave them."""

import re
from collections import defaultdict
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from .faults import FAULTS
from .relations import Relations
from .step import StepFile, flat, items, untyped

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
    "status": "status elementstatus renovationstatus constructionstatus phasestatus phasingstatus umbaustatus",
    "phase": "phase phasename constructionphase",
    "created": "phasecreated createdphase phaseerstellt",
    "demolished": "phasedemolished demolishedphase demolished demolish isdemolished tobedemolished demolitionphase "
    "phaseabgebrochen phasededmolition fasedederribo fasedidemolizione",
    "temporary": "temporary istemporary temporaryworks",
    "fastener": "boltstandard boltname standard",
}
_KEYS = {name: (key, rank) for key, names in _NAMES.items() for rank, name in enumerate(names.split())}
_YES_OR_NO = {".t.": True, "true": True, "yes": True, "1": True, ".f.": False, "false": False, "no": False, "0": False}
_UNIT_IN_NAME = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]\s*$")
_MATERIAL_ATTRIBUTES = {
    "IFCMECHANICALSTEELMATERIALPROPERTIES": ("fy", 6, "IFCPRESSUREMEASURE"),
    "IFCMECHANICALCONCRETEMATERIALPROPERTIES": ("fc", 6, "IFCPRESSUREMEASURE"),
    "IFCGENERALMATERIALPROPERTIES": ("density", 3, "IFCMASSDENSITYMEASURE"),
}


class Value(NamedTuple):
    rank: int
    text: str  # a number as written, ".T." or ".F.", or free text
    measure: str = ""  # such as IFCLENGTHMEASURE
    unit: str = "$"  # the property's own unit entity
    unit_name: str = ""  # from a name such as "Fy (ksi)"


PropertyValues = dict[str, tuple[Value, ...]]  # by key, the best named first
NONE: PropertyValues = {}


@lru_cache(maxsize=4096)
def _key(name: str) -> tuple[str, int, str] | None:
    unit = _UNIT_IN_NAME.search(name[-30:])
    bare = re.sub(r"[^a-z0-9]", "", name.removesuffix(unit[0] if unit else "").lower())
    found = _KEYS.get(bare) or _KEYS.get(re.sub(r"^(userdefined|uda|tekla|ram)", "", bare))
    return found and (*found, unit[1] if unit else "")


def first_text(values: PropertyValues, key: str) -> str | None:
    return values[key][0].text if key in values else None


def is_bearing(values: PropertyValues) -> bool | None:
    """LoadBearing. Of two that disagree, neither is believed."""
    said = {_YES_OR_NO.get(value.text.lower()) for value in values.get("bearing", ())} - {None}
    return said.pop() if len(said) == 1 else None


class Properties:
    def __init__(self, step: StepFile, relations: Relations) -> None:
        self._step, self._relations = step, relations
        self._wanted = self._wanted_properties()
        self._sets: dict[str, PropertyValues] = {}
        self._types: dict[str, PropertyValues] = {"": NONE}
        self._own: dict[str, PropertyValues] = {}
        for elements, definition in step.links("IFCRELDEFINESBYPROPERTIES") if self._wanted else ():
            values = self._set(definition)
            for element in elements if values else ():
                self._own[element] = _combined([self._own[element], values]) if element in self._own else values
        self._of_material = self._material_sets()

    def _wanted_properties(self) -> dict[str, tuple[str, tuple[Value]]]:
        step, wanted = self._step, {}
        for reference in step.of_kind("IFCPROPERTYSINGLEVALUE", "IFCPROPERTYLISTVALUE", "IFCPROPERTYENUMERATEDVALUE"):
            name, _, rest = step.record(reference).partition("(")[2].partition(",")
            found = _key(step.text(name) or "")
            if found is None:
                continue
            listed, _, unit = rest[:-1].partition(",")[2].rpartition(",")
            if listed[:1] == "(":
                parts = [untyped(token) for token in items(listed)]
                measure, text = parts[0][0] if parts else "", " ".join(self._text(part) for _, part in parts).strip()
            else:
                measure, token = untyped(listed)
                text = self._text(token)
            if text:
                wanted[reference] = found[0], (Value(found[1], text, measure, unit, found[2]),)
        return wanted

    def _text(self, token: str) -> str:
        return (self._step.text(token) or "") if token[:1] in "'$" else token

    def _values(self, listed: str) -> PropertyValues:
        values: PropertyValues = {}
        for key, found in filter(None, map(self._wanted.get, listed.strip("()").split(","))):
            values[key] = tuple(sorted(values[key] + found)) if key in values else found
        return values

    def _set(self, reference: str) -> PropertyValues:
        if reference not in self._sets:
            values = NONE
            if reference in self._step:
                parts = self._step.record(reference).split(",", 4)
                if len(parts) == 5 and parts[0].startswith("IFCPROPERTYSET("):
                    values = self._values(parts[4])
                if values and (self._step.text(parts[2]) or "").lower().startswith(OUR_SET):
                    values = NONE
            elif reference.endswith(")"):
                values = _combined([self._set(member) for member in flat(untyped(reference)[1])])
            self._sets[reference] = values
        return self._sets[reference]

    def _material_sets(self) -> dict[str, list[PropertyValues]]:
        sets: dict[str, list[PropertyValues]] = defaultdict(list)
        for _, attributes in self._step.each("IFCMATERIALPROPERTIES", count=4):
            sets[attributes[3]].append(self._values(attributes[2]))
        for _, attributes in self._step.each("IFCEXTENDEDMATERIALPROPERTIES", count=2):
            sets[attributes[0]].append(self._values(attributes[1]))
        for kind, (key, index, measure) in _MATERIAL_ATTRIBUTES.items():
            for _, attributes in self._step.each(kind, count=index + 1):
                if attributes[index] != "$":
                    sets[attributes[0]].append({key: (Value(0, attributes[index], measure),)})
        return sets

    def of_element(self, element: str) -> PropertyValues:
        """An occurrence's value replaces its type's. Do not change the result, which may be shared."""
        kind = self._relations.type_of.get(element, "")
        if kind not in self._types:
            self._types[kind] = _combined(
                [self._set(s) for token in self._step.attributes(kind)[5:6] for s in items(token)]
            )
        own, inherited = self._own.get(element, NONE), self._types[kind]
        return inherited | own if inherited and own else own or inherited

    def of_material(self, material: str) -> PropertyValues:
        return _combined(self._of_material.get(material, []))

    def layer_widths(self) -> dict[str, dict[str, float]]:
        """For each element, its layers' widths by name and in the file's unit, as Reference View gives them."""
        step, widths = self._step, defaultdict(dict)
        if step.of_kind("IFCPHYSICALCOMPLEXQUANTITY"):
            for elements, definition in step.links("IFCRELDEFINESBYPROPERTIES"):
                with suppress(*FAULTS):  # the finishes are then said to be included
                    found = self._widths(definition) if step.kind(definition) == "IFCELEMENTQUANTITY" else {}
                    for element in elements if found else ():
                        widths[element] |= found
        return widths

    def _widths(self, quantities: str) -> dict[str, float]:
        step, widths = self._step, {}
        for quantity in items(step.attributes(quantities)[5]):
            if step.kind(quantity) == "IFCPHYSICALCOMPLEXQUANTITY":
                name, _, parts, *_ = step.attributes(quantity)
                for part in items(parts):
                    if step.kind(part) == "IFCQUANTITYLENGTH":
                        widths[step.text(name) or ""] = float(step.attributes(part)[3])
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
