import math

import pytest
import shapely
from pytest import approx

from deckbrace.calc.units import PSF
from support.concrete_floors import (
    LOADS,
    STOREY,
    Floor,
    Outcome,
    beam,
    beams_on,
    check_of,
    column,
    from_table,
    moved,
    row,
    slab,
    stacked,
    wall,
)

WIDE = {"spans_x": (20,) * 7, "spans_y": (18,) * 7}
AROUND_3_3 = {"P3-3", "P2-3", "P4-3", "P3-2", "P3-4"}


def assert_same_strips(found, expected):
    assert len(found.of("panel")) == len(expected.of("panel"))
    assert len(found.of("strip")) == len(expected.of("strip"))
    for strip in expected.of("strip"):
        twin = found.named(strip.id.split("/")[-1])
        for ours, theirs in zip(twin.checks, strip.checks, strict=True):
            assert ours.values == approx(theirs.values, rel=1e-6)


def changed(frame, **fields):
    return frame.model_copy(update=fields)


@pytest.mark.parametrize("beams", ["none", "edge", "all"])
@pytest.mark.parametrize("edge", [0.0, 5.0, 9.0, 30.0])
def test_a_model_gives_what_its_table_gives(beams, edge):
    found = Floor(spans_x=(20, 24, 20, 18), beams=beams, edge=edge).run()
    assert_same_strips(found, from_table(spans_x=(240.0, 288.0, 240.0, 216.0), slab_edge=edge, **beams_on(beams)))


def test_a_row_may_change_the_thickness_but_not_the_grid():
    found = Floor(beams="all").run(thickness=10.0, column_x=30.0)
    assert_same_strips(found, from_table(thickness=10.0, **beams_on("all")))
    assert "unused_slab_columns" in found.codes()


def test_identities():
    floor = Floor(beams="all")
    found, (own,) = floor.run(), floor.slabs
    assert {(p.model, p.entity, p.global_id) for p in found.of("panel")} == {(own.model, own.entity, own.global_id)}
    assert {(s.model, s.entity, s.global_id) for s in found.of("strip")} == {(None, None, None)}
    assert {strip.parent for strip in found.of("strip")} <= {panel.id for panel in found.of("panel")}
    assert [member.entity for member in found.of("concrete_beam")] == [frame.entity for frame in floor.frames]
    assert len({member.id for member in found.members}) == len(found.members)
    assert found.panel(0, 0).start == approx((120, 108, STOREY))
    assert (found.panel(0, 0).inputs["thickness"].source, found.panel(0, 0).inputs["live"].source) == ("model", "table")


def test_beams_and_columns_that_the_slab_cuts():
    floor = Floor(beams="all")
    floor.frames = [beam(f.start[:2], f.end[:2], top=STOREY - 8, depth=16.0) for f in floor.frames]
    floor.columns = {at: column(*c.start[:2], top=STOREY - 8) for at, c in floor.columns.items()}
    assert_same_strips(floor.run(), from_table(**beams_on("all")))


def test_a_slab_for_each_bay_between_the_beams():
    floor = Floor(beams="all")
    xs, ys = floor.xs, floor.ys
    boxes = [shapely.box(xs[i] + 7, ys[j] + 7, xs[i + 1] - 7, ys[j + 1] - 7) for i in range(4) for j in range(3)]
    floor.slabs = [slab(box) for box in boxes]
    found = floor.run()
    assert_same_strips(found, from_table(slab_edge=7.0, **beams_on("all")))
    assert {panel.entity for panel in found.of("panel")} == {piece.entity for piece in floor.slabs}


def test_a_floor_in_pieces_with_copies_and_holes_for_columns():
    floor = Floor()
    for post in floor.columns.values():
        floor.cut(post.start[0] - 9, post.start[1] - 9, post.start[0] + 9, post.start[1] + 9)
    floor.slabs = [
        slab(floor.outline.intersection(shapely.box(a, -99, b, 999))) for a, b in ((-99, 400), (400.04, 999))
    ]
    floor.slabs.append(slab(floor.slabs[0].outline))
    floor.frames = [column(*post.start[:2]) for post in floor.columns.values()]
    found = floor.run()
    assert_same_strips(found, from_table())
    assert len(found.of("column")) == 40


def test_a_beam_through_several_spans_comes_back_once_with_them_all():
    floor = Floor()
    floor.frames = [beam((-9, y), (969, y)) for y in floor.ys] + [beam((x, -9), (x, 657)) for x in floor.xs]
    found = floor.run()
    assert_same_strips(found, from_table(**beams_on("all")))
    assert [len(member.checks[0].rows) for member in found.of("concrete_beam")] == [16] * 4 + [12] * 5


def test_an_upstand_beam_is_as_stiff_as_a_downstand():
    floor = Floor(beams="edge")
    floor.frames = [beam(f.start[:2], f.end[:2], top=STOREY + 16) for f in floor.frames]
    assert_same_strips(floor.run(), from_table(**beams_on("edge")))


def test_round_columns_count_as_squares_of_their_area():
    floor = Floor()
    floor.columns = {at: changed(post, shape="round") for at, post in floor.columns.items()}
    assert floor.run().moments("X1-1")["ln"] == approx(240 - 9 * math.sqrt(math.pi))


def test_oblong_columns_are_measured_along_each_frame():
    floor = Floor()
    floor.columns = {
        at: changed(post, up=(0.0, 1.0, 0.0), depth=24.0, width=12.0) for at, post in floor.columns.items()
    }
    assert_same_strips(floor.run(), from_table(column_x=12.0, column_y=24.0, slab_edge=9.0))


def test_columns_share_a_joints_moment_by_stiffness():
    floor = Floor()
    upper = column(240, 216, STOREY, STOREY + 120, size=(12.0, 12.0))
    floor.frames.append(upper)
    found = {member.entity: check_of(member, "column_moment") for member in floor.run().of("column")}
    Msc = 0.07 * 0.5 * 1.6 * 60 * PSF * 216 * 222**2
    below, above = 18**4 / 144, 12**4 / 120
    assert found[floor.columns[1, 1].entity].demand == approx(Msc * below / (below + above))
    assert found[upper.entity].demand == approx(Msc * above / (below + above))
    assert found[floor.columns[2, 1].entity].demand == approx(Msc)


def test_a_column_through_two_floors_is_one_member():
    lower, upper = Floor(), Floor(top=2 * STOREY)
    lower.columns = {at: column(*post.start[:2], top=2 * STOREY) for at, post in lower.columns.items()}
    upper.columns = {}
    columns = Outcome([stacked([lower, upper])], [row(**LOADS)]).of("column")
    assert len(columns) == 20
    assert [entry["share"] for entry in columns[0].checks[0].rows] == approx([0.5] * 4 + [1.0] * 2)


@pytest.mark.parametrize(("offset", "refused"), [(20.0, set()), (36.0, {"P2-2", "P3-2", "P2-3", "P3-3"})])
def test_a_column_off_its_line(offset, refused):
    floor = Floor(spans_x=(20,) * 8, spans_y=(18,) * 8)
    floor.columns[3, 3] = column(720 + offset, 648)
    found = floor.run()
    assert len(found.of("panel")) == 64
    assert {label for label in found.refused() if "limit 4, column offset" in found.named(label).reason} == refused
    assert found.panel(6, 6).status == "pass"
    assert refused or found.moments("X3-2")["l1"] == approx(260)


def test_a_missing_column_leaves_a_refused_region_and_refuses_its_neighbours():
    floor = Floor(spans_x=(20,) * 8, spans_y=(20,) * 8)
    del floor.columns[4, 4]
    found = floor.run()
    ring = {f"P{a}-{b}" for a in (3, 4) for b in (2, 5)} | {f"P{b}-{a}" for a in (3, 4) for b in (2, 5)}
    assert found.refused() == ring | {"R"}
    assert shapely.Polygon(found.named("R").outline).contains(shapely.Point(960, 960))
    assert len(found.of("panel")) == 61


def test_an_l_shaped_floor():
    floor = Floor(spans_x=(20,) * 6, spans_y=(18,) * 6).cut(729, 657, 9999, 9999)
    floor.columns = {(i, j): post for (i, j), post in floor.columns.items() if i <= 3 or j <= 3}
    found = floor.run()
    assert (len(found.of("panel")), found.refused()) == (27, set())
    assert found.moments("X3-4")["l2"] == approx(108 + 9)
    assert found.moments("X3-2")["l2"] == approx(216)
    assert found.moments("X4-2")["end_k"] == 0.26
    assert found.moments("X3-2")["end_k"] == 0.65


def test_two_wings_at_an_angle_are_two_grids():
    wing = moved(Floor().model(), 30, (3000, 0))
    floor = Floor()
    floor.frames, floor.slabs = list(wing.frames), [*floor.slabs, *wing.slabs, slab(shapely.box(960, 300, 2850, 340))]
    found = floor.run()
    assert sum(panel.status == "pass" for panel in found.of("panel")) == 22


def test_a_round_building_is_refused():
    floor = Floor()
    turns = [n * math.tau / 24 for n in range(24)]
    floor.columns = {(r, t): column(r * math.cos(t), r * math.sin(t)) for r in range(600, 1500, 240) for t in turns}
    floor.slabs = [slab(shapely.Point(0, 0).buffer(1335).difference(shapely.Point(0, 0).buffer(585)))]
    found = floor.run()
    assert len(found.of("panel")) >= 72
    assert {member.status for member in found.members} == {"out_of_scope"}


def test_a_balcony_all_round_is_drawn_without_hiding_the_panels():
    balcony = shapely.Polygon(Floor(edge=96.0).run().named("R").outline)
    assert balcony.contains(shapely.Point(-50, 300)) and not balcony.contains(shapely.Point(400, 300))


def test_an_expansion_joint_breaks_continuity():
    found = Floor().cut(500, -99, 502, 999).run()
    assert not found.of("strip")


def test_a_balcony_refuses_the_panel_behind_it():
    floor = Floor()
    floor.slabs.append(slab(shapely.box(280, -120, 440, -9)))
    found = floor.run()
    assert found.refused() == {"P1-0", "R"}
    assert "9.25 ft" in found.panel(1, 0).reason


def test_small_openings_narrow_the_strips():
    found = Floor().cut(340, 300, 380, 340).cut(260, 230, 268, 238).run()
    assert not found.refused()
    rows = check_of(found.named("X1-1"), "slab_reinforcement").rows
    assert (rows[0]["b"], rows[3]["b"]) == approx((108 - 8, 108 - 40))
    assert "slab_openings" in found.codes()


@pytest.mark.parametrize(
    ("box", "refused"),
    [
        ((810, 655, 870, 695), {"P3-3", "P3-2"}),  # in a column strip, at midspan
        ((735, 660, 755, 680), {"P3-3", "P3-2", "P2-3"}),  # beside a column
        ((800, 720, 880, 790), {"P3-3"}),  # most of a middle strip
        ((750, 660, 930, 770), AROUND_3_3 - {"P3-4"}),  # a stair
    ],
)
def test_large_openings_refuse_the_panels_that_rely_on_the_strip(box, refused):
    found = Floor(**WIDE).cut(*box).run()
    assert found.refused() == refused
    assert all("opening" in found.named(label).reason for label in refused)


def test_a_bay_left_open_makes_edges():
    found = Floor(**WIDE).cut(729, 657, 951, 855).run()
    assert (len(found.of("panel")), found.refused()) == (48, set())
    assert found.moments("X3-3")["l2"] == approx(117)


@pytest.mark.parametrize(
    ("part", "added", "words"),
    [
        ("walls", wall(760, 750, 920, 758), "a bearing wall stands under it"),
        ("walls", wall(760, 750, 920, 758, bearing=None), "may carry it"),
        ("walls", wall(790, 750, 890, 758, bottom=STOREY, top=280.0), "limit 5"),
        ("frames", column(840, 756, STOREY, 280.0, material="steel"), "limit 5"),
        ("frames", beam((840, 648), (840, 864)), "away from the column lines"),
        ("frames", beam((840, 660), (840, 850), top=STOREY - 8, material="steel"), "not concrete"),
        ("slabs", slab(shapely.box(800, 720, 880, 800), top=STOREY - 8, thickness=3.0), "changes thickness"),
    ],
)
def test_what_is_in_one_panel_refuses_that_panel(part, added, words):
    floor = Floor(**WIDE)
    getattr(floor, part).append(added)
    found = floor.run()
    assert found.refused() == {"P3-3"}
    assert words in found.panel(3, 3).reason
    assert "irregular" in check_of(found.named("X3-2"), "moment_distribution").reason


def test_partitions_and_walls_along_beams_change_nothing():
    floor = Floor(beams="all")
    floor.walls = [wall(100, 50, 108, 600, bearing=False), wall(-9, -9, 969, 1, top=999.0)]
    found = floor.run()
    assert_same_strips(found, from_table(**beams_on("all")))
    assert "walls_along_beams" in found.codes()


def test_a_wall_along_a_line_with_no_beam_is_a_support():
    floor = Floor(**WIDE)
    floor.walls = [wall(729, 649, 951, 657)]
    assert {"P3-2", "P3-3"} <= floor.run().refused()


def test_a_lintel_under_the_slab_is_a_support_too():
    floor = Floor(**WIDE)
    floor.walls = [changed(wall(729, 649, 951, 657), bottom=STOREY - 20, over_opening=222.0)]
    assert {"P3-2", "P3-3"} <= floor.run().refused()


def test_a_non_bearing_column_holds_up_no_panel():
    floor = Floor(**WIDE)
    sound = floor.run().refused()
    floor.columns[3, 3] = changed(floor.columns[3, 3], bearing=False)
    assert {"P2-2", "P2-3", "P3-2", "P3-3"} <= floor.run().refused() - sound


def test_an_upright_beam_on_the_slab_is_a_post():
    floor = Floor(**WIDE)
    assert "P3-3" not in floor.run().refused()
    post = changed(column(840, 756), start=(840, 756, STOREY), end=(840, 756, STOREY + 120))
    floor.frames.append(changed(post, role="beam", material="steel"))
    assert "P3-3" in floor.run().refused()


def test_a_beam_beside_a_secondary_beam_is_offered_no_moment():
    floor = Floor(**WIDE, beams="all")
    floor.frames.append(beam((840, 655), (840, 857)))
    beams = floor.run().of("concrete_beam")
    assert len(beams) == len(floor.frames)
    assert "no design frame" in beams[-1].reason
    assert sum(member.checks[0].demand is None for member in beams) == 5


def drop_panels(floor):
    corners = [post.start for post in floor.columns.values()]
    floor.slabs += [slab(shapely.box(x - 40, y - 40, x + 40, y + 40), STOREY - 8, 4.0) for x, y, _ in corners]


def capitals(floor):
    floor.frames += [column(*post.start[:2], 120.0, 136.0, size=(60.0, 60.0)) for post in floor.columns.values()]
    floor.columns = {at: column(*post.start[:2], top=120.0) for at, post in floor.columns.items()}


def beams_one_way(floor):
    floor.frames = [beam((0, y), (960, y)) for y in floor.ys]


def planks(floor):
    floor.slabs = [slab(shapely.box(x, -9, x + 48, 657)) for x in range(-9, 960, 48)]


def post_tensioned(floor):
    floor.slabs = [slab(floor.outline, type_names=("Floor:8in PT Slab",))]


def columns_with_no_size(floor):
    floor.columns = {at: changed(post, depth=0.0, width=0.0) for at, post in floor.columns.items()}


def some_steel_columns(floor):
    floor.columns |= {at: changed(floor.columns[at], material="steel", shape="i") for at in ((1, 1), (3, 2))}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (drop_panels, "drop panel"),
        (capitals, "capital"),
        (beams_one_way, "not on every side"),
        (planks, "planks"),
        (post_tensioned, "prestressed"),
        (columns_with_no_size, "no size"),
        (some_steel_columns, "not concrete"),
    ],
)
def test_other_kinds_of_floor_are_refused(change, words):
    floor = Floor()
    change(floor)
    found = floor.run()
    assert {panel.status for panel in found.of("panel")} == {"out_of_scope"}
    assert words in found.panel(1, 1).reason
    assert not found.of("strip")


def test_a_thicker_part_refuses_the_panels_along_the_step():
    floor = Floor(spans_x=(20,) * 6)
    floor.slabs = [slab(shapely.box(-9, -9, 720, 657)), slab(shapely.box(720, -9, 1449, 657), thickness=10.0)]
    found = floor.run()
    assert found.refused() == {f"P{i}-{j}" for i in (2, 3) for j in range(3)}
    assert (found.moments("X1-0")["h"], found.moments("X1-5")["h"]) == (8, 10)


def test_a_topping_is_not_a_floor():
    floor = Floor()
    floor.slabs.append(slab(floor.outline, top=STOREY + 2, thickness=2.0))
    found = floor.run()
    assert_same_strips(found, from_table())
    assert "slab_toppings" in found.codes()


def test_each_slab_takes_its_own_row_and_a_shared_panel_the_heavier():
    floor = Floor()
    floor.slabs = [slab(shapely.box(-9, -9, 400, 657)), slab(shapely.box(400, -9, 969, 657), mark="Plant")]
    found = Outcome([floor.model()], [row(**LOADS), row("Plant", live=150 * PSF)])
    assert [found.panel(i, 0).inputs["live"].value / PSF for i in range(4)] == approx([60, 150, 150, 150])
    assert found.moments("Y1-0")["qL"] == approx(105 * PSF)


@pytest.mark.parametrize(
    ("fields", "words"),
    [({}, "no concrete columns"), ({"slope": (0.3, 0.0)}, "slopes"), ({"unreadable": "no body"}, "no body")],
)
def test_a_slab_with_no_panels_says_why(fields, words):
    floor = Floor()
    floor.slabs = [slab(floor.outline, top=0.0, **fields)]
    (panel,) = floor.run().members
    assert (panel.kind, panel.status, panel.entity) == ("panel", "out_of_scope", floor.slabs[0].entity)
    assert words in panel.reason


@pytest.mark.parametrize("columns", ["steel", "concrete"])
@pytest.mark.parametrize("kind", ["composite", "solid"])
def test_a_steel_floor_yields_nothing(kind, columns):
    floor = Floor(beams="all")
    floor.slabs = [slab(floor.outline, top=STOREY + 8, stated={"kind": kind})]
    floor.frames = [changed(frame, material="steel", shape="i") for frame in floor.frames]
    floor.columns = {at: changed(post, material=columns) for at, post in floor.columns.items()}
    found = floor.run()
    assert (found.members, found.notices) == ([], [])


@pytest.mark.parametrize(
    ("stated", "deck", "panels"),
    [
        ("solid", row("Floor A", kind="composite"), 0),
        ("solid", row("Floor A", rib_depth=3.0), 0),
        ("solid", row("Floor B", kind="composite"), 12),
        ("solid", row("*", kind="composite"), 12),
        ("composite", row("Floor A", kind="solid"), 12),
    ],
)
def test_the_decks_table_says_which_slabs_are_on_metal_deck(stated, deck, panels):
    floor = Floor()
    floor.slabs = [slab(floor.outline, type_names=("Floor A",), stated={"kind": stated})]
    assert len(Outcome([floor.model()], [row(**LOADS)], decks=[deck]).of("panel")) == panels


def test_each_level_of_a_stepped_slab_has_its_own_thickness():
    floor = Floor(spans_x=(20,) * 8)
    west = slab(floor.outline.intersection(shapely.box(-99, -99, 960, 999)), thickness=10.0)
    east = west.model_copy(update={"outline": floor.outline - west.outline, "top": STOREY - 2, "thickness": 8.0})
    floor.slabs = [west, east]
    found = floor.run()
    assert [check_of(found.panel(i, 1), "slab_thickness").capacity for i in (0, 7)] == [10, 8]
    assert found.refused() == {f"P{i}-{j}" for i in (3, 4) for j in range(3)}


@pytest.mark.parametrize("stepped", [True, False])
def test_an_unframed_part_of_a_slab_is_refused_beside_its_panels(stepped):
    floor, part = Floor(), shapely.box(2000, 0, 2200, 200)
    (main,) = floor.slabs
    floor.slabs = [main, main.model_copy(update={"outline": part, "top": STOREY - 30})]
    if not stepped:
        floor.slabs = [main.model_copy(update={"outline": main.outline | part})]
    found = floor.run()
    assert (len(found.of("panel")), found.refused()) == (13, {"R"})
    assert shapely.Polygon(found.named("R").outline).equals(part)
