"""The notation of the sheets' equations, parsed into trees that can be both evaluated and printed.

An equation is Python arithmetic in kip and inch, with symbols in braces: "{Fy} * {tw} * (2.5 * {k} + {lb})". A constant
that has a dimension names its unit, "5 * inch" or "2 * sqrt({fc} / psi) * psi", so that it holds in any consistent
system. A condition compares such expressions, with `and`, `or` and `not`; "{x} is None" asks whether a value is absent.
"""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cache, reduce
from itertools import chain, pairwise, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .units import FOOT, PCF, POUND, PSF, PSI

# Each unit's size in kip and inch, and its quantity.
UNITS: dict[str, tuple[float, str]] = {
    "inch": (1.0, "length"),
    "ft": (FOOT, "length"),
    "kip": (1.0, "force"),
    "lb": (POUND, "force"),
    "ksi": (1.0, "stress"),
    "psi": (PSI, "stress"),
    "psf": (PSF, "stress"),
    "pcf": (PCF, "density"),
}
_FUNCTIONS: dict[str, np.ufunc] = {
    **{name: getattr(np, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "abs")},
    **{"atan": np.arctan, "min": np.minimum, "max": np.maximum},
}
_ARITHMETIC = _FUNCTIONS | {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "neg": np.negative,
}
_RELATIONS: dict[str, np.ufunc] = {
    "<": np.less,
    "<=": np.less_equal,
    ">": np.greater,
    ">=": np.greater_equal,
    "==": np.equal,
    "!=": np.not_equal,
}
_OPPOSITES = {"<": ">=", "<=": ">", "==": "!=", "and": "or", "absent": "present"}
_OPPOSITES |= {second: first for first, second in _OPPOSITES.items()}
_SIGNS: dict[type[ast.AST], str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARISONS: dict[type[ast.AST], str] = {
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
}

# Of one member, or of many at once. NaN is a value that is absent.
Figures = float | NDArray[np.float64]


class Node(NamedTuple):
    """`op` is a sign, "neg", a function's name or a word of a condition; or "number", "symbol", "unit" or "pi"."""

    op: str
    args: tuple["Node", ...] = ()
    text: str = ""  # a number as it was written, or the name of a symbol or unit


def parse_equation(text: str) -> Node:
    return _parse(text, _expression)


def parse_condition(text: str) -> list[tuple[Node, ...]]:
    """The ways in which a condition can hold, each being the comparisons that must all be true."""
    return _ways(_parse(text, _condition)) if text else [()]


def symbols_in(node: Node) -> list[str]:
    return [node.text] if node.op == "symbol" else [name for arg in node.args for name in symbols_in(arg)]


def evaluate(node: Node, numbers: Mapping[str, Figures]) -> Figures:
    """NaN where a symbol has no number, or the arithmetic has no answer."""
    with np.errstate(all="ignore"):
        return _value(node, numbers)


def holds(comparison: Node, numbers: Mapping[str, Figures]) -> NDArray[np.bool_]:
    """A comparison that lacks a number never holds."""
    if not comparison.args:
        return np.asarray(np.isnan(numbers.get(comparison.text, math.nan)) == (comparison.op == "absent"))
    left, right = (evaluate(side, numbers) for side in comparison.args)
    return np.asarray(_RELATIONS[comparison.op](left, right) & ~np.isnan(left) & ~np.isnan(right))


def _value(node: Node, numbers: Mapping[str, Figures]) -> Any:
    match node.op:
        case "symbol":
            return numbers.get(node.text, math.nan)
        case "number":
            return float(node.text)
        case "unit":
            return UNITS[node.text][0]
        case "pi":
            return math.pi
        case _:
            args, function = [_value(arg, numbers) for arg in node.args], _ARITHMETIC[node.op]
            return function(args[0]) if len(args) == 1 else reduce(function, args)


def _ways(condition: Node) -> list[tuple[Node, ...]]:
    if condition.op == "or":
        return [way for part in condition.args for way in _ways(part)]
    if condition.op == "and":
        return [tuple(chain(*ways)) for ways in product(*map(_ways, condition.args))]
    return [(condition,)]


@cache
def _parse(text: str, build: Callable[[ast.expr, str], Node]) -> Node:
    # The underscore tells a symbol from a unit, and lets it be a keyword such as lambda.
    source = re.sub(r"\{(\w+)\}", r"_\1", text).strip()
    try:
        return build(ast.parse(source, mode="eval").body, source)
    except SyntaxError as error:
        raise ValueError(f"'{text}' is not in the sheets' notation: {error.msg}") from None


def _expression(tree: ast.expr, source: str) -> Node:
    match tree:
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            return Node("number", text=source[tree.col_offset : tree.end_col_offset].replace("_", ""))
        case ast.Name(id="pi"):
            return Node("pi")
        case ast.Name(id=name) if name in UNITS:
            return Node("unit", text=name)
        case ast.Name(id=name) if name.startswith("_"):
            return Node("symbol", text=name[1:])
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Node("neg", (_expression(operand, source),))
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _SIGNS:
            return Node(_SIGNS[type(op)], (_expression(left, source), _expression(right, source)))
        case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name in _FUNCTIONS:
            if len(args) > 1 if name in ("min", "max") else len(args) == 1:
                return Node(name, tuple(_expression(arg, source) for arg in args))
    raise SyntaxError(f"cannot use {ast.unparse(tree)}")


def _condition(tree: ast.expr, source: str) -> Node:
    match tree:
        case ast.BoolOp(op=op, values=parts):
            return Node("and" if isinstance(op, ast.And) else "or", tuple(_condition(part, source) for part in parts))
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            return _negated(_condition(operand, source))
        case ast.Compare(ast.Name(id=name), [ast.Is() | ast.IsNot() as op], [ast.Constant(None)]) if name[0] == "_":
            return Node("absent" if isinstance(op, ast.Is) else "present", text=name[1:])
        case ast.Compare(left, ops, others) if all(type(op) in _COMPARISONS for op in ops):
            sides = pairwise(_expression(side, source) for side in (left, *others))
            return Node("and", tuple(Node(_COMPARISONS[type(op)], pair) for op, pair in zip(ops, sides, strict=True)))
    raise SyntaxError(f"{ast.unparse(tree)} is no comparison")


def _negated(condition: Node) -> Node:
    parts = tuple(map(_negated, condition.args)) if condition.op in ("and", "or") else condition.args
    return Node(_OPPOSITES[condition.op], parts, condition.text)
