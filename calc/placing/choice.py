"""Chooses how the analysis model lies in the physical one, or asks."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base import Notice
from ..geometry import cluster_values, members_of
from ..units import FOOT
from .evidence import LEAST_NAMES, PlacingEvidence, Witness
from .options import PlacingOptions
from .questions import OfferedPlacing, as_settings, question, tidied
from .search import SAME_DATUM, SAME_HEIGHT, Fit, PlacingSearch, Transform, same_turn
from .weighing import MOST_EXAMINED, Weighing

# The share of the smaller model's member ends that must meet, and that must for a mirror image to be suspected.
LEAST_MET, LEAST_MIRRORED = 0.25, 0.4
# A storey may have slipped if this many ends of each model stick out of the other.
LEAST_SLIPPED = 4


@dataclass
class PlacingChoice:
    source: str  # the export's files, for messages
    evidence: PlacingEvidence
    options: PlacingOptions

    def find(self) -> tuple[Transform, Notice] | None:
        """None when the models do not line up. Raises PlacingConflict when the evidence does not settle how they do."""
        evidence, options, stated = self.evidence, self.options, self._stated()
        if options.rotation is not None and len(options.shift or ()) == 3:
            return stated, self._notice(stated, "as the settings say")
        all_named = len({beam for beam, _ in evidence.named}) == len(evidence.beams.ends)
        unstated = options.rotation is None and not options.shift
        if all_named and unstated and evidence.names_agreeing(stated) == len(evidence.named):
            return stated, self._notice(stated, "since every beam then lies on the member that it names")
        search = self._search(stated.mirror)
        weighing, fits = Weighing(search, evidence, stated), self._fits(search, options.rotation)
        if not fits or (fits[0].score < LEAST_MET * search.possible and not options.shift):
            self._refuse_mirror_image(weighing, fits[0] if fits else Fit(0.0, stated), [])
            return None
        rivals = weighing.contenders(*self._with_named_storeys(fits))
        winners = [one for one in rivals if all(one is other or weighing.beats(one, other) for other in rivals)]
        unbeaten = winners or [one for one in rivals if not any(weighing.beats(other, one) for other in rivals)]
        self._refuse_mirror_image(weighing, fits[0], unbeaten or rivals)
        if not winners:
            offered = unbeaten if len(unbeaten) > 1 else rivals
            reason = f"{self.source}: the analysis model fits the building in more than one way"
            raise question(reason, _in_order([weighing.candidate(one, offered) for one in offered]))
        chosen = weighing.candidate(winners[0], rivals)
        self._refuse_slipped_storey(chosen)
        reason = f"where {chosen.grounds}" + ("; it also fits in other ways" if len(rivals) > 1 else "")
        return tidied(chosen.transform), self._notice(chosen.transform, reason)

    def _stated(self) -> Transform:
        x, y, z, *_ = (*(self.options.shift or ()), 0.0, 0.0, 0.0)
        return Transform(self.options.rotation or 0.0, (x, y, z), bool(self.options.mirror))

    def _notice(self, transform: Transform, reason: str) -> Notice:
        message = f"{self.source} is laid on the model with {as_settings(transform)}, {reason}"
        if self.evidence.rises and not self.evidence.storeys_agree(transform.shift[2]):
            message += ". Storeys of the same name are then at different heights; check the third figure of shift"
        return Notice(code="alignment", message=message)

    def _search(self, mirror: bool) -> PlacingSearch:
        return PlacingSearch(self.evidence.tops, self.evidence.members, self.options.tolerance, mirror)

    def _fits(self, search: PlacingSearch, rotation: float | None) -> list[Fit]:
        shift = self.options.shift
        rotations = [0.0, *search.rotations()] if rotation is None else [rotation]
        if shift:
            plans = [(turn, complex(*shift[:2])) for turn in rotations]
        else:
            plans = [
                (rotations[0], 0j),
                *self._named_plans(rotations, search.mirror),
                *search.plan_shifts(rotations[rotation is None :]),
            ]
            plans = [search.refined(*plan, turn_too=rotation is None) for plan in plans]
        return self._scored(search, plans)

    def _scored(self, search: PlacingSearch, plans: Sequence[tuple[float, complex]]) -> list[Fit]:
        """The best first, and each placing once."""
        shift, members, rise = self.options.shift, self.evidence.members, self.evidence.named_rise
        height, likely = shift[2] if shift and shift[2:] else None, [0.0] if rise is None else [0.0, rise]
        fits = sorted((fit for plan in plans for fit in search.fits(*plan, height, likely)), key=lambda fit: -fit.score)
        corners = np.array([members.min(axis=(0, 1)), members.max(axis=(0, 1))])
        placed = np.array([fit.transform.apply(corners).ravel() for fit in fits])
        kept: list[int] = []
        for number, place in enumerate(placed):
            if (np.abs(placed[kept] - place).max(axis=1) > 2 * max(self.options.tolerance, SAME_HEIGHT)).all():
                kept.append(number)
        return [fits[number] for number in kept]

    def _named_plans(self, rotations: Sequence[float], mirror: bool) -> list[tuple[float, complex]]:
        """The placings that a few named pairs suggest, which a regular grid might hide among its many equals."""
        plans, named = [], self.evidence.named
        for beam, member in named[:: max(1, len(named) // 3)][:3]:
            pair = self.evidence.beams.ends[beam], Transform(mirror=mirror).apply(self.evidence.members[member])
            here, there = ([complex(*end[:2]) for end in ends] for ends in pair)
            for ends in (here, here[::-1]):
                turn = cmath.phase((ends[1] - ends[0]) * (there[1] - there[0]).conjugate())
                if any(same_turn(turn, rotation) for rotation in rotations):
                    plans.append((turn, ends[0] - there[0] * cmath.exp(1j * turn)))
        return plans

    def _with_named_storeys(self, fits: list[Fit]) -> tuple[list[Fit], list[Fit]]:
        """The fits, and among them one at the height that the storey names ask for, even if nothing meets there."""
        rise, best = self.evidence.named_rise, fits[0].transform
        if rise is None or len(self.options.shift or ()) == 3:
            return fits, []
        named = next((fit for fit in fits if abs(fit.transform.shift[2] - rise) <= SAME_DATUM), None)
        if named:
            return fits, [named]
        named = Fit(0.0, best._replace(shift=(best.shift[0], best.shift[1], rise)))
        return [*fits, named], [named]

    def _refuse_slipped_storey(self, chosen: OfferedPlacing) -> None:
        """A storey drawn a bay off still meets most of its beams, but gives each its neighbour's forces."""
        evidence, tolerance = self.evidence, self.options.tolerance
        placed, heights = chosen.transform.apply(evidence.members), evidence.tops[:, :, 2].mean(axis=1)
        theirs = placed[:, :, 2].mean(axis=1)
        floors = members_of(cluster_values(heights, 2 * SAME_DATUM))
        for floor in floors if len(floors) > 1 else ():
            lowest, top = int(floor[heights[floor].argmin()]), heights[floor].max()
            members = placed[(theirs >= heights[lowest] - SAME_DATUM) & (theirs <= top + SAME_DATUM)]
            if not len(members):
                continue
            search = PlacingSearch(evidence.tops[floor], members, tolerance)
            if (sticking_out := min(search.beyond(Transform()))) < LEAST_SLIPPED:
                continue
            score = max((fit.score for fit in search.fits(0.0, 0j, 0.0, ())), default=0.0)
            fits = [fit for plan in search.plan_shifts([0.0]) for fit in search.fits(*plan, 0.0, ())]
            best = max(fits, key=lambda fit: fit.score, default=None)
            # A storey that meets next to nothing gets no forces, which the coordination lists.
            if best and score >= LEAST_MET * search.possible and best.score > score + sticking_out / 2:
                x, y, z = np.add(chosen.transform.shift, best.transform.shift).tolist()
                name = evidence.levels[lowest] or f"the floor at {heights[lowest] / FOOT:.1f} ft"
                own = OfferedPlacing(
                    chosen.transform._replace(shift=(x, y, z)), best.score / search.possible, (f"{name} alone",)
                )
                reason = (
                    f"{self.source}: {name} lies {math.hypot(*best.transform.shift) / FOOT:.1f} ft from where the "
                    "other storeys put it, so compare the two models"
                )
                raise question(reason, [chosen, own])

    def _refuse_mirror_image(self, weighing: Weighing, best: Fit, straight: Sequence[Fit]) -> None:
        """A mirror image is never taken unasked. `straight` are the placings that would be taken or offered."""
        if self.options.mirror is not None or self.options.shift:
            return
        evidence, possible, noise = self.evidence, weighing.search.possible, weighing.noise(best)
        taken = straight[0].transform if straight else None
        suspect = taken is None or evidence.many_differ(taken) or len(evidence.named) >= LEAST_NAMES
        shifted = not any(evidence.keeps_origin(fit.transform) for fit in straight)
        improvable = best.score + noise < possible
        if not (suspect or shifted or improvable):
            return
        search = self._search(mirror=True)
        # One axis reversed, or the two exchanged, leaves the origin where it was.
        fits = self._scored(search, [(quarter * math.pi / 2, 0j) for quarter in range(4)]) if shifted else []
        fits += self._fits(search, None) if suspect or improvable else []
        fits = [fit for fit in fits if fit.score >= max(best.score - noise, LEAST_MIRRORED * possible)]
        suspects = []
        for fit in sorted(fits, key=lambda fit: -fit.score)[:MOST_EXAMINED]:
            backing = [Witness.ORIGIN] if shifted and evidence.keeps_origin(fit.transform) else []
            if taken and suspect:
                backing += evidence.preferring(fit.transform, taken)
                if evidence.names_agreeing(fit.transform) >= evidence.names_agreeing(taken) + LEAST_NAMES:
                    backing.append(Witness.NAMES)
            if backing or fit.score > best.score + noise:
                suspects.append(OfferedPlacing(fit.transform, min(fit.score / possible, 1.0), tuple(backing)))
        if suspects:
            likeliest = max(
                suspects, key=lambda one: (len(one.backing), evidence.storeys_agree(one.transform.shift[2]))
            )
            offered = [likeliest, *_in_order([weighing.candidate(fit) for fit in straight])]
            raise question(f"{self.source}: the analysis model looks mirrored in plan, so check its axes", offered)


def _in_order(candidates: Sequence[OfferedPlacing]) -> list[OfferedPlacing]:
    def unlikeliness(one: OfferedPlacing) -> tuple[float, ...]:
        rotation, shift, _ = tidied(one.transform)
        return -len(one.backing), -one.share, round(rotation, 3), math.hypot(*shift)

    return sorted(candidates, key=unlikeliness)
