"""AISC's Design Examples v16.0, in LRFD to 360-22. The figures are from a public transcription."""

import pytest
from pytest import approx

from support.steel import Checked, uniform, without


def steel(section, length, **more):
    return {"section": section, "length": length, "fy": 50} | more


def with_weak_moment(stations, weak):
    return [(*station, weak) for station in stations]


def third_points(length, P, w):
    """Loads P at the third points, and w along the span."""
    third, reaction = length / 3, P + w * length / 2
    left = [(x, 0, reaction * x - w * x**2 / 2, reaction - w * x) for x in (0, length / 4, third)]
    left += [(x, 0, P * third + w * x * (length - x) / 2, w * (length / 2 - x)) for x in (third, length / 2)]
    return left + [(length - x, axial, moment, -shear) for x, axial, moment, shear in reversed(left[:-1])]


F1 = steel("W18X50", 35, dead=0.45, live=0.75)
DECK = {"kind": "composite", "total_depth": 7.5, "rib_depth": 3, "rib_width": 6, "rib_width_bottom": 4.5}
DECK |= {"rib_pitch": 12, "gauge": 18, "fc": 4, "density": 145}
STUDDED = {"deck": "D", "stud_diameter": 0.75, "stud_height": 4.5}
JOIST = steel("W21X50", 45, deck_direction="perpendicular", spacing_left=10, spacing_right=10, studs=46, **STUDDED)
JOIST |= {"stud_position": "weak"}
I1 = JOIST | {"dead": 0.9, "wet": 0.8, "live": 1.0, "camber": 2}
I2 = steel("W24X76", 30, torsional_length=10, deck_direction="parallel", studs="26 3 26", **STUDDED)
I2 |= {"spacing_left": 45, "spacing_right": 45}

# The beam, its deck and its forces.
EXAMPLES = {
    "F.1-1": (F1 | {"unbraced_length": 0},),
    "F.1-2": (F1 | {"unbraced_length": 11.7, "torsional_length": 11.7},),
    "F.1-3": (F1 | {"braces": 17.5, "deck": "none"},),
    "F.1-3, half": (steel("W18X50", 17.5, unbraced_length=17.5), None, uniform(35, 266.4375, stations=9)[:5]),
    "F.3": (steel("W21X48", 40, unbraced_length=0), None, third_points(40, 28.8, 0.06)),
    "F.4": (steel("W24X55", 30, unbraced_length=0, dead=0.8, live=2),),
    "G.1": (steel("W24X62", 4, unbraced_length=0), None, uniform(4, 290)),
    "H.1B": (steel("W14X99", 14, unbraced_length=14), None, with_weak_moment(uniform(14, 0, 400, (250, 250)), 80)),
    "H.3": (steel("W14X82", 30, unbraced_length=30), None, with_weak_moment(uniform(30, 192, -174), 67.6)),
    "H.4": (steel("W10X33", 14, unbraced_length=14), None, with_weak_moment(uniform(14, 90, 30), 12)),
    "I.1": (I1, DECK),
    "I.1, wet": (I1 | {"construction_load": 25}, DECK),
    "I.2": (I2, DECK, third_points(30, 121, 0.0912)),
    "I.13": (JOIST, DECK, uniform(45, 526.5, 25)),
    # With no gauge the deck gives no torsional restraint, as in the example.
    "I.13, no gauge": (JOIST, without(DECK, "gauge"), uniform(45, 526.5, 25)),
}
KIP_FT = 12
PUBLISHED = [
    ("F.1-1", "flexure", "capacity", 379 * KIP_FT),
    ("F.1-1", "flexure", "demand", 266 * KIP_FT),
    ("F.1-2", "flexure", "capacity", 302 * KIP_FT),
    ("F.1-3", "flexure", "capacity", 288 * KIP_FT),
    ("F.1-3, half", "flexure", "capacity", 288 * KIP_FT),
    ("F.1-3, half", "flexure", "Cb", 1.30),
    ("F.3", "flexure", "capacity", 398 * KIP_FT),
    ("F.3", "flexure", "demand", 396 * KIP_FT),
    ("F.4", "flexure", "capacity", 503 * KIP_FT),
    ("F.4", "flexure", "demand", 468 * KIP_FT),
    ("G.1", "shear", "capacity", 306),
    ("H.1B", "interaction", "Pc", 1130),
    ("H.1B", "flexure", "capacity", 642 * KIP_FT),
    ("H.3", "interaction", "Pc", 1080),
    ("H.4", "interaction", "Pc", 253),
    ("H.4", "flexure", "capacity", 137 * KIP_FT),
    ("H.4", "interaction", "B1", 1.02),
    ("H.4", "interaction", "B1y", 1.09),
    ("H.4", "interaction", "ratio", 0.979),
    ("I.1", "flexure", "capacity", 769 * KIP_FT),
    ("I.1", "flexure", "demand", 678 * KIP_FT),
    ("I.1", "shear", "capacity", 237),
    ("I.1", "flexure", "sum_Qn", 390),
    ("I.1", "flexure", "Qn", 17.2),
    ("I.1", "flexure", "b_eff", 120),
    ("I.1", "deflection_live", "I_comp", 2520),
    ("I.1", "deflection_live", "demand", 1.26),
    ("I.1", "wet_stage", "demand", 2.59),
    ("I.1, wet", "wet_stage", "Mr", 344 * KIP_FT),
    ("I.2", "flexure", "capacity", 1280 * KIP_FT),
    ("I.2", "flexure", "demand", 1220 * KIP_FT),
    ("I.2", "shear", "capacity", 315),
    ("I.2", "flexure", "sum_Qn", 560),
    ("I.2", "flexure", "Qn", 21.5),
    ("I.2", "flexure", "b_eff", 90),
    ("I.2", "wet_stage", "Mc", 677 * KIP_FT),
    ("I.2", "wet_stage", "I_comp", 4730),
    ("I.13", "catb", "Pnx", 506),
    ("I.13", "catb", "Pnca", 88.8),
    ("I.13", "catb", "Pc_alone", 79.9),
    ("I.13", "interaction", "Pe1", 966),
    ("I.13", "interaction", "B1", 1.03),
    ("I.13, no gauge", "interaction", "ratio", 0.941),
]


@pytest.fixture(scope="module")
def checked():
    return {name: Checked(*inputs, code="360-22") for name, inputs in EXAMPLES.items()}


@pytest.mark.parametrize(("example", "name", "value", "published"), PUBLISHED)
def test_a_published_value_agrees(checked, example, name, value, published):
    found = checked[example][name]
    computed = getattr(found, value) if value in ("capacity", "demand", "ratio") else found.values[value]
    assert computed == approx(published, rel=0.01)


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_example_passes(checked, example):
    assert checked[example].status == "pass"
