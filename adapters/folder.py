"""Writing a set of files so that they appear whole and together, or not at all."""

import errno
import os
import shutil
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ..calc.errors import OutputError
from .folder_lock import locked
from .written import note_written

# On Windows a virus scanner, an indexer or a syncing program holds a file for a moment. These are seconds.
PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)
_BUFFER = 1 << 20

Content = bytes | Iterator[bytes]  # of a file, whole or in parts


@contextmanager
def reserved(folder: Path, names: Iterable[str] = ()) -> Iterator[Path]:
    """Keeps other runs out of the folder, and fails at once if one of these files could not be replaced."""
    with ExitStack() as stack:
        with _writing(folder):
            staging = stack.enter_context(locked(folder))
        for name in names:
            require_unlocked(folder / name)
        yield staging


def publish(folder: Path, contents: Mapping[str, Content], remove: Sequence[str] = ()) -> None:
    """All files are written aside first. If one then cannot take its place, the others are put back."""
    names = [*remove, *contents]
    with reserved(folder, names) as staging:
        new = {name: staging / f"{number}n" for number, name in enumerate(contents)}
        old = {name: staging / f"{number}o" for number, name in enumerate(names) if (folder / name).exists()}
        for name, path in new.items():
            with _writing(folder / name), path.open("wb", _BUFFER) as file:
                content = contents[name]
                file.writelines([content] if isinstance(content, bytes) else content)
                file.flush()
                os.fsync(file.fileno())
        for name, path in old.items():
            with _writing(folder / name):
                _keep_copy(folder / name, path)
        with _uninterrupted():
            _swap(folder, names, new, old)
            note_written(folder, list(contents))


def require_unlocked(path: Path) -> None:
    """Fails if the file is open in Excel or is read-only."""
    with _writing(path):
        if path.exists():
            _patiently(lambda: path.open("r+b").close())


def _keep_copy(path: Path, copy: Path) -> None:
    copy.unlink(missing_ok=True)
    try:
        os.link(path, copy)
    except OSError:
        shutil.copy2(path, copy)


def _swap(folder: Path, names: Sequence[str], new: Mapping[str, Path], old: Mapping[str, Path]) -> None:
    swapped = []
    try:
        for name in names:
            with _writing(folder / name):
                _put(new.get(name), folder / name)
            swapped.append(name)
    except BaseException as error:
        stuck = []
        for name in swapped:
            try:
                _put(old.get(name), folder / name)
            except OSError:
                stuck.append(name)
        if stuck:
            raise OutputError(
                f"{folder}: the writing stopped part way, and {', '.join(stuck)} could not be put back, so the outputs "
                "are of two runs; close the programs that have them open, and run this again"
            ) from error
        raise


def _put(source: Path | None, target: Path) -> None:
    """With no source, the target is removed."""
    _patiently(lambda: source.replace(target) if source else target.unlink(missing_ok=True))


def _patiently(action: Callable[[], object]) -> None:
    for pause in PAUSES:
        try:
            action()
            return
        except PermissionError:
            time.sleep(pause)
    action()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C takes effect afterwards. Only the main thread ever gets it."""
    usual, pressed = signal.getsignal(signal.SIGINT), []
    if threading.current_thread() is not threading.main_thread() or not callable(usual):
        yield
        return
    signal.signal(signal.SIGINT, lambda *_: pressed.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
    if pressed:
        usual(signal.SIGINT, None)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OutputError(_explained(error, path)) from None


def _explained(error: OSError, path: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        cure = "the disk is full; free some space or choose another folder with -o"
    elif isinstance(error, PermissionError):
        cure = "it is open in another program or is read-only; close it or choose another folder with -o"
    else:
        cure = f"{error.strerror or error}; choose another folder with -o"
    return f"{path}: cannot be written: {cure}. Earlier outputs are unchanged"
