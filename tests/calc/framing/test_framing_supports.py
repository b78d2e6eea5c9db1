import pytest

from support.frames import TOP, Building, area, assembled, bay, row, spans_in_feet


def beams_of(building, **tables):
    return assembled(building, **tables)[0]


def three_girders(**girder):
    building = Building()
    for number, y in enumerate((0, 25, 50)):
        building.columns((0, y), (20, y), top=girder.get("top", TOP))
        building.beam(f"G{number}", (0, y), (20, y), "W24X55", **girder)
    return building


@pytest.mark.parametrize("cut", [None, 0.0, -3.0])
def test_spans_are_centre_to_centre_however_the_ends_are_cut(cut):
    beams = beams_of(bay(cut=cut))
    assert {tuple(spans_in_feet(beam)) for beam in beams.values()} == {(30,)}
    assert not any(beam.doubts for beam in beams.values())
    assert beams["B1"].inputs["supports"].value == "beam, beam"
    assert beams["B1"].start == pytest.approx((120, 0, TOP - 7.85))
    assert beams["GS"].spans[0].twist_braces == beams["GS"].spans[0].framed_in == (120, 240)


def test_a_shallow_beam_or_a_joist_braces_only_the_top_flange():
    building = bay(spaces=1).beam("small", (10, 0), (10, 30), "W8X10")
    building.beam("joist", (20, 0), (20, 30), top=TOP + 2.5, shape="other", profile_kind="joist")
    span = beams_of(building)["GS"].spans[0]
    assert (span.twist_braces, span.top_braces) == ((), (120, 240))


def test_one_beam_sitting_on_three_girders_is_two_spans():
    beams = beams_of(three_girders().beam("J", (10, 0), (10, 50), top=TOP + 15.7))
    assert spans_in_feet(beams["J"]) == [25, 25]
    assert (beams["G1"].spans[0].top_braces, beams["G1"].spans[0].twist_braces) == ((120,), ())


def test_of_two_crossing_beams_the_deeper_carries():
    beams = beams_of(three_girders().beam("J", (10, 0), (10, 50)))
    assert (spans_in_feet(beams["J"]), spans_in_feet(beams["G1"])) == ([25, 25], [20])


def test_like_crossing_beams_do_not_shorten_each_other():
    beams = beams_of(bay(spaces=1).beam("X", (0, 15), (30, 15)).beam("Y", (15, 0), (15, 30)))
    assert spans_in_feet(beams["X"]) == spans_in_feet(beams["Y"]) == [30]


def test_a_beam_hung_underneath_is_not_taken_for_a_sure_support():
    beams = beams_of(bay().beam("rail", (5, 15), (25, 15), "W8X10", top=TOP - 15.7))
    assert beams["B1"].doubts and beams["rail"].doubts


def test_a_post_on_a_girder_is_a_load_and_holds_the_floor_above():
    building = bay(spaces=1).columns((12, 0), (12, 30), bottom=TOP, top=2 * TOP)
    beams = beams_of(building.beam("up", (12, 0), (12, 30), top=2 * TOP))
    assert spans_in_feet(beams["GS"]) == spans_in_feet(beams["up"]) == [30]
    assert (beams["GS"].spans[0].framed_in, beams["GS"].spans[0].twist_braces) == ((144,), ())
    assert not beams["up"].doubts


def test_a_hanger_is_not_a_sure_support():
    building = bay(spaces=1).columns((12, 0), (12, 30), bottom=60).beam("low", (12, 0), (12, 30), top=80)
    assert "hanger" in beams_of(building)["GS"].doubts[0].reason


def test_a_girder_through_duplicated_columns():
    building = Building().columns((0, 0), (20, 0), (20, 0), (20.1, 0), (45, 0)).beam("G", (0, 0), (45, 0))
    assert spans_in_feet(beams_of(building)["G"]) == pytest.approx([20, 25], abs=0.11)


def test_a_column_of_the_storey_above_is_no_support():
    building = Building().columns((0, 0), (40, 0)).columns((20, 0), bottom=TOP + 6, top=300)
    assert spans_in_feet(beams_of(building.beam("G", (0, 0), (40, 0)))["G"]) == [40]


def test_an_overhang_is_a_cantilever_and_stations_start_at_its_tip():
    beam = beams_of(Building().columns((6, 0), (30, 0)).beam("G", (0, 0), (30, 0)))["G"]
    assert [(s.start, s.end, s.cantilever) for s in beam.spans] == [(0, 72, True), (72, 360, False)]
    assert not beam.doubts


def test_a_separate_stub_in_line_is_a_cantilever():
    beams = beams_of(bay().beam("stub", (10, 36), (10, 30.3)))
    assert [(s.length, s.cantilever) for s in beams["stub"].spans] == [(72, True)]
    assert spans_in_feet(beams["B1"]) == [30]
    assert not beams["stub"].doubts


@pytest.mark.parametrize("pieces", [[(0, 30)], [(0, 10), (10, 20), (20, 30)]])
def test_an_edge_beam_is_carried_by_the_cantilevers_that_meet_it(pieces):
    building = Building().columns((0, 0), (30, 0), (0, 24), (30, 24))
    building.beam("GS", (0, 0), (30, 0), "W24X55").beam("GN", (0, 24), (30, 24), "W24X55")
    for x in (0, 10, 20, 30):
        building.beam(f"B{x}", (x, 0), (x, 30))
    for start, end in pieces:
        building.beam(f"E{start}", (start, 30), (end, 30), "W6X9")
    beams = beams_of(building)
    assert [(s.length, s.cantilever) for s in beams["B10"].spans] == [(288, False), (72, True)]
    assert set(spans_in_feet(beams["E0"])) == {10}


def test_pieces_spliced_in_line_share_one_span():
    building = Building().columns((0, 0), (40, 0)).beam("A", (0, 0), (15, 0)).beam("B", (40, 0), (15, 0))
    beams = beams_of(building.columns((10, 20)).beam("J", (10, 0), (10, 20)))
    assert spans_in_feet(beams["A"]) == spans_in_feet(beams["B"]) == [40]
    assert (beams["A"].spans[0].twist_braces, beams["B"].spans[0].twist_braces) == ((120,), (360,))


@pytest.mark.parametrize("bearing, spans", [(True, [20, 20]), (None, [40])])
def test_walls_hold_ends_and_only_bearing_walls_hold_more(bearing, spans):
    building = Building().beam("B", (0, 0), (40, 0), cut=2)
    for x in (0, 20, 40):
        building.wall(area(x - 0.4, -5, x + 0.4, 5), bearing)
    assert spans_in_feet(beams_of(building)["B"]) == spans


def test_a_missing_support_is_a_doubt_that_a_length_cures():
    building = Building().columns((0, 0)).wall(area(24, -5, 25, 5), False).beam("B", (0, 0), (24, 0))
    assert "`length`" in beams_of(building)["B"].doubts[0].reason
    beams, notices = assembled(building, beams=[row("B", length=294.0)])
    assert (beams["B"].doubts, spans_in_feet(beams["B"]), notices) == ((), [24.5], {})


def test_a_stated_length_that_disagrees_wins_with_a_notice():
    beams, notices = assembled(bay(), beams=[row("GS", length=396.0), row("GN", length=360.0)])
    assert (spans_in_feet(beams["GS"]), beams["GS"].spans[0].twist_braces) == ([33], (132, 264))
    assert notices["length_differs"].endswith(": GS")


def test_skewed_and_sloping_beams_span_their_true_length():
    building = bay(40, 30, 1).beam("skew", (5, 0), (35, 30), cut=9)
    building.columns((0, 50)).columns((40, 50), top=TOP + 108).beam("slope", (0, 50), (40, 50), rise=108)
    beams = beams_of(building)
    assert (spans_in_feet(beams["skew"]), spans_in_feet(beams["slope"])) == ([42.43], [41])


def test_two_models_are_one_building():
    whole = bay().model()
    models = [
        whole.model_copy(update={"name": role, "frames": [f.model_copy(update={"model": role}) for f in own]})
        for role in ("beam", "column")
        if (own := [f for f in whole.frames if f.role == role])
    ]
    assert beams_of(models)["GS"].inputs["supports"].value == "column, column"
