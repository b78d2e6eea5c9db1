"""The quantity of each input, for reading tables and for showing results. Keys of units.DISPLAY, or "text"."""

BEAM_INPUTS: dict[str, str] = {
    **dict.fromkeys(("id", "level", "section", "section_bottom", "analysis_id", "deck", "deck_direction"), "text"),
    **dict.fromkeys(("stud_position", "opening", "shored", "cantilever"), "text"),
    **dict.fromkeys(("length", "unbraced_length", "torsional_length", "spacing_left", "spacing_right"), "span"),
    **dict.fromkeys(("first_opening", "braces"), "span"),
    **dict.fromkeys(("camber", "stud_spacing", "stud_diameter", "stud_height", "opening_diameter"), "length"),
    **dict.fromkeys(("opening_pitch", "post_width", "cut_width", "tee_depth", "slab_overhang"), "length"),
    **dict.fromkeys(("live_limit", "total_limit", "studs", "studs_per_rib"), "number"),
    **dict.fromkeys(("dead", "wet", "live"), "line_load"),
    "construction_load": "area_load",
    "fy": "stress",
    "compression": "force",
}

DECK_INPUTS: dict[str, str] = {
    **dict.fromkeys(("id", "kind"), "text"),
    **dict.fromkeys(("total_depth", "rib_depth", "rib_width", "rib_width_bottom", "rib_pitch"), "length"),
    **dict.fromkeys(("deck_inertia", "composite_inertia"), "inertia_per_length"),
    **dict.fromkeys(("phi_mn_negative", "phi_mn_positive"), "moment_per_length"),
    "gauge": "number",
    "fc": "stress",
    "density": "density",
    "fastener_strength": "force",
    "fastener_spacing": "length",
}

SLAB_INPUTS: dict[str, str] = {
    **dict.fromkeys(("id", "beams"), "text"),
    **dict.fromkeys(("dead", "superimposed_dead", "live"), "area_load"),
    **dict.fromkeys(("fc", "fy"), "stress"),
    **dict.fromkeys(("spans_x", "spans_y"), "span"),
    **dict.fromkeys(("thickness", "column_x", "column_y", "slab_edge", "cover"), "length"),
    **dict.fromkeys(("beam_x_width", "beam_x_depth", "beam_y_width", "beam_y_depth"), "length"),
}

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
