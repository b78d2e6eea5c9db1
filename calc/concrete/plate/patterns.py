"""Factored combinations of a floor's load cases: its dead load, and then the live load on each panel."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...loads.combinations import gravity_combinations
from ..ddm.frame_moments import METHOD

DEAD_ALONE, WITH_LIVE = gravity_combinations(METHOD)
HEAVY_LIVE = 0.75  # of the dead load, above which live load is patterned (6.4.3.2)
PATTERN_SHARE = 0.75  # of the factored live load (6.4.3.3)
FULL_LOAD = 1  # its place among the combinations


class LivePatterns(NamedTuple):
    heavy: bool
    cantilevers: Floats  # 1 or 0 for each panel. They are patterned whatever the load, and with all of it

    @property
    def names(self) -> list[str]:
        patterns = ["patterned"] * self.heavy + ["cantilevers patterned"] * bool(self.cantilevers.any())
        both = [f"{WITH_LIVE.name}, {pattern} for {aim}" for pattern in patterns for aim in ("most", "least")]
        return [DEAD_ALONE.name, WITH_LIVE.name, *both]

    def factors(self, effects: Floats) -> Floats:
        """From [..., case] to [..., combination, case]. A pattern loads the panels that add to the effect."""
        live = effects[..., 1:]
        shares = [np.zeros_like(live), np.ones_like(live)]
        if self.heavy:
            shares += [PATTERN_SHARE * (sign * live > 0) for sign in (1, -1)]
        if self.cantilevers.any():
            for sign in (1, -1):
                spans = (sign * live @ (1 - self.cantilevers) > 0)[..., None]
                shares.append(np.where(self.cantilevers, sign * live > 0, spans).astype(float))
        on_live = WITH_LIVE.live * np.stack(shares, axis=-2)
        on_dead = np.full((*on_live.shape[:-1], 1), WITH_LIVE.dead)
        on_dead[..., 0, :] = DEAD_ALONE.dead
        return np.concatenate((on_dead, on_live), axis=-1)

    def combined(self, effects: Floats) -> Floats:
        """From [..., case] to [..., combination]."""
        return np.einsum("...kc,...c->...k", self.factors(effects), effects)
