"""Channels, tubes, girders and boxes, from tables, models and exports, as a user would check them."""

import math

import pytest
import shapely
from pytest import approx

from deckbrace.pipeline import check
from support.exports import ETABS_BUILDING, write
from support.plain_ifc import PlainModel, box, circle, table
from support.steel import DECK, ON_DECK, STUD, Checked, uniform

CHANNEL = {"section": "C15X33.9", "length": 20, "fy": 50}
TUBE = {"section": "HSS12X6X3/8", "length": 20, "fy": 50}
LOADS = "id,fy [ksi],dead [klf],live [klf],unbraced_length [ft]\n*,50,0.1,0.1,0"


@pytest.mark.parametrize("beam", [CHANNEL, TUBE])
@pytest.mark.parametrize(
    ("actions", "status"),
    [
        ((0.1, 0.01, 0.005), "pass"),
        ((100, 0, 0), "out_of_scope"),
        ((-200, 0, 0), "out_of_scope"),
        ((0, 30, 0), "out_of_scope"),
        ((0, 0, 30), "out_of_scope"),
        ((None, 0, 0), "incomplete"),
    ],
)
def test_only_slight_axial_force_weak_moment_and_torsion_pass(beam, actions, status):
    forces = [(x, actions[0], M, V, *actions[1:]) for x, _, M, V in uniform(20, 10)]
    checked = Checked(beam | {"unbraced_length": 0}, None, forces)
    assert (checked.member.kind, checked["flexure"].status, checked.status) == ("other", "pass", status)


def test_a_channel_that_is_free_to_twist_passes_only_with_room_for_its_warping_stress():
    light, heavy = (Checked(CHANNEL | {"deck": "none"}, None, uniform(20, moment))["flexure"] for moment in (10, 55))
    assert (light.status, heavy.status) == ("pass", "out_of_scope")
    assert heavy.ratio < 1 and "shear centre" in heavy.reason
    # Design Guide 9's case 4, for this uniform load, with the table's Wno of 15.1.
    a, torque = math.sqrt(29000 * 358 / (11200 * 1.01)), 8 * 120 / 240**2 * (0.896 + 3.4 / 2)
    exact = torque * a**2 * (1 - 1 / math.cosh(120 / a)) * 15.1 / 358
    # Its case 3, for the load at midspan that gives the same moment.
    bound = torque * 120 * a / 2 * math.tanh(120 / a) * 15.1 / 358
    assert exact < light.values["f_warp"] == approx(bound, rel=0.01)
    assert Checked(CHANNEL | {"unbraced_length": 0}, None, uniform(20, 180))["flexure"].status == "pass"


@pytest.mark.parametrize(
    ("studs", "moment", "status"), [(20, 150, "pass"), (20, 220, "out_of_scope"), (0, 220, "fail"), (20, 2000, "fail")]
)
def test_composite_action_is_not_counted(studs, moment, status):
    flexure = Checked(ON_DECK | STUD | CHANNEL | {"studs": studs}, DECK, uniform(20, moment))["flexure"]
    assert (flexure.status, flexure.capacity) == (status, approx(0.9 * 50 * 50.8))


def test_the_wet_stage_and_deflection_are_those_of_the_bare_steel():
    checked = Checked(ON_DECK | STUD | TUBE | {"studs": 20, "dead": 0.8, "live": 0.5}, DECK)
    assert (checked.status, checked["wet_stage"].status) == ("pass", "pass")
    assert checked["deflection_live"].demand == approx(5 * 0.5 / 12 * 240**4 / (384 * 29000 * 215), rel=1e-4)
    assert any("web yielding" in line or "ponding" in line for line in checked.results.not_checked)


def test_a_tube_of_no_stated_grade_is_bracketed_from_36_ksi():
    beam = {"section": "HSS12X6X3/8", "length": 10, "unbraced_length": 0}
    found = [Checked(beam, None, uniform(10, 0.9 * fy * 44.8 / 12))["flexure"].status for fy in (35, 37, 71)]
    assert found == ["pass", "incomplete", "fail"]


@pytest.mark.parametrize(("section", "series"), [("C8X11.5", ("C", "MC")), ("HSS6X4X1/4", ("HSS",))])
def test_fixes_keep_to_the_family(section, series):
    beam = {"section": section, "length": 20, "fy": 50, "unbraced_length": 0, "dead": 0.5, "live": 0.8}
    names = [fix.changes["section"] for fix in Checked(beam).member.fixes if "section" in fix.changes]
    assert names and all(name.startswith(series) for name in names)
    assert all(Checked(beam | {"section": name}).status == "pass" for name in names)


@pytest.mark.parametrize("section", ["HSS6.625X0.280", "HSS7X7X0.9", "L4X4X1/4", "2C15X33.9"])
def test_other_names_do_not_pass(section):
    assert Checked(TUBE | {"section": section}, None, uniform(20, 1)).status in ("out_of_scope", "incomplete")


def channel(d, bf, tw, tf):
    x, y = bf / 2, d / 2
    return [(-x, -y), (x, -y), (x, tf - y), (tw - x, tf - y), (tw - x, y - tf), (x, y - tf), (x, y), (-x, y)]


def tube(d, b, t):
    return box(-b / 2, -d / 2, b / 2, d / 2), [box(t - b / 2, t - d / 2, b / 2 - t, d / 2 - t)]


def turned(corners, degrees):
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(c * x - s * y, s * x + c * y) for x, y in corners]


def modelled(folder, name, corners, voids=(), hole=None, material="S355", rows=LOADS):
    model = PlainModel()
    model.column((0, 0))
    model.column((180, 0))
    solid = model.prism(model.outline(corners, voids), 0, 180)
    beam = model.beam("B", (0, 0), (180, 0), name, solids=[solid], depth=12, material=material)
    if hole:
        model.void(beam, model.cutter(hole))
    results = check(model.save(folder / "model.ifc"), table(folder, "beams", rows))
    return results.members[0], {notice.code for notice in results.notices}


C15, UPN = channel(15, 3.4, 0.4, 0.65), channel(7.874, 2.953, 0.335, 0.453)
LIPPED = [(-1.5, -4), (1.5, -4), (1.5, -3), (1.4, -3), (1.4, -3.9), (-1.4, -3.9)]
LIPPED += [(x, -y) for x, y in reversed(LIPPED)]
UNEQUAL = [(7, -15), (7, -14), (0.25, -14), (0.25, 14.25), (5, 14.25), (5, 15)]
UNEQUAL += [(-x, y) for x, y in reversed(UNEQUAL)]


@pytest.mark.parametrize(
    ("name", "solid", "notice", "Zx"),
    [
        ("C15X33.9", (C15,), None, 50.8),
        ("C15X33.9", (turned(C15, 180),), None, 50.8),
        ("HSS12X6X3/8", tube(12, 6, 0.375), None, 44.8),
        ("HSS12X6X3/8", tube(12, 6, 0.349), None, 44.8),
        ("HSS12X6X3/8", tube(12, 6, 0.25), "section_differs", 31.1),
        ("RHS305x152x9.5", tube(12, 6, 0.375), "section_from_plates", 44.8),
        ("UNP200", (UPN,), "section_from_plates", 13.95),
        ("PG1", (UNEQUAL,), "section_from_plates", 392.1),
        ("W18X35", (box(-3, -8.85, 3, 8.85),), "section_from_name", 66.5),
        ("HSS12X6X3/8", (box(-3, -6, 3, 6),), "section_from_name", 44.8),
    ],
)
def test_solids_that_are_checked(tmp_path, name, solid, notice, Zx):
    member, notices = modelled(tmp_path, name, *solid)
    assert (member.status, member.properties["Zx"]) == ("pass", approx(Zx, rel=0.01))
    assert {code for code in notices if code.startswith("section_")} == ({notice} if notice else set())


@pytest.mark.parametrize(
    ("name", "solid", "more", "reason"),
    [
        ("C15X33.9", (turned(C15, 90),), {}, "on its side"),
        (
            "C15X33.9",
            (turned(C15, 90),),
            {"rows": LOADS.replace("id,", "id,section,").replace("*,", "B,C15X50,")},
            "side",
        ),
        ("C15X33.9", (turned(C15, 15),), {}, "not vertical"),
        ("HSS12X6X3/8", tube(6, 12, 0.375), {}, "on its side"),
        ("W18X35", (box(-8.85, -3, 8.85, 3),), {}, "on its side"),
        ("C200", (LIPPED,), {}, "cold-formed"),
        ("U200x75x4", (channel(8, 3, 0.16, 0.16),), {}, "cold-formed"),
        ("CHS", (circle(0, 0, 8), [(0, 0, 7.5)]), {}, "not an I shape"),
        ("C15X33.9", (C15,), {"material": "Aluminium"}, "not an I shape"),
        ("C15X33.9", (C15,), {"hole": (90, 0, 6)}, "hole"),
        ("C15X33.9", (C15,), {"hole": (8, 0, 6)}, "hole"),
        ("C15X33.9", (C15,), {"hole": box(60, 6, 70, 9)}, "notched"),
        ("HSS12X6X3/8", tube(12, 6, 0.375), {"hole": (70, 0, 5)}, "hole"),
    ],
)
def test_solids_that_are_not(tmp_path, name, solid, more, reason):
    member, _ = modelled(tmp_path, name, *solid, **more)
    assert member.status in ("out_of_scope", "not_required") and reason in member.reason


@pytest.mark.parametrize("hole", [(90, 0, 0.9), box(-1, 5, 5, 9)])
def test_bolt_holes_and_end_copes_do_not_count(tmp_path, hole):
    assert modelled(tmp_path, "C15X33.9", C15, hole=hole)[0].status == "pass"


def test_a_hole_in_a_box_is_not_lost(tmp_path):
    member, _ = modelled(tmp_path, "W18X35", box(-3, -8.85, 3, 8.85), hole=(40, 0, 15))
    assert member.status in ("out_of_scope", "fail")


@pytest.mark.parametrize(("material", "fy"), [("Steel ASTM A500, Grade B", 46), ("A500 Gr.C", 50), ("A1085", 50)])
def test_the_grades_of_tubes(tmp_path, material, fy):
    member, _ = modelled(tmp_path, "HSS12X6X3/8", *tube(12, 6, 0.375), material=material, rows="id,dead [klf]\n*,0.1")
    assert member.properties["Fy"] == fy


@pytest.mark.parametrize(
    ("shape", "name", "sizes", "Zx"),
    [
        ("Steel Channel", "C15X33.9", "15,3.4,0.65,0.4", 50.8),
        ("Steel Tube", "T1", "12,6,0.375,0.375", 44.8),
        ("Steel Tube", "T1", "6,12,0.375,0.375", None),
        ("Steel Double Channel", "C15X33.9", "15,6.8,0.65,0.4", None),
    ],
)
def test_an_etabs_export(tmp_path, shape, name, sizes, Zx):
    definition = f"TABLE:  Frame Section Property Definitions - {shape}\n"
    definition += (
        f"Name,Material,Total Depth,Total Width,Flange Thickness,Web Thickness\n,,in,in,in,in\n{name},A992,{sizes}\n"
    )
    paths = write(tmp_path, etabs_csv=ETABS_BUILDING.replace("5,W18X35", f"5,{name}") + definition)
    (member,) = (member for member in check(*paths).members if member.id == "L2/B5")
    assert (member.kind, member.properties.get("Zx")) == ("other", Zx and approx(Zx, rel=0.01))


@pytest.mark.parametrize("section", ["C15X33.9", "HSS12X6X3/8"])
def test_an_opening_from_a_table_is_out_of_scope(tmp_path, section):
    beams = f"id,section,length [ft],fy [ksi],dead [klf],live [klf],unbraced_length [ft]\nB,{section},20,50,0.1,0.1,0"
    openings = "member,station [ft],shape,height [in]\nB,8,round,4"
    (member,) = check(table(tmp_path, "beams", beams), table(tmp_path, "openings", openings)).members
    assert member.status == "out_of_scope" and "opening" in member.reason


def test_a_tube_drawn_with_round_corners_is_measured(tmp_path):
    outside = shapely.box(-2.25, -5.25, 2.25, 5.25).buffer(0.75, quad_segs=4)
    rings = [list(shape.exterior.coords)[:-1] for shape in (outside, outside.buffer(-0.375))]
    member, _ = modelled(tmp_path, "RHS", rings[0], rings[1:], hole=box(-1, 5, 3, 9))
    assert (member.status, member.properties["Zx"]) == ("pass", approx(44.8, rel=0.01))


def test_a_girder_is_weaker_with_its_small_flange_in_compression(tmp_path):
    rows = LOADS.replace(",unbraced_length [ft]", "").removesuffix(",0")
    small_on_top, large_on_top = (modelled(tmp_path, "PG", turned(UNEQUAL, turn), rows=rows)[0] for turn in (0, 180))
    widths = [next(c for c in m.checks if c.name == "flexure").values["bfc"] for m in (small_on_top, large_on_top)]
    assert widths == [10, 14] and small_on_top.ratio > large_on_top.ratio
