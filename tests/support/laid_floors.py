"""A run with a floor that the slabs table lays, and its loads."""

from dataclasses import replace

import pytest

from deckbrace.adapters.tables import Tables
from deckbrace.calc.columns import BeamRow, DeckRow, SlabRow
from deckbrace.calc.model import Storey
from deckbrace.calc.units import PCF, PSF
from support.frames import TOP, Building, whole_run

DECK = {"kind": "composite", "total_depth": 6, "rib_depth": 3, "rib_width": 6, "rib_pitch": 12, "gauge": 20, "fc": 4}
STEEL = {"fy": 50, "stud_spacing": 12, "stud_diameter": 0.75, "stud_height": 5}
# Factored: 75 psf of dead and 50 psf of live load, in ksf; and a W16x26 and a W24x55, in kip/ft.
Q, BEAM, GIRDER = 1.2 * 0.075 + 1.6 * 0.05, 1.2 * 0.026, 1.2 * 0.055
FLOOR = {"id": "*", "level": "*", "deck": "D", "dead": 75, "live": 50}


class Run:
    def __init__(self, building, *rows, steel=None, beams=(), storeys=(("L2", TOP),), tables=None, **settings):
        model = building.model() if isinstance(building, Building) else building
        model = model.model_copy(update={"storeys": tuple(Storey(name=n, elevation=z) for n, z in storeys)})
        slabs = []
        for number, row in enumerate(rows or [FLOOR], 2):
            cells = {k: v * PSF if k in ("dead", "live", "superimposed_dead") else v for k, v in row.items()}
            slabs.append(SlabRow.of(cells, cells.pop("id"), f"slabs.csv row {number}"))
        beams, decks = (
            [BeamRow.of(STEEL | (steel or {}), "*"), *beams],
            [DeckRow.of(DECK | {"density": 145 * PCF}, "D")],
        )
        tables = replace(tables or Tables(), beams=beams, decks=decks, slabs=slabs)
        self.results = whole_run(model, tables, fixes=False, **settings)
        self.members = {member.id: member for member in self.results.members}
        self.notices = {notice.code: notice.message for notice in self.results.notices}
        self.panels = {panel.id: panel for level in self.results.levels for panel in level.laid}

    def moment(self, name):
        """In kip-ft."""
        return abs(next(c.demand for c in self.members[name].checks if c.name == "flexure")) / 12

    def input(self, name, key):
        return self.members[name].inputs[key].value


def simple(width, length=30, q=Q):
    return pytest.approx((q * width + BEAM) * length**2 / 8, rel=0.005)
