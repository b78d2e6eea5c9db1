"""The working of the bare steel's strength in bending, for every family: AISC 360 F2 to F5, and F7."""

from collections.abc import Sequence

from ...sheet import DIAGRAM, INPUT, Step
from .bare_steps import BUCKLING_STEPS, LIMIT_STEPS, SECTION_STEPS, UNBRACED_LENGTH
from .gradient import GRADIENT_STEPS
from .steps import NEW_CODES, OLD_CODES, by_method

_GIRDER, _TUBE, _F2 = "{Sxc} is not None", "{b_t} is not None", "{Sxc} is None and {b_t} is None"
_F4, _F5 = "{lambda_w} <= {lambda_rw}", "{lambda_w} > {lambda_rw}"
_B4, _ROOT, _LTB = "Table B4.1b", "sqrt({E} / {Fy})", "Lateral-torsional buckling"
_FLANGE, _BRACED = "Flange local buckling", "Strength when fully braced"


def _only(when: str, steps: Sequence[Step]) -> list[Step]:
    return [step._replace(when=f"{when} and ({step.when})" if step.when else when) for step in steps]


def _plastification(key: str, label: str, S: str, clause: str) -> tuple[Step, ...]:
    most = f"{{Mp}} / ({{Fy}} * {S})"
    line = f"min({most}, {most} - ({most} - 1) * ({{lambda_w}} - {{lambda_pw}}) / ({{lambda_rw}} - {{lambda_pw}}))"
    return (
        Step(key, f"{label}: the compressed flange is small", "1.0", clause=clause, when="{Iyc_Iy} <= 0.23"),
        Step(key, label, most, clause=clause, when="{Iyc_Iy} > 0.23 and {lambda_w} <= {lambda_pw}"),
        Step(key, label, line, clause=clause, when="{Iyc_Iy} > 0.23 and {lambda_w} > {lambda_pw}"),
    )


def _least(*limits: str) -> list[Step]:
    """Mn when fully braced, from whichever of the two optional limits a girder has."""
    when = " and ".join(f"{{{key}}} is {'not ' * (key in limits)}None" for key in ("Mn_flb", "M_tension"))
    least = "min(" + ", ".join(f"{{{key}}}" for key in ("M_yield", *limits)) + ")" if limits else "{M_yield}"
    return [Step("Mn_section", _BRACED, least, "moment", "F4, F5", when)]


_COMPACT_WEB, _YIELD, _LIMIT = "Limit for a compact web", "Compression flange yielding", "Moment at which it starts"
_SLENDER_FLANGE = "0.9 * {E} * {kc} * {Sxc} / {lambda_f}**2"
_GIRDER_SECTION = (
    Step("bfc", "Width of the flange in compression", INPUT, "length"),
    Step("tfc", "Its thickness", INPUT, "length"),
    Step("bft", "Width of the flange in tension", INPUT, "length"),
    Step("tft", "Its thickness", INPUT, "length"),
    Step("yc", "From the compressed face to the centroid", INPUT, "length"),
    Step("yp", "From the compressed face to the plastic neutral axis", INPUT, "length"),
    Step("Sxc", "Elastic modulus, to the compressed face", "{Ix} / {yc}", "modulus"),
    Step("Sxt", "Elastic modulus, to the face in tension", "{Ix} / ({d} - {yc})", "modulus"),
    Step("Iyc_Iy", "The compressed flange's share of Iy", "{tfc} * {bfc}**3 / (12 * {Iy})", clause="F13.2"),
    Step("hc", "Twice the web in compression", "max({tw}, {h_tw} * {tw} + 2 * {yc} - {d} - {tfc} + {tft})", "length"),
    Step("hp", "The same, when fully plastic", "2 * ({yp} - {tfc})", "length"),
    Step("My", "Yield moment", "{Fy} * min({Sxc}, {Sxt})", "moment"),
    Step("Mp", "Plastic moment", "{Fy} * min({Zx}, 1.6 * min({Sxc}, {Sxt}))", "moment", "F4.2"),
    Step("lambda_w", "Web slenderness", "{hc} / {tw}", clause=_B4),
    Step("lambda_rw", "Limit for a noncompact web", f"5.70 * {_ROOT}", clause=_B4),
    Step("lambda_pw", _COMPACT_WEB, f"3.76 * {_ROOT}", clause=_B4, when="{hp} is None"),
    Step(
        "lambda_pw",
        _COMPACT_WEB,
        f"min({{lambda_rw}}, {{hc}} / {{hp}} * {_ROOT} / (0.54 * {{Mp}} / {{My}} - 0.09)**2)",
        clause=_B4,
        when="{hp} > 0",
    ),
    Step("lambda_pw", f"{_COMPACT_WEB}, all in tension", "{lambda_rw}", clause=_B4, when="{hp} <= 0"),
    Step("aw", "Web area over flange area", "{hc} * {tw} / ({bfc} * {tfc})", clause="F4.2"),
    *_plastification("Rpc", "Web plastification factor", "{Sxc}", "F4.2"),
    *_plastification("Rpt", "Web plastification factor, for the flange in tension", "{Sxt}", "F4.4"),
    Step(
        "Rpg",
        "Bending strength reduction factor",
        "1 - min({aw}, 10) / (1200 + 300 * min({aw}, 10)) * ({lambda_w} - {lambda_rw})",
        clause="Eq. F5-6",
    ),
    Step("M_yield", _YIELD, "{Rpc} * {Fy} * {Sxc}", "moment", "Eq. F4-1", _F4),
    Step("M_yield", _YIELD, "{Rpg} * {Fy} * {Sxc}", "moment", "Eq. F5-1", _F5),
    Step("FL", "Stress at which yielding starts", "{Fy} * min(max({Sxt} / {Sxc}, 0.5), 0.7)", "stress", "F4.2", _F4),
    Step("FL", "Stress at which yielding starts", "0.7 * {Fy}", "stress", "F5", _F5),
    Step("M_limit", _LIMIT, "{FL} * {Sxc}", "moment", "F4.2", _F4),
    Step("M_limit", _LIMIT, "{Rpg} * {FL} * {Sxc}", "moment", "F5.2", _F5),
    Step("built_up", "The section is welded from plates", INPUT),
    Step("lambda_f", "Flange slenderness", "{bfc} / (2 * {tfc})", clause=_B4),
    Step("lambda_pf", "Limit for a compact flange", f"0.38 * {_ROOT}", clause=_B4),
    Step("kc", "Flange buckling coefficient", "min(max(4 / sqrt({h_tw}), 0.35), 0.76)", clause=_B4),
    Step("lambda_rf", "Limit for a noncompact flange", f"1.0 * {_ROOT}", clause=_B4, when="{built_up} is None"),
    Step(
        "lambda_rf",
        "Limit for a noncompact flange",
        "0.95 * sqrt({kc} * {E} / {FL})",
        clause=_B4,
        when="{built_up} is not None",
    ),
    Step(
        "Mn_flb",
        _FLANGE,
        "{M_yield} - ({M_yield} - {M_limit}) * ({lambda_f} - {lambda_pf}) / ({lambda_rf} - {lambda_pf})",
        "moment",
        "F4.3, F5.3",
        "{lambda_f} <= {lambda_rf}",
    ),
    Step("Mn_flb", _FLANGE, _SLENDER_FLANGE, "moment", "F4.3", "{lambda_f} > {lambda_rf} and " + _F4),
    Step("Mn_flb", _FLANGE, "{Rpg} * " + _SLENDER_FLANGE, "moment", "F5.3", "{lambda_f} > {lambda_rf} and " + _F5),
    Step("M_tension", "Tension flange yielding", "{Rpt} * {Fy} * {Sxt}", "moment", "F4.4", _F4),
    Step("M_tension", "Tension flange yielding", "{Fy} * {Sxt}", "moment", "F5.4", _F5),
    *_least(),
    *_least("Mn_flb"),
    *_least("M_tension"),
    *_least("Mn_flb", "M_tension"),
)

_RT, _LR = "Effective radius of gyration of the compressed flange", "Limit for inelastic buckling"
_GIRDER_LIMITS = (
    Step("rt", _RT, "{bfc} / sqrt(12 * (1 + {aw} / 6))", "length", "Eq. F4-11", codes=NEW_CODES),
    Step(
        "rt",
        _RT,
        "{bfc} / sqrt(12 * ({ho} / {d} + {aw} * ({h_tw} * {tw})**2 / (6 * {ho} * {d})))",
        "length",
        "Eq. F4-11",
        codes=OLD_CODES,
    ),
    Step("Lp", "Limit for yielding", f"1.1 * {{rt}} * {_ROOT}", "length", "Eq. F4-7"),
    Step("j", "Torsion term", "{J} / ({Sxc} * {ho})", clause="F4.2", when="{Iyc_Iy} > 0.23 and " + _F4),
    Step("j", "Torsion term, which is not counted", "0", clause="F4.2, F5.2", when="{Iyc_Iy} <= 0.23 and " + _F4),
    Step("j", "Torsion term, which is not counted", "0", clause="F4.2, F5.2", when=_F5),
    Step(
        "Lr",
        _LR,
        "1.95 * {rt} * {E} / {FL} * sqrt({j} + sqrt({j}**2 + 6.76 * ({FL} / {E})**2))",
        "length",
        "Eq. F4-8",
        _F4,
    ),
    Step("Lr", _LR, "pi * {rt} * sqrt({E} / {FL})", "length", "Eq. F5-5", _F5),
)

_GIRDER_BUCKLING = (
    Step(
        "Fcr_ltb",
        "Elastic buckling stress",
        "{Cb} * pi**2 * {E} / ({Lb} / {rt})**2 * sqrt(1 + 0.078 * {j} * ({Lb} / {rt})**2)",
        "stress",
        "Eq. F4-5, F5-4",
    ),
    Step(
        "Mn_ltb",
        _LTB,
        "{Cb} * ({M_yield} - ({M_yield} - {M_limit}) * ({Lb} - {Lp}) / ({Lr} - {Lp}))",
        "moment",
        "Eq. F4-2, F5-3",
        "{Lp} < {Lb} <= {Lr}",
    ),
    Step("Mn_ltb", _LTB, "{Fcr_ltb} * {Sxc}", "moment", "Eq. F4-3", "{Lb} > {Lr} and " + _F4),
    Step("Mn_ltb", _LTB, "{Rpg} * {Fcr_ltb} * {Sxc}", "moment", "Eq. F5-2", "{Lb} > {Lr} and " + _F5),
)


def _tube_wall(key: str, wall: str, ratio: str, limits: tuple[str, str], clause: str) -> tuple[Step, Step]:
    """A noncompact wall's line stops at the slender limit only for a flange, which has another branch."""
    compact, slender = (f"{limit} * {_ROOT}" for limit in limits)
    line = f"{{Mp}} - ({{Mp}} - {{Fy}} * {{Sx}}) * ({ratio} - {compact}) / (({limits[1]} - {limits[0]}) * {_ROOT})"
    noncompact = f"{compact} < {ratio}" + (f" <= {slender}" if key == "Mn_flb" else "")
    return (
        Step(key, f"{wall} local buckling: it is compact", "{Mp}", "moment", clause, f"{ratio} <= {compact}"),
        Step(key, f"{wall} local buckling: it is not compact", line, "moment", clause, noncompact),
    )


_TUBE_SECTION = (
    Step("Mp", "Plastic moment", "{Fy} * {Zx}", "moment", "Eq. F7-1"),
    Step("b_t", "Flange slenderness, with the design wall", "({bf} - 3 * {tf}) / {tf}", clause="B4.1b"),
    Step(
        "be",
        "Effective width of a slender flange",
        f"min({{b_t}} * {{tf}}, 1.92 * {{tf}} * {_ROOT} * (1 - 0.38 * {_ROOT} / {{b_t}}))",
        "length",
        "Eq. F7-4",
    ),
    Step(
        "Se",
        "Effective modulus, with both flanges at that width",
        "({Ix} - ({b_t} * {tf} - {be}) * ({tf} * {ho}**2 / 2 + {tf}**3 / 6)) / ({d} / 2)",
        "modulus",
    ),
    *_tube_wall("Mn_flb", "Flange", "{b_t}", ("1.12", "1.40"), "F7.2"),
    Step("Mn_flb", f"{_FLANGE}: it is slender", "{Fy} * {Se}", "moment", "Eq. F7-3", f"{{b_t}} > 1.40 * {_ROOT}"),
    *_tube_wall("Mn_wlb", "Web", "{h_tw}", ("2.42", "5.70"), "F7.3"),
    Step("Mn_section", _BRACED, "min({Mn_flb}, {Mn_wlb})", "moment", "F7"),
)
_TUBE_STIFFNESS = "{E} * {ry} * sqrt({J} * {A})"
_TUBE_LIMITS = (
    Step("Lp", "Limit for yielding", f"0.13 * {_TUBE_STIFFNESS} / {{Mp}}", "length", "F7.4"),
    Step("Lr", _LR, f"2 * {_TUBE_STIFFNESS} / (0.7 * {{Fy}} * {{Sx}})", "length", "F7.4"),
)
_TUBE_BUCKLING = (
    Step(
        "Mn_ltb",
        _LTB,
        "{Cb} * ({Mp} - ({Mp} - 0.7 * {Fy} * {Sx}) * ({Lb} - {Lp}) / ({Lr} - {Lp}))",
        "moment",
        "F7.4",
        "{Lp} < {Lb} <= {Lr}",
    ),
    Step("Mn_ltb", _LTB, f"2 * {{Cb}} * {_TUBE_STIFFNESS} / {{Lb}}", "moment", "F7.4", "{Lb} > {Lr}"),
)
_STEEL = "Strength of the bare steel"
_LESSER = (
    Step("Mn_steel", _STEEL, "{Mn_section}", "moment", when="{Mn_ltb} is None"),
    Step("Mn_steel", _STEEL, "min({Mn_section}, {Mn_ltb})", "moment", when="{Mn_ltb} is not None"),
)

_CHANNEL_LIMITS = (
    Step("c", "Coefficient of a channel", "{ho} / 2 * sqrt({Iy} / {Cw})", clause="Eq. F2-8b"),
    Step("j", "Torsion term", "{J} * {c} / ({Sx} * {ho})", clause="F2.2", when="{c} is not None"),
)

STEEL_STEPS = (
    *_only(_F2, SECTION_STEPS),
    *_only(_GIRDER, _GIRDER_SECTION),
    *_only(_TUBE, _TUBE_SECTION),
    UNBRACED_LENGTH,
    *_CHANNEL_LIMITS,
    *(step for each in LIMIT_STEPS for step in _only(_F2 + " and {c} is None" * (each.key == "j"), [each])),
    *_only(_GIRDER, _GIRDER_LIMITS),
    *_only(_TUBE, _TUBE_LIMITS),
    *GRADIENT_STEPS,
    *_only(_F2, BUCKLING_STEPS),
    *_only(_GIRDER, _GIRDER_BUCKLING),
    *_only(_TUBE, _TUBE_BUCKLING),
    *_only(f"not ({_F2})", _LESSER),
)


def _with_twist(share: str) -> str:
    return f"abs({{Mr}}) / {{Mc}} + {{f_warp}} / ({share} * {{Fy}} * (1 - abs({{Mr}}) / ({share} * {{Me}})))"


# These follow Mr, Mc and STEEL_STEPS.
CHANNEL_TWIST_STEPS = (
    Step("eo", "From the back of the web to the shear centre", INPUT, "length"),
    Step("arm", "From there to the middle of the flange, where the load is taken", "{eo} + {bf} / 2", "length"),
    Step("M_free", "Moment of the load between braces, as on a simple span; a cantilever's own", DIAGRAM, "moment"),
    Step("a_warp", "Torsional bending length", "sqrt({E} * {Cw} / ({G} * {J}))", "length", "Design Guide 9"),
    Step("Wno", "Warping function at the flange's tip", "({bf} - {tw} - {eo}) * {ho} / 2", "area"),
    Step(
        "f_warp",
        "Warping stress",
        "{M_free} * {arm} * 2 * {a_warp} / {Lb} * (1 - exp(-{Lb} / {a_warp})) / (1 + exp(-{Lb} / {a_warp}))"
        " * {Wno} / {Cw}",
        "stress",
        "Design Guide 9",
    ),
    Step(
        "Me",
        "Elastic buckling moment",
        "{Cb} * pi**2 * {E} / ({Lb} / {rts})**2 * sqrt(1 + 0.078 * {j} * ({Lb} / {rts})**2) * {Sx}",
        "moment",
        "Eq. F2-4",
    ),
    *by_method(
        "with_twist",
        "Ratio with the warping stress, which must be within 1",
        _with_twist("0.90"),
        _with_twist("1 / 1.67"),
        "number",
        "H3.3",
    ),
    Step("most_with_twist", "The most that it is in any length and case", DIAGRAM),
)
