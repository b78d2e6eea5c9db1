"""What is missing, doubtful or out of range never ends in a pass."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from deckbrace.calc.base import Basis, Doubt, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.errors import InputError
from deckbrace.calc.members import Beam, Deck, Forces, Span, Studs
from deckbrace.calc.sections import aisc_sections, find_section, section_from_plates
from deckbrace.calc.units import PCF
from support.steel import BARE, COLLECTOR, DECK, GIRDER, ON_DECK, PROFILE, SLAB, STUD, Checked, uniform, without


@pytest.mark.parametrize("column", ["stud_spacing", "stud_diameter", "stud_height", "deck_direction", "fy"])
def test_a_collector_that_needs_a_missing_value_is_incomplete_and_names_it(column):
    checked = Checked(without(COLLECTOR, column), DECK, uniform(24, compression=250))
    assert checked.status == "incomplete"
    assert column.replace("stud_spacing", "studs") in checked["catb"].missing


def test_a_missing_gauge_earns_no_stiffness():
    axial = Checked(COLLECTOR, without(PROFILE, "gauge"), uniform(24, compression=250))["catb"]
    assert (axial.status, axial.missing, axial.values["beta_deck"]) == ("incomplete", ("gauge",), None)


@pytest.mark.parametrize(("compression", "status"), [(70, "pass"), (250, "incomplete"), (370, "fail")])
def test_without_studs_a_collector_passes_below_pnca_and_fails_above_pnx(compression, status):
    assert Checked(ON_DECK, DECK, uniform(24, compression=compression)).status == status


@pytest.mark.parametrize(("moment", "status"), [(240, "pass"), (400, "incomplete"), (560, "fail")])
def test_without_studs_a_beam_passes_as_bare_steel_and_fails_beyond_full_action(moment, status):
    assert Checked(ON_DECK, DECK, uniform(24, moment))["flexure"].status == status


def test_with_no_forces_each_check_is_incomplete_and_has_its_capacity():
    checked = Checked(COLLECTOR, DECK)
    for name in ("catb", "connection", "flexure", "shear"):
        assert (checked[name].status, checked[name].demand, checked[name].ratio) == ("incomplete", None, None)
        assert checked[name].capacity > 0
        assert checked[name].missing == ("forces",)


@pytest.mark.parametrize(("blank", "name"), [(1, "catb"), (2, "flexure"), (3, "shear")])
def test_an_empty_cell_in_the_forces_is_not_zero(blank, name):
    forces = [list(row) for row in uniform(24, 50, 20)]
    forces[2][blank] = None
    assert Checked(COLLECTOR, DECK, forces)[name].status == "incomplete"


def test_axial_force_alone_says_nothing_of_the_moment():
    checked = Checked(COLLECTOR | {"compression": 250}, DECK)
    assert [checked[name].status for name in ("catb", "flexure", "interaction")] == ["pass", "incomplete", "incomplete"]


def test_end_forces_need_loads_to_show_the_span_moment():
    ends = uniform(24, 100, 20, ends=(-40, -40), stations=2)
    assert Checked(COLLECTOR, DECK, ends)["flexure"].status == "incomplete"
    checked = Checked(COLLECTOR | {"dead": 0.5, "live": 0.5}, DECK, ends)
    assert checked.status == "pass"
    assert checked["interaction"].values["Pr"] in (0, 20)


def test_line_loads_act_with_an_axial_case_that_has_no_moment():
    checked = Checked(COLLECTOR | {"dead": 0.7, "live": 0.5}, DECK, uniform(24, compression=250))
    assert checked["interaction"].status == "fail"


def test_stations_that_stop_short_of_the_span_cannot_pass():
    assert Checked(COLLECTOR, DECK, uniform(12, 50)).status == "incomplete"


def test_one_line_load_without_the_other_cannot_pass():
    assert Checked(COLLECTOR | {"live": 0.5}, DECK)["flexure"].missing == ("dead",)


def test_a_dead_load_that_leaves_out_the_wet_load_cannot_pass():
    assert Checked(COLLECTOR | {"dead": 0.3, "wet": 0.6, "live": 0.2}, DECK)["flexure"].missing == ("dead",)
    assert Checked(COLLECTOR | {"dead": 0.6, "wet": 0.6, "live": 0.2}, DECK).status == "pass"


@pytest.mark.parametrize(("column", "value"), [("rib_width", 20), ("rib_width_bottom", 12), ("fc", 30)])
def test_a_deck_that_cannot_exist_is_refused(column, value):
    with pytest.raises(InputError, match=f"decks.csv row 2.*{column}"):
        Checked(COLLECTOR, PROFILE | {column: value}, uniform(24, compression=250))


def test_studs_that_are_too_short_earn_nothing():
    bending = Checked(COLLECTOR | {"stud_height": 3.5}, DECK, uniform(24, 300))["flexure"]
    assert (bending.status, "above the ribs" in bending.reason) == ("fail", True)


@pytest.mark.parametrize(
    ("length", "studs", "code", "status"),
    [
        (24, 10, "360-10", "out_of_scope"),
        (36, 20, "360-16", "out_of_scope"),
        (36, 20, "360-10", "pass"),
        (36, 36, "360-16", "pass"),
    ],
)
def test_slight_composite_action_is_not_relied_on(length, studs, code, status):
    beam = ON_DECK | STUD | {"length": length, "studs": studs}
    assert Checked(beam, DECK, uniform(length, 280), code=code)["flexure"].status == status


def test_a_beam_with_no_deck_named_may_yet_be_held():
    assert Checked(BARE, forces=uniform(24, 200))["flexure"].missing == ("deck",)
    overloaded = Checked(BARE, forces=uniform(24, 260)).member
    assert (overloaded.status, "taken as not composite" in overloaded.reason) == ("fail", True)


def test_a_sagging_end_has_no_studs_to_help_it_carry_its_axial_force():
    checked = Checked(COLLECTOR | {"studs_per_rib": 2}, DECK, uniform(24, 150, 110, ends=(190, -60), stations=13))
    B1 = 1 / (1 - 110 / 1760)
    assert checked["interaction"].ratio == pytest.approx(110 / 263.8 + 8 / 9 * B1 * 190 / 249.4, rel=0.005)


def test_end_shears_that_show_uplift_leave_the_moment_unknown():
    beam = BARE | {"unbraced_length": 0, "dead": 0.1, "live": 0.15}
    cases = {"gravity": uniform(24, 26, stations=2), "wind": uniform(24, -30, stations=2)}
    assert Checked(beam, forces=cases)["flexure"].status == "incomplete"


def test_load_that_only_the_end_shears_show_is_put_at_midspan():
    bending = Checked(COLLECTOR | {"dead": 0.1, "live": 0.1}, DECK, [(0, 0, 0, 45), (24, 0, 0, -45)])["flexure"]
    assert bending.demand == pytest.approx(12 * (0.28 * 24**2 / 8 + (90 - 0.28 * 24) * 24 / 4))


@pytest.mark.parametrize("moment", [0, 0.01])
def test_line_loads_meet_the_compression_of_a_case_whose_tension_is_larger(moment):
    forces = [(0, 200, 0, 0), (12, -5, moment, 0), (24, -210, 0, 0)]
    assert Checked(COLLECTOR | {"dead": 0.7, "live": 0.5}, DECK, forces)["interaction"].status == "fail"


def test_studs_bunched_at_midspan_do_not_develop_the_third_points():
    beam = ON_DECK | STUD | {"studs": "2 24 2", "stud_position": "weak"}
    assert Checked(beam, DECK, uniform(24, 380))["flexure"].status == "fail"


def test_two_studs_do_not_make_a_slab_a_continuous_brace():
    assert Checked(without(GIRDER, "stud_spacing") | {"studs": 2}, SLAB, uniform(60, 1300)).status == "fail"


def test_deflection_does_not_rely_on_a_deck_outside_chapter_i():
    beam = COLLECTOR | {"length": 36, "dead": 0.4, "live": 0.55, "stud_height": 6}
    beam |= {"spacing_left": 5, "spacing_right": 5}
    assert Checked(beam, DECK | {"rib_depth": 4.5, "total_depth": 7.5})["deflection_total"].status == "out_of_scope"


def test_a_shear_column_of_zeros_does_not_hide_the_shear():
    forces = [(0, 0, 200, 0), (1, 0, 0, 0), (4, 0, 0, 0)]
    assert Checked(BARE | {"length": 4}, forces=forces)["shear"].demand == pytest.approx(200)


def member(section=None, scale=1.0, length=288.0, fy=50.0, gauge=20, studs=None, loads=(0, 100, 0), **fields):
    compression, sagging, hogging = loads
    x, P, M, V = np.array(uniform(length, sagging, compression, (0, -hogging), 7)).T
    forces = Forces(("U",), x, scale * P[None], scale * M[None], scale * V[None], **fields.pop("actions", {}))
    deck = Deck.model_validate(
        {"id": "D"} | PROFILE | {"density": 145 * PCF, "gauge": gauge, "fc": fields.pop("fc", 3)}
    )
    span = Span(
        start=0, end=length, deck=deck, deck_direction="perpendicular", spacing_left=120, spacing_right=120, studs=studs
    )
    section = section or find_section("W18X35")
    return Beam(identity=Identity(id="B"), section=section, fy=fy, spans=(span,), forces=forces, **fields)


def statuses(beam):
    return {each.name: each.status for each in check_beams([beam], Basis())[0].checks}


def test_modelled_studs_count_where_they_stand():
    spread, bunched = (tuple((i + 0.5) * pitch for i in range(24)) for pitch in (12, 6))
    studs = [Studs(counts=(24,), positions=at, diameter=0.75, height=5, position="weak") for at in (spread, bunched)]
    assert [statuses(member(studs=each, loads=(0, 340 * 12, 0)))["flexure"] for each in studs] == ["pass", "fail"]


def test_an_envelope_earns_no_more_studs_than_the_case_that_governs_it():
    studs = Studs(counts=(24,), diameter=0.75, height=5, position="weak")
    cases = [(640, (-230, -230)), (300, (60, -240)), (300, (-240, 60))]
    x, P, M, V = np.array([uniform(288, 12 * m, 0, 12 * np.array(ends), 13) for m, ends in cases]).transpose(2, 0, 1)
    bounds = np.array([M.max(axis=0), M.min(axis=0)])
    envelope = Forces(("max", "min"), x[0], P[:2], bounds, V[:2], envelope=(True, True))
    beam = member(studs=studs, torsional_length=24.0)
    for forces in (Forces(("gravity",), x[0], P[:1], M[:1], V[:1]), envelope):
        assert statuses(beam.model_copy(update={"forces": forces}))["flexure"] == "fail"


def test_a_lone_opening_takes_flexure_and_shear_out_of_scope():
    found = statuses(member(lone_openings=1))
    assert (found["flexure"], found["shear"]) == ("out_of_scope", "out_of_scope")


def test_a_web_too_slender_to_go_unstiffened_is_out_of_scope():
    assert statuses(member(section_from_plates("girder", 48, 12, 0.19, 0.75)))["flexure"] == "out_of_scope"


@pytest.mark.parametrize(
    ("action", "size", "status"),
    [("weak_moment", 50, "pass"), ("weak_moment", 500, "fail"), ("torsion", 10, "out_of_scope")],
)
def test_weak_axis_moment_and_torsion_are_not_ignored(action, size, status):
    assert statuses(member(actions={action: np.array([size])}))["interaction"] == status


def test_a_doubt_about_the_framing_keeps_every_check_from_passing():
    assert "pass" not in statuses(member(doubts=(Doubt("no support found"),))).values()


SHAPES = [s for s in aisc_sections() if s.name.startswith("W") and 8 <= s.d <= 31 and s.weight * 12_000 <= 120]


@st.composite
def designs(draw):
    """Loads are near the section's strength, so that a good share of the designs fail."""
    shape, share = draw(st.sampled_from(SHAPES)), st.sampled_from([0, 0, 0.1, 0.3, 0.5, 0.8, 1.1, 1.4])
    length = float(draw(st.integers(10, 45)) * 12)
    studs = Studs(
        counts=(draw(st.integers(4, 70)),),
        diameter=draw(st.sampled_from([0.5, 0.625, 0.75])),
        height=draw(st.sampled_from([4.0, 4.5, 5.5])),
        position=draw(st.sampled_from(["weak", "strong"])),
    )
    return {
        "section": shape,
        "length": length,
        "studs": studs,
        "fy": draw(st.sampled_from([33.0, 36.0, 50.0, 65.0])),
        "fc": draw(st.sampled_from([3.0, 4.0, 6.0])),
        "gauge": draw(st.sampled_from([22, 20, 18, 16])),
        "loads": (draw(share) * 25 * shape.A, draw(share) * 50 * shape.Zx, draw(share) * 40 * shape.Zx),
    }


BASES = st.builds(Basis, method=st.sampled_from(["lrfd", "asd"]), code=st.sampled_from(["360-10", "360-16", "360-22"]))


@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(st.lists(designs(), min_size=12, max_size=12), BASES)
def test_more_load_or_less_information_never_turns_a_fail_into_a_pass(drawn, basis):
    def outcomes(chosen):
        return [each.status for each in check_beams([member(**design) for design in chosen], basis)]

    failing = [design for design, status in zip(drawn, outcomes(drawn), strict=True) if status == "fail"]
    heavier = [design | {"scale": scale} for design in failing for scale in (1.001, 1.05, 1.3, 2.0, 10.0)]
    vaguer = [design | {name: None} for design in failing for name in ("fy", "fc", "gauge", "studs")]
    blanks = ({"diameter": None}, {"height": None}, {"position": None}, {"counts": ()})
    vaguer += [design | {"studs": design["studs"].model_copy(update=blank)} for design in failing for blank in blanks]
    assert outcomes(heavier) == ["fail"] * len(heavier)
    assert not {"pass", "not_required"} & set(outcomes(vaguer))


@settings(derandomize=True, database=None, deadline=None, max_examples=15)
@given(st.lists(designs(), min_size=2, max_size=6), BASES)
def test_a_beam_gives_the_same_result_whatever_is_checked_with_it(drawn, basis):
    beams = [member(**design) for design in drawn]
    assert check_beams(beams, basis) == [check_beams([beam], basis)[0] for beam in beams]
