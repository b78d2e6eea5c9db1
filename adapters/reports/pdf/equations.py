"""Equations as trees that maths.typ sets: a string is upright text, and a list starts with the name of its form."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from ....calc.notation import Node, evaluate
from ....calc.sheet import is_sum
from ....calc.units import CONSISTENT, DISPLAY, UnitSystem
from ..maths import Typesetter, is_measure
from ..wording import number_text

Formula = str | list[Any]

_LETTERS = "alpha|beta|gamma|delta|Delta|epsilon|eps|theta|lambda|mu|nu|rho|sigma|tau|phi|omega|Omega"
_GREEK = dict(zip(_LETTERS.split("|"), "αβγδΔεεθλμνρστϕωΩ", strict=True))
_QUOTIENTS = {
    "h_tw": ("h", "tw"),
    "b_t": ("b", "t"),
    "wr_hr": ("wr", "hr"),
    "e_tw": ("e", "tw"),
    "Do_tw": ("Do", "tw"),
    "Iyc_Iy": ("Iyc", "Iy"),
    "Mocr_Mp": ("Mocr", "Mp"),
    "Mallow_Me": ("M_allow", "Me"),
    "ap_g": ("ap", "g"),
}
_RELATIONS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_MINUS, _TIMES = "\N{MINUS SIGN}", "\N{MULTIPLICATION SIGN}"
_BINDING = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 3, "**": 4}
_TIGHTEST = 5
EQUALS: Formula = ["sign", "="]


@cache
def symbol(key: str) -> Formula:
    """beta_Tb is a Greek letter with a subscript, and a name such as stud_tension stays words."""
    if key in _QUOTIENTS:
        return ["row", symbol(_QUOTIENTS[key][0]), "/", symbol(_QUOTIENTS[key][1])]
    head, *tail = key.split("_")
    if head in ("phi", "sum") and re.match("[A-Z]|vc$|mn$", "".join(tail[:1])):
        return ["row", ["letter", "ϕ", ""] if head == "phi" else "Σ", symbol("_".join(tail))]
    if key == "fc":
        return ["letter", "f", "c", "\N{PRIME}"]
    if head == "ro2":
        return ["letter", "r", ",".join(["o", *tail]), "2"]
    raised = ["*"] if tail[-1:] == ["star"] and tail.pop() else []
    if head in _GREEK:
        return ["letter", _GREEK[head], ",".join(tail), *raised]
    if re.fullmatch(r"[A-Za-z]\w?|[A-Z]\w{2,3}|rts|[bt]f[ct]|vuv|bem|sw[gj]", head, re.ASCII):
        return ["letter", head[0], ",".join(filter(None, (head[1:], *tail))), *raised]
    return ["name", key.replace("_", " ")]


def number(value: float) -> Formula:
    mantissa, _, exponent = number_text(value).replace("-", _MINUS).partition("e")
    return ["row", f"{mantissa}{_TIMES}", ["power", "10", exponent]] if exponent else mantissa


def result(value: float, quantity: str, units: UnitSystem) -> list[Formula]:
    """As later equations use it, and then as it is usually given, if that differs."""
    usual = DISPLAY.get(quantity, DISPLAY["number"])[units]
    forms = dict.fromkeys([CONSISTENT.get(quantity, CONSISTENT["number"])[units], usual] if value else [usual])
    return [["amount", number(value / size), label] for label, size in forms]


def breadth(formula: Formula) -> float:
    """Roughly, in letters, so that only what may be too wide for the page has to be measured."""
    if isinstance(formula, str):
        return len(formula)
    sizes = [breadth(part) for part in formula[1:]]
    return 1 + (max(sizes) if formula[0] == "over" else sum(sizes))


class FormulaSetter:
    """Sets a tree in symbols, or in the numbers of one check."""

    def __init__(self, setter: Typesetter, numbers: Mapping[str, float]) -> None:
        self._setter, self._numbers = setter, numbers

    def equation(self, node: Node) -> list[Formula]:
        """The forms that say more than the result does."""
        symbols = [] if node.op == "number" else [self._set(node, False)]
        figures = [self._set(node, True)] if node.args and not is_measure(node) else []
        return symbols if symbols == figures else symbols + figures

    def comparison(self, node: Node, sides: Iterator[float]) -> Formula:
        """Each side in symbols, with what it comes to."""

        def side(each: Node) -> list[Formula]:
            if is_measure(each):
                # The other side is a bare number, in the unit that equations take.
                written, figure = self._set(each, False), self._set(each, True)
                return [written] if figure == written[1] else [written, EQUALS, figure]
            if not is_sum(each) and each.op != "symbol":
                return [self._set(each, False)]
            value = next(sides) if is_sum(each) else self._numbers[each.text]
            return [self._set(each, False), EQUALS, number(value / self._setter.unit_size(each))]

        left, right = map(side, node.args)
        left = left[:1] if node.op == "==" and len(right) == 1 else left
        return ["row", *left, ["sign", _RELATIONS.get(node.op, node.op)], *right]

    def _set(self, node: Node, in_numbers: bool, is_factor: bool = False) -> Formula:
        def plain(arg: Node) -> Formula:
            return self._set(arg, in_numbers)

        def operand(arg: Node, least: int) -> Formula:
            formula = self._set(arg, in_numbers, is_factor=node.op in ("*", "**"))
            return ["round", formula] if _binding(arg, formula) < least else formula

        if is_measure(node):
            if in_numbers:
                return number(float(evaluate(node, {})) / self._setter.unit_size(node))
            count, unit = (node.args[0].text, node.args[1].text) if node.args else ("1", node.text)
            return ["amount", count, "in" if unit == "inch" else unit]
        match node.op, node.args:
            case "symbol", _:
                if in_numbers:
                    return number(self._numbers[node.text] / self._setter.unit_size(node))
                return symbol(node.text)
            case "number", _:
                return node.text
            case "pi", _:
                return ["letter", "π", ""]
            case "neg", (arg,):
                return ["row", _MINUS, operand(arg, 2)]
            case "abs" | "sqrt", (arg,):
                return [node.op, plain(arg)]
            case "**", (base, exponent):
                return ["power", operand(base, _TIGHTEST), plain(exponent)]
            case "/", (top, bottom):
                # One plain term over another takes a slash, and so a single line, where no one could misread it.
                if not is_factor and all(_is_plain(each) for each in (top, bottom)):
                    return _row(operand(top, 3), "/", operand(bottom, 3))
                return ["over", plain(top), plain(bottom)]
            case "+" | "-", (left, right):
                return _row(plain(left), ["sign", node.op.replace("-", _MINUS)], operand(right, 2))
            case "*", (left, right):
                first, second = operand(left, 2), operand(right, 2)
                adjoins = not in_numbers and _is_letters(first, -1) and _is_letters(second, 1, leading=False)
                return _row(first, ["thin", ""] if adjoins else ["sign", "⋅"], second)
            case name, args:
                listed = [part for arg in args for part in (["sign", ","], plain(arg))]
                return ["row", ["name", "ln" if name == "log" else name], ["round", ["row", *listed[1:]]]]


def _row(*parts: Formula) -> Formula:
    flat = [each for part in parts for each in (part[1:] if isinstance(part, list) and part[0] == "row" else [part])]
    return ["row", *flat]


def _is_plain(node: Node) -> bool:
    return node.op == "number" or (node.op == "symbol" and symbol(node.text)[0] == "letter")


def _binding(node: Node, formula: Formula) -> int:
    """How tightly it holds together, as it is set."""
    if node.args and not is_measure(node):
        return _BINDING.get(node.op, _TIGHTEST)
    if isinstance(formula, str):
        return 1 if formula.startswith(_MINUS) else _TIGHTEST
    if formula[0] == "amount" or "/" in formula or str(formula[1]).startswith(_MINUS):
        return 1
    return 2 if formula[0] == "row" or len(formula) > 3 else _TIGHTEST


def _is_letters(formula: Formula, end: int, leading: bool = True) -> bool:
    """Can it stand beside another factor with no dot? Words cannot, nor can a number that comes second."""
    if isinstance(formula, str):
        return leading
    if formula[0] in ("row", "power"):
        return _is_letters(formula[end if formula[0] == "row" else 1], end, leading)
    return formula[0] in ("letter", "round", "sqrt", "abs") or (formula[0] == "over" and leading)
