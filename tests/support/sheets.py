"""Holds the sheets against the calculation, as a checker with a calculator would.

    reached = assert_sheets_add_up(results.members, results.basis)
    assert_every_step_reached(reached, ["flexure", "shear"])

The sums are read back from the text that is printed, and evaluated by Python, not by the product's evaluator.
"""

import math
import re
from functools import cache

from deckbrace.adapters.reports.explain_json import explanation
from deckbrace.adapters.reports.layout import set_step, typesetter
from deckbrace.adapters.reports.maths import plain_text
from deckbrace.calc.notation import evaluate, holds, parse_equation, symbols_in
from deckbrace.calc.run_results import Results
from deckbrace.calc.sheet import Origin, StoredCheck, branches_of, work
from deckbrace.calc.sheets import PROPERTIES, SHEETS
from deckbrace.calc.units import CONSISTENT, DISPLAY

CALCULATOR = {name: getattr(math, name) for name in ("pi", "sqrt", "exp", "log", "sin", "cos", "tan", "atan")}
CALCULATOR |= {"abs": abs, "min": min, "max": max, "__builtins__": {}}
KEYS = str.maketrans({"·": "*", "^": "**", "²": "**2", "³": "**3", "⁴": "**4", "√": "sqrt", "π": "pi"})
FOUR_FIGURES = 5e-4
MOST_SHOWN = 25


def assert_sheets_add_up(members, basis, names=None):
    """Of the checks with these names, or of all. Returns the (check's name, step) pairs that were printed."""
    reached, faults = set(), {}
    for member in members:
        checks = [check for check in member.checks if check.values and (names is None or check.name in names)]
        explained = explanation(Results(basis=basis), member.model_copy(update={"checks": checks}))
        for check, as_json in zip(checks, explained["checks"], strict=True):
            for key, kind, detail in _faults(check, member, basis, as_json["steps"], reached):
                faults.setdefault((check.name, key, kind), f"{member.id}, {check.name}, {key}: {kind} {detail}")
    assert not faults, "\n".join([f"{len(faults)} faults in the sheets", *list(faults.values())[:MOST_SHOWN]])
    return reached


def assert_every_step_reached(reached, names):
    unreached = [
        f"{name}, {step.key}: {step.label} {step.when} {step.codes or ''} {step.method or ''}"
        for name in names
        for step in SHEETS[name].steps
        if (name, step) not in reached
    ]
    assert not unreached, "\n".join([f"no member reaches {len(unreached)} steps", *unreached])


def calculate(text):
    """What a printed sum comes to."""
    # A bar opens where an operand may start, and closes anywhere else.
    python, opened = text.translate(KEYS), 1
    while opened:
        python, opened = re.subn(r"(^|[\s(*-])\|", r"\1abs(", python)
    return eval(python.replace("|", ")"), dict(CALCULATOR))


def _faults(check, member, basis, as_json, reached):
    sheet, stored = SHEETS[check.name], StoredCheck.of(check, member)
    (worked,) = work(sheet, [stored], basis)
    if stored.idle:
        yield from ((b.step.key, "has no step", "") for b in worked.branches if b.origin is not Origin.UNWORKED)
        return
    numbers = stored.numbers
    shown = {key for key in member.properties if key in PROPERTIES and key not in check.values}
    for branch, entry in zip(worked.branches, as_json, strict=True):
        key = branch.step.key
        steps = [step for step in sheet.steps if step.key == key and step.holds_for(basis)]
        taken = [s for s in steps if any(all(holds(c, numbers) for c in b.comparisons) for b in branches_of(s))]
        if len(taken) != 1:
            yield key, f"{len(taken)} steps are taken, of {len(steps)}:", [step.when for step in taken or steps]
        elif fault := _fault(taken[0], branch, entry, numbers, shown, check.name):
            yield key, *fault
        else:
            reached.add((check.name, branch.step))
        shown.add(key)


def _fault(step, branch, entry, numbers, shown, name):
    value = numbers[step.key]
    if not step.equation:
        return "has neither equation nor origin", ""
    if {each.quantity for each in SHEETS[name].steps if each.key == step.key} != {step.quantity} & DISPLAY.keys():
        return "its steps do not have one known quantity", ""
    used = set() if isinstance(step.equation, Origin) else set(symbols_in(parse_equation(step.equation)))
    compared = {symbol for comparison in branch.comparisons for symbol in symbols_in(comparison)} - {step.key}
    if unknown := (used | compared) - shown:
        return "uses symbols with no number above it on the sheet:", sorted(unknown)
    if branch.step != step or not (branch.equation or branch.origin):
        return "does not give its value:", f"{step.equation} is not {value}, with { {s: numbers[s] for s in used} }"
    if entry["numbers"] and not math.isclose(
        calculate(entry["numbers"]), value, rel_tol=1e-6, abs_tol=_stored_rounding(branch, numbers)
    ):
        return "in JSON does not give its value:", f"{entry['numbers']} is not {value}"
    for units in ("us", "si"):
        printed = _set_step(branch, name, units)
        if printed.equation and printed.equation.numbers:
            expected = value / CONSISTENT[step.quantity][units][1]
            text = plain_text(printed.equation.numbers, numbers, iter(()))
            error = abs(calculate(text) - expected)
            if error > FOUR_FIGURES * abs(expected) and error > _rounding(printed.equation.numbers, numbers, expected):
                return f"in {units} units does not add up (a wrong quantity, or a constant with no unit?):", (
                    f"{text} is not {expected}"
                )
    for comparison in branch.comparisons:
        has_units = comparison.args and not any(
            side.op == "number" and not float(side.text) for side in comparison.args
        )
        if has_units and not math.isclose(*map(typesetter(SHEETS[name], "si").unit_size, comparison.args)):
            return "compares things of different units (a constant with no unit?):", step.when
    return None


def _stored_rounding(branch, numbers):
    """What the eight figures of stored numbers leave of a sum in which they all but cancel."""
    if not branch.equation:
        return 1e-9
    exact = evaluate(branch.equation, numbers)
    nudged = (numbers | {name: numbers[name] * (1 + 1e-7)} for name in set(symbols_in(branch.equation)))
    moves = (abs(evaluate(branch.equation, each) - exact) for each in nudged)
    return 1e-9 + sum(move for move in moves if math.isfinite(move))


@cache
def _set_step(branch, name, units):
    return set_step(branch, SHEETS[name], units)


def _rounding(pieces, numbers, expected):
    """How far the sum can move when each number in it is rounded to four figures."""
    exact = calculate(_in_full(pieces, numbers))
    names = {piece.text for piece in _flat(pieces) if piece.kind == "number"}
    moved = 0.0
    for name in names:
        for factor in (1 - FOUR_FIGURES, 1 + FOUR_FIGURES):
            try:
                moved += abs(calculate(_in_full(pieces, numbers | {name: numbers[name] * factor})) - exact)
            except (ValueError, ZeroDivisionError):
                continue
    return moved + 2 * FOUR_FIGURES * abs(expected) + 1e-9


def _flat(pieces):
    return [each for piece in pieces for each in (piece, *_flat(piece.exponent))]


def _in_full(pieces, numbers):
    def text(piece):
        if piece.kind == "power":
            return f"^({_in_full(piece.exponent, numbers)})"
        return f"({numbers[piece.text] / piece.size!r})" if piece.kind == "number" else piece.text

    return "".join(map(text, pieces))
