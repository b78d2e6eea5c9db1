"""What keeps a solved floor from passing, besides its ratios."""

import math

import pytest
import shapely
from pytest import approx

from deckbrace.calc.base import Basis
from deckbrace.calc.units import PSF
from support.concrete_floors import Floor, check_of, feet, slab, solved_table, wall
from support.sheets import assert_sheets_add_up


def cast(*box):
    return wall(*box).model_copy(update={"material": "concrete"})


def on_two_walls(span, **fields):
    floor = Floor()
    floor.columns, floor.slabs = {}, [slab(shapely.box(-4, 0, span + 4, 480), **fields)]
    floor.walls = [cast(x - 4, 0, x + 4, 480) for x in (0, span)]
    return floor.solve()


@pytest.mark.parametrize(("span", "status"), [(264, "pass"), (312, "incomplete")])
def test_a_slab_that_deflects_too_much_uncracked_does_not_pass(span, status):
    late = 5 * (2 * 130 + 60) * PSF * span**4 / (384 * 3605 * 8**3 / 12)
    assert (late > span / 240) == (status == "incomplete")
    assert {panel.status for panel in on_two_walls(span).of("panel")} == {status}


def test_a_slab_of_no_material_on_concrete_walls_is_solved():
    found = on_two_walls(168, material="unknown")
    assert {panel.status for panel in found.of("panel")} == {"pass"} and "slab_material" in found.codes()


@pytest.mark.parametrize("legs", [[(236, 212, 244, 441)], [(236, 212, 244, 441), (244, 212, 489, 220)]])
@pytest.mark.parametrize(("live", "status"), [(20, "pass"), (300, "incomplete")])
def test_the_end_or_corner_of_a_long_wall_can_punch(legs, live, status):
    floor = Floor(spans_x=(20, 20), spans_y=(18, 18))
    for node in ((1, 1), (1, 2), (2, 1))[: len(legs) + 1]:
        del floor.columns[node]
    floor.walls = [cast(*leg) for leg in legs]
    panels = floor.solve(live=live * PSF, dead=100 * PSF).of("panel")
    rows = [row for panel in panels for row in check_of(panel, "punching_shear").rows if "wall end" in row["column"]]
    assert {(row["column"], row["result"]) for row in rows} == {("wall end 1", status)}


@pytest.mark.parametrize(("build", "held"), [(wall, False), (cast, True)])
def test_only_a_concrete_wall_holds_the_slab_down(build, held):
    floor = Floor()
    floor.columns, floor.slabs = {}, [slab(shapely.box(0, 0, 260, 240))]
    floor.walls = [build(x, 0, x + 8, 240) for x in (0, 36, 252)]
    reasons = " ".join(panel.reason or "" for panel in floor.solve().of("panel"))
    assert ("lift off" not in reasons) == held


def corner(**changes):
    found = solved_table(spans_x=feet(20, 20), spans_y=feet(20, 20), storey_height=144.0, column_x=18.0, column_y=18.0,
                         **changes)  # fmt: skip
    assert_sheets_add_up(found.members, Basis(), ["punching_shear"])
    return check_of(found.of("column")[0], "punching_shear")


def test_the_engineer_settles_a_corner_that_passes_one_moment_at_a_time():
    open_, together, separate = (corner(corner_moments=way) for way in (None, "together", "separate"))
    assert (open_.status, open_.missing) == ("incomplete", ("corner_moments",))
    assert (together.status, together.ratio) == ("fail", open_.ratio)
    assert separate.status == "pass" and f"{separate.ratio:.2f}" in open_.reason


def test_318_19_asks_for_top_steel_where_the_shear_is_high():
    found = solved_table("318-19", spans_x=feet(20, 20), spans_y=feet(18, 18), storey_height=144.0)
    (row,) = (
        row for row in found.named("X1-0").checks[1].rows if "8.6.1.2" in row["part"] and "end" in row["position"]
    )
    Vu = max(check_of(member, "punching_shear").values["Vu"] for member in found.of("column"))
    d, width = 8 - 0.75 - 0.625, 18 + 3 * 8
    assert Vu / (4 * (18 + d) * d) > 0.75 * 2 * math.sqrt(4000) / 1000
    assert (row["b"], row["As"]) == approx((width, 5 * Vu / d * width / (0.75 * 40 * 60)), rel=1e-3)
