"""What runs in the process that worker.py starts: it reads the models asked for, and ends when its input does."""

import faulthandler
import gc
import os
import pickle
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial

from ...calc.errors import InputError
from .read import read_ifc
from .worker import READY


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Ends the process. No thread of Python's could, since the parser holds the interpreter's lock."""
    faulthandler.dump_traceback_later(seconds, exit=True)
    try:
        yield
    finally:
        faulthandler.cancel_dump_traceback_later()


def serve() -> None:
    gc.disable()  # reading makes millions of objects and few cycles
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as answers, suppress(EOFError):
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that nothing printed is taken for an answer

        def answer(value: object) -> None:
            answers.write(pickle.dumps(value))
            answers.flush()

        answers.write(READY)
        answers.flush()
        while True:
            models, seconds = pickle.load(sys.stdin.buffer)
            for name, path in models:
                try:
                    answer(read_ifc(path, name, lambda *counts: answer(counts), partial(_time_limit, seconds)))
                except InputError as error:
                    answer(error)
                except MemoryError:
                    return
                except Exception:  # a defect of ours, which the caller reports as any other
                    answer(RuntimeError(f"reading {name} failed:\n{traceback.format_exc()}"))
                gc.collect()
