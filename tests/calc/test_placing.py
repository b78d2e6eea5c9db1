"""Placings that fit about equally, and the other evidence that chooses among them or stops the run."""

import math
import re

import pytest

from deckbrace.adapters.tables import read_tables
from deckbrace.calc.matching.matcher import Matcher
from deckbrace.calc.model import Frame
from deckbrace.calc.placing.options import PlacingOptions
from deckbrace.calc.placing.questions import PlacingConflict
from support.exports import Bar, attach, beam, etabs_text, write

UNEVEN = {"xs": (0, 300, 540, 900), "ys": (0, 360, 600)}
STOREY = 156


def floor(number, xs=UNEVEN["xs"], ys=UNEVEN["ys"]):
    """A bar on each grid line, named for its floor and place, with a load that no other has."""
    lines = [((xs[i], y), (xs[i + 1], y)) for y in ys for i in range(len(xs) - 1)]
    lines += [((x, ys[j]), (x, ys[j + 1])) for x in xs for j in range(len(ys) - 1)]
    z = number * STOREY
    return [Bar(f"F{number}N{n}", (*a, z), (*b, z), number + n / 1000) for n, (a, b) in enumerate(lines)]


def beams_of(bars, level=None):
    def named(bar):
        return level and level.format(round(bar.start[2] / STOREY))

    def lowered(point):
        return point[0], point[1], point[2] - 9

    return [
        beam(f"P{n}", lowered(bar.start), lowered(bar.end), section=bar.section, level=named(bar))
        for n, bar in enumerate(bars)
    ]


def export(bars, place=lambda point: point, storey=lambda number: f"Story{number}"):
    text = re.sub(r"(?m)^S,(F(\d+))", lambda m: f"{storey(int(m[2]))},{m[1]}", etabs_text(bars, place))
    return re.sub(r",S,(F(\d+))", lambda m: f",{storey(int(m[2]))},{m[1]}", text)


def shifted(x, y, z):
    return lambda point: (point[0] + x, point[1] + y, point[2] + z)


def nudged(bars, *numbers):
    move = shifted(24, 24, 0)
    return [b._replace(start=move(b.start), end=move(b.end)) if n in numbers else b for n, b in enumerate(bars)]


def first_load(result):
    one = result[0][0]
    return pytest.approx(8 * one.forces.moment.max() / 1.4 / one.length**2, abs=1e-4)


def told(result):
    (message,) = (notice.message for notice in result[2] if notice.code == "alignment")
    return message


def answers(folder, beams, text, match="more than one way"):
    """The first beam's load under each placing that is offered and gives it one."""
    with pytest.raises(PlacingConflict, match=match) as raised:
        attach(folder, beams, text)
    results = [attach(folder, beams, text, **one.settings) for one in raised.value.candidates]
    return [first_load(result) for result in results if result[0][0].forces]


@pytest.mark.parametrize(
    ("place", "storey", "why"),
    [
        (shifted(0, 0, 0), "Story{}", "own coordinates"),
        (shifted(5000, 70, 0), "Story{}", "own heights"),
        (shifted(5000, 70, 1200), "Level {}", "storey names"),
        (shifted(0, 0, -1200), "L0{}", "storey names"),
    ],
)
def test_a_moved_beam_does_not_send_a_floor_to_another_storey(tmp_path, place, storey, why):
    text = export(nudged(floor(1), 4) + floor(2), place, storey.format)
    result = attach(tmp_path, beams_of(floor(1), "Level {}"), text)
    assert (first_load(result), why in told(result)) == (1.0, True)


def test_storey_names_find_one_floor_among_many(tmp_path):
    text = export([bar for n in range(1, 21) for bar in floor(n)], shifted(90, 0, 4000), "Level {}".format)
    assert first_load(attach(tmp_path, beams_of(floor(17), "Level {}"), text)) == 17.0


@pytest.mark.parametrize(
    ("moved", "place", "storey"),
    [
        ((4,), shifted(5000, 0, 1200), "Story{}"),
        ((), shifted(0, 0, -STOREY), "Level {}"),
        ((2, 3, 4, 5, 6), shifted(0, 0, 0), "Level {}"),
        (range(1, 17), shifted(0, 0, 1200), "Level {}"),
    ],
    ids=["nothing but the score", "heights against names", "a much better score", "names against a wholly other plan"],
)
def test_a_doubtful_storey_is_asked_about(tmp_path, moved, place, storey):
    text = export(nudged(floor(1), *moved) + floor(2), place, storey.format)
    assert 2.0 in answers(tmp_path, beams_of(floor(1), "Level {}"), text)


def test_a_moved_beam_does_not_send_a_wing_to_another_bay(tmp_path):
    wing, whole = floor(1, xs=range(0, 901, 300)), nudged(floor(1, xs=range(0, 1501, 300)), 15)
    assert first_load(attach(tmp_path, beams_of(wing), export(whole))) == 1.0
    assert {1.0, 1.001} <= {
        round(one.expected, 3) for one in answers(tmp_path, beams_of(wing), export(whole, shifted(77, 0, 0)))
    }


def test_an_origin_one_whole_bay_or_storey_away_is_not_taken_for_a_shared_one(tmp_path):
    long = floor(1, xs=range(0, 4501, 300))
    assert 1.0 in answers(tmp_path, beams_of(long), export(long, shifted(-300, 0, 0)))
    tall = [bar for n in range(1, 13) for bar in floor(n)]
    assert 1.0 in answers(tmp_path, beams_of(tall), export(tall, shifted(0, 0, -STOREY)))
    named = export(tall, shifted(0, 0, -STOREY), "Level {}".format)
    assert first_load(attach(tmp_path, beams_of(tall, "Level {}"), named)) == 1.0


@pytest.mark.parametrize("place", [shifted(0, 0, 0), shifted(777, -4000, 50), lambda p: (900 - p[1], p[0] + 55, p[2])])
def test_a_whole_regular_building_with_a_few_changes_needs_no_question(tmp_path, place):
    tall = [bar for n in range(1, 13) for bar in floor(n, xs=(*range(0, 2401, 300), 2600))]
    result = attach(tmp_path, beams_of(tall), export(nudged(tall, 5, 60, 200)[:-3], place))
    assert first_load(result) == 1.0
    assert re.search(r"rotation = \d+ and shift = \[.* ft.*% of the member ends meet", told(result))


def test_storeys_numbered_from_another_floor_are_pointed_out(tmp_path):
    bars = floor(1) + floor(2) + floor(3)
    result = attach(tmp_path, beams_of(bars, "Level {}"), export(bars, storey=lambda n: f"Level {n + 1}"))
    assert (first_load(result), "different heights" in told(result)) == (1.0, True)


def test_a_stated_placing_is_told_too(tmp_path):
    result = attach(
        tmp_path, beams_of(floor(1)), export(floor(1), shifted(120, 0, 0)), rotation=0, shift=["-10 ft", 0, 0]
    )
    assert 'rotation = 0 and shift = ["-10 ft", "0 ft", "0 ft"], as the settings say' in told(result)


@pytest.mark.parametrize(
    "place",
    [
        lambda p: (p[0], -p[1], p[2]),
        lambda p: (p[1], p[0], p[2]),
        lambda p: (900 - p[0], p[1], p[2]),
        lambda p: (70 - p[0], p[1] + 999, p[2] + 400),
    ],
    ids=["y reversed", "axes exchanged", "about its middle", "and shifted"],
)
def test_a_mirror_image_is_asked_about_and_the_first_answer_is_right(tmp_path, place):
    assert answers(tmp_path, beams_of(floor(1)), export(floor(1), place), "mirrored.*mirror = true")[0] == 1.0


def test_a_symmetric_plan_shows_its_mirror_image_by_its_origin_or_its_sections(tmp_path):
    bars = floor(1, xs=(0, 300, 600, 900))
    assert answers(tmp_path, beams_of(bars), export(bars, lambda p: (-p[0], p[1], p[2])), "mirrored")[0] == 1.0
    heavy = [bar._replace(section="W24X55") if bar.end[0] <= 300 else bar for bar in bars]
    text = export(heavy, lambda p: (900 - p[0], p[1], p[2]))
    assert answers(tmp_path, beams_of(heavy), text, "mirrored.*the sections")[0] == 1.0
    assert first_load(attach(tmp_path, beams_of(heavy), text, mirror=False)) == 1.002


def test_sections_choose_a_floor_unless_the_heights_say_otherwise(tmp_path):
    heavy = [bar._replace(section="W24X55") for bar in floor(2)]
    beams = beams_of([bar._replace(section="W24X55") for bar in floor(1)])
    assert first_load(attach(tmp_path, beams, export(floor(1) + heavy, shifted(0, 0, 1200)))) == 2.0
    assert answers(tmp_path, beams, export(floor(1) + heavy)) == [1.0, 2.0]


def test_columns_tell_the_ends_of_a_symmetric_plan_apart(tmp_path):
    bars, feet = floor(1, xs=(0, 300, 600, 900), ys=(0, 360)), [(x, y) for x in (0, 300) for y in (0, 360)]
    text = export(bars, lambda p: (5000 - p[0], -p[1] - 80, p[2]))
    text += "".join(
        f"{end}{n},{5000 - x},{-y - 80},{z}\n" for n, (x, y) in enumerate(feet) for end, z in (("i", 0), ("j", STOREY))
    )
    text += "TABLE:  Column Object Connectivity\nUnique Name,Story,ColumnBay,UniquePtI,UniquePtJ\n"
    text += "".join(f"c{n},Story1,C{n},i{n},j{n}\n" for n in range(4))
    tables = read_tables(write(tmp_path, export_csv=text))
    columns = [Frame(role="column", start=(x, y, 0), end=(x, y, STOREY)) for x, y in feet]
    given = (beams_of(bars), tables.forces[0], tables.structure, PlacingOptions(tolerance=12.0))
    assert Matcher(*given, columns).transform.rotation == pytest.approx(math.pi)
    with pytest.raises(PlacingConflict):
        Matcher(*given)


def test_a_beam_that_the_analysis_lacks_is_doubted_only_where_it_may_be_a_collector(tmp_path):
    beams = beams_of(floor(1) + floor(2))
    beams[1] = beams[1].model_copy(update={"compression": 0.0})

    def doubted(bars, **options):
        text = re.sub(r"(F2N0,Dead,LinStatic,,[\d.]+),0\.0", r"\1,-200", export(bars))
        return {one.identity.id for one in attach(tmp_path, beams, text, **options)[0] if one.doubts}

    assert doubted(floor(2)) == {"P0", "P2"}
    assert doubted(floor(2), collectors=["P7"], overstrength=2) == {"P0", "P2", "P7"}
    assert len(doubted(floor(2, xs=(0, 130, 410, 1000), ys=(0, 190, 470)))) == len(beams) - 1


def test_one_storey_drawn_a_bay_off_is_asked_about_and_a_setback_is_not(tmp_path):
    def tower(top):
        return [bar for n in (1, 2, 3) for bar in floor(n, xs=range(0, 1501, 300))] + floor(4, xs=top)

    beams = beams_of(tower(range(0, 1501, 300)), "Level {}")
    with pytest.raises(PlacingConflict, match=r"Level 4 lies 25\.0 ft from"):
        attach(tmp_path, beams, export(tower(range(300, 1801, 300))))
    assert first_load(attach(tmp_path, beams, export(tower(range(300, 1501, 300))))) == 1.0
