"""The `vierendeel_torsional` check: the same tees as in `vierendeel`, which may also buckle by twisting."""

from .engine.context import Context
from .engine.family import OTHER_FAMILIES, Family
from .engine.outcome import Outcome
from .engine.spec import CheckSpec
from .vierendeel import tee_interaction, tee_sheet


def evaluate(c: Context) -> Outcome:
    return tee_interaction(c, torsional=True)


CHECK = CheckSpec(
    name="vierendeel_torsional",
    sheet=tee_sheet("Vierendeel bending with twist", torsional=True),
    covers={Family.EXPANDED: evaluate},
    excused=dict.fromkeys((Family.ROLLED, *OTHER_FAMILIES), "its web has no pattern of openings"),
    helped_by=("studs",),
    wet_label="Vierendeel bending with twist",
)
