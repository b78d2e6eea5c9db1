import re
from pathlib import Path
from typing import Annotated

import pytest

from deckbrace.adapters.tables.values import cell_value
from deckbrace.calc.base import Identity
from deckbrace.calc.beams.facts import merged_facts
from deckbrace.calc.columns import TABLES, BeamRow, Column, Row
from deckbrace.calc.members import Beam
from support.frames import assembled, row

MANUAL = next((Path(__file__).parents[2] / "docs").rglob("tables.md")).read_text(encoding="utf-8")
# The manual's words for each quantity. Others are given there by an example of their unit.
KINDS = {
    "text": "text",
    "span": "length",
    "length": "length",
    "force": "force",
    "stress": "stress",
    "line_load": "force per length",
    "area_load": "force per area",
    "density": "per volume",
    "inertia_per_length": "in4/ft",
    "moment_per_length": "kip-in/in",
    "number": "number",
}


def documented(table):
    """The manual's `Kind` of each column."""
    section = re.split(r"^#+ ", MANUAL.split(f"\n## {table}\n")[1], flags=re.MULTILINE)[0]
    lines = [line.split("|")[1:3] for line in section.splitlines() if line.startswith("| `")]
    return {name: kind for names, kind in lines for name in re.findall(r"`(\w+)`", names)}


@pytest.mark.parametrize("table", TABLES)
def test_the_manual_lists_each_column_with_its_kind(table):
    kinds, specs = documented(table), TABLES[table].columns()
    assert kinds.keys() == specs.keys()
    for name, spec in specs.items():
        if spec.choices:
            assert tuple(re.findall(r"`(\w+)`", kinds[name])) == spec.choices, name
        else:
            assert ("count" if spec.is_count else KINDS[spec.column.quantity]) in kinds[name], name
            assert bool(re.search("list|counts", kinds[name])) == spec.is_list, name


def test_one_line_declares_a_column():
    class Wider(BeamRow):
        seat: Annotated[float | None, Column("length")] = None

    spec = Wider.columns()["seat"]
    assert cell_value("254", spec, "mm", "") == pytest.approx(10)
    with pytest.raises(ValueError, match="negative"):
        cell_value("-1", spec, "in", "")
    facts = merged_facts(Wider, {"seat": 2.0}, [Wider(id="B", seat=3.0)])
    assert (facts.row.seat, facts.inputs["seat"].source) == (3, "table")
    assert Beam(identity=Identity(id="B"), row=facts.row).stated("seat") == 3


@pytest.mark.parametrize("kind", [float | None, Annotated[float | None, Column("lenght")], Annotated[float, Column()]])
def test_a_column_with_no_proper_quantity_is_refused(kind):
    class Wrong(Row):
        seat: kind = None

    with pytest.raises(TypeError, match="seat"):
        Wrong.columns()


def test_a_beam_carries_its_merged_row_and_what_a_fix_changes_wins():
    rows = [row("*", camber=1.0, stud_height=4.0), row("B", section="W18X35", length=240.0, stud_height=5.0)]
    beam = assembled(beams=rows)[0]["B"]
    assert (beam.row.stud_height, beam.stated("stud_height"), beam.stated("camber")) == (5, 5, 1)
    assert beam.model_copy(update={"camber": 2.0}).stated("camber") == 2
    with pytest.raises(AttributeError):
        beam.stated("cambre")
