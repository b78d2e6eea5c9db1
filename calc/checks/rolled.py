"""All the checks of beams with a solid web."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..arrays import starts_of
from ..base import Basis
from ..loads.line_loads import design_forces
from ..members import Beam
from . import bending
from .catb import axial_strength, catb_outcome
from .connection import connection_outcome
from .deflection import deflections, stiffness
from .engine.demand import Demand
from .engine.outcome import Outcome, first_text, only_where
from .engine.spans import SpanTable
from .interaction import Interaction
from .strength.deck_brace import deck_brace
from .strength.hogging import Hogging
from .strength.sagging import sagging_strength
from .wet_stage import wet_load, wet_outcome


def evaluate_rolled(beams: Sequence[Beam], basis: Basis, hopeful: bool) -> tuple[Demand, dict[str, Outcome]]:
    table = SpanTable(beams, [beam.section for beam in beams if beam.section], basis, hopeful)
    t = table.columns
    demand = Demand(table, [design_forces(beam, basis.method) for beam in beams])
    brace = deck_brace(t)
    axial, sag, hogging = axial_strength(t, brace, basis), sagging_strength(demand), Hogging(demand, brace)
    hog, Pc = hogging.by_row, axial.Pc[demand.span]
    together = Interaction(demand, axial, sag, hog)
    needed, brace_moment = hogging.requirement(Pc, together.B1, together.secondary)

    alone = axial.Pc_alone[demand.span]
    without_deck = together.ratio(alone, np.fmax(sag.ratio, hog.ratio))
    deck_could_help = (alone < Pc) | (demand.t.held & ~demand.t.credit & (alone < axial.Pcx[demand.span]))
    axial_relies = (demand.compression > 0) & (without_deck > 1) & deck_could_help
    stiff = stiffness(table, t.Ix, t.A, t.d / 2)
    sags = deflections(table, stiff, wet_load(table))

    def bare_strength(wet: Demand) -> dict[str, Outcome]:
        unbraced = Hogging(wet, brace).by_row
        return {
            "flexure": bending.flexure_outcome(wet, sagging_strength(wet), unbraced),
            "shear": bending.shear_outcome(wet),
        }

    connection = connection_outcome(demand, axial, brace, axial_relies, hogging, needed, brace_moment)
    return demand, {
        "catb": catb_outcome(demand, axial, brace),
        "connection": _within_stud_limits(connection, table),
        "torsional_bracing": hogging.outcome(needed, brace_moment),
        "flexure": bending.flexure_outcome(demand, sag, hog),
        "shear": bending.shear_outcome(demand),
        "interaction": together.outcome(),
        "wet_stage": wet_outcome(demand, stiff, sags, bare_strength),
        **sags.outcomes,
    }


def _within_stud_limits(connection: Outcome, table: SpanTable) -> Outcome:
    """Studs that Chapter I does not allow are no more to be relied on against twist than in shear."""
    breach = table.columns.stud_breach[starts_of(table.span_counts) + connection.span]
    return replace(connection, scope=first_text(connection.scope, only_where(connection.required, breach)))
