"""The sheet of the `interaction` check."""

from ..sheet import Sheet, Step
from .rolled import by_method


def _amplifier(key: str, label: str, load: str) -> tuple[Step, Step]:
    lrfd, asd = (f"1 / (1 - {alpha}{{Pr}} / {{{load}}})" for alpha in ("", "1.6·"))
    return by_method(key, f"{label}, 1 in tension", lrfd, asd, "number", "Eq. A-8-3")


_TORQUE = "0.6·{Fy}·{J} / max({tf}, {tw})"
_STEPS = (
    Step("Pr", "Axial force; tension is negative", quantity="force"),
    Step("Pc", "Available axial strength", quantity="force", clause="the catb check, or D2"),
    Step("Lc1", "Length in the plane of bending", quantity="length"),
    Step("Pe1", "Euler load", "π²·{E}·{Ix} / {Lc1}²", "force", "Eq. A-8-5"),
    *_amplifier("B1", "Amplifier", "Pe1"),
    Step("Mr", "Moment in the same case", quantity="moment"),
    Step("Mc", "Available moment", quantity="moment"),
    Step("Mry", "Weak-axis moment in the same case", quantity="moment"),
    Step("Mcy", "Available weak-axis moment", quantity="moment", clause="F6"),
    Step("Pe1y", "Elastic load for buckling sideways, as restrained", quantity="force", clause="Eq. A-8-5; E4"),
    *_amplifier("B1y", "Weak-axis amplifier", "Pe1y"),
    Step("weak_axis", "Weak-axis term, B1y·Mry / Mcy"),
    Step("Tr", "Torsion in the same case", quantity="local_moment"),
    *by_method("Tc", "St Venant strength", f"0.90·{_TORQUE}", f"{_TORQUE} / 1.67", "local_moment", "Eq. H3-8"),
    Step("L", "Span", quantity="length"),
    Step("a", "Torsional bending length", "√({E}·{Cw} / ({G}·{J}))", "length", "Design Guide 9"),
    Step("sigma_w", "Warping stress", "{Tr}·{a}·tanh({L} / {a})·{ho}·{bf} / (4·{Cw})", "stress", "Design Guide 9"),
    Step("buckling_share", "Moment over the available elastic buckling moment", clause="Eq. F2-4"),
    Step("warping", "Warping term: B1y·sigma_w over the available stress and over 1 less that share", clause="H3.3"),
    Step(
        "H1",
        "Interaction",
        "{warping} + (p + 8/9·m, or p / 2 + m below 0.2); p = |{Pr}| / {Pc}, m = {B1}·{Mr} / {Mc} + {weak_axis}",
        clause="Eq. H1-1",
    ),
    Step("web_shear", "The web's shear ratio, with its St Venant shear", clause="G2.1, Eq. H3-8"),
    Step("opening_ratio", "The largest ratio of the tees and of flexure"),
    Step("weak_tees", "Amplified weak-axis moment over the net section's elastic strength", clause="F6"),
    Step("warping_tees", "Amplified warping stress over the available stress", clause="Design Guide 9"),
    Step("bound", "Their sum", "{opening_ratio} + {weak_tees} + {warping_tees}", clause="Eq. H2-1"),
)

INTERACTION_SHEET = Sheet("Axial force with bending", "number", _STEPS)
