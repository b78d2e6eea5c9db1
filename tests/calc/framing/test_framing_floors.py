import pytest

from support.frames import TOP, Building, area, assembled, bay, row

FLOOR = area(-1, -0.5, 31, 30.5)
DECK = [row("D", kind="composite")]


def spans_of(building, **tables):
    return {name: beam.spans[0] for name, beam in assembled(building, **tables)[0].items()}


def sides(span):
    return span.spacing_left, span.spacing_right


def test_a_plain_bay():
    beams, _ = assembled(bay().slab(FLOOR))
    inner, edge, girder = (beams[name].spans[0] for name in ("B1", "B0", "GS"))
    assert (inner.deck_direction, inner.direction_sure, sides(inner)) == ("perpendicular", True, (120, 120))
    assert (sides(edge), edge.overhang_left, edge.floor_width) == ((0, 120), 12, 72)
    assert (girder.deck_direction, girder.direction_sure, sides(girder)) == ("parallel", True, (360, 0))
    assert (inner.floor_width, girder.floor_width) == (120, 186)
    assert beams["B1"].inputs["slab"].value == "id-S"
    assert (inner.deck.kind, inner.deck.gauge, beams["B1"].inputs["rib_depth"].source) == ("composite", None, "model")


def test_an_opening_takes_away_a_side_but_a_sleeve_does_not():
    spans = spans_of(bay().slab(FLOOR - area(12, 8, 16, 11) - area(4, 8, 4.5, 8.5)))
    assert (sides(spans["B1"]), spans["B1"].overhang_right, sides(spans["B2"])) == ((120, 0), 24, (0, 120))


def test_a_slab_over_part_of_a_span_is_no_deck_even_for_a_general_row():
    building = bay().slab(area(-1, -1, 31, 20))
    span = spans_of(building, beams=[row("*", deck="D")], decks=DECK)["B1"]
    assert (span.deck, span.deck_unknown) == (None, False)
    assert spans_of(building, beams=[row("B1", deck="D")], decks=DECK)["B1"].deck.id == "D"


def test_a_floor_in_two_slabs_has_no_edge_at_their_joint():
    building = bay().slab(area(-1, -1, 14, 31)).slab(area(14.02, -1, 31, 31), mark="T")
    assert sides(spans_of(building)["B1"]) == (120, 120)


@pytest.mark.parametrize(
    "gap, deck, unknown", [(0.8, True, False), (-6, False, True), (4, False, True), (10, False, False)]
)
def test_only_a_slab_on_the_flange_earns_credit(gap, deck, unknown):
    span = spans_of(bay().slab(FLOOR, TOP + gap))["B1"]
    assert (span.deck is not None, span.deck_unknown) == (deck, unknown)


def test_naming_the_deck_gives_a_sunk_beam_its_credit():
    span = spans_of(bay().slab(FLOOR, TOP - 6), beams=[row("*", deck="D")], decks=DECK)["B1"]
    assert (span.deck.total_depth, sides(span)) == (6, (120, 120))


def test_a_girder_under_seated_joists_has_no_deck_but_carries_their_floor():
    building = Building().columns((0, 0), (30, 0), (0, 30), (30, 30)).slab(area(0, 0, 30, 30), TOP + 2.5)
    building.beam("GS", (0, 0), (30, 0), "W24X55").beam("GN", (0, 30), (30, 30), "W24X55")
    for x in range(0, 31, 5):
        building.beam(f"J{x}", (x, 0), (x, 30), top=TOP + 2.5)
    girder = spans_of(building)["GS"]
    assert (girder.deck, girder.deck_unknown, girder.floor_width) == (None, False, 180)


def test_with_no_slab_the_deck_is_unknown():
    span = spans_of(bay())["B1"]
    assert (span.deck_unknown, sides(span), span.floor_width) == (True, (None, None), None)


@pytest.mark.parametrize("length, spaces, sure", [(14, 3, False), (30, 2, True), (30, 1, False)])
def test_an_inferred_direction_is_sure_only_if_deck_could_not_span_the_other_way(length, spaces, sure):
    assert spans_of(bay(30, length, spaces).slab(area(-1, -1, 31, length + 1)))["B1"].direction_sure is sure


@pytest.mark.parametrize(
    "ribs, direction, sure",
    [((1, 0), "perpendicular", True), ((0, 1), "parallel", True), ((0.8, 0.6), "perpendicular", False)],
)
def test_modelled_ribs_decide(ribs, direction, sure):
    span = spans_of(bay(30, 14).slab(area(-1, -1, 31, 15), rib_direction=ribs))["B1"]
    assert (span.deck_direction, span.direction_sure) == (direction, sure)


def test_a_tapered_panel_takes_its_longest_deck_span():
    span = spans_of(bay(spaces=1).beam("A", (10, 0), (10, 30)).beam("S", (18, 0), (22, 30)).slab(FLOOR))["A"]
    assert span.spacing_right == pytest.approx(144, abs=3)


def test_a_bearing_wall_is_a_next_support():
    building = bay().slab(area(-1, -1, 40, 31)).wall(area(39, -1, 40, 31))
    assert sides(spans_of(building)["B3"]) == (120, 108)


def test_a_sloping_slab_lies_on_sloping_beams():
    building = Building().slab(area(-1, 0, 21, 30), slope=(0, 0.05))
    for x in (0, 10, 20):
        building.columns((x, 0)).columns((x, 30), top=TOP + 18).beam(f"B{x}", (x, 0), (x, 30), rise=18)
    span = spans_of(building)["B10"]
    assert (span.deck.kind, sides(span)) == ("composite", (120, 120))
