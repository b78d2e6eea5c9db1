"""The `punching_shear` check: two-way shear round a column or its drop panel, with the moments about both axes."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...base import ConcreteCode, Point2
from ...results import Check
from ...sheet import INPUT, ITERATION, OTHER_CHECK, RowField, Sheet, Step
from ...units import both
from ..bars_and_grades import STRONGEST_FC, STRONGEST_FY, WEAKEST_FC, WEAKEST_FY, usual_bar
from ..equations import shear
from ..equations.moments import flexure_fraction
from ..panel_grid import Values
from ..punching.critical_section import CriticalSection, critical_sections
from ..punching.joint import JointForces, PunchedSupport
from ..verdicts import severity
from .declaration import CONCRETE_STEPS, EDITION, THICKNESS, ConcreteCheck, concrete_values, shear_verdict

THICKER_BY = np.arange(0.5, 24.5, 0.5).tolist()
CLAUSES = "8.4.4.2, 22.6"
DISPUTED = (
    "the corner fails in punching under both moments together, and passes at {:.2f} under one at a time. ACI 318 "
    "does not say which, so give corner_moments in the slabs table, as together or separate; "
)


class Punched(NamedTuple):
    """A support's check, with the section that governs it and the place of its greatest stress."""

    check: Check
    section: CriticalSection | None = None
    peak: Point2 | None = None


class _Stressed(NamedTuple):
    ratio: float
    case: str
    values: Values
    section: CriticalSection


def _at_corner(section: CriticalSection, moments: Floats) -> tuple[Floats, Values]:
    """The moments that shear carries, with the shares that ACI 421.1R gives about the principal axes."""
    axes = np.linalg.eigh(section.inertia)[1]
    theta = math.atan(axes[1, 0] / axes[0, 0])
    turn = np.array([(math.cos(theta), math.sin(theta)), (-math.sin(theta), math.cos(theta))])
    l_1, l_2 = np.ptp(section.segments.reshape(-1, 2) @ turn.T, axis=0).tolist()
    gamma_1 = 1 - flexure_fraction(max(l_1 / l_2 - 0.2, 0.0), 1.0)
    M_1, M_2 = (turn @ moments).tolist()
    values: Values = {"theta": theta, "l_1": l_1, "l_2": l_2, "gamma_v1": gamma_1, "M_1": M_1, "M_2": M_2}
    return np.array([gamma_1 * M_1, 0.4 * M_2]) @ turn, values


def _stress(section: CriticalSection, forces: JointForces) -> Values:
    inside, (b1, b2), (ex, ey) = section.inside, section.extent, section.centroid.tolist()
    x_in, y_in = inside.centroid.coords[0]
    relief = forces.load * inside.area
    Vu = forces.reaction - relief
    Mx0, My0 = forces.moments or (Vu * ex + relief * x_in, Vu * ey + relief * y_in)
    Mx, My = Mx0 - relief * x_in - Vu * ex, My0 - relief * y_in - Vu * ey
    gamma_x, gamma_y = 1 - flexure_fraction(b1, b2), 1 - flexure_fraction(b2, b1)
    carried, shares = np.array([gamma_x * Mx, gamma_y * My]), {}
    if section.is_corner:
        carried, shares = _at_corner(section, np.array([Mx, My]))
    stress, (x, y) = section.peak(Vu, carried)
    slope_x, slope_y = np.linalg.solve(section.inertia, carried).tolist()
    values: Values = {"Ru": forces.reaction, "Mx0": Mx0, "My0": My0, "qu": forces.load}
    values |= {"A_in": inside.area, "x_in": x_in, "y_in": y_in, "Vu": Vu, "Mx": Mx, "My": My}
    values |= {"gamma_vx": gamma_x, "gamma_vy": gamma_y, "Mvx": float(carried[0]), "Mvy": float(carried[1]), **shares}
    values |= {"x": x, "y": y, "v_x": slope_x * x, "v_y": slope_y * y}
    return values | {"vuv": Vu / section.area, "vu": abs(stress)}


def _strength(support: PunchedSupport, section: CriticalSection, d: float, fc: float, code: ConcreteCode) -> Values:
    x0, y0, x1, y1 = support.shape.bounds
    c1, c2, b0, ((Jx, Jxy), (_, Jy)) = x1 - x0, y1 - y0, section.b0, section.inertia.tolist()
    beta, alpha_s = max(c1, c2) / min(c1, c2), shear.location_constant(section.sides)
    lambda_s, coefficient = shear.size_factor(section.area / b0, code), shear.two_way_coefficient(beta, alpha_s, d, b0)
    values: Values = {"c1": c1, "c2": c2, "b1": section.extent[0], "b2": section.extent[1], "sides": section.sides}
    values |= {"b_gross": section.gross, "b_lost": round(section.gross - b0, 7) + 0.0, "b0": b0}
    values |= {"A_deeper": round(section.area - b0 * d, 7) + 0.0, "Ac": section.area}
    values |= {"ex": float(section.centroid[0]), "ey": float(section.centroid[1]), "Jx": Jx, "Jy": Jy, "Jxy": Jxy}
    values |= {"beta": beta, "alpha_s": alpha_s, "lambda_s": lambda_s, "k_v": coefficient}
    root = shear.lightweight_factor(support.slab.density) * shear.root_strength(fc)
    phi_vc = shear.PHI * coefficient * lambda_s * root
    return values | concrete_values(support.slab, fc, code) | {"phi_vc": phi_vc}


def _demand(values: Values) -> float:
    return values.get("vu_alone", values["vu"]) or 0.0


def _worst(support: PunchedSupport, forces: Sequence[JointForces], fc: float, code: ConcreteCode) -> _Stressed | None:
    """None if there is no section to carry the shear."""
    slab = support.slab
    db = usual_bar(slab.h).diameter
    d = slab.h - slab.cover - db
    found = []
    for section in critical_sections(support.shape, d, support.plan, support.openings, support.deeper) if d > 0 else ():
        strength = {"h": slab.h, "cover": slab.cover, "db": db, "d": d} | _strength(support, section, d, fc, code)
        for each in forces:
            values = strength | _stress(section, each)
            if section.is_corner and slab.corner_moments == "separate":
                values["vu_alone"] = _by_one_axis(section, values)
            found.append(_Stressed(_demand(values) / (values["phi_vc"] or 0.0), each.case, values, section))
    return max(found, key=lambda each: each.ratio if math.isfinite(each.ratio) else math.inf, default=None)


def _thickness_needed(
    support: PunchedSupport, forces: Sequence[JointForces], fc: float, code: ConcreteCode
) -> float | None:
    """The forces grow with the slab's weight, but the floor is not solved again."""
    slab = support.slab

    def is_enough(added: float) -> bool:
        weight, dead = slab.density * added, max(slab.dead or 0.0, slab.density * slab.h)
        scales = ((each, 1 + 1.2 * weight / max(each.load, 1.2 * dead)) for each in forces)
        heavier = [each.times(k) for each, k in scales]
        found = _worst(support._replace(slab=slab._replace(h=slab.h + added)), heavier, fc, code)
        return found is not None and found.ratio <= 1

    at = bisect_left(THICKER_BY, True, key=is_enough)
    return slab.h + THICKER_BY[at] if at < len(THICKER_BY) else None


def _cure(support: PunchedSupport, worst: _Stressed, fc: float, h: float | None) -> tuple[str, Values]:
    vu, d = _demand(worst.values), worst.values["d"] or 0.0
    stirrups, studs = (shear.PHI * most * shear.root_strength(fc) for most in (shear.WITH_STIRRUPS, shear.WITH_STUDS))
    steel = "it is too thin even with shear reinforcement"
    if vu <= stirrups and d >= shear.SHALLOWEST_FOR_STIRRUPS:
        steel = "shear reinforcement (stirrups or headed studs) could cure it"
    elif vu <= studs:
        steel = "shear reinforcement could cure it, with headed studs but not stirrups"
    thicker = f"a thickness of about {both(h, 'length')} there" if h else "only a larger support"
    values: Values = {"phi_v_stirrups": stirrups, "phi_v_studs": studs, **({"h_needed": h} if h else {})}
    return (
        f"the slab fails in punching round the {support.around}: {steel}, and {thicker} would pass without any",
        values,
    )


def _by_one_axis(section: CriticalSection, values: Values) -> float:
    """The stress as textbooks find it for a corner column, with no product of inertia."""
    figures = {key: value or 0.0 for key, value in values.items()}
    slopes = [figures[f"gamma_v{axis}"] * figures[f"M{axis}"] / figures[f"J{axis}"] for axis in "xy"]
    stresses = figures["vuv"] + (section.segments.reshape(-1, 2) - section.centroid) * slopes
    return float(np.abs(stresses).max())


def _least_top_steel(support: PunchedSupport, values: Values, code: ConcreteCode) -> Values:
    """Of 318-19 8.6.1.2, within 1.5 h of a column whose direct shear is high."""
    figures = {key: value or 0.0 for key, value in values.items()}
    limit = shear.PHI * 2 * figures["lambda_s"] * figures["lambda_w"] * figures["root_fc"]
    if code != "318-19" or support.around != "column" or figures["vuv"] <= limit:
        return {}
    fy = min(support.slab.fy or WEAKEST_FY, STRONGEST_FY)
    return {"fy": fy, "As_top": 5 * figures["vuv"] * figures["b0"] / (shear.PHI * figures["alpha_s"] * fy)}


def _side_rows(section: CriticalSection, values: Values) -> tuple[dict[str, float | str | None], ...]:
    """Each side of the section, with the stress at its two ends."""
    slopes = np.linalg.solve(section.inertia, [values["Mvx"] or 0.0, values["Mvy"] or 0.0])
    stresses = (values["vuv"] or 0.0) + (section.segments - section.centroid) @ slopes
    table = np.column_stack([section.segments.reshape(-1, 4), section.lengths, section.depths, stresses])
    return tuple(dict(zip(("x1", "y1", "x2", "y2", "L", "d", "v1", "v2"), row, strict=True)) for row in table.tolist())


def unchecked_punching(code: ConcreteCode, **verdict: object) -> Check:
    return Check.model_validate({"name": CHECK.name, "clause": f"ACI {code} {CLAUSES}", **verdict})


def check_punching(support: PunchedSupport, forces: Sequence[JointForces], code: ConcreteCode) -> Punched:
    slab, fc = support.slab, support.slab.fc or WEAKEST_FC
    worst = _worst(support, forces, fc, code)
    if worst is None or not math.isfinite(worst.ratio):
        reason = f"edges and openings leave too little slab round the {support.around} for a critical section"
        return Punched(unchecked_punching(code, status="out_of_scope", reason=reason))
    at_best = worst.ratio * shear.root_strength(fc) / shear.root_strength(slab.fc or STRONGEST_FC)
    status, reason, missing = shear_verdict(slab, worst.ratio, at_best)
    values, section = worst.values | _least_top_steel(support, worst.values, code), worst.section
    if status == "fail":
        reason, cures = _cure(support, worst, fc, _thickness_needed(support, forces, fc, code))
        values |= cures
        if section.is_corner and not slab.corner_moments:
            alone = _worst(support._replace(slab=slab._replace(corner_moments="separate")), forces, fc, code)
            if alone and alone.ratio <= 1:
                reason = DISPUTED.format(alone.ratio) + reason.partition(": ")[2]
                status, missing = "incomplete", ("corner_moments",)
    check = Check(
        name=CHECK.name,
        status=status,
        demand=_demand(values),
        capacity=values["phi_vc"],
        ratio=worst.ratio,
        case=f"round the {support.around}, {worst.case}",
        clause=f"ACI {code} {CLAUSES}",
        reason=reason,
        missing=missing,
        values=values,
        rows=_side_rows(section, values),
    )
    x, y = section.centroid + np.array([values["x"], values["y"]])
    return Punched(check, section, (float(x), float(y)))


def worst_support(supports: Sequence[tuple[str, Check]], code: ConcreteCode) -> Check:
    """A panel's check, from those of its columns by their ids."""
    if not supports:
        return unchecked_punching(code, status="not_required", reason="no column meets the panel")
    name, worst = min(supports, key=lambda support: severity(support[1]))
    rows = tuple({"column": own, "result": check.status, "ratio": check.ratio} for own, check in supports)
    return worst.model_copy(update={"rows": rows, "case": ", ".join(filter(None, (name, worst.case)))})


def _axis_steps(axis: str, along: str, across: str) -> tuple[Step, ...]:
    moment = f"{{M{axis}0}} - {{qu}} * {{A_in}} * {{{axis}_in}} - {{Vu}} * {{e{axis}}}"
    share = f"1 - 1 / (1 + 2 / 3 * sqrt({{{along}}} / {{{across}}}))"
    return (
        Step(f"M{axis}0", f"Unbalanced moment along {axis}, at the column's centre", OTHER_CHECK, "moment"),
        Step(f"{axis}_in", f"Centroid of the slab inside the section, along {axis}", INPUT, "length"),
        Step(f"M{axis}", f"Moment along {axis}, at the section's centroid", moment, "moment"),
        Step(f"gamma_v{axis}", f"Share of it carried by shear, along {axis}", share, clause="8.4.4.2.2"),
    )


_SLOPE = "({{Mv{0}}} * {{J{1}}} - {{Mv{1}}} * {{Jxy}}) / ({{Jx}} * {{Jy}} - {{Jxy}}**2)"
_CORNER_SHARE = "1 - 1 / (1 + 2 / 3 * sqrt(max({l_1} / {l_2} - 0.2, 0)))"
_TURNED = "{{gamma_v1}} * {{M_1}} * {}({{theta}}) {} 0.4 * {{M_2}} * {}({{theta}})"
_LEAST_STEEL = "5 * {vuv} * {b0} / (0.75 * {alpha_s} * {fy})"
_STEPS = (
    EDITION,
    THICKNESS,
    Step("cover", "Cover", INPUT, "length"),
    Step("db", "Diameter of the top bars, as usual for this thickness", INPUT, "length"),
    Step("d", "Mean depth of the two layers", "{h} - {cover} - {db}", "length", "22.6.2.1"),
    Step("c1", "Support along its own x; a round one is the square of equal area", INPUT, "length", "22.6.4.1.2"),
    Step("c2", "Support along its own y", INPUT, "length"),
    Step("b1", "Critical section along x, clipped to the slab", INPUT, "length", "22.6.4.1"),
    Step("b2", "Critical section along y, clipped to the slab", INPUT, "length", "22.6.4.1"),
    Step("b_gross", "Its length on the plan", INPUT, "length"),
    Step("b_lost", "Part of it between the tangents to openings", INPUT, "length", "22.6.4.3"),
    Step("b0", "Perimeter, whose sides are in the table", "{b_gross} - {b_lost}", "length"),
    Step("A_deeper", "Area that beams' webs and thicker slab add", INPUT, "area"),
    Step("Ac", "Area of the section", "{b0} * {d} + {A_deeper}", "area"),
    Step("ex", "Its centroid from the column's centre, along x", INPUT, "length"),
    Step("ey", "Its centroid from the column's centre, along y", INPUT, "length"),
    Step("Jx", "Jc for the moment along x, summed over the sides", INPUT, "inertia", "R8.4.4.2.3"),
    Step("Jy", "Jc for the moment along y, summed over the sides", INPUT, "inertia", "R8.4.4.2.3"),
    Step("Jxy", "Product of inertia, summed over the sides", INPUT, "inertia"),
    Step("Ru", "Factored force between slab and column", OTHER_CHECK, "force"),
    Step("qu", "Factored load on the slab inside the section", INPUT, "area_load"),
    Step("A_in", "Slab inside the section", INPUT, "area"),
    Step("Vu", "Shear on the section", "{Ru} - {qu} * {A_in}", "force"),
    *_axis_steps("x", "b1", "b2"),
    *_axis_steps("y", "b2", "b1"),
    Step("theta", "At a corner: from x to the direction of least Jc", INPUT, "angle"),
    Step("l_1", "The section along that direction", INPUT, "length"),
    Step("l_2", "The section across it", INPUT, "length"),
    Step("M_1", "Moment along it", "{Mx} * cos({theta}) + {My} * sin({theta})", "moment"),
    Step("M_2", "Moment across it", "{My} * cos({theta}) - {Mx} * sin({theta})", "moment"),
    Step("gamma_v1", "Share of M_1 carried by shear", _CORNER_SHARE, clause="ACI 421.1R"),
    Step("Mvx", "Carried by shear along x", "{gamma_vx} * {Mx}", "moment", when="{theta} is None"),
    Step("Mvy", "Carried by shear along y", "{gamma_vy} * {My}", "moment", when="{theta} is None"),
    Step("Mvx", "Carried by shear along x", _TURNED.format("cos", "-", "sin"), "moment", when="{theta} is not None"),
    Step("Mvy", "Carried by shear along y", _TURNED.format("sin", "+", "cos"), "moment", when="{theta} is not None"),
    Step("vuv", "Stress from the shear alone", "{Vu} / {Ac}", "stress", "8.4.4.2.3"),
    Step("x", "Corner of greatest stress, from the centroid along x", INPUT, "length"),
    Step("y", "Corner of greatest stress, from the centroid along y", INPUT, "length"),
    Step("v_x", "Stress from bending along x", _SLOPE.format("x", "y") + " * {x}", "stress", "8.4.4.2.3"),
    Step("v_y", "Stress from bending along y", _SLOPE.format("y", "x") + " * {y}", "stress", "8.4.4.2.3"),
    Step("vu", "Greatest shear stress", "abs({vuv} + {v_x} + {v_y})", "stress", "8.4.4.2.3"),
    Step("vu_alone", "Greatest with one moment at a time, as corner_moments asks", ITERATION, "stress", "8.4.4.2.3"),
    *CONCRETE_STEPS,
    Step("lambda_s", "Size effect", "1", when="{edition} == 14"),
    Step(
        "lambda_s",
        "Size effect",
        "min(1, sqrt(2 / (1 + {Ac} / {b0} / (10 * inch))))",
        clause="22.5.5.1.3",
        when="{edition} == 19",
    ),
    Step("beta", "Long side of the support over its short", "max({c1}, {c2}) / min({c1}, {c2})"),
    Step("sides", "Sides of the section that are at least half there", INPUT),
    Step("alpha_s", "40 inside, 30 at an edge and 20 at a corner", "10 * max({sides}, 2)", clause="22.6.5.3"),
    Step("k_v", "Least coefficient", "min(4, 2 + 4 / {beta}, 2 + {alpha_s} * {d} / {b0})", clause="Table 22.6.5.2"),
    Step("phi_vc", "Design strength", "0.75 * {k_v} * {lambda_s} * {lambda_w} * {root_fc}", "stress", "22.6.5.2"),
    Step("fy", "Yield strength; if not given, the lowest grade", INPUT, "stress"),
    Step("As_top", "Least top steel within 1.5 h of the column", _LEAST_STEEL, "area_per_length", "8.6.1.2"),
    Step("phi_v_stirrups", "The most with stirrups", "0.75 * 6 * {root_fc}", "stress", "22.6.6"),
    Step("phi_v_studs", "The most with headed studs", "0.75 * 8 * {root_fc}", "stress", "22.6.6"),
    Step("h_needed", "Thickness that needs no shear reinforcement", ITERATION, "length"),
)
_COLUMNS = (
    RowField("column", "Column", "text"),
    RowField("result", "Result", "text"),
    RowField("ratio", "Ratio"),
    *(RowField(key, key, "length") for key in ("x1", "y1", "x2", "y2", "L", "d")),
    *(RowField(key, key, "stress") for key in ("v1", "v2")),
)

CHECK = ConcreteCheck(
    "punching_shear", f"ACI 318-14 {CLAUSES}", ("column", "panel"), Sheet("Punching shear", "stress", _STEPS, _COLUMNS)
)
