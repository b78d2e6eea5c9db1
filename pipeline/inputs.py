"""Sorting a run's files by what they hold."""

import os
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ..adapters.analysis.model_files import refuse_model_file
from ..adapters.app.saved import is_saved_file
from ..adapters.ifc.source import looks_like_ifc
from ..adapters.tables.reviews import looks_like_reviews
from ..calc.base import Notice
from ..calc.errors import InputError
from .settings import looks_like_settings
from .strays import sort_out_strays, spelled


@dataclass
class Inputs:
    models: dict[str, Path] = field(default_factory=dict)  # by a name that no other model of the run has
    tables: list[Path] = field(default_factory=list)
    settings: list[Path] = field(default_factory=list)
    copies: list[Path] = field(default_factory=list)  # models that only repeat another
    saved: list[Path] = field(default_factory=list)  # the app's tables, whose rows win
    reviews: list[Path] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)  # of a folder's files that were passed over
    unit_sizes: dict[str, dict[str, float] | None] = field(default_factory=dict)  # of the models that have been read

    @property
    def paths(self) -> list[Path]:
        return [*self.models.values(), *self.copies, *self.tables, *self.saved, *self.reviews, *self.settings]

    def keep_models(self, names: Collection[str]) -> None:
        self.copies += [self.models.pop(name) for name in list(self.models) if name not in names]


def sort_inputs(given: Iterable[str | os.PathLike[str]]) -> Inputs:
    """In order of name, so that the order on the command line changes nothing. A file given twice counts once."""
    named, inputs = list(map(Path, given)), Inputs()
    files = [path for path in named if not path.is_dir()]
    for folder in filter(Path.is_dir, named):
        files += _inputs_in(folder, {path.resolve() for path in files}, inputs.notices)
    paths = {_readable(path).resolve(): path for path in files}
    if not paths:
        raise InputError("no input: give an IFC model or a table")
    for _, path in sorted(paths.items(), key=lambda item: (item[1].name.casefold(), item[0])):
        refuse_model_file(path)
        if looks_like_ifc(path):
            taken = {Path(name).stem.casefold() for name in inputs.models}
            stems = (path.stem if n == 1 else f"{path.stem}-{n}" for n in range(1, len(taken) + 2))
            inputs.models[next(stem for stem in stems if stem.casefold() not in taken) + path.suffix] = path
        elif looks_like_reviews(path):
            inputs.reviews.append(path)
        elif looks_like_settings(path):
            inputs.settings.append(path)
        else:
            (inputs.saved if is_saved_file(path) else inputs.tables).append(path)
    inputs.reviews.sort(key=is_saved_file)
    return inputs


def _inputs_in(folder: Path, named: Collection[Path], notices: list[Notice]) -> list[Path]:
    """A file that is also `named` is an input, whatever it is called."""
    try:
        entries = [path for path in sorted(folder.iterdir()) if not path.is_dir() and path.resolve() not in named]
        found = sort_out_strays(entries)
    except OSError as error:
        raise InputError(f"{error.filename or folder}: cannot be read ({error.strerror})") from None
    if not (found.inputs or named):
        raise InputError(f"{folder}: no model, table or settings file is directly in this folder; put them there")
    notices += found.notices
    return found.inputs


def _readable(path: Path) -> Path:
    if spelled(path.name) != path.name:
        raise InputError(f"{spelled(str(path))}: its name is not in this system's encoding; rename it")
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not a regular file; save it as one")
        path.open("rb").close()
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check its name and folder") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); close it in other programs") from None
    return path
