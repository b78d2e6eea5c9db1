"""The `web_post` check: buckling of the web between two openings (Design Guide 31, 3.4)."""

import numpy as np

from ..arrays import Flags, Floats, Texts
from ..sheet import Sheet, Step
from ..steel import web_posts
from ..steel.common import available
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, has_text
from .engine.spec import CheckSpec
from .strength.opening_forces import opening_forces, yield_stress
from .strength.posts import POST_COLUMNS, TW_POST, VRH, post_outcome, posts
from .strength.steps import by_method

# The guide gives no limit on Do / tw. Its fit falls to nothing near 130, so it is not trusted up to there.
LARGEST_DO_TW = 100.0


def evaluate(c: Context) -> Outcome:
    f, (is_post, gap, _) = opening_forces(c), posts(c)
    arm, strength, figures, scope = _buckling(c)
    crowded = np.bincount(f.beam, is_post & (gap < 0.98 * c.geometry.p.S[f.beam])) > 0
    scope = np.where(crowded, "some openings stand closer than the pitch", scope)
    strength = np.where(has_text(scope), np.nan, strength)
    return post_outcome(c, "Design Guide 31, 3.4", arm, strength, figures, "a web post buckles", scope)


def _buckling(c: Context) -> tuple[Floats, Floats, dict[str, Floats], Texts]:
    """The lever of Vrh, the available moment, the figures behind it, and why the fit does not hold."""
    g, p, Fy = c.geometry, c.geometry.p, yield_stress(c)
    Do, tw = p.width, np.minimum(g.top.tw, g.bottom.tw)
    halves = []
    for tee, h in ((g.top, p.h_top), (g.bottom, p.h_bottom)):
        degrees = np.degrees(np.arctan2(h, p.b))
        Mp = web_posts.hexagon_plastic_moment(tee.tw, p.e, p.b, Fy)
        share, phi = web_posts.hexagon_buckling_ratio(h, p.e, tee.tw, degrees), web_posts.hexagon_phi(degrees)
        strength = available(share * Mp, c.basis.method, phi, np.maximum(1.67, 1.5 / phi))
        halves.append({"h": h, "tw_post": tee.tw, "theta": np.radians(degrees), "Mp": Mp, "Mocr_Mp": share})
        halves[-1] |= {"phi_b": phi, "strength": strength}
    top_governs = halves[0]["strength"] / p.h_top <= halves[1]["strength"] / p.h_bottom
    hexagon = {name: np.where(top_governs, halves[0][name], halves[1][name]) for name in halves[0]}
    Me, share = web_posts.circle_elastic_moment(tw, p.S, Do, Fy), web_posts.circle_buckling_ratio(Do, p.S, tw)
    circle = dict(zip(("C1", "C2", "C3"), web_posts.circle_constants(Do / tw), strict=True))
    circle |= {"Me": Me, "Mallow_Me": share}

    angles = np.degrees([half["theta"] for half in halves])
    limits: list[tuple[Flags, str, Floats, tuple[float, float]]] = [
        (p.circular, "S/Do", p.S / Do, web_posts.CIRCLE_PITCH_RATIOS),
        (p.circular, "dg/Do", p.dg / Do, web_posts.CIRCLE_DEPTH_RATIOS),
        (p.circular, "Do/tw", Do / tw, (0.0, LARGEST_DO_TW)),
        (~p.circular, "the cut's angle", angles.min(axis=0), web_posts.HEXAGON_ANGLES),
        (~p.circular, "the cut's angle", angles.max(axis=0), web_posts.HEXAGON_ANGLES),
        (~p.circular, "e/tw", p.e / tw, (0.0, web_posts.HEXAGON_LARGEST_E_TW)),
        (~p.circular, "2h/e", 2 * np.maximum(p.h_top, p.h_bottom) / p.e, (0.0, web_posts.HEXAGON_LARGEST_2H_E)),
    ]
    scope = np.full(len(Do), None, dtype=object)
    for applies, name, value, (least, most) in reversed(limits):
        for beam in np.flatnonzero(applies & ~((value >= least - 1e-6) & (value <= most + 1e-6))):
            scope[beam] = f"{name} is {value[beam]:.3g}, outside the range {least:g} to {most:g} of the web-post fit"
    strength = np.where(p.circular, available(share * Me, c.basis.method), hexagon.pop("strength"))
    figures = {name: np.where(p.circular, np.nan, values) for name, values in hexagon.items()}
    figures |= {name: np.where(p.circular, values, np.nan) for name, values in circle.items()}
    figures["tw_post"] = np.where(p.circular, tw, hexagon["tw_post"])
    return np.where(p.circular, 0.90 * Do / 2, hexagon["h"]), strength, figures, scope


_STEPS = (
    VRH,
    TW_POST,
    Step("h", "Height of the governing half of the post", quantity="length"),
    Step("theta", "Angle of the cut", "atan({h} / {b})", "angle"),
    Step("Mp", "Plastic moment of the post", "0.25·{tw_post}·({e} + 2·{b})²·{Fy}", "local_moment", "Eq. 3-22"),
    Step("Mocr_Mp", "Buckling over plastic moment, from the fitted curves", clause="Eq. 3-23 to 3-28"),
    Step("phi_b", "Resistance factor at that angle", clause="Eq. 3-29"),
    Step("Me", "Elastic moment of the post", "{Fy}·{tw_post}·({S} - 0.436·{Do})² / 6", "local_moment", "Eq. 3-32"),
    Step("C1", "Fit constant", "5.097 + 0.1464·({Do} / {tw_post}) - 0.00174·({Do} / {tw_post})²", clause="Eq. 3-33"),
    Step("C2", "Fit constant", "1.441 + 0.0625·({Do} / {tw_post}) - 0.000683·({Do} / {tw_post})²", clause="Eq. 3-34"),
    Step("C3", "Fit constant", "3.645 + 0.0853·({Do} / {tw_post}) - 0.00108·({Do} / {tw_post})²", clause="Eq. 3-35"),
    Step("Mallow_Me", "Allowed over elastic moment", "{C1}·{S} / {Do} - {C2}·({S} / {Do})² - {C3}", clause="Eq. 3-36"),
    Step("demand", "Moment in the post", "{Vrh}·h, or {Vrh}·0.45·Do", "local_moment", "Eq. 3-20, 3-31"),
    *by_method(
        "strength",
        "Available moment",
        "phi_b·(Mocr / Mp)·Mp, or 0.90·(Mallow / Me)·Me",
        "(Mocr / Mp)·Mp / Omega_b, or (Mallow / Me)·Me / 1.67",
        "local_moment",
        "Eq. 3-29, 3-37",
    ),
)


CHECK = CheckSpec(
    name="web_post",
    sheet=Sheet("Web-post buckling", "local_moment", _STEPS, POST_COLUMNS),
    covers={Family.EXPANDED: evaluate},
    excused={Family.ROLLED: "its web has no pattern of openings"},
    helped_by=("studs",),
    wet_label="Web-post buckling",
)
