"""A beam's web openings, in words."""

from ...calc.openings import PlacedOpening
from ...calc.units import UnitSystem
from .wording import measure_text


def size_text(opening: PlacedOpening, units: UnitSystem) -> str:
    width, height = (measure_text(size, "length", units) for size in (opening.width, opening.height))
    return f"{height} round" if opening.shape == "round" else f"{width} by {height}"


def stretches_text(opening: PlacedOpening, units: UnitSystem) -> str:
    named = f"The {size_text(opening, units)} opening at {measure_text(opening.x, 'span', units)}"
    if opening.passes is None:
        return f"{named}: where it would pass cannot be told."
    if not opening.passes:
        return f"{named} would pass nowhere along the beam, on what is stated."
    ends = ([measure_text(x, "span", units) for x in stretch] for stretch in opening.passes)
    stretches = (f"at {start}" if start == end else f"from {start} to {end}" for start, end in ends)
    return f"{named} would pass with its centre {', or '.join(stretches)}."
