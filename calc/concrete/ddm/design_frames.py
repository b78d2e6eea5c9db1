"""The spans of the design frames: their widths, loads and stiffness, and how their ends are held."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from ..equations import moments, stiffness
from ..panel_grid import Index, LineSpan, Overhang, PanelGrid, SlabSpec, Stem, index, sides_of

# "irregular": the slab goes on past the support, but not as a span that the method covers.
EndCondition = Literal["interior", "exterior", "irregular"]


class FlangedBeam(NamedTuple):
    """A beam with the slab that acts with it."""

    stem: Stem
    h: float
    flanges: tuple[float, ...]

    @property
    def depth(self) -> float:
        return self.stem.below + self.h + self.stem.above

    @property
    def flange_offset(self) -> float:
        return abs(self.stem.below - self.stem.above) / 2

    @property
    def inertia(self) -> float:
        return stiffness.tee_inertia(self.stem.width, self.depth, sum(self.flanges), self.h, self.flange_offset)


class Strip(NamedTuple):
    """One span of a design frame, apart from what lies beyond its ends."""

    l1: float
    c1: tuple[float, float]  # the columns at its start and end, along it
    c2: tuple[float, float]  # and across it
    halves: tuple[float, ...]  # its width on each side of the line, the narrower first
    transverse: tuple[float, ...]  # the spans of the one or two panels beside the line, the shorter first
    overhang: Overhang | None  # where there is only one
    column_width: float
    column_slab_width: float
    middle_width: float
    losses: tuple[float, float]  # to openings, as fractions of the last two widths
    slab: SlabSpec
    beam: FlangedBeam | None

    @property
    def l2(self) -> float:
        return sum(self.halves)

    @property
    def l2_panel(self) -> float:
        return sum(self.transverse) / len(self.transverse)

    @property
    def ln(self) -> float:
        return moments.clear_span(self.l1, *self.c1)

    @property
    def alpha_f(self) -> float:
        Is = stiffness.slab_inertia(self.l2, self.slab.h)
        return stiffness.stiffness_ratio(self.beam.inertia, Is) if self.beam else 0.0


class FrameSpan(NamedTuple):
    strip: Strip
    ends: tuple[EndCondition, EndCondition]
    system: moments.System
    torsion: stiffness.Rectangles  # the transverse member at the exterior end, or else the weaker one


def strip_of(layout: PanelGrid, side: LineSpan, spans: Mapping[Index, tuple[float, float]]) -> Strip:
    cells, l1, across = layout.beside(side), layout.length(side), 1 - side.axis
    transverse = [spans[cell][across] for cell in cells]
    overhang = layout.overhangs.get(side, Overhang(0.0, 0.0))
    halves = [span / 2 for span in transverse]
    column = [moments.half_column_strip(l1, span) for span in transverse]
    middle = [half - inner for half, inner in zip(halves, column, strict=True)]
    middle_loss = max(layout.middle_strip_loss.get((cell, side.axis), 0.0) for cell in cells)
    slab = _combined([layout.panels[cell] for cell in cells], halves)
    if len(cells) == 1:
        halves.append(overhang.most)
        column.append(min(overhang.mean, column[0]))
    stem, c2 = layout.beams.get(side), layout.column_sizes(side, across)
    return Strip(
        l1=l1,
        c1=layout.column_sizes(side, side.axis),
        c2=c2,
        halves=tuple(sorted(halves)),
        transverse=tuple(sorted(transverse)),
        overhang=overhang if len(cells) == 1 else None,
        column_width=sum(column),
        column_slab_width=sum(max(0.0, width - (stem.width / 2 if stem else 0.0)) for width in column),
        middle_width=sum(middle),
        losses=(layout.column_strip_loss.get(side, 0.0), middle_loss),
        slab=slab,
        beam=stem and _tee(stem, slab.h, overhang.mean - max(stem.width, *c2) / 2 if len(cells) == 1 else None),
    )


def _tee(stem: Stem, h: float, ledge: float | None) -> FlangedBeam:
    """An edge beam is an L, with an outer flange only where the slab has a `ledge` beyond the columns' faces."""
    flange = stiffness.flange_overhang(max(stem.below, stem.above), h)
    return FlangedBeam(stem, h, (flange, flange if ledge is None else min(flange, max(0.0, ledge))))


def _combined(slabs: Sequence[SlabSpec], widths: Sequence[float]) -> SlabSpec:
    """The mean load of the panels beside a line, and the weaker of their sections."""
    if slabs[0] == slabs[-1]:
        return slabs[0]

    def mean(values: Iterable[float | None]) -> float | None:
        parts = [value * width for value, width in zip(values, widths, strict=True) if value is not None]
        return sum(parts) / sum(widths) if len(parts) == len(slabs) else None

    def least(first: float | None, second: float | None) -> float | None:
        return None if first is None or second is None else min(first, second)

    a, b = slabs
    loads = mean((a.dead, b.dead)), mean((a.live, b.live))
    strengths = least(a.fc, b.fc), least(a.fy, b.fy)
    return SlabSpec(min(a.h, b.h), *loads, *strengths, max(a.cover, b.cover), max(a.density, b.density))


def frame_span(
    layout: PanelGrid, side: LineSpan, strips: Mapping[LineSpan, Strip], joints: set[tuple[Index, int]]
) -> FrameSpan:
    """`joints` holds (panel, axis) for each regular panel that is continuous with the next regular one."""
    ends = _end(layout, side, -1, joints), _end(layout, side, 1, joints)
    outer = [at for at, end in enumerate(ends) if end == "exterior"]
    members = [member for at in outer or (0, 1) for member in _transverse(layout, side, at)]
    strip = strips[side]
    splits = {_torsional_member(strips[member].beam, strip.c1[at], strip.slab.h) for member, at in members}
    system: moments.System = "plate"
    if any(all(edge in layout.beams for edge in sides_of(cell)) for cell in layout.beside(side)):
        system = "beams"
    elif outer and all(member in layout.beams for member, _ in members):
        system = "edge_beam"
    return FrameSpan(strip, ends, system, min(sorted(splits), key=stiffness.torsional_constant))


def _end(layout: PanelGrid, side: LineSpan, step: int, joints: set[tuple[Index, int]]) -> EndCondition:
    pairs = list(zip(side.cells, side.shifted(step).cells, strict=True))
    if not any(beyond in layout.panels for _, beyond in pairs):
        return "exterior"
    goes_on = all(beyond in layout.panels for own, beyond in pairs if own in layout.panels)
    joined = [(min(pair), side.axis) in joints for pair in pairs]
    # A regular panel whose own next one is odd, even if the frame's other half is regular on both sides.
    broken = any(
        not joint and ((own, side.axis) in joints or (_before(own, side.axis), side.axis) in joints)
        for (own, _), joint in zip(pairs, joined, strict=True)
    )
    return "interior" if goes_on and any(joined) and not broken else "irregular"


def _before(cell: Index, axis: int) -> Index:
    return index(axis, cell[axis] - 1, cell[1 - axis])


def _transverse(layout: PanelGrid, side: LineSpan, at: int) -> list[tuple[LineSpan, int]]:
    """The sides that leave this span's start (0) or end (1) at right angles, along its own panels."""
    across = 1 - side.axis
    return [(LineSpan(across, side.span + at, cell[across]), at) for cell in layout.beside(side)]


@lru_cache(maxsize=1024)
def _torsional_member(beam: FlangedBeam | None, c1: float, h: float) -> stiffness.Rectangles:
    """The stiffest of 8.11.5.1: the slab as wide as the column, that with the beam's web, or the flanged beam."""
    options: list[stiffness.Rectangles] = [((c1, h),)]
    if beam:
        beside_web = (c1 - beam.stem.width) / 2
        options += [stiffness.stiffest_split(*beam.stem, h, flanges) for flanges in (beam.flanges, [beside_web] * 2)]
    return max(options, key=stiffness.torsional_constant)
