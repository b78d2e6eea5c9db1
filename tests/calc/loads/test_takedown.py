"""Expected values are worked from tributary widths and the beam tables, in kip and foot."""

import re

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from deckbrace.calc.units import PCF, PSF
from support.frames import TOP, Building, area, assembled, bay, moved, row

LOADS = [row("*", dead=80 * PSF, live=100 * PSF)]
FLOOR = area(0, 0, 30, 30)


def loaded(building, slabs=LOADS, **tables):
    return assembled(building, slabs=slabs, **tables)


def service(beam, case, pick=np.max):
    """The extreme moment over all ways of solving, in kip-ft."""
    return pick([forces.moment[forces.cases.index(case)] for forces in beam.service]) / 12


def live_load(beam):
    """All of the live load on a simple span."""
    shear = beam.service[0].shear[1]
    return shear[0] - shear[-1]


def totals(notices):
    return [float(figure) for figure in re.findall(r"([\d.]+) kip", notices["gravity_only"])]


def test_deck_to_beams_to_girders():
    beams, notices = loaded(bay().slab(FLOOR))
    dead, live = 0.8 + 0.026, 1.0
    forces = beams["B1"].forces
    assert (forces.cases, forces.source, forces.doubts) == (("1.4D", "1.2D+1.6L"), "inferred", ())
    assert not forces.compression.any()
    assert forces.moment.max() / 12 == pytest.approx((1.2 * dead + 1.6 * live) * 30**2 / 8)
    assert service(beams["B0"], "live") == pytest.approx(0.5 * 30**2 / 8)
    assert service(beams["GS"], "dead") == pytest.approx(dead * 15 * 10 + 0.055 * 30**2 / 8)
    assert service(beams["GS"], "construction") == pytest.approx(0.2 * 15 * 10)
    assert (beams["GS"].forces.x == 120).sum() == 2
    assert totals(notices) == pytest.approx([0.18 * 900 + 0.026 * 120 + 0.055 * 60] * 2, abs=0.06)


def test_superimposed_dead_adds_the_slab_and_asd_is_unfactored():
    solid = {"kind": "solid", "density": 150 * PCF}
    rows = [row("*", dead=1.0), row("S", superimposed_dead=20 * PSF, live=0.0)]
    beams, _ = loaded(bay().slab(FLOOR, stated=solid), rows, method="asd")
    assert beams["B1"].forces.moment.max() / 12 == pytest.approx((0.95 + 0.026) * 30**2 / 8)
    assert service(beams["B1"], "wet") == pytest.approx((0.75 + 0.026) * 30**2 / 8)


def test_a_stout_solid_beam_of_no_material_weighs_as_concrete():
    solid = {"shape": "rectangle", "material": "unknown", "plates": None, "section_name": None, "width": 12.0}
    building = bay(spaces=1).beam("C", (15, 0), (15, 30), "W24X55", cut=4.0, **solid).slab(FLOOR)
    _, notices = loaded(building)
    steel, concrete = (0.026 + 0.055) * 60, 0.150 * (23.6 / 12) * 30
    assert totals(notices) == pytest.approx([0.18 * 900 + steel + concrete] * 2, abs=0.06)


def test_overhangs_go_to_the_edge_members():
    beams, notices = loaded(bay().slab(area(-2, -3, 32, 33)))
    assert live_load(beams["B0"]) == pytest.approx(0.1 * 7 * 30)
    assert live_load(beams["GS"]) == pytest.approx(0.1 * (3 * 30 + 2 * 150))
    assert totals(notices) == pytest.approx([0.18 * 34 * 36 + 6.42] * 2, abs=0.06)


def test_an_opening_takes_its_load_away():
    beams, _ = loaded(bay().slab(FLOOR - area(12, 10, 17, 16)))
    assert [live_load(beams[name]) for name in ("B1", "B2")] == pytest.approx([0.1 * (300 - 18), 0.1 * (300 - 12)])


def test_a_slab_that_stops_at_the_flange_still_loads_the_beam():
    beams, _ = loaded(bay().slab(area(0.25, 0, 30, 30)))
    assert live_load(beams["B0"]) == pytest.approx(0.1 * 9.75 / 2 * 30)


def test_a_skewed_girder_takes_the_ribs_that_end_on_it():
    building = Building().columns((0, 0), (10, 0), (0, 30), (10, 40)).beam("skew", (0, 30), (10, 40))
    building.beam("S", (0, 0), (10, 0)).beam("W", (0, 0), (0, 30)).beam("E", (10, 0), (10, 40))
    beams, _ = loaded(building.slab(shapely.Polygon([(0, 0), (120, 0), (120, 480), (0, 360)])))
    assert [live_load(beams[name]) for name in ("W", "E", "skew")] == pytest.approx([15, 17.5, 2.5], rel=1e-4)


def test_an_unsure_direction_is_loaded_both_ways_until_it_is_stated():
    building = bay(12, 14, 1).slab(area(0, 0, 12, 14))
    beams, notices = loaded(building)
    assert [service(beams[name], "live") for name in ("B0", "GS")] == pytest.approx([0.6 * 14**2 / 8, 0.7 * 12**2 / 8])
    assert "deck_either_way" in notices
    beams, notices = loaded(building, beams=[row("B0", deck_direction="perpendicular")])
    assert service(beams["GS"], "live") == 0
    assert "deck_either_way" not in notices


def test_the_worse_of_simple_and_continuous_with_its_reactions():
    building = Building().slab(area(0, 0, 20, 50), TOP + 15.7)
    for y in (0, 25, 50):
        building.columns((0, y), (20, y)).beam(f"G{y}", (0, y), (20, y), "W24X55")
    for x in (0, 10, 20):
        building.beam(f"J{x}", (x, 0), (x, 50), top=TOP + 15.7)
    beams, notices = loaded(building)
    assert [service(beams["J10"], "live", pick) for pick in (np.max, np.min)] == pytest.approx([625 / 8, -625 / 8])
    assert [service(beams[name], "live") for name in ("G0", "G25")] == pytest.approx([12.5 * 5, 1.25 * 25 * 5])
    assert totals(notices)[0] == totals(notices)[1]


def test_live_load_on_a_cantilever_is_patterned():
    building = Building().slab(area(0, 0, 20, 33))
    for x in (0, 10, 20):
        building.columns((x, 0), (x, 24)).beam(f"B{x}", (x, 0), (x, 30))
    beam = loaded(building)[0]["B10"]
    assert service(beam, "live") == pytest.approx(24**2 / 8)
    # The 3 ft of slab past the tips, 10 ft wide, hangs on them too.
    assert service(beam, "live", np.min) == pytest.approx(-(6**2 / 2 + 3 * 6), rel=0.1)


def test_spliced_pieces_each_get_the_whole_span_in_their_own_direction():
    building = Building().columns((0, 0), (40, 0), (10, 20)).beam("A", (0, 0), (15, 0)).beam("B", (40, 0), (15, 0))
    beams, _ = loaded(building.beam("J", (10, 0), (10, 20)), [], beams=[row("J", dead=0.0, live=1 / 12)])
    for name, station in (("A", 120), ("B", 360)):
        forces = beams[name].service[0]
        assert (forces.moment[1].max() / 12, forces.x[forces.moment[1].argmax()]) == pytest.approx((75, station))


def test_a_post_brings_the_floor_above():
    building = bay(spaces=1).columns((12, 0), (12, 30), bottom=TOP, top=2 * TOP)
    building.beam("up", (12, 0), (12, 30), top=2 * TOP).slab(area(10, 0, 14, 30), 2 * TOP)
    assert service(loaded(building)[0]["GS"], "live") == pytest.approx(0.4 * 15 * 12 * 18 / 30)


def test_load_passes_through_joists_that_are_not_checked():
    building = bay(spaces=1).slab(FLOOR)
    for x in (10, 20):
        building.beam(f"J{x}", (x, 0), (x, 30), shape="other", profile_kind="joist", plates=None)
    assert service(loaded(building)[0]["GS"], "live") == pytest.approx(150)


def test_stated_line_loads_take_the_place_of_the_floor():
    beams, notices = loaded(bay().slab(FLOOR), beams=[row("B1", dead=0.1, live=2 / 12)])
    assert beams["B1"].forces is None
    assert service(beams["GS"], "live") == pytest.approx((30 * 2 / 3 + 15 / 3) * 10)
    assert totals(notices)[0] == totals(notices)[1]


def test_a_longer_stated_span_carries_the_same_floor():
    beam = loaded(bay().slab(FLOOR), beams=[row("B1", length=396.0)])[0]["B1"]
    assert (service(beam, "live"), beam.forces.x[-1]) == pytest.approx((33**2 / 8, 396))


@pytest.mark.parametrize(
    "change, cause",
    [
        (lambda b: b.columns((10, 12), bottom=TOP, top=300), "post"),
        (lambda b: b.wall(area(9.6, 5, 10.4, 25), bottom=TOP + 6, top=300), "wall"),
        (lambda b: b.beam("twin", (10, 0), (10, 30), "W8X18", top=TOP - 15.7, irregular="cranked"), "along it"),
    ],
)
def test_an_unknown_load_leaves_a_gap_all_the_way_down(change, cause):
    beams, _ = loaded(change(bay().slab(FLOOR)))
    assert cause in beams["B1"].forces.doubts[0].reason and cause in beams["GS"].forces.doubts[0].reason
    assert not beams["B2"].forces.doubts


def test_a_floor_without_live_load_cannot_pass():
    assert "`live`" in loaded(bay().slab(FLOOR), [row("*", dead=80 * PSF)])[0]["GS"].forces.doubts[0].reason


def test_a_beam_under_no_loaded_floor_gets_no_forces_and_marks_its_girder():
    building = bay().slab(FLOOR).columns((15, -20)).beam("canopy", (15, -20), (15, 0))
    beams, _ = loaded(building)
    assert beams["canopy"].forces is None
    assert "no floor is modelled" in beams["GS"].forces.doubts[0].reason


def test_a_girder_that_beams_just_miss_cannot_pass_without_their_load():
    building = bay(spaces=1).slab(FLOOR).beam("short", (15, 0), (15, 30), cut=10)
    beams, notices = loaded(building)
    assert beams["short"].doubts and "stops just short" in beams["GS"].forces.doubts[0].reason
    assert "supports were not found" in notices["gravity_only"]


def test_nothing_is_done_without_loads():
    beams, notices = loaded(bay().slab(FLOOR), [])
    assert not any(beam.forces for beam in beams.values()) and not notices


def awkward_floor():
    building = bay().beam("stub", (10, 30.3), (10, 35)).beam("header", (10, 9), (20, 9), "W8X10", cut=3.2)
    building.columns((44, 0)).beam("E", (30, 0), (44, 0)).beam("skew", (44, 0), (30, 30)).stud(20, 5)
    outline = shapely.Polygon([(-9, -6), (540, -6), (366, 366), (200, 366), (200, 430), (-9, 430)])
    return building.slab(outline - area(10.5, 0.5, 19.5, 8.5)).model()


@settings(derandomize=True, database=None, deadline=None, max_examples=25)
@given(st.floats(0, 360), st.tuples(*[st.floats(-6e6, 6e6)] * 2, st.floats(-5e3, 5e4)))
def test_moving_turning_and_reordering_change_nothing(angle, shift):
    before, notices = loaded(awkward_floor())
    after, moved_notices = loaded(moved(awkward_floor(), angle, shift))
    assert moved_notices == notices
    for name, beam in before.items():
        assert (after[name].spans, after[name].inputs, after[name].doubts) == (beam.spans, beam.inputs, beam.doubts)
        for pick in (np.max, np.min):
            assert pick(after[name].forces.moment) == pytest.approx(pick(beam.forces.moment), rel=1e-4, abs=0.01)
