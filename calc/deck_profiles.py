"""The catalogue of makers' steel decks, and the names that people give them.

Vulcraft's composite decks are from its 2020 data sheets, as github.com/natashahirt/menegroth transcribes them. Of the
other profiles only the ribs are known. See docs/reference/deck-catalogue.md.
"""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .phrases import quoted

CATALOGUE_GAUGES = (22, 20, 19, 18, 16)
CATALOGUE_FY = 50.0


class GaugeFigures(NamedTuple):
    """As the maker prints them: in psf, and in inches for a foot of width."""

    weight: float
    I_sagging: float
    I_hogging: float
    S_sagging: float
    S_hogging: float


@dataclass(frozen=True, eq=False)
class DeckProfile:
    """A rib is a trough of the sheet, and `rib_width` is its mean width."""

    name: str
    maker: str
    spellings: str  # a pattern for text as `_plain` leaves it
    composite: bool  # embossed to bond with concrete, which does not say that it has any
    rib_depth: float
    rib_pitch: float
    rib_width: float
    rib_width_bottom: float | None = None
    figures: Mapping[int, GaugeFigures] = field(default_factory=dict)
    cover_width: int = 36  # which may follow the name, and is no gauge


class DeckProduct(NamedTuple):
    profile: DeckProfile
    gauge: int | None

    @property
    def name(self) -> str:
        return f"{self.profile.name}{' ' * (' ' in self.profile.name)}{self.gauge or ''}".strip()


def _by_gauge(*rows: tuple[float, float, float, float, float]) -> dict[int, GaugeFigures]:
    return {gauge: GaugeFigures(*row) for gauge, row in zip(CATALOGUE_GAUGES, rows, strict=True)}


_VL_1_5 = _by_gauge(
    (1.6, 0.155, 0.178, 0.169, 0.179),
    (2.0, 0.197, 0.217, 0.224, 0.229),
    (2.3, 0.239, 0.257, 0.266, 0.278),
    (2.6, 0.277, 0.290, 0.306, 0.318),
    (3.3, 0.364, 0.367, 0.393, 0.402),
)
_VLI_2 = _by_gauge(
    (1.6, 0.324, 0.324, 0.244, 0.255),
    (1.9, 0.409, 0.407, 0.326, 0.337),
    (2.2, 0.490, 0.488, 0.409, 0.421),
    (2.5, 0.557, 0.557, 0.485, 0.500),
    (3.2, 0.703, 0.703, 0.643, 0.652),
)
_VLI_3 = _by_gauge(
    (1.7, 0.732, 0.737, 0.387, 0.410),
    (2.1, 0.919, 0.921, 0.512, 0.539),
    (2.4, 1.099, 1.101, 0.639, 0.669),
    (2.7, 1.253, 1.253, 0.761, 0.794),
    (3.5, 1.580, 1.580, 1.013, 1.013),
)
_INCHES = r'0*(?: ?"| ?in(?:ch)?\b\.?)?[ -]?(?:type )?'
_ONE_AND_A_HALF, _TWO, _THREE = (
    rf"1\.5{_INCHES}",
    rf"2(?:\.{_INCHES}|(?!0){_INCHES})",
    rf"3(?:\.{_INCHES}|(?!0){_INCHES})",
)


def _verco(letters: str) -> str:
    """Alone, its letters are as likely a mark on a drawing."""
    return rf"(?:verco )?{letters}(?:-36)?[ -]?formlok" + rf"|verco {letters}" * (letters != "b")


PROFILES = (
    DeckProfile("1.5VL", "Vulcraft", f"{_ONE_AND_A_HALF}(?:vli?|plvli)", True, 1.5, 6.0, 2.125, 1.625, _VL_1_5),
    DeckProfile("2VLI", "Vulcraft", f"{_TWO}(?:vl[ij]|plvli)", True, 2.0, 12.0, 6.0, 5.0, _VLI_2),
    DeckProfile("3VLI", "Vulcraft", f"{_THREE}(?:vl[ij]|plvli)", True, 3.0, 12.0, 6.0, 4.75, _VLI_3),
    DeckProfile("1.5B", "Vulcraft", f"{_ONE_AND_A_HALF}b(?![ -]?formlok)", False, 1.5, 6.0, 2.125, 1.75),
    DeckProfile("3N", "Vulcraft", f"{_THREE}n(?![ -]?formlok|-32)", False, 3.0, 8.0, 2.0625, 1.5, cover_width=24),
    DeckProfile("B Formlok", "Verco", f"(?:{_ONE_AND_A_HALF})?{_verco('b')}", True, 1.5, 6.0, 2.125),
    DeckProfile("W2 Formlok", "Verco", _verco("w2"), True, 2.06, 12.0, 6.0),
    DeckProfile("W3 Formlok", "Verco", _verco("w3"), True, 3.0, 12.0, 6.0),
)
_GAUGE_WORD = r"(?: ?-?(?:gauge|gage|ga)\b\.?)"
_PATTERNS = {
    profile: re.compile(
        rf"(?<![\w./])(?:(?P<before>\d\d){_GAUGE_WORD},? )?(?:vulcraft )?(?:{profile.spellings})(?![a-z])"
        rf"(?:-{profile.cover_width}(?!\d|{_GAUGE_WORD}))?"
        rf"""(?:[ ,x(-]{{0,3}}(?P<after>[12]\d)(?:{_GAUGE_WORD}\)?|(?![\w/"]|\.\d| ?(?:mm|cm|in|psf)\b)))?(?!\w)"""
    )
    for profile in PROFILES
}


def _plain(name: str) -> str:
    text = unicodedata.normalize("NFKC", re.sub("[”″]|''", '"', name).replace("½", " 1/2")).casefold()
    text = " ".join(re.sub(r"[\u2010-\u2015\u2212]", "-", text).replace("_", " ").split())
    return re.sub(r"(?<![\d.])1(?:[ -]1/2|,5)", "1.5", text)


def _product(profile: DeckProfile, found: re.Match[str]) -> DeckProduct | None:
    """None for a gauge in which it is not made, or for two gauges."""
    gauges = {int(gauge) for gauge in (found["before"], found["after"]) if gauge}
    return (
        DeckProduct(profile, max(gauges, default=None)) if len(gauges) < 2 and gauges <= {*CATALOGUE_GAUGES} else None
    )


def find_product(name: str) -> DeckProduct | None:
    """The product that is the whole of this name: 3VLI20, 3VLI-36 20, Vulcraft 3" VLI 20 ga deck."""
    text = re.sub(r"(?: (?:composite|roof|floor|metal|steel))* deck(?:ing)?\b", "", _plain(name))
    found = ((profile, pattern.fullmatch(text)) for profile, pattern in _PATTERNS.items())
    return next((_product(profile, match) for profile, match in found if match), None)


def product_within(names: Iterable[str]) -> DeckProduct | None:
    """The one profile that longer names mention, in the thinnest gauge that they give it."""
    texts = [_plain(name) for name in names]
    found = [_product(each, match) for text in texts for each in PROFILES for match in _PATTERNS[each].finditer(text)]
    if len({product and product.profile for product in found}) != 1:
        return None
    return max(found, key=lambda product: (product and product.gauge) or 0)


def catalogue() -> list[DeckProduct]:
    return [DeckProduct(profile, gauge) for profile in PROFILES for gauge in CATALOGUE_GAUGES]


def nearest_decks(name: str, others: Iterable[str] = ()) -> str:
    """For a message: the names most like this one, among the catalogue's and the `others`."""
    known = {each.casefold(): each for each in (*(product.name for product in catalogue()), *others)}
    return quoted(known[key] for key in difflib.get_close_matches(name.casefold(), known, 4, 0.0))
