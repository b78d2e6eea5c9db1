"""What supports what, worked out from where things are, since exports carry no connectivity.

`building.frame_building` takes these steps:
    members    bars (the beams, as arrays), uprights, and the runs that bars join into
    supports   column_stacks, walls, and between beams: joints, beam_supports and joists; then the spans
    floors     slab_bearing, then for each span: span_sides, deck_direction, span_floors and floor_widths
    details    studs, and the diagonals that make a beam a chord
    layouts    stationing restates all that for each beam, as its layout
"""

from .building import Framing, frame_building

__all__ = ["Framing", "frame_building"]
