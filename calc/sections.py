"""Steel I sections: the AISC table, and the properties of any other from its dimensions."""

import csv
import math
import re
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, Literal

import numpy as np

from .arrays import Num
from .base import Frozen
from .units import FOOT, PCF, POUND

STEEL_DENSITY = 490 * PCF


class Section(Frozen):
    """`weight` is per inch and `k` is kdes. `bf` and `tf` are the top flange's; a tube's walls are its design wall."""

    name: str
    shape: Literal["i", "channel", "tube"] = "i"
    metric_name: str | None = None
    tabulated: bool = False
    weight: float
    A: float
    d: float
    bf: float
    tw: float
    tf: float
    k: float
    k1: float
    h_tw: float
    Ix: float
    Zx: float
    Sx: float
    rx: float
    Iy: float
    Zy: float
    Sy: float
    ry: float
    J: float
    Cw: float
    rts: float
    ho: float
    welded: bool = False  # built up from plates, as far as is known, so it takes the stricter flange and shear limits
    eo: float | None = None  # from the back of a channel's web to its shear centre
    # Only where an I's flanges are unequal. The last two are from the top.
    bf_bottom: float | None = None
    tf_bottom: float | None = None
    to_centroid: float | None = None
    to_plastic_axis: float | None = None

    def __hash__(self) -> int:
        return hash((self.name, self.d, self.A))


_NUMBER = r"(\d{1,4}(?:\.\d{1,3})?)"
_BY = r"\s*[X*\N{MULTIPLICATION SIGN}]\s*"
_EDGES = r"(?<![A-Z0-9.]){}(?![\d.]*(?:\d|\s*[X*\N{{MULTIPLICATION SIGN}}]\s*\d))"
_AISC_NAME = re.compile(_EDGES.format(rf"(W|M|S|HP)\s*{_NUMBER}{_BY}{_NUMBER}"))
_EXPANDED_NAME = re.compile(_EDGES.format(rf"(CB|LB)\s*{_NUMBER}{_BY}{_NUMBER}(?:\s*/\s*{_NUMBER})?"))


def table_rows(file: str) -> list[dict[str, Any]]:
    """The fields of a Section that each row of a table in calc/data gives."""
    text = files(__package__ or "").joinpath("data", file).read_text(encoding="utf-8")
    rows = []
    for row in csv.DictReader(text.splitlines()):
        figures = {key: float(value) for key, value in row.items() if value and not key.endswith("name")}
        figures["weight"] *= POUND / FOOT
        rows.append({"name": row["name"], "metric_name": row["metric_name"], "tabulated": True} | figures)
    return rows


@cache
def aisc_sections() -> tuple[Section, ...]:
    """The W, M, S and HP shapes of the AISC Shapes Database v16."""
    # S shapes have no k1. The web's face gives the flange its longest lever.
    return tuple(Section.model_validate({"k1": row["tw"] / 2} | row) for row in table_rows("aisc_shapes.csv"))


def _key(text: str) -> tuple[str, float, float] | None:
    found = _AISC_NAME.search(text.upper())
    return (found[1], float(found[2]), float(found[3])) if found else None


@cache
def _by_key() -> dict[tuple[str, float, float] | None, Section]:
    return {_key(name or ""): section for section in aisc_sections() for name in (section.metric_name, section.name)}


@lru_cache(maxsize=4096)
def find_section(text: str) -> Section | None:
    """The AISC shape that a text names, by US or metric name: "W18x35", "W Shapes:W460X52.0:1234"."""
    return _by_key().get(_key(text))


def expanded_name(text: str) -> tuple[str, Section | None, Section | None] | None:
    """The kind and the top and bottom root beams that a name such as CB30X44/57 or LB18X14 stands for.

    The named depth is about 1.5 times the root's. A root is None where no W shape fits.
    """
    found = _EXPANDED_NAME.search(text.upper())
    if not found:
        return None
    depth = float(found[2])

    def root(weight: str) -> Section | None:
        def miss(section: Section) -> float:
            return abs(1.5 * section.d / depth - 1) if depth else math.inf

        same_weight = [s for s in aisc_sections() if s.name.startswith("W") and s.name.endswith(f"X{float(weight):g}")]
        return min((s for s in same_weight if miss(s) < 0.12), key=miss, default=None)

    return "castellated" if found[1] == "CB" else "cellular", root(found[3]), root(found[4] or found[3])


def flange_torsion(bf: Num, tf: Num, tw: Num, fillet: Num = 0.0) -> Num:
    """A flange's part of J, less its two tips and with its junction to the web (El Darwish and Johnston 1965)."""
    junction = -0.042 + 0.2204 * tw / tf + (0.1355 - 0.0865 * tw / tf) * fillet / tf - 0.0725 * (tw / tf) ** 2
    circle = ((tf + fillet) ** 2 + (fillet + 0.25 * tw) * tw) / (2 * fillet + tf)
    return bf * tf**3 / 3 - 0.21 * tf**4 + np.maximum(0.0, junction) * circle**4


@lru_cache(maxsize=4096)
def section_from_plates(name: str, d: float, bf: float, tw: float, tf: float, fillet: float = 0.0) -> Section:
    """Properties of three plates and four fillets. Without a fillet the section is taken as welded."""
    web, ho = d - 2 * tf, d - tf
    spandrels = 4 * (1 - math.pi / 4) * fillet**2
    spandrel_y, spandrel_x = web / 2 - 0.2234 * fillet, tw / 2 + 0.2234 * fillet
    area = 2 * bf * tf + web * tw + spandrels
    Ix = (bf * d**3 - (bf - tw) * web**3) / 12 + spandrels * spandrel_y**2
    Iy = (2 * tf * bf**3 + web * tw**3) / 12 + spandrels * spandrel_x**2
    Sx, Cw = 2 * Ix / d, Iy * ho**2 / 4
    return Section(
        name=name,
        weight=area * STEEL_DENSITY,
        A=area,
        d=d,
        bf=bf,
        tw=tw,
        tf=tf,
        k=tf + fillet,
        k1=tw / 2 + fillet,
        h_tw=(web - 2 * fillet) / tw,
        Ix=Ix,
        Zx=bf * tf * ho + tw * web**2 / 4 + spandrels * spandrel_y,
        Sx=Sx,
        rx=math.sqrt(Ix / area),
        Iy=Iy,
        Zy=tf * bf**2 / 2 + web * tw**2 / 4 + spandrels * spandrel_x,
        Sy=2 * Iy / bf,
        ry=math.sqrt(Iy / area),
        J=2 * float(flange_torsion(bf, tf, tw, fillet)) + web * tw**3 / 3,
        Cw=Cw,
        rts=math.sqrt(math.sqrt(Iy * Cw) / Sx),
        ho=ho,
        welded=fillet == 0,
    )
