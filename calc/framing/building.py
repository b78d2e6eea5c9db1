"""A whole building's framing, found step by step."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..arrays import Floats
from ..base import Identity
from ..model import Element, Frame, Model, Slab, Wall
from .bars import Bars, is_upright
from .beam_supports import add_beam_supports, held_by_columns
from .bent_carriers import add_bent_carriers
from .column_stacks import ColumnStacks, Post, add_columns, standing_on_steel
from .contacts import with_contacts
from .diagonals import met_by_diagonals
from .floor_widths import floor_widths
from .hanging_walls import WallFootings
from .joints import Joints
from .laid_floors import LaidFloors, Layer, add_laid
from .layout import Layout
from .loose_ends import support_loose_ends
from .overlaps import Overlaps
from .premises import Premises
from .riders import Rider, find_riders
from .runs import Network, Run
from .slab_bearing import Floors
from .span_floors import Covered, bar_reach, cover_spans
from .spans import add_loads, close_spans, mark_beams_beneath, mark_near_misses
from .stated_supports import add_stated_supports, doubt_stated_rings
from .stationing import bar_layouts
from .studs import studs_on_bars
from .uprights import doubt_props, sort_uprights
from .wall_loads import WallWeight, wall_weights
from .walls import add_walls


@dataclass(frozen=True)
class Framing:
    network: Network
    order: list[Run]  # each run before those that carry it
    tangled: set[Run]  # in or under a ring of beams that carry each other
    posts: list[Post]
    floors: Floors
    reach: Floats  # the stations between which each bar holds up a deck
    covered: list[list[Covered]]
    bar_of: dict[tuple[str, int], int]  # by model and entity
    layouts: list[Layout]  # by bar
    has_unread_beams: bool
    chords: set[int]  # the bars that diagonals meet in their own plane
    ignored: list[Frame]  # columns that are no structure
    laid: LaidFloors
    wall_weights: dict[int, list[WallWeight]]  # by bar
    overlaps: Overlaps  # among all the beams, whichever layer is framed
    riders: dict[int, list[Rider]]  # by bar
    columns: ColumnStacks

    def carrying(self, bars: Iterable[int]) -> set[Run]:
        """The runs of these bars, and all that carry them, directly or not."""
        run_of = self.network.run_of
        reached = {run_of[bar] for bar in bars}
        for run in self.order:
            if run in reached:
                reached.update(run_of[support.carrier] for support in run.supports if support.carrier >= 0)
        return reached

    def bar_for(self, identity: Identity) -> int | None:
        return self.bar_of.get((identity.model or "", identity.entity or 0))


def _in_order(element: Element) -> tuple[str, str, int]:
    """Ties are broken in this order, so that the order of a file decides nothing."""
    return element.global_id or "", element.model, element.entity


def _is_sound(frame: Frame) -> bool:
    return not frame.unreadable and 0.01 < math.dist(frame.start, frame.end) < math.inf


def frame_building(models: Sequence[Model], lay: Layer | None = None, premises: Premises | None = None) -> Framing:
    premises = premises or Premises()
    frames = sorted((f for model in models for f in model.frames if _is_sound(f)), key=_in_order)
    slabs = sorted(
        (s for model in models for s in model.slabs if not s.unreadable and s.outline.area > 0), key=_in_order
    )
    walls = [wall for model in models for wall in model.walls if wall.outline.area > 0]
    bars = Bars([f for f in frames if f.role == "beam" and not is_upright(f) and f.key not in premises.clones])
    if riders := find_riders(bars):
        riding = {rider.frame.key for found in riders.values() for rider in found}
        bars = Bars([frame for frame in bars.frames if frame.key not in riding])
    overlaps = Overlaps(bars, premises.clones)
    if left_out := overlaps.left_out(premises):
        bars = Bars([frame for frame in bars.frames if frame.key not in left_out])
    on_bars = {bar: riders[frame.key] for bar, frame in enumerate(bars.frames) if frame.key in riders}
    for bar, found in on_bars.items():
        bars.packing[bar] = max(rider.packing for rider in found)
    network = Network(bars, premises, overlaps.stand_ins(premises.layer))
    odd_posts = sorted((post for model in models for post in model.odd_posts), key=_in_order)
    uprights = sort_uprights([*frames, *standing_on_steel(bars, odd_posts)])
    columns = ColumnStacks(uprights.frames, uprights.doubtful)
    posts, joints = _connect(network, columns, walls, slabs, Bars(overlaps.displaced(premises.layer)))
    order, tangled = network.top_down()
    doubt_stated_rings(tangled)
    floors = Floors(network, slabs, walls, joints.under_others)
    on_beams = wall_weights(network, walls, floors, uprights.frames)
    reach = bar_reach(network)
    laid = lay(network, reach, floors, walls) if lay else LaidFloors()
    add_laid(floors, laid, bars)
    covered = cover_spans(network, floors, reach)
    studs = studs_on_bars(bars, [stud for model in models for stud in model.studs])
    layouts = bar_layouts(network, floors, covered, floor_widths(network, order, covered), studs)
    bar_of = {(frame.model, frame.entity): bar for bar, frame in enumerate(bars.frames)}
    bar_of |= {clone: bar_of[key] for clone, key in premises.clones.items() if key in bar_of}
    unread = any(frame.unreadable and frame.role == "beam" for model in models for frame in model.frames)
    met = met_by_diagonals(bars, frames)
    layouts = with_contacts(layouts, network, columns, posts, met)
    chords = {bar for one in met for bar in network.run_of[one].bars}
    return Framing(
        network,
        order,
        tangled,
        posts,
        floors,
        reach,
        covered,
        bar_of,
        layouts,
        unread,
        chords,
        uprights.ignored,
        laid,
        on_beams,
        overlaps,
        on_bars,
        columns,
    )


def _connect(
    network: Network, columns: ColumnStacks, walls: Sequence[Wall], slabs: Sequence[Slab], displaced: Bars
) -> tuple[list[Post], Joints]:
    """Gives every run its supports, loads and spans. A slab has no say in these, but as what a wall stands on."""
    posts = add_columns(network, columns, walls)
    joints = Joints(network.bars, held_by_columns(network))
    add_stated_supports(network, columns, posts, joints)
    for bar, support in joints.ending:
        network.support(bar, support)
    add_walls(network, walls, WallFootings(walls, slabs, network.bars, columns).hangs)
    add_bent_carriers(network)
    corners = add_beam_supports(network, joints)
    support_loose_ends(network, corners, columns, posts, displaced)
    doubt_props(network)
    add_loads(network, posts)
    for run in network.runs():
        close_spans(run)
    mark_near_misses(network)
    mark_beams_beneath(network)
    return posts, joints
