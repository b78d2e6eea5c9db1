"""A stated `length` against the spans that the framing gives."""

from ...calc.framing.layout import FramedSpan, Layout, SpanFloor


def agrees(stated: float, found: float) -> bool:
    return abs(stated - found) <= max(1.0, 0.005 * found)


def with_length(layout: Layout, length: float) -> tuple[Layout, bool]:
    """The layout under a stated span, which settles its doubts, and whether the framing had found another span."""
    bays = list(layout.bays)
    if not bays:
        return layout._replace(bays=(FramedSpan(0.0, length),), slabs=(None,)), False
    if len(bays) > 1 and agrees(length, max(bay.end - bay.start for bay in bays)):
        return layout._replace(doubts=()), False
    differs = len(bays) > 1 or not (layout.doubts or agrees(length, bays[0].end))
    bay = bays[0] if len(bays) == 1 else _as_one(bays)
    scale = length / bay.end

    def scaled(stations: tuple[float, ...]) -> tuple[float, ...]:
        return tuple(round(station * scale, 3) for station in stations)

    twist, top, framed_in = scaled(bay.twist_braces), scaled(bay.top_braces), scaled(bay.framed_in)
    # The solid keeps its size, so it is centred on the stated span.
    shift = (length - bay.end) / 2
    changed = layout._replace(
        bays=(bay._replace(end=length, twist_braces=twist, top_braces=top, framed_in=framed_in),),
        slabs=(next((slab for slab in layout.slabs if slab), None),),
        offset=layout.offset + shift,
        studs=tuple((station + shift, stud) for station, stud in layout.studs),
        doubts=(),
    )
    return changed, differs


def _as_one(bays: list[FramedSpan]) -> FramedSpan:
    """One span in place of several. It keeps no brace, and only the deck that all of them have."""
    floors = {bay.floor for bay in bays}
    widths = [bay.floor_width for bay in bays if bay.floor_width is not None]
    return FramedSpan(
        start=0.0,
        end=bays[-1].end,
        framed_in=tuple(station for bay in bays for station in bay.framed_in),
        floor=floors.pop() if len(floors) == 1 else SpanFloor(),
        floor_width=max(widths, default=None),
    )
