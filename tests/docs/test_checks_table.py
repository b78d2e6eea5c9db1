"""The manual's table of checks is that of the declared checks, and its example of a new one works."""

import re
from pathlib import Path

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import CHECKS
from deckbrace.calc.checks.engine.checklist import Checklist
from deckbrace.calc.columns import BeamRow
from deckbrace.calc.concrete.checks import CONCRETE_CHECKS
from deckbrace.calc.members import Beam, Span
from deckbrace.calc.sections import find_section
from deckbrace.calc.sheets import SHEETS
from support.sheets import assert_every_step_reached, assert_sheets_add_up

DOCS = Path(__file__).parents[2] / "docs"


def test_the_table_lists_each_check_with_the_members_that_it_covers():
    rows = re.findall(r"^\| \[`(\w+)`\]\S+ \| (.*?) \|", (DOCS / "reference/checks.md").read_text("utf-8"), re.M)
    declared = {check.name: {family.value for family in check.covers} or {"any"} for check in CHECKS}
    declared |= {check.name: set(check.kinds) for check in CONCRETE_CHECKS} | {"vibration": {"bay"}}
    assert {name: set(members.split(", ")) for name, members in rows} == declared


def test_the_example_of_a_new_check_runs_and_its_sheet_adds_up(monkeypatch):
    source = re.findall(r"```python\n(.*?)```", (DOCS / "adding-a-check.md").read_text("utf-8"), re.S)[1]
    module = {"__package__": "deckbrace.calc.checks"}
    # A column that exists stands in for the one that the page declares.
    exec(source.replace("seat_length", "slab_overhang"), module)
    monkeypatch.setitem(SHEETS, "seat", module["CHECK"].sheet)
    alike = {"section": find_section("W18X35"), "spans": (Span(start=0, end=288),), "fy": 50, "dead": 0.1, "live": 0.1}
    beams = [Beam(identity=Identity(id="B"), row=BeamRow(slab_overhang=length), **alike) for length in (4, 20)]
    reached = set()
    for basis in (Basis(method="lrfd"), Basis(method="asd")):
        reached |= assert_sheets_add_up(Checklist([*CHECKS, module["CHECK"]]).results(beams, basis), basis, ["seat"])
    assert_every_step_reached(reached, ["seat"])
