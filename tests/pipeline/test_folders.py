import shutil
import zipfile

import pytest

from deckbrace.calc.errors import InputError
from deckbrace.pipeline import check
from support.workspaces import BEAMS, bare_bay


def test_a_folder_that_holds_our_outputs_is_checked_as_before(tmp_path):
    bare_bay(tmp_path / "bay.ifc")
    (tmp_path / "beams.csv").write_text("id,section,fy [ksi]\n*,,50\n")
    first = check(tmp_path, out=tmp_path)
    assert check(tmp_path, out=tmp_path, baseline=tmp_path / "results.json").files == first.files
    assert check(tmp_path) == first
    shutil.copy(tmp_path / "summary.xlsx", tmp_path / "sent.xlsx")
    assert check(tmp_path).notices[0].message == "sent.xlsx: passed over, as it is an output of an earlier run"


def test_strays_are_passed_over_with_a_notice_and_tables_of_any_name_are_read(tmp_path):
    strays = {
        "S-101.pdf": b"%PDF-1.7",
        "plan.dwg": b"AC1032\0\0",
        "~$beams.xlsx": b"\x05Alice\0",
        "beams.csv.bak": b"x",
    }
    strays |= {"README.txt": BEAMS.encode(), "notes.txt": b"Job = 12\nCall Sam.\n", "tower.rvt": b"\xd0\xcf\x11\xe0\0"}
    for name, content in {**strays, "members.txt": BEAMS.encode(), "options": b'method = "asd"\n'}.items():
        (tmp_path / name).write_bytes(content)
    with zipfile.ZipFile(tmp_path / "photos.zip", "w") as archive:
        archive.writestr("a.jpg", "x")
    (tmp_path / "old").mkdir()
    (tmp_path / "old" / "beams.csv").write_text(BEAMS.replace("B", "X"))
    results = check(tmp_path)
    assert (results.files, results.basis.method) == (("members.txt", "options"), "asd")
    noticed = " ".join(notice.message for notice in results.notices if notice.code == "passed_over")
    assert all(name in noticed for name in (*strays, "photos.zip"))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("forces.csv", "Bar,LC,Mz\n1,2,3\n", "no table that deckbrace knows"),
        ("more.txt", "id,section,fy [ksi]\nB3,W12X26,abc\n", "row 2, column 'fy'"),
    ],
)
def test_a_table_that_cannot_be_read_stops_the_run(tmp_path, name, text, message):
    (tmp_path / "beams.csv").write_text(BEAMS)
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=message):
        check(tmp_path)


REGISTER = (
    "No,Drawing,Title,Rev,Issued\n1,S-101,Level 2 slab and beam plan,B,2026-03-02\n2,S-102,Details,A,2026-03-09\n"
)


def test_a_table_that_is_plainly_unrelated_is_passed_over(tmp_path):
    for name, text in {"beams.csv": BEAMS, "register.csv": REGISTER, "team.csv": "Name,Firm\nSam,Acme\n"}.items():
        (tmp_path / name).write_text(text)
    results = check(tmp_path)
    assert results.files == ("beams.csv",)
    assert results.notices[0].message.startswith("register.csv, team.csv: passed over")
    with pytest.raises(InputError, match="no table that deckbrace knows"):
        check(tmp_path, tmp_path / "register.csv")


@pytest.mark.parametrize(
    "text",
    [
        "Stab;Lastfall;Ort;Biegung\nT1;Wind;0;12,5\nT1;Wind;3;-40\n",
        "Mark,Size\nB1,16x26\n",
        "Ref,Note\nB1,W16X26\n",
        "Ref,Note\nB1,add 40 kips of drag\n",
        "1,2,3\n4,5,6\n",
        "",
    ],
)
def test_a_table_that_may_speak_of_the_building_is_never_passed_over(tmp_path, text):
    (tmp_path / "beams.csv").write_text(BEAMS)
    (tmp_path / "book1.csv").write_text(text)
    with pytest.raises(InputError, match="book1"):
        check(tmp_path)


def test_an_empty_folder_is_an_error(tmp_path):
    with pytest.raises(InputError, match="no model, table or settings file"):
        check(tmp_path)
