"""What can go wrong while one element is read, and how to say it."""

from shapely.errors import ShapelyError

MALFORMED = "its geometry or attributes are malformed"


class Unreadable(Exception):
    """One element cannot be read. The message says why, and the rest of the model is not affected."""


# Attributes of the wrong type or number, and degenerate geometry, surface as any of these.
FAULTS = (Unreadable, ValueError, TypeError, LookupError, ArithmeticError, ShapelyError, RecursionError)


def explained(fault: Exception) -> str:
    return str(fault) if isinstance(fault, Unreadable) else MALFORMED
