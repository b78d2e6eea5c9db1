"""The app's folder, worked without a browser."""

from deckbrace.adapters.app.messages import EditRequest
from deckbrace.calc.run_results import Results
from deckbrace.calc.units import FOOT
from deckbrace.pipeline.app.workspace import Workspace
from deckbrace.sample_models.builder import IfcBuilder, steel

# Braced throughout, B1 has 0.9 * 50 * 33.2 / 12 = 124.5 kip-ft against (1.2 * 1 + 1.6 * 1) * 20**2 / 8 = 140.
BEAMS = (
    "id,section,length [ft],fy [ksi],unbraced_length [ft],deck,dead [kip/ft],live [kip/ft],live_limit,total_limit\n"
    "B1,W14X22,20,50,0,none,1,1,100,100\nB2,W18X35,20,50,0,none,1,1,100,100\n"
)
FLOOR = {"profile": "3VLI20", "total_depth": "6", "fc": "4", "density": "145", "superimposed_dead": "15", "live": "50"}


class Desk:
    def __init__(self, folder, **files):
        self.folder = folder
        for name, text in files.items():
            (folder / name.replace("_", ".")).write_text(text, encoding="utf-8")
        self.app = Workspace(folder, waits=True)

    def edit(self, action="set", **fields):
        self.app.edit(EditRequest(action=action, **fields))

    def answer(self, question, values):
        self.app.edit(
            question.edit.model_copy(update={"values": {f.name: values.get(f.name, "") for f in question.fields}})
        )

    def drop(self, files, **flags):
        for name, content in files.items():
            (path := self.app.place_for(name)).write_bytes(content)
            self.app.hold(name, path)
        self.app.take_held(**flags)

    def results(self):
        return Results.model_validate_json(self.app.output("results.json", []))

    def member(self, name):
        return next(member for member in self.results().members if member.id == name)

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}


def bare_bay(path, marks=("F1", "F2", "F3", "F4")):
    """A 30 ft bay of steel alone, with filler beams at 10 ft."""
    model, top = IfcBuilder("Bay"), 13 * FOOT
    model.storey("Level 2", top)
    for n, mark in enumerate(marks):
        model.beam(steel("W18X35"), (120 * n, 0, top), (120 * n, 360, top), mark=mark)
    for y in (0, 360):
        model.beam(steel("W24X62"), (0, y, top), (360, y, top), mark=f"G{y // 360 + 1}")
        for x in (0, 360):
            model.column(steel("W10X49"), (x, y), 0, top)
    return model.save(path)
