"""Equations as people read them: once in symbols, and once in pieces that take a member's numbers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from ...calc.notation import UNITS, Node, evaluate
from ...calc.sheet import is_sum
from ...calc.units import CONSISTENT, DISPLAY, UnitSystem
from .wording import measure_text, number_text

_SIGNS = {"+": " + ", "-": " - ", "*": "·", "/": " / ", "<=": " ≤ ", ">=": " ≥ ", "==": " = ", "!=": " ≠ "}
_BINDING = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "**": 3}
_TIGHTEST = 4
_RAISED = {"2": "²", "3": "³", "4": "⁴"}


class MathsPiece(NamedTuple):
    """Text, a symbol, a symbol's number, what the next side of a comparison comes to, or an exponent."""

    kind: Literal["text", "symbol", "number", "side", "power"]
    text: str = ""  # or the symbol's name
    size: float = 1.0  # of the unit that a number is shown in
    is_operand: bool = False  # so a number with a sign or a power of ten needs brackets
    exponent: Sequence["MathsPiece"] = ()


class SetMaths(NamedTuple):
    symbols: Sequence[MathsPiece]
    numbers: Sequence[MathsPiece]  # none, if they would only repeat the result


class Typesetter:
    def __init__(self, quantities: Mapping[str, str], units: UnitSystem) -> None:
        self._quantities = quantities
        self._units: UnitSystem = units

    def equation(self, node: Node) -> SetMaths:
        symbols = [] if node.op == "number" else self._set(node, False)
        return SetMaths(symbols, self._set(node, True) if node.args and not is_measure(node) else [])

    def comparison(self, node: Node) -> SetMaths:
        left, right = node.args
        sign = _text(_SIGNS.get(node.op, f" {node.op} "))
        symbols = [*self._set(left, False), sign, *self._set(right, False)]
        return SetMaths(symbols, [*self._side(left), sign, *self._side(right)])

    def _side(self, node: Node) -> list[MathsPiece]:
        total = [_text(" = "), MathsPiece("side", size=self.unit_size(node))] if is_sum(node) else []
        return [*self._set(node, True), *total]

    def _set(self, node: Node, in_numbers: bool, is_operand: bool = False) -> list[MathsPiece]:
        def operand(arg: Node, least: int) -> list[MathsPiece]:
            """In brackets, if it binds less than `least`."""
            if is_measure(arg) or _BINDING.get(arg.op, _TIGHTEST) >= least:
                return self._set(arg, in_numbers, is_operand=True)
            return [_text("("), *self._set(arg, in_numbers), _text(")")]

        if is_measure(node):
            return [_text(self._measure(node, in_numbers, is_operand))]
        match node.op, node.args:
            case "symbol", _:
                return [MathsPiece("number" if in_numbers else "symbol", node.text, self.unit_size(node), is_operand)]
            case "number" | "pi", _:
                return [_text(node.text or "π")]
            case "neg", (arg,):
                return [_text("-"), *operand(arg, 2)]
            case "abs", (arg,):
                return [_text("|"), *self._set(arg, in_numbers), _text("|")]
            case "**", (base, exponent):
                return [*operand(base, _TIGHTEST), MathsPiece("power", exponent=self._set(exponent, in_numbers))]
            case "+" | "-", (left, right):
                return [*operand(left, 1), _text(_SIGNS[node.op]), *operand(right, 2)]
            case "*" | "/", (left, right):
                # People read a / b·c either way, so a quotient within a product is always in brackets.
                return [*operand(left, 3 if left.op == "/" else 2), _text(_SIGNS[node.op]), *operand(right, 3)]
            case name, args:
                listed = [piece for arg in args for piece in (_text(", "), *self._set(arg, in_numbers))]
                return [_text("√(" if name == "sqrt" else f"{name}("), *listed[1:], _text(")")]

    def _measure(self, node: Node, in_numbers: bool, is_operand: bool) -> str:
        if in_numbers:
            text = number_text(float(evaluate(node, {})) / self.unit_size(node))
            return f"({text})" if is_operand and "e" in text else text
        count, unit = (node.args[0].text, node.args[1].text) if node.args else ("1", node.text)
        text = f"{count} {'in' if unit == 'inch' else unit}"
        return f"({text})" if is_operand else text

    def unit_size(self, node: Node) -> float:
        """The size, in kip and inch, of the unit that an expression comes out in."""
        sizes = [self.unit_size(arg) for arg in node.args]
        match node.op:
            case "symbol" | "unit":
                quantity = UNITS[node.text][1] if node.op == "unit" else self._quantities.get(node.text, "number")
                return CONSISTENT.get(quantity, CONSISTENT["number"])[self._units][1]
            case "*":
                return sizes[0] * sizes[1]
            case "/":
                return sizes[0] / sizes[1]
            case "sqrt" | "**":
                exponent = 0.5 if node.op == "sqrt" else float(evaluate(node.args[1], {}))
                return 1.0 if math.isnan(exponent) else sizes[0] ** exponent
            case "+" | "-" | "neg" | "abs" | "min" | "max":
                return next((size for size in sizes if size != 1), 1.0)  # a zero has no unit
            case _:
                return 1.0


def plain_text(pieces: Sequence[MathsPiece], numbers: Mapping[str, float], sides: Iterator[float]) -> str:
    parts = []
    for piece in pieces:
        if piece.kind == "power":
            text = plain_text(piece.exponent, numbers, sides)
            parts.append(_RAISED.get(text) or (f"^{text}" if len(piece.exponent) == 1 else f"^({text})"))
        elif piece.kind in ("number", "side"):
            text = number_text((next(sides) if piece.kind == "side" else numbers[piece.text]) / piece.size)
            parts.append(f"({text})" if piece.is_operand and (text[0] == "-" or "e" in text) else text)
        else:
            parts.append(piece.text)
    return "".join(parts)


def result_text(value: float, quantity: str, units: UnitSystem) -> str:
    """A value as later equations use it, and then as it is usually given, if that differs: "360 in = 30 ft"."""
    usual = measure_text(value, quantity, units)
    if not value or quantity not in DISPLAY or CONSISTENT[quantity][units] == DISPLAY[quantity][units]:
        return usual
    label, size = CONSISTENT[quantity][units]
    return f"{number_text(value / size)} {label} = {usual}"


def _text(text: str) -> MathsPiece:
    return MathsPiece("text", text)


def is_measure(node: Node) -> bool:
    """A constant with its unit, which is set as one thing."""
    return node.op == "unit" or (node.op == "*" and [arg.op for arg in node.args] == ["number", "unit"])
