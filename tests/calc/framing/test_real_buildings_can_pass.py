"""Under a light load, with `free_ends` and rows for all beams alone, most level I beams of real buildings pass."""

import math

import pytest

from deckbrace.pipeline.inputs import sort_inputs
from deckbrace.pipeline.job import check_files
from deckbrace.pipeline.models import read_models
from support.shared import SHARED, needs_shared

LINE_LOADS = {"beams.csv": "id,fy (ksi),deck,dead (klf),live (klf),compression (kip)\n*,50,none,0.02,0.02,0\n"}
FLOOR_LOADS = {
    "beams.csv": "id,fy (ksi),deck,studs,compression (kip)\n*,50,D,0,0\n",
    "decks.csv": "id,kind,total_depth (in),rib_depth (in),rib_width (in),rib_pitch (in),fc (ksi),density (pcf),gauge\n"
    "D,composite,4,1.5,2.25,6,4,110,20\n",
    "slabs.csv": "id,level,deck,dead (psf),live (psf)\n*,*,D,5,5\n",
}
BUILDINGS = [
    # Half of the duplex's beams are under two-storey masonry, which floor loads bring with them and is no light load.
    ("revit2011_duplex", LINE_LOADS),
    ("revit2018_duplex", LINE_LOADS),
    ("revit2024_school_structure", FLOOR_LOADS),
    ("revit2024_steel_deck_dtv", FLOOR_LOADS),
    ("tekla18_schependomlaan_steel", FLOOR_LOADS),
    ("tekla2019_mini_project", FLOOR_LOADS),
    ("tekla20_small_frame", FLOOR_LOADS),
]


@needs_shared
@pytest.mark.parametrize("name, tables", BUILDINGS, ids=[name for name, _ in BUILDINGS])
def test_most_level_i_beams_pass(name, tables, tmp_path):
    path = SHARED / "ifc" / f"{name}.ifc"
    for table, text in tables.items():
        (tmp_path / table).write_text(text)
    options = {"free_ends": "supported", "fixes": False}
    results = check_files([path, *tmp_path.iterdir()], options, None, None).results
    level = {
        frame.entity
        for frame in read_models(sort_inputs([path]))[0].frames
        if (frame.role, frame.shape) == ("beam", "i")
        and abs(frame.end[2] - frame.start[2]) < 0.05 * math.dist(frame.start, frame.end)
    }
    passed = [member for member in results.members if member.entity in level and member.status == "pass"]
    assert len(passed) >= 0.6 * len(level) > 0
