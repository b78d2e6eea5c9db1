"""A beam's single web openings: those in its solid, and those that a table proposes."""

from collections.abc import Sequence

from ..base import given
from ..columns import OpeningRow
from ..errors import InputError
from ..members import Beam
from ..model import Frame, Hole
from ..notices import NoticeText
from ..openings import WebOpening
from ..steel.web_openings import bar_extension, corner_radius
from ..units import both

# A row this close to a modelled opening, in place and size, describes that opening.
SAME_OPENING = 1.0
_SHAPES = {"circular": "round", "rectangular": "rectangular"}
_SQUARE_CORNERS: NoticeText = (
    "opening_corners",
    f"Design Guide 2 wants an opening's corners cut to a radius of 2 tw and {both(0.625, 'length')} or more, which the "
    "check assumes. No such radius was found in",
)
_SHORT_BARS: NoticeText = (
    "opening_bars",
    "The modelled bars do not run far enough past a web opening to be anchored, and were not counted, in",
)
_RESTATED: NoticeText = (
    "opening_restated",
    "A row of the openings table describes a modelled opening, which was checked once, with that row's bars, in",
)


def modelled_openings(frame: Frame, offset: float) -> tuple[WebOpening, ...]:
    """`offset` is the station of the solid's start."""
    depth = frame.plates.d if frame.plates else frame.depth

    def opening(hole: Hole) -> WebOpening:
        sizes = {"width": hole.width, "height": hole.height, "corner_radius": hole.corner_radius}
        place = {"x": round(hole.x + offset, 3), "offset": round(depth / 2 - hole.top - hole.height / 2, 3) + 0.0}
        shape = _SHAPES.get(hole.shape, "other")
        return WebOpening.model_validate({"shape": shape, "source": "model", "bars": hole.bars, **sizes, **place})

    return tuple(map(opening, frame.holes))


def with_openings(beam: Beam, rows: Sequence[OpeningRow]) -> tuple[Beam, set[NoticeText]]:
    """The beam with these rows' openings too. One that cannot be cut is an error."""
    notices: set[NoticeText] = set()
    openings = [_as_built(opening, beam, notices) for opening in beam.web_openings]
    origins: list[OpeningRow | None] = [None] * len(openings)
    for row in rows:
        proposed = _proposed(row)
        _refuse_outside(proposed, row, beam)
        met = next((number for number, other in enumerate(openings) if _overlap(proposed, other)), None)
        if met is None:
            openings.append(proposed)
            origins.append(row)
        elif origins[met] is None and _same(proposed, openings[met]):
            openings[met], origins[met] = _restated(openings[met], proposed), row
            notices.add(_RESTATED)
        else:
            other, origin = openings[met], origins[met]
            size = f"{both(other.width, 'length')} by {both(other.height, 'length')}"
            which = f"that of {origin.where}" if origin else f"the modelled one of {size}"
            raise _error(row, beam, f"overlaps {which}, at {both(other.x, 'span')}; move it, or make them one opening")
    added = len(openings) - len(beam.web_openings)
    ordered = tuple(sorted(openings, key=lambda opening: opening.x))
    inputs = beam.inputs | {"web_openings": given(tuple(each.x for each in ordered), "table" if rows else "model")}
    changes = {"web_openings": ordered, "lone_openings": beam.lone_openings + added, "inputs": inputs}
    return beam.model_copy(update=changes), notices


def _as_built(opening: WebOpening, beam: Beam, notices: set[NoticeText]) -> WebOpening:
    if beam.section is None or beam.obstacle:
        return opening
    tw, bars = beam.section.tw, opening.bars
    if opening.shape == "rectangular" and (opening.corner_radius or 0.0) < 0.95 * corner_radius(tw):
        notices.add(_SQUARE_CORNERS)
    if bars and bars.extension is not None and bars.extension < bar_extension(tw, opening.ao, bars.area) - 0.05:
        notices.add(_SHORT_BARS)
        return opening.model_copy(update={"bars": None})
    return opening


def _proposed(row: OpeningRow) -> WebOpening:
    bars = None
    if row.bar_width:
        bars = {"width": row.bar_width, "thickness": row.bar_thickness, "sides": row.bar_sides or 1}
    sizes = {"width": row.width or row.height, "height": row.height or row.width, "offset": row.offset or 0.0}
    return WebOpening.model_validate({"x": row.station, "shape": row.shape, "source": "table", "bars": bars, **sizes})


def _restated(modelled: WebOpening, proposed: WebOpening) -> WebOpening:
    sizes = {"width": max(modelled.width, proposed.width), "height": max(modelled.height, proposed.height)}
    return modelled.model_copy(update={"bars": proposed.bars or modelled.bars, **sizes})


def _same(a: WebOpening, b: WebOpening) -> bool:
    pairs = ((a.x, b.x), (a.width, b.width), (a.height, b.height), (a.offset, b.offset))
    return a.shape == b.shape and all(abs(first - second) <= SAME_OPENING for first, second in pairs)


def _overlap(a: WebOpening, b: WebOpening) -> bool:
    return abs(a.x - b.x) < (a.width + b.width) / 2 and abs(a.offset - b.offset) < (a.height + b.height) / 2


def _refuse_outside(opening: WebOpening, row: OpeningRow, beam: Beam) -> None:
    first, last = opening.x - opening.width / 2, opening.x + opening.width / 2
    if beam.spans and (first < 0 or last > beam.length):
        reach = f"it runs from {both(first, 'span')} to {both(last, 'span')}"
        cure = "correct its station, which is to its centre, or its width"
        raise _error(row, beam, f"is off the beam: {reach}, and the beam is {both(beam.length, 'span')} long; {cure}")
    if beam.section is None or beam.openings:
        return
    web = beam.section.d - 2 * beam.section.tf
    between = f"{both(web, 'length')} between the flanges of {beam.section_name}"
    if opening.height >= web:
        raise _error(row, beam, f"is deeper than the web, which has {between}; correct its height or the unit")
    if opening.height + 2 * abs(opening.offset) > web:
        cure = "correct its offset, which is from mid-depth to its centre"
        raise _error(row, beam, f"runs out of the web and into a flange, with {between}; {cure}")


def _error(row: OpeningRow, beam: Beam, problem: str) -> InputError:
    return InputError(f"{row.where}: the opening in {beam.identity.id} {problem}")
