"""Ways in which the analysis model may lie in the physical one, and the question that offers them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import InputError
from ..units import FOOT
from .search import Transform

MOST_OFFERED = 4


class OfferedPlacing(NamedTuple):
    transform: Transform
    share: float  # of the smaller model's member ends, how many meet one of the other's
    backing: tuple[str, ...] = ()  # what else speaks for it, for the message

    @property
    def settings(self) -> dict[str, float | list[str] | bool]:
        """The options that choose it, as `check` takes them."""
        rotation, shift = _figures(self.transform)
        return {"rotation": float(rotation), "shift": shift, "mirror": self.transform.mirror}

    @property
    def grounds(self) -> str:
        met = f"{self.share:.0%} of the member ends meet"
        return f"{met}, in agreement with {', '.join(self.backing)}" if self.backing else met


class PlacingConflict(InputError):
    """The evidence does not settle how the models lie. The settings of any one of `candidates` do."""

    def __init__(self, message: str, candidates: Sequence[OfferedPlacing] = ()) -> None:
        super().__init__(message)
        self.candidates = tuple(candidates)


def question(reason: str, candidates: Sequence[OfferedPlacing]) -> PlacingConflict:
    options = "; or ".join(f"{as_settings(one.transform)} ({one.grounds})" for one in candidates[:MOST_OFFERED])
    more = "; or another, since there are more" if len(candidates) > MOST_OFFERED else ""
    return PlacingConflict(f"{reason}; put the right placing in a settings file: {options}{more}", candidates)


def tidied(transform: Transform) -> Transform:
    """Without rounding noise, and with the rotation from 0 up to a full turn."""
    x, y, z = (round(value, 4) + 0.0 for value in transform.shift)
    return Transform(math.radians(round(math.degrees(transform.rotation), 7) % 360), (x, y, z), transform.mirror)


def as_settings(transform: Transform) -> str:
    rotation, shift = _figures(transform)
    lengths = ", ".join(f'"{length}"' for length in shift)
    return f"{'mirror = true and ' if transform.mirror else ''}rotation = {rotation} and shift = [{lengths}]"


def _figures(transform: Transform) -> tuple[str, list[str]]:
    def figure(value: float, places: int) -> str:
        return f"{round(value, places) + 0.0:.12g}"

    transform = tidied(transform)
    return figure(math.degrees(transform.rotation), 5), [f"{figure(value / FOOT, 2)} ft" for value in transform.shift]
