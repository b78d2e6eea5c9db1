"""What must not be taken for a support, and which beams are chords."""

import itertools

import pytest

from support.frames import TOP, Building, area, assembled, bay, moved, row, spans_in_feet

MIDDLE = TOP - 11.8  # of a W24X55


def beams_of(building, **tables):
    return assembled(building, **tables)[0]


def add_joist(building, x, ys, depth, top, material):
    z = top - depth / 2
    ends = {"start": (12 * x, 12 * ys[0], z), "end": (12 * x, 12 * ys[1], z)}
    plank = {"shape": "rectangle", "plates": None, "section_name": None, "depth": depth, "width": 1.5}
    building.beam(None, (x, ys[0]), (x, ys[1]), material=material, **ends, **plank)


def timber_floor(laid, depth, top, held="columns", material="timber"):
    """A 19 ft W8X18, with joists at 16 in that reach it from walls 12 ft away on both sides."""
    building = Building().beam("G", (0, 0), (19, 0), "W8X18")
    if held == "columns":
        building.columns((0, 0), (19, 0))
    for x in (0, 19) if held == "walls" else ():
        building.wall(area(x - 0.4, -0.4, x + 0.4, 0.4), None, top=TOP - 8.14)
    for y in (-12, 12):
        building.wall(area(-1, y - 0.4, 20, y + 0.4), top=top - depth)
    for x in (0.2 + 4 / 3 * number for number in range(15)):
        pieces = {
            "through": [(x, (-12, 12))],
            "butting": [(x, (-12, -0.02)), (x, (0.02, 12))],
            "touching": [(x, (-12, 0)), (x, (0, 12))],
            "staggered": [(x, (-12, -0.02)), (x + 0.6, (0.02, 12))],
            "lapped": [(x, (-12, 1.5)), (x + 0.13, (-1.5, 12))],
        }
        for at, ys in pieces[laid]:
            add_joist(building, at, ys, depth, top, material)
    return building


LAYINGS = ("through", "butting", "touching", "staggered", "lapped")
# Depth and top: shallower, deeper, standing proud, on top, and hung under.
JOISTS = ((5.5, TOP), (11.25, TOP), (11.25, TOP + 2), (11.25, TOP + 11.25), (9.25, TOP - 8.14))


@pytest.mark.parametrize("laid, joist, held", list(itertools.product(LAYINGS, JOISTS, ("columns", "walls"))))
def test_a_girder_does_not_rest_on_its_timber_joists(laid, joist, held):
    girder = beams_of(timber_floor(laid, *joist, held))["G"]
    assert (spans_in_feet(girder), girder.doubts) == ([19], ())
    assert "beam" not in girder.inputs["supports"].value
    assert len(girder.spans[0].framed_in) >= 13


@pytest.mark.parametrize("laid, joist", list(itertools.product(LAYINGS, JOISTS)))
def test_joists_do_not_stand_in_for_supports_that_are_not_modelled(laid, joist):
    girder = beams_of(timber_floor(laid, *joist, held=None))["G"]
    assert spans_in_feet(girder) == pytest.approx([19], abs=0.6)
    assert girder.doubts


@pytest.mark.parametrize("material", ["unknown", "steel", "concrete"])
@pytest.mark.parametrize("laid", LAYINGS)
def test_a_close_row_of_any_material_is_joists(laid, material):
    assert spans_in_feet(beams_of(timber_floor(laid, 11.25, TOP, material=material))["G"]) == [19]


def test_a_stiff_shallow_girder_carries_a_deeper_beam_that_runs_through_it():
    building = Building().columns((0, 0), (16, 0), (8, -25), (8, 25)).beam("G", (0, 0), (16, 0), "W12X65")
    beams = beams_of(building.beam("J", (8, -25), (8, 25), "W14X22"))
    assert (spans_in_feet(beams["G"]), spans_in_feet(beams["J"]), beams["J"].doubts) == ([16], [25, 25], ())


@pytest.mark.parametrize("reach, doubted", [(10, True), (5, False)])
def test_a_deeper_beam_is_a_sure_support_only_if_it_is_much_stiffer(reach, doubted):
    """EI / L^3 of the W14X22 is 2.8 and 22 times that of the W8X18."""
    building = Building().columns((0, 0), (19, 0), (9, -reach), (9, reach)).beam("G", (0, 0), (19, 0), "W8X18")
    girder = beams_of(building.beam("J", (9, -reach), (9, reach), "W14X22"))["G"]
    assert (spans_in_feet(girder), bool(girder.doubts)) == ([9, 10], doubted)


def test_a_joist_at_the_tip_of_a_cantilever_is_its_load():
    building = Building().columns((0, 0), (20, 0), (26, -8), (26, 8)).beam("G", (0, 0), (26, 0))
    add_joist(building, 26, (-8, 8), 11.25, TOP, "timber")
    assert [span.cantilever for span in beams_of(building)["G"].spans] == [False, True]


def test_a_header_rests_on_the_open_web_joists_at_its_ends():
    building = bay(spaces=1).beam("H", (10, 15), (16, 15), "W8X10")
    for x in (10, 16):
        building.beam(None, (x, 0), (x, 30), shape="other", profile_kind="joist")
    header = beams_of(building)["H"]
    assert (header.inputs["supports"].value, header.doubts) == ("beam, beam", ())


def propped(**fields):
    return Building().columns((0, 0), (30, 0)).beam("G", (0, 0), (30, 0)).columns((15, 0), **fields)


@pytest.mark.parametrize(
    "fields", [{"material": "other", "bearing": False}, {"material": "unknown", "name": "Gypsum enclosure"}]
)
def test_a_casing_props_nothing(fields):
    beams, notices = assembled(propped(shape="rectangle", **fields))
    assert (spans_in_feet(beams["G"]), beams["G"].doubts) == ([30], ())
    assert "not_structure" in notices


@pytest.mark.parametrize(
    "material, bearing", [("steel", False), ("concrete", False), ("unknown", False), ("other", None)]
)
def test_a_doubtful_prop_cannot_give_a_pass_until_the_length_confirms_it(material, bearing):
    building = propped(material=material, bearing=bearing, shape="rectangle")
    assert "propped" in beams_of(building)["G"].doubts[0].reason
    girder = beams_of(building, beams=[row("G", length=180.0)])["G"]
    assert (spans_in_feet(girder), girder.doubts) == ([15, 15], ())


def test_steel_columns_marked_as_not_bearing_still_hold_ends_and_all_so_marked_hold_all():
    ends = Building().columns((0, 0)).columns((30, 0), bearing=False).beam("G", (0, 0), (30, 0))
    every = Building().columns((0, 0), (15, 0), (30, 0), bearing=False).beam("G", (0, 0), (30, 0), bearing=False)
    cased = propped().columns((15, 0), material="unknown", shape="rectangle", bearing=False)
    girders = [beams_of(building)["G"] for building in (ends, every, cased)]
    assert [(spans_in_feet(girder), girder.doubts) for girder in girders] == [([30], ()), *[([15, 15], ())] * 2]


@pytest.mark.parametrize(
    "wall, spans, doubted",
    [
        ({"over_opening": 144.0, "bottom": 96.0}, [15, 15], True),
        ({"over_opening": 36.0, "bottom": 96.0}, [15, 15], False),
        ({"material": "other"}, [15, 15], True),
        ({"material": "concrete", "bearing": False}, [30], False),
    ],
)
def test_a_wall_under_the_middle_of_a_beam(wall, spans, doubted):
    building = Building().columns((0, 0), (30, 0)).beam("G", (0, 0), (30, 0))
    half = wall.get("over_opening", 144.0) / 24
    building.wall(area(14.5, -half, 15.5, half), **wall)
    for side in (-1, 1) if "over_opening" in wall else ():
        building.wall(area(14.5, side * (half + 1) - 1, 15.5, side * (half + 1) + 1))
    girder = beams_of(building)["G"]
    assert (spans_in_feet(girder), bool(girder.doubts)) == (spans, doubted)


def test_the_prisms_of_a_wall_along_a_beam_are_not_a_row_of_supports():
    building = Building().beam("G", (0, 0), (20, 0))
    for x in range(0, 20, 2):
        building.wall(area(x, -0.4, x + 2, 0.4))
    assert spans_in_feet(beams_of(building)["G"]) == [20]


def chords(source, **tables):
    return {
        name for name, beam in beams_of(source, **tables).items() if any("diagonals" in d.reason for d in beam.doubts)
    }


@pytest.mark.parametrize(
    "a, b, fields, met",
    [
        ((0, 0, 0), (15, 0, MIDDLE), {}, {"GS"}),
        ((1, 0, 9), (13, 0, MIDDLE - 18), {}, {"GS"}),  # cut back for gussets
        ((0, 0, 0), (30, 0, MIDDLE), {"role": "beam"}, {"GS"}),
        ((0, 0, 0), (8, 0, MIDDLE), {"role": "column"}, {"GS"}),
        ((0, 0, MIDDLE), (15, 0, 300), {}, {"GS"}),
        ((0, 0, TOP - 8), (10, 15, TOP - 8), {}, {"GS", "B0", "B1"}),
        ((0, 0, TOP - 8), (10, 15, TOP - 8), {"role": "beam", "profile_kind": "angle"}, {"GS", "B0", "B1"}),
        ((0, 0, TOP - 8), (10, 15, TOP - 8), {"role": "beam", "profile_kind": None, "shape": "i"}, set()),
        ((15, 0, TOP - 22), (15, 4, TOP - 2), {}, set()),  # a kicker
        ((-20, 0, 0), (0, 0, MIDDLE), {}, set()),  # in the next bay
    ],
)
def test_the_beams_that_a_diagonal_meets_in_their_plane(a, b, fields, met):
    building = bay().brace(a, b, **fields)
    for model in (building.model(), moved(building.model(), 37, (500, -90, 12))):
        assert chords(model) & {"GS", "GN", "B0", "B1", "B2", "B3"} == met


def test_a_stated_compression_settles_a_chord_and_gravity_loads_do_not():
    building = bay().slab(area(0, 0, 30, 30)).brace((0, 0, 0), (15, 0, MIDDLE))
    floors = [row("*", dead=5e-4, live=5e-4)]
    assert chords(building, slabs=floors) == chords(building, beams=[row("GS", dead=0.1, live=0.1)]) == {"GS"}
    assert not chords(building, slabs=floors, beams=[row("GS", compression=0.0)])
