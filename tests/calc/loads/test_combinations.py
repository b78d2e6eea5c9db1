import numpy as np
import pytest

from deckbrace.calc.loads.combinations import (
    Practice,
    Seismic,
    build_combinations,
    factored,
    gravity_combinations,
    heaviest_combination,
    relieving_sets,
)


def factors(cases, method, seismic=None, **options):
    built = build_combinations(cases, method, seismic, **options)
    return {tuple(round(one.factors.get(case, 0), 4) for case in cases) for one in built}


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_gravity_alone(method):
    built = build_combinations({"a": "dead", "b": "live"}, method)
    assert gravity_combinations(method) == tuple((name, f["a"], f.get("b", 0)) for name, f in built)


def test_lrfd_with_snow_and_wind():
    # ASCE 7-16, 2.3.1, combinations 1 to 5
    assert factors({"D": "dead", "L": "live", "S": "snow", "W": "wind"}, "lrfd") == {
        (1.4, 0, 0, 0),
        *((1.2, 1.6, snow, 0) for snow in (0.5, 0)),
        *((1.2, live, 1.6, 0) for live in (1, 0)),
        *((1.2, 0, 1.6, way / 2) for way in (1, -1)),
        *((1.2, live, snow, way) for live in (1, 0) for snow in (0.5, 0) for way in (1, -1)),
        *((0.9, 0, 0, way) for way in (1, -1)),
    }


def test_asd_with_roof_live_and_wind():
    # ASCE 7-16, 2.4.1, combinations 1 to 7
    assert factors({"D": "dead", "L": "live", "Lr": "roof_live", "W": "wind"}, "asd") == {
        (1, 0, 0, 0),
        (1, 1, 0, 0),
        (1, 0, 1, 0),
        *((1, live, 0.75, 0) for live in (0.75, 0)),
        *((dead, 0, 0, wind) for dead in (1, 0.6) for wind in (0.6, -0.6)),
        *((1, live, roof, wind) for live in (0.75, 0) for roof in (0.75, 0) for wind in (0.45, -0.45)),
    }


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("lrfd", {(1.4, 1, 2.5), (1.4, 0, 2.5), (0.7, 0, 2.5)}),
        ("asd", {(1.14, 0, 1.75), (1.105, 0.75, 1.3125), (1.105, 0, 1.3125), (0.46, 0, 1.75)}),
    ],
)
def test_seismic_with_overstrength(method, expected):
    # ASCE 7-16, 2.3.6 and 2.4.5, with SDS = 1.0 and an overstrength of 2.5
    found = factors({"D": "dead", "L": "live", "E": "seismic"}, method, Seismic(1.0, 2.5))
    assert {row for row in found if row[2]} == expected | {(d, l, -e) for d, l, e in expected}


def test_gravity_cases_add_and_lateral_cases_take_turns():
    found = factors({"D": "dead", "SDL": "dead", "L1": "live", "L2": "live", "X": "seismic", "Y": "seismic"}, "lrfd")
    assert all(row[0] == row[1] and not (row[4] and row[5]) for row in found)
    assert {(1.2, 1.2, 1.6, 1.6, 0, 0), (1.2, 1.2, 0, 1.6, 0, 0), (0.9, 0.9, 0, 0, 0, -1)} <= found


def test_the_half_live_exception_is_for_the_cases_and_principal_loads_that_take_it():
    cases = {"D": "dead", "Office": "live", "Store": "live", "E": "seismic", "W": "wind"}
    practice = Practice(half_live=frozenset({("seismic", "Office")}))
    built = dict(build_combinations(cases, "lrfd", practice=practice))
    assert built["1.2D+E(E)+0.5L(Office)+L(Store)"] == {"D": 1.2, "E": 1, "Office": 0.5, "Store": 1}
    assert built["1.2D+W(W)+L"]["Office"] == 1
    assert built["1.2D+1.6L"]["Office"] == 1.6


def test_cases_that_oppose_the_others_are_found_and_left_out():
    effects = np.zeros((3, 1, 3, 2))
    effects[0, 0] = [[5, 9], [4, 2], [-3, -1]]
    effects[1, 0] = [[5, 9], [4, 2], [-0.01, np.nan]]
    assert relieving_sets(effects) == [{(0, 1), (2,)}, set(), set()]
    cases = {"D": "dead", "A": "live", "B": "live", "C": "live", "E": "seismic"}
    assert {(1.2, 1.6, 1.6, 0, 0), (1.2, 1, 1, 0, -1)} <= factors(cases, "lrfd", relieving=[["C"]])


def test_gravity_loads_are_factored_for_each_method():
    assert factored("lrfd", 100.0, 50.0) == pytest.approx({"1.4D": 140.0, "1.2D+1.6L": 200.0})
    assert factored("asd", 100.0, 50.0, patterned=True) == {"D+L": 150.0}
    assert [heaviest_combination("lrfd", 100.0, live).name for live in (12.0, 13.0)] == ["1.4D", "1.2D+1.6L"]
