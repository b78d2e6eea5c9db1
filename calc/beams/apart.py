"""Members that are exported as beams and are not the floor's steel, which would swamp a summary."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Literal

from ..model import ElementKey, Frame
from ..results import MemberResult
from .forms import STEEPEST
from .other_choice import is_cold_formed

_COLD_FORMED = re.compile(
    r"cold.?(?:formed|rolled)|light.?gau?ge|\bcfs\b|\bsigma|\bzed\b|\b[cz].?purlin|metal.?stud|kaltprofil|koudgevormd"
    r"|\b\d{3,4}[STUF]\d{3}-\d{2,3}\b"  # SSMA's, as in 600S162-54
    r"|\b(?:ZZ?|CC)[ -]?\d{2,3}|\b\d{1,3}(?:\.\d)?[ x]?(?:Z|ZS|CS)\d",  # Z200, CC200-2, 8Z16, 8CS2.5x059
    re.IGNORECASE,
)


def with_apart(members: Sequence[MemberResult], frames: Mapping[ElementKey, Frame]) -> list[MemberResult]:
    """Only what is out of scope is counted apart, so no verdict and no question is ever hidden."""

    def marked(member: MemberResult) -> MemberResult:
        frame = frames.get((member.model or "", member.entity or 0)) if member.status == "out_of_scope" else None
        apart = frame and _apart(frame)
        return member.model_copy(update={"apart": apart}) if apart else member

    return list(map(marked, members))


def _apart(frame: Frame) -> Literal["brace", "timber", "cold_formed"] | None:
    if frame.material == "timber":
        return "timber"
    names = " ".join(filter(None, (frame.name, frame.section_name, *frame.type_names)))
    folded = frame.profile is not None and is_cold_formed(frame.section_name, frame.profile)
    if folded or (frame.shape != "i" and _COLD_FORMED.search(names.replace("_", " "))):
        return "cold_formed"
    rise, run = abs(frame.end[2] - frame.start[2]), math.dist(frame.start[:2], frame.end[:2])
    return "brace" if rise >= run * math.tan(STEEPEST) else None
