"""Framing plans in the manner of drawings, at a usual scale, and on several sheets where one would be illegible."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ....calc.results import Level, MemberResult
from ....calc.run_results import Results
from ....calc.units import UnitSystem
from ..digest import level_name
from ..wording import plural
from .decks import DeckTypes
from .key_plan import plan_points
from .parts import Part, cut_short, words
from .plan_sheet import GRID_MARGIN, HEIGHT, MARGIN, WIDTH, PlanSheet, PlanWindow
from .selection import PackageScope

_POINTS = 72.0
_INCHES_TO_A_FOOT = {24: "1/2", 48: "1/4", 64: "3/16", 96: "1/8", 128: "3/32", 192: "1/16", 256: "3/64", 384: "1/32"}
_SCALES: dict[UnitSystem, Sequence[int]] = {
    "us": tuple(_INCHES_TO_A_FOOT),
    "si": (25, 50, 75, 100, 125, 150, 200, 250, 300, 400),
}
# A scale will do if this share of the beams are as long on paper as a callout, in points, or if it is this large.
_LEGIBLE_SHARE, _CALLOUT, _LARGE_ENOUGH = 0.7, 62.0, 100
_OVERLAP = 40.0


def plan_sheets(results: Results, scope: PackageScope, decks: DeckTypes, units: UnitSystem) -> list[Part]:
    on_level = defaultdict(list)
    for member in results.members:
        if plan_points(member) and member.kind != "strip":
            on_level[level_name(member)].append(member)
    behind = {level.name: level for level in results.levels}
    calculated = {member.id for member in scope.calculated}
    sheets = []
    for name in (name for name in scope.levels if on_level[name]):
        members, level = on_level[name], behind.get(name, Level(name=name))
        ratio, windows = _windows(members, GRID_MARGIN if results.grids else MARGIN, units)
        for number, window in enumerate(windows, 1):
            sheet = PlanSheet(window, members, calculated, decks, units)
            part = f", part {number} of {len(windows)}" * (len(windows) > 1)
            svg = sheet.svg(level, results.grids, windows)
            crowded = f"No room for all the words of {plural(sheet.crowded, 'member')}: see the schedule."
            sheets.append(
                {
                    "title": words(cut_short(name, 60) + part),
                    "scale": f'{_INCHES_TO_A_FOOT[ratio]}" = 1\'-0"' if units == "us" else f"1:{ratio}",
                    "svg": svg,
                    "note": "A blue chain line is the match line. " * (len(windows) > 1)
                    + crowded * bool(sheet.crowded),
                }
            )
    return sheets


def _windows(members: Sequence[MemberResult], margin: float, units: UnitSystem) -> tuple[int, list[PlanWindow]]:
    points = np.array([point for member in members for point in plan_points(member)])
    low, high = points.min(axis=0), points.max(axis=0)
    lengths = [math.dist(m.start[:2], m.end[:2]) for m in members if m.start and m.end and m.kind != "column"]
    short = float(np.quantile(lengths, 1 - _LEGIBLE_SHARE)) if lengths else 240.0
    usable = [each for each in _SCALES[units] if each <= _LARGE_ENOUGH or short * _POINTS / each >= _CALLOUT]

    def counts(ratio: int) -> tuple[int, int]:
        room = np.array([WIDTH, HEIGHT]) - 2 * margin
        across, down = np.maximum(1, np.ceil(((high - low) * _POINTS / ratio - _OVERLAP) / (room - _OVERLAP)))
        return int(across), int(down)

    # A step smaller is better than a match line, as long as most callouts still fit.
    usable += [
        each
        for each in _SCALES[units][len(usable) :][:1]
        if short * _POINTS / each >= 0.6 * _CALLOUT and counts(each) == (1, 1)
    ]
    ratio = min(usable, key=lambda each: (math.prod(counts(each)), each))
    return ratio, list(_tiles(members, low, high, counts(ratio), _POINTS / ratio))


def _tiles(
    members: Sequence[MemberResult], low: np.ndarray, high: np.ndarray, counts: tuple[int, int], scale: float
) -> Iterator[PlanWindow]:
    """In reading order. Only those that hold a member are made, however far a stray one lies from the rest."""
    step = np.maximum((high - low) / counts, 1e-6)
    held = set()
    for member in members:
        own = np.array(plan_points(member))
        middle = np.array(shapely.MultiPoint(own).centroid.coords[0])
        for point in (middle, *(own + 0.1 * (middle - own))):
            held.add(tuple(np.minimum((point - low) // step, np.array(counts) - 1).astype(int).tolist()))
    for across, up in sorted(held, key=lambda tile: (-tile[1], tile[0])):
        left, bottom = low + step * (across, up)
        yield PlanWindow(float(left), float(bottom), float(left + step[0]), float(bottom + step[1]), scale)
