"""Framing that is modelled loosely: what is settled at a glance, what is solved both ways, and what is stated."""

import math

import pytest

from deckbrace.adapters.reports.digest import Digest
from deckbrace.adapters.tables import Tables
from deckbrace.calc.errors import InputError
from deckbrace.calc.units import PSF
from support.frames import TOP, Building, area, assembled, bay, moved, row, spans_in_feet, whole_run

KLF = 1 / 12
FLOOR = area(-0.5, -0.5, 30.5, 30.5)
LOADS = [row("*", dead=80 * PSF, live=100 * PSF)]
SUPPORTED = {"free_ends": "supported"}


def line(dead, live=0.0, name="*", **more):
    return row(name, dead=dead * KLF, live=live * KLF, fy=50.0, deck="none", **more)


def checked(building, *rows, slabs=(), **settings):
    results = whole_run(building, Tables(beams=list(rows), slabs=list(slabs)), **{"fixes": False} | settings)
    return {member.id: member for member in results.members}, results


def notice(results, code):
    return next(each.message for each in results.notices if each.code == code)


def moment(service, case):
    """The greatest, in kip ft."""
    return service[0].moment[service[0].cases.index(case)].max() / 12


@pytest.mark.parametrize("copy", [{}, {"cut": 4.0}, {"section": "W12X14"}, {"section": "W18X40"}])
@pytest.mark.parametrize("ends", [((10, 0), (10, 30)), ((10, 30), (10, 0))])
def test_each_copy_takes_the_whole_floor_and_the_girder_takes_it_once(copy, ends):
    beams, notices = assembled(bay().beam("twin", *ends, **copy).slab(FLOOR), slabs=LOADS)
    for name in ("B1", "twin"):
        assert moment(beams[name].service, "live") == pytest.approx(1.0 * 30**2 / 8, rel=0.01)
        assert not beams[name].forces.doubts
    alone = assembled(bay().slab(FLOOR), slabs=LOADS)[0]["GS"]
    assert moment(beams["GS"].service, "live") == pytest.approx(moment(alone.service, "live"))
    assert "twin" in notices["duplicate_members"] and "B1" in notices["duplicate_members"]


def test_three_copies_are_all_checked():
    building = bay().beam("two", (10, 0), (10, 30)).beam("three", (10, 0), (10, 30)).slab(FLOOR)
    beams, notices = assembled(building, slabs=LOADS)
    assert [moment(beams[name].service, "live") for name in ("B1", "two", "three")] == pytest.approx([112.5] * 3)
    assert notices["duplicate_members"].startswith("2 beams")


@pytest.mark.parametrize("heavy", ["B1", "twin"])
def test_a_girder_must_carry_the_copy_that_is_loaded_more(heavy):
    building = bay().beam("twin", (10, 0), (10, 30))
    assert checked(building, line(0.02))[0]["GS"].status == "pass"
    assert checked(building, line(0.02), line(8.0, name=heavy))[0]["GS"].status != "pass"


def test_a_short_beam_within_a_long_one_is_tried_as_the_carrier_too():
    beams, notices = assembled(bay().beam("piece", (10, 0), (10, 20), "W12X14").slab(FLOOR), slabs=LOADS)
    assert moment(beams["B1"].service, "live") == pytest.approx(30**2 / 8, rel=0.01)
    assert spans_in_feet(beams["piece"]) == [20] and moment(beams["piece"].service, "live") >= 20**2 / 8 * 0.99
    assert "piece in B1" in notices["duplicate_members"]


def cross():
    building = Building().columns((0, 10), (20, 10), (10, 0), (10, 20))
    return building.beam("X", (0, 10), (20, 10), "W12X26").beam("Y", (10, 0), (10, 20), "W12X26")


@pytest.mark.parametrize("angle", [0, 33, 90])
def test_like_beams_that_cross_are_each_tried_as_the_carrier(angle):
    """As the carrier, a beam has wL^2/8 and the other's 5wL/8 at midspan: 2.25 times its own moment."""
    model = moved(cross().model(), angle, (0, 0, 0))
    for beam in assembled(model, [line(1.0)])[0].values():
        carrying = [moment(each.service, "dead") for each in beam.readings if each.forces]
        assert spans_in_feet(beam) == [20] and max(carrying) == pytest.approx(2.25 * 50, rel=0.01)
    statuses = [{m.status for m in checked(model, line(load))[0].values()} for load in (0.1, 1.1, 8.0)]
    assert statuses == [{"pass"}, {"incomplete"}, {"fail"}]


def test_supported_by_says_which_of_two_carries():
    beams, _ = assembled(cross(), [line(1.0), row("Y", supported_by="x")])
    assert (spans_in_feet(beams["X"]), spans_in_feet(beams["Y"])) == ([20], [10, 10])
    assert moment(beams["X"].service, "dead") == pytest.approx(112.5, rel=0.01) and not beams["X"].readings


def test_a_ring_marks_its_members_and_no_others():
    building = cross().columns((40, 0), (40, 20)).beam("Z", (40, 0), (40, 20))
    members, _ = checked(building, line(0.02), row("X", supported_by="Y"), row("Y", supported_by="X"))
    assert [members[name].status for name in "XYZ"] == ["incomplete", "incomplete", "pass"]
    assert "ring" in members["X"].reason and "ring" in members["Y"].reason


def test_an_unknown_member_is_refused_with_its_cell_and_the_nearest_names():
    with pytest.raises(InputError, match=r"table row B1, column supported_by: 'GSS'.* are 'GS'"):
        assembled(bay(), [row("B1", supported_by="GN; GSS")])


def test_a_named_carrier_may_be_a_little_way_off_but_not_far():
    building = bay().beam("short", (15, 2), (15, 30)).beam("far", (25, 9), (25, 30))
    beams, _ = assembled(building, [row("short", supported_by="GS;GN"), row("far", supported_by="GS GN")])
    assert spans_in_feet(beams["short"]) == [30] and not beams["short"].doubts
    assert "within 4 ft" in beams["far"].doubts[0].reason


def test_a_row_for_a_group_gives_each_beam_the_carriers_that_it_meets():
    building = (
        bay().beam("short", (15, 2), (15, 30)).columns((0, -3), (30, -3)).beam("beyond", (0, -3), (30, -3), "W24X55")
    )
    beams, _ = assembled(building, [row("W16X26", supported_by="GS;GN")])
    assert spans_in_feet(beams["short"]) == [30] and not any(beam.doubts for beam in beams.values())
    assert spans_in_feet(assembled(building, [row("W16X26", supported_by="beyond")])[0]["B1"]) == [30]


def test_a_lintel_on_walls_that_are_not_modelled():
    lintel = Building().beam("L", (0, 0), (12, 0), "W8X18")
    assert checked(lintel, line(0.2))[0]["L"].status == "incomplete"
    assert checked(lintel, line(0.2, supported_by="wall"))[0]["L"].status == "pass"
    members, results = checked(lintel, line(0.2), **SUPPORTED)
    assert members["L"].status == "pass" and members["L"].inputs["supports"].value == "not modelled, not modelled"
    assert "L" in notice(results, "free_ends") and any("free_ends" in text for text in results.not_checked)


def stub(length):
    building = Building().columns((0, 0), (20, 0)).beam("G", (0, 0), (20, 0), "W24X76")
    return building.beam("S", (10, 0), (10, length), "W10X22")


def test_a_possible_cantilever_is_solved_both_ways():
    """At 1 klf the 10 ft piece has 17.5 kip ft as a span, and 70 as a cantilever that sags far too much."""
    assert checked(stub(10), line(0.05), **SUPPORTED)[0]["S"].status == "pass"
    member = checked(stub(10), line(1.5), **SUPPORTED)[0]["S"]
    assert member.status == "incomplete" and "cantilever" in member.reason
    for settled in ({"supported_by": "wall"}, {"cantilever": "none"}):
        assert checked(stub(10), line(1.5), row("S", **settled), **SUPPORTED)[0]["S"].status == "pass"
    assert checked(stub(10), line(1.5), row("S", cantilever="end"), **SUPPORTED)[0]["S"].status == "fail"
    assert not assembled(stub(20), [line(1.0)], **SUPPORTED)[0]["S"].readings


def test_the_girder_takes_all_of_a_possible_cantilever():
    girder = assembled(stub(10), [line(1.0)], **SUPPORTED)[0]["G"]
    assert moment(girder.service, "dead") == pytest.approx(50 + 5 * 20 / 4, rel=0.01)
    assert moment(girder.readings[0].service, "dead") == pytest.approx(50 + 10 * 20 / 4, rel=0.01)


def test_a_fix_must_hold_under_the_other_reading():
    member = checked(stub(10), line(9.0), fixes=True, **SUPPORTED)[0]["S"]
    section = next(fix.changes["section"] for fix in member.fixes if fix.kind == "section_any_depth")
    again = checked(stub(10), line(9.0), row("S", section=section, cantilever="end"), **SUPPORTED)[0]["S"]
    assert (member.status, again.status) == ("fail", "pass")


@pytest.mark.parametrize("stated", [{}, {"supported_by": "wall"}])
def test_recognised_cantilevers_stay(stated):
    building = Building().columns((0, 0), (20, 0), (0, 30)).beam("over", (0, 0), (26, 0)).beam("arm", (0, 30), (6, 30))
    beams, notices = assembled(building, [line(0.1, **stated)], **SUPPORTED)
    assert beams["over"].spans[-1].cantilever and beams["arm"].spans[0].cantilever and "free_ends" not in notices


@pytest.mark.parametrize("gap", [1.0, 1.8])
def test_an_end_that_stops_short_loads_what_is_ahead_over_the_longer_span(gap):
    building = bay().beam("short", (15, gap), (15, 30)).columns((50, 0), (50, 30)).beam("C", (50, gap), (50, 30))
    beams, _ = assembled(building, [line(1.0)], **SUPPORTED)
    assert spans_in_feet(beams["short"]) == spans_in_feet(beams["C"]) == [30]
    assert moment(beams["GS"].service, "dead") == pytest.approx(moment(beams["GN"].service, "dead"))


def on_stools(overhang):
    building = (
        Building().columns((0, 0), (20, 0), (0, 20), (20, 20)).slab(area(0, -overhang, 20, 20 + overhang), TOP + 22)
    )
    for x in (0, 10, 20):
        building.beam(f"J{x}", (x, -overhang), (x, 20 + overhang), top=TOP + 22)
    return assembled(building.beam("G", (0, 0), (20, 0)).beam("H", (0, 20), (20, 20)), slabs=LOADS, **SUPPORTED)[0]["G"]


def test_a_girder_is_never_spared_the_beams_on_stools_above_it():
    assert moment(on_stools(0.2).service, "live") == pytest.approx(10.2 * 20 / 4, rel=0.02)
    passed_over = on_stools(3)
    assert passed_over.forces is None or "just above" in passed_over.forces.doubts[0].reason


@pytest.mark.parametrize("length, gap", [(0.5, 0), (0.5, 5), (1.5, 0), (1.5, 5)])
def test_a_cleat_on_a_beam_leaves_it_its_verdict(length, gap):
    building = bay().beam("cleat", (10 - length / 2, 15), (10 + length / 2, 15), "W6X9", top=TOP + 5.9 + gap)
    assert checked(building, line(0.02), **SUPPORTED)[0]["B1"].status == "pass"


def test_a_beam_that_a_column_may_hang_from_stays_in_doubt():
    building = bay().columns((10, 15), bottom=40).columns((30, 15), (0, 15)).beam("landing", (10, 15), (30, 15), top=56)
    assert "hanger" in assembled(building, [line(0.02)], **SUPPORTED)[0]["B1"].doubts[0].reason


def props():
    def span():
        return Building().columns((0, 0), (30, 0)).beam("B", (0, 0), (30, 0), "W12X26")

    yield span().beam("under", (15, -5), (15, 5), "W12X26", top=TOP - 12.2)
    yield (
        span()
        .columns((15, 0), top=TOP - 12.2, bearing=False, material="other", shape="rectangle")
        .columns((60, 0), bearing=True)
        .beam("other", (60, 0), (62, 0))
    )
    gapped = Building().columns((0, 0), (30, 0)).beam("B", (0, 0), (14.8, 0), "W12X26")
    yield gapped.beam("rest", (15.2, 0), (30, 0), "W12X26")


@pytest.mark.parametrize("building", list(props()))
def test_a_doubtful_prop_never_shortens_a_span_into_a_pass(building):
    """0.8 klf is well within a W12X26 over 15 ft, and well beyond it over 30."""
    assert checked(building, line(0.8), **SUPPORTED)[0]["B"].status != "pass"
    assert checked(building, line(0.01), **SUPPORTED)[0]["B"].status == "pass"


def test_outriggers_from_columns_carry_the_edge_beam():
    building = Building().beam("edge", (0, -5), (60, -5), "W12X19")
    for number, x in enumerate((0, 20, 40, 60)):
        building.columns((x, 0)).beam(f"O{number}", (x, 0), (x, -5), "W12X26")
    beams, _ = assembled(building, [line(0.2)])
    assert spans_in_feet(beams["edge"]) == [20] * 3 and not any(beam.doubts for beam in beams.values())
    assert all(beams[f"O{number}"].spans[0].cantilever for number in range(4))


def test_a_curved_beam_carries_those_that_end_at_it():
    arc = [(12 * x, 12 * (20 + 6 * math.sin(math.pi * x / 30)), TOP - 7.85) for x in range(2, 30, 2)]
    building = Building().columns((0, 20), (30, 20), (15, 0))
    building.beam("arc", (0, 20), (30, 20), irregular="curved", path=arc).beam("B", (15, 0), (15, 25.7))
    members, _ = checked(building, line(0.05))
    assert members["B"].status == "pass" and members["B"].inputs["spans"].value == pytest.approx([312], abs=1)


def walled(**fields):
    return bay().slab(FLOOR).wall(area(9.5, 0.5, 10.5, 29.5), bottom=TOP + 6, top=TOP + 126, **fields)


def extra_dead(building, rows=(), name="B1"):
    plain, beam = (
        assembled(each, table, slabs=LOADS)[0][name] for each, table in ((bay().slab(FLOOR), ()), (building, rows))
    )
    return moment(beam.service, "dead") - moment(plain.service, "dead"), beam


@pytest.mark.parametrize("bearing", [True, False, None])
def test_a_concrete_wall_brings_its_weight(bearing):
    """1 ft by 10 ft at 150 pcf."""
    extra, beam = extra_dead(walled(bearing=bearing, material="concrete"))
    assert extra == pytest.approx(1.5 * 30**2 / 8, rel=0.01) and not beam.forces.doubts


def test_masonry_is_also_tried_hollow():
    _, beam = extra_dead(walled(bearing=False, material="concrete", masonry=1.0))
    (lighter,) = (each for each in beam.readings if "hollow" in each.source)
    spared = moment(beam.service, "dead") - moment(lighter.service, "dead")
    assert lighter.as_likely and spared == pytest.approx((1.5 - 0.45) * 30**2 / 8, rel=0.01)


def test_a_wall_across_the_beams_is_shared_between_them():
    building = bay().slab(FLOOR).wall(area(0, 14.5, 30, 15.5), False, TOP + 6, TOP + 126, material="concrete")
    assert extra_dead(building)[0] == pytest.approx(15 * (30 / 4 - 1 / 8), rel=0.02)


def test_a_wall_that_carries_a_floor_needs_its_load_stated():
    building = walled(material="concrete").slab(FLOOR, TOP + 126, "roof")
    assert extra_dead(building)[1].forces.doubts[0].missing == ("wall_load",)
    extra, beam = extra_dead(building, [row("B1", wall_load=2 * KLF)])
    assert extra == pytest.approx(3.5 * 30**2 / 8, rel=0.01) and not beam.forces.doubts


@pytest.mark.parametrize("name", ["*", "W16X26", "B1"])
def test_a_wall_load_adds_to_line_loads_and_reaches_the_girder(name):
    rows = [line(0.1), line(0.5, name=name), row("B1", wall_load=1.0 * KLF)][name == "*" :]
    beams, plain = assembled(bay(), rows)[0], assembled(bay(), rows[:-1])[0]
    assert beams["B1"].dead == pytest.approx(1.5 * KLF)
    at_b1 = [each["GS"].service[0].moment[0][abs(each["GS"].service[0].x - 120).argmin()] for each in (beams, plain)]
    assert (at_b1[0] - at_b1[1]) / 12 == pytest.approx(15 * 10 * 20 / 30)


def add_small(building, mark, a, b, depth, width, top, **fields):
    ends = {"start": (12 * a[0], 12 * a[1], top - depth / 2), "end": (12 * b[0], 12 * b[1], top - depth / 2)}
    return building.beam(mark, a, b, plates=None, section_name=None, depth=depth, width=width, **ends, **fields)


def test_a_pour_stop_does_not_hold_its_beam_back():
    building = add_small(
        bay().slab(FLOOR), "stop", (-0.3, 0), (-0.3, 30), 6, 4, TOP + 6, shape="other", profile_kind="angle"
    )
    extra, beam = extra_dead(building, name="B0")
    assert 0 < extra < 3 and not beam.forces.doubts


def test_joists_over_a_nailer_load_the_steel_under_it():
    timber = {"shape": "rectangle", "material": "timber"}
    building = Building().columns((0, 0), (20, 0)).beam("G", (0, 0), (20, 0)).slab(area(0, -10, 20, 10), TOP + 13)
    add_small(building, "nailer", (0, 0), (20, 0), 3, 5.5, TOP + 3, **timber)
    for y in (-10, 10):
        building.wall(area(-1, y - 0.4, 21, y + 0.4), top=TOP + 3)
    for x in range(1, 20, 2):
        add_small(building, None, (x, -10), (x, 10), 10, 2, TOP + 13, **timber)
    girder = assembled(building, slabs=LOADS)[0]["G"]
    assert moment(girder.service, "live") == pytest.approx(1.25 * 20**2 / 8, rel=0.05) and not girder.forces.doubts


def test_braces_timber_and_cold_formed_members_are_counted_apart():
    building = bay().beam("brace", (50, 0), (60, 0), rise=100)
    add_small(building, "joist", (70, 0), (70, 10), 10, 2, TOP, shape="rectangle", material="timber")
    add_small(building, "purlin", (80, 0), (80, 10), 8, 2.5, TOP, shape="other", profile_kind="tee", name="Z200-2")
    members, results = checked(building, line(0.02))
    assert [members[name].apart for name in ("brace", "joist", "purlin", "B1")] == [
        "brace",
        "timber",
        "cold_formed",
        None,
    ]
    assert Digest(results).verdict == (
        "0 fail, 6 pass; counted apart and not checked: 1 brace, 1 timber member, 1 cold-formed member"
    )
