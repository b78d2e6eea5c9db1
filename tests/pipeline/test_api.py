"""The public `check` has no effect on its caller, nor one run on the next."""

import gc

import pytest
from pydantic import BaseModel

from deckbrace.pipeline import check, job
from deckbrace.sample_models import demo_inputs

BEAMS = """id,section,length [ft],fy [ksi],unbraced_length [ft],braces [ft],dead [klf],live [klf]
B1,W18X35,30,50,0,10 20,0.5,0.5
B2,W8X10,30,50,0,10 20,0.5,0.5
"""


def containers(value):
    """Every list, set and dictionary that can be reached from a value."""
    if isinstance(value, list | set | dict):
        yield value
    if isinstance(value, BaseModel):
        value = vars(value)
    if isinstance(value, list | set | dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from containers(item)


@pytest.fixture
def beams(tmp_path):
    (path := tmp_path / "beams.csv").write_text(BEAMS)
    return path


def test_no_edit_to_one_run_shows_in_the_next():
    files = demo_inputs()
    first = check(*files)
    assert {"rolled", "castellated", "panel", "strip"} <= {member.kind for member in first.members}
    before = first.model_dump_json()
    for each in list(containers(first)):
        each.clear()
    assert first.model_dump_json() != before
    assert check(*files).model_dump_json() == before


def test_like_members_share_nothing_that_can_be_edited(beams):
    found = [id(each) for each in containers(check(beams))]
    assert len(set(found)) == len(found) > 10


def test_the_copy_equals_the_results_that_the_writers_get(beams):
    assert check(beams) == job.check_files([beams], {}, None, None).results


def test_the_garbage_collector_runs_throughout(beams):
    seen = []
    job.check_files([beams], {}, None, None, lambda step: seen.append(gc.isenabled()) or (lambda *done: None))
    assert seen and all(seen)
