"""A span's studs: how much shear they give up to each station, and how far apart they stand."""

import math
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from ...base import Doubt
from ...members import Span, Studs
from ...sections import Section
from ...steel.composite import group_factor, stud_strength
from ..engine import unknowns
from ..engine.unknowns import Missing, Topic
from . import stud_limits
from .floor import DeckFigures
from .stud_limits import LARGEST_STUD_IN_DECK, MOST_STUDS_IN_A_RIB

UNLIMITED_SHEAR = 1e6
_BOTH = Topic.COMPOSITE | Topic.BRACING


class StudLayout(NamedTuple):
    stations: tuple[float, ...] = ()
    shear: tuple[float, ...] = ()  # the sum of Qn from the span's start to each station
    Qn: float = math.nan
    Rg: float = math.nan
    Rp: float = math.nan
    studs_in_rib: float = math.nan  # that Qn is for, where the ribs cross the beam
    stud_diameter: float = math.nan
    stud_height: float = math.nan
    stud_spacing: float = math.inf  # the widest
    gap: float = 0.0  # the longest stretch that must be left without a stud
    abreast: int = 1  # the most in one rib or row
    in_line: float = math.inf  # the least distance between rows, where no ribs across the beam set it
    stated: bool = False  # count and size are all given, and the studs are of a size that counts
    sparse: bool = False  # further apart than I8.2d allows
    doubt: Doubt | None = None  # why they earn nothing
    breach: str | None = None  # the limit on size or crowding that they break
    missing: Missing = ()


def stud_layout(span: Span, floor: DeckFigures, top: Section, hopeful: bool) -> StudLayout:
    """`top` is the section whose flange they stand on."""
    studs = span.studs or Studs()
    if floor.kind not in ("composite", "solid") or (studs.counts and not any(studs.counts)):
        return StudLayout()
    counted = bool(studs.counts or studs.positions or studs.spacing)
    given = {"studs": counted, "stud_diameter": studs.diameter, "stud_height": studs.height}
    missing = tuple((column, _BOTH) for column, value in given.items() if not value)
    if reason := stud_limits.too_short_or_tall(studs, floor):
        return StudLayout(doubt=Doubt(reason))
    if missing and not hopeful:
        return StudLayout(missing=missing)
    if not counted:
        return StudLayout((span.start, span.end), (0.0, UNLIMITED_SHEAR), stud_spacing=0.0, missing=missing)

    ways = stud_limits.rib_ways(span, floor)
    layouts = [_laid_out(span, studs, floor, top, along_ribs, hopeful) for along_ribs in ways]
    layout = layouts[0]
    if len(layouts) > 1:
        layouts.sort(key=lambda each: each.shear[-1], reverse=hopeful)
        breaches = [each.breach for each in layouts if each.breach]
        layout = layouts[0]._replace(breach=breaches[0] if len(breaches) > hopeful else None)
        if not hopeful:
            layout = layout._replace(stud_spacing=max(each.stud_spacing for each in layouts))
    soft = (("stud_position", Topic.COMPOSITE),) if studs.position is None and False in ways else ()
    return layout._replace(stated=not missing, missing=missing + soft)


def _laid_out(
    span: Span, studs: Studs, floor: DeckFigures, top: Section, along_ribs: bool, hopeful: bool
) -> StudLayout:
    diameter = studs.diameter or unknowns.BEST_STUD_DIAMETER
    slimmest = studs.diameter or unknowns.SLIMMEST_STUD
    strong = studs.position == "strong" or (hopeful and studs.position is None)
    strong = strong and stud_limits.has_strong_position(slimmest, floor)
    factors = _factors(floor, along_ribs, strong, hopeful)
    strengths = _strengths(diameter, floor, factors)
    pitch = 0.0 if along_ribs else floor.rib_pitch
    if studs.positions:
        layout = _modelled(span, studs, strengths, pitch)
    else:
        layout = _spread(span, studs, strengths, pitch, slimmest)
    haunch = stud_limits.haunch_width(floor, along_ribs, hopeful)
    crowded = stud_limits.crowding_breach(slimmest, top, haunch, layout.abreast, layout.in_line)
    group = min(studs.per_rib or 1, 3) - 1
    return layout._replace(
        Qn=strengths[group],
        Rg=factors[group][0],
        Rp=factors[group][1],
        studs_in_rib=math.nan if along_ribs else studs.per_rib or 1,
        stud_diameter=diameter,
        stud_height=studs.height or math.nan,
        sparse=layout.gap > stud_limits.widest_spacing(floor) + 0.5,
        breach=stud_limits.size_breach(studs, floor, span) or crowded,
    )


def _factors(floor: DeckFigures, along_ribs: bool, strong: bool, hopeful: bool) -> tuple[tuple[float, float], ...]:
    """Rg and Rp with one, two, and three or more studs in a rib: I8.2a."""
    if not along_ribs:
        return tuple((group_factor(n), 0.75 if strong else 0.6) for n in (1, 2, 3))
    wide = floor.kind == "solid" or floor.wr >= 1.5 * floor.hr or (hopeful and math.isnan(floor.wr))
    return ((1.0 if wide else 0.85, 0.75),) * 3


@lru_cache(maxsize=1024)
def _strengths(diameter: float, floor: DeckFigures, factors: tuple[tuple[float, float], ...]) -> tuple[float, ...]:
    """Qn for each Rg and Rp."""
    if floor.kind != "solid":
        diameter = min(diameter, LARGEST_STUD_IN_DECK)
    fc = min(floor.fc, 10.0 if floor.lightweight == 1 else 6.0)  # I1.3
    return tuple(stud_strength(diameter, fc, floor.density, Rg, Rp) for Rg, Rp in factors)


def _in_rib(count: int, strengths: tuple[float, ...], stated: int) -> float:
    return min(count, max(stated, MOST_STUDS_IN_A_RIB)) * strengths[min(3, max(count, stated, 1)) - 1]


def _spread(span: Span, studs: Studs, strengths: tuple[float, ...], pitch: float, diameter: float) -> StudLayout:
    """A count, segments or a spacing. Segments are of equal length unless their bounds are known."""
    per_rib = studs.per_rib or 1
    counts = studs.counts or (per_rib * math.floor(span.length / (studs.spacing or math.inf) + 0.01),)
    inner = studs.bounds
    if len(inner) != len(counts) - 1:
        inner = tuple(span.start + span.length * i / len(counts) for i in range(1, len(counts)))
    stations = (span.start, *inner, span.end)
    shear, widest, places = [0.0], studs.spacing or 0.0, 0
    gap, bare, abreast, in_line = widest, 0.0, 1, math.inf
    for count, (start, end) in zip(counts, pairwise(stations), strict=True):
        rows = math.ceil(count / per_rib)
        if studs.spacing:
            rows = min(rows, math.floor((end - start) / studs.spacing + 0.01))
            count = min(count, rows * per_rib) if studs.per_rib else count
        if pitch:
            rows = min(rows, max(1, math.floor((end - start) / pitch + 0.01)))
        elif not (studs.per_rib or studs.spacing):
            # More than one line holds are put side by side.
            line = (end - start) / (stud_limits.IN_LINE * diameter - stud_limits.ALLOWANCE)
            rows = min(rows, max(1, math.floor(line)))
        if rows:
            abreast = max(abreast, math.ceil(count / rows))
            in_line = in_line if pitch else min(in_line, (end - start) / rows)
        # The studs of the segments on either side can stand at its bounds.
        bare = 0.0 if rows else bare + end - start
        gap = max(gap, bare, (end - start) / (rows + 1))
        if studs.counts or pitch > (studs.spacing or 0):
            widest = max(widest, (end - start) / rows if rows else math.inf)
        if len(counts) == 1 and rows == count:
            # The stud at midspan belongs to neither half.
            rows = count = count - count % 2
        each, extra = divmod(count, rows) if rows else (0, 0)
        total = (rows - extra) * _in_rib(each, strengths, per_rib) + extra * _in_rib(each + 1, strengths, per_rib)
        shear.append(shear[-1] + total)
        places += rows
    gap = max(gap, span.length / max(places, 1))
    return StudLayout(stations, tuple(shear), stud_spacing=widest, gap=gap, abreast=abreast, in_line=in_line)


def _modelled(span: Span, studs: Studs, strengths: tuple[float, ...], pitch: float) -> StudLayout:
    """Studs where they stand. Those less than half a pitch apart share a rib."""
    ordered = sorted(studs.positions)
    rib_of, rib_start = [], -math.inf
    for x in ordered:
        if x - rib_start >= max(0.5 * pitch, 1.0):
            rib_start = x
        rib_of.append(rib_start)
    rows = {x: len(list(group)) for x, group in groupby(rib_of)}
    stations, shear, ribs = [span.start], [0.0], []
    for x, count in rows.items():
        x = min(max(x, span.start + 0.5), span.end - 0.5)
        stations += [max(stations[-1], x - 0.25), max(stations[-1], x + 0.25)]
        shear += [shear[-1], shear[-1] + _in_rib(count, strengths, studs.per_rib or 1)]
        ribs.append(x)
    widest = max(ribs[0] - span.start, span.end - ribs[-1], *(b - a for a, b in pairwise(ribs)))
    abreast = max(*rows.values(), studs.per_rib or 1)
    in_line = min((b - a for a, b in pairwise(rows) if not pitch), default=math.inf)
    stations, shear = [*stations, span.end], [*shear, shear[-1]]
    return StudLayout(tuple(stations), tuple(shear), stud_spacing=widest, gap=widest, abreast=abreast, in_line=in_line)
