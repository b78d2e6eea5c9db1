import hashlib
from pathlib import Path

import pytest

from deckbrace.calc.errors import InputError
from deckbrace.calc.units import PSF
from deckbrace.pipeline import check
from deckbrace.pipeline.settings import read_settings

TUTORIAL = Path(__file__).parents[2] / "docs" / "guide" / "tutorial"
FLOOR = sorted(TUTORIAL.glob("floor*"))


def settings_file(tmp_path, text, name="job.toml"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path / name


def test_results_record_the_project_the_files_and_the_criteria(tmp_path):
    job = settings_file(tmp_path, 'sds = 0.9\n[project]\nName = "Дом #1"\nnumber = 2401\ndate = 2026-03-02\n')
    results = check(*FLOOR, job)
    assert (results.project.name, results.project.number, results.project.date) == ("Дом #1", "2401", "2026-03-02")
    assert {each.name: each.sha256 for each in results.checksums} == {
        path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in (*FLOOR, job)
    }
    assert results.version and results.criteria.sds == 0.9
    assert results.criteria.combinations == {"gravity takedown": ("1.2D+1.6L", "1.4D")}


def test_a_row_that_names_no_floor_is_no_criterion(tmp_path):
    slabs = settings_file(tmp_path, "id,dead [psf],live [psf]\n*,70,80\nnowhere,10,20\n", "slabs.csv")
    (floor,) = check(*(path for path in FLOOR if "loads" not in path.name), slabs).criteria.floors
    assert (floor.id, floor.dead / PSF, floor.live / PSF) == ("*", pytest.approx(70), pytest.approx(80))


def test_two_files_add_to_the_project(tmp_path):
    files = [settings_file(tmp_path, f'[project]\n{key} = "x"', f"{key}.toml") for key in ("name", "checker")]
    project = read_settings(files).project
    assert (project.name, project.checker, project.engineer) == ("x", "x", "")


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('[project]\nenginer = "A"', "did you mean 'engineer'"),
        ('[project]\nname = "A"\nsds = 1.0', "move it to the top"),
        ("[project]\nnumber = 24.010", "valid string"),
        ('project = "A"', r"write a \[project\] table"),
    ],
)
def test_a_bad_project_is_explained(tmp_path, text, advice):
    with pytest.raises(InputError, match=advice):
        read_settings([settings_file(tmp_path, text)])
