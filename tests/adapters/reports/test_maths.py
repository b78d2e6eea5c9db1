"""How equations are set, and that the harness of the sheets catches what it should."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from deckbrace.adapters.reports.explain_json import explanation
from deckbrace.adapters.reports.maths import Typesetter, plain_text
from deckbrace.adapters.reports.results_file import read_results
from deckbrace.calc.base import Basis
from deckbrace.calc.notation import parse_equation
from deckbrace.calc.sheet import DIAGRAM, INPUT, OTHER_CHECK, Sheet, Step
from deckbrace.calc.sheets import SHEETS
from deckbrace.pipeline.cli import main
from support.results import beam, results_of
from support.sheets import assert_every_step_reached, assert_sheets_add_up, calculate

RELEASED = Path(__file__).parents[2] / "fixtures" / "format_1" / "results.json"
NUMBERS = {"a": 3.0, "b": -4.0, "fc": 4.0}
LENGTH = Step("L", "Span", INPUT, "span")


@pytest.mark.parametrize(
    ("equation", "symbols", "numbers"),
    [
        ("{a} - ({b} - 1)", "a - (b - 1)", "3 - ((-4) - 1)"),
        ("{a} / {b} * 0.90", "(a / b)·0.90", "(3 / (-4))·0.90"),
        ("1 / ({a} * pi**2)", "1 / (a·π²)", "1 / (3·π²)"),
        ("-{b}**2 + (-{a})**3", "-b² + (-a)³", "-(-4)² + (-3)³"),
        ("0.658**({a} / 2) * abs({b})", "0.658^(a / 2)·|b|", "0.658^(3 / 2)·|-4|"),
        ("max({fc} / (200 * ksi), 1)", "max(fc / (200 ksi), 1)", "max(27.58 / 1379, 1)"),
        ("2 * sqrt({fc} / psi) * psi", "2·√(fc / (1 psi))·(1 psi)", "2·√(27.58 / 0.006895)·0.006895"),
    ],
)
def test_an_equation_reads_one_way_only(equation, symbols, numbers):
    written = Typesetter({"fc": "stress"}, "si").equation(parse_equation(equation))
    assert [plain_text(pieces, NUMBERS, iter(())) for pieces in written] == [symbols, numbers]


def trial(monkeypatch, steps, **values):
    monkeypatch.setitem(SHEETS, "trial", Sheet("Trial", "number", steps))
    return beam("B1", check="trial", values=values)


def test_json_gives_python_arithmetic_and_null_only_for_what_is_not_worked(monkeypatch):
    steps = (
        LENGTH,
        Step("M", "Moment", DIAGRAM, "moment"),
        Step("Pc", "Strength", OTHER_CHECK, "force"),
        Step("r", "Ratio", "{M}**2 / ({Pc} * 2 * ft)**2", clause="X1", when="{L} > 0"),
    )
    member = trial(monkeypatch, steps, L=360.0, M=-48.0, Pc=4.0, r=0.25)
    found = explanation(results_of(member), member)["checks"][0]["steps"]
    assert [step["numbers"] for step in found] == [None, None, "4.0", "(-48.0) ** 2 / (4.0 * 2 * 12.0) ** 2"]
    assert found[3]["when"] == [{"comparison": "L > 0", "numbers": "360.0 > 0"}]
    assert (found[3]["symbol"], found[3]["value"], found[3]["clause"]) == ("r", 0.25, "X1")
    assert len(assert_sheets_add_up([member], Basis())) == 4


def test_released_results_explain_every_value_and_show_no_wrong_sum():
    for member in read_results(RELEASED).members:
        explained = json.loads(CliRunner().invoke(main, ["explain", str(RELEASED), member.id, "--json"]).stdout)
        for check, found in zip(member.checks, explained["checks"], strict=True):
            stored = {key: value for key, value in check.values.items() if value is not None}
            assert {step["symbol"]: step["value"] for step in found["steps"]} == stored
            for step in found["steps"]:
                assert step["numbers"] is None or calculate(step["numbers"]) == pytest.approx(step["value"], rel=1e-5)
        assert CliRunner().invoke(main, ["explain", str(RELEASED), member.id, "--units", "si"]).exit_code == 0


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ((LENGTH,), "0 steps are taken"),
        ((LENGTH, Step("x", "", INPUT), Step("x", "", "30", when="{L} > 0")), "2 steps are taken"),
        ((Step("x", "", "{L} / 12", "length"), LENGTH), "no number above it"),
        ((LENGTH, Step("x", "", "{L} / 12.1", "length")), "does not give its value"),
        ((LENGTH, Step("x", "", "{L} - 330", "length")), "in si units does not add up"),
        ((LENGTH, Step("x", "", "{L} / 12", "area")), "in si units does not add up"),
        ((LENGTH, Step("x", "", INPUT, when="{L} > 12")), "different units"),
    ],
)
def test_the_harness_finds_a_sheet_that_cannot_be_followed(monkeypatch, steps, words):
    with pytest.raises(AssertionError, match=words):
        assert_sheets_add_up([trial(monkeypatch, steps, L=360.0, x=30.0)], Basis())


def test_the_harness_names_a_step_that_no_member_reaches(monkeypatch):
    member = trial(monkeypatch, (LENGTH, Step("x", "Never shown", INPUT)), L=360.0)
    with pytest.raises(AssertionError, match="Never shown"):
        assert_every_step_reached(assert_sheets_add_up([member], Basis()), ["trial"])
