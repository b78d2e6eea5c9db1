"""A slab's loads and materials, from its rows and its model, with where each came from."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...base import Input, Source, given
from ...columns import SlabRow
from ...errors import InputError
from ...units import both
from ..bars_and_grades import HEAVIEST_CONCRETE, LIGHTEST_CONCRETE, WEAKEST_FC, WEAKEST_FY
from ..panel_grid import NORMAL_WEIGHT, USUAL_COVER, SlabSpec


class SlabRows(NamedTuple):
    """The rows of the slabs table that speak of one slab or floor."""

    rows: Sequence[SlabRow]  # the least specific first
    merged: SlabRow  # what they say together

    def cell(self, column: str) -> str:
        """The start of a message about the cell that a value came from."""
        return f"{next(row for row in reversed(self.rows) if column in row.values).where}: {column}"


class SlabInputs(NamedTuple):
    spec: SlabSpec
    inputs: dict[str, Input]

    @property
    def underweight(self) -> bool:
        """Whether the dead load leaves out some of the slab's own weight, beyond a difference in unit weight."""
        return self.spec.dead is not None and self.spec.dead < 0.95 * self.spec.density * self.spec.h


def is_floor(row: SlabRow) -> bool:
    return row.spans_x is not None or row.spans_y is not None


def slab_inputs(rows: SlabRows, h: float, h_source: Source, stated: Mapping[str, float]) -> SlabInputs:
    row = rows.merged
    told = {"live": row.live, "fc": row.fc, "fy": row.fy, "cover": row.cover, "corner_moments": row.corner_moments}
    inputs = {"thickness": given(h, h_source)}
    inputs |= {name: given(value, "table") for name, value in told.items() if value is not None}
    if row.fc is None and stated.get("fc"):
        inputs["fc"] = given(stated["fc"], "model")
    inputs["density"] = given(NORMAL_WEIGHT, "assumed")
    if LIGHTEST_CONCRETE <= (stated.get("density") or 0.0) <= HEAVIEST_CONCRETE:
        inputs["density"] = given(stated["density"], "model")
    inputs |= _dead_load(rows.rows, inputs["density"].value * h)
    if (row.cover or 0.0) >= h / 2:
        raise InputError(f"{rows.cell('cover')} must be less than half of the thickness, {both(h, 'length')}")
    spec = SlabSpec(h, **{name: inputs[name].value for name in SlabSpec._fields if name in inputs})
    for name, stand_in in (("fc", WEAKEST_FC), ("fy", WEAKEST_FY), ("cover", USUAL_COVER)):
        inputs.setdefault(name, given(stand_in, "assumed"))
    return SlabInputs(spec, inputs)


def _dead_load(rows: Sequence[SlabRow], own_weight: float) -> dict[str, Input]:
    """From the most specific row that gives one. If that gives it both ways, the larger."""
    for row in reversed(rows):
        dead, added = row.dead, row.superimposed_dead
        if added is not None and own_weight + added > (dead or 0.0):
            return {"superimposed_dead": given(added, "table"), "dead": given(own_weight + added, "inferred")}
        if dead is not None:
            return {"dead": given(dead, "table")}
    return {}
