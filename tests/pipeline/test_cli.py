import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

from deckbrace.pipeline import check
from deckbrace.pipeline.cli import main
from deckbrace.sample_models import demo_inputs
from support.steel import COLLECTOR, DECK, GIRDER, GIRDER_FORCES, ON_DECK, SLAB, tables, uniform, write_table

MODEL = next(path for path in demo_inputs() if path.suffix == ".ifc")


def deckbrace(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def collector(folder, compression=250, beam=COLLECTOR):
    folder.mkdir(exist_ok=True)
    return tables(folder, beam, DECK, uniform(24, compression=compression))


def stored(folder):
    return json.loads((folder / "results.json").read_text(encoding="utf-8"))


def test_help_imports_nothing_heavy():
    script = "import sys; from deckbrace.pipeline.cli import main; main(['check', '--help'], standalone_mode=False); "
    script += "print({'numpy', 'pandas', 'ifcopenshell', 'pydantic'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.endswith("set()\n")


def test_the_demo_writes_every_output_and_exits_0_though_members_fail(tmp_path):
    done = deckbrace("demo", "-o", tmp_path)
    names = ["issues.bcf", "office.checked.ifc", "report.html", "results.json", "summary.csv", "summary.xlsx"]
    assert (done.exit_code, sorted(path.name for path in tmp_path.iterdir())) == (0, names)
    failing = max(stored(tmp_path)["members"], key=lambda m: m["ratio"] if m["status"] == "fail" else 0)["id"]
    assert failing in done.stdout
    assert "FAIL" in deckbrace("explain", tmp_path / "results.json", failing, "--units", "si").stdout


@pytest.mark.parametrize(
    ("compression", "beam", "fail_on", "status"),
    [
        (250, COLLECTOR, "incomplete", 0),
        (300, COLLECTOR, "fail", 1),
        (300, COLLECTOR, "never", 0),
        (250, ON_DECK, "fail", 0),
        (250, ON_DECK, "incomplete", 1),
    ],
)
def test_exit_status(tmp_path, compression, beam, fail_on, status):
    paths = collector(tmp_path, compression, beam)
    assert (
        deckbrace("check", *paths, "-o", tmp_path / "out", "--only", "json", "--fail-on", fail_on).exit_code == status
    )


@pytest.mark.parametrize(
    ("options", "searched"),
    [
        (["--only", "json,csv"], False),
        (["--only", "json,bcf"], True),
        (["--only", "json", "--fixes"], True),
        (["--no-fixes"], False),
    ],
)
def test_fixes_are_searched_for_when_a_report_shows_them(tmp_path, options, searched):
    deckbrace("check", *collector(tmp_path, 300), "-o", tmp_path / "out", *options)
    assert bool(stored(tmp_path / "out")["members"][0]["fixes"]) == searched


def test_a_flag_wins_over_the_settings_file_which_wins_over_the_default(tmp_path):
    (tmp_path / "job.toml").write_text('method = "asd"\ncode = "360-10"\nonly = "json"\n')
    deckbrace("check", tmp_path / "job.toml", *collector(tmp_path), "--code", "360-22", "-o", tmp_path / "out")
    assert stored(tmp_path / "out")["basis"] == {"method": "asd", "code": "360-22", "concrete_code": "318-14"}


def test_results_do_not_depend_on_the_order_of_inputs_or_on_units_or_outputs(tmp_path):
    deckbrace("check", *demo_inputs(), "-o", tmp_path / "a", "--only", "json,ifc", "--fixes")
    deckbrace("check", *reversed(demo_inputs()), "-o", tmp_path / "b", "--units", "si", "--only", "ifc,xlsx,json")
    for name in ("results.json", "office.checked.ifc"):
        assert (tmp_path / "a" / name).read_bytes() == (tmp_path / "b" / name).read_bytes()


BAD_FILES = {
    "empty.ifc": (b"", "empty"),
    "cut.ifc": (MODEL.read_bytes()[:20_000], "cut.ifc"),
    "picture.ifc": (b"\x89PNG\r\n\x1a\n" + bytes(200), "picture.ifc"),
    "unitless.csv": (b"id,section,length\nB,W18X35,24\n", "length"),
    "negative.csv": (b"id,section,length [ft]\nB,W18X35,-24\n", "row 2"),
    "misspelt.csv": (b"id,section,lenght [ft]\nB,W18X35,24\n", "length"),
    "decks.csv": (b"id,kind\nD,solid\n", "nothing to check"),
    "job.toml": (b'methd = "asd"\n', "method"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_bad_input_gets_one_line_and_writes_nothing(tmp_path, name):
    (tmp_path / name).write_bytes(BAD_FILES[name][0])
    done = deckbrace("check", tmp_path / name, "-o", tmp_path / "out")
    assert (done.exit_code, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert name in done.stderr
    assert BAD_FILES[name][1] in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("command", ["check", "inspect", "init"])
@pytest.mark.parametrize("name", ["absent.ifc", "."])
def test_a_path_that_is_no_file_is_refused(tmp_path, command, name):
    assert deckbrace(command, tmp_path / name).exit_code == 2


def test_an_unknown_section_marks_its_beam_and_a_stray_row_is_reported(tmp_path):
    rows = [{"id": "A", "section": "W18X36", "length": 20}, {"id": "B"} | COLLECTOR]
    paths = collector(tmp_path)
    write_table(paths[0], rows)
    write_table(paths[1], [{"id": "D"} | DECK, {"id": "spare"} | DECK])
    results = check(*paths)
    assert {member.id: member.status for member in results.members} == {"A": "incomplete", "B": "pass"}
    assert any("'spare'" in notice.message for notice in results.notices)
    assert list(results.summary()["id"]) == ["A", "B"]


def test_init_writes_few_rows_that_check_takes_back_and_spares_filled_tables(tmp_path):
    assert deckbrace("init", MODEL, "-o", tmp_path).exit_code == 0
    written = sorted(tmp_path.iterdir())
    assert all(len(path.read_text(encoding="utf-8-sig").splitlines()) < 30 for path in written)
    assert check(MODEL, *written).members == check(MODEL).members
    written[0].write_text("id,section\nmine,W8X10\n")
    assert deckbrace("init", MODEL, "-o", tmp_path).exit_code == 2
    assert "mine" in written[0].read_text()


@pytest.mark.parametrize("path", demo_inputs(), ids=lambda path: path.name)
def test_inspect_reads_each_kind_of_input(path):
    assert json.loads(deckbrace("inspect", path, "--json").stdout)["file"] == path.name
    assert len(deckbrace("inspect", path).stdout.splitlines()) > 2


def test_diff_and_baseline_name_what_changed(tmp_path):
    deckbrace("check", *collector(tmp_path / "old"), "-o", tmp_path / "out", "--only", "json")
    last_week = (tmp_path / "out" / "results.json").read_bytes()
    lighter = collector(tmp_path / "new", beam=COLLECTOR | {"section": "W16X26"})
    done = deckbrace("check", *lighter, "-o", tmp_path / "out", "--baseline", tmp_path / "out" / "results.json")
    assert (done.exit_code, stored(tmp_path / "out")["changes"]["newly_failing"]) == (1, ["B"])
    assert (tmp_path / "out" / "results.previous.json").read_bytes() == last_week
    pair = (tmp_path / "out" / "results.json", tmp_path / "out" / "results.previous.json")
    assert json.loads(deckbrace("diff", *pair, "--json").stdout)["fixed"] == ["B"]
    assert "W16X26" in deckbrace("diff", *pair).stdout


@pytest.mark.parametrize(
    ("units", "shown", "hidden"), [("us", "every 12 ft or", " m)"), ("si", "every 3.658 m or", " ft")]
)
def test_messages_are_read_in_one_system_and_stored_in_both(tmp_path, units, shown, hidden):
    paths, out = tables(tmp_path, GIRDER, SLAB, GIRDER_FORCES), tmp_path / "out"
    printed = deckbrace("check", *paths, "-o", out, "--method", "asd", "--code", "360-22", "--units", units).stdout
    printed += deckbrace("explain", out / "results.json", "B", "--units", units).stdout
    assert shown in printed
    assert hidden not in printed
    assert "12 ft (3.658 m)" in (out / "results.json").read_text(encoding="utf-8")
