"""A floor that a `slabs` row describes by itself."""

from itertools import accumulate, product
from typing import NamedTuple

import shapely

from ...base import Identity, Obstacle, Point2, given
from ...columns import SlabRow
from ...errors import InputError
from ...units import FOOT, both
from ..described_floor import DescribedFloor, Seat
from ..panel_grid import AXES, AXIS_NAMES, GridColumn, Overhang, PanelGrid, Stem
from ..plate.description import ColumnStorey, PlateBeam, PlateColumn, PlateFloor, SlabZone
from .placed_grid import GridAxes, PanelSlab, Placed, plate_grid
from .slab_inputs import SlabRows, slab_inputs

GRID_COLUMNS = ("spans_x", "spans_y", "thickness", "column_x", "column_y")
BEAM_COLUMNS = ("beam_x_width", "beam_x_depth", "beam_y_width", "beam_y_depth")
_SHOWN = ("slab_edge", "storey_height")
MOST_PANELS = 10_000
SHORT_STOREY, TALL_STOREY = 8 * FOOT, 20 * FOOT


class _Sizes(NamedTuple):
    """Each pair is along x and along y."""

    h: float
    spans: tuple[tuple[float, ...], tuple[float, ...]]
    column: Point2
    beam_width: Point2
    beam_depth: Point2

    @classmethod
    def of(cls, row: SlabRow) -> "_Sizes":
        """Of a row with no description_obstacle, so that only the sizes of absent beams are 0."""
        return cls(
            row.thickness or 0.0,
            (row.spans_x or (), row.spans_y or ()),
            (row.column_x or 0.0, row.column_y or 0.0),
            (row.beam_x_width or 0.0, row.beam_y_width or 0.0),
            (row.beam_x_depth or 0.0, row.beam_y_depth or 0.0),
        )


def _has_beams(row: SlabRow) -> bool:
    return row.beams in ("all", "edge")


def description_obstacle(row: SlabRow) -> Obstacle | None:
    needed: list[str] = [*GRID_COLUMNS]
    if _has_beams(row):
        needed += BEAM_COLUMNS
    elif any(column in row.values for column in BEAM_COLUMNS):
        needed.append("beams")
    missing = tuple(column for column in needed if column not in row.values)
    reason = f"the floor is not fully described: give {', '.join(missing)} in the slabs table"
    return Obstacle("incomplete", reason, missing) if missing else None


def table_floor(rows: SlabRows, name: str) -> Placed:
    """The rows must have no description_obstacle."""
    row, sizes = rows.merged, _Sizes.of(rows.merged)
    _refuse_impossible(rows, sizes)
    slab = slab_inputs(rows, sizes.h, "table", {})
    slab.inputs["beams"] = given(row.beams, "table") if row.beams else given("none", "assumed")
    slab.inputs.update({name: given(row.values[name], "table") for name in _SHOWN if name in row.values})
    xs, ys = ([0.0, *accumulate(lengths)] for lengths in sizes.spans)
    layout = PanelGrid(
        supports={(i, j): GridColumn((x, y), sizes.column) for (i, x), (j, y) in product(enumerate(xs), enumerate(ys))},
        panels=dict.fromkeys(product(range(len(xs) - 1), range(len(ys) - 1)), slab.spec),
    )
    for side in layout.sides():
        at_edge = len(layout.beside(side)) == 1
        if at_edge:
            edge = sizes.column[1 - side.axis] / 2 if row.slab_edge is None else row.slab_edge
            layout.overhangs[side] = Overhang(edge, edge)
        if row.beams == "all" or (at_edge and row.beams == "edge"):
            layout.beams[side] = Stem(sizes.beam_width[side.axis], sizes.beam_depth[side.axis] - sizes.h)
    bay = PanelSlab(Identity(id=name, level=name), slab, 0.0)
    return Placed(name, layout, dict.fromkeys(layout.panels, bay), "table", GridAxes())


def describe_table_floor(placed: Placed, row: SlabRow) -> DescribedFloor:
    """With columns above and below. The plate's columns are in the order of the nodes, and its beams of the sides."""
    layout, sizes = placed.layout, _Sizes.of(row)
    seats = [Seat(GridAxes(column.point), column.size) for _, column in sorted(layout.supports.items())]
    storeys = [ColumnStorey(seat.shape, row.storey_height or SHORT_STOREY) for seat in seats]
    beams = [
        PlateBeam(placed.point(side.nodes[0]), placed.point(side.nodes[1]), stem)
        for side, stem in sorted(layout.beams.items())
    ]
    x, y = (size / 2 if row.slab_edge is None else row.slab_edge for size in sizes.column)
    slab = shapely.box(-x, -y, sum(sizes.spans[0]) + x, sum(sizes.spans[1]) + y)
    solid = shapely.union_all([slab, *(seat.shape for seat in seats)]).simplify(0.0)
    plate = PlateFloor(
        zones=(SlabZone(solid, layout.panels[0, 0]),),
        columns=tuple(PlateColumn(storey, storey) for storey in storeys),
        beams=tuple(beams),
        grids=(plate_grid(layout, placed.axes),),
    )
    return DescribedFloor(plate, tuple(seats), tall_storey=None if row.storey_height else TALL_STOREY)


def _refuse_impossible(rows: SlabRows, sizes: _Sizes) -> None:
    if not 0 < len(sizes.spans[0]) * len(sizes.spans[1]) <= MOST_PANELS:
        raise InputError(f"{rows.cell('spans_x')} and spans_y must make between 1 and {MOST_PANELS} panels")
    for axis, name in zip(AXES, AXIS_NAMES, strict=True):
        shortest = min(sizes.spans[axis])
        if sizes.column[axis] >= shortest:
            cure = f"must be less than the shortest of spans_{name}, {both(shortest, 'span')}; check both units"
            raise InputError(f"{rows.cell(f'column_{name}')} {cure}")
        if _has_beams(rows.merged) and sizes.beam_depth[axis] <= sizes.h:
            cure = f"includes the slab, so it must be more than the thickness, {both(sizes.h, 'length')}"
            raise InputError(f"{rows.cell(f'beam_{name}_depth')} {cure}")
