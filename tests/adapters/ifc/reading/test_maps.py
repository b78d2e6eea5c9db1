"""Several models placed by their map conversions. Sizes are in inches unless they are a map's."""

import math

import pytest
from pytest import approx

from deckbrace.adapters.ifc.maps import in_one_frame
from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.calc.errors import InputError
from support.ifc_text import IfcText, Raw, each_schema, typed

METRE = 1 / 0.0254
EAST, NORTH = 500_000.0, 4_500_000.0
FIELDS = ("Eastings", "Northings", "OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale")


@pytest.fixture
def wing(tmp_path):
    def build(*conversion, schema="IFC4", unit="m", map_unit=None, crs="EPSG:26918", at=(0, 0, 0), more=None):
        ifc = IfcText(schema, unit)
        project = Raw(f"#{len(ifc.lines)}")
        ifc.beam(at=ifc.placement(at))
        numbers = [None if number is None else float(number) for number in (*conversion, None, None, None)[:6]]
        if conversion and ifc.old:
            said = {key: typed("IfcReal", n) for key, n in zip(FIELDS, numbers, strict=True) if n is not None}
            system = {"Name": crs} | ({"MapUnit": map_unit} if map_unit else {})
            for name, values in (("ePSet_MapConversion", said), ("ePSet_ProjectedCRS", system)):
                ifc.relate("IfcRelDefinesByProperties", [project], ifc.property_set(values, name))
        elif conversion:
            target = ifc.add("IfcProjectedCRS", crs, *[None] * 5, map_unit and ifc.si("LENGTHUNIT", map_unit))
            ifc.add("IfcMapConversion", ifc.context, target, *numbers)
        if more:
            more(ifc)
        return read_ifc(ifc.save(tmp_path), "model.ifc")

    return build


def second_start(*models):
    first, second = in_one_frame(models)
    assert first.frames == models[0].frames
    return second.frames[0].start


def test_one_model_and_models_that_agree_keep_their_coordinates(wing):
    model = wing(EAST, NORTH, 10, 0.6, 0.8)
    assert in_one_frame([model]) == [model]
    assert in_one_frame([model, model]) == [model, model]


@each_schema
@pytest.mark.parametrize(
    ("unit", "map_unit", "scale", "per_metre"),
    [
        ("m", None, None, 1),
        ("foot", None, 0.3048, 1),
        ("foot", None, None, 1 / 0.3048),
        ("mm", "METRE", 0.001, 1),
        ("mm", "METRE", None, 1),
        ("mm", "METRE", 1000, 1),
        ("mm", "METRE", 0.001, 1000),
    ],
)
def test_units_and_scale(wing, schema, unit, map_unit, scale, per_metre):
    place = [metres * per_metre for metres in (EAST + 100, NORTH - 20, 3)]
    other = wing(*place, None, None, scale, schema=schema, unit=unit, map_unit=map_unit)
    assert second_start(wing(EAST, NORTH, 0), other) == approx((100 * METRE, -20 * METRE, 3 * METRE), abs=1e-3)
    assert "(100.00, -20.00, 3.00) m" in in_one_frame([wing(EAST, NORTH, 0), other])[1].notices[-1].message


def test_a_projections_own_factor_changes_distances_and_no_members(wing):
    models = in_one_frame([wing(EAST + east, NORTH, 0, 1, 0, 0.9996) for east in (0, 99.96)])
    assert (models[1].frames[0].start[0], models[1].frames[0].end[0]) == approx((100 * METRE, 100 * METRE + 240))


@each_schema
def test_everything_turns(wing, schema):
    def more(ifc):
        sloping = ifc.placement((0, 0, 100), (-0.1, 0, 1))
        ifc.slab(at=sloping, material="Concrete")
        ifc.element("IfcWall", ifc.block((0, 0, 0), (200, 8, 120)))

    # The first model's x runs north and the second's west, 10 m further north and 1 m higher.
    own = wing(EAST, NORTH + 10, 1, -2, 0, schema=schema, more=more)
    _, moved = in_one_frame([wing(EAST, NORTH, 0, 0, 1, schema=schema), own])
    assert moved.frames[0].end == approx((10 * METRE, 240, METRE))
    assert moved.walls[0].outline.bounds == approx((10 * METRE - 8, 0, 10 * METRE, 200), abs=1e-6)
    assert moved.walls[0].top == approx(120 + METRE)
    assert moved.slabs[0].top_at(10 * METRE - 50, 300) == approx(own.slabs[0].top_at(300, 50) + METRE)


@pytest.mark.parametrize("conversion", [(), (0, 0, 0)])
def test_a_model_with_none_is_on_the_map_or_shares_the_origin(wing, conversion):
    mapped = wing(EAST, NORTH, 0)
    on_map = wing(*conversion, at=((EAST + 30) * METRE, NORTH * METRE, 0))
    assert second_start(mapped, on_map) == approx((30 * METRE, 0, 0), abs=1e-3)
    local, _ = in_one_frame([wing(*conversion, at=(50, 0, 0)), mapped])
    assert (local.frames[0].start, local.notices[-1].code) == (approx((50, 0, 0)), "map_conversion")


def test_zeros_on_a_site_grid_are_a_place(wing):
    a, b = in_one_frame([wing(0, 0, 0), wing(100, 0, 0)])
    assert math.dist(a.frames[0].start, b.frames[0].start) == approx(100 * METRE)


@pytest.mark.parametrize(("scale", "crs", "words"), [(1, "EPSG:2263", "EPSG:2263"), (7, "EPSG:26918", "Scale of 7")])
def test_conversions_that_cannot_be_related_are_refused(wing, scale, crs, words):
    other = wing(EAST + 100, NORTH, 0, 1, 0, scale, crs=crs)
    assert in_one_frame([other]) == [other]
    with pytest.raises(InputError, match=words):
        in_one_frame([wing(EAST, NORTH, 0), other])
