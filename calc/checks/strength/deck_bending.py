"""The working of a deck's inertias and strengths across the beam, with its steps."""

import math
from collections.abc import Sequence

import numpy as np

from ...arrays import Floats
from ...members import Deck
from ...sheet import INPUT, Step
from ...steel import deck as equations
from ...steel.common import E
from .floor import floor_of, profile_of, sheet_thickness

_PER_INERTIA, _PER_MOMENT = "inertia_per_length", "moment_per_length"
_MAKERS = (
    Step("deck_inertia", "The maker's inertia of the bare deck", INPUT, _PER_INERTIA),
    Step("composite_inertia", "The maker's inertia of the composite slab, as steel", INPUT, _PER_INERTIA),
    Step("phi_mn_negative", "The maker's design strength in hogging", INPUT, _PER_MOMENT),
    Step("phi_mn_positive", "The maker's design strength in sagging", INPUT, _PER_MOMENT),
)


def deck_bending_values(decks: Sequence[Deck | None]) -> dict[str, Floats]:
    """What lies behind the four figures of each deck. Each distinct deck is worked once."""
    distinct = {id(deck): deck for deck in decks}
    place = {key: number for number, key in enumerate(distinct)}
    worked = [_working(deck) if deck and deck.kind else {} for deck in distinct.values()]
    index = [place[id(deck)] for deck in decks]
    keys = dict.fromkeys(step.key for step in _WORKING)
    return {key: np.array([each.get(key, math.nan) for each in worked])[index] for key in keys}


def _working(deck: Deck) -> dict[str, float]:
    floor, profile, bare = floor_of(deck, False), profile_of(deck, False), deck.kind == "bare"
    makers = {step.key: getattr(deck, step.key) for step in _MAKERS if not (bare and step.key == "composite_inertia")}
    values = {key: value for key, value in makers.items() if value is not None}
    if len(values) == len(makers):
        return values
    if deck.kind == "solid":
        return values | {"slab_depth": floor.slab_depth, "Ec": floor.Ec}
    if not (profile and deck.gauge is not None and deck.rib_depth and deck.rib_pitch):
        return values
    values |= {"t_deck": sheet_thickness(deck.gauge), "hr": deck.rib_depth, "rib_pitch": deck.rib_pitch}
    values |= {"Fy_deck": equations.ROOF_DECK_FY if bare else equations.COMPOSITE_DECK_FY}
    values |= {"b_top": profile.top_flat, "b_webs": profile.webs, "y_deck": profile.centroid}
    values |= {"A_deck": profile.area, "I_deck": profile.inertia}
    if bare or not floor.tc > 0 or {"composite_inertia", "phi_mn_positive"} <= values.keys():
        return values
    h, n = floor.slab_depth, E / floor.Ec
    values |= {"slab_depth": h, "Ec": floor.Ec, "n": n, "tc": floor.tc, "d_deck": h - profile.centroid}
    values["rho_n"] = n * profile.area / values["d_deck"]
    values["y_cracked"], values["I_cracked"] = equations.cracked_section(profile, h, floor.hr, n)
    if deck.composite_inertia is None:
        values["rib_share"] = share = floor.wr / deck.rib_pitch
        values["y_uncracked"], values["I_uncracked"] = equations.uncracked_section(profile, h, floor.hr, share, n)
    return values


CONCRETE_MODULUS = Step(
    "Ec", "Modulus of the concrete", "33 * ({wc} / pcf)**1.5 * sqrt({fc} / psi) * psi", "stress", "ACI 318-14 19.2.2.1"
)
_SDI = "SDI C-2017 Appendix 5"
_WORKING = (
    *_MAKERS,
    Step("t_deck", "Design thickness of the deck's gauge", INPUT, "length", "SDI"),
    Step("Fy_deck", "Yield stress taken for the deck", INPUT, "stress"),
    Step("hr", "Rib depth", INPUT, "length"),
    Step("rib_pitch", "Rib pitch", INPUT, "length"),
    Step("b_top", "Width of the top flat", "max(0, {rib_pitch} - 2 * {wr} + {rib_bottom})", "length"),
    Step("b_webs", "Length of a rib's two webs", "2 * sqrt({hr}**2 + ({wr} - {rib_bottom})**2)", "length"),
    Step(
        "A_deck", "Area of the deck", "{t_deck} * ({b_top} + {rib_bottom} + {b_webs}) / {rib_pitch}", "area_per_length"
    ),
    Step(
        "y_deck",
        "Height of its centroid",
        "{hr} * ({b_top} + {b_webs} / 2) / ({b_top} + {rib_bottom} + {b_webs})",
        "length",
    ),
    Step(
        "I_deck",
        "Its inertia, with sharp corners",
        "{t_deck} * {hr}**2 * ({b_top} + {b_webs} / 3) / {rib_pitch} - {A_deck} * {y_deck}**2",
        _PER_INERTIA,
    ),
    Step("slab_depth", "Overall depth of the slab", INPUT, "length"),
    CONCRETE_MODULUS,
    Step("n", "Modular ratio", "{E} / {Ec}"),
    Step("tc", "Concrete above the ribs", "{slab_depth} - {hr}", "length"),
    Step("d_deck", "Depth to the deck's centroid", "{slab_depth} - {y_deck}", "length"),
    Step("rho_n", "Ratio of steel, times n", "{n} * {A_deck} / {d_deck}", clause=_SDI),
    Step(
        "y_cracked",
        "Depth of the cracked neutral axis",
        "min({tc}, {d_deck} * (sqrt(2 * {rho_n} + {rho_n}**2) - {rho_n}))",
        "length",
        _SDI,
    ),
    Step(
        "I_cracked",
        "Cracked inertia, as steel",
        "{y_cracked}**3 / (3 * {n}) + {A_deck} * ({d_deck} - {y_cracked})**2 + {I_deck}",
        _PER_INERTIA,
        _SDI,
    ),
    Step("rib_share", "The ribs' share of the width", "{wr} / {rib_pitch}"),
    Step(
        "y_uncracked",
        "Depth of the uncracked neutral axis",
        "({tc}**2 / 2 + {rib_share} * {hr} * ({tc} + {hr} / 2) + {n} * {A_deck} * {d_deck})"
        " / ({tc} + {rib_share} * {hr} + {n} * {A_deck})",
        "length",
        _SDI,
    ),
    Step(
        "I_uncracked",
        "Uncracked inertia, as steel",
        "({tc}**3 / 12 + {tc} * ({y_uncracked} - {tc} / 2)**2"
        " + {rib_share} * {hr} * ({hr}**2 / 12 + ({tc} + {hr} / 2 - {y_uncracked})**2)) / {n}"
        " + {I_deck} + {A_deck} * ({d_deck} - {y_uncracked})**2",
        _PER_INERTIA,
        _SDI,
    ),
)

_BARE, _COMPOSITE, _SOLID = "{fc} is None", "{fc} is not None and {hr} is not None", "{fc} is not None and {hr} is None"
_SOLID_INERTIA = (_SOLID, "0.25 * {slab_depth}**3 / 12 * {Ec} / {E}", "ACI 318-14 Table 6.6.3.1.1(a)")
_SOLID_STRENGTH = (_SOLID, "0.60 * 5 * {lightweight} * {root_fc} * {slab_depth}**2 / 6", "ACI 318-14 Eq. 14.5.2.1a")
_SHEET_STRENGTH = (
    f"0.90 * {{Fy_deck}} * {equations.EFFECTIVE_MODULUS} * {{I_deck}} / max({{y_deck}}, {{hr}} - {{y_deck}})",
    f"{equations.EFFECTIVE_MODULUS} for local buckling, by judgement",
)


def _figure(key: str, label: str, quantity: str, maker: str, *ways: tuple[str, str, str]) -> list[Step]:
    """The maker's figure, or else one of the `ways`: a kind of deck, its equation and its clause."""
    stated = Step(key, label, f"{{{maker}}}", quantity, when=f"{{{maker}}} is not None")
    return [stated] + [
        Step(key, label, equation, quantity, clause, f"{{{maker}}} is None and {kind}")
        for kind, equation, clause in ways
    ]


DECK_BENDING_STEPS = (
    *_WORKING,
    *_figure(
        *("I_hogging", "Deck inertia in hogging, as steel", _PER_INERTIA, "deck_inertia"),
        ("{hr} is not None", "{I_deck}", ""),
        _SOLID_INERTIA,
    ),
    *_figure(
        *("I_sagging", "Deck inertia in sagging, as steel", _PER_INERTIA, "composite_inertia"),
        (_BARE, "{I_hogging}", ""),
        (_COMPOSITE, "({I_uncracked} + {I_cracked}) / 2", _SDI),
        _SOLID_INERTIA,
    ),
    *_figure(
        *("M_hogging", "Design strength of the deck in hogging", _PER_MOMENT, "phi_mn_negative"),
        ("{hr} is not None", *_SHEET_STRENGTH),
        _SOLID_STRENGTH,
    ),
    *_figure(
        *("M_sagging", "Design strength of the deck in sagging", _PER_MOMENT, "phi_mn_positive"),
        (_BARE, *_SHEET_STRENGTH),
        (_COMPOSITE, "0.85 * {Fy_deck} * {I_cracked} / ({slab_depth} - {y_cracked})", "SDI C-2017 Appendix 3"),
        _SOLID_STRENGTH,
    ),
)
