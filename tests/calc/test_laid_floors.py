"""Floors laid from the slabs table. Expected moments are closed forms for simple spans and cantilevers."""

import pytest

from deckbrace.adapters.tables import read_tables
from deckbrace.calc.errors import InputError
from deckbrace.calc.units import PSF
from support.exports import Bar, etabs_text, write
from support.frames import TOP, Building, area, bay, moved
from support.laid_floors import BEAM, FLOOR, GIRDER, Q, Run, simple


def test_a_bay_is_loaded_and_braced():
    run = Run(bay())
    assert (run.moment("B1"), run.moment("B0")) == (simple(10), simple(5))
    assert run.moment("GS") == pytest.approx((Q * 10 + BEAM) * 15 * 10 + GIRDER * 30**2 / 8, rel=0.005)
    assert {member.status for member in run.members.values()} <= {"pass", "fail"}
    assert run.input("B1", "slab") == "not modelled; laid on L2 by slabs.csv row 2"
    assert run.members["B1"].inputs["deck"].source == "table"
    assert "unmatched_row" not in run.notices
    assert list(run.panels) == ["L2 @ x15 y15", "L2 @ x25 y15", "L2 @ x5 y15"]
    panel = run.panels["L2 @ x5 y15"]
    assert (panel.state, panel.direction, panel.loads) == ("laid", (1, 0), {"dead": 75 * PSF, "live": 50 * PSF})


def test_a_turned_building_far_from_the_origin_is_the_same():
    run = Run(moved(bay().model(), 33.0, (4e6, -7e6, 0.0)))
    assert (run.moment("B1"), run.moment("B3"), len(run.panels)) == (simple(10), simple(5), 3)


@pytest.mark.parametrize("name", ["L2 @ x15 y15", "l2@x12.5 y3", "* @ x15 y15"])
def test_a_panel_is_taken_out(name):
    run = Run(bay(), FLOOR, {"id": name, "deck": "none"})
    assert run.moment("B1") == simple(5)
    assert run.panels["L2 @ x15 y15"].state == "open"


def test_a_panel_takes_other_loads():
    run = Run(bay(), FLOOR, {"id": "L2 @ x5 y15", "live": 150})
    heavy = 1.2 * 0.075 + 1.6 * 0.15
    assert (run.moment("B0"), run.moment("B1")) == (simple(5, q=heavy), simple(10, q=(Q + heavy) / 2))
    assert run.moment("B2") == simple(10)


def test_a_beam_that_carries_nothing_has_its_own_weight():
    run = Run(bay(), FLOOR, {"id": "L2 @ x5 y15", "deck": "none"})
    assert run.moment("B0") == pytest.approx(1.4 * 0.026 * 30**2 / 8, rel=0.01)
    assert run.members["B0"].status == "pass"
    assert "B0" in run.notices["own_weight_only"]


def test_a_void_is_asked_about_only_where_it_matters():
    run = Run(bay(spaces=1))
    assert run.panels["L2 @ x15 y15"].state == "void"
    assert run.members["B0"].status == "incomplete"
    assert "L2 @ x15 y15" in run.members["B0"].reason
    assert Run(bay(spaces=1), FLOOR, {"id": "L2 @ x15 y15", "deck": "none"}).members["B0"].status == "pass"
    floored = Run(bay(spaces=1), FLOOR, {"id": "L2 @ x15 y15", "deck": "D"})
    assert floored.moment("B0") == simple(15)
    stout = Building().columns((0, 0), (20, 0), (0, 20), (20, 20))
    for name, a, b in (
        ("S", (0, 0), (20, 0)),
        ("N", (0, 20), (20, 20)),
        ("W", (0, 0), (0, 20)),
        ("E", (20, 0), (20, 20)),
    ):
        stout.beam(name, a, b, "W14X90")
    assert {member.status for member in Run(stout).members.values()} == {"pass"}


def test_frames_with_nothing_between_them_may_carry_joists():
    frames = Building().columns((0, 0), (0, 30), (40, 0), (40, 30))
    run = Run(frames.beam("A", (0, 0), (0, 30)).beam("B", (40, 0), (40, 30)))
    assert [member.status for member in run.members.values()] == ["incomplete"] * 2


def test_it_runs_out_over_outriggers():
    building = Building().columns(*[(x, y) for x in (0, 10, 20) for y in (0, 30)])
    for x in (0, 10, 20):
        building.beam(f"B{x}", (x, 0), (x, 36))
    for x in (0, 10):
        building.beam(f"S{x}", (x, 0), (x + 10, 0)).beam(f"N{x}", (x, 30), (x + 10, 30))
    run = Run(building)
    assert {"L2 @ x5 y33", "L2 @ x15 y33"} <= set(run.panels)
    assert run.notices["gravity_only"].count(f"{0.125 * 20 * 36 + 0.026 * 148:.3g}") == 2


def test_a_modelled_slab_keeps_its_openings_and_its_loads():
    building = bay().slab(area(0, 0, 20, 30) - area(10, 0.5, 19.5, 29.5))
    run = Run(building, FLOOR | {"id": "rest"}, {"id": "S", "dead": 75, "live": 50})
    assert list(run.panels) == ["L2 @ x25 y15"]
    assert run.moment("B3") == simple(5)
    assert run.moment("B1") == pytest.approx((Q * 5 + BEAM) * 30**2 / 8, rel=0.02)


def test_an_opening_at_a_slabs_edge_stays_open():
    run = Run(bay().slab(area(0, 0, 20, 30), uncut=area(0, 0, 30, 30)))
    assert not run.panels


def test_one_deck_spans_where_a_slab_stops_between_beams():
    run = Run(bay().slab(area(0, 0, 18, 30)))
    assert (run.moment("B1"), run.moment("B2")) == (simple(10), simple(10))


def test_a_beam_well_under_a_modelled_slab_does_not_pass_on_its_own_weight():
    run = Run(bay().slab(area(0, 0, 30, 30), underside=TOP + 24))
    assert not run.panels
    assert run.members["B1"].status == "incomplete"


def _on_girders(tops, rise=0.0, girder=TOP):
    building = Building().columns((0, 0), (30, 0), (0, 30), (30, 30), top=girder + rise)
    for mark, y in (("GS", 0), ("GN", 30)):
        building.beam(mark, (0, y), (30, y), "W24X55", top=girder, rise=rise)
    for number, top in enumerate(tops):
        building.beam(f"B{number}", (10 * number, 0), (10 * number, 30), top=top)
    return building


@pytest.mark.parametrize("drops", [(0, 0.75, 0, 0), (-2.5, -2.5, -2.5, -2.5), (0, -2.5, -2.5, 0), (0, 8, 8, 0)])
def test_tops_of_steel_may_differ(drops):
    run = Run(_on_girders([TOP - drop for drop in drops]))
    assert (run.moment("B1"), run.moment("B2"), run.moment("B0")) == (simple(10), simple(10), simple(5))


def test_a_girder_under_joist_seats_gets_no_deck():
    assert "deck" not in Run(_on_girders([TOP + 2.5] * 4)).members["GS"].inputs


@pytest.mark.parametrize("seat", [0.0, 16.0])
def test_a_sloping_roof_is_one_floor_through_several_levels(seat):
    run = Run(_on_girders([TOP + seat + 36 * n for n in range(4)], rise=108), storeys=())
    sloped = 1.2 * 0.075 * (1 + 0.3**2) ** 0.5 + 1.6 * 0.05
    assert [run.moment(f"B{n}") for n in range(4)] == [simple(width, q=sloped) for width in (5, 10, 10, 5)]
    assert run.input("B1", "deck") == "D"


@pytest.mark.parametrize("fields", [{"top": TOP - 1, "shape": "other", "profile_kind": "angle"}, {"top": TOP - 8}])
def test_bracing_under_the_deck_takes_no_load_off_the_beams(fields):
    run = Run(bay().beam("X", (10, 10), (20, 20), "W8X10", **fields))
    assert run.moment("B1") >= (Q * 10 + BEAM) * 30**2 / 8
    assert len(run.panels) == 3


def test_bearing_walls_close_panels():
    building = Building().wall(area(-10.5, -0.5, 20.5, 0.5)).wall(area(-10.5, 29.5, 20.5, 30.5))
    building.wall(area(-10.5, 0, -10, 30)).wall(area(20, 0, 20.5, 30))
    run = Run(building.beam("A", (0, 0), (0, 30)).beam("B", (10, 0), (10, 30)))
    assert run.moment("A") == pytest.approx((Q * 10 + BEAM) * 30**2 / 8, rel=0.01)


def test_a_stated_overhang_is_loaded():
    run = Run(bay(), steel={"slab_overhang": 18})
    assert (run.moment("B0"), run.moment("B1")) == (simple(6.5), simple(10))


def _two_storeys():
    building = bay()
    for frame in list(building.frames):
        ends = {end: (*getattr(frame, end)[:2], getattr(frame, end)[2] + TOP) for end in ("start", "end")}
        names = {"entity": frame.entity + 100, "mark": frame.mark and f"R{frame.mark}", "global_id": None}
        building.frames.append(frame.model_copy(update=ends | names))
    return building


LEVELS = (("Level 2", TOP), ("Roof", 2 * TOP))


@pytest.mark.parametrize("name", ["*", "roof"])
def test_a_row_for_a_level_overrides_one_for_all(name):
    run = Run(_two_storeys(), {"id": name, "level": " ROOF", "dead": 20, "live": 20}, FLOOR, storeys=LEVELS)
    assert (run.moment("B1"), run.moment("RB1")) == (simple(10), simple(10, q=2.8 * 0.02))


def test_a_level_with_no_row_gets_no_floor():
    run = Run(_two_storeys(), FLOOR | {"level": "Roof"}, storeys=LEVELS)
    assert run.moment("RB1") == simple(10)
    assert run.members["B1"].status == "incomplete"


def test_a_floor_with_no_live_load_passes_nothing():
    run = Run(bay(), {"id": "*", "level": "*", "deck": "D", "dead": 75})
    assert "pass" not in {member.status for member in run.members.values()}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (
            FLOOR | {"level": "Levle 2"},
            "row 3, column 'level': no level is named 'Levle 2'.*Nearest: 'Level 2', 'Roof'",
        ),
        ({"id": "Roof @ x50 y15", "live": 100}, "row 3, column 'id'.*Nearest: 'Roof @ x25 y15'"),
        ({"id": "Rof @ x5 y15", "live": 100}, "row 3, column 'id': no level is named 'Rof'"),
        (FLOOR | {"level": "Roof", "deck": "D9"}, "row 3, column 'deck': 'D9' is in no decks table"),
        (FLOOR | {"id": "other", "live": 80}, "row 3: live of .* differs from slabs.csv row 2"),
    ],
)
def test_a_row_that_cannot_be_followed_stops_the_run(row, message):
    with pytest.raises(InputError, match=message):
        Run(_two_storeys(), FLOOR, row, storeys=LEVELS)


@pytest.mark.parametrize(
    ("text", "kind"),
    [("id,level,deck\n*,L2,D", "beams"), ("id,level,deck,live [psf]\n*,L2,D,50", "slabs"),
     ("id,level,deck,live [kip/ft]\n*,L2,D,1", "beams"), ("id,level,deck,reduce_live\n*,L2,D,yes", "slabs")],
)  # fmt: skip
def test_a_level_and_a_deck_do_not_make_a_slabs_table(tmp_path, text, kind):
    (tmp_path / "slabs.csv").write_text(text)
    assert read_tables([tmp_path / "slabs.csv"]).found[0]["kind"] == kind


REDUCED = FLOOR | {"live": 80, "reduce_live": "yes"}


def test_each_member_has_its_own_reduction():
    """AISC Design Example III-1 reduces 80 psf to 60 psf on a beam of 45 ft at 10 ft."""
    run = Run(bay(length=45), REDUCED)
    assert run.input("B1", "floor_live_reduced") == pytest.approx(60 * PSF, rel=0.001)
    assert run.moment("B1") == simple(10, 45, 1.2 * 0.075 + 1.6 * 0.06)
    assert run.input("B0", "live_reduction") == pytest.approx(0.25 + 15 / 450**0.5, rel=0.001)
    # The girder takes two unreduced reactions, from 450 square feet, and then its own factor.
    reaction = ((1.2 * 0.075 + 1.6 * 0.08 * 0.75) * 10 + BEAM) * 22.5
    assert run.moment("GS") == pytest.approx(reaction * 10 + GIRDER * 30**2 / 8, rel=0.005)
    assert "live_reduced" in run.notices


@pytest.mark.parametrize("change", [{"live": 125}, {"reduce_live": "no"}, {"reduce_live": None}])
def test_loads_that_are_not_reduced(change):
    row = REDUCED | change
    assert Run(bay(length=45), row).moment("B1") == simple(10, 45, 1.2 * 0.075 + 1.6 * row["live"] / 1000)


def test_a_beam_under_any_load_that_may_not_be_reduced_keeps_it_all():
    run = Run(bay(length=45), REDUCED, {"id": "L2 @ x5 y23", "reduce_live": "no"})
    assert [run.input(name, "live_reduction") for name in ("B1", "GS", "B2")] == [1, 1, 0.75]


def test_an_edge_beam_under_a_cantilever_slab_has_half_the_influence_area():
    run = Run(bay(length=45).slab(area(-4, 0, 30, 45)), {"id": "*", "dead": 75, "live": 80, "reduce_live": "yes"})
    assert [run.input(name, "live_element_factor") for name in ("B0", "B1", "B3")] == [1, 2, 2]


def test_a_roof_load_follows_the_roofs_rule():
    run = Run(bay(length=45), REDUCED | {"live": 20})
    assert run.input("B1", "floor_live_reduced") == pytest.approx(20 * (1.2 - 0.45) * PSF, rel=0.001)
    assert Run(bay(length=70), REDUCED | {"live": 20}).input("B1", "floor_live_reduced") == pytest.approx(12 * PSF)


def test_a_lone_beam_on_a_laid_level_has_its_own_weight():
    run = Run(Building().columns((0, 0), (20, 0)).beam("B", (0, 0), (20, 0)))
    assert run.members["B"].status == "pass"
    assert "own_weight_only" in run.notices
    assert "unmatched_row" not in run.notices


@pytest.mark.parametrize("height", [40, -40])
def test_steel_just_above_or_below_a_floor_takes_none_of_its_load(height):
    building = bay().columns((8, -4), (8, 34), top=TOP + height).beam("P", (8, -4), (8, 34), top=TOP + height)
    run = Run(building)
    assert (run.moment("B0"), run.moment("B1")) == (simple(5), simple(10))


def test_under_an_export_a_laid_floor_is_the_deck_and_a_second_opinion(tmp_path):
    bars = [Bar(f.mark, f.start, f.end, 0.001, section=f.section_name) for f in bay(cut=0).frames if f.role == "beam"]
    tables = read_tables(write(tmp_path, export_csv=etabs_text(bars)))
    run = Run(bay(cut=0), tables=tables)
    assert (run.input("B1", "deck"), run.input("B1", "floor_live")) == ("D", 50 * PSF)
    assert "B1" in run.notices["load_differs"]
