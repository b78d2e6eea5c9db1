"""Lays the floors that the slabs table asks for, as slabs that rest on the framing."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from ..arrays import Floats, rows_of
from ..beams.deck_choice import NO_DECK
from ..columns import SlabRow
from ..framing.bars import STEEPEST, Bars
from ..framing.laid_floors import LaidFloors, LaidPanel, PanelState
from ..framing.runs import Network
from ..framing.slab_bearing import CLEAR, JOINT, TOUCHING, Floors, Plate
from ..geometry import grown, joined, shape_pairs
from ..levels import Levels, slab_top
from ..model import Laid, Slab, Wall
from ..units import FOOT
from .decking import DeckedFace, decked_faces
from .faces import is_narrow
from .naming import panel_id
from .orders import Orders, deck_of
from .surfaces import Steelwork, survey

# What a modelled slab leaves of a panel is its edge trim, up to this width.
TRIM = FOOT
# Crossing lines leave scraps up to this size at joints, which are loaded but not listed.
SLIVER = FOOT**2
# A panel with less room than this under another floor may be no floor, as at a truss's bottom chords.
HEADROOM = 6.5 * FOOT


class FloorLayer:
    def __init__(self, orders: Orders, levels: Levels) -> None:
        self.orders, self._levels = orders, levels

    def __call__(self, network: Network, reach: Floats, floors: Floors, walls: Sequence[Wall]) -> LaidFloors:
        laid = LaidFloors()
        if not len(network.bars):
            return laid
        steel = survey(network, reach, self._levels)
        decked = {level: _is_deck(deck_of(self.orders.of_level(level))) for level in set(steel.level)}
        for surface in sorted(steel.surfaces, key=lambda own: -steel.tops[own].mean()):
            if not (self.orders.for_panels or any(decked[steel.level[bar]] for bar in surface.tolist())):
                continue
            under = _walls_under(walls, steel.tops[surface])
            faces = _without_slabs(decked_faces(network, steel, surface, under), floors.slabs)
            cramped = _cramped(faces, laid.panels, floors.slabs)
            panels = [(face, panel) for n, face in enumerate(faces) if (panel := self._panel(face, n in cramped))]
            laid.panels += [panel for face, panel in panels if face.shape.area > SLIVER]
            for state, plates in (("laid", laid.plates), ("void", laid.voids)):
                if chosen := [(face, panel) for face, panel in panels if panel.state == state]:
                    plates.append(_plate(chosen, steel, under))
            level = surface[(np.abs(network.bars.slope[surface]) < 0.05) & ~floors.floored[surface]]
            laid.known += [bar for bar in level.tolist() if decked[steel.level[bar]]]
            laid.known += [bar for face, _ in panels for bar in face.bars.tolist()]
        laid.known += _steep_and_covered(network.bars, steel, laid.panels)
        followed = [self.orders.of_level(level) for level in dict.fromkeys(steel.level) if decked[level]]
        laid.rows = {row.where: row for rows in (*followed, *(panel.rows for panel in laid.panels)) for row in rows}
        return laid

    def _panel(self, face: DeckedFace, cramped: bool) -> LaidPanel | None:
        height = face.height
        level = self._levels.at(height) or ""
        general, own = self.orders.of_level(level), self.orders.of_panel(level, face.shape)
        deck = deck_of([*general, *own])
        if deck is None or not (own or _is_deck(deck)):
            return None
        state: PanelState = "open"
        if _is_deck(deck):
            answered = any(row.values.keys() & {"deck", "dead", "superimposed_dead", "live"} for row in own)
            state = "laid" if answered or (face.spanned and not cramped) else "void"
        rows, bars = (*general, *own), tuple(face.bars.tolist())
        return LaidPanel(panel_id(level, face.shape), level, face.shape, height, state, deck, rows, bars)


def _is_deck(name: str | None) -> bool:
    return name is not None and name.casefold() != NO_DECK


def _cramped(faces: Sequence[DeckedFace], above: Sequence[LaidPanel], slabs: Sequence[Slab]) -> set[int]:
    """The faces that mostly have no headroom under a slab, or under a floor that is laid on a higher surface."""
    heights = [face.height for face in faces]
    ceiling = max(heights, default=0.0) + HEADROOM
    floors = [(each.outline, each.height) for each in above if each.state == "laid" and each.height < ceiling]
    floors += [(slab.outline, slab_top(slab)) for slab in slabs]
    covered: dict[int, float] = defaultdict(float)
    for face, floor in rows_of(
        *shape_pairs([face.shape for face in faces], [outline for outline, _ in floors], "boxes")
    ):
        if 0 < floors[floor][1] - heights[face] < HEADROOM:
            covered[face] += faces[face].shape.intersection(floors[floor][0]).area
    return {face for face, area in covered.items() if area >= faces[face].shape.area / 2}


def _steep_and_covered(bars: Bars, steel: Steelwork, panels: Sequence[LaidPanel]) -> list[int]:
    """Stringers and braces under a laid floor. They hold no roof, and the floor over a stair stands in for its load."""
    steep, floors = np.flatnonzero(np.abs(bars.slope) > STEEPEST), [each for each in panels if each.state != "open"]
    middles = np.asarray(shapely.points(steel.segments[steep].mean(axis=1)))
    own, floor = shape_pairs(middles, [each.outline for each in floors], reach=TRIM)
    above = np.array([each.height for each in floors])[floor] - steel.tops[steep[own]].max(axis=1)
    return np.unique(steep[own[np.abs(above) < CLEAR]]).tolist()


def _walls_under(walls: Sequence[Wall], tops: Floats) -> list[Wall]:
    low, high = tops.min(), tops.max()
    reaching = (wall for wall in walls if wall.bottom < high - CLEAR and wall.top > low - CLEAR)
    return [wall for wall in reaching if wall.bearing or (wall.bearing is None and wall.material == "concrete")]


def _without_slabs(faces: list[DeckedFace], slabs: Sequence[Slab]) -> list[DeckedFace]:
    """A modelled slab keeps the laid floor off all that lies within its outer edge, openings and all."""
    if not (slabs and faces):
        return faces
    whole = [slab.outline | slab.uncut if slab.uncut else slab.outline for slab in slabs]
    near: dict[int, list[int]] = defaultdict(list)
    pairs = shape_pairs([face.shape for face in faces], whole, "boxes")
    planes = np.array([face.plane for face in faces]).reshape(-1, 3)[pairs[0]]
    middles = shapely.get_coordinates(shapely.centroid([face.shape for face in faces]))[pairs[0]]
    for face, slab, plane, (x, y) in rows_of(*pairs, planes, middles):
        if -CLEAR < slabs[slab].top_at(x, y) - (plane[0] + plane[1] * x + plane[2] * y) < CLEAR + FOOT:
            near[face].append(slab)
    outlines = [whole[slab] for slab in sorted({slab for own in near.values() for slab in own})]
    if not outlines:
        return faces
    taken = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(joined(outlines, TRIM)))))
    left = []
    for face in faces:
        parts = shapely.get_parts(face.shape.difference(taken))
        if shapely.area(parts).sum() > face.shape.area - 1.0:
            left.append(face)
            continue
        for part in parts[~is_narrow(parts, TRIM)]:
            left.append(face._replace(shape=grown(grown(part, -TRIM / 2), TRIM / 2).intersection(part) or part))
    return left


def _plate(panels: Sequence[tuple[DeckedFace, LaidPanel]], steel: Steelwork, walls: Sequence[Wall]) -> Plate:
    """Panels with the same rows and slope make one slab. A void is a slab of its own, so that it can be named."""
    alike: dict[tuple[object, ...], list[tuple[DeckedFace, LaidPanel]]] = defaultdict(list)
    touching: dict[int, bool] = {}
    for face, panel in panels:
        rows = tuple(row.where for row in panel.rows)
        alike[rows, panel.level, *face.plane[1:].round(2), panel.state == "void" and panel.id].append((face, panel))
        for bar, touches in rows_of(face.bars[face.holds | face.touching], face.touching[face.holds | face.touching]):
            touching[bar] = touches or touching.get(bar, False)
    slabs = [_slab(own) for own in alike.values()]
    bearing = sorted(touching)
    outline = joined([slab.outline for slab in slabs], JOINT / 10, straighten=0.001)
    flags = np.array([touching[bar] for bar in bearing], bool)
    top = np.median(steel.tops[bearing]) - TOUCHING
    holding = [wall for wall in walls if wall.bearing and wall.material != "other" and wall.top >= top]
    return Plate(slabs, outline, np.array(bearing, np.intp), flags, holding)


def _slab(panels: Sequence[tuple[DeckedFace, LaidPanel]]) -> Slab:
    face, first = panels[0]
    outline = joined([panel.outline for _, panel in panels], JOINT / 10, straighten=0.02)
    top, *slope = face.plane.tolist()
    name = first.id if first.state == "void" else f"laid on {first.level}"
    rows: tuple[SlabRow, ...] = first.rows
    laid = Laid(deck=first.deck, rows=rows, void=first.state == "void")
    return Slab.model_validate(
        {"name": name, "outline": outline, "top": top, "thickness": 0, "slope": slope, "laid": laid}
    )
