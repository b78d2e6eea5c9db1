"""Reads models in a process of their own, which a crash or a hang of the parser cannot take the run down with.

The caller is free meanwhile, and the parser's memory goes when the process does. It is a plain interpreter rather
than a multiprocessing child, which would run the user's main module again on Windows.
"""

import atexit
import json
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ...calc.errors import InputError

if TYPE_CHECKING:  # a head start must not wait for numpy
    from ...calc.model import Model

Progress = Callable[[int, int], None]  # called with what is done and the total
NextModel = Callable[[Progress], "Model"]

PARSER_SECONDS = 120.0  # for one call of the parser, which takes milliseconds
READY = b"deckbrace: ready\n"
PROGRAM = f"from {__package__}.worker_main import serve; serve()"
_WITH_OUR_PATH = "import json, sys; sys.path[:] = json.loads(sys.argv[1])\n"
# Starting takes longer than reading models of this size, so a process that has read no more is kept for the next run.
_SMALL = 1 << 20


class _Worker:
    def __init__(self) -> None:
        self.owner = os.getpid()
        self.ahead: list[tuple[str, Path]] = []  # what it was asked for before a run needed it
        self._is_ready = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _WITH_OUR_PATH + PROGRAM, json.dumps(sys.path, default=str)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        self._requests, self._answers = self._process.stdin, self._process.stdout

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, paths: Mapping[str, Path]) -> None:
        with suppress(OSError):  # a dead process is found out when its answer is due
            pickle.dump(
                ([(name, str(path.absolute())) for name, path in paths.items()], PARSER_SECONDS), self._requests
            )
            self._requests.flush()

    def has_started(self) -> bool:
        self._is_ready = self._is_ready or any(line.endswith(READY) for line in self._answers)
        return self._is_ready

    def model(self, path: Path, progress: Progress) -> "Model":
        while True:
            try:
                answer = pickle.load(self._answers)
            except (EOFError, pickle.UnpicklingError):
                raise InputError(
                    f"{path.name}: the IFC parser crashed, hung or ran out of memory on this file; "
                    "export the model again, or in several parts"
                ) from None
            if isinstance(answer, Exception):
                raise answer
            if not isinstance(answer, tuple):
                return cast("Model", answer)
            progress(*answer)

    def end(self) -> None:
        self._process.kill()
        self._process.wait()
        self._answers.close()
        with suppress(OSError):
            self._requests.close()


_idle: list[_Worker] = []


@atexit.register
def end_idle_workers() -> None:
    while worker := _idle_worker():
        worker.end()


def _idle_worker() -> _Worker | None:
    with suppress(IndexError):
        while worker := _idle.pop():
            if worker.owner == os.getpid():  # and not one inherited by a fork
                if worker.is_alive():
                    return worker
                worker.end()
    return None


def _new_worker() -> _Worker | None:
    """None in a program that embeds Python, where there is no interpreter to start."""
    with suppress(OSError):
        if sys.executable and not getattr(sys, "frozen", False):
            return _Worker()
    return None


def start_ahead(inputs: Sequence[Path]) -> None:
    """Starts on the models that these files and folders seem to hold. If that is not so, `reading` starts afresh."""
    with suppress(OSError):
        files = [file for path in inputs for file in (path.iterdir() if path.is_dir() else [path])]
        likely = [file for file in files if file.suffix.lower() == ".ifc" and file.is_file()]
        paths = {file.name: file for file in sorted(likely, key=lambda file: file.name.casefold())}
        if paths and not _idle and (worker := _new_worker()):
            worker.ahead = list(paths.items())
            _idle.append(worker)
            worker.ask(paths)


@contextmanager
def reading(paths: Mapping[str, Path]) -> Iterator[NextModel]:
    """Starts on these files, by their models' names. What it yields waits for each in turn."""
    files, waiting = list(paths.values()), list(paths.items())
    worker = _idle_worker() if paths else None
    if worker and worker.ahead and worker.ahead != waiting:
        worker.end()
        worker = None
    worker = worker or (_new_worker() if paths else None)

    def next_model(progress: Progress) -> "Model":
        name, path = waiting.pop(0)
        if worker and worker.has_started():
            return worker.model(path, progress)
        from .read import read_ifc

        return read_ifc(path, name, progress)

    is_reusable = False
    try:
        if worker and worker.ahead:
            worker.ahead = []
        elif worker:
            worker.ask(paths)
        yield next_model
        with suppress(OSError):
            is_reusable = not waiting and sum(path.stat().st_size for path in files) < _SMALL
    finally:
        if worker and is_reusable:
            _idle.append(worker)
        elif worker:
            worker.end()
