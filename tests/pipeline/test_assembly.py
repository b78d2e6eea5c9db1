import math

import pytest

from deckbrace.calc.errors import InputError
from deckbrace.calc.model import Hole, Plates
from deckbrace.calc.units import MM
from support.frames import Building, area, assembled, bay, plates_of, row

CASTELLATED = Plates(d=30.4, tw=0.35, bf=6.5, tf=0.45, bf_bottom=6.56, tf_bottom=0.65)


def one_beam(rows=(), **fields):
    building = Building().columns((0, 0), (50, 0)).beam("B", (0, 0), (50, 0), "W18X35", cut=5.5, **fields)
    beams, notices = assembled(building, beams=rows)
    return beams["B"], notices


def circles(stations):
    return tuple(Hole(shape="circular", x=x, width=12.3, height=12.3, top=2.65) for x in stations)


def test_tables_alone_make_beams_and_general_rows_add_to_them():
    rows = [row("*", fy=36.0, deck="D"), row("w18x35", fy=50.0), row("A", section="W18X35", length=288.0)]
    rows += [row("W16X26", length=120.0), row("C", section="W16X26", length=240.0, live_limit=480.0), row("E")]
    beams, _ = assembled(beams=rows, decks=[row("*", fc=4.0), row("d", kind="composite")], total_limit=200)
    assert [(name, b.fy, b.length) for name, b in beams.items()] == [
        ("A", 50, 288),
        ("W16X26", 36, 120),
        ("C", 36, 240),
        ("E", 36, 0),
    ]
    span = beams["A"].spans[0]
    assert (span.deck.fc, span.direction_sure, span.spacing_left, span.studs) == (4, False, None, None)
    assert [beams[name].inputs["live_limit"].source for name in "AC"] == ["assumed", "table"]
    assert (beams["A"].total_limit, beams["A"].inputs["total_limit"].source) == (200, "settings")
    assert beams["E"].obstacle.status == "incomplete"


def test_rows_that_disagree_are_refused():
    with pytest.raises(InputError, match="length of 'A' differs"):
        assembled(beams=[row("A", length=100.0), row("A", length=120.0)])


def test_a_deck_that_is_in_no_table_marks_the_beam_and_none_says_there_is_no_deck():
    beams, _ = assembled(beams=[row("*", section="W18X35", length=240.0), row("A", deck="D9"), row("B", deck="none")])
    assert "'D9'" in beams["A"].doubts[0].reason
    assert (beams["B"].doubts, beams["B"].spans[0].deck_unknown) == ((), False)


def test_the_more_specific_row_wins_and_a_table_wins_over_the_model():
    assert one_beam(stated={"fy": 36.0})[0].inputs["fy"].source == "model"
    beam, _ = one_beam(
        [row("id-B", fy=65.0), row("*", fy=42.0, camber=1.0), row("W18X35", fy=50.0)], stated={"fy": 36.0}
    )
    assert (beam.fy, beam.camber, beam.inputs["fy"].source) == (65, 1, "table")


def test_a_decks_row_adds_to_the_slab_of_that_type():
    beams, _ = assembled(bay().slab(area(-1, -1, 31, 31)), decks=[row("Deck", gauge=20, rib_depth=2.0)])
    deck = beams["B1"].spans[0].deck
    assert (deck.gauge, deck.rib_depth, deck.total_depth) == (20, 2, 6)


def test_a_name_that_disagrees_with_the_solid_gives_way_unless_the_table_states_it():
    beam, notices = one_beam(section_name="W24X55")
    assert (beam.section.tabulated, beam.section.d, "section_differs" in notices) == (False, 17.7, True)
    assert one_beam([row("B", section="W24X55")])[0].section.name == "W24X55"
    assert one_beam(plates=plates_of("W18X35").model_copy(update={"tf": 0.3, "tf_bottom": 0.3}))[0].section.tf == 0.3


@pytest.mark.parametrize("name, welded", [("IPE 300", False), ("310UB40.4", False), ("HE300B", False), ("PG1", True)])
def test_a_catalogue_name_is_rolled(name, welded):
    plates = Plates(d=300 * MM, tw=7.1 * MM, bf=150 * MM, tf=10.7 * MM, bf_bottom=150 * MM, tf_bottom=10.7 * MM)
    section = one_beam(section_name=name, plates=plates)[0].section
    assert (section.welded, section.A / MM**2) == (welded, pytest.approx(2 * 150 * 10.7 + 278.6 * 7.1, rel=1e-3))


@pytest.mark.parametrize(
    "fields, kind, status",
    [
        ({"section_name": "UB1", "plates": None}, "rolled", "incomplete"),
        ({"unreadable": "no body"}, "rolled", "incomplete"),
        ({"irregular": "curved"}, "rolled", "out_of_scope"),
        ({"rise": 300}, "rolled", "out_of_scope"),
        ({"end": (66.0, 0.0, 400.0)}, "rolled", "out_of_scope"),
        ({"up": (0.0, 0.2, 0.98)}, "rolled", "out_of_scope"),
        ({"shape": "other", "description": "tube", "section_name": "HSS8X8X1/2"}, "other", "out_of_scope"),
    ],
)
def test_obstacles(fields, kind, status):
    beam, _ = one_beam(**fields)
    assert (beam.kind, beam.obstacle.status, "section" in beam.inputs) == (kind, status, True)


@pytest.mark.parametrize("name", ["CB30X44/57", "Castellated"])
def test_an_unequal_castellated_beam_finds_its_root_beams(name):
    hexagon = {"shape": "hexagonal", "width": 19.0, "height": 19.8, "top": 5.5, "flat": 8.0, "waist": 15.2}
    holes = tuple(Hole(x=12 + 27 * n, **hexagon) for n in range(21) if n != 3)
    beam, _ = one_beam(
        section_name=name, plates=CASTELLATED.model_copy(update={"d": 30.8}), lower_web=0.405, holes=holes
    )
    found = beam.openings
    assert (beam.kind, beam.section.name, found.section_bottom.name) == ("castellated", "W21X44", "W21X57")
    assert (found.post_width, found.cut_width, found.tee_depth, found.tee_depth_bottom) == (8, 5.5, 5.5, 5.5)
    assert (found.stations[:4], found.pitch, found.cut_height_top) == ((17.5, 44.5, 71.5, 125.5), 27, 9.7)


def test_a_cellular_beam_with_one_odd_hole():
    plates = plates_of("W12X14").model_copy(update={"d": 17.6})
    odd = Hole(shape="other", x=300, width=29, height=12.3, top=2.65)
    beam, _ = one_beam(section_name="W12X14", plates=plates, holes=(*circles(10 + 16.8 * n for n in range(10)), odd))
    assert (beam.kind, beam.section.name, beam.lone_openings) == ("cellular", "W12X14", 1)
    assert (beam.openings.diameter, beam.openings.pitch, beam.inputs["opening_pitch"].source) == (12.3, 16.8, "model")


@pytest.mark.parametrize("stations", [[100], [100, 117], [100, 250, 400]])
def test_holes_that_form_no_pattern_are_lone(stations):
    beam, _ = one_beam(holes=circles(stations))
    assert (beam.kind, beam.openings, beam.lone_openings) == ("rolled", None, len(stations))


def test_a_name_alone_is_never_a_solid_web():
    beam, _ = one_beam(section_name="LB18X14", plates=plates_of("W12X14").model_copy(update={"d": 17.6}))
    assert (beam.kind, beam.section.name) == ("cellular", "W12X14")
    assert beam.openings.model_dump(exclude_defaults=True) == {"shape": "circular"}


def test_stud_segments_end_at_the_beams_that_frame_in():
    beams, _ = assembled(bay(), beams=[row("GS", studs=(12, 4, 12)), row("GN", studs=(10, 10))])
    assert (beams["GS"].spans[0].studs.bounds, beams["GN"].spans[0].studs.bounds) == ((120, 240), ())


def test_a_total_is_shared_by_length():
    building = Building().columns((0, 0), (20, 0), (50, 0)).beam("B", (0, 0), (50, 0), stated={"studs": (51,)})
    assert [span.studs.counts for span in assembled(building)[0]["B"].spans] == [(20,), (30,)]


def test_modelled_studs_go_to_the_beam_that_they_stand_on():
    building = bay()
    for y in (*range(1, 30, 2), 1):
        building.stud(10, y, diameter=0.75, height=4.5)
    beams, _ = assembled(building.stud(15, 15).stud(10, 2, z=400))
    studs = beams["B1"].spans[0].studs
    assert (studs.counts, studs.positions[:2], studs.diameter, studs.height) == ((15,), (12, 36), 0.75, 4.5)
    assert beams["B2"].spans[0].studs is None
    assert math.isclose(beams["B1"].inputs["cut_length"].value, 352)


@pytest.mark.parametrize(("top", "missing"), [("W21X44", "section_bottom"), ("W21X45", "section")])
def test_an_unknown_root_beam_names_its_own_column(top, missing):
    beams, _ = assembled(beams=[row("B", section=top, section_bottom="W21X58", opening="hexagonal", length=600.0)])
    assert beams["B"].obstacle.missing == (missing,)
    assert beams["B"].obstacle.reason.endswith(f"give its `{missing}`")
