"""Denavit, Jacobs and Helwig (2020), Engineering Journal 57(1), and the tables of Liu et al. (2013)."""

import json

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.arrays import columns_of
from deckbrace.calc.sections import aisc_sections, find_section
from deckbrace.calc.steel import beam_bracing, catb, compression, connection
from deckbrace.calc.steel.common import SectionRows, in_series
from deckbrace.pipeline import check
from support.shared import SHARED, needs_shared
from support.steel import BARE, COLLECTOR, DECK, PROFILE, Checked, uniform

CATB = {"Fe": 9.42, "Pnx": 408, "Pny": 46.4, "Pnz": 165, "Pnca": 85.1, "x": 0.985, "tau": 0.936, "Pny_star": 43.3}
CATB |= {"beta_T": 10.1, "beta_sec": 12.5, "beta_deck": 574, "beta_prov": 12.2, "Mbr": 0.287}
CONNECTION = {"stud_tension": 21.5, "pullout": 13.2, "breakout": 14.3, "bearing": 22.4, "flange_bending": 19.5}
CONNECTION |= {"M_connection": 2.20, "M_deck": 6.82, "M_web": 1.01}


def assert_design_example(member):
    checks = {each.name: each for each in member.checks}
    assert {name: checks["catb"].values[name] for name in CATB} == approx(CATB, rel=0.015)
    assert checks["catb"].values["beta_Tb"] == approx(52.6, rel=0.025)
    assert {name: checks["connection"].values[name] for name in CONNECTION} == approx(CONNECTION, rel=0.015)
    assert (member.status, member.governing, checks["connection"].status) == ("pass", "catb", "pass")


def test_design_example():
    assert_design_example(Checked(COLLECTOR, DECK, uniform(24, compression=250)).member)


@needs_shared
def test_design_example_from_its_tables():
    assert_design_example(check(*(SHARED / "examples" / "collector").iterdir()).members[0])


def test_deck_worked_out_from_its_profile_is_close_to_the_makers_and_no_more():
    values = Checked(COLLECTOR, PROFILE, uniform(24, compression=250))["connection"].values
    assert 0.98 * 0.920 <= 12 * values["I_hogging"] <= 0.920
    assert 0.98 * 13.34 <= 12 * values["I_sagging"] <= 13.34
    assert 0.75 * 1.72 <= values["M_hogging"] <= 1.72
    assert 0.90 * 5.10 <= values["M_sagging"] <= 5.10


def test_parametric_study_minima():
    """Case A. The paper prints 0.975 and 0.577 for the last two, which follow its code and not its equations."""
    shapes = [s for s in aisc_sections() if s.name.startswith("W") and s.weight * 12_000 <= 150.01]
    ratios = np.linspace(5, 50, 46)
    t = SectionRows(**columns_of([s for s in shapes for _ in ratios], SectionRows.names))
    L = t.d * np.tile(ratios, len(shapes))
    Pnx, Pnz, Pnca = (
        compression.nominal_compression(t, 50, Fe, "360-16")
        for Fe in (
            compression.flexural_buckling_stress(L, t.rx),
            compression.torsional_buckling_stress(t, L),
            compression.constrained_axis_stress(t, L, "360-16"),
        )
    )
    strength = np.minimum(5, np.minimum(connection.connection_moment(10, t.bf, 12), connection.web_bending(t.tw, 50)))
    provided = in_series(400, beam_bracing.web_stiffness(t.tw, t.ho))
    limit = catb.limiting_stiffness(provided, strength, catb.initial_twist(L, t.ho))
    braced = catb.braced_strength(t, 50, L, limit, "360-16")
    minima = [(Pnca / Pnz).min(), (Pnca / Pnx).min(), (braced / (0.9 * Pnz)).min(), (braced / (0.9 * Pnx)).min()]
    assert minima == approx([0.371, 0.129, 1.03, 0.628], rel=0.005)


@pytest.mark.parametrize(
    ("section", "length", "mode", "published"),
    [
        ("W14X48", 32, "Pnz", 368),
        ("W14X90", 15, "Pny", 1000),
        ("W14X90", 30, "Pnx", 928),
        ("W14X90", 30, "Pnz", 838),
        ("W18X35", 8, "Pnca", 299),
    ],
)
def test_liu_et_al_2013(section, length, mode, published):
    values = Checked(BARE | {"section": section, "length": length}, code="360-10")["catb"].values
    assert 0.9 * values[mode] == approx(published, rel=0.005)


def test_360_22_drops_the_factor_of_0_9_and_holds_the_top_of_the_steel():
    warping = 9.8696 * 29000 * 15.3 / 288**2 * (17.3**2 + 17.7**2) / 4
    Fe = (warping + 11200 * 0.506) / (10.3 * (7.04**2 + 1.22**2 + 17.7**2 / 4))
    assert Checked(BARE, code="360-22")["catb"].values["Fe"] == approx(Fe, rel=0.002)


@needs_shared
def test_runs_of_the_authors_code():
    cases = json.loads((SHARED / "published_cases.json").read_text(encoding="utf-8"))["cases"]
    runs = [case for case in cases if case["id"].startswith("catb_code")]
    assert len(runs) == 9
    for case in runs:
        given, expected, tolerance = case["inputs"], case["expected"], case["suggested_rel_tol"]
        beam = BARE | {"section": given["shape"], "length": given["L_in"] / 12, "compression": given["Pu_kip"]}
        values = Checked(beam)["catb"].values
        for name in ("Pnx", "Pny", "Pnz", "Pnca", "Pny_star", "x", "tau"):
            assert values[name] == approx(expected.get(name) or expected[f"{name}_kip"], rel=tolerance), (
                case["id"],
                name,
            )
        assert Checked(beam, code="360-10")["catb"].values["Pnca"] == approx(expected["Pnca_360_10_kip"], rel=tolerance)


def test_no_brace_is_asked_for_below_the_minor_axis_strength():
    assert catb.required_stiffness(find_section("W24X104"), 120, 1217, 0.461) == 0
