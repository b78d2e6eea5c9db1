"""The `moment_distribution` check: one span's static moment, divided along the span and across the frame."""

from functools import lru_cache

from ...base import Obstacle
from ...loads.combinations import factored, heaviest_combination
from ...results import Check, Status
from ...sheet import INPUT, ITERATION, OTHER_CHECK, RowField, Sheet, Step
from ..ddm.design_frames import FrameSpan, Strip
from ..ddm.frame_moments import METHOD, Continuous, coefficients, factored_load, share_beyond, static_moment
from ..equations import moments, stiffness
from ..panel_grid import Values
from .declaration import DEAD, LIVE, PART, STRIP, THICKNESS, ConcreteCheck, load_request, only_reported

POSITIONS = ("start", "mid", "end")
SIGNS = (-1, 1, -1)
PARTS = {"total": "Total moment", "beam": "Beam", "column_slab": "Column strip slab", "middle": "Middle strip slab"}
IRREGULAR_END = (
    "one end adjoins an irregular part of the floor, so the span takes the worse of an end span and a continuous one; "
    "run the top bars at that end through the span"
)

PLATE_CLAUSE = "ACI 318-14 6.4.3, 6.9, 8.2.1"

MomentRows = tuple[dict[str, float | str | None], ...]


def _size_values(strip: Strip) -> Values:
    values: Values = {"l1": strip.l1, "c1_start": strip.c1[0], "c1_end": strip.c1[1], "ln": strip.ln}
    values |= dict(zip(("l2_a", "l2_b"), strip.transverse, strict=False))
    if strip.overhang:
        values |= {"edge": strip.overhang.most, "edge_mean": strip.overhang.mean}
    values |= {"l2": strip.l2, "l2_panel": strip.l2_panel}
    return values | {"column_strip_width": strip.column_width, "middle_strip_width": strip.middle_width}


def _support_values(span: FrameSpan) -> Values:
    values: Values = {"outer_ends": sum(end != "interior" for end in span.ends)}
    for position, end in zip(("start", "end"), span.ends, strict=True):
        values |= {f"{position}_regular": float(end == "interior"), f"{position}_edge": float(end == "exterior")}
    if values["outer_ends"]:
        values["on_beams"] = float(span.system == "beams")
    if values["outer_ends"] and span.system != "beams":
        values["edge_beam"] = float(span.system == "edge_beam")
    return values


def _stiffness_values(span: FrameSpan) -> Values:
    strip, h = span.strip, span.strip.slab.h
    values: Values = {"h": h, "Is": stiffness.slab_inertia(strip.l2, h), "Ib": 0.0, "alpha_f1": strip.alpha_f}
    if beam := strip.beam:
        projections = beam.stem.below, beam.stem.above
        values |= {"bw": beam.stem.width, "hb": beam.depth, "bo": sum(beam.flanges), "e": beam.flange_offset}
        values |= {"stem": max(projections), "stem_other": min(projections), "flange": beam.flanges[0]}
        if strip.overhang:
            values |= {"c2": max(strip.c2), "flange_outer": beam.flanges[1]}
        values |= {"I_tee": beam.inertia, "Ib": beam.inertia}
    for number, sides in enumerate(span.torsion, 1):
        x, y = sorted(sides)
        values |= {f"x{number}": x, f"y{number}": y, f"C{number}": stiffness.torsional_constant([sides])}
    C, Is_t = stiffness.torsional_constant(span.torsion), stiffness.slab_inertia(strip.l2_panel, h)
    beta_t = stiffness.torsion_ratio(C, Is_t)
    # Only the mean with an odd bay beside the line can leave the tables' range.
    r = min(2.0, max(0.5, strip.l2_panel / strip.l1))
    a = moments.beam_effect(strip.alpha_f, r)
    inner, outer = moments.interior_negative_percent(a, r), moments.exterior_negative_percent(a, r, beta_t)
    values |= {"C": C, "Is_t": Is_t, "beta_t": beta_t, "r": r, "a": a, "interior_percent": inner}
    if "exterior" in span.ends:
        values["exterior_percent"] = outer
    values["start_percent"], values["end_percent"] = (outer if end == "exterior" else inner for end in span.ends)
    return values | {"mid_percent": moments.positive_percent(a, r), "beam_percent": moments.beam_percent(a)}


def _stem_values(strip: Strip, for_beam: bool) -> Values:
    """The factored weight of the part of the beam that is outside the slab (8.10.5.7.2)."""
    slab = strip.slab
    if not (for_beam and strip.beam):
        return {"wu_stem": 0.0, "Mo_stem": 0.0}
    if slab.dead is None or slab.live is None:
        return {"wu_stem": None, "Mo_stem": None}
    stem, on_dead = strip.beam.stem, heaviest_combination(METHOD, slab.dead, slab.live).dead
    load = on_dead * slab.density * stem.width * (stem.below + stem.above)
    Mo_stem = moments.static_moment(load, 1.0, strip.ln)
    return {"density": slab.density, "dead_factor": on_dead, "wu_stem": load, "Mo_stem": Mo_stem}


def _moment_values(frame: Continuous, shares: Values) -> Values:
    strip, Mo = frame.span.strip, static_moment(frame.span.strip)
    Mo_stem = shares["Mo_stem"] or 0.0
    values: Values = {"qD": strip.slab.dead, "qL": strip.slab.live, "qu": factored_load(strip), "Mo": Mo}
    ks = coefficients(frame.span)
    for position, sign, k in zip(POSITIONS, SIGNS, ks, strict=True):
        values[f"{position}_k"] = k
        parts: tuple[float | None, ...] = (None,) * len(PARTS)
        if Mo is not None:
            percents = shares[f"{position}_percent"] or 0.0, shares["beam_percent"] or 0.0
            beam, column_slab, middle = moments.split_across(sign * k * Mo, *percents)
            # Adding 0.0 turns a negative zero into zero.
            parts = sign * k * (Mo + Mo_stem), beam + sign * k * Mo_stem + 0.0, column_slab, middle
        values |= {f"{position}_{part}": moment for part, moment in zip(PARTS, parts, strict=True)}
    for at, (position, k) in enumerate((("start", ks[0]), ("end", ks[2]))):
        beyond, known = 0.0, Mo and not frame.missing_loads
        if known and (other := frame.neighbours[at]):
            k_next, Mo_next = share_beyond(frame, other, at), static_moment(other.strip) or 0.0
            values |= {f"{position}_k_next": k_next, f"{position}_Mo_next": Mo_next}
            beyond = k_next * Mo_next
        values[f"{position}_beyond"] = beyond if known else None
        values[f"{position}_factor"] = max(1.0, beyond / (k * Mo)) if Mo and known else None
    return values


def design_moment(values: Values, position: str, part: str) -> float | None:
    """A part's moment, raised at a support to the larger of the two that meet there (8.10.4.5)."""
    moment, factor = values[f"{position}_{part}"], values.get(f"{position}_factor", 1.0)
    return None if moment is None or factor is None else moment * factor


def _table(strip: Strip, values: Values) -> MomentRows:
    widths = strip.l2, strip.beam and strip.beam.stem.width, strip.column_slab_width, strip.middle_width
    return tuple(
        {
            "part": label,
            "width": width,
            **{position: values[f"{position}_{part}"] for position in POSITIONS},
            **{f"{position}_design": design_moment(values, position, part) for position in ("start", "end")},
        }
        for (part, label), width in zip(PARTS.items(), widths, strict=True)
    )


@lru_cache(maxsize=4096)
def check_distribution(frame: Continuous, for_beam: bool = False) -> Check:
    """For a strip, or else for its beam, which carries the weight of its own stem too."""
    strip, missing = frame.span.strip, frame.missing_loads
    values = _size_values(strip) | _support_values(frame.span) | _stiffness_values(frame.span)
    values |= _stem_values(strip, for_beam)
    values |= _moment_values(frame, values)
    status: Status = "pass"
    demand, reason = values["Mo"], IRREGULAR_END if "irregular" in frame.span.ends else None
    if missing:
        status, demand, reason = "incomplete", None, load_request(missing)
    elif for_beam:
        status, reason = "not_required", only_reported("beam", reason)
        demand = values["M_beam"] = max(abs(design_moment(values, position, "beam") or 0.0) for position in POSITIONS)
    return Check(
        name=CHECK.name,
        status=status,
        demand=demand,
        clause=CHECK.clause,
        reason=reason,
        missing=missing,
        values=values,
        rows=_table(strip, values),
    )


def check_off_frame(obstacle: Obstacle) -> Check:
    """For a member that gets no moments."""
    status, reason, missing = obstacle
    return Check(name=CHECK.name, status=status, clause=CHECK.clause, reason=reason, missing=missing)


def check_plate_strip(found: Values) -> Check:
    """From plate analysis. The static moment only gives the scale of the others."""
    qu = max(factored(METHOD, found["qD"] or 0.0, found["qL"] or 0.0).values())
    values = found | {"qu": qu, "Mo": moments.static_moment(qu, found["l2"] or 0.0, found["ln"] or 0.0)}
    widths = values["l2"], None, values["column_strip_width"], values["middle_strip_width"]
    rows = tuple(
        {"part": label, "width": width, **{position: values[f"{position}_{part}"] for position in POSITIONS}}
        for (part, label), width in zip(PARTS.items(), widths, strict=True)
    )
    return Check(name=CHECK.name, status="pass", demand=values["Mo"], clause=PLATE_CLAUSE, values=values, rows=rows)


def check_plate_beam(found: Values, width: float) -> Check:
    demand = max(abs(found[key] or 0.0) for key in ("least_beam", "mid_beam"))
    return Check(
        name=CHECK.name,
        status="not_required",
        demand=demand,
        clause=PLATE_CLAUSE,
        reason=only_reported("beam"),
        values=found | {"M_beam": demand},
        rows=({"part": PARTS["beam"], "width": width, **{at: found[f"{at}_beam"] for at in POSITIONS}},),
    )


def with_plate(ddm: Check, plate: Check) -> Check:
    """The direct design method's check of a strip or a beam, with the plate's moments beside its own."""
    if plate.demand is None or plate.status == "incomplete":
        return ddm
    keys = [f"{position}_{part}" for position in POSITIONS for part in PARTS]
    beside = {f"plate_{key}": plate.values[key] for key in keys if key in plate.values}
    parts = {label: part for part, label in PARTS.items()}
    rows = tuple(
        row | {f"plate_{at}": plate.values.get(f"{at}_{parts[str(row['part'])]}") for at in POSITIONS}
        for row in ddm.rows
    )
    return ddm.model_copy(update={"values": ddm.values | beside, "rows": rows})


_INSIDE, _AT_EDGE = "{l2_b} is not None", "{l2_b} is None"
_QUARTER_A, _QUARTER_B = "min({l1}, {l2_a}) / 4", "min({l1}, {l2_b}) / 4"
_SIZES = (
    Step("l1", "Span, centre to centre", INPUT, "span"),
    Step("c1_start", "Column at the start, along the span", INPUT, "length", "8.10.1.3"),
    Step("c1_end", "Column at the end, along the span", INPUT, "length", "8.10.1.3"),
    Step("ln", "Clear span", "max({l1} - ({c1_start} + {c1_end}) / 2, 0.65 * {l1})", "span", "8.10.3.2.1"),
    Step("l2_a", "Transverse span on one side of the line", INPUT, "span"),
    Step("l2_b", "Transverse span on the other side", INPUT, "span"),
    Step("edge", "From the line to the slab's edge, at most", INPUT, "length"),
    Step("edge_mean", "From the line to the slab's edge, on average", INPUT, "length"),
    Step("l2", "Frame width", "({l2_a} + {l2_b}) / 2", "span", "8.10.3.2", _INSIDE),
    Step("l2", "Frame width, to the slab's edge", "{l2_a} / 2 + {edge}", "span", "8.10.3.2", _AT_EDGE),
    Step("l2_panel", "Mean transverse span", "({l2_a} + {l2_b}) / 2", "span", when=_INSIDE),
    Step("l2_panel", "Transverse span", "{l2_a}", "span", when=_AT_EDGE),
    *(
        Step("column_strip_width", "Column strip", f"{_QUARTER_A} + {other}", "span", "8.4.1.5", when)
        for other, when in ((_QUARTER_B, _INSIDE), (f"min({{edge_mean}}, {_QUARTER_A})", _AT_EDGE))
    ),
    Step("middle_strip_width", "Half middle strips", "{l2} - {column_strip_width}", "span", "8.4.1.6", _INSIDE),
    Step("middle_strip_width", "Half middle strip", "{l2_a} / 2 - " + _QUARTER_A, "span", "8.4.1.6", _AT_EDGE),
    THICKNESS,
)

_LEDGE = "min({flange}, max({edge_mean} - max({bw}, {c2}) / 2, 0))"
_TEE = "({bw} * {hb}**3 + {bo} * {h}**3) / 12 + {e}**2 * {bw} * {hb} * {bo} * {h} / ({bw} * {hb} + {bo} * {h})"
_BEAM = (
    Step("bw", "Beam width", INPUT, "length"),
    Step("stem", "Beam's larger projection from the slab", INPUT, "length"),
    Step("stem_other", "Its projection from the slab's other face", INPUT, "length"),
    Step("hb", "Beam depth, with the slab", "{stem} + {h} + {stem_other}", "length"),
    Step("flange", "Slab that acts on one side of it", "min({stem}, 4 * {h})", "length", "8.4.1.8"),
    Step("c2", "Wider column, across the span", INPUT, "length"),
    Step("flange_outer", "Outer flange, where the slab runs past the columns", _LEDGE, "length"),
    Step("bo", "Flanges, together", "2 * {flange}", "length", when=_INSIDE),
    Step("bo", "Flanges, together", "{flange} + {flange_outer}", "length", when=_AT_EDGE),
    Step("e", "From the middle of the web to the middle of the slab", "({stem} - {stem_other}) / 2", "length"),
    Step("I_tee", "Inertia of the flanged beam", _TEE, "inertia"),
    Step("Ib", "Beam inertia", "{I_tee}", "inertia", when="{I_tee} is not None"),
    Step("Ib", "Beam inertia, with no beam", "0", "inertia", when="{I_tee} is None"),
    Step("Is", "Slab inertia", "{l2} * {h}**3 / 12", "inertia"),
    Step("alpha_f1", "Stiffness ratio of beam to slab", "{Ib} / {Is}", clause="Eq. 8.10.2.7b"),
)


def _rectangle_steps(n: int) -> tuple[Step, ...]:
    x, y = f"{{x{n}}}", f"{{y{n}}}"
    return (
        Step(f"x{n}", f"Transverse member, rectangle {n}: short side", INPUT, "length"),
        Step(f"y{n}", f"Transverse member, rectangle {n}: long side", INPUT, "length"),
        Step(f"C{n}", f"Rectangle {n}", f"(1 - 0.63 * {x} / {y}) * {x}**3 * {y} / 3", "inertia", "Eq. 8.10.5.2b"),
    )


_TORSION = (
    *(step for n in (1, 2, 3) for step in _rectangle_steps(n)),
    *(
        Step("C", "Torsion constant, for the split that gives most", total, "inertia", "8.10.5.2", when)
        for total, when in (
            ("{C1}", "{C2} is None"),
            ("{C1} + {C2}", "{C2} is not None and {C3} is None"),
            ("{C1} + {C2} + {C3}", "{C3} is not None"),
        )
    ),
    Step("Is_t", "Slab inertia over the transverse span", "{l2_panel} * {h}**3 / 12", "inertia"),
    Step("beta_t", "Torsion ratio, which acts at an edge only", "{C} / (2 * {Is_t})", clause="Eq. 8.10.5.2a"),
)

_ENDS = {"start": "Start", "end": "End"}
_SUPPORTS = (
    *(Step(f"{at}_regular", f"{name}: 1 if a regular span follows, else 0", INPUT) for at, name in _ENDS.items()),
    *(Step(f"{at}_edge", f"{name}: 1 at the slab's edge, else 0", INPUT) for at, name in _ENDS.items()),
    Step("outer_ends", "Ends that no regular span follows", "2 - {start_regular} - {end_regular}"),
    Step("on_beams", "1 with beams between all supports, else 0", INPUT),
    Step("edge_beam", "1 with a beam along the edge where the span ends, else 0", INPUT),
)


def _column_strip_steps(at: str, name: str) -> tuple[Step, Step]:
    key, label = f"{at}_percent", f"{name}: column strip's share"
    return (
        Step(key, label, "{exterior_percent}", "percent", when=f"{{{at}_edge}} == 1"),
        Step(key, label, "{interior_percent}", "percent", when=f"{{{at}_edge}} == 0"),
    )


_EXTERIOR = "100 - min(2.5, {beta_t}) * (10 - 12 * {a} * (1 - {r}))"
_INTERIOR = "75 + 30 * {a} * (1 - {r})"
_ACROSS = (
    Step("r", "Span ratio l2/l1", "min(2, max(0.5, {l2_panel} / {l1}))"),
    Step("a", "Effect of the beam", "min(1, {alpha_f1} * {r})"),
    Step("exterior_percent", "Column strip's share at an exterior support", _EXTERIOR, "percent", "Table 8.10.5.2"),
    Step("interior_percent", "Column strip's share at an interior support", _INTERIOR, "percent", "Table 8.10.5.1"),
    *_column_strip_steps("start", "Start"),
    Step("mid_percent", "Midspan: column strip's share", "60 + 30 * {a} * (1.5 - {r})", "percent", "Table 8.10.5.5"),
    *_column_strip_steps("end", "End"),
    Step("beam_percent", "Beam's share of the column strip", "85 * {a}", "percent", "Table 8.10.5.7.1"),
)

_STEM_WEIGHT = "{dead_factor} * {density} * {bw} * ({stem} + {stem_other})"
_WITH_LIVE = "1.2 * {qD} + 1.6 * {qL}"
_BY_PLATE, _BY_DDM = "{mesh} is not None", "{mesh} is None"
_LOADS = (
    DEAD,
    LIVE,
    Step("qu", "Factored load, in LRFD and ASD runs", "max(1.4 * {qD}, " + _WITH_LIVE + ")", "area_load", "5.3.1"),
    Step("Mo", "Static moment", "{qu} * {l2} * {ln}**2 / 8", "moment", "Eq. 8.10.3.2", _BY_DDM),
    Step(
        "Mo",
        "Static moment, for scale only: the plate also spans across the strip, so its moments need not add up to it",
        "{qu} * {l2} * {ln}**2 / 8",
        "moment",
        when=_BY_PLATE,
    ),
    Step("density", "Unit weight of the concrete", INPUT, "density"),
    Step("dead_factor", "Factor on dead load", "1.2", clause="Eq. 5.3.1b", when=_WITH_LIVE + " >= 1.4 * {qD}"),
    Step("dead_factor", "Factor on dead load", "1.4", clause="Eq. 5.3.1a", when=_WITH_LIVE + " < 1.4 * {qD}"),
    Step("wu_stem", "Factored weight of the stem", _STEM_WEIGHT, "line_load", when="{density} is not None"),
    Step("wu_stem", "Weight of a stem, counted on the beam's own sheet", "0", "line_load", when="{density} is None"),
    Step("Mo_stem", "Static moment of the stem", "{wu_stem} * {ln}**2 / 8", "moment", "8.10.5.7.2"),
)

# Table 8.10.4.2: each kind of floor, when it holds, and its exterior negative and positive shares.
_END_SPANS = (
    ("with beams between all supports", "{on_beams} == 1", "0.16", "0.57"),
    ("with an edge beam only", "{edge_beam} == 1", "0.30", "0.50"),
    ("with no beams", "{edge_beam} == 0", "0.26", "0.52"),
)


def _share_steps(at: str, name: str) -> tuple[Step, ...]:
    """The shares of Mo at a support or at midspan. Those beside an irregular bay are the worse of two cases."""
    table, one, two = "Table 8.10.4.2", "{outer_ends} == 1", "{outer_ends} == 2"
    cases = [("in an interior span", "0.35" if at == "mid" else "0.65", "8.10.4.1", "{outer_ends} == 0")]
    if at == "mid":
        cases += [(f"in an end span {floor}", k, table, f"{one} and {when}") for floor, when, _, k in _END_SPANS]
        cases.append(("with no regular span at either end", "0.63", table, two))
    else:
        edge, irregular = f"{{{at}_edge}} == 1", f"{{{at}_edge}} == 0 and {{{at}_regular}} == 0"
        cases += [(f"at an edge {floor}", k, table, f"{edge} and {when}") for floor, when, k, _ in _END_SPANS]
        cases.append(("at the first interior support", "0.70", table, f"{one} and {{{at}_regular}} == 1"))
        cases.append(("beside an irregular bay", "0.65", "8.10.4.1", f"{one} and {irregular}"))
        cases.append(("beside an irregular bay, unrestrained at its far end", "0.75", table, f"{two} and {irregular}"))
    return tuple(Step(f"{at}_k", f"{name}: share of Mo {case}", k, "number", ref, when) for case, k, ref, when in cases)


def _section_steps(at: str, name: str, sign: str) -> tuple[Step, ...]:
    k, column, beam = f"{sign}{{{at}_k}}", f"{{{at}_percent}} / 100", "{beam_percent} / 100"
    equations = {
        "total": ("total", f"{k} * ({{Mo}} + {{Mo_stem}})", "8.10.4"),
        "beam": ("beam", f"{k} * ({{Mo}} * {column} * {beam} + {{Mo_stem}})", "8.10.5.7"),
        "column_slab": ("column strip slab", f"{k} * {{Mo}} * {column} * (1 - {beam})", "8.10.5.6"),
        "middle": ("middle strip slab", f"{k} * {{Mo}} * (1 - {column})", "8.10.6"),
    }
    parts = (Step(f"{at}_{part}", f"{name}: {a}", b, "moment", clause) for part, (a, b, clause) in equations.items())
    return (*_share_steps(at, name), *parts)


def _shared_support_steps(at: str, name: str) -> tuple[Step, ...]:
    beyond, k, Mo = f"{at}_beyond", f"{{{at}_k_next}}", f"{{{at}_Mo_next}}"
    factor = f"max(1, {{{beyond}}} / ({{{at}_k}} * {{Mo}}))"
    return (
        Step(f"{at}_Mo_next", f"{name}: the next span's static moment", OTHER_CHECK, "moment"),
        Step(f"{at}_k_next", f"{name}: its share at this support, 0.75 if it is irregular", OTHER_CHECK),
        Step(beyond, f"{name}: the next span's moment here", f"{k} * {Mo}", "moment", when=f"{Mo} is not None"),
        Step(beyond, f"{name}: no span follows", "0", "moment", when=f"{Mo} is None"),
        Step(f"{at}_factor", f"{name}: factor to the larger moment, for design", factor, clause="8.10.4.5"),
    )


_LARGEST = "max(abs({start_beam}) * {start_factor}, {mid_beam}, abs({end_beam}) * {end_factor})"
_MOMENTS = (
    *_section_steps("start", "Start", "-"),
    *_section_steps("mid", "Midspan", ""),
    *_section_steps("end", "End", "-"),
    *_shared_support_steps("start", "Start"),
    *_shared_support_steps("end", "End"),
    Step("M_beam", "Largest design moment in the beam", _LARGEST, "moment"),
)
_DDM_STEPS = (*_SIZES, *_BEAM, *_TORSION, *_SUPPORTS, *_ACROSS, *_LOADS, *_MOMENTS)

_NAMES = {"start": "Start", "mid": "Span", "end": "End"}


def _plate_section_steps(at: str, name: str) -> tuple[Step, ...]:
    parts = [part for part in PARTS if part != "total"]
    labels = (f"{name}: {PARTS[part].lower()}, by plate analysis" for part in parts)
    own = (Step(f"{at}_{part}", label, ITERATION, "moment", "8.2.1") for part, label in zip(parts, labels, strict=True))
    return (*own, Step(f"{at}_total", f"{name}: total", " + ".join(f"{{{at}_{part}}}" for part in parts), "moment"))


_PLATE_SIZES = (
    Step("ln", "Clear span, from the first section to the last", INPUT, "span"),
    Step("column_strip_width", "Column strip, on average", INPUT, "span", "8.4.1.5"),
    Step("middle_strip_width", "Half middle strips, on average", INPUT, "span", "8.4.1.6"),
    Step("l2", "Strip width", "{column_strip_width} + {middle_strip_width}", "span"),
)
_PLATE_MOMENTS = (
    *(step for at, name in _NAMES.items() for step in _plate_section_steps(at, name)),
    Step("least_beam", "Largest hogging moment in the beam", ITERATION, "moment", "8.2.1"),
    Step("M_beam", "Largest design moment in the beam", "max(abs({least_beam}), abs({mid_beam}))", "moment"),
)
_BESIDE = tuple(
    Step(f"plate_{at}_{part}", f"{name}, by plate analysis for comparison: {label.lower()}", ITERATION, "moment")
    for at, name in _NAMES.items()
    for part, label in PARTS.items()
)


def _only(steps: tuple[Step, ...], condition: str) -> tuple[Step, ...]:
    """Both analyses give these values, so each has its own steps for them."""
    shared = {step.key for step in (*_PLATE_SIZES, *_PLATE_MOMENTS)}
    return tuple(
        step._replace(when=" and ".join(filter(None, (condition, step.when)))) if step.key in shared else step
        for step in steps
    )


_STEPS = (
    Step("mesh", "Plate analysis: side of a triangle, away from the columns", INPUT, "length"),
    *_only(_PLATE_SIZES, _BY_PLATE),
    *_only(_DDM_STEPS, _BY_DDM),
    *_only(_PLATE_MOMENTS, _BY_PLATE),
    *_BESIDE,
)
_COLUMNS = (
    STRIP,
    PART,
    RowField("width", "Width", "span"),
    RowField("start", "Start", "moment"),
    RowField("mid", "Midspan", "moment"),
    RowField("end", "End", "moment"),
    RowField("start_design", "Start, design", "moment"),
    RowField("end_design", "End, design", "moment"),
    *(RowField(f"plate_{at}", f"{name}, plate", "moment") for at, name in _NAMES.items()),
)

CHECK = ConcreteCheck(
    "moment_distribution",
    "ACI 318-14 8.10.3 to 8.10.6",
    ("panel", "strip", "concrete_beam"),
    Sheet("Moments in a two-way floor", "moment", _STEPS, _COLUMNS),
)
