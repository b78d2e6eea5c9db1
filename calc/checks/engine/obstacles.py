"""Why a beam cannot be checked at all."""

from ...members import Beam
from ...results import Check, MemberResult, member_result
from ..strength.pattern import PatternError, pattern_of
from .reactions import unknown_reactions


def obstacle_check(beam: Beam) -> Check | None:
    """The one check of a beam that cannot be checked."""
    if beam.obstacle:
        status, reason, missing = beam.obstacle
        return Check(name="section", status=status, reason=reason, missing=missing)
    if beam.kind == "other" and beam.section is None:
        return Check(name="section", status="out_of_scope", reason="not a steel I section")
    if beam.section is None:
        return Check(name="section", status="incomplete", reason="its section is not known", missing=("section",))
    if not beam.spans:
        return Check(name="section", status="incomplete", reason="its length is not given", missing=("length",))
    if beam.kind in ("castellated", "cellular"):
        try:
            pattern_of(beam)
        except PatternError as error:
            return Check(name="vierendeel", status="incomplete", reason=str(error), missing=error.missing)
    return None


def unchecked_result(beam: Beam, obstacle: Check) -> MemberResult:
    return member_result(
        beam.identity,
        beam.kind,
        [obstacle],
        section=beam.section_name,
        inputs=beam.inputs,
        start=beam.start,
        end=beam.end,
        reactions=unknown_reactions(beam, obstacle.reason),
    )
