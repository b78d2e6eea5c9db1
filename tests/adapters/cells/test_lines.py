"""A long text, packed and read in parts, gives what a short one does."""

import numpy as np
import pytest

from deckbrace.adapters.cells import lines, table
from deckbrace.adapters.cells.lines import PackedLines, lines_of
from deckbrace.adapters.tables import read_tables
from deckbrace.calc.errors import InputError


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(lines, "BLOCK", 50)
    monkeypatch.setattr(lines, "FEW_BLOCKS", 0)
    monkeypatch.setattr(table, "BULK_ROWS", 5)
    monkeypatch.setattr(table, "ROWS_AT_ONCE", 7)


@pytest.mark.parametrize("end", ["", "\n", "\n\n", "x" * 60 + "\n"])
def test_packed_lines_are_those_of_the_text(end):
    text = "\n".join("é" * (number % 70) for number in range(200)) + end
    packed, plain = lines_of(text), text.split("\n")
    assert isinstance(packed, PackedLines)
    assert list(packed) == [packed[number] for number in range(len(packed))] == plain
    assert list(packed[3:-4]) == plain[3:-4]
    assert list(packed[np.array([0, 90, 91, 199])]) == [plain[number] for number in (0, 90, 91, 199)]


def forces_file(folder, rows, end="\n"):
    path = folder / "forces.csv"
    path.write_bytes(end.join(["\ufeffsep=;", "member;case;station [in];moment [kip-in]", *rows, ""]).encode())
    return path


ROWS = [f"B{number // 10};C{number % 2};{number % 10};{number}" for number in range(40)]


@pytest.mark.parametrize("end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "rows",
    [ROWS, [*ROWS[:9], "", *ROWS[9:], "Total;;;780"], [*ROWS[:-1], "B3;C1;9;39,0"], [*ROWS[:-1], '"B3\n";C1;9;39']],
)
def test_a_table_read_in_parts_keeps_every_row(tmp_path, rows, end):
    (forces,) = read_tables([forces_file(tmp_path, rows, end)]).forces
    assert [forces.members[member].key for member in forces.member] == [f"B{number // 10}" for number in range(40)]
    assert [forces.cases[case].name for case in forces.case] == ["C0", "C1"] * 20
    assert forces.values[1].tolist() == list(range(40))


def test_an_error_in_a_late_part_names_its_row(tmp_path):
    with pytest.raises(InputError, match="row 43, column 'moment'"):
        read_tables([forces_file(tmp_path, [*ROWS, "B4;C0;0;lots"])])
