"""The `ddm_limits` check: the seven limits of 8.10.2, and what else puts a panel outside the method."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...base import Obstacle, Point2
from ...results import Check
from ...sheet import INPUT, RowField, Sheet, Step
from ...units import both
from ..ddm.design_frames import Strip
from ..panel_grid import (
    AXES,
    AXIS_NAMES,
    SIDE_NAMES,
    Index,
    LineSpan,
    PanelGrid,
    PanelObstacle,
    Values,
    index,
    sides_of,
)
from .declaration import DEAD, LIVE, SIDE_STIFFNESS, ConcreteCheck, load_request

FEWEST_SPANS = 3
SLACK = 1 + 1e-4  # so that rounding in an export does not break a limit that is met exactly
# Judgement: up to this share of the clear span, a cantilever's moment is no more than 0.16 Mo, the least that the
# method gives an exterior support.
LONGEST_OVERHANG = 0.2

NAMES = {
    1: "three continuous spans",
    2: "successive spans",
    3: "panel aspect ratio",
    4: "column offset",
    5: "uniform gravity load",
    6: "live to dead load",
    7: "relative beam stiffness",
}
ALLOWED = {
    1: "3 or more",
    2: "1/3 or less",
    3: "2 or less",
    4: "0.1 or less",
    5: "",
    6: "2 or less",
    7: "0.2 to 5",
}


class PanelShape(NamedTuple):
    """What the limits ask of a panel by itself."""

    spans: Point2
    off_line: Point2  # the largest offset of successive columns, and the span in its direction
    dead: float | None
    live: float | None
    side_alphas: tuple[float, ...]  # alpha_f of each side, when all four have a beam
    obstacles: tuple[PanelObstacle, ...]

    @property
    def offset(self) -> float:
        return round(self.off_line[0] / self.off_line[1], 7)

    @property
    def alphas(self) -> Point2 | None:
        """The mean alpha_f of the beams along x and along y."""
        return (sum(self.side_alphas[:2]) / 2, sum(self.side_alphas[2:]) / 2) if self.side_alphas else None


class PanelRow(NamedTuple):
    """The row of panels that one belongs to, along one axis."""

    continuous: int
    successive: Point2  # the two spans that differ most, of those that bear on the panel
    regular: int | None  # how many of them in a row meet the other limits; None if this one does not

    @property
    def step(self) -> float:
        return _step(*self.successive)


class Applicability(NamedTuple):
    checks: dict[Index, Check]
    joints: set[tuple[Index, int]]  # see frames.frame_span


def check_limits(layout: PanelGrid, spans: Mapping[Index, Point2], strips: Mapping[LineSpan, Strip]) -> Applicability:
    """A panel is within the method if, each way, it is one of three in a row that meet the limits by themselves."""
    shapes = {cell: _shape(layout, cell, spans[cell], strips) for cell in layout.panels}
    regular = {cell for cell, shape in shapes.items() if _is_regular(shape)}
    runs: dict[Index, list[PanelRow]] = {cell: [] for cell in shapes}
    joints: set[tuple[Index, int]] = set()
    for axis in AXES:
        for row in _rows(layout, axis):
            lengths = {cell: spans[cell][axis] for cell in row}
            for cell, run in _runs(lengths, regular):
                runs[cell].append(run)
            even = [(a, b) for a, b in pairwise(row) if _is_even(_step(lengths[a], lengths[b]))]
            joints.update((a, axis) for a, b in even if a in regular and b in regular)
    return Applicability({cell: _check(shape, tuple(runs[cell])) for cell, shape in shapes.items()}, joints)


def _shape(layout: PanelGrid, cell: Index, spans: Point2, strips: Mapping[LineSpan, Strip]) -> PanelShape:
    sides, slab = sides_of(cell), layout.panels[cell]
    offsets = []
    for side in sides:
        start, end = (layout.supports[node].point[1 - side.axis] for node in side.nodes)
        offsets.append((round(abs(end - start), 5), spans[1 - side.axis]))
    alphas = tuple(strips[side].alpha_f for side in sides) if all(side in layout.beams for side in sides) else ()
    obstacles = (*layout.obstacles.get(cell, ()), *_framing_obstacles(layout, cell, spans, strips))
    return PanelShape(
        spans,
        max(offsets, key=lambda offset: offset[0] / offset[1]),
        slab.dead,
        slab.live,
        alphas,
        tuple(dict.fromkeys(obstacles)),
    )


def _framing_obstacles(
    layout: PanelGrid, cell: Index, spans: Point2, strips: Mapping[LineSpan, Strip]
) -> Iterator[PanelObstacle]:
    sides = sides_of(cell)
    framed = [side in layout.beams for side in sides]
    if not all(framed) and any(side in layout.beams and len(layout.beside(side)) == 2 for side in sides):
        yield PanelObstacle(
            "it has beams on some interior column lines but not on every side, which Table 8.10.4.2 omits"
        )
    for side in sides:
        strip, across = strips[side], spans[1 - side.axis]
        if max(strip.c2) >= 0.75 * across:
            yield PanelObstacle(
                "a support is three quarters as wide as the panel or more, and so acts as a wall (8.10.5.4)"
            )
        if strip.beam and strip.beam.stem.width > 0.375 * min(spans):
            yield PanelObstacle("a band beam fills most of a column strip")
        if side in layout.overhangs:
            column = min(strip.c2)
            beyond, allowed = layout.overhangs[side].most - column / 2, LONGEST_OVERHANG * (across - column)
            if beyond > max(allowed, 0.0) * SLACK:
                yield PanelObstacle(
                    f"the slab runs on at least {both(beyond, 'span')} past its columns with no regular panel there "
                    f"(a cantilever or a missing column), and the method covers {both(max(allowed, 0.0), 'span')}",
                    local=True,
                )


def _rows(layout: PanelGrid, axis: int) -> Iterator[list[Index]]:
    for cell in layout.panels:
        along, across = cell[axis], cell[1 - axis]
        if index(axis, along - 1, across) not in layout.panels:
            row = []
            while (following := index(axis, along + len(row), across)) in layout.panels:
                row.append(following)
            yield row


def _step(a: float, b: float) -> float:
    return round(abs(a - b) / max(a, b), 7)


def _is_even(step: float) -> bool:
    return step <= SLACK / 3


def _split(row: list[Index], joined: Callable[[Index, Index], bool]) -> list[list[Index]]:
    parts = [[row[0]]]
    for previous, cell in pairwise(row):
        if not joined(previous, cell):
            parts.append([])
        parts[-1].append(cell)
    return parts


def _runs(lengths: Mapping[Index, float], regular: set[Index]) -> Iterator[tuple[Index, PanelRow]]:
    row = list(lengths)
    pairs = [(max(pair), min(pair)) for pair in pairwise(lengths.values())]
    first = 0
    for part in _split(row, lambda a, b: _is_even(_step(lengths[a], lengths[b]))):
        last = first + len(part) - 1
        # A part too short to stand by itself answers for the jumps at its ends.
        own = pairs[first:last] if len(part) >= FEWEST_SPANS else pairs[max(0, first - 1) : last + 1]
        alone = lengths[part[0]], lengths[part[0]]
        successive, first = max(own, key=lambda pair: _step(*pair), default=alone), last + 1
        for piece in _split(part, lambda a, b: a in regular and b in regular):
            for cell in piece:
                yield cell, PanelRow(len(row), successive, len(piece) if cell in regular else None)


def _figures(shape: PanelShape) -> dict[int, float | None]:
    lx, ly = shape.spans
    return {
        3: max(lx, ly) / min(lx, ly),
        4: shape.offset,
        5: None,
        6: shape.live / shape.dead if shape.dead and shape.live is not None else None,
        7: shape.alphas and shape.alphas[0] * ly**2 / (shape.alphas[1] * lx**2),
    }


def _own_breaches(shape: PanelShape) -> Iterator[tuple[int, str]]:
    figures = _figures(shape)
    aspect, loads, beams = figures[3], figures[6], figures[7]
    if aspect and aspect > 2 * SLACK:
        yield 3, f"the long span is {aspect:.4g} times the short, and 2 is the most"
    if shape.offset > 0.1 * SLACK:
        yield 4, f"a column is off its line by {100 * shape.offset:.3g}% of the span, and 10% is the most"
    yield from ((5, obstacle.reason) for obstacle in shape.obstacles if obstacle.uneven_load)
    if loads and loads > 2 * SLACK:
        yield 6, f"the live load is {loads:.4g} times the dead load, and 2 is the most"
    if beams and max(beams, 1 / beams) > 5 * SLACK:
        yield 7, f"the beams are {max(beams, 1 / beams):.4g} times as stiff one way as the other, and 5 is the most"


def _breaches(shape: PanelShape, runs: tuple[PanelRow, ...]) -> list[tuple[int, str]]:
    breaches = list(_own_breaches(shape))
    if short := _too_few([run.continuous for run in runs]):
        breaches.append((1, f"only {short}, and 3 are needed"))
    step, name = max(zip((run.step for run in runs), AXIS_NAMES, strict=True))
    if not _is_even(step):
        breaches.append((2, f"spans along {name} differ by {100 * step:.3g}% of the longer, and a third is the most"))
    if not breaches and (short := _too_few([run.regular for run in runs])):
        breaches.append((1, f"only {short} before a panel outside the method, and 3 are needed"))
    return sorted(breaches)


def _too_few(counts: list[int | None]) -> str:
    named = zip(counts, AXIS_NAMES, strict=True)
    return " and ".join(f"{n} span{'s' * (n > 1)} along {name}" for n, name in named if n and n < FEWEST_SPANS)


@lru_cache(maxsize=4096)
def _is_regular(shape: PanelShape) -> bool:
    return not any(_own_breaches(shape)) and all(obstacle.local for obstacle in shape.obstacles)


def _values(shape: PanelShape, counts: list[int], successive: Point2) -> Values:
    figures, (longer, shorter), (distance, span) = _figures(shape), successive, shape.off_line
    values: Values = {"lx": shape.spans[0], "ly": shape.spans[1], "aspect": figures[3]}
    values |= {"off_line": distance, "l_offset": span, "offset": distance / span}
    values |= {"count_x": counts[0], "count_y": counts[1]}
    values |= {"l_longer": longer, "l_shorter": shorter, "span_step": (longer - shorter) / longer}
    values |= {"qD": shape.dead, "qL": shape.live, "live_to_dead": figures[6]}
    if shape.alphas:
        values |= {f"alpha_{side}": alpha for side, alpha in zip(SIDE_NAMES, shape.side_alphas, strict=True)}
        values |= {"alpha_x": shape.alphas[0], "alpha_y": shape.alphas[1], "beam_ratio": figures[7]}
    return values


@lru_cache(maxsize=4096)
def _check(shape: PanelShape, runs: tuple[PanelRow, ...]) -> Check:
    breaches = _breaches(shape, runs)
    others = [obstacle.reason for obstacle in shape.obstacles if not obstacle.uneven_load]
    # The rows hold every obstacle, so that the reason can stay short.
    reasons = [f"limit {number}, {NAMES[number]}: {text}" for number, text in breaches] + others[: 1 if breaches else 2]
    counts = [run.regular if run.regular and _is_even(run.step) else run.continuous for run in runs]
    figures = {1: float(min(counts)), 2: max(run.step for run in runs), **_figures(shape)}
    missing = tuple(name for name, load in (("dead", shape.dead), ("live", shape.live)) if load is None)
    words = {5: "taken as met", 6: "no loads" if missing else "met", 7: "met" if shape.alphas else "no beams"}
    words |= {number: "broken" for number, _ in breaches}
    rows = tuple(
        {"limit": f"{n} {NAMES[n]}", "value": figures[n], "allowed": ALLOWED[n], "result": words.get(n, "met")}
        for n in NAMES
    )
    rows += tuple({"limit": "also", "value": None, "allowed": "", "result": reason} for reason in others)
    values = _values(shape, counts, max(runs, key=lambda run: run.step).successive)
    check = Check(name=CHECK.name, status="pass", clause=CHECK.clause, values=values, rows=rows)
    if reasons:
        return check.model_copy(update={"status": "out_of_scope", "reason": not_applicable("; ".join(reasons))})
    if missing:
        return check.model_copy(update={"status": "incomplete", "reason": load_request(missing), "missing": missing})
    return check


def not_applicable(why: str) -> str:
    return f"the direct design method does not apply: {why}"


def solved_as_plate(limits: Check) -> Check:
    why = limits.reason if limits.status == "out_of_scope" else "the slabs table asks for that"
    return limits.model_copy(update={"status": "not_required", "reason": f"solved as a plate, as {why}", "missing": ()})


def check_without_panels(obstacle: Obstacle) -> Check:
    """For a slab, or a part of one, in which there is no panel to hold against the limits."""
    status, reason, missing = obstacle
    reason = not_applicable(reason) if status == "out_of_scope" else reason
    return Check(name=CHECK.name, status=status, clause=CHECK.clause, reason=reason, missing=missing)


_STEPS = (
    Step("count_x", "Continuous spans along x", INPUT, clause="8.10.2.1"),
    Step("count_y", "Continuous spans along y", INPUT, clause="8.10.2.1"),
    Step("l_longer", "Longer of the two successive spans that differ most", INPUT, "span"),
    Step("l_shorter", "Shorter of them", INPUT, "span"),
    Step("span_step", "Difference over the longer", "({l_longer} - {l_shorter}) / {l_longer}", clause="8.10.2.2"),
    Step("lx", "Span along x, centre to centre", INPUT, "span"),
    Step("ly", "Span along y, centre to centre", INPUT, "span"),
    Step("aspect", "Long span over short", "max({lx}, {ly}) / min({lx}, {ly})", clause="8.10.2.3"),
    Step("off_line", "Largest offset of successive columns", INPUT, "length"),
    Step("l_offset", "Span in the direction of that offset", INPUT, "span"),
    Step("offset", "Offset over span", "{off_line} / {l_offset}", clause="8.10.2.4"),
    DEAD,
    LIVE,
    Step("live_to_dead", "Live load over dead load", "{qL} / {qD}", clause="8.10.2.6"),
    *SIDE_STIFFNESS,
    Step("alpha_x", "Mean of the two beams along x", "({alpha_south} + {alpha_north}) / 2"),
    Step("alpha_y", "Mean of the two beams along y", "({alpha_west} + {alpha_east}) / 2"),
    Step("beam_ratio", "Relative beam stiffness", "{alpha_x} * {ly}**2 / ({alpha_y} * {lx}**2)", clause="8.10.2.7"),
)
_COLUMNS = (
    RowField("limit", "Limit", "text"),
    RowField("value", "Value"),
    RowField("allowed", "Allowed", "text"),
    RowField("result", "Result", "text"),
)

CHECK = ConcreteCheck(
    "ddm_limits",
    "ACI 318-14 8.10.2",
    ("panel",),
    Sheet("Limits of the direct design method", "number", _STEPS, _COLUMNS),
)
