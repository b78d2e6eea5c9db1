"""The `web_yielding` check: the web at the toe of its fillet, where the beam sits on a support."""

import numpy as np

from ..arrays import Flag, Floats
from ..sheet import DIAGRAM, INPUT, Sheet, Step
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome, texts
from .engine.spec import CheckSpec
from .strength.steps import by_method


def evaluate(c: Context) -> Outcome:
    return _on_web(c, c.spans.tw, c.spans.k, under_opening=False)


def evaluate_expanded(c: Context) -> Outcome:
    """It sits on its bottom root beam."""
    patterns, beam = c.geometry.patterns, c.demand.beam
    tw, k = np.array([(pattern.bottom.tw, pattern.bottom.k) for pattern in patterns])[beam].T
    to_opening = [
        [
            min((abs(x - centre) for centre in patterns[b].stations), default=np.inf) - patterns[b].width / 2
            for b, x in zip(beam, end, strict=True)
        ]
        for end in c.supports.x
    ]
    return _on_web(c, tw, k, under_opening=np.array(to_opening) < c.stated("bearing_length") / 2)


def _on_web(c: Context, tw: Floats, k: Floats, under_opening: Flag) -> Outcome:
    supports, lb = c.supports, c.stated("bearing_length")
    at_end, bears = supports.to_beam_end <= c.spans.d, supports.reaction > 0
    Rn = c.spans.Fy * tw * (np.where(at_end, 2.5, 5.0) * k + lb)
    Rc = c.available(Rn, phi=1.00, omega=1.50)
    return c.governing(
        supports.reaction,
        Rc,
        clause=f"AISC {c.basis.code} J10.2",
        needs=("shear",),
        cause="the web yields over the support: lengthen the bearing or add stiffeners",
        values={"x": supports.x, "to_end": supports.to_beam_end, "Rr": supports.reaction}
        | {"lb": lb, "tw": tw, "k": k, "Rn": Rn, "Rc": Rc},
        scope=texts(
            (bears & under_opening, "a web opening lies over the bearing: fill it"),
            (bears & at_end & (lb < k), "J10.2 asks for an end bearing at least as long as k"),
        ),
    )


STEPS = (
    Step("x", "Station of the support", DIAGRAM, "span"),
    Step("to_end", "From there to the end of the beam", DIAGRAM, "length"),
    Step("Rr", "Reaction", DIAGRAM, "force"),
    Step("lb", "Length of bearing", INPUT, "length"),
    Step("tw", "Thickness of the web that bears", INPUT, "length"),
    Step("k", "Flange face to toe of fillet", INPUT, "length"),
    Step("Rn", "Nominal strength", "{Fy} * {tw} * (5 * {k} + {lb})", "force", "Eq. J10-2", when="{to_end} > {d}"),
    Step("Rn", "Nominal strength", "{Fy} * {tw} * (2.5 * {k} + {lb})", "force", "Eq. J10-3", when="{to_end} <= {d}"),
    *by_method("Rc", "Available strength", "1.00 * {Rn}", "{Rn} / 1.50", "force", "J10.2"),
)

CHECK = CheckSpec(
    name="web_yielding",
    sheet=Sheet("Web local yielding", "force", STEPS),
    covers={Family.ROLLED: evaluate, Family.EXPANDED: evaluate_expanded} | dict.fromkeys(OTHER_FAMILIES, evaluate),
    helped_by=(),
    wet_label=None,
    reads=("bearing_length",),
    not_checked="web yielding at the supports of {beams} with no `bearing_length`",
)
