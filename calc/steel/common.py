"""Steel's constants, and the step from nominal to available strength."""

import numpy as np

from ..arrays import Columns, Flags, Floats, Num, elementwise
from ..base import Method
from ..sections import Section

E = 29_000.0
G = 11_200.0


class SectionRows(Columns):
    """The figures of many Sections."""

    weight: Floats
    A: Floats
    d: Floats
    bf: Floats
    tw: Floats
    tf: Floats
    k: Floats
    k1: Floats
    h_tw: Floats
    Ix: Floats
    Zx: Floats
    Sx: Floats
    rx: Floats
    Iy: Floats
    Zy: Floats
    Sy: Floats
    ry: Floats
    J: Floats
    Cw: Floats
    rts: Floats
    ho: Floats
    welded: Flags


IShape = Section | SectionRows


@elementwise
def available(nominal: Num, method: Method, phi: Num = 0.90, omega: Num = 1.67) -> Num:
    """AISC 360 B3: phi Rn or Rn / Omega."""
    return phi * nominal if method == "lrfd" else nominal / omega


def load_level(method: Method) -> float:
    """What turns this method's forces into LRFD's, for sources that give phi alone: Omega = 1.5 / phi."""
    return 1.0 if method == "lrfd" else 1.5


def flange_kc(shape: IShape) -> Floats:
    """AISC 360 Table B4.1, note a."""
    return np.clip(4 / np.sqrt(shape.h_tw), 0.35, 0.76)


def in_series(first: Num, second: Num) -> Floats:
    """The stiffness of two springs in series. Either may be zero or infinite."""
    with np.errstate(divide="ignore"):
        return 1 / (np.divide(1.0, first) + np.divide(1.0, second))
