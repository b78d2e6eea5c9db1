import json

import numpy as np
import pytest

from deckbrace.adapters.analysis import force_maxima
from deckbrace.adapters.analysis.mapped import ColumnMap
from deckbrace.adapters.tables import read_tables
from deckbrace.calc.analysis import Case
from deckbrace.calc.errors import InputError
from support.exports import FORCE_HEADERS, force_row, write
from support.shared import SHARED, needs_shared

STAAD = "Beam\tL/C\tNode\tFx kip\tFy kip\tMz kip-in\n7\t1 1.4D\t1\t10\t5\t30\n\t\t2\t-10\t-5\t70\n"
PRINTED = """SAP2000 v16.1.1    5/1/14 0:03:45

Table:  Element Forces - Frames, Part 1 of 2

       Frame     Station  OutputCase    CaseType    StepType           P
                      in                                             Kip

     my beam     0.00000        DEAD   LinStatic                  -4.000
     my beam    60.00000         ENV Combination         Max       2.000

SAP2000 v16.1.1    5/1/14 0:03:45

Table:  Element Forces - Frames, Part 2 of 2

       Frame     Station  OutputCase          M3   FrameElem ElemStation
                      in                  Kip-ft                      in

     my beam     0.00000        DEAD     -1.0000         1-1     0.00000
     my beam    60.00000         ENV      2.0000         1-1    60.00000
"""


def forces(tmp_path, text, columns=None):
    (table,) = read_tables(write(tmp_path, export_txt=text), columns).forces
    return table


def test_csi_signs_and_mode_shapes(tmp_path):
    rows = force_row("B1", "-1.4X+1.2D", 0.0, p=-5.0, v=-2.0, m=9.0, kind="Combination", step="Max")
    table = forces(
        tmp_path, FORCE_HEADERS + rows + force_row("B1", "Modal", 0.0, m=99.0, kind="LinModEigen", step="Mode")
    )
    assert (table.program, table.members[0].key, table.members[0].unique_name) == ("ETABS", "S/B1", "uB1")
    assert table.cases == [Case("-1.4X+1.2D", "combination", "", "max")]
    assert table.values[:3].ravel().tolist() == [5, 9, 2]


@pytest.mark.parametrize(
    ("header", "name", "case"),
    [
        ("Load Case/Combo", "ENV Min", Case("ENV", "unstated", "", "min")),
        ("Combo", "DStlS2-1", Case("DStlS2-1", "combination")),
    ],
)
def test_older_and_design_tables(tmp_path, header, name, case):
    table = forces(tmp_path, f"Story,Beam,{header},Station,P,M3\n,,,m,kN,kN-m\nL1,B1,{name},0,0,0\n")
    assert table.cases == [case]


def test_a_table_printed_in_parts(tmp_path):
    table = forces(tmp_path, PRINTED)
    assert (table.program, [member.key for member in table.members]) == ("SAP2000", ["my beam"])
    assert [case.bound for case in table.cases] == ["", "max"]
    assert (table.x.tolist(), table.values[:2].tolist()) == ([0, 60], [[4, -2], [-12, 24]])


@pytest.mark.parametrize("text", [STAAD, STAAD.replace("\n\t\t", "\n7\t1 1.4D\t")])
def test_staad_signs_flip_between_the_ends(tmp_path, text):
    table = forces(tmp_path, text)
    assert table.values[:3].tolist() == [[10, 10], [-30, 70], [5, 5]]
    assert (table.x.tolist(), table.members[0].nodes) == ([0, 1], ("1", "2"))


@pytest.mark.parametrize(
    ("text", "stations"),
    [
        ("Bar/Point/Case,FX (kip),MY (kip-in)\n 5/ 9/ 1,1,2\n 5/ 2/5/ 1,1,2\n 5/ 3/ 1,1,2", [0, 0.25, 1]),
        ("Barre/Noeud/Cas;FX [kip];MY [kip-in]\n5/ 9/ 1 (C);1,00;2\n5/ 0,50/ 1 (C);1;2\n5/ 3/ 1 (C);1;2", [0, 0.5, 1]),
    ],
)
def test_robot_points(tmp_path, text, stations):
    table = forces(tmp_path, text.encode("utf-16"))
    assert (table.x.tolist(), table.values[:2, 0].tolist(), len(table.cases)) == (stations, [1, 2], 1)
    assert (table.cases[0].kind == "combination") == ("(C)" in text)


def test_any_program_through_a_mapping(tmp_path):
    text = "Elem,Load,Part,Axial (kip),Moment-y\n1,U1,I[31],-3,2\n,U1,2/4,-3,1\n,U1,J[32],-3,0\n"
    names = {"member": "Elem", "case": "Load", "station": "Part", "axial": "Axial", "moment": "Moment-y"}
    signs = {"positive_axial": "tension", "positive_moment": "hogging"}
    table = forces(tmp_path, text, ColumnMap(**names, **signs, station_unit="relative", moment_unit="kip-ft"))
    assert (table.x.tolist(), table.values[:2].tolist()) == ([0, 0.5, 1], [[3, 3, 3], [-24, -12, 0]])
    with pytest.raises(InputError, match=r"\[columns\] in the settings"):
        forces(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Frame,Joint,OutputCase,F1,M2,M3\n1,1,D,0,0,0", "joint forces.*Element Forces - Frames"),
        (FORCE_HEADERS.replace("Beam", "Column") + force_row("C1", "D", 0.0), "columns, braces or walls"),
        ("Beam\tActual Ratio\tL/C\n1\t0.5\t3", "utilization ratios.*Beam End Forces"),
        (FORCE_HEADERS + force_row("B1", "Modal", 0.0, kind="LinModEigen"), "only mode shapes"),
        (FORCE_HEADERS, "has no rows"),
        (
            FORCE_HEADERS + force_row("B1", "D", 0.0) + "S,B1,uB1,D,LinStatic,,5,0",
            "row 5, column 'M3': the cell is empty",
        ),
        ("Story,Beam,Load,Loc,P,M3\nL1,B1,D,0,0,0", "column 'Loc': the unit is missing"),
        (STAAD + "7\t2 D+L\t2\t0\t0\t0\n\t\t1\t0\t0\t0\n", "row 4.*unsorted"),
        ('TABLE:  "CONNECTIVITY - FRAME"\n   Frame=1   JointI=1   JointJ=2\n', "a model text file"),
    ],
)
def test_lookalikes_and_damaged_exports_are_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        forces(tmp_path, text)


def test_cases_may_come_in_several_files_but_only_once(tmp_path):
    dead, live = (FORCE_HEADERS + force_row("B1", case, 0.0) + force_row("B1", case, 9.0) for case in "DL")
    (table,) = read_tables(write(tmp_path, a_csv=dead, b_csv=live)).forces
    assert (len(table.members), len(table.cases), table.files) == (1, 2, ("a.csv", "b.csv"))
    with pytest.raises(InputError, match="'S/B1' has case 'D' in two tables"):
        read_tables(write(tmp_path, a_csv=dead, b_csv=dead))


def test_a_long_table_reads_the_same_at_once_and_cell_by_cell(tmp_path):
    text = FORCE_HEADERS + "".join(force_row(f"B{n // 5}", "D", n % 5 * 1.5, m=n / 8) for n in range(2500))
    fast, slow = forces(tmp_path, text), forces(tmp_path, text.replace(",", ";").replace(".", ","))
    assert fast.members == slow.members
    assert np.array_equal(fast.values, slow.values)
    assert fast.values[1, -1] == 2499 / 8
    with pytest.raises(InputError, match="row 2503, column 'M3'"):
        forces(tmp_path, text.replace(repr(2499 / 8), "inf"))


def test_maxima_are_magnitudes_and_null_where_absent(tmp_path):
    text = "member,case,station [in],moment [kip-in]\nB1,U,0,-8\nB1,U,9,-2\n"
    assert force_maxima(read_tables(write(tmp_path, forces_csv=text))) == [
        {"member": "B1", "max_compression": None, "max_sagging": 0, "max_hogging": 8, "max_shear": None}
    ]


@needs_shared
@pytest.mark.parametrize(
    "name",
    [
        "etabs22_steel_deck.xlsx",
        "sap16_frame_forces.txt",
        "sap_maxmin_user_columns.xls",
        "staad_end_forces_floor_kip.xlsx",
        "robot_beams_6pt.csv",
    ],
)
def test_real_exports_match_the_truth(name):
    truth = json.loads((SHARED / "exports" / "truth.json").read_text(encoding="utf-8"))["files"][name]
    tables = read_tables([SHARED / "exports" / name])
    rows = {row.pop("member"): list(row.values()) for row in force_maxima(tables)}
    assert (len(rows), len(tables.forces[0].x)) == (truth["members"], truth["rows_used"])
    assert np.max(list(rows.values()), axis=0) == pytest.approx(list(truth["whole_file"].values()), abs=1e-4)
    for member, values in truth["named_members"].items():
        assert rows[member] == pytest.approx(list(values.values()), abs=1e-4)


@needs_shared
@pytest.mark.parametrize(
    ("name", "what"),
    [
        ("etabs21_concrete_design_envelope.xlsx", "design results"),
        ("sap16_joint_forces_lookalike.txt", "joint forces"),
        ("staad_utilization.txt", "utilization"),
    ],
)
def test_real_lookalikes_are_refused(name, what):
    with pytest.raises(InputError, match=f"{what}.*export"):
        read_tables([SHARED / "exports" / name])


def test_printed_text_with_decimal_commas(tmp_path):
    points, commas = (forces(tmp_path, text).values for text in (PRINTED, PRINTED.replace(".", ",")))
    assert np.array_equal(points, commas, equal_nan=True)


def test_a_label_on_several_storeys_stays_apart_without_the_storey(tmp_path):
    text = "Beam,Unique Name,Output Case,Station (in),M3 (kip-in)\nB1,7,Dead,0,1\nB1,8,Dead,0,2\n"
    assert [member.key for member in forces(tmp_path, text).members] == ["7", "8"]


def test_a_users_columns_may_come_first(tmp_path):
    text = "M2 M3 T,Frame,OutputCase,Station,P,M2,M3\nfixed,Text,Text,in,Kip,Kip-in,Kip-ft\nNo,1,DEAD,0,-3,4,5\n"
    assert forces(tmp_path, text).values[[0, 1, 3], 0].tolist() == [3, 60, 4]
