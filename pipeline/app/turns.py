"""One piece of work at a time. The search for fixes runs between the others, and gives way to them."""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ..progress import Advance


class _GiveWay(BaseException):
    """Like an interrupt, it passes every handler of errors."""


class Turns:
    def __init__(self) -> None:
        self.busy: dict[str, Any] | None = None  # the step, and how far it is
        self._lock = threading.Lock()
        self._waiting: set[object] = set()

    @contextmanager
    def turn(self, step: str) -> Iterator[None]:
        self._waiting.add(ticket := object())
        with self._lock, self._working():
            self._waiting.discard(ticket)
            self.steps(step)
            yield

    def in_background(self, work: Callable[[Callable[[str], Advance]], None], step: str) -> None:
        """`work` is given the steps to report to. It is stopped at any of them, if a turn is wanted."""

        def advance(done: int, total: int) -> None:
            if self._waiting:
                raise _GiveWay
            self.busy = {"step": step, "done": done, "total": total or None}

        def steps(_step: str) -> Advance:
            advance(0, 0)
            return advance

        def worked() -> None:
            with self._lock, self._working(), suppress(_GiveWay):
                work(steps)
                self.busy = None
                if not self._waiting:
                    gc.unfreeze()
                    gc.collect()

        threading.Thread(target=worked, daemon=True).start()

    def steps(self, step: str) -> Advance:
        def advance(done: int, total: int) -> None:
            self.busy = {"step": step, "done": done, "total": total or None}

        advance(0, 0)
        return advance

    @contextmanager
    def _working(self) -> Iterator[None]:
        # A run makes many objects and frees few, so they are swept only when nobody is waiting.
        collects = gc.isenabled()
        gc.disable()
        try:
            yield
        finally:
            self.busy = None
            gc.freeze()
            if collects:
                gc.enable()
