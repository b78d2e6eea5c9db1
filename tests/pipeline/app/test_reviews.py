import csv
import io
import zipfile

import pytest
from click.testing import CliRunner

from deckbrace.pipeline import check
from deckbrace.pipeline.cli import main
from support.workspaces import BEAMS, FLOOR, Desk, bare_bay

REASON = '=1+1; "propped", <b>see</b> RFI 12'


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path, beams_csv=BEAMS)
    desk.edit("review", members=["B1"], accepted=True, comment=REASON, by="JS")
    return desk


def test_an_acceptance_survives_and_changes_no_status_or_exit_code(desk):
    desk.edit(members=["B2"], values={"section": "W21X44"})
    member = check(desk.folder).members[0]
    assert (member.status, member.review.accepted, member.review.comment) == ("fail", True, REASON)
    saved = list(csv.reader(io.StringIO((desk.folder / "deckbrace-app-reviews.csv").read_text())))
    assert saved[1][1] == f"'{REASON}"
    ran = CliRunner().invoke(main, ["check", str(desk.folder), "-o", str(desk.folder), "--only", "json"])
    assert ran.exit_code == 1
    assert REASON in ran.output
    assert REASON in CliRunner().invoke(main, ["explain", str(desk.folder / "results.json"), "B1"]).output


def test_every_report_shows_it(tmp_path):
    bare_bay(tmp_path / "bay.ifc")
    desk = Desk(tmp_path)
    desk.edit("floor", values=FLOOR | {"live": "400"})
    desk.edit("review", members=["F2"], accepted=True, comment=REASON)
    for name in ("summary.csv", "summary.xlsx", "issues.bcf", "bay.checked.ifc", "report.html"):
        content = desk.app.output(name, [])
        if content.startswith(b"PK"):
            archive = zipfile.ZipFile(io.BytesIO(content))
            content = b"".join(map(archive.read, archive.namelist()))
            assert b"<b>see" not in content
        assert b"RFI 12" in content, name
    assert desk.app.output("calculations-short.pdf", ["F2"]).startswith(b"%PDF")


@pytest.mark.parametrize("edit", [{"values": {"live": "0.99"}}, {"action": "settings", "values": {"method": "asd"}}])
def test_it_lapses_when_an_input_changes(desk, edit):
    desk.edit(members=["B1"], **edit)
    review = desk.member("B1").review
    assert (review.accepted, review.lapsed) == (False, "the member's inputs have changed")


@pytest.mark.parametrize(
    ("moment", "shear", "lapsed"),
    [(135, 20, None), (141, 20, "its ratio has risen"), (140, 200, "another check fails")],
)
def test_it_lapses_when_the_forces_make_it_worse(tmp_path, moment, shear, lapsed):
    def forces(moment, shear):
        rows = [(0, 0, shear), (5, 0.75 * moment, 10), (10, moment, 0), (15, 0.75 * moment, -10), (20, 0, -shear)]
        header = "member,case,station [ft],compression [kip],moment [kip-ft],shear [kip]\n"
        return header + "".join(f"B1,U,{x},0,{m},{v}\n" for x, m, v in rows)

    beams = "id,section,length [ft],fy [ksi],unbraced_length [ft],deck\nB1,W14X22,20,50,0,none\n"
    desk = Desk(tmp_path, beams_csv=beams, forces_csv=forces(140, 20))
    desk.edit("review", members=["B1"], accepted=True, comment="Agreed")
    (tmp_path / "forces.csv").write_text(forces(moment, shear))
    review = check(tmp_path).members[0].review
    assert (review.accepted, review.lapsed and review.lapsed.partition(":")[0]) == (not lapsed, lapsed)


def test_the_comment_on_a_member_that_has_gone_gets_a_notice(desk):
    (desk.folder / "beams.csv").write_text(BEAMS.replace("B1", "B3"))
    assert any("'B1' is not among the members" in notice.message for notice in check(desk.folder).notices)
