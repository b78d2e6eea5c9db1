"""The sample building, spoiled in one way at a time. None of its failing beams may become a pass."""

import csv
import io
import random

import pytest

from deckbrace.calc.errors import InputError
from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs
from deckbrace.sample_models.builder import SectionType, steel
from deckbrace.sample_models.make import demo_model
from deckbrace.sample_models.office import office_floors

FAILING = ("3B05", "3M05", "4B26", "4C04", "4C06", "4G02", "RC06")
FORCES, POINTS, BEAMS = "etabs_beam_forces.csv", "etabs_points.csv", "etabs_beams.csv"
DEFINITIONS = ("etabs_load_cases.csv", "etabs_load_patterns.csv")
HEADER_ROWS = 3
CASE, CASE_TYPE, ACTIONS, MOMENT = 3, 4, slice(7, 13), 12
BARE_CASES = ("Dead", "SDL", "Live", "Roof", "EQX", "EQY")


def factors(dead, **others):
    return {"Dead": dead, "SDL": dead, **others}


# ASCE 7-16 2.3.1 and 2.3.6, with an SDS of 0.7.
COMBINATIONS = {"U1": factors(1.4), "U2": factors(1.2, Live=1.6, Roof=0.5), "U3": factors(1.2, Live=1.0, Roof=1.6)}
for quake in ("EQX", "EQY"):
    for sign, label in ((1.0, "P"), (-1.0, "N")):
        COMBINATIONS[f"U6{quake[-1]}{label}"] = factors(1.34, Live=1.0, **{quake: sign})
        COMBINATIONS[f"U7{quake[-1]}{label}"] = factors(0.76, **{quake: sign})


class Job:
    """The sample building's files, with the analysis tables as rows to edit."""

    def __init__(self, places):
        self.places = places
        self.files = {path.name: path.read_bytes() for path in demo_inputs()}
        self.tables = {
            name: list(csv.reader(io.StringIO(self.files.pop(name).decode("utf-8-sig"))))
            for name in list(self.files)
            if name.startswith("etabs_")
        }

    def rows(self, table):
        return self.tables[table][HEADER_ROWS:]

    def keep(self, table, wanted):
        self.tables[table][HEADER_ROWS:] = filter(wanted, self.rows(table))

    def add_combinations(self):
        by_case = {case: [row for row in self.rows(FORCES) if row[CASE] == case] for case in BARE_CASES}
        for name, loads in COMBINATIONS.items():
            for number, row in enumerate(by_case["Dead"]):
                terms = [[f * float(cell) for cell in by_case[case][number][ACTIONS]] for case, f in loads.items()]
                row = [*row]
                row[CASE], row[CASE_TYPE], row[ACTIONS] = (
                    name,
                    "Combination",
                    [round(sum(t), 3) for t in zip(*terms, strict=True)],
                )
                self.tables[FORCES].append(row)

    def rename(self, old, new):
        for table in self.tables.keys() & {FORCES, *DEFINITIONS}:
            for row in self.rows(table):
                for column in {FORCES: [CASE], DEFINITIONS[0]: [0, 2], DEFINITIONS[1]: [0]}[table]:
                    row[column] = new if row[column] == old else row[column]

    def drop_export(self):
        self.tables.clear()
        del self.files["settings.toml"]

    def add_props(self, profile, sets):
        """Under the middle of each failing beam."""
        model = demo_model(office_floors())
        for start, end, depth in self.places:
            x, y, z = ((a + b) / 2 for a, b in zip(start, end, strict=True))
            model.file.property_sets(f"#{model.column(profile, (x, y), z - 140, z - depth / 2)}", sets)
        self.files["office.ifc"] = model.to_bytes()

    def statuses(self, folder):
        for name, data in self.files.items():
            (folder / name).write_bytes(data)
        for name, rows in self.tables.items():
            with (folder / name).open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(rows)
        return {member.id: member.status for member in check(*folder.iterdir(), fixes=False).members}


def drop_combinations(job, chance):
    job.add_combinations()
    dropped = chance.choice([("U2",), ("U6",), ("U1", "U2", "U3"), ("U6", "U7"), ("U6XP", "U6YP", "U7XP", "U7YP")])
    job.keep(FORCES, lambda row: not row[CASE].startswith(dropped))


def rename_a_combination(job, chance):
    job.add_combinations()
    job.rename(chance.choice(["U2", "U6XP", "U6YN"]), chance.choice(["ASD7", "D+L", "Service", "Drift", "Combo 12"]))


def drop_a_case(job, chance):
    dropped = chance.choice(BARE_CASES)
    job.keep(FORCES, lambda row: row[CASE] != dropped)


def rename_a_case(job, chance):
    for table in DEFINITIONS:
        del job.tables[table]
    job.rename("Roof", "Roof Live")
    job.rename(chance.choice(["SDL", "Live", "EQX", "EQY"]), chance.choice(["RLL", "LC4", "Floor", "S", "X"]))


def move_a_beam(job, chance):
    for beam in chance.sample(job.rows(BEAMS), 3):
        for column in (3, 4):
            point = next(row for row in job.rows(POINTS) if row[0] == beam[column])
            beam[column] = str(1000 + len(job.tables[POINTS]))
            job.tables[POINTS].append([beam[column], *point[1:3], float(point[3]) + 2, float(point[4]) + 2, point[5]])


def move_a_storey(job, chance):
    storey, column = chance.choice(["Level 3", "Level 4", "Roof"]), chance.choice([3, 4])
    for row in job.rows(POINTS):
        row[column] = float(row[column]) + 30 * (row[2] == storey)


def drop_a_storey(job, chance):
    dropped = chance.choice(["Level 3", "Level 4", "Roof"])
    job.keep(FORCES, lambda row: row[0] != dropped)
    job.keep(BEAMS, lambda row: row[1] != dropped)


def mirror_the_plan(job, chance):
    column = chance.choice([3, 4])
    for row in job.rows(POINTS):
        row[column] = -float(row[column])


def let_a_shell_take_moment(job, chance):
    share = chance.uniform(0.25, 0.6)
    for row in job.rows(FORCES):
        row[MOMENT] = round(share * float(row[MOMENT]), 3)


def leave_load_off_the_analysis(job, chance):
    case, share = chance.choice(["Live", "Dead"]), chance.uniform(0.0, 0.4)
    for row in job.rows(FORCES):
        if row[CASE] == case:
            row[ACTIONS] = [round(share * float(cell), 3) for cell in row[ACTIONS]]


def add_false_props(job, chance):
    profile, sets = chance.choice(
        [
            (steel("W8X31"), {"Pset_ColumnCommon": {"Status": "DEMOLISH"}}),
            (steel("W8X31"), {"Pset_ColumnCommon": {"Status": "TEMPORARY"}}),
            (steel("W8X31"), {"Phasing": {"Phase Created": "Existing", "Phase Demolished": "Phase 1"}}),
            (
                SectionType("Casing", "12 x 12", "Gypsum Wall Board", 12, 12),
                {"Pset_ColumnCommon": {"LoadBearing": False}},
            ),
        ]
    )
    job.add_props(profile, sets)


def give_the_model_twice(job, chance):
    job.files[chance.choice(["copy of office.ifc", "zz.ifc"])] = job.files["office.ifc"]


SPOILERS = (
    *(drop_combinations, rename_a_combination, drop_a_case, rename_a_case),
    *(move_a_beam, move_a_storey, drop_a_storey, mirror_the_plan),
    *(let_a_shell_take_moment, leave_load_off_the_analysis, add_false_props, give_the_model_twice),
)
# The input then contradicts itself so far that a question is as right as a verdict.
MAY_BE_REFUSED = (drop_a_case, rename_a_case, move_a_storey, drop_a_storey, mirror_the_plan)


@pytest.fixture(scope="module")
def places():
    members = [member for member in check(*demo_inputs(), fixes=False).members if member.id in FAILING]
    assert [member.status for member in members] == ["fail"] * len(FAILING)
    return [(member.start, member.end, member.inputs["depth"].value) for member in members]


def passing(statuses, names):
    return [name for name in names if statuses[name] in ("pass", "not_required")]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("spoil", SPOILERS)
def test_no_known_failure_becomes_a_pass(places, tmp_path, spoil, seed):
    job = Job(places)
    spoil(job, random.Random(f"{spoil.__name__} {seed}"))
    try:
        statuses = job.statuses(tmp_path)
    except InputError:
        assert spoil in MAY_BE_REFUSED
    else:
        assert passing(statuses, FAILING) == []


@pytest.mark.parametrize("seed", range(4))
def test_no_prop_saves_a_beam_in_the_takedown(places, tmp_path, seed):
    job = Job(places)
    job.drop_export()
    add_false_props(job, random.Random(seed))
    assert passing(job.statuses(tmp_path), ("3B05", "4B26", "4G02")) == []


def test_complete_combinations_change_no_verdict(places, tmp_path):
    job = Job(places)
    before = job.statuses(tmp_path)
    job.add_combinations()
    assert job.statuses(tmp_path) == before
