"""NIST's seven-storey frame, which has no slabs, under the three one-row tables of the guide."""

import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import deckbrace.pipeline as deckbrace
from deckbrace.adapters.ifc.read import read_ifc
from support.shared import SHARED, needs_shared

pytestmark = needs_shared

MODEL = SHARED / "ifc" / "nist_seven_storey_steel.ifc"
TABLES = sorted((Path(__file__).parents[2] / "docs" / "guide" / "steel-only").glob("*.csv"))
FACTORED = 1.2 * 0.060 + 1.6 * 0.050
STRIPS = 400


@pytest.fixture(scope="module")
def results():
    return deckbrace.check(MODEL, *TABLES, fixes=False)


@cache
def _beams():
    """By Tag: the ends in plan and the top, in feet, and the weight that the section's name gives."""
    return {
        f.tag: (np.array(f.start[:2]) / 12, np.array(f.end[:2]) / 12, (f.start[2] + f.depth / 2) / 12, f.section_name)
        for f in read_ifc(MODEL).frames
        if f.role == "beam"
    }


def _neighbours(tag):
    """The other beams of its floor, with each that is modelled twice counted once."""
    places = {}
    for other, (a, b, top, _) in _beams().items():
        if abs(top - _beams()[tag][2]) < 1:
            places.setdefault(frozenset((tuple(a.round(1)), tuple(b.round(1)))), []).append(other)
    return [tags[0] for tags in places.values() if tag not in tags]


@cache
def _simple_span(tag):
    """The greatest moment and both reactions, with strips of deck that span north to south up to 15 ft."""
    a, b, _, section = _beams()[tag]
    length = np.linalg.norm(b - a)
    along, share = (b - a) / length, (np.arange(STRIPS) + 0.5) / STRIPS
    x, y = (a + share[:, None] * (b - a)).T
    north, south = np.full(STRIPS, np.inf), np.full(STRIPS, np.inf)
    loads = []
    for other in _neighbours(tag):
        c, d, *_ = _beams()[other]
        if abs(d[0] - c[0]) > 0.1:
            gap = c[1] + (x - c[0]) * (d[1] - c[1]) / (d[0] - c[0]) - y
            beside = (x > min(c[0], d[0])) & (x < max(c[0], d[0])) & (np.abs(gap) <= 15)
            north = np.where(beside & (gap > 0), np.minimum(north, gap), north)
            south = np.where(beside & (gap < 0), np.minimum(south, -gap), south)
        for end, (u, v) in enumerate((c - a, d - a)):
            station = u * along[0] + v * along[1]
            if abs(v * along[0] - u * along[1]) < 0.25 and 1 < station < length - 1:
                loads.append((station, _simple_span(other)[1 + end]))
    width = sum(np.where(np.isinf(gap), 0.0, gap / 2) for gap in (north, south))
    own = 1.2 * float(section.split("X")[1]) / 1000
    loads += zip(share * length, (FACTORED * width * abs(along[0]) + own) * length / STRIPS, strict=True)
    at, force = np.array(loads).T
    far = force @ at / length
    near = force.sum() - far
    return (near * at - np.maximum(at[:, None] - at, 0) @ force).max(), near, far


KINDS = {
    "126": "filler beam",
    "85": "column-line beam between unequal spacings",
    "124": "spandrel",
    "172": "filler beam beside a skew edge",
    "185": "filler beam that ends on a skew girder",
    "224": "filler beam that ends on a skew spandrel",
    "116": "skew spandrel that carries a beam",
    "64": "interior girder",
    "69": "girder with a tapered bay on one side",
    "79": "girder whose beams differ in length",
    "114": "skew edge girder",
    "2263": "48 ft girder",
    "648": "beam beside the atrium",
}


@pytest.mark.parametrize("tag", KINDS, ids=KINDS.values())
def test_forces_agree_with_a_separate_calculation(results, tag):
    member = next(member for member in results.members if member.tag == tag)
    demand = {check.name: check.demand for check in member.checks}
    moment, *reactions = _simple_span(tag)
    assert demand["flexure"] / 12 == pytest.approx(moment, rel=0.02)
    assert demand["shear"] == pytest.approx(max(reactions), rel=0.02)


def test_nearly_every_beam_gets_a_verdict(results):
    statuses = [member.status for member in results.members if member.kind == "rolled"]
    assert len(statuses) == 1808
    assert statuses.count("pass") + statuses.count("fail") >= 0.92 * 1808


def test_the_reactions_add_up_to_the_load(results):
    message = next(notice.message for notice in results.notices if notice.code == "gravity_only")
    applied, grounded = (float(figure.replace(",", "")) for figure in re.findall(r"([\d,.]+) kip", message))
    rings = [np.array(p.outline) / 12 for level in results.levels for p in level.laid if p.state == "laid"]
    floor = sum(abs(ring[:-1, 0] @ ring[1:, 1] - ring[1:, 0] @ ring[:-1, 1]) / 2 for ring in rings)
    once = {
        (frozenset((tuple(a.round(1)), tuple(b.round(1)))), round(top)): (a, b, s) for a, b, top, s in _beams().values()
    }
    steel = sum(np.linalg.norm(b - a) * float(section.split("X")[1]) / 1000 for a, b, section in once.values())
    assert applied == pytest.approx(0.110 * floor + steel, rel=0.005)
    assert grounded == pytest.approx(applied, rel=0.002)


def test_the_atrium_is_a_void(results):
    voids = {panel.id for level in results.levels for panel in level.laid if panel.state == "void"}
    assert {"El. 11.4 ft @ x-12 y6", "El. 23.4 ft @ x-12 y6"} <= voids
