"""How the moment at one opening becomes a force in each tee, as the sheets work it (Design Guide 31, 3.2 and 3.3)."""

import numpy as np

from ...arrays import Floats, Ints
from ...sheet import DIAGRAM, INPUT, OTHER_CHECK, Step
from .opening_forces import OpeningForces
from .steps import renamed, where_given

_CRUSHING = "0.85 * min({fc}, 10 * ksi) * {b_eff}"
_BARE, _WITH_SLAB = "{T1} is None", "{T1} is not None"
_TOP, _BOTTOM = "Top tee's compression", "Bottom tee's tension"


def quoted(step: Step) -> Step:
    """A value that the vierendeel sheet works, for another sheet."""
    return Step(step.key, step.label, OTHER_CHECK, step.quantity, "as in the vierendeel check")


QUOTED_SLAB = {
    step.key: step
    for step in (
        Step("hr", "Depth of the ribs", INPUT, "length"),
        Step("fc", "Concrete strength", INPUT, "stress"),
        quoted(Step("tc", "Concrete above the ribs", quantity="length")),
        quoted(Step("b_eff", "Effective width", quantity="length")),
        quoted(Step("Qn", "Strength of one stud", quantity="force")),
    )
}
TO_SLAB_TOP = Step("D", "From the bottom tee's centroid to the slab's top", "{dg} - {y_bottom} + {hr} + {tc}", "length")
CHORD_STEPS = (
    Step("x", "Station", DIAGRAM, "span"),
    Step("M", "Moment", DIAGRAM, "moment"),
    Step(
        "Xc",
        "Depth of the stress block, where the guide's iteration ends",
        f"min({{tc}}, {{D}} - sqrt(max(0, {{D}}**2 - 2 * {{M}} / ({_CRUSHING}))))",
        "length",
        "Eq. 3-8 to 3-10",
    ),
    Step("d_comp", "Composite lever", "{D} - {Xc} / 2", "length", "Eq. 3-8"),
    Step("T1", "Force for full composite action", "{M} / {d_comp}", "force", "Eq. 3-9"),
    Step("studs", "Studs to zero moment, on the side with fewer", DIAGRAM),
    Step("slab_force", "Force in the slab", f"min({{T1}}, {{studs}} * {{Qn}}, {_CRUSHING} * {{tc}})", "force"),
    Step("To", _TOP, "{M} / {d_eff}", "force", "Eq. 3-1", _BARE),
    Step("To", _TOP, "{M} * (1 - {slab_force} / {T1}) / {d_eff}", "force", "Eq. 3-12", _WITH_SLAB),
    Step("T", _BOTTOM, "{To}", "force", "Eq. 3-1", _BARE),
    Step("T", _BOTTOM, "{slab_force} + {To}", "force", "Eq. 3-13", _WITH_SLAB),
)


def chord_values(f: OpeningForces, rows: Ints, Qn: Floats) -> dict[str, Floats]:
    """By the keys of CHORD_STEPS, at these rows of the forces."""
    at = f.take(rows)
    slab = {"Xc": at.Xc, "d_comp": at.d_comp, "T1": at.T1, "slab_force": at.slab_force}
    slab["studs"] = np.divide(at.sum_Qn, Qn, out=np.zeros(len(rows)), where=Qn > 0)
    return {"x": at.x, "M": at.M, **where_given(at.d_comp > 0, slab), "To": at.To, "T": at.T}


def suffixed(steps: tuple[Step, ...], suffix: str, heading: str, others: tuple[str, ...] = ()) -> tuple[Step, ...]:
    """The same steps for one of two like parts. Their own keys take the suffix, and so do the `others`."""
    keys = {key: f"{key}_{suffix}" for key in (*(step.key for step in steps), *others)}
    return tuple(step._replace(label=f"{heading}: {step.label}") for step in renamed(steps, keys))
