"""How the program ends: a status for each cause, and one line that is true."""

import errno
import mmap
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import click

from ..adapters.error_log import unforeseen
from ..adapters.written import what_was_written
from .streams import Streams

FAIL_ON_MET, BAD_INPUT, UNFORESEEN, OUT_OF_MEMORY, INTERRUPTED = 1, 2, 3, 4, 130
_LIBRARIES_BYTES = 300 << 20  # the address space that numpy, scipy and the rest take to load
# How the loader and native libraries report a lack of memory.
_NO_MEMORY = ("failed to map segment", "cannot allocate memory", "bad_alloc", "paging file is too small")


def say(message: str) -> None:
    with suppress(OSError, MemoryError):
        click.echo("deckbrace: " + "".join(letter if letter.isprintable() else " " for letter in message), err=True)


def require_room() -> None:
    """Fails if the libraries will not fit in memory, since scipy's OpenBLAS would then try for ever."""
    mmap.mmap(-1, _LIBRARIES_BYTES).close()


def run_to_exit(command: Callable[[], int | None]) -> NoReturn:
    """`command` gives its status, or None for 0."""
    _restart_if_ascii()
    streams, pressed = Streams(), []

    def interrupt(*_: object) -> None:
        pressed.append(True)
        raise KeyboardInterrupt

    try:
        try:
            if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                signal.signal(signal.SIGINT, interrupt)
            _set_native_status(OUT_OF_MEMORY)
            status = command() or 0
        finally:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
    except BaseException as error:
        # A library may turn the interruption into an error of its own.
        status = _reported(KeyboardInterrupt() if pressed else error)
    if (why := streams.lost_output()) and status in (0, FAIL_ON_MET):
        say(f"standard output cannot be written ({why}). {what_was_written()}")
        status = BAD_INPUT
    with suppress(MemoryError):
        _set_native_status(status)
    sys.exit(status)


def _restart_if_ascii() -> None:
    """In an ASCII locale Python cannot spell an accented file name, unless it is started in its UTF-8 mode."""
    if sys.getfilesystemencoding() == "ascii" and os.environ.get("PYTHONUTF8") != "1":
        with suppress(OSError):
            arguments = [sys.executable, "-X", "utf8", *sys.orig_argv[1:]]
            os.execve(sys.executable, arguments, os.environ | {"PYTHONUTF8": "1"})


def _set_native_status(status: int) -> None:
    """OpenBLAS calls C's exit(1) when it gets no memory, which Python never sees. The last status set here wins."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            libc = ctypes.CDLL(None)
            libc["__cxa_atexit"](libc["_exit"], ctypes.c_void_p(status), None)


def _reported(error: BaseException) -> int:
    if isinstance(error, SystemExit) and not error.code:
        return 0
    if isinstance(error, click.ClickException):
        with suppress(OSError):
            error.show()
        return BAD_INPUT
    cause = error.__cause__ or error if isinstance(error, click.Abort) else error
    if isinstance(cause, KeyboardInterrupt):
        say(f"stopped. {what_was_written()}")
        return INTERRUPTED
    if _is_lack_of_memory(cause):
        say(f"out of memory; close other programs, or check the building in parts. {what_was_written()}")
        return OUT_OF_MEMORY
    say(f"{unforeseen(cause)} {what_was_written()}")
    return UNFORESEEN


def _is_lack_of_memory(error: BaseException | None) -> bool:
    if error is None:
        return False
    if isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM):
        return True
    return any(words in str(error).lower() for words in _NO_MEMORY) or _is_lack_of_memory(error.__context__)
