"""The geometry kernel, for the few solids that are not read from attributes.

It runs in a process of its own, started on first use, so that a crash or a hang costs one element. The process is
a plain script rather than a multiprocessing child, which would run the user's main module again on Windows.
"""

import contextlib
import json
import subprocess
import sys
import threading
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO

import numpy as np

from ....calc.units import METRE
from ..faults import Unreadable
from ..step import StepFile
from .solids import Faces

START_SECONDS = 120.0
SOLID_SECONDS = 20.0
WORKER = Path(__file__).with_name("kernel_worker.py")
ANSWER = b"deckbrace:"


def _listen(output: IO[bytes], answers: SimpleQueue[bytes | None]) -> None:
    with output:
        for line in output:
            if line.startswith(ANSWER):
                answers.put(line.removeprefix(ANSWER))
    answers.put(None)


class Kernel:
    def __init__(self, step: StepFile, units: str) -> None:
        self._step, self._units = step, units
        self._process: subprocess.Popen[bytes] | None = None
        self._answers: SimpleQueue[bytes | None] = SimpleQueue()
        self._cannot_start = False

    def mesh(self, item: str) -> Faces:
        request = {"schema": self._step.schema, "data": self._step.excerpt(item, self._units)}
        request |= {"item": int(item[1:]), "units": self._units}
        process = self._process or self._start()
        with contextlib.suppress(OSError):  # a dead worker is reported below
            assert process.stdin is not None
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
        vertices, triangles = json.loads(self._answer(SOLID_SECONDS))
        if not triangles:
            raise Unreadable("the geometry kernel could not build its solid")
        loops = np.reshape(triangles, (-1, 3)).tolist()
        return Faces(np.reshape(vertices, (-1, 3)) * METRE, loops, range(len(loops)))

    def _start(self) -> subprocess.Popen[bytes]:
        if not self._cannot_start:
            with contextlib.suppress(OSError, Unreadable):
                # -P keeps this folder's modules from hiding the standard library's.
                process = self._process = subprocess.Popen(
                    [sys.executable, "-P", str(WORKER), json.dumps(sys.path, default=str)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
                self._answers = SimpleQueue()
                threading.Thread(target=_listen, args=(process.stdout, self._answers), daemon=True).start()
                self._answer(START_SECONDS)
                return process
        self._cannot_start = True
        raise Unreadable("its solid needs the geometry kernel of ifcopenshell, which would not start")

    def _answer(self, seconds: float) -> bytes:
        try:
            answer = self._answers.get(timeout=seconds)
        except Empty:
            self.close()
            raise Unreadable(f"the geometry kernel took more than {seconds:g} s over its solid") from None
        if answer is None:
            self.close()
            raise Unreadable("its solid crashed the geometry kernel")
        return answer

    def close(self) -> None:
        process, self._process = self._process, None
        if process is not None and process.stdin is not None:
            process.kill()
            process.wait()
            with contextlib.suppress(OSError):
                process.stdin.close()
