"""`web_opening` against a separate scalar calculation, which finds Mm by summing fibres."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from deckbrace.calc.base import Basis, Identity
from deckbrace.calc.checks import check_beams
from deckbrace.calc.members import Beam, Deck, Span, Studs
from deckbrace.calc.openings import OpeningBars, WebOpening
from deckbrace.calc.sections import section_from_plates
from deckbrace.calc.units import PCF
from support.sheets import assert_every_step_reached, assert_sheets_add_up
from support.steel import BARE, DECK, ON_DECK, STUD, Checked, uniform


def random_beam(rng):
    pick, d, length = rng.choice, rng.uniform(12, 30), rng.choice((240, 360, 480))
    plates = d, rng.uniform(5.5, 9), d / rng.uniform(35, 72), rng.uniform(0.4, 0.9)
    section = section_from_plates("I", *(round(size, 2) for size in plates))
    shape, height = pick(("round", "rectangular", "rectangular")), d * rng.uniform(0.2, 0.7)
    bars = OpeningBars(width=pick((1.5, 2.5, 3)), thickness=pick((0.375, 0.5)), sides=pick((1, 2)))
    hole = WebOpening(
        x=length * rng.uniform(0.06, 0.42),
        shape=shape,
        width=height * (1 if shape == "round" else rng.uniform(0.8, 2.8)),
        height=height,
        offset=pick((0, 1, 1)) * rng.uniform(-0.3, 0.3) * (d - height),
        bars=pick((None, None, bars)),
    )
    ribs = {"kind": "composite", "rib_depth": 2, "rib_width": 6, "rib_width_bottom": 5, "rib_pitch": 12}
    slab = pick((ribs, ribs, {"kind": "solid"})) | {"total_depth": pick((4.5, 6)), "fc": pick((3, 4))}
    floor = {"deck": Deck(id="D", density=145 * PCF, **slab), "deck_direction": pick(("perpendicular", "parallel"))}
    floor |= {
        "studs": Studs(counts=(length // 12,), diameter=0.75, height=3.5),
        "spacing_left": 96,
        "spacing_right": 96,
    }
    load = 8 * 50 * section.Zx / length**2 * rng.uniform(0.1, 0.4)
    span = Span(start=0, end=length, **pick(({}, floor)))
    given = {"fy": pick((36, 50)), "dead": load, "live": load, "lone_openings": 1, "web_openings": (hole,)}
    return Beam(identity=Identity(id="B"), section=section, spans=(span,), unbraced_length=0, **given)


def fibre_moment(s, Fy, ho, e, Ar, C, height):
    """Of the net section and a slab force at this height above mid-depth."""
    edges = np.unique([*np.linspace(-s.d / 2, s.d / 2, 2001), s.d / 2 - s.tf, s.tf - s.d / 2, e - ho / 2, e + ho / 2])
    y = (edges[1:] + edges[:-1]) / 2
    area = np.diff(edges) * np.where(abs(y) > s.d / 2 - s.tf, s.bf, np.where(abs(y - e) < ho / 2, 0, s.tw))
    y, area = np.append(y, (e - ho / 2, e + ho / 2)), np.append(area, (Ar, Ar))
    y, area = y[np.argsort(-y)], area[np.argsort(-y)]
    pushed = np.clip((area.sum() - C / Fy) / 2 - (np.cumsum(area) - area), 0, area)
    return C * height + Fy * ((2 * pushed - area) * y).sum()


def nominal(beam, composite):
    """Mm and Vm."""
    s, Fy, (hole,), (span,) = beam.section, beam.fy, beam.web_openings, beam.spans
    Ar = hole.bars.width * hole.bars.thickness * hole.bars.sides if hole.bars else 0
    ao = 0.45 * hole.width if hole.shape == "round" else hole.width
    hv = 0.9 * hole.height if hole.shape == "round" and not Ar else hole.height
    Pr, tees = min(Fy * Ar, Fy * s.tw * ao / (2 * 3**0.5)), []
    for depth in ((s.d - hv) / 2 - hole.offset, (s.d - hv) / 2 + hole.offset):
        couple = 2 * Pr * (depth - hole.bars.thickness / 2) if Ar else 0
        tees.append((depth, Fy * s.tw * depth / 3**0.5, ao / (depth - Ar / (2 * s.bf)), couple))
    top, bottom = (Vp * min(1, (6**0.5 + couple / (Vp * depth)) / (nu + 3**0.5)) for depth, Vp, nu, couple in tees)
    Mm, Vc = min(Fy * s.Zx, fibre_moment(s, Fy, hole.height, hole.offset, Ar, 0, 0)), 0
    if composite:
        ts, fc, hr, be = span.deck.total_depth, span.deck.fc, span.deck.rib_depth or 0, min(96, span.length / 4)
        along, tc, stud = span.deck_direction == "parallel" or not hr, ts - hr, math.pi * 0.75**2 / 4
        Qn = stud * min(0.5 * math.sqrt(fc * 145**1.5 * fc**0.5), (0.75 if along else 0.6) * 65)
        studs, te = Qn * min(hole.x + ao / 2, span.length - hole.x - ao / 2) / 12, (ts + tc) / 2 if along else tc
        moments = []
        for ho, bars in ((hole.height, Ar), (0, 0)):
            C = min(studs, 0.85 * fc * be * tc, Fy * (s.A - ho * s.tw + 2 * bars))
            moments.append(fibre_moment(s, Fy, ho, hole.offset, bars, C, s.d / 2 + ts - C / (1.7 * fc * be)))
        Mm, (st, Vpt, nu, couple) = min(moments), tees[0]

        def mu(Pch):
            Pcl = max(0, Pch - Qn * (ao // 12))
            dl = Pcl / (1.7 * fc * be * 5 / 12) if along and hr else hr + Pcl / (1.7 * fc * be)
            return (couple + Pch * (ts - Pch / (1.7 * fc * be)) - Pcl * dl) / (Vpt * st)

        Pch = min(0.85 * fc * be * te, studs, Fy * (s.bf * s.tf + s.tw * (st - s.tf) + Ar))
        alpha, Vsh = (6**0.5 + mu(Pch)) / (nu + 3**0.5), Vpt + 0.11 * fc**0.5 * 3 * ts * te
        if alpha > 1:
            share = mu(min(Pch, Fy * (s.tf * (s.bf - s.tw) + Ar))) / (ao / st)
            alpha, Vc = max(1, share), max(0, min(Vpt * (share - 1), Vsh - Vpt))
        top = min(alpha * Vpt, Vsh)
    Vp = Fy * s.tw * s.d / 3**0.5
    return Mm, min(top + bottom, 2 / 3 * Vp + Vc if (s.d - 2 * s.tf) / s.tw <= 420 / Fy**0.5 else 0.45 * Vp)


def tee_ratio(beam, M, V, Mm, method):
    """The top tee of a bare, sagging beam as a column, by E3."""
    s, Fy, (hole,) = beam.section, beam.fy, beam.web_openings
    Ar = hole.bars.width * hole.bars.thickness * hole.bars.sides if hole.bars else 0
    ao, tees = hole.width * (0.45 if hole.shape == "round" else 1), []
    st, sb = (s.d - hole.height) / 2 - hole.offset, (s.d - hole.height) / 2 + hole.offset
    if not (20 * V * s.d < M if Ar else ao > 4 * st):
        return 0
    for depth in (st, sb):
        plates = (s.bf, s.tf, s.tf / 2), (s.tw, depth - s.tf, (depth + s.tf) / 2)
        area = sum(b * h for b, h, _ in plates)
        y = sum(b * h * at for b, h, at in plates) / area
        Ix = sum(b * h * (h**2 / 12 + (at - y) ** 2) for b, h, at in plates)
        tees.append((area, y, min(Ix, sum(h * b**3 / 12 for b, h, _ in plates))))
    (area, y, inertia), (_, y_bottom, _) = tees
    Fe = math.pi**2 * 29000 * inertia / area / ao**2
    Fcr = 0.658 ** (Fy / Fe) * Fy if Fy / Fe <= 2.25 else 0.877 * Fe
    stress = min(M / (s.d - y - y_bottom) / (area + Ar), Fy * M / Mm)
    return stress / (Fcr * (0.90 if method == "lrfd" else 1 / 1.67))


def within_limits(beam, M, V):
    s, root, (hole,), composite = beam.section, beam.fy**0.5, beam.web_openings, bool(beam.spans[0].deck)
    ao, ho, web = hole.width * (0.45 if hole.shape == "round" else 1), hole.height, (s.d - 2 * s.tf) / s.tw
    st, sb, bars = (s.d - ho) / 2 - hole.offset, (s.d - ho) / 2 + hole.offset, hole.bars
    holds = [s.bf / 2 / s.tf <= 65 / root, web <= 520 / root, ao / ho <= (3 if web <= 420 / root else 2.2)]
    holds += [ho <= 0.7 * s.d, ao / ho + 6 * ho / s.d <= (6 if composite else 5.6), ao <= 12 * min(st, sb)]
    holds += [st >= 0.15 * s.d, sb >= (0.12 if composite else 0.15) * s.d, hole.x - hole.width / 2 >= s.d]
    if bars:
        holds += [bars.width / bars.thickness <= 65 / root, bars.thickness + s.tf <= min(st, sb)]
    if bars and bars.sides == 1:
        holds += [bars.width * bars.thickness <= s.bf * s.tf / 3, ao / ho <= 2.5, max(st, sb) / s.tw <= 140 / root]
        holds += [M / (V * s.d) <= 20]
    return all(holds)


def random_results(method, count):
    rng = random.Random(method)
    beams = [random_beam(rng) for _ in range(count)]
    return beams, check_beams(beams, Basis(method=method))


@pytest.mark.parametrize("method", ["lrfd", "asd"])
def test_random_beams(method):
    statuses, tees = [], 0
    for beam, member in zip(*random_results(method, 200), strict=True):
        (check,) = (each for each in member.checks if each.name == "web_opening")
        (row,), x, length = check.rows, beam.web_openings[0].x, beam.length
        w, composite = beam.dead * (2.8 if method == "lrfd" else 2), "ts" in check.values
        M, V = w * x * (length - x) / 2, w * (length / 2 - x)
        phi = (0.85 if composite else 0.90) / (1 if method == "lrfd" else 1.5)
        Mc, Vc = (phi * strength for strength in nominal(beam, composite))
        ratio = ((M / Mc) ** 3 + (V / Vc) ** 3) ** (1 / 3)
        assert [row[key] for key in ("Mu", "Vu", "Mc", "Vc")] == approx([M, V, Mc, Vc], rel=1e-3)
        tee = 0 if composite else tee_ratio(beam, M, V, Mc / phi, method)
        assert (row["ratio"], check.values.get("tee_ratio", 0)) == approx((max(ratio, tee), tee), rel=1e-3)
        tees += tee > 0
        assert ("limit" not in row) == within_limits(beam, M, V)
        assert check.status != "pass" or (ratio <= 1 and within_limits(beam, M, V))
        assert composite == bool(beam.spans[0].deck) or row["ratio"] <= 1
        statuses.append(check.status)
    assert min(tees, *(statuses.count(status) for status in ("pass", "fail", "out_of_scope"))) >= 10


def test_the_sheet_adds_up_and_every_step_is_reached():
    reached, hole = set(), {"station": 6, "width": 18, "height": 9}
    pair = [hole, hole | {"station": 12}]
    stepped = [(0, 0, 0, 15), (8, 0, 120, 15), (8, 0, 120, -7.5), (24, 0, 0, -7.5)]
    sideways = {P: [(*station, 3, 0) for station in uniform(24, 60, P)] for P in (0, 40)}
    cases = [(BARE, None, stepped, pair), (BARE | {"section": "W16X26"}, None, stepped, [hole])]
    cases += [(ON_DECK | STUD | {"studs": 24}, DECK, uniform(24, 100, 40), pair)]
    cases += [(BARE, None, forces, [hole]) for forces in sideways.values()]
    cases += [(BARE, None, uniform(24, 50), [{"station": 12, "width": 100, "height": 14}])]
    for method in ("lrfd", "asd"):
        members = [*random_results(method, 50)[1], *(Checked(*case, method=method).member for case in cases)]
        reached |= assert_sheets_add_up(members, Basis(method=method), ["web_opening"])
    assert_every_step_reached(reached, ["web_opening"])
