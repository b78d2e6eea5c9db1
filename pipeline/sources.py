"""Reading a run's models and tables, each only if it has changed since the last run."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from ..adapters.analysis import analysis_model
from ..adapters.ifc.worker import end_idle_workers
from ..adapters.tables import Tables, read_tables
from ..adapters.tables.reviews import read_reviews
from ..calc.model import Model
from ..calc.reviews import ReviewRow
from .inputs import Inputs
from .kept import Kept, stamps
from .models import models_being_read
from .precedence import Override, with_saved_rows
from .progress import Steps
from .settings import Settings

TABLES_STAGE = "tables"
# Tables of more bytes than this need the memory that the reader of models holds.
_LARGE_TABLES = 100 << 20


class Sources(NamedTuple):
    models: list[Model]
    tables: Tables
    overrides: Mapping[str, list[Override]]
    reviews: list[ReviewRow]
    models_stamp: list[Hashable]  # which changes when the models do
    stamp: tuple[object, ...]  # which changes when the models or the tables do


def read_sources(inputs: Inputs, settings: Settings, steps: Steps, kept: Kept) -> Sources:
    of_models, of_tables = stamps(inputs.models.values()), (stamps(inputs.tables), settings.columns)

    def users_tables() -> Tables:
        steps("Reading tables")
        return kept.stage(TABLES_STAGE, of_tables, lambda: read_tables(inputs.tables, settings.columns))

    def read_models() -> list[Model]:
        one_at_a_time = sum(path.stat().st_size for path in inputs.tables if path.is_file()) > _LARGE_TABLES
        with models_being_read(inputs, steps) as finished:
            if not one_at_a_time:
                users_tables()  # meanwhile
            models = finished()
        if one_at_a_time:
            end_idle_workers()
        return models

    models = kept.stage("models", of_models, read_models)
    inputs.keep_models({model.name for model in models})
    users = kept.stage(TABLES_STAGE, of_tables, users_tables)
    if not models:
        models = kept.stage("export's model", of_tables, lambda: list(filter(None, [analysis_model(users)])))
        of_models = of_tables[0]
    tables, overrides = with_saved_rows(users, read_tables(inputs.saved))
    reviews = [row for path in inputs.reviews for row in read_reviews(path)]
    return Sources(models, tables, overrides, reviews, of_models, (of_models, of_tables, stamps(inputs.saved)))
