"""The `slab_thickness` check, by which the code controls deflection."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ...base import Point2
from ...results import Check, Status
from ...units import both
from ..ddm.design_frames import Strip
from ..equations import thickness
from ..panel_grid import Index, LineSpan, PanelGrid, sides_of
from .moment_distribution import Values
from .slab_reinforcement import STRONGEST_FY, WEAKEST_FY

CLAUSE = "ACI 318-14 8.3.1"


class PanelProportions(NamedTuple):
    h: float
    fy: float | None
    ln: float
    ln_short: float
    alpha_fm: float | None  # None when the panel counts as having no beams between its supports
    free_edge: bool  # it has a discontinuous edge without a stiff beam


def bay_of(layout: PanelGrid, cell: Index, spans: Point2, strips: Mapping[LineSpan, Strip]) -> PanelProportions:
    sides, slab = sides_of(cell), layout.panels[cell]
    south, north, west, east = around = [strips[side] for side in sides]
    alpha_fm = sum(strip.alpha_f for strip in around) / 4
    widths = [strip.beam.stem.width for strip in around if strip.beam]
    on_beams = len(widths) == 4 and alpha_fm > thickness.WEAK_BEAMS
    if on_beams:
        clear = spans[0] - (widths[2] + widths[3]) / 2, spans[1] - (widths[0] + widths[1]) / 2
    else:
        clear = max(south.ln, north.ln), max(west.ln, east.ln)
    free_edge = any(side in layout.overhangs and strips[side].alpha_f < thickness.STIFF_EDGE_BEAM for side in sides)
    return PanelProportions(slab.h, slab.fy, max(clear), min(clear), alpha_fm if on_beams else None, free_edge)


def _required(bay: PanelProportions, fy: float) -> tuple[float, Values]:
    if bay.alpha_fm is None:
        span_ratio = thickness.plate_span_ratio(fy, bay.free_edge)
        h_min = thickness.plate_thickness(bay.ln, span_ratio)
        return h_min, {"span_ratio": span_ratio, "h_plate": h_min}
    beta = bay.ln / bay.ln_short
    h_min = thickness.beam_slab_thickness(bay.ln, beta, bay.alpha_fm, fy, bay.free_edge)
    values: Values = {"ln_short": bay.ln_short, "beta": beta, "alpha_fm": bay.alpha_fm}
    values["edge_factor"] = thickness.edge_increase(bay.free_edge)
    return h_min, values | {"h_stiff" if bay.alpha_fm > thickness.STIFF_BEAMS else "h_flexible": h_min}


def _verdict(bay: PanelProportions, h_min: float) -> tuple[Status, str | None]:
    h = bay.h * (1 + 1e-9)
    if h < _required(bay, bay.fy or WEAKEST_FY)[0]:
        return "fail", "the slab is thinner than the code allows unless its deflection is calculated"
    if h < h_min:
        return "incomplete", "the least thickness depends on the steel's grade: give fy in the slabs table"
    if bay.alpha_fm is None and (bay.fy or 0.0) > thickness.PLATE_TABLE_FY:
        return "out_of_scope", f"Table 8.3.1.1 gives no least thickness for fy above {both(75, 'stress')}"
    return "pass", None


@lru_cache(maxsize=4096)
def check_thickness(bay: PanelProportions) -> Check:
    """Stronger steel calls for a thicker slab, so a grade that is not given is taken as the strongest covered."""
    fy = bay.fy or (75.0 if bay.alpha_fm is None else STRONGEST_FY)
    h_min, values = _required(bay, fy)
    status, reason = _verdict(bay, h_min)
    return Check(
        name="slab_thickness",
        status=status,
        demand=h_min,
        capacity=bay.h,
        ratio=None if status == "out_of_scope" else h_min / bay.h,
        clause=CLAUSE,
        reason=reason,
        missing=("fy",) if status == "incomplete" else (),
        values={"h": bay.h, "fy": fy, "ln": bay.ln, **values, "h_min": h_min},
    )
