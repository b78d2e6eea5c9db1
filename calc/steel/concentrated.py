"""A force on a flange, spread over a length lb: AISC 360 J10. `to_end` runs from its middle to the beam's end."""

import numpy as np

from ..arrays import Floats, Num
from .common import E


def web_yielding(Fy: Num, d: Num, tw: Num, k: Num, lb: Num, to_end: Num) -> Floats:
    """Eq. J10-2 and J10-3."""
    return Fy * tw * (np.where(np.greater(to_end, d), 5.0, 2.5) * k + lb)


def web_crippling(Fy: Num, d: Num, tw: Num, tf: Num, lb: Num, to_end: Num) -> Floats:
    """Eq. J10-4, J10-5a and J10-5b."""
    at_end, share = np.less(2 * to_end, d), np.divide(lb, d)
    spread = np.where(at_end & (share > 0.2), 4 * share - 0.2, 3 * share)
    return np.where(at_end, 0.40, 0.80) * tw**2 * (1 + spread * (tw / tf) ** 1.5) * np.sqrt(E * Fy * tf / tw)


def flange_bending(Fy: Num, tf: Num, to_end: Num) -> Floats:
    """Eq. J10-1, under a force that pulls."""
    return np.where(np.less(to_end, 10 * tf), 0.5, 1.0) * 6.25 * Fy * tf**2
