"""The columns for vibration as users type them, and bays in every output."""

import json
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import pytest

from deckbrace.adapters.reports.explain import find_member
from deckbrace.adapters.tables import read_tables
from deckbrace.calc.errors import InputError
from deckbrace.pipeline.compare import compare
from deckbrace.pipeline.job import check_files
from deckbrace.sample_models import DEMO_FOLDER
from support.bays import OFFICE, floor, results_of


def slab_row(tmp_path, text):
    (tmp_path / "floors.csv").write_text(text)
    return read_tables([tmp_path / "floors.csv"]).slabs[0]


@pytest.mark.parametrize(
    ("header", "cell"), [("damping", "0.03"), ("damping", "3%"), ("damping", "3 %"), ("damping [%]", "3")]
)
def test_damping_is_a_ratio_or_a_percentage(tmp_path, header, cell):
    assert slab_row(tmp_path, f"id,occupancy,{header}\n*,Office,{cell}\n").damping == 0.03


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("office,3", "row 2.*damping.*write 0.03 or 3%"),
        ("office,0.3", "row 2.*30% is not plausible"),
        ("office,0", "row 2.*not plausible"),
        ("gym,0.03", "row 2.*occupancy.*'gym' is not a choice.*office, residence"),
    ],
)
def test_a_wrong_cell_is_named(tmp_path, cells, message):
    with pytest.raises(InputError, match=message):
        slab_row(tmp_path, f"id,occupancy,damping\n*,{cells}\n")


def test_a_change_of_damping_shows_in_the_diff():
    changes = compare(results_of(floor()), results_of(floor(), OFFICE | {"damping": 0.02}))
    assert len(changes.newly_failing) == 9 and not changes.added
    assert all("damping" in [change.name for change in member.inputs] for member in changes.details)


def test_the_samples_lively_bay_reaches_every_output(tmp_path):
    results = check_files(sorted(DEMO_FOLDER.glob("*.*")), {}, tmp_path, None).results
    (bay,) = (member for member in results.members if member.kind == "bay" and member.status == "fail")
    assert bay.fixes and find_member(results, bay.id) is bay
    assert bay.id in {member["id"] for member in json.loads((tmp_path / "results.json").read_text("utf-8"))["members"]}
    assert bay.id in (tmp_path / "summary.csv").read_text("utf-8")
    with zipfile.ZipFile(tmp_path / "summary.xlsx") as book:
        assert any(bay.id.encode() in book.read(name) for name in book.namelist())
    beam = find_member(results, bay.inputs["beams"].value[0])
    with zipfile.ZipFile(tmp_path / "issues.bcf") as issues:
        topic = next(name for name in issues.namelist() if bay.id.encode() in issues.read(name))
        assert beam.global_id.encode() in issues.read(topic.replace("markup.bcf", "viewpoint.bcfv"))
    model = ifcopenshell.open(tmp_path / "office.checked.ifc")
    for member in (bay, beam):
        found = ifcopenshell.util.element.get_pset(model.by_guid(member.global_id), "DeckBrace_Results")
        assert (found["GoverningBay"], found["vibration_Status"]) == (bay.id, "fail")
