import numpy as np
import pytest

from deckbrace.calc.errors import InputError
from deckbrace.calc.loads.cases.names import formula, load_type, method_of
from support.exports import FORCE_HEADERS, attach, beam, codes, force_row

OWN = "member,case,station [in],compression [kip],moment [kip-in],shear [kip]\n"


def case(name, moment=0.0, compression=0.0, **about):
    """A parabola on a span of 200 in."""
    return "".join(
        force_row(
            "B1", name, x, -compression, -4 * moment * (200 - 2 * x) / 200**2, moment * x * (200 - x) / 1e4, **about
        )
        for x in (0.0, 100.0, 200.0)
    )


def loaded(tmp_path, rows, **options):
    (one,), _, notices = attach(tmp_path, [beam("B1", length=200)], FORCE_HEADERS + rows, **options)
    return one, notices


def midspan(forces):
    return {
        name: (round(p, 6), round(m, 6))
        for name, p, m in zip(forces.cases, forces.compression[:, 1], forces.moment[:, 1], strict=True)
    }


GRAVITY = case("Dead", 100) + case("SDL", 20) + case("Live", 50)
COMBINATION = {"kind": "Combination"}


def test_bare_cases_are_combined_and_kept_for_service(tmp_path):
    one, notices = loaded(tmp_path, GRAVITY)
    assert midspan(one.forces) == {"1.4D": (0, 168), "1.2D+1.6L": (0, 224)}
    assert midspan(one.service[0]) == {"dead": (0, 120), "live": (0, 50)}
    assert (one.forces.doubts, one.forces.ends_only, one.inputs["forces"].value) == ((), False, "export.csv")
    assert "rigid_diaphragm" in codes(notices)
    assert midspan(loaded(tmp_path, GRAVITY, method="asd")[0].forces) == {"D": (0, 120), "D+L": (0, 170)}


@pytest.mark.parametrize(
    ("options", "peak"),
    [({}, 40), ({"redundancy": 1.3}, 52), ({"overstrength": 2.5}, 100), ({"overstrength": 2, "collectors": "b*"}, 80)],
)
def test_seismic_acts_both_ways(tmp_path, options, peak):
    one, notices = loaded(tmp_path, GRAVITY + case("EQX", compression=-40), **options)
    assert (one.forces.compression.min(), one.forces.compression.max()) == pytest.approx((-peak, peak))
    assert "rigid_diaphragm" not in codes(notices)


def test_a_collector_that_is_no_beam_is_refused(tmp_path):
    with pytest.raises(InputError, match="collectors names 'C9'"):
        loaded(tmp_path, GRAVITY, overstrength=2, collectors=["C9"])


def test_a_spectrum_acts_in_every_sense(tmp_path):
    one, _ = loaded(tmp_path, case("Dead", 100) + case("R1", 30, -40, kind="LinRespSpec", step="Max"))
    expected = {(p, dead + m) for p in (40, -40) for dead in (120, 90) for m in (30, -30)}
    assert set(midspan(one.forces).values()) == expected | {(0, 140)}
    assert one.forces.envelope == (False, *[True] * 8)


def test_max_and_min_rows_are_paired_every_way(tmp_path):
    upper, lower = case("U", 90, -10, step="Max", **COMBINATION), case("U", -20, 70, step="Min", **COMBINATION)
    one, _ = loaded(tmp_path, upper + lower)
    assert set(midspan(one.forces).values()) == {(70, 90), (70, -20), (-10, 90), (-10, -20)}
    assert all(one.forces.envelope)
    assert "only one of the Max and Min" in loaded(tmp_path, upper)[0].forces.doubts[0].reason


def test_a_case_of_unknown_type_keeps_a_beam_from_passing(tmp_path):
    one, notices = loaded(tmp_path, GRAVITY + case("Clad", 10))
    assert "'Clad' is unknown" in one.forces.doubts[0].reason
    assert "unknown_case" in codes(notices)
    assert not loaded(tmp_path, GRAVITY + case("Clad", 0))[0].forces.doubts
    typed, _ = loaded(tmp_path, GRAVITY + case("Clad", 10), cases={"clad": "dead"})
    assert (typed.forces.doubts, midspan(typed.forces)["1.4D"]) == ((), (0, 182))
    alone, _ = loaded(tmp_path, case("Clad", 10))
    assert (alone.forces, "'Clad' is unknown" in alone.doubts[0].reason) == (None, True)


def test_the_export_says_what_its_cases_are(tmp_path):
    patterns = "\nTABLE:  Load Pattern Definitions\nName,Type\nDead,Dead\nSDL,Super Dead\nLive,Live\nClad,Super Dead\n"
    assert midspan(loaded(tmp_path, GRAVITY + case("Clad", 10) + patterns)[0].forces)["1.4D"] == (0, 182)
    assert "defines 'clad' but gives no forces" in loaded(tmp_path, GRAVITY + patterns)[0].forces.doubts[0].reason
    assert "no dead load" in loaded(tmp_path, case("Live", 5))[0].forces.doubts[0].reason


def test_a_case_that_repeats_or_scales_a_pattern_is_not_added_in(tmp_path):
    definitions = "\nTABLE:  Load Case Definitions - Linear Static\nName,Load Name,Load SF\nDead,Dead,1\n"
    for factor in (1, 1.3):
        one, _ = loaded(tmp_path, GRAVITY + case("Dead2", 100) + f"{definitions}Dead2,Dead,{factor}\n")
        assert (midspan(one.forces)["1.4D"], "'Dead2' is unknown" in one.forces.doubts[0].reason) == ((0, 168), True)


def test_the_exports_combinations_are_used_for_their_method(tmp_path):
    strength, service = case("1.2D+1.6L", 225, **COMBINATION), case("D+L", 171, **COMBINATION)
    assert loaded(tmp_path, GRAVITY + strength + service)[0].forces.cases == ("1.2D+1.6L",)
    assert loaded(tmp_path, GRAVITY + strength + service, method="asd")[0].forces.cases == ("D+L",)
    assert midspan(loaded(tmp_path, GRAVITY + service)[0].forces)["1.2D+1.6L"] == (0, 224)
    assert midspan(loaded(tmp_path, GRAVITY + strength, build_combinations=True)[0].forces)["1.2D+1.6L"] == (0, 224)
    assert "only ASD or service" in loaded(tmp_path, service)[0].forces.doubts[0].reason
    assert "combination_method" in codes(loaded(tmp_path, case("COMB1", 1, **COMBINATION))[1])
    assert (
        "'EQX' is in none"
        in loaded(tmp_path, case("Dead", 9) + strength + case("EQX", 0, 9))[0].forces.doubts[0].reason
    )


def test_definitions_show_the_method(tmp_path):
    rows = case("C1", 171, **COMBINATION) + case("C2", 225, **COMBINATION)
    definitions = (
        "\nTABLE:  Load Combination Definitions\nName,Load Name,SF\nC1,Dead,1\n,Live,1\nC2,Dead,1.2\n,Live,1.6\n"
    )
    one, _ = loaded(tmp_path, GRAVITY + rows + definitions)
    assert one.forces.cases == ("C2",)
    assert midspan(one.readings[0].forces) == {"1.4D": (0, 168), "1.2D+1.6L": (0, 224)}


def test_the_user_chooses_among_combinations(tmp_path):
    rows = GRAVITY + "".join(case(name, 1, **COMBINATION) for name in ("U1", "U2", "X1"))
    assert loaded(tmp_path, rows, combinations="u*")[0].forces.cases == ("U1", "U2")
    for name, cause in (("Dead", "is an unfactored load case"), ("U9", "is not in the export")):
        with pytest.raises(InputError, match=cause):
            loaded(tmp_path, rows, combinations=[name])


def test_overstrength_reaches_past_the_exports_combinations(tmp_path):
    finished = case("COMB1", 100, 40, **COMBINATION)
    assert loaded(tmp_path, GRAVITY + case("EQX", 0, 40) + finished, overstrength=2)[0].forces.compression.max() == 80
    assert "overstrength needs" in loaded(tmp_path, finished, overstrength=2)[0].forces.doubts[0].reason


def test_the_forces_table_is_taken_as_it_is(tmp_path):
    text = OWN + "b1,Dead,200,5,,1\nB1,Dead,0,5,,1\nB9,Dead,0,1,1,1\n"
    (one,), coordination, (notice,) = attach(tmp_path, [beam("B1", length=200)], text)
    assert (one.forces.cases, one.forces.x.tolist(), one.forces.ends_only) == (("Dead",), [0, 200], True)
    assert np.isnan(one.forces.moment).all()
    assert (one.forces.compression.tolist(), one.forces.weak_moment, coordination) == ([[5, 5]], None, None)
    assert "export.csv row 4: 'B9' names no beam" in notice.message
    assert "past the end" in attach(tmp_path, [beam("B1", length=100)], text)[0][0].forces.doubts[0].reason


def test_cases_with_other_stations_keep_their_peaks_and_jumps(tmp_path):
    uniform = "".join(f"B1,U,{x},0,{x * (300 - x) / 2},{150 - x}\n" for x in (0, 100, 200, 300))
    point = "B1,P,0,0,0,4\nB1,P,60,0,240,4\nB1,P,60,0,240,-1\nB1,P,300,0,0,-1\n"
    forces = attach(tmp_path, [beam("B1", length=300)], OWN + uniform + point + "B1,Q,100,0,7,0\n")[0][0].forces
    assert forces.x.tolist() == [0, 60, 60, 100, 150, 200, 300]
    assert forces.moment[0] == pytest.approx(forces.x * (300 - forces.x) / 2)
    assert forces.moment[1] == pytest.approx([0, 240, 240, 200, 150, 100, 0])
    assert forces.shear[1].tolist() == [4, 4, -1, -1, -1, -1, -1]
    assert np.isnan(forces.moment[2]).tolist() == [x != 100 for x in forces.x]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *(("1 DL", "dead"), ("Super Dead", "dead"), ("Self Weight", "dead"), ("Reducible Live", "live")),
        *(("Roof Live", "roof_live"), ("WIND N-S", "wind"), ("EQ-X", "seismic"), ("E X", "seismic"), ("W", "wind")),
        *(("Notional Dead", None), ("Dead Live", None), ("1.4D", None), ("POINT", None), ("3", None), ("N-S", None)),
    ],
)
def test_types_by_name(name, kind):
    assert load_type(name) == kind


@pytest.mark.parametrize(
    ("name", "method"),
    [
        *((name, "lrfd") for name in ("1002 1.2D+1.6L (N-S)", "1.4D", "0.9D-1.0E", "1.2(DL+SDL)+1.6LL", "ULS 3")),
        *((name, "asd") for name in ("D+L", "0.6D+0.6W", "D + 0.75L + 0.75S", "1.14D+0.7E", "DStlD1", "Service")),
        *((name, None) for name in ("DStlS1", "COMB1", "Connections")),
    ],
)
def test_methods_by_name(name, method):
    assert method_of(name, formula(name)) == method


def test_dead_load_alone_is_pointed_out(tmp_path):
    rows = "".join(force_row("B", "Dead", x, m=100.0) for x in (0.0, 120.0, 240.0))
    assert "no_live_load" in codes(attach(tmp_path, [beam("B", length=240)], FORCE_HEADERS + rows)[2])


@pytest.mark.parametrize(
    ("name", "kind", "reason"),
    [
        ("Wind Ult", "LinStatic", "type of load case 'Wind Ult' is unknown"),
        ("Wind Ult", "", "type of load case 'Wind Ult' is unknown"),
        ("Envelope", "LinStatic", "type of load case 'Envelope' is unknown"),
        ("Lateral", "Combination", "less than its dead load alone"),
    ],
)
def test_what_only_looks_like_a_design_combination_cannot_pass(tmp_path, name, kind, reason):
    cases = (("Dead", "LinStatic", 900.0), ("Live", "LinStatic", 900.0), (name, kind, 10.0))
    rows = "".join(force_row("B", case, x, m=m, kind=k) for case, k, m in cases for x in (0.0, 120.0, 240.0))
    (one,), _, _ = attach(tmp_path, [beam("B", length=240)], FORCE_HEADERS + rows)
    assert reason in one.forces.doubts[0].reason
