"""A steel beam's cross-section, with its slab, deck and studs."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from ....calc.results import MemberResult
from ....calc.units import UnitSystem
from ..wording import measure_text
from .stated import figure, figures, has_studs, stated
from .svg import BLUE, CONCRETE, INK, MUTED, STEEL, box, label, path, picture, through

WIDTH, HEIGHT = 320.0, 230.0
_MIDDLE, _REACH, _TOP, _TALLEST = 160.0, 92.0, 36.0, 150.0


class SlabCut(NamedTuple):
    kind: str
    depth: float
    rib_depth: float
    ribs: tuple[float, float, float] | None  # their pitch, mean width and bottom width, if they run along the beam
    edges: tuple[bool, bool]  # does it stop on the left, and on the right?


class StudCut(NamedTuple):
    counts: tuple[float, ...]
    spacing: float | None
    diameter: float | None
    height: float | None
    per_rib: int


class SectionCut(NamedTuple):
    """All that the sketch shows, so that like beams are drawn once."""

    name: str
    shape: Literal["i", "channel", "tube"]
    depth: float
    web: float
    top: tuple[float, float]  # a flange's width and thickness
    bottom: tuple[float, float]
    tees: tuple[float, float] | None  # the depths above and below the openings
    slab: SlabCut | None
    studs: StudCut | None


def section_svg(member: MemberResult, units: UnitSystem = "us") -> str | None:
    """None for a member that is not a steel beam of known section."""
    cut = section_cut(member)
    return cut and drawn_section(cut, units)


def section_cut(member: MemberResult) -> SectionCut | None:
    own = member.properties
    if not all(own.get(name) for name in ("d", "bf", "tf", "tw")):
        return None
    top, bottom = _flanges(member)
    shape = "i" if member.kind != "other" or "k1" in own else "channel" if "Cw" in own else "tube"
    tees = (own["dt_top"], own["dt_bottom"]) if "dt_top" in own and "dt_bottom" in own else None
    slab = _slab(member)
    studs = _studs(member) if slab and has_studs(member) else None
    return SectionCut(member.section or "", shape, own.get("dg", own["d"]), own["tw"], top, bottom, tees, slab, studs)


def _flanges(member: MemberResult) -> list[tuple[float, float]]:
    """The top one, then the bottom one. Where they differ, only the checks' values tell them apart."""
    own = member.properties
    for values in (check.values for check in member.checks if "bf_top" in check.values or "bfc" in check.values):
        sagging = (values.get("Mr") or 0.0) >= 0
        for sides in (("_top", "_bottom"), ("c", "t") if sagging else ("t", "c")):
            found = [(values.get(f"bf{side}") or 0.0, values.get(f"tf{side}") or 0.0) for side in sides]
            if all(map(all, found)):
                return found
    return [(own["bf"], own["tf"])] * 2


def _slab(member: MemberResult) -> SlabCut | None:
    rib = figure(member, "rib_depth") or 0.0
    depth = figure(member, "total_depth") or rib
    if not depth:
        return None
    pitch, width = figure(member, "rib_pitch"), figure(member, "rib_width")
    along = rib and stated(member, "deck_direction") == "parallel"
    ribs = (pitch, width, figure(member, "rib_width_bottom") or width) if along and pitch and width else None
    left, right = (figure(member, f"spacing_{side}") == 0 for side in ("left", "right"))
    return SlabCut(str(stated(member, "kind") or ""), depth, min(rib, depth), ribs, (left, right))


def _studs(member: MemberResult) -> StudCut:
    sizes = (figure(member, f"stud_{name}") for name in ("spacing", "diameter", "height"))
    spacing, diameter, height = sizes
    return StudCut(
        tuple(figures(member, "studs")), spacing, diameter, height, int(figure(member, "studs_per_rib") or 1)
    )


@lru_cache(maxsize=1024)
def drawn_section(cut: SectionCut, units: UnitSystem) -> str:
    view = _SectionView(cut, units)
    return picture(WIDTH, HEIGHT, f"Section of {cut.name}", [*view.slab(), *view.studs(), *view.steel(), *view.sizes()])


class _SectionView:
    def __init__(self, cut: SectionCut, units: UnitSystem) -> None:
        self.cut = cut
        self.units: UnitSystem = units
        above = cut.slab.depth if cut.slab else 0.0
        self.scale = min(_TALLEST / (cut.depth + above), 110 / max(cut.top[0], cut.bottom[0]))
        self.top = _TOP + above * self.scale
        self.bottom = self.top + cut.depth * self.scale

    def length(self, value: float) -> str:
        return measure_text(value, "length", self.units)

    def slab(self) -> Iterator[str]:
        if not (slab := self.cut.slab):
            return
        short = self.cut.top[0] * self.scale / 2 + 6
        left, right = (
            _MIDDLE + side * (short if edge else _REACH) for side, edge in zip((-1, 1), slab.edges, strict=True)
        )
        crest = self.top - slab.rib_depth * self.scale
        soffit = self._soffit(slab, left, right, crest)
        if slab.kind != "bare":
            yield path(through([(left, _TOP), *soffit, (right, _TOP)]) + "Z", "none", CONCRETE)
            yield path(through([(left, _TOP), (right, _TOP)]))
        yield path(through(soffit), BLUE if slab.rib_depth else INK, width=1.5)
        if slab.rib_depth and not slab.ribs:
            yield path(through([(left, crest), (right, crest)]), BLUE, dashes="" if slab.kind == "bare" else "5 3")
        for x, edge in zip((left, right), slab.edges, strict=True):
            middle = (_TOP + self.top) / 2
            broken = f"M{x:.1f} {_TOP - 4}V{middle - 4:.1f}l-4 2l8 4l-4 2V{self.top + 4:.1f}"
            yield path(f"M{x:.1f} {_TOP}V{self.top:.1f}") if edge else path(broken, MUTED, width=0.6)

    def _soffit(self, slab: SlabCut, left: float, right: float, crest: float) -> list[tuple[float, float]]:
        if not slab.ribs:
            return [(left, self.top), (right, self.top)]
        pitch, mean, low = (size * self.scale for size in slab.ribs)
        high = min(max(2 * mean - low, low), pitch)
        rib = ((-high / 2, crest), (-low / 2, self.top), (low / 2, self.top), (high / 2, crest))
        count = min(int(_REACH / pitch) + 1, 20)
        points = [(_MIDDLE + number * pitch + x, y) for number in range(-count, count + 1) for x, y in rib]
        return [(min(max(x, left), right), y) for x, y in points]

    def studs(self) -> Iterator[str]:
        studs, slab = self.cut.studs, self.cut.slab
        if not (studs and slab):
            return
        shank, head = max((studs.diameter or 0.75) * self.scale, 2) / 2, self.top - self._stud_height(studs, slab)
        for number in range(studs.per_rib):
            x = _MIDDLE + (number - (studs.per_rib - 1) / 2) * 6 * shank
            route = box(x - shank, head, x + shank, self.top) + box(
                x - 1.8 * shank, head, x + 1.8 * shank, head + shank
            )
            yield path(route, "none", STEEL)
        size = " by ".join(self.length(each) for each in (studs.diameter, studs.height) if each)
        many = (
            " + ".join(f"{count:g}" for count in studs.counts) if len(studs.counts) <= 5 else f"{sum(studs.counts):g}"
        )
        words = f"{many} studs" if many else f"Studs at {self.length(studs.spacing or 0.0)}"
        yield label(_MIDDLE, _TOP - 18, ", ".join(filter(None, (words, size))))
        yield path(f"M{_MIDDLE} {_TOP - 14}V{head - 1:.1f}", MUTED, width=0.6)

    def _stud_height(self, studs: StudCut, slab: SlabCut) -> float:
        return min(studs.height or (slab.depth + slab.rib_depth) / 2, slab.depth + 1) * self.scale

    def steel(self) -> Iterator[str]:
        cut, top, bottom = self.cut, self.top, self.bottom
        web, half = max(cut.web * self.scale, 1.6), cut.top[0] * self.scale / 2
        upper, lower = (max(flange[1] * self.scale, 1.6) for flange in (cut.top, cut.bottom))
        lower_half = cut.bottom[0] * self.scale / 2
        route = box(_MIDDLE - half, top, _MIDDLE + half, top + upper)
        route += box(_MIDDLE - lower_half, bottom - lower, _MIDDLE + lower_half, bottom)
        webs = {"i": [-web / 2], "channel": [-half], "tube": [-half, half - web]}[cut.shape]
        solid = [(top, bottom)]
        if cut.tees:
            solid = [(top, top + cut.tees[0] * self.scale), (bottom - cut.tees[1] * self.scale, bottom)]
            yield path(box(_MIDDLE - web / 2, top, _MIDDLE + web / 2, bottom), MUTED, width=0.4)
            yield label(_MIDDLE + 8, solid[1][0] + 4, f"tee {self.length(cut.tees[1])}", "start", MUTED)
        route += "".join(box(_MIDDLE + x, start, _MIDDLE + x + web, end) for x in webs for start, end in solid)
        yield path(route, "none", STEEL)

    def sizes(self) -> Iterator[str]:
        cut, half = self.cut, self.cut.bottom[0] * self.scale / 2
        yield from _upright(_MIDDLE - _REACH - 10, self.top, self.bottom, self.length(cut.depth), -1)
        if cut.slab:
            yield from _upright(_MIDDLE - _REACH - 10, _TOP, self.top, self.length(cut.slab.depth), -1)
            if 0 < cut.slab.rib_depth < cut.slab.depth:
                crest = self.top - cut.slab.rib_depth * self.scale
                yield from _upright(_MIDDLE + _REACH + 10, crest, self.top, self.length(cut.slab.rib_depth), 1)
        y = self.bottom + 9
        ticks = "".join(
            f"M{x - 3:.1f} {y + 3:.1f}l6 -6M{x:.1f} {y - 6:.1f}v9" for x in (_MIDDLE - half, _MIDDLE + half)
        )
        yield path(f"M{_MIDDLE - half:.1f} {y:.1f}h{2 * half:.1f}{ticks}", MUTED, width=0.6)
        yield label(_MIDDLE, y + 13, self.length(cut.bottom[0]))
        beside, middle = _MIDDLE + (half if cut.shape == "tube" else 0) + 8, (self.top + self.bottom) / 2
        yield label(
            beside, middle + 4, f"{'wall' if cut.shape == 'tube' else 'web'} {self.length(cut.web)}", "start", MUTED
        )
        if cut.shape != "tube":
            yield label(_MIDDLE + half + 6, self.bottom + 1, f"flange {self.length(cut.bottom[1])}", "start", MUTED)
        yield label(_MIDDLE, y + 30, cut.name[:44], style=' font-weight="bold"')


def _upright(x: float, top: float, bottom: float, words: str, side: int) -> Iterator[str]:
    ticks = "".join(f"M{x - 3} {y + 3:.1f}l6 -6M{x - 4} {y:.1f}h8" for y in (top, bottom))
    yield path(f"M{x} {top:.1f}V{bottom:.1f}{ticks}", MUTED, width=0.6)
    yield label(x + 6 * side, (top + bottom) / 2 + 4, words, "start" if side > 0 else "end")
