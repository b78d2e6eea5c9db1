"""The tees of many castellated and cellular beams."""

from collections.abc import Sequence

import numpy as np

from ...arrays import Columns, Flags, Floats, columns_of
from ...members import Beam
from ...steel import tees
from ..engine.spans import lacks_first_opening
from .pattern import Pattern, pattern_of


class PatternRows(Columns):
    """The figures of many Patterns."""

    circular: Flags
    dg: Floats
    dt_top: Floats
    dt_bottom: Floats
    h_top: Floats
    h_bottom: Floats
    e: Floats
    b: Floats
    S: Floats
    width: Floats
    rise: Floats


class Geometry:
    """Arrays with an entry for each beam. `top` and `bottom` are the critical tees; `net_` those at the centre."""

    def __init__(self, patterns: Sequence[Pattern]) -> None:
        self.patterns = patterns
        self.p = p = PatternRows(**columns_of(patterns, PatternRows.names))
        upper = columns_of([pattern.top for pattern in patterns], ("bf", "tf", "tw")).values()
        lower = columns_of([pattern.bottom for pattern in patterns], ("bf", "tf", "tw")).values()
        self.net_top, self.top = (tees.tee(*upper, dt=p.dt_top + rise) for rise in (0.0, p.rise))
        self.net_bottom, self.bottom = (tees.tee(*lower, dt=p.dt_bottom + rise) for rise in (0.0, p.rise))
        self.d_eff = p.dg - self.top.y - self.bottom.y
        self.y_bottom, self.top_share = np.asarray(self.bottom.y), np.asarray(self.top.A / (self.top.A + self.bottom.A))
        self.tee_length = np.where(p.circular, p.width / 2, p.e)
        top, bottom = self.net_top, self.net_bottom
        lever = p.dg - top.y - bottom.y
        self.A_net = np.asarray(top.A + bottom.A)
        self.to_centroid = top.y + lever * bottom.A / self.A_net
        self.I_net = top.Ix + bottom.Ix + lever**2 * top.A * bottom.A / self.A_net


def assumed_pattern(beam: Beam, hopeful: bool) -> Pattern:
    """With no `first_opening`, the openings may stop up to a pitch further from each end."""
    pattern = pattern_of(beam)
    if hopeful and lacks_first_opening(beam) and len(pattern.stations) > 3:
        return pattern._replace(stations=pattern.stations[1:-1])
    return pattern
