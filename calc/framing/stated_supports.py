"""The supports that `supported_by` names."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..arrays import rows_of
from ..base import Doubt
from ..geometry import cross, dot, near_pairs
from ..model import ElementKey
from ..units import FOOT
from .column_stacks import ColumnStacks, Post
from .joints import PARALLEL, Joints
from .premises import StatedSupports
from .runs import LEFT, RIGHT, SAME_SUPPORT, Network, Run, Support, SupportKind
from .tolerance import limit

# A named member may be this far from the beam, in plan and in height, with brackets or packs between them.
REACH = limit(4 * FOOT)

_NOT_NEAR = Doubt("`supported_by` names a member that does not come within 4 ft of it", ("supported_by",))
_STATED_RING = Doubt(
    "`supported_by` puts it in or under a ring of beams that carry each other; correct that", ("supported_by",)
)


def add_stated_supports(network: Network, columns: ColumnStacks, posts: Sequence[Post], joints: Joints) -> None:
    """Takes the joints between a beam and its named carrier out of `joints`, since they are settled."""
    stated, frames = network.premises.stated, network.bars.frames
    if not any(each.carriers for each in stated.values()):
        return
    bar_of = {frame.key: bar for bar, frame in enumerate(frames)}
    column_of = {frame.key: column for column, frame in enumerate(columns.frames)}
    reach, extents = network.bars.boxes(REACH, REACH, REACH), network.bars.boxes(0.0, 0.0, 0.0)
    near = set(rows_of(*near_pairs(reach, extents)))
    by_columns = set(rows_of(*near_pairs(reach, columns.boxes)))
    met = joints.supports_by_pair()
    ends = defaultdict(list)
    for bar, support in joints.ending:
        ends[bar].append(support.station)

    def named_support(bar: int, key: ElementKey, own: bool) -> Support | None:
        carrier, column = bar_of.get(network.stand_ins.get(key, key), bar), column_of.get(key, -1)
        if support := met.get((bar, carrier)):
            return support
        if (bar, column) in by_columns:
            support = _on_column(network, bar, columns, column, posts)
        elif carrier != bar and (bar, carrier) in near:
            support = _on_beam(network, bar, carrier)
        if support is None or own or network.run_of[bar].support_near(support.station):
            return support
        # A row for a group reaches across a gap only from an end that has nothing else.
        tip = 0.0 if support.station < network.length[bar] / 2 else network.length[bar]
        held = network.run_of[bar].support_near(tip) or any(abs(at - tip) <= SAME_SUPPORT for at in ends[bar])
        return None if held or abs(support.station - tip) > REACH else support

    settled: set[frozenset[int]] = set()
    for bar, frame in enumerate(frames):
        said = stated.get(frame.key, StatedSupports())
        for namesakes in said.carriers:
            found = [
                support for key in namesakes if (support := named_support(bar, key, said.own and len(namesakes) == 1))
            ]
            for support in found:
                network.support(bar, support._replace(stated=True))
            settled.update(frozenset((bar, each.carrier)) for each in found if each.kind == SupportKind.BEAM)
            if said.own and not found:
                network.run_of[bar].doubt_length(_NOT_NEAR)
    joints.drop(settled)


def doubt_stated_rings(tangled: set[Run]) -> None:
    for run in tangled:
        if any(support.stated and support.carrier >= 0 for support in run.supports):
            run.doubt_length(_STATED_RING)


def _on_beam(network: Network, bar: int, carrier: int) -> Support | None:
    """Where their lines cross or, if they are in line, at the beam's nearer end. It braces nothing."""
    bars, pair = network.bars, np.array([bar, carrier])
    (ours, theirs), offset = bars.along[pair], bars.origin[carrier] - bars.origin[bar]
    sine = float(cross(ours, theirs))
    if abs(sine) > PARALLEL:
        stations = np.array([cross(offset, theirs), cross(offset, ours)]) / sine
    else:
        middle = float(dot(offset + theirs * bars.length[carrier] / 2, ours))
        end = 0.0 if middle < network.length[bar] / 2 else network.length[bar]
        stations = np.array([end, dot(ours * end - offset, theirs)])
    on_steel = np.clip(stations, 0, bars.length[pair])
    points, tops = bars.point(pair, on_steel), bars.top(pair, on_steel)
    if max(np.hypot(*(points[0] - points[1])), (tops - bars.depth[pair]).max() - tops.min()) > REACH:
        return None
    return Support(float(stations[0]), SupportKind.BEAM, 0.0, carrier, float(on_steel[1]), sides=LEFT | RIGHT)


def _on_column(network: Network, bar: int, columns: ColumnStacks, column: int, posts: Sequence[Post]) -> Support | None:
    bars, stack = network.bars, int(columns.stack[column])
    offset = columns.centre(np.array([column]), bars.z[[bar]])[0] - bars.origin[bar]
    station, aside = float(dot(offset, bars.along[bar])), abs(float(cross(offset, bars.along[bar])))
    top = float(bars.top(np.array([bar]), np.array([station]))[0])
    clear = max(top - bars.depth[bar] - columns.head[column, 2], columns.foot[column, 2] - top)
    if max(aside, -station, station - network.length[bar], clear) > REACH:
        return None
    carrier, at = next((post[:2] for post in posts if post.stack == stack), (-1, 0.0))
    return Support(station, SupportKind.COLUMN, 0.0, carrier, at, stack=stack)
