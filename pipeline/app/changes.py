"""A change to a folder's files: tried beside them, then made, and undone on request."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from ...adapters.app.confined import ConfinedFolder
from ...adapters.app.messages import Refusal
from ...adapters.app.saved import is_saved_file
from ...adapters.folder import publish, reserved
from ...calc.errors import OutputError


@dataclass(frozen=True)
class FolderChange:
    label: str
    own: Mapping[str, bytes | None] = field(default_factory=dict)  # the app's files by name; None removes one
    arriving: Mapping[str, Path] = field(default_factory=dict)  # the user's, from where they wait
    leaving: tuple[str, ...] = ()  # the user's, which are set aside

    @contextmanager
    def tried(self, folder: ConfinedFolder) -> Iterator[list[Path]]:
        """The folder's files as they would be."""
        files = {path.name: path for path in folder.files()[0] if path.name not in (*self.own, *self.leaving)}
        taken = {name.casefold() for name in files}  # as Windows and macOS would have it
        for name in self.arriving:
            if name.casefold() in taken or (folder.child(name).exists() and name not in self.leaving):
                raise Refusal(f"{name}: already there, and may hold your work; remove it first, or rename this", name)
        for name in self.own:
            if folder.child(name).exists() and not is_saved_file(folder.child(name)):
                raise Refusal(f"{name}: the app saves under this name, but it did not make this file; rename it", name)
        pending = {name: folder.pending(name) for name, content in self.own.items() if content is not None}
        try:
            for name, path in pending.items():
                path.write_bytes(self.own[name] or b"")
            yield [path for _, path in sorted((files | dict(self.arriving) | pending).items())]
        finally:
            for path in pending.values():
                folder.discard(path)

    def make(self, folder: ConfinedFolder) -> "FolderChange":
        """Gives the change that undoes it."""
        before = {name: own_content(folder, name) for name in self.own}
        aside = {name: folder.aside(name) for name in self.leaving}
        moves = [(folder.child(name), place) for name, place in aside.items()]
        written = {name: content for name, content in self.own.items() if content is not None}
        with reserved(folder.path, self.own):
            _move([*moves, *((path, folder.child(name)) for name, path in self.arriving.items())])
            publish(folder.path, written, [name for name in self.own if name not in written and before[name]])
        return FolderChange(self.label, before, aside, tuple(self.arriving))


def own_content(folder: ConfinedFolder, name: str) -> bytes | None:
    return folder.child(name).read_bytes() if folder.child(name).is_file() else None


def _move(moves: list[tuple[Path, Path]]) -> None:
    """All of them or none, and never onto a file."""
    for done, (source, target) in enumerate(moves):
        try:
            if target.exists():
                raise FileExistsError(0, "a file of that name has appeared")
            source.rename(target)
        except OSError as error:
            for back, moved in reversed(moves[:done]):
                with suppress(OSError):
                    moved.rename(back)
            raise OutputError(f"{source.name}: cannot be moved ({error.strerror}); close it and try again") from None
