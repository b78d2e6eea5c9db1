"""What the name of a load case or combination says about it."""

import re
from collections.abc import Iterable

from ...base import Method
from ..combinations import Factors, LoadType, method_shown

_WAY = r"[xyz]{0,2}(p|n|pos|neg|ecc)?"
_WORDS: dict[LoadType, str] = {
    "roof_live": r"lr|rooflive(load)?|liveroof|lroof",
    "dead": r"d|dl|sdl|sidl|sw|(super(imposed)?|s)?dead(load)?|self(weight|wt)?",
    "live": r"l|ll|(reducible|red)?live(load)?",
    "snow": r"s|snow(load)?",
    "rain": r"rain",
    "wind": rf"(w|wl|wind(load)?)({_WAY}|up(lift)?|down|dn)",
    "seismic": rf"(e|eq|el|elf|(earth)?quake|seis(mic)?|rsa?|spec){_WAY}",
}
# Names that offices use for different loads, the commonest meaning first.
_AMBIGUOUS: dict[str, tuple[LoadType, ...]] = {
    "rll": ("roof_live", "live"),  # roof or reducible
    "llr": ("roof_live", "live"),
    "rl": ("roof_live", "live", "rain"),
    "sl": ("snow", "live", "dead"),  # snow, storage or superimposed
    "sd": ("dead", "snow"),  # superimposed dead or snow drift
}
_BESIDE_DESIGN = re.compile(r"^~|notional|mass|constr|wet|(seis|quake|eq|wind).*drift", re.IGNORECASE)
_NOT_A_DESIGN_LOAD = re.compile(r"notional|mass|temp|constr|factored|comb|serv|envel|wet", re.IGNORECASE)
_STRENGTH = re.compile(r"lrfd|(?<![a-z])uls|strength|(?<![a-z])ult|(?<!un)factored", re.IGNORECASE)
_SERVICE = re.compile(r"(?<![a-z])(asd|sls|serv)|defl|^(?!.*snow).*drift|unfactored|d(stl|cmp)d\d", re.IGNORECASE)
_COMBINED = re.compile(r"comb|envel|d(stl|cmp|con)[a-z]?\d", re.IGNORECASE)
_AMOUNT = re.compile(r"[\d.]+\s*(kpa|psf|ksf|[kp]lf|kn|kips?|kg|mm|m|ft|in|mph)(?![a-z])\S*")
_FACTOR = r"(\d*\.\d+|\d+)"


def title_of(name: str) -> str:
    """Without the number that STAAD.Pro and Robot put first."""
    return re.sub(r"^\d+(\s*:\s*|\s+)(?=\S)", "", name)


def _word_types(word: str) -> tuple[LoadType, ...]:
    return _AMBIGUOUS.get(word) or tuple(kind for kind, pattern in _WORDS.items() if re.fullmatch(pattern, word))


def possible_types(text: str) -> tuple[LoadType, ...]:
    """The types that a name such as "SDL" or "RLL" may mean, the likeliest first. () is no telling."""
    words = re.findall(r"[a-z]+", title_of(text).casefold())
    if not words or _NOT_A_DESIGN_LOAD.search(text) or re.match(r"[-+]?\d*\.\d", title_of(text)):
        return ()
    # A single letter counts only where nothing but a direction follows it.
    telling = [word for word in words if len(word) > 1 and word != "load"]
    if not telling and not set(words[1:]) <= {"x", "y", "z", "load"}:
        return ()
    meanings = [found for word in telling or words[:1] if (found := _word_types(word))]
    types: tuple[LoadType, ...] = tuple(
        kind for first in meanings[:1] for kind in first if all(kind in other for other in meanings)
    )
    others = [word for word in telling if not _word_types(word)]
    if "roof" in words and "live" in types and "snow" not in types:
        # An occupied roof, such as a terrace, carries floor live load.
        return ("roof_live",) if others == ["roof"] else ("roof_live", "live")
    if types == ("dead",) and others and re.search(r"\+\s*[a-z]", text, re.IGNORECASE):
        return ("dead", "live")
    return types


def load_type(text: str) -> LoadType | None:
    """The one type that a name gives, or a program's own word such as "Super Dead"."""
    types = possible_types(text)
    return types[0] if len(types) == 1 else None


def is_beside_design(text: str) -> bool:
    """Whether it names something that no strength combination needs, such as a mass source or a load for drift."""
    return bool(_BESIDE_DESIGN.search(text))


def formula(name: str) -> Factors | None:
    """The factors that a name such as "1.2D+1.6L (N-S)" spells out."""

    def spread(group: re.Match[str]) -> str:
        terms = (re.fullmatch(rf"\s*{_FACTOR}?(.*)", term) for term in re.split(r"[+±-]|\bor\b", group[2]))
        return "+".join(f"{float(group[1]) * float(t[1] or 1):.4f}{t[2]}" for t in terms if t and t[2].strip())

    text = re.sub(r"(?<=\d),(?=\d)", ".", title_of(name).casefold().replace("\u2212", "-").replace("_", " "))
    text = _AMOUNT.sub("", text)
    text = re.sub(r"(?<![a-z\d.])(\d*\.\d+)\s*[*x]?\s*\(([^()]*)\)", spread, text)
    # Brackets hold an aside, unless they hold the formula or one of its terms.
    text = re.sub(r"\(([^()]*\d\.\d+\s*[a-z][^()]*)\)|(?<=[+±-])\s*\(([^()]*)\)", r" \1\2 ", text)
    text = re.sub(r"\([^()]*\)|^.*:|\s(n-s|s-n|e-w|w-e)\b", "", text)
    text = re.sub(r"(?<=[a-z])(?=\d\.\d+\s*[a-z])|(?<=\d\.\d)\s*x\s*(?=[a-z])", " ", text)
    terms = [
        (factor, _word_types(word))
        for sign, factor, word in re.findall(rf"(^|\s*[-+±=&,/]|\s)\s*{_FACTOR}?\s*[*\u00d7]?\s*([a-z]+)", text)
        # An unknown symbol is a load. A word that is neither factored nor added is an aside.
        if _word_types(word) or "." in factor or sign.strip() in ("+", "-", "±")
    ]
    factors: dict[LoadType | None, float] = {}
    for factor, types in terms:
        kind = types[0] if types else None
        factors[kind] = max(factors.get(kind, 0.0), float(factor or 1))
    factored = sum("." in factor for factor, _ in terms)
    if "dead" not in factors:
        return factors if factored > 1 else None
    scaled = any("." in factor and types for factor, types in terms)
    added = "+" in text and (factored or len(factors.keys() - {None}) > 1)
    return factors if scaled or added or (factored and "-" in text) else None


def is_combination(name: str) -> bool:
    return bool(
        formula(name) or _COMBINED.search(name) or _STRENGTH.search(name) or re.search(r"(?i)\b(asd|sls)", name)
    )


def method_of(name: str, factors: Factors | None) -> Method | None:
    """The method that a combination is for, where its factors or else its name show it."""
    if factors and (method := method_shown(factors)):
        return method
    if _STRENGTH.search(name):
        return "lrfd"
    return "asd" if _SERVICE.search(name) or (not factors and load_type(name) in ("dead", "live")) else None


def may_be_asd_strength(name: str) -> bool:
    """Whether a name that suggests LRFD leaves room for ASD, which also has combinations for strength."""
    return bool(re.search(r"(?i)\basd", name)) or not re.search(r"(?i)lrfd|uls|ult|factored", name)


def matching(pattern: str, names: Iterable[str]) -> list[str]:
    """The names that a setting means, in any letter case: whole, by number or title, or by a pattern with * and ?."""
    wanted = " ".join(pattern.casefold().split())
    regex = re.compile(".*".join(re.escape(part).replace(r"\?", ".") for part in re.split(r"\*+", wanted)))

    def fits(name: str) -> bool:
        number = re.match(r"\d+(?=[\s:])", name)
        return any(regex.fullmatch(form) for form in (name, title_of(name), *([number[0]] if number else [])))

    names = list(names)
    return [name for name in names if name.casefold() == wanted] or [name for name in names if fits(name.casefold())]
