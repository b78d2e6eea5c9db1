"""The whole geometry of a castellated or cellular beam, from what is stated or measured (Design Guide 31, 3.1)."""

import math
from typing import NamedTuple

from ...members import Beam, Openings
from ...sections import STEEL_DENSITY, Section
from ...steel.tees import tee
from ...units import both

# The critical section of a cellular beam's tee stands 0.225 Do from the opening's centre.
CRITICAL_RISE = 0.5 - math.sqrt(0.5**2 - 0.225**2)


class Pattern(NamedTuple):
    circular: bool
    top: Section
    bottom: Section
    dg: float
    dt_top: float
    dt_bottom: float
    h_top: float
    h_bottom: float
    e: float
    b: float  # 0 for a circle
    S: float
    stations: tuple[float, ...]

    @property
    def width(self) -> float:
        return self.S - self.e

    @property
    def rise(self) -> float:
        """How much deeper a tee is at its critical section than at the opening's centre."""
        return CRITICAL_RISE * self.width if self.circular else 0.0


class PatternError(ValueError):
    """The openings are not fully given (`missing` names the columns), or cannot be cut as given."""

    def __init__(self, message: str, missing: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.missing = missing


def _length(value: float) -> str:
    return both(value, "length")


def _require(**columns: float | None) -> None:
    if absent := tuple(name for name, value in columns.items() if value is None):
        raise PatternError(f"the pattern of its openings is not given: {', '.join(absent)}", absent)


def pattern_of(beam: Beam) -> Pattern:
    given, top = beam.openings or Openings(), beam.section
    if top is None:
        raise PatternError("its root beam is not known", ("section",))
    bottom = given.section_bottom or top
    circular = given.shape == "circular" if given.shape else beam.kind == "cellular"
    pattern = _circles(given, top, bottom) if circular else _hexagons(given, top, bottom)
    for depth, root in ((pattern.dt_top, top), (pattern.dt_bottom, bottom)):
        if depth <= root.tf:
            column = f"opening_diameter {_length(pattern.width)} leaves a tee depth of" if circular else "tee_depth is"
            raise PatternError(f"{column} {_length(depth)}, no more than the flange's {_length(root.tf)}")
    return pattern._replace(stations=given.stations or _stations(pattern, given.first, beam.length))


def _circles(given: Openings, top: Section, bottom: Section) -> Pattern:
    Do = given.diameter
    S = given.pitch or (Do + given.post_width if Do and given.post_width else None)
    _require(opening_diameter=Do, opening_pitch=S)
    assert Do is not None and S is not None
    if Do >= S:
        raise PatternError(f"opening_pitch {_length(S)} must be more than opening_diameter {_length(Do)}")
    e = S - Do
    _agree("post_width", given.post_width, e, "opening_pitch less opening_diameter")
    if given.tee_depth is None and e >= Do:
        raise PatternError(f"opening_pitch {_length(S)} is twice opening_diameter or more, so it cannot be cut")
    loss = Do / 2 - math.sqrt(max(0.0, Do**2 - e**2)) / 2
    dt_top = given.tee_depth or (top.d - Do / 2 - loss) / 2
    dt_bottom = given.tee_depth_bottom or given.tee_depth or (bottom.d - Do / 2 - loss) / 2
    return Pattern(True, top, bottom, dt_top + Do + dt_bottom, dt_top, dt_bottom, Do / 2, Do / 2, e, 0.0, S, ())


def _hexagons(given: Openings, top: Section, bottom: Section) -> Pattern:
    e, b, S, dt = given.post_width, given.cut_width, given.pitch, given.tee_depth
    if S and (e is None) != (b is None):
        e, b = e or S / 2 - (b or 0.0), b or S / 2 - (e or 0.0)
        if min(e, b) <= 0:
            raise PatternError(f"opening_pitch {_length(S)} must be more than twice post_width and twice cut_width")
    _require(post_width=e, cut_width=b, tee_depth=dt)
    assert e is not None and b is not None and dt is not None
    _agree("opening_pitch", S, 2 * (e + b), "twice the sum of post_width and cut_width")
    dt_bottom = given.tee_depth_bottom or dt
    if given.depth is None:
        h_top, h_bottom = top.d - 2 * dt, bottom.d - 2 * dt_bottom
    else:
        height = given.depth - dt - dt_bottom
        h_top = given.cut_height_top or height / 2
        h_bottom = height - h_top
    if min(h_top, h_bottom) <= 0:
        raise PatternError(f"tee_depth {_length(dt)} is half the root beam's depth or more, which leaves no opening")
    dg = dt + h_top + h_bottom + dt_bottom
    return Pattern(False, top, bottom, dg, dt, dt_bottom, h_top, h_bottom, e, b, 2 * (e + b), ())


def _agree(column: str, stated: float | None, implied: float, rule: str) -> None:
    if stated is not None and abs(stated - implied) > 0.02 * implied + 0.05:
        raise PatternError(f"{column} {_length(stated)} must be {rule}, {_length(implied)}")


def _stations(pattern: Pattern, first: float | None, length: float) -> tuple[float, ...]:
    """Every opening that fits, up to half a post from the far support. With no `first`, from as near the start."""
    nearest = (pattern.width + pattern.e) / 2
    first = nearest if first is None else first
    if first < pattern.width / 2:
        raise PatternError(f"first_opening {_length(first)} puts the opening's edge past the support")
    count = math.floor((length - min(first, nearest) - first) / pattern.S + 1e-6) + 1
    if count < 1:
        raise PatternError(f"first_opening {_length(first)} leaves no room for an opening in {both(length, 'span')}")
    return tuple(first + i * pattern.S for i in range(count))


def net_section(pattern: Pattern) -> Section:
    """A doubly symmetric I that stands for the beam as a whole: the net section, with the lesser tee on both sides.

    Its web is the gross one, for shear; its weight is the root beams'.
    """
    top, bottom, dg = pattern.top, pattern.bottom, pattern.dg
    tees = [tee(s.bf, s.tf, s.tw, dt) for s, dt in ((top, pattern.dt_top), (bottom, pattern.dt_bottom))]
    lever = dg - tees[0].y - tees[1].y
    area, Iy, J = (2 * min(getattr(t, name) for t in tees) for name in ("A", "Iy", "J"))
    Ix = min(2 * t.Ix + area * lever**2 / 4 for t in tees)
    tw, ho, Sx = min(top.tw, bottom.tw), dg - (top.tf + bottom.tf) / 2, 2 * Ix / dg
    slenderest = max((top, bottom), key=lambda s: s.bf / s.tf)
    posts = (top.tw * pattern.h_top + bottom.tw * pattern.h_bottom) / 2
    weight = (top.weight + bottom.weight) / 2 if top.tabulated else (tees[0].A + tees[1].A + posts) * STEEL_DENSITY
    return slenderest.model_copy(
        update={
            **{"A": area, "d": dg, "tw": tw, "ho": ho, "h_tw": (dg - top.k - bottom.k) / tw, "weight": weight},
            **{"Ix": Ix, "Sx": Sx, "Zx": max(Sx, area * lever / 2), "rx": math.sqrt(Ix / area)},
            **{"Iy": Iy, "ry": math.sqrt(Iy / area), "J": J, "Cw": Iy * ho**2 / 4, "rts": math.sqrt(Iy * ho / 2 / Sx)},
        }
    )
