"""AISC Design Examples v16.0, for a channel, two tubes and a plate girder."""

from pytest import approx

from deckbrace.calc.base import Basis
from deckbrace.calc.checks import check_beams
from deckbrace.calc.sections import section_from_plates
from support.other_sections import beam_of
from support.steel import Checked


def test_f_2_2b_a_channel_braced_at_fifth_points():
    beam = Checked({"section": "C15X33.9", "length": 25, "fy": 50, "unbraced_length": 5, "dead": 0.23, "live": 0.69})
    values = beam["flexure"].values
    assert (values["Lp"] / 12, values["Lr"] / 12, values["Mn"]) == approx((3.18, 11.2, 2300), rel=0.005)
    assert (beam.member.kind, beam["flexure"].status, beam["shear"].status) == ("other", "pass", "pass")


def test_f_7b_a_tube_with_noncompact_flanges():
    values = Checked({"section": "HSS10X6X3/16", "length": 21, "fy": 50, "dead": 0.15, "live": 0.4})["flexure"].values
    assert [values[name] for name in ("Cb", "Lp", "Lr", "Mn")] == approx([1.14, 210, 5580, 796], rel=0.005)


def test_f_8b_a_tube_with_slender_flanges():
    beam = {"section": "HSS8X8X3/16", "length": 21, "fy": 50, "unbraced_length": 0, "dead": 0.125, "live": 0.375}
    values = Checked(beam)["flexure"].values
    assert [values[name] for name in ("be", "Se", "Mn")] == approx([6.33, 12.1, 605], rel=0.005)


def test_f_14_a_plate_girder_with_a_noncompact_web():
    """The example's Cb of 1.25 takes lateral-torsional buckling past yielding. Here Cb is 1."""
    section = section_from_plates("girder", 66, 14, 0.5, 2)
    (member,) = check_beams([beam_of(section, 50, 150.0, 50_000)], Basis())
    flexure, shear = ({check.name: check for check in member.checks}[name].values for name in ("flexure", "shear"))
    assert (section.Ix, section.Zx, shear["Vn"]) == approx((67300, 2270, 489), rel=0.005)
    assert [flexure[name] for name in ("Rpc", "rt", "Lp", "Lr")] == approx([1.03, 3.71, 98.3, 369], rel=0.01)
    assert (1.25 * flexure["Mn_ltb"] / 12, flexure["Mn_section"] / 12) == approx((10300, 8760), rel=0.005)
