"""The `section` check, which stands alone in the results of a beam that has an obstacle."""

from ..sheet import Sheet
from .engine.family import Family
from .engine.spec import CheckSpec

CHECK = CheckSpec(
    name="section",
    sheet=Sheet("Section and span", "number"),
    covers={},
    excused=dict.fromkeys(Family, "a beam that reaches the other checks has no obstacle"),
    helped_by=(),
    wet_label=None,
)
