"""What users stored with release 0.2, the app's files among it, must open whole. Never regenerate these fixtures."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from deckbrace.adapters.app.saved import ROW_TYPES
from deckbrace.adapters.reports.pdf import package_pdf
from deckbrace.adapters.reports.results_file import read_results, results_json
from deckbrace.adapters.tables import read_tables
from deckbrace.pipeline import check
from deckbrace.pipeline.settings import read_settings
from support.stored import holds
from support.workspaces import Desk

STORED = Path(__file__).parent / "fixtures" / "release_0_2"
JOBS = pytest.mark.parametrize("job", [STORED / "model", STORED / "tables"], ids=lambda job: job.name)


@JOBS
def test_results_open_whole_and_make_a_package(job):
    results = read_results(job / "results.json")
    assert holds(json.loads(results_json(results)), json.loads((job / "results.json").read_bytes()))
    assert package_pdf(results, short=True).startswith(b"%PDF")


@pytest.mark.parametrize("kind", ["beams", "decks", "slabs", "openings"])
def test_every_cell_is_read(kind):
    paths = list(STORED.glob(f"*/*{kind}.csv"))
    assert len(paths) >= 2
    for path in paths:
        with path.open(encoding="utf-8-sig", newline="") as file:
            filled = [{head.split()[0] for head, cell in line.items() if cell} for line in csv.DictReader(file)]
        rows = getattr(read_tables([path]), kind)
        assert [set(row.values) for row in rows] == [names - {"id", "member", "note"} for names in filled]
        assert {type(row) for row in rows} == {ROW_TYPES[kind]}


def test_settings_mean_what_they_meant_and_the_apps_win():
    settings = read_settings(sorted(STORED.glob("model/*.toml")))
    assert (settings.concrete_code, settings.free_ends, settings.redundancy) == ("318-19", "supported", 1.3)
    assert (settings.build_combinations, settings.mirror, settings.match_tolerance) == (True, False, 6)
    assert (settings.total_limit, settings.cases) == (180, {"SDL": "dead", "Cladding": "dead"})
    assert (settings.project.name, settings.project.number) == ("Harbour Offices", "24.011")


@JOBS
def test_the_folder_gives_the_same_members_inputs_and_reviews(job):
    results, stored = check(job), read_results(job / "results.json")
    assert [(m.id, m.section, m.review) for m in results.members] == [
        (m.id, m.section, m.review) for m in stored.members
    ]
    for member, old in zip(results.members, stored.members, strict=True):
        told = {name: each.value for name, each in old.inputs.items() if each.source == "table" and name != "slab"}
        assert {name: member.inputs[name].value for name in told} == {n: pytest.approx(v) for n, v in told.items()}


def test_the_app_opens_its_files_and_adds_to_them(tmp_path):
    desk = Desk(shutil.copytree(STORED / "tables", tmp_path / "job"))
    desk.edit("review", members=["T3"], comment="Seen")
    assert (desk.member("T1").review.accepted, desk.member("T1").review.comment) == (True, '=Shored, "for good"')
    assert sorted(each.x for each in desk.member("T2").web.openings) == [84, 144]
    desk = Desk(shutil.copytree(STORED / "model", tmp_path / "other"))
    desk.edit(members=["F3"], values={"section": "W21X44"})
    assert (desk.member("F2").section, desk.member("F3").section) == ("W16X31", "W21X44")
    assert sorted(panel.state for panel in desk.results().levels[0].laid) == ["laid", "laid", "open"]
