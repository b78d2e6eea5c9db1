"""A column's critical sections for punching, in plan, and the stress round the one that governs."""

import cmath
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ....calc.base import Point2
from ....calc.results import Check, MemberResult, ShearPerimeter
from ....calc.units import UnitSystem
from ..wording import STATUS_LABELS, measure_text, ratio_text
from .svg import BLUE, CONCRETE, INK, MUTED, TINT, label, path, picture, through

_CELL, _HEIGHT, _DRAWN = 360.0, 250.0, 180.0
_MOST_SECTIONS, _MOST_LETTERS = 7, 10
_TONES = {"fail": "#c0392b", "pass": BLUE, "incomplete": "#a87400"}
_TINTS = {"fail": "#f8e0da", "pass": TINT}


class _StressedSide(NamedTuple):
    """A row of the check. Points are complex, in the column's own axes."""

    start: complex
    end: complex
    stresses: tuple[float, ...]  # at its ends


def punching_svg(member: MemberResult, units: UnitSystem = "us") -> str | None:
    """None for a member with no critical section."""
    perimeters = [each for each in member.perimeters if each.lines]
    check = next((each for each in member.checks if each.name == "punching_shear"), None) if perimeters else None
    if check is None:
        return None
    governing = next((each for each in perimeters if each.peak and each.ratio == check.ratio), None)
    sides = _sides(check) if governing else []
    cells, turn = [], 1 + 0j
    if governing and sides:
        turn, shift = _to_own_axes(governing, check, sides)
        plan = _SectionPlan(governing, turn)
        cells.append([*plan.drawn(), *plan.figures(check, sides, shift, units)])
        cells += filter(None, [list(_stresses(sides, check, units))])
        perimeters.remove(governing)
    cells += (list(_SectionPlan(each, turn).drawn()) for each in perimeters[:_MOST_SECTIONS])
    placed = (
        f'<g transform="translate({index % 2 * _CELL:.0f} {index // 2 * _HEIGHT:.0f})">{"".join(cell)}</g>'
        for index, cell in enumerate(cells)
    )
    return picture(2 * _CELL, (len(cells) + 1) // 2 * _HEIGHT, "Critical sections", placed)


def _sides(check: Check) -> list[_StressedSide]:
    """In order, anticlockwise round the column, from the widest gap in the section."""
    sides = []
    for row in check.rows:
        r = {key: value for key, value in row.items() if isinstance(value, float)}
        if "x1" in r:
            side = _StressedSide(
                complex(r["x1"], r["y1"]), complex(r["x2"], r["y2"]), (r["v1"], r["v2"]) if "v2" in r else ()
            )
            is_clockwise = (side.start.conjugate() * side.end).imag < 0
            sides.append(_StressedSide(side.end, side.start, side.stresses[::-1]) if is_clockwise else side)
    sides.sort(key=lambda side: cmath.phase(side.start + side.end))
    first = max(range(len(sides)), key=lambda at: round(abs(sides[at].start - sides[at - 1].end), 1), default=0)
    return sides[first:] + sides[:first]


def _to_own_axes(perimeter: ShearPerimeter, check: Check, sides: Sequence[_StressedSide]) -> tuple[complex, complex]:
    """The turn and then the shift that bring the section's middle and its peak to where the check has them."""
    ex, ey, x, y = (check.values.get(key) or 0.0 for key in ("ex", "ey", "x", "y"))
    middle = _middle(pair for line in perimeter.lines for pair in pairwise(_points(line)))
    own = _middle((side.start, side.end) for side in sides)
    angle = cmath.phase(complex(ex + x, ey + y) - own) - cmath.phase(complex(*perimeter.peak or (0, 0)) - middle)
    turn = cmath.rect(1.0, angle)
    return turn, own - middle * turn


def _middle(segments: Iterable[tuple[complex, complex]]) -> complex:
    weighted = [(abs(b - a), (a + b) / 2) for a, b in segments]
    return sum(length * point for length, point in weighted) / sum(length for length, _ in weighted)


def _points(line: Iterable[Point2]) -> list[complex]:
    return [complex(*point) for point in line]


class _SectionPlan:
    def __init__(self, perimeter: ShearPerimeter, turn: complex) -> None:
        self.perimeter, self.turn, self.tone = perimeter, turn, _TONES.get(perimeter.status, MUTED)
        points = [point * turn for line in (perimeter.support, *perimeter.lines) for point in _points(line)]
        low, high = (complex(end(p.real for p in points), end(p.imag for p in points)) for end in (min, max))
        self.centre, self.scale = (low + high) / 2, 0.62 * _DRAWN / max((high - low).real, (high - low).imag)

    def pixel(self, turned: complex) -> complex:
        return ((turned - self.centre) * self.scale).conjugate() + complex(_CELL / 2, 22 + _DRAWN / 2)

    def pixels(self, lines: Iterable[Iterable[Point2]]) -> list[list[complex]]:
        return [[self.pixel(point * self.turn) for point in _points(line)] for line in lines]

    def drawn(self) -> Iterator[str]:
        each = self.perimeter
        verdict = STATUS_LABELS[each.status].lower() + f" at {ratio_text(each.ratio)}" * (each.ratio is not None)
        yield _text(11j, f"{each.level[:24]}{', r' if each.level else 'R'}ound the {each.around}: {verdict}", self.tone)
        # An inner svg clips the edges that run on beyond the sketch.
        window = f"20 22 {_CELL - 40:.0f} {_DRAWN:.0f}"
        yield f'<svg x="20" y="22" width="{_CELL - 40:.0f}" height="{_DRAWN:.0f}" viewBox="{window}">'
        yield _path(self.pixels([each.support]), INK, 0.8, CONCRETE)
        yield _path(self.pixels(each.edges), INK, 1.8)
        yield _path(self.pixels(each.lines), self.tone, 2, dashes="6 3")
        yield "</svg>"
        for (peak,) in self.pixels([[each.peak]] if each.peak else []):
            yield f'<circle class="peak" cx="{peak.real:.1f}" cy="{peak.imag:.1f}" r="4" fill="{self.tone}"/>'
        key = "Dashed: critical section. Dot: greatest stress." + " Heavy: slab's edge." * bool(each.edges)
        yield _text(1j * (_HEIGHT - 14), key, MUTED, style=' font-size="10"')

    def figures(self, check: Check, sides: Sequence[_StressedSide], shift: complex, units: UnitSystem) -> Iterator[str]:
        middle = _middle((side.start, side.end) for side in sides)
        for point, letter in _letters(sides).items():
            outward = cmath.rect(13.0, -cmath.phase(point - middle))
            yield _text(self.pixel(point - shift) + outward + 4j, letter, anchor="middle")
        origin = complex(6, 14 + _DRAWN)
        yield _path([[origin - 22j, origin, origin + 22]], MUTED, 0.8)
        yield from (_text(origin + offset, axis, MUTED) for axis, offset in (("x", 26 + 3j), ("y", -3 - 27j)))
        lengths = (f"{key} = {measure_text(check.values.get(key), 'length', units)}" for key in ("d", "b1", "b2", "b0"))
        yield _text(1j * (_HEIGHT - 30), ", ".join(lengths), style=' font-size="10"')


def _letters(sides: Sequence[_StressedSide]) -> dict[complex, str]:
    """For the corners, which tie the plan to the stresses. A round section has too many to name them all."""
    straight = {
        _rounded(a.end)
        for a, b in zip(sides, [*sides[1:], sides[0]], strict=True)
        if abs(a.end - b.start) < 0.01 and abs(cmath.phase((b.end - b.start) * (a.end - a.start).conjugate())) < 0.01
    }
    every = dict.fromkeys(_rounded(end) for side in sides for end in (side.start, side.end))
    ends = [end for end in every if end not in straight]
    step = 1 if len(ends) <= _MOST_LETTERS else len(ends) // 4
    return dict(zip(ends[::step], "ABCDEFGHJK", strict=False))


def _rounded(point: complex) -> complex:
    return complex(round(point.real, 2), round(point.imag, 2))


def _stresses(sides: Sequence[_StressedSide], check: Check, units: UnitSystem) -> Iterator[str]:
    """The section unfolded. The stress is linear along each side."""
    stresses = [stress for side in sides for stress in side.stresses]
    if len(stresses) < 2 * len(sides) or not check.capacity:
        return
    stations = [0.0, *accumulate(abs(side.end - side.start) for side in sides)]
    limits = [check.capacity, *[-check.capacity] * (min(stresses) < -check.capacity)]
    low, high = min(0.0, *stresses), max(*limits, *stresses)

    def pixel(station: float, stress: float) -> complex:
        return complex(14 + (_CELL - 28) * station / stations[-1], 48 + (_DRAWN - 34) * (high - stress) / (high - low))

    tone, letters = _TONES.get(check.status, MUTED), _letters(sides)
    corners = list(zip((station for pair in pairwise(stations) for station in pair), stresses, strict=True))
    yield _text(14 + 11j, "Shear stress round the section, unfolded", MUTED)
    outline = [pixel(0, 0), *(pixel(*corner) for corner in corners), pixel(stations[-1], 0), pixel(0, 0)]
    yield _path([outline], tone, 1.4, _TINTS.get(check.status, CONCRETE))
    yield _path([[pixel(0, limit), pixel(stations[-1], limit)] for limit in limits], INK, 1, dashes="5 3")
    named: dict[float, list[str]] = {}
    for (station, stress), end in zip(corners, (end for side in sides for end in (side.start, side.end)), strict=True):
        if (letter := letters.get(_rounded(end))) and letter not in named.setdefault(station, []):
            named[station].append(letter)
            yield _path([[pixel(station, 0), pixel(station, stress)]], tone, 0.6)
    for station, own in named.items():
        yield _text(pixel(station, low) + 14j, "|".join(own), anchor="middle")
    station, stress = max(corners, key=lambda corner: abs(corner[1]))
    anchor = ("start", "middle", "end")[round(2 * station / stations[-1])]
    peak, top = pixel(station, max(stress, 0.0)), pixel(station, high)
    # The dashed limit would strike through the words of a close pass, so they go above it.
    foot = top if abs(peak - top) < 18 else peak
    yield _text(foot - 6j, f"vu = {measure_text(check.demand, 'stress', units)}", tone, anchor)
    yield _text(14 + 1j * (_HEIGHT - 14), f"Dashed: φvc = {measure_text(check.capacity, 'stress', units)}", MUTED)


def _path(lines: Iterable[Sequence[complex]], stroke: str, width: float, fill: str = "none", dashes: str = "") -> str:
    route = "".join(through((point.real, point.imag) for point in line) for line in lines)
    return path(route, stroke, fill, width, dashes)


def _text(at: complex, words: str, colour: str = INK, anchor: str = "start", style: str = "") -> str:
    return label(at.real, at.imag, words, anchor, colour, style)
