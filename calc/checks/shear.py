"""The `shear` check of a solid web."""

import numpy as np

from ..sheet import DIAGRAM, INPUT, Sheet, Step
from ..steel.shear import TUBE_KV, web_buckling_factor
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.steps import BUILT_UP, NEW_CODES, OLD_CODES, by_method
from .strength.web import LONE_OPENING, has_lone_opening, shear_strength


def evaluate(c: Context) -> Outcome:
    demand, basis, strength = c.demand, c.basis, shear_strength(c)
    ratio = demand.shear / strength.Vc[demand.span]
    rows = governing(demand.beam, ratio)
    t, web = demand.t.take(rows), strength.take(demand.span[rows])
    factor = {"phi_v": web.phi} if basis.method == "lrfd" else {"Omega_v": web.omega}
    tube = c.family is Family.TUBE
    clause = ("G5" if basis.code == "360-10" else "G4") if tube else "G2.1"
    coefficient = {"h": t.h_tw * t.tw, "Cv2": web.Cv} if tube else {"Cv1": web.Cv}
    return Outcome(
        clause=f"AISC {basis.code} {clause}",
        ratio=ratio[rows],
        demand=demand.shear[rows],
        capacity=web.Vc,
        **demand.where(rows),
        values={
            "Vr": demand.shear[rows],
            "Aw": web.Aw,
            "kv": TUBE_KV if tube else web_buckling_factor(basis.code),
            **coefficient,
            "Vn": web.Vn,
            "built_up": np.where(t.welded, 1.0, np.nan),
            **({"not_an_i": 1.0} if tube or c.family is Family.CHANNEL else {}),
            **factor,
            "Vc": web.Vc,
        },
        topics=Topic.GRADE,
        needs=("shear",),
        scope=texts((has_lone_opening(demand), LONE_OPENING), (t.h_tw > 260, "the web is too slender for G2")),
        cause="the web is too weak in shear",
    )


_CV, _KV = "Web shear coefficient", "Buckling coefficient of an unstiffened web"
_ROOT = "sqrt({kv} * {E} / {Fy})"
_YIELDS, _BUCKLES = f"{{h_tw}} <= 1.10 * {_ROOT}", f"1.10 * {_ROOT} / {{h_tw}}"
_STOCKY = "{built_up} is None and {not_an_i} is None and {h_tw} <= 2.24 * sqrt({E} / {Fy})"
_OTHER = "{built_up} is not None or {not_an_i} is not None or {h_tw} > 2.24 * sqrt({E} / {Fy})"

STEPS = (
    Step("Vr", "Shear", DIAGRAM, "force"),
    Step("h", "Flat of a tube's web, with the design wall", "{d} - 3 * {tw}", "length", "B4.1b"),
    Step("Aw", "Web area", "{d} * {tw}", "area", "G2.1", "{h} is None"),
    Step("Aw", "Web area, of both walls", "2 * {h} * {tw}", "area", when="{h} is not None"),
    Step("kv", _KV, "5", when="{h} is not None"),
    Step("kv", _KV, "5.34", clause="G2.1(b)", when="{h} is None", codes=NEW_CODES),
    Step("kv", _KV, "5", clause="G2.1(b)", when="{h} is None", codes=OLD_CODES),
    Step("Cv1", _CV, "1.0", clause="Eq. G2-3", when=_YIELDS),
    Step("Cv1", _CV, _BUCKLES, clause="Eq. G2-4", when=f"not {_YIELDS}", codes=NEW_CODES),
    Step("Cv1", _CV, _BUCKLES, clause="Eq. G2-4", when=f"1.10 * {_ROOT} < {{h_tw}} <= 1.37 * {_ROOT}", codes=OLD_CODES),
    Step(
        "Cv1",
        _CV,
        "1.51 * {kv} * {E} / ({h_tw}**2 * {Fy})",
        clause="Eq. G2-5",
        when=f"{{h_tw}} > 1.37 * {_ROOT}",
        codes=OLD_CODES,
    ),
    Step("Cv2", _CV, "1.0", when=_YIELDS),
    Step("Cv2", _CV, _BUCKLES, when=f"1.10 * {_ROOT} < {{h_tw}} <= 1.37 * {_ROOT}"),
    Step("Cv2", _CV, "1.51 * {kv} * {E} / ({h_tw}**2 * {Fy})", when=f"{{h_tw}} > 1.37 * {_ROOT}"),
    Step("Vn", "Nominal strength", "0.6 * {Fy} * {Aw} * {Cv1}", "force", "Eq. G2-1", "{h} is None"),
    Step("Vn", "Nominal strength", "0.6 * {Fy} * {Aw} * {Cv2}", "force", when="{h} is not None"),
    BUILT_UP,
    Step("not_an_i", "The section is a channel or a tube", INPUT),
    Step("phi_v", "Resistance factor", "1.00", clause="G2.1(a)", when=_STOCKY),
    Step("phi_v", "Resistance factor", "0.90", clause="G1", when=_OTHER),
    Step("Omega_v", "Safety factor", "1.50", clause="G2.1(a)", when=_STOCKY),
    Step("Omega_v", "Safety factor", "1.67", clause="G1", when=_OTHER),
    *by_method("Vc", "Available strength", "{phi_v} * {Vn}", "{Vn} / {Omega_v}", "force"),
)
# Those of an I alone.
I_STEPS = tuple(step for step in STEPS if step.key not in ("h", "Cv2", "not_an_i") and step.when != "{h} is not None")


CHECK = CheckSpec(
    name="shear",
    sheet=Sheet("Shear", "force", STEPS),
    covers={Family.ROLLED: evaluate} | dict.fromkeys(OTHER_FAMILIES, evaluate),
    excused={Family.EXPANDED: "gross_shear and net_shear take its place"},
    helped_by=(),
    wet_label="Shear",
)
