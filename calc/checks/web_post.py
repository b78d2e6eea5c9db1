"""The `web_post` check: buckling of the web between two openings (Design Guide 31, 3.4)."""

import numpy as np

from ..arrays import Flags, Floats, Num, Texts
from ..sheet import INPUT, Sheet, Step
from ..steel import web_posts
from ..steel.common import available
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, has_text
from .engine.spec import CheckSpec
from .strength.combined_steps import available_steps
from .strength.opening_forces import opening_forces, yield_stress
from .strength.posts import POST_COLUMNS, TW_POST, VRH_STEPS, post_outcome, post_values, posts
from .strength.steps import by_method
from .strength.tee_steps import CIRCULAR, HEXAGONAL

# The guide gives no limit on Do / tw. Its fit falls to nothing near 130, so it is not trusted up to there.
LARGEST_DO_TW = 100.0


def evaluate(c: Context) -> Outcome:
    f, (is_post, gap, _, _) = opening_forces(c), posts(c)
    arm, strength, figures, scope = _buckling(c)
    crowded = np.bincount(f.beam, is_post & (gap < 0.98 * c.geometry.p.S[f.beam])) > 0
    scope = np.where(crowded, "some openings stand closer than the pitch", scope)
    strength = np.where(has_text(scope), np.nan, strength)
    return post_outcome(c, "Design Guide 31, 3.4", arm, strength, post_values(c) | figures, "a web post buckles", scope)


def _buckling(c: Context) -> tuple[Floats, Floats, dict[str, Floats], Texts]:
    """The lever of Vrh, the available moment, the figures behind it, and why the fit does not hold."""
    g, p, Fy = c.geometry, c.geometry.p, yield_stress(c)
    Do, tw = p.width, np.minimum(g.top.tw, g.bottom.tw)
    halves = []
    for tee, h in ((g.top, p.h_top), (g.bottom, p.h_bottom)):
        degrees = np.degrees(np.arctan2(h, p.b))
        Mp = web_posts.hexagon_plastic_moment(tee.tw, p.e, p.b, Fy)
        share, phi = web_posts.hexagon_buckling_ratio(h, p.e, tee.tw, degrees), web_posts.hexagon_phi(degrees)
        omega = np.maximum(1.67, 1.5 / phi)
        strength = available(share * Mp, c.basis.method, phi, omega)
        halves.append({"h": h, "tw_post": tee.tw, "theta": np.radians(degrees), "Mp": Mp, "Mocr_Mp": share})
        halves[-1] |= {"phi_b": phi, "strength": strength} | _curve_values(2 * h / p.e, p.e / tee.tw, degrees)
        if c.basis.method == "asd":
            halves[-1]["Omega_b"] = omega
    top_governs = halves[0]["strength"] / p.h_top <= halves[1]["strength"] / p.h_bottom
    hexagon = {name: np.where(top_governs, halves[0][name], halves[1][name]) for name in halves[0]}
    Me, share = web_posts.circle_elastic_moment(tw, p.S, Do, Fy), web_posts.circle_buckling_ratio(Do, p.S, tw)
    circle = dict(zip(("C1", "C2", "C3"), web_posts.circle_constants(Do / tw), strict=True))
    circle |= {"Do_tw": Do / tw, "Me": Me, "Mallow_Me": share}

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


def _curve_values(h2_e: Floats, e_tw: Num, degrees: Floats) -> dict[str, Floats]:
    """Only the curves that the post needs."""
    figures = {"degrees": degrees, "h2_e": h2_e, "e_tw": np.asarray(e_tw)}
    for angle, curves in web_posts.capped_curves(h2_e).items():
        used = degrees < 58 if angle == 45 else degrees > 47
        for slenderness, curve in zip((10, 20, 30), curves, strict=True):
            figures[f"fit_{angle}_{slenderness}"] = np.where(used & (e_tw > slenderness - 10), curve, np.nan)
        figures[f"fit_{angle}"] = np.where(used, web_posts.between_curves(curves, e_tw), np.nan)
    return figures


def _curve_steps(angle: int, cap: float, first_equation: int, *curves: str) -> tuple[Step, ...]:
    key, label = f"fit_{angle}", f"Mocr / Mp at {angle} degrees"
    at_10, at_20, at_30 = (f"{{{key}_{slenderness}}}" for slenderness in (10, 20, 30))
    fits = zip((10, 20, 30), curves, (cap, at_10, at_10), strict=True)
    return (
        *(
            Step(f"{key}_{e_tw}", f"{label} and e / tw = {e_tw}", f"min({curve}, {most})", clause=f"Eq. 3-{number}")
            for number, (e_tw, curve, most) in enumerate(fits, first_equation)
        ),
        Step(key, label, at_10, when="{e_tw} <= 10"),
        Step(key, label, f"{at_10} + ({at_20} - {at_10}) * ({{e_tw}} - 10) / 10", when="10 < {e_tw} <= 20"),
        Step(key, label, f"{at_20} + ({at_30} - {at_20}) * (min({{e_tw}}, 30) - 20) / 10", when="{e_tw} > 20"),
    )


_BETWEEN, _SHARE, _PHI = "47 < {degrees} < 58", "Buckling over plastic moment", "Resistance factor"
_HEXAGON_STEPS = (
    Step("tw_post", "Web thickness", INPUT, "length", when=HEXAGONAL),
    Step("h", "Height of the governing half of the post", INPUT, "length"),
    Step("theta", "Angle of the cut", "atan({h} / {b})", "angle"),
    Step("degrees", "The same in degrees", "180 * {theta} / pi"),
    Step(
        "Mp", "Plastic moment of the post", "0.25 * {tw_post} * ({e} + 2 * {b})**2 * {Fy}", "local_moment", "Eq. 3-22"
    ),
    Step("h2_e", "The post's height over its width", "2 * {h} / {e}"),
    Step("e_tw", "Its width over its thickness", "{e} / {tw_post}"),
    *_curve_steps(
        45,
        0.26,
        23,
        "0.351 - 0.051 * {h2_e} + 0.0026 * {h2_e}**2",
        "3.276 - 1.208 * {h2_e} + 0.154 * {h2_e}**2 - 0.0067 * {h2_e}**3",
        "0.952 - 0.30 * {h2_e} + 0.0319 * {h2_e}**2 - 0.0011 * {h2_e}**3",
    ),
    *_curve_steps(60, 0.493, 26, "0.587 * 0.917**{h2_e}", "1.96 * 0.699**{h2_e}", "2.55 * 0.574**{h2_e}"),
    Step("Mocr_Mp", _SHARE, "{fit_45}", when="{degrees} <= 47"),
    Step("Mocr_Mp", _SHARE, "{fit_45} + ({fit_60} - {fit_45}) * ({degrees} - 47) / (58 - 47)", when=_BETWEEN),
    Step("Mocr_Mp", _SHARE, "{fit_60}", when="{degrees} >= 58"),
    Step("phi_b", _PHI, "0.90", clause="Eq. 3-29", when=f"not {_BETWEEN}"),
    Step("phi_b", _PHI, "0.60 + 0.30 * abs({degrees} - 52.5) / 5.5", clause="Eq. 3-29", when=_BETWEEN),
    Step("Omega_b", "Safety factor", "max(1.67, 1.5 / {phi_b})", clause="Eq. 3-29"),
)
_CIRCLE_STEPS = (
    TW_POST._replace(when=CIRCULAR),
    Step(
        "Me",
        "Elastic moment of the post",
        "{Fy} * {tw_post} * ({S} - {Do} + 0.564 * {Do})**2 / 6",
        "local_moment",
        "Eq. 3-32",
    ),
    Step("Do_tw", "Diameter over thickness", "{Do} / {tw_post}"),
    Step("C1", "Fit constant", "5.097 + 0.1464 * {Do_tw} - 0.00174 * {Do_tw}**2", clause="Eq. 3-33"),
    Step("C2", "Fit constant", "1.441 + 0.0625 * {Do_tw} - 0.000683 * {Do_tw}**2", clause="Eq. 3-34"),
    Step("C3", "Fit constant", "3.645 + 0.0853 * {Do_tw} - 0.00108 * {Do_tw}**2", clause="Eq. 3-35"),
    Step(
        "Mallow_Me",
        "Allowed over elastic moment",
        "{C1} * {S} / {Do} - {C2} * ({S} / {Do})**2 - {C3}",
        clause="Eq. 3-36",
    ),
)
_LRFD, _ASD = "{phi_b} * {Mocr_Mp} * {Mp}", "{Mocr_Mp} * {Mp} / {Omega_b}"
_STEPS = (
    *VRH_STEPS,
    *_HEXAGON_STEPS,
    *_CIRCLE_STEPS,
    Step("demand", "Moment in the post", "{Vrh} * {h}", "local_moment", "Eq. 3-20", HEXAGONAL),
    Step("demand", "Moment in the post", "0.90 * {Do} / 2 * {Vrh}", "local_moment", "Eq. 3-31", CIRCULAR),
    *(
        step._replace(when=HEXAGONAL)
        for step in by_method("strength", "Available moment", _LRFD, _ASD, "local_moment", "Eq. 3-29")
    ),
    *available_steps("strength", "Available moment", "{Mallow_Me} * {Me}", "local_moment", "Eq. 3-37", CIRCULAR),
)


CHECK = CheckSpec(
    name="web_post",
    sheet=Sheet("Web-post buckling", "local_moment", _STEPS, POST_COLUMNS),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "its web has no pattern of openings"),
    helped_by=("studs",),
    wet_label="Web-post buckling",
)
