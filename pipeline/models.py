"""A run's IFC models, read while it does other things."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ..adapters.ifc.maps import in_one_frame
from ..adapters.ifc.worker import reading
from ..calc.model import Model
from .copies import each_once
from .inputs import Inputs
from .progress import Steps, silent


@contextmanager
def models_being_read(inputs: Inputs, steps: Steps = silent) -> Iterator[Callable[[], list[Model]]]:
    """Yields what waits for them: each building once. The files that repeat another move to `inputs.copies`."""
    with reading(inputs.models) as next_model:

        def finished() -> list[Model]:
            read = [next_model(steps(f"Reading {name}")) for name in inputs.models]
            models = each_once(in_one_frame(read)) if read else []
            inputs.keep_models({model.name for model in models})
            inputs.unit_sizes = {model.name: model.unit_sizes for model in models}
            return models

        yield finished


def read_models(inputs: Inputs, steps: Steps = silent) -> list[Model]:
    with models_being_read(inputs, steps) as finished:
        return finished()
