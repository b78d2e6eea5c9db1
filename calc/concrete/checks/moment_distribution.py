"""The `moment_distribution` check: one span's static moment, divided along the span and across the frame."""

from functools import lru_cache
from typing import NamedTuple

from ...results import Check, Status
from ..ddm.design_frames import FrameSpan, Strip
from ..equations import moments, stiffness
from .ddm_limits import load_request

CLAUSE = "ACI 318-14 8.10.3 to 8.10.6"
POSITIONS = ("start", "mid", "end")
SIGNS = (-1, 1, -1)
PARTS = {"total": "Total moment", "beam": "Beam", "column_slab": "Column strip slab", "middle": "Middle strip slab"}
IRREGULAR_END = (
    "one end adjoins an irregular part of the floor, so the span takes the worse of an end span and a continuous one; "
    "run the top bars at that end through the span"
)

Values = dict[str, float | None]
MomentRows = tuple[dict[str, float | str | None], ...]


class Continuous(NamedTuple):
    """A span with the spans before and after it, where there are any."""

    span: FrameSpan
    neighbours: tuple[FrameSpan | None, FrameSpan | None]

    @property
    def missing_loads(self) -> tuple[str, ...]:
        spans = (self.span, *filter(None, self.neighbours))
        return tuple(sorted({name for span in spans for name in span.strip.slab.missing_loads}))


def factored(strip: Strip) -> float | None:
    dead, live = strip.slab.dead, strip.slab.live
    return None if dead is None or live is None else moments.factored_load(dead, live)


def static_moment(strip: Strip) -> float | None:
    qu = factored(strip)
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


def _moment_beyond(frame: Continuous, at: int) -> float:
    """The negative moment on the far side of the start (0) or end (1) support."""
    other = frame.neighbours[at]
    if other is None:
        return 0.0
    regular = frame.span.ends[at] == "interior"
    share = coefficients(other)[0 if at else 2] if regular else moments.END_SPAN["unrestrained"][2]
    return share * (static_moment(other.strip) or 0.0)


def _stiffness_values(span: FrameSpan) -> Values:
    strip, h = span.strip, span.strip.slab.h
    values: Values = {"h": h, "Is": stiffness.slab_inertia(strip.l2, h), "Ib": 0.0, "alpha_f1": strip.alpha_f}
    if beam := strip.beam:
        values |= {"bw": beam.stem.width, "hb": beam.depth, "bo": sum(beam.flanges), "e": beam.flange_offset}
        values |= {"I_tee": beam.inertia, "Ib": beam.inertia}
    for number, sides in enumerate(span.torsion, 1):
        x, y = sorted(sides)
        values |= {f"x{number}": x, f"y{number}": y, f"C{number}": stiffness.torsional_constant([sides])}
    C, Is_t = stiffness.torsional_constant(span.torsion), stiffness.slab_inertia(strip.l2_panel, h)
    beta_t = stiffness.torsion_ratio(C, Is_t)
    # Only the mean with an odd bay beside the line can leave the tables' range.
    r = min(2.0, max(0.5, strip.l2_panel / strip.l1))
    a = moments.beam_effect(strip.alpha_f, r)
    inner, outer = moments.interior_negative_percent(a, r), moments.exterior_negative_percent(a, r, beta_t)
    values |= {"C": C, "Is_t": Is_t, "beta_t": beta_t, "r": r, "a": a, "interior_percent": inner}
    if "exterior" in span.ends:
        values["exterior_percent"] = outer
    values["start_percent"], values["end_percent"] = (outer if end == "exterior" else inner for end in span.ends)
    return values | {"mid_percent": moments.positive_percent(a, r), "beam_percent": moments.beam_percent(a)}


def _stem_load(strip: Strip) -> float:
    """The factored weight of the part of the beam that is outside the slab (8.10.5.7.2)."""
    if not strip.beam:
        return 0.0
    stem, slab = strip.beam.stem, strip.slab
    on_dead, _ = moments.load_factors(slab.dead or 0.0, slab.live or 0.0)
    return on_dead * slab.density * stem.width * (stem.below + stem.above)


def _moment_values(frame: Continuous, shares: Values, stem_load: float) -> Values:
    strip, Mo = frame.span.strip, static_moment(frame.span.strip)
    Mo_stem = moments.static_moment(stem_load, 1.0, strip.ln)
    values: Values = {"qD": strip.slab.dead, "qL": strip.slab.live, "qu": factored(strip), "Mo": Mo}
    values |= {"wu_stem": stem_load, "Mo_stem": Mo_stem}
    ks = coefficients(frame.span)
    for position, sign, k in zip(POSITIONS, SIGNS, ks, strict=True):
        values[f"{position}_k"] = k
        parts: tuple[float | None, ...] = (None,) * len(PARTS)
        if Mo is not None:
            percents = shares[f"{position}_percent"] or 0.0, shares["beam_percent"] or 0.0
            beam, column_slab, middle = moments.split_across(sign * k * Mo, *percents)
            # Adding 0.0 turns a negative zero into zero.
            parts = sign * k * (Mo + Mo_stem), beam + sign * k * Mo_stem + 0.0, column_slab, middle
        values |= {f"{position}_{part}": moment for part, moment in zip(PARTS, parts, strict=True)}
    for at, (position, k) in enumerate((("start", ks[0]), ("end", ks[2]))):
        beyond = _moment_beyond(frame, at)
        known = Mo and not frame.missing_loads
        values[f"{position}_beyond"] = beyond if known else None
        values[f"{position}_factor"] = max(1.0, beyond / (k * Mo)) if Mo and known else None
    return values


def design_moment(values: Values, position: str, part: str) -> float | None:
    """A part's moment, raised at a support to the larger of the two that meet there (8.10.4.5)."""
    moment, factor = values[f"{position}_{part}"], values.get(f"{position}_factor", 1.0)
    return None if moment is None or factor is None else moment * factor


def _table(strip: Strip, values: Values) -> MomentRows:
    widths = strip.l2, strip.beam and strip.beam.stem.width, strip.column_slab_width, strip.middle_width
    return tuple(
        {
            "part": label,
            "width": width,
            **{position: values[f"{position}_{part}"] for position in POSITIONS},
            **{f"{position}_design": design_moment(values, position, part) for position in ("start", "end")},
        }
        for (part, label), width in zip(PARTS.items(), widths, strict=True)
    )


def only_reported(what: str, detail: str | None = None) -> str:
    """The reason of a member whose moments are known, which must not read as one whose design is verified."""
    reason = f"its gravity moments are reported, and the strength of a concrete {what} is not checked"
    return f"{reason}; {detail}" if detail else reason


@lru_cache(maxsize=4096)
def check_distribution(frame: Continuous, for_beam: bool = False) -> Check:
    """For a strip, or else for its beam, which carries the weight of its own stem too."""
    strip, missing = frame.span.strip, frame.missing_loads
    values: Values = {"l1": strip.l1, "c1_start": strip.c1[0], "c1_end": strip.c1[1], "ln": strip.ln}
    values |= {"l2": strip.l2, "l2_panel": strip.l2_panel}
    values |= {"column_strip_width": strip.column_width, "middle_strip_width": strip.middle_width}
    values |= _stiffness_values(frame.span)
    values |= _moment_values(frame, values, _stem_load(strip) if for_beam else 0.0)
    status: Status = "pass"
    demand, reason = values["Mo"], IRREGULAR_END if "irregular" in frame.span.ends else None
    if missing:
        status, demand, reason = "incomplete", None, load_request(missing)
    elif for_beam:
        status, reason = "not_required", only_reported("beam", reason)
        demand = max(abs(design_moment(values, position, "beam") or 0.0) for position in POSITIONS)
    return Check(
        name="moment_distribution",
        status=status,
        demand=demand,
        clause=CLAUSE,
        reason=reason,
        missing=missing,
        values=values,
        rows=_table(strip, values),
    )
