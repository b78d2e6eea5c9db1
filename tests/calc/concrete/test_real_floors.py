"""Real exports and the reference table, read by the product's own readers."""

from collections import Counter
from functools import cache

import pytest
import shapely
from pytest import approx

from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.adapters.tables import read_tables
from deckbrace.calc.units import KPA, METRE, MM, MPA
from support.concrete_floors import Outcome, beams_on, from_table, row
from support.shared import SHARED, needs_shared

pytestmark = needs_shared
LOADS = {"dead": 5 * KPA, "live": 2.5 * KPA, "fc": 30 * MPA, "fy": 420 * MPA}


@cache
def read(name):
    return read_ifc(SHARED / "ifc" / f"{name}.ifc")


def checked(name):
    model = read(name)
    return model, Outcome([model], [row(**LOADS)])


def test_the_notes_floor_as_a_table_file():
    floor = Outcome(rows=read_tables([SHARED / "examples" / "two_way_slab" / "slabs.csv"]).slabs)
    constants = [floor.moments(strip)["C"] / (10 * MM) ** 4 for strip in ("X1-0", "X1-1", "Y1-0", "Y1-1")]
    assert constants == approx([4.23e5, 4.76e5, 7.54e5, 8.24e5], rel=0.015)
    values = floor.moments("X1-0")
    assert (values["alpha_f1"], values["beta_t"], values["start_percent"]) == approx((7.22, 0.86, 93.6), rel=0.015)


def test_the_ten_storey_frame_matches_its_table():
    _, found = checked("revit2017_ten_storey_frame")
    assert list(Counter(panel.level for panel in found.of("panel") if panel.status == "pass").values()) == [12] * 9
    table = from_table(
        spans_x=(5 * METRE,) * 4,
        spans_y=(6 * METRE,) * 3,
        thickness=150 * MM,
        column_x=400 * MM,
        column_y=400 * MM,
        slab_edge=130 * MM,
        **beams_on("all", 300 * MM, 400 * MM),
        **LOADS,
    )
    assert len(found.of("strip")) == 9 * 31
    for strip in found.of("strip"):
        assert strip.checks[0].values == approx(table.moments(strip.id.rsplit("/")[-1]), rel=0.001)
    assert all(member.checks[0].demand for member in found.of("concrete_beam") + found.of("column"))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("revit2024_school_structure", "limit 2, successive spans: spans along x differ by 63.9%"),
        ("allplan2014_slab_on_columns", "limit 1, three continuous spans: only 1 span along x and 1 span along y"),
    ],
)
def test_floors_outside_the_method_say_where_and_why(name, words):
    model, found = checked(name)
    assert {member.status for member in found.members} == {"out_of_scope"}
    assert all(panel.outline and panel.level for panel in found.of("panel"))
    assert any(words in panel.reason for panel in found.of("panel"))
    solid = {slab.entity for slab in model.slabs if slab.stated.get("kind") == "solid"}
    assert {panel.entity for panel in found.of("panel")} == solid
    beams = [frame.entity for frame in model.frames if frame.role == "beam" and frame.material == "concrete"]
    assert [member.entity for member in found.of("concrete_beam")] == beams


@pytest.mark.parametrize(
    "name", ["revit2024_school_structure", "allplan2014_slab_on_columns", "revit2017_ten_storey_frame"]
)
def test_one_row_gives_moments_and_verdicts_to_most_of_the_suspended_floor(name):
    loads = {"superimposed_dead": 1.2 * KPA, "live": 2.5 * KPA, "fc": 30 * MPA, "fy": 420 * MPA}
    found = Outcome([read(name)], [row(**loads)], plate=True)
    panels = [panel for panel in found.of("panel") if "on the ground" not in (panel.reason or "")]

    def share(chosen):
        areas = [shapely.Polygon(panel.outline).area for panel in panels]
        return sum(area for area, panel in zip(areas, panels, strict=True) if chosen(panel)) / sum(areas)

    assert share(lambda panel: any(c.name == "moment_distribution" and c.demand for c in panel.checks)) > 0.8
    assert share(lambda panel: panel.status in ("pass", "fail")) > 0.8
    assert len({member.id for member in found.members}) == len(found.members)
