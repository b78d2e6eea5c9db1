"""The sheets of castellated and cellular beams."""

from ..sheet import RowField, Sheet, Step
from .rolled import ROOT_FC, SHEAR_STEPS, SLAB_STEPS, by_method, column_curve

_X = RowField("x", "Station", "span")
_RATIO = RowField("ratio", "Ratio")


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


def _vierendeel(title: str, buckling: str) -> Sheet:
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
        _X,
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


_VRH = Step(
    "Vrh", "Horizontal shear", "the change in the bottom tee's force across the post", "force", "Eq. 3-19, 3-30"
)
_TW = Step("tw_post", "Web thickness", quantity="length")
_POSTS = (_X, RowField("Vrh", "Vrh", "force"), _RATIO)
_WEB_POST = (
    _VRH,
    _TW,
    Step("h", "Height of the governing half of the post", quantity="length"),
    Step("theta", "Angle of the cut", "atan({h} / {b})", "angle"),
    Step("Mp", "Plastic moment of the post", "0.25·{tw_post}·({e} + 2·{b})²·{Fy}", "local_moment", "Eq. 3-22"),
    Step("Mocr_Mp", "Buckling over plastic moment, from the fitted curves", clause="Eq. 3-23 to 3-28"),
    Step("phi_b", "Resistance factor at that angle", clause="Eq. 3-29"),
    Step("Me", "Elastic moment of the post", "{Fy}·{tw_post}·({S} - 0.436·{Do})² / 6", "local_moment", "Eq. 3-32"),
    Step("C1", "Fit constant", "5.097 + 0.1464·({Do} / {tw_post}) - 0.00174·({Do} / {tw_post})²", clause="Eq. 3-33"),
    Step("C2", "Fit constant", "1.441 + 0.0625·({Do} / {tw_post}) - 0.000683·({Do} / {tw_post})²", clause="Eq. 3-34"),
    Step("C3", "Fit constant", "3.645 + 0.0853·({Do} / {tw_post}) - 0.00108·({Do} / {tw_post})²", clause="Eq. 3-35"),
    Step("Mallow_Me", "Allowed over elastic moment", "{C1}·{S} / {Do} - {C2}·({S} / {Do})² - {C3}", clause="Eq. 3-36"),
    Step("demand", "Moment in the post", "{Vrh}·h, or {Vrh}·0.45·Do", "local_moment", "Eq. 3-20, 3-31"),
    *by_method(
        "strength",
        "Available moment",
        "phi_b·(Mocr / Mp)·Mp, or 0.90·(Mallow / Me)·Me",
        "(Mocr / Mp)·Mp / Omega_b, or (Mallow / Me)·Me / 1.67",
        "local_moment",
        "Eq. 3-29, 3-37",
    ),
)
_HORIZONTAL_SHEAR = (
    _VRH,
    _TW,
    Step("Vn", "Nominal strength", "0.6·{Fy}·{e}·{tw_post}", "force", "Eq. J4-3"),
    Step("demand", "Demand", "{Vrh}", "force"),
    *by_method("strength", "Available strength", "1.00·{Vn}", "{Vn} / 1.50", "force", "J4.2"),
)
_LEAST = "min({Vn_top} / {A_top}, {Vn_bottom} / {A_bottom})·{A_net}"
_NET_SHEAR = (
    *(
        step
        for side in ("top", "bottom")
        for step in (
            Step(f"A_{side}", f"Area of the {side} tee", quantity="area"),
            Step(f"Cv2_{side}", "Its shear buckling coefficient, with kv = 1.2", clause="G2.2"),
            Step(
                f"Vn_{side}",
                "Its strength",
                f"0.6·{{Fy}}·{{dt_{side}}}·{{tw_{side}}}·{{Cv2_{side}}}",
                "force",
                "Eq. G3-1",
            ),
        )
    ),
    Step("A_net", "Net area", "{A_top} + {A_bottom}", "area"),
    *by_method("Vc", "Available strength, the tees sharing by area", f"1.00·{_LEAST}", f"{_LEAST} / 1.50", "force"),
)

OPENING_SHEETS: dict[str, Sheet] = {
    "vierendeel": _vierendeel("Vierendeel bending", "E3, with Kx = 0.65 and Ky = 1"),
    "vierendeel_torsional": _vierendeel("Vierendeel bending with twist", "E3 and Eq. E4-3"),
    "web_post": Sheet("Web-post buckling", "local_moment", _WEB_POST, _POSTS),
    "horizontal_shear": Sheet("Horizontal shear", "force", _HORIZONTAL_SHEAR, _POSTS),
    "net_shear": Sheet("Shear at the openings", "force", _NET_SHEAR, (_X, RowField("V", "V", "force"), _RATIO)),
    "gross_shear": Sheet("Shear in the solid web", "force", SHEAR_STEPS),
    "load_at_opening": Sheet("Load at an opening", "number"),
}
