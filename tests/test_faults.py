"""Small made-up jobs, each of a kind that can earn a false pass. `expected.json` says what is right for each."""

import json
import re
from fnmatch import fnmatchcase
from pathlib import Path

import pytest
from click.testing import CliRunner

from deckbrace.pipeline.cli import main

FAULTS = Path(__file__).parent / "fixtures" / "faults"
EXPECTED = json.loads((FAULTS / "expected.json").read_text(encoding="utf-8"))


def deckbrace(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def statuses(results, pattern):
    found = {member["id"]: member["status"] for member in results["members"] if fnmatchcase(member["id"], pattern)}
    assert found, f"no member is called {pattern}"
    return found


def member(results, name):
    return next(each for each in results["members"] if each["id"] == name)


def every_member(results, expected):
    for pattern, allowed in expected.items():
        assert set(statuses(results, pattern).values()) <= set(allowed), statuses(results, pattern)


def some(results, expected):
    for pattern, wanted in expected.items():
        assert set(statuses(results, pattern).values()) & set(wanted), statuses(results, pattern)


def ratios(results, expected):
    assert {name: member(results, name)["ratio"] for name in expected} == pytest.approx(expected, rel=0.03)


def mentions(results, pattern):
    texts = [notice["message"] for notice in results["notices"]]
    texts += [check["reason"] or "" for each in results["members"] for check in each["checks"]]
    assert re.search(pattern, "\n".join(texts))


def inputs(results, expected):
    for name, column in expected.items():
        assert column in member(results, name)["inputs"]


def close(results, names):
    first, second = (
        next(check["demand"] for check in member(results, name)["checks"] if check["name"] == "deflection_live")
        for name in names
    )
    assert first == pytest.approx(second, rel=0.1)


def sagging_over(results, moment):
    strips = (each["checks"][0]["values"] for each in results["members"] if each["kind"] == "strip")
    assert max(values["mid_total"] for values in strips) > moment


CONDITIONS = {
    "sagging_over": sagging_over,
    "some": some,
    "members": every_member,
    "ratios": ratios,
    "mentions": mentions,
    "inputs": inputs,
    "close": close,
}
OTHER_KEYS = {"right", "options", "may_refuse", "refusal", "inspect"}


def test_every_job_has_its_expectation():
    assert {f"{job.parent.name}/{job.name}" for job in FAULTS.glob("*/*")} == EXPECTED.keys()


@pytest.mark.parametrize("job", [job for job, expected in EXPECTED.items() if "inspect" not in expected])
def test_check(job, tmp_path):
    expected = EXPECTED[job]
    options = ["-o", tmp_path, "--only", "json", *expected.get("options", ())]
    done = deckbrace("check", *sorted((FAULTS / job).iterdir()), *options)
    if "refusal" in expected or (expected.get("may_refuse") and done.exit_code == 2):
        assert done.exit_code == 2
        assert expected.get("refusal", "") in " ".join(done.stderr.split())
        assert not list(tmp_path.iterdir())
        return
    assert done.exit_code in (0, 1), done.stderr
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    for key in expected.keys() - OTHER_KEYS:
        CONDITIONS[key](results, expected[key])


@pytest.mark.parametrize("job", [job for job, expected in EXPECTED.items() if "inspect" in expected])
def test_inspect(job):
    done = deckbrace("inspect", *sorted((FAULTS / job).iterdir()), "--json")
    assert done.exit_code == 0, done.stderr
    (found,) = json.loads(done.stdout)["forces"]
    assert {key: found[key] for key in EXPECTED[job]["inspect"]} == pytest.approx(EXPECTED[job]["inspect"], rel=0.01)
