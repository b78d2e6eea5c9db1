"""A steel beam's loads and reactions, and its diagrams, drawn to one scale along it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ....calc.results import Diagram, MemberResult, Reaction
from ....calc.units import DISPLAY, UnitSystem
from ..wording import measure_text, number_text
from .stated import figures
from .svg import BLUE, INK, MUTED, TINT, label, path, picture, through

WIDTH = 720.0
_MARGIN, _LETTER = 46.0, 6.2
_SAME_STATION = 0.01
# Loads are read from a diagram only if they give its moments back to this share of the largest.
_FIT = 0.01
_NOISE = 1e-6


class ImpliedLoads(NamedTuple):
    """Downward is positive."""

    lines: list[tuple[float, float, float]]  # from, to, and the load per length
    points: list[tuple[float, float]]


def loads_svg(member: MemberResult, units: UnitSystem = "us", width: float = WIDTH) -> str | None:
    """The loads of the case that governs, and the largest reactions of all cases. None where neither is known."""
    diagram = next(iter(member.diagrams), None)
    if not diagram and all(reaction.shear is None for reaction in member.reactions):
        return None
    view = _BeamView(member, units, width)
    loads = diagram and implied_loads(diagram, [reaction.x for reaction in member.reactions])
    if diagram and loads:
        title = f"Loads of case {diagram.case}, from its shears"
    else:
        title = f"The forces of case {diagram.case} do not show its loads" if diagram else "No case governs"
    level = 66.0 if loads and loads.points else 48.0 if loads else 28.0
    notes = [view.reaction_notes(reaction) for reaction in member.reactions]
    foot = level + 22 + 12 * max(map(len, notes), default=0)
    parts = [label(0, 11, title, "start", MUTED), *(view.loads(loads, level) if loads else ()), *view.beam(level)]
    parts += view.reactions(notes, level)
    if any(notes):
        parts.append(label(0, foot + 6, "Reactions: the largest of all cases", "start", MUTED))
    return picture(width, foot + 10, "Loads and reactions", parts)


def diagrams_svg(member: MemberResult, units: UnitSystem = "us", width: float = WIDTH) -> str | None:
    """Moments are on the tension side, and the other forces have positive up."""
    view, parts, top = _BeamView(member, units, width), [], 0.0
    for diagram in member.diagrams:
        for title, values, quantity, sense in (
            ("Shear", diagram.shear, "force", -1),
            ("Moment, sagging down", diagram.moment, "moment", 1),
            ("Axial force, compression up", diagram.compression, "force", -1),
        ):
            points = [(x, value) for x, value in zip(diagram.x, values, strict=False) if value is not None]
            if quantity == "moment" and implied_loads(diagram, ()):
                points = list(_curved(points, diagram))
            if any(abs(value) > _NOISE for _, value in points):
                parts.append(label(0, top + 11, f"{title} ({DISPLAY[quantity][units][0]})", "start", MUTED))
                top = view.curve(parts, points, quantity, sense, top + 14)
    return picture(width, top, "Force diagrams", parts) if parts else None


def implied_loads(diagram: Diagram, supports: Sequence[float]) -> ImpliedLoads | None:
    """None for an envelope, or for stations too far apart to show where the loads are."""
    rows = [(x, m, v) for x, m, v in zip(diagram.x, diagram.moment, diagram.shear, strict=False)]
    known = [(x, m, v) for x, m, v in rows if m is not None and v is not None]
    if len(known) < max(2, len(rows)):
        return None
    steps = list(pairwise(known))
    # The shear is the moment's slope, or its negative.
    sense = 1 if sum((b[1] - a[1]) * (a[2] + b[2]) for a, b in steps) >= 0 else -1
    allowed, shear = _FIT * max(abs(m) for _, m, _ in known), max(abs(v) for *_, v in known)
    length, loads = known[-1][0] - known[0][0], ImpliedLoads([], [])
    for (x1, m1, v1), (x2, m2, v2) in steps:
        drop = sense * (v1 - v2)
        if x2 - x1 <= _SAME_STATION:
            if abs(drop) > _FIT * shear and all(abs(x1 - x) > 1 for x in supports):
                loads.points.append((x1, drop))
            continue
        if abs(m2 - m1 - sense * (v1 + v2) / 2 * (x2 - x1)) > allowed + _NOISE:
            return None
        start, load = x1, drop / (x2 - x1)
        if loads.lines and abs((before := loads.lines[-1])[2] - load) <= 0.02 * abs(load) + 1e-4 * shear / (x2 - x1):
            start, load = before[0], (before[2] * (x1 - before[0]) + drop) / (x2 - before[0])
            loads.lines.pop()
        loads.lines.append((start, x2, load))
    # The free end of a cantilever carries what is left of the shear.
    for (x, _, v), side in ((known[0], -1), (known[-1], 1)):
        if supports and abs(v) > _FIT * shear and not min(supports) - 1 <= x <= max(supports) + 1:
            loads.points.append((x, side * sense * v))
    lines = [line for line in loads.lines if abs(line[2]) * length > 1e-3 * shear + _NOISE]
    return ImpliedLoads(lines, sorted(loads.points)) if lines or loads.points else None


def _curved(moments: Sequence[tuple[float, float]], diagram: Diagram) -> Iterator[tuple[float, float]]:
    """With points on the parabola that the load between two stations gives."""
    steps = list(zip(pairwise(moments), pairwise(shear or 0.0 for shear in diagram.shear), strict=False))
    sense = 1 if sum((b[1] - a[1]) * sum(shears) for (a, b), shears in steps) >= 0 else -1
    largest = max(abs(moment) for _, moment in moments)
    for ((x1, m1), (x2, m2)), (v1, v2) in steps:
        bulge = sense * (v1 - v2) * (x2 - x1) / 2
        for t in (0, 0.25, 0.5, 0.75) if abs(bulge) > 0.03 * largest else (0,):
            yield x1 + t * (x2 - x1), m1 + t * (m2 - m1) + bulge * t * (1 - t)
    yield moments[-1]


class _BeamView:
    def __init__(self, member: MemberResult, units: UnitSystem, width: float) -> None:
        self.member, self.width = member, width
        self.units: UnitSystem = units
        self.stations = [0.0, *accumulate(figures(member, "spans"))]
        reach = [*(x for diagram in member.diagrams for x in diagram.x), *(each.x for each in member.reactions)]
        self.length = max(*self.stations, *reach, 1.0)
        self.stations = self.stations if len(self.stations) > 1 else [0.0, self.length]

    def x(self, station: float) -> float:
        return _MARGIN + station / self.length * (self.width - 2 * _MARGIN)

    def text(self, value: float, quantity: str) -> str:
        return measure_text(value, quantity, self.units)

    def loads(self, loads: ImpliedLoads, level: float) -> Iterator[str]:
        heaviest = max((abs(load) for *_, load in loads.lines), default=0.0)
        for start, end, load in loads.lines:
            left, right, top = self.x(start), self.x(end), level - 6 - 10 * abs(load) / heaviest
            yield path(f"M{left:.1f} {level - 2}V{top:.1f}H{right:.1f}V{level - 2}", BLUE, TINT, 0.6)
            words = self.text(abs(load), "line_load") + " up" * (load < 0)
            # It stands in the widest gap between the point loads.
            stops = [left, *(self.x(x) for x, _ in loads.points if start < x < end), right]
            low, high = max(pairwise(stops), key=lambda gap: round(gap[1] - gap[0]))
            if right - left > _LETTER * len(words) * 0.85:
                yield label((low + high) / 2, level - 20, words, colour=BLUE)
        free = 0.0
        for station, load in loads.points:
            x, words = self.x(station), self.text(abs(load), "force")
            head = f"M{x - 3:.1f} {level - 9}l3 7l3 -7" if load > 0 else f"M{x - 3:.1f} {level - 29}l3 -7l3 7"
            yield path(f"M{x:.1f} {level - 36}V{level - 2}{head}", BLUE, width=1.2)
            if x - _LETTER * len(words) / 2 >= free:
                yield label(x, level - 39, words, colour=BLUE)
                free = x + _LETTER * len(words) / 2

    def beam(self, level: float) -> Iterator[str]:
        yield path(f"M{self.x(0)} {level}H{self.x(self.length):.1f}", width=3)
        supports = [self.x(reaction.x) for reaction in self.member.reactions]
        for x in supports:
            # A beam with one support is a cantilever, fixed there.
            yield (
                path(f"M{x:.1f} {level + 2}l6 10h-12z") if supports[1:] else path(f"M{x:.1f} {level - 12}v24", width=3)
            )
        for start, end in pairwise(self.stations):
            if self.x(end) - self.x(start) > 44:
                yield label(self.x((start + end) / 2), level + 14, self.text(end - start, "span"))

    def reaction_notes(self, reaction: Reaction) -> list[str]:
        more = " or more" * bool(reaction.doubt)
        notes = [] if reaction.shear is None else [f"{self.text(reaction.shear, 'force')}{more}"]
        others = {"uplift": reaction.uplift, "comp.": reaction.compression, "tension": reaction.tension}
        return notes + [f"{name} {self.text(value, 'force')}" for name, value in others.items() if value]

    def reactions(self, notes: Sequence[Sequence[str]], level: float) -> Iterator[str]:
        for reaction, lines in zip(self.member.reactions, notes, strict=True):
            half = _LETTER * max(map(len, lines), default=0) / 2
            x = min(max(self.x(reaction.x), half), self.width - half)
            for row, words in enumerate(lines):
                yield label(x, level + 25 + 12 * row, words, style=' font-weight="bold"' * (row == 0))

    def curve(
        self, parts: list[str], points: Sequence[tuple[float, float]], quantity: str, sense: int, top: float
    ) -> float:
        """Adds one diagram below `top`, and gives its foot."""
        high, low = (max(points, key=lambda point: side * sense * point[1]) for side in (-1, 1))
        above, below = max(0.0, -sense * high[1]), max(0.0, sense * low[1])
        depth = 36 if quantity == "moment" or (above and below) else 16
        is_above, is_below = above > 0.005 * below, below > 0.005 * above
        scale = depth / (above + below)
        axis = top + (14 if is_above else 4) + above * scale
        ring = [(points[0][0], 0.0), *points, (points[-1][0], 0.0)]
        parts.append(path(through((self.x(x), axis + sense * value * scale) for x, value in ring), BLUE, TINT))
        ticks = "".join(f"M{self.x(x):.1f} {axis - 3:.1f}v6" for x in self.stations)
        parts.append(path(f"M{self.x(0)} {axis:.1f}H{self.x(self.length):.1f}{ticks}", INK, width=0.8))
        for (x, value), shift, shown in ((high, -4, is_above), (low, 12, is_below)):
            if shown:
                words = number_text(value / DISPLAY[quantity][self.units][1]).replace("-", "\N{MINUS SIGN}")
                parts.append(label(self.x(x), axis + sense * value * scale + shift, words))
        return axis + below * scale + (14 if is_below else 5)
