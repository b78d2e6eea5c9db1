import random

import pytest

from deckbrace.adapters.analysis import analysis_model
from deckbrace.adapters.tables import read_tables
from support.exports import ETABS_BUILDING, FORCE_HEADERS, force_row, write
from support.shared import SHARED, needs_shared


def test_an_export_is_a_building(tmp_path):
    model = analysis_model(read_tables(write(tmp_path, etabs_csv=ETABS_BUILDING)))
    beams = {frame.stated["analysis_id"]: frame for frame in model.frames if frame.role == "beam"}
    # A column, a release and a change of section each end a beam.
    assert set(beams) == {"L2/B1; L2/B2", "L2/B3", "L2/B4", "L2/B5"}
    girder = beams["L2/B1; L2/B2"]
    assert (girder.start, girder.end, girder.mark) == ((0, 0, 129), (240, 0, 129), "L2/B1-B2")
    assert (girder.plates.tf_bottom, girder.stated["fy"]) == (1, pytest.approx(50))
    assert (beams["L2/B5"].shape, beams["L2/B5"].depth) == ("i", 17.7)
    (slab,) = model.slabs
    assert slab.outline.area / 144 == pytest.approx(50 * 20 + 50 * 10 / 2 - 10 * 10 / 2)
    assert (slab.top - slab.thickness, *slab.rib_direction) == pytest.approx((144, 0, 1))
    deck = {"kind": "composite", "total_depth": 6.5, "rib_depth": 3, "rib_width": 6, "rib_width_bottom": 5}
    assert slab.stated == deck | {"rib_pitch": 12, "gauge": 20, "fc": 4}
    assert [(storey.name, storey.elevation) for storey in model.storeys] == [("L2", 144)]


def test_an_undefined_section_marks_its_members_only(tmp_path):
    model = analysis_model(read_tables(write(tmp_path, etabs_csv=ETABS_BUILDING.replace("5,W18X35", "5,Mystery"))))
    assert [frame.mark for frame in model.frames if frame.unreadable] == ["L2/B5"]


def test_forces_alone_are_no_building(tmp_path):
    assert analysis_model(read_tables(write(tmp_path, etabs_csv=FORCE_HEADERS + force_row("B1", "D", 0.0)))) is None


@needs_shared
def test_real_etabs_building():
    model = analysis_model(read_tables([SHARED / "exports" / "etabs22_steel_deck.xlsx"]))
    beams = [frame for frame in model.frames if frame.role == "beam"]
    assert (len(beams), sum(len(beam.stated["analysis_id"].split(";")) for beam in beams)) == (27, 57)
    assert [slab.stated["total_depth"] * 25.4 for slab in model.slabs] == pytest.approx([162.5] * 3)
    assert [beam.stated["stud_diameter"] * 25.4 for beam in beams] == pytest.approx([19] * 27)
    assert [grid.name for grid in model.grids] == ["A", "B", "1", "2"]


@needs_shared
def test_real_sap_geometry_with_no_forces():
    tables = read_tables([SHARED / "exports" / "sap19_geometry.xlsx"])
    frames = analysis_model(tables).frames
    assert sum(len(frame.stated["analysis_id"].split(";")) for frame in frames) == 51
    assert {frame.description for frame in frames} == {"box/tube", "pipe"}
    assert {frame.profile_kind for frame in frames} == {"hollow"}
    assert not tables.notices


@pytest.mark.parametrize("seed", range(6))
def test_the_order_of_columns_changes_nothing(tmp_path, seed):
    shuffled, order = [], None
    for line in ETABS_BUILDING.splitlines():
        cells = line.split(",")
        if line.startswith("TABLE"):
            order = None
        else:
            order = order or random.Random(seed).sample(range(len(cells)), len(cells))
            line = ",".join(cells[column] for column in order)
        shuffled.append(line)
    texts = ETABS_BUILDING, "\n".join(shuffled)
    first, second = (analysis_model(read_tables(write(tmp_path, export_csv=text))) for text in texts)
    assert first == second


def test_an_export_without_columns_says_what_to_add(tmp_path):
    text = ETABS_BUILDING.replace("6,L2,C1,7,3\n", "")
    assert "no_columns" in [n.code for n in analysis_model(read_tables(write(tmp_path, export_csv=text))).notices]
