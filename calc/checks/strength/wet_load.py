"""The load on a span before its slab cures."""

import numpy as np

from ...arrays import Floats, starts_of
from ..engine.spans import SpanTable


def floor_width(table: SpanTable) -> Floats:
    """For each span, the width of floor that it carries; NaN where that is not known."""
    t = table.columns
    beside = side_width(t.left, t.overhang_left) + side_width(t.right, t.overhang_right)
    return np.fmax(np.array([span.floor_width for span in table.spans], dtype=float), beside)


def side_width(spacing: Floats, overhang: Floats) -> Floats:
    return np.where(spacing > 0, spacing / 2, spacing + overhang)


def wet_load(table: SpanTable) -> Floats:
    """For each span, `wet`, or else its floor's own weight and its own."""
    t = table.columns
    stated = np.array([beam.wet for beam in table.beams], dtype=float)[t.beam]
    width = floor_width(table)
    # A span with no slab of its own, on a beam that has one, takes the heaviest that the beam has.
    heaviest = np.fmax.reduceat(t.floor_weight, starts_of(table.span_counts))[t.beam]
    floor = np.where(t.kind == "", heaviest, t.floor_weight) * width
    return np.where(np.isnan(stated), np.where(width == 0, 0.0, floor) + t.weight, stated)
