"""Calls a function on another core while the caller goes on.

It is a plain interpreter rather than a multiprocessing child, which would run the user's main module again on Windows.
"""

import gc
import json
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import TypeVar

_Answer = TypeVar("_Answer")
_PROGRAM = f"import json, sys; sys.path[:] = json.loads(sys.argv[1]); from {__name__} import serve; serve()"


@contextmanager
def in_background(call: Callable[[], _Answer], is_worth_it: bool = True) -> Iterator[Callable[[], _Answer]]:
    """What it yields waits for the answer. The call must pickle, and change nothing.

    If the other process cannot be had, or fails, the call is made here, where its errors are raised as usual.
    """
    process = _started() if is_worth_it else None
    if process is None:
        yield call
        return
    with process, ThreadPoolExecutor(1) as pipes:
        try:
            exchange = pipes.submit(process.communicate, pickle.dumps(call))

            def answer() -> _Answer:
                with suppress(OSError, EOFError, pickle.UnpicklingError):
                    return pickle.loads(exchange.result()[0])
                return call()

            yield answer
        finally:
            process.kill()


def _started() -> subprocess.Popen[bytes] | None:
    """None with one core, and in a program that embeds Python, where there is no interpreter to start."""
    with suppress(OSError):
        if (os.cpu_count() or 1) > 1 and sys.executable and not getattr(sys, "frozen", False):
            return subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM, json.dumps(sys.path, default=str)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
    return None


def serve() -> None:
    gc.disable()
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answers:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that nothing printed is taken for the answer
        answers.write(pickle.dumps(pickle.loads(sys.stdin.buffer.read())()))
    gc.freeze()  # sweeping up before the end would keep the caller waiting
