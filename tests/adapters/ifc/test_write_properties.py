"""What the property set says."""

import ifcopenshell.guid
import pytest
from hypothesis import given
from hypothesis import strategies as st

from deckbrace.adapters.ifc.write.literals import step_real
from deckbrace.adapters.ifc.write.measures import SI_MEASURES
from deckbrace.adapters.ifc.write.splice import with_results
from deckbrace.calc.errors import InputError
from deckbrace.calc.results import Check
from deckbrace.calc.sheets import SHEETS, Sheet
from support.written import (
    DATA,
    MODEL,
    beam_results,
    both_schemas,
    opened,
    our_sets,
    problems,
    result_for,
    results_of,
    seeded,
    small_model,
    typed_values,
    values,
    written,
)

ORIGINAL = opened(DATA)


@both_schemas
def test_each_member_gets_one_valid_set_with_the_fixed_names(tmp_path, schema):
    data = small_model(schema=schema).to_bytes()
    original = opened(data)
    first, second, _ = original.by_type("IfcBeam")
    failing = Check(name="flexure", status="fail", ratio=1.23456, reason="too few studs")
    results = results_of(
        result_for(first, failing, Check(name="catb", status="not_required")),
        result_for(second, Check(name="flexure", status="incomplete", reason="no forces")),
        method="asd",
        code="360-22",
    ).model_copy(update={"not_checked": ("fire", "ponding")})
    model = opened(written(tmp_path, data, results))
    assert (
        values(model.by_id(first.id())).items()
        >= {
            "Status": "fail",
            "Ratio": 1.235,
            "GoverningCheck": "flexure",
            "Reason": "too few studs",
            "Basis": "AISC 360-22, ASD",
            "NotChecked": "fire; ponding",
            "flexure_Status": "fail",
            "flexure_Ratio": 1.235,
            "catb_Status": "not_required",
            "catb_Ratio": None,
        }.items()
    )
    assert values(model.by_id(second.id()))["Ratio"] is None
    assert [len(our_sets(beam)) for beam in model.by_type("IfcBeam")] == [1, 1, 0]
    assert problems(model) == []


@pytest.mark.parametrize(("ratio", "shown"), [(1.0000001, 1.001), (1.0, 1.0), (0.99996, 1.0), (float("inf"), None)])
def test_a_failing_ratio_never_reads_as_one(tmp_path, ratio, shown):
    model = opened(written(tmp_path, DATA, beam_results(ORIGINAL, ratio)))
    assert values(model.by_type("IfcBeam")[0])["Ratio"] == shown


def test_a_slab_takes_its_governing_panel_and_lists_them_all(tmp_path):
    original = ORIGINAL
    (slab,), (column,) = original.by_type("IfcSlab"), original.by_type("IfcColumn")
    results = results_of(
        result_for(slab, Check(name="slab_thickness", status="pass", ratio=0.99), kind="panel", name="P1"),
        result_for(slab, Check(name="ddm_limits", status="out_of_scope", reason="two spans"), kind="panel", name="P2"),
        result_for(slab, Check(name="moment_distribution", status="fail"), kind="strip"),
        result_for(column, Check(name="column_moment", status="pass"), kind="column"),
    )
    model = opened(written(tmp_path, DATA, results))
    assert (
        values(model.by_id(slab.id())).items()
        >= {
            "Status": "out_of_scope",
            "GoverningPanel": "P2",
            "Basis": "ACI 318-14",
            "Panel_1": "P1: pass, 0.990, slab_thickness",
            "Panel_2": "P2: out_of_scope, ddm_limits (two spans)",
        }.items()
    )
    assert b"moment_distribution" not in written(tmp_path, DATA, results)
    assert values(model.by_id(column.id()))["column_moment_Status"] == "pass"


def test_results_of_another_model_are_not_written():
    assert with_results(DATA, MODEL, "other.ifc", beam_results(ORIGINAL)) == DATA


def capacity_of(data, quantity, monkeypatch):
    monkeypatch.setitem(SHEETS, "probe", Sheet("Probe", quantity))
    beam = ORIGINAL.by_type("IfcBeam")[0]
    probe = result_for(beam, Check(name="probe", status="pass", ratio=0.5, capacity=120.0))
    number = int(next(line for line in data.splitlines() if b"=IFCBEAM(" in line)[1:].split(b"=")[0])
    model = opened(with_results(data, MODEL, MODEL, results_of(probe.model_copy(update={"entity": number}))))
    value = typed_values(model.by_id(number))["probe_Capacity"]
    return value and (value.is_a(), pytest.approx(value.wrappedValue, rel=1e-4))


# 120 kip is 533.79 kN, and 120 kip-in is 13.558 kN-m.
@pytest.mark.parametrize(
    ("unit", "quantity", "expected"),
    [
        ("foot", "force", ("IfcForceMeasure", 120)),
        ("foot", "moment", ("IfcTorqueMeasure", 10)),
        ("foot", "length", ("IfcLengthMeasure", 10)),
        ("inch", "local_moment", ("IfcTorqueMeasure", 120)),
        ("millimetre", "force", ("IfcForceMeasure", 533.79)),
        ("millimetre", "moment", ("IfcTorqueMeasure", 13558)),
        ("millimetre", "length", ("IfcLengthMeasure", 3048)),
        # The sample models assign none of these, so they are SI.
        ("foot", "moment_per_length", ("IfcLinearMomentMeasure", 533_790)),
        ("foot", "stress", ("IfcPressureMeasure", 827.37e6)),
        ("foot", "torsional_stiffness", ("IfcModulusOfRotationalSubgradeReactionMeasure", 533_790)),
    ],
)
def test_capacities_are_measures_in_the_models_units(monkeypatch, unit, quantity, expected):
    assert capacity_of(small_model(unit=unit).to_bytes(), quantity, monkeypatch) == expected


def with_units(*units):
    """The first of these statements becomes the only unit that the project assigns."""
    line = next(line for line in DATA.splitlines() if b"IFCUNITASSIGNMENT" in line)
    numbered = [f"#{9001 + n}={unit};".encode() for n, unit in enumerate(units)]
    return DATA.replace(line, b"\n".join([line.split(b"(")[0] + b"((#9001));", *numbered]))


def test_units_built_from_mass_or_with_a_squared_prefix(monkeypatch):
    kilonewton_metre = with_units(
        "IFCDERIVEDUNIT((#9002,#9003,#9004),.TORQUEUNIT.,$)",
        *("IFCDERIVEDUNITELEMENT(#9005,1)", "IFCDERIVEDUNITELEMENT(#9006,2)", "IFCDERIVEDUNITELEMENT(#9007,-2)"),
        *("IFCSIUNIT(*,.MASSUNIT.,.MEGA.,.GRAM.)", "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"),
        "IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.)",
    )
    assert capacity_of(kilonewton_metre, "moment", monkeypatch) == ("IfcTorqueMeasure", 13.558)
    square_millimetre = with_units("IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.)")
    assert capacity_of(square_millimetre, "area", monkeypatch) == ("IfcAreaMeasure", 77419)


def test_a_unit_that_cannot_be_read_gives_no_value_and_not_a_wrong_one(monkeypatch):
    by_itself = with_units(
        "IFCCONVERSIONBASEDUNIT($,.FORCEUNIT.,'KIP',#9002)", "IFCMEASUREWITHUNIT(IFCRATIOMEASURE(2.),#9001)"
    )
    assert capacity_of(by_itself, "force", monkeypatch) is None


def test_every_check_with_a_dimension_has_a_measure():
    assert {sheet.quantity for sheet in SHEETS.values()} <= {*SI_MEASURES, "number", "percent", "acceleration"}


@seeded
@given(st.text() | st.text("'\\SX02/*#;=\n\xa7\U0001f600") | st.just("ENDSEC; #12=DeckBrace_Results /*"))
def test_any_text_round_trips(text):
    checked = with_results(DATA, MODEL, MODEL, beam_results(ORIGINAL, reason=text))
    model = opened(checked)
    assert values(model.by_type("IfcBeam")[0])["Reason"] == text.replace("\0", "\ufffd")
    assert with_results(checked, MODEL, MODEL, results_of()) == DATA


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False, min_value=-1e300, max_value=1e300))
def test_any_number_is_a_step_real(number):
    text = step_real(number)
    assert "." in text.partition("E")[0]
    assert float(text) == pytest.approx(number, rel=1e-11, abs=0)


def test_global_ids_are_well_formed_and_unique_though_the_beams_share_one(tmp_path):
    data = DATA
    first, *others = (beam.GlobalId.encode() for beam in ORIGINAL.by_type("IfcBeam"))
    for other in others:
        data = data.replace(other, first)
    original = opened(data)
    model = opened(written(tmp_path, data, beam_results(original)))
    known = {entity.GlobalId for entity in original.by_type("IfcRoot")}
    new = {entity.GlobalId for entity in model.by_type("IfcRoot")} - known
    assert len(new) == 6
    assert all(ifcopenshell.guid.compress(ifcopenshell.guid.expand(name)) == name for name in new)


def test_like_values_are_written_once(tmp_path):
    checked = written(tmp_path, DATA, beam_results(ORIGINAL))
    assert checked.count(b"'flexure_Ratio'") == 1


def test_ifc2x3_without_an_owner_history_gets_one_once(tmp_path):
    data = small_model(schema="IFC2X3").to_bytes().replace(b"',#5,", b"',$,")
    data = b"".join(line for line in data.splitlines(True) if b"IFCOWNERHISTORY" not in line)
    results = beam_results(opened(data))
    checked = written(tmp_path, data, results)
    model = opened(checked)
    assert our_sets(model.by_type("IfcBeam")[0])[0].OwnerHistory.OwningApplication.ApplicationIdentifier == "deckbrace"
    assert len(problems(model)) == len(problems(opened(data)))
    assert written(tmp_path, checked, results) == checked


@pytest.mark.parametrize(
    "changed", [small_model(name="Another").to_bytes(), DATA.replace(b"=IFCBEAM(", b"000=IFCBEAM(")]
)
def test_a_model_that_changed_during_the_run_is_refused(tmp_path, changed):
    with pytest.raises(InputError, match=r"model.ifc: #\d+ is no longer the element that was checked"):
        written(tmp_path, changed, beam_results(ORIGINAL))
