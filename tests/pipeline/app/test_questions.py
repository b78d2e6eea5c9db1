"""The questions that an analysis export raises."""

import pytest

from support.workspaces import Desk, bare_bay

ENDS = {f"{n + 1}": ((10 * n, 0), (10 * n, 30)) for n in range(4)} | {"5": ((0, 0), (30, 0)), "6": ((0, 30), (30, 30))}


def export(cases):
    """SAP2000's tables of the bay, 100 ft away. Each beam is simply supported under 0.2 kip/ft in every case."""
    joints = {point: str(n) for n, point in enumerate(dict.fromkeys(p for ends in ENDS.values() for p in ends), 1)}
    tables = {
        "joints.csv": ["TABLE:  Joint Coordinates", "Joint,GlobalX,GlobalY,GlobalZ", "Text,ft,ft,ft"],
        "frames.csv": ["TABLE:  Connectivity - Frame", "Frame,JointI,JointJ", "Text,Text,Text"],
        "forces.csv": ["TABLE:  Element Forces - Frames", "Frame,Station,OutputCase,CaseType,P,V2,M3"],
    }
    tables["joints.csv"] += [f"{name},{x + 100},{y + 100},13" for (x, y), name in joints.items()]
    tables["frames.csv"] += [f"{name},{joints[a]},{joints[b]}" for name, (a, b) in ENDS.items()]
    tables["forces.csv"] += ["Text,ft,Text,Text,Kip,Kip,Kip-ft"] + [
        f"{name},{x},{case},LinStatic,0,{0.2 * x - 3:g},{0.1 * x * (30 - x):g}"
        for name in ENDS
        for case in cases
        for x in range(0, 31, 5)
    ]
    return {name: "\n".join(lines).encode() for name, lines in tables.items()}


@pytest.fixture
def desk(tmp_path):
    bare_bay(tmp_path / "bay.ifc")
    return Desk(tmp_path, beams_csv="id,section,fy [ksi],unbraced_length [ft],deck\n*,,50,0,none\n")


def place(desk):
    choices = desk.app.state()["placing"]["choices"]
    desk.app.edit(choices[0]["edit"])
    return choices


def test_a_placing_in_doubt_is_kept_and_offered_and_the_last_results_stay(desk):
    desk.drop(export(["Dead", "Live"]))
    assert desk.app.state()["counts"] == {"incomplete": 6}
    assert {choice["label"].partition(",")[0] for choice in place(desk)} >= {"turned 0°", "turned 180°"}
    state = desk.app.state()
    assert (state["placing"], state["error"], state["counts"]) == (None, None, {"pass": 6})


def test_the_types_of_unknown_cases_are_asked_for(desk):
    desk.drop(export(["LC1", "LC2"]))
    place(desk)
    question = desk.app.state()["questions"][0]
    assert [field.name for field in question.fields] == ["cases.LC1", "cases.LC2"]
    desk.answer(question, {"cases.LC1": "dead", "cases.LC2": "live"})
    flexure = next(check for check in desk.member("F2").checks if check.name == "flexure")
    assert flexure.demand == pytest.approx((1.2 + 1.6) * 0.2 * 30**2 / 8 * 12, rel=0.01)


def test_an_export_with_no_beams_to_load_asks_for_a_model(tmp_path):
    desk = Desk(tmp_path)
    desk.drop({"forces.csv": export(["Dead"])["forces.csv"]})
    assert [question.key for question in desk.app.state()["questions"]] == ["model"]
