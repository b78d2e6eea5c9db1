"""The steps and notation that several sheets share."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from ...arrays import Flag, Floats, Num
from ...base import Code
from ...sheet import INPUT, RowField, Step

OLD_CODES: tuple[Code, ...] = ("360-10",)
NEW_CODES: tuple[Code, ...] = ("360-16", "360-22")
PAPER = "Denavit et al."

STATION = RowField("x", "Station", "span")
RATIO = RowField("ratio", "Ratio")

PROPERTIES: dict[str, Step] = {
    key: Step(key, label, quantity=quantity)
    for key, label, quantity in (
        ("Fy", "Yield stress", "stress"),
        ("E", "Modulus of steel", "stress"),
        ("G", "Shear modulus", "stress"),
        ("weight", "Weight", "weight_per_length"),
        ("A", "Area", "area"),
        ("d", "Depth", "length"),
        ("bf", "Flange width", "length"),
        ("tf", "Flange thickness", "length"),
        ("tw", "Web thickness", "length"),
        ("k", "Outer face of flange to toe of fillet", "length"),
        ("k1", "Web centre to toe of fillet", "length"),
        ("ho", "Between flange centroids", "length"),
        ("h_tw", "Web slenderness", "number"),
        ("Ix", "Major-axis inertia", "inertia"),
        ("Zx", "Plastic modulus", "modulus"),
        ("Sx", "Elastic modulus", "modulus"),
        ("rx", "Major-axis radius of gyration", "length"),
        ("Iy", "Minor-axis inertia", "inertia"),
        ("Zy", "Minor-axis plastic modulus", "modulus"),
        ("Sy", "Minor-axis elastic modulus", "modulus"),
        ("ry", "Minor-axis radius of gyration", "length"),
        ("rts", "Effective radius of gyration", "length"),
        ("J", "Torsion constant", "inertia"),
        ("Cw", "Warping constant", "warping"),
        ("dg", "Overall depth", "length"),
        ("dt_top", "Top tee depth", "length"),
        ("dt_bottom", "Bottom tee depth", "length"),
        ("tw_top", "Top web thickness", "length"),
        ("tw_bottom", "Bottom web thickness", "length"),
        ("S", "Opening pitch", "length"),
        ("e", "Post width", "length"),
        ("b", "Cut width", "length"),
        ("Do", "Opening diameter", "length"),
    )
}


BUILT_UP = Step("built_up", "The section is welded from plates", INPUT)


def where_given(condition: Flag, values: Mapping[str, Num]) -> dict[str, Floats]:
    """The values, left off the sheets of the members for which the condition does not hold."""
    return {key: np.where(condition, value, np.nan) for key, value in values.items()}


def renamed(steps: Sequence[Step], keys: Mapping[str, str]) -> tuple[Step, ...]:
    """The same steps with other names for some symbols, for a sheet that has its own or needs them twice."""

    def rewritten(text: str) -> str:
        return re.sub(r"(?<=\{)\w+(?=\})", lambda symbol: keys.get(symbol[0], symbol[0]), text)

    return tuple(
        step._replace(
            key=keys.get(step.key, step.key),
            equation=rewritten(step.equation) if isinstance(step.equation, str) else step.equation,
            when=rewritten(step.when),
        )
        for step in steps
    )


def by_method(key: str, label: str, lrfd: str, asd: str, quantity: str, clause: str = "") -> tuple[Step, Step]:
    return Step(key, label, lrfd, quantity, clause, method="lrfd"), Step(
        key, label, asd, quantity, clause, method="asd"
    )


def design_value(key: str, label: str, equation: str, quantity: str, clause: str) -> tuple[Step, Step]:
    """A strength whose source gives only phi."""
    return by_method(key, label, equation, f"({equation}) / 1.5", quantity, clause)
