"""The stated `cantilever`, `braces` and `slab_overhang` against the spans that the framing gives."""

from itertools import pairwise

from ...calc.base import Doubt
from ...calc.framing.layout import FramedSpan, Layout
from ...calc.framing.runs import SupportKind
from ...calc.framing.spans import NO_SUPPORT
from ...calc.notices import NoticeText
from ...calc.units import both
from .facts import Facts
from .lengths import agrees

_CANTILEVER_DIFFERS = (
    "cantilever_differs",
    "The stated `cantilever` frees an end at which the framing shows a support, and was used",
)
_BRACES_OVERRIDDEN = (
    "braces_overridden",
    "A stated `unbraced_length` or `torsional_length` is longer than the gaps between the `braces`, and was used",
)
_OVERHANG_DIFFERS = ("overhang_differs", "The stated `slab_overhang` is more than the model shows, and was used")
_BRACES_TOO_FEW = Doubt(
    "`torsional_length` is shorter than the longest gap between the `braces`; correct one of them",
    ("torsional_length", "braces"),
)


def with_statements(layout: Layout, facts: Facts) -> tuple[Layout, set[NoticeText]]:
    """The layout under what is stated, with a doubt for what cannot be, and notices on what was overridden."""
    notices: set[NoticeText] = set()
    if not layout.bays:
        return layout, notices
    if facts.get("cantilever") in ("start", "end"):
        layout = _with_cantilever(layout, facts.get("cantilever"), notices)
    if facts.get("braces"):
        layout = _with_braces(layout, facts, notices)
    if facts.get("slab_overhang") is not None:
        layout = layout._replace(bays=tuple(_with_overhang(bay, facts, notices) for bay in layout.bays))
    return layout, notices


def _with_cantilever(layout: Layout, free: str, notices: set[NoticeText]) -> Layout:
    tip = 0 if free == "start" else -1
    bays, doubts, supports = list(layout.bays), layout.doubts, layout.supports
    if layout.supports and not bays[tip].cantilever:
        if supports[tip] != SupportKind.UNFOUND:
            notices.add(_CANTILEVER_DIFFERS)
        elif supports.count(SupportKind.UNFOUND) == 1:
            doubts = tuple(doubt for doubt in doubts if doubt != NO_SUPPORT)
    bays[tip] = bays[tip]._replace(cantilever=True)
    return layout._replace(bays=tuple(bays), doubts=doubts)


def _with_braces(layout: Layout, facts: Facts, notices: set[NoticeText]) -> Layout:
    """They add to the beams that frame in. One at a support adds nothing."""
    stations, length, doubts = facts.get("braces"), layout.bays[-1].end, layout.doubts
    if (last := max(stations)) > length and not agrees(last, length):
        doubts += (
            Doubt(
                f"`braces` has one at {both(last, 'span')}, but the beam is {both(length, 'span')} long", ("braces",)
            ),
        )
    bays = tuple(
        bay._replace(twist_braces=tuple(sorted({*bay.twist_braces, *(x for x in stations if bay.start < x < bay.end)})))
        for bay in layout.bays
    )
    gap = max(after - before for bay in bays for before, after in pairwise((bay.start, *bay.twist_braces, bay.end)))
    differing = {
        column: facts.get(column)
        for column in ("unbraced_length", "torsional_length")
        if facts.get(column) and not agrees(facts.get(column), gap)
    }
    if differing.get("torsional_length", gap) < gap:
        doubts += (_BRACES_TOO_FEW,)
    elif max(differing.values(), default=gap) > gap:
        notices.add(_BRACES_OVERRIDDEN)
    return layout._replace(bays=bays, doubts=doubts)


def _with_overhang(bay: FramedSpan, facts: Facts, notices: set[NoticeText]) -> FramedSpan:
    """It holds on each side whose spacing is 0."""
    floor, stated = bay.floor, facts.get("slab_overhang")
    overhangs: dict[str, float] = {}
    for side in ("left", "right"):
        spacing, overhang = getattr(floor, f"spacing_{side}"), getattr(floor, f"overhang_{side}")
        if facts.values.get(f"spacing_{side}", spacing) == 0:
            overhangs[f"overhang_{side}"] = stated
            if spacing == 0 and floor.cover == "on" and stated > overhang and not agrees(stated, overhang):
                notices.add(_OVERHANG_DIFFERS)
    return bay._replace(floor=floor._replace(**overhangs))
