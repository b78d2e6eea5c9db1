"""What single web openings take from the whole beam: some of its J, its deck's restraint and its stiffness."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...arrays import Floats, starts_of
from ...members import Beam, Span
from ...openings import WebOpening
from ...sections import Section
from ...steel import tees
from ...steel.beam_bracing import web_stiffness
from ...steel.common import E, G
from ...steel.web_openings import torsion_share
from ..engine.spans import SpanRows

# Keeps the equations of buckling finite for openings that are far beyond the guide's limits.
_LEAST_SHARE = 0.01
# The share of its stiffness that a flange keeps near its buckling load. Less makes the wave shorter.
_YIELDED = 0.25


def openings_in(beam: Beam, span: Span) -> list[WebOpening]:
    return [each for each in beam.web_openings if span.start - each.width / 2 < each.x < span.end + each.width / 2]


def weakened(beam: Beam, section: Section) -> Section:
    """The section with the J that its openings leave it."""
    if not beam.web_openings:
        return section
    return section.model_copy(update={"J": section.J * share_of_torsion(beam, section)})


def share_of_torsion(beam: Beam, section: Section) -> float:
    """The least of any unbraced length. It then stands for the whole beam."""
    tw = section.tw
    lost = max(
        (sum(each.ao * _area_lost(each, tw) for each in openings) / Lb for openings, Lb in _unbraced_lengths(beam)),
        default=0.0,
    )
    return max(_LEAST_SHARE, torsion_share(section.d, section.bf, tw, lost))


def _area_lost(opening: WebOpening, tw: float) -> float:
    """Bars on one side of the web do not count."""
    bars = opening.bars.area if opening.bars and opening.bars.sides == 2 else 0.0
    return max(0.0, opening.height * tw - 2 * bars)


def _unbraced_lengths(beam: Beam) -> Iterator[tuple[list[WebOpening], float]]:
    """Each length over which a flange could buckle, with the openings in it."""
    for span in beam.spans:
        openings = openings_in(beam, span)
        braces = sorted({x for x in (*span.twist_braces, *span.top_braces) if span.start + 1 < x < span.end - 1})
        for start, end in pairwise((span.start, *braces, span.end)):
            yield [each for each in openings if start <= each.x <= end], end - start
        for stated in filter(None, (beam.unbraced_length, beam.torsional_length)):
            for first in openings:
                yield [each for each in openings if 0 <= each.x - first.x <= stated], stated


def share_of_web(beams: Sequence[Beam], t: SpanRows) -> Floats:
    """For each span, the share of the deck's torsional restraint that reaches the bottom flange past its openings.

    None does along an opening. By Rayleigh's method that costs most at the crest of the shortest half wave.
    """
    lost = np.zeros(len(t.L))
    for beam, first in zip(beams, starts_of(np.bincount(t.beam)).tolist(), strict=True):
        for number, span in enumerate(beam.spans if beam.web_openings else (), first):
            lost[number] = sum(each.width for each in openings_in(beam, span))
    wave = np.pi * (_YIELDED * E * t.Iy * t.ho**2 / (2 * web_stiffness(t.tw, t.ho))) ** 0.25
    return np.maximum(_LEAST_SHARE, 1 - 2 * lost / np.where(t.Lz > 0, np.minimum(wave, t.Lz), wave))


def added_deflection(beams: Sequence[Beam], inertia: Floats, slab: Floats) -> Floats:
    """For each span with this inertia, the share that its openings add to its deflection. `slab` is its own inertia."""
    added, first = np.zeros(len(inertia)), 0
    for beam in beams:
        if beam.web_openings and beam.section:
            for number, span in enumerate(beam.spans, first):
                for opening in openings_in(beam, span):
                    added[number] += _added(opening, span, beam.section, inertia[number], slab[number])
        first += len(beam.spans)
    return added


def _added(opening: WebOpening, span: Span, section: Section, inertia: float, slab: float) -> float:
    """By virtual work, with the span's greatest moment and shear both at the opening, and no help from bars."""
    d, tw, ao, ho, e, L = section.d, section.tw, opening.ao, opening.height, opening.offset, span.length
    depths = [max(section.tf, (d - ho) / 2 + sign * e) for sign in (-1, 1)]
    own = slab + sum(float(tees.tee(section.bf, section.tf, tw, s).Ix) for s in depths)
    slip = ao**3 / (12 * E * own) + ao / (G * tw * sum(depths))
    # The slab lifts the neutral axis, at most to the top of the steel.
    arm = abs(e) if inertia <= section.Ix else d / 2 - e
    lost = min(0.9 * inertia, ho * tw * (ho**2 / 12 + arm**2 * section.A / max(section.A - ho * tw, tw)))
    # Twice the ordinate of the influence line, over L / 2; a cantilever's is greatest at its root.
    lever = 1.0 if span.cantilever else 2 * max(0.0, min(opening.x - span.start, span.end - opening.x)) / L
    bending = (4 if span.cantilever else 3) * lever * ao / L * lost / (inertia - lost)
    return bending + 19.2 * E * inertia * slip / L**3
