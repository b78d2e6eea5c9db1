"""Single web openings from the openings table: limits, other checks, where one would pass, fixes and refusals."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx
from rich.console import Console

from deckbrace.adapters.reports.explain import print_member
from deckbrace.adapters.reports.sketches.elevation import elevation_svg
from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_statuses
from deckbrace.calc.contacts import FlangeCut
from deckbrace.calc.errors import InputError
from deckbrace.calc.members import Beam, Span
from deckbrace.calc.openings import WebOpening
from deckbrace.calc.sections import find_section
from support.steel import BARE, CELLULAR, COLLECTOR, DECK, ON_DECK, STUD, Checked, uniform, without

LIGHT = BARE | {"dead": 0.2, "live": 0.2, "unbraced_length": 0}
HEAVY = LIGHT | {"dead": 0.9, "live": 1.2}
COMPOSITE = ON_DECK | STUD | {"studs": 24, "dead": 0.7, "live": 0.5}
DUCT = {"station": 8, "width": 18, "height": 9}
BARS = {"bar_width": 2, "bar_thickness": 0.375, "bar_sides": 2}
NEAR_END = {"station": 4, "width": 18, "height": 10}


def holed(beam, *openings, deck=None, forces=None, **options):
    return Checked(beam, deck or (DECK if "deck" in beam else None), forces, openings, **options)


def test_a_holed_beam_passes_with_every_check():
    checked = holed(COMPOSITE, DUCT)
    assert {check.status for check in checked.member.checks} == {"pass", "not_required"}
    assert checked["web_opening"].rows[0].keys() == {"x", "Mu", "Vu", "Mc", "Vc", "ratio"}
    assert "web_opening" not in Checked(COMPOSITE, DECK).checks


@pytest.mark.parametrize(
    ("beam", "openings", "limit"),
    [
        (LIGHT, [DUCT | {"width": 10, "height": 12.5}], "0.7 d"),
        (LIGHT, [DUCT | {"width": 16, "height": 5}], "ao / ho over 3.0"),
        (LIGHT, [DUCT | {"width": 24, "height": 11}], "5.6"),
        (LIGHT, [DUCT | {"offset": 2}], "top tee"),
        (LIGHT, [DUCT | {"offset": -2}], "bottom tee"),
        (LIGHT, [DUCT | {"station": 22}], "support"),
        (LIGHT | {"fy": 70}, [DUCT], "Fy is over"),
        (LIGHT | {"section": "W21X48"}, [DUCT], "flange"),
        (LIGHT, [DUCT, DUCT | {"station": 10}], "spacing"),
        (COMPOSITE, [DUCT, DUCT | {"station": 12}], "spacing"),
        (LIGHT, [DUCT | BARS | {"bar_width": 4}], "bar is not compact"),
        (LIGHT, [DUCT | BARS | {"bar_sides": 1, "station": 12}], "Mu / (Vu d)"),
        (HEAVY, [NEAR_END | {"height": 13}], "too weak as well"),
    ],
)
def test_beyond_a_limit_it_is_named_and_the_ratio_is_shown(beam, openings, limit):
    check = holed(beam, *openings)["web_opening"]
    assert check.status == "out_of_scope"
    assert limit in check.reason
    assert check.ratio > 0


def test_an_opening_keeps_clear_of_a_reduced_beam_section():
    hole, cut = WebOpening(x=40, shape="round", width=6, height=6), FlangeCut(x=12, to_end=12, length=14, depth=1)
    given = {
        "section": find_section("W18X35"),
        "fy": 50,
        "spans": (Span(start=0, end=288),),
        "dead": 0.01,
        "live": 0.01,
    }
    beam = Beam(identity=Identity(id="B"), lone_openings=1, web_openings=(hole,), **given)
    beams = [beam.model_copy(update={"flange_cuts": (cut._replace(x=x),)}) for x in (12, 14)]
    assert [found["web_opening"][0] for found in check_statuses(beams, Basis())] == ["pass", "out_of_scope"]


def test_a_failing_opening_outranks_one_beyond_a_limit():
    assert holed(HEAVY, NEAR_END, DUCT | {"station": 22.5})["web_opening"].status == "fail"


@pytest.mark.parametrize(
    "at_load", [[(8, 0, 80, 10), (8, 0, 80, -5)], [(8, 0, 80, 10)], [(8, 0, 80, -5)], [(4, 0, 40, 10), (16, 0, 40, -5)]]
)
def test_a_point_load_is_found_however_the_stations_show_it(at_load):
    forces = [(0, 0, 0, 10), *at_load, (24, 0, 0, -5)]
    assert "concentrated load" in holed(BARE, DUCT | {"station": 9}, forces=forces)["web_opening"].reason
    assert holed(BARE, DUCT | {"station": 12}, forces=forces)["web_opening"].status == "pass"


def test_every_case_counts_and_hogging_gets_no_slab():
    forces = {"down": uniform(24, 150), "up": uniform(24, -260)}
    check = holed(without(COMPOSITE, "dead", "live"), DUCT, forces=forces)["web_opening"]
    assert (check.status, check.case) == ("fail", "up")
    assert check.rows[0]["Mc"] == approx(0.9 * 50 * (66.5 - 9 * 0.3 * 9 / 4))


@pytest.mark.parametrize("force", [300, -300])
def test_axial_force_uses_up_the_tees(force):
    assert holed(COLLECTOR, DUCT, forces=uniform(24, 100))["web_opening"].status == "pass"
    check = holed(COLLECTOR, DUCT, forces=uniform(24, 100, force))["web_opening"]
    assert (check.status, check.values["Pc"]) == ("fail", approx(0.9 * 50 * (10.3 - 9 * 0.3)))


def test_a_long_shallow_tee_is_a_column():
    values = holed(LIGHT, {"station": 12, "width": 20, "height": 9, "offset": 1.5})["web_opening"].values
    # A 6 by 0.425 flange on a 2.425 by 0.3 stem: A = 3.2775, y = 0.5288 and I = 1.544.
    Fcr = 50 * 0.658 ** (50 / (np.pi**2 * 29000 * 1.544 / 3.2775 / 20**2))
    assert values["Pc_tee"] == approx(0.9 * Fcr * 3.2775, rel=1e-3)


def test_the_bare_steel_is_checked_at_the_opening_under_wet_concrete():
    beam, hole = COMPOSITE | {"dead": 1.95, "wet": 1.95, "live": 0}, NEAR_END | {"height": 10.5}
    checked = holed(beam, hole)
    assert (checked["web_opening"].status, checked["wet_stage"].status) == ("pass", "fail")
    assert not checked.member.web.openings[0].passes_here
    assert holed(beam | {"shored": "yes"}, hole).member.web.openings[0].passes_here


def test_missing_inputs_never_pass_it():
    unloaded = holed(BARE, DUCT)
    assert (unloaded["web_opening"].status, unloaded.member.web.openings[0].passes) == ("incomplete", None)
    assert "fy" in holed(without(HEAVY, "fy"), DUCT)["web_opening"].missing
    assert "0.7 d" in holed(BARE, DUCT | {"height": 13})["web_opening"].reason


@pytest.mark.parametrize("beam", [CELLULAR, LIGHT | {"section": "C15X33.9"}, LIGHT | {"section": "HSS12X6X3/8"}])
def test_an_opening_in_another_family_never_passes(beam):
    checked = holed(beam, {"station": 8, "shape": "round", "height": 3})
    assert checked.status != "pass"
    assert checked["web_opening"].status == "out_of_scope"
    assert elevation_svg(checked.member)


def test_lateral_torsional_buckling_loses_some_of_J():
    beam = without(LIGHT, "unbraced_length")
    solid, cut = Checked(beam), holed(beam, DUCT)
    share = (1 - 18 / 288 * 9 * 0.3 / (0.3 * (17.7 + 2 * 6))) ** 2
    assert cut.member.properties["J"] == approx(share * find_section("W18X35").J)
    assert cut["flexure"].capacity < solid["flexure"].capacity


def test_the_decks_restraint_loses_no_less_than_a_strut_on_a_bed_with_a_gap():
    forces = uniform(24, compression=250)
    solid, cut = Checked(COLLECTOR, DECK, forces)["catb"], holed(COLLECTOR, DUCT, forces=forces)["catb"]
    assert (solid.status, cut.status) == ("pass", "fail")
    size, stiffness = 287, 29000 * 15.3 / 2
    x, bend = np.arange(1, size + 1), 2 * np.eye(size) - np.eye(size, k=1) - np.eye(size, k=-1)

    def buckling_load(bed):
        return np.linalg.eigvals(np.linalg.solve(bend, stiffness * bend @ bend + np.diag(bed))).real.min()

    bed = np.full(size, solid.values["beta_prov"] / 17.3**2)
    allowed = buckling_load(bed * cut.values["beta_prov"] / solid.values["beta_prov"])
    assert all(allowed < buckling_load(bed * (abs(x - centre - 0.5) > 9)) for centre in (40, 72, 144))


def test_an_opening_adds_a_little_deflection():
    added = holed(HEAVY, DUCT)["deflection_live"].demand / Checked(HEAVY)["deflection_live"].demand
    assert 1.01 < added < 1.08


def test_it_passes_within_its_stretches_and_not_beyond_them():
    checked = holed(HEAVY, NEAR_END)
    ((start, end),) = checked.member.web.openings[0].passes
    places = (start - 3, start, end, end + 3)
    statuses = [holed(HEAVY, NEAR_END | {"station": x / 12})["web_opening"].status for x in places]
    assert statuses == ["fail", "pass", "pass", "fail"]
    print_member(checked.results, "B", "us", Console(file=(text := io.StringIO()), width=200))
    assert "would pass with its centre from 5.25 ft to 18.75 ft" in text.getvalue()
    drawn = [part.get("class") for part in ElementTree.fromstring(elevation_svg(checked.member))]
    assert (drawn.count("hole"), drawn.count("passes")) == (1, 1)


def test_the_fixes_pass_when_they_are_typed_in():
    fixes = {fix.kind: fix.changes for fix in holed(HEAVY, NEAR_END).member.fixes}
    assert fixes["move_opening"] == {"opening_at": 48, "station": 63}
    assert holed(HEAVY, NEAR_END | without(fixes["bars"], "opening_at")).status == "pass"
    (move,) = holed(LIGHT, DUCT | {"station": 1.5}).member.fixes
    assert move.changes["station"] == 27


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"station": 96}, "off the beam"),
        ({"station": 0.5}, "off the beam"),
        ({"height": 17}, "deeper than the web"),
        ({"offset": -5}, "into a flange"),
        ({"station": 15.5}, "overlaps that of openings.csv row 2"),
        ({"station": None}, "no station"),
        ({"width": None}, "needs a width"),
        ({"shape": "round"}, "is round"),
        ({"shape": "oval"}, "not a choice"),
        ({"bar_width": 2}, "bar_thickness"),
    ],
)
def test_an_opening_that_cannot_be_cut_names_its_row(row, words):
    with pytest.raises(InputError, match=f"openings.csv row 3.*{words}"):
        holed(LIGHT, DUCT | {"station": 16}, DUCT | row)


def test_a_row_for_no_beam_gets_a_notice():
    (notice,) = (each for each in holed(LIGHT, DUCT | {"member": "B9"}).results.notices if each.code == "unmatched_row")
    assert "openings.csv row 2" in notice.message


@pytest.mark.parametrize(("bearing", "status"), [(2, "pass"), (24, "out_of_scope")])
def test_the_distance_to_a_support_runs_from_the_face_of_its_bearing(bearing, status):
    beam = BARE | {"dead": 0.5, "live": 0.5, "unbraced_length": 0, "bearing_length": bearing}
    assert Checked(beam, openings=[{"station": 2.4, "width": 18, "height": 9}])["web_opening"].status == status
