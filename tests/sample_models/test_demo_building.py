import math
from collections import Counter

import ifcopenshell
import pytest

from deckbrace.adapters.ifc.write import checked_model
from deckbrace.pipeline import check
from deckbrace.sample_models import DEMO_FOLDER, demo_inputs
from deckbrace.sample_models.builder import IfcBuilder
from deckbrace.sample_models.make import demo_files, demo_model
from deckbrace.sample_models.office import office_floors
from deckbrace.sample_models.tables import write_files
from deckbrace.sample_models.tower import tower_files
from support.written import opened, our_sets, problems, values


def test_the_committed_files_are_what_the_script_makes():
    committed, made = {path.name: path.read_bytes() for path in demo_inputs()}, demo_files()
    assert committed.keys() == made.keys()
    assert [name for name in made if committed[name] != made[name]] == [], "run python -m deckbrace.sample_models.make"
    assert sum(map(len, made.values())) < 1_000_000


def test_the_model_is_valid_ifc():
    assert problems(ifcopenshell.open(DEMO_FOLDER / "office.ifc")) == []


@pytest.fixture(scope="module")
def results():
    return check(*demo_inputs())


def test_only_the_mistakes_fail_and_each_has_a_cure(results):
    failing = {member.id: member for member in results.members if member.status == "fail"}
    failing = {name: member for name, member in failing.items() if member.governing != "punching_shear"}
    assert failing.keys() == {"3B05", "3M05", "4B26", "4C04", "4C06", "4G02", "RC06", "Level 4/bay C-E 1-2"}
    cures = {name: {fix.kind for fix in member.fixes if fix.status == "pass"} for name, member in failing.items()}
    assert all(cures.values())
    assert "studs" in cures["3B05"]
    assert (failing["4C04"].governing, "studs" in cures["4C04"]) == ("collector_studs", True)
    assert "brace" in cures["RC06"]


def test_one_column_of_the_terrace_punches_and_its_panels_fail_with_it(results):
    failing = [m for m in results.members if m.status == "fail" and m.governing == "punching_shear"]
    assert [member.id for member in failing if member.kind == "column"] == ["C-T2"]
    assert [member.checks[-2].case.partition(",")[0] for member in failing if member.kind == "panel"] == ["C-T2"] * 4
    assert {f"S2/P{i}-{j}" for i in range(4) for j in range(4)} <= {m.id for m in results.members if m.status == "pass"}


def test_every_other_steel_beam_and_panel_passes(results):
    counts = Counter(member.kind for member in results.members if member.status == "pass")
    assert [counts[kind] for kind in ("rolled", "castellated", "cellular", "panel")] == [129, 4, 4, 21]
    assert not [member.id for member in results.members if member.status == "incomplete"]


def test_a_column_lists_the_live_load_of_the_slab_that_it_carries(results):
    live = {m.id: m.inputs["live"].value * 144_000 for m in results.members if m.id in ("C-B2", "C-T2")}
    assert live == pytest.approx({"C-B2": 60, "C-T2": 100})


def test_a_header_that_the_deck_may_span_past_says_that_its_load_is_the_analysis_s(results):
    inputs = {member.id: member.inputs for member in results.members}
    assert inputs["3G07"]["floor_share"].source == "assumed"
    assert "floor_share" not in inputs["3B05"]


def test_some_collectors_pass_only_through_the_deck(results):
    assert {"4C05", "4C07", "RC07"} <= {member.id for member in results.members if member.deck_worth}


def test_the_analysis_is_found_on_its_own_origin(results):
    found = results.coordination
    assert (found.rotation, *found.shift[:2]) == pytest.approx((math.pi / 2, 150 * 12, -20 * 12), abs=0.01)
    assert found.beams_without_forces == found.members_without_beam == ()
    assert [mismatch.id for mismatch in found.section_mismatches] == ["4G02"]


def test_another_schema_unit_and_position_change_no_result(results, tmp_path):
    builder = IfcBuilder("Sample Office", "IFC2X3", "millimetre", shift=(40_000, -9_000, 0), rotation=0.6)
    moved = demo_model(office_floors(), builder).save(tmp_path / "office.ifc")
    again = check(moved, *(path for path in demo_inputs() if path.suffix != ".ifc"))

    def steel(run):
        return [member for member in run.members if member.kind in ("rolled", "castellated", "cellular")]

    assert {m.id: m.status for m in steel(again)} == {m.id: m.status for m in steel(results)}
    assert {m.id: m.ratio for m in steel(again)} == pytest.approx({m.id: m.ratio for m in steel(results)}, rel=1e-4)


def test_the_checked_demo_holds_strengths_in_its_own_units(results):
    model = opened(checked_model(DEMO_FOLDER / "office.ifc", "office.ifc", results))
    girder = next(member for member in results.members if member.id == "3M05")
    written = values(model.by_id(girder.entity))
    # A W30X90: 0.9 x 50 ksi x 283 in3 = 1061 kip-ft, and 0.9 x 0.6 x 50 ksi x 29.5 in x 0.47 in = 374 kip.
    assert (written["flexure_Capacity"], written["shear_Capacity"]) == pytest.approx((1061, 374), rel=2e-3)
    assert all(len(our_sets(element)) == 1 for element in model.by_type("IfcBeam"))


def test_only_a_few_percent_of_a_tower_fails(tmp_path):
    counts = Counter(member.status for member in check(*write_files(tmp_path, tower_files(400))).members)
    assert 0.9 < counts["pass"] / counts.total() < 1
    assert counts["incomplete"] == 0
