"""The places at which a force bears on a flange: supports that a beam sits on, and posts and beams that stand on it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...arrays import Flag, Flags, Floats, Num, padded
from ...base import Doubt
from ...sheet import DIAGRAM, INPUT, Step
from ..engine.context import Context, shared
from ..engine.demand import Demand
from ..engine.doubts import with_own_doubts
from ..engine.family import Family
from ..engine.outcome import Outcome, first_text, texts

# A post this close to a support stands over it, and an analysis may have its load this far from the model's.
_OVER = 6.0
_POST_UNKNOWN = Doubt("a column or a beam stands on it over a support, and no diagram shows that load", ("post_load",))
_POST_LEFT_OUT = Doubt("its forces do not show the `post_load` in its span, so its bending lacks it", ("forces",))


class Bearings:
    """Arrays have lines for a span's start, its end and each post, of an entry for each span and case."""

    def __init__(self, c: Context) -> None:
        t, supports, beam = c.spans, c.supports, c.demand.beam
        posts, connections, seats = (
            padded([getattr(each.contacts, name) for each in c.beams]).T[:, beam] * t.beam_length
            for name in ("posts", "connections", "seats")
        )
        seated = ~supports.free & ~_near(supports.x, connections)
        stated = c.stated("post_load")
        # A load that is typed for a beam on which no post is modelled may stand over any of its supports.
        over = seated & (_near(supports.x, np.vstack([posts, seats])) | (np.isnan(posts).all(axis=0) & (stated > 0)))
        is_over = c.demand.any_in_beam(np.logical_or.reduce(over))[beam]
        if (adrift := (stated > 0) & ~is_over & np.isnan(posts).all(axis=0)).any():
            posts = np.vstack([posts, np.where(adrift, (t.start + t.end) / 2, np.nan)])
        is_column = np.arange(len(posts) + len(seats))[:, None] < len(posts)
        posts = np.vstack([posts, seats])
        within = (posts > t.start - _OVER) & (posts < t.end + _OVER)
        within &= ~_near(posts, np.where(supports.free, np.nan, supports.x))
        shown = _post_loads(c.demand, np.where(within, posts, t.start))
        on_posts = np.where(is_column, np.fmax(shown, stated), shown)
        is_shown = c.demand.any_in_beam(np.logical_or.reduce(within & is_column & (shown >= 0.9 * stated)))[beam]
        lacking = (is_over & np.isnan(stated), (stated > 0) & ~is_over & ~is_shown)
        self.doubts = [
            _POST_UNKNOWN if unknown else _POST_LEFT_OUT if left_out else None
            for unknown, left_out in zip(*map(c.demand.any_in_beam, lacking), strict=True)
        ]

        def lines(at_supports: Num | Flag, at_posts: Num | Flag) -> Floats:
            return np.vstack([np.broadcast_to(at_supports, seated.shape), np.broadcast_to(at_posts, posts.shape)])

        self.bears: Flags = lines(seated, within) > 0
        self.x, self.is_post = lines(supports.x, np.where(within, posts, t.start)), lines(False, True) > 0
        self.to_end = np.maximum(0.0, np.minimum(self.x, t.beam_length - self.x))
        self.post = lines(np.where(over, np.nan_to_num(stated), 0.0), on_posts)
        self.reaction, self.uplift = lines(supports.reaction, 0.0), lines(supports.uplift, 0.0)
        self.lb = c.stated("bearing_length")
        self.d = t.d
        top, bottom = (flange[:, beam] for flange in _flanges(c))
        # Under a post over a support both flanges bear, so each figure is the lesser.
        self.tw, self.tf, self.k = (
            lines(np.where(over, np.minimum(a, b), b), a) for a, b in zip(top, bottom, strict=True)
        )


@shared
def bearings(c: Context) -> Bearings:
    return Bearings(c)


def _near(stations: Floats, others: Floats) -> Flags:
    return np.logical_or.reduce(np.abs(stations[:, None] - others[None]) <= _OVER, axis=1)


def _flanges(c: Context) -> tuple[Floats, Floats]:
    """Lines of tw, tf and k, with an entry for each beam: at the top flange, and at the bottom."""
    if c.family is Family.EXPANDED:
        top, bottom = zip(*((pattern.top, pattern.bottom) for pattern in c.geometry.patterns), strict=True)
        return np.array([(s.tw, s.tf, s.k) for s in top]).T, np.array([(s.tw, s.tf, s.k) for s in bottom]).T
    sections = [beam.section for beam in c.beams if beam.section]
    lower = [(s.tw, s.tf_bottom or s.tf, s.k - s.tf + (s.tf_bottom or s.tf)) for s in sections]
    return np.array([(s.tw, s.tf, s.k) for s in sections]).T, np.array(lower).T


def _post_loads(demand: Demand, x: Floats) -> Floats:
    """The change of shear between the stations on either side. Where those are far apart it has other load in it."""
    curves, curve = demand.curves, np.broadcast_to(demand.curve, x.shape)
    before, after = curves.stations_around(curve, x - _OVER / 2, x + _OVER / 2)
    t = demand.t
    # Beyond a tip there is no shear.
    left = np.where(x < _OVER, 0.0, curves.shear[before])
    right = np.where(x > t.beam_length - _OVER, 0.0, curves.shear[after])
    # The moments show a change of sign that shears typed as magnitudes do not.
    wider = after - before == 1
    turns = curves.chord[np.maximum(before - wider, curves.first[curve])] * curves.chord[after - 1 + wider] < 0
    return np.where(curves.envelope[curve] | turns, np.abs(left) + np.abs(right), np.abs(left - right))


def _to_opening(c: Context, x: Floats) -> Floats:
    """From each place to the nearest edge of a web opening."""
    if c.family is Family.EXPANDED:
        holes = [[(centre, p.width) for centre in p.stations] for p in c.geometry.patterns]
    else:
        holes = [[(hole.x, hole.width) for hole in beam.web_openings] for beam in c.beams]
    centres, widths = (padded([[hole[n] for hole in each] for each in holes]).T[:, c.demand.beam] for n in (0, 1))
    return np.fmin.reduce(np.abs(x[:, None] - centres) - widths / 2, axis=1, initial=np.inf)


def bearing_outcome(
    c: Context,
    force: Floats,
    Rc: Floats,
    *,
    clause: str,
    cause: str,
    reach: Floats,
    values: Mapping[str, Num],
    limits: Sequence[tuple[Flag, str]] = (),
) -> Outcome:
    """`reach` is how far past the bearing the web must be solid."""
    b = bearings(c)
    force = np.where(b.bears, force, 0.0)
    beyond = texts(
        (_to_opening(c, b.x) < b.lb / 2 + reach, "a web opening lies within the reach of the bearing: fill it"),
        *limits,
    )
    is_tube = c.family is Family.TUBE
    outcome = c.governing(
        force,
        np.full_like(Rc, np.nan) if is_tube else Rc,
        clause=f"AISC {c.basis.code} {clause}",
        needs=("shear",),
        cause=texts(
            (b.is_post, f"the web {cause} under a post or a beam: lengthen the bearing or add stiffeners"),
            (True, f"the web {cause} over the support: lengthen the bearing or add stiffeners"),
        ),
        values={"x": b.x, "to_end": b.to_end, "Rr": force, "lb": b.lb, "tw": b.tw, "Rc": Rc, **values},
        required=b.bears,
        unneeded="it frames into webs or the faces of columns, and no post stands on it",
        scope=first_text(
            texts((is_tube, "bearing on the walls of a tube is not covered")),
            np.where(force > 0, beyond, np.array(None)),
        ),
    )
    if is_tube:
        return replace(outcome, values={})
    return with_own_doubts(outcome, c.demand, b.doubts)


BEARING_STEPS = (
    Step("x", "Station of the support or the post", DIAGRAM, "span"),
    Step("to_end", "From there to the end of the beam", DIAGRAM, "length"),
    Step("Rr", "Force on the flange: the reaction, and the load of any post", DIAGRAM, "force"),
    Step("lb", "Length of bearing", INPUT, "length"),
    Step("tw", "Thickness of the web that bears", INPUT, "length"),
)
