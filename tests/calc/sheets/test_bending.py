"""The sheets of flexure, shear, the wet stage and deflection, on beams of every kind."""

import random
from itertools import product

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.base import Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.checks.strength.other_steps import STEEL_STEPS
from deckbrace.calc.members import Beam, Deck, Forces, Openings, Span, Studs
from deckbrace.calc.sections import find_section, section_from_plates
from deckbrace.pipeline import check
from support.other_sections import varied_beams
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import (
    BARE,
    CASTELLATED,
    CELLULAR,
    DECK,
    ON_DECK,
    ROOF,
    SLAB,
    STUD,
    THIN_DECK,
    Checked,
    uniform,
    without,
    write_table,
)

NAMES = ("flexure", "shear", "gross_shear", "wet_stage", "deflection_live", "deflection_total")
BASES = list(product(("360-10", "360-16", "360-22"), ("lrfd", "asd")))
DECKS = {
    "paper": DECK,
    "thin": THIN_DECK,
    "narrow": THIN_DECK | {"rib_width": 2.5},
    "light": DECK | {"fc": 7, "density": 110},
    "strong": DECK | {"fc": 12},
    "vague": without(THIN_DECK, "fc", "density", "rib_width"),
    "slab": SLAB,
    "roof": ROOF,
}
SECTIONS = ("W8X10", "W12X14", "W14X90", "W16X26", "W18X35", "W21X48", "W24X55", "W30X116", "M12.5X11.6")
OPENINGS = ("section", "section_bottom", "opening", "opening_diameter", "opening_pitch", "post_width", "cut_width")
OPENINGS += ("tee_depth", "first_opening")


def random_beam(rng):
    """A row of the beams table, with some of it left blank, and its stations if it has no line loads."""
    pick, length = rng.choice, rng.choice((12, 20, 30, 40))
    beam = {"section": pick(SECTIONS), "length": length, "fy": pick((36, 50, 50, 50.038, 65, None))}
    if rng.random() < 0.25:
        beam |= {name: value for name, value in pick((CASTELLATED, CELLULAR)).items() if name in OPENINGS}
    if rng.random() < 0.8:
        beam |= {
            "deck": pick(list(DECKS)),
            "deck_direction": pick(("perpendicular", "perpendicular", "parallel", None)),
        }
        beam |= {f"spacing_{side}": pick((0, 6, 10, 10, 10, None)) for side in ("left", "right")}
        beam |= {"slab_overhang": pick((8, None)), "stud_position": pick(("weak", "strong", None))}
        beam |= {"studs": pick((0, 8, 14, 20, 30, 44, 80, None)), "studs_per_rib": pick((1, 2, 3, None))}
        beam |= {"stud_diameter": 0.75, "stud_height": 4.5, "shored": pick(("yes", None, None))}
    beam |= {"torsional_length": pick((5, 10, length, None)), "camber": pick((0.75, 2, None))}
    if rng.random() < 0.5:
        beam |= {"cantilever": pick(("end", None, None, None, None))}
        return beam | {"dead": rng.uniform(0.2, 2), "live": pick((0, 0.4, 1.5)), "wet": pick((0.15, None))}, []
    size = pick((20, 100, 400))
    ends = pick(((0, 0), (-size, -size), (-size, 0), (-size / 4, size / 3)))
    return beam, uniform(length, pick((size, size, -size, 0)), pick((0, 0, 50)), ends)


def check_random(folder, count, seed, **options):
    rng, beams, forces = random.Random(seed), [], []
    for number in range(count):
        beam, stations = random_beam(rng)
        beams.append({"id": f"B{number}"} | beam)
        columns = ("station", "compression", "moment", "shear")
        forces += [{"member": f"B{number}", "case": "U"} | dict(zip(columns, row, strict=True)) for row in stations]
    decks = [{"id": name} | deck for name, deck in DECKS.items()]
    tables = {"beams": beams, "decks": decks, "forces": forces}
    return check(*(write_table(folder / f"{name}.csv", rows) for name, rows in tables.items()), **options)


def beams_from_models():
    """Plate girders, overhangs and continuous spans, which a table cannot describe."""
    sections = [section_from_plates("PG", 30, 14, 0.375, tf) for tf in (0.25, 0.5, 1.0)]
    sections += [find_section("W14X90"), find_section("W16X26")]
    layouts = (
        (Span(start=0, end=360),),
        (Span(start=0, end=360), Span(start=360, end=480, cantilever=True)),
        (Span(start=0, end=360), Span(start=360, end=720)),
        (Span(start=0, end=120, cantilever=True), Span(start=120, end=540), Span(start=540, end=660, cantilever=True)),
        (Span(start=0, end=360), Span(start=360, end=480), Span(start=480, end=840)),
    )
    holes = Openings(shape="circular", diameter=12, pitch=17, first=12)
    webs = ({}, {"kind": "cellular", "openings": holes})
    for section, spans, Lb, web in product(sections, layouts, (0, None), webs):
        loads = {"dead": 0.1, "live": 0.1, "wet": 0.08, "construction_load": 0.0}
        yield Beam(identity=Identity(id="M"), section=section, fy=50, spans=spans, unbraced_length=Lb, **loads, **web)
    deck, studs = Deck(id="D", kind="solid", total_depth=6, fc=4), Studs(counts=(30,), diameter=0.75, height=4)
    floor = {"deck": deck, "studs": studs, "spacing_left": 96, "spacing_right": 96}
    moment, shear = np.array([[0.0, 900, 900, 0]] * 2), np.array([[5.0, 5, -5, -5]] * 2)
    point_load = Forces(("dead", "live"), np.array([0.0, 180, 180, 360]), 0 * moment, moment, shear)
    spans = (Span(start=0, end=360, **floor),)
    yield Beam(identity=Identity(id="M"), section=sections[-1], fy=50, spans=spans, service=(point_load,))


def test_every_sum_adds_up_and_every_step_is_reached(tmp_path):
    reached = set()
    for seed, (code, method) in enumerate(BASES):
        results = check_random(tmp_path, 60, seed, code=code, method=method)
        members = [*results.members, *check_beams([*beams_from_models(), *varied_beams(seed)], results.basis)]
        reached |= assert_sheets_add_up(members, results.basis, NAMES)
    uplift = Checked(ON_DECK, DECK, uniform(24, -50))
    reached |= assert_sheets_add_up([uplift.member], uplift.results.basis, NAMES)
    loaded, hole = ON_DECK | {"dead": 0.6, "live": 0.5}, {"station": 8, "width": 16, "height": 8}
    for run in (Checked(loaded, DECK, openings=[hole]), Checked(loaded | {"bearing_length": 4}, DECK)):
        reached |= assert_sheets_add_up([run.member], run.results.basis, NAMES)
    # The wet stage takes these steps, with their values, from flexure.
    reached |= {("wet_stage", step) for name, step in reached if name == "flexure" and step in STEEL_STEPS}
    assert_every_step_reached(reached, NAMES)


def test_a_strength_that_cb_takes_past_the_plastic_moment_shows_its_cap():
    """Manual Table 3-2 for a W18X35, and Cb = 1.14 from Table 3-1."""
    values = Checked(BARE | {"length": 6}, None, uniform(6, 100))["flexure"].values
    assert (values["Lp"] / 12, values["Lr"] / 12, values["Cb"]) == approx((4.31, 12.3, 1.14), rel=0.005)
    assert values["Mn_ltb"] > values["Mn_steel"] == values["Mp"] == approx(50 * 66.5)


@pytest.mark.parametrize(("studs", "shown"), [(12, {"z_pna"}), (40, {"y_pna"}), (80, set())])
def test_only_the_place_that_the_neutral_axis_takes_is_worked(studs, shown):
    beam = ON_DECK | STUD | {"length": 40, "studs": studs}
    values = Checked(beam, DECK, uniform(40, 200))["flexure"].values
    assert values.keys() & {"y_pna", "z_pna", "A_toe"} == shown
