"""A checker with a calculator must get each value from the sheet's equation."""

import math

import pytest
import shapely

from deckbrace.calc.base import Basis
from deckbrace.calc.concrete.checks import CONCRETE_CHECKS, CONCRETE_SHEETS
from deckbrace.calc.units import PSF
from support.concrete_floors import (
    LOADS,
    STOREY,
    Floor,
    Outcome,
    beams_on,
    feet,
    from_table,
    row,
    slab,
    solved_table,
    stacked,
)
from support.sheets import assert_every_step_reached, assert_sheets_add_up


def staggered():
    """Two rows of regular bays that overlap by one span, which so has an odd bay beyond each of its ends."""
    floor = Floor(spans_x=(20,) * 5, spans_y=(18,) * 6)
    for i, j in ((3, 2), (1, 3)):
        floor.cut(floor.xs[i] + 55, floor.ys[j] + 100, floor.xs[i + 1] - 55, floor.ys[j] + 116)
    return floor.run()


def with_drops(fy):
    """One panel has an edge with no beam, and the other has none."""
    floor = Floor(spans_x=(14, 14), spans_y=(14,), beams="edge")
    del floor.frames[0]
    boxes = (shapely.box(x - 30, y - 30, x + 30, y + 30) for x in floor.xs for y in floor.ys)
    floor.slabs += [slab(box & floor.outline, STOREY - 8, 3.0) for box in boxes]
    return floor.solve(fy=fy)


@pytest.fixture(scope="module")
def members():
    outcomes = [
        from_table(),
        from_table(dead=None, live=None),
        from_table(**beams_on("all"), live=None),
        from_table(fc=6.0, fy=None, live=0.0, spans_x=feet(9, 20, 24, 20, 20, 9)),
        from_table(thickness=4.0, fy=70.0, live=250 * PSF),
        from_table(spans_x=feet(20, 28, 20), column_x=10.0, column_y=10.0, slab_edge=30.0),
        from_table(**beams_on("edge"), slab_edge=20.0),
        from_table(**beams_on("edge"), spans_x=feet(20, 28, 20), column_x=10.0, column_y=10.0, live=250 * PSF),
        from_table(**beams_on("all", 10.0, 9.0)),
        from_table(**beams_on("all", 10.0, 12.0), live=0.0),
        from_table(**beams_on("all", 14.0, 30.0)),
        Floor().cut(100, 100, 120, 120).run(),
        Outcome([stacked([Floor(), Floor(top=2 * STOREY)])], [row(**LOADS)]),
        staggered(),
        solved_table(thickness=7.0, live=120 * PSF, spans_y=feet(18, 18, 18), storey_height=STOREY),
        solved_table(spans_x=feet(14), spans_y=feet(14), storey_height=STOREY, corner_moments="separate"),
        solved_table(
            "318-19", spans_x=feet(20, 20), spans_y=feet(18), **beams_on("all", 10.0, 11.0), storey_height=STOREY
        ),
        *map(with_drops, (60.0, 75.0)),
    ]
    return [member for outcome in outcomes for member in outcome.members]


def test_every_step_is_reached_and_gives_its_value(members):
    distinct = {tuple(check.values.items()): (member, check) for member in members for check in member.checks}
    alone = [member.model_copy(update={"checks": (check,)}) for member, check in distinct.values()]
    assert_every_step_reached(assert_sheets_add_up(alone, Basis()), CONCRETE_SHEETS)


def test_every_value_and_cell_is_described(members):
    for check in (check for member in members for check in member.checks):
        sheet = CONCRETE_SHEETS[check.name]
        assert set(check.values) <= {step.key for step in sheet.steps}
        assert {key for cells in check.rows for key in cells} <= {column.key for column in sheet.columns}
        assert all(value is None or math.isfinite(value) for value in check.values.values())


def test_each_check_covers_the_kinds_that_it_declares(members):
    found = {(check.name, member.kind) for member in members for check in member.checks}
    assert found == {(check.name, kind) for check in CONCRETE_CHECKS for kind in check.kinds}
