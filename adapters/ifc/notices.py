"""What a reader of the results should know about how the model was read."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable

from ...calc.base import Notice
from ...calc.model import Element, Frame
from ...calc.phrases import some
from .phases import DEMOLISHED, FUTURE, TEMPORARY
from .products import Product, Products
from .roles import BEAMS, COLUMNS, GENERIC, MEMBERS, is_named
from .slabs import SLABS

_SHOWN = 3


def unreadable(model: str, elements: Iterable[Element]) -> list[Notice]:
    """One notice for each kind of problem."""
    groups: dict[str, list[Element]] = defaultdict(list)
    for element in elements:
        if element.unreadable:
            groups[re.sub(r"#\d+", "", element.unreadable)].append(element)
    return [
        Notice(
            code="unreadable_element",
            message=f"{model}: {some([f'#{e.entity} ({e.global_id})' for e in group], _SHOWN)} could not be read: "
            f"{group[0].unreadable}; mend the model and export it again",
        )
        for group in groups.values()
    ]


def _label(product: Product) -> str:
    return f"{(product.name or product.kind)[:60]} ({product.tag or product.reference})"


def left_out(products: Products, model: str, frames: list[Frame], walls: int, studs: int) -> list[Notice]:
    step, messages = products.step, {}
    if missing := products.relations.missing():
        messages["missing_elements"] = (
            f"it lists elements that it does not hold ({some(missing, _SHOWN)}); export it again"
        )
    for state in (DEMOLISHED, TEMPORARY, FUTURE):
        if absent := [_label(product) for product, why in products.absent.values() if why == state]:
            messages[f"{state}_elements"] = (
                f"{state} elements are left out, and neither support, brace nor load anything: {some(absent, 6)}"
            )
    if walls:
        messages["unreadable_walls"] = f"{walls} walls could not be read, so they support nothing"
    if studs:
        messages["unreadable_studs"] = f"{studs} modelled studs could not be read, so they earn no credit"
    level = [
        f
        for f in frames
        if f.role == "brace" and f.shape == "i" and abs(f.end[2] - f.start[2]) < 0.05 * math.dist(f.start, f.end)
    ]
    if level:
        messages["members_not_checked"] = (
            f"{len(level)} level I shapes are IfcMember and are taken as bracing, which is not checked; "
            "export any that are beams as IfcBeam"
        )
    generic, read = products.of_kind(*GENERIC), {f"#{frame.entity}" for frame in frames}
    if proxies := [_label(p) for p in generic if p.reference in read]:
        messages["proxies_read"] = (
            f"IfcBuildingElementProxy or IfcBuiltElement with the shape of a beam or a post are read as such: "
            f"{some(proxies, _SHOWN)}"
        )
    if proxies := [_label(p) for p in generic if p.reference not in read and is_named(p)]:
        messages["proxies_not_checked"] = (
            f"{len(proxies)} IfcBuildingElementProxy or IfcBuiltElement are named as a steel section or a column and "
            f"are not read ({some(proxies, _SHOWN)}); export any that are members as IfcBeam or IfcColumn"
        )
    if not frames and not step.of_kind(*BEAMS, *COLUMNS, *MEMBERS, *SLABS):
        analytical = " It is an analysis view; export the physical model." * bool(
            step.of_kind("IFCSTRUCTURALCURVEMEMBER")
        )
        messages["no_structure"] = f"it holds no IfcBeam, IfcColumn or IfcSlab.{analytical}"
    return [Notice(code=code, message=f"{model}: {message}") for code, message in messages.items()]
