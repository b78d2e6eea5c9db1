"""One sheet of a framing plan, as SVG whose unit is the point."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import compress, pairwise
from typing import NamedTuple

import shapely

from ....calc.base import Grid, Point2
from ....calc.results import RANK, Level, MemberResult, Status
from ....calc.units import UnitSystem
from ..sketches.stated import stated
from ..sketches.svg import BLUE, INK, MUTED, TINT, box, path, picture, through
from ..wording import STATUS_LABELS, ratio_text
from .callouts import callout, size_of
from .decks import DeckTypes
from .key_plan import plan_points
from .lettering import FACE, Lettered, Lettering, rectangle, text_width
from .parts import cut_short

WIDTH, HEIGHT = 1110.0, 664.0
MARGIN, GRID_MARGIN = 16.0, 42.0  # the second has room for the grids' bubbles
_BEYOND = 22.0  # how much of the plan is drawn past a sheet's own part of it
_RED, _AMBER, _FAINT = "#b3261e", "#9a5b00", "#9aa3ad"
_COLOURS: dict[Status, str] = {"fail": _RED, "incomplete": _AMBER, "out_of_scope": _AMBER}
_SIZES = (7.0, 6.0, 5.0)
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.17, 0.83)
_ARROW, _BETWEEN_ARROWS = 26.0, 170.0


class PlanWindow(NamedTuple):
    """The part of a level that a sheet shows."""

    left: float
    bottom: float
    right: float
    top: float
    scale: float  # points to an inch of the building

    def place(self, points: Iterable[Sequence[float]]) -> list[Point2]:
        x, y = (self.left + self.right) / 2, (self.bottom + self.top) / 2
        return [(WIDTH / 2 + (p[0] - x) * self.scale, HEIGHT / 2 - (p[1] - y) * self.scale) for p in points]

    def frame(self, beyond: float) -> shapely.Polygon:
        (left, top), (right, bottom) = self.place([(self.left, self.top), (self.right, self.bottom)])
        return shapely.box(left - beyond, top - beyond, right + beyond, bottom + beyond)


class _DrawnBeam(NamedTuple):
    member: MemberResult
    start: Point2
    end: Point2

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def angle(self) -> float:
        """Words along it are read from the bottom of the sheet or from its right."""
        turn = math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0])
        return (turn + math.pi / 2 + 0.02) % math.pi - math.pi / 2 - 0.02

    def beside(self, share: float, above: float) -> Point2:
        x, y = (a + share * (b - a) for a, b in zip(self.start, self.end, strict=True))
        return x + above * math.sin(self.angle), y - above * math.cos(self.angle)


class PlanSheet:
    def __init__(
        self,
        window: PlanWindow,
        members: Sequence[MemberResult],
        calculated: Collection[str],
        decks: DeckTypes,
        units: UnitSystem,
    ) -> None:
        self._window, self._calculated, self._decks = window, calculated, decks
        self._units: UnitSystem = units
        self._frame = window.frame(_BEYOND)
        self._beams: list[_DrawnBeam] = []
        self._areas = [member for member in members if member.outline or member.kind == "column"]
        for member in members:
            points = window.place(plan_points(member))
            if len(points) == 2 and member.kind != "column" and math.dist(*points) > 0.5:
                seen = shapely.get_coordinates(shapely.LineString(points).intersection(self._frame)).tolist()
                self._beams += [_DrawnBeam(member, tuple(seen[0]), tuple(seen[-1]))] if len(seen) > 1 else []
        self._lettering = Lettering([shapely.LineString([beam.start, beam.end]) for beam in self._beams])
        self.crowded = 0  # the members that lack some of their words

    def svg(self, level: Level, grids: Sequence[Grid], windows: Sequence[PlanWindow]) -> str:
        parts = [*self._floor(level), *self._grids(grids), *self._lines()]
        columns = path("".join(map(self._ring, level.columns)), "none", INK)
        self._letter_beams()
        parts += [*self._panels(), *self._deck_arrows(), *self._key(windows)]
        # Lines are broken for the words that cross them.
        parts += (path(through(each.outline.exterior.coords), "none", "#fff") for each in self._lettering.placed)
        parts.append(columns)
        parts += (each.svg() for each in self._lettering.placed)
        return picture(WIDTH, HEIGHT, "Framing plan", parts).replace("sans-serif", FACE, 1)

    def _ring(self, ring: Sequence[Point2]) -> str:
        if len(ring) < 3:
            return ""
        seen = shapely.clip_by_rect(shapely.make_valid(shapely.Polygon(self._window.place(ring))), *self._frame.bounds)
        return "".join(through(each.coords) + "Z" for each in shapely.get_rings(shapely.get_parts(seen)))

    def _floor(self, level: Level) -> Iterator[str]:
        yield from (path(self._ring(ring), _FAINT, width=0.5) for ring in level.slabs)
        yield from (path(self._ring(m.outline), "none", "#fbeceb") for m in self._areas if m.status == "fail")
        for ring in (*level.openings, *(panel.outline for panel in level.laid if panel.state == "open")):
            yield path(self._ring(ring), _FAINT, "#fff", 0.5)
            shape = shapely.MultiPoint(self._window.place(ring))
            corners = shapely.get_coordinates(shapely.oriented_envelope(shape)).tolist()
            if len(corners) == 5 and self._frame.contains(shape):
                yield path(through(corners[0:3:2]) + through(corners[1:4:2]), _FAINT, width=0.3)
        yield from (path(self._ring(ring), _FAINT, "#d5d9de", 0.3) for ring in level.walls)

    def _grids(self, grids: Sequence[Grid]) -> Iterator[str]:
        reach = self._window.frame(_BEYOND + 2)
        for grid in (grid for grid in grids if len(grid.points) > 1):
            line = shapely.LineString(self._window.place(grid.points))
            seen = shapely.get_coordinates(line.intersection(reach)).tolist()
            if len(seen) < 2 or not line.intersects(self._window.frame(4)):
                continue
            yield path(through(seen), _FAINT, width=0.35, dashes="12 2.5 2 2.5")
            upright = abs(seen[0][0] - seen[-1][0]) < abs(seen[0][1] - seen[-1][1])
            ends = sorted((seen[0], seen[-1]), key=lambda point: point[upright])
            name = cut_short(grid.name, 8)
            for (x, y), (far_x, far_y) in (ends, ends[::-1]):
                out = 8 / max(math.dist(*ends), 1.0)
                x, y = x + (x - far_x) * out, y + (y - far_y) * out
                if self._lettering.claim(rectangle((x, y), 0, 15, 15)):
                    yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="8" fill="#fff" stroke="{INK}" stroke-width="0.5"/>'
                    yield Lettered(name, (x, y), 0, min(8, 14 / max(text_width(name, 1), 1)), INK).svg()
                    break

    def _lines(self) -> Iterator[str]:
        for beam in self._beams:
            status, gap = beam.member.status, min(0.2, 2 / beam.length)
            route = through([beam.beside(gap, 0), beam.beside(1 - gap, 0)])
            width = 2.2 if status == "fail" else 0.5 if beam.member.apart else 1.1
            yield path(route, _COLOURS.get(status, INK), width=width, dashes="5 2" * (_COLOURS.get(status) == _AMBER))

    def _letter_beams(self) -> None:
        """Those that matter most have the first choice of room. A beam's callout is above it, and its mark below."""
        own = self._window.frame(3)
        beams = [beam for beam in self._beams if own.intersects(shapely.Point(beam.beside(0.5, 0)))]
        beams.sort(key=lambda beam: (RANK[beam.member.status], beam.member.id not in self._calculated))
        # A member that is modelled twice is lettered once, with both marks.
        copies: dict[Hashable, list[_DrawnBeam]] = defaultdict(list)
        for beam in beams:
            ends = frozenset((round(x), round(y)) for x, y in (beam.start, beam.end))
            copies[ends, callout(beam.member, self._units)].append(beam)
        for same in sorted(copies.values(), key=self._precedence):
            beam, member = same[0], same[0].member
            colour, names = _COLOURS.get(member.status), ",".join(cut_short(each.member.id, 24) for each in same)
            text, size = cut_short(callout(member, self._units), 44), cut_short(size_of(member, self._units), 24)
            marked = self._along(beam, names, -1, colour or BLUE, member.id in self._calculated)
            called = not text or self._along(beam, text, 1, colour or INK)
            if not called and text != size:
                self._along(beam, size, 1, colour or INK)
            self.crowded += len(same) * (not (marked and called))

    def _precedence(self, same: Sequence[_DrawnBeam]) -> tuple[bool, bool, float]:
        return same[0].member.id not in self._calculated, bool(same[0].member.apart), -same[0].length

    def _along(self, beam: _DrawnBeam, text: str, side: int, colour: str, bold: bool = False) -> bool:
        def choices(sizes: Sequence[float], shares: Sequence[float], sides: Sequence[int]) -> Iterator[Lettered]:
            for each in sides:
                for size in sizes:
                    for share in shares:
                        if text_width(text, size) <= 2 * min(share, 1 - share) * beam.length + 4:
                            centre = beam.beside(share, each * (size / 2 + 1.8))
                            yield Lettered(text, centre, beam.angle, size, colour, bold)

        place = self._lettering.place
        return bool(
            place(choices(_SIZES, _ALONG, [side]))
            or place(choices(_SIZES[1:], _ALONG[:3], [side]), over_lines=True)
            or place(choices(_SIZES[1:], _ALONG, [-side]))
            or place(choices(_SIZES[1:], _ALONG[:3], [-side]), over_lines=True)
        )

    def _panels(self) -> Iterator[str]:
        """Every slab panel, and the bays and columns that fail, lack a verdict or are calculated."""
        for member in self._areas:
            chosen, colour = member.id in self._calculated, _COLOURS.get(member.status)
            if member.kind != "panel" and not chosen and not colour:
                continue
            points = self._window.place(plan_points(member))
            middle = (shapely.Polygon(points) if len(points) > 2 else shapely.Point(points[0])).centroid
            if member.kind == "panel":
                yield path(self._ring(member.outline), colour or BLUE, width=0.5, dashes="2 2")
            if middle.is_empty or not self._frame.contains(middle):
                continue
            if member.kind == "column":
                yield f'<circle cx="{middle.x:.1f}" cy="{middle.y:.1f}" r="9" fill="none" stroke="{colour or BLUE}"/>'
            name = member.id.rpartition("/")[2] if member.kind == "bay" else member.id
            verdict = STATUS_LABELS[member.status] if colour == _AMBER else ratio_text(member.ratio)
            detail = size_of(member, self._units) if member.kind == "panel" else verdict
            lines = [(cut_short(name, 24), colour or BLUE, chosen), (detail, colour or INK, False)]
            shifts = (15, -24, 24, -33) if member.kind == "column" else (-4, -20, 12, -36, 28)
            for row, (text, ink, bold) in enumerate(lines):
                choices = [Lettered(text, (middle.x, middle.y + y + 8 * row), 0, 6, ink, bold) for y in shifts]
                beside = (middle.x + x + 8 * row for x in (-4, 14, -22))
                choices += [Lettered(text, (x, middle.y), -math.pi / 2, 6, ink, bold) for x in beside]
                if not (self._lettering.place(choices) or self._lettering.place(choices, over_lines=True)):
                    self.crowded += 1
                    break

    def _deck_arrows(self) -> Iterator[str]:
        """Across some of the beams that the deck is known to span on to."""
        drawn: list[tuple[Point2, float, str]] = []
        for beam in sorted(self._beams, key=lambda beam: (stated(beam.member, "spacing_left") == 0, beam.start)):
            tag, middle = self._decks.tag(beam.member), beam.beside(0.5, 0)
            if not tag or stated(beam.member, "deck_direction") != "perpendicular" or beam.length < 2 * _ARROW:
                continue
            if (
                0 in (stated(beam.member, "spacing_left"), stated(beam.member, "spacing_right"))
                and len(self._beams) > 4
            ):
                continue
            if any(
                tag == other and abs(math.sin(angle - beam.angle)) < 0.2 and math.dist(middle, at) < _BETWEEN_ARROWS
                for at, angle, other in drawn
            ):
                continue
            for share in (0.2, 0.8, 0.14, 0.86, 0.3, 0.7):
                x, y = beam.beside(share, 0)
                if self._lettering.claim(rectangle((x, y), beam.angle, 13, _ARROW + 2), over_lines=True):
                    turn = math.degrees(beam.angle + math.pi / 2) - 180 * (beam.angle > 0.02)
                    arrow = path(f"M{5 - _ARROW / 2} 3L{-_ARROW / 2} 0H{_ARROW / 2}l-5 -3", MUTED, width=0.7)
                    name = Lettered(tag, (-_ARROW / 4 - 1, -4), 0, 5, MUTED).svg()
                    yield f'<g transform="translate({x:.1f} {y:.1f}) rotate({turn:.1f})">{arrow}{name}</g>'
                    drawn.append((middle, beam.angle, tag))
                    break

    def _key(self, windows: Sequence[PlanWindow]) -> Iterator[str]:
        """The match lines, and where this sheet lies among those of its level."""
        if len(windows) < 2:
            return
        own = self._window
        corners = own.place(
            [(own.left, own.bottom), (own.right, own.bottom), (own.right, own.top), (own.left, own.top)]
        )
        shared = (
            any(each.bottom < own.bottom for each in windows),
            any(each.right > own.right for each in windows),
            any(each.top > own.top for each in windows),
            any(each.left < own.left for each in windows),
        )
        sides = compress(pairwise([*corners, corners[0]]), shared)
        yield path("".join(map(through, sides)), BLUE, width=0.8, dashes="14 3 3 3 3 3")
        left, top = min(each.left for each in windows), max(each.top for each in windows)
        scale = 36 / max(max(each.right for each in windows) - left, top - min(each.bottom for each in windows))
        for each in windows:
            xs = (WIDTH - 38 + (x - left) * scale for x in (each.left, each.right))
            ys = (HEIGHT - 38 + (top - y) * scale for y in (each.top, each.bottom))
            (x1, x2), (y1, y2) = xs, ys
            yield path(box(x1, y1, x2, y2), MUTED, BLUE if each == self._window else TINT, 0.4)
