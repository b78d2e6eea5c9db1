"""The changes worth trying on web openings that do not pass: moving them, and welding bars above and below."""

from typing import Any

import numpy as np

from ..members import Beam
from ..openings import OpeningBars, PlacedOpening, WebOpening
from ..results import MemberResult
from ..sections import STEEL_DENSITY
from ..steel.web_openings import bar_extension
from ..units import both
from .remedies import NONE, Remedies, Remedy
from .stretches import STEP

_THICKNESSES = (0.25, 0.375, 0.5, 0.625, 0.75, 1.0)
_WIDTHS = (1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0, 6.0)
# The nearest places come first, and a further one helps only where another check minds the place.
_MOST_MOVES = 8


def troubled_openings(member: MemberResult) -> dict[int, PlacedOpening]:
    """By their numbers, those that do not pass where they are."""
    openings = member.web.openings if member.web else ()
    return {number: each for number, each in enumerate(openings) if each.passes is not None and not each.passes_here}


def _changed(beam: Beam, changes: dict[int, dict[str, Any]]) -> Beam:
    openings = (each.model_copy(update=changes.get(number)) for number, each in enumerate(beam.web_openings))
    return beam.model_copy(update={"web_openings": tuple(openings)})


def _one_or_all(values: list[float]) -> float | list[float]:
    return values[0] if len(values) == 1 else values


def move_remedies(beam: Beam, member: MemberResult) -> Remedies:
    """One opening to a place where it passes, the nearest first; then all of them together."""
    places = {number: _nearest_places(each) for number, each in troubled_openings(member).items()}
    singly = [{number: x} for number, own in places.items() for x in own]
    singly.sort(key=lambda move: sum(abs(x - beam.web_openings[number].x) for number, x in move.items()))
    together = [dict(zip(places, own, strict=True)) for own in zip(*places.values(), strict=False)]

    def remedy(moves: dict[int, float]) -> Remedy:
        old = [beam.web_openings[number].x for number in moves]
        parts = (f"at {both(a, 'span')} to {both(b, 'span')}" for a, b in zip(old, moves.values(), strict=True))
        changes = {"opening_at": _one_or_all(old), "station": _one_or_all(list(moves.values()))}
        moved = _changed(beam, {number: {"x": x} for number, x in moves.items()})
        return Remedy("Move the opening " + ", and that ".join(parts), changes, moved)

    return Remedies(singly + together * (len(places) > 1), remedy)


def _nearest_places(opening: PlacedOpening) -> list[float]:
    stations = {x for start, end in opening.passes or () for x in (*np.arange(start, end, STEP).tolist(), end)}
    return sorted(stations, key=lambda x: (abs(x - opening.x), x))[:_MOST_MOVES]


def bar_remedies(beam: Beam, member: MemberResult) -> Remedies:
    """Flats of the beam's grade within the flange's width, the lightest first, and on one side before two."""
    troubled, section = troubled_openings(member), beam.section
    if not troubled or section is None:
        return NONE
    sizes = [
        OpeningBars(width=width, thickness=thickness, sides=sides)
        for width in _WIDTHS
        for thickness in _THICKNESSES
        for sides in (1, 2)
        if 2 * thickness <= width <= max(_WIDTHS[0], (section.bf - section.tw) / 2)
    ]
    sizes.sort(key=lambda bars: (bars.area, bars.sides, bars.thickness))

    def extension(opening: WebOpening, bars: OpeningBars) -> float:
        return float(np.ceil(bar_extension(section.tw, opening.ao, bars.area)))

    def weight(opening: WebOpening, bars: OpeningBars | None) -> float:
        return 2 * bars.area * (opening.width + 2 * extension(opening, bars)) * STEEL_DENSITY if bars else 0.0

    def remedy(bars: OpeningBars) -> Remedy:
        openings = [beam.web_openings[number] for number in troubled]
        flat = f"{both(bars.thickness, 'length')} by {both(bars.width, 'length')}"
        places = " and ".join(both(each.x, "span") for each in openings)
        past = both(max(extension(each, bars) for each in openings), "length")
        sides = "one side" if bars.sides == 1 else "both sides"
        changes = {"opening_at": _one_or_all([each.x for each in openings])}
        changes |= {"bar_width": bars.width, "bar_thickness": bars.thickness, "bar_sides": bars.sides}
        return Remedy(
            f"Weld {flat} bars above and below the opening at {places}, on {sides} of the web, {past} past each end",
            changes,
            _changed(beam, {number: {"bars": bars} for number in troubled}),
            round(sum(weight(each, bars) - weight(each, each.bars) for each in openings), 6),
        )

    return Remedies(sizes, remedy)
