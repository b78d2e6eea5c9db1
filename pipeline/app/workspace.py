"""The folder that the app has open. A change is checked first, and is saved only if it is sound."""

import filecmp
import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...adapters.app.confined import ConfinedFolder
from ...adapters.app.messages import EditRequest, FormField, Refusal
from ...adapters.app.saved import SAVED_NAMES
from ...adapters.tables import read_tables
from ...calc.errors import DeckbraceError, InputError, OutputError
from ..inputs import sort_inputs
from ..kept import Kept
from ..progress import Steps
from ..strays import sort_out_strays
from .attempt import Attempt, attempt
from .changes import FolderChange, own_content
from .downloads import download
from .edits import Editor
from .state import state_of
from .store import SavedEdits
from .targets import selection_text
from .turns import Turns

MOST_HELD = 500  # files of one drop
HELD_SECONDS = 60.0  # after which the rest of a drop is not coming
_FIXES = "Searching for fixes"
_READING = "Reading the folder"


class Workspace:
    def __init__(self, root: Path, waits: bool = False) -> None:
        """The first check runs behind the caller, unless it `waits`."""
        self._root = self._folder = ConfinedFolder(root)
        self._turns, self._revision, self._is_starting = Turns(), 0, True
        self._held: dict[str, Path] = {}
        self._held_at = 0.0
        self._forget()
        start = threading.Thread(target=self._start, daemon=True)
        start.start()
        if waits:
            start.join()

    def state(self) -> dict[str, Any]:
        waiting = _READING if self._is_starting else None if self._latest.has_fixes else _FIXES
        busy = self._turns.busy or (waiting and {"step": waiting, "done": 0, "total": None})
        folders = [".."] * (self._folder.path != self._root.path)
        outdated = True
        with suppress(OSError):
            folders, outdated = folders + self._folder.folders(), not busy and self._listing() != self._listed
        undo = self._undoing[-1][0].label if self._undoing else None
        place = {"folder": str(self._folder.path), "folders": folders, "outdated": outdated}
        return self._state | place | {"busy": busy, "undo": undo}

    def fields(self) -> dict[str, list[FormField]]:
        return self._good.forms.all(self._latest.cases)

    def view(self) -> bytes:
        return self._view

    def output(self, name: str, members: list[str]) -> bytes:
        with self._turn(f"Writing {name}"):
            self._bring_up_to_date(with_fixes=True)
            if self._latest.error:
                raise Refusal(f"nothing can be downloaded until the folder is checked: {self._latest.error}")
            return download(self._good, name, members)

    def edit(self, request: EditRequest) -> None:
        with self._turn("Checking the change"):
            # A fix or an acceptance speaks of the results that the user has seen.
            if request.action in ("fix", "review") and (self._listing() != self._listed or self._latest.error):
                self._bring_up_to_date(with_fixes=False)
                raise Refusal("the folder has changed since these results; look at the member again")
            if request.action == "fix":
                self._bring_up_to_date(with_fixes=True)
            saved, good = SavedEdits(self._folder.files()[0]), self._good
            label = Editor(saved, good.targets, good.settings).apply(request)
            contents = saved.contents(good.targets.notes(), good.settings.units)
            own = {name: new for name, new in contents.items() if new != own_content(self._folder, name)}
            if own:
                keeps_fixes = request.action == "review" and self._latest.has_fixes
                self._make(FolderChange(label, own), [*request.values], keeps_fixes)

    def undo(self) -> None:
        with self._turn("Undoing"):
            if not self._undoing:
                raise Refusal("there is nothing to undo")
            back, done = self._undoing.pop()
            changed = any(own_content(self._folder, name) != content for name, content in done.own.items())
            if changed or not all(path.resolve() == path and path.is_file() for path in back.arriving.values()):
                self._undoing.clear()
                raise Refusal("its files have since been changed outside the app, so that cannot be undone")
            with back.tried(self._folder):
                back.make(self._folder)
            self._read()

    def open(self, name: str, create: bool = False) -> None:
        with self._turn(_READING):
            if name == ".." and self._folder.path != self._root.path:
                self._enter(self._folder.path.parent)
            elif name != ".":
                path = self._folder.child(name)
                if create:
                    path.mkdir(exist_ok=True)
                if not path.is_dir():
                    raise Refusal(f"{name}: no such folder here", name)
                self._enter(path)
            self._read()

    def place_for(self, name: str) -> Path:
        if time.monotonic() - self._held_at > HELD_SECONDS:
            self.drop_held()
        if len(self._held) >= MOST_HELD:
            raise Refusal(f"more than {MOST_HELD} files at once; drop in only the building's", name)
        return self._folder.pending(self._folder.child(name).name)

    def hold(self, name: str, path: Path) -> None:
        if name in self._held:
            raise Refusal(f"{name}: two files of this name were dropped in; rename one", name)
        self._held[name], self._held_at = path, time.monotonic()

    def discard(self, path: Path) -> None:
        self._folder.discard(path)

    def drop_held(self) -> None:
        held, self._held = self._held, {}
        for path in held.values():
            self._folder.discard(path)

    def take_held(self, lenient: bool = False, replace: bool = False) -> None:
        """With `lenient`, strays are kept, to get their notice. With `replace`, a namesake is set aside."""
        held, self._held = self._held, {}
        try:
            with self._turn("Reading the files"):
                there = {name for name in held if self._folder.child(name).is_file()}
                same = {name for name in there if filecmp.cmp(held[name], self._folder.child(name), shallow=False)}
                wanted = self._wanted({name: path for name, path in held.items() if name not in same}, lenient)
                if wanted:
                    leaving = tuple(name for name in wanted if name in there) if replace else ()
                    self._make(FolderChange(f"Add {selection_text(wanted, 'file')}", {}, wanted, leaving), [*wanted])
        finally:
            for path in held.values():
                self._folder.discard(path)

    def remove(self, name: str) -> None:
        with self._turn(f"Setting {name} aside"):
            if not self._folder.child(name).is_file():
                raise Refusal(f"{name}: no such file here", name)
            change = FolderChange(f"Remove {name}", leaving=(name,))
            self._undoing.append((change.make(self._folder), change))
            self._read()

    def _wanted(self, new: dict[str, Path], lenient: bool) -> dict[str, Path]:
        found = sort_out_strays([*(path for path in self._folder.files()[0] if path.name not in new), *new.values()])
        for name, path in new.items():
            if path not in found.inputs and not lenient:
                try:
                    read_tables(sort_inputs([path]).tables)
                except InputError as error:
                    raise Refusal(str(error), name) from None
                raise Refusal(f"{name}: not used, as {found.strays.get(name, 'it is an output of deckbrace')}", name)
        return {name: path for name, path in new.items() if path in found.inputs or name in found.strays}

    def _make(self, change: FolderChange, fields: list[str], with_fixes: bool = False) -> None:
        listed = self._listing()
        with change.tried(self._folder) as files:
            tried = attempt(files, self._folder.files()[1], self._kept, self._turns.steps, with_fixes)
        # An error that the folder had already is not this change's.
        if not tried.is_sound and str(tried.error) != str(self._latest.error):
            raise _refusal(str(tried.error), fields)
        is_untouched = listed == self._listing()
        self._undoing.append((change.make(self._folder), change))
        models = {name: self._folder.path / path.name for name, path in tried.inputs.models.items()}
        self._show(replace(tried, inputs=replace(tried.inputs, models=models)), self._listing() if is_untouched else [])

    def _start(self) -> None:
        try:
            with suppress(DeckbraceError), self._turn(_READING):
                self._folder.clear_pending()
                self._read()
        finally:
            self._is_starting = False

    def _enter(self, path: Path) -> None:
        self.drop_held()
        self._folder = ConfinedFolder(path)
        self._folder.clear_pending()
        self._forget()

    def _forget(self) -> None:
        self._kept, self._good = Kept(), Attempt()
        self._undoing: list[tuple[FolderChange, FolderChange]] = []  # what would undo each change, and that change
        self._show(self._good, [], files=[])

    def _bring_up_to_date(self, with_fixes: bool) -> None:
        if self._listing() != self._listed or (with_fixes and not self._latest.has_fixes):
            self._read(with_fixes=with_fixes)

    def _read(self, steps: Steps | None = None, with_fixes: bool = False) -> None:
        listed = self._listing()
        steps = steps or self._turns.steps
        latest = attempt(*self._folder.files(), self._kept, steps, with_fixes)
        steps("Drawing the plans")
        self._show(latest, listed)

    def _show(self, latest: Attempt, listed: list[Any], files: list[Path] | None = None) -> None:
        good = self._good if latest.error else latest
        state = state_of(latest, good, self._folder.files()[0] if files is None else files)
        self._view = good.view
        self._revision += 1
        self._latest, self._good, self._listed = latest, good, listed
        self._state = state | {"revision": self._revision}

    def _add_fixes(self, steps: Steps) -> None:
        if not self._latest.has_fixes:
            try:
                self._read(steps, with_fixes=True)
            except OSError:  # the next change reports it
                self._latest = replace(self._latest, has_fixes=True)

    def _listing(self) -> list[Any]:
        """A copy may keep the size and the date of the file that it replaces."""
        files = ((path.name, path.stat()) for path in self._folder.files()[0])
        return [(name, facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns) for name, facts in files]

    @contextmanager
    def _turn(self, step: str) -> Iterator[None]:
        try:
            with self._turns.turn(step):
                yield
        except OSError as error:
            raise OutputError(f"{error.filename or self._folder.path}: {error.strerror or error}") from None
        finally:
            self._turns.in_background(self._add_fixes, _FIXES)


def _refusal(message: str, fields: list[str]) -> Refusal:
    """Beside the field or file that the message names first. The place of a row that was never saved is left out."""
    message = re.sub(rf"^({'|'.join(map(re.escape, SAVED_NAMES.values()))})( row \d+)?[:,] ", "", message)
    named = [(found.start(), name) for name in fields if (found := re.search(rf"(?<!\w){re.escape(name)}\b", message))]
    return Refusal(message, min(named)[1] if named else fields[0] if len(fields) == 1 else None)
