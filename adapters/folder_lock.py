"""One writer at a time in a folder, by a lock of the operating system's, which ends with the process that holds it."""

import errno
import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from filelock import FileLock, Timeout

from ..calc.errors import OutputError

WAIT_SECONDS = 2.0  # long enough for another's saving, though not for its computing
_PREFIX = ".deckbrace-"
# Short, as Windows allows a path 260 characters. It is not from mkdtemp, whose private permissions the files would
# keep on Windows, shutting out colleagues.
_STAGING, _LOCK = f"{_PREFIX}0", "lock"
_NO_LOCKS = (errno.ENOLCK, errno.ENOTSUP, errno.EOPNOTSUPP)  # as some network drives answer
_held: ContextVar[frozenset[Path]] = ContextVar("held", default=frozenset())


@contextmanager
def locked(folder: Path) -> Iterator[Path]:
    """Gives a hidden folder in it for staging files. That goes afterwards, as does a folder made for nothing."""
    staging = folder.resolve() / _STAGING
    if staging in _held.get():
        yield staging
        return
    created = [parent for parent in (folder, *folder.parents) if not parent.exists()]
    with ExitStack() as ending:
        ending.callback(_remove_if_empty, staging)
        try:
            lock = _acquired(folder, staging)
            ending.callback(_release, lock, staging)
            ending.callback(_held.reset, _held.set(_held.get() | {staging}))
            _clear(staging)
            yield staging
        except BaseException:
            ending.close()
            _remove_if_empty(*created)
            raise


def _acquired(folder: Path, staging: Path) -> FileLock:
    lock, deadline = FileLock(staging / _LOCK), time.monotonic() + WAIT_SECONDS
    while True:
        is_late = time.monotonic() > deadline
        try:
            staging.mkdir(parents=True, exist_ok=True)
            if staging.resolve() != staging:
                raise OutputError(f"{staging}: this is a link, where deckbrace stages its files; remove it")
            lock.acquire(timeout=0)
            return lock
        except Timeout:
            if is_late:
                raise OutputError(
                    f"{folder}: another run of deckbrace is writing here; wait for it to end, or choose another folder"
                ) from None
        except (FileNotFoundError, FileExistsError):  # a run that was ending took the staging folder away
            if is_late:
                raise
        except OSError as error:
            if error.errno in _NO_LOCKS:
                return lock
            raise
        time.sleep(0.05)


def _release(lock: FileLock, staging: Path) -> None:
    _clear(staging)
    # While it is still held: filelock starts again if the file that it locked has gone. On Windows it deletes its own.
    with suppress(OSError):
        (staging / _LOCK).unlink()
    lock.release()


def _clear(staging: Path) -> None:
    """Of this run's files, or those that a kill left."""
    for other in set(staging.parent.glob(f"{_PREFIX}*")) - {staging}:
        shutil.rmtree(other, ignore_errors=True)
    for path in set(staging.glob("*")) - {staging / _LOCK}:
        with suppress(OSError):
            path.unlink()


def _remove_if_empty(*folders: Path) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
