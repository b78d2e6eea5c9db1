"""Factored combinations of a floor's load cases: its dead load, and then the live load on each group of panels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...loads.combinations import gravity_combinations
from ..ddm.frame_moments import METHOD

DEAD_ALONE, WITH_LIVE = gravity_combinations(METHOD)
HEAVY_LIVE = 0.75  # of the dead load, above which live load is patterned (6.4.3.2)
PATTERN_SHARE = 0.75  # of the factored live load (6.4.3.3)
FULL_LOAD = 1  # its place among the combinations


def full_load(effects: Floats) -> Floats:
    """From [..., case] to [...], factored, with live load everywhere."""
    return effects @ np.array((WITH_LIVE.dead, *[WITH_LIVE.live] * (effects.shape[-1] - 1)))


class LivePatterns(NamedTuple):
    heavy: bool
    cantilevers: Floats  # 1 or 0 for each live case. They are patterned whatever the load, and with all of it
    case_of: Ints  # for each panel

    @classmethod
    def of(cls, heavy: bool, cantilevers: Sequence[bool]) -> "LivePatterns":
        """Panels that every pattern loads together are one case."""
        own = np.array(cantilevers, dtype=bool)
        groups = np.where(own | heavy, np.arange(len(own)), -1)
        _, first, case = np.unique(groups, return_index=True, return_inverse=True)
        return cls(heavy, own[first].astype(float), 1 + case)

    @property
    def cases(self) -> int:
        return 1 + len(self.cantilevers)

    @property
    def names(self) -> list[str]:
        patterns = ["patterned"] * self.heavy + ["cantilevers patterned"] * bool(self.cantilevers.any())
        both = [f"{WITH_LIVE.name}, {pattern} for {aim}" for pattern in patterns for aim in ("most", "least")]
        return [DEAD_ALONE.name, WITH_LIVE.name, *both]

    def factors(self, effects: Floats) -> Floats:
        """From [..., case] to [..., combination, case]. A pattern loads the panels that add to the effect."""
        live = effects[..., 1:]
        found = np.zeros((*effects.shape[:-1], len(self.names), effects.shape[-1]))
        found[..., 0], found[..., 0, 0], found[..., FULL_LOAD, 1:] = WITH_LIVE.dead, DEAD_ALONE.dead, WITH_LIVE.live
        for aim, signed in enumerate((live, -live)):
            if self.heavy:
                found[..., 2 + aim, 1:] = WITH_LIVE.live * PATTERN_SHARE * (signed > 0)
            if self.cantilevers.any():
                spans = (signed @ (1 - self.cantilevers) > 0)[..., None]
                found[..., aim - 2, 1:] = WITH_LIVE.live * np.where(self.cantilevers, signed > 0, spans)
        return found

    def combined(self, effects: Floats) -> Floats:
        """From [..., case] to [..., combination]."""
        return (self.factors(effects) @ effects[..., None])[..., 0]
