"""A small plan of a member's level, with the member picked out."""

from collections.abc import Sequence

from ....calc.base import Point2
from ....calc.results import MemberResult
from ....calc.run_results import Results
from ..sketches.svg import BLUE, MUTED, TINT, label, path, picture, through

_WIDTH, _DEEPEST, _EDGE = 170.0, 150.0, 8.0


def plan_points(member: MemberResult) -> Sequence[Point2]:
    return member.outline or [(point[0], point[1]) for point in (member.start, member.end) if point]


def key_plan_svg(member: MemberResult, results: Results) -> str | None:
    if not (own := plan_points(member)):
        return None
    others = [each for each in results.members if each.level == member.level and each.kind not in ("bay", "strip")]
    shapes = [(*points, *points[: bool(each.outline)]) for each in others if (points := plan_points(each))]
    xs, ys = zip(*own, *(point for shape in shapes for point in shape), strict=True)
    left, right, low, high = min(xs), max(xs), min(ys), max(ys)
    scale = min((_WIDTH - 2 * _EDGE) / max(right - left, 1.0), _DEEPEST / max(high - low, 1.0))

    def placed(points: Sequence[Point2]) -> list[Point2]:
        return [(_WIDTH / 2 + (x - (left + right) / 2) * scale, _EDGE + (high - y) * scale) for x, y in points]

    parts = [path(through(placed(own)) + "Z", "none", TINT)] if member.outline else []
    parts.append(path("".join(through(placed(shape)) for shape in shapes), "#aab2bb", width=0.6))
    if own[0] == own[-1] and not member.outline:
        ((x, y),) = placed(own[:1])
        parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4" fill="{BLUE}"/>')
    else:
        parts.append(path(through(placed(own)) + "Z" * bool(member.outline), BLUE, width=1.5 if member.outline else 3))
    foot = _EDGE + (high - low) * scale + 15
    parts.append(label(_WIDTH / 2, foot, "Key plan", colour=MUTED))
    return picture(_WIDTH, foot + 4, "Key plan", parts)
