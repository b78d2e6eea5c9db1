"""The builder's models, as ifcopenshell's own geometry kernel sees them."""

import math

import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import numpy as np
import pytest

from deckbrace.sample_models.builder import CONCRETE, IfcBuilder, SectionType, WebHole, concrete, steel
from support.written import opened, problems

INCH = 0.0254
PLATES = SectionType("Plate girder", "PG20", "Steel", depth=20, width=8, web=0.5, flange=1)


def solid(model, entity):
    """The lowest and highest corner and the volume, in inches."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, model.by_id(entity))
    points = np.reshape(shape.geometry.verts, (-1, 3)) / INCH
    return [*points.min(axis=0), *points.max(axis=0)], ifcopenshell.util.shape.get_volume(shape.geometry) / INCH**3


@pytest.mark.parametrize(
    ("schema", "unit"),
    [("IFC4", "foot"), ("IFC2X3", "inch"), ("IFC4", "metre"), ("IFC2X3", "millimetre"), ("IFC4", "centimetre")],
)
def test_solids_are_where_they_were_put_in_any_unit(schema, unit):
    builder = IfcBuilder(schema=schema, unit=unit, shift=(1000, 0, 50), rotation=math.pi / 2)
    builder.storey("Level 2", 144)
    holes = [WebHole(60, 10), WebHole(120, 12, flat=4, width=10)]
    beam = builder.beam(PLATES, (0, 0, 138), (240, 0, 138), cutbacks=(6, 4), holes=holes)
    column = builder.column(concrete(12, 20), (240, 0), 0, 144, turn=math.pi / 2)
    outline, stair = [(0, 0), (240, 0), (240, 100), (0, 100)], [(10, 10), (30, 10), (30, 40), (10, 40)]
    slab = builder.slab("Slab", outline, 144, [(CONCRETE, 6), ("Metal Deck", 0)], openings=[stair])
    builder.grid({"1": 0, "2": 240}, {"A": 0})
    model = opened(builder.to_bytes())
    assert problems(model) == []
    expected = {
        beam: ([996, 6, 168, 1004, 236, 188], 25 * 230 - 0.5 * (math.pi * 25 + 7 * 12)),
        column: ([994, 230, 50, 1006, 250, 194], 12 * 20 * 144),
        slab: ([900, 0, 188, 1000, 240, 194], 6 * (240 * 100 - 20 * 30)),
    }
    for entity, (box, volume) in expected.items():
        assert solid(model, entity) == (pytest.approx(box, abs=1e-3), pytest.approx(volume, rel=5e-4))


def test_a_sloping_beam_keeps_its_web_upright():
    builder = IfcBuilder()
    beam = builder.beam(PLATES, (0, 0, 0), (0, 400, 300))
    assert solid(opened(builder.to_bytes()), beam)[0] == pytest.approx([-4, 0, -16, 4, 412, 300], abs=1e-3)


def test_beams_are_named_as_revit_names_them():
    builder = IfcBuilder()
    entity = builder.beam(steel("W18x35"), (0, 0, 0), (288, 0, 0), mark="B'1", parameters={"Number of studs": "24"})
    assert builder.to_bytes() == builder.to_bytes()
    model = opened(builder.to_bytes())
    beam = model.by_id(entity)
    assert (beam.Name, ifcopenshell.util.element.get_type(beam).Name) == ("W Shapes:W18X35:300001", "W Shapes:W18X35")
    sets = ifcopenshell.util.element.get_psets(beam)
    assert (sets["Identity Data"]["Mark"], sets["Structural"]["Number of studs"]) == ("B'1", "24")
    assert sets["Pset_BeamCommon"]["Span"] == 24
