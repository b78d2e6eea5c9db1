"""Numbers from property values: typed measures, bare numbers and free text."""

import re

from ...calc.units import FOOT, KGF, KN, KPA, METRE, MM, MPA, PCF, PSI
from .file_units import FileUnits
from .properties import Value

NUMBER = r"(?:\d{1,3}[ -])?\d{1,2}/\d{1,2}|\d{1,12}(?:[.,]\d*)?(?:E[-+]?\d{1,2})?|\.\d+"
LENGTH_UNITS = {'"': 1.0, "''": 1.0, "inches": 1.0, "inch": 1.0, "in": 1.0, "mm": MM, "cm": 10 * MM, "m": METRE}
LENGTH_UNITS |= {"ft": FOOT, "'": FOOT}

_KG_M3 = KGF / METRE**3
_UNITS = {
    "length": LENGTH_UNITS,
    "stress": {"ksi": 1.0, "psi": PSI, "mpa": MPA, "n/mm2": MPA, "kpa": KPA, "pa": MPA / 1e6},
    "density": {"pcf": PCF, "lb/ft3": PCF, "kg/m3": _KG_M3, "kn/m3": KN / METRE**3},
}
_MEASURES = {
    "length": (("IFCLENGTHMEASURE", "IFCPOSITIVELENGTHMEASURE", "IFCNONNEGATIVELENGTHMEASURE"), "LENGTHUNIT"),
    "stress": (("IFCPRESSUREMEASURE",), "PRESSUREUNIT"),
    "density": (("IFCMASSDENSITYMEASURE",), "MASSDENSITYUNIT"),
}
# For each key: its quantity, and the range outside which a value is a mistake or a placeholder.
RANGES = {
    "fy": ("stress", 24.0, 130.0),
    "fc": ("stress", 1.4, 20.0),
    "density": ("density", 70 * PCF, 180 * PCF),
    "camber": ("length", 0.12, 10.0),
    "stud_spacing": ("length", 1.9, 48.0),
    "stud_diameter": ("length", 0.35, 1.3),
    "stud_height": ("length", 1.5, 12.0),
    "rib_depth": ("length", 0.4, 9.0),
    "rib_width": ("length", 0.5, 24.0),
    "rib_pitch": ("length", 2.0, 30.0),
}
_TYPOGRAPHY = str.maketrans(
    {"\u201d": '"', "\u201c": '"', "\u2033": '"', "\u2019": "'", "\u2032": "'", "\u00b2": "2", "\u00b3": "3"}
    | {"\u00bc": " 1/4", "\u00bd": " 1/2", "\u00be": " 3/4", "\u2013": "-", "\u00d7": "x"}
)
_AMOUNT = re.compile(
    rf"(?:c(?:amber)?\s*=?|[@\u00f8d]\s*=?)?\s*(?:(\d+)'\s*-?\s*(?=\d))?({NUMBER})\s*([a-z\"'][a-z0-9/\"']*)?\.?"
    r"(?:\s*(?:o\.?\s?c\.?|c/c|dia\.?|up))?",
    re.IGNORECASE,
)
_SEGMENTS = re.compile(r"\d{1,3}(?:(?:\s*[,;+/|-]\s*|\s+)\d{1,3})*")
_UNSAID = {"-", "--", "n/a", "na", "none", "no", "tbd", "?", ".f.", ".u."}


def plain(text: str) -> str:
    """Lower case, with typographic quotes, fractions and spaces as they are typed."""
    return " ".join(text[:300].translate(_TYPOGRAPHY).lower().split())


def says_nothing(text: str) -> bool:
    return plain(text) in _UNSAID


def number(text: str) -> float:
    """A match of NUMBER: "1.5", "1,5", "4,000", "3/4" or "1 1/2"."""
    if "/" not in text:
        return float(text.replace(",", "" if re.fullmatch(r"[1-9]\d*,\d{3}", text) else "."))
    *whole, above, below = re.split(r"[ /-]", text)
    return sum(map(float, whole)) + float(above) / (float(below) or float("nan"))


def plausible(key: str, size: float) -> float | None:
    _, low, high = RANGES[key]
    return float(f"{size:.9g}") if low <= size <= high else None


def amount(key: str, value: Value, units: FileUnits) -> float | None:
    """The value in kip and inch, 0 for a zero, or None. With no unit, it takes the one that makes it plausible."""
    quantity = RANGES[key][0]
    found = _AMOUNT.fullmatch(plain(value.text).strip("()[]<> "))
    if not found:
        return None
    size = number(found[2])
    if found[1]:
        return plausible(key, FOOT * float(found[1]) + size)
    if size == 0:
        return 0.0
    measures, unit_type = _MEASURES[quantity]
    declared = units.size(value.unit) or (units.assigned(unit_type) if value.measure in measures else None)
    named = found[3] or (plain(value.unit_name) if not declared else "")
    if named:
        candidates = [_UNITS[quantity].get(named, 0.0)]
    elif declared:
        candidates = [declared]
    elif quantity == "length":
        candidates = [MM, 1.0, units.length] if units.metric else [1.0, units.length, MM]
    else:
        # Concrete of "15" or "20" is in MPa or in ksi, and MPa is the weaker.
        candidates = sorted(_UNITS[quantity].values())
    return next(filter(None, (plausible(key, size * unit) for unit in candidates)), None)


def stud_counts(text: str) -> tuple[int, ...] | None:
    """A count or segments: "24", "(24)", "N=24", "24 studs", "12, 4, 12", "[12][4][12]", "(24) 3/4 in dia"."""
    if sized := re.fullmatch(r"\((\d{1,3})\) ?-? ?(?:\d/\d|\d\d ?mm)[^(@]*", plain(text)):
        return (int(sized[1]),)
    text = re.sub(r"^(?:n|qty|studs?)\s*[=:]?|(?:shear |headed )?(?:studs?|hsa|total|ea|pcs|no)\.?$", "", plain(text))
    text = re.sub(r"(?<=\d)\.0*$", "", " ".join(re.sub(r"[()\[\]{}<>]", " ", text).split()))
    text = re.sub(r"(?<=\d)\.(?= )", "", text)
    # Two figures around a slash or a dash may be a fraction or a range.
    if not _SEGMENTS.fullmatch(text) or re.fullmatch(r"\d+ ?[/-] ?\d+|.*\d[ -]\d/\d", text):
        return None
    return tuple(int(count) for count in re.findall(r"\d+", text))
