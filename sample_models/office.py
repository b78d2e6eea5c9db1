"""The demo building's steel: three made-up storeys of an L-shaped office, sized and loaded."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import shapely

from ..calc.base import Point2
from ..calc.sections import STEEL_DENSITY, expanded_name
from ..calc.units import FOOT, PSF
from .builder import STEEL, SectionType, WebHole, steel
from .loading import CaseLoads, gravity, lateral
from .plan import Plan, PlanMember, X, Y, framed_bays
from .schedule import CASTELLATION, CELLS, DUCTS, entry_for
from .steel_floor import BeamDesign, SteelColumn, SteelFloor
from .tables import COMPOSITE_DEPTH

XS = {"1": 0.0, "2": 30 * FOOT, "3": 60 * FOOT, "4": 90 * FOOT, "5": 114 * FOOT}
YS = {"A": 0.0, "B": 28 * FOOT, "C": 56 * FOOT, "D": 76 * FOOT, "E": 96 * FOOT}
PODIUM_TOP = 14 * FOOT
SLAB_EDGE = 10.0
BALCONY = 8 * FOOT
STAIR = (70 * FOOT, YS["B"], 80 * FOOT, 46 * FOOT)  # to the centres of the beams around it

LOAD_PATTERNS = {
    "Dead": "Dead",
    "SDL": "Super Dead",
    "Live": "Live",
    "Roof": "Roof Live",
    "EQX": "Seismic",
    "EQY": "Seismic",
}
SEISMIC_COEFFICIENT = 0.2


class OfficeStorey(NamedTuple):
    name: str
    prefix: str  # of its marks
    elevation: float
    slab_depth: float
    pressures: dict[str, float]  # by load pattern, without the steel


class MomentFrame(NamedTuple):
    case: str
    share: float  # of the storey forces
    bays: tuple[str, ...]


OFFICE_LOADS = {"Dead": 48 * PSF, "SDL": 20 * PSF, "Live": 100 * PSF, "Roof": 0.0}
ROOF_LOADS = {"Dead": 3 * PSF, "SDL": 17 * PSF, "Live": 0.0, "Roof": 20 * PSF}
STOREYS = (
    OfficeStorey("Level 3", "3", 28 * FOOT, COMPOSITE_DEPTH, OFFICE_LOADS),
    OfficeStorey("Level 4", "4", 41 * FOOT, COMPOSITE_DEPTH, OFFICE_LOADS),
    OfficeStorey("Roof", "R", 54 * FOOT, 3.0, ROOF_LOADS),
)
MOMENT_FRAMES = (
    MomentFrame("EQX", 0.35, ("A/1-2", "A/2-3")),
    MomentFrame("EQX", 0.65, ("C/3-4", "C/4-5")),
    MomentFrame("EQY", 0.6, ("2/B-C",)),
    MomentFrame("EQY", 0.4, ("4/A-B",)),
)


def office_floors() -> list[SteelFloor]:
    """Lowest first."""
    floors = [_gravity_floor(storey) for storey in STOREYS]
    weights = [_dead_weight(floor) for floor in floors]
    # ASCE 7 12.8.3, with k = 1 and the podium as the base.
    leverage = [weight * (floor.elevation - PODIUM_TOP) for weight, floor in zip(weights, floors, strict=True)]
    forces = [SEISMIC_COEFFICIENT * sum(weights) * part / sum(leverage) for part in leverage]
    heights = [top - bottom for bottom, top in pairwise([PODIUM_TOP, *(floor.elevation for floor in floors)])]
    half_storeys = [sum(forces[level:]) * height / 2 for level, height in enumerate(heights)]
    return [
        floor._replace(
            cases={**floor.cases, **_seismic(floor.plan, forces[level], sum(half_storeys[level : level + 2]))}
        )
        for level, floor in enumerate(floors)
    ]


def _gravity_floor(storey: OfficeStorey) -> SteelFloor:
    plan = _plan(storey)
    designs = {member: _design(storey, member, storey.prefix + mark) for member, mark in _marks(plan)}
    weights = {member: _weight(design) for member, design in designs.items()}
    fixed = {member for frame in MOMENT_FRAMES for member in _bays(plan, frame)}
    cases = {
        name: gravity(plan, pressure, fixed, weights if name == "Dead" else {})
        for name, pressure in storey.pressures.items()
    }
    columns = {point: SteelColumn(steel("W10X49")) for point in sorted(plan.columns)}
    for member in fixed:
        columns |= dict.fromkeys(
            (member.at(0.0), member.at(member.span)), SteelColumn(steel("W14X176"), member.axis == X)
        )
    return SteelFloor(storey.name, storey.elevation, storey.slab_depth, plan, designs, columns, cases)


def _plan(storey: OfficeStorey) -> Plan:
    main = XS, {name: YS[name] for name in "ABC"}
    wing = {name: XS[name] for name in "123"}, {name: YS[name] for name in "CE"}
    members = {member.name: member for xs, ys in (main, wing) for member in framed_bays(xs, ys)}
    columns: list[Point2] = [(x, y) for xs, ys in (main, wing) for x in xs.values() for y in ys.values()]
    bays = [shapely.box(0, 0, XS["5"], YS["C"]), shapely.box(0, YS["C"], XS["3"], YS["E"])]
    if storey.name == "Level 4":
        tip = XS["5"] + BALCONY
        members |= {name: members[name]._replace(last=tip, overhang=BALCONY) for name in ("A/4-5", "B/4-5")}
        members["6/A-B"] = PlanMember("6/A-B", Y, tip, YS["A"], YS["B"])
        bays.append(shapely.box(XS["5"], YS["A"], tip, YS["B"]))
    floor = shapely.union_all(bays).buffer(SLAB_EDGE, join_style="mitre")
    if storey.name != "Roof":
        left, _, right, header = STAIR
        members["header"] = PlanMember("header", X, header, left, right)
        floor = floor.difference(shapely.box(*STAIR).buffer(-6.0, join_style="mitre"))
    assert isinstance(floor, shapely.Polygon)
    return Plan(floor, columns, list(members.values()))


def _marks(plan: Plan) -> Iterator[tuple[PlanMember, str]]:
    """M is a moment-frame girder, C a collector in line with one, G any other girder and B any other beam."""
    frames = {member for frame in MOMENT_FRAMES for member in _bays(plan, frame)}
    collectors = {member for bay in frames for member in plan.on_line(bay.axis, bay.line)}
    counts: Counter[str] = Counter()
    for member in plan.members:
        letter = "M" if member in frames else "C" if member in collectors else "G" if member.axis == X else "B"
        counts[letter] += 1
        yield member, f"{letter}{counts[letter]:02}"


def _design(storey: OfficeStorey, member: PlanMember, mark: str) -> BeamDesign:
    entry = entry_for(storey.name, member.name)
    profile, holes = _expanded(entry.section, member.span) or (steel(entry.section), ())
    if duct := DUCTS.get((storey.name, member.name)):
        station, width, height = duct
        holes = (WebHole(station, height, width=width),)
    return BeamDesign(profile, mark, entry.studs, entry.camber, holes, entry.analysed_as)


def _expanded(name: str, span: float) -> tuple[SectionType, tuple[WebHole, ...]] | None:
    """A castellated or cellular beam, by the geometry of Design Guide 31, with its openings centred on the span."""
    kind, root, _ = expanded_name(name) or (None, None, None)
    if root is None:
        return None
    if kind == "castellated":
        post, cut, tee = CASTELLATION
        hole = WebHole(0.0, 2 * (root.d - 2 * tee), post, post + 2 * cut)
        depth, pitch = hole.height + 2 * tee, 2 * (post + cut)
    else:
        diameter, pitch = CELLS
        hole = WebHole(0.0, diameter)
        depth = round(root.d + math.sqrt(diameter**2 - (pitch - diameter) ** 2) / 2, 3)
    count = int(span // pitch) - 1
    holes = tuple(hole._replace(x=span / 2 + (number - (count - 1) / 2) * pitch) for number in range(count))
    return SectionType(f"{kind} beam".title(), name, STEEL, depth, root.bf, root.tw, root.tf), holes


def _weight(design: BeamDesign) -> float:
    """Per length. Half of an expanded web is hole, between the tees."""
    profile = design.profile
    web = profile.depth - 2 * profile.flange - (design.holes[0].height / 2 if len(design.holes) > 1 else 0.0)
    return STEEL_DENSITY * (2 * profile.width * profile.flange + web * profile.web + (4 - math.pi) * profile.fillet**2)


def _dead_weight(floor: SteelFloor) -> float:
    return sum(
        reaction
        for case in ("Dead", "SDL")
        for member, loading in floor.cases[case].items()
        for support, reaction in zip(floor.plan.supports[member], loading.reactions, strict=True)
        if support is None
    )


def _bays(plan: Plan, frame: MomentFrame) -> list[PlanMember]:
    return [member for member in plan.members if member.name in frame.bays]


def _seismic(plan: Plan, force: float, sway_moment: float) -> dict[str, CaseLoads]:
    cases: dict[str, CaseLoads] = {frame.case: {} for frame in MOMENT_FRAMES}
    for frame in MOMENT_FRAMES:
        bays = _bays(plan, frame)
        line = plan.on_line(bays[0].axis, bays[0].line)
        cases[frame.case] |= lateral(line, bays, frame.share * force, frame.share * sway_moment)
    return cases
