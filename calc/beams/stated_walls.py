"""A stated `wall_load` on a beam that is checked for its own line loads. The takedown adds it for the rest."""

from ..members import Beam


def with_wall_load(beam: Beam) -> Beam:
    if beam.dead is None or not beam.row.wall_load:
        return beam
    return beam.model_copy(update={"dead": beam.dead + beam.row.wall_load})
