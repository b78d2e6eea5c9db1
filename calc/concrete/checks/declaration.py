"""How a concrete check is declared, and the steps and wording that several of them share."""

from typing import NamedTuple

from ...base import ConcreteCode
from ...results import Kind, Status
from ...sheet import INPUT, OTHER_CHECK, RowField, Sheet, Step
from ...units import both
from ..bars_and_grades import LEAST_STRUCTURAL_FC, LIGHTEST_CONCRETE, WEAKEST_FC
from ..equations import shear
from ..panel_grid import SIDE_NAMES, SlabSpec, Values


class ConcreteCheck(NamedTuple):
    name: str
    clause: str
    kinds: tuple[Kind, ...]
    sheet: Sheet


DEAD = Step("qD", "Service dead load, with the slab's own weight", INPUT, "area_load")
LIVE = Step("qL", "Service live load", INPUT, "area_load")
THICKNESS = Step("h", "Slab thickness", INPUT, "length")
SIDE_STIFFNESS = tuple(
    Step(f"alpha_{side}", f"Stiffness ratio of the {side} beam, with y as north", OTHER_CHECK, clause="Eq. 8.10.2.7b")
    for side in SIDE_NAMES
)
STRIP, PART = RowField("strip", "Strip", "text"), RowField("part", "Part", "text")
EDITION = Step("edition", "Edition of ACI 318", INPUT)
CONCRETE_STEPS = (
    Step("fc", "Concrete strength; if not given, the lowest allowed", INPUT, "stress"),
    Step("root_fc", "Its square root, as a stress", "min(sqrt({fc} / psi), 100) * psi", "stress", "22.5.3.1, 22.6.3.1"),
    Step("lambda_w", "Factor for lightweight concrete", INPUT, clause="19.2.4"),
)


def concrete_values(slab: SlabSpec, fc: float, code: ConcreteCode) -> Values:
    """Those of EDITION and CONCRETE_STEPS."""
    factor = shear.lightweight_factor(slab.density)
    return {"edition": float(code[-2:]), "fc": fc, "root_fc": shear.root_strength(fc), "lambda_w": factor}


def shear_verdict(slab: SlabSpec, ratio: float, ratio_at_best: float) -> tuple[Status, str | None, tuple[str, ...]]:
    """Of a check that the concrete alone must pass. The best is with the strongest, where none is given."""
    if ratio_at_best > 1:
        return "fail", None, ()
    least = both(WEAKEST_FC, "stress")
    if not ratio <= 1:
        return "incomplete", f"f'c is missing, and {least} would not do: give fc in the slabs table", ("fc",)
    if (slab.fc or WEAKEST_FC) < LEAST_STRUCTURAL_FC:
        return "out_of_scope", f"f'c is below {least}, the least that ACI 318 allows for structural concrete", ()
    if (slab.dead or 0.0) < LIGHTEST_CONCRETE * slab.h:
        reason = "dead is less than the slab's own weight: give all of the dead load, or give superimposed_dead"
        return "incomplete", reason, ("dead",)
    return "pass", None, ()


def load_request(missing: tuple[str, ...]) -> str:
    names = " and ".join("dead (or superimposed_dead)" if name == "dead" else name for name in missing)
    return f"the floor's loads are missing: give {names} in the slabs table"


def only_reported(what: str, detail: str | None = None) -> str:
    """The reason of a member whose moments are known, which must not read as one whose design is verified."""
    reason = f"its gravity moments are reported, and the strength of a concrete {what} is not checked"
    return f"{reason}; {detail}" if detail else reason
