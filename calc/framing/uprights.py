"""Which upright members are structure, and how far each can be trusted to hold a beam up."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from ..model import Frame
from .bars import is_upright
from .column_stacks import HANGER
from .premises import OtherWay
from .runs import Network

_STRUCTURAL = ("steel", "concrete", "timber")


class Uprights(NamedTuple):
    frames: list[Frame]
    doubtful: list[bool]  # for each of them: it may not be there to hold beams up
    ignored: list[Frame]  # columns that are no structure


def sort_uprights(frames: Sequence[Frame]) -> Uprights:
    standing = [frame for frame in frames if frame.role != "brace" and is_upright(frame)]
    ignored = [frame for frame in standing if _is_finish(frame)]
    kept = [frame for frame in standing if not _is_finish(frame)]
    # An exporter that marks every member of a frame as not bearing, as Tekla does, says nothing by the mark.
    telling = {frame.model for frame in frames if frame.bearing is not False and frame.role != "brace"}
    telling |= {frame.model for frame in kept} - {frame.model for frame in frames if not is_upright(frame)}
    return Uprights(kept, [_is_doubtful(frame, frame.model in telling) for frame in kept], ignored)


def doubt_props(network: Network) -> None:
    """A beam that has only two supports needs both. One with more is shortened by the doubtful one."""
    for run in network.runs():
        run.supports.sort(key=attrgetter("station"))
        doubtful = [support for support in run.supports if support.doubt] if len(run.supports) > 2 else []
        for support in doubtful:
            # A hanger would load the beam, which no reading allows for.
            if support.doubt and (support.doubt is HANGER or not network.premises.ends_supported):
                run.doubt_spans(support.doubt)
            elif network.takes(OtherWay.NO_PROPS) and support in run.supports[1:-1]:
                run.supports.remove(support)


def _is_structural(frame: Frame) -> bool:
    return frame.material in _STRUCTURAL or (frame.material == "unknown" and frame.shape == "i")


def _is_finish(frame: Frame) -> bool:
    if _is_structural(frame):
        return False
    return frame.named_as_casing or (frame.material == "other" and frame.bearing is False)


def _is_doubtful(frame: Frame, mark_tells: bool) -> bool:
    if frame.unsure:
        return True
    if frame.bearing is False:
        return mark_tells or not _is_structural(frame)
    return not frame.bearing and frame.material == "other"
