"""The working from an elastic buckling stress to a nominal strength (AISC 360 E3 and E7), with its steps."""

from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats
from ...base import Code
from ...sheet import Step
from ...steel import compression
from ...steel.common import flange_kc
from ..engine.spans import SpanRows
from .steps import NEW_CODES, OLD_CODES


class ModeKeys(NamedTuple):
    """What a sheet calls the values of one mode. `f` and `Q` are 360-10's, `be` and `Ae` the later editions'."""

    Fe: str
    f: str
    he: str
    be: str
    Q: str
    Fcr: str
    Ae: str
    Pn: str

    @classmethod
    def ending(cls, suffix: str) -> "ModeKeys":
        return cls(*(f"{key}{suffix}" if key in ("Fe", "Pn") else f"{key}_{suffix}" for key in cls._fields))


def element_values(t: SpanRows, code: Code) -> dict[str, Floats]:
    """Which elements are slender, whatever the mode."""
    flange, web = _slender(t)
    lambda_f, lambda_rf, lambda_rw = t.bf / (2 * t.tf), compression.flange_limit(t, t.Fy), compression.web_limit(t.Fy)
    values = {"lambda_f": lambda_f, "lambda_rf": lambda_rf, "lambda_rw": lambda_rw}
    values |= {"kc": np.where(t.welded, flange_kc(t), np.nan), "h": np.where(web, t.h_tw * t.tw, np.nan)}
    if code in OLD_CODES:
        return values | {"Qs": np.where(flange, compression.flange_factor(t, t.Fy), np.nan)}
    return values | {
        "Fel_f": np.where(flange, (1.49 * lambda_rf / lambda_f) ** 2 * t.Fy, np.nan),
        "Fel_w": np.where(web, (1.31 * lambda_rw / t.h_tw) ** 2 * t.Fy, np.nan),
    }


def width_values(t: SpanRows, f: Floats, keys: ModeKeys, code: Code) -> dict[str, Floats]:
    """The effective widths of the slender elements, at the stress f."""
    flange, web = (slender & (f > 0) for slender in _slender(t))
    f, h = np.where(f > 0, f, np.nan), t.h_tw * t.tw
    if code in OLD_CODES:
        return {keys.he: np.where(web, h - (1 - compression.web_factor(t, f)) * t.A / t.tw, np.nan)}
    of_flange, of_web = compression.effective_shares(t, t.Fy, f)
    return {keys.be: np.where(flange, of_flange * t.bf / 2, np.nan), keys.he: np.where(web, of_web * h, np.nan)}


def mode_values(t: SpanRows, Fe: Floats, keys: ModeKeys, code: Code) -> dict[str, Floats]:
    (flange, web), f = _slender(t), compression.critical_stress(t.Fy, Fe)
    Fcr, Ae = compression.stress_and_area(t, t.Fy, Fe, code)
    values = {keys.Fe: Fe, **width_values(t, f, keys, code)}
    if code in OLD_CODES:
        Q = compression.flange_factor(t, t.Fy) * compression.web_factor(t, f)
        values |= {keys.f: np.where(web, f, np.nan), keys.Q: np.where(flange | web, Q, np.nan)}
    return values | {keys.Fcr: Fcr, keys.Ae: Ae, keys.Pn: Fcr * Ae}


def _slender(t: SpanRows) -> tuple[Flags, Flags]:
    return t.bf / (2 * t.tf) > compression.flange_limit(t, t.Fy), t.h_tw > compression.web_limit(t.Fy)


_ROLLED, _WELDED = "{kc} is None", "{kc} is not None"
_ROLLED_LIMIT, _WELDED_LIMIT = "1.03 * sqrt({E} / {Fy})", "1.17 * sqrt({E} * {kc} / {Fy})"

ELEMENT_STEPS = (
    Step("lambda_f", "Flange slenderness", "{bf} / (2 * {tf})", clause="B4.1"),
    Step("kc", "Coefficient of a welded flange", "min(max(4 / sqrt({h_tw}), 0.35), 0.76)", clause="Table B4.1a"),
    *(
        Step(
            "lambda_rf", f"Limit for the flange, which is {kind}", limit, "number", "Table B4.1a", f"{made} and {test}"
        )
        for made, limit in ((_ROLLED, "0.56 * sqrt({E} / {Fy})"), (_WELDED, "0.64 * sqrt({kc} * {E} / {Fy})"))
        for kind, test in (("not slender", "{lambda_f} <= {lambda_rf}"), ("slender", "{lambda_f} > {lambda_rf}"))
    ),
    *(
        Step(
            "lambda_rw", f"Limit for the web, which is {kind}", "1.49 * sqrt({E} / {Fy})", "number", "Table B4.1a", test
        )
        for kind, test in (("not slender", "{h_tw} <= {lambda_rw}"), ("slender", "{h_tw} > {lambda_rw}"))
    ),
    Step("h", "Clear depth of the web", "{h_tw} * {tw}", "length", "B4.1b"),
    *(
        Step(key, f"Elastic local buckling stress of the {element}", equation, "stress", "Eq. E7-5", codes=NEW_CODES)
        for key, element, equation in (
            ("Fel_f", "flange", "(1.49 * {lambda_rf} / {lambda_f})**2 * {Fy}"),
            ("Fel_w", "web", "(1.31 * {lambda_rw} / {h_tw})**2 * {Fy}"),
        )
    ),
    *(
        Step("Qs", "Reduction for the flange", equation, "number", f"Eq. {number}", f"{made} and {when}", OLD_CODES)
        for made, when, equation, number in (
            (
                _ROLLED,
                f"{{lambda_f}} < {_ROLLED_LIMIT}",
                "min(1, 1.415 - 0.74 * {lambda_f} * sqrt({Fy} / {E}))",
                "E7-5",
            ),
            (_ROLLED, f"{{lambda_f}} >= {_ROLLED_LIMIT}", "0.69 * {E} / ({Fy} * {lambda_f}**2)", "E7-6"),
            (
                _WELDED,
                f"{{lambda_f}} <= {_WELDED_LIMIT}",
                "1.415 - 0.65 * {lambda_f} * sqrt({Fy} / ({E} * {kc}))",
                "E7-8",
            ),
            (_WELDED, f"{{lambda_f}} > {_WELDED_LIMIT}", "0.90 * {E} * {kc} / ({Fy} * {lambda_f}**2)", "E7-9"),
        )
    ),
)


def mode_steps(keys: ModeKeys, label: str) -> tuple[Step, ...]:
    """From `Fe`, whose step is the caller's, to `Pn`."""
    Fe, Q, Fcr, Ae = (f"{{{key}}}" for key in (keys.Fe, keys.Q, keys.Fcr, keys.Ae))

    def curve(key: str, label: str, Fy: str, section: str, also: str, codes: tuple[Code, ...]) -> tuple[Step, Step]:
        inelastic, elastic = (f"{also}{Fy} / {Fe} {sign} 2.25" for sign in ("<=", ">"))
        return (
            Step(key, label, f"0.658**({Fy} / {Fe}) * {Fy}", "stress", f"Eq. {section}-2", inelastic, codes),
            Step(key, label, f"0.877 * {Fe}", "stress", f"Eq. {section}-3", elastic, codes),
        )

    return (
        *curve(keys.f, "Its critical stress with Q = 1", "{Fy}", "E3", "", OLD_CODES),
        *reduction_steps(keys, "Its reduction for slender elements"),
        *curve(keys.Fcr, "Its critical stress", f"{Q} * {{Fy}}", "E7", f"{Q} is not None and ", OLD_CODES),
        *curve(keys.Fcr, "Its critical stress", "{Fy}", "E3", f"{Q} is None and ", ()),
        *area_steps(keys, Fcr),
        Step(keys.Ae, "Its area, which is the gross area", "{A}", "area", "E7", codes=OLD_CODES),
        Step(keys.Pn, label, f"{Fcr} * {Ae}", "force", "Eq. E3-1, E7-1"),
    )


def reduction_steps(keys: ModeKeys, label: str) -> tuple[Step, ...]:
    """360-10's Q at the stress `f`, for a section with a slender element."""
    he, root = f"{{{keys.he}}}", f"sqrt({{E}} / {{{keys.f}}})"
    width = Step(keys.he, "Effective depth of the web", "{h}", "length", "E7.2", f"{{h_tw}} < 1.49 * {root}", OLD_CODES)
    reduced = f"min({{h}}, 1.92 * {{tw}} * {root} * (1 - 0.34 / {{h_tw}} * {root}))"
    Qa = f"({{A}} - ({{h}} - {he}) * {{tw}}) / {{A}}"
    return (
        width,
        width._replace(equation=reduced, clause="Eq. E7-17", when=f"not {width.when}"),
        Step(keys.Q, label, "{Qs}", "number", "E7", f"{{Qs}} is not None and {he} is None", OLD_CODES),
        Step(keys.Q, label, Qa, "number", "Eq. E7-16", f"{{Qs}} is None and {he} is not None", OLD_CODES),
        Step(keys.Q, label, f"{{Qs}} * {Qa}", "number", "E7", f"{{Qs}} is not None and {he} is not None", OLD_CODES),
    )


def area_steps(keys: ModeKeys, stress: str) -> tuple[Step, ...]:
    """The effective area at a stress, by 360-16 and 360-22."""
    steps = []
    for key, label, whole, slenderness, limit, Fel, c1 in (
        (keys.be, "Effective width of half a flange", "{bf} / 2", "{lambda_f}", "{lambda_rf}", "{Fel_f}", 0.22),
        (keys.he, "Effective depth of the web", "{h}", "{h_tw}", "{lambda_rw}", "{Fel_w}", 0.18),
    ):
        unreduced, root = f"{slenderness} <= {limit} * sqrt({{Fy}} / {stress})", f"sqrt({Fel} / {stress})"
        reduced = f"{whole} * min(1, (1 - {c1} * {root}) * {root})"
        steps.append(Step(key, label, whole, "length", "Eq. E7-2", unreduced, NEW_CODES))
        steps.append(Step(key, label, reduced, "length", "Eq. E7-3", f"not {unreduced}", NEW_CODES))
    be, he = f"{{{keys.be}}}", f"{{{keys.he}}}"
    for of_flange, flange in (("", "None"), (f" - 4 * ({{bf}} / 2 - {be}) * {{tf}}", "not None")):
        for of_web, web in (("", "None"), (f" - ({{h}} - {he}) * {{tw}}", "not None")):
            when = f"{be} is {flange} and {he} is {web}"
            steps.append(Step(keys.Ae, "Effective area", f"{{A}}{of_flange}{of_web}", "area", "E7.1", when, NEW_CODES))
    return tuple(steps)
