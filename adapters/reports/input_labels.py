"""Plain words for the names of members' inputs."""

# Those that are not just their names with spaces.
_LABELS = {
    "analysis": "Method of analysis",
    "analysis_id": "Name in the analysis",
    "beam_x_depth": "Depth of beams along x",
    "beam_x_width": "Width of beams along x",
    "beam_y_depth": "Depth of beams along y",
    "beam_y_width": "Width of beams along y",
    "braces": "Brace points",
    "column_dead": "Dead load on a column above",
    "column_live": "Live load on a column above",
    "column_x": "Column size along x",
    "column_y": "Column size along y",
    "composite_inertia": "Slab's moment of inertia",
    "compression": "Axial compression",
    "cut_width": "Width of the sloping cut",
    "damping": "Damping ratio",
    "dead": "Dead load",
    "deck_inertia": "Deck's moment of inertia",
    "density": "Concrete density",
    "fc": "Concrete strength",
    "first_opening": "First opening at",
    "floor_dead": "Floor dead load",
    "floor_live": "Floor live load",
    "floor_live_reduced": "Floor live load, reduced",
    "floor_superimposed_dead": "Floor superimposed dead load",
    "floor_width": "Width of floor carried",
    "fy": "Steel yield stress",
    "gauge": "Deck gauge",
    "kind": "Kind of deck",
    "line": "Column line",
    "live": "Live load",
    "live_limit": "Live deflection limit",
    "opening": "Opening shape",
    "phi_mn_negative": "Deck's negative bending strength",
    "phi_mn_positive": "Deck's positive bending strength",
    "post_width": "Web post width",
    "reduce_live": "Live load reduction",
    "rib_width_bottom": "Rib width at the bottom",
    "section_bottom": "Bottom tee's section",
    "spacing_left": "Spacing to the left",
    "spacing_right": "Spacing to the right",
    "spans_x": "Spans along x",
    "spans_y": "Spans along y",
    "superimposed_dead": "Superimposed dead load",
    "thickness": "Slab thickness",
    "top_braces": "Top flange held at",
    "torsional_length": "Length between twist braces",
    "total_depth": "Overall depth of slab or deck",
    "total_limit": "Total deflection limit",
    "twist_braces": "Held against twist at",
    "vibration_length": "Floor length for vibration",
    "vibration_load": "Everyday load",
    "vibration_width": "Floor width for vibration",
    "wall_dead": "Dead load on a wall above",
    "wall_live": "Live load on a wall above",
    "wet": "Load at the wet stage",
}


def input_label(name: str) -> str:
    return _LABELS.get(name) or name[:1].upper() + name[1:].replace("_", " ")


def input_request(name: str) -> str:
    """For the middle of a sentence, with the column to type where the words are not just that."""
    label = input_label(name)
    words = label[:1].lower() + label[1:]
    return name if words == name else f"{words} ({name})"
