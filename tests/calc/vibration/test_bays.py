"""Finding bays, their edges and their extent, and what becomes of those that the method does not cover."""

import pytest
from pytest import approx

from deckbrace.calc.units import PSF
from support.bays import ANY_EDGES, DECK, OFFICE, bays_of, floor, lines, results_of, values, with_grid
from support.frames import TOP, Building, area, moved

MIDDLE = "x45 y53"


def test_a_typical_interior_bay():
    """The inputs of the guide's Example 4.1, from memory, against a separate calculation."""
    bays = bays_of(floor())
    expected = {"Ij": 1833, "Ig": 3274, "dj": 0.378, "Bj": 32.2 * 12, "Bg": 63.9 * 12, "W": 109, "fn": 3.99}
    assert {key: values(bays[MIDDLE])[key] for key in expected} == approx(expected, rel=0.005)
    assert values(bays[MIDDLE])["ap_g"] == approx(0.0049, rel=0.01)
    assert [bay.status for bay in bays.values()] == ["pass"] * 9
    assert set(bays[MIDDLE].outline) == {(360, 420), (720, 420), (720, 840), (360, 840)}
    assert bays[MIDDLE].inputs["girders"].value == ["G1.1", "G1.2"]


@pytest.mark.parametrize("angle", [17, 90, 233.3])
def test_turning_the_building_changes_nothing(angle):
    building = floor((30, 24, 30), (35, 28, 35), hole=(30, 35, 54, 63))
    plain, turned = (
        bays_of(model).values() for model in (building.model(), moved(building.model(), angle, (9e4, -7e3, 0)))
    )
    assert sorted(bay.ratio for bay in turned) == approx(sorted(bay.ratio for bay in plain), rel=1e-4)


def test_bays_are_named_for_their_grid_lines():
    model = with_grid(floor((30, 30), (35,)).model(), lines(30, 30), lines(35))
    assert list(bays_of(model)) == ["A-B 1-2", "A-B 2-3"]


def test_without_an_occupancy_there_are_no_bays():
    results = results_of(floor(), {"live": 0.0005})
    assert all(member.kind != "bay" for member in results.members)
    assert "floor vibration" in results.not_checked
    assert "floor vibration" not in results_of(floor()).not_checked


def test_inputs_that_can_have_no_effect_get_a_notice():
    for building, use in ((floor(), {"damping": 0.03}), (floor(deck={"kind": "bare", "total_depth": 3.0}), OFFICE)):
        results = results_of(building, use)
        assert "vibration_not_checked" in {notice.code for notice in results.notices}
        assert all(member.kind != "bay" for member in results.members)


def test_an_atrium_makes_free_edges_and_cuts_the_floor_short():
    bays = bays_of(floor(ys=(35,) * 4, hole=(30, 70, 60, 105)), beams=[("G1.2", {"section": "W18X35"})])
    beside, behind = values(bays["x15 y88"]), values(bays["x45 y53"])
    assert len(bays) == 11
    assert (beside["Cj"], beside["floor_width"], bays["x15 y88"].status) == (1, 360, "fail")
    assert (behind["free_girder"], behind["Bg"], behind["kj"], behind["Lt"]) == (1, approx(280), 1.5, 210)


def test_a_wall_along_an_opening_holds_its_edge():
    building = floor(hole=(30, 35, 60, 70)).wall(area(30.6, 35, 31, 70), bearing=False, bottom=TOP, top=2 * TOP)
    assert values(bays_of(building)["x15 y53"])["Cj"] == 2


def test_the_edge_of_a_mezzanine_is_free_and_that_of_a_building_is_not():
    assert values(bays_of(floor(), OFFICE | {"free_edges": "yes"})["x15 y53"])["Cj"] == 1
    roofed = floor().slab(area(-40, 0, 90, 105), 2 * TOP, "Roof", {"kind": "bare"})
    assert [values(bays_of(roofed, ANY_EDGES)[name])["Cj"] for name in ("x15 y53", "x75 y53")] == [1, 2]
    assert "perimeter_clad" in {notice.code for notice in results_of(roofed, ANY_EDGES).notices}


def test_a_floor_with_nothing_above_it_may_be_a_mezzanine():
    bays = bays_of(floor(), ANY_EDGES)
    assert (bays["x15 y53"].status, bays["x15 y53"].checks[0].missing) == ("incomplete", ("free_edges",))
    assert bays[MIDDLE].status == "pass"


def test_only_a_bays_own_row_closes_an_atrium():
    building = floor(hole=(30, 35, 60, 70))
    bay = bays_of(building)["x15 y53"]
    assert values(bay)["Cj"] == 1
    assert "atrium_edge_free" in {notice.code for notice in results_of(building).notices}
    assert values(bays_of(building, slabs=[(bay.id, {"free_edges": "no"})])["x15 y53"])["Cj"] == 2


def test_a_design_load_given_as_the_everyday_load_gets_a_notice():
    for load, noticed in ((15, False), (80, True)):
        results = results_of(floor((30,), (35,)), OFFICE | {"vibration_load": load * PSF})
        assert ("vibration_load_heavy" in {notice.code for notice in results.notices}) == noticed


def test_a_short_neighbour_gives_no_continuity_and_leaves_the_extent_open():
    bays = bays_of(floor(ys=(35, 20)), OFFICE | {"damping": 0.048})
    bay = bays["x45 y18"]
    assert values(bay)["kj"] == 1
    assert bay.inputs["vibration_length"].value == [420, 660]
    told = bays_of(floor(ys=(35, 20)), slabs=[(bay.id, {"vibration_length": 660.0})])
    assert values(told["x45 y18"])["floor_length"] == 660
    assert [told[name].inputs["vibration_length"].source for name in ("x45 y18", "x15 y18")] == ["table", "inferred"]


def on_walls(section="W18X35"):
    building = Building().wall(area(-1, -0.5, 41, 0.5)).wall(area(-1, 29.5, 41, 30.5))
    for x in range(0, 41, 8):
        building.beam(f"B{x}", (x, 0), (x, 30), section)
    return building.slab(area(0, 0, 40, 30), stated=DECK, thickness=5.25)


def test_beams_on_walls_have_no_girder_mode():
    (bay,) = bays_of(on_walls()).values()
    assert "dg" not in values(bay)
    assert (values(bay)["fn"], values(bay)["kj"], values(bay)["floor_width"]) == (values(bay)["fj"], 1, 480)


def test_beams_with_no_supports_cannot_pass():
    building = on_walls()
    building.walls.clear()
    assert {bay.status for bay in bays_of(building, OFFICE | {"occupancy": "mall", "damping": 0.05}).values()} == {
        "incomplete"
    }


def test_one_light_beam_governs_its_bay():
    bays = bays_of(floor(), beams=[("B4.1", {"section": "W14X22"})])
    assert (bays[MIDDLE].status, values(bays[MIDDLE])["Isj"]) == ("fail", 199)
    assert [bays[MIDDLE].inputs[f"{part}_sections"].source for part in ("beam", "girder")] == ["table", "model"]


def test_a_stiff_bay_is_out_of_scope_with_its_figures():
    bay = bays_of(floor((20, 20), (20, 20), 2))["x10 y10"]
    assert bay.status == "out_of_scope" and "9 Hz" in bay.reason
    assert values(bay)["fn"] > 9 and values(bay)["ap_g"] > 0


def test_a_large_opening_makes_a_bay_irregular():
    bays = bays_of(floor(hole=(41, 40, 49, 65)))
    assert bays[MIDDLE].status == "out_of_scope" and "open" in bays[MIDDLE].reason
    assert len(bays) == 9


def test_a_girder_on_a_beam_makes_a_bay_irregular():
    building = floor((30, 30), (35, 35))
    building.frames = [
        f for f in building.frames if f.mark not in ("B3.0", "B3.1") and f.start[:2] + f.end[:2] != (360, 420) * 2
    ]
    bays = bays_of(building.beam("T", (30, 0), (30, 70), "W36X150"))
    assert {bay.status for bay in bays.values()} == {"out_of_scope"}


def test_a_cantilevered_floor_is_out_of_scope():
    building = floor((30,), (35,), deck=None)
    building.frames = [frame for frame in building.frames if not (frame.mark or "").startswith("B")]
    for x in (0, 10, 20, 30):
        building.beam(f"B{x}", (x, 0), (x, 45), "W18X35", top=TOP + 17.7)
    bays = bays_of(building.slab(area(0, 0, 30, 45), TOP + 17.7, stated=DECK, thickness=5.25))
    assert len(bays) == 2
    assert all(bay.status == "out_of_scope" and "cantilever" in bay.reason for bay in bays.values())


def test_a_laid_floor_has_the_bays_of_a_modelled_one():
    laid = bays_of(floor(deck=None), OFFICE | {"level": "*", "deck": "D"}, decks=[("D", DECK)])
    assert {name: bay.ratio for name, bay in laid.items()} == approx({n: b.ratio for n, b in bays_of(floor()).items()})
    row = (laid[MIDDLE].id, {"damping": 0.02})
    told = bays_of(floor(deck=None), OFFICE | {"level": "*", "deck": "D"}, [row], decks=[("D", DECK)])
    assert [name for name, bay in told.items() if bay.status == "fail"] == [MIDDLE]


def test_a_support_that_is_not_modelled_is_rigid_only_if_it_is_said_to_be_a_wall():
    building, use = on_walls(), OFFICE | {"occupancy": "mall", "damping": 0.05}
    building.walls.clear()
    for options in ({"free_ends": "supported"}, {"beams": [("*", {"length": 360.0})]}):
        (bay,) = bays_of(building, use, **options).values()
        assert (bay.status, bay.checks[0].missing) == ("incomplete", ("supported_by",))
    (bay,) = bays_of(building, use, beams=[("*", {"supported_by": "wall"})]).values()
    assert bay.status == "pass"


def test_the_softer_of_two_copies_governs():
    bay = bays_of(floor().beam("copy", (40, 35), (40, 70), "W16X26"))[MIDDLE]
    assert (bay.status, values(bay)["Isj"]) == ("fail", 301)


def test_a_deck_that_the_beams_table_names_is_used():
    bay = bays_of(floor(), beams=[("*", {"deck": "thin"})], decks=[("thin", DECK | {"total_depth": 4.0})])[MIDDLE]
    assert (bay.status, values(bay)["tc"], bay.inputs["total_depth"].value) == ("fail", 2, 4)


def test_a_slab_in_pieces_has_the_bays_of_a_whole_one():
    building = floor(deck=None)
    for x in range(0, 90, 10):
        building.slab(area(x, 0, x + 10, 105), mark=f"S{x}", stated=DECK, thickness=5.25)
    assert {n: b.ratio for n, b in bays_of(building).items()} == approx(
        {n: b.ratio for n, b in bays_of(floor()).items()}
    )


def test_beams_on_top_of_a_girder_leave_it_bare():
    building = floor(deck=None)
    for number, frame in enumerate(building.frames):
        if (frame.mark or "").startswith("G"):
            lowered = {end: (*getattr(frame, end)[:2], frame.start[2] - 17.7) for end in ("start", "end")}
            building.frames[number] = frame.model_copy(update=lowered)
    found = values(bays_of(building.slab(area(0, 0, 90, 105), stated=DECK, thickness=5.25))[MIDDLE])
    assert (found["Ig"], found["Cg"], found["kj"]) == (approx(984), 1.6, 1)
