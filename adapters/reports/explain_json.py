"""One member's calculation for a program to read, in kip and inch."""

import ast
from collections.abc import Mapping
from typing import Any

from ...calc.notation import UNITS, Node
from ...calc.results import Check, MemberResult
from ...calc.run_results import Results
from ...calc.sheet import Branch, Origin, StoredCheck, work
from .layout import described, sheet_named

_OPERATORS = {"+": ast.Add(), "-": ast.Sub(), "*": ast.Mult(), "/": ast.Div(), "**": ast.Pow()}
_NOT_WORKED = (Origin.INPUT, Origin.DIAGRAM, Origin.ITERATION)


def explanation(results: Results, member: MemberResult) -> dict[str, Any]:
    return {
        **member.model_dump(include={"id", "kind", "section", "status", "ratio", "governing", "reason", "properties"}),
        "review": member.review and member.review.model_dump(),
        "basis": results.basis.model_dump(),
        "checks": [_check(check, member, results) for check in member.checks],
        "not_checked": list(results.not_checked),
    }


def _check(check: Check, member: MemberResult, results: Results) -> dict[str, Any]:
    stored = StoredCheck.of(check, member)
    (worked,) = work(sheet_named(check.name), [stored], results.basis)
    numbers = stored.numbers
    return check.model_dump(exclude={"values"}) | {"steps": [_step(branch, numbers) for branch in worked.branches]}


def _step(branch: Branch, numbers: Mapping[str, float]) -> dict[str, Any]:
    step, equation = described(branch.step), branch.equation
    value = numbers[step.key]
    figure = None if branch.origin in _NOT_WORKED else repr(value)
    return {
        "symbol": step.key,
        "label": step.label,
        "equation": equation and _python(equation),
        "numbers": _python(equation, numbers) if equation else figure,
        "value": value,
        "clause": step.clause,
        "quantity": step.quantity,
        "origin": branch.origin.value if branch.origin else "equation" if equation else "stored",
        "when": [
            {"comparison": _python(each), "numbers": _python(each, numbers)} for each in branch.comparisons if each.args
        ],
    }


def _python(node: Node, numbers: Mapping[str, float] | None = None) -> str:
    """In symbols, or with `numbers` in their place."""

    def tree(node: Node) -> ast.expr:
        args = list(map(tree, node.args))
        if node.op in _OPERATORS:
            return ast.BinOp(args[0], _OPERATORS[node.op], args[1])
        if node.op == "neg":
            return ast.UnaryOp(ast.USub(), args[0])
        if args:
            return ast.Call(ast.Name(node.op), args, [])
        if numbers is None or node.op in ("number", "pi"):
            return ast.Name(node.text or "pi")
        value = UNITS[node.text][0] if node.op == "unit" else numbers[node.text]
        return ast.UnaryOp(ast.USub(), ast.Constant(-value)) if value < 0 else ast.Constant(abs(value))

    if node.op[0] in "<>=!":
        return f" {node.op} ".join(ast.unparse(tree(side)) for side in node.args)
    return ast.unparse(tree(node))
