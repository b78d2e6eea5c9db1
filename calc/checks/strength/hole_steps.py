"""The sheet of a single web opening."""

from ...sheet import DIAGRAM, INPUT, OTHER_CHECK, Step
from .steps import by_method

_MOMENT, _SHEAR, _LIMITS = "Design Guide 2, 3.5", "Design Guide 2, 3.6", "Design Guide 2, 3.7"
_ROUND, _RECTANGULAR = "{Do} is not None", "{Do} is None"
_BARS, _NO_BARS = "{bar_width} is not None", "{bar_width} is None"
_SLAB, _NO_SLAB = "{ts} is not None", "{ts} is None"
_ROOT = "sqrt({Fy} / ksi)"

_SIZES = (
    Step("x", "Station of the opening's centre", INPUT, "span"),
    Step("Do", "Diameter", INPUT, "length"),
    Step("ao", "Length of the opening", INPUT, "length", when=_RECTANGULAR),
    Step("ao", "Length of the equivalent rectangle", "0.45 * {Do}", "length", _LIMITS, _ROUND),
    Step("h_o", "Depth of the opening", INPUT, "length"),
    Step("e_o", "Offset above mid-depth", INPUT, "length"),
    Step("bar_width", "Width of a bar", INPUT, "length"),
    Step("bar_thickness", "Thickness of a bar", INPUT, "length"),
    Step("bar_sides", "Sides of the web with bars", INPUT),
    Step("bar_gap", "From the opening's edge to the bar", INPUT, "length"),
    Step("Ar", "Area of bars along one edge", "{bar_sides} * {bar_width} * {bar_thickness}", "area", when=_BARS),
    Step("Ar", "Area of bars along one edge: none", "0", "area", when=_NO_BARS),
    Step("h_v", "Depth in shear", "0.9 * {Do}", "length", _LIMITS, f"{_ROUND} and {_NO_BARS}"),
    Step("h_v", "Depth in shear", "{h_o}", "length", when=f"{_RECTANGULAR} or {_BARS}"),
    Step("st", "Depth of the top tee", "({d} - {h_v}) / 2 - {e_o}", "length"),
    Step("sb", "Depth of the bottom tee", "({d} - {h_v}) / 2 + {e_o}", "length"),
    Step("An", "Net area", "{A} - {h_o} * {tw} + 2 * {Ar}", "area"),
    Step("Mu", "Moment at its centre; hogging is negative", DIAGRAM, "moment"),
    Step("Vu", "Shear at its centre", DIAGRAM, "force"),
    Step("composite", "The slab acts with the beam here: 1 if so, 0 if not", INPUT),
)

_PURE = "Strength in pure bending"
_REST = (
    " - {h_o} * {tw} * abs({e_o} - {y_p}) + {Ar} * (abs({e_o} + {h_o} / 2 - {y_p}) + abs({e_o} - {h_o} / 2 - {y_p}))"
)
_ZN, _IN_FLANGE = "Plastic modulus of the net section about it", "{C} > {Fy} * ({An} - 2 * {bf} * {tf})"
_SPARE, _AXIS = "({A} - {An} + {C} / {Fy})", "Plastic neutral axis above mid-depth"
_ABOVE = f"{_SPARE} / 2 + {{Ar}} >= {{tw}} * ({{e_o}} + {{h_o}} / 2)"
_LOSES = f"{_NO_SLAB} and {{h_o}} * {{tw}} > 2 * {{Ar}}"
_BENDING = (
    Step("ts", "Depth of the slab", INPUT, "length"),
    Step("tc", "Concrete above the ribs", INPUT, "length"),
    Step("fc", "Concrete strength", INPUT, "stress"),
    Step("be", "Effective width", OTHER_CHECK, "length", "as in the flexure check"),
    Step("sum_Qn", "Studs between the opening's high-moment end and zero moment", DIAGRAM, "force"),
    Step("C", "Force in the slab", "min({sum_Qn}, 0.85 * {fc} * {be} * {tc}, {Fy} * {An})", "force", _MOMENT),
    Step("a", "Depth of the stress block", "{C} / (0.85 * {fc} * {be})", "length"),
    Step("y_p", f"{_AXIS}, in the flange", "{d} / 2 - ({An} - {C} / {Fy}) / (2 * {bf})", "length", when=_IN_FLANGE),
    Step(
        "y_p",
        f"{_AXIS}, in the top tee's stem",
        f"min(max({_SPARE} / (2 * {{tw}}), {{e_o}} + {{h_o}} / 2), {{d}} / 2 - {{tf}})",
        "length",
        when=f"not {_IN_FLANGE} and {_ABOVE}",
    ),
    Step(
        "y_p",
        f"{_AXIS}, below the opening",
        f"min({{e_o}} - {{h_o}} / 2, ({_SPARE} / 2 + 2 * {{Ar}}) / {{tw}} - {{h_o}})",
        "length",
        when=f"not {_IN_FLANGE} and not {_ABOVE}",
    ),
    Step("Zn", _ZN, "{A} * {y_p} + {bf} * ({d} / 2 - {y_p})**2" + _REST, "modulus", when=_IN_FLANGE),
    Step("Zn", _ZN, "{Zx} + {tw} * {y_p}**2" + _REST, "modulus", when=f"not {_IN_FLANGE}"),
    Step("Mn_solid", "Strength with a solid web and these studs", OTHER_CHECK, "moment", "as in the flexure check"),
    Step(
        "Mm",
        _PURE,
        "min({Mn_solid}, {C} * ({d} / 2 + {ts} - {a} / 2 - {y_p}) + {Fy} * {Zn})",
        "moment",
        _MOMENT,
        _SLAB,
    ),
    Step(
        "Mm",
        _PURE,
        "{Fy} * ({Zx} - ({h_o} * {tw} - 2 * {Ar}) * ({h_o} / 4 + abs({e_o}) - {Ar} / (2 * {tw})))",
        "moment",
        _MOMENT,
        f"{_LOSES} and {{tw}} * abs({{e_o}}) >= {{Ar}}",
    ),
    Step(
        "Mm",
        _PURE,
        "{Fy} * min({Zx}, {Zx} - {tw} * ({h_o}**2 / 4 + {h_o} * abs({e_o}) - {e_o}**2) + {Ar} * {h_o})",
        "moment",
        _MOMENT,
        f"{_LOSES} and {{tw}} * abs({{e_o}}) < {{Ar}}",
    ),
    Step(
        "Mm",
        f"{_PURE}: the bars make up the area",
        "{Fy} * {Zx}",
        "moment",
        _MOMENT,
        f"{_NO_SLAB} and {{h_o}} * {{tw}} <= 2 * {{Ar}}",
    ),
)


def _tee_steps(tee: str, name: str) -> tuple[Step, ...]:
    s, Vp = f"{{s{tee}}}", f"{{Vp{tee}}}"
    arm = f"({s} - {{bar_gap}} - {{bar_thickness}} / 2)"
    return (
        Step(f"Vp{tee}", f"{name} tee: plastic shear", f"{{Fy}} * {{tw}} * {s} / sqrt(3)", "force", _SHEAR),
        Step(f"nu_{tee}", f"{name} tee: aspect ratio", f"{{ao}} / ({s} - {{Ar}} / (2 * {{bf}}))", clause=_SHEAR),
        Step(f"mu_{tee}", f"{name} tee: help from bars", f"2 * {{Pr}} * {arm} / ({Vp} * {s})", "number", _SHEAR, _BARS),
        Step(f"mu_{tee}", f"{name} tee: help from bars: none", "0", when=_NO_BARS),
    )


def _steel_tee(tee: str) -> str:
    return f"{{Vp{tee}}} * min(1, (sqrt(6) + {{mu_{tee}}}) / ({{nu_{tee}}} + sqrt(3)))"


def _couple_steps(end: str) -> tuple[Step, ...]:
    Pch, Pcl, dh, dl = (f"{{{name}{end}}}" for name in ("Pch", "Pcl", "dh", "dl"))
    above_ribs, height = f"{{ts}} - {{tc}} + {Pcl} / (1.7 * {{fc}} * {{be}})", "Its height at the low-moment end"
    return (
        Step(f"Pcl{end}", "Slab force at the low-moment end", f"max(0, {Pch} - {{No_Qn}})", "force", _SHEAR),
        Step(f"dh{end}", "Its height at the high-moment end", f"{{ts}} - {Pch} / (1.7 * {{fc}} * {{be}})", "length"),
        Step(f"dl{end}", height, above_ribs, "length", when="{bem} is None"),
        Step(
            f"dl{end}",
            height,
            f"min({Pcl} / (1.7 * {{fc}} * {{bem}}), {above_ribs})",
            "length",
            "",
            "{bem} is not None",
        ),
        Step(
            f"mu{end}",
            "Top tee: help from slab and bars",
            f"{{mu_t}} + max(0, {Pch} * {dh} - {Pcl} * {dl}) / ({{Vpt}} * {{st}})",
            clause=_SHEAR,
        ),
    )


_TOP, _CAP, _STOCKY = "Top tee: shear strength", "The most that web buckling allows", "{web} <= {web_stocky}"
_SHEAR_STEPS = (
    Step("Pr", "Force in the bars", "min({Fy} * {Ar}, {Fy} * {tw} * {ao} / (2 * sqrt(3)))", "force", _SHEAR),
    *_tee_steps("b", "Bottom"),
    Step("Vmb", "Bottom tee: shear strength", _steel_tee("b"), "force", _SHEAR),
    *_tee_steps("t", "Top"),
    Step("te", "Effective slab: the topping, and up to half of any ribs along the beam", INPUT, "length"),
    Step("bem", "Least widths of the ribs along the beam, within the effective width", INPUT, "length"),
    Step("No_Qn", "Whole studs over the opening", DIAGRAM, "force"),
    Step("Ast", "Area of the top tee", "{bf} * {tf} + {tw} * ({st} - {tf}) + {Ar}", "area"),
    Step("Pch", "Slab force at the high-moment end", "min(0.85 * {fc} * {be} * {te}, {sum_Qn}, {Fy} * {Ast})", "force"),
    *_couple_steps(""),
    Step("alpha", "Top tee: share of its plastic shear", "(sqrt(6) + {mu}) / ({nu_t} + sqrt(3))", clause=_SHEAR),
    Step(
        "Pch_2",
        "Slab force once the stem has yielded in shear",
        "min({Pch}, {Fy} * ({tf} * ({bf} - {tw}) + {Ar}))",
        "force",
        _SHEAR,
    ),
    *_couple_steps("_2"),
    Step(
        "Vsh",
        "Top tee and slab in pure shear",
        "{Vpt} + 0.11 * sqrt({fc} / ksi) * ksi * min(3 * {ts}, {be}) * {te}",
        "force",
        _SHEAR,
    ),
    Step("Vmt", _TOP, _steel_tee("t"), "force", _SHEAR, _NO_SLAB),
    Step("Vmt", _TOP, "{alpha} * {Vpt}", "force", _SHEAR, "{alpha} <= 1"),
    Step("Vmt", _TOP, "min({Vsh}, {Vpt} * max(1, {mu_2} * {st} / {ao}))", "force", _SHEAR, "{alpha} > 1"),
    Step("web", "Web slenderness", "({d} - 2 * {tf}) / {tw}"),
    Step("web_stocky", "The most for a stocky web", f"420 / {_ROOT}", clause=_LIMITS),
    Step("Vp", "Plastic shear of the solid web", "{Fy} * {tw} * {d} / sqrt(3)", "force"),
    Step("Vm_max", _CAP, "2 / 3 * {Vp} + max(0, {Vmt} - {Vpt})", "force", _LIMITS, _STOCKY),
    Step("Vm_max", _CAP, "0.45 * {Vp}", "force", _LIMITS, f"not {_STOCKY}"),
    Step("Vm", "Strength in pure shear", "min({Vmt} + {Vmb}, {Vm_max})", "force", _SHEAR),
)

_AXIAL, _NO_AXIAL = "{Pu} is not None", "{Pu} is None"
_SIDEWAYS, _STRAIGHT = "{sideways} is not None", "{sideways} is None"
_NORMAL, _BUCKLES = "Ratio in bending", "Its critical stress"
_INTERACTION = (
    Step("phi", "Resistance factor, composite", "0.85", when=_SLAB),
    Step("phi", "Resistance factor, bare steel", "0.90", when=_NO_SLAB),
    *by_method("Mc", "Available moment", "{phi} * {Mm}", "{phi} * {Mm} / 1.5", "moment"),
    *by_method("Vc", "Available shear", "{phi} * {Vm}", "{phi} * {Vm} / 1.5", "force"),
    Step("Pu", "Axial force, of either sign", DIAGRAM, "force"),
    *by_method("Pc", "Available axial force", "0.90 * {Fy} * min({An}, {A})", "{Fy} * min({An}, {A}) / 1.67", "force"),
    Step("B1", "Amplifier", OTHER_CHECK, clause="as in the interaction check"),
    Step("M_offset", "Its moment about the net section", "{Pu} * abs(({A} - {An}) * {e_o}) / {An}", "moment"),
    Step("Mr", "Moment to resist", "{B1} * abs({Mu}) + {M_offset}", "moment", when=_AXIAL),
    Step("Mr", "Moment to resist", "abs({Mu})", "moment", when=_NO_AXIAL),
    Step("sideways", "Weak-axis and warping terms", OTHER_CHECK, clause="as in the interaction check"),
    Step("bending", _NORMAL, "{Mr} / {Mc}", when=f"{_NO_AXIAL} and {_STRAIGHT}"),
    Step("bending", _NORMAL, "{Mr} / {Mc} + {Pu} / {Pc}", when=f"{_AXIAL} and {_STRAIGHT}"),
    Step("bending", _NORMAL, "{Mr} / {Mc} + {sideways}", when=f"{_NO_AXIAL} and {_SIDEWAYS}"),
    Step("bending", _NORMAL, "{Mr} / {Mc} + {Pu} / {Pc} + {sideways}", when=f"{_AXIAL} and {_SIDEWAYS}"),
    Step("R", "Bending and shear together", "({bending}**3 + ({Vu} / {Vc})**3)**(1 / 3)", clause="Design Guide 2, 3.4"),
    Step("s_tee", "Compression tee: depth", INPUT, "length"),
    Step("A_tee", "Its area, with its bars", "{bf} * {tf} + {tw} * ({s_tee} - {tf}) + {Ar}", "area"),
    Step("A_tees", "Area of both tees", "2 * ({bf} * {tf} + {Ar}) + {tw} * ({d} - {h_o} - 2 * {tf})", "area"),
    Step("r_tee", "Its least radius of gyration, without its bars", INPUT, "length"),
    Step("d_tees", "Between the tees' centroids", INPUT, "length"),
    Step("M_tee", "Moment that compresses it", DIAGRAM, "moment"),
    Step("N_tee", "Compression in the beam", DIAGRAM, "force"),
    Step(
        "P_tee",
        "Its force",
        "min({M_tee} / {d_tees}, {Fy} * {A_tee} * {M_tee} / {Mm}) + {N_tee} * {A_tee} / {A_tees}",
        "force",
    ),
    Step("Fe", "Its elastic stress", "pi**2 * {E} / ({ao} / {r_tee})**2", "stress", "Eq. E3-4"),
    Step("Fcr", _BUCKLES, "0.658**({Fy} / {Fe}) * {Fy}", "stress", "Eq. E3-2", "{Fy} <= 2.25 * {Fe}"),
    Step("Fcr", _BUCKLES, "0.877 * {Fe}", "stress", "Eq. E3-3", "{Fy} > 2.25 * {Fe}"),
    *by_method("Pc_tee", "Its available strength", "0.90 * {Fcr} * {A_tee}", "{Fcr} * {A_tee} / 1.67", "force", "E1"),
    Step("tee_ratio", "Its ratio as a column", "{P_tee} / {Pc_tee}", clause=_LIMITS),
)

_MOST, _LEAST = "The most allowed", "The least allowed"
_COMPOSITE, _BARE = "{composite} == 1", "{composite} == 0"
_SQUAT = f"{_STOCKY} and {{flange}} <= 54 / {_ROOT}"
_POST = "{pair_depth}, {pair_length} * {pair_shear} / (1 - {pair_shear})"
_PROPORTIONS = (
    Step("web_max", "The most slender web allowed", f"520 / {_ROOT}", clause=_LIMITS),
    Step("flange", "Flange slenderness", "{bf} / (2 * {tf})"),
    Step("flange_max", f"{_MOST}, for a bar too", f"65 / {_ROOT}", clause=_LIMITS),
    Step("h_max", "The deepest opening allowed", "0.7 * {d}", "length", _LIMITS),
    Step("aspect", "Length over depth", "{ao} / {h_o}"),
    Step("aspect_max", _MOST, "3.0", clause=_LIMITS, when=_STOCKY),
    Step("aspect_max", _MOST, "2.2", clause=_LIMITS, when=f"not {_STOCKY}"),
    Step("po", "Opening parameter", "{ao} / {h_o} + 6 * {h_o} / {d}"),
    Step("po_max", _MOST, "6.0", clause=_LIMITS, when=_COMPOSITE),
    Step("po_max", _MOST, "5.6", clause=_LIMITS, when=_BARE),
    Step("st_min", "The shallowest top tee allowed", "0.15 * {d}", "length", _LIMITS),
    Step("sb_min", "The shallowest bottom tee allowed", "0.12 * {d}", "length", _LIMITS, _COMPOSITE),
    Step("sb_min", "The shallowest bottom tee allowed", "0.15 * {d}", "length", _LIMITS, _BARE),
    Step("to_support", "From its edge to a support or the beam's end, which must be d or more", DIAGRAM, "length"),
    Step("to_load", "From its edge to a concentrated load", DIAGRAM, "length"),
    Step("to_load_min", _LEAST, "{d} / 2", "length", _LIMITS, _SQUAT),
    Step("to_load_min", _LEAST, "{d}", "length", _LIMITS, f"not ({_SQUAT})"),
    Step("clear", "Clear spacing to the next opening", INPUT, "length"),
    Step("pair_length", "The greater width of the two", INPUT, "length"),
    Step("pair_depth", "The greater depth of the two, or 1.5 diameters", INPUT, "length"),
    Step("pair_shear", "The greater shear of the two, over the available Vp", DIAGRAM),
    Step("clear_min", _LEAST, f"max({_POST})", "length", _LIMITS, _BARE),
    Step("clear_min", _LEAST, f"max({_POST}, {{pair_length}}, 2 * {{d}})", "length", _LIMITS, _COMPOSITE),
)

_DETAILS = (
    Step("corner_radius", "To detail: the least corner radius", "max(2 * {tw}, 0.625 * inch)", "length", _LIMITS),
    Step(
        "bar_extension",
        "To detail: bars past each end",
        "max({ao} / 4, sqrt(3) * {Ar} / (2 * {tw}))",
        "length",
        _LIMITS,
    ),
    *by_method(
        "weld_along", "To detail: weld along the opening", "2 * {phi} * {Pr}", "2 * {phi} * {Pr} / 1.5", "force"
    ),
    *by_method(
        "weld_past", "To detail: weld in each extension", "{phi} * {Fy} * {Ar}", "{phi} * {Fy} * {Ar} / 1.5", "force"
    ),
    Step(
        "slab_reach",
        "To detail: 0.25% slab steel and two studs a foot (six a metre) within",
        "max({d}, {ao})",
        "length",
    ),
    Step("J_share", "Share of J that the openings leave, as in the properties above", INPUT, clause=_LIMITS),
)

HOLE_STEPS = (*_SIZES, *_BENDING, *_SHEAR_STEPS, *_INTERACTION, *_PROPORTIONS, *_DETAILS)
