"""Exports whose combinations or names leave something out.

The beam is a W18X35, 20 ft long and fully braced, with phi Mp = 2,992 kip-in (AISC Manual, Table 3-2: 249 kip-ft).
"""

import pytest

from deckbrace.calc.base import Basis
from deckbrace.calc.checks import check_beams
from deckbrace.calc.loads.cases.names import formula, is_combination, load_type, method_of, possible_types
from support.exports import FORCE_HEADERS, attach, beam, codes, force_row

LENGTH = 240.0
# The peak of each case's parabola, and its compression.
LOADS = {"Dead": (600, 0), "Live": (600, 0), "EQX": (300, 5)}
GRAVITY = {"1.4D": {"Dead": 1.4}, "1.2D+1.6L": {"Dead": 1.2, "Live": 1.6}}
PATTERNS = {"Dead": "Dead", "Live": "Live", "EQX": "Seismic"}


def rows(name, moment, compression=0.0, member="B1", **about):
    return "".join(
        force_row(
            member,
            name,
            x,
            -compression,
            -4 * moment * (LENGTH - 2 * x) / LENGTH**2,
            4 * moment * x * (LENGTH - x) / LENGTH**2,
            **about,
        )
        for x in (0.0, 60.0, 120.0, 180.0, 240.0)
    )


def export(loads, combinations=None, bare=None, defined=None, patterns=None, member="B1"):
    """`bare` names the cases that have forces of their own, which is all of them unless told."""
    text = "".join(rows(name, *loads[name], member=member) for name in (loads if bare is None else bare))
    for name, factors in (combinations or {}).items():
        sums = (sum(factor * loads[case][n] for case, factor in factors.items()) for n in (0, 1))
        text += rows(name, *sums, member=member, kind="Combination")
    if patterns:
        text += "\nTABLE:  Load Pattern Definitions\nName,Type\n" + "".join(f"{n},{t}\n" for n, t in patterns.items())
    if defined:
        text += "\nTABLE:  Load Combination Definitions\nName,Load Name,SF\n"
        text += "".join(f"{name},{case},{f}\n" for name, parts in defined.items() for case, f in parts.items())
    return text


@pytest.fixture
def run(tmp_path):
    def checked(text, names=("B1",), **options):
        about = {"length": LENGTH, "fy": 50, "unbraced_length": 0.0, "live_limit": 100, "total_limit": 100}
        beams, _, notices = attach(tmp_path, [beam(name, **about) for name in names], FORCE_HEADERS + text, **options)
        result = check_beams(beams, Basis(method=options.get("method", "lrfd")))[0]
        return next(check for check in result.checks if check.name == "flexure"), beams[0], notices

    return checked


def seismic(live=1.0, dead=1.2, factor=1.0, ways=(1, -1)):
    return {f"S{n}": {"Dead": dead, "Live": live, "EQX": way * factor} for n, way in enumerate(ways)}


def message(notices, code):
    return " ".join(notice.message for notice in notices if notice.code == code)


def test_a_load_in_no_combination_holds_back_only_a_beam_that_it_would_fail(run):
    assert run(export(LOADS, GRAVITY))[0].status == "pass"
    check, _, _ = run(export(LOADS | {"EQX": (1900, 0)}, GRAVITY))
    assert (check.status, check.missing) == ("incomplete", ("trust_combinations",))
    assert "1.08, in 1.2D+E(EQX)+L" in check.reason  # (720 + 1900 + 600) / 2992


def test_trust_settles_it_and_is_said(run):
    text = export(LOADS | {"EQX": (1900, 0)}, GRAVITY, patterns=PATTERNS | {"WX": "Wind"})
    check, one, notices = run(text, trust_combinations=True)
    assert (check.status, one.readings) == ("pass", ())
    assert "trusted_combinations" in codes(notices)
    assert "trusted_combinations" not in codes(run(export(LOADS), trust_combinations=True)[2])


def test_choosing_combinations_is_not_trusting_them(run):
    assert run(export(LOADS | {"Live": (1600, 0)}, GRAVITY), combinations=["1.4D"])[0].status == "incomplete"


def test_what_the_export_has_is_not_built_again(run):
    opaque = dict(zip(("U1", "U2"), GRAVITY.values(), strict=True))
    assert run(export(LOADS, opaque, bare=("Dead", "Live")))[1].readings == ()
    (reading,) = run(export(LOADS, {"U1": GRAVITY["1.4D"]}, bare=("Dead", "Live")))[1].readings
    assert reading.forces.cases == ("1.2D+1.6L",)


@pytest.mark.parametrize("case", ["Wind X", "LAT1"])
def test_a_lateral_load_in_one_sense_only(run, case):
    loads = {"Dead": (600, 0), "Live": (600, 0), case: (-1900, 0)}
    check, _, _ = run(export(loads, {"U1": GRAVITY["1.2D+1.6L"], "U2": {"Dead": 1.2, "Live": 1.0, case: 1.0}}))
    assert (check.status, case in check.reason) == ("incomplete", True)


def test_asd_combinations_get_a_second_opinion_too(run):
    text = export(LOADS | {"EQX": (2100, 0)}, {"D+L": {"Dead": 1, "Live": 1}})  # 600 + 0.7 * 2100 > 3325 / 1.67
    assert run(text, method="asd")[0].status == "incomplete"


@pytest.mark.parametrize("shown_by", ["definitions", "names", "envelope"])
def test_the_half_live_exception_is_followed(run, shown_by):
    loads, combinations = LOADS | {"EQX": (1800, 0)}, GRAVITY | seismic(live=0.5)  # 2,820 with 0.5L and 3,120 with L
    if shown_by == "names":
        text = export(loads, dict(zip([*GRAVITY, "1.2D+0.5L+E", "1.2D+0.5L-E"], combinations.values(), strict=True)))
    elif shown_by == "envelope":
        text = rows("All", 2820, kind="Combination", step="Max") + rows("All", -780, kind="Combination", step="Min")
        text += export(loads, defined=combinations | {"All": dict.fromkeys(combinations, 1)})
    else:
        text = export(loads, combinations, defined=combinations)
    check, _, notices = run(text)
    assert (check.status, "'Live'" in message(notices, "half_live_load")) == ("pass", True)


def test_the_figures_show_the_exception_where_nothing_else_does(run):
    combinations = {"U": GRAVITY["1.2D+1.6L"]} | seismic(live=0.5)
    combinations = {name: factors | {"SDL": 1.2} for name, factors in combinations.items()}
    text = export(LOADS | {"EQX": (1800, 0), "SDL": (60, 0)}, combinations)
    text += export({"Dead": (900, 0), "Live": (100, 0), "EQX": (0, 30), "SDL": (10, 0)}, combinations, member="B2")
    check, _, notices = run(text, names=("B1", "B2"))
    assert (check.status, "half_live_load" in codes(notices)) == ("pass", True)


def test_the_missing_sense_takes_the_exports_own_factors(run):
    # 1.4 * 600 + 600 + 1.3 * 1250 = 3,065, but only 2,945 with 1.2D and 2,690 with 1.0E
    combinations = GRAVITY | seismic(dead=1.4, factor=1.3, ways=(-1,))
    check, _, _ = run(export(LOADS | {"EQX": (1250, 0)}, combinations, defined=combinations))
    assert (check.status, "1.4D+1.3E(EQX)+L" in check.reason) == ("incomplete", True)


@pytest.mark.parametrize(
    ("extra", "gap"),
    [
        *(({name: kind}, True) for name, kind in (("EQY", "Seismic"), ("WX", "Wind"), ("Plant", "Other"))),
        *(({name: kind}, False) for name, kind in (("~LLRF", "Other"), ("NX", "Notional"), ("DX", "Seismic (Drift)"))),
    ],
)
@pytest.mark.parametrize("bare", [(), None, "alone"])
def test_a_defined_load_with_no_forces_anywhere(run, extra, gap, bare):
    combinations = GRAVITY | seismic()
    if bare == "alone":
        text = export(LOADS, patterns=PATTERNS | extra)
    else:
        text = export(LOADS, combinations, bare, combinations, PATTERNS | extra)
    assert run(text)[0].status == ("incomplete" if gap else "pass")
    assert run(text, cases=dict.fromkeys(extra, "ignore"))[0].status == "pass"


def test_combinations_that_may_hold_the_defined_loads_are_believed(run):
    assert run(export(LOADS, seismic(), bare=(), patterns=PATTERNS))[0].status == "pass"
    assert "defines 'eqx'" in run(export(LOADS, GRAVITY, bare=(), patterns=PATTERNS))[0].reason


@pytest.mark.parametrize(("dropped", "status"), [("1.2D+1.6L", "incomplete"), ("S1", "incomplete"), ("1.4D", "pass")])
def test_a_defined_combination_with_no_forces(run, dropped, status):
    defined = GRAVITY | seismic()
    kept = {name: factors for name, factors in defined.items() if name != dropped}
    assert run(export(LOADS, kept, (), defined, PATTERNS))[0].status == status
    assert run(export(LOADS, kept, None, defined, PATTERNS))[0].status == "pass"


@pytest.mark.parametrize("is_defined", [True, False])
@pytest.mark.parametrize("trust", [True, False])
def test_overstrength_needs_every_load_of_the_exports_combinations(run, is_defined, trust):
    combinations = {"U": GRAVITY["1.2D+1.6L"]} | seismic()
    defined, options = combinations if is_defined else None, {"overstrength": 2.0, "trust_combinations": trust}
    assert run(export(LOADS, combinations, defined=defined), **options)[0].status == "pass"
    check, _, _ = run(export(LOADS, combinations, ("Dead", "EQX"), defined), **options)
    assert (check.status, "overstrength combinations lack" in check.reason) == ("incomplete", True)


def test_overstrength_cannot_leave_out_a_load_of_unknown_type_or_another_earthquake(run):
    combinations = {"U": {"Dead": 1.2, "Live": 1, "Clad": 1.2, "EQX": 1, "EQY": 0.3}}
    loads = LOADS | {"Clad": (50, 0), "EQX": (10, 0), "EQY": (0, 40)}
    text = export(loads, combinations, ("Dead", "Live", "Clad", "EQX"), combinations)
    assert "lack 'eqy', 'Clad'" in run(text, overstrength=2.0)[0].reason


def test_beams_that_collectors_leaves_out_are_named(run):
    text = "".join(export(LOADS | {"EQX": (0, p)}, member=f"B{n}") for n, p in enumerate((90, 20, 60, 0), 1))
    names = ("B1", "B2", "B3", "B4")
    assert ": 'B3', 'B2'. " in message(run(text, names, overstrength=2, collectors=["B1"])[2], "no_overstrength")
    assert "no_overstrength" not in codes(run(text, names, overstrength=2)[2])


@pytest.mark.parametrize(("moment", "status"), [(300, "pass"), (900, "incomplete"), (1600, "fail")])
@pytest.mark.parametrize("name", ["RLL", "LLR", "RL", "SL", "Roof Terrace Live"])
def test_an_ambiguous_name_is_solved_each_way(run, name, moment, status):
    # With 900 it is 720 + 600 + 1.6 * 900 = 2,760 as roof load, and 720 + 1.6 * 1500 = 3,120 as live load.
    text = export({"Dead": (600, 0), "LL": (600, 0), name: (moment, 0)})
    check, _, _ = run(text)
    assert (load_type(name), check.status) == (None, status)
    assert run(text, cases={name: "live"})[0].status == ("pass" if status == "pass" else "fail")


def test_a_beam_fails_only_if_it_does_under_every_meaning(run):
    # 1.4 * 2200 = 3,080 as dead load, and 1.2 * 2000 + 1.6 * 200 = 2,720 as snow drift
    assert run(export({"Dead": (2000, 0), "SD": (200, 0)}))[0].status == "incomplete"


def test_a_live_case_that_relieves_the_others_is_left_out(run):
    loads = {"Dead": (600, 0), "Live A": (800, 0), "Live B": (800, 0), "Live C": (-700, 0)}
    check, one, _ = run(export(loads))
    assert (check.status, check.case) == ("fail", "1.2D+1.6L(Live A, Live B)")
    assert [forces.moment[1, 2] for forces in one.service] == pytest.approx([900, -700, 1600])


@pytest.mark.parametrize("name", ["0.9D+1.0Wup", "0.9D+TORNADO", "D+1.6Xup", "D+Gust", "0.6D+1.0E", "Snow drift 2"])
def test_an_unknown_symbol_is_a_load(run, name):
    check, _, _ = run(export(LOADS, GRAVITY, bare=()) + rows(name, 3100, kind="Combination"))
    assert (check.status, check.case) == ("fail", name)


@pytest.mark.parametrize("name", ["Service hoist", "D+L", "Drift 3"])
def test_a_name_alone_does_not_drop_a_combination(run, name):
    text = export(LOADS, GRAVITY, bare=("Dead", "Live"))
    check, _, _ = run(text + rows(name, 3100, kind="Combination"))
    assert (check.status, name in check.reason) == ("incomplete", True)
    assert run(text + rows(name, 1200, kind="Combination"))[1].readings == ()


def test_service_combinations_do_not_pass_for_lrfd_by_an_unknown_symbol(run):
    text = "".join(rows(name, 900, kind="Combination") for name in ("D+L", "D+W", "1.0D+1.0Xup"))
    assert "only ASD or service" in run(text)[0].reason


def test_an_envelope_is_for_the_method_of_what_it_envelopes(run):
    defined = {
        "U": {"Dead": 0.9, "WX": 1},
        "A1": {"Dead": 1, "Live": 1},
        "A2": {"Dead": 1.14, "EQX": 0.7},
        "A3": {"Dead": 1, "Live": 0.75, "EQX": 1.31},
        "Service or not": {"U": 1, "1.2D+1.6L": 1},
        "Strength": {"A1": 1, "A2": 1, "A3": 1},
        "Mixed": {"U": 1, "A1": 1},
    }
    text = "".join(rows(name, 9, kind="Combination") for name in list(defined)[-3:]) + export({}, defined=defined)
    assert run(text)[1].forces.cases == ("Service or not", "Mixed")
    assert run(text, method="asd")[1].forces.cases == ("Strength", "Mixed")


@pytest.mark.parametrize(
    "name",
    [
        *("103 1.2DL + 1.6L + 0.5S", "103 1.2 DL + 1.6 LL + 0.5 SL", "LC3: 1.2D+1.6L+0.5S", "C3_1.2D_1.6L_0.5S"),
        *(
            "1.2D1.6L0.5S",
            "ULS2 (1.2D+1.6L+0.5S)",
            "1.2xD + 1.6xL + 0.5xS",
            "1.2(DL+SDL)+1.6LL+0.5(S)",
            "1.2D+1.6L+.5S N-S",
        ),
    ],
)
@pytest.mark.parametrize("kind", ["LinStatic", ""])
def test_a_name_that_spells_its_factors_is_a_combination(run, name, kind):
    assert formula(name) == {"dead": 1.2, "live": 1.6, "snow": 0.5}
    assert run(rows(name, 900, kind=kind))[0].status == "pass"
    assert run(rows(name, 900, kind=kind) + export({}, patterns={name: "Dead"}))[1].forces.cases == (name,)


def test_names_that_are_no_formula():
    assert not any(map(is_combination, ("Dead+SDL", "Live 2.5kPa", "EQX+0.05ecc", "Wind+X", "EQ-X", "Dead 1.5kPa")))
    assert possible_types("Dead+Clad") == ("dead", "live")
    assert (is_combination("1.35G+1.5Q"), method_of("1.35G+1.5Q", formula("1.35G+1.5Q"))) == (True, None)


@pytest.mark.parametrize(("name", "status"), [("Strength 1", "incomplete"), ("LRFD 1", "pass"), ("1.4D", "pass")])
def test_asd_has_strength_combinations_too(run, name, status):
    text = rows("Service 1", 900, kind="Combination") + rows(name, 2400, kind="Combination")
    assert run(text, method="asd")[0].status == status


def test_building_blocks_are_put_together(run):
    blocks = GRAVITY | {"Gravity part": {"Dead": 1.4, "Live": 1.0}, "Lateral part": {"EQX": 1.0}}
    check, _, _ = run(export(LOADS | {"EQX": (1600, 0)}, blocks, defined=blocks))  # 3,040, but 2,920 with 1.2D
    assert (check.status, "1.4D+E(EQX)+L" in check.reason) == ("incomplete", True)


@pytest.mark.parametrize("gravity, said", [({}, True), (GRAVITY, False)])
def test_seismic_combinations_with_no_bare_cases_are_said_to_lack_gravity(run, gravity, said):
    combinations = seismic() | gravity
    _, _, notices = run(export(LOADS, combinations, bare=(), defined=combinations, patterns=PATTERNS))
    assert ("no_gravity_combination" in codes(notices)) == said
