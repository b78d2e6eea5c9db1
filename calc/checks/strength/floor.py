"""What a deck or slab can give a beam, from the values that are stated."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...members import Deck
from ...steel import deck as equations
from ...steel.common import E
from ...units import PSF, both
from ..engine import unknowns
from ..engine.unknowns import Missing, Topic

DECK_SHEET_WEIGHT = 3 * PSF


class DeckFigures(NamedTuple):
    """Bending figures are per inch of width, in steel units and LRFD. NaN is unknown."""

    kind: str | None = None
    slab_depth: float = math.nan
    hr: float = math.nan
    tc: float = math.nan
    wr: float = math.nan
    rib_bottom: float = math.nan
    rib_pitch: float = math.nan
    fc: float = math.nan
    density: float = math.nan
    lightweight: float = math.nan
    Ec: float = math.nan
    I_hogging: float = math.nan
    I_sagging: float = math.nan
    M_hogging: float = math.nan
    M_sagging: float = math.nan
    floor_weight: float = math.nan
    least_weight: float = unknowns.LIGHTEST_FLOOR  # whatever is missing
    fastener_strength: float = math.nan
    fastener_spacing: float = math.nan
    can_brace: bool = False  # all that torsional restraint needs of the deck is stated
    composite_scope: str | None = None
    missing: Missing = ()


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value


def _absent(deck: Deck, *columns: str) -> list[str]:
    return [column for column in columns if getattr(deck, column) is None]


@lru_cache(maxsize=1024)
def floor_of(deck: Deck, hopeful: bool) -> DeckFigures:
    if deck.kind is None:
        unknown = floor_of(deck.model_copy(update={"kind": "composite"}), hopeful) if hopeful else DeckFigures()
        return unknown._replace(missing=(("kind", unknowns.FLOOR_TOPICS),), can_brace=False)
    floor = _bare(deck, hopeful) if deck.kind == "bare" else _concrete(deck, hopeful)
    makers = (deck.deck_inertia, deck.composite_inertia, deck.phi_mn_negative, deck.phi_mn_positive)
    if deck.kind == "bare":
        makers = (deck.deck_inertia, deck.deck_inertia, *makers[2:])
    names = ("I_hogging", "I_sagging", "M_hogging", "M_sagging")
    floor = floor._replace(**{name: value for name, value in zip(names, makers, strict=True) if value is not None})

    needed = {
        "bare": _absent(deck, "fastener_strength", "fastener_spacing"),
        "composite": _absent(deck, "total_depth", "rib_depth", "rib_width"),
        "solid": _absent(deck, "total_depth"),
    }[deck.kind]
    if deck.kind != "solid" and None in makers:
        needed += _absent(deck, "gauge", "rib_depth", "rib_width", "rib_pitch")
    assumed = [] if deck.kind == "solid" else _absent(deck, "rib_width_bottom")
    missing = (*floor.missing, *((column, Topic.BRACING) for column in needed + assumed))
    return floor._replace(can_brace=not needed, missing=missing)


def _rib_bottom(deck: Deck, hopeful: bool) -> float:
    return deck.rib_width_bottom or unknowns.RIB_BOTTOM_SHARE.fill(None, hopeful) * _or_nan(deck.rib_width)


def sheet_thickness(gauge: float) -> float:
    """That of the next thinner gauge, if this one is not in the table."""
    return max((t for listed, t in equations.GAUGE_THICKNESS.items() if listed >= gauge), default=1e-3)


def profile_of(deck: Deck, hopeful: bool) -> equations.DeckSection | None:
    if deck.gauge is None or not deck.rib_depth or not deck.rib_width or not deck.rib_pitch:
        return None
    t = sheet_thickness(deck.gauge)
    return equations.trapezoid(t, deck.rib_depth, deck.rib_pitch, deck.rib_width, _rib_bottom(deck, hopeful))


def _bare(deck: Deck, hopeful: bool) -> DeckFigures:
    sheet = profile_of(deck, hopeful)
    inertia = sheet.inertia if sheet else math.nan
    strength = equations.bare_strength(sheet, equations.ROOF_DECK_FY) if sheet else math.nan
    return DeckFigures(
        kind="bare",
        wr=_or_nan(deck.rib_width),
        rib_bottom=_rib_bottom(deck, hopeful),
        I_hogging=inertia,
        I_sagging=inertia,
        M_hogging=strength,
        M_sagging=strength,
        floor_weight=DECK_SHEET_WEIGHT,
        least_weight=DECK_SHEET_WEIGHT,
        fastener_strength=_or_nan(deck.fastener_strength),
        fastener_spacing=_or_nan(deck.fastener_spacing),
    )


def _concrete(deck: Deck, hopeful: bool) -> DeckFigures:
    solid = deck.kind == "solid"
    h = deck.total_depth or (unknowns.BEST_SLAB_DEPTH if hopeful else math.nan)
    hr = 0.0 if solid else deck.rib_depth or (unknowns.BEST_RIB_DEPTH if hopeful else math.nan)
    fc = unknowns.FC.fill(deck.fc, hopeful)
    density = unknowns.DENSITY_FOR_STIFFNESS.fill(deck.density, hopeful)
    lightweight, Ec = equations.lightweight_factor(density), float(equations.concrete_modulus(fc, density))
    stated_share = deck.rib_width / deck.rib_pitch if deck.rib_width and deck.rib_pitch else None

    bending = (math.nan,) * 4
    if solid:
        inertia, strength = equations.solid_inertia(h, Ec), equations.plain_concrete_strength(h, fc, lightweight)
        bending = (inertia, inertia, strength, strength)
    elif (sheet := profile_of(deck, hopeful)) and stated_share and h > hr:
        bending = (
            sheet.inertia,
            equations.composite_inertia(sheet, h, hr, stated_share, E / Ec),
            equations.bare_strength(sheet, equations.COMPOSITE_DECK_FY),
            equations.composite_strength(sheet, h, hr, E / Ec),
        )

    topics = {
        "total_depth": Topic.COMPOSITE | Topic.WEIGHT,
        "fc": Topic.COMPOSITE | Topic.BRACING,
        "density": Topic.COMPOSITE | Topic.BRACING | Topic.WEIGHT,
    }
    if not solid:
        topics |= dict.fromkeys(("rib_depth", "rib_width", "rib_pitch"), Topic.COMPOSITE | Topic.WEIGHT)
    return DeckFigures(
        kind=deck.kind,
        slab_depth=h,
        hr=hr,
        tc=h - hr,
        wr=_or_nan(deck.rib_width),
        rib_bottom=_rib_bottom(deck, hopeful),
        rib_pitch=unknowns.RIB_PITCH.fill(deck.rib_pitch, hopeful),
        fc=fc,
        density=density,
        lightweight=lightweight,
        Ec=Ec,
        I_hogging=bending[0],
        I_sagging=bending[1],
        M_hogging=bending[2],
        M_sagging=bending[3],
        floor_weight=_weight(deck, stated_share, hopeful),
        least_weight=_weight(deck, stated_share, True) if deck.total_depth else unknowns.LIGHTEST_FLOOR,
        composite_scope=_outside_i3(deck, h - hr, hr),
        missing=tuple((column, topics[column]) for column in _absent(deck, *topics)),
    )


def _weight(deck: Deck, rib_share: float | None, hopeful: bool) -> float:
    h, density = _or_nan(deck.total_depth), unknowns.DENSITY_FOR_WEIGHT.fill(deck.density, hopeful)
    if deck.kind == "solid":
        return h * density
    hr = deck.rib_depth or (min(unknowns.DEEPEST_RIB, h / 1.5) if hopeful else 0.0)
    return (h - hr * (1 - unknowns.RIB_SHARE_FOR_WEIGHT.fill(rib_share, hopeful))) * density + DECK_SHEET_WEIGHT


def _outside_i3(deck: Deck, tc: float, hr: float) -> str | None:
    """The limits of AISC 360 I1.3 and I3.2c, with room for their metric twins: 75 mm, 50 mm and 20 MPa."""
    if deck.fc is not None and deck.fc < 2.89:
        return f"composite action needs an fc of {both(3, 'stress')} or more"
    if deck.kind == "solid":
        return None
    if hr > 3.03:
        return f"composite action needs ribs no deeper than {both(3, 'length')}"
    if tc < 1.96:
        return f"composite action needs {both(2, 'length')} of concrete above the ribs"
    if deck.rib_width is not None and deck.rib_width < 1.96:
        return f"composite action needs ribs {both(2, 'length')} wide or more"
    return None
