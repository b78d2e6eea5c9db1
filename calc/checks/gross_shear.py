"""The `gross_shear` check: the solid web at the ends of a castellated or cellular beam."""

from dataclasses import replace

from ..sheet import Sheet
from . import shear
from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .strength.opening_forces import within_pattern


def evaluate(c: Context) -> Outcome:
    return within_pattern(c, replace(shear.evaluate(c), clause="Design Guide 31, 3.5.2; AISC 360 G2.1"))


CHECK = CheckSpec(
    name="gross_shear",
    sheet=Sheet("Shear in the solid web", "force", shear.I_STEPS),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "shear takes its place"),
    helped_by=(),
    wet_label="Gross shear",
)
