"""The `slab_thickness` check, by which the code controls deflection."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ...base import Point2
from ...results import Check, Status
from ...sheet import INPUT, OTHER_CHECK, Sheet, Step
from ...units import both
from ..bars_and_grades import STRONGEST_FY, WEAKEST_FY
from ..ddm.design_frames import Strip
from ..equations import thickness
from ..panel_grid import SIDE_NAMES, Index, LineSpan, PanelGrid, Values, sides_of
from .declaration import SIDE_STIFFNESS, THICKNESS, ConcreteCheck


class PanelProportions(NamedTuple):
    h: float
    fy: float | None
    spans: Point2  # centre to centre
    between_columns: Point2  # the longer clear span along x and along y
    beams: tuple[tuple[float, float], ...]  # the width and alpha_f of each side's, when all four have one
    alpha_edge: float | None  # the least alpha_f of its discontinuous edges
    drops: bool = False  # at all its columns, of the size that 8.2.4 asks

    @property
    def alpha_fm(self) -> float:
        return sum(alpha for _, alpha in self.beams) / 4

    @property
    def on_beams(self) -> bool:
        return self.alpha_fm > thickness.WEAK_BEAMS

    @property
    def free_edge(self) -> bool:
        return self.alpha_edge is not None and self.alpha_edge < thickness.STIFF_EDGE_BEAM

    @property
    def clear_spans(self) -> Point2:
        if not self.on_beams:
            return self.between_columns
        south, north, west, east = (width for width, _ in self.beams)
        return self.spans[0] - (west + east) / 2, self.spans[1] - (south + north) / 2


def bay_of(layout: PanelGrid, cell: Index, spans: Point2, strips: Mapping[LineSpan, Strip]) -> PanelProportions:
    sides, slab = sides_of(cell), layout.panels[cell]
    south, north, west, east = around = [strips[side] for side in sides]
    beams = tuple((strip.beam.stem.width, strip.alpha_f) for strip in around if strip.beam)
    clear = max(south.ln, north.ln), max(west.ln, east.ln)
    alpha_edge = min((strips[side].alpha_f for side in sides if side in layout.overhangs), default=None)
    return PanelProportions(slab.h, slab.fy, spans, clear, beams if len(beams) == 4 else (), alpha_edge)


def _proportions(bay: PanelProportions) -> Values:
    values: Values = {"ln_x": bay.clear_spans[0], "ln_y": bay.clear_spans[1], "ln": max(bay.clear_spans)}
    if bay.alpha_edge is not None:
        values["alpha_edge"] = bay.alpha_edge
    if bay.beams:
        values |= {f"alpha_{side}": alpha for side, (_, alpha) in zip(SIDE_NAMES, bay.beams, strict=True)}
        values["alpha_fm"] = bay.alpha_fm
    if bay.on_beams:
        values |= {f"bw_{side}": width for side, (width, _) in zip(SIDE_NAMES, bay.beams, strict=True)}
        values |= {"lx": bay.spans[0], "ly": bay.spans[1]}
    return values


def _required(bay: PanelProportions, fy: float) -> tuple[float, Values]:
    ln_short, ln = sorted(bay.clear_spans)
    if not bay.on_beams:
        span_ratio = thickness.plate_span_ratio(fy, bay.free_edge, bay.drops)
        h_min = thickness.plate_thickness(ln, span_ratio, bay.drops)
        return h_min, {"span_ratio": span_ratio, "h_plate": h_min, **({"drops": 4.0} if bay.drops else {})}
    beta = ln / ln_short
    h_min = thickness.beam_slab_thickness(ln, beta, bay.alpha_fm, fy, bay.free_edge)
    values: Values = {"ln_short": ln_short, "beta": beta}
    values["edge_factor"] = thickness.edge_increase(bay.free_edge)
    return h_min, values | {"h_stiff" if bay.alpha_fm > thickness.STIFF_BEAMS else "h_flexible": h_min}


def _verdict(bay: PanelProportions, h_min: float) -> tuple[Status, str | None]:
    h = bay.h * (1 + 1e-9)
    if h < _required(bay, bay.fy or WEAKEST_FY)[0]:
        return "fail", "the slab is thinner than the code allows unless its deflection is calculated"
    if h < h_min:
        return "incomplete", "the least thickness depends on the steel's grade: give fy in the slabs table"
    if not bay.on_beams and (bay.fy or 0.0) > thickness.PLATE_TABLE_FY:
        return "out_of_scope", f"Table 8.3.1.1 gives no least thickness for fy above {both(75, 'stress')}"
    return "pass", None


@lru_cache(maxsize=4096)
def check_thickness(bay: PanelProportions) -> Check:
    """Stronger steel calls for a thicker slab, so a grade that is not given is taken as the strongest covered."""
    fy = bay.fy or (STRONGEST_FY if bay.on_beams else 75.0)
    h_min, values = _required(bay, fy)
    status, reason = _verdict(bay, h_min)
    return Check(
        name=CHECK.name,
        status=status,
        demand=h_min,
        capacity=bay.h,
        ratio=None if status == "out_of_scope" else h_min / bay.h,
        clause=CHECK.clause,
        reason=reason,
        missing=("fy",) if status == "incomplete" else (),
        values={"h": bay.h, "fy": fy, **_proportions(bay), **values, "h_min": h_min},
    )


_ON_BEAMS, _AS_PLATE = "{alpha_fm} > 0.2", "{alpha_fm} is None or {alpha_fm} <= 0.2"
_FREE_EDGE, _HELD = "{alpha_edge} < 0.8", "{alpha_edge} is None or {alpha_edge} >= 0.8"
_NO_DROPS, _DROPS = "({}) and {{drops}} is None", "({}) and {{drops}} is not None"


def _clear_span_steps(axis: str, first: str, second: str) -> tuple[Step, Step]:
    key, label = f"ln_{axis}", f"Clear span along {axis}"
    between_beams = f"{{l{axis}}} - ({{bw_{first}}} + {{bw_{second}}}) / 2"
    return (
        Step(key, f"{label}, between beams", between_beams, "span", when=_ON_BEAMS),
        Step(key, f"{label}: the longer ln of the two strips", OTHER_CHECK, "span", when=_AS_PLATE),
    )


def _span_ratio_steps(panel: str, when: str, at_40: int, at_60: int, at_75: int) -> tuple[Step, Step]:
    label, clause = f"Span over thickness of {panel}, interpolated in fy", "Table 8.3.1.1"
    lower = f"1 / (1 / {at_40} + (1 / {at_60} - 1 / {at_40}) * max(0, {{fy}} / ksi - 40) / 20)"
    upper = f"1 / (1 / {at_60} + (1 / {at_75} - 1 / {at_60}) * min(15, {{fy}} / ksi - 60) / 15)"
    return (
        Step("span_ratio", label, lower, clause=clause, when=f"({when}) and {{fy}} <= 60 * ksi"),
        Step("span_ratio", label, upper, clause=clause, when=f"({when}) and {{fy}} > 60 * ksi"),
    )


_WITH_BEAMS = "{edge_factor} * {ln} * (0.8 + {fy} / (200 * ksi))"
_FLEXIBLE = "max(" + _WITH_BEAMS + " / (36 + 5 * {beta} * ({alpha_fm} - 0.2)), 5 * inch)"
_STIFF = "max(" + _WITH_BEAMS + " / (36 + 9 * {beta}), 3.5 * inch)"
_STEPS = (
    THICKNESS,
    Step("fy", "Yield strength of the bars; if not given, the highest covered", INPUT, "stress"),
    *SIDE_STIFFNESS,
    Step("alpha_fm", "Mean of the four", "({alpha_south} + {alpha_north} + {alpha_west} + {alpha_east}) / 4"),
    Step("alpha_edge", "Least stiffness ratio at a discontinuous edge, 0 with no beam", OTHER_CHECK),
    Step("lx", "Span along x, centre to centre", INPUT, "span"),
    Step("ly", "Span along y, centre to centre", INPUT, "span"),
    *(Step(f"bw_{side}", f"Width of the {side} beam", INPUT, "length") for side in SIDE_NAMES),
    *_clear_span_steps("x", "west", "east"),
    *_clear_span_steps("y", "south", "north"),
    Step("drops", "Columns with a drop panel of the size that counts", INPUT, clause="8.2.4"),
    Step("ln", "Long clear span", "max({ln_x}, {ln_y})", "span"),
    *_span_ratio_steps("an exterior panel with no stiff edge beam", _NO_DROPS.format(_FREE_EDGE), 33, 30, 28),
    *_span_ratio_steps(
        "an exterior panel with drop panels and no stiff edge beam", _DROPS.format(_FREE_EDGE), 36, 33, 31
    ),
    *_span_ratio_steps("an interior panel, or one with stiff edge beams", _NO_DROPS.format(_HELD), 36, 33, 31),
    *_span_ratio_steps("any other panel with drop panels", _DROPS.format(_HELD), 40, 36, 34),
    Step(
        "h_plate",
        "Without interior beams",
        "max({ln} / {span_ratio}, 5 * inch)",
        "length",
        "8.3.1.1",
        "{drops} is None",
    ),
    Step(
        "h_plate",
        "Without interior beams, with drop panels",
        "max({ln} / {span_ratio}, 4 * inch)",
        "length",
        "8.3.1.1",
        "{drops} is not None",
    ),
    Step("ln_short", "Short clear span", "min({ln_x}, {ln_y})", "span"),
    Step("beta", "Long clear span over short", "{ln} / {ln_short}"),
    Step("edge_factor", "Increase for a flexible edge beam", "1.1", clause="8.3.1.2.1", when=_FREE_EDGE),
    Step("edge_factor", "No increase for a flexible edge beam", "1", clause="8.3.1.2.1", when=_HELD),
    Step("h_flexible", "With flexible beams", _FLEXIBLE, "length", "Table 8.3.1.2", when="{alpha_fm} <= 2"),
    Step("h_stiff", "With stiff beams", _STIFF, "length", "Table 8.3.1.2", when="{alpha_fm} > 2"),
    *(
        Step("h_min", "Least thickness", f"{{{key}}}", "length", "8.3.1", when=f"{{{key}}} is not None")
        for key in ("h_plate", "h_flexible", "h_stiff")
    ),
)

CHECK = ConcreteCheck("slab_thickness", "ACI 318-14 8.3.1", ("panel",), Sheet("Least slab thickness", "length", _STEPS))
NO_TABLE = Check(
    name=CHECK.name,
    status="not_required",
    clause=CHECK.clause,
    reason="deflection is not checked, as the code's tables of least thickness do not cover this panel",
)
TOO_FLEXIBLE = Check(
    name=CHECK.name,
    status="incomplete",
    clause=CHECK.clause,
    reason=(
        "the code's tables of least thickness do not cover this panel, and with creep it deflects more than 1/240 of "
        "its span before any cracking: thicken the slab, or calculate its deflection (8.3.2)"
    ),
)
