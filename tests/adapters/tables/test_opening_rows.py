"""Sloppy cells in the openings table give sound figures or a one-line error."""

import math
import random

from deckbrace.adapters.tables import read_tables
from deckbrace.calc.errors import InputError

HEADER = "member,station [ft],shape,width [in],height [in],offset [in],bar_width [in],bar_thickness [in],bar_sides"
GOOD = ["B1", "6.5", "rectangular", "18", "9.5", "-1.25", "2", "0.375", "2"]
SLOPPY = [
    "",
    "0",
    "-3",
    "nan",
    "inf",
    "1e999",
    "3/8",
    "1/0",
    "1 1/2",
    "18x9",
    "both",
    "3",
    "1.5",
    "Round",
    "450 mm",
    "?",
]


def test_fuzzed_rows(tmp_path):
    rng, path, read = random.Random(1), tmp_path / "openings.csv", 0
    for _ in range(300):
        cells = [rng.choice(SLOPPY) if number and rng.random() < 0.15 else cell for number, cell in enumerate(GOOD)]
        path.write_text(f"{HEADER}\n{','.join(cells)}\n", encoding="utf-8")
        try:
            (row,) = read_tables([path]).openings
        except InputError as error:
            assert "row 2" in str(error) and "\n" not in str(error)
            continue
        read += 1
        sizes = (row.width or row.height, row.height or row.width, row.bar_width or 1, row.bar_thickness or 1)
        assert all(0 < size < math.inf for size in sizes) and math.isfinite(row.station + (row.offset or 0))
        assert row.bar_sides in (None, 1, 2)
    assert 50 < read < 250
