"""The beams and columns of a floor that has no model."""

from collections.abc import Iterator

from ...base import Identity, given
from ...results import MemberResult, member_result
from ..checked_floor import CheckedFloor
from ..checks.column_moment import ColumnEnd
from ..floor_design import FloorDesign
from ..panel_grid import AXES
from ..survey.placed_grid import Placed
from .column_checks import ColumnChecks
from .grid_results import beam_checks, carried_bays, line_ends, line_position, load_inputs


def column_ids(placed: Placed) -> list[str]:
    return [f"{placed.name}/C{i}-{j}" for i, j in sorted(placed.layout.supports)]


def table_framing(
    placed: Placed, design: FloorDesign, checked: CheckedFloor | None, uses_plate: bool
) -> Iterator[MemberResult]:
    """Those that have moments, or a verdict on punching."""
    layout, bay, plate = placed.layout, placed.bays[0, 0], checked if uses_plate else None
    for number, (side, stem) in enumerate(sorted(layout.beams.items())):
        if side in design.frames:
            checks = beam_checks(((side, design.frames[side]),))
        elif plate:
            checks = (plate.beams[number],)
        else:
            continue
        depth = stem.below + bay.given.spec.h
        size = {"width": given(stem.width, "table"), "depth": given(depth, "table")}
        yield member_result(
            Identity(id=f"{placed.name}/B{side.label}", level=bay.slab.level),
            "concrete_beam",
            checks,
            inputs=line_position(side) | size | load_inputs(bay),
            **line_ends(placed, side, -depth / 2),
        )
    carried = carried_bays(placed, design)
    for number, (name, node) in enumerate(zip(column_ids(placed), sorted(layout.supports), strict=True)):
        x, y = layout.supports[node].size
        column = ColumnChecks({"column_x": given(x, "table"), "column_y": given(y, "table"), **load_inputs(bay)})
        if node in carried:
            column.by_method += (ColumnEnd(placed.name, axis, design.at_columns[node][axis]) for axis in AXES)
        if plate:
            ends = plate.column_moments[number].ends(placed.name)
            column.by_plate += (end._replace(own=None, other=None) for end in ends)
        if checked:
            column.punching.append((placed.name, checked.columns[number]))
        if checked or node in carried:
            yield column.result(Identity(id=name, level=bay.slab.level), start=(*placed.point(node), 0.0))
