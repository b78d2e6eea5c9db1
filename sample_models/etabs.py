"""Steel floors and their forces as CSV tables, laid out like the sheets of an ETABS 22 workbook."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

import numpy as np

from ..calc.base import Point2, Point3
from ..calc.units import FOOT
from .loading import MemberLoads
from .plan import PlanMember
from .steel_floor import SteelFloor

# A row's place on the member, the side of a jump that it is on, and its station and element cells.
_Station = tuple[float, bool, str, str]

# For each file: the table's title, its headers and its units.
LAYOUTS = {
    "etabs_beam_forces.csv": (
        "Element Forces - Beams",
        "Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element,Elem Station",
        ",,,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft,,ft",
    ),
    "etabs_beams.csv": ("Beam Object Connectivity", "Unique Name,Story,BeamBay,UniquePtI,UniquePtJ,Length", ",,,,,ft"),
    "etabs_points.csv": ("Point Object Connectivity", "UniqueName,Is Auto Point,Story,X,Y,Z", ",,,ft,ft,ft"),
    "etabs_sections.csv": (
        "Frame Assignments - Section Properties",
        "Story,Label,UniqueName,Shape,Auto Select List,Section Property",
        ",,,,,",
    ),
    "etabs_load_patterns.csv": ("Load Pattern Definitions", "Name,Is Auto Load,Type,Self Weight Multiplier", ",,,"),
    "etabs_load_cases.csv": (
        "Load Case Definitions - Linear Static",
        "Name,Load Type,Load Name,Load SF,Design Type",
        ",,,,",
    ),
}


class EtabsTables:
    """The analysis model's coordinates are the plan's, turned by `rotation` about the origin and moved by `shift`.

    `combinations` have a factor for each pattern. With them, their forces are written at 11 stations, and no case's.
    """

    def __init__(
        self, patterns: Mapping[str, str], shift: Point3, rotation: float, combinations: Sequence[Sequence[float]] = ()
    ) -> None:
        self._combinations = np.array(combinations)
        self._shift, self._cos, self._sin = shift, math.cos(rotation), math.sin(rotation)
        self._rows: dict[str, list[str]] = {name: [] for name in LAYOUTS}
        self._points: dict[tuple[Point2, float], int] = {}
        self._labels: dict[tuple[Point2, Point2], str] = {}
        for name, kind in patterns.items():
            self._rows["etabs_load_patterns.csv"].append(f"{name},No,{kind},{int(kind == 'Dead')}")
            self._rows["etabs_load_cases.csv"].append(f"{name},Load,{name},1,Program Determined")

    def add_floor(self, floor: SteelFloor, split: Collection[PlanMember] = (), meshed: bool = False) -> None:
        """The `split` members are drawn piece by piece. If `meshed`, others repeat a station where a beam frames in."""
        for number, member in enumerate(floor.plan.members):
            joints = [x for x in floor.plan.joints[member] if x < member.span]
            ends = sorted({0.0, member.span, member.length, *(joints if member in split else ())})
            for piece, (start, end) in enumerate(pairwise(ends)):
                nodes = [start, *(x for x in joints if meshed and start < x < end), end]
                # People draw members in either direction.
                self._add_beam(floor, member, nodes[::-1] if (number + piece) % 5 == 4 else nodes)

    def files(self) -> dict[str, bytes]:
        return {
            name: "\n".join(
                [f"TABLE:  {title}{',' * headers.count(',')}", headers, units, *self._rows[name], ""]
            ).encode()
            for name, (title, headers, units) in LAYOUTS.items()
        }

    def _add_beam(self, floor: SteelFloor, member: PlanMember, nodes: Sequence[float]) -> None:
        ends = (member.at(nodes[0]), member.at(nodes[-1]))
        name = len(self._rows["etabs_beams.csv"]) + 1
        label = self._labels.setdefault(ends, f"B{len(self._labels) + 1}")
        i, j = (self._point(floor, end) for end in ends)
        design = floor.designs[member]
        section = design.analysed_as or design.profile.name
        self._rows["etabs_beams.csv"].append(f"{name},{floor.name},{label},{i},{j},{_feet(math.dist(*ends))}")
        self._rows["etabs_sections.csv"].append(f"{floor.name},{label},{name},Steel I/Wide Flange,N.A.,{section}")
        stations = _stations(floor, member, nodes, name, 10 if self._combinations.size else 4)
        sense = math.copysign(1.0, nodes[-1] - nodes[0])
        if self._combinations.size:
            loadings = [case.get(member) for case in floor.cases.values()]
            self._add_combined(f"{floor.name},{label},{name}", loadings, stations, sense)
            return
        for case, loadings in floor.cases.items():
            keys = f"{floor.name},{label},{name},{case},LinStatic,"
            loading = loadings.get(member)
            rows = (
                f"{keys},{station},{_forces(loading, x, after, sense)},{element}"
                for x, after, station, element in stations
            )
            self._rows["etabs_beam_forces.csv"].append("\n".join(rows))

    def _add_combined(
        self, keys: str, loadings: Sequence[MemberLoads | None], stations: Sequence[_Station], sense: float
    ) -> None:
        cases = [[each.at(x, after) if each else (0.0, 0.0, 0.0) for x, after, _, _ in stations] for each in loadings]
        combined = (np.tensordot(self._combinations, cases, 1) * (-1, -sense, 1 / FOOT)).round(3) + 0.0
        rows = (
            f"{keys},DStlS{number},Combination,,{station},{axial:g},{shear:g},0,0,0,{moment:g},{element}"
            for number, forces in enumerate(combined.tolist(), 1)
            for (_, _, station, element), (axial, shear, moment) in zip(stations, forces, strict=True)
        )
        self._rows["etabs_beam_forces.csv"].append("\n".join(rows))

    def _point(self, floor: SteelFloor, point: Point2) -> int:
        key = (point, floor.elevation)
        if key not in self._points:
            self._points[key] = len(self._points) + 1
            x, y = point
            turned = (x * self._cos - y * self._sin, x * self._sin + y * self._cos, floor.elevation)
            place = ",".join(_feet(part + shift) for part, shift in zip(turned, self._shift, strict=True))
            self._rows["etabs_points.csv"].append(f"{self._points[key]},No,{floor.name},{place}")
        return self._points[key]


def _stations(floor: SteelFloor, member: PlanMember, nodes: Sequence[float], name: int, parts: int) -> list[_Station]:
    """A whole member is divided into `parts`, and a piece of one in two."""
    sense = math.copysign(1.0, nodes[-1] - nodes[0])
    steps = parts if len(nodes) == 2 and abs(nodes[1] - nodes[0]) >= member.span else 2
    stations = []
    for number, (start, end) in enumerate(pairwise(nodes), 1):
        element = f"{name}-{number}" if len(nodes) > 2 else name
        # Output stops at the faces of columns.
        first, last = start + sense * floor.column_face(member, start), end - sense * floor.column_face(member, end)
        for x in [*(first + (last - first) * step / steps for step in range(steps)), last]:
            stations.append((x, x < max(start, end), _feet(abs(x - nodes[0])), f"{element},{_feet(abs(x - start))}"))
    return stations


def _forces(loading: MemberLoads | None, x: float, after: bool, sense: float) -> str:
    """P, V2, V3, T, M2 and M3. Tension and sagging are positive, and V2 is minus the slope of M3."""
    if loading is None:
        return "0,0,0,0,0,0"
    compression, shear, moment = loading.at(x, after)
    return f"{_number(-compression)},{_number(-sense * shear)},0,0,0,{_feet(moment)}"


def _number(value: float) -> str:
    # The nudge keeps exact halves from rounding one way on one machine and the other way on the next.
    return f"{round(value + 1e-8, 3) + 0.0:.10g}"


def _feet(inches: float) -> str:
    return _number(inches / FOOT)
