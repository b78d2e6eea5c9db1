"""The frame sections and materials of an ETABS or SAP2000 export."""

import re
from typing import Literal, NamedTuple

from ...calc.model import Material, Plates, Profile, ProfileKind
from ...calc.other_sections import find_other_section
from ...calc.sections import expanded_name, find_section
from .database import Database

_I_SHAPE = re.compile(r"wide ?flange|\bi[/ -]|castellated|cellular", re.IGNORECASE)
_SIZES = (
    "Total Depth|t3|Depth|Diameter|Outer Diameter|Outside Diameter",
    "Top Flange Width|t2|Width|Total Width|Flange Width",
    "Web Thickness|tw",
    "Top Flange Thickness|tf|Flange Thickness",
    "Bottom Flange Width|t2b",
    "Bottom Flange Thickness|tfb",
    "Fillet Radius",
)
_KINDS: dict[str, ProfileKind] = {"joist": "joist", "truss": "joist", "angle": "angle", "channel": "channel"}
_KINDS |= {"tee": "tee", "tube": "hollow", "pipe": "hollow"}
_PROFILES: dict[str, str] = dict.fromkeys(("channel", "steel channel"), "channel")
_PROFILES |= dict.fromkeys(("tube", "steel tube", "box/tube", "box", "steel box"), "tube")


class Grade(NamedTuple):
    kind: Material
    stated: dict[str, float]


class FrameSection(NamedTuple):
    """What a section gives the Frame's fields of the same names."""

    shape: Literal["i", "rectangle", "round", "other"]
    material: Material
    depth: float
    width: float
    stated: dict[str, float]
    description: str = ""
    profile_kind: ProfileKind | None = None
    plates: Plates | None = None
    profile: Profile | None = None
    irregular: str | None = None
    unreadable: str | None = None


def _profile(name: str, shape: str, d: float, bf: float, tw: float, tf: float) -> Profile | None:
    """A single channel or an empty tube. Where the export gives no sizes, an AISC name does."""
    named = find_other_section(name)
    kind = _PROFILES.get(shape) if shape else named.shape if named else None
    if named and named.shape == kind and not min(d, bf, tw, tf):
        d, bf, tw, tf = d or named.d, bf or named.bf, tw or named.tw, tf or named.tf
    if kind not in ("channel", "tube") or not min(d, bf, tw, tf):
        return None
    if kind == "tube" and bf > d:
        return Profile(kind=kind, d=bf, bf=d, tw=tf, tf=tw, on_side=True)
    return Profile(kind=kind, d=d, bf=bf, tw=tw, tf=tf)


def read_materials(database: Database) -> dict[str, Grade]:
    fy, fc = (database.numbers("materials", "Material", name, "stress") for name in ("Fy", "Fc"))
    weights = database.numbers("materials", "Material", "UnitWeight", "density")
    types = {name: kind.casefold() for name, kind in database.texts("materials", "Material", "Type").items()}
    grades = {}
    for name in types | fy | fc:
        if name in fc or types.get(name) == "concrete":
            stated = {"fc": fc.get(name), "density": weights.get(name)}
            grades[name] = Grade("concrete", {key: value for key, value in stated.items() if value and value > 0})
        elif types.get(name, "steel") == "steel":
            grades[name] = Grade("steel", {"fy": fy[name]} if fy.get(name, 0) > 0 else {})
        else:
            grades[name] = Grade("other", {})
    return grades


class Sections:
    def __init__(self, database: Database) -> None:
        name = "Name|SectionName"
        self.grades = read_materials(database)
        self._materials = database.texts("sections", name, "Material")
        # Without the summary table, the title of a section's own table gives its shape.
        self._shapes = {
            section: table.title.rpartition(" - ")[2]
            for table in database.tables.get("sections", ())
            for section in table.texts(table.find("Name"))
        }
        self._shapes |= database.texts("assignments", "Section Property|AnalSect", "Shape|SectionType")
        self._shapes |= database.texts("sections", name, "Shape")
        self._sizes = [database.numbers("sections", name, size, "length") for size in _SIZES]

    def section(self, name: str, material: str | None) -> FrameSection:
        """`material` is the frame's own, where it overrides the section's."""
        d, bf, tw, tf, bf_bottom, tf_bottom, fillet = (max(sizes.get(name, 0.0), 0.0) for sizes in self._sizes)
        shape, known = self._shapes.get(name, "").casefold(), find_section(name)
        grade = self.grades.get(material or "") or self.grades.get(self._materials.get(name, ""))
        kind = grade.kind if grade else "concrete" if "concrete" in shape else "unknown"
        stated = grade.stated if grade else {}
        is_i = _I_SHAPE.search(shape) if shape and shape != "general" else known or expanded_name(name) or (tw and tf)
        if is_i and kind in ("steel", "unknown") and "encase" not in shape:
            section = FrameSection(
                "i", "steel", d or (known.d if known else 0.0), bf or (known.bf if known else 0.0), stated
            )
            # A castellated or cellular section must not be taken for its plates with a solid web.
            if "castellated" in shape or "cellular" in shape:
                return section._replace(irregular="castellated or cellular in the analysis model")
            if min(d, bf, tw, tf) > 0 and d > tf + (tf_bottom or tf):
                lower = {"bf_bottom": bf_bottom or bf, "tf_bottom": tf_bottom or tf}
                return section._replace(plates=Plates(d=d, tw=tw, bf=bf, tf=tf, fillet=fillet, **lower))
            return section
        if kind in ("steel", "unknown") and (found := _profile(name, shape, d, bf, tw, tf)):
            depth, width = (found.bf, found.d) if found.on_side else (found.d, found.bf)
            return FrameSection(
                "other", "steel", depth, width, stated, shape or found.kind, _KINDS[found.kind], profile=found
            )
        unreadable = None
        if not shape and not d:
            lack = f"the export does not define section '{name}'" if name else "the export assigns no section"
            unreadable = f"{lack}; export the frame section assignments and definitions"
        outline = "rectangle" if "rect" in shape else "round" if "circ" in shape else "other"
        profile: ProfileKind | None = next((_KINDS[word] for word in re.split(r"\W", shape) if word in _KINDS), None)
        return FrameSection(outline, kind, d, bf or d, stated, shape, profile, unreadable=unreadable)
