"""Times the app's edits, from the request to the plans that the page is sent. It prints a line for each.

python -m deckbrace.sample_models.app_timing FOLDER [MODEL]
"""

import shutil
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..adapters.app.messages import EditRequest
from ..calc.run_results import Results
from ..pipeline.app.workspace import Workspace
from . import demo_inputs

# For a model that has no floors: an office's.
ANSWERS = {"profile": "3VLI20", "total_depth": "6.25", "fc": "4", "density": "115", "fy": "50"}
ANSWERS |= {
    "superimposed_dead": "15",
    "live": "50",
    "stud_spacing": "12",
    "stud_diameter": "0.75",
    "stud_height": "4.5",
}


def edit_timings(files: Sequence[Path], folder: Path) -> Iterator[tuple[str, float]]:
    """Each edit follows the last at once, so it also waits for the search for fixes to give way."""
    for path in files:
        shutil.copy(path, folder)
    app = Workspace(folder, waits=True)
    for question in app.state()["questions"][:1]:
        if values := {field.name: ANSWERS[field.name] for field in question.fields if field.name in ANSWERS}:
            app.edit(question.edit.model_copy(update={"values": values}))
            app.edit(EditRequest(action="set", ids=("*",), values={n: v for n, v in ANSWERS.items() if "stud" in n}))
    for name, request in _edits(Results.model_validate_json(app.output("results.json", []))):
        start = time.perf_counter()
        app.edit(request)
        yield name, time.perf_counter() - start


def _edits(results: Results) -> Iterator[tuple[str, EditRequest]]:
    for beam in [member for member in results.members if member.kind == "rolled" and not member.web][:1]:
        yield "one beam's section", EditRequest(action="set", members=(beam.id,), values={"section": "W24X62"})
        yield "every beam's grade", EditRequest(action="set", ids=("*",), values={"fy": "55 ksi"})
    for panel in [panel for level in results.levels for panel in level.laid if panel.state == "laid"][:1]:
        yield "a panel taken out", EditRequest(action="take_out", panels=(panel.id,))
    for slab in [member for member in results.members if member.kind == "panel"][:1]:
        yield "a slab's load", EditRequest(action="set", table="slabs", members=(slab.id,), values={"live": "45 psf"})


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=sys.argv[1], ignore_cleanup_errors=True) as scratch:
        for edit, seconds in edit_timings([*map(Path, sys.argv[2:])] or demo_inputs(), Path(scratch)):
            print(f"{edit}\t{seconds}")
