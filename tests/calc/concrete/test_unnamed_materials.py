"""A beam or column of no stated material is concrete to every part of a run, or to none."""

import pytest

from deckbrace.adapters.tables import read_tables
from deckbrace.calc.base import Obstacle
from deckbrace.calc.concrete.two_way import TwoWayFloors
from support.concrete_floors import Floor
from support.frames import whole_run


def changed(frame, **fields):
    return frame.model_copy(update=fields)


@pytest.fixture
def check(tmp_path, monkeypatch):
    def checked(floor, beams=None):
        tables = {"slabs.csv": "id,dead [psf],live [psf],fc [ksi],fy [ksi]\n*,130,60,4,60\n", "beams.csv": beams}
        for name, text in tables.items():
            if text:
                (tmp_path / name).write_text(text)
        monkeypatch.setattr(TwoWayFloors, "_check", lambda *_: Obstacle("out_of_scope", "not solved, for speed"))
        return whole_run(floor.model(), read_tables(sorted(tmp_path.iterdir()), None))

    return checked


def with_one_beam(**fields):
    floor = Floor(beams="all")
    floor.frames[0] = changed(floor.frames[0], material="unknown", mark="B1", **fields)
    return floor


def outcome(results):
    (beam,) = [member for member in results.members if member.id == "B1"]
    (panel,) = [member for member in results.members if member.id.endswith("/P0-0")]
    return beam.kind, panel.checks[0].status, [n.message for n in results.notices if n.code == "frame_material"]


def test_a_stout_solid_beam_is_a_concrete_beam_with_a_notice(check):
    kind, status, (notice,) = outcome(check(with_one_beam(), "id,fy [ksi],studs\n*,50,20\n"))
    assert (kind, status) == ("concrete_beam", "pass")
    assert notice.endswith(": B1.")


@pytest.mark.parametrize(
    ("fields", "beams", "kind"),
    [
        ({}, "id,section\nB1,W24X55\n", "rolled"),
        ({}, "id,section\n*,W24X55\n", "rolled"),
        ({}, "id,dead [kip/ft],studs\nB1,1,20\n", "other"),
        ({"width": 4.0}, None, "other"),
        ({"name": "Gypsum enclosure"}, None, "other"),
    ],
)
def test_a_beam_that_is_reported_with_the_steel_stiffens_no_slab(check, fields, beams, kind):
    assert outcome(check(with_one_beam(**fields), beams)) == (kind, "out_of_scope", [])


@pytest.mark.parametrize(
    ("fields", "status"),
    [({}, "pass"), ({"name": "Column casing"}, "out_of_scope"), ({"section_name": "W14X90"}, "out_of_scope")],
)
def test_a_column_is_guessed_to_be_concrete_unless_it_is_named_otherwise(check, fields, status):
    floor = Floor()
    floor.columns[0, 0] = changed(floor.columns[0, 0], material="unknown", **fields)
    results = check(floor)
    assert [member.checks[0].status for member in results.members if member.id.endswith("/P0-0")] == [status]
    assert ("frame_material" in {notice.code for notice in results.notices}) == (status == "pass")
