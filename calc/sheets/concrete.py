"""The sheets of the two-way slab checks. Clauses are those of ACI 318-14."""

from ..sheet import RowField, Sheet, Step

_DEAD = Step("qD", "Service dead load, with the slab's own weight", "", "area_load")
_LIVE = Step("qL", "Service live load", "", "area_load")
_THICKNESS = Step("h", "Slab thickness", "", "length")
_STRIP = RowField("strip", "Strip", "text")
_PART = RowField("part", "Part", "text")

_LIMITS = Sheet(
    "Limits of the direct design method",
    "number",
    (
        Step("count_x", "Continuous spans along x", clause="8.10.2.1"),
        Step("count_y", "Continuous spans along y", clause="8.10.2.1"),
        Step("span_step", "Largest difference of successive spans, over the longer", clause="8.10.2.2"),
        Step("lx", "Span along x, centre to centre", "", "span"),
        Step("ly", "Span along y, centre to centre", "", "span"),
        Step("aspect", "Long span over short", "max({lx}, {ly}) / min({lx}, {ly})", clause="8.10.2.3"),
        Step("offset", "Largest column offset, over the span in its direction", clause="8.10.2.4"),
        _DEAD,
        _LIVE,
        Step("live_to_dead", "Live load over dead load", "{qL} / {qD}", clause="8.10.2.6"),
        Step("alpha_x", "Mean stiffness ratio of the two beams along x"),
        Step("alpha_y", "Mean stiffness ratio of the two beams along y"),
        Step("beam_ratio", "Relative beam stiffness", "{alpha_x} * {ly}^2 / ({alpha_y} * {lx}^2)", clause="8.10.2.7"),
    ),
    (
        RowField("limit", "Limit", "text"),
        RowField("value", "Value"),
        RowField("allowed", "Allowed", "text"),
        RowField("result", "Result", "text"),
    ),
)

_WITH_BEAMS = "{edge_factor} * {ln} * (0.8 + {fy} / (200 ksi))"

_SLAB_THICKNESS = Sheet(
    "Least slab thickness",
    "length",
    (
        _THICKNESS,
        Step("fy", "Yield strength of the bars; if not given, the highest covered", "", "stress"),
        Step("ln", "Long clear span, between beams if all sides have them", "", "span"),
        Step("span_ratio", "Span over thickness, for this grade and these edges", clause="Table 8.3.1.1"),
        Step("h_plate", "Without interior beams", "max({ln} / {span_ratio}, 5 in)", "length", "8.3.1.1"),
        Step("ln_short", "Short clear span", "", "span"),
        Step("beta", "Long clear span over short", "{ln} / {ln_short}"),
        Step("alpha_fm", "Mean stiffness ratio of the four beams"),
        Step("edge_factor", "1.1 if an edge beam's stiffness ratio is under 0.8", clause="8.3.1.2.1"),
        Step(
            "h_flexible",
            "With beams, alpha_fm up to 2",
            f"max({_WITH_BEAMS} / (36 + 5 * {{beta}} * ({{alpha_fm}} - 0.2)), 5 in)",
            "length",
            "Table 8.3.1.2",
        ),
        Step(
            "h_stiff",
            "With beams, alpha_fm above 2",
            f"max({_WITH_BEAMS} / (36 + 9 * {{beta}}), 3.5 in)",
            "length",
            "Table 8.3.1.2",
        ),
        Step("h_min", "Least thickness", "", "length", "8.3.1"),
    ),
)


def _torsion_steps(n: int) -> tuple[Step, ...]:
    x, y = f"{{x{n}}}", f"{{y{n}}}"
    return (
        Step(f"x{n}", f"Transverse member, rectangle {n}: short side", "", "length"),
        Step(f"y{n}", f"Transverse member, rectangle {n}: long side", "", "length"),
        Step(f"C{n}", f"Rectangle {n}", f"(1 - 0.63 * {x} / {y}) * {x}^3 * {y} / 3", "inertia", "Eq. 8.10.5.2b"),
    )


def _section_steps(at: str, name: str, sign: str) -> tuple[Step, ...]:
    k, column = f"{sign}{{{at}_k}}", f"{{{at}_percent}} / (100 %)"
    beam = "{beam_percent} / (100 %)"
    equations = {
        "total": ("total", f"{k} * ({{Mo}} + {{Mo_stem}})", "8.10.4"),
        "beam": ("beam", f"{k} * ({{Mo}} * {column} * {beam} + {{Mo_stem}})", "8.10.5.7"),
        "column_slab": ("column strip slab", f"{k} * {{Mo}} * {column} * (1 - {beam})", "8.10.5.6"),
        "middle": ("middle strip slab", f"{k} * {{Mo}} * (1 - {column})", "8.10.6"),
    }
    return (
        Step(f"{at}_k", f"{name}: share of the static moment", clause="8.10.4.1, Table 8.10.4.2"),
        *(Step(f"{at}_{part}", f"{name}: {a}", b, "moment", clause) for part, (a, b, clause) in equations.items()),
    )


def _support_steps(at: str, name: str) -> tuple[Step, ...]:
    factor = f"max(1, {{{at}_beyond}} / ({{{at}_k}} * {{Mo}}))"
    return (
        Step(f"{at}_beyond", f"{name}: the next span's moment at this support", "", "moment"),
        Step(f"{at}_factor", f"{name}: factor to the larger moment, for design", factor, clause="8.10.4.5"),
    )


_DISTRIBUTION = Sheet(
    "Moments by the direct design method",
    "moment",
    (
        Step("l1", "Span, centre to centre", "", "span"),
        Step("c1_start", "Column at the start, along the span", "", "length", "8.10.1.3"),
        Step("c1_end", "Column at the end, along the span", "", "length", "8.10.1.3"),
        Step("ln", "Clear span", "max({l1} - ({c1_start} + {c1_end}) / 2, 0.65 * {l1})", "span", "8.10.3.2.1"),
        Step("l2", "Frame width, to the panels' centrelines or the slab's edge", "", "span", "8.10.3.2"),
        Step("l2_panel", "Transverse span, or the mean of the two", "", "span"),
        Step("column_strip_width", "Column strip: min(l1, l2) / 4 each side of the line", "", "span", "8.4.1.5"),
        Step("middle_strip_width", "Half middle strips, together", "", "span", "8.4.1.6"),
        _THICKNESS,
        Step("bw", "Beam width", "", "length"),
        Step("hb", "Beam depth, with the slab", "", "length"),
        Step("bo", "Flanges, together: each the beam's projection, at most 4 h", "", "length", "8.4.1.8"),
        Step("e", "From the middle of the web to the middle of the slab", "", "length"),
        Step(
            "I_tee",
            "Inertia of the flanged beam",
            "({bw} * {hb}^3 + {bo} * {h}^3) / 12 + {e}^2 * {bw} * {hb} * {bo} * {h} / ({bw} * {hb} + {bo} * {h})",
            "inertia",
        ),
        Step("Ib", "Beam inertia, 0 with no beam", "", "inertia"),
        Step("Is", "Slab inertia", "{l2} * {h}^3 / 12", "inertia"),
        Step("alpha_f1", "Stiffness ratio of beam to slab", "{Ib} / {Is}", clause="Eq. 8.10.2.7b"),
        *(step for n in (1, 2, 3) for step in _torsion_steps(n)),
        Step("C", "Torsion constant: the rectangles' sum, for the split that gives most", "", "inertia", "8.10.5.2"),
        Step("Is_t", "Slab inertia over the transverse span", "{l2_panel} * {h}^3 / 12", "inertia"),
        Step("beta_t", "Torsion ratio, which acts at an edge only", "{C} / (2 * {Is_t})", clause="Eq. 8.10.5.2a"),
        Step("r", "Span ratio l2/l1", "min(2, max(0.5, {l2_panel} / {l1}))"),
        Step("a", "Effect of the beam", "min(1, {alpha_f1} * {r})"),
        Step(
            "exterior_percent",
            "Column strip's share at an exterior support",
            "100 - min(2.5, {beta_t}) * (10 - 12 * {a} * (1 - {r}))",
            "percent",
            "Table 8.10.5.2",
        ),
        Step(
            "interior_percent",
            "Column strip's share at an interior support",
            "75 + 30 * {a} * (1 - {r})",
            "percent",
            "Table 8.10.5.1",
        ),
        Step("start_percent", "Column strip's share at the start", "", "percent"),
        Step("mid_percent", "Column strip's share at midspan", "60 + 30 * {a} * (1.5 - {r})", "percent", "8.10.5.5"),
        Step("end_percent", "Column strip's share at the end", "", "percent"),
        Step("beam_percent", "Beam's share of the column strip", "85 * {a}", "percent", "Table 8.10.5.7.1"),
        _DEAD,
        _LIVE,
        Step(
            "qu",
            "Factored load, in LRFD and ASD runs",
            "max(1.4 * {qD}, 1.2 * {qD} + 1.6 * {qL})",
            "area_load",
            "5.3.1",
        ),
        Step("Mo", "Static moment", "{qu} * {l2} * {ln}^2 / 8", "moment", "Eq. 8.10.3.2"),
        Step("wu_stem", "Factored weight of the stem, counted on the beam's own sheet only", "", "line_load"),
        Step("Mo_stem", "Static moment of the stem", "{wu_stem} * {ln}^2 / 8", "moment", "8.10.5.7.2"),
        *_section_steps("start", "Start", "-"),
        *_section_steps("mid", "Midspan", ""),
        *_section_steps("end", "End", "-"),
        *_support_steps("start", "Start"),
        *_support_steps("end", "End"),
    ),
    (
        _STRIP,
        _PART,
        RowField("width", "Width", "span"),
        RowField("start", "Start", "moment"),
        RowField("mid", "Midspan", "moment"),
        RowField("end", "End", "moment"),
        RowField("start_design", "Start, design", "moment"),
        RowField("end_design", "End, design", "moment"),
    ),
)

_REINFORCEMENT = Sheet(
    "Slab reinforcement",
    "moment",
    (
        Step("Msc", "Moment that goes into the column", "", "moment", "8.10.7"),
        Step("b1", "Critical perimeter, along the span", "", "length", "22.6.4.1"),
        Step("b2", "Critical perimeter, across the span", "", "length", "22.6.4.1"),
        Step("gamma_f", "Share carried by bending", "1 / (1 + 2 / 3 * sqrt({b1} / {b2}))", clause="Eq. 8.4.2.3.2"),
        Step("M_transfer", "Moment on the slab within 1.5 h of the column", "{gamma_f} * {Msc}", "moment", "8.4.2.3"),
        Step("Mu", "Design moment at the governing section", "", "moment"),
        Step("width", "Width of the section", "", "length"),
        Step("b", "Width less openings", "", "length", "8.5.4.2"),
        _THICKNESS,
        Step("cover", "Cover", "", "length", "20.6.1.3"),
        Step("db", "Diameter of the suggested bar", "", "length"),
        Step("db_outer", "Diameter of the bars that lie outside these, 0 for the outer layer", "", "length"),
        Step("d", "Effective depth", "{h} - {cover} - {db_outer} - {db} / 2", "length"),
        Step("fc", "Concrete strength; if not given, the lowest allowed", "", "stress"),
        Step("fy", "Yield strength of the bars; if not given, the lowest grade", "", "stress", "20.2.2.4"),
        Step("beta_1", "Stress block factor", "min(0.85, max(0.65, 1.05 - {fc} / (20 ksi)))", clause="22.2.2.4.3"),
        Step("a_max", "Stress block at a steel strain of 0.005", "0.375 * {beta_1} * {d}", "length", "Table 21.2.2"),
        Step(
            "phi_Mn_max",
            "Largest strength of a tension-controlled section",
            "0.9 * 0.85 * {fc} * {b} * {a_max} * ({d} - {a_max} / 2)",
            "moment",
            "22.2",
        ),
        Step(
            "As_flexure",
            "Steel for the moment",
            "0.85 * {fc} * {b} / {fy} * ({d} - sqrt({d}^2 - 2 * {Mu} / (0.9 * 0.85 * {fc} * {b})))",
            "area",
            "22.2",
        ),
        Step("rho_min", "Least steel ratio", clause="Table 8.6.1.1"),
        Step("As_min", "Least steel", "{rho_min} * {width} * {h}", "area", "8.6.1.1"),
        Step("As", "Steel required", "max({As_flexure}, {As_min})", "area"),
        Step("Ab", "Area of the suggested bar", "", "area"),
        Step("s_max", "Largest spacing", "min(2 * {h}, 18 in)", "length", "8.7.2.2"),
        Step("s_required", "Spacing required", "min({s_max}, {Ab} * {b} / {As})", "length"),
        Step("spacing", "Suggested spacing", "", "length"),
    ),
    (
        _STRIP,
        _PART,
        RowField("position", "Section", "text"),
        RowField("Mu", "Mu", "moment"),
        RowField("b", "b", "length"),
        RowField("d", "d", "length"),
        RowField("As", "As", "area"),
        RowField("bar", "Bar", "text"),
        RowField("spacing", "Spacing", "length"),
        RowField("metric_bars", "Or metric bars", "text"),
        RowField("ratio", "Ratio"),
    ),
)

_COLUMN = Sheet(
    "Column moment",
    "moment",
    (
        Step("qDu", "Factored dead load on the longer span", "", "area_load", "5.3.1"),
        Step("qLu", "Factored live load on the longer span", "", "area_load", "5.3.1"),
        Step("l2", "Frame width of the longer span", "", "span"),
        Step("ln", "Longer clear span", "", "span"),
        Step("qDu_short", "Factored dead load on the shorter span", "", "area_load", "5.3.1"),
        Step("l2_short", "Frame width of the shorter span", "", "span"),
        Step("ln_short", "Shorter clear span", "", "span"),
        Step(
            "Msc_interior",
            "At an interior support",
            "0.07 * (({qDu} + 0.5 * {qLu}) * {l2} * {ln}^2 - {qDu_short} * {l2_short} * {ln_short}^2)",
            "moment",
            "Eq. 8.10.7.2",
        ),
        Step("Mo", "Static moment of the end span", "", "moment", "Eq. 8.10.3.2"),
        Step("Msc_edge", "At an exterior support", "0.3 * {Mo}", "moment", "8.10.7.3"),
        Step("Msc", "Moment at the joint", "", "moment"),
        Step("K", "Inertia over storey height, this column", "", "modulus"),
        Step("K_other", "Inertia over storey height, the other concrete column at the joint", "", "modulus"),
        Step("stiffness_share", "Share by stiffness", "{K} / ({K} + {K_other})", clause="8.10.7.2"),
        Step("share", "This column's share, 1 when storey heights are unknown"),
        Step("M", "Moment in this column", "{share} * {Msc}", "moment"),
    ),
    (
        RowField("joint", "Joint", "text"),
        RowField("direction", "Frame along", "text"),
        RowField("Msc", "Msc", "moment"),
        RowField("share", "Share"),
        RowField("M", "M", "moment"),
    ),
)

CONCRETE_SHEETS: dict[str, Sheet] = {
    "ddm_limits": _LIMITS,
    "slab_thickness": _SLAB_THICKNESS,
    "moment_distribution": _DISTRIBUTION,
    "slab_reinforcement": _REINFORCEMENT,
    "column_moment": _COLUMN,
}
