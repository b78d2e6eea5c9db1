"""The stiffness and strength of the torsional brace that each span's deck gives."""

import numpy as np

from ...arrays import Columns, Floats
from ...sheet import INPUT, OTHER_CHECK, Step
from ...steel import beam_bracing, connection, deck
from ...steel.common import in_series
from ..engine.context import Context, shared
from ..engine.spans import SpanRows
from ..engine.unknowns import Topic
from .hole_effects import share_of_web
from .steps import PAPER

# The missing inputs that bear on a check which may lean on this brace.
BRACE_TOPICS = Topic.GRADE | Topic.TOP_FLANGE | Topic.BRACING


class DeckBrace(Columns):
    """A row for each span. Strengths are LRFD's; what a span's deck lacks is NaN, and its totals are then 0."""

    stud_tension: Floats
    pullout: Floats
    breakout: Floats
    rib_breakout: Floats
    slab_breakout: Floats
    bearing: Floats
    flange_bending: Floats
    fastener: Floats
    couple: Floats
    M_connection: Floats
    M_deck: Floats
    M_web: Floats
    s: Floats
    Hs: Floats
    edge: Floats
    edge_distance: Floats
    head_height: Floats
    s_short: Floats
    s_long: Floats
    head_diameter: Floats
    bearing_length: Floats
    inverse_spans: Floats
    web_share: Floats  # what single web openings leave of the brace; `beta_prov` and `strength` allow for it
    beta_sec: Floats
    beta_deck: Floats
    beta_prov: Floats
    strength: Floats


@shared
def deck_brace(c: Context) -> DeckBrace:
    t = c.table.columns
    left, right = np.nan_to_num(t.left), np.nan_to_num(t.right)
    bare, solid = t.kind == "bare", t.kind == "solid"
    spacing = np.where(bare, t.fastener_spacing, np.where(np.isfinite(t.stud_spacing), t.stud_spacing, np.nan))
    edge = np.minimum(
        np.where(left > 0, np.inf, np.maximum(t.overhang_left, t.bf / 2)),
        np.where(right > 0, np.inf, np.maximum(t.overhang_right, t.bf / 2)),
    )
    head_diameter, head_height = connection.stud_head(t.stud_diameter)
    Hs = t.stud_height - head_height
    bearing_length = np.where(solid, np.minimum(spacing, t.bf), t.rib_bottom)
    in_rib = connection.rib_breakout(Hs, t.wr, t.fc, t.lightweight, edge)
    in_slab = connection.solid_breakout(Hs, spacing, t.fc, t.lightweight, edge)
    couples = {
        "stud_tension": connection.stud_tension(t.stud_diameter),
        "pullout": connection.pullout(t.stud_diameter, head_diameter, t.fc),
        "breakout": np.where(solid, in_slab, in_rib),
        "rib_breakout": np.where(solid, np.nan, in_rib),
        "slab_breakout": np.where(solid, in_slab, np.nan),
        "bearing": np.where(np.isnan(spacing), np.nan, connection.bearing(bearing_length, t.bf, t.fc)),
        "flange_bending": connection.flange_bending(t.bf, t.tf, t.k1, spacing, t.Fy),
        "fastener": t.fastener_strength,
    }
    in_concrete = np.minimum.reduce([couples[name] for name in ("stud_tension", "pullout", "breakout", "bearing")])
    couple = np.minimum(np.where(bare, t.fastener_strength, in_concrete), couples["flange_bending"])
    moments = {
        "M_connection": connection.connection_moment(couple, t.bf, spacing),
        "M_deck": deck.deck_strength(t.M_hogging, t.M_sagging, left, right),
        "M_web": connection.web_bending(t.tw, t.Fy),
    }
    beta_sec = beam_bracing.web_stiffness(t.tw, t.ho)
    beta_deck = np.where(t.credit, deck.deck_stiffness(t.I_hogging, t.I_sagging, left, right), np.nan)
    strength = np.where(t.credit, np.minimum.reduce(list(moments.values())), np.nan)
    web_share = share_of_web(c.beams, t)
    return DeckBrace(
        **couples,
        **moments,
        couple=couple,
        s=spacing,
        Hs=Hs,
        edge=np.minimum(edge, 1.5 * Hs),
        edge_distance=edge,
        head_height=head_height,
        s_short=np.where(left * right > 0, np.minimum(left, right), np.nan),
        s_long=np.where(left + right > 0, np.maximum(left, right), np.nan),
        head_diameter=head_diameter,
        bearing_length=np.where(bare, np.nan, bearing_length),
        inverse_spans=deck.inverse_span(left) + deck.inverse_span(right),
        web_share=web_share,
        beta_sec=beta_sec,
        beta_deck=beta_deck,
        beta_prov=web_share * np.where(t.unlimited, beta_sec, in_series(np.nan_to_num(beta_deck), beta_sec)),
        strength=web_share * np.where(t.unlimited, moments["M_web"], np.nan_to_num(strength)),
    )


def stiffness_values(t: SpanRows, brace: DeckBrace) -> dict[str, Floats]:
    """The values of `STIFFNESS_STEPS`, but for beta_Tb."""
    of_deck = {"I_hogging": t.I_hogging, "I_sagging": t.I_sagging, "s_short": brace.s_short, "s_long": brace.s_long}
    of_deck |= {"beta_deck": brace.beta_deck, "beta_prov": brace.beta_prov}
    of_web = {"beta_sec": brace.beta_sec, "web_share": np.where(brace.web_share < 1, brace.web_share, np.nan)}
    return of_web | {key: np.where(t.credit, value, np.nan) for key, value in of_deck.items()}


_STIFFNESS = "torsional_stiffness"
_LESSER, _GREATER = "min({I_hogging}, {I_sagging})", "max({I_hogging}, {I_sagging})"
DECK_STIFFNESS_STEPS = (
    Step("s_short", "The shorter deck span", INPUT, "span"),
    Step("s_long", "The longer or only deck span", INPUT, "span"),
    Step(
        "beta_deck",
        "Stiffness of the deck, twisted the worse way",
        f"2 * {{E}} * ({_LESSER} / {{s_short}} + {_GREATER} / {{s_long}})",
        _STIFFNESS,
        PAPER,
        "{s_short} is not None",
    ),
    Step(
        "beta_deck",
        "Stiffness of the deck, on one side, twisted the worse way",
        f"2 * {{E}} * {_LESSER} / {{s_long}}",
        _STIFFNESS,
        PAPER,
        "{s_short} is None",
    ),
)
_WEB = Step("beta_sec", "Web distortion stiffness", "3.3 * {E} * {tw}**3 / (12 * {ho})", _STIFFNESS, "Eq. A-6-13")
WEB_SHARE = Step("web_share", "Share of the brace that the web openings leave", INPUT)
SOLID_WEB, HOLED_WEB = "{web_share} is None", "{web_share} is not None"
_OF_DECK = Step("beta_Tb", "Stiffness required of the deck", quantity=_STIFFNESS, clause="Eq. A-6-10")
_PROVIDED = Step("beta_prov", "Provided stiffness", quantity=_STIFFNESS, clause=f"{PAPER} Eq. 16")
# What follows from a required stiffness, beta_T.
STIFFNESS_STEPS = (
    _WEB._replace(when="{beta_T} is None"),
    _WEB._replace(when="{beta_T} < {beta_sec}"),
    _WEB._replace(label=f"{_WEB.label}, too little for any deck to make up", when="{beta_T} >= {beta_sec}"),
    WEB_SHARE,
    _OF_DECK._replace(equation="{beta_T} / (1 - {beta_T} / {beta_sec})", when=SOLID_WEB),
    _OF_DECK._replace(equation="{beta_T} / ({web_share} - {beta_T} / {beta_sec})", when=HOLED_WEB),
    Step("I_hogging", "Deck inertia in hogging, as steel (connection)", OTHER_CHECK, "inertia_per_length"),
    Step("I_sagging", "Deck inertia in sagging, as steel (connection)", OTHER_CHECK, "inertia_per_length"),
    *DECK_STIFFNESS_STEPS,
    _PROVIDED._replace(equation="1 / (1 / {beta_deck} + 1 / {beta_sec})", when=SOLID_WEB),
    _PROVIDED._replace(equation="{web_share} / (1 / {beta_deck} + 1 / {beta_sec})", when=HOLED_WEB),
)
