"""Published critical sections and their stresses. docs/methods/slab-shear.md names the sources."""

import numpy as np
import pytest
import shapely
from pytest import approx

from deckbrace.calc.concrete.checks.punching_shear import check_punching
from deckbrace.calc.concrete.panel_grid import SlabSpec
from deckbrace.calc.concrete.punching.critical_section import critical_sections
from deckbrace.calc.concrete.punching.joint import JointForces, PunchedSupport
from deckbrace.calc.units import FOOT, PSF, PSI

FAR = 2000.0


def column(cx, cy):
    return shapely.box(-cx / 2, -cy / 2, cx / 2, cy / 2)


def slab(west=FAR, south=FAR):
    return shapely.box(-west, -south, FAR, FAR)


def shortest(support, d, plan):
    return min(critical_sections(support, d, plan), key=lambda section: section.b0)


def checked(support, plan, h, cover, reaction, moments=(0.0, 0.0), fc=4.0, load=0.0):
    spec = SlabSpec(h, 200 * PSF, 50 * PSF, fc, 60.0, cover)
    forces = JointForces("given", reaction, moments, load)
    return check_punching(PunchedSupport("column", support, spec, plan), [forces], "318-14").check.values


def test_structurepoint_interior_column():
    values = checked(column(16, 16), slab(), 7.0, 0.75, 50.08, (7.7 * FOOT, 0.0))
    assert (values["d"], values["b0"], values["gamma_vx"]) == approx((5.75, 87, 0.4))
    assert values["Jx"] == approx(40131, rel=1e-4)  # misprinted as 40,431
    assert (values["vu"] / PSI, values["phi_vc"] / PSI) == approx((110.12, 189.74), rel=1e-3)


def test_aci_421_interior_column():
    values = checked(column(12, 20), slab(), 7.0, 0.88, 110, (600.0, 0.0))
    assert values["gamma_vx"] == approx(0.36, abs=0.005)
    assert values["Jx"] - 2 * 17.62 * 5.62**3 / 12 == approx(27474, rel=1e-3)  # 421.1R has no d^3 term
    assert values["vu"] / PSI == approx(294, rel=0.01)


def test_aci_421_edge_column():
    section = shortest(column(18, 18), 5.62, slab(west=9))
    assert section.inertia[0, 0] - 2 * 20.81 * 5.62**3 / 12 == approx(17630, rel=0.005)
    moment = 1720 - 36 * section.centroid[0]
    stress, (x, _) = section.peak(36, np.array([0.355 * moment, 0.0]))  # with 421.1R's own gamma_v
    assert stress / PSI == approx(-338, rel=0.05)
    assert x + section.centroid[0] == approx(-9, abs=0.01)
    assert checked(column(18, 18), slab(west=9), 7.0, 0.88, 36, (1720.0, 0.0))["vu"] / PSI == approx(361, rel=0.005)


def test_aci_421_corner_column():
    section = shortest(column(20, 20), 5.62, slab(10, 10))
    major, minor = np.array([1, -1]) / 2**0.5, np.array([1, 1]) / 2**0.5
    moment = np.array([195.0, -381.0])
    carried = 0.4 * (moment @ major) * major + 0.267 * (moment @ minor) * minor
    assert section.b0 == approx(45.62, rel=1e-3)
    assert abs(section.peak(6, carried)[0]) / PSI == approx(192, rel=0.04)
    values = checked(column(20, 20), slab(10, 10), 7.0, 0.88, 6, tuple(moment + 6 * section.centroid))
    assert (values["gamma_v1"], values["vu"] / PSI) == approx((0.267, 192), rel=0.04)


def test_wight_and_macgregor_edge_column_with_an_overhang():
    section = shortest(column(12, 16), 5.5, slab(west=10))
    assert (section.b0, section.inertia[0, 0]) == approx((59, 13200), rel=0.005)
    moment = 6.4 * FOOT / (1 - 0.616) + 35.3 * section.centroid[0]
    assert section.peak(35.3, np.array([6.4 * FOOT, 0.0]))[0] / PSI == approx(144, rel=0.005)
    assert checked(column(12, 16), slab(west=10), 6.75, 0.75, 35.3, (moment, 0.0))["vu"] / PSI >= 143.5


@pytest.mark.parametrize(
    ("plan", "gross", "b0", "Vu", "phi_vc"),
    [
        (slab(), 265.24, 515.5, 234.1, 142.587),
        (slab(west=10), 108.83, 277.75, 90.84, 156.903),
        (slab(10, 10), 61.93, 148.88, 51.54, 169.296),
    ],
)
def test_structurepoint_sections_round_drop_panels(plan, gross, b0, Vu, phi_vc):
    values = checked(column(120, 120), plan, 10.0, 0.375, gross, fc=5.0, load=270 * PSF)
    assert (values["b0"], values["Vu"], values["phi_vc"] / PSI) == approx((b0, Vu, phi_vc), rel=1e-3)
