"""What one run leaves for the next, so that an edit repeats only the work that it can change."""

import hashlib
import pickle
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_SMALL = 1 << 20


class Kept:
    """The last result of each stage, with all that it depended on."""

    def __init__(self, has_next_run: bool = True) -> None:
        self.has_next_run = has_next_run
        self._stages: dict[Hashable, tuple[Any, Any]] = {}

    def stage(self, name: Hashable, depends_on: Any, work: Callable[[], _Result]) -> _Result:
        if name not in self._stages or self._stages[name][0] != depends_on:
            self._stages[name] = depends_on, work()
        return self._stages[name][1]

    def each(
        self, name: str, depends_on: Any, items: Sequence[_Item], work: Callable[[Sequence[_Item]], list[_Result]]
    ) -> list[_Result]:
        """For work whose result for each item depends on no other. It is given only the items that are new."""
        if not self.has_next_run:
            return work(items)
        known: dict[bytes, _Result] = self.stage(name, depends_on, dict)
        keys = [hashlib.blake2b(pickle.dumps(item)).digest() for item in items]
        new = {key: item for key, item in zip(keys, items, strict=True) if key not in known}
        found = known | dict(zip(new, work(list(new.values())), strict=True))
        self._stages[name] = depends_on, {key: found[key] for key in keys}
        return [found[key] for key in keys]

    def last(self, name: Hashable) -> Any:
        return self._stages.get(name, (None, None))[1]


def stamps(paths: Iterable[Path]) -> list[Hashable]:
    """What tells whether files have changed, and stays the same when one is moved to another folder."""
    return [(path.name, _stamp(path)) for path in paths]


def _stamp(path: Path) -> Hashable:
    facts = path.stat()
    if facts.st_size < _SMALL:
        return hashlib.sha256(path.read_bytes()).digest()
    return facts.st_size, facts.st_mtime_ns, facts.st_ino
