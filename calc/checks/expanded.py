"""All the checks of castellated and cellular beams."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Columns, Num
from ..base import Basis
from ..loads.line_loads import design_forces
from ..members import Beam
from ..steel import compression
from ..steel.common import available
from ..units import both
from . import bending
from .deflection import deflections, stiffness
from .engine.demand import Demand
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.spans import SpanTable, lacks_first_opening
from .engine.unknowns import Topic
from .interaction import interaction_at_openings
from .opening_checks import OpeningChecks
from .strength.deck_brace import deck_brace
from .strength.hogging import Hogging
from .strength.opening_forces import Geometry
from .strength.pattern import Pattern, net_section, pattern_of
from .strength.sagging import sagging_strength
from .wet_stage import wet_load, wet_outcome

# Compression below this share of the unbraced minor-axis strength asks nothing of any restraint.
NEGLIGIBLE_COMPRESSION = 0.10
_SOLID_WEB = "it needs {}, whose equations assume a solid web"
_ODD_OPENING = "the web has an opening that is not part of its pattern"


def evaluate_expanded(beams: Sequence[Beam], basis: Basis, hopeful: bool) -> tuple[Demand, dict[str, Outcome]]:
    geometry = Geometry([_pattern(beam, hopeful) for beam in beams])
    table = SpanTable(beams, [net_section(pattern) for pattern in geometry.patterns], basis, hopeful)
    demand = Demand(table, [design_forces(beam, basis.method) for beam in beams])
    brace, owner = deck_brace(table.columns), table.columns.beam

    def strength(loads: Demand) -> dict[str, Outcome]:
        outcomes = OpeningChecks(loads, geometry).outcomes()
        outcomes["gross_shear"] = replace(bending.shear_outcome(loads), clause="Design Guide 31, 3.5.2; AISC 360 G2.1")
        outcomes |= _lateral(loads, brace)
        odd = texts((np.array([beam.lone_openings > 0 for beam in beams]), _ODD_OPENING))
        return {name: replace(each, scope=first_text(odd, each.scope)) for name, each in outcomes.items()}

    def bare_strength(loads: Demand) -> dict[str, Outcome]:
        return {name: each for name, each in strength(loads).items() if name != "torsional_bracing"}

    figures = (geometry.I_net[owner], geometry.A_net[owner], geometry.to_centroid[owner])
    stiff = stiffness(table, *figures, perforated=True)
    sags = deflections(table, stiff, wet_load(table))
    strengths = strength(demand)
    return demand, {
        **strengths,
        "catb": _compression(demand),
        "interaction": interaction_at_openings(demand, strengths),
        "load_at_opening": _loads_at_openings(beams, geometry.patterns),
        "wet_stage": wet_outcome(demand, stiff, sags, bare_strength),
        **sags.outcomes,
    }


def _pattern(beam: Beam, hopeful: bool) -> Pattern:
    """With no `first_opening`, the openings may stop up to a pitch further from each end."""
    pattern = pattern_of(beam)
    if hopeful and lacks_first_opening(beam) and len(pattern.stations) > 3:
        return pattern._replace(stations=pattern.stations[1:-1])
    return pattern


def _lateral(demand: Demand, brace: Columns) -> dict[str, Outcome]:
    """Lateral-torsional buckling where a flange is free, on the net section and with no help from the deck."""
    hogging, sag = Hogging(demand, brace, solid_web=False), sagging_strength(demand, with_slab=False)
    flexure = bending.flexure_outcome(demand, sag, hogging.by_row, ~demand.t.top_held)
    s = hogging.segments
    needed = (s.hogging > hogging.unbraced) & (s.hogging <= hogging.at_zero_length)
    wants_deck = np.bincount(s.t.beam, needed) > 0
    # With a deck that might brace it, the beam is not known to fail.
    excused = demand.any_in_beam(demand.t.credit | demand.t.unlimited) & wants_deck
    excused &= np.bincount(s.t.beam, s.hogging > hogging.at_zero_length) == 0
    scope = texts((wants_deck, _SOLID_WEB.format("torsional bracing from the deck")))
    flexure = replace(
        flexure,
        clause=f"Design Guide 31, 3.6; AISC {demand.table.basis.code} F2, F3",
        ratio=np.where(excused, np.nan, flexure.ratio),
        # The tees' own checks stand in for the limits on the web's slenderness.
        scope=only_where(excused, scope),
        unneeded="the flange in compression is held along its length",
    )
    return {
        "flexure": flexure,
        "torsional_bracing": Outcome(
            clause=f"AISC {demand.table.basis.code} Appendix 6.3.2",
            ratio=np.nan,
            required=wants_deck,
            needs=("moment",),
            topics=Topic.GRADE,
            scope=scope,
            unneeded="the bottom flange needs no bracing from the deck",
        ),
    }


def _compression(demand: Demand) -> Outcome:
    t, basis = demand.t, demand.table.basis
    Fe = compression.flexural_buckling_stress(np.where(t.cantilever, 2, 1) * t.L, t.ry)
    unbraced = available(compression.critical_stress(t.Fy, Fe) * t.A, basis.method)
    matters = demand.compression > NEGLIGIBLE_COMPRESSION * unbraced
    rows = governing(demand.beam, demand.compression / unbraced, matters)
    return Outcome(
        clause=f"AISC {basis.code} E3, E4",
        ratio=np.nan,
        demand=demand.compression[rows],
        required=matters[rows],
        **demand.where(rows),
        needs=("compression",),
        topics=Topic.GRADE,
        scope=texts((matters[rows], _SOLID_WEB.format("a check of constrained-axis torsional buckling"))),
        unneeded="no axial compression to speak of",
    )


def _loads_at_openings(beams: Sequence[Beam], patterns: Sequence[Pattern]) -> Outcome:
    scope: Num = np.full(len(beams), None, dtype=object)
    for number, (beam, pattern) in enumerate(zip(beams, patterns, strict=True)):
        loads = [x for span in beam.spans for x in span.framed_in] + [span.start for span in beam.spans[1:]]
        at = [x for x in sorted(loads) if any(abs(x - centre) < pattern.width / 2 for centre in pattern.stations)]
        if at:
            places = ", ".join(both(x, "span") for x in at)
            scope[number] = f"a beam frames in, or a support stands, at an opening: fill the one at {places}"
    found = has_text(scope)
    return Outcome(clause="Design Guide 31, 3.8; AISC 360 J10", ratio=np.nan, required=found, scope=scope, listed=found)
