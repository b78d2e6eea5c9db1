"""Laid floors on steel as detailers model it. Expected moments are closed forms for simple spans."""

import math

import pytest

from deckbrace.adapters.tables import Tables
from deckbrace.calc.units import PSF
from support.frames import TOP, Building, area, assembled, bay, row, whole_run
from support.laid_floors import BEAM, FLOOR, GIRDER, Q, Run, simple

LIGHT = FLOOR | {"dead": 5, "live": 5}
TUBE = {"shape": "round", "plates": None, "section_name": None, "depth": 1.9, "width": 1.9}
PLATE = {"shape": "rectangle", "plates": None, "section_name": None, "depth": 2.5, "width": 0.4}


def without(building, *marks):
    building.frames = [frame for frame in building.frames if frame.mark not in marks]
    building.frames = [frame.model_copy(update={"entity": n}) for n, frame in enumerate(building.frames, 1)]
    return building


def statuses(run, *names):
    return {run.members[name].status for name in names}


def portals(rise):
    building = Building()
    for y in (0, 12, 24):
        building.columns((0, y), (50, y))
        building.beam(f"L{y}", (0, y), (25, y), "W21X44", rise=rise)
        building.beam(f"R{y}", (50, y), (25, y), "W21X44", rise=rise)
    for y in (0, 12):
        building.beam(f"W{y}", (0, y), (0, y + 12), cut=5.5).beam(f"E{y}", (50, y), (50, y + 12), cut=5.5)
        building.beam(f"K{y}", (25, y), (25, y + 12), "W8X10", top=TOP + rise, cut=1)
    return building


def test_free_ends_does_not_pass_rafters_on_a_prop_at_the_ridge():
    # 2.1 kip/ft is 163 kip-ft on a rafter's 25 ft and 650 on the frame's 50. A W21x44 holds 358.
    run = Run(portals(36), free_ends="supported")
    assert statuses(run, "L12", "R12") == {"incomplete"}
    assert run.input("K0", "spans") == [144]
    assert statuses(Run(portals(36), LIGHT, free_ends="supported"), "L12", "R12", "K0") == {"pass"}


def test_the_floor_follows_a_curved_edge_beam():
    path = tuple((-72 * math.sin(math.pi * y / 30), 12 * y, TOP - 7.85) for y in range(2, 30, 2))
    run = Run(bay().beam("arc", (0, 0), (0, 30), path=path, irregular="curved"))
    # Half of the bulge is a sine load of 3 ft at its peak.
    expected = (Q * 5 + BEAM) * 30**2 / 8 + Q * 3 * 30**2 / math.pi**2
    assert run.moment("B0") == pytest.approx(expected, rel=0.02)


def test_a_cranked_girder_carries_beams():
    building = without(bay(), "GS", "B1", "B2")
    path = ((60, -48, TOP - 11.8), (300, -48, TOP - 11.8))
    building.beam("GS", (0, 0), (30, 0), "W24X55", path=path, irregular="cranked")
    run = Run(building.beam("B1", (10, -4), (10, 30), cut=4).beam("B2", (20, -4), (20, 30), cut=4))
    assert run.moment("B1") == simple(10, 34)
    assert run.input("B1", "supports") == "beam, beam"


def test_beams_that_lap_for_most_of_their_length_are_one_span():
    run = Run(without(bay(), "B1").beam("one", (10, 0), (10, 26), cut=4).beam("two", (10, 6), (10, 30), cut=4))
    assert (run.moment("one"), run.moment("two")) == (simple(10), simple(10))
    assert run.moment("GS") == pytest.approx((Q * 10 + BEAM) * 150 + GIRDER * 30**2 / 8, rel=0.005)


def test_stacked_beams_each_take_the_whole_load():
    def stacked(section):
        return bay().beam("under", (10, 0), (10, 30), section, top=TOP - 15.7, cut=4)

    assert statuses(Run(stacked("W16X26"), LIGHT), "B1", "under", "GS") == {"pass"}
    assert statuses(Run(stacked("W8X10")), "under") == {"incomplete"}


def test_a_haunch_leaves_its_beam_as_it_was():
    run = Run(bay().beam("haunch", (10, 0), (10, 3), top=TOP - 15.7), LIGHT, free_ends="supported")
    assert statuses(run, "B1", "GS") == {"pass"}
    assert run.input("B1", "spans") == [360]


def test_a_low_beam_is_solved_with_the_floor_and_without():
    def low(section):
        return bay().beam("low", (5, 0), (5, 30), section, top=TOP - 10, cut=4)

    assert statuses(Run(low("W12X53"), LIGHT), "low", "GS") == {"pass"}
    assert statuses(Run(low("W12X14")), "low") == {"incomplete"}


def test_a_girder_drawn_from_joint_to_joint_does_not_pass_as_short_pieces():
    building = without(bay(cut=0), "GS")
    for x in (0, 10, 20):
        building.beam(f"G{x}", (x, 0), (x + 10, 0), "W24X55", cut=3.3)
    # 8.4 kip/ft on the beams is 1,280 kip-ft between them. A W24x55 holds about 900 if it is fully composite.
    assert Run(building, FLOOR | {"dead": 300, "live": 300}).members["G10"].status != "pass"


def test_a_stair_under_the_floor_leaves_its_supports_a_verdict():
    building = bay().beam("trimmer", (10, 20), (20, 20), cut=3)
    building.beam("stringer", (12, 4), (12, 20), "W10X12", start=(144, 60, 5), end=(144, 240, TOP - 5))
    assert statuses(Run(building, LIGHT, free_ends="supported"), "trimmer", "B1", "GS") == {"pass"}
    well = {"id": "L2 @ x15 y10", "deck": "none"}
    assert statuses(Run(building, LIGHT, well, free_ends="supported"), "trimmer") == {"incomplete"}


@pytest.mark.parametrize(
    "post, status",
    [
        ({"bottom": TOP, "top": TOP + 42, **TUBE}, "pass"),
        ({"bottom": TOP - 15, "top": TOP - 1, **PLATE}, "pass"),
        ({"bottom": TOP, "top": TOP + 96, **TUBE}, "incomplete"),
        ({"bottom": TOP, "top": TOP + 42}, "incomplete"),
    ],
)
def test_rail_posts_and_stiffeners_hold_nothing_up(post, status):
    assert statuses(Run(bay().columns((10.1, 15), **post), LIGHT), "B1", "GS") == {status}


@pytest.mark.parametrize("occupancy, factor", [("office", 0.25 + 15 / math.sqrt(600)), ("dining", 1), ("church", 1)])
def test_live_load_is_not_reduced_in_a_place_of_assembly(occupancy, factor):
    run = Run(bay(), FLOOR | {"reduce_live": "yes", "occupancy": occupancy})
    assert run.moment("B1") == simple(10, q=1.2 * 0.075 + 1.6 * 0.05 * factor)


@pytest.mark.parametrize("section, status", [("W18X35", "incomplete"), ("W24X131", "pass")])
def test_a_beam_under_a_flat_plate_does_not_fail_on_the_whole_floor(section, status):
    building = Building().columns(*((20 * x, 20 * y) for x in range(4) for y in range(4)))
    building.slab(area(-1, -1, 61, 61), stated={"kind": "solid"}).beam("B", (20, 20), (40, 20), section, cut=5.5)
    tables = Tables(beams=[row("*", fy=50)], slabs=[row("*", dead=120 * PSF, live=40 * PSF)])
    assert whole_run(building, tables, fixes=False).members[0].status == status


def test_a_panel_is_drawn_with_its_stated_deck_direction():
    square = Building().columns((0, 0), (10, 0), (0, 10), (10, 10))
    for n in (0, 10):
        square.beam(f"X{n}", (0, n), (10, n), cut=5.5).beam(f"Y{n}", (n, 0), (n, 10), cut=5.5)
    for stated, direction in ((None, None), ("parallel", (1, 0)), ("perpendicular", (0, 1))):
        run = Run(square, beams=[row("X0", deck_direction=stated)] if stated else [])
        assert run.panels["L2 @ x5 y5"].direction == direction


def test_supported_by_with_no_model_gets_a_notice():
    _, notices = assembled(beams=[row("B1", section="W16X26", length=240.0, supported_by="G1")])
    assert "B1" in notices["supports_without_model"]


def test_free_ends_does_not_pass_a_faceted_girder_on_a_prop_at_its_crank():
    building = without(bay(), "GS", "B1", "B2").beam("B1", (10, -1), (10, 30), cut=4)
    building.beam("B2", (20, -1), (20, 30), cut=4)
    building.beam("west", (0, 0), (15, -1.5), "W24X55").beam("east", (15, -1.5), (30, 0), "W24X55")
    heavy = FLOOR | {"dead": 250, "live": 250}
    assert statuses(Run(building, heavy, free_ends="supported"), "west", "east") == {"incomplete"}
    assert statuses(Run(building, LIGHT, free_ends="supported"), "west", "east") == {"pass"}


def test_a_hanger_is_no_sure_support():
    building = bay().columns((15, 0), bottom=TOP - 70, top=TOP - 23.6, depth=3, width=3)
    assert statuses(Run(building, LIGHT), "GS") == {"incomplete"}
    assert statuses(Run(building, LIGHT, free_ends="supported"), "GS") == {"pass"}


def test_a_small_platform_leaves_the_roof_under_it_laid():
    corners = [(10, 10), (20, 10), (20, 20), (10, 20)]
    building = bay().columns(*corners, bottom=TOP, top=TOP + 36)
    for n, corner in enumerate(corners):
        building.beam(f"P{n}", corners[n - 1], corner, "W8X18", top=TOP + 36, cut=5)
    assert [panel.state for panel in Run(building).panels.values()].count("void") == 0
