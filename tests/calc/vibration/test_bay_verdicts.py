"""A bay's brackets, sheet and fixes."""

import random

from pytest import approx

from deckbrace.calc.sections import aisc_sections, find_section
from deckbrace.calc.units import PCF, PSF
from support.bays import DECK, OFFICE, bays_of, floor, results_of, values
from support.frames import Building, area
from support.sheets import assert_every_step_reached, assert_sheets_add_up

MIDDLE = "x45 y53"


def without(values, *names):
    return {name: value for name, value in values.items() if name not in names}


def test_design_loads_have_no_say():
    heavy = bays_of(floor(), OFFICE | {"dead": 150 * PSF, "live": 100 * PSF})
    assert heavy[MIDDLE].ratio == bays_of(floor())[MIDDLE].ratio


def test_a_blank_damping_is_asked_for_only_where_it_decides():
    use = without(OFFICE, "damping")
    bay = bays_of(floor(), use)[MIDDLE]
    assert (bay.status, bay.checks[0].missing) == ("incomplete", ("damping",))
    assert bays_of(floor(), use | {"occupancy": "mall"})[MIDDLE].status == "pass"
    assert bays_of(floor((30,), (35,)), use)["x15 y18"].status == "fail"


def test_the_worst_weight_is_not_always_the_lightest():
    use = without(OFFICE, "vibration_load") | {"occupancy": "mall"}
    soft, stiff = (
        bays_of(each, use)[name] for each, name in ((floor(), MIDDLE), (floor((24,) * 3, (25,) * 3), "x36 y38"))
    )
    assert values(stiff)["fn"] > 6
    assert (values(soft)["q_use"], values(stiff)["q_use"]) == (0, approx(15 * PSF))


def test_a_verdict_on_blanks_holds_for_whatever_they_turn_out_to_be():
    pick, settled = random.Random(1), 0
    for _ in range(25):
        shape = {"xs": [pick.randint(22, 32)] * 2, "ys": [pick.randint(26, 38)] * 2}
        use = {"occupancy": pick.choice(["office", "mall"]), "damping": pick.uniform(0.015, 0.05)}
        blank = next(iter(bays_of(floor(**shape, deck=without(DECK, "fc", "density", "rib_width")), use).values()))
        deck = DECK | {"fc": pick.uniform(2.5, 10), "density": pick.uniform(90, 155) * PCF}
        told = next(
            iter(bays_of(floor(**shape, deck=deck), use | {"vibration_load": pick.uniform(6, 15) * PSF}).values())
        )
        assert blank.status in ("incomplete", told.status)
        settled += blank.status != "incomplete"
    assert settled >= 10


def test_a_slab_of_unknown_kind_is_asked_for():
    bay = bays_of(floor(deck={"total_depth": 5.25}))[MIDDLE]
    assert (bay.status, bay.checks[0].missing) == ("incomplete", ("kind",))


def test_the_sheet_adds_up():
    walls = Building().wall(area(-1, -0.5, 17, 0.5)).wall(area(-1, 29.5, 17, 30.5))
    for x in (0, 8, 16):
        walls.beam(f"B{x}", (x, 0), (x, 30))
    walls.slab(area(0, 0, 16, 30), stated=DECK)
    reached = set()
    atrium = floor(ys=(35,) * 4, hole=(30, 70, 60, 105))
    for building in (atrium, floor((20, 20), (20, 20), 2), floor((12,), (12,), 2), walls):
        results = results_of(building, beams=[("G1.2", {"section": "W18X35"})])
        reached |= assert_sheets_add_up(results.members, results.basis, ["vibration"])
    assert_every_step_reached(reached, ["vibration"])


def test_each_fix_is_the_lightest_that_passes():
    use = OFFICE | {"damping": 0.027}

    def with_shape(fix, name):
        return bays_of(floor(), use, beams=[(beam, {"section": name}) for beam in fix.changes["id"]], fixes=False)[
            MIDDLE
        ]

    fixes = bays_of(floor(), use)[MIDDLE].fixes
    assert sorted(fix.changes["id"] for fix in fixes) == [["B4.1", "B5.1"], ["G1.1", "G1.2"]]
    for fix in fixes:
        shape = find_section(fix.changes["section"])
        cured = with_shape(fix, shape.name)
        assert (cured.status, cured.ratio) == ("pass", approx(fix.ratio, rel=1e-4))
        lighter = [s for s in aisc_sections() if s.name.startswith("W") and s.weight < shape.weight and s.d > 17]
        assert all(with_shape(fix, s.name).status == "fail" for s in lighter)
