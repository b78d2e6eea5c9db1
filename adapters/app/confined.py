"""The one folder that the app reads and writes. No name and no link leads out of it."""

import re
import secrets
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path

from ...calc.errors import OutputError
from .messages import Refusal

ASIDE = "set aside"  # where a file goes when it is removed, since the app deletes nothing of the user's
_PENDING = ".deckbrace.pending"
_LONGEST_NAME = 200  # bytes
# What some system takes for a path, a stream or a device.
_UNSAFE = re.compile(r'[\x00-\x1f\x7f/\\:*?"<>|]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)', re.IGNORECASE)


class ConfinedFolder:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()

    def child(self, name: str) -> Path:
        if not name or _UNSAFE.search(name) or len(name.encode(errors="replace")) > _LONGEST_NAME:
            raise Refusal(f"{name[:_LONGEST_NAME]!r} cannot be a name in the folder; rename it", name)
        return self._unlinked(name)

    def files(self) -> tuple[list[Path], list[str]]:
        """Those that may be read, and the names of the links that lead elsewhere."""
        entries = sorted(self.path.iterdir())
        outside = [path.name for path in entries if not path.resolve().is_relative_to(self.path)]
        return [path for path in entries if path.name not in outside and path.is_file()], outside

    def folders(self) -> list[str]:
        names = (path.name for path in sorted(self.path.iterdir()) if path.resolve() == path and path.is_dir())
        return [name for name in names if name != ASIDE and not _UNSAFE.search(name)]

    def pending(self, name: str) -> Path:
        """A fresh place for a file that is not kept until it has been checked."""
        return self._made(self._unlinked(_PENDING) / secrets.token_hex(6)) / name

    def discard(self, pending: Path) -> None:
        shutil.rmtree(pending.parent, ignore_errors=True)
        with suppress(OSError):
            pending.parent.parent.rmdir()

    def clear_pending(self) -> None:
        """What a kill left. rmtree follows no link."""
        shutil.rmtree(self.path / _PENDING, ignore_errors=True)

    def aside(self, name: str) -> Path:
        """A place that no file has yet."""
        folder, own = self._made(self._unlinked(ASIDE)), Path(name)
        places = (folder / (name if n == 1 else f"{own.stem} ({n}){own.suffix}") for n in count(1))
        return next(place for place in places if not (place.exists() or place.is_symlink()))

    def _unlinked(self, name: str) -> Path:
        path = self.path / name
        # A junction on Windows is no symbolic link, but it resolves to another place.
        if path.is_symlink() or path.resolve().parent != self.path:
            raise Refusal(f"{name}: this is a link, which the app does not follow; put the thing itself here", name)
        return path

    def _made(self, folder: Path) -> Path:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise OutputError(f"{self.path}: cannot be written ({error.strerror}); open another folder") from None
        return folder
