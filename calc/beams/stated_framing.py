"""The stated `cantilever`, `braces` and `slab_overhang` against the spans that the framing gives."""

from itertools import pairwise

from ..base import Doubt
from ..columns import BeamRow
from ..framing.layout import FramedSpan, Layout
from ..framing.runs import SupportKind
from ..framing.spans import NO_SUPPORT
from ..notices import NoticeText
from ..units import both
from .stated_length import agrees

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


def with_statements(layout: Layout, row: BeamRow) -> tuple[Layout, set[NoticeText]]:
    """The layout under what is stated, with a doubt for what cannot be, and notices on what was overridden."""
    notices: set[NoticeText] = set()
    if not layout.spans:
        return layout, notices
    if row.cantilever and row.cantilever != "none":
        layout = _with_cantilever(layout, row.cantilever, notices)
    if row.braces:
        layout = _with_braces(layout, row.braces, row, notices)
    if (overhang := row.slab_overhang) is not None:
        layout = layout._replace(spans=tuple(_with_overhang(span, overhang, row, notices) for span in layout.spans))
    return layout, notices


def _with_cantilever(layout: Layout, free: str, notices: set[NoticeText]) -> Layout:
    tip = 0 if free == "start" else -1
    spans, doubts, supports = list(layout.spans), layout.doubts, layout.supports
    if layout.supports and not spans[tip].cantilever:
        if supports[tip] != SupportKind.UNFOUND:
            notices.add(_CANTILEVER_DIFFERS)
        elif supports.count(SupportKind.UNFOUND) == 1:
            doubts = tuple(doubt for doubt in doubts if doubt != NO_SUPPORT)
    spans[tip] = spans[tip]._replace(cantilever=True)
    return layout._replace(spans=tuple(spans), doubts=doubts)


def _with_braces(layout: Layout, stations: tuple[float, ...], row: BeamRow, notices: set[NoticeText]) -> Layout:
    """They add to the beams that frame in. One at a support adds nothing."""
    length, doubts = layout.spans[-1].end, layout.doubts
    if (last := max(stations)) > length and not agrees(last, length):
        doubts += (
            Doubt(
                f"`braces` has one at {both(last, 'span')}, but the beam is {both(length, 'span')} long", ("braces",)
            ),
        )
    spans = tuple(
        span._replace(
            twist_braces=tuple(sorted({*span.twist_braces, *(x for x in stations if span.start < x < span.end)}))
        )
        for span in layout.spans
    )
    gap = max(
        after - before for span in spans for before, after in pairwise((span.start, *span.twist_braces, span.end))
    )
    unbraced, torsional = (
        stated if stated and not agrees(stated, gap) else gap for stated in (row.unbraced_length, row.torsional_length)
    )
    if torsional < gap:
        doubts += (_BRACES_TOO_FEW,)
    elif max(unbraced, torsional) > gap:
        notices.add(_BRACES_OVERRIDDEN)
    return layout._replace(spans=spans, doubts=doubts)


def _with_overhang(span: FramedSpan, stated: float, row: BeamRow, notices: set[NoticeText]) -> FramedSpan:
    """It holds on each side whose spacing is 0."""
    floor = span.floor
    overhangs: dict[str, float] = {}
    for side, stated_spacing in (("left", row.spacing_left), ("right", row.spacing_right)):
        spacing, overhang = getattr(floor, f"spacing_{side}"), getattr(floor, f"overhang_{side}")
        if (spacing if stated_spacing is None else stated_spacing) == 0:
            overhangs[f"overhang_{side}"] = stated
            if spacing == 0 and floor.cover == "on" and stated > overhang and not agrees(stated, overhang):
                notices.add(_OVERHANG_DIFFERS)
    return span._replace(floor=floor._replace(**overhangs))
