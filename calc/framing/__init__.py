"""What supports what, worked out from where things are, since exports carry no connectivity.

`building.frame_building` takes these steps:
    members    bars (the beams, as arrays), riders, overlaps, uprights, and the runs that bars join into
    supports   column_stacks, walls, hanging_walls, stated_supports, and between beams: joints, bent_carriers,
               beam_supports, joists and outriggers; then loose_ends and the spans
    floors     slab_bearing, then for each span: span_sides, deck_direction, span_floors and floor_widths
    details    wall_loads, studs, and the diagonals that make a beam a chord
    layouts    stationing restates all that for each beam, as its layout

Where two readings remain, the caller frames the building again under other `premises`.
"""

from .building import Framing, frame_building

__all__ = ["Framing", "frame_building"]
