import math

import pytest

from deckbrace.calc.base import Basis
from deckbrace.calc.notation import evaluate, holds, parse_condition, parse_equation
from deckbrace.calc.sheet import INPUT, Sheet, Step, StoredCheck, work

NUMBERS = {"a": 3.0, "b": -4.0, "lambda": 2.0, "fc": 4.9}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sqrt({a}**2 + {b}**2)", 5),
        ("-{b}**2 / {lambda} / 2", -4),
        ("min({a}, abs({b}), 2 * ft) - max(1, {lambda})", 1),
        ("2 * sqrt({fc} / psi) * psi", 0.14),
        ("4 * atan(1) / pi", 1),
    ],
)
def test_an_equation_is_arithmetic_in_kip_and_inch(text, expected):
    assert evaluate(parse_equation(text), NUMBERS) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["min({a}, {gone})", "sqrt({b})", "{b} ** 0.5", "0 / ({a} - 3)"])
def test_a_sum_with_no_answer_is_nan(text):
    assert math.isnan(evaluate(parse_equation(text), NUMBERS))


@pytest.mark.parametrize(
    "text", ["{a}^2", "5 in", "a + 1", "round({a})", "{a}.real", "min({a})", "sqrt(1, 2)", "'1'", "{a} < 1", "True", ""]
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match="notation"):
        parse_equation(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{b} < 0 < {a}", True),
        ("not ({b} < 0 < {a})", False),
        ("not ({a} < 3 or {b} > 0)", True),
        ("{a} > 5 or {b} < 0 and {lambda} == 2", True),
        ("{gone} != 1", False),
        ("not {gone} < 1", False),
        ("{gone} is None and {a} is not None", True),
    ],
)
def test_a_condition_holds_as_in_python_but_never_on_an_absent_value(text, expected):
    assert any(all(holds(each, NUMBERS) for each in way) for way in parse_condition(text)) == expected


SHEET = Sheet(
    "Capped",
    "number",
    (
        Step("x", "Given", INPUT),
        Step("y", "Below the cap", "{k} * {x}", when="{k} * {x} <= 10"),
        Step("y", "Capped", "10", when="{k} * {x} > 10"),
    ),
)


def test_each_check_takes_its_own_branch():
    checks = [StoredCheck({"y": y, "x": x}, {"k": 2.0}) for x, y in ((1.0, 2.0), (7.0, 10.0), (4.0, 8.0), (4.0, None))]
    worked = work(SHEET, checks, Basis())
    labels = [[branch.step.label for branch in each.branches[1:]] for each in worked]
    assert labels == [["Below the cap"], ["Capped"], ["Below the cap"], []]
    assert [each.sides for each in worked] == [[2], [14], [8], []]


@pytest.mark.parametrize(
    "stored", [StoredCheck({"x": 1.0, "y": 2.1}, {"k": 2.0}), StoredCheck({"x": 1.0, "y": 2.0}, {})]
)
def test_a_value_that_its_equation_does_not_give_stands_alone(stored):
    ((branches, _),) = work(SHEET, [stored], Basis())
    assert (branches[1].step.key, branches[1].equation, branches[1].comparisons) == ("y", None, ())
    assert branches[1].step.label not in ("Below the cap", "Capped")


@pytest.mark.parametrize(("gap", "shown"), [(1.00004e-4, True), (1.1e-4, False)])
def test_a_sum_is_shown_when_only_the_rounding_of_stored_numbers_parts_it_from_its_value(gap, shown):
    sheet = Sheet("", "number", (Step("gap", "Gap", "{a} - {b}"),))
    ((branches, _),) = work(sheet, [StoredCheck({"gap": gap}, {"a": 1.0001, "b": 1.0})], Basis())
    assert (branches[0].equation is not None) == shown
