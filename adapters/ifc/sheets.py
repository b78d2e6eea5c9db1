"""Modelled deck sheets, joined up and given to the slabs that lie on them."""

import math
from collections import defaultdict

import shapely

from ...calc.geometry import PlanIndex
from ...calc.model import Slab
from .geometry.cross_sections import rounded
from .geometry.footprints import as_outline, merged

SHEET_GAP = 2.0  # sheets this close are one deck
CONTACT = 1.0  # a slab this close above a sheet lies on it
WHOLE = 0.9  # a deck under this share of a slab is under all of it
SMALLEST_PIECE = 12.0  # what is left over must be this wide to count


def lay_sheets(slabs: list[Slab]) -> list[Slab]:
    """Concrete on sheets becomes a composite slab, and sheets with nothing on them become one bare deck."""
    decks = _joined([slab for slab in slabs if slab.stated.get("kind") == "bare"])
    others = [slab for slab in slabs if slab.stated.get("kind") != "bare"]
    if not decks:
        return others
    index = PlanIndex(range(len(decks)), [deck.outline for deck in decks])
    covers: dict[int, list] = defaultdict(list)
    laid = []
    for slab in others:
        near = index.touching(slab.outline, "boxes") if slab.material in ("concrete", "unknown") else []
        under = [number for number in near if _lies_on(slab, decks[number])]
        laid += _composite_pieces(slab, [decks[number] for number in under])
        for number in under:
            # Sheets are often left uncut at a slab's openings, and are no deck there.
            covers[number] += [shapely.Polygon(part.exterior) for part in shapely.get_parts(slab.outline)]
    for number, deck in enumerate(decks):
        laid += _remainder(deck, covers[number])
    return laid


def _joined(sheets: list[Slab]) -> list[Slab]:
    """Like sheets in one plane, as one slab that the first of them names."""
    groups: dict[tuple, list[list[Slab]]] = defaultdict(list)
    for sheet in sorted(sheets, key=lambda sheet: (sheet.global_id or "", sheet.entity)):
        planes = groups[tuple(sorted((key, round(value, 1)) for key, value in sheet.stated.items() if key != "kind"))]
        group = next((group for group in planes if _in_line(group[0], sheet)), None)
        if group is None:
            planes.append([sheet])
        else:
            group.append(sheet)
    return [
        group[0].model_copy(update={"outline": as_outline(merged([sheet.outline for sheet in group], SHEET_GAP))})
        for planes in groups.values()
        for group in planes
    ]


def _in_line(first: Slab, sheet: Slab) -> bool:
    x, y = sheet.outline.bounds[:2]
    if abs(first.top_at(x, y) - sheet.top_at(x, y)) > 0.25 or math.dist(first.slope, sheet.slope) > 1e-3:
        return False
    a, b = first.rib_direction, sheet.rib_direction
    return abs(a[0] * b[1] - a[1] * b[0]) < 0.02 if a and b else a == b and first.type_names == sheet.type_names


def _lies_on(slab: Slab, deck: Slab) -> bool:
    x, y = deck.outline.bounds[:2]
    top, deck_top = slab.top_at(x, y), deck.top_at(x, y)
    parallel = math.dist(slab.slope, deck.slope) < 2e-3
    touching = top - slab.thickness - CONTACT <= deck_top < top - 0.5
    return parallel and touching and (slab.outline & deck.outline).area > SMALLEST_PIECE**2


def _composite_pieces(slab: Slab, decks: list[Slab]) -> list[Slab]:
    """The slab whole, or a piece for each deck where its decks differ or are under only part of it."""
    pieces = [_on_deck(slab, deck, as_outline(slab.outline & deck.outline)) for deck in decks]
    if len(pieces) == 1 and pieces[0].outline.area > WHOLE * slab.outline.area:
        return [_on_deck(slab, decks[0], slab.outline)]
    rest = _remainder(slab, [deck.outline for deck in decks])
    # Where sheets were not modelled the slab may be on deck still, so it is not said to be solid.
    if decks and slab.stated.get("kind") == "solid":
        stated = {key: value for key, value in slab.stated.items() if key != "kind"}
        rest = [piece.model_copy(update={"stated": stated}) for piece in rest]
    return [*pieces, *rest]


def _on_deck(slab: Slab, deck: Slab, outline: shapely.Polygon | shapely.MultiPolygon) -> Slab:
    x, y = deck.outline.bounds[:2]
    thickness = max(slab.thickness, slab.top_at(x, y) - deck.top_at(x, y) + deck.thickness)
    depth = {"kind": "composite", "total_depth": rounded(thickness / math.hypot(1.0, *slab.slope))}
    changes = {"outline": outline, "thickness": rounded(thickness), "stated": slab.stated | deck.stated | depth}
    return slab.model_copy(update=changes | {"material": "concrete", "rib_direction": deck.rib_direction})


def _remainder(slab: Slab, taken: list) -> list[Slab]:
    if not taken:
        return [slab]
    parts = shapely.get_parts(slab.outline - shapely.union_all(taken))
    wide = [part for part in parts if not part.buffer(-SMALLEST_PIECE / 2).is_empty]
    return [slab.model_copy(update={"outline": as_outline(shapely.union_all(wide))})] if wide else []
