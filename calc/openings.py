"""A single opening in a beam's web, as it is checked and as it is reported."""

from typing import Literal

from .base import Frozen, Source
from .steel.web_openings import ROUND_LENGTH


class OpeningBars(Frozen):
    """Flats welded to the web, alike above and below an opening."""

    width: float
    thickness: float
    sides: Literal[1, 2] = 1
    gap: float = 0.0  # from the opening's edge
    extension: float | None = None  # past each end, where they are modelled

    @property
    def area(self) -> float:
        """Along one edge."""
        return self.sides * self.width * self.thickness


class WebOpening(Frozen):
    """An `other` shape has the sizes of its box."""

    x: float  # the station of its centre
    shape: Literal["rectangular", "round", "other"]
    width: float
    height: float
    offset: float = 0.0  # of its centre, above mid-depth
    corner_radius: float | None = None  # where it is modelled
    bars: OpeningBars | None = None
    source: Source = "table"

    @property
    def ao(self) -> float:
        """The length of the equivalent rectangle."""
        return self.width * (ROUND_LENGTH if self.shape == "round" else 1.0)


class PlacedOpening(WebOpening):
    # The stretches in which its centre could lie and pass, with the other openings where they are. None is not known.
    passes: tuple[tuple[float, float], ...] | None = None

    @property
    def passes_here(self) -> bool:
        return any(start <= self.x <= end for start, end in self.passes or ())


class WebElevation(Frozen):
    """What the elevation of a beam with openings shows."""

    length: float
    supports: tuple[float, ...]
    framed_in: tuple[float, ...]
    openings: tuple[PlacedOpening, ...]
