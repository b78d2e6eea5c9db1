"""The `vierendeel` check: the tees at each opening, under axial force and local bending (Design Guide 31)."""

import numpy as np

from ..arrays import Floats, Ints, Num
from ..sheet import DIAGRAM, RowField, Sheet, Step
from ..steel import tees
from ..steel.common import available
from ..steel.connection import root_fc
from ..steel.interaction import combined_ratio
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, governing, only_where, texts
from .engine.spec import CheckSpec
from .strength.combined_steps import available_steps
from .strength.opening_forces import OPENING_TOPICS, opening_forces, opening_rows, within_pattern, yield_stress
from .strength.opening_steps import CHORD_STEPS, QUOTED_SLAB, TO_SLAB_TOP, chord_values
from .strength.slab_steps import SLAB_STEPS, slab_values
from .strength.steps import STATION, by_method, where_given
from .strength.tee_steps import CIRCULAR, HEXAGONAL, SIDES, of_tee, tee_steps, tee_values


def evaluate(c: Context) -> Outcome:
    return tee_interaction(c, torsional=False)


def tee_interaction(c: Context, torsional: bool) -> Outcome:
    f, g, L, Fy = opening_forces(c), c.geometry, c.geometry.tee_length, yield_stress(c)
    strengths: dict[str, Num] = {}
    ratios: dict[str, Floats] = {}
    in_use: dict[str, Floats] = {}
    for name, tee, compression, M in (("top", g.top, f.P_top, f.M_top), ("bottom", g.bottom, -f.P_bottom, f.M_bottom)):
        figures = tee_values(tee, Fy, L, torsional)
        Pn, Pt, Mn = (np.asarray(figures[symbol])[f.beam] for symbol in ("Pn", "Pt", "Mn"))
        Pc, Mc = available(np.where(compression > 0, Pn, Pt), c.basis.method), available(Mn, c.basis.method)
        axial, bending = np.abs(compression) / Pc, np.nan_to_num(M) / Mc
        ratios[f"ratio_{name}"] = combined_ratio(axial, bending)
        in_use |= {f"Pc_{name}": Pc, f"Mc_{name}": Mc, f"axial_{name}": axial, f"bending_{name}": bending}
        strengths |= {f"{symbol}_{name}": values for symbol, values in figures.items()}
    ratio = np.maximum(ratios["ratio_top"], ratios["ratio_bottom"])
    picked = governing(f.beam, ratio, capacity=~f.is_opening)
    t = c.demand.t.take(f.row[picked])
    columns = {
        "x": f.x,
        "M": f.M,
        "V": f.V,
        "P_top": f.P_top,
        "P_bottom": f.P_bottom,
        "M_top": f.M_top,
        "M_bottom": f.M_bottom,
    }
    outcome = Outcome(
        clause="Design Guide 31, 3.2 and 3.3; AISC 360-16 " + ("E4" if torsional else "E3") + ", F9, H1",
        ratio=ratio[picked],
        demand=ratio[picked],
        capacity=1.0,
        **c.demand.where(f.row[picked]),
        values={
            **{"L_tee": L, **strengths, "d_eff": g.d_eff},
            **_force_values(c, picked, torsional),
            **{name: values[picked] for name, values in in_use.items()},
            **{name: values[picked] for name, values in ratios.items()},
        },
        topics=OPENING_TOPICS,
        needs=("moment", "shear", "compression"),
        scope=only_where(t.composite, t.composite_scope),
        cause=texts((torsional, "a tee buckles by twisting at an opening"), (True, "a tee is too weak at an opening")),
        rows=opening_rows(f, picked, f.is_opening, columns | ratios),
    )
    return within_pattern(c, outcome)


def _force_values(c: Context, picked: Ints, torsional: bool) -> dict[str, Num]:
    f = opening_forces(c)
    at, t = f.take(picked), c.demand.t.take(f.row[picked])
    slab = slab_values(t, c.hopeful)
    acting = {"D": at.d_comp + at.Xc / 2, "Vnc": tees.concrete_shear(t.fc, t.hr, t.tc), "Vc": at.Vc}
    return {
        **{key: slab[key] for key in slab if not torsional or key in QUOTED_SLAB},
        **where_given(t.composite, {"root_fc": root_fc(t.fc)}),
        **where_given(at.d_comp > 0, acting),
        **chord_values(f, picked, t.Qn),
        **{name: np.where(N != 0, N, np.nan) for name, N in (("N_top", at.N_top), ("N_bottom", at.N_bottom))},
        **{"V": at.V, "V_net": at.V_net, "P_top": at.P_top, "P_bottom": at.P_bottom},
        **{"M_top": at.M_top, "M_bottom": at.M_bottom},
    }


def _interaction_steps(side: str) -> tuple[Step, ...]:
    share = "{A} / ({A_top} + {A_bottom})"
    if side == "top":
        force, of_moment, sign, pushed, pulled = "compression", "{To}", "+", "{P} > 0", "{P} <= 0"
    else:
        force, of_moment, sign, pushed, pulled = "tension", "{T}", "-", "{P} < 0", "{P} >= 0"
    steps = (
        Step("N", "the beam's axial compression that is worst for it", DIAGRAM, "force"),
        Step("P", force, of_moment, "force", when="{N} is None"),
        Step("P", force, f"{of_moment} {sign} {{N}} * {share}", "force", when="{N} is not None"),
        Step("M", "Vierendeel moment", f"{{V_net}} * {share} * {{L_tee}} / 2", "local_moment", "Eq. 3-2, 3-3"),
        *available_steps("Pc", "available axial strength", "{Pn}", "force", "E1", pushed),
        *available_steps("Pc", "available axial strength", "{Pt}", "force", "D2", f"{pulled} or {{P}} is None"),
        *available_steps("Mc", "available moment", "{Mn}", "local_moment", "F1"),
        Step("axial", "axial ratio", "abs({P}) / {Pc}"),
        Step("bending", "bending ratio", "{M} / {Mc}", when="{M} is not None"),
        Step("bending", "bending ratio, as the shear is not given", "0", when="{M} is None"),
        Step("ratio", "interaction", "{axial} + 8 / 9 * {bending}", clause="Eq. H1-1a", when="{axial} >= 0.2"),
        Step("ratio", "interaction", "{axial} / 2 + {bending}", clause="Eq. H1-1b", when="{axial} < 0.2"),
    )
    return of_tee(side, steps, ("A", "Pn", "Pt", "Mn"))


def tee_sheet(title: str, torsional: bool) -> Sheet:
    steps = (
        Step("L_tee", "Length of a tee", "{e}", "length", when=HEXAGONAL),
        Step("L_tee", "Length of a tee", "{Do} / 2", "length", when=CIRCULAR),
        *(step for side in SIDES for step in tee_steps(side, torsional)),
        Step("d_eff", "Between the tees' centroids", "{dg} - {y_top} - {y_bottom}", "length"),
        *(QUOTED_SLAB.values() if torsional else SLAB_STEPS),
        TO_SLAB_TOP,
        *CHORD_STEPS,
        Step("V", "Shear", DIAGRAM, "force"),
        Step("root_fc", "Root of the concrete's strength", "sqrt(min({fc}, 10 * ksi) / psi) * psi", "stress"),
        Step("Vnc", "Concrete's nominal shear", "4 * {root_fc} * 3 * ({hr} + {tc}) * {tc}", "force", "Eq. 3-14"),
        *by_method("Vc", "Shear in the concrete", "0.75 * {Vnc}", "{Vnc} / 2.00", "force", "Eq. 3-15"),
        Step("V_net", "Shear in the tees", "{V}", "force", when="{Vc} is None"),
        Step("V_net", "Shear in the tees", "max(0, {V} - {Vc})", "force", when="{Vc} is not None"),
        *(step for side in SIDES for step in _interaction_steps(side)),
    )
    columns = (
        STATION,
        RowField("M", "M", "moment"),
        RowField("V", "V", "force"),
        RowField("P_top", "P top", "force"),
        RowField("P_bottom", "P bottom", "force"),
        RowField("M_top", "M top", "local_moment"),
        RowField("M_bottom", "M bottom", "local_moment"),
        RowField("ratio_top", "Ratio top"),
        RowField("ratio_bottom", "Ratio bottom"),
    )
    return Sheet(title, "number", steps, columns)


CHECK = CheckSpec(
    name="vierendeel",
    sheet=tee_sheet("Vierendeel bending", torsional=False),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "its web has no pattern of openings"),
    helped_by=("studs",),
    wet_label="Vierendeel bending",
    fix_brings_into_scope=True,
)
