"""The `shear` check of a solid web."""

from ..sheet import Sheet, Step
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.steps import NEW_CODES, OLD_CODES, by_method
from .strength.web import LONE_OPENING, has_lone_opening, shear_strength


def evaluate(c: Context) -> Outcome:
    demand, basis, strength = c.demand, c.basis, shear_strength(c)
    ratio = demand.shear / strength.Vc[demand.span]
    rows = governing(demand.beam, ratio)
    t, web = demand.t.take(rows), strength.take(demand.span[rows])
    factor = {"phi_v": web.phi} if basis.method == "lrfd" else {"Omega_v": web.omega}
    return Outcome(
        clause=f"AISC {basis.code} G2.1",
        ratio=ratio[rows],
        demand=demand.shear[rows],
        capacity=web.Vc,
        **demand.where(rows),
        values={"Aw": t.d * t.tw, "Cv1": web.Cv, "Vn": web.Vn, **factor, "Vc": web.Vc},
        topics=Topic.GRADE,
        needs=("shear",),
        scope=texts((has_lone_opening(demand), LONE_OPENING), (t.h_tw > 260, "the web is too slender for G2")),
        cause="the web is too weak in shear",
    )


STEPS = (
    Step("Aw", "Web area", "{d}·{tw}", "area", "G2.1"),
    Step("Cv1", "Web shear coefficient", "min(1, 1.10·√(5.34·{E} / {Fy}) / {h_tw})", clause="G2.1", codes=NEW_CODES),
    Step("Cv1", "Web shear coefficient, with kv = 5", clause="G2.1", codes=OLD_CODES),
    Step("Vn", "Nominal strength", "0.6·{Fy}·{Aw}·{Cv1}", "force", "Eq. G2-1"),
    Step("phi_v", "Resistance factor", clause="G1, G2.1"),
    Step("Omega_v", "Safety factor", clause="G1, G2.1"),
    *by_method("Vc", "Available strength", "{phi_v}·{Vn}", "{Vn} / {Omega_v}", "force"),
)


CHECK = CheckSpec(
    name="shear",
    sheet=Sheet("Shear", "force", STEPS),
    covers={Family.ROLLED: evaluate},
    excused={Family.EXPANDED: "gross_shear and net_shear take its place"},
    helped_by=(),
    wet_label="Shear",
)
