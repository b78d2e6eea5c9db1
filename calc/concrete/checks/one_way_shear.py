"""The `one_way_shear` check: the slab across a strip's whole width, at d from the face of each support."""

from collections.abc import Sequence
from typing import NamedTuple

from ...base import ConcreteCode
from ...results import Check, governing_among
from ...sheet import INPUT, OTHER_CHECK, RowField, Sheet, Step
from ..bars_and_grades import STRONGEST_FC, WEAKEST_FC, usual_bar
from ..equations import shear
from ..panel_grid import SlabSpec, Values
from .declaration import CONCRETE_STEPS, EDITION, STRIP, THICKNESS, ConcreteCheck, concrete_values, shear_verdict

CLAUSES = "8.4.3, 22.5"
LEAST_STEEL = 0.0018  # of the gross area, by 318-19 8.6.1.1
MOST_STEEL = 0.02  # judgement: of b d, the most that a slab is given


class ShearCut(NamedTuple):
    position: str
    Vu: float
    width: float
    h: float
    As: float  # the tension steel that the section needs for its moment


def unchecked_one_way(code: ConcreteCode, **verdict: object) -> Check:
    return Check.model_validate({"name": CHECK.name, "clause": f"ACI {code} {CLAUSES}", **verdict})


def _check_cut(cut: ShearCut, slab: SlabSpec, code: ConcreteCode) -> Check:
    fc, db, Vu = slab.fc or WEAKEST_FC, usual_bar(cut.h).diameter, abs(cut.Vu)
    d = cut.h - slab.cover - db
    if d <= 0:
        return unchecked_one_way(code, status="fail", reason="the cover and the bars leave the slab no depth")
    rho_w = max(cut.As, LEAST_STEEL * cut.width * cut.h) / (cut.width * d)
    k_v = shear.one_way_coefficient(d, rho_w, code)
    phi_Vc = shear.PHI * k_v * shear.lightweight_factor(slab.density) * shear.root_strength(fc) * cut.width * d
    values: Values = {"h": cut.h, "cover": slab.cover, "db": db, "d": d, "b": cut.width, "Vu": Vu}
    values |= concrete_values(slab, fc, code) | {"k_v": k_v, "phi_Vc": phi_Vc}
    if code == "318-19":
        values |= {"As": cut.As, "rho_w": rho_w, "lambda_s": shear.size_factor(d, code)}
    ratio = Vu / phi_Vc
    at_best = ratio * shear.root_strength(fc) / shear.root_strength(slab.fc or STRONGEST_FC)
    status, reason, missing = shear_verdict(slab, ratio, at_best)
    if status == "fail":
        reason = "the slab fails in one-way shear: it needs more thickness, or shear reinforcement"
        if code == "318-19" and (needed := rho_w * ratio**3) <= MOST_STEEL:
            reason = f"the slab fails in one-way shear with the steel that bending needs: {needed:.2%} of b d would do"
    return unchecked_one_way(
        code,
        status=status,
        demand=Vu,
        capacity=phi_Vc,
        ratio=ratio,
        case=f"at {cut.position}",
        reason=reason,
        missing=missing,
        values=values,
    )


def check_one_way(cuts: Sequence[ShearCut], slab: SlabSpec, code: ConcreteCode) -> Check:
    found = [(cut, _check_cut(cut, slab, code)) for cut in cuts if cut.width > 0]
    if not found:
        return unchecked_one_way(code, status="not_required", reason="no section of slab lies at d from a support")
    rows = tuple(
        {"position": cut.position, "Vu": check.demand, "b": cut.width, "phi_Vc": check.capacity, "ratio": check.ratio}
        for cut, check in found
    )
    return governing_among([check for _, check in found]).model_copy(update={"rows": rows})


_STEPS = (
    EDITION,
    THICKNESS,
    Step("cover", "Cover", INPUT, "length"),
    Step("db", "Diameter of the top bars, as usual for this thickness", INPUT, "length"),
    Step("d", "Mean depth of the two layers", "{h} - {cover} - {db}", "length"),
    Step("b", "Width of the strip's slab, less beams and openings", INPUT, "length", "8.5.3.1.1"),
    Step("Vu", "Shear at d from the support's face", OTHER_CHECK, "force", "8.4.3.2"),
    *CONCRETE_STEPS,
    Step("As", "Tension steel that bending needs there", OTHER_CHECK, "area"),
    Step("rho_w", "Steel ratio", "max({As}, 0.0018 * {b} * {h}) / ({b} * {d})", clause="8.6.1.1"),
    Step("lambda_s", "Size effect", "min(1, sqrt(2 / (1 + {d} / (10 * inch))))", clause="22.5.5.1.3"),
    Step("k_v", "Coefficient", "2", clause="Eq. 22.5.5.1", when="{edition} == 14"),
    Step(
        "k_v",
        "Coefficient",
        "min(5, 8 * {lambda_s} * {rho_w}**(1 / 3))",
        clause="Table 22.5.5.1",
        when="{edition} == 19",
    ),
    Step("phi_Vc", "Design strength", "0.75 * {k_v} * {lambda_w} * {root_fc} * {b} * {d}", "force", "22.5.5.1"),
)
_COLUMNS = (
    STRIP,
    RowField("position", "Section", "text"),
    RowField("Vu", "Vu", "force"),
    RowField("b", "b", "length"),
    RowField("phi_Vc", "Strength", "force"),
    RowField("ratio", "Ratio"),
)

CHECK = ConcreteCheck(
    "one_way_shear", f"ACI 318-14 {CLAUSES}", ("panel", "strip"), Sheet("One-way shear", "force", _STEPS, _COLUMNS)
)
