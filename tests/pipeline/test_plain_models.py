"""Whole checks of small models that are made as someone who does not know the reader would make them."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

from deckbrace.calc.units import PCF
from deckbrace.pipeline import check
from support.plain_ifc import INCHES_IN, TOP, PlainModel, box, table

STUDS = "id,fy [ksi],stud_spacing [in],stud_diameter [in],stud_height [in]\n*,50,12,0.75,5.5"
# The deck and the force of the design example of Denavit, Jacobs and Helwig (2020).
DECK = (
    "id,kind,total_depth [in],rib_depth [in],rib_width [in],rib_width_bottom [in],rib_pitch [in],gauge,fc [ksi],"
    "density [pcf],deck_inertia [in4/ft],composite_inertia [in4/ft],phi_mn_negative [kip-in/in],"
    "phi_mn_positive [kip-in/in]\nD6,composite,6,3,6,4.5,12,20,3,145,0.920,13.34,1.72,5.10"
)
FORCES = "member,case,station [ft],compression [kip],moment [kip-ft],shear [kip]\n" + "\n".join(
    f"C1,seismic,{station},250,0,0" for station in (0, 12, 24)
)
LOADS = "id,dead [psf],live [psf]\n*,60,50"


def bay(model=None, cut=0.0, slab=None, **collector):
    """Beams E1, C1 and E2 span 24 ft between the girders G1 and G2, which span 20 ft."""
    model = model or PlainModel()
    for girder, x in (("G1", 0), ("G2", 288)):
        model.column((x, 0))
        model.column((x, 240))
        model.beam(girder, (x, 0), (x, 240), "W24X55", cut)
    for tag, y in (("E1", 0), ("E2", 240)):
        model.beam(tag, (0, y), (288, y), cut=cut)
    model.beam(collector.pop("tag", "C1"), (0, 120), (288, 120), cut=cut, **collector)
    if slab is not False:
        model.slab(box(0, 0, 288, 240), **({"type_name": "D6"} if slab is None else slab))
    return model


def checked(folder, *inputs):
    paths = [
        table(folder, f"table{n}", one) if isinstance(one, str) else one.save(folder / f"model{n}.ifc")
        for n, one in enumerate(inputs)
    ]
    return {member.id: member for member in check(*paths).members}


def of(member, name):
    return next(found for found in member.checks if found.name == name)


def value(member, column):
    return member.inputs[column].value if column in member.inputs else None


def assert_is_the_papers_collector(member):
    found = of(member, "catb").values
    assert (member.status, value(member, "spans")) == ("pass", [288])
    assert [found[name] for name in ("Pnca", "beta_T", "beta_deck", "Mbr")] == approx(
        [85.1, 10.1, 574, 0.287], rel=0.015
    )


@pytest.mark.parametrize(
    ("schema", "unit", "storey", "cut"),
    [("IFC4", "inch", "L2", 0), ("IFC2X3", "mm", None, 7.5), ("IFC4", "foot", None, 9)],
)
def test_the_papers_collector_as_a_bay(schema, unit, storey, cut, tmp_path):
    members = checked(tmp_path, bay(PlainModel(schema, unit, storey=storey), cut), STUDS, DECK, FORCES)
    assert_is_the_papers_collector(members["C1"])
    assert (value(members["E1"], "spacing_left"), value(members["E1"], "spacing_right")) == (120, 0)
    assert value(members["G1"], "twist_braces") == (None if cut > 7.5 else [120])


def test_the_slab_may_be_in_another_model(tmp_path):
    floors = PlainModel("IFC2X3", "mm")
    floors.slab(box(0, 0, 288, 240), type_name="D6")
    assert_is_the_papers_collector(checked(tmp_path, bay(slab=False), floors, STUDS, DECK, FORCES)["C1"])


@pytest.mark.parametrize(
    ("slab", "row"),
    [
        ({"name": "D6"}, "D6"),
        ({"name": "Floor:D6:40213"}, "D6"),
        ({"ObjectType": "Floor:D6"}, "d6"),
        ({"type_name": "D6"}, "Floor:D6"),
    ],
)
def test_the_names_by_which_a_row_finds_a_slab(slab, row, tmp_path):
    assert_is_the_papers_collector(checked(tmp_path, bay(slab=slab), STUDS, DECK.replace("D6", row), FORCES)["C1"])


def test_a_row_for_one_family_does_not_name_a_type_of_another(tmp_path):
    members = checked(tmp_path, bay(slab={"type_name": "Roof:D6"}), STUDS, DECK.replace("D6", "Floor:D6"), FORCES)
    assert members["C1"].status == "incomplete"


@pytest.mark.parametrize(("other", "status"), [("D6", "pass"), ("Thin", "incomplete")])
def test_a_beam_under_two_slabs_has_their_deck_only_if_it_is_the_same(other, status, tmp_path):
    model = bay(slab=False)
    model.slab(box(0, 0, 200, 240), name="D6")
    model.slab(box(200, 0, 288, 240), name=other)
    assert checked(tmp_path, model, STUDS, DECK, FORCES)["C1"].status == status


def test_a_short_beam_on_one_column_is_a_cantilever(tmp_path):
    model = PlainModel()
    model.column((0, 0))
    model.beam("K", (0, 0), (96, 0), cut=0)
    member = checked(tmp_path, model, "id,fy [ksi],dead [klf],live [klf]\n*,50,0.5,0.5")["K"]
    assert (member.status, of(member, "flexure").demand) == ("pass", approx(12 * 1.4 * 8**2 / 2))


def test_a_decks_row_with_ribs_and_concrete_is_composite(tmp_path):
    member = checked(tmp_path, bay(), STUDS, DECK.replace("D6,composite", "D6,"), FORCES)["C1"]
    assert_is_the_papers_collector(member)
    assert member.inputs["kind"].source == "inferred"


@pytest.mark.parametrize("tag", [None, "Steel_Undefined"])
def test_a_beam_with_no_tag_of_its_own_goes_by_its_name(tag, tmp_path):
    model = bay(tag=tag)
    next(beam for beam in model.file.by_type("IfcBeam") if beam.Tag == tag).Name = "C1"
    assert_is_the_papers_collector(checked(tmp_path, model, STUDS, DECK, FORCES)["C1"])


def test_the_more_specific_row_wins_and_any_row_wins_over_the_model(tmp_path):
    model = bay(type_name="W Shapes:Typical", properties={"Mark": "M1"}, material="A36")
    guid = next(beam.GlobalId for beam in model.file.by_type("IfcBeam") if beam.Tag == "C1")
    rows = [f"{name},{41 + n}" for n, name in enumerate((guid, "C1", "M1", "Typical", "w18x35", "*"))]
    tables = ["\n".join(["id,fy [ksi],camber [in]", "G1,50,1", *(f"{row}," for row in rows[n:])]) for n in range(7)]
    assert [value(checked(tmp_path, model, text)["M1"], "fy") for text in tables] == [41, 42, 43, 44, 45, 46, 36]


def test_studs_given_with_their_size(tmp_path):
    model = bay(properties={"Studs": '(24) 3/4" dia', "Stud Size": '3/4" x 5 1/2"'})
    member = checked(tmp_path, model, "id,fy [ksi]\n*,50", DECK, FORCES)["C1"]
    assert [value(member, name) for name in ("studs", "stud_diameter", "stud_height")] == [[24], 0.75, 5.5]


@pytest.mark.parametrize(("name", "count"), [("ShearStud", 24), ("Headed anchor", 24), ("Bolt", None)])
def test_modelled_studs(name, count, tmp_path):
    model = bay()
    shank = model.extruded(model.new("CircleProfileDef", "AREA", None, model.flat_axes(), 0.375), 5.5)
    for x in range(6, 288, 12):
        model.element("MechanicalFastener", name, model.place((x, 120, TOP)), [shank])
    member = checked(tmp_path, model, "id,fy [ksi]\n*,50", DECK, FORCES)["C1"]
    assert (value(member, "studs"), member.status) == (count, "pass" if count else "incomplete")


@pytest.mark.parametrize(
    ("slab", "kind"),
    [
        ({"name": "Composite slab", "material": "Concrete"}, "composite"),
        ({"name": 'Composite Deck 6"'}, "composite"),
        ({"name": "Roof deck", "thickness": 1.5}, "bare"),
        ({"name": "Slab", "material": "Concrete"}, "solid"),
    ],
)
def test_the_kind_of_floor_from_a_bare_name(slab, kind, tmp_path):
    member = checked(tmp_path, bay(slab=slab))["C1"]
    assert (value(member, "kind"), value(member, "rib_depth")) == (kind, None)


def test_a_thin_slab_is_a_floor_on_steel_and_a_finish_on_another_slab(tmp_path):
    roof = bay(slab={"type_name": "RD", "thickness": 1.5})
    assert value(checked(tmp_path, roof, "id,kind,rib_depth [in]\nRD,bare,1.5")["C1"], "kind") == "bare"
    floor = bay(slab={"thickness": 4})
    floor.slab(box(0, 0, 288, 240), 1.5, bottom=TOP + 4)
    assert of(checked(tmp_path, floor, LOADS)["C1"], "shear").demand == approx(12 * (1.2 * 0.635 + 1.6 * 0.5), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "density", "source", "weight"),
    [("LW Concrete", None, None, 120), ("NW Concrete", 145, "inferred", 145), ("Concrete 115 pcf", 115, "model", 115)],
)
def test_the_word_lightweight_gives_no_density_and_only_bounds_the_weight(name, density, source, weight, tmp_path):
    model = bay(slab={"material": name})
    member = checked(tmp_path, model, "id,superimposed_dead [psf],live [psf]\n*,0,0")["C1"]
    stated = member.inputs.get("density")
    if density:
        assert (stated.value, stated.source) == (approx(density * PCF), source)
    else:
        assert stated is None or (stated.source == "assumed" and stated.value <= 90 * PCF)
    assert of(member, "shear").demand == approx(1.4 * 12 * (weight / 2 * 10 + 35) / 1000, rel=1e-3)


@pytest.mark.parametrize("loads", [LOADS, "id,superimposed_dead [psf],live [psf]\n*,10,50"])
def test_the_takedown_obeys_statics(loads, tmp_path):
    """A 4 in slab of no stated material weighs 50 psf, as concrete does."""
    members = checked(tmp_path, bay(cut=4, slab={"thickness": 4}), STUDS, loads)
    w = 1.2 * (0.6 + 0.035) + 1.6 * 0.5
    assert of(members["C1"], "flexure").demand == approx(12 * w * 24**2 / 8, rel=1e-3)
    assert of(members["G1"], "flexure").demand == approx(12 * (12 * w * 20 / 4 + 1.2 * 0.055 * 20**2 / 8), rel=1e-3)
    assert members["G1"].status == "pass"


def test_a_placement_that_refers_to_itself_marks_that_beam_only(tmp_path):
    model = bay()
    placement = next(beam for beam in model.file.by_type("IfcBeam") if beam.Tag == "G2").ObjectPlacement
    placement.PlacementRelTo = placement
    loads = "id,fy [ksi],dead [klf],live [klf],unbraced_length [ft]\n*,50,0.2,0.2,0\nG1,,0.2,0.2,"
    members = checked(tmp_path, model, loads)
    assert members["G2"].status == "incomplete" and "refers to itself" in members["G2"].reason
    assert [members[tag].status for tag in ("G1", "E1", "E2")] == ["pass"] * 3


def test_a_girder_does_not_pass_without_the_load_of_a_beam_that_could_not_be_read(tmp_path):
    model = bay()
    next(beam for beam in model.file.by_type("IfcBeam") if beam.Tag == "C1").Representation = None
    girder = checked(tmp_path, model, STUDS, DECK, LOADS)["G1"]
    assert girder.status == "incomplete" and "could not be read" in girder.reason


def building(**options):
    """A bay with an opening, then a bay on a wall, with a beam over two spans, a cantilever and a skewed beam."""
    model = bay(PlainModel(**options), cut=4, slab=False, properties={"Studs": "12 4 12"})
    model.plate("Wall", "Wall", box(524, 60, 532, 260), 0, TOP, properties={"LoadBearing": True})
    model.beam("W1", (288, 240), (528, 240), "W16X26")
    model.beam("W2", (288, 140), (528, 100), "W16X26")
    model.column((408, 0), top=TOP - 17.7)
    model.column((528, 0), top=TOP - 17.7)
    model.beam("M", (288, 0), (588, 0))
    model.slab(box(-6, -6, 528, 246), type_name="D6", holes=[box(100, 150, 160, 220)])
    return model


def figures(member):
    numbers = {"ratio": member.ratio, "cut": value(member, "cut_length")} | dict(enumerate(value(member, "spans")))
    words = [member.status, member.level, member.section]
    for found in member.checks:
        words += [found.name, found.status, found.reason]
        numbers |= {(found.name, name): size for name, size in (found.values | {"": found.ratio}).items()}
    return words, {name: size for name, size in numbers.items() if size is not None}


@pytest.fixture(scope="module")
def unmoved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("moved")
    tables = [table(folder, f"table{n}", text) for n, text in enumerate((STUDS, DECK, FORCES, LOADS))]
    results = check(building().save(folder / "m.ifc"), *tables)
    return lambda: (
        tables,
        {member.id: figures(member) for member in results.members},
    )  # too big for Hypothesis to print


@settings(derandomize=True, database=None, deadline=None, max_examples=12, phases=[Phase.generate])
@given(
    schema=st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
    unit=st.sampled_from(list(INCHES_IN)),
    turn=st.one_of(st.sampled_from([45, 90, 180]), st.floats(0, 360)),
    shift=st.tuples(st.floats(-1e7, 1e7), st.floats(-1e7, 1e7), st.floats(-1e4, 1e4)),
    order=st.integers(0, 1000),
)
def test_moving_turning_reordering_and_other_units_change_no_result(unmoved, schema, unit, turn, shift, order):
    tables, expected = unmoved()
    path = building(schema=schema, unit=unit, turn=turn, shift=shift).save(tables[0].with_name("moved.ifc"), order)
    found = {member.id: figures(member) for member in check(*tables[::-1], path).members}
    assert len(expected) == 8 and all(numbers["ratio"] for _, numbers in expected.values())
    assert found == {name: (words, approx(numbers, rel=1e-4, abs=1e-5)) for name, (words, numbers) in expected.items()}
