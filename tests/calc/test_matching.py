import itertools
import math
import re
import tomllib
import uuid

import ifcopenshell.guid
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from deckbrace.calc.errors import InputError
from deckbrace.calc.members import Span
from deckbrace.calc.model import Model
from deckbrace.calc.placing import search
from support import concrete_floors
from support.exports import FORCE_HEADERS, Bar, attach, beam, codes, etabs_text, force_row


def building(xs=(0, 300, 540, 900), ys=(0, 360, 600), heights=(150, 300)):
    """Beams on every grid line, each with a load of its own, and a bar at the top of each."""
    lines = [((a, y), (b, y)) for y in ys for a, b in itertools.pairwise(xs)]
    lines += [((x, a), (x, b)) for x in xs for a, b in itertools.pairwise(ys)]
    placed = [(start, end, z) for z in heights for start, end in lines]
    beams = [beam(f"P{n}", (*start, z - 15), (*end, z - 15)) for n, (start, end, z) in enumerate(placed)]
    return beams, [Bar(f"A{n}", (*start, z), (*end, z), 0.01 * (n + 1)) for n, (start, end, z) in enumerate(placed)]


def moved(degrees, shift):
    """Takes a model point to an analysis model that must be turned by `degrees` and shifted to fit."""

    def place(point):
        plan = complex(point[0] - shift[0], point[1] - shift[1]) * np.exp(-1j * math.radians(degrees))
        return float(plan.real), float(plan.imag), point[2] - shift[2]

    return place


def assert_simple_span(one, load):
    x = one.forces.x
    assert (x[0], x[-1], one.forces.doubts) == (pytest.approx(0, abs=1e-3), pytest.approx(one.length), ())
    assert one.forces.moment[0] == pytest.approx(1.4 * load * x * (one.length - x) / 2, abs=0.05)
    assert one.forces.shear[0] == pytest.approx(1.4 * load * (one.length / 2 - x), abs=1e-3)


@given(st.floats(0, 359), st.tuples(*[st.floats(-1e6, 1e6)] * 3))
@settings(derandomize=True, database=None, deadline=None, max_examples=25)
def test_any_shift_and_rotation_is_found(tmp_path_factory, degrees, shift):
    beams, bars = building()
    result, found, _ = attach(tmp_path_factory.getbasetemp(), beams, etabs_text(bars, moved(degrees, shift)))
    assert math.remainder(found.rotation - math.radians(degrees), math.tau) == pytest.approx(0, abs=1e-6)
    assert found.shift[:2] == pytest.approx(shift[:2], abs=0.01)
    for one, bar in zip(result, bars, strict=True):
        assert_simple_span(one, bar.load)


def test_models_that_differ_in_part(tmp_path):
    beams, bars = building()
    bars[5] = bars[5]._replace(section="W21X44")
    bars[6] = bars[6]._replace(section="W460X52")
    wing = [Bar(f"W{n}", (-200, 90 * n, 150), (0, 90 * n, 150), 1) for n in range(1, 6)]
    result, found, notices = attach(tmp_path, beams[:-2], etabs_text(bars[3:] + wing, moved(30, (500, -900, 70))))
    assert found.beams_without_forces == ("P0", "P1", "P2")
    assert found.members_without_beam == ("S/A32", "S/A33", *(f"S/W{n}" for n in range(1, 6)))
    assert [(one.id, one.model, one.analysis) for one in found.section_mismatches] == [("P5", "W18X35", "W21X44")]
    assert {"beams_without_forces", "unmatched_member", "section_mismatch"} <= set(codes(notices))
    assert_simple_span(result[9], bars[9].load)


def test_symmetry_is_asked_about_and_each_answer_works(tmp_path):
    beams, bars = building(xs=(0, 300, 600), ys=(0, 360))
    text = etabs_text(bars, moved(90, (1200, 600, 0)))
    with pytest.raises(InputError, match="more than one way") as raised:
        attach(tmp_path, beams, text)
    offers = re.findall(r"(rotation = \S+) and (shift = \[.*?\])", str(raised.value))
    right, other = (attach(tmp_path, beams, text, **tomllib.loads("\n".join(offer)))[0] for offer in offers)
    assert_simple_span(right[0], bars[0].load)
    assert_simple_span(other[0], bars[3].load)
    assert_simple_span(attach(tmp_path, beams, text, rotation=90)[0][0], bars[0].load)
    assert_simple_span(attach(tmp_path, beams, text, shift=["100 ft", "50 ft"])[0][0], bars[0].load)
    named = [beams[0].model_copy(update={"analysis_id": "S/A0"}), *beams[1:]]
    assert_simple_span(attach(tmp_path, named, text)[0][1], bars[1].load)


def test_models_on_one_origin_need_no_question(tmp_path):
    beams, bars = building(xs=(0, 300, 600), ys=(0, 360))
    result, found, notices = attach(tmp_path, beams, etabs_text(bars))
    assert (found.rotation, "alignment" in codes(notices)) == (0, True)
    assert_simple_span(result[0], bars[0].load)


def test_one_floor_among_equal_floors_is_asked_about(tmp_path):
    beams, bars = building()
    with pytest.raises(InputError, match="more than one way"):
        attach(tmp_path, beams, etabs_text(bars[:17], moved(0, (0, 0, 900))))


def test_another_building_gives_no_forces(tmp_path):
    _, bars = building(xs=(0, 130, 410, 1000), ys=(0, 190, 470))
    result, found, notices = attach(tmp_path, building()[0], etabs_text(bars))
    assert (found.shift, "alignment" in codes(notices)) == (None, True)
    assert not any(one.forces for one in result)


def pieces(bar):
    def at(share):
        return tuple(a + share * (b - a) for a, b in zip(bar.start, bar.end, strict=True))

    shares = {"a": (0.25, 0), "b": (0.25, 0.6), "c": (1, 0.6)}
    return [Bar(name, at(a), at(b), bar.load, bar.start, bar.end) for name, (a, b) in shares.items()]


def test_split_members_join_in_either_direction(tmp_path):
    beams, bars = building()
    result, _, _ = attach(tmp_path, beams, etabs_text(pieces(bars[0]) + bars[1:]))
    assert_simple_span(result[0], bars[0].load)
    assert result[0].inputs["analysis_id"].value == "S/a; S/b; S/c"
    partly, _, _ = attach(tmp_path, beams, etabs_text(pieces(bars[0])[:2] + bars[1:]))
    assert "only part" in partly[0].forces.doubts[0].reason


@pytest.mark.parametrize("geometry", [True, False])
@pytest.mark.parametrize("names", ["a b c", "S/a; S/b; S/c", "ua, ub, uc"])
def test_a_list_of_members_joins_with_no_model(tmp_path, geometry, names):
    text = etabs_text(pieces(building()[1][0]))
    text = text if geometry else text.split("\n\n")[0]
    (one,), _, _ = attach(tmp_path, [beam("G", length=300, analysis_id=names)], text)
    assert_simple_span(one, 0.01)
    (lacking,), _, notices = attach(tmp_path, [beam("G", length=300, analysis_id=f"{names}, z")], text)
    assert ("'z'" in lacking.forces.doubts[0].reason, "unmatched_row" in codes(notices)) == (True, True)


def test_one_member_is_cut_among_its_beams(tmp_path):
    beams, bars = building()
    long = Bar("L", bars[1].end, bars[0].start, 0.1)
    first, second, *_ = attach(tmp_path, beams, etabs_text([long, *bars[2:]]))[0]
    for one, offset in ((first, 0), (second, 300)):
        x = one.forces.x + offset
        assert (x[0], x[-1], one.forces.doubts) == (pytest.approx(offset), pytest.approx(offset + one.length), ())
        assert one.forces.moment[0] == pytest.approx(0.14 * x * (540 - x) / 2, abs=0.01)


def test_an_analysis_id_wins_over_position_and_a_chance_mark_does_not(tmp_path):
    beams, bars = building()
    beams[0] = beams[0].model_copy(update={"analysis_id": "A6"})
    beams[1] = beam("A8", beams[1].start, beams[1].end)
    result, _, notices = attach(tmp_path, beams, etabs_text(bars))
    assert_simple_span(result[0], bars[6].load)
    assert_simple_span(result[1], bars[1].load)
    assert codes(notices).count("name_contradicted") == 1


def test_guid_and_level_with_label(tmp_path):
    guid = uuid.UUID(int=12345678901234567890123456789)
    bars = [Bar("B1", (0, 0, 0), (240, 0, 0), 0.1, guid=str(guid)), Bar("B2", (0, 90, 0), (240, 90, 0), 0.2)]
    other_storey = force_row("B2", "Dead", 0.0).replace("S,B2,uB2", "T,B2,9")
    beams = [beam("X", length=240, global_id=ifcopenshell.guid.compress(guid.hex)), beam("B2", length=240, level="S")]
    result, _, _ = attach(tmp_path, beams, etabs_text(bars).replace(FORCE_HEADERS, FORCE_HEADERS + other_storey))
    assert_simple_span(result[0], 0.1)
    assert_simple_span(result[1], 0.2)


@pytest.mark.parametrize(("angle", "peak", "doubts"), [(180, -1008, 0), (90, 1008, 1)])
def test_a_member_turned_about_its_axis(tmp_path, angle, peak, doubts):
    text = etabs_text([Bar("B1", (0, 0, 0), (240, 0, 0), 0.1)])
    text += f"TABLE:  Frame Assignments - Local Axes\nUniqueName,Angle\n,deg\nuB1,{angle}\n"
    forces = attach(tmp_path, [beam("B1", length=240)], text)[0][0].forces
    assert (forces.moment[0, 2], len(forces.doubts)) == (pytest.approx(peak), doubts)


def test_staad_members_join_at_their_nodes(tmp_path):
    # 10 kip at 80 in on a span of 200 in. The second member runs backwards.
    text = "Beam,L/C,Node,Fy kip,Mz kip-in\n4,1 1.4D,5,6,0\n,,2,-6,480\n5,1 1.4D,7,4,0\n,,2,-4,480\n"
    forces = attach(tmp_path, [beam("G", length=200, analysis_id="4 5")], text)[0][0].forces
    assert forces.x == pytest.approx([0, 80, 80, 200])
    assert (forces.moment.tolist(), forces.shear.tolist()) == ([[0, 480, 480, 0]], [[6, 6, -4, -4]])
    assert (forces.ends_only, forces.doubts) == (True, ())


ROBOT = "Bar/Point/Case,MY (kip-in)\n" + "".join(
    f"53/ {point}/ 9 (C),{moment}\n" for point, moment in (("1", 0), ("2/5", -90), ("3/5", 10), ("4/5", 40), ("2", 0))
)


def test_an_unknown_direction_is_settled_by_the_supports_or_taken_both_ways(tmp_path):
    def forces(*spans):
        return attach(tmp_path, [beam("53", (0, 0, 0), (400, 0, 0), spans=spans)], ROBOT)[0][0].forces

    assert forces(Span(start=0, end=400)).x.tolist() == [0, 100, 200, 300, 400]
    overhung = forces(Span(start=0, end=300), Span(start=300, end=400, cantilever=True))
    assert overhung.moment.tolist() == [[0, 40, 10, -90, 0]]
    braced = forces(Span(start=0, end=400, twist_braces=(100,)))
    assert braced.moment[:, braced.x == 100].ravel().tolist() == [-90, 40]


@pytest.mark.parametrize("steel", [30, 0])
def test_members_on_concrete_beams_are_not_listed_as_having_no_beam(tmp_path, steel):
    beams, bars = building()
    frames = tuple(concrete_floors.beam(bar.start[:2], bar.end[:2], bar.start[2]) for bar in bars[steel:-1])
    text = etabs_text(bars, moved(30, (500, 900, 0)))
    _, found, _ = attach(tmp_path, beams[:steel], text, [Model(name="m.ifc", frames=frames)])
    assert (found.members_without_beam, found.beams_without_forces) == (("S/A33",), ())


def test_beams_on_one_member_each_take_all_of_it_and_are_pointed_out(tmp_path):
    beams, bars = building()
    result, _, notices = attach(tmp_path, [*beams, beam("copy", beams[0].start, beams[0].end)], etabs_text(bars))
    assert_simple_span(result[0], bars[0].load)
    assert_simple_span(result[-1], bars[0].load)
    (message,) = (notice.message for notice in notices if notice.code == "shared_member")
    assert "'P0', 'copy' lie" in message


@pytest.mark.parametrize(
    "saved",
    [
        lambda forces: forces.swapcase(),
        lambda forces: re.sub(r"(?m)^(Story|S|),", "", forces),
        lambda forces: re.sub(r"(?m)^(Story|S|),\w*,", r"\1,", forces),
    ],
    ids=["another letter case", "no storey", "no label"],
)
def test_forces_find_their_geometry_by_unique_name(tmp_path, saved):
    beams, bars = building()
    forces, geometry = etabs_text(bars).split("\n\n", 1)
    result, _, _ = attach(tmp_path, beams, f"{saved(forces)}\n\n{geometry}")
    for one, bar in zip(result, bars, strict=True):
        assert_simple_span(one, bar.load)


def test_a_wide_regular_grid_is_not_shifted_by_whole_bays(monkeypatch):
    monkeypatch.setattr(search, "MAX_VOTES", 1)
    corners = [np.array((360 * i, 300 * j, 0.0)) for i in range(70) for j in range(70)]
    lines = np.array([(corner, corner + way) for corner in corners for way in np.array([(360, 0, 0), (0, 300, 0)])])
    grid = search.PlacingSearch(lines, lines - np.array([5000, 700, 0]), 12.0)
    assert grid.plan_shifts([0.0])[0][1] == pytest.approx(5000 + 700j)
