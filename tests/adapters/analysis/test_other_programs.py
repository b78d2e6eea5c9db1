"""Other programs' own files, and workbooks and exports that [columns] describes."""

import pytest
import xlsxwriter

from deckbrace.adapters.analysis.mapped import ColumnMap
from deckbrace.adapters.tables import read_tables
from deckbrace.calc.errors import InputError
from deckbrace.pipeline.inputs import sort_inputs
from support.exports import FORCE_HEADERS, force_row, write

E2K = '$ File C:\\a.e2k saved 1/2/2024\r\n\r\n$ PROGRAM INFORMATION\r\n  PROGRAM  "ETABS"  VERSION "9.7.4"\r\n'
S2K = 'TABLE:  "PROGRAM CONTROL"\n   ProgramName=SAP2000   Version=19.2.1   CurrUnits="Kip, in, F"\n'
BINARY = bytes(range(32)) * 20


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("m_e2k", E2K, "an ETABS model.*Element Forces - Beams"),
        ("m_$et", E2K, "an ETABS model"),
        ("m_txt", E2K.encode("utf-16"), "an ETABS model"),
        ("m_EDB", BINARY, "an ETABS model"),
        ("m_s2k", S2K, "SAP2000 model.*Element Forces - Frames"),
        ("m_$2k", f"File C:\\m.$2k was saved on m/d/yy at h:mm:ss\n\n{S2K}", "SAP2000 model"),
        ("m_sdb", BINARY, "SAP2000 model"),
        ("m_f2k", S2K.replace("SAP2000", '"SAFE 2016"'), "SAFE model"),
        ("m_r3d", "[RISA-3D_INPUT_DATA]\n\n[VERSION_NO] <1>\n15.04\n", r"RISA-3D model.*\[columns\]"),
        ("m_rfl", "[RF_VERSION_NUMBER] <1>\n19.0;\n[RISA-3D_INPUT_DATA]\n", "RISAFloor model"),
        ("m_std", "* Job 12\nSTAAD SPACE\nSTART JOB INFORMATION\n", "STAAD.Pro model.*Beam End Forces"),
        ("m_std", "STAAD PLANE Portal, north\nUNIT FEET KIP\n", "STAAD.Pro model"),
        ("m_anl", "   PAGE NO. 1\n\n     1. STAAD SPACE\n", "STAAD.Pro output"),
        ("m_rtd", b"\xd0\xcf\x11\xe0" + BINARY, "Robot model"),
    ],
)
def test_a_model_file_is_named_with_what_to_export(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        sort_inputs(write(tmp_path, **{name: content}))


def test_a_table_is_not_refused_for_its_name_or_title(tmp_path):
    paths = write(tmp_path, a_edb="id,section\nB1,W18X35\n", b_csv="STAAD floor beams\nid,section\nB2,W18X35\n")
    assert [row.id for row in read_tables(sort_inputs(paths).tables).beams] == ["B1", "B2"]


SIGNS = {"positive_axial": "tension", "positive_moment": "sagging"}
SAF = ColumnMap(member="Member", case="Load combination", station="Section at", axial="N", moment="My", **SIGNS)
SHEETS = {
    "StructuralCurveMember": ["Name,Cross section,Nodes,Length [m],Id", "B1,CS1,N1;N2,0,a1"],
    "Beams": ["ID,Start node,End node,Material,Length", "1,1,2,S355,5"],
    "Loads": ["Member,Case,Direction,Moment,Position,System", "B1,LC1,Z,4,0.5,local"],
    "Deflections": ["Member,Load combination,Section at [m],uz [mm]", "B1,CO1,0,0"],
    "Forces": ["Result on,Member,Load combination,Section at [m],N [kip],My [kip-ft]", "On beam,B1,CO1,0,5,10"],
    "Ours": ["id,section,length [ft]", "B1,W18X35,20"],
}


def workbook(folder):
    with xlsxwriter.Workbook(folder / "w.xlsx") as book:
        for name, rows in SHEETS.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row.split(","))
    return [folder / "w.xlsx"]


def test_only_the_described_sheets_and_our_own_are_read(tmp_path):
    tables = read_tables(workbook(tmp_path), SAF)
    assert ([row.id for row in tables.beams], tables.forces[0].values[:2, 0].tolist()) == (["B1"], [-5, 120])
    (notice,) = tables.notices
    assert [name for name in SHEETS if f"'{name}'" in notice.message] == list(SHEETS)[:4]


def test_such_a_workbook_with_no_description_asks_for_one(tmp_path):
    with pytest.raises(InputError, match=r"sheet 'Forces'.*\[columns\]"):
        read_tables(workbook(tmp_path))


def test_a_description_that_fits_nothing_is_named(tmp_path):
    with pytest.raises(InputError, match="none with the columns 'Member', 'Load combination' and 'Section at'"):
        read_tables(write(tmp_path, a_csv="Bar,Combination,x,N\n1,CO1,0,5\n"), SAF)


CSI = {"member": "Beam", "case": "Output Case", "station": "Station", "axial": "P", "moment": "M3"}
UNITS = {"station_unit": "ft", "force_unit": "kip", "moment_unit": "kip-ft"}
ROW = force_row("B1", "Dead", 2.0, p=3.0, v=4.0, m=5.0)


def test_the_settings_give_an_export_the_units_that_it_lacks(tmp_path):
    bare = write(tmp_path, a_csv=FORCE_HEADERS.split("\n")[1] + "\n" + ROW)
    (table,) = read_tables(bare, ColumnMap(**CSI, **SIGNS, **UNITS)).forces
    assert (table.program, table.x.tolist(), table.values[:3, 0].tolist()) == ("ETABS", [24], [-3, 60, -4])
    (table,) = read_tables(write(tmp_path, b_csv=FORCE_HEADERS + ROW), ColumnMap(**CSI, **SIGNS, **UNITS)).forces
    assert (table.x.tolist(), table.values[1, 0]) == ([2], 5)


def test_stated_signs_are_never_ignored(tmp_path):
    other = ColumnMap(**CSI, **UNITS, positive_axial="compression", positive_moment="sagging")
    (table,) = read_tables(write(tmp_path, a_csv=FORCE_HEADERS.split("\n")[1] + "\n" + ROW), other).forces
    assert table.values[0, 0] == 3
    with pytest.raises(InputError, match="says otherwise"):
        read_tables(write(tmp_path, b_csv=FORCE_HEADERS + ROW), other)
