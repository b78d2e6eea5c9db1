"""What is set on a selection takes effect, whatever the user's own tables say."""

import os
from pathlib import Path

import ifcopenshell
import pytest

from deckbrace.adapters.reports.results_file import results_json
from deckbrace.calc.units import PSF
from deckbrace.pipeline import check
from support.workspaces import BEAMS, Desk, bare_bay

STORED = Path(__file__).parents[2] / "fixtures" / "format_1"
DECKS = "id,profile,total_depth [in],fc [ksi],density [pcf]\nD1,2VLI20,5.5,4,115\n"
FLOOR = "id,level,deck,superimposed_dead [psf],live [psf]\nFloor,Level 2,D1,15,\nLoads,Level 2,,,50\n"


def value(desk, member, name):
    assert desk.app.output("results.json", []) == results_json(check(desk.folder))
    return desk.member(member).inputs[name].value


def notice(desk):
    return " ".join(each.message for each in desk.results().notices if each.code == "app_override")


@pytest.fixture
def laid(tmp_path):
    bare_bay(tmp_path / "bay.ifc")
    return Desk(tmp_path, decks_csv=DECKS, slabs_csv=FLOOR + "Level 2 @ x5 y15,,,,40\n")


def test_a_load_on_a_selection_wins_over_a_panels_row_and_stays_within_it(laid):
    laid.edit(table="slabs", members=["F1"], values={"live": "200"})
    assert [value(laid, name, "floor_live") / PSF for name in ("F1", "F4")] == pytest.approx([200, 50])


def test_a_levels_load_wins_over_the_users_and_says_where_it_yields(laid):
    laid.edit(table="slabs", ids=["*"], level="Level 2", values={"live": "200"})
    assert [value(laid, name, "floor_live") / PSF for name in ("F1", "F4")] == pytest.approx([40, 200])
    assert "overrides live of slabs.csv row 3" in notice(laid)
    assert notice(laid).endswith("more specific: live of slabs.csv row 4")


def test_a_decks_value_wins_over_a_row_for_one_slab(tmp_path):
    (tmp_path / "bay.ifc").write_bytes((STORED / "bay.checked.ifc").read_bytes())
    slab = ifcopenshell.open(tmp_path / "bay.ifc").by_type("IfcSlab")[0].GlobalId
    desk = Desk(tmp_path, decks_csv=(STORED / "decks.csv").read_text(), one_csv=f"id,gauge\n{slab},18\n")
    desk.edit(table="decks", members=["B1"], values={"gauge": "22"})
    assert value(desk, "B1", "gauge") == 22
    assert "overrides gauge of decks.csv row 2, gauge of one.csv row 2" in notice(desk)


def test_a_dead_load_replaces_the_one_given_the_other_way(tmp_path):
    desk = Desk(tmp_path, slabs_csv=(STORED / "slabs.csv").read_text())
    desk.edit(table="slabs", members=["P/P0-0"], values={"dead": "150"})
    assert value(desk, "P/P0-0", "dead") == pytest.approx(150 * PSF)
    assert "overrides superimposed_dead of slabs.csv row 3" in notice(desk)


@pytest.mark.parametrize(
    "deck",
    [
        "id,profile,kind,fastener_strength [kip],fastener_spacing [in]\nD,1.5VL22,bare,3,12\n",
        "id,kind,rib_depth [in],rib_width [in],rib_width_bottom [in],rib_pitch [in],gauge,fastener_strength [kip],"
        "fastener_spacing [in]\nD,bare,1.5,2.125,1.75,6,22,3,12\n",
    ],
    ids=["catalogue", "ribs"],
)
def test_the_gauge_fix_gives_what_it_promised(tmp_path, deck):
    beams = "id,section,length [ft],fy [ksi],deck,deck_direction,spacing_left [ft],spacing_right [ft]\n"
    beams += "B1,W18X35,24,50,D,perpendicular,10,10\n"
    forces = "member,case,station [ft],compression [kip],moment [kip-ft],shear [kip]\n"
    forces += "".join(f"B1,E,{x},225,0,0\n" for x in range(0, 25, 6))
    desk = Desk(tmp_path, beams_csv=beams, decks_csv=deck, forces_csv=forces)
    index, fix = next((n, fix) for n, fix in enumerate(desk.member("B1").fixes) if fix.kind == "gauge")
    desk.edit("fix", member="B1", index=index)
    assert value(desk, "B1", "gauge") == fix.changes["gauge"]
    assert (desk.member("B1").status, desk.member("B1").ratio) == (fix.status, pytest.approx(fix.ratio, abs=1e-5))


@pytest.mark.skipif(os.name == "nt", reason="Windows does not say when a file's dates were set")
def test_a_file_replaced_by_one_of_its_size_and_date_is_read_again(tmp_path):
    desk = Desk(tmp_path, beams_csv=BEAMS)
    assert desk.member("B2").status == "pass"
    before = (tmp_path / "beams.csv").stat()
    (tmp_path / "beams.csv").write_text(BEAMS.replace("W18X35", "W12X14"))
    os.utime(tmp_path / "beams.csv", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert desk.member("B2").status == "fail"


def test_the_strays_of_a_dropped_folder_get_their_notice(tmp_path):
    desk = Desk(tmp_path)
    desk.drop({"beams.csv": BEAMS.encode(), "forces.pdf": b"%PDF-1.7"}, lenient=True)
    assert desk.results().notices[0].message.startswith("forces.pdf: passed over")
