"""Design Guide 11, as secondary sources quote it: T. Murray's AISC webinar of 5 May 2016, and Example 7.1."""

from pytest import approx

from deckbrace.calc.vibration import equations

PLF = 0.001 / 12


def webinar_bay():
    v = {"Lj": 45 * 12, "Lg": 30 * 12, "Lt": 45 * 12, "S": 90, "Ij": 1800, "Ig": 4970, "wj": 472 * PLF}
    v |= {"wg": 2890 * PLF, "de": 4.5, "n": 9.31, "floor_width": 30 * 12, "floor_length": 90 * 12, "beta": 0.03}
    v |= {"kj": 1.5, "Cj": 2.0, "Cg": 1.8, "kp": 1.0, "free_girder": 0.0, "solid": 1.0, "a_limit": 0.005}
    for step in (equations.beam_mode, equations.girder_mode, equations.combined_mode, equations.acceleration):
        v |= step(v)
    return v


def test_the_webinars_bay():
    published = {"dj": 0.835, "dg": 0.366, "Dj": 240 / 12, "Dg": 110 / 12, "Bj": 20 * 12, "Bg": 60 * 12}
    published |= {"Wj": 85.0, "Wg": 116, "W": 94.3, "fn": 3.23, "ap_g": 0.0074}
    found = webinar_bay()
    assert {key: float(found[key]) for key in published} == approx(published, rel=0.01)


def test_the_frequency_of_the_webinars_beam():
    assert equations.frequency(0.376) == approx(5.77, rel=0.01)


def test_the_impulse_of_example_7_1():
    assert 1000 * equations.footstep_impulse(12.6) == approx(1.01, rel=0.01)
