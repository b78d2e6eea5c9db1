"""Standard output and error that never stop a run, whether they are closed, full or no longer read."""

import errno
import io
import os
import sys
from contextlib import suppress
from typing import Any

# Windows says EINVAL of a pipe whose reader has gone.
_NOBODY_READS = (errno.EPIPE, errno.ECONNRESET, *([errno.EINVAL] if os.name == "nt" else []))


class _Outlet(io.FileIO):
    failure: OSError | None = None

    def write(self, data: Any, /) -> int:
        if not self.failure:
            try:
                return super().write(data)
            except OSError as error:
                self.failure = error
        return len(data)


class Streams:
    """Takes the place of sys.stdout and sys.stderr for the rest of the process."""

    def __init__(self) -> None:
        for number in range(3):
            try:
                os.fstat(number)
            except OSError:  # closed, and the next file to be opened would get its number, and what is printed
                os.set_inheritable(os.open(os.devnull, os.O_RDWR), True)
        self._output = _replace("stdout", 1)
        _replace("stderr", 2)

    def lost_output(self) -> str | None:
        """Why what was printed did not arrive, unless nobody wanted it."""
        with suppress(OSError):
            sys.stdout.flush()
        failure = self._output and self._output.failure
        return failure.strerror if failure and failure.errno not in _NOBODY_READS else None


def _replace(name: str, number: int) -> _Outlet | None:
    if os.isatty(number) and getattr(sys, name):  # a Windows console needs Python's own kind of stream
        return None
    outlet, encoding = _Outlet(number, "w", closefd=False), getattr(getattr(sys, name), "encoding", "utf-8")
    setattr(sys, name, io.TextIOWrapper(io.BufferedWriter(outlet), encoding, "backslashreplace", line_buffering=True))
    return outlet
