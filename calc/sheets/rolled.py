"""The sheets of a steel beam with a solid web, and those that every steel beam shares."""

from ..base import Code
from ..sheet import Sheet, Step

_OLD: tuple[Code, ...] = ("360-10",)
_NEW: tuple[Code, ...] = ("360-16", "360-22")
_PAPER = "Denavit et al."

PROPERTIES: dict[str, Step] = {
    key: Step(key, label, quantity=quantity)
    for key, label, quantity in (
        ("Fy", "Yield stress", "stress"),
        ("E", "Modulus of steel", "stress"),
        ("G", "Shear modulus", "stress"),
        ("weight", "Weight", "weight_per_length"),
        ("A", "Area", "area"),
        ("d", "Depth", "length"),
        ("bf", "Flange width", "length"),
        ("tf", "Flange thickness", "length"),
        ("tw", "Web thickness", "length"),
        ("k1", "Web centre to toe of fillet", "length"),
        ("ho", "Between flange centroids", "length"),
        ("h_tw", "Web slenderness", "number"),
        ("Ix", "Major-axis inertia", "inertia"),
        ("Zx", "Plastic modulus", "modulus"),
        ("Sx", "Elastic modulus", "modulus"),
        ("rx", "Major-axis radius of gyration", "length"),
        ("Iy", "Minor-axis inertia", "inertia"),
        ("ry", "Minor-axis radius of gyration", "length"),
        ("rts", "Effective radius of gyration", "length"),
        ("J", "Torsion constant", "inertia"),
        ("Cw", "Warping constant", "warping"),
        ("dg", "Overall depth", "length"),
        ("dt_top", "Top tee depth", "length"),
        ("dt_bottom", "Bottom tee depth", "length"),
        ("tw_top", "Top web thickness", "length"),
        ("tw_bottom", "Bottom web thickness", "length"),
        ("S", "Opening pitch", "length"),
        ("e", "Post width", "length"),
        ("b", "Cut width", "length"),
        ("Do", "Opening diameter", "length"),
    )
}


def by_method(key: str, label: str, lrfd: str, asd: str, quantity: str, clause: str = "") -> tuple[Step, Step]:
    return Step(key, label, lrfd, quantity, clause, method="lrfd"), Step(
        key, label, asd, quantity, clause, method="asd"
    )


def _design_value(key: str, label: str, equation: str, quantity: str, clause: str) -> tuple[Step, Step]:
    """A strength whose source gives only phi."""
    return by_method(key, label, equation, f"({equation}) / 1.5", quantity, clause)


def column_curve(stress: str, area: str) -> str:
    return f"0.658^({{Fy}} / {{{stress}}})·{{Fy}}·{{{area}}}, or 0.877·{{{stress}}}·{{{area}}} beyond Fy/Fe = 2.25"


def _mode(name: str, label: str, stress: str) -> Step:
    return Step(name, f"{label}, less for slender elements", column_curve(stress, "A"), "force", "E3, E7")


_TWIST = "(π²·{E}·{Iy}·{ho}² / (2·{Lcz}²) + {G}·{J}) / ({A}·{ro2})"
_BETA_SEC = Step(
    "beta_sec", "Web distortion stiffness", "3.3·{E}·{tw}³ / (12·{ho})", "torsional_stiffness", "Eq. A-6-13"
)
_BETA_TB = Step(
    "beta_Tb",
    "Stiffness required of the deck",
    "{beta_T} / (1 - {beta_T} / {beta_sec})",
    "torsional_stiffness",
    "Eq. A-6-10",
)
_BETA_DECK = Step("beta_deck", "Stiffness of the deck, from the connection check", quantity="torsional_stiffness")

_CATB = (
    Step("Lcx", "Length for major-axis buckling", quantity="length"),
    Step("Fex", "Major-axis elastic stress", "π²·{E}·({rx} / {Lcx})²", "stress", "Eq. E3-4"),
    _mode("Pnx", "Major-axis strength", "Fex"),
    Step("Lcy", "Length for minor-axis buckling, without the deck", quantity="length"),
    Step("Fey", "Minor-axis elastic stress", "π²·{E}·({ry} / {Lcy})²", "stress", "Eq. E3-4"),
    _mode("Pny", "Minor-axis strength", "Fey"),
    Step("Lcz", "Length between twist restraints", quantity="length"),
    Step("Fez", "Torsional elastic stress", "(π²·{E}·{Cw} / {Lcz}² + {G}·{J}) / ({Ix} + {Iy})", "stress", "E4"),
    _mode("Pnz", "Torsional strength", "Fez"),
    Step("ro2", "Polar radius squared, about the top flange", "{rx}² + {ry}² + {ho}² / 4", "area", f"{_PAPER} Eq. 3b"),
    Step(
        "Fe",
        "Constrained-axis elastic stress",
        "0.9·(π²·{E}·({Cw} + {Iy}·{d}² / 4) / {Lcz}² + {G}·{J}) / ({Ix} + {Iy} + {A}·{d}² / 4)",
        "stress",
        "Liu et al.",
        _OLD,
    ),
    Step("Fe", "Constrained-axis elastic stress", f"0.9·{_TWIST}", "stress", "Eq. C-E4-1", ("360-16",)),
    Step(
        "Fe",
        "Constrained-axis elastic stress, held at the top of the steel",
        "(π²·{E}·{Iy}·({ho}² + {d}²) / (4·{Lcz}²) + {G}·{J}) / ({A}·({rx}² + {ry}² + {d}² / 4))",
        "stress",
        "Eq. E4-10",
        ("360-22",),
    ),
    Step("Fcr", "Critical stress", "0.658^({Fy} / {Fe})·{Fy}, or 0.877·{Fe} beyond Fy/Fe = 2.25", "stress", "E3", _NEW),
    Step("Fcr", "Critical stress", "0.658^(Q·{Fy} / {Fe})·Q·{Fy}, or 0.877·{Fe} beyond 2.25", "stress", "E7", _OLD),
    Step("Ae", "Effective area", quantity="area", clause="E7"),
    Step("Pnca", "Constrained-axis strength", "{Fcr}·{Ae}", "force", "Eq. E7-1"),
    Step(
        "Pc_alone",
        "Available strength of the modes that apply, without the deck's torsion",
        quantity="force",
        clause="E1",
    ),
    *by_method("Pu", "Compression", "", "1.5 times the ASD force", "force"),
    Step("x", "Effective share of the area at Pu", clause=f"{_PAPER} Eq. 8b", codes=_NEW),
    Step("x", "Q at Pu", clause=f"{_PAPER} Eq. 9", codes=_OLD),
    Step(
        "tau",
        "Stiffness reduction",
        "-2.724·({Pu} / ({Fy}·{A}))·ln({Pu} / ({x}·{Fy}·{A})), or {x} up to 0.39",
        clause=f"{_PAPER} Eq. 8a",
        codes=_NEW,
    ),
    Step(
        "tau",
        "Stiffness reduction",
        "-2.724·({Pu} / ({x}·{Fy}·{A}))·ln({Pu} / ({x}·{Fy}·{A})), or 1 up to 0.39",
        clause=f"{_PAPER} Eq. 9",
        codes=_OLD,
    ),
    Step(
        "Pny_star",
        "Minor-axis strength at that stiffness",
        "0.877·{tau}·π²·{E}·{Iy} / {Lcz}²",
        "force",
        f"{_PAPER} Eq. 7c",
    ),
    Step(
        "beta_T",
        "Required brace stiffness",
        "1.5·max(0, {Pu}·{ro2} - {Pny_star}·{ho}² / 2)² / (0.75·{tau}·{E}·{Iy}·{ho}²)",
        "torsional_stiffness",
        f"{_PAPER} Eq. 10",
    ),
    _BETA_SEC,
    _BETA_TB,
    _BETA_DECK,
    Step(
        "beta_prov",
        "Provided stiffness",
        "1 / (1 / {beta_deck} + 1 / {beta_sec})",
        "torsional_stiffness",
        f"{_PAPER} Eq. 16",
    ),
    Step("theta_0", "Initial twist", "{Lcz} / (500·{ho})", "twist", f"{_PAPER} Eq. 14"),
    Step("beta_used", "Required over provided stiffness, at most 1"),
    *_design_value(
        "Mbr",
        "Brace moment",
        "{beta_T}·{theta_0} / (2 - {beta_used})",
        "moment_per_length",
        f"{_PAPER} Eq. 15",
    ),
    Step("phi_Mn", "Design strength of the brace, from the connection check", quantity="moment_per_length"),
    Step(
        "beta_limit",
        "Stiffness that can be counted on",
        "min({beta_prov}, 2·{phi_Mn} / ({theta_0} + {phi_Mn} / {beta_prov}))",
        "torsional_stiffness",
        f"{_PAPER} Eq. 20",
    ),
    Step(
        "Pu_braced", "Largest braced load", "the Pu at which beta_T reaches {beta_limit}", "force", f"{_PAPER} Eq. 19"
    ),
    *by_method(
        "Pc",
        "Available strength",
        "{Pc_alone}, or Pu_braced if that is more, at most 0.90·{Pnx}",
        "{Pc_alone}, or Pu_braced / 1.5 if that is more, at most {Pnx} / 1.67",
        "force",
    ),
)

ROOT_FC = Step("root_fc", "Root of the concrete strength, as a stress in the US customary sense", quantity="stress")

_CONNECTION = (
    Step("stud_diameter", "Stud diameter", quantity="length"),
    Step("head_diameter", "Head diameter", quantity="length"),
    Step("Hs", "Stud height under its head", quantity="length"),
    Step("s", "Widest spacing of studs or fasteners", quantity="length"),
    Step("edge", "Distance to a slab edge, counted up to 1.5·Hs", quantity="length"),
    Step("wr", "Mean rib width", quantity="length"),
    Step("bearing_length", "Length of bearing", quantity="length"),
    Step("fc", "Concrete strength", quantity="stress"),
    ROOT_FC,
    Step("Fu_stud", "Tensile strength of a stud", quantity="stress"),
    Step("lightweight", "Lightweight factor", clause="ACI 318-14 19.2.4"),
    *_design_value("stud_tension", "Stud tension", "0.75·{Fu_stud}·π·{stud_diameter}² / 4", "force", "I8.3b"),
    *_design_value(
        "pullout", "Pullout", "0.70·8·{fc}·π·({head_diameter}² - {stud_diameter}²) / 4", "force", "ACI 318-14 17.4.3"
    ),
    *_design_value(
        "rib_breakout",
        "Breakout from a rib",
        "0.75·4·{lightweight}·{root_fc}·2√2·{Hs}·{wr}·(1 + min(1, {edge} / {Hs})) / 2",
        "force",
        "Hawkins and Mitchell",
    ),
    *_design_value(
        "slab_breakout",
        "Breakout from a solid slab",
        "0.70·24·{lightweight}·{root_fc}·{Hs}^1.5·min(1, {s} / (3·{Hs}))"
        "·(0.5 + {edge} / (3·{Hs}))·(0.7 + 0.2·{edge} / {Hs})",
        "force",
        "ACI 318-14 17.4.2",
    ),
    Step("breakout", "Breakout", quantity="force"),
    *_design_value("bearing", "Concrete bearing", "0.65·0.85·{fc}·{bearing_length}·{bf} / 2", "force", "J8"),
    *_design_value("flange_bending", "Flange bending", "0.90·{Fy}·{tf}²·{s} / 4 / ({bf} / 3 - {k1})", "force", _PAPER),
    Step("fastener", "Fastener tension", quantity="force"),
    Step("couple", "The least of these", quantity="force"),
    Step("M_connection", "Connection", "{couple}·({bf} / 3) / {s}", "moment_per_length", _PAPER),
    Step("I_hogging", "Deck inertia in hogging, as steel", quantity="inertia_per_length"),
    Step("I_sagging", "Deck inertia in sagging, as steel", quantity="inertia_per_length"),
    Step("s_short", "The shorter deck span, if there are two", quantity="span"),
    Step("s_long", "The longer or only deck span", quantity="span"),
    Step(
        "beta_deck",
        "Stiffness of the deck, with the lesser inertia on the shorter or only span",
        "2·{E}·({I_hogging} / s + {I_sagging} / s)",
        "torsional_stiffness",
        _PAPER,
    ),
    Step("M_hogging", "Design strength of the deck in hogging", quantity="moment_per_length"),
    Step("M_sagging", "Design strength of the deck in sagging", quantity="moment_per_length"),
    *_design_value(
        "M_deck", "Deck", "{M_hogging} + {M_sagging}, or the lesser with one side", "moment_per_length", _PAPER
    ),
    *_design_value("M_web", "Web", "0.90·{Fy}·{tw}² / 4", "moment_per_length", _PAPER),
)


def _bracing_stiffness(factor: str, codes: tuple[Code, ...]) -> tuple[Step, ...]:
    equation = factor + "·({Mr} / {Cb})² / ({E}·{Iy})"
    pair = by_method(
        "beta_T",
        "Required brace stiffness",
        f"{equation} / 0.75",
        f"3.00·{equation}",
        "torsional_stiffness",
        "Eq. A-6-11",
    )
    return tuple(step._replace(codes=codes) for step in pair)


_MBR = Step("Mbr", "Brace moment", "", "moment_per_length", "Eq. A-6-9")
_TORSIONAL_BRACING = (
    Step("M_hogging", "Hogging moment", quantity="moment"),
    Step("Lb", "Length between twist restraints", quantity="length"),
    Step("Cb_unbraced", "Its Cb for buckling", clause="Eq. F1-1; Commentary F1 with the top flange held"),
    Step("Mc_unbraced", "Available strength over that length", quantity="moment", clause="F2, F3"),
    Step("Pr", "Compression in the same case", quantity="force"),
    Step("Mr", "Moment to brace", "{M_hogging} + {Pr}·{ho} / 2", "moment", "360-22 Commentary 6.4"),
    Step(
        "Cb",
        "Moment gradient factor",
        "12.5·{M_hogging} / (2.5·Mmax + 3·MA + 4·MB + 3·MC), from 1 to 3",
        clause="Eq. F1-1",
    ),
    Step("Lq", "Longest unbraced length that carries it", "F2 solved for Lb at {Mr}, with Cb = 1", "length", "6.3.2"),
    *_bracing_stiffness("2.4", ("360-10", "360-16")),
    *_bracing_stiffness("3.6", ("360-22",)),
    _MBR._replace(equation="0.024·{Mr} / ({Cb}·{Lq})", codes=_OLD),
    _MBR._replace(equation="0.02·{Mr} / {Lq}", codes=("360-16",)),
    _MBR._replace(equation="max(3.6·({Mr} / {Cb})²·{Lq} / (500·{ho}·{E}·{Iy}), 0.02·{Mr} / {Lq})", codes=("360-22",)),
    _BETA_SEC,
    _BETA_TB,
    _BETA_DECK,
    Step("Ec", "Modulus of the slab, or of bare deck", quantity="stress"),
    Step("I_required", "Slab inertia required", "{beta_Tb} / (2·{Ec}·Σ(1 / s))", "inertia_per_length"),
    Step("t_required", "Uncracked thickness required", "(12·{I_required})^(1/3)", "length"),
    Step("M_braced", "Largest moment for which the deck is stiff and strong enough", quantity="moment"),
)

SLAB_STEPS = (
    Step("b_eff", "Effective width", "Σ min(L / 8, s / 2) over the sides", "length", "I3.1a"),
    Step("tc", "Concrete above the ribs", quantity="length"),
    Step("fc", "Concrete strength", quantity="stress"),
    Step("Qn", "One stud", "min(0.5·Asa·√(fc·Ec), Rg·Rp·Asa·Fu)", "force", "Eq. I8-1"),
)

_FLEXURE = (
    Step("Mr", "Moment; hogging is negative", quantity="moment"),
    Step("Mp", "Plastic moment", "{Fy}·{Zx}", "moment", "Eq. F2-1"),
    Step("Lb", "Unbraced length", quantity="length"),
    Step("Lp", "Limit for yielding", "1.76·{ry}·√({E} / {Fy})", "length", "Eq. F2-5"),
    Step("Lr", "Limit for inelastic buckling", quantity="length", clause="Eq. F2-6"),
    Step("Cb", "Moment gradient factor", clause="Eq. F1-1; Commentary F1 with the top flange held"),
    Step(
        "Mn_steel",
        "Strength of the steel, at most Mp and F3's",
        "to Lr, {Cb}·({Mp} - ({Mp} - 0.7·{Fy}·{Sx})·({Lb} - {Lp}) / ({Lr} - {Lp})); beyond, Eq. F2-4",
        "moment",
        "F2, F3",
    ),
    Step("slab_depth", "Depth of the slab", quantity="length"),
    *SLAB_STEPS,
    Step("station", "Governing station", quantity="span", clause="I8.2c"),
    Step("sum_Qn", "Studs between there and zero moment", quantity="force", clause="Eq. I3-1c"),
    Step("C", "Force in the slab", "min({sum_Qn}, 0.85·{fc}·{b_eff}·{tc}, {Fy}·{A})", "force", "I3.2d"),
    Step("composite_share", "Share of full composite action"),
    Step("a", "Depth of the stress block", "{C} / (0.85·{fc}·{b_eff})", "length", "Commentary I3.2a"),
    Step("M_steel", "The steel's plastic moment about its centroid, under the tension C", quantity="moment"),
    Step("Mn_composite", "Composite strength", "{C}·({d} / 2 + {slab_depth} - {a} / 2) + {M_steel}", "moment", "I3.2a"),
    Step("Mn", "Nominal strength", quantity="moment"),
    *by_method("Mc_unaided", "Available, with no bracing by the deck", "0.90·{Mn}", "{Mn} / 1.67", "moment", "F1"),
    Step("M_braced", "Hogging that the deck can brace", quantity="moment", clause="Appendix 6.3.2"),
    Step("Mc", "Available strength, with any such bracing up to the strength at Lb = 0", quantity="moment"),
)

SHEAR_STEPS = (
    Step("Aw", "Web area", "{d}·{tw}", "area", "G2.1"),
    Step("Cv1", "Web shear coefficient", "min(1, 1.10·√(5.34·{E} / {Fy}) / {h_tw})", clause="G2.1", codes=_NEW),
    Step("Cv1", "Web shear coefficient, with kv = 5", clause="G2.1", codes=_OLD),
    Step("Vn", "Nominal strength", "0.6·{Fy}·{Aw}·{Cv1}", "force", "Eq. G2-1"),
    Step("phi_v", "Resistance factor", clause="G1, G2.1"),
    Step("Omega_v", "Safety factor", clause="G1, G2.1"),
    *by_method("Vc", "Available strength", "{phi_v}·{Vn}", "{Vn} / {Omega_v}", "force"),
)

_INERTIAS = (
    Step("I_net", "Inertia of the bare steel", quantity="inertia"),
    Step("I_comp", "Composite inertia; for a solid web, the lower bound", "", "inertia", "Commentary I3.2"),
)
_WET_RATIOS = {
    "flexure": "Flexure",
    "shear": "Shear",
    "vierendeel": "Vierendeel bending",
    "vierendeel_torsional": "Vierendeel bending with twist",
    "web_post": "Web-post buckling",
    "horizontal_shear": "Horizontal shear",
    "net_shear": "Net shear",
    "gross_shear": "Gross shear",
}
_WET_STAGE = (
    Step("floor_width", "Width of floor carried; if not known, the most that its loads allow", quantity="span"),
    Step("wet", "Wet concrete, deck and beam; if not known, the most that its loads allow", quantity="line_load"),
    Step("q_construction", "Construction load on the floor", quantity="area_load"),
    Step("construction", "Construction load", "{q_construction}·{floor_width}", "line_load"),
    Step("Mr", "Moment", quantity="moment"),
    Step("Lb", "Unbraced length before the concrete cures", quantity="length"),
    Step("Cb", "Moment gradient factor", clause="Eq. F1-1"),
    Step("Mc", "Available moment of the bare steel", quantity="moment", clause="F2, F3"),
    *(Step(f"{name}_ratio", f"{label} ratio of the bare steel") for name, label in _WET_RATIOS.items()),
    *_INERTIAS,
    Step("deflection", "Deflection under the wet load, which has no limit of its own", quantity="length"),
)
_DEFLECTION = (
    *_INERTIAS,
    Step("stiffness_factor", "Share of the inertia that is used"),
    Step("wet_deflection", "Under the wet load, on the bare steel unless shored", quantity="length"),
    Step("dead_deflection", "Under all the dead load", quantity="length"),
    Step("live_deflection", "Under the live load", quantity="length"),
    Step("camber", "Camber taken off", quantity="length"),
    Step("suggested_camber", "Suggested camber", quantity="length"),
    Step("deflection", "Deflection", "∬ M / (E·I) dx dx; 5·w·L⁴ / (384·E·I) on a simple span", "length"),
    Step("L", "Span, or twice a cantilever", quantity="length"),
    Step("span_over_deflection", "Span over deflection", "{L} / {deflection}"),
    Step("limit", "The least that is allowed"),
)

ROLLED_SHEETS: dict[str, Sheet] = {
    "catb": Sheet("Axial buckling (CATB)", "force", _CATB),
    "connection": Sheet("Deck connection", "moment_per_length", _CONNECTION),
    "torsional_bracing": Sheet("Torsional bracing", "moment", _TORSIONAL_BRACING),
    "flexure": Sheet("Flexure", "moment", _FLEXURE),
    "shear": Sheet("Shear", "force", SHEAR_STEPS),
    "wet_stage": Sheet("Wet concrete stage", "length", _WET_STAGE),
    "deflection_live": Sheet("Live load deflection", "length", _DEFLECTION),
    "deflection_total": Sheet("Total deflection", "length", _DEFLECTION),
    "section": Sheet("Section and span", "number"),
}
