"""The `vierendeel` check: the tees at each opening, under axial force and local bending (Design Guide 31)."""

import numpy as np

from ..arrays import Floats, Num
from ..sheet import RowField, Sheet, Step
from ..steel import tees
from ..steel.common import available
from ..steel.connection import root_fc
from ..steel.interaction import combined_ratio
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome, governing, only_where, texts
from .engine.spec import CheckSpec
from .strength.opening_forces import OPENING_TOPICS, opening_forces, opening_rows, within_pattern, yield_stress
from .strength.steps import ROOT_FC, SLAB_STEPS, STATION, by_method, column_curve


def evaluate(c: Context) -> Outcome:
    return tee_interaction(c, torsional=False)


def tee_interaction(c: Context, torsional: bool) -> Outcome:
    f, g, L, Fy = opening_forces(c), c.geometry, c.geometry.tee_length, yield_stress(c)
    strengths: dict[str, Num] = {}
    ratios: dict[str, Floats] = {}
    in_use: dict[str, Floats] = {}
    for name, tee, compression, M in (("top", g.top, f.P_top, f.M_top), ("bottom", g.bottom, -f.P_bottom, f.M_bottom)):
        Fe = tees.flexural_stress(tee, L)
        Fe = np.minimum(Fe, tees.flexural_torsional_stress(tee, L)) if torsional else Fe
        Pn, Pt, Mn = (
            tees.nominal_compression(tee, Fy, Fe),
            Fy * tee.A,
            tees.nominal_moment(tee, Fy, L),
        )
        in_use[f"Pc_{name}"] = available(np.where(compression > 0, Pn[f.beam], Pt[f.beam]), c.basis.method)
        axial = np.abs(compression) / in_use[f"Pc_{name}"]
        bending = np.nan_to_num(M) / available(Mn[f.beam], c.basis.method)
        ratios[f"ratio_{name}"] = combined_ratio(axial, bending)
        figures = {
            "dt_crit": tee.dt,
            "A": tee.A,
            "y": tee.y,
            "Ix": tee.Ix,
            "Iy": tee.Iy,
            "J": tee.J,
            "Sx": tee.S_stem,
        }
        figures |= {"Fe": Fe, "Pn": Pn, "Pt": Pt, "Mn": Mn}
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
            "b_eff": np.where(t.composite, t.b_eff, np.nan),
            "tc": np.where(t.composite, t.tc, np.nan),
            "hr": np.where(t.composite, t.hr, np.nan),
            "fc": np.where(t.composite, t.fc, np.nan),
            "Qn": np.where(t.composite, t.Qn, np.nan),
            "root_fc": np.where(t.composite, root_fc(t.fc), np.nan),
            "x": f.x[picked],
            "M": f.M[picked],
            "V": f.V[picked],
            "V_net": f.V_net[picked],
            "To": f.To[picked],
            "T": f.T[picked],
            "P_top": f.P_top[picked],
            "P_bottom": f.P_bottom[picked],
            "M_top": f.M_top[picked],
            "M_bottom": f.M_bottom[picked],
            "Xc": np.where(f.d_comp > 0, f.Xc, np.nan)[picked],
            "d_comp": np.where(f.d_comp > 0, f.d_comp, np.nan)[picked],
            "T1": np.where(f.d_comp > 0, f.T1, np.nan)[picked],
            "slab_force": np.where(f.d_comp > 0, f.slab_force, np.nan)[picked],
            "Vc": np.where(f.d_comp > 0, f.Vc, np.nan)[picked],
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


def _tee(side: str, buckling: str) -> tuple[Step, ...]:
    tee = f"{side.capitalize()} tee"
    return (
        Step(f"dt_crit_{side}", f"{tee}: depth at its critical section", quantity="length"),
        Step(f"A_{side}", f"{tee}: area", quantity="area"),
        Step(f"y_{side}", f"{tee}: centroid from the flange's face", quantity="length"),
        Step(f"Ix_{side}", f"{tee}: Ix", quantity="inertia"),
        Step(f"Iy_{side}", f"{tee}: Iy", quantity="inertia"),
        Step(f"J_{side}", f"{tee}: J", quantity="inertia"),
        Step(f"Sx_{side}", f"{tee}: modulus", f"{{Ix_{side}}} / ({{dt_crit_{side}}} - {{y_{side}}})", "modulus"),
        Step(f"Fe_{side}", f"{tee}: elastic buckling stress", quantity="stress", clause=buckling),
        Step(f"Pn_{side}", f"{tee}: compression", column_curve(f"Fe_{side}", f"A_{side}"), "force", "E3, E7"),
        Step(f"Pt_{side}", f"{tee}: tension", f"{{Fy}}·{{A_{side}}}", "force", "D2"),
        Step(f"Mn_{side}", f"{tee}: bending", f"{{Fy}}·{{Sx_{side}}}, or less if it buckles", "local_moment", "F9"),
    )


def _at_worst_opening(side: str) -> tuple[Step, ...]:
    tee, share = f"{side.capitalize()} tee", f"{{A_{side}}} / ({{A_top}} + {{A_bottom}})"
    rule = f"p + 8/9·m, or p / 2 + m below 0.2; p = |{{P_{side}}}| / {{Pc_{side}}}, m = "
    lrfd, asd = f"{rule}{{M_{side}}} / (0.90·{{Mn_{side}}})", f"{rule}1.67·{{M_{side}}} / {{Mn_{side}}}"
    return (
        Step(
            f"M_{side}", f"{tee}: Vierendeel moment", f"{{V_net}}·{share}·{{L_tee}} / 2", "local_moment", "Eq. 3-2, 3-3"
        ),
        Step(f"Pc_{side}", f"{tee}: available axial strength, from its Pn or its Pt", quantity="force"),
        *by_method(f"ratio_{side}", f"{tee}: interaction", lrfd, asd, "number", "Eq. H1-1"),
    )


def tee_sheet(title: str, buckling: str) -> Sheet:
    shear = "4·{root_fc}·3·({hr} + {tc})·{tc}"
    steps = (
        Step("L_tee", "Length of a tee: e, or Do / 2", quantity="length"),
        *_tee("top", buckling),
        *_tee("bottom", buckling),
        Step("d_eff", "Between the tees' centroids", "{dg} - {y_top} - {y_bottom}", "length"),
        Step("hr", "Rib depth", quantity="length"),
        *SLAB_STEPS,
        ROOT_FC,
        Step("x", "Governing station", quantity="span"),
        Step("M", "Moment there", quantity="moment"),
        Step("V", "Shear there", quantity="force"),
        Step("Xc", "Depth of the stress block, by iteration", "{M} / (d_comp·0.85·{fc}·{b_eff})", "length", "Eq. 3-10"),
        Step("d_comp", "Composite lever", "{dg} - {y_bottom} + {hr} + {tc} - {Xc} / 2", "length", "Eq. 3-8"),
        Step("T1", "Force for full composite action", "{M} / {d_comp}", "force", "Eq. 3-9"),
        Step("slab_force", "Force in the slab", "{T1}, at most the studs to zero moment", "force"),
        Step(
            "To",
            "Top tee's compression",
            "{M} / {d_eff}, times 1 - slab_force / T1 with a slab",
            "force",
            "Eq. 3-1, 3-12",
        ),
        Step("T", "Bottom tee's tension", "{To}, and any force in the slab", "force", "Eq. 3-13"),
        Step("P_top", "Top tee: the same with its share, by area, of the axial force", quantity="force"),
        Step("P_bottom", "Bottom tee: the same with its share", quantity="force"),
        *by_method("Vc", "Shear in the concrete", f"0.75·{shear}", f"{shear} / 2.00", "force", "Eq. 3-14, 3-15"),
        Step("V_net", "Shear in the tees", "V, less that in the concrete", "force"),
        *_at_worst_opening("top"),
        *_at_worst_opening("bottom"),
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
    sheet=tee_sheet("Vierendeel bending", "E3, with Kx = 0.65 and Ky = 1"),
    covers={Family.EXPANDED: evaluate},
    excused={Family.ROLLED: "its web has no pattern of openings"},
    helped_by=("studs",),
    wet_label="Vierendeel bending",
    fix_brings_into_scope=True,
)
