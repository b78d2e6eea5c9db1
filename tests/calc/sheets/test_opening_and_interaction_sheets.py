"""The sheets of the tees, the web posts and the interaction, on beams drawn at random from a fixed seed."""

import random
from itertools import product

import numpy as np

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.checks.strength.slab_steps import SLAB_STEPS
from deckbrace.calc.members import Beam, Forces, Openings, Span
from deckbrace.calc.sections import section_from_plates
from deckbrace.pipeline import check
from support.other_sections import varied_beams
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import (
    CASTELLATED,
    CELLULAR,
    COLLECTOR,
    DECK,
    ON_DECK,
    ROOF,
    THIN_DECK,
    Checked,
    uniform,
    without,
    write_table,
)

NAMES = ["vierendeel", "vierendeel_torsional", "web_post", "horizontal_shear", "net_shear", "interaction"]
BASES = [("360-10", "lrfd"), ("360-16", "asd"), ("360-22", "lrfd")]
COLUMNS = ("station", "compression", "moment", "shear", "weak_moment", "torsion")


def expanded_beam(pick):
    if pick((0, 1, 2)) == 0:
        return without(CELLULAR, "dead", "live") | {"opening_pitch": pick((14, 16.8, 19.5)), "fy": pick((36, 50, None))}
    cut = {"post_width": pick((3, 6, 8, 12)), "cut_width": pick((3, 5.5, 7.5, 10)), "tee_depth": pick((3, 5.5, 7))}
    floor = pick(({}, {"studs": 16}, {"studs": 120}, {"deck": "none", "studs": None, "unbraced_length": 5}))
    floor |= pick(({}, {"deck_direction": "parallel"}, {"spacing_left": 0, "slab_overhang": 6}))
    return without(CASTELLATED, "dead", "live", "wet") | cut | floor | {"fy": pick((50, 65))}


def rolled_beam(pick):
    free = {"length": 24, "fy": 50, "deck": "none"}
    restraint = pick(({"unbraced_length": 24}, {"unbraced_length": 0}, {"braces": 12}))
    beam = pick((free | restraint, free | restraint, COLLECTOR | {"deck": "E"}))
    return beam | {"section": pick(("W8X31", "W14X90", "W18X35", "W6X15"))}


def forces(pick, length):
    ends = pick(((0, 0), (0, 0), (-60, -60), (0, -200)))
    stations = uniform(length, pick((0, 20, 90, 400)), pick((0, 0, 15, 90, 400, -40, -200)), ends)
    others, blank = (pick((0, 0, 1, 8)), pick((0, 0.01, 0.03, 2))), pick((*[None] * 9, *COLUMNS[1:4]))
    return [dict(zip(COLUMNS, (*station, *others), strict=True)) | {blank or "case": None} for station in stations]


def checked(folder, count, seed, code, method):
    pick = random.Random(seed).choice
    beams = [{"id": f"B{n}"} | (rolled_beam if n % 3 else expanded_beam)(pick) for n in range(count)]
    rows = [row | {"member": beam["id"], "case": "U"} for beam in beams for row in forces(pick, beam["length"])]
    tables = {"beams": beams, "decks": [{"id": "D"} | THIN_DECK, {"id": "E"} | DECK], "forces": rows}
    return check(
        *(write_table(folder / f"{name}.csv", rows) for name, rows in tables.items()), code=code, method=method
    )


def thin_plated(code, method):
    """No rolled shape has plates slender enough for some of the branches."""
    beams = []
    for n, (tf, tw, dt, e) in enumerate(product((0.15, 0.35), (0.12, 0.18), (5, 6, 7.5), (5, 200))):
        section = section_from_plates("PL", 24, 10, tw, tf)
        cut = Openings(shape="hexagonal", post_width=e, cut_width=6, tee_depth=dt)
        fields = {"section": section, "fy": 50, "unbraced_length": 0, "dead": 0.02, "live": 0.01}
        spans = (Span(start=0, end=960),)
        beams.append(Beam(identity=Identity(id=f"P{n}"), kind="castellated", spans=spans, openings=cut, **fields))
    x, none = np.array([0.0, 240.0]), np.zeros((1, 2))
    sideways = Forces(("U",), x, none, none, none, weak_moment=np.array([20.0]))
    fields = {"section": section_from_plates("PL", 12, 10, 0.25, 0.15), "fy": 50, "forces": sideways}
    beams.append(Beam(identity=Identity(id="W"), spans=(Span(start=0, end=240),), **fields))
    return check_beams(beams, Basis(code=code, method=method))


def rare_interactions(code, method):
    """Twist held more widely than sway; hogging that a deck braces; and bending that is worse alone."""

    def acting(stations, weak=0.0, twist=0.0):
        return [(*station, weak, twist) for station in stations]

    strut = {"section": "W14X90", "length": 12, "fy": 50, "deck": "none", "unbraced_length": 12}
    cases = [
        (strut | {"unbraced_length": 6, "torsional_length": 12}, None, acting(uniform(12, 50, 90), 5)),
        (ON_DECK, ROOF, acting(uniform(24, 0, 0, (-60, -60)), 0, 0.02)),
        *((strut, None, acting(uniform(12, 4000, 240), weak)) for weak in (0, 1)),
    ]
    return [Checked(*case, code=code, method=method).member for case in cases]


def test_every_step_adds_up_and_is_reached(tmp_path):
    reached = set()
    for seed, (code, method) in enumerate(BASES):
        results = checked(tmp_path, 60, seed, code, method)
        members = [*results.members, *thin_plated(code, method), *rare_interactions(code, method)]
        members += check_beams(list(varied_beams(seed, 8)), results.basis)
        reached |= assert_sheets_add_up(members, results.basis, NAMES)
    # The slab's steps are shared with flexure, whose test reaches them all.
    assert_every_step_reached(reached | {("vierendeel", step) for step in SLAB_STEPS}, NAMES)
