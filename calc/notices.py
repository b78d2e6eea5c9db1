"""Notices about many members, gathered so that each is given once."""

from collections import defaultdict

from .base import Notice
from .phrases import listed

NoticeText = tuple[str, str]  # a code, and a message that the ids will follow


class MemberNotices:
    def __init__(self) -> None:
        self._ids: dict[NoticeText, list[str]] = defaultdict(list)

    def add(self, code: str, message: str, member_id: str) -> None:
        self._ids[code, message].append(member_id)

    def gathered(self) -> list[Notice]:
        return [Notice(code=code, message=f"{text}: {listed(ids)}") for (code, text), ids in sorted(self._ids.items())]
