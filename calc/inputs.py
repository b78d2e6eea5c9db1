"""The quantity of each of a member's inputs, for showing results. Keys of units.DISPLAY, or "text"."""

from .columns import BeamRow, DeckRow, SlabRow

BEAM_INPUTS, DECK_INPUTS, SLAB_INPUTS = BeamRow.quantities(), DeckRow.quantities(), SlabRow.quantities()

# Inputs that come from a model or are worked out, and are no table's column.
DERIVED_INPUTS: dict[str, str] = {
    **dict.fromkeys(("cut_length", "spans", "twist_braces", "top_braces", "floor_width"), "span"),
    **dict.fromkeys(("depth", "width"), "length"),
    **dict.fromkeys(("floor_dead", "floor_superimposed_dead", "floor_live"), "area_load"),
    **dict.fromkeys(("forces", "direction", "slab", "supports"), "text"),
    **dict.fromkeys(("line", "span"), "number"),
}


def input_quantity(name: str, kind: str) -> str:
    """The quantity of a member's input. `dead` and `live` are per length on a beam and per area on a floor."""
    own = SLAB_INPUTS if kind in ("panel", "strip", "column", "concrete_beam") else BEAM_INPUTS
    for table in (own, DECK_INPUTS, DERIVED_INPUTS, BEAM_INPUTS):
        if name in table:
            return table[name]
    return "number"
