import math
import re
from xml.etree import ElementTree

import pytest

from deckbrace.adapters.reports.sketches.punching import punching_svg
from support.concrete_floors import Floor, Outcome, check_of, moved, row
from support.results import HOSTILE, beam

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def columns():
    """By the number of sides of their sections, on a floor that is skew to its coordinates."""
    model = moved(Floor((20, 20), (18, 18)).model(), 25, (900.0, -400.0))
    loads = {"superimposed_dead": 20 / 144e3, "live": 60 / 144e3, "fc": 4.0, "fy": 60.0}
    found = Outcome([model], [row(**loads)], plate=True).of("column")
    return {check_of(each, "punching_shear").values["sides"]: each for each in found if each.perimeters}


def points(element):
    figures = list(map(float, re.findall(r"-?[\d.]+", element.get("d"))))
    return list(zip(figures[::2], figures[1::2], strict=True))


def texts(root):
    return [each.text for each in root.iter(f"{SVG}text")]


@pytest.mark.parametrize("sides", [2, 3, 4])
def test_the_stresses_round_a_section_add_up_to_its_shear_and_peak_at_its_demand(columns, sides):
    check = check_of(columns[sides], "punching_shear")
    assert sum((r["v1"] + r["v2"]) / 2 * r["L"] * r["d"] for r in check.rows) == pytest.approx(check.values["Vu"])
    assert max(abs(r[end]) for r in check.rows for end in ("v1", "v2")) == pytest.approx(check.demand)


@pytest.mark.parametrize(("sides", "letters"), [(2, "ABC"), (3, "ABCD"), (4, "ABCD")])
def test_a_section_is_drawn_square_with_its_corners_named_and_its_stress_to_scale(columns, sides, letters):
    plan, stresses = ElementTree.fromstring(punching_svg(columns[sides])).findall(f"{SVG}g")
    (section,) = (each for each in plan.iter(f"{SVG}path") if each.get("stroke-dasharray"))
    corners = points(section)
    assert len({round(x) for x, _ in corners}) == len({round(y) for _, y in corners}) == 2
    named = [each for each in plan.iter(f"{SVG}text") if each.text in letters]
    assert "".join(each.text for each in named) == letters
    for each in named:
        assert min(math.dist((float(each.get("x")), float(each.get("y"))), corner) for corner in corners) < 18
    assert ("slab's edge" in " ".join(texts(plan))) == (sides < 4)
    outline, strength = map(points, stresses.findall(f"{SVG}path")[:2])
    axis, peak = outline[0][1], min(y for _, y in outline)
    ratio = check_of(columns[sides], "punching_shear").ratio
    assert (axis - peak) / (axis - strength[0][1]) == pytest.approx(ratio, rel=0.01)


def test_units_are_converted_and_a_levels_name_stays_text(columns):
    column = columns[4]
    perimeters = tuple(each.model_copy(update={"level": "<a>&" + HOSTILE}) for each in column.perimeters)
    words = " ".join(
        texts(ElementTree.fromstring(punching_svg(column.model_copy(update={"perimeters": perimeters}), "si")))
    )
    assert "<a>&" in words
    assert "MPa" in words
    assert f"d = {check_of(column, 'punching_shear').values['d'] * 25.4:.4g} mm" in words


def test_a_beam_has_no_critical_section():
    assert punching_svg(beam("B1")) is None
