"""The few shapes that the sketches are made of. They use presentation attributes alone, so many can share a page."""

from collections.abc import Iterable, Sequence
from html import escape

from ..text import printable

INK, MUTED, STEEL, CONCRETE, TINT = "#1f2933", "#5f6b78", "#3e4c59", "#e6e8eb", "#dbe7f3"
BLUE = "#1f5c99"


def picture(width: float, height: float, title: str, parts: Iterable[str], size: float = 11) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" role="img" '
        f'font-family="sans-serif" font-size="{size:g}"><title>{_safe(title)}</title>{"".join(parts)}</svg>'
    )


def through(points: Iterable[Sequence[float]]) -> str:
    return "M" + "L".join(f"{point[0]:.1f} {point[1]:.1f}" for point in points)


def path(route: str, stroke: str = INK, fill: str = "none", width: float = 1, dashes: str = "") -> str:
    style = f' stroke-width="{width:g}"' * (width != 1) + f' stroke-dasharray="{dashes}"' * bool(dashes)
    return f'<path d="{route}" fill="{fill}" stroke="{stroke}"{style}/>' if route else ""


def box(left: float, top: float, right: float, bottom: float) -> str:
    return f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}Z"


def label(x: float, y: float, words: str, anchor: str = "middle", colour: str = INK, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{colour}"{style}>{_safe(words)}</text>'


def _safe(words: str) -> str:
    return escape(printable(words))
