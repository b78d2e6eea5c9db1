"""One whole job: sort the inputs, run the checks, write the outputs."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..calc.run_results import Results
from .inputs import sort_inputs
from .outputs import reserve_outputs, write_outputs
from .progress import Steps, silent
from .run import run
from .settings import Settings, read_settings

AnyPath = str | os.PathLike[str]


class Job(NamedTuple):
    results: Results
    settings: Settings
    written: list[Path]


def check_files(
    paths: Iterable[AnyPath],
    options: Mapping[str, Any],
    out: AnyPath | None,
    baseline: AnyPath | None,
    steps: Steps = silent,
) -> Job:
    inputs = sort_inputs(paths)
    settings = read_settings(inputs.settings, options)
    earlier = None if baseline is None else Path(baseline)
    if out is None:
        return Job(run(inputs, settings, earlier, steps), settings, [])
    with reserve_outputs(Path(out), inputs, settings, earlier):
        results = run(inputs, settings, earlier, steps)
        return Job(results, settings, write_outputs(Path(out), results, inputs, settings, earlier, steps))
