"""Finds the analysis members that are in the model as something other than a beam that takes forces."""

from collections.abc import Sequence

from ...adapters.analysis.data import OWN
from ...calc.base import Identity, given
from ...calc.errors import InputError
from ...calc.members import Beam
from ...calc.model import Frame
from .loading import members_of
from .matching import Matcher


def unchecked_members(matcher: Matcher, frames: Sequence[Frame]) -> set[int]:
    """The members on concrete beams and on braces. They are matched apart, so that they move no steel beam's forces."""
    others = [
        _stand_in(frame)
        for frame in frames
        if not frame.unreadable and (frame.role == "brace" or frame.is_concrete_beam)
    ]
    if not others or (matcher.table and matcher.table.program == OWN):
        return set()
    settings = matcher.settings
    if matcher.transform:
        settings = settings.model_copy(update=matcher.transform._asdict())
    try:
        second = Matcher(others, matcher.table, matcher.structure, settings)
    except InputError:  # a symmetric plan, which is not worth a question where no forces depend on it
        return set()
    return {member for place in range(len(others)) for member in members_of(second, place)}


def _stand_in(frame: Frame) -> Beam:
    return Beam(
        identity=Identity(id="", global_id=frame.global_id, tag=frame.tag, mark=frame.mark, level=frame.storey),
        kind="other",
        start=frame.start,
        end=frame.end,
        analysis_id=frame.stated.get("analysis_id"),
        inputs={"depth": given(frame.depth, "model")},
    )
