import contextlib
import datetime
import json

import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from deckbrace.adapters.cells import decoding, pages
from deckbrace.adapters.tables import describe, read_tables
from deckbrace.calc.errors import InputError
from support.exports import FORCE_HEADERS, codes, force_row, write

BEAMS = "id,section,length [ft],studs,dead [klf],deck_direction\nBé1,W18X35,24.5,12 4 12,0.6,parallel\n"
VALUES = {"section": "W18X35", "length": 294, "studs": (12, 4, 12), "dead": pytest.approx(0.05)}
VALUES["deck_direction"] = "parallel"


def read(tmp_path, content):
    return read_tables(write(tmp_path, table_csv=content))


def workbook(path, **sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path


@pytest.mark.parametrize(
    "content",
    [
        BEAMS,
        *(BEAMS.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(BEAMS.replace("\n", end) for end in ("\r\n", "\r", "\n\n", "\n,,,\n")),
        *(BEAMS.replace(",", mark) for mark in ("\t", ";", " , ", "|")),
        BEAMS.replace(",", ";").replace(".", ","),
        BEAMS.replace("é", "e\N{COMBINING ACUTE ACCENT}").replace("24.5", "２４.５\N{NO-BREAK SPACE}"),
        "sep=;\n" + BEAMS.replace(",", ";"),
        "Level 2, east wing\n\nTable: beams\n" + BEAMS,
        "# a comment\n" + BEAMS + "# another\n",
        BEAMS.replace("id,section,length [ft]", "ID, Section ,Length (FT)").replace("parallel", "Parallel"),
        BEAMS.replace(" [ft]", "").replace(" [klf]", "").replace("\nB", "\n,,ft,,klf,\nB"),
        BEAMS.replace("24.5", "24'-6\"").replace("12 4 12", '"12, 4, 12"'),
        BEAMS.replace(" [ft]", "").replace("24.5", '"24\'-6"""'),
        BEAMS.replace("length [ft]", '"length\n[ft]"'),
        "".join(f",{line}\n" for line in BEAMS.splitlines()),
    ],
)
def test_a_table_reads_the_same_however_it_is_saved(tmp_path, content):
    tables = read(tmp_path, content)
    assert [(row.id, row.values) for row in tables.beams] == [("Bé1", VALUES)]
    assert not tables.notices


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id,length\nB1,24", r"row 2, column 'length': the unit is missing.*\[ft\]"),
        ("id,length [kip]\nB1,24", "row 1, column 'length': 'kip' is the wrong kind of unit"),
        ("id,length [ft]\n\nB1,-24", "row 3, column 'length': '-24' is negative"),
        ("id,thickness [in]\nF1,0", "row 2, column 'thickness': '0' is zero"),
        ("id,length [ft]\nB1,NaN", "row 2, column 'length': 'NaN' is not a number"),
        ("id,length [ft]\nB1,1e999", "not a usable number"),
        ("id,spans_x [m]\nF1,6 six 6", "row 2, column 'spans_x': 'six' is not a number"),
        ("id,spans_x [m]\nF1,6 -6", "column 'spans_x': '-6' is negative"),
        ("id;spans_x [m]\nF1;7,6", "may be decimal or part a list"),
        ("id,studs\nB1,12.5", "not a count"),
        ("id,section,lenght [ft]\nB1,W18X35,24", "column 'lenght': unknown column; did you mean 'length'"),
        ("id,section,span [ft]\nB1,W18X35,24", "did you mean 'length'"),
        ("id,section,dead [psf]\nB1,W18X35,24", "wrong kind of unit"),
        ("id,fy [ksi]\nB1,345", "not plausible"),
        ("id,kind\nD1,filled", "write one of composite, bare, solid"),
        ("id,section,Section\nB1,a,b", "appears twice"),
        ("id,section\n,W18X35", "row 2, column 'id': the row needs an id"),
        ("section,length [ft]\nW18X35,24", "no 'id' column"),
        ("id,studs\nB1,12,4,12", "row 2: more cells than the 2 headers"),
        ('id,section\nB1,"W18X35\nB2,W18X35\n', "row 2: a quotation mark is never closed"),
        ("member,case,station [ft],moment [kip-ft]\nB1,U,,5", "row 2, column 'station': the cell is empty"),
        ("member,case,station [ft],moment [kip-ft]\nB1,U,-1,5", "station is negative"),
        ("member,case,station [ft],moment [kip-ft]\nB1,U,0,nan", "column 'moment': 'nan' is not a number"),
        ("member,case,station [ft],momnet [kip-ft],shear [kip]\nB1,U,0,1,1", "did you mean 'moment'"),
        ("member,case,moment [kip-ft]\nB1,U,5", "no 'station' column"),
        ("", "the file is empty"),
        ("name,age\nAda,36", "no table that deckbrace knows"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81", "not text"),
        (b"PK\x03\x04broken", "not a workbook"),
    ],
)
def test_bad_input_names_the_place_and_the_cure(tmp_path, content, message):
    with pytest.raises(InputError, match=rf"^table\.csv.*{message}") as raised:
        read(tmp_path, content)
    assert "\n" not in str(raised.value)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("id,dead [psf],live [psf]\n*,80,50", "slabs"),
        ("id,dead,live\n*,80 psf,50 psf", "slabs"),
        ("id,dead [klf],live [klf]\n*,1,1", "beams"),
        ("id,fy [ksi]\n*,50", "beams"),
        ("id,fc [ksi],fy [ksi]\n*,4,60", "slabs"),
        ("id,gauge,fc [ksi]\nD,20,4", "decks"),
    ],
)
def test_a_table_is_known_by_its_columns(tmp_path, content, kind):
    assert [table["kind"] for table in read(tmp_path, content).found] == [kind]


def test_values_have_their_types(tmp_path):
    tables = read(tmp_path, "id,gauge\nD,20 ga\n\nid,spans_x [ft],beams\nF,20 25,ALL\n\nid,live_limit\nB,L/480")
    assert repr(tables.decks[0].values) == "{'gauge': 20}"
    assert tables.slabs[0].values == {"spans_x": (240, 300), "beams": "all"}
    assert tables.beams[0].values == {"live_limit": 480}
    assert tables.beams[0].where == "table.csv row 8"


def test_a_template_that_is_not_filled_in_is_fine(tmp_path):
    tables = read(tmp_path, "id,studs,fy [ksi],note\n'=W1,,,12 beams\n'-B2,,,\n")
    assert [(row.id, row.values) for row in tables.beams] == [("=W1", {}), ("-B2", {})]
    assert not tables.notices


def test_an_unknown_column_gets_a_notice(tmp_path):
    (notice,) = read(tmp_path, "id,section,fabricator\nB1,W18X35,Acme").notices
    assert (notice.code, "'fabricator'" in notice.message) == ("unknown_column", True)


def test_a_workbook_holds_several_tables(tmp_path):
    path = workbook(
        tmp_path / "job.xlsx",
        Cover=[["Job 12"]],
        One=[["Beams"], [], ["id", "length [m]", "studs"], [1201, 2.54, 24]],
        Two=[["member", "case", "station [in]", "moment [kip-in]"], [1201, 1, 0, 5]],
    )
    tables = read_tables([path])
    assert (tables.beams[0].id, tables.beams[0].where) == ("1201", "job.xlsx sheet 'One' row 4")
    assert tables.beams[0].values == {"length": pytest.approx(100), "studs": (24,)}
    assert tables.forces[0].members[0].key == "1201"
    assert codes(tables.notices) == ["unknown_table"]
    assert json.loads(json.dumps(describe(tables)))["beams"][0]["studs"] == [24]


def test_a_fraction_that_became_a_date_is_explained(tmp_path):
    path = workbook(tmp_path / "b.xlsx", One=[["id", "camber [in]"], ["B1", datetime.date(2025, 3, 4)]])
    with pytest.raises(InputError, match=r"row 2, column 'camber'.*date.*format it as text"):
        read_tables([path])


def test_an_error_in_a_workbook_is_not_an_empty_cell(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "b.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["id", "compression [kip]", "section"], ["B1", None, "W18X35"]], 2):
            sheet.write_row(number, 1, row)
        sheet.write_formula(3, 2, "=1/0", None, "#DIV/0!")
    with pytest.raises(InputError, match="row 4, column 'compression': '#DIV/0!' is not a number"):
        read_tables([tmp_path / "b.xlsx"])


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (BEAMS + "Total,,24.5,,0.6,", "unmatched_row"),
        (BEAMS.replace("é", "Юг1Юга").encode("cp1251"), "encoding"),
        (BEAMS.replace("é", "キタガワ").encode("cp932"), "encoding"),
    ],
)
def test_totals_and_other_code_pages_are_pointed_out(tmp_path, content, code):
    tables = read(tmp_path, content)
    assert (len(tables.beams), codes(tables.notices)) == (1, [code])


def test_a_revit_schedule_gives_studs_and_camber(tmp_path):
    rows = [
        ["Structural Framing Schedule"],
        ["Mark", "Type", "Length", "Number of studs", "Camber Size"],
        ["", "", "", "", ""],
        ["Level 2", "", "", "", ""],
        ["B1", "W18X35", "30' - 0\"", "24", 'c=3/4"'],
        ["G1", "W24X55", "28' - 0\"", "(12,4,12)", "1"],
        ["B2", "W12X14", "10' - 0\"", "", ""],
        ["B3", "W12X14", "10' - 0\"", "8", ""],
        ["B3", "W12X14", "10' - 0\"", "", ""],
        ["", "W12X14", "10' - 0\"", "6", ""],
        ["Grand total: 6", "", "", "66", ""],
    ]
    text = "\r\n".join("\t".join('"' + cell.replace('"', '""') + '"' for cell in row) for row in rows)
    tables = read(tmp_path, text.encode("utf-16"))
    assert {row.id: row.values for row in tables.beams} == {
        "B1": {"studs": (24,), "camber": 0.75},
        "G1": {"studs": (12, 4, 12), "camber": 1},
    }
    assert "rows 8, 10: not used" in tables.notices[0].message


@pytest.mark.parametrize(("module", "limit", "word"), [(decoding, "MAX_BYTES", "MB"), (pages, "MAX_ROWS", "rows")])
def test_limits(tmp_path, monkeypatch, module, limit, word):
    monkeypatch.setattr(module, limit, 2)
    with pytest.raises(InputError, match=word):
        read(tmp_path, BEAMS)


SEEDS = [
    BEAMS,
    "id;spans_x [m];dead [kPa]\nF;7,6 7,6;5,5\n",
    "member,case,station [ft],moment [kip-ft]\nB1,U,0,1\nB1,U,4,2\n",
    FORCE_HEADERS + force_row("B1", "Dead", 0.0) + force_row("B1", "Dead", 9.0),
    "Beam\tL/C\tNode\tFx kip\tMz kip-ft\n1\t1 D\t1\t0\t0\n\t\t2\t0\t0\n",
    "Bar/Point/Case,FX (kN),MY (kNm)\n1/ 1/ 1,0,0\n1/ 2/3/ 1,0,0\n1/ 2/ 1,0,0\n",
    "Table:  Element Forces - Frames\n Frame  Station  OutputCase    M3\n              m              KN-m\n"
    "     1      0.0        DEAD   1.0\n",
    "Mark\tNumber of studs\tCamber Size\nB1\t12,4\t3/4\n",
]
SPLICES = st.tuples(st.integers(0, 200), st.integers(0, 6), st.text("\n\t ,;\"'[]/-.09eé:=\0", max_size=3))


@given(st.sampled_from(SEEDS), st.lists(SPLICES, min_size=1, max_size=4))
@settings(derandomize=True, database=None, deadline=None, max_examples=400)
def test_a_damaged_table_is_read_or_refused(tmp_path_factory, text, splices):
    for start, length, insert in splices:
        start %= len(text) + 1
        text = text[:start] + insert + text[start + length :]
    with contextlib.suppress(InputError):
        assert json.dumps(describe(read(tmp_path_factory.getbasetemp(), text)), allow_nan=False)


def test_an_error_in_an_xls_workbook_is_not_an_empty_cell(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("beams")
    for row, column, text in ((2, 1, "id"), (2, 2, "compression [kip]"), (3, 1, "B1")):
        sheet.write(row, column, text)
    sheet.row(3).set_cell_error(2, "#REF!")
    book.save(str(tmp_path / "b.xls"))
    with pytest.raises(InputError, match="row 4, column 'compression': '#REF!' is not a number"):
        read_tables([tmp_path / "b.xls"])


def test_the_other_tables_of_an_export_get_one_notice(tmp_path):
    files = {f"t{n}_csv": f"TABLE:  Options {n}\nName,Value\n,\na,1\n" for n in range(8)}
    tables = read_tables(write(tmp_path, forces_csv=FORCE_HEADERS + force_row("B", "Dead", 0.0), **files))
    assert [notice.message.split("t4.csv")[1] for notice in tables.notices] == [
        " and 3 more files: no table here is needed"
    ]
