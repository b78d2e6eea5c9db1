"""What the name of a material says: its family, its strength and its weight."""

import re
from collections.abc import Collection

from ...calc.model import Material
from ...calc.units import MPA, PCF, PSI
from .quantities import number, plain, plausible

# The first that matches wins, so "reinforced concrete (Stahlbeton)" is not steel.
_FAMILIES: tuple[tuple[Material, str], ...] = (
    ("other", r"alumin|stainless|masonry|\bcmu\b|neoprene|rubber|^miscellaneous/|insulat|\b[fg]rp\b|glass|plastic"),
    ("concrete", r"concret|\bconc\b|b[eé]t[oó]n|hormig|calcestruzzo|precast|in.?situ|混凝土|砼|コンクリート|бетон"),
    ("timber", r"timber|wood|lumber|glu.?lam|\b(?:lvl|clt|psl|gl ?\d\d[ch]?|hout|holz|bois|madera)\b|holz|木"),
    ("steel", r"steel|staal|stahl|acier|acero|acciaio|\ba[cç]o\b|st[aå]l\b|metal|\biron\b|钢|鋼|сталь"),
    ("concrete", r"\b(?:l?c ?\d\d ?/ ?\d\d|[cb]\d\d\b|[nl]wc\b|rc\b)|(?<![\d,])[2-9],?\d00 ?psi"),
    ("other", r"gypsum|gips|plaster|drywall|sheetrock|\b(?:gwb|gfrg|pvc)\b|foam|fire.?proof"),
)
_ASTM = {"36": 36.0, "53": 35.0, "992": 50.0, "588": 50.0, "572": 42.0, "529": 50.0, "913": 50.0, "709": 36.0}
# Of square and rectangular tubes. Round ones, which are weaker, are not checked.
_TUBE_GRADES = {"500a": 39.0, "500b": 46.0, "500c": 50.0, "501": 36.0, "501a": 36.0, "501b": 46.0, "1085": 50.0}
_GRADES_KSI = "36|42|50|55|60|65|70"
_GRADES_MPA = "235|245|250|275|300|345|350|355|390|420|450|460"
# Names that give the tensile strength, with the yield stress in MPa that goes with it.
_BY_TENSILE = {"st37": 235, "st44": 275, "st52": 355, "fe360": 235, "fe430": 275, "fe510": 355}
_BY_TENSILE |= {"ss400": 235, "sn400": 235, "sm400": 235, "sn490": 325, "sm490": 315}
_STRESS = r"(?<![\d.,/])(\d{1,6}(?:[.,]\d+)?) ?(ksi|psi|mpa|n/mm2)"
_STRESS_UNITS = {"ksi": 1.0, "psi": PSI, "mpa": MPA, "n/mm2": MPA}
# A Chinese C30 or a Dutch B35 is a cube strength, and a cylinder is weaker.
_CYLINDER_TO_CUBE = 0.8


def _words(name: str) -> str:
    return plain(name.replace("_", " "))


def family(name: str) -> Material:
    text = _words(name)
    for material, pattern in _FAMILIES:
        if re.search(pattern, text):
            return material
    return "steel" if _graded_steel(text) else "unknown"


def main_family(families: Collection[str]) -> Material | None:
    """Concrete holds steel, not the reverse; paint and fireproofing come last."""
    for material in ("concrete", "steel", "timber", "other"):
        if material in families:
            return material
    return None


def yield_stress(name: str) -> float | None:
    text = re.sub(r"\bfu ?[=:]? ?[\d.,]+ ?(?:ksi|psi|mpa)?", " ", _words(name))
    if found := re.search(r"fy ?[=:]? ?(\d{2,5}(?:\.\d+)?)", text):
        return next(filter(None, (plausible("fy", float(found[1]) * unit) for unit in (1.0, MPA, PSI))), None)
    return _stress("fy", text) or _graded_steel(text) or _grade_alone(text)


def _stress(key: str, text: str) -> float | None:
    sizes = [number(size) * _STRESS_UNITS[unit] for size, unit in re.findall(_STRESS, text)]
    return min(filter(None, (plausible(key, size) for size in sizes)), default=None)


def _graded_steel(text: str) -> float | None:
    if found := re.search(r"(?<![a-z0-9])(?:astm)?a ?-?(36|53|992|588|572|529|913|709)(?!\d)m?(.*)", text):
        grade = re.match(rf"\W*(?:gr(?:ade)?|g)?\W*({_GRADES_KSI}|{_GRADES_MPA})(?!\d)", found[2])
        if grade and found[1] not in ("36", "53", "992"):
            return float(grade[1]) if len(grade[1]) == 2 else plausible("fy", float(grade[1]) * MPA)
        return _ASTM[found[1]]
    if found := re.search(
        r"(?<![a-z0-9])(?:astm)?a ?-?(500|501|1085)(?![\dc])m?\W*(?:gr(?:ade)?)?\W*([abc](?![a-z]))?", text
    ):
        return _TUBE_GRADES.get("1085" if found[1] == "1085" else found[1] + (found[2] or ""))
    metric = (
        rf"(?<![a-z0-9])(?:[sq] ?({_GRADES_MPA})|(?:43|45|50|55)-({_GRADES_MPA})|({_GRADES_MPA}) ?(?:wt?|plus)\b)(?!\d)"
    )
    if found := re.search(metric, text):
        return plausible("fy", float(found[1] or found[2] or found[3]) * MPA)
    found = re.search(r"\b(st|fe|s[snm]) ?(\d{2,3})(?!\d)", text)
    return plausible("fy", _BY_TENSILE.get(found[1] + found[2], 0) * MPA) if found else None


def _grade_alone(text: str) -> float | None:
    found = re.search(rf"\bgr(?:ade)?\W*({_GRADES_KSI}|{_GRADES_MPA})(?!\d)", text)
    return plausible("fy", float(found[1]) * (1.0 if len(found[1]) == 2 else MPA)) if found else None


def concrete_strength(name: str) -> float | None:
    text = _words(name)
    if stress := _stress("fc", text):
        return stress
    if found := re.search(r"\bf'?c'? ?[=:]? ?(\d{1,5}(?:\.\d+)?)", text):
        return next(filter(None, (plausible("fc", float(found[1]) * unit) for unit in (PSI, MPA, 1.0))), None)
    if found := re.fullmatch(r"concrete/([2-9][05]00)", text):  # Tekla's US grades
        return float(found[1]) * PSI
    if found := re.search(r"(?<![a-z0-9])l?c ?(\d\d) ?[/-] ?\d\d", text):
        return plausible("fc", float(found[1]) * MPA)
    found = re.search(r"(?<![a-z0-9])[cb](\d[05])(?![\dx])", text)
    return plausible("fc", _CYLINDER_TO_CUBE * float(found[1]) * MPA) if found else None


def concrete_density(name: str) -> float | None:
    found = re.search(r"(?<![\d.])(\d{2,3}) ?pcf", _words(name))
    return plausible("density", float(found[1]) * PCF) if found else None


def weight_class(name: str) -> str | None:
    text = _words(name)
    if re.search(r"light.?weight|\bl\.?wt?c?\b|\blt\.? ?wt\b|\blc ?\d\d/|leichtbeton", text):
        return "light"
    return "normal" if re.search(r"normal.?weight|\bn\.?wt?c?\b", text) else None
