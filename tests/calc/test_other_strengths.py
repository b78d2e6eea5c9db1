"""Girders, channels and tubes against scalar calculations that share no code with the checks."""

import random
from itertools import product
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.base import Basis
from deckbrace.calc.checks import check_beams
from deckbrace.calc.other_sections import (
    aisc_channels,
    aisc_tubes,
    channel_from_plates,
    find_other_section,
    tube_from_walls,
)
from deckbrace.calc.units import MM
from support.other_sections import beam_of, girder_of, random_plates

E = 29000
BASES = [Basis(code=code, method=method) for code, method in product(("360-10", "360-16", "360-22"), ("lrfd", "asd"))]


def girder_moment(d, tw, pressed, pulled, Fy, Lb, code, J):
    """F4 and F5 in the Specification's order, on a section of thin strips. None outside F13.2."""
    (bfc, tfc), (_, tft) = pressed, pulled
    h, ho, root = d - tfc - tft, d - (tfc + tft) / 2, sqrt(E / Fy)
    thick = np.repeat([tfc, h, tft], 2000) / 2000
    wide = np.repeat([bfc, tw, pulled[0]], 2000)
    z, area = np.cumsum(thick) - thick / 2, thick * wide
    y = (area @ z) / area.sum()
    yp = np.interp(area.sum() / 2, np.cumsum(area), np.cumsum(thick))
    Ix, Z, Iy = area @ (z - y) ** 2, area @ abs(z - yp), thick @ wide**3 / 12
    Sxc, Sxt, share = Ix / y, Ix / (d - y), tfc * bfc**3 / 12 / Iy
    hc, hp = 2 * (y - tfc), 2 * (yp - tfc)
    aw, lam, lam_r = hc * tw / (bfc * tfc), hc / tw, 5.7 * root
    if not 0.1 <= share <= 0.9 or aw > 10 or h / tw > (min(260, 0.4 * E / Fy) if lam > lam_r else 260):
        return None
    rt = bfc / sqrt(12 * (ho / d + aw * h * h / (6 * ho * d) if code == "360-10" else 1 + aw / 6))
    Lp, kc, flange, compact = 1.1 * rt * root, min(0.76, max(0.35, 4 / sqrt(h / tw))), bfc / 2 / tfc, 0.38 * root
    if lam > lam_r:
        Rpg = min(1, 1 - aw / (1200 + 300 * aw) * (lam - lam_r))
        Lr, slender, stresses = pi * rt * sqrt(E / (0.7 * Fy)), 0.95 * sqrt(kc * E / (0.7 * Fy)), [Fy]
        if Lb > Lp:
            stresses.append(Fy - 0.3 * Fy * (Lb - Lp) / (Lr - Lp) if Lb <= Lr else pi**2 * E / (Lb / rt) ** 2)
        if flange > slender:
            stresses.append(0.9 * E * kc / flange**2)
        elif flange > compact:
            stresses.append(Fy - 0.3 * Fy * (flange - compact) / (slender - compact))
        return min(Rpg * min(stresses) * Sxc, Fy * Sxt)
    Myc, Myt = Fy * Sxc, Fy * Sxt
    Mp = min(Fy * Z, 1.6 * min(Myc, Myt))
    lam_p = 3.76 * root
    if pressed != pulled:
        lam_p = min(lam_r, hc / hp * root / (0.54 * Mp / min(Myc, Myt) - 0.09) ** 2) if hp > 0 else lam_r

    def plastified(My):
        if share <= 0.23:
            return My
        return Mp if lam <= lam_p else min(Mp, Mp - (Mp - My) * (lam - lam_p) / (lam_r - lam_p))

    FL = 0.7 * Fy if Sxt / Sxc >= 0.7 else max(0.5 * Fy, Fy * Sxt / Sxc)
    top, j = plastified(Myc), (0 if share <= 0.23 else J / (Sxc * ho))
    Lr, slender = 1.95 * rt * E / FL * sqrt(j + sqrt(j * j + 6.76 * (FL / E) ** 2)), 0.95 * sqrt(kc * E / FL)
    limits = [top, plastified(Myt)] if Sxt < 0.99999 * Sxc else [top]
    if Lb > Lr:
        limits.append(Sxc * pi**2 * E / (Lb / rt) ** 2 * sqrt(1 + 0.078 * j * (Lb / rt) ** 2))
    elif Lb > Lp:
        limits.append(top - (top - FL * Sxc) * (Lb - Lp) / (Lr - Lp))
    if flange > slender:
        limits.append(0.9 * E * kc * Sxc / flange**2)
    elif flange > compact:
        limits.append(top - (top - FL * Sxc) * (flange - compact) / (slender - compact))
    return min(limits)


def channel_moment(s, Fy, Lb):
    j = s.J * s.ho / 2 * sqrt(s.Iy / s.Cw) / (s.Sx * s.ho)
    Mp, Lp = Fy * s.Zx, 1.76 * s.ry * sqrt(E / Fy)
    Lr = 1.95 * s.rts * E / (0.7 * Fy) * sqrt(j + sqrt(j * j + 6.76 * (0.7 * Fy / E) ** 2))
    if Lb > Lr:
        return s.Sx * pi**2 * E / (Lb / s.rts) ** 2 * sqrt(1 + 0.078 * j * (Lb / s.rts) ** 2)
    return min(Mp, Mp - (Mp - 0.7 * Fy * s.Sx) * (Lb - Lp) / (Lr - Lp))


def tube_moment(s, Fy, Lb, code):
    """With the rounded coefficients of 360-16 Eq. F7-2 and F7-6."""
    t, r, Mp, My = s.tw, sqrt(E / Fy), Fy * s.Zx, Fy * s.Sx
    b, h = s.bf - 3 * t, s.d - 3 * t
    if h / t > 5.7 * r:
        return None
    limits = [Mp, Mp - (Mp - My) * (0.305 * h / t / r - 0.738)]
    if b / t > 1.4 * r:
        lost = b - min(b, 1.92 * t * r * (1 - 0.38 * r * t / b))
        limits.append(Fy * (s.Ix - 2 * (lost * t * ((s.d - t) / 2) ** 2 + lost * t**3 / 12)) / (s.d / 2))
    else:
        limits.append(Mp - (Mp - My) * (3.57 * b / t / r - 4))
    if code != "360-10" and s.d > s.bf:
        k = E * s.ry * sqrt(s.J * s.A)
        Lp, Lr = 0.13 * k / Mp, 2 * k / (0.7 * My)
        limits.append(2 * k / Lb if Lb > Lr else Mp - (Mp - 0.7 * My) * (Lb - Lp) / (Lr - Lp))
    return min(limits)


def shear_strength(s, Fy, code):
    tube = s.shape == "tube"
    kv, slenderness = (5 if tube or code == "360-10" else 5.34), (s.d / s.tw - 3 if tube else s.h_tw)
    Cv = min(1, 1.1 * sqrt(kv * E / Fy) / slenderness)
    if kv == 5 and slenderness > 1.37 * sqrt(kv * E / Fy):
        Cv = 1.51 * kv * E / (slenderness**2 * Fy)
    return 0.6 * Fy * Cv * (2 * (s.d - 3 * s.tw) if tube else s.d) * s.tw


@pytest.mark.parametrize("basis", BASES, ids=lambda basis: f"{basis.code}-{basis.method}")
def test_random_members_agree(basis):
    rng, beams, expected = random.Random(basis.code + basis.method), [], []
    for shape in ("i", "i", "channel", "tube") * 80:
        Fy, Lb, sign = rng.choice([36, 46, 50]), rng.choice([1, 4, 15]) * rng.uniform(20, 80), rng.choice([1, -1])
        if shape == "i":
            d, tw, *flanges = plates = random_plates(rng)
            section = girder_of(*plates)
            Mn = girder_moment(d, tw, *flanges[::sign], Fy, Lb, basis.code, section.J)
        else:
            section = rng.choice(aisc_tubes() if shape == "tube" else aisc_channels())
            Mn = tube_moment(section, Fy, Lb, basis.code) if shape == "tube" else channel_moment(section, Fy, Lb)
        beams.append(beam_of(section, Fy, Lb, sign * 0.5 * (Mn or section.Sx)))
        expected.append((Mn, shear_strength(section, Fy, basis.code)))
    factor = 0.9 if basis.method == "lrfd" else 1 / 1.67
    for member, (Mn, Vn) in zip(check_beams(beams, basis), expected, strict=True):
        checks = {check.name: check for check in member.checks}
        assert checks["shear"].capacity == approx(factor * Vn, rel=1e-5)
        if Mn is None:
            assert checks["flexure"].status == "out_of_scope"
        else:
            assert (checks["flexure"].status, checks["flexure"].capacity) == ("pass", approx(factor * Mn, rel=2e-3))


def test_measured_tubes_have_the_tables_properties():
    for tube in aisc_tubes():
        own = tube_from_walls("", tube.d, tube.bf, tube.tw / 0.93)
        for name in ("A", "Ix", "Zx", "Sx", "Iy", "Zy", "J", "weight"):
            assert getattr(own, name) == approx(getattr(tube, name), rel=0.02), (tube.name, name)


def test_measured_channels_are_near_the_table():
    for shape in (shape for shape in aisc_channels() if shape.name[0] == "C"):
        own = channel_from_plates("", shape.d, shape.bf, shape.tw, shape.tf, 1 / 6)
        for name in ("A", "Ix", "Zx", "eo"):
            assert getattr(own, name) == approx(getattr(shape, name), rel=0.02), (shape.name, name)
        # The table rounds the flanges' toes, which lowers Iy.
        assert own.Iy == approx(shape.Iy, rel=0.05)
        assert own.J < 1.01 * shape.J and own.Cw < shape.Cw


def test_a_upn_200_has_its_catalogue_properties():
    """From memory of the mills' catalogues, in cm."""
    own, cm = channel_from_plates("", 200 * MM, 75 * MM, 8.5 * MM, 11.5 * MM, 0.08), 10 * MM
    assert (own.A / cm**2, own.Ix / cm**4, own.Zx / cm**3) == approx((32.2, 1910, 228), rel=0.01)
    assert (own.Iy / cm**4, own.Cw / cm**6) == approx((148, 9070), rel=0.06)


def test_every_name_finds_its_own_shape():
    for shape in (*aisc_channels(), *aisc_tubes()):
        assert find_other_section(shape.name) is shape and find_other_section(shape.metric_name) is shape


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("C-Channel:C15x33.9:123456", "C15X33.9"),
        ("C380X50.4", "C15X33.9"),
        ("hss 6 x 6 x .250", "HSS6X6X1/4"),
        ("HSS6X4X0.1875", "HSS6X4X3/16"),
        ("HSS5 1/2x5 1/2x3/8", "HSS5-1/2X5-1/2X3/8"),
        ("HSS152X152X6.4", "HSS6X6X1/4"),
        ("HSS203x102x13", "HSS8X4X1/2"),
        *((text, None) for text in ("2C15X33.9", "2-C15X33.9", "(2) C15X33.9", "HSS6.625X0.280", "HSS4X6X1/4")),
        *((text, None) for text in ("C200X75X20X2", "C15X33", "HSS6X6X1/0", "HSS150X150X6", "HSS6X6X14")),
    ],
)
def test_names(text, name):
    assert getattr(find_other_section(text), "name", None) == name
