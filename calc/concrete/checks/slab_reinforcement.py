"""The `slab_reinforcement` check: the steel that each section of a strip needs, and a bar and spacing for it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...base import Point2
from ...results import Check, Status
from ...sheet import INPUT, ITERATION, OTHER_CHECK, RowField, Sheet, Step
from ...units import MM, both
from ..bars_and_grades import (
    BARS,
    LIGHTEST_CONCRETE,
    METRIC_BARS,
    STRONGEST_FC,
    STRONGEST_FY,
    WEAKEST_FC,
    WEAKEST_FY,
    Rebar,
)
from ..ddm.frame_moments import Continuous, unbalanced_moment
from ..equations import moments, tension_steel
from ..panel_grid import SlabSpec, Values
from .declaration import PART, STRIP, THICKNESS, ConcreteCheck, load_request
from .moment_distribution import PARTS, POSITIONS, check_distribution, design_moment

CLOSEST_USUAL_SPACING = 4.0


class StripSection(NamedTuple):
    part: str
    position: str
    Mu: float
    width: float
    loss: float = 0.0  # the fraction of the width that openings take
    figures: tuple[tuple[str, float], ...] = ()  # those behind the moment
    face: str | None = None  # by default the bottom at midspan, and the top at a support
    slab: SlabSpec | None = None  # where it is not the strip's own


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
    values |= {"loss": section.loss, "db": bar.diameter}
    values |= {"db_outer": outer_bar, "d": d, "beta_1": tension_steel.stress_block_factor(fc)}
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
def _design(section: StripSection, slab: SlabSpec, assumed_fc: float, crossing: float | None) -> Steel:
    """With the smallest bar that need not be crowded. Only thin slabs get #3 bars."""
    slab = section.slab or slab
    fc = slab.fc or assumed_fc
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
        on_edge_beam = end == "exterior" and frame.span.system != "plate"
        relief = moments.band_relief(values["a"] or 0.0, (values["beta_t"] or 0.0) if on_edge_beam else 0.0)
        if relief < 1:
            yield _transfer_band(frame, at, relief)


def _transfer_band(frame: Continuous, at: int, relief: float) -> StripSection:
    strip, other = frame.span.strip, frame.neighbours[at]
    Msc = unbalanced_moment((strip, other.strip) if other else (strip,))["Msc"] or 0.0
    column = strip.c1[at], strip.c2[at]
    band = band_section(POSITIONS[2 * at], strip.slab, column, strip.halves, other is not None, Msc, relief)
    # An opening in the column strip may be beside the column.
    return band._replace(loss=min(0.9, strip.losses[0] * strip.column_slab_width / band.width))


def mean_depth(slab: SlabSpec) -> float:
    return max(0.0, tension_steel.effective_depth(slab.h, slab.cover, BARS[1].diameter, 0.0))


def band_section(
    position: str, slab: SlabSpec, column: Point2, halves: Sequence[float], goes_on: bool, Msc: float, relief: float
) -> StripSection:
    """The slab within 1.5 h of a column, which carries gamma_f Msc into it (8.4.2.3), less what beams take."""
    (c1, c2), d = column, mean_depth(slab)
    b1, b2 = c1 + (d if goes_on else d / 2), sum(min(half, (c2 + d) / 2) for half in halves)
    gamma_f = moments.flexure_fraction(b1, b2)
    width = sum(min(half, c2 / 2 + 1.5 * slab.h) for half in halves)
    figures = {"c1": c1, "c2": c2, "half_a": halves[0], "half_b": halves[1], "d_mean": d}
    figures |= {"spans": 2.0 if goes_on else 1.0, "Msc": Msc, "b1": b1, "b2": b2, "gamma_f": gamma_f}
    figures |= {"relief": relief} if relief else {}
    figures["M_transfer"] = Mu = gamma_f * Msc * (1 - relief)
    return StripSection("Band at column", position, Mu, width, figures=tuple(figures.items()))


@lru_cache(maxsize=4096)
def largest_bar(frame: Continuous) -> float:
    """The diameter that bars across this span have to clear."""
    return 0.0 if frame.missing_loads else largest_bar_of(_sections(frame), frame.span.strip.slab)


def largest_bar_of(sections: Iterable[StripSection], slab: SlabSpec) -> float:
    return max((_design(section, slab, WEAKEST_FC, None).bar.diameter for section in sections), default=0.0)


def _shown(steel: Steel) -> Values:
    """A section that cannot be tension-controlled is offered no steel."""
    if steel.ratio <= 1:
        return steel.values
    return steel.values | dict.fromkeys(steel.values.keys() & {"As_flexure", "As", "s_required", "spacing"})


def _metric_bars(section: StripSection, slab: SlabSpec, crossing: float | None, bar: Rebar) -> str | None:
    """The section designed again with the metric bar nearest to `bar`, at that bar's own depth."""
    slab, outer = section.slab or slab, crossing and METRIC_BARS[crossing].diameter
    steel = _with_bar(section, slab, slab.fc or WEAKEST_FC, outer, METRIC_BARS[bar.diameter])
    spacing = _shown(steel).get("spacing")
    return f"{steel.bar.name} at {math.floor(spacing / MM + 1e-6)} mm" if spacing else None


def _row(section: StripSection, steel: Steel, slab: SlabSpec, crossing: float | None) -> dict[str, float | str | None]:
    values = _shown(steel)
    return {
        "part": section.part,
        "position": f"{section.position}, {section.face or ('bottom' if section.position == 'mid' else 'top')}",
        **{key: values.get(key) for key in ("Mu", "b", "d", "As", "spacing")},
        "bar": steel.bar.name if steel.ratio <= 1 else None,
        "metric_bars": _metric_bars(section, slab, crossing, steel.bar) if steel.ratio <= 1 else None,
        "ratio": steel.ratio if math.isfinite(steel.ratio) else None,
    }


def least_top_row(position: str, per_width: float, h: float, width: float) -> dict[str, float | str | None]:
    """The steel that 318-19 8.6.1.2 asks for within 1.5 h of a column, whatever the moment."""
    bar = next((bar for bar in BARS[1:] if bar.area / per_width >= CLOSEST_USUAL_SPACING), BARS[-1])
    metric, widest = METRIC_BARS[bar.diameter], tension_steel.largest_spacing(h)
    spacing, metric_spacing = (min(widest, own.area / per_width) for own in (bar, metric))
    return {
        "part": "Least over column (8.6.1.2)",
        "position": f"{position}, top",
        **dict.fromkeys(("Mu", "d", "ratio")),
        "b": width,
        "As": per_width * width,
        "spacing": bar.step * math.floor(spacing / bar.step) or spacing,
        "bar": bar.name,
        "metric_bars": f"{metric.name} at {math.floor(metric_spacing / MM)} mm",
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
        return without_steel("incomplete", load_request(missing), missing)
    return check_sections(list(_sections(frame)), frame.span.strip.slab, crossing)


def without_steel(status: Status, reason: str, missing: tuple[str, ...] = ()) -> Check:
    return Check(name=CHECK.name, status=status, clause=CHECK.clause, reason=reason, missing=missing)


def check_sections(sections: Sequence[StripSection], slab: SlabSpec, crossing: float | None) -> Check:
    """The sections of one strip, whichever analysis gave their moments."""
    designs = [(section, _design(section, slab, WEAKEST_FC, crossing)) for section in sections]
    section, steel = max(designs, key=lambda design: design[1].ratio)
    at_best = steel.ratio
    if steel.ratio > 1:
        at_best = max(_design(each, slab, STRONGEST_FC, crossing).ratio for each in sections)
    status, reason, missing = _verdict(slab, steel.ratio, at_best)
    return Check(
        name=CHECK.name,
        status=status,
        demand=section.Mu,
        capacity=steel.values["phi_Mn_max"],
        ratio=steel.ratio if math.isfinite(steel.ratio) else None,
        case=f"{section.part.lower()} at {section.position}",
        clause=CHECK.clause,
        reason=reason,
        missing=missing,
        values=_shown(steel) | dict(section.figures),
        rows=tuple(_row(*design, slab, crossing) for design in designs),
    )


_BAND, _STRIP = "{M_transfer} is not None", "{M_transfer} is None"
_PLATE, _DDM = "{M_twist} is not None", _STRIP + " and {M_twist} is None"
_PERIMETER = "min({half_a}, ({c2} + {d_mean}) / 2) + min({half_b}, ({c2} + {d_mean}) / 2)"
_BAND_WIDTH = "min({half_a}, {c2} / 2 + 1.5 * {h}) + min({half_b}, {c2} / 2 + 1.5 * {h})"
_STRENGTH = "0.9 * 0.85 * {fc} * {b} * {a_max} * ({d} - {a_max} / 2)"
_STEEL = "0.85 * {fc} * {b} / {fy} * ({d} - sqrt({d}**2 - 2 * {Mu} / (0.9 * 0.85 * {fc} * {b})))"
_LEAST_RATIOS = (
    ("0.0020", "{fy} < 60 * ksi"),
    ("0.0018", "60 * ksi <= {fy} <= 61 * ksi"),
    ("max(0.0018 * 60 * ksi / {fy}, 0.0014)", "{fy} > 61 * ksi"),
)
_STEPS = (
    THICKNESS,
    Step("cover", "Cover", INPUT, "length", "20.6.1.3"),
    Step("Msc", "Moment that goes into the column", OTHER_CHECK, "moment", "8.10.7"),
    Step("spans", "Spans that meet at the column", INPUT),
    Step("c1", "Column, along the span", INPUT, "length"),
    Step("c2", "Column, across the span", INPUT, "length"),
    Step("half_a", "Frame width on one side of the line", INPUT, "length"),
    Step("half_b", "Frame width on the other side", INPUT, "length"),
    Step("d_mean", "Mean depth of two layers of #4 bars", "max({h} - {cover} - 0.5 * inch, 0)", "length"),
    Step("b1", "Critical perimeter, along the span", "{c1} + {d_mean}", "length", "22.6.4.1", "{spans} == 2"),
    Step("b1", "Critical perimeter, along the span", "{c1} + {d_mean} / 2", "length", "22.6.4.1", "{spans} == 1"),
    Step("b2", "Critical perimeter, across the span", _PERIMETER, "length", "22.6.4.1"),
    Step("gamma_f", "Share carried by bending", "1 / (1 + 2 / 3 * sqrt({b1} / {b2}))", clause="Eq. 8.4.2.3.2"),
    Step("relief", "Share that beams take, by judgement: alpha_f1 l2/l1, or at an edge beta_t/2.5", OTHER_CHECK),
    *(
        Step("M_transfer", "Moment on the slab within 1.5 h of the column", moment, "moment", "8.4.2.3", when)
        for moment, when in (
            ("{gamma_f} * {Msc}", "{relief} is None"),
            ("{gamma_f} * {Msc} * (1 - {relief})", "{relief} is not None"),
        )
    ),
    Step("M_bending", "Bending that puts this face in tension, by plate analysis", OTHER_CHECK, "moment", "8.2.1"),
    Step("M_twist", "Twisting moment, summed over the width whatever its sign", OTHER_CHECK, "moment"),
    Step("Mu", "Design moment, after Wood and Armer", "max({M_bending} + {M_twist}, 0)", "moment", when=_PLATE),
    Step("Mu", "Design moment at the governing section", "{M_transfer}", "moment", when=_BAND),
    Step("Mu", "Design moment at the governing section", OTHER_CHECK, "moment", when=_DDM),
    Step("width", "Width of the band at the column", _BAND_WIDTH, "length", "8.4.2.3", _BAND),
    Step("width", "Width of the strip's slab", OTHER_CHECK, "length", when=_STRIP),
    Step("loss", "Fraction of that width which openings take", INPUT),
    Step("b", "Width less openings", "{width} * (1 - {loss})", "length", "8.5.4.2"),
    Step("db", "Diameter of the smallest bar that need not be crowded", ITERATION, "length"),
    Step("db_outer", "Diameter of the bars that lie outside these, 0 for the outer layer", ITERATION, "length"),
    Step("d", "Effective depth", "max({h} - {cover} - {db_outer} - {db} / 2, 0)", "length"),
    Step("fc", "Concrete strength; if not given, the lowest allowed", INPUT, "stress"),
    Step("fy", "Yield strength, up to the code's limit; if not given, the lowest grade", INPUT, "stress", "20.2.2.4"),
    Step("beta_1", "Stress block factor", "min(0.85, max(0.65, 0.85 - 0.05 * ({fc} / ksi - 4)))", clause="22.2.2.4.3"),
    Step("a_max", "Stress block at a steel strain of 0.005", "0.375 * {beta_1} * {d}", "length", "Table 21.2.2"),
    Step("phi_Mn_max", "Largest strength of a tension-controlled section", _STRENGTH, "moment", "22.2"),
    Step("As_flexure", "Steel for the moment", _STEEL, "area", "22.2"),
    *(Step("rho_min", "Least steel ratio", ratio, clause="Table 8.6.1.1", when=when) for ratio, when in _LEAST_RATIOS),
    Step("As_min", "Least steel", "{rho_min} * {width} * {h}", "area", "8.6.1.1"),
    Step("As", "Steel required", "max({As_flexure}, {As_min})", "area"),
    Step("Ab", "Area of the suggested bar", INPUT, "area"),
    Step("s_max", "Largest spacing", "min(2 * {h}, 18 * inch)", "length", "8.7.2.2"),
    Step("s_required", "Spacing required", "min({s_max}, {Ab} * {b} / {As})", "length"),
    Step("spacing", "Suggested spacing, rounded down if that stays tension-controlled", ITERATION, "length"),
)
_COLUMNS = (
    STRIP,
    PART,
    RowField("position", "Section", "text"),
    RowField("Mu", "Mu", "moment"),
    RowField("b", "b", "length"),
    RowField("d", "d", "length"),
    RowField("As", "As", "area"),
    RowField("bar", "Bar", "text"),
    RowField("spacing", "Spacing", "length"),
    RowField("metric_bars", "Or metric bars", "text"),
    RowField("ratio", "Ratio"),
)

CHECK = ConcreteCheck(
    "slab_reinforcement",
    "ACI 318-14 8.5, 8.6.1, 8.7.2",
    ("panel", "strip"),
    Sheet("Slab reinforcement", "moment", _STEPS, _COLUMNS),
)
