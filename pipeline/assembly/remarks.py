"""Notices about many members, gathered so that each is given once."""

from collections import defaultdict
from collections.abc import Sequence

from ...calc.base import Notice
from ...calc.phrases import some

NAMED = 5


def listed(ids: Sequence[str]) -> str:
    return some(sorted(ids), NAMED)


class MemberNotices:
    def __init__(self) -> None:
        self._ids: dict[tuple[str, str], list[str]] = defaultdict(list)

    def add(self, code: str, message: str, member_id: str) -> None:
        self._ids[code, message].append(member_id)

    def notices(self) -> list[Notice]:
        return [Notice(code=code, message=f"{text}: {listed(ids)}") for (code, text), ids in sorted(self._ids.items())]
