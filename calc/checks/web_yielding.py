"""The `web_yielding` check: the web at the toe of its fillet, where the beam sits on a support or carries a post."""

from ..sheet import INPUT, Sheet, Step
from ..steel.concentrated import flange_bending, web_yielding
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .strength.bearings import BEARING_STEPS, bearing_outcome, bearings
from .strength.steps import by_method


def evaluate(c: Context) -> Outcome:
    b, t = bearings(c), c.spans
    Rn = web_yielding(t.Fy, t.d, b.tw, b.k, b.lb, b.to_end)
    too_short = ~b.is_post & (b.to_end <= t.d) & (b.lb < b.k)
    bends = b.uplift > c.available(flange_bending(t.Fy, b.tf, b.to_end), phi=0.90, omega=1.67)
    return bearing_outcome(
        c,
        b.reaction + b.post,
        c.available(Rn, phi=1.00, omega=1.50),
        clause="J10.2",
        cause="yields",
        reach=2.5 * b.k,
        values={"k": b.k, "Rn": Rn},
        limits=[
            (too_short, "J10.2 asks for an end bearing at least as long as k"),
            (
                bends,
                "the uplift at a seat is more than J10.1 allows on its flange: design the hold-down, or stiffen it",
            ),
        ],
    )


STEPS = (
    *BEARING_STEPS,
    Step("k", "Flange face to toe of fillet", INPUT, "length"),
    Step("Rn", "Nominal strength", "{Fy} * {tw} * (5 * {k} + {lb})", "force", "Eq. J10-2", when="{to_end} > {d}"),
    Step("Rn", "Nominal strength", "{Fy} * {tw} * (2.5 * {k} + {lb})", "force", "Eq. J10-3", when="{to_end} <= {d}"),
    *by_method("Rc", "Available strength", "1.00 * {Rn}", "{Rn} / 1.50", "force", "J10.2"),
)

CHECK = CheckSpec(
    name="web_yielding",
    sheet=Sheet("Web local yielding", "force", STEPS),
    covers=dict.fromkeys(Family, evaluate),
    helped_by=(),
    wet_label="Web yielding",
    reads=("bearing_length",),
    may_read=("post_load",),
    not_checked="web yielding at the supports and posts of {beams} with no `bearing_length`",
)
