"""The sheet of the `vibration` check."""

from ..sheet import INPUT, Sheet, Step

NAME = "vibration"
CLAUSE = "AISC Design Guide 11, chapter 4"
_GIRDER, _NO_GIRDER = "{dg} is not None", "{dg} is None"
_LOW, _HIGH = "{fn} <= 9", "{fn} > 9"
_HARMONIC = "Harmonic of the walking pace"


def _steel(i: str, member: str) -> tuple[Step, ...]:
    return (
        Step(f"L{i}", f"Span of the {member}", INPUT, "span"),
        Step(f"As{i}", "Its area", INPUT, "area"),
        Step(f"Is{i}", "Its inertia, as bare steel", INPUT, "inertia"),
        Step(f"y{i}", "From its centroid to its top", INPUT, "length"),
        Step(f"sw{i}", "Its weight", INPUT, "weight_per_length"),
        Step(f"r{i}", "Factor on its stiffness: 0.9 if it is castellated or cellular", INPUT),
        Step(f"b{i}", "Slab that acts with it: its own, up to a fifth of the span on each side", INPUT, "length"),
    )


_SLAB = (
    Step("tc", "Concrete above the ribs", INPUT, "length"),
    Step("hr", "Depth of the ribs", INPUT, "length"),
    Step("rib_share", "Share of that depth that is concrete", INPUT),
    Step("wc", "Density of the concrete", INPUT, "density"),
    Step("fc", "Strength of the concrete", INPUT, "stress"),
    Step("q_deck", "Weight of the deck's sheet", INPUT, "area_load"),
    Step("q_use", "Everyday load on top of the structure", INPUT, "area_load"),
    Step("q", "Weight of the floor", "({tc} + {rib_share} * {hr}) * {wc} + {q_deck} + {q_use}", "area_load"),
    Step("Ec", "Modulus of the concrete", "({wc} / pcf) ** 1.5 * sqrt({fc} / ksi) * ksi", "stress"),
    Step("n", "Dynamic modular ratio", "{E} / (1.35 * {Ec})"),
    Step("de", "Effective depth of the slab", "{tc} + {hr} / 2", "length"),
    Step("Ds", "Stiffness of the slab", "{de} ** 3 / (12 * {n})", "inertia_per_length"),
)
_BEAM = (
    *_steel("j", "beam"),
    Step("S", "Width of floor that it carries", INPUT, "span"),
    Step("Acj", "Transformed area of its slab", "{bj} * {tc} / {n}", "area"),
    Step(
        "Ij",
        "Transformed inertia of the beam",
        "{rj} * ({Isj} + {Acj} * {tc} ** 2 / 12 + ({yj} + {hr} + {tc} / 2) ** 2 * {Acj} * {Asj} / ({Acj} + {Asj}))",
        "inertia",
    ),
    Step("wj", "Weight on the beam", "{q} * {S} + {swj}", "line_load"),
    Step("dj", "Deflection of the beam", "5 * {wj} * {Lj} ** 4 / (384 * {E} * {Ij})", "length"),
    Step("fj", "Frequency of the beam", "0.18 * sqrt(386 * inch / {dj})", "frequency"),
    Step("Dj", "Stiffness of the beams", "{Ij} / {S}", "inertia_per_length"),
    Step("Cj", "2, or 1 where the beams run along a free edge", INPUT),
    Step("floor_width", "Extent of like framing, across the beams", INPUT, "span"),
    Step("Bj", "Width of the beam panel", "min({Cj} * ({Ds} / {Dj}) ** 0.25 * {Lj}, 2 * {floor_width} / 3)", "span"),
    Step("kj", "1.5 where the beams carry on into a span over 0.7 of theirs, or else 1", INPUT),
    Step("Wj", "Weight of the beam panel", "{kj} * {wj} * {Bj} * {Lj} / {S}", "force"),
)
_GIRDERS = (
    *_steel("g", "girder"),
    Step("Lt", "Width of floor that it carries", INPUT, "span"),
    Step("Acg", "Transformed area of its slab, above the ribs", "{bg} * {tc} / {n}", "area"),
    Step("Arg", "Transformed area of the ribs", "{bg} * {rib_share} * {hr} / {n}", "area"),
    Step(
        "y_bar",
        "From the steel's centroid up to the neutral axis",
        "({Acg} * ({yg} + {hr} + {tc} / 2) + {Arg} * ({yg} + {hr} / 2)) / ({Asg} + {Acg} + {Arg})",
        "length",
    ),
    Step(
        "Ig",
        "Transformed inertia of the girder",
        "{rg} * ({Isg} + {Asg} * {y_bar} ** 2 + {Acg} * ({tc} ** 2 / 12 + ({yg} + {hr} + {tc} / 2 - {y_bar}) ** 2)"
        " + {Arg} * ({hr} ** 2 / 12 + ({yg} + {hr} / 2 - {y_bar}) ** 2))",
        "inertia",
    ),
    Step("wg", "Weight on the girder", "{wj} * {Lt} / {S} + {swg}", "line_load"),
    Step("kp", "1.3 where one beam alone loads it, or else 1", INPUT),
    Step("dg", "Deflection of the girder", "{kp} * 5 * {wg} * {Lg} ** 4 / (384 * {E} * {Ig})", "length"),
    Step("fg", "Frequency of the girder", "0.18 * sqrt(386 * inch / {dg})", "frequency"),
    Step("Dg", "Stiffness of the girders", "{Ig} / {Lt}", "inertia_per_length"),
    Step("Cg", "1.8 where the beams frame into its web, or 1.6 where they sit on it", INPUT),
    Step("free_girder", "1 if it is at a free edge", INPUT),
    Step("floor_length", "Extent of like framing, across the girders", INPUT, "span"),
    Step(
        "Bg",
        "Width of the girder panel",
        "min({Cg} * ({Dj} / {Dg}) ** 0.25 * {Lg}, 2 * {floor_length} / 3)",
        "span",
        when="{free_girder} == 0",
    ),
    Step(
        "Bg",
        "Width of the girder panel, at a free edge",
        "2 * min({Lj}, {floor_length}) / 3",
        "span",
        when="{free_girder} == 1",
    ),
    Step("Wg", "Weight of the girder panel", "{wg} * {Bg} * {Lg} / {Lt}", "force"),
    Step("dg_red", "Deflection of the girder, for weighting", "{dg} * min(max({Lg} / {Bj}, 0.5), 1)", "length"),
)
_BAY = (
    Step("fn", "Frequency of the bay", "0.18 * sqrt(386 * inch / ({dj} + {dg}))", "frequency", when=_GIRDER),
    Step("fn", "Frequency of the bay, on walls or columns", "{fj}", "frequency", when=_NO_GIRDER),
    Step("solid", "Share of the bay that is not an opening", INPUT),
    Step(
        "W", "Effective weight", "{solid} * ({dj} * {Wj} + {dg_red} * {Wg}) / ({dj} + {dg_red})", "force", when=_GIRDER
    ),
    Step("W", "Effective weight, on walls or columns", "{solid} * {Wj}", "force", when=_NO_GIRDER),
    Step("beta", "Damping ratio", INPUT),
    Step("h", _HARMONIC, INPUT),
    Step("ap_g", "Peak acceleration", "65 * lb * exp(-0.35 * {fn}) / ({beta} * {W})", "acceleration", when=_LOW),
    Step(
        "ap_g",
        "Peak acceleration, from single footsteps: advice only",
        "154 * lb * ({fn} / {h}) ** 1.43 / ({W} * {fn} ** 0.3)"
        " * sqrt((1 - exp(-4 * pi * {h} * {beta})) / (pi * {h} * {beta}))",
        "acceleration",
        when=_HIGH,
    ),
    Step("a_limit", "Limit for the occupancy", INPUT, "acceleration"),
    Step("ao_g", "Acceleration that people tolerate", "{a_limit}", "acceleration", when=_LOW),
    Step("ao_g", "Acceleration that people tolerate, above 9 Hz", "{a_limit} * {fn} / 8", "acceleration", when=_HIGH),
)

SHEET = Sheet("Walking vibration", "acceleration", (*_SLAB, *_BEAM, *_GIRDERS, *_BAY))
