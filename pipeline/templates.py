"""The tables that a model still needs: a row for each type, and a column for each thing that it leaves unsaid."""

import csv
import io
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..adapters.reports.text import guard_formula, printable
from ..calc.columns import BeamRow, DeckRow, Row, SlabRow
from ..calc.framing import Framing
from ..calc.levels import Levels
from ..calc.members import Beam
from ..calc.model import Element, Frame, Model, Slab
from ..calc.units import DISPLAY, UnitSystem
from .assembly import assemble_beams, is_assembled
from .identities import assign_identities
from .rows import RowIndex
from .settings import Settings

_FORCES = {
    "member": "text",
    "case": "text",
    "station": "span",
    "compression": "force",
    "moment": "moment",
    "shear": "force",
}
_FIRST = ("section", "length", "fy")
_RIBS = ("rib_depth", "rib_width", "rib_width_bottom", "rib_pitch", "gauge")
_DECK_NEEDS = {
    "composite": ("total_depth", *_RIBS, "fc", "density"),
    "bare": (*_RIBS, "fastener_strength", "fastener_spacing"),
    "solid": ("total_depth", "fc", "density"),
    None: ("kind", "total_depth", *_RIBS, "fc", "density"),
}
_PATTERN_NEEDS = {
    "castellated": ("first_opening", "post_width", "cut_width", "tee_depth"),
    "cellular": ("first_opening", "opening_diameter", "opening_pitch"),
}
# Beams that each need a value of their own are listed up to this many; the results name them all.
MOST_SINGLE_ROWS = 200


@dataclass
class _Wanted:
    count: int = 0
    columns: set[str] = field(default_factory=set)


class _Template:
    def __init__(self, table: type[Row], noun: str) -> None:
        self._quantities, self._noun = table.quantities(), noun
        self.rows: dict[str, _Wanted] = defaultdict(_Wanted)
        self.columns: set[str] = set()

    def want(self, name: str, columns: Sequence[str]) -> None:
        if columns:
            self.rows[name].count += 1
            self.rows[name].columns.update(columns)
            self.columns.update(columns)

    def text(self, units: UnitSystem) -> str:
        columns = [name for name in dict.fromkeys((*_FIRST, *self._quantities)) if name in self.columns]
        lines = [["id", *(_header(name, self._quantities[name], units) for name in columns), "note"]]
        for name, row in sorted(self.rows.items(), key=lambda item: (-item[1].count, item[0])):
            lacking = " ".join(column for column in columns if column in row.columns)
            note = f"{row.count} {self._noun}{'s' * (row.count > 1)} without: {lacking}"
            lines.append([guard_formula(printable(name)), *[""] * len(columns), note])
        return _csv(lines)


def tables_to_fill(models: Sequence[Model], units: UnitSystem) -> dict[str, str]:
    """CSV text by file name. A table that nothing is missing from is left out. Left empty, they change no result."""
    identities = assign_identities(models, Levels(models))
    assembly = assemble_beams(models, identities, RowIndex([]), RowIndex([]), Settings())
    frames = [frame for model in models for frame in model.frames if is_assembled(frame)]
    beams, decks, slabs = _Template(BeamRow, "beam"), _Template(DeckRow, "slab"), _Template(SlabRow, "slab")
    singles = []
    for frame, beam in zip(frames, assembly.beams, strict=True):
        if not frame.unreadable and (beam.obstacle is None or beam.obstacle.status == "incomplete"):
            beams.want(_type_name(frame, frame.section_name) or beam.identity.id, _beam_needs(beam))
            singles += [beam.identity.id] * bool(beam.doubts)
    for name in sorted(singles)[:MOST_SINGLE_ROWS]:
        beams.want(name, ["length"])
    framing = assembly.framing
    on_steel = {id(slab) for frame in frames if framing for slab in _slabs_over(frame, framing)}
    for slab in (slab for model in models for slab in model.slabs if not slab.unreadable):
        name = _type_name(slab) or slab.name or identities[slab.model, slab.entity].id
        if id(slab) in on_steel and (stated := assembly.decks.find(None, slab)):
            decks.want(name, [column for column in _DECK_NEEDS[stated.deck.kind] if column not in stated.inputs])
        reinforced = ("fc", "fy") if slab.stated.get("kind") == "solid" and id(slab) not in on_steel else ()
        slabs.want(name, ["superimposed_dead", "live", *(column for column in reinforced if column not in slab.stated)])
    if "deck" in beams.columns:
        decks.columns.update(_DECK_NEEDS[None])
    tables = {"beams.csv": beams, "decks.csv": decks, "slabs.csv": slabs}
    files = {name: table.text(units) for name, table in tables.items() if table.columns}
    if any(beam.obstacle is None for beam in assembly.beams):
        files["forces.csv"] = _csv([[_header(name, quantity, units) for name, quantity in _FORCES.items()]])
    return files


def _slabs_over(frame: Frame, framing: Framing) -> list[Slab]:
    bar = framing.bar_of.get((frame.model, frame.entity))
    return [] if bar is None else [slab for slab in framing.layouts[bar].slabs if slab]


def _type_name(element: Element, section: str | None = None) -> str | None:
    return section or next(iter(element.type_names), None)


def _beam_needs(beam: Beam) -> list[str]:
    needs = ["fy"]
    if beam.openings and not beam.openings.stations:
        needs += _PATTERN_NEEDS[beam.kind]
    for span in beam.spans:
        if span.deck_unknown:
            needs += ["deck", "deck_direction", "spacing_left", "spacing_right", "unbraced_length"]
        if span.deck_unknown or (span.deck and span.deck.kind != "bare"):
            needs += ["stud_diameter", "stud_height", *([] if "studs" in beam.inputs else ["stud_spacing"])]
            needs += [] if "stud_spacing" in beam.inputs else ["studs"]
    lacking = [column for column in needs if column not in beam.inputs]
    unsure = any(span.deck and not span.direction_sure for span in beam.spans)
    return lacking + ["deck_direction"] * unsure + ["section"] * (beam.section is None)


def _header(name: str, quantity: str, units: UnitSystem) -> str:
    label = "" if quantity == "text" else DISPLAY[quantity][units][0]
    return f"{name} [{label.translate(str.maketrans('²³⁴', '234'))}]" if label else name


def _csv(lines: Sequence[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue()
