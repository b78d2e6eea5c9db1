"""The least thickness of a two-way slab whose deflection is not calculated."""

from itertools import pairwise

STIFF_EDGE_BEAM = 0.8  # the alpha_f from which an edge beam counts
WEAK_BEAMS = 0.2  # the alpha_fm up to which a slab counts as having no beams
STIFF_BEAMS = 2.0

# Table 8.3.1.1, without drop panels: fy, and ln/h of an exterior panel with no edge beam and of any other panel.
_PLATE_TABLE = ((40.0, 33, 36), (60.0, 30, 33), (75.0, 28, 31))
_WITH_DROPS = ((40.0, 36, 40), (60.0, 33, 36), (75.0, 31, 34))
PLATE_TABLE_FY = 75.5  # the table's last row, which the metric edition gives as 520 MPa


def plate_span_ratio(fy: float, free_edge: bool, drops: bool = False) -> float:
    """ln/h from Table 8.3.1.1, with the thickness interpolated. Beyond the table it is the nearest row's."""
    table = _WITH_DROPS if drops else _PLATE_TABLE
    points = [(grade, 1 / (exposed if free_edge else held)) for grade, exposed, held in table]
    fy = max(fy, points[0][0])
    for (low, thin), (high, thick) in pairwise(points):
        if fy <= high:
            return 1 / (thin + (thick - thin) * (fy - low) / (high - low))
    return 1 / points[-1][1]


def plate_thickness(ln: float, span_ratio: float, drops: bool = False) -> float:
    """8.3.1.1."""
    return max(ln / span_ratio, 4.0 if drops else 5.0)


def beam_slab_thickness(ln: float, beta: float, alpha_fm: float, fy: float, free_edge: bool) -> float:
    """Table 8.3.1.2 (b) to (e), and 8.3.1.2.1 for a discontinuous edge without a stiff beam."""
    K = ln * (0.8 + fy / 200) * edge_increase(free_edge)
    if alpha_fm > STIFF_BEAMS:
        return max(K / (36 + 9 * beta), 3.5)
    return max(K / (36 + 5 * beta * (alpha_fm - WEAK_BEAMS)), 5.0)


def edge_increase(free_edge: bool) -> float:
    return 1.1 if free_edge else 1.0
