"""The command line, the settings and the steps of a run. `check` is the Python API."""

import os
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ..calc.run_results import Results

__all__ = ["check"]


def check(
    *inputs: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    baseline: str | os.PathLike[str] | None = None,
    **options: Any,
) -> "Results":
    """Check the building that these models, tables and settings files describe.

    `options` are the settings, such as method="asd" or code="360-22", and win over a settings file. Files are written
    only if `out` names a folder. Bad input raises `deckbrace.calc.errors.InputError`.
    """
    # Imported here so that `deckbrace --help` loads no numpy.
    from ..calc.run_results import unshared
    from .job import check_files

    # Inside, like members and later runs share their figures through caches. The caller's copy is its own.
    return unshared(check_files(inputs, options, out, baseline).results)
