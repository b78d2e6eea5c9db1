"""The moments of a design frame: each span's static moment, its shares along the span, and what a column takes."""

from functools import lru_cache
from typing import NamedTuple

from ...base import Method
from ...loads.combinations import factored, gravity_combinations
from ..equations import moments
from ..panel_grid import Values
from .design_frames import FrameSpan, Strip

METHOD: Method = "lrfd"  # whatever the run's, as ACI 318 has strength design only (Eq. 5.3.1a and 5.3.1b)


class Continuous(NamedTuple):
    """A span with the spans before and after it, where there are any."""

    span: FrameSpan
    neighbours: tuple[FrameSpan | None, FrameSpan | None]

    @property
    def missing_loads(self) -> tuple[str, ...]:
        spans = (self.span, *filter(None, self.neighbours))
        return tuple(sorted({name for span in spans for name in span.strip.slab.missing_loads}))


def factored_load(strip: Strip) -> float | None:
    dead, live = strip.slab.dead, strip.slab.live
    return None if dead is None or live is None else max(factored(METHOD, dead, live).values())


def static_moment(strip: Strip) -> float | None:
    qu = factored_load(strip)
    return None if qu is None else moments.static_moment(qu, strip.l2, strip.ln)


def coefficients(span: FrameSpan) -> tuple[float, float, float]:
    """Shares of Mo at the start, middle and end. An irregular end takes the worse of an edge and a continuous end."""
    outer = sum(end != "interior" for end in span.ends)
    if not outer:
        return moments.INTERIOR_NEGATIVE, moments.INTERIOR_POSITIVE, moments.INTERIOR_NEGATIVE
    exterior, positive, interior = moments.END_SPAN[span.system]
    shares = {"exterior": exterior, "interior": interior, "irregular": moments.INTERIOR_NEGATIVE}
    if outer == 2:
        _, positive, shares["irregular"] = moments.END_SPAN["unrestrained"]
    return shares[span.ends[0]], positive, shares[span.ends[1]]


def share_beyond(frame: Continuous, other: FrameSpan, at: int) -> float:
    """The share of its own Mo that the `other` span has at this one's start (0) or end (1)."""
    if frame.span.ends[at] == "interior":
        return coefficients(other)[0 if at else 2]
    return moments.END_SPAN["unrestrained"][2]


@lru_cache(maxsize=4096)
def unbalanced_moment(strips: tuple[Strip, ...]) -> Values:
    """Msc, and the figures behind it, at a column with one span or with two."""
    if any(strip.slab.missing_loads for strip in strips):
        return {"Msc": None}
    if len(strips) == 1:
        Mo = static_moment(strips[0]) or 0.0
        return {"Mo": Mo, **dict.fromkeys(("Msc_edge", "Msc"), moments.edge_column_moment(Mo))}
    options = [
        _with_live_load_on(long, short, on_dead, on_live)
        for long, short in (strips, strips[::-1])
        for _, on_dead, on_live in reversed(gravity_combinations(METHOD))
    ]
    return max(options, key=lambda values: values["Msc"] or 0.0)


def _with_live_load_on(long: Strip, short: Strip, on_dead: float, on_live: float) -> Values:
    qD, qL, qD_short = long.slab.dead or 0.0, long.slab.live or 0.0, short.slab.dead or 0.0
    terms = {"qDu": on_dead * qD, "qLu": on_live * qL, "l2": long.l2, "ln": long.ln}
    terms |= {"qDu_short": on_dead * qD_short, "l2_short": short.l2, "ln_short": short.ln}
    Msc = moments.interior_column_moment(**terms)
    loads = {"qD": qD, "qL": qL, "qD_short": qD_short, "dead_factor": on_dead, "live_factor": on_live}
    return {**loads, **terms, "Msc_interior": Msc, "Msc": Msc}
