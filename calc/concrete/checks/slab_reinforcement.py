"""The `slab_reinforcement` check: the steel that each section of a strip needs, and a bar and spacing for it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...results import Check, Status
from ...units import MM, PCF, both
from ..equations import moments, tension_steel
from ..panel_grid import SlabSpec
from .column_moment import unbalanced_moment
from .ddm_limits import load_request
from .moment_distribution import PARTS, POSITIONS, Continuous, Values, check_distribution, design_moment

CLAUSE = "ACI 318-14 8.5, 8.6.1, 8.7.2"
# What stands in for a strength that is not given: the least that the code allows, and the most in ordinary use.
WEAKEST_FC, STRONGEST_FC = 2.5, 10.0
WEAKEST_FY, STRONGEST_FY = 40.0, 80.0
LIGHTEST_CONCRETE = 90 * PCF
CLOSEST_USUAL_SPACING = 4.0


class Rebar(NamedTuple):
    name: str
    diameter: float
    area: float
    step: float = 0.5  # that its spacing is rounded down to


BARS = (
    Rebar("#3", 0.375, 0.11),
    Rebar("#4", 0.5, 0.20),
    Rebar("#5", 0.625, 0.31),
    Rebar("#6", 0.75, 0.44),
    Rebar("#7", 0.875, 0.60),
    Rebar("#8", 1.0, 0.79),
    Rebar("#9", 1.128, 1.00),
    Rebar("#10", 1.27, 1.27),
    Rebar("#11", 1.41, 1.56),
)
# The metric bar nearest to each of those, by the diameter of that one.
METRIC_BARS = {
    bar.diameter: Rebar(f"{size} mm", size * MM, math.pi * (size * MM) ** 2 / 4, 10 * MM)
    for bar, size in zip(BARS, (10, 12, 16, 20, 22, 25, 28, 32, 36), strict=True)
}


class StripSection(NamedTuple):
    part: str
    position: str
    Mu: float
    width: float
    loss: float = 0.0  # the fraction of the width that openings take
    transfer: tuple[tuple[str, float], ...] = ()  # the figures behind a moment that goes into a column


class Steel(NamedTuple):
    bar: Rebar
    ratio: float
    values: Values


def _with_bar(section: StripSection, slab: SlabSpec, fc: float, crossing: float | None, bar: Rebar) -> Steel:
    h, b, fy = slab.h, section.width * (1 - section.loss), min(slab.fy or WEAKEST_FY, STRONGEST_FY)
    outer_bar = 0.0 if crossing is None else max(crossing, bar.diameter)
    d = max(0.0, tension_steel.effective_depth(h, slab.cover, outer_bar, bar.diameter))
    strength = tension_steel.tension_controlled_strength(b, d, fc)
    values: Values = {"Mu": section.Mu, "width": section.width, "b": b, "h": h, "cover": slab.cover, "fc": fc, "fy": fy}
    values |= {"db": bar.diameter, "db_outer": outer_bar, "d": d, "beta_1": tension_steel.stress_block_factor(fc)}
    values |= {"a_max": tension_steel.deepest_block(d, fc), "phi_Mn_max": strength}
    if strength <= 0:
        return Steel(bar, math.inf, values)
    rho_min, s_max = tension_steel.minimum_steel_ratio(fy), tension_steel.largest_spacing(h)
    As_flexure = tension_steel.required_steel(min(section.Mu, strength), b, d, fc, fy)
    As_min = rho_min * section.width * h
    As = max(As_flexure, As_min)
    s_required = min(s_max, bar.area * b / As)
    # Rounding down adds steel, which must not take the section past the limit.
    rounded = bar.step * math.floor(s_required / bar.step + 1e-9)
    closest = bar.area * b / tension_steel.required_steel(strength, b, d, fc, fy)
    values |= {"As_flexure": As_flexure, "rho_min": rho_min, "As_min": As_min, "As": As, "s_max": s_max}
    values |= {"Ab": bar.area, "s_required": s_required, "spacing": rounded if rounded >= closest else s_required}
    return Steel(bar, section.Mu / strength, values)


@lru_cache(maxsize=8192)
def _design(section: StripSection, slab: SlabSpec, fc: float, crossing: float | None) -> Steel:
    """With the smallest bar that need not be crowded. Only thin slabs get #3 bars."""
    *smaller, largest = BARS if slab.h < 5 else BARS[1:]
    for bar in smaller:
        steel = _with_bar(section, slab, fc, crossing, bar)
        if (steel.values.get("s_required") or math.inf) >= min(CLOSEST_USUAL_SPACING, slab.h):
            return steel
    return _with_bar(section, slab, fc, crossing, largest)


def _sections(frame: Continuous) -> Iterator[StripSection]:
    strip, values = frame.span.strip, check_distribution(frame).values
    widths = {"column_slab": strip.column_slab_width, "middle": strip.middle_width}
    for (part, width), loss in zip(widths.items(), strip.losses, strict=True):
        for position in POSITIONS:
            yield StripSection(PARTS[part], position, abs(design_moment(values, position, part) or 0.0), width, loss)
    for at, end in enumerate(frame.span.ends):
        if not strip.beam and not (end == "exterior" and frame.span.system == "edge_beam"):
            yield _transfer_band(frame, at)


def _transfer_band(frame: Continuous, at: int) -> StripSection:
    """The slab within 1.5 h of a column, which carries gamma_f Msc into it (8.4.2.3)."""
    strip, other = frame.span.strip, frame.neighbours[at]
    h, c1, c2 = strip.slab.h, strip.c1[at], strip.c2[at]
    d = max(0.0, tension_steel.effective_depth(h, strip.slab.cover, BARS[1].diameter, 0.0))
    Msc = unbalanced_moment((strip, other.strip) if other else (strip,))["Msc"] or 0.0
    b1, b2 = c1 + (d if other else d / 2), sum(min(half, (c2 + d) / 2) for half in strip.halves)
    gamma_f = moments.flexure_fraction(b1, b2)
    width = sum(min(half, c2 / 2 + 1.5 * h) for half in strip.halves)
    # An opening in the column strip may be beside the column.
    loss = min(0.9, strip.losses[0] * strip.column_slab_width / width)
    figures = {"Msc": Msc, "b1": b1, "b2": b2, "gamma_f": gamma_f, "M_transfer": gamma_f * Msc}
    return StripSection("Band at column", POSITIONS[2 * at], gamma_f * Msc, width, loss, tuple(figures.items()))


@lru_cache(maxsize=4096)
def largest_bar(frame: Continuous) -> float:
    """The diameter that bars across this span have to clear."""
    if frame.missing_loads:
        return 0.0
    slab = frame.span.strip.slab
    return max(_design(section, slab, slab.fc or WEAKEST_FC, None).bar.diameter for section in _sections(frame))


def _shown(steel: Steel) -> Values:
    """A section that cannot be tension-controlled is offered no steel."""
    if steel.ratio <= 1:
        return steel.values
    return steel.values | dict.fromkeys(steel.values.keys() & {"As_flexure", "As", "s_required", "spacing"})


def _metric_bars(section: StripSection, slab: SlabSpec, crossing: float | None, bar: Rebar) -> str | None:
    """The section designed again with the metric bar nearest to `bar`, at that bar's own depth."""
    outer = crossing and METRIC_BARS[crossing].diameter
    steel = _with_bar(section, slab, slab.fc or WEAKEST_FC, outer, METRIC_BARS[bar.diameter])
    spacing = _shown(steel).get("spacing")
    return f"{steel.bar.name} at {math.floor(spacing / MM + 1e-6)} mm" if spacing else None


def _row(section: StripSection, steel: Steel, slab: SlabSpec, crossing: float | None) -> dict[str, float | str | None]:
    values = _shown(steel)
    return {
        "part": section.part,
        "position": f"{section.position}, {'bottom' if section.position == 'mid' else 'top'}",
        **{key: values.get(key) for key in ("Mu", "b", "d", "As", "spacing")},
        "bar": steel.bar.name if steel.ratio <= 1 else None,
        "metric_bars": _metric_bars(section, slab, crossing, steel.bar) if steel.ratio <= 1 else None,
        "ratio": steel.ratio if math.isfinite(steel.ratio) else None,
    }


def _verdict(slab: SlabSpec, ratio: float, ratio_at_best: float) -> tuple[Status, str | None, tuple[str, ...]]:
    if ratio > 1 and ratio_at_best > 1:
        return "fail", "the slab is too thin to be tension-controlled under this moment", ()
    if ratio > 1:
        reason = f"f'c is missing, and {both(WEAKEST_FC, 'stress')} would not do: give fc in the slabs table"
        return "incomplete", reason, ("fc",)
    if (slab.dead or 0.0) < LIGHTEST_CONCRETE * slab.h:
        reason = "dead is less than the slab's own weight: give all of the dead load, or give superimposed_dead"
        return "incomplete", reason, ("dead",)
    stand_ins = {"fc": (slab.fc, WEAKEST_FC), "fy": (slab.fy, WEAKEST_FY)}
    assumed = [f"{name} = {both(least, 'stress')}" for name, (stated, least) in stand_ins.items() if stated is None]
    return "pass", f"the steel is sized with an assumed {' and '.join(assumed)}" if assumed else None, ()


@lru_cache(maxsize=4096)
def check_reinforcement(frame: Continuous, crossing: float | None) -> Check:
    """`crossing` is the largest bar of the outer layer, or None when these bars are the outer layer."""
    if missing := frame.missing_loads:
        reason = load_request(missing)
        return Check(name="slab_reinforcement", status="incomplete", clause=CLAUSE, reason=reason, missing=missing)
    slab, sections = frame.span.strip.slab, list(_sections(frame))
    designs = [(section, _design(section, slab, slab.fc or WEAKEST_FC, crossing)) for section in sections]
    section, steel = max(designs, key=lambda design: design[1].ratio)
    at_best = steel.ratio
    if steel.ratio > 1 and slab.fc is None:
        at_best = max(_design(each, slab, STRONGEST_FC, crossing).ratio for each in sections)
    status, reason, missing = _verdict(slab, steel.ratio, at_best)
    return Check(
        name="slab_reinforcement",
        status=status,
        demand=section.Mu,
        capacity=steel.values["phi_Mn_max"],
        ratio=steel.ratio if math.isfinite(steel.ratio) else None,
        case=f"{section.part.lower()} at {section.position}",
        clause=CLAUSE,
        reason=reason,
        missing=missing,
        values=_shown(steel) | dict(section.transfer),
        rows=tuple(_row(*design, slab, crossing) for design in designs),
    )
