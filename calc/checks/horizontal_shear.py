"""The `horizontal_shear` check: sliding along the narrowest part of a web post."""

import numpy as np

from ..sheet import OTHER_CHECK, Sheet, Step
from ..steel import shear
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .strength.opening_forces import yield_stress
from .strength.posts import POST_COLUMNS, TW_POST, VRH, post_outcome, post_values
from .strength.steps import by_method


def evaluate(c: Context) -> Outcome:
    g = c.geometry
    tw = np.minimum(g.top.tw, g.bottom.tw)
    Vn = shear.nominal_shear(yield_stress(c), g.p.e * tw)
    return post_outcome(
        c,
        "Design Guide 31, 3.5.1; AISC 360 J4.2",
        lever=np.ones_like(Vn),
        capacity=c.available(Vn, phi=1.00, omega=1.50),
        values={name: post_values(c)[name] for name in ("T_before", "T_after")} | {"tw_post": tw, "Vn": Vn},
        cause="a web post is too weak in horizontal shear",
    )


_STEPS = (
    Step("T_before", "Bottom tee's tension before the post", OTHER_CHECK, "force", "the web_post check"),
    Step("T_after", "Bottom tee's tension after the post", OTHER_CHECK, "force", "the web_post check"),
    VRH,
    TW_POST,
    Step("Vn", "Nominal strength", "0.6 * {Fy} * {e} * {tw_post}", "force", "Eq. J4-3"),
    Step("demand", "Demand", "{Vrh}", "force"),
    *by_method("strength", "Available strength", "1.00 * {Vn}", "{Vn} / 1.50", "force", "J4.2"),
)


CHECK = CheckSpec(
    name="horizontal_shear",
    sheet=Sheet("Horizontal shear", "force", _STEPS, POST_COLUMNS),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "its web has no pattern of openings"),
    helped_by=("studs",),
    wet_label="Horizontal shear",
)
