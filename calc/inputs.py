"""The quantity of each of a member's inputs, for showing results. Keys of units.DISPLAY, or "text"."""

from .columns import BeamRow, DeckRow, SlabRow

# Inputs that come from a model or are worked out, and are no table's column.
_DERIVED: dict[str, str] = {
    **dict.fromkeys(("cut_length", "web_openings", "spans", "twist_braces", "top_braces", "floor_width"), "span"),
    **dict.fromkeys(("depth", "width"), "length"),
    **dict.fromkeys(("floor_dead", "floor_superimposed_dead", "floor_live", "floor_live_reduced"), "area_load"),
    "tributary_area": "floor_area",
    "live_reduction_rule": "text",
    **dict.fromkeys(("forces", "direction", "slab", "floor_share", "supports"), "text"),
    **dict.fromkeys(("girders", "beam_sections", "girder_sections"), "text"),
    **dict.fromkeys(("line", "span"), "number"),
}
_OF_BEAMS = _DERIVED | DeckRow.quantities() | BeamRow.quantities()
_OF_FLOORS = _OF_BEAMS | SlabRow.quantities()


def input_quantity(name: str, kind: str) -> str:
    """The quantity of a member's input. `dead` and `live` are per length on a beam and per area on a floor."""
    return (_OF_FLOORS if kind in ("panel", "strip", "column", "concrete_beam", "bay") else _OF_BEAMS).get(
        name, "number"
    )
