"""Weighs placings against each other, by how well they fit and by what else speaks for them."""

from collections.abc import Sequence
from functools import cache

from .evidence import PlacingEvidence, Witness
from .questions import OfferedPlacing
from .search import Fit, PlacingSearch, Transform

# Shares of the better score: what a few moved beams may cost a part of a building, or the whole of one.
SLIGHT, VERY_SLIGHT = 0.15, 0.05
# A placing that scores this share of the best fits well.
GOOD = 0.6
# Comparing sections is slow, so it is done for no more placings than this.
MOST_EXAMINED = 8


class Weighing:
    def __init__(self, search: PlacingSearch, evidence: PlacingEvidence, stated: Transform) -> None:
        self.search, self.evidence = search, evidence
        self.backing = cache(lambda fit: evidence.backing(fit.transform, stated))
        self._names = cache(lambda fit: evidence.names_agreeing(fit.transform))
        self._beyond = cache(lambda fit: search.beyond(fit.transform))
        self._examined: Sequence[Fit] = ()

    def noise(self, best: Fit) -> float:
        """The more that the best fit leaves unexplained, the less a small lead means."""
        return max(1.0, 0.1 * (self.search.possible - best.score))

    def contenders(self, fits: Sequence[Fit], summoned: Sequence[Fit]) -> list[Fit]:
        """`fits` has the best first. Those `summoned` are heard however badly they fit."""
        best = fits[0]
        backed = set(self.backing(best))
        found = [
            fit
            for fit in fits
            if fit in summoned
            or not self._leads(best, fit, backed=True)
            or (fit.score >= GOOD * best.score and set(self.backing(fit)) - backed)
        ]
        self._examined = sorted(found, key=lambda fit: -len(self.backing(fit)))[:MOST_EXAMINED]
        return found

    def beats(self, one: Fit, other: Fit) -> bool:
        """A slight lead yields to any witness. A clear one stands unless more witnesses are against it than for it."""
        ours, theirs = len(self._only_for(one, other)), len(self._only_for(other, one))
        if self._leads(other, one, backed=True):
            return False
        if self._leads(one, other, backed=True):
            return ours >= theirs
        if ours or theirs:
            return ours > theirs
        if self._leads(one, other, backed=False) or self._leads(other, one, backed=False):
            return one.score > other.score
        return self._names(one) > self._names(other)

    def candidate(self, fit: Fit, rivals: Sequence[Fit] = ()) -> OfferedPlacing:
        backing = [*self.backing(fit), *(name for rival in rivals for name in self._only_for(fit, rival))]
        return OfferedPlacing(fit.transform, min(fit.score / self.search.possible, 1.0), tuple(dict.fromkeys(backing)))

    def _only_for(self, one: Fit, other: Fit) -> list[Witness]:
        names = [name for name in self.backing(one) if name not in self.backing(other)]
        if one != other and one in self._examined and other in self._examined:
            names += self.evidence.preferring(one.transform, other.transform)
        return names

    def _leads(self, one: Fit, other: Fit, backed: bool) -> bool:
        """Whether a lead is more than a few moved beams explain. It takes more where the other may be `backed`."""
        lead = one.score - other.score
        if lead <= self.noise(one):
            return False
        if lead > SLIGHT * one.score:
            return True
        # A storey or a bay that sticks out of each model is no matter of a few beams.
        if min(self._beyond(other)) - min(self._beyond(one)) > lead / 2:
            return True
        # A model that is part of a larger one meets other beams in each place, and any of them may have been moved.
        spare = max(self._beyond(one)) / 2
        return lead > (max(spare, VERY_SLIGHT * one.score, 4.0) if backed else spare)
