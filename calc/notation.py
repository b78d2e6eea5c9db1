"""The notation of the sheets' equations, parsed into trees that can be both evaluated and printed.

An equation is Python arithmetic in kip and inch, with symbols in braces: "{Fy} * {tw} * (2.5 * {k} + {lb})". A constant
that has a dimension names its unit, "5 * inch" or "2 * sqrt({fc} / psi) * psi", so that it holds in any consistent
system. A condition compares such expressions, with `and`, `or` and `not`; "{x} is None" asks whether a value is absent.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise
from typing import NamedTuple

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
FUNCTIONS: dict[str, Callable[..., float]] = {"abs": abs, "min": min, "max": max} | {
    name: getattr(math, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "atan")
}
_ARITHMETIC: dict[str, Callable[..., float]] = FUNCTIONS | {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "neg": operator.neg,
}
_RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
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

Numbers = Mapping[str, float]


class Node(NamedTuple):
    """`op` is a sign, "neg", a function's name or a word of a condition; or "number", "symbol", "unit" or "pi"."""

    op: str
    args: tuple["Node", ...] = ()
    text: str = ""  # a number as it was written, or the name of a symbol or unit


def parse_equation(text: str) -> Node:
    return _parse(text, _expression)


def parse_condition(text: str) -> Node:
    return _parse(text, _condition)


def symbols_in(node: Node) -> list[str]:
    return [node.text] if node.op == "symbol" else [name for arg in node.args for name in symbols_in(arg)]


def evaluate(node: Node, numbers: Numbers) -> float:
    """NaN where a symbol has no number, or the arithmetic has no answer."""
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
            args = [evaluate(arg, numbers) for arg in node.args]
            try:
                return math.nan if any(map(math.isnan, args)) else _ARITHMETIC[node.op](*args)
            except (ArithmeticError, ValueError):
                return math.nan


def grounds(condition: Node, numbers: Numbers) -> list[Node] | None:
    """The comparisons by which a condition holds, or None if it does not. One that lacks a number never holds."""
    if condition.op in ("absent", "present"):
        return [] if (condition.text in numbers) == (condition.op == "present") else None
    if condition.op in _RELATIONS:
        left, right = (evaluate(side, numbers) for side in condition.args)
        holds = not (math.isnan(left) or math.isnan(right)) and _RELATIONS[condition.op](left, right)
        return [condition] if holds else None
    held = [found for part in condition.args if (found := grounds(part, numbers)) is not None]
    if condition.op == "or":
        return held[0] if held else None
    return [each for found in held for each in found] if len(held) == len(condition.args) else None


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
        case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name in FUNCTIONS:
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
