"""Framing and takedown on real exports."""

import csv
import re
from functools import cache

import pytest

from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.calc.units import METRE, PSF
from support.frames import assembled, row
from support.shared import SHARED, needs_shared

pytestmark = needs_shared


@cache
def model(stem):
    return read_ifc(SHARED / "ifc" / f"{stem}.ifc")


@pytest.mark.parametrize("stem", ["revit2024_steel_deck_dtv", "revit2024_school_structure", "revit2011_duplex"])
def test_the_slab_on_top_is_the_measured_one(stem):
    with (SHARED / "ifc" / "truth" / f"{stem}.csv").open(encoding="utf-8") as file:
        truth = {line["GlobalId"]: line["slab_on_top"] for line in csv.DictReader(file) if line["steel_i_shape"] == "1"}
    beams = {beam.identity.global_id: beam for beam in assembled(model(stem))[0].values()}
    assert {name: beams[name].inputs["slab"].value if "slab" in beams[name].inputs else "" for name in truth} == truth


def test_a_steel_deck_building_on_an_8_m_grid_is_loaded_throughout():
    building = model("revit2024_steel_deck_dtv")
    beams, notices = assembled(building, slabs=[row("*", dead=90 * PSF, live=50 * PSF)])
    spans = [span for beam in beams.values() for span in beam.spans]
    assert [span.length for span in spans] == pytest.approx([8 * METRE] * len(spans), abs=0.5)
    assert all(beam.forces.moment.max() > 0 and not beam.forces.doubts for beam in beams.values())
    assert sum(beam.spans[0].deck is not None for beam in beams.values()) == 27
    floor = 140 * PSF * sum(slab.outline.area for slab in building.slabs)
    steel = sum(beam.section.weight * beam.length for beam in beams.values())
    totals = [float(figure) for figure in re.findall(r"([\d.]+) kip", notices["gravity_only"])]
    assert totals == pytest.approx([floor + steel] * 2, rel=1e-3)


def test_a_tekla_frame_with_overlapping_ends_spans_its_grid():
    beams = assembled(model("tekla20_small_frame"))[0].values()
    assert {(round(beam.length / METRE, 2), beam.doubts) for beam in beams} == {(6.0, ()), (7.2, ())}
