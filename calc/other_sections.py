"""Channels, rectangular tubes and I sections with unequal flanges: the AISC tables, and properties from dimensions."""

import math
import re
from fractions import Fraction
from functools import cache, lru_cache

from .sections import STEEL_DENSITY, Section, flange_torsion, table_rows
from .units import MM

# AISC 360 B4.2, for a tube made to any standard but A1065 and A1085.
DESIGN_WALL = 0.93

_BY = "\\s*[X*\N{MULTIPLICATION SIGN}]\\s*"
_SIZE = r"(\d{1,2}[- ][1-9]/[1-9]\d?|\d{1,2}/[1-9]\d?|\d{0,4}\.\d{1,4}|\d{1,4})"
_EDGES = rf"(?<![A-Z0-9.]){{}}(?![\d./]*(?:\d|{_BY}[\d.]))"
_CHANNEL_NAME = re.compile(_EDGES.format(rf"(M?C)\s*(\d{{1,3}}){_BY}(\d{{1,3}}(?:\.\d{{1,2}})?)"))
_TUBE_NAME = re.compile(_EDGES.format(rf"(?:HSS|TS)\s*{_SIZE}{_BY}{_SIZE}{_BY}{_SIZE}"))
_PAIRED = re.compile(r"DOUBLE|BACK.TO.BACK|(?<![\w./])(?:2\s*[-X*]?|\(2\))\s*M?C\s*\d")


@cache
def aisc_channels() -> tuple[Section, ...]:
    """The C and MC shapes of the AISC Shapes Database v16."""
    rows = table_rows("aisc_channels.csv")
    return tuple(Section.model_validate(row | {"shape": "channel", "k1": 0.0}) for row in rows)


@cache
def aisc_tubes() -> tuple[Section, ...]:
    """The square and rectangular HSS of the AISC Shapes Database v16."""
    rows = table_rows("aisc_tubes.csv")
    return tuple(Section.model_validate(row | _tube_walls(row["d"], row["tw"])) for row in rows)


def _tube_walls(d: float, t: float) -> dict[str, float | str]:
    """B4.1b(d): a flat is the outside size less three design walls."""
    walls = {"shape": "tube", "tw": t, "tf": t, "k": 1.5 * t, "h_tw": d / t - 3, "ho": d - t}
    return walls | dict.fromkeys(("k1", "Cw", "rts"), 0.0)


def _channel_key(text: str) -> tuple[str, float, float] | None:
    found = _CHANNEL_NAME.search(text)
    return (found[1], float(found[2]), float(found[3])) if found else None


def _tube_sizes(text: str) -> list[float]:
    found = _TUBE_NAME.search(text)
    return [float(sum(map(Fraction, re.split("[- ]", size)))) for size in found.groups()] if found else []


@cache
def _channels_by_key() -> dict[tuple[str, float, float] | None, Section]:
    return {_channel_key(name or ""): shape for shape in aisc_channels() for name in (shape.metric_name, shape.name)}


@cache
def _tubes_with_sizes() -> list[tuple[Section, list[float]]]:
    return [(tube, _tube_sizes(tube.name)) for tube in aisc_tubes()]


@lru_cache(maxsize=4096)
def find_other_section(text: str) -> Section | None:
    """The AISC channel or rectangular HSS that a text names: "C15x33.9", "HSS10X6X3/16", "HSS254X152X4.8"."""
    text = text.upper()
    if sizes := _tube_sizes(text):
        # A metric name is rounded to a millimetre, and its wall to a tenth or, from 10 mm, sometimes to a whole one.
        unit, slack = (MM, 0.51) if sizes[0] > 36 else (1.0, 0.006)
        wall_slack = 0.06 if unit == MM and not (sizes[2] > 10 and sizes[2].is_integer()) else slack
        for tube, (d, b, t) in _tubes_with_sizes():
            fits = max(abs(d / unit - sizes[0]), abs(b / unit - sizes[1])) <= slack
            if fits and abs(t / unit - sizes[2]) <= wall_slack:
                return tube
        return None
    return None if _PAIRED.search(text) else _channels_by_key().get(_channel_key(text))


def _section(name: str, A: float, Ix: float, Iy: float, **figures: float | str | bool) -> Section:
    derived = {"weight": A * STEEL_DENSITY, "rx": math.sqrt(Ix / A), "ry": math.sqrt(Iy / A)}
    return Section.model_validate({"name": name, "A": A, "Ix": Ix, "Iy": Iy} | derived | figures)


@lru_cache(maxsize=1024)
def tube_from_walls(name: str, d: float, b: float, wall: float) -> Section:
    """With the design wall, and corners of two walls' radius outside, as the AISC table has them."""
    t = DESIGN_WALL * wall
    radius = min(2 * t, d / 2, b / 2)

    def hollow(depth: float, width: float, t: float) -> list[float]:
        outer = _rounded_rectangle(depth, width, radius)
        inner = _rounded_rectangle(depth - 2 * t, width - 2 * t, max(0.0, radius - t))
        return [whole - void for whole, void in zip(outer, inner, strict=True)]

    (A, Ix, Zx), (_, Iy, Zy) = hollow(d, b, t), hollow(b, d, t)
    enclosed = _rounded_rectangle(d - t, b - t, radius - t / 2)[0]
    moduli = {"Zx": Zx, "Zy": Zy, "Sx": 2 * Ix / d, "Sy": 2 * Iy / b, "J": 4 * enclosed**2 * t**2 / A}
    weight = hollow(d, b, wall)[0] * STEEL_DENSITY
    return _section(name, A, Ix, Iy, d=d, bf=b, weight=weight, **moduli, **_tube_walls(d, t))


def _rounded_rectangle(d: float, b: float, r: float) -> tuple[float, float, float]:
    """Its area, inertia and plastic modulus."""
    corners, y = (4 - math.pi) * r**2, d / 2 - 0.2234 * r
    return b * d - corners, b * d**3 / 12 - corners * y**2 - 0.0302 * r**4, b * d**2 / 4 - corners * y


@lru_cache(maxsize=1024)
def channel_from_plates(name: str, d: float, bf: float, tw: float, tf: float, slope: float) -> Section:
    """Without fillets. `tf` is the mean thickness of a flange whose inner face has this slope."""
    outstand, ho, web = bf - tw, d - tf, d - 2 * tf
    A, Ix = d * tw + 2 * outstand * tf, (bf * d**3 - outstand * web**3) / 12

    def minor_axis(taper: float) -> tuple[float, float]:
        """The centroid, from the back of the web, and the inertia about it."""
        shift, middle = taper * outstand**3 / 6, tw + outstand / 2
        x = (d * tw**2 / 2 + 2 * outstand * tf * middle - shift) / A
        return x, (d * tw**3 + 2 * tf * (bf**3 - tw**3)) / 3 - 2 * shift * middle - A * x**2

    x, Iy = minor_axis(min(slope, 1.2 * tf / outstand))
    b = bf - tw / 2
    shared = 6 * b * tf + ho * tw
    # The thin-walled formula is for parallel flanges. A taper lowers Cw much as it does Iy.
    Cw = tf * b**3 * ho**2 / 12 * (3 * b * tf + 2 * ho * tw) / shared * Iy / minor_axis(0.0)[1]
    Sx, Sy = 2 * Ix / d, Iy / (bf - x)
    sizes = {"d": d, "bf": bf, "tw": tw, "tf": tf, "k": tf, "k1": 0.0, "h_tw": web / tw, "ho": ho}
    # No check uses the plastic modulus about the minor axis, so the elastic one stands for it.
    moduli = {"Zx": bf * tf * ho + tw * web**2 / 4, "Sx": Sx, "Zy": Sy, "Sy": Sy}
    torsion = {"J": (2 * bf * tf**3 + web * tw**3) / 3, "Cw": Cw, "rts": math.sqrt(math.sqrt(Iy * Cw) / Sx)}
    return _section(name, A, Ix, Iy, shape="channel", eo=3 * b**2 * tf / shared - tw / 2, **sizes, **moduli, **torsion)


@lru_cache(maxsize=1024)
def unequal_i(name: str, d: float, tw: float, top: tuple[float, float], bottom: tuple[float, float]) -> Section:
    """Three welded plates. Each flange is its width and its thickness; `Sx` is the lesser modulus."""
    (bf, tf), (bf_bottom, tf_bottom) = top, bottom
    web, ho = d - tf - tf_bottom, d - (tf + tf_bottom) / 2
    plates = ((bf, 0.0, tf), (tw, tf, tf + web), (bf_bottom, tf + web, d))  # width, and from and to what depth
    A = sum(b * (z1 - z0) for b, z0, z1 in plates)
    y = sum(b * (z1**2 - z0**2) / 2 for b, z0, z1 in plates) / A
    Ix = sum(b * ((z1 - y) ** 3 - (z0 - y) ** 3) / 3 for b, z0, z1 in plates)
    yp, left = 0.0, A / 2
    for b, z0, z1 in plates:
        taken = min(z1 - z0, left / b)
        yp, left = yp + taken, left - taken * b
    Zx = sum(b * ((z1 - yp) * abs(z1 - yp) - (z0 - yp) * abs(z0 - yp)) / 2 for b, z0, z1 in plates)
    I_top, I_web, I_bottom = ((z1 - z0) * b**3 / 12 for b, z0, z1 in plates)
    Iy, Cw, Sx = I_top + I_web + I_bottom, ho**2 * I_top * I_bottom / (I_top + I_bottom), Ix / max(y, d - y)
    J = float(flange_torsion(bf, tf, tw) + flange_torsion(bf_bottom, tf_bottom, tw)) + web * tw**3 / 3
    sizes = {"d": d, "bf": bf, "tw": tw, "tf": tf, "k": tf, "k1": tw / 2, "h_tw": web / tw, "ho": ho}
    lower = {"bf_bottom": bf_bottom, "tf_bottom": tf_bottom, "to_centroid": y, "to_plastic_axis": yp}
    Zy = sum((z1 - z0) * b**2 / 4 for b, z0, z1 in plates)
    moduli = {"Zx": Zx, "Sx": Sx, "Zy": Zy, "Sy": 2 * Iy / max(bf, bf_bottom)}
    torsion = {"J": J, "Cw": Cw, "rts": math.sqrt(math.sqrt(Iy * Cw) / Sx)}
    return _section(name, A, Ix, Iy, welded=True, **sizes, **lower, **moduli, **torsion)
