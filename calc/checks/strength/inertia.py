"""The inertia of each span, bare and with its slab, and its working."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...sheet import DIAGRAM, INPUT, OTHER_CHECK, Step
from ...steel import composite
from ...steel.common import E
from ..engine.context import Context, shared
from ..engine.family import Family
from .hole_effects import added_deflection
from .slab_steps import SLAB_STEPS, slab_values
from .steps import renamed, where_given

# Design Guide 31 section 3.7, for the shear deformation at the openings.
PERFORATED_STIFFNESS = 0.90


class Stiffness(NamedTuple):
    """For each span. `I_comp` is NaN without composite action; `factor` applies to both inertias."""

    I_net: Floats
    I_comp: Floats
    factor: Floats
    added: Floats  # the share that single web openings add to the deflection, which `factor` allows for
    working: dict[str, Floats]  # of I_comp


@shared
def stiffness(c: Context) -> Stiffness:
    """The lower bound. Design Guide 31 takes the transformed section at full action, so there it rises to that."""
    t, perforated = c.table.columns, c.family is Family.EXPANDED
    if perforated:
        Is, As, to_centroid = c.geometry.I_net[t.beam], c.geometry.A_net[t.beam], c.geometry.to_centroid[t.beam]
    else:
        Is, As, to_centroid = t.Ix, t.A, t.d / 2
    full = np.minimum(t.crushing, t.Fy_to_develop * As)
    C = np.minimum(t.half_span_studs, full)
    to_top, width, a = to_centroid + t.slab_depth, t.b_eff * t.Ec / E, t.tc * C / t.crushing
    elastic = composite.transformed_inertia(Is, As, width, t.tc, to_top)
    lower = composite.lower_bound_inertia(Is, As, C, t.Fy_to_develop, to_top - a / 2)
    inertia = np.minimum(lower, elastic)
    if perforated:
        inertia = inertia + (elastic - inertia) * np.clip(2 * C / full - 1, 0.0, 1.0)
    depth = composite.uncracked_depth(As, width, t.tc, to_top)
    working = {"As": As, "y_top": to_top, "Fy_full": t.Fy_to_develop, "C_slab": t.crushing, "C_full": full}
    working |= {"n_studs": t.half_span_studs / t.Qn, "C": C, "a": a, "I_LB": lower}
    working |= {"Ec": t.Ec, "b_tr": width, "t_tr": depth, "A_tr": width * depth, "I_tr": elastic}
    I_comp = np.where(t.composite, inertia, np.nan)
    bare = added_deflection(c.beams, Is, np.zeros(len(Is)))
    added = np.fmax(bare, added_deflection(c.beams, I_comp, width * t.tc**3 / 12)) * (not perforated)
    return Stiffness(Is, I_comp, (PERFORATED_STIFFNESS if perforated else 1.0) / (1 + added), added, working)


def inertia_values(c: Context, span: Ints) -> dict[str, Floats]:
    """For `INERTIA_STEPS`."""
    stiff, t = stiffness(c), c.table.columns.take(span)
    tees: dict[str, Floats] = {}
    if c.family is Family.EXPANDED:
        for side, tee in (("top", c.geometry.net_top), ("bottom", c.geometry.net_bottom)):
            figures = {"bf": tee.bf, "tf": tee.tf, "A": tee.A, "y": tee.y, "I": tee.Ix}
            tees |= {f"{name}_{side}_tee": np.asarray(column)[t.beam] for name, column in figures.items()}
        tees["d_tees"] = c.geometry.p.dg[t.beam] - tees["y_top_tee"] - tees["y_bottom_tee"]
    working = where_given(t.composite, {name: column[span] for name, column in stiff.working.items()})
    return tees | {"I_net": stiff.I_net[span]} | slab_values(t, c.hopeful) | working | {"I_comp": stiff.I_comp[span]}


_SOLID, _OPEN = "{d_tees} is None", "{d_tees} is not None"
_BARE, _COMPOSITE = "Inertia of the bare steel", "Composite inertia"
_TO_TOP = "From the steel's centroid to the top of the slab"
_I3, _GUIDE = "Commentary I3.2", "Design Guide 31, 3.7"


def _tee_steps(side: str) -> tuple[Step, ...]:
    """At an opening's centre, without fillets."""
    tee = f"{side.capitalize()} tee"
    steps = (
        Step("bf", f"{tee}: flange width", INPUT, "length"),
        Step("tf", f"{tee}: flange thickness", INPUT, "length"),
        Step("A", f"{tee}: area at an opening's centre", "{bf} * {tf} + ({dt} - {tf}) * {tw}", "area"),
        Step("y", f"{tee}: centroid", "({bf} * {tf}**2 + {tw} * ({dt}**2 - {tf}**2)) / (2 * {A})", "length"),
        Step("I", f"{tee}: inertia", "({bf} * {tf}**3 + {tw} * ({dt}**3 - {tf}**3)) / 3 - {A} * {y}**2", "inertia"),
    )
    return renamed(
        steps, {step.key: f"{step.key}_{side}_tee" for step in steps} | {"dt": f"dt_{side}", "tw": f"tw_{side}"}
    )


INERTIA_STEPS = (
    *_tee_steps("top"),
    *_tee_steps("bottom"),
    Step("d_tees", "Between the tees' centroids", "{dg} - {y_top_tee} - {y_bottom_tee}", "length"),
    Step("I_net", _BARE, "{Ix}", "inertia", when="{dg} is None"),
    Step(
        "I_net",
        _BARE,
        "{I_top_tee} + {I_bottom_tee} + {d_tees}**2 * {A_top_tee} * {A_bottom_tee} / ({A_top_tee} + {A_bottom_tee})",
        "inertia",
        _GUIDE,
        _OPEN,
    ),
    Step("I_net", _BARE + ", at an opening", OTHER_CHECK, "inertia", when="{dg} is not None and " + _SOLID),
    *SLAB_STEPS,
    Step("As", "Area of the steel", "{A}", "area", when=_SOLID),
    Step("As", "Area of the steel", "{A_top_tee} + {A_bottom_tee}", "area", when=_OPEN),
    Step("y_top", _TO_TOP, "{d} / 2 + {slab_depth}", "length", when=_SOLID),
    Step("y_top", _TO_TOP, "{y_top_tee} + {d_tees} * {A_bottom_tee} / {As} + {slab_depth}", "length", when=_OPEN),
    Step("Fy_full", "Yield stress that the studs must develop; if not stated, at its other bound", INPUT, "stress"),
    Step("C_slab", "Crushing of the slab", "0.85 * min({fc}, 10 * ksi) * {b_eff} * {tc}", "force", "Eq. I3-1a; I1.3"),
    Step("C_full", "Force at full composite action", "min({C_slab}, {Fy_full} * {As})", "force", "I3.2d"),
    Step("n_studs", "Studs in the half span that has fewer, each counted as its share of Qn", DIAGRAM),
    Step("C", "Force in the slab", "min({n_studs} * {Qn}, {C_full})", "force", "I3.2d"),
    Step("a", "Depth of the stress block", "{tc} * {C} / {C_slab}", "length", "Commentary I3.2a"),
    Step(
        "I_LB",
        "Lower-bound inertia",
        "{I_net} + ({y_top} - {a} / 2)**2 * {As} * {C} / ({Fy_full} * {As} + {C})",
        "inertia",
        "Commentary Eq. C-I3-1",
    ),
    Step("Ec", "Modulus of the slab", "33 * ({wc} / pcf)**1.5 * sqrt({fc} / psi) * psi", "stress", "ACI 318 19.2.2.1"),
    Step("b_tr", "Width of the slab, as steel", "{b_eff} * {Ec} / {E}", "length"),
    Step(
        "t_tr",
        "Depth of concrete in compression",
        "min({tc}, {As} / {b_tr} * (sqrt(1 + 2 * {b_tr} * {y_top} / {As}) - 1))",
        "length",
    ),
    Step("A_tr", "Its area, as steel", "{b_tr} * {t_tr}", "area"),
    Step(
        "I_tr",
        "Inertia of the transformed section",
        "{I_net} + ({y_top} - {t_tr} / 2)**2 * {As} * {A_tr} / ({As} + {A_tr}) + {A_tr} * {t_tr}**2 / 12",
        "inertia",
        _I3,
    ),
    Step("I_comp", _COMPOSITE, "min({I_LB}, {I_tr})", "inertia", _I3, "{I_LB} is not None and " + _SOLID),
    Step(
        "I_comp",
        _COMPOSITE + ", rising from the lower bound at half action to the transformed section at full",
        "min({I_LB}, {I_tr}) + max({I_tr} - {I_LB}, 0) * max(2 * {C} / {C_full} - 1, 0)",
        "inertia",
        _GUIDE,
        "{I_LB} is not None and " + _OPEN,
    ),
    Step("I_comp", _COMPOSITE + ", as for deflection", OTHER_CHECK, "inertia", _I3, "{I_LB} is None"),
)
