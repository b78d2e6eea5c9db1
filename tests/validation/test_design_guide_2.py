"""Design Guide 2's examples, as the Kodestruct library's tests and G. F. Shea's worksheet quote them."""

import pytest
from pytest import approx

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.members import Beam, Deck, Span, Studs
from deckbrace.calc.openings import OpeningBars, WebOpening
from deckbrace.calc.sections import section_from_plates
from deckbrace.calc.units import PCF

RIBS = {"kind": "composite", "total_depth": 5.5, "rib_depth": 3, "rib_width": 6, "rib_width_bottom": 4.5}
DECK = Deck(id="D", rib_pitch=12, fc=4, density=145 * PCF, **RIBS)
# The example's 14 studs of 26.1 kip to the support, and 2 over the opening, in today's studs of 21.5 kip.
GIRDER = {"deck": DECK, "deck_direction": "parallel", "spacing_left": 480, "spacing_right": 480}
GIRDER |= {"studs": Studs(counts=(50,), diameter=0.75, height=4.5)}


def checked(plates, fy, floor=None, **hole):
    beam = Beam(
        identity=Identity(id="B"),
        section=section_from_plates("I", *plates),
        fy=fy,
        spans=(Span(start=0, end=480, **floor or {}),),
        dead=0.02,
        live=0.02,
        lone_openings=1,
        web_openings=(WebOpening(**{"x": 151, "shape": "rectangular"} | hole),),
    )
    return next(check for check in check_beams([beam], Basis())[0].checks if check.name == "web_opening")


def test_example_1():
    check = checked((23.57, 7.005, 0.395, 0.505), 36, width=20, height=10, offset=-2)
    assert [check.values[key] for key in ("st", "sb", "Vc")] == approx([8.785, 4.785, 54.28], rel=0.01)


def test_example_2():
    check = checked((18.11, 7.53, 0.39, 0.63), 50, width=20, height=11, bars=OpeningBars(width=1.75, thickness=0.375))
    assert [check.values[key] for key in ("sb", "Vc")] == approx([3.555, 38.7], rel=0.01)


def test_example_4():
    bars = OpeningBars(width=2, thickness=0.375)
    check = checked((18.24, 7.555, 0.415, 0.695), 36, GIRDER, width=24, height=10, bars=bars)
    assert check.values["Vc"] == approx(58.1, rel=0.01)


def test_the_limits_of_a_round_opening():
    values = checked((12.3, 6.52, 0.26, 0.44), 36, shape="round", width=8, height=8).values
    published = {"flange": 7.4, "flange_max": 10.8, "web": 43.9, "web_max": 86.7, "web_stocky": 70.0, "ao": 3.6}
    published |= {"po": 4.35, "h_max": 8.61, "st_min": 1.845}
    assert {key: values[key] for key in published} == approx(published, rel=0.01)


@pytest.mark.parametrize(("width", "status"), [(23.4, "pass"), (23.5, "out_of_scope")])
def test_the_longest_opening_in_a_composite_beam(width, status):
    check = checked((15.9, 6.99, 0.275, 0.44), 50, GIRDER, width=width, height=9)
    assert (check.status, check.values["h_max"]) == (status, approx(11.1, rel=0.01))
