"""The web posts between openings: their horizontal shear, and what the checks of them share."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...arrays import Flags, Floats, Ints, Num, Text
from ...sheet import RowField, Step
from ..engine.context import Context, shared
from ..engine.outcome import Outcome, governing, only_where
from .opening_forces import OPENING_TOPICS, opening_forces, opening_rows, within_pattern
from .opening_steps import CHORD_STEPS, QUOTED_SLAB, TO_SLAB_TOP, chord_values, quoted, suffixed
from .steps import RATIO, STATION, where_given


class Posts(NamedTuple):
    """An entry for each row of the OpeningForces, for the post that follows its opening."""

    is_post: Flags
    gap: Floats  # between the two openings' centres
    Vrh: Floats
    picked: Ints  # for each beam, the row of its governing post


@shared
def posts(c: Context) -> Posts:
    f, p = opening_forces(c), c.geometry.p
    gap = np.roll(f.x, -1) - f.x
    # Where an opening is filled, the web between its neighbours is no post.
    is_post = f.is_opening & np.roll(f.is_opening, -1) & (gap < 1.5 * p.S[f.beam])
    Vrh = np.where(is_post, np.abs(np.roll(f.T, -1) - f.T), np.nan)
    return Posts(is_post, gap, Vrh, governing(f.beam, Vrh, is_post))


@shared
def post_values(c: Context) -> dict[str, Floats]:
    """By the keys of VRH_STEPS: the forces at the openings on either side of each beam's governing post."""
    f, g, (is_post, _, _, picked) = opening_forces(c), c.geometry, posts(c)
    t, rows = c.demand.t.take(f.row[picked]), {"before": picked, "after": (picked + 1) % len(is_post)}
    acts = (f.d_comp[rows["before"]] > 0) | (f.d_comp[rows["after"]] > 0)
    slab = {"y_bottom": g.y_bottom, "hr": t.hr, "tc": t.tc, "fc": t.fc, "b_eff": t.b_eff, "Qn": t.Qn}
    slab["D"] = g.p.dg - g.y_bottom + t.slab_depth
    figures = {"d_eff": g.d_eff} | where_given(acts, slab)
    for side, at in rows.items():
        figures |= {f"{name}_{side}": values for name, values in chord_values(f, at, t.Qn).items()}
    return where_given(is_post[picked], figures)


def post_outcome(
    c: Context, clause: str, lever: Floats, capacity: Floats, values: Mapping[str, Num], cause: str, scope: Text = None
) -> Outcome:
    """Vrh on its lever against the capacity. These arrays have an entry for each beam."""
    f, (is_post, gap, Vrh, picked) = opening_forces(c), posts(c)
    ratio = Vrh * (lever / capacity)[f.beam]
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


VRH = Step("Vrh", "Horizontal shear", "abs({T_after} - {T_before})", "force", "Eq. 3-19, 3-30")
VRH_STEPS = (
    quoted(Step("d_eff", "Between the tees' centroids", quantity="length")),
    quoted(Step("y_bottom", "Bottom tee's centroid from the flange's face", quantity="length")),
    *QUOTED_SLAB.values(),
    TO_SLAB_TOP,
    *suffixed(CHORD_STEPS, "before", "Opening before the post"),
    *suffixed(CHORD_STEPS, "after", "Opening after the post"),
    VRH,
)
TW_POST = Step("tw_post", "Web thickness", "min({tw_top}, {tw_bottom})", "length")
POST_COLUMNS = (STATION, RowField("Vrh", "Vrh", "force"), RATIO)
