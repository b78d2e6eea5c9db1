"""Line loads for many beams, and the takedown beside an analysis. Expected values are from statics, in kip and foot."""

import numpy as np
import pytest

from deckbrace.calc.base import given
from deckbrace.calc.checks import check_beams
from deckbrace.calc.levels import Levels
from deckbrace.calc.members import Forces
from deckbrace.calc.results import Coordination
from deckbrace.calc.run_results import Results
from deckbrace.calc.units import PCF, PSF
from deckbrace.pipeline.assembly import assemble_beams
from deckbrace.pipeline.compare import compare
from deckbrace.pipeline.identities import assign_identities
from deckbrace.pipeline.rows import RowIndex
from deckbrace.pipeline.settings import Settings
from deckbrace.pipeline.takedown import carry_loads
from support.frames import TOP, area, assembled, bay, row

KLF = 1 / 12
FLOOR = area(0, 0, 30, 30)
BASIS = Settings().basis
BRACED = row("*", unbraced_length=0.0, fy=50.0, deck="none", live_limit=50.0, total_limit=50.0)


def moment(service, case):
    return max(forces.moment[forces.cases.index(case)].max() for forces in service) / 12


def result(beam):
    return check_beams([beam], BASIS)[0]


def test_a_line_load_for_all_beams_adds_to_a_girders_reactions():
    beams, notices = assembled(bay(), beams=[row("*", dead=KLF, live=2 * KLF)])
    assert moment(beams["GS"].service, "dead") == pytest.approx(30**2 / 8 + 15 * 10)
    assert moment(beams["GS"].service, "live") == pytest.approx(2 * (30**2 / 8 + 15 * 10))
    assert (beams["GS"].dead, beams["GS"].inputs["dead"].value, beams["GS"].forces.doubts) == (None, KLF, ())
    assert (beams["B1"].dead, beams["B1"].forces) == (KLF, None)
    assert notices["line_loads_added"].endswith(": GN, GS")


def test_a_row_for_the_girder_replaces_its_reactions_in_the_cases_that_it_gives():
    rows = [row("*", dead=KLF, live=KLF), row("GS", dead=KLF, live=KLF), row("GN", dead=KLF)]
    beams, _ = assembled(bay(), beams=rows)
    assert (beams["GS"].forces, beams["GS"].readings) == (None, ())
    assert [moment(beams["GN"].service, case) for case in ("dead", "live")] == pytest.approx([112.5, 262.5])


@pytest.mark.parametrize("load, status", [(0.5, "pass"), (1.0, "incomplete"), (2.0, "fail")])
def test_a_row_for_a_section_is_solved_both_ways(load, status):
    """The girder has 502 kip-ft. It is asked for 315 w alone, and 735 w with the reactions."""
    rows = [BRACED, *(row(name, dead=load * KLF, live=load * KLF) for name in ("W16X26", "W24X55"))]
    assert result(assembled(bay(), beams=rows)[0]["GS"]).status == status


def test_a_line_load_for_all_beams_does_not_hide_a_post_or_a_heavier_floor():
    rows = [BRACED, row("*", dead=0.1 * KLF, live=0.1 * KLF)]
    posted = assembled(bay().columns((15, 0), bottom=TOP, top=2 * TOP), beams=rows)[0]
    assert [result(posted[name]).status for name in ("GS", "GN")] == ["incomplete", "pass"]
    for psf, status in ((20, "pass"), (200, "incomplete")):
        beams, _ = assembled(bay().slab(FLOOR), beams=rows, slabs=[row("*", dead=psf * PSF, live=psf * PSF)])
        assert result(beams["B1"]).status == status


def test_a_deck_row_for_all_floors_does_not_make_timber_into_concrete():
    building = bay().slab(FLOOR, stated={}, material="timber", thickness=1.5, type_names=("Plywood",))
    deck = {"kind": "composite", "total_depth": 6.0, "rib_depth": 3.0, "fc": 4.0, "density": 145 * PCF}
    floors = [row("*", superimposed_dead=10 * PSF, live=40 * PSF)]
    beams, notices = assembled(building, decks=[row("*", **deck)], slabs=floors)
    assert (beams["B1"].spans[0].deck.kind, "floor_not_deck" in notices) == (None, True)
    assert moment(beams["B1"].service, "dead") == pytest.approx((0.15 + 0.026) * 30**2 / 8)
    beams, _ = assembled(building, decks=[row("D", **deck)], beams=[row("*", deck="D"), row("B2", deck="D")])
    assert (beams["B1"].spans[0].deck, beams["B2"].spans[0].deck.kind) == (None, "composite")
    assert assembled(building, decks=[row("Plywood", **deck)])[0]["B1"].spans[0].deck.kind == "composite"


def test_a_stated_construction_load_is_carried_down():
    floors = [row("*", dead=80 * PSF, live=100 * PSF)]
    for names in (["*"], ["B1", "B2"], ["B1", "GS"]):
        beams, _ = assembled(bay().slab(FLOOR), slabs=floors, beams=[row(n, construction_load=50 * PSF) for n in names])
        assert moment(beams["B1"].service, "construction") == pytest.approx(0.5 * 30**2 / 8)
        assert moment(beams["GS"].service, "construction") == pytest.approx(0.5 * 15 * 10)


def test_a_beam_that_the_table_frees_passes_on_no_reactions():
    floors = [row("*", dead=80 * PSF, live=100 * PSF)]
    beams, _ = assembled(bay().slab(FLOOR), slabs=floors, beams=[row("B1", cantilever="end")])
    assert all("`cantilever`" in beams[name].forces.doubts[0].reason for name in ("B1", "GS"))


def test_floor_loads_are_inputs_of_every_beam_that_they_reach_and_a_change_is_reported():
    def run(live):
        beams, _ = assembled(bay().slab(FLOOR), slabs=[row("*", dead=60 * PSF, live=live * PSF)])
        return Results(basis=BASIS, members=check_beams(list(beams.values()), BASIS))

    old = run(80)
    details = compare(old, run(8)).details
    assert len(details) == 6
    for member in details:
        change = next(change for change in member.inputs if change.name == "floor_live")
        assert (change.old, change.new, change.quantity) == (80 * PSF, 8 * PSF, "area_load")
    bare = [
        m.model_copy(update={"inputs": {k: v for k, v in m.inputs.items() if k not in ("floor_dead", "floor_live")}})
        for m in old.members
    ]
    assert not compare(Results(basis=BASIS, members=bare), old).changed


def uniform(cases, loads, axial=0.0):
    x, w = np.linspace(0, 360, 9), np.array(loads)[:, None] * KLF
    shear = w * (180 - x)
    return Forces(cases, x, np.full_like(shear, axial), w * x * (360 - x) / 2, shear)


def analysed(dead, live, psf, bare=True, building=None, forces=None, **options):
    """B1, which carries 10 ft of floor, with these loads from an export."""
    models, settings = [(building or bay()).slab(FLOOR).model()], Settings()
    identities = assign_identities(models, Levels(models))
    assembly = assemble_beams(models, identities, RowIndex([BRACED]), RowIndex([]), settings)
    beam = next(beam for beam in assembly.beams if beam.identity.id == "B1")
    export = {
        "forces": forces or uniform(("U",), [1.2 * dead + 1.6 * live], **options),
        "service": (uniform(("dead", "live"), [dead, live], **options),) if bare else (),
        "inputs": {**beam.inputs, "analysis_id": given("7", "inferred")},
    }
    floors = RowIndex([row("*", dead=psf * PSF, live=psf * PSF)])
    (beam,), found, notices = carry_loads(assembly, [beam.model_copy(update=export)], floors, settings, Coordination())
    return result(beam), found.load_differs, [notice.code for notice in notices]


def test_a_beam_that_the_analysis_underloads_cannot_pass_if_the_floors_would_fail_it():
    member, (difference,), codes = analysed(dead=0.8, live=0.1, psf=80)
    assert (member.status, codes, difference.case) == ("incomplete", ["load_differs"], "live")
    assert (difference.analysis, difference.takedown) == pytest.approx((3, 24))


def test_it_is_listed_and_passes_if_they_would_not():
    member, differences, _ = analysed(dead=0.1, live=0.1, psf=30)
    assert (member.status, [difference.case for difference in differences]) == ("pass", ["dead", "live"])


@pytest.mark.parametrize("options", [{}, {"bare": False}])
def test_three_quarters_of_the_load_is_enough(options):
    assert not analysed(dead=0.45, live=0.44, psf=50, **options)[1]
    assert analysed(dead=0.35, live=0.33, psf=50, **options)[1]


@pytest.mark.parametrize("axial, status", [(0.0, "incomplete"), (2.0, "pass")])
def test_an_export_settles_a_chord_only_if_it_gives_axial_force(axial, status):
    braced = bay().brace((10, 0, 0), (10, 15, TOP - 8))
    assert analysed(dead=0.2, live=0.2, psf=20, building=braced, axial=axial)[0].status == status


@pytest.mark.parametrize("density, status", [(None, "incomplete"), (150 * PCF, "fail"), (110 * PCF, "pass")])
def test_a_missing_density_gives_no_fail(density, status):
    """B1 has 166 kip-ft, or 1.47 klf. It is asked for 1.51 klf at 150 pcf and 1.27 klf at 110 pcf."""
    building = bay().slab(FLOOR, stated={"kind": "solid", "total_depth": 6.0, "density": density})
    floors = [row("*", superimposed_dead=0.0, live=36 * PSF)]
    assert result(assembled(building, beams=[BRACED], slabs=floors)[0]["B1"]).status == status


@pytest.mark.parametrize("axial", [[[-200.0], [0.5]], [[-200.0], [0.0]]])
def test_a_trace_of_compression_does_not_hide_a_tension_from_the_floors_load(axial):
    """200 of 346 kip, with 8/9 of 110 in 166 kip-ft, is 1.17 by Eq. H1-1a."""
    two = {"cases": ("U", "V"), "loads": [0.1, 0.1], "axial": np.array(axial)}
    assert analysed(dead=0.05, live=0.02, psf=34, forces=uniform(**two))[0].status == "incomplete"
