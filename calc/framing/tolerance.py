"""How the framing's limits on distance are set."""


def limit(inches: float) -> float:
    """A little over a round figure. Models are full of round figures, and rounding errors must not decide them."""
    return inches + 0.0137
