"""The `web_crippling` check: the web's buckling next to a flange that a support or a post presses on."""

import numpy as np

from ..sheet import INPUT, Sheet, Step
from ..steel.concentrated import web_crippling
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .strength.bearings import BEARING_STEPS, bearing_outcome, bearings
from .strength.steps import by_method


def evaluate(c: Context) -> Outcome:
    b, t = bearings(c), c.spans
    Rn = web_crippling(t.Fy, t.d, b.tw, b.tf, b.lb, b.to_end)
    # Uplift cripples nothing, but end forces alone, or shears with no moments, may not show which way is down.
    is_bent = np.fmax(c.demand.sagging, c.demand.hogging) > 0
    lifts = (b.uplift > 0) & is_bent & ~c.demand.curves.envelope[c.demand.curve]
    return bearing_outcome(
        c,
        np.where(lifts, 0.0, b.reaction) + b.post,
        c.available(Rn, phi=0.75, omega=2.00),
        clause="J10.3",
        cause="cripples",
        reach=2.5 * b.k,
        values={"tf": b.tf, "Rn": Rn},
    )


def _strength(factor: str, spread: str, clause: str, when: str) -> Step:
    equation = (
        f"{factor} * {{tw}}**2 * (1 + {spread} * ({{tw}} / {{tf}})**1.5) * sqrt({{E}} * {{Fy}} * {{tf}} / {{tw}})"
    )
    return Step("Rn", "Nominal strength", equation, "force", clause, when=when)


STEPS = (
    *BEARING_STEPS,
    Step("tf", "Thickness of the flange that bears", INPUT, "length"),
    _strength("0.80", "3 * ({lb} / {d})", "Eq. J10-4", "{to_end} >= {d} / 2"),
    _strength("0.40", "3 * ({lb} / {d})", "Eq. J10-5a", "{to_end} < {d} / 2 and {lb} / {d} <= 0.2"),
    _strength("0.40", "(4 * {lb} / {d} - 0.2)", "Eq. J10-5b", "{to_end} < {d} / 2 and {lb} / {d} > 0.2"),
    *by_method("Rc", "Available strength", "0.75 * {Rn}", "{Rn} / 2.00", "force", "J10.3"),
)

CHECK = CheckSpec(
    name="web_crippling",
    sheet=Sheet("Web local crippling", "force", STEPS),
    covers=dict.fromkeys(Family, evaluate),
    helped_by=(),
    wet_label="Web crippling",
    reads=("bearing_length",),
    may_read=("post_load",),
    not_checked="web crippling at the supports and posts of {beams} with no `bearing_length`",
)
