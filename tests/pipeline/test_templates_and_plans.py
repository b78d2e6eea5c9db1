import csv

import pytest
import shapely

from deckbrace.adapters.tables import read_tables
from deckbrace.calc.levels import Levels
from deckbrace.calc.plans import level_plans
from deckbrace.pipeline.templates import tables_to_fill
from support.frames import TOP, area, assembled, bay


def building():
    made = bay().slab(area(-1, -1, 31, 31) - area(12, 8, 16, 11), type_names=("=Deck",)).wall(area(40, 0, 41, 30))
    return made.beam("loose", (50, 0), (50, 20), "W8X10", stated={"fy": 50.0}).columns((0, 0), bottom=TOP, top=300)


def test_rows_are_by_type_and_ask_only_for_what_is_missing():
    tables = {
        name: list(csv.reader(text.splitlines())) for name, text in tables_to_fill([building().model()], "si").items()
    }
    assert [line[0] for line in tables["beams.csv"]] == ["id", "*", "W16X26", "W24X55", "W8X10", "loose"]
    assert {"fy [MPa]", "length [m]", "studs"} <= set(tables["beams.csv"][0])
    assert tables["beams.csv"][2][-1] == "4 beams, spanning 9.144 m. Fill in: fy"
    assert "measured as 6.096 m long" in tables["beams.csv"][5][-1]
    assert not any("fy" in tables["beams.csv"][row][-1].split() for row in (1, 4))
    assert tables["decks.csv"][1][0] == "'=Deck"
    assert "rib_depth" not in tables["decks.csv"][1][-1]
    assert len(tables["forces.csv"]) == 1


@pytest.mark.parametrize("units", ["us", "si"])
def test_unfilled_tables_change_nothing(tmp_path, units):
    model = building().model()
    for name, text in tables_to_fill([model], units).items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    tables = read_tables(sorted(tmp_path.iterdir()))
    assert [row.id for row in tables.slabs] == ["=Deck"]
    assert assembled(model, tables.beams, tables.decks, tables.slabs) == assembled(model)


def test_a_plan_has_the_slab_its_openings_and_what_stands_under_it():
    models = [building().model()]
    (level,) = level_plans(models, Levels(models))
    areas = {
        kind: [shapely.Polygon(ring).area for ring in getattr(level, kind)]
        for kind in ("slabs", "openings", "walls", "columns")
    }
    assert areas == {"slabs": [384**2], "openings": [48 * 36], "walls": [12 * 360], "columns": [100] * 4}
