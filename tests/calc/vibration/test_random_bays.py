"""Random floors, through the framing and the check, against a separate scalar calculation in feet and pounds."""

import math
import random

import pytest
from pytest import approx

from deckbrace.calc.sections import find_section
from deckbrace.calc.units import PCF, PSF
from support.bays import DECK, bays_of, floor, values


def inertia(section, rectangles):
    """Each rectangle is its width, depth and the height of its middle above the steel."""
    parts = [(section.A, -section.d / 2, section.Ix), *((b * t, y, b * t**3 / 12) for b, t, y in rectangles)]
    centre = sum(a * y for a, y, _ in parts) / sum(a for a, _, _ in parts)
    return sum(own + a * (y - centre) ** 2 for a, y, own in parts)


def by_formula(Lj, Lg, spaces, across, along, beam, girder, tc, hr, wc, fc, load, beta):
    beam, girder, S = find_section(beam), find_section(girder), Lg / spaces
    n = 29000 / (1.35 * wc**1.5 * math.sqrt(fc))
    carried = Lj if along > 1 else Lj / 2
    Ij = inertia(beam, [(12 * min(S, 0.4 * Lj) / n, tc, hr + tc / 2)])
    b = 12 * min(0.2 * Lg, Lj / 2) * (2 if along > 1 else 1) / n
    Ig = inertia(girder, [(b, tc, hr + tc / 2), (b / 2, hr, hr / 2)])
    wj = S * (wc * (tc + hr / 2) / 12 + 2 + load) + beam.weight * 12000
    wg = carried * wj / S + girder.weight * 12000
    dj = 5 * wj * Lj**4 * 1728 / (384 * 29e6 * Ij)
    dg = 5 * wg * Lg**4 * 1728 / (384 * 29e6 * Ig) * (1.3 if spaces == 2 else 1)
    Bj = min(2 * ((tc + hr / 2) ** 3 / n / (Ij / S)) ** 0.25 * Lj, 2 / 3 * across * Lg)
    Bg = min(1.8 * (Ij / S / (Ig / carried)) ** 0.25 * Lg, 2 / 3 * along * Lj)
    Wj, Wg = (1.5 if along > 1 else 1) * wj / S * Bj * Lj, wg / carried * Bg * Lg
    fn, reduced = 0.18 * math.sqrt(386 / (dj + dg)), dg * min(1, max(0.5, Lg / Bj))
    W = (dj * Wj + reduced * Wg) / (dj + reduced)
    return {"Ij": Ij, "Ig": Ig, "fn": fn, "W": W / 1000, "ap_g": 65 * math.exp(-0.35 * fn) / (beta * W)}


@pytest.mark.parametrize("seed", range(3))
def test_random_bays_agree(seed):
    pick, statuses = random.Random(seed), set()
    for _ in range(100):
        Lj, Lg, across, along = pick.randint(24, 45), pick.randint(20, 32), pick.randint(1, 3), pick.randint(1, 2)
        spaces = pick.randint(2, 4)
        beam, girder = (
            pick.choice(["W16X26", "W18X35", "W21X44", "W24X55"]),
            pick.choice(["W21X50", "W24X68", "W30X99"]),
        )
        tc, hr, wc, fc = pick.uniform(2.5, 4.5), pick.choice([1.5, 2, 3]), pick.uniform(105, 150), pick.uniform(3, 5)
        load, beta = pick.uniform(0, 20), pick.uniform(0.02, 0.05)
        deck = DECK | {"total_depth": tc + hr, "rib_depth": hr, "density": wc * PCF, "fc": fc}
        use = {"occupancy": "office", "damping": beta, "vibration_load": load * PSF, "free_edges": "no"}
        bays = bays_of(floor([Lg] * across, [Lj] * along, spaces, beam, girder, deck), use, fixes=False)
        expected = by_formula(Lj, Lg, spaces, across, along, beam, girder, tc, hr, wc, fc, load, beta)
        assert len(bays) == across * along
        for bay in bays.values():
            statuses.add(bay.status)
            if expected["fn"] > 9:
                assert (bay.status, values(bay)["fn"]) == ("out_of_scope", approx(expected["fn"], rel=1e-3))
                continue
            assert {key: values(bay)[key] for key in expected} == approx(expected, rel=1e-3)
            assert bay.status == (
                "fail" if expected["ap_g"] > 0.005 else "pass" if expected["fn"] >= 3 else "out_of_scope"
            )
    assert {"pass", "fail"} <= statuses
