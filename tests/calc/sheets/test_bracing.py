"""The sheets of catb, connection and torsional_bracing."""

import random
from itertools import product

import numpy as np
from pytest import approx

from deckbrace.adapters.reports.explain_json import explanation
from deckbrace.calc.base import Basis, Doubt, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.members import Beam, Deck, Forces, Span, Studs
from deckbrace.calc.openings import WebOpening
from deckbrace.calc.sections import find_section, section_from_plates
from deckbrace.calc.units import PCF
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import COLLECTOR, DECK, PROFILE, ROOF, SLAB, Checked, uniform, without

NAMES = ("catb", "connection", "torsional_bracing")
BASES = [Basis(code=code, method=method) for code, method in product(("360-10", "360-16", "360-22"), ("lrfd", "asd"))]
MAKERS = {"deck_inertia": 0.08, "composite_inertia": 1.1, "phi_mn_negative": 1.72, "phi_mn_positive": 5.1}
ROLLED = [find_section(name) for name in ("W8X10", "W12X14", "W14X90", "W18X35", "W24X55", "W30X116", "HP12X53")]
HOLED = {"lone_openings": 1, "web_openings": (WebOpening(x=40, shape="round", width=4, height=4),)}
SECTIONS = [
    *ROLLED,
    section_from_plates("stocky", 12, 8, 0.4, 0.6),
    section_from_plates("narrow", 12, 2, 0.3, 0.4, 0.6),  # the couple bears inside the fillet
    *(
        section_from_plates("thin", 14, 14, tw, tf, fillet)
        for tw, tf, fillet in product((0.2, 0.5), (0.22, 0.4), (0, 0.3))
    ),
]


def random_deck(rng):
    deck = dict(rng.choice((PROFILE, PROFILE, SLAB, ROOF)))
    if "fc" in deck:
        deck |= {"fc": rng.choice((3, 4, 12)), "density": rng.choice((110, 145)) * PCF}
    deck |= {name: value for name, value in MAKERS.items() if rng.random() < 0.25}
    return Deck.model_validate({"id": "D"} | {name: value for name, value in deck.items() if rng.random() < 0.97})


def random_beam(rng, number):
    """Now and then an input is blank, and the loads run from nothing to beyond the section's strength."""
    pick, section, length = rng.choice, rng.choice(SECTIONS), rng.choice((96.0, 288.0, 288.0, 480.0))
    moment = 50 * section.Zx * rng.uniform(0.05, 1.1)
    ends = moment * np.array(pick(((0, 0), (-1, -1), (-1, 0), (-0.4, 0.2))))
    compression = 50 * section.A * pick((0, rng.uniform(0, 0.4), rng.uniform(0, 0.4), rng.uniform(0.4, 1.1)))
    x, P, M, V = np.array(uniform(length, moment * pick((0, 1, -1)), compression, ends)).T
    span = Span(
        start=0,
        end=length,
        cantilever=rng.random() < 0.1,
        deck=random_deck(rng) if rng.random() < 0.85 else None,
        deck_direction=pick((*["perpendicular"] * 6, "parallel", None)),
        spacing_left=pick((120, 120, 120, 0, None)),
        spacing_right=pick((120, 90, 90, 0, None)),
        overhang_left=pick((0, 5, 12)),
        studs=Studs(spacing=pick((12, 24)), diameter=pick((0.5, 0.75)), height=5) if rng.random() < 0.9 else None,
    )
    return Beam(
        identity=Identity(id=f"B{number}"),
        section=section,
        fy=pick((36, 50, 50, 65, None)),
        spans=(span,),
        forces=Forces(("U",), x, P[None] * pick((*[1] * 15, np.nan)), M[None] * pick((*[1] * 25, np.nan)), V[None]),
        doubts=(Doubt("its forces are in doubt"),) * (rng.random() < 0.1),
        unbraced_length=pick((*[None] * 8, 48)),
        torsional_length=pick((*[None] * 6, 0, 36, 96)),
    )


def test_every_sum_adds_up_and_every_step_is_reached():
    reached = set()
    for seed, basis in enumerate(BASES):
        rng = random.Random(seed)
        beams = [random_beam(rng, number) for number in range(80)]
        members = check_beams([*beams, *(beam.model_copy(update=HOLED) for beam in beams[:25])], basis)
        reached |= assert_sheets_add_up(members, basis, NAMES)
    assert_every_step_reached(reached, NAMES)


def test_a_slender_web_shows_the_area_that_it_loses():
    # W18X35 over 24 ft: Fex = 171.0 ksi, Fcr = 44.24 ksi, Fel = 38.60 ksi, and he = 0.7770 h of h = 16.05 in.
    values = Checked(COLLECTOR, DECK, uniform(24, compression=250))["catb"].values
    assert [values[key] for key in ("Fcr_x", "he_x", "Ae_x", "Pnx")] == approx([44.24, 12.47, 9.226, 408.2], rel=1e-3)


def test_no_brace_is_sized_beyond_the_squash_load():
    axial = Checked(COLLECTOR, DECK, uniform(24, compression=600))["catb"]
    assert (axial.status, axial.values["tau"], axial.values["beta_T"]) == ("fail", 0, None)


def test_only_the_figures_that_the_maker_leaves_out_are_worked():
    stated, partly = (
        Checked(COLLECTOR, deck, uniform(24, compression=250))["connection"].values
        for deck in (DECK, without(DECK, "deck_inertia"))
    )
    assert "I_deck" not in stated
    assert partly["I_hogging"] == partly["I_deck"]
    assert "I_cracked" not in partly


def test_a_check_with_nothing_to_resist_names_its_results_and_claims_no_working():
    checked = Checked(COLLECTOR, DECK, uniform(24, moment=50))
    sheets = [each for each in explanation(checked.results, checked.member)["checks"] if each["name"] in NAMES]
    steps = [step for sheet in sheets for step in sheet["steps"]]
    assert {step["origin"] for step in steps} == {"unworked"}
    assert "Value" not in {step["label"] for step in steps}
