"""One check of a folder's files, which ends in results, in a question or in an error."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from ...adapters.app.messages import Question
from ...adapters.app.page import app_view
from ...adapters.tables import Tables
from ...calc.errors import InputError
from ...calc.placing.questions import PlacingConflict
from ...calc.run_results import Results, in_units
from ..inputs import Inputs, sort_inputs
from ..kept import Kept
from ..progress import Steps
from ..run import NothingToCheck, run
from ..settings import Settings, read_settings
from ..sources import TABLES_STAGE
from ..strays import sort_out_strays
from .forms import Forms
from .questions import A_MODEL, ask, export_cases
from .targets import Targets


@dataclass(frozen=True)
class Attempt:
    inputs: Inputs = field(default_factory=Inputs)
    settings: Settings = field(default_factory=Settings)
    results: Results | None = None
    error: InputError | None = None
    tables: Tables | None = None  # the user's
    has_fixes: bool = True  # False while they are still to be searched for

    @property
    def is_sound(self) -> bool:
        """The files may be kept, though a question may stand between them and results."""
        asks_for_cases = "[cases]" in str(self.error) and any(self.cases.values())
        return self.error is None or isinstance(self.error, PlacingConflict) or asks_for_cases

    @cached_property
    def readable(self) -> Results | None:
        return self.results and in_units(self.results, self.settings.units)

    @cached_property
    def view(self) -> bytes:
        return app_view(self.readable, self.settings.units) if self.readable else b""

    @cached_property
    def targets(self) -> Targets:
        return Targets(self.results)

    @cached_property
    def cases(self) -> dict[str, bool]:
        return export_cases(self.tables, self.settings)

    @cached_property
    def forms(self) -> Forms:
        used = (m.inputs["deck"].value for m in self.targets.members.values() if "deck" in m.inputs)
        decks = {*used, *(row.id for row in (self.tables.decks if self.tables else ()))} - {"*"}
        levels = [level.name for level in self.results.levels] if self.results else []
        return Forms(self.settings.units, sorted(decks), levels)

    @cached_property
    def questions(self) -> list[Question]:
        if self.inputs.paths and not (self.results or self.error):
            return [A_MODEL]
        return ask(self.readable, self.cases, self.settings, self.forms)


def attempt(files: Sequence[Path], links: Sequence[str], kept: Kept, steps: Steps, with_fixes: bool) -> Attempt:
    """As `deckbrace check FOLDER`, but that the `links`, which lead out of the folder, are not read."""
    found = sort_out_strays(files)
    found.strays.update(dict.fromkeys(links, "it is a link that leads out of the folder"))
    made = Attempt()
    if not found.inputs:
        return made
    has_settings = False
    try:
        made = replace(made, inputs=sort_inputs(found.inputs))
        made.inputs.notices += found.notices
        settings, has_settings = read_settings(made.inputs.settings), True
        made = replace(made, settings=settings, has_fixes=with_fixes or not settings.wants_fixes)
        quick = settings if made.has_fixes else settings.model_copy(update={"fixes": False})
        made = replace(made, results=run(made.inputs, quick, None, steps, kept))
    except NothingToCheck:
        made = replace(made, has_fixes=True)
    except InputError as error:
        made = replace(made, error=error, has_fixes=True)
    except Exception as error:  # the app must say so, where the command line would end
        logging.getLogger(__name__).exception("The check failed")
        made = replace(made, error=InputError(f"deckbrace failed on these files ({error!r})"), has_fixes=True)
    return replace(made, tables=kept.last(TABLES_STAGE) if has_settings else None)
