"""A floor that a `slabs` row describes by itself."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, product
from typing import Any

from ...base import Identity, Obstacle, given
from ...errors import InputError
from ...units import both
from ..panel_grid import AXES, AXIS_NAMES, GridColumn, Overhang, PanelGrid, Stem
from .placed_grid import GridAxes, PanelSlab, Placed
from .slab_inputs import SlabRows, checked_values, slab_inputs

GRID_COLUMNS = ("spans_x", "spans_y", "thickness", "column_x", "column_y")
BEAM_COLUMNS = ("beam_x_width", "beam_x_depth", "beam_y_width", "beam_y_depth")
MOST_PANELS = 10_000


def description_obstacle(rows: SlabRows) -> Obstacle | None:
    values = checked_values(rows)
    needed: list[str] = [*GRID_COLUMNS]
    if values.get("beams", "none") != "none":
        needed += BEAM_COLUMNS
    elif any(column in values for column in BEAM_COLUMNS):
        needed.append("beams")
    missing = tuple(column for column in needed if column not in values)
    reason = f"the floor is not fully described: give {', '.join(missing)} in the slabs table"
    return Obstacle("incomplete", reason, missing) if missing else None


def table_floor(rows: SlabRows, name: str) -> Placed:
    """The rows must have no description_obstacle."""
    values = checked_values(rows)
    spans = [value if isinstance(value, tuple) else (value,) for value in (values["spans_x"], values["spans_y"])]
    _refuse_impossible(rows, values, spans)
    slab = slab_inputs(rows, values["thickness"], "table", {})
    slab.inputs["beams"] = given(values.get("beams", "none"), "table" if "beams" in values else "assumed")
    if "slab_edge" in values:
        slab.inputs["slab_edge"] = given(values["slab_edge"], "table")
    xs, ys = ([0.0, *accumulate(lengths)] for lengths in spans)
    size = values["column_x"], values["column_y"]
    layout = PanelGrid(
        supports={(i, j): GridColumn((x, y), size) for (i, x), (j, y) in product(enumerate(xs), enumerate(ys))},
        panels=dict.fromkeys(product(range(len(xs) - 1), range(len(ys) - 1)), slab.spec),
    )
    for side in layout.sides():
        at_edge, axis = len(layout.beside(side)) == 1, AXIS_NAMES[side.axis]
        if at_edge:
            edge = values.get("slab_edge", size[1 - side.axis] / 2)
            layout.overhangs[side] = Overhang(edge, edge)
        if values.get("beams") == "all" or (at_edge and values.get("beams") == "edge"):
            layout.beams[side] = Stem(values[f"beam_{axis}_width"], values[f"beam_{axis}_depth"] - slab.spec.h)
    bay = PanelSlab(Identity(id=name, level=name), slab, 0.0)
    return Placed(name, layout, dict.fromkeys(layout.panels, bay), "table", GridAxes())


def _refuse_impossible(rows: SlabRows, values: Mapping[str, Any], spans: Sequence[Sequence[float]]) -> None:
    beams, h = values.get("beams", "none"), values["thickness"]
    if beams not in ("all", "edge", "none"):
        raise InputError(f"{rows.cell('beams')} is '{beams}'; write all, edge or none")
    if not 0 < len(spans[0]) * len(spans[1]) <= MOST_PANELS:
        raise InputError(f"{rows.cell('spans_x')} and spans_y must make between 1 and {MOST_PANELS} panels")
    for axis, name in zip(AXES, AXIS_NAMES, strict=True):
        shortest = min(spans[axis])
        if values[f"column_{name}"] >= shortest:
            cure = f"must be less than the shortest of spans_{name}, {both(shortest, 'span')}; check both units"
            raise InputError(f"{rows.cell(f'column_{name}')} {cure}")
        if beams != "none" and values[f"beam_{name}_depth"] <= h:
            cure = f"includes the slab, so it must be more than the thickness, {both(h, 'length')}"
            raise InputError(f"{rows.cell(f'beam_{name}_depth')} {cure}")
