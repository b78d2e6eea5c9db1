"""What the page is told of the folder, its saved edits and its questions."""

import math
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...adapters.app.messages import EditRequest
from ...adapters.app.saved import ROW_TYPES, cell_text, is_saved_file, unit_label
from ...adapters.reports.digest import Digest
from ...calc.columns import Row
from ...calc.errors import InputError
from ...calc.placing.questions import OfferedPlacing, PlacingConflict
from ...calc.units import UnitSystem
from .attempt import Attempt
from .downloads import downloads
from .forms import setting_text
from .store import SavedEdits

MOST_PLACINGS = 12


def state_of(latest: Attempt, good: Attempt, files: Sequence[Path]) -> dict[str, Any]:
    """`good` is the last attempt that did not end in an error."""
    conflict = latest.error if isinstance(latest.error, PlacingConflict) else None
    return {
        "units": good.settings.units,
        "has_results": good.results is not None,
        "error": latest.error and ("The analysis model's placing is in doubt" if conflict else str(latest.error)),
        "files": [_file(path, latest) for path in files],
        "counts": dict(Digest(good.results).counts) if good.results else {},
        "placing": conflict and _placing(conflict),
        "questions": latest.questions,
        "settings_in_force": good.forms.in_force(latest.settings),
        "outputs": [{"name": name, "label": label} for name, label in downloads(good).items()],
        **_saved(files, good),
    }


def _file(path: Path, latest: Attempt) -> dict[str, Any]:
    inputs, own = latest.inputs, is_saved_file(path)
    kinds = {"table": inputs.paths, "model": [*inputs.models.values(), *inputs.copies], "settings": inputs.settings}
    kind = [kind for kind, paths in kinds.items() if any(each.name == path.name for each in paths)] or ["passed over"]
    return {"name": path.name, "kind": kind[-1], "size": path.stat().st_size, "own": own, "removable": True}


def _saved(files: Sequence[Path], good: Attempt) -> dict[str, Any]:
    with suppress(InputError):  # which the attempt has met too
        saved, named, units = SavedEdits(files), good.targets.members_by_row(), good.settings.units
        rows = [_row(kind, row, named, units) for kind, rows in saved.rows.items() for row in rows]
        return {"edits": rows, "settings": setting_text(saved.settings)}
    return {"edits": [], "settings": {}}


def _row(kind: str, row: Row, named: dict[str, list[str]], units: UnitSystem) -> dict[str, Any]:
    specs, values = ROW_TYPES[kind].columns(), row.values
    level = values.pop("level", None) if kind == "slabs" else None
    texts = {n: f"{cell_text(v, specs[n], units)} {unit_label(specs[n], units) * (v != ())}" for n, v in values.items()}
    cells = {name: text.strip() for name, text in texts.items()}
    return {"table": kind, "id": row.id, "level": level, "members": named.get(row.id, []), "values": cells}


def _placing(conflict: PlacingConflict) -> dict[str, Any]:
    choices = conflict.candidates[:MOST_PLACINGS]
    message = str(conflict).partition("; put the right placing")[0] if choices else str(conflict)
    return {"message": message, "choices": [_choice(choice) for choice in choices]}


def _choice(placing: OfferedPlacing) -> dict[str, Any]:
    values = setting_text(placing.settings)
    turn = f"turned {round(math.degrees(placing.transform.rotation), 2) % 360:g}°"
    label = f"{'mirrored, ' * placing.transform.mirror}{turn}, and moved by {values['shift']}"
    return {"label": label, "grounds": placing.grounds, "edit": EditRequest(action="settings", values=values)}
