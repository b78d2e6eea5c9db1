"""The columns `braces`, `cantilever`, `slab_overhang` and `shored`, and free ends that only a diagram shows."""

import pytest
from pytest import approx

from deckbrace.calc.errors import InputError
from deckbrace.pipeline import check
from support.plain_ifc import PlainModel, table
from support.steel import COLLECTOR, DECK, Checked, uniform

BEAM = {"section": "W16X26", "length": 14, "fy": 50, "deck": "none"}
LOADED = BEAM | {"dead": 0.1, "live": 0.1}


def hanging(w=0.0, P=0.0, free="end", stations=(0, 3.5, 7, 10.5, 14)):
    """A 14 ft cantilever under a uniform load and a load at its tip."""
    arms = [(x, 14 - x if free == "end" else x) for x in stations]
    return [(x, 0, -w * arm**2 / 2 - P * arm, w * arm + P) for x, arm in arms]


def codes(results):
    return {notice.code for notice in results.notices}


@pytest.mark.parametrize("free", ["start", "end"])
@pytest.mark.parametrize("stations", [(0, 14), (0, 7, 14)])
def test_an_end_with_no_moment_and_no_shear_is_free(free, stations):
    checked = Checked(BEAM, None, hanging(w=0.7, free=free, stations=stations))
    assert (checked.status, "free_end" in codes(checked.results)) == ("fail", True)
    assert (checked["flexure"].values["Cb"], checked["flexure"].values["Lb"]) == (1, 336)
    assert (checked.member.inputs["cantilever"].value, checked.member.inputs["cantilever"].source) == (free, "inferred")


def test_it_is_free_under_uplift_and_whatever_the_table_says():
    assert Checked(BEAM | {"cantilever": "none"}, None, hanging(w=-0.7))["flexure"].values["Lb"] == 336


@pytest.mark.parametrize("free", ["start", "end"])
def test_a_loaded_tip_or_a_support_that_holds_down_is_solved_both_ways(free):
    heavy = {"gravity": hanging(0.05, 4, free), "uplift": hanging(-0.05, -1, free)}
    found = Checked(BEAM, None, heavy)["flexure"]
    assert (found.status, found.missing) == ("incomplete", ("cantilever",))
    assert Checked(BEAM | {"cantilever": free}, None, heavy).status == "fail"
    assert Checked(BEAM | {"cantilever": "no"}, None, heavy).status == "pass"
    assert Checked(BEAM, None, hanging(0.05, 1, free)).status == "pass"


@pytest.mark.parametrize("ends", [(-60, 0), (0, -60), (-60, -60), (-60, 60), (0, 0)])
def test_a_beam_with_both_ends_supported_is_left_alone(ends):
    checked = Checked(BEAM, None, uniform(14, 35, ends=ends))
    assert checked["flexure"].values["Lb"] == 168
    assert "cantilever" not in checked["flexure"].missing


def test_an_overhang_beyond_an_unknown_support_cannot_pass():
    forces = [(0, 0, 0, 4.2), (5, 0, 8.5, -0.8), (10, 0, -8, -5.8), (10, 0, -8, 4), (14, 0, 0, 0)]
    checked = Checked(BEAM, None, forces)
    assert (checked.status, checked["flexure"].missing) == ("incomplete", ("cantilever",))


@pytest.mark.parametrize("forces", [hanging(w=0.05, free="start"), uniform(14, 5)])
def test_forces_that_are_not_the_stated_cantilevers_cannot_pass(forces):
    checked = Checked(BEAM | {"cantilever": "end"}, None, forces)
    assert (checked.status, checked["flexure"].missing) == ("incomplete", ("cantilever",))


@pytest.mark.parametrize(("free", "root"), [("end", 0), ("Start ", -1)])
def test_line_loads_hang_from_the_root(free, root):
    checked = Checked(LOADED | {"cantilever": free})
    assert checked.member.diagrams[0].moment[root] == approx(-0.28 * 14**2 / 2 * 12)
    assert checked["deflection_live"].demand == approx(0.1 / 12 * 168**4 / (8 * 29000 * 301), rel=1e-3)


@pytest.mark.parametrize(("braces", "Lb"), [("4 9", 60), ("9; 4; 4", 60), ("0, 7, 14", 84), ("none", 168)])
def test_braces_part_the_span(braces, Lb):
    checked = Checked(LOADED | {"braces": braces, "compression": 5})
    assert checked.status == "pass"
    assert (checked["catb"].values["Lcy"], checked["catb"].values["Lcz"]) == (Lb, Lb)


@pytest.mark.parametrize("stated", [{"braces": "7 84"}, {"braces": 7, "torsional_length": 3}])
def test_braces_that_cannot_be_keep_the_beam_from_passing(stated):
    checked = Checked(LOADED | stated)
    assert (checked.status, "braces" in checked["flexure"].missing) == ("incomplete", True)


def test_a_longer_stated_length_overrides_the_braces():
    checked = Checked(LOADED | {"braces": 7, "unbraced_length": 14})
    assert (checked["flexure"].values["Lb"], "braces_overridden" in codes(checked.results)) == (168, True)


@pytest.mark.parametrize(("left", "overhang", "b_eff"), [(0, 0, 36), (0, 10, 46), (0, 60, 72), (4, 10, 60)])
def test_the_slab_overhangs_only_at_an_edge(left, overhang, b_eff):
    beam = COLLECTOR | {"spacing_left": left, "slab_overhang": overhang}
    assert Checked(beam, DECK, uniform(24, 200))["flexure"].values["b_eff"] == b_eff


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        ({"cantilever": "yes"}, "start, end"),
        ({"shored": "maybe"}, "yes, no"),
        ({"braces": "7 -3"}, "negative"),
        ({"braces": "midspan"}, "braces"),
        ({"construction_load": 0.02}, "not plausible"),
        ({"slab_overhang": 300}, "not plausible"),
    ],
)
def test_a_value_that_cannot_be_meant_is_refused(stated, message):
    with pytest.raises(InputError, match=message):
        Checked(LOADED | stated)


@pytest.mark.parametrize(("written", "read"), [("Yes", "yes"), ("TRUE", "yes"), (0, "no"), ("unshored", "no")])
def test_shoring_is_read_however_it_is_written(written, read):
    assert Checked(LOADED | {"shored": written}).member.inputs["shored"].value == read


def test_a_span_over_100_ft_is_checked():
    girder = {"section": "W44X335", "length": 102.5, "fy": 50, "unbraced_length": 0, "dead": 1, "live": 0.5}
    assert Checked(girder)["flexure"].demand == approx(2.0 * 102.5**2 / 8 * 12)


def modelled(folder, columns, column, value):
    """A 14 ft beam with columns at these stations."""
    model = PlainModel()
    for x in columns:
        model.column((x, 0))
    model.beam("B", (0, 0), (168, 0), "W16X26")
    row = table(folder, "beams", f"id,fy [ksi],deck,dead [klf],live [klf],{column}", f"B,50,none,0.05,0.05,{value}")
    results = check(model.save(folder / "model.ifc"), row)
    return results, next(found for found in results.members[0].checks if found.name == "flexure")


def test_braces_part_the_span_of_a_modelled_beam(tmp_path):
    _, flexure = modelled(tmp_path, (0, 168), "braces [ft]", 7)
    assert (flexure.status, flexure.values["Lb"]) == ("pass", 84)


def test_a_cantilever_settles_an_end_with_no_support(tmp_path):
    results, flexure = modelled(tmp_path, (0,), "cantilever", "end")
    assert (flexure.status, flexure.demand) == ("pass", approx(0.14 * 14**2 / 2 * 12))
    assert "cantilever_differs" not in codes(results)


def test_a_cantilever_from_no_support_settles_nothing(tmp_path):
    assert modelled(tmp_path, (0,), "cantilever", "start")[1].status == "incomplete"


def test_a_cantilever_against_the_framing_is_used_and_named(tmp_path):
    results, flexure = modelled(tmp_path, (0, 168), "cantilever", "end")
    assert (flexure.values["Lb"], "cantilever_differs" in codes(results)) == (336, True)
