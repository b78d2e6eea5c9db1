"""A tee's properties and strengths as the sheets work them: the steps, and the figures that they print."""

import numpy as np

from ...arrays import Floats, Num
from ...sections import flange_torsion
from ...sheet import INPUT, Step
from ...steel import tees
from ...steel.common import E
from ...steel.compression import critical_stress
from .opening_steps import quoted, suffixed

SIDES = ("top", "bottom")
HEXAGONAL, CIRCULAR = "{Do} is None", "{Do} is not None"

FLANGE_STEPS = (Step("bf", "flange width", INPUT, "length"), Step("tf", "flange thickness", INPUT, "length"))
_DEPTH = "depth at its critical section"
_PROPERTIES = (
    *FLANGE_STEPS,
    Step("dt_crit", _DEPTH, "{dt}", "length", when=HEXAGONAL),
    Step("dt_crit", _DEPTH, "{dt} + {Do} / 2 - sqrt(({Do} / 2)**2 - (0.225 * {Do})**2)", "length", when=CIRCULAR),
    Step("A", "area, without fillets", "{bf} * {tf} + ({dt_crit} - {tf}) * {tw}", "area"),
    Step(
        "y",
        "centroid from the flange's face",
        "({bf} * {tf}**2 + {tw} * ({dt_crit}**2 - {tf}**2)) / (2 * {A})",
        "length",
    ),
    Step("Ix", "Ix", "({bf} * {tf}**3 + {tw} * ({dt_crit}**3 - {tf}**3)) / 3 - {A} * {y}**2", "inertia"),
    Step("Iy", "Iy", "({tf} * {bf}**3 + ({dt_crit} - {tf}) * {tw}**3) / 12", "inertia"),
    Step(
        "J_flange",
        "the part of J from the flange and its junction",
        "{bf} * {tf}**3 / 3 - 0.21 * {tf}**4"
        " + max(0, 0.2204 * {tw} / {tf} - 0.0725 * ({tw} / {tf})**2 - 0.042) * ({tf} + {tw}**2 / (4 * {tf}))**4",
        "inertia",
        "El Darwish and Johnston",
    ),
    Step("J", "J", "{J_flange} + (({dt_crit} - {tf}) / 3 - 0.105 * min({dt_crit} - {tf}, {tw})) * {tw}**3", "inertia"),
    Step("Sx", "modulus at the stem's tip", "{Ix} / ({dt_crit} - {y})", "modulus"),
)

_STEM, _FLANGE, _ROOT = "{dt_crit} / {tw}", "{bf} / (2 * {tf})", "sqrt({E} / {Fy})"
_BENDING = (
    Step("My", "yield moment", "{Fy} * {Sx}", "local_moment", "Eq. F9-3"),
    Step("B", "B, with the stem in compression", "-2.3 * {dt_crit} / {L_tee} * sqrt({Iy} / {J})", clause="Eq. F9-12"),
    Step(
        "Mcr",
        "lateral-torsional buckling",
        "1.95 * {E} / {L_tee} * sqrt({Iy} * {J}) * ({B} + sqrt(1 + {B}**2))",
        "local_moment",
        "Eq. F9-10",
    ),
    *(
        Step("M_stem", "local buckling of the stem", equation, "local_moment", clause, when)
        for equation, clause, when in (
            ("{My}", "Eq. F9-17", f"{_STEM} <= 0.84 * {_ROOT}"),
            (
                f"(1.43 - 0.515 * {_STEM} * sqrt({{Fy}} / {{E}})) * {{My}}",
                "Eq. F9-18",
                f"0.84 * {_ROOT} < {_STEM} <= 1.52 * {_ROOT}",
            ),
            (f"1.52 * {{E}} * {{Sx}} / ({_STEM})**2", "Eq. F9-19", f"{_STEM} > 1.52 * {_ROOT}"),
        )
    ),
    *(
        Step("M_flange", "local buckling of the flange", equation, "local_moment", clause, when)
        for equation, clause, when in (
            ("1.6 * {My}", "F9.3(a)", f"{_FLANGE} <= 0.38 * {_ROOT}"),
            (
                "1.6 * {My} - (1.6 * {My} - 0.7 * {Fy} * {Ix} / {y})"
                f" * ({_FLANGE} * sqrt({{Fy}} / {{E}}) - 0.38) / (1.0 - 0.38)",
                "Eq. F9-14",
                f"0.38 * {_ROOT} < {_FLANGE} <= {_ROOT}",
            ),
            (f"0.7 * {{E}} * {{Ix}} / ({{y}} * ({_FLANGE})**2)", "Eq. F9-15", f"{_FLANGE} > {_ROOT}"),
        )
    ),
    Step("Mn", "bending", "min({My}, {Mcr}, {M_stem}, {M_flange})", "local_moment", "F9"),
)

_FLEXURAL = (
    Step(
        "Fex", "buckling in the web's plane", "pi**2 * {E} * {Ix} / ({A} * (0.65 * {L_tee})**2)", "stress", "Eq. E3-4"
    ),
    Step("Fey", "buckling sideways", "pi**2 * {E} * {Iy} / ({A} * {L_tee}**2)", "stress", "Eq. E3-4"),
)
_TWISTING = (
    Step("Cw", "Cw", "{bf}**3 * {tf}**3 / 144 + ({dt_crit} - {tf} / 2)**3 * {tw}**3 / 36", "warping"),
    Step("ro2", "polar radius, squared", "({y} - {tf} / 2)**2 + ({Ix} + {Iy}) / {A}", "area", "Eq. E4-9"),
    Step("H", "flexural constant", "1 - ({y} - {tf} / 2)**2 / {ro2}", clause="Eq. E4-8"),
    Step("Fez", "twisting", "(pi**2 * {E} * {Cw} / {L_tee}**2 + {G} * {J}) / ({A} * {ro2})", "stress", "Eq. E4-7"),
    Step(
        "Fe_twist",
        "flexural-torsional buckling",
        "({Fey} + {Fez}) / (2 * {H}) * (1 - sqrt(1 - 4 * {Fey} * {Fez} * {H} / ({Fey} + {Fez})**2))",
        "stress",
        "Eq. E4-3",
    ),
)


def _effective_steps(key: str, part: str, width: str, slenderness: str, limit: float) -> tuple[Step, ...]:
    label, bound, root = f"effective {part}", f"{limit} * sqrt({{E}} / {{Fcr}})", f"sqrt({{Fel_{part}}} / {{Fcr}})"
    elastic, reduced = f"(1.49 * {limit} / ({slenderness}))**2 * {{E}}", f"min(1, (1 - 0.22 * {root}) * {root})"
    return (
        Step(f"Fel_{part}", f"elastic local buckling of the {part}", elastic, "stress", "Eq. E7-5"),
        Step(key, label, width, "length", "Eq. E7-2", f"{slenderness} <= {bound}"),
        Step(key, label, f"{width} * {reduced}", "length", "Eq. E7-3", f"{slenderness} > {bound}"),
    )


_AXIAL = (
    Step("Fcr", "critical stress", "0.658**({Fy} / {Fe}) * {Fy}", "stress", "Eq. E3-2", "{Fy} / {Fe} <= 2.25"),
    Step("Fcr", "critical stress", "0.877 * {Fe}", "stress", "Eq. E3-3", "{Fy} / {Fe} > 2.25"),
    *_effective_steps("de", "stem", "{dt_crit}", _STEM, tees.SLENDER_STEM),
    *_effective_steps("be", "flange", "{bf}", _FLANGE, tees.SLENDER_FLANGE),
    Step("Ae", "effective area", "{A} - ({dt_crit} - {de}) * {tw} - ({bf} - {be}) * {tf}", "area", "E7"),
    Step("Pn", "compression", "{Fcr} * {Ae}", "force", "Eq. E7-1"),
    Step("Pt", "tension", "{Fy} * {A}", "force", "Eq. D2-1"),
)
# Worked on the sheet without twist, and only quoted on the one with it.
_WORKED_ONCE = ("J_flange", "My", "B", "Mcr", "M_stem", "M_flange")


def tee_steps(side: str, torsional: bool) -> tuple[Step, ...]:
    least = "min({Fex}, {Fey}, {Fe_twist})" if torsional else "min({Fex}, {Fey})"
    buckling = (*_FLEXURAL, *(_TWISTING if torsional else ()), Step("Fe", "elastic buckling stress", least, "stress"))
    common = (*_PROPERTIES, *_BENDING)
    if torsional:
        kept = {step.key: step for step in common if step.key not in _WORKED_ONCE}.values()
        common = (*FLANGE_STEPS, *(quoted(step) for step in kept if step not in FLANGE_STEPS))
    return of_tee(side, (*common, *buckling, *_AXIAL))


def of_tee(side: str, steps: tuple[Step, ...], others: tuple[str, ...] = ()) -> tuple[Step, ...]:
    """Steps for either tee, made those of one. `others` are its symbols that these steps use and do not give."""
    return suffixed(steps, side, f"{side.capitalize()} tee", ("dt", "tw", *others))


def tee_values(tee: tees.Tee, Fy: Floats, L: Floats, torsional: bool) -> dict[str, Num]:
    """By the keys of `tee_steps`, without the side."""
    figures: dict[str, Num] = {"bf": tee.bf, "tf": tee.tf, "dt_crit": tee.dt, "A": tee.A, "y": tee.y}
    figures |= {"Ix": tee.Ix, "Iy": tee.Iy, "J": tee.J, "Sx": tee.S_stem, "Mn": tees.nominal_moment(tee, Fy, L)}
    figures["Fex"], figures["Fey"] = tees.flexural_stresses(tee, L)
    Fe = tees.flexural_stress(tee, L)
    if torsional:
        twisting = tees.flexural_torsional_stress(tee, L)
        Fe = np.minimum(Fe, twisting)
        figures |= {"Cw": tee.Cw, "ro2": tee.ro2, "H": tee.H, "Fez": tees.torsional_stress(tee, L)}
        figures["Fe_twist"] = twisting
    else:
        figures |= {"J_flange": flange_torsion(tee.bf, tee.tf, tee.tw), **tees.bending_limits(tee, Fy, L)._asdict()}
    Fcr = critical_stress(Fy, Fe)
    stem, flange = tees.effective_shares(tee, Fy, Fcr)
    for part, slenderness, limit in (
        ("stem", tee.dt / tee.tw, tees.SLENDER_STEM),
        ("flange", tee.bf / (2 * tee.tf), tees.SLENDER_FLANGE),
    ):
        slender = slenderness > limit * np.sqrt(E / Fcr)
        figures[f"Fel_{part}"] = np.where(slender, (1.49 * limit / slenderness) ** 2 * E, np.nan)
    Pn = tees.nominal_compression(tee, Fy, Fe)
    figures |= {"Fe": Fe, "Fcr": Fcr, "de": stem * tee.dt, "be": flange * tee.bf, "Ae": Pn / Fcr}
    return figures | {"Pn": Pn, "Pt": Fy * tee.A}
