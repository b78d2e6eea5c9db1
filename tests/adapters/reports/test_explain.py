import pytest

from deckbrace.adapters.reports.explain import find_member, print_member
from deckbrace.calc.base import Basis, Skipped
from deckbrace.calc.errors import InputError
from support.results import HOSTILE, beam, bending_sheet, hostile, office, printed, results_of, two_panels


def explained(results, name, units="us", **options):
    return " ".join(printed(print_member, results, name, units, **options).split())


def test_a_step_shows_symbols_numbers_result_and_clause(monkeypatch):
    text = explained(results_of(bending_sheet(monkeypatch)), "B1")
    assert "Plastic moment [Eq. F2-1] Mp = Fy·Z = 50·66.5 = 3325 kip-in = 277.1 kip-ft" in text
    assert "Span: L = 360 in = 30 ft [given]" in text
    assert "Design strength since L / 2 ≤ 20 ft: 360 / 2 = 180 ≤ 240 M = 0.9·Mp = 0.9·3325 = 2992 kip-in" in text
    assert "long beam" not in text
    assert "fy assumed 50 ksi" in text
    assert "Station Note Ratio ft 1.5 first post 0.25 3.5 - -" in text
    assert "PASS: demand 100 kip-ft, capacity 200 kip-ft, ratio 0.50" in text
    assert "AISC 360-16, LRFD" in text
    assert "Not checked: end connections; vibration" in text


def test_steps_follow_the_basis_and_no_value_is_hidden(monkeypatch):
    member = bending_sheet(monkeypatch)
    lrfd = explained(results_of(member), "B1")
    asd = explained(results_of(bending_sheet(monkeypatch, M=1991.018), basis=Basis(method="asd", code="360-22")), "B1")
    assert "Design strength" in lrfd and "Allowable strength" not in lrfd
    assert "Allowable strength" in asd and "Design strength" not in asd
    assert "= √(360²) = 360 in = 30 ft" in asd
    assert "beta_T = 360 in = 30 ft [as stored]" in lrfd
    assert "stray = 7.25" in lrfd
    assert "A step with no value" not in lrfd


def test_si_converts_every_figure(monkeypatch):
    text = explained(results_of(bending_sheet(monkeypatch)), "B1", "si")
    assert "= 344.7·(1.09e6) = 3.757e8 N-mm = 375.7 kN-m" in text
    assert "9144 / 2 = 4572 ≤ 6096" in text
    assert "spans model 9.144 m" in text
    assert "ksi" not in text and "kip-ft" not in text


def test_a_console_that_lacks_a_character_gets_it_spelled(monkeypatch):
    assert "66.5 in^3" in explained(results_of(bending_sheet(monkeypatch)), "B1", encoding="ascii")
    text = explained(hostile(), HOSTILE, encoding="cp1252")
    assert "[bold]" in text and "\x1b" not in text


def test_fixes_follow_the_verdict():
    assert "Fix: Use W18X46 (pass at 0.95, adds 330 lb)" in explained(office(), "B2").partition("Verdict: FAIL")[2]


@pytest.mark.parametrize("name", ["S/P1-0", "S/X0-0"])
def test_a_panel_or_a_strip_shows_its_whole_frame(name):
    assert "X0-1 end Total -25 50 -75 -50 100 -150" in explained(two_panels(), name)


@pytest.mark.parametrize("name", ["B1", " b1 ", "0000000000000000000001", "4711", "M-7", "m-7"])
def test_a_member_is_found_by_any_of_its_names(name, monkeypatch):
    assert find_member(results_of(beam("B10"), bending_sheet(monkeypatch)), name).id == "B1"


@pytest.mark.parametrize("name", ["S", "0000000000000000000009"])
def test_a_slab_or_a_floor_gives_its_governing_panel(name):
    results = two_panels()
    worst = beam("S/P2-0", 1.1, kind="panel", global_id=results.members[0].global_id)
    assert explained(results_of(*results.members, worst), name).startswith(
        f"The governing panel of {name}; summary.csv lists any others. S/P2-0:"
    )


def test_an_id_wins_over_another_members_mark():
    assert find_member(results_of(beam("A", mark="B"), beam("B")), "B").id == "B"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("G-104", "did you mean G-140"),
        ("zzz", "see summary.csv"),
        ("TYP", "2 members go by 'TYP'; name one of them: G-140, K2"),
        ("nut", "not checked: bolt, not a beam"),
    ],
)
def test_a_name_that_finds_no_single_member_says_what_to_try(name, words):
    skipped = (Skipped(global_id="nut", reason="bolt, not a beam"),)
    with pytest.raises(InputError, match=words):
        find_member(results_of(beam("G-140", mark="TYP"), beam("K2", mark="TYP"), skipped=skipped), name)
