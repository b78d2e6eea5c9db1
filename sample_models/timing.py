"""The wall time and the peak memory of one run of Python, with the processes that it starts."""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import NamedTuple

import psutil

from ..calc.errors import DeckbraceError

SAMPLE_SECONDS = 0.05


class Timing(NamedTuple):
    seconds: float
    memory: float  # the peak, in bytes, of the sum over its processes
    log: str = ""
    processor: float | None = None  # seconds, of all its processes; None where the system does not say


def timed(*arguments: str | Path) -> Timing:
    ended = Event()
    with tempfile.TemporaryFile() as output, ThreadPoolExecutor(1) as sampler:
        start = time.perf_counter()
        with subprocess.Popen(
            [sys.executable, *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=output
        ) as process:
            sampled = sampler.submit(_sampled_peak, psutil.Process(process.pid), ended)
            try:
                largest, processor = _wait(process)
            finally:
                ended.set()
        seconds = time.perf_counter() - start
        output.seek(0)
        log = output.read().decode("utf-8", "replace")
    if process.returncode:
        last_line = log.strip().rpartition("\n")[2]
        raise DeckbraceError(f"a timed run ended with status {process.returncode}: {last_line}")
    return Timing(seconds, max(largest, sampled.result()), log, processor)


def _sampled_peak(process: psutil.Process, ended: Event) -> int:
    """Pages that the processes share, such as libraries', count once for each."""
    peak = 0
    while not ended.wait(SAMPLE_SECONDS):
        with suppress(psutil.Error):  # one of them has just ended
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
    return peak


def _wait(process: subprocess.Popen[bytes]) -> tuple[int, float | None]:
    """The exact peak of the largest process, which samples can miss, and the processor time."""
    if sys.platform == "win32":
        process.wait()
        return 0, None
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), usage.ru_utime + usage.ru_stime
