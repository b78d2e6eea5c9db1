"""A stated `length` against the spans that the framing gives."""

from ..framing.layout import FramedSpan, Layout, SpanFloor
from ..notices import NoticeText

LENGTH_DIFFERS: NoticeText = (
    "length_differs",
    "The stated `length` is not the span that the framing gives, and was used",
)


def agrees(stated: float, found: float) -> bool:
    return abs(stated - found) <= max(1.0, 0.005 * found)


def with_length(layout: Layout, length: float) -> tuple[Layout, bool]:
    """The layout under a stated span, which settles its doubts, and whether the framing had found another span."""
    spans = list(layout.spans)
    if not spans:
        return layout._replace(spans=(FramedSpan(0.0, length),), slabs=(None,)), False
    if len(spans) > 1 and agrees(length, max(span.end - span.start for span in spans)):
        return layout._replace(doubts=()), False
    differs = len(spans) > 1 or not (layout.doubts or agrees(length, spans[0].end))
    span = spans[0] if len(spans) == 1 else _as_one(spans)
    scale = length / span.end

    def scaled(stations: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(round(station * scale, 3) for station in stations)

    twist, top, framed_in = scaled(span.twist_braces), scaled(span.top_braces), scaled(span.framed_in)
    # The solid keeps its size, so it is centred on the stated span.
    shift = (length - span.end) / 2
    changed = layout._replace(
        spans=(span._replace(end=length, twist_braces=twist, top_braces=top, framed_in=framed_in),),
        slabs=(next((slab for slab in layout.slabs if slab), None),),
        offset=layout.offset + shift,
        studs=tuple((station + shift, stud) for station, stud in layout.studs),
        doubts=(),
    )
    return changed, differs


def _as_one(spans: list[FramedSpan]) -> FramedSpan:
    """One span in place of several. It keeps no brace, and only the deck that all of them have."""
    floors = {span.floor for span in spans}
    widths = [span.floor_width for span in spans if span.floor_width is not None]
    return FramedSpan(
        start=0.0,
        end=spans[-1].end,
        framed_in=tuple(station for span in spans for station in span.framed_in),
        floor=floors.pop() if len(floors) == 1 else SpanFloor(),
        floor_width=max(widths, default=None),
    )
