"""The elevation of a beam with web openings, and under it the stretches in which each would pass."""

from collections.abc import Iterator
from html import escape

from ....calc.openings import PlacedOpening, WebElevation
from ....calc.results import MemberResult
from ....calc.units import UnitSystem
from ..openings import size_text
from ..wording import measure_text

WIDTH, _MARGIN, _TOP, _BAND = 720.0, 30.0, 34.0, 46.0
_DEEPEST = 110.0
_INK, _STEEL, _GOOD, _BAD, _UNKNOWN = "#1f2933", "#d9dee4", "#1a7f4b", "#c0392b", "#7b8794"


def elevation_svg(member: MemberResult, units: UnitSystem = "us") -> str | None:
    """To one scale both ways. None for a member with no single web opening."""
    web = member.web
    if web is None:
        return None
    # A beam that could not be checked has no properties.
    reach = max(each.height + 2 * abs(each.offset) for each in web.openings)
    depth = member.properties.get("dg") or member.properties.get("d") or 1.5 * reach
    view = _Elevation(web, depth, units)
    parts = [*view.beam(member.properties.get("tf", 0.0))]
    for number, opening in enumerate(web.openings):
        parts += [*view.opening(opening, number), *view.band(opening, number)]
    height = view.bands + _BAND * len(web.openings)
    title = escape(f"Elevation of {member.id}, with its web openings")
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH:.0f} {height:.0f}" role="img" '
        f'font-family="sans-serif" font-size="11"><title>{title}</title>{"".join(parts)}</svg>'
    )


class _Elevation:
    def __init__(self, web: WebElevation, depth: float, units: UnitSystem) -> None:
        self.web, self.depth = web, depth
        self.units: UnitSystem = units
        self.scale = min((WIDTH - 2 * _MARGIN) / web.length, _DEEPEST / depth)
        self.bottom = _TOP + depth * self.scale
        self.bands = self.bottom + 34

    def x(self, station: float) -> float:
        return _MARGIN + station * self.scale

    def station(self, station: float) -> str:
        return measure_text(station, "span", self.units)

    def beam(self, flange: float) -> Iterator[str]:
        length, thickness = self.web.length * self.scale, max(1.0, flange * self.scale)
        yield _box(_MARGIN, _TOP, length, self.bottom - _TOP, _STEEL, _INK)
        yield from (_box(_MARGIN, y, length, thickness, _INK) for y in (_TOP, self.bottom - thickness))
        for x in map(self.x, self.web.supports):
            yield f'<path d="M{x:.1f} {self.bottom:.1f}l6 10h-12z" fill="none" stroke="{_INK}"/>'
        for x in map(self.x, self.web.framed_in):
            yield f'<path d="M{x:.1f} {_TOP - 16}v14m-3 -5l3 5l3 -5" fill="none" stroke="{_INK}"/>'
        for station in (0.0, self.web.length):
            yield _text(self.x(station), self.bottom + 23, self.station(station))

    def opening(self, opening: PlacedOpening, number: int) -> Iterator[str]:
        scale, colour = self.scale, _colour(opening)
        x, y = self.x(opening.x), _TOP + (self.depth / 2 - opening.offset) * scale
        width, height = opening.width * scale, opening.height * scale
        radius = height / 2 if opening.shape == "round" else (opening.corner_radius or 0.0) * scale
        # Only the box of an odd shape is known.
        style = f' class="hole" rx="{radius:.1f}" stroke-width="1.5"' + ' stroke-dasharray="3 2"' * (
            opening.shape == "other"
        )
        yield _box(x - width / 2, y - height / 2, width, height, "#fff", colour, style)
        if bars := opening.bars:
            length, thickness = width + 2 * (bars.extension or opening.ao / 4) * scale, max(1.5, bars.thickness * scale)
            for side in (-1, 1):
                middle = y + side * (height / 2 + bars.gap * scale + thickness / 2)
                yield _box(x - length / 2, middle - thickness / 2, length, thickness, _INK, style=' class="bar"')
        yield _text(x, _TOP - 20, str(number + 1), colour)

    def band(self, opening: PlacedOpening, number: int) -> Iterator[str]:
        top = self.bands + _BAND * number
        verdict = "where its centre would pass" if opening.passes else "it would pass nowhere"
        verdict = "where it would pass cannot be told" if opening.passes is None else verdict
        label = f"{number + 1}. {size_text(opening, self.units)} at {self.station(opening.x)}: {verdict}"
        yield _text(_MARGIN, top + 9, label, anchor="start")
        yield _box(_MARGIN, top + 16, self.web.length * self.scale, 8, "#eef1f4")
        free = 0.0
        for start, end in opening.passes or ():
            yield _box(self.x(start), top + 16, max(1.5, (end - start) * self.scale), 8, _GOOD, style=' class="passes"')
            for station in dict.fromkeys((start, end)):
                # A label that would run into the one before is left out.
                if self.x(station) >= free:
                    yield _text(self.x(station), top + 36, self.station(station), _UNKNOWN)
                    free = self.x(station) + 42
        yield _box(self.x(opening.x) - 1, top + 12, 2, 15, _INK)


def _colour(opening: PlacedOpening) -> str:
    return _UNKNOWN if opening.passes is None else _GOOD if opening.passes_here else _BAD


def _box(x: float, y: float, width: float, height: float, fill: str, stroke: str = "none", style: str = "") -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
    return f'<rect {place} fill="{fill}" stroke="{stroke}"{style}/>'


def _text(x: float, y: float, words: str, colour: str = _INK, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}">{escape(words)}</text>'
