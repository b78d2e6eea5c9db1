import os

import pytest

from deckbrace.adapters.app.messages import Refusal
from deckbrace.adapters.reports.results_file import results_json
from deckbrace.pipeline import check
from support.workspaces import BEAMS, FLOOR, Desk, bare_bay


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path, beams_csv=BEAMS)


def flexure(member):
    return next(check for check in member.checks if check.name == "flexure")


def assert_as_the_command_line(desk):
    assert desk.app.output("results.json", []) == results_json(check(desk.folder))


def test_an_edit_wins_over_the_users_row_with_a_notice_and_is_undone(desk):
    before = desk.contents()
    assert flexure(desk.member("B1")).ratio == pytest.approx(140 / 124.5, rel=1e-3)
    desk.edit(members=["B1"], values={"live": "500 plf"})
    assert flexure(desk.member("B1")).ratio == pytest.approx(100 / 124.5, rel=1e-3)
    assert any("overrides live of beams.csv row 2" in notice.message for notice in desk.results().notices)
    assert_as_the_command_line(desk)
    assert Desk(desk.folder).member("B1").status == "pass"
    desk.app.undo()
    assert desk.contents() == before
    assert desk.member("B1").status == "fail"


def test_settings_win_and_bare_numbers_take_the_units_in_force(tmp_path):
    desk = Desk(tmp_path, beams_csv=BEAMS, job_toml='method = "lrfd"\n[project]\nname = "Old"\nnumber = "7"\n')
    desk.edit(members=["B2"], values={"camber": "1.125"})
    desk.edit("settings", values={"method": "asd", "units": "si", "project.name": 'A "new" \\ name'})
    desk.edit(members=["B1"], values={"fy": "345", "braces": "1.5 3.125"})
    results = desk.results()
    assert (results.basis.method, results.project.name, results.project.number) == ("asd", 'A "new" \\ name', "7")
    assert desk.member("B1").inputs["fy"].value == pytest.approx(50.04, abs=0.01)
    assert desk.member("B1").inputs["braces"].value == pytest.approx([1500 / 25.4, 3125 / 25.4])
    assert desk.member("B2").inputs["camber"].value == pytest.approx(1.125)
    assert any("method of job.toml, project.name of job.toml" in notice.message for notice in results.notices)
    assert_as_the_command_line(desk)


@pytest.mark.parametrize(
    ("edit", "field", "message"),
    [
        ({"members": ["B1"], "values": {"camber": "1", "fy": "50000"}}, "fy", "is not plausible"),
        ({"members": ["B1"], "values": {"fy": "nan"}}, "fy", "column 'fy'"),
        ({"members": ["B9"], "values": {"fy": "50"}}, None, "no member has the id"),
        ({"action": "settings", "values": {"method": "asd", "sds": "9"}}, "sds", "less than or equal to 3"),
        (
            {"action": "hole", "member": "B2", "values": {"station": "30", "height": "6", "width": "6"}},
            "station",
            "off",
        ),
        ({"action": "review", "members": ["B1"], "accepted": True}, "comment", "needs a reason"),
        ({"action": "review", "members": ["B2"], "accepted": True, "comment": "x"}, "accepted", "does not fail"),
    ],
)
def test_a_bad_value_is_not_kept_and_the_last_results_stay(desk, edit, field, message):
    results, before = desk.results(), desk.contents()
    with pytest.raises(Refusal, match=message) as refused:
        desk.edit(**edit)
    assert refused.value.field == field
    assert (desk.results(), desk.contents(), desk.app.state()["error"]) == (results, before, None)


def test_no_file_of_the_users_is_rewritten(tmp_path):
    (tmp_path / "deckbrace-app-beams.csv").write_text("id,camber [in]\nB2,1\n")
    desk = Desk(tmp_path, beams_csv=BEAMS)
    before, other = desk.contents(), BEAMS.replace("W14X22", "W16X26").encode()
    with pytest.raises(Refusal, match="did not make this file"):
        desk.edit(members=["B1"], values={"fy": "65"})
    for name in ("beams.csv", "BEAMS.csv"):
        with pytest.raises(Refusal, match="already there"):
            desk.drop({name: other})
    with pytest.raises(Refusal, match=r"more\.csv row 2, column 'fy'"):
        desk.drop({"more.csv": b"id,section,fy [ksi]\nB3,W12X26,abc\n"})
    assert desk.contents() == before
    desk.drop({"beams.csv": other}, replace=True)
    assert (tmp_path / "set aside" / "beams.csv").read_text() == BEAMS
    assert desk.member("B1").section == "W16X26"
    desk.app.undo()
    assert (tmp_path / "beams.csv").read_text() == BEAMS


def test_a_file_changed_outside_is_noticed_and_bars_an_acceptance_of_what_was_not_seen(desk):
    desk.results()
    (desk.folder / "beams.csv").write_text(BEAMS.replace("none,1,1", "none,1,2.0"))
    with pytest.raises(Refusal, match="has changed"):
        desk.edit("review", members=["B1"], accepted=True, comment="Agreed")
    assert flexure(desk.member("B1")).ratio == pytest.approx(220 / 124.5, rel=1e-3)


def test_a_fix_gives_what_it_promised(desk):
    fix = desk.member("B1").fixes[0]
    desk.edit("fix", member="B1")
    assert (desk.member("B1").status, desk.member("B1").ratio) == (fix.status, pytest.approx(fix.ratio, abs=1e-5))


@pytest.mark.parametrize("kind", ["move_opening", "bars"])
@pytest.mark.parametrize("whose", ["user", "app"])
def test_an_openings_fix_replaces_the_opening(tmp_path, kind, whose):
    holes = {"holes_csv": "member,station [ft],width [in],height [in]\nB2,2.5,20,10\n"} if whose == "user" else {}
    desk = Desk(tmp_path, beams_csv=BEAMS.replace("none,1,1", "none,1.2,1.2"), **holes)
    if whose == "app":
        desk.edit("hole", member="B2", values={"station": "2.5", "width": "20", "height": "10"})
    index, fix = next((n, fix) for n, fix in enumerate(desk.member("B2").fixes) if fix.kind == kind)
    desk.edit("fix", member="B2", index=index)
    fixed = desk.member("B2")
    assert (fixed.status, fixed.ratio, len(fixed.web.openings)) == ("pass", pytest.approx(fix.ratio, abs=1e-5), 1)
    assert_as_the_command_line(desk)


def test_bare_steel_reaches_verdicts_by_answers_and_a_panel_can_be_taken_out(tmp_path):
    (tmp_path / "job").mkdir()
    desk = Desk(tmp_path / "job")
    desk.drop({"bay.ifc": bare_bay(tmp_path / "bay.ifc", ("f2", "F2", "F3", "F4")).read_bytes()})
    assert desk.app.state()["questions"][0].count == 6
    for _ in range(4):
        for question in desk.app.state()["questions"][:1]:
            desk.answer(
                question, FLOOR | {"fy": "50", "stud_spacing": "12", "stud_diameter": ".75", "stud_height": "4.5"}
            )
    assert set(desk.app.state()["counts"]) <= {"pass", "fail"}
    loaded = desk.member("F2").reactions[0].shear
    panel = min(desk.results().levels[0].laid, key=lambda panel: min(panel.outline))
    desk.edit("take_out", panels=[panel.id])
    assert 0.5 * loaded < desk.member("F2").reactions[0].shear < 0.55 * loaded
    desk.edit(members=["F2"], values={"section": "W21X44"})
    assert (desk.member("F2").section, desk.member("f2").section) == ("W21X44", "W18X35")
    assert_as_the_command_line(desk)
    desk.edit("put_back", panels=[panel.id])
    assert {panel.state for panel in desk.results().levels[0].laid} == {"laid"}


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_no_link_leads_out_of_the_folder(tmp_path):
    inside, outside = tmp_path / "inside", tmp_path / "outside"
    inside.mkdir(), outside.mkdir()
    (outside / "other.csv").write_text(BEAMS.replace("B", "X"))
    for name in ("other.csv", "deckbrace-app.toml"):
        (inside / name).symlink_to(outside / name)
    for name in ("set aside", "away"):
        (inside / name).symlink_to(outside)
    desk = Desk(inside, beams_csv=BEAMS)
    assert [member.id for member in desk.results().members] == ["B1", "B2"]
    assert desk.app.state()["folders"] == []
    attempts = [lambda: desk.edit("settings", values={"method": "asd"}), lambda: desk.app.remove("beams.csv")]
    attempts += [lambda: desk.app.open("away"), lambda: desk.app.open(".."), lambda: desk.drop({"other.csv": b"x"})]
    for attempt in attempts:
        with pytest.raises(Refusal):
            attempt()
    assert [path.name for path in outside.iterdir()] == ["other.csv"]
