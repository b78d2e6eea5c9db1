import math
import re
from pathlib import Path

import pytest

from deckbrace.adapters.reports.digest import Digest
from deckbrace.adapters.reports.layout import typesetter
from deckbrace.adapters.reports.pdf.callouts import callout
from deckbrace.adapters.reports.pdf.decks import DeckTypes
from deckbrace.adapters.reports.pdf.equations import FormulaSetter, symbol
from deckbrace.adapters.reports.pdf.plans import plan_sheets
from deckbrace.adapters.reports.pdf.selection import select
from deckbrace.adapters.reports.pdf.working import Working
from deckbrace.calc.base import Basis, Input
from deckbrace.calc.notation import evaluate, symbols_in
from deckbrace.calc.results import Check, MemberResult
from deckbrace.calc.run_results import Results
from deckbrace.calc.sheet import equation_of
from deckbrace.calc.sheets import SHEETS
from deckbrace.pipeline import check


def beam(name="B1", section="W16X26", ratio=0.5, at=(0, 0), **inputs):
    status = "fail" if ratio > 1 else "pass"
    return MemberResult(
        id=name,
        kind="rolled",
        section=section,
        status=status,
        ratio=ratio,
        checks=[Check(name="shear", status=status, ratio=ratio, values={"Vr": 1.0})],
        inputs={key: Input(value=value, source="table") for key, value in inputs.items()},
        start=(*at, 0),
        end=(at[0] + 360, at[1], 0),
    )


@pytest.mark.parametrize(
    ("inputs", "units", "text"),
    [
        ({"studs": [28], "camber": 0.75}, "us", 'W16X26 [28] c=3/4"'),
        ({"studs": [12, 4, 12], "camber": 1.25}, "us", 'W16X26 [12,4,12] c=1 1/4"'),
        ({"stud_spacing": 12.0, "camber": 0.75}, "si", "W16X26 [@305] c=19"),
        ({"studs": [0], "stud_spacing": 12.0, "camber": 0.0}, "us", "W16X26"),
        ({"studs": [20], "kind": "bare"}, "us", "W16X26"),
    ],
)
def test_callouts(inputs, units, text):
    assert callout(beam(**inputs), units) == text


def test_the_default_is_every_failure_and_the_worst_of_like_members():
    members = [
        *(beam("A1", ratio=1.2), beam("A2", ratio=1.1), beam("A3", ratio=0.9)),
        *(beam("B1", "W21X44", 0.6), beam("B2", "W21X44", 0.8), beam("C1", "W21X44", 0.3, overstrength=3.0)),
    ]
    scope = select(Digest(Results(basis=Basis(), members=members)), ())
    assert [member.id for member in scope.calculated] == ["A1", "A2", "B2", "C1"]
    assert "every failing member (2)" in scope.statement and "(2 more)" in scope.statement


def test_a_floor_too_large_for_a_sheet_is_lettered_whole_on_several():
    members = [beam(f"B{x}-{y}", at=(360 * x, 120 * y), studs=[28]) for x in range(24) for y in range(4)]
    results = Results(basis=Basis(), members=[*members, beam("stray", at=(1e7, 1e7))])
    sheets = plan_sheets(results, select(Digest(results), ()), DeckTypes(()), "us")
    lettered = {text for sheet in sheets for text in re.findall(r">([^<]+)</text>", sheet["svg"])}
    assert 1 < len(sheets) < 10
    assert lettered >= {member.id for member in results.members} | {"W16X26 [28]"}


def test_only_a_long_check_that_passes_amply_is_cut():
    tutorial = Path(__file__).parents[4] / "docs" / "guide" / "tutorial"
    member = next(m for m in check(*tutorial.glob("floor*")).members if "studs" in m.inputs)
    flexure = next(each for each in member.checks if each.name == "flexure")

    def steps(ratio, status="pass", abridged=True, others=(), governing="shear"):
        own = flexure.model_copy(update={"ratio": ratio, "status": status})
        whole = member.model_copy(update={"checks": (own, *others), "governing": governing})
        return len(Working(whole, Basis(), "us", abridged).of(own)["steps"])

    closer = Check(name="interaction", status="pass", ratio=0.9, values={"Mc": flexure.capacity})
    assert steps(0.4) == 3
    assert steps(0.6) == steps(0.4, "incomplete") == steps(0.4, abridged=False) > 20
    assert steps(0.4, others=[closer]) == steps(0.4, governing="flexure") == steps(0.6)


def test_symbols():
    assert symbol("beta_Tb") == ["letter", "β", "Tb"]
    assert symbol("Pny_star") == ["letter", "P", "ny", "*"]
    assert symbol("stud_tension") == ["name", "stud tension"]


def as_read(formula):
    """The arithmetic that a reader would take a set formula for. Only what is stacked groups without brackets."""
    if isinstance(formula, str):
        return formula.translate(str.maketrans("−⋅×", "-**"))
    form, *parts = formula
    read = [as_read(part) for part in parts]
    shapes = {"over": "(({})/({}))", "power": "{}**({})", "round": "({})", "sqrt": "sqrt({})", "abs": "abs({})"}
    return shapes[form].format(*read) if form in shapes else "".join(read)


def test_every_equation_reads_as_what_it_computes():
    names = {**vars(math), "ln": math.log, "π": math.pi}
    compared = 0
    for sheet in SHEETS.values():
        for tree in filter(None, map(equation_of, sheet.steps)):
            for figures in ((3.0, 2.0, 1.5, 7.0, 0.25), (2e6, -3.0, 5e-5)):
                numbers = {key: figures[n % len(figures)] for n, key in enumerate(dict.fromkeys(symbols_in(tree)))}
                # Units are set to four figures, which these numbers' near cancellations would magnify.
                if "unit" in repr(tree) or not math.isfinite(expected := float(evaluate(tree, numbers))):
                    continue
                setter = typesetter(sheet, "us")
                setter.unit_size = lambda _: 1.0
                forms = FormulaSetter(setter, numbers).equation(tree)
                if len(forms) == 2:
                    try:
                        found = eval(as_read(forms[1]), names)
                    except (ArithmeticError, ValueError):
                        continue
                    assert found == pytest.approx(expected, rel=1e-6), sheet.title
                    compared += 1
    assert compared > 1000
