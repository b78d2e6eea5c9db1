"""The ETABS-style tables obey statics, judged from the tables alone."""

import csv
import math
from collections import defaultdict
from itertools import pairwise

import pytest

from deckbrace.sample_models import DEMO_FOLDER
from deckbrace.sample_models.loading import FIXITY, MemberLoads, lateral
from deckbrace.sample_models.plan import PlanMember, X
from deckbrace.sample_models.tower import tower_files

# Square feet. The L is 114 by 56 and 60 by 40, with 10 in of slab all round; the stair is 9 by 17.
EDGE = 10 / 12
ROOF = 114 * 56 + 60 * 40 + 420 * EDGE + 4 * EDGE**2
AREAS = {"Level 3": ROOF - 153, "Level 4": ROOF - 153 + 8 * (28 + 2 * EDGE), "Roof": ROOF}


def table(files, name):
    _, headers, _, *rows = csv.reader(files[name].decode().splitlines())
    return [dict(zip(headers, row, strict=True)) for row in rows]


class Analysis:
    def __init__(self, files):
        self.beams = {row["Unique Name"]: row for row in table(files, "etabs_beams.csv")}
        self.points = {row["UniqueName"]: [float(row[a]) for a in "XYZ"] for row in table(files, "etabs_points.csv")}
        self.diagrams = defaultdict(list)
        for row in table(files, "etabs_beam_forces.csv"):
            forces = tuple(float(row[column]) for column in ("Station", "P", "V2", "M3"))
            self.diagrams[row["Unique Name"], row["Output Case"]].append(forces)

    def end_shears(self, name, case):
        """The upward force on each end, with the shear carried on from the column's face to its centre."""
        rows, length = self.diagrams[name, case], float(self.beams[name]["Length"])
        (x0, _, v0, _), (x1, _, v1, _), (x2, _, v2, _), (x3, _, v3, _) = *rows[:2], *rows[-2:]
        return -(v0 - (v1 - v0) / (x1 - x0) * x0), v3 + (v3 - v2) / (x3 - x2) * (length - x3)

    def spread_load(self, name, case):
        """All that bears on a member but the beams that frame into it, which show as jumps at repeated stations."""
        jumps = sum(b[2] - a[2] for a, b in pairwise(self.diagrams[name, case]) if a[0] == b[0])
        return sum(self.end_shears(name, case)) - jumps


@pytest.fixture(scope="module")
def office():
    return Analysis({path.name: path.read_bytes() for path in DEMO_FOLDER.glob("etabs_*")})


@pytest.mark.parametrize(
    ("storey", "case", "psf"),
    [("Level 3", "Live", 100), ("Level 4", "SDL", 20), ("Roof", "Roof", 20), ("Roof", "Live", 0)],
)
def test_the_beams_carry_the_floors_load(office, storey, case, psf):
    names = [name for name, beam in office.beams.items() if beam["Story"] == storey]
    # The slab's outer corners bear straight on columns.
    assert sum(office.spread_load(name, case) for name in names) == pytest.approx(AREAS[storey] * psf / 1000, rel=2e-3)


def test_shear_is_the_slope_of_the_moment_with_the_sign_that_etabs_gives_it(office):
    for key, rows in office.diagrams.items():
        largest = max(abs(row[2]) for row in rows)
        for (x0, _, v0, m0), (x1, _, v1, m1) in pairwise(rows):
            # Beside the stair the load changes between stations, so the shear is not quite straight.
            assert m1 - m0 == pytest.approx(-(v0 + v1) / 2 * (x1 - x0), abs=0.02 * largest * (x1 - x0) + 0.01), key


@pytest.mark.parametrize("case", ["Dead", "Live"])
def test_what_a_beam_hands_down_arrives_in_its_girder(office, case):
    pushed, places = defaultdict(float), set()
    for name, beam in office.beams.items():
        ends = [tuple(office.points[beam[end]]) for end in ("UniquePtI", "UniquePtJ")]
        rows, length = office.diagrams[name, case], float(beam["Length"])
        for end, shear, gap in zip(
            ends, office.end_shears(name, case), (rows[0][0], length - rows[-1][0]), strict=True
        ):
            pushed[end] += shear
            if gap < 0.01:  # no column here
                places.add(end)
        for before, after in pairwise(rows):
            if before[0] == after[0]:
                place = tuple(round(a + (b - a) * before[0] / length, 3) for a, b in zip(*ends, strict=True))
                pushed[place] -= after[2] - before[2]
    assert len(places) > 80
    assert {place: pushed[place] for place in places} == pytest.approx(dict.fromkeys(places, 0), abs=0.01)


@pytest.mark.parametrize("case", ["EQX", "EQY"])
def test_collectors_gather_a_fifth_of_the_dead_load(office, case):
    def gathered(name):
        (x0, p0, *_), *_, (x1, p1, *_) = office.diagrams[name, case]
        return abs(p1 - p0) / (x1 - x0) * float(office.beams[name]["Length"])

    weight = sum(office.spread_load(name, dead) for name in office.beams for dead in ("Dead", "SDL"))
    assert sum(map(gathered, office.beams)) == pytest.approx(0.2 * weight, rel=2e-3)


def test_fixed_ends_match_the_textbook():
    loading = MemberLoads(PlanMember("G", X, 0, 0, 300), spread=[(0, 300, 0.1)], points=[(100, 10), (200, 10)])
    loading.fix_ends()
    assert loading.end_moments == pytest.approx([-FIXITY * (0.1 * 300**2 / 12 + 2 * 10 * 300 / 9)] * 2)


def test_a_collector_starts_and_ends_with_nothing():
    line = [PlanMember(str(n), X, 0, 100 * n, 100 * n + 100) for n in range(4)]
    case = lateral(line, line[1:2], 80, 600)
    assert [case[member].compression for member in line] == [(0, 20), (-20, 0), (-40, -20), (-20, 0)]
    assert [case[line[1]].at(x)[1:] for x in (0, 100)] == [(-6, 300), (-6, -300)]


def test_a_tower_has_five_cases_at_five_stations_and_is_the_same_each_time():
    files = tower_files(400)
    assert files == tower_files(400)
    tower = Analysis(files)
    assert files["tower.ifc"].count(b"=IFCBEAM(") == len(tower.beams) == pytest.approx(400, rel=0.15)
    assert len(tower.diagrams) == 5 * len(tower.beams)
    assert {len(rows) for rows in tower.diagrams.values()} == {5}
    assert len({row["Section Property"] for row in table(files, "etabs_sections.csv")}) >= 8
    for beam in tower.beams.values():
        length = math.dist(tower.points[beam["UniquePtI"]], tower.points[beam["UniquePtJ"]])
        assert length == pytest.approx(float(beam["Length"]), abs=0.003)
