"""Sorting a run's files by what they hold."""

import os
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ..adapters.analysis.model_files import refuse_model_file
from ..adapters.ifc.source import looks_like_ifc
from ..calc.errors import InputError
from .settings import looks_like_settings


@dataclass
class Inputs:
    models: dict[str, Path] = field(default_factory=dict)  # by a name that no other model of the run has
    tables: list[Path] = field(default_factory=list)
    settings: list[Path] = field(default_factory=list)
    copies: list[Path] = field(default_factory=list)  # models that only repeat another

    @property
    def paths(self) -> list[Path]:
        return [*self.models.values(), *self.copies, *self.tables, *self.settings]

    def keep_models(self, names: Collection[str]) -> None:
        self.copies += [self.models.pop(name) for name in list(self.models) if name not in names]


def sort_inputs(given: Iterable[str | os.PathLike[str]]) -> Inputs:
    """In order of name, so that the order on the command line changes nothing. A file given twice counts once."""
    paths = {_readable(Path(path)).resolve(): Path(path) for path in given}
    if not paths:
        raise InputError("no input: give an IFC model or a table")
    inputs = Inputs()
    for _, path in sorted(paths.items(), key=lambda item: (item[1].name.casefold(), item[0])):
        refuse_model_file(path)
        if looks_like_ifc(path):
            taken = {Path(name).stem.casefold() for name in inputs.models}
            stems = (path.stem if n == 1 else f"{path.stem}-{n}" for n in range(1, len(taken) + 2))
            inputs.models[next(stem for stem in stems if stem.casefold() not in taken) + path.suffix] = path
        else:
            (inputs.settings if looks_like_settings(path) else inputs.tables).append(path)
    return inputs


def _readable(path: Path) -> Path:
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder; name the files in it")
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not a regular file; save it as one")
        path.open("rb").close()
    except FileNotFoundError:
        raise InputError(f"{path}: no such file; check its name and folder") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); close it in other programs") from None
    return path
