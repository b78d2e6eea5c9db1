from xml.etree import ElementTree

import pytest

from deckbrace.adapters.reports.sketches.forces import diagrams_svg, implied_loads, loads_svg
from deckbrace.adapters.reports.sketches.section import section_cut, section_svg
from deckbrace.calc.base import Input
from deckbrace.calc.results import Check, Diagram, MemberResult, Reaction

W16X26 = {"d": 15.7, "bf": 5.5, "tf": 0.345, "tw": 0.25, "k1": 0.75, "Cw": 565.0}


def member(kind="rolled", inputs=(), **fields):
    given = {name: Input(value=value, source="table") for name, value in dict(inputs).items()}
    return MemberResult(id="B1", kind=kind, status="pass", inputs=given, **fields)


def diagram(x, moment, shear):
    return Diagram(case="<U&1>", x=x, moment=moment, shear=shear, compression=[None] * len(x))


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


# 0.1 kip/in over 240 in, and 10 kip at midspan: R = 12 + 5, M = 720 + 600.
STATIONS, MOMENTS, SHEARS = [0, 120, 120, 240], [0, 1320, 1320, 0], [17, 5, -5, -17]


@pytest.mark.parametrize("sense", [1, -1])
def test_loads_are_read_back_under_either_sign_of_shear(sense):
    loads = implied_loads(diagram(STATIONS, MOMENTS, [sense * each for each in SHEARS]), [0, 240])
    assert (loads.lines, loads.points) == ([pytest.approx((0, 240, 0.1))], [(120, 10)])


def test_a_support_is_no_load_and_a_tip_load_is_one():
    loads = implied_loads(diagram([0, 100, 100, 150], [0, -200, -200, 0], [-2, -2, 4, 4]), [0, 100])
    assert (loads.lines, loads.points) == ([], [(150, 4)])


def test_no_loads_are_drawn_that_do_not_give_the_moments_back():
    assert implied_loads(diagram([0, 60, 240], [0, 300, 0], [5, 5, -5]), [0, 240]) is None
    assert implied_loads(diagram(STATIONS, MOMENTS, [None] * 4), [0, 240]) is None


def test_the_figures_of_loads_reactions_and_diagrams():
    reactions = [Reaction(x=0, shear=17, uplift=2), Reaction(x=240, shear=17, doubt="a load is missing")]
    beam = member(inputs={"spans": [240]}, diagrams=[diagram(STATIONS, MOMENTS, SHEARS)], reactions=reactions)
    assert {"1.2 kip/ft", "10 kip", "20 ft", "17 kip", "uplift 2 kip", "17 kip or more"} <= set(texts(loads_svg(beam)))
    assert "44.48 kN" in texts(loads_svg(beam, "si"))
    assert {"17", "−17", "110"} <= set(texts(diagrams_svg(beam)))
    assert (loads_svg(member()), diagrams_svg(member()), section_svg(member())) == (None, None, None)


def test_a_section_with_its_slab_and_studs():
    deck = {"kind": "composite", "total_depth": 6.25, "rib_depth": 3.0, "studs": [28], "stud_diameter": 0.75}
    shown = texts(section_svg(member(inputs=deck, properties=W16X26, section="W16X26")))
    assert {"28 studs, 0.75 in", "6.25 in", "3 in", "15.7 in", "5.5 in", "W16X26"} <= set(shown)
    assert "studs" not in section_svg(member(inputs=deck | {"kind": "bare"}, properties=W16X26))


def test_shapes_are_told_apart():
    def without(*names):
        return {name: value for name, value in W16X26.items() if name not in names}

    assert section_cut(member("other", properties=without("k1"))).shape == "channel"
    assert section_cut(member("other", properties=without("k1", "Cw"))).shape == "tube"
    hogging = Check(name="flexure", status="pass", values={"Mr": -9, "bfc": 12, "tfc": 1, "bft": 8, "tft": 0.5})
    cut = section_cut(member(properties=W16X26, checks=[hogging]))
    assert (cut.top, cut.bottom) == ((8, 0.5), (12, 1))
