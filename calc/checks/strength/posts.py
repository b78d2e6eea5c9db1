"""The web posts between openings: their horizontal shear, and what the checks of them share."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Num, Text
from ...sheet import RowField, Step
from ..engine.context import Context, shared
from ..engine.outcome import Outcome, governing, only_where
from .opening_forces import OPENING_TOPICS, opening_forces, opening_rows, within_pattern
from .steps import RATIO, STATION


class Posts(NamedTuple):
    """An entry for each row of the OpeningForces, for the post that follows its opening."""

    is_post: Flags
    gap: Floats  # between the two openings' centres
    Vrh: Floats


@shared
def posts(c: Context) -> Posts:
    f, p = opening_forces(c), c.geometry.p
    gap = np.roll(f.x, -1) - f.x
    # Where an opening is filled, the web between its neighbours is no post.
    is_post = f.is_opening & np.roll(f.is_opening, -1) & (gap < 1.5 * p.S[f.beam])
    Vrh = np.where(is_post, np.abs(np.roll(f.T, -1) - f.T), np.nan)
    return Posts(is_post, gap, Vrh)


def post_outcome(
    c: Context, clause: str, lever: Floats, capacity: Floats, values: Mapping[str, Num], cause: str, scope: Text = None
) -> Outcome:
    """Vrh on its lever against the capacity. These arrays have an entry for each beam."""
    f, (is_post, gap, Vrh) = opening_forces(c), posts(c)
    ratio = Vrh * (lever / capacity)[f.beam]
    picked = governing(f.beam, Vrh, is_post)
    outcome = Outcome(
        clause=clause,
        ratio=ratio[picked],
        demand=Vrh[picked] * lever,
        capacity=capacity,
        required=is_post[picked],
        **c.demand.where(f.row[picked]),
        values={"Vrh": Vrh[picked], **values, "demand": Vrh[picked] * lever, "strength": capacity},
        topics=OPENING_TOPICS,
        needs=("moment",),
        scope=only_where(is_post[picked], scope),
        cause=cause,
        unneeded="no two openings are neighbours",
        rows=opening_rows(f, picked, is_post, {"x": f.x + gap / 2, "Vrh": Vrh, "ratio": ratio}),
    )
    return within_pattern(c, outcome)


VRH = Step("Vrh", "Horizontal shear", "the change in the bottom tee's force across the post", "force", "Eq. 3-19, 3-30")
TW_POST = Step("tw_post", "Web thickness", quantity="length")
POST_COLUMNS = (STATION, RowField("Vrh", "Vrh", "force"), RATIO)
