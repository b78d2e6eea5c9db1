"""Real exports, against what was measured on ifcopenshell's meshes of them."""

import csv
import math
from collections import Counter
from functools import cache

import ifcopenshell
import pytest
from pytest import approx
from shapely import Point

from deckbrace.adapters.ifc.read import read_ifc
from support.shared import SHARED, needs_shared

pytestmark = needs_shared
MODELS = sorted(path.stem for path in SHARED.glob("ifc/*.ifc"))
MEASURED = sorted(path.stem for path in SHARED.glob("ifc/truth/*.csv"))


@cache
def model_of(name):
    return read_ifc(SHARED / "ifc" / f"{name}.ifc")


def slab_on_top(frame, slabs):
    covered = Counter()
    for station in range(20):
        x, y, z = (a + (b - a) * (station + 0.5) / 20 for a, b in zip(frame.start, frame.end, strict=True))
        near = [s for s in slabs if -0.25 <= s.top_at(x, y) - z - frame.depth / 2 <= s.thickness + 6]
        covered.update(slab.global_id for slab in near if slab.outline.intersects(Point(x, y)))
    return covered.most_common(1)[0][0] if covered else ""


@pytest.mark.parametrize("name", MODELS)
def test_every_beam_is_read_or_skipped_once(name):
    model, parsed = model_of(name), ifcopenshell.open(SHARED / "ifc" / f"{name}.ifc")
    beams = [frame for frame in model.frames if frame.role == "beam"]
    found = sorted((beam.global_id, beam.name or "") for beam in (*beams, *model.skipped))
    assert found == sorted((beam.GlobalId, (beam.Name or "").strip()) for beam in parsed.by_type("IfcBeam"))
    assert [element.unreadable for element in (*model.frames, *model.slabs) if element.unreadable] == []


@pytest.mark.parametrize("name", MEASURED)
def test_shapes_lengths_and_slabs(name):
    model = model_of(name)
    frames = {frame.entity: frame for frame in model.frames}
    for row in csv.DictReader((SHARED / "ifc" / "truth" / f"{name}.csv").read_text(encoding="utf-8").splitlines()):
        frame = frames.get(int(row["step_id"]))
        assert (frame is not None and (frame.shape, frame.material) == ("i", "steel")) == (row["steel_i_shape"] == "1")
        if frame is None:
            continue
        assert (frame.section_name, frame.storey or "") == (row["section"], row["storey"])
        assert slab_on_top(frame, model.slabs) == row["slab_on_top"]
        # The table measures the two arched tubes along a line that is 17 degrees off their chord.
        if frame.shape == "i" or frame.irregular != "curved":
            assert math.dist(frame.start, frame.end) == approx(float(row["length_in"]), abs=0.1)
        if frame.shape == "i" and frame.irregular is None:
            measured = [float(row[column]) for column in ("flange_width_in", "web_thickness_in", "web_holes")]
            assert [frame.plates.bf, frame.plates.tw, len(frame.holes)] == approx(measured, abs=0.01)


def test_deck_and_studs():
    (deck,) = model_of("tekla2019_mini_project").slabs
    assert (deck.stated["kind"], deck.stated["rib_depth"]) == ("bare", approx(36 / 25.4, abs=0.001))
    floor = model_of("revit2024_steel_deck_dtv").slabs[0].stated
    assert [floor["total_depth"], floor["rib_depth"]] == approx([210 / 25.4, 50 / 25.4])
    assert [(stud.diameter, stud.height) for stud in model_of("sds2_aisc_sculpture").studs] == [(0.75, 3.5)] * 4
