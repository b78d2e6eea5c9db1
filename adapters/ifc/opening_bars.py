"""The bars that are welded to a web above and below an opening."""

from collections.abc import Sequence

from ...calc.arrays import Floats
from ...calc.model import Hole
from ...calc.openings import OpeningBars
from .geometry.cross_sections import rounded

_THICKEST = 2.0
# From the opening's edge to the bar, which leaves room for a weld.
_FURTHEST = 1.5
_TOUCHING = 0.1


def bars_at(hole: Hole, middle: float, tw: float, boxes: Sequence[Floats]) -> OpeningBars | None:
    """The least that both edges have. Each box is a solid plate's two corners, in the beam's axes.

    `middle` is the height of the hole's centre.
    """
    left, right = hole.x - hole.width / 2, hole.x + hole.width / 2
    found: dict[int, dict[int, tuple[float, float, float, float]]] = {1: {}, -1: {}}
    for (x0, y0, z0), (x1, y1, z1) in (box.tolist() for box in boxes):
        edge, side = (1 if z0 + z1 > 2 * middle else -1), (1 if y0 + y1 > 0 else -1)
        gap = min(abs(z0 - middle), abs(z1 - middle)) - hole.height / 2
        on_web = abs(min(side * y0, side * y1) - tw / 2) <= _TOUCHING
        extension = min(left - x0, x1 - right)
        if on_web and -_TOUCHING <= gap <= _FURTHEST and z1 - z0 <= _THICKEST and extension > -_TOUCHING:
            found[edge][side] = y1 - y0, z1 - z0, max(0.0, extension), max(0.0, gap)
    sides = min(len(bars) for bars in found.values())
    if not sides:
        return None
    widths, thicknesses, extensions, gaps = zip(*(bar for bars in found.values() for bar in bars.values()), strict=True)
    sizes = {"width": min(widths), "thickness": min(thicknesses), "extension": min(extensions), "gap": max(gaps)}
    return OpeningBars.model_validate({name: rounded(size) for name, size in sizes.items()} | {"sides": sides})
