"""Which of a floor's layers are its structure."""

import re
from typing import NamedTuple

from .deck_names import names_metal_deck
from .grades import family
from .materials import Layer

# Words that make a finish of any material, and words that may also describe a structural concrete.
_FINISH = re.compile(
    r"screed|mortar|grout|\btiles?\b|terrazzo|paver|paving|insul|isolat|dekvloer|afwerk|tegel|estrich|d[aä]mm|chape|砂浆|面层",
    re.IGNORECASE,
)
_FINISH_UNLESS_CONCRETE = re.compile(
    r"finish|carpet|vinyl|flooring|parquet|membrane|barrier|vapou?r|roofing|bitum|asphalt|gravel|ballast|\bair\b|\bsand\b"
    r"|plaster|gypsum|ceiling|soffit|render|cover.?board|underlay|putz|belag|隔热|保温|沥青|瓦",
    re.IGNORECASE,
)
_CEILING = re.compile(r"plaster|gypsum|ceiling|soffit|render|putz|stuc|fireproof", re.IGNORECASE)


class StructuralLayers(NamedTuple):
    layers: list[Layer]
    deck: Layer | None
    above: float = 0.0  # the thickness of the finishes
    below: float = 0.0
    own: float | None = None  # the structural layers' thickness, where the layers give it


def names_finish(name: str) -> bool:
    return bool(_FINISH.search(name) or (_FINISH_UNLESS_CONCRETE.search(name) and family(name) != "concrete"))


def _is_deck(layer: Layer) -> bool:
    name = f"{layer.name} {layer.label}"
    return layer.family != "concrete" and names_metal_deck(name, is_steel=layer.family == "steel")


def structure_of(layers: list[Layer], *, upwards: bool) -> StructuralLayers:
    """No structural layers means that the floor is a finish."""
    decks = [layer for layer in layers if _is_deck(layer)]
    bearing = [layer for layer in layers if not names_finish(layer.name)]
    core = [layer for layer in bearing if layer.family == "concrete"] + decks or bearing
    chosen = [index for index, layer in enumerate(layers) if any(layer is other for other in core)]
    if not chosen or any(layer.thickness is None for layer in layers):
        return StructuralLayers([layers[index] for index in chosen], decks[0] if decks else None)
    first, last = _thickest_run(layers, chosen, decks)
    before, after = layers[:first], layers[last + 1 :]
    if _listed_upwards(before, after, upwards=upwards):
        before, after = after, before
    own = layers[first : last + 1]
    deck = next(filter(_is_deck, own), None)
    return StructuralLayers(own, deck, _thickness(before), _thickness(after), _thickness(own))


def _thickness(layers: list[Layer]) -> float:
    return sum(layer.thickness or 0.0 for layer in layers)


def _thickest_run(layers: list[Layer], chosen: list[int], decks: list[Layer]) -> tuple[int, int]:
    """Concrete beyond a layer of insulation is a wearing course. A run with the deck in it is the structure."""
    runs: list[list[int]] = []
    for index in chosen:
        if runs and _thickness(layers[runs[-1][1] + 1 : index]) < 0.1:
            runs[-1][1] = index
        else:
            runs.append([index, index])

    def merit(run: list[int]) -> tuple[bool, float]:
        own = layers[run[0] : run[1] + 1]
        return any(layer in decks for layer in own), _thickness(own)

    first, last = max(runs, key=merit)
    return first, last


def _listed_upwards(before: list[Layer], after: list[Layer], *, upwards: bool) -> bool:
    """Exporters disagree on the order, so what the finishes are decides: all but a ceiling lie on top."""
    on_top = [any(not _CEILING.search(layer.name) for layer in side) for side in (before, after)]
    if on_top[0] != on_top[1]:
        return on_top[1]
    return upwards if on_top[0] or (before and after) else bool(before)
