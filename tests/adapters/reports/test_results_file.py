import json
import math

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from deckbrace.adapters.reports.results_file import read_results, results_json
from deckbrace.calc.base import Input
from deckbrace.calc.errors import InputError
from support.results import beam, hostile, office, results_of, two_panels


@pytest.mark.parametrize("build", [office, hostile, two_panels, results_of])
def test_results_come_back_as_they_were_written(build, tmp_path):
    path = tmp_path / "results.json"
    path.write_bytes(results_json(build()))
    assert read_results(path) == build()
    assert results_json(read_results(path)) == path.read_bytes()


def test_the_keys_that_scripts_rely_on_are_there_even_when_empty():
    document = json.loads(results_json(results_of(beam("B1"))))
    member = document["members"][0]
    assert document["format"] == 1
    assert document["basis"] == {"method": "lrfd", "code": "360-16", "concrete_code": "318-14"}
    assert document["skipped"] == document["notices"] == []
    assert {"id", "global_id", "tag", "kind", "level", "section", "status", "ratio", "governing"} <= member.keys()
    assert member["inputs"]["spans"] == {"value": [360.0], "source": "model"}
    assert {"demand", "capacity", "ratio", "case", "clause", "reason", "values", "rows"} <= member["checks"][0].keys()


def test_each_member_has_a_line_of_its_own():
    lines = [line for line in results_json(office()).splitlines() if line.startswith(b'{"id"')]
    assert [json.loads(line.rstrip(b","))["id"] for line in lines] == [f"B{n}" for n in range(1, 9)]


def test_what_is_not_finite_is_null_and_numpy_numbers_are_plain():
    odd = Input(value=[np.int64(3), math.nan, np.float32("inf")], source="model")
    text = results_json(results_of(beam("B1", inputs={"studs": odd}, values={"Lq": math.inf})))
    member = json.loads(text, parse_constant=pytest.fail)["members"][0]
    assert member["inputs"]["studs"]["value"] == [3, None, None]
    assert member["checks"][0]["values"] == {"Lq": None}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_on_windows_still_opens(encoding, tmp_path):
    path = tmp_path / "results.json"
    path.write_text(json.dumps(json.loads(results_json(office())), indent=2), encoding=encoding)
    assert read_results(path) == office()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not a results file"),
        (b"id,status\nB1,pass", "not a results file"),
        (b"[1, 2]", "not a results file"),
        (b'{"name": "package"}', "not a results file"),
        (b'{"format": true, "members": []}', "not a results file"),
        (b"[" * 100_000, "not a results file"),
        (results_json(office())[:900], "not whole"),
        (b'{"format": 2, "anything": 1}', "format 2, newer"),
        (b'{"format": 1, "basis": {}, "members": [{"id": "B1"}]}', "members.0.kind"),
    ],
    ids=range(9),
)
def test_a_wrong_file_gets_one_line_that_names_it(content, words, tmp_path):
    path = tmp_path / "last week.json"
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"^last week.json: .*{words}") as caught:
        read_results(path)
    assert "\n" not in str(caught.value)


def test_a_missing_file_or_a_folder_is_bad_input(tmp_path):
    for path in (tmp_path / "absent.json", tmp_path):
        with pytest.raises(InputError, match="cannot be read"):
            read_results(path)


@settings(derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(start=st.integers(0, 6000), length=st.integers(0, 30), patch=st.binary(max_size=6))
def test_a_damaged_file_is_read_or_refused(start, length, patch, tmp_path):
    whole, path = results_json(office()), tmp_path / "results.json"
    path.write_bytes(whole[:start] + patch + whole[start + length :])
    try:
        assert read_results(path).format == 1
    except InputError as error:
        assert str(error).startswith("results.json: ")
