"""The `web_opening` check: single openings for ducts and pipes, by AISC Design Guide 2."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..arrays import Flags, Floats, Ints, plain
from ..sheet import RowField, Sheet
from ..units import both
from .engine.context import Context
from .engine.family import Family
from .engine.outcome import GEOMETRY_ONLY, Outcome, Rows, governing, texts
from .engine.spec import CheckSpec
from .engine.unknowns import Topic
from .strength.hole_effects import share_of_torsion
from .strength.hole_limits import broken_limits
from .strength.hole_places import HolePlaces, hole_places, hole_sizes
from .strength.hole_steps import HOLE_STEPS
from .strength.hole_strength import HoleStrength, hole_strength
from .strength.steps import RATIO, STATION, where_given

_CLAUSE = "Design Guide 2"


def evaluate(c: Context) -> Outcome:
    holed = np.array([bool(beam.web_openings) for beam in c.beams])
    if not holed.any():
        return _outside_guide(holed, "")
    sizes = hole_sizes(c.beams)
    places = hole_places(c.demand, sizes, np.arange(len(sizes.x)), sizes.x)
    strength = hole_strength(c, sizes, places)
    number = np.cumsum(holed) - 1
    # A beam with no opening borrows a row, which is never listed.
    worst = _worst(number[sizes.beam[places.hole]], strength)[number]
    ratio, beyond = np.where(holed, strength.ratio[worst], np.nan), holed & strength.beyond[worst]
    values = {name: figures[worst] for name, figures in strength.working.items()}
    reasons = np.full(len(holed), None, dtype=object)
    for i in np.flatnonzero(beyond | (ratio > 1)):
        reasons[i] = _reason(strength, places, worst[i])
    where = c.demand.where(np.where(holed, places.row[worst], np.searchsorted(c.demand.beam, np.arange(len(holed)))))
    return Outcome(
        clause=_CLAUSE,
        ratio=ratio,
        demand=ratio,
        capacity=1.0,
        required=holed,
        listed=holed,
        **where,
        values=values | _details(c, c.spans.Fy[places.row[worst]], c.spans.d[places.row[worst]], values),
        topics=Topic.GRADE | Topic.COMPOSITE,
        needs=("compression", "moment", "shear"),
        scope=np.where(beyond, reasons, np.array(None)),
        extrapolated=beyond,
        cause=reasons,
        rows=_rows(sizes.beam, places, strength),
    )


def evaluate_other(c: Context) -> Outcome:
    holed = np.array([beam.lone_openings > 0 for beam in c.beams])
    if c.family is Family.EXPANDED:
        return _outside_guide(holed, "Design Guide 2 does not cover an opening added to a castellated or cellular beam")
    return _outside_guide(holed, "Design Guide 2 covers openings only in an I with equal flanges and a compact web")


def _outside_guide(holed: Flags, reason: str) -> Outcome:
    scope = texts((holed, reason))
    return Outcome(clause=_CLAUSE, ratio=np.nan, required=holed, listed=holed, scope=scope, needs=GEOMETRY_ONLY)


def _worst(group: Ints, strength: HoleStrength) -> Ints:
    """A failure within the limits, then a broken limit, then what could not be computed, then the highest ratio."""
    unsure = strength.beyond | np.isnan(strength.ratio)
    return governing(group, strength.ratio, ~unsure, unsure, ~strength.beyond)


def _reason(strength: HoleStrength, places: HolePlaces, i: int) -> str:
    opening, ratio = f"the opening at {both(places.x[i], 'span')}", strength.ratio[i]
    if strength.limits[i]:
        weak = "; it is too weak as well" * bool(ratio > 1)
        return f"{opening} is outside Design Guide 2: {broken_limits(int(strength.limits[i]))}{weak}"
    if strength.slab_scope[i]:
        return f"{opening} needs the slab, but {strength.slab_scope[i]}"
    working = {name: strength.working[name][i] for name in ("R", "bending", "Vu", "Vc")}
    if working["R"] <= 1:
        return f"the tee in compression buckles at {opening}"
    action = "bending" if working["bending"] > working["Vu"] / working["Vc"] else "shear"
    return f"the beam is too weak at {opening}, chiefly in {action}"


def _details(c: Context, Fy: Floats, d: Floats, values: dict[str, Floats]) -> dict[str, Floats]:
    """What the guide asks of the drawings, and what the other checks allow for."""
    phi = values["phi"]
    welds = {"weld_along": 2 * values["Pr"], "weld_past": Fy * values["Ar"]}
    shares = [share_of_torsion(b, b.section) if b.web_openings and b.section else np.nan for b in c.beams]
    return {
        **where_given(values["Ar"] > 0, {name: c.available(force, phi, 1.5 / phi) for name, force in welds.items()}),
        **where_given(values["composite"] > 0, {"slab_reach": np.maximum(d, values["ao"])}),
        "J_share": np.array(shares),
    }


def _rows(beam_of_hole: Ints, places: HolePlaces, strength: HoleStrength) -> Callable[[int], Rows]:
    """A row for each opening, in its own worst case."""
    worst = _worst(places.hole, strength)
    figures = {name: strength.working[name][worst] for name in ("x", "Mu", "Vu", "Mc", "Vc")}
    figures["ratio"] = strength.ratio[worst]
    table, limits = np.stack(list(figures.values()), axis=1), strength.limits[worst]

    def row(hole: int) -> dict[str, Any]:
        broken = {"limit": broken_limits(int(limits[hole]))} if limits[hole] else {}
        return dict(zip(figures, plain(table[hole]), strict=True)) | broken

    return lambda beam: [row(hole) for hole in range(*np.searchsorted(beam_of_hole, (beam, beam + 1)))]


_COLUMNS = (
    STATION,
    RowField("Mu", "Mu", "moment"),
    RowField("Vu", "Vu", "force"),
    RowField("Mc", "Mc", "moment"),
    RowField("Vc", "Vc", "force"),
    RATIO,
    RowField("limit", "Limit broken", "text"),
)

CHECK = CheckSpec(
    name="web_opening",
    sheet=Sheet("Web opening", "number", HOLE_STEPS, _COLUMNS),
    covers=dict.fromkeys(Family, evaluate_other) | {Family.ROLLED: evaluate},
    helped_by=("studs",),
    wet_label="Web opening",
    fix_brings_into_scope=True,
)
