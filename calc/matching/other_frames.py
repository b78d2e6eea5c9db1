"""Finds the analysis members that are in the model as something other than a beam that takes forces."""

from collections.abc import Sequence

from ..base import Identity, given
from ..errors import InputError
from ..members import Beam
from ..model import Frame
from ..placing.options import PlacingOptions
from .matcher import Matcher


def unchecked_members(matcher: Matcher, frames: Sequence[Frame]) -> set[int]:
    """The members on concrete beams and on braces. They are matched apart, so that they move no steel beam's forces."""
    others = [
        _stand_in(frame)
        for frame in frames
        if not frame.unreadable and (frame.role == "brace" or frame.is_concrete_beam)
    ]
    if not others or (matcher.table and not matcher.table.is_export):
        return set()
    options = matcher.options
    if matcher.transform:
        options = PlacingOptions(options.tolerance, *matcher.transform)
    try:
        second = Matcher(others, matcher.table, matcher.structure, options)
    except InputError:  # a symmetric plan, which is not worth a question where no forces depend on it
        return set()
    return {member for place in range(len(others)) for member in second.members_of(place)}


def _stand_in(frame: Frame) -> Beam:
    return Beam(
        identity=Identity(id="", global_id=frame.global_id, tag=frame.tag, mark=frame.mark, level=frame.storey),
        kind="other",
        start=frame.start,
        end=frame.end,
        analysis_id=frame.stated.get("analysis_id"),
        inputs={"depth": given(frame.depth, "model")},
    )
