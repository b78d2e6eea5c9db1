"""Each fix is typed back into the tables, as a user would, and checked again."""

import pytest
from pytest import approx

from deckbrace.calc.base import Basis
from deckbrace.calc.checks import check_beams
from deckbrace.calc.sections import aisc_sections, find_section
from deckbrace.pipeline import check, run
from deckbrace.sample_models import demo_inputs
from support.steel import (
    BARE,
    CELLULAR,
    COLLECTOR,
    DECK,
    GIRDER,
    GIRDER_FORCES,
    ON_DECK,
    ROOF,
    SLAB,
    STUD,
    Checked,
    uniform,
)

W_SHAPES = [shape for shape in aisc_sections() if shape.name.startswith("W")]


def fixes_of(checked):
    assert checked.status == "fail"
    return {fix.kind: fix for fix in checked.member.fixes}


def test_sections_pass_and_say_what_they_weigh():
    beam, forces = BARE | {"unbraced_length": 0}, uniform(24, 330)
    fixes = fixes_of(Checked(beam, forces=forces))
    # phi Mp of 330 kip-ft needs a Zx of 88: W21X44 has 95.4, and W16X50, at 16.3 in deep, has 92.
    assert [fixes[kind].changes["section"] for kind in ("section_any_depth", "section_same_depth")] == [
        "W21X44",
        "W16X50",
    ]
    assert fixes["section_any_depth"].added_weight == approx(9 * 24 / 1000)
    assert Checked(beam | fixes["section_any_depth"].changes, forces=forces).member.ratio == approx(330 / 357.75)


def test_the_fewest_studs_that_pass():
    beam, forces = ON_DECK | STUD | {"studs": 16, "studs_per_rib": 2, "stud_position": "weak"}, uniform(24, 400)
    beam |= fixes_of(Checked(beam, DECK, forces))["studs"].changes
    count = beam["studs"]
    assert [Checked(beam | {"studs": n}, DECK, forces).status for n in (count - 2, count)] == ["fail", "pass"]


def test_a_heavier_gauge():
    beam, deck, forces = ON_DECK, ROOF | {"fastener_strength": 3}, uniform(24, compression=225)
    gauge = fixes_of(Checked(beam, deck, forces))["gauge"].changes["gauge"]
    assert [Checked(beam, deck | {"gauge": g}, forces).status for g in (gauge + 2, gauge)] == ["fail", "pass"]


def test_a_bottom_flange_brace():
    options = {"method": "asd", "code": "360-22"}
    length = fixes_of(Checked(GIRDER, SLAB, GIRDER_FORCES, **options))["brace"].changes["torsional_length"]
    assert Checked(GIRDER | {"torsional_length": length / 12}, SLAB, GIRDER_FORCES, **options).status == "pass"


def test_a_cellular_beam_gets_the_guides_own_cure_and_a_camber():
    fixes = fixes_of(Checked(CELLULAR))
    assert fixes["section_any_depth"].changes["section"] == "W12X16"
    assert Checked(CELLULAR | fixes["camber"].changes).status == "pass"


def test_what_the_deck_is_worth():
    beam, forces = COLLECTOR | {"section": "W21X44", "length": 30}, uniform(30, 100, 220)
    worth = Checked(beam, DECK, forces).member.deck_worth
    parallel = beam | {"deck_direction": "parallel", "section": worth.section_without}
    assert worth.ratio_without > 1
    assert Checked(parallel, DECK, forces)["catb"].status == "pass"
    assert worth.weight_saved == approx((find_section(worth.section_without).weight - 44 / 12_000) * 360, abs=1e-6)
    assert Checked(beam, DECK, uniform(30, 100, 20)).member.deck_worth is None


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_the_search_finds_what_trying_every_shape_finds(monkeypatch, method):
    seen = []
    search = run.with_fixes
    monkeypatch.setattr(run, "with_fixes", lambda beams, *rest: seen.extend(beams) or search(beams, *rest))
    results = check(*demo_inputs(), method=method)
    failing = [
        (beam, m) for beam, m in zip(seen, results.members, strict=False) if m.status == "fail" and m.kind == "rolled"
    ]
    assert failing
    for beam, member in failing:
        tried = check_beams([beam.model_copy(update={"section": shape}) for shape in W_SHAPES], Basis(method=method))
        passing = [shape.weight for shape, each in zip(W_SHAPES, tried, strict=True) if each.status == "pass"]
        offered = [find_section(fix.changes["section"]).weight for fix in member.fixes if "section" in fix.changes]
        assert min(offered, default=None) == min(passing, default=None)
