"""Solves a floor as a plate under each reading that its description allows, and checks it. Imports the solver."""

from collections.abc import Sequence
from functools import lru_cache

import shapely
from shapely.errors import GEOSException

from ..base import ConcreteCode, Obstacle
from ..results import Check
from .checked_floor import CheckedFloor, PlateChecks, PunchedSeat
from .checks.one_way_shear import ShearCut, check_one_way
from .described_floor import DescribedFloor, MarkedArea, centre_of, unsolved
from .floor_design import governing
from .plate.contours import moment_contours
from .plate.description import PlateError, band
from .plate.guards import too_flexible
from .plate.plate_design import PlateJoint, design_plate
from .plate.solution import PlateSolution
from .plate.solver import solve_floor
from .punching.floor_punching import FloorPunching
from .survey.floor_walls import UNKNOWN_WALL
from .verdicts import doubted, either, severity, with_most_steel, withheld

BY_WALLS = Obstacle(
    "incomplete",
    "the verdict turns on whether a wall under the slab carries it: mark the wall as LoadBearing in the model, "
    "or stop it short of the soffit",
)
LIFTS_OFF = Obstacle(
    "incomplete",
    "the slab would lift off a wall here that is not known to be concrete: name the wall's material in the model if "
    "it is cast with the slab, or stop it short of the soffit",
)
BY_STOREY = Obstacle(
    "incomplete",
    "the verdict turns on the columns' stiffness: give storey_height in the slabs table",
    ("storey_height",),
)


@lru_cache(maxsize=32)  # for typical floors, and for a building that is checked again
def check_floor(floor: DescribedFloor, code: ConcreteCode) -> CheckedFloor | Obstacle:
    try:
        first = solve_floor(floor.plate)
        readings, needed = [_checked(floor, first, code)], False
        if floor.tall_storey:
            readings.append(_checked(floor, solve_floor(floor.with_storey(floor.tall_storey)), code))
        elif floor.unsure_walls:
            other, needed = _without_walls(floor, first)
            readings += [_checked(floor, other, code)] if other else []
    except PlateError as error:
        return unsolved(error, error.place)
    except (GEOSException, ValueError) as error:
        return unsolved(f"its geometry could not be worked with ({error})", centre_of(floor.plate.zones[0].shape))
    # A wall that the floor was also solved without need not hold it down.
    untied = floor.untied_walls if needed else floor.untied_walls - floor.unsure_walls
    floor = floor._replace(marks=(*floor.marks, *_held_down(first, untied)))
    merged = _merged(readings, BY_STOREY if floor.tall_storey else BY_WALLS)
    return _marked(merged, floor)._replace(contours=list(moment_contours(first)), needs_walls=needed)


def _held_down(solution: PlateSolution, untied: frozenset[int]) -> list[MarkedArea]:
    """The walls that pull the slab down, by more than they weigh, and may not be tied to it."""
    least = solution.envelope(solution.wall_forces)[0]
    walls = ((least[number], solution.floor.walls[number]) for number in sorted(untied))
    lifted = (wall for force, wall in walls if -force > UNKNOWN_WALL * band(wall).area * wall.height)
    return [MarkedArea(band(wall), LIFTS_OFF) for wall in lifted]


def _without_walls(floor: DescribedFloor, first: PlateSolution) -> tuple[PlateSolution | None, bool]:
    """The floor without the walls that may not bear, and whether it cannot stand without some of them."""
    left_out = floor.unsure_walls
    for _ in range(2):
        try:
            solution = solve_floor(floor.without_walls(left_out))
        except PlateError:
            break
        lost = [solution.layout.panels[n].shape for n in solution.sagging.keys() - first.sagging.keys()]
        if not lost:
            return solution, left_out != floor.unsure_walls
        left_out = frozenset(n for n in left_out if not shapely.dwithin(band(floor.plate.walls[n]), lost, 2.0).any())
        if not left_out:
            break
    return None, True


def _checked(floor: DescribedFloor, solution: PlateSolution, code: ConcreteCode) -> CheckedFloor:
    design, layout, punching = design_plate(solution), solution.layout, FloorPunching(solution, code)
    strips, crossing = [], [{} for _ in layout.panels]
    for strip, checks, shears in zip(layout.strips, design.strips, design.shears, strict=True):
        slabs = [floor.plate.zones[layout.panels[number].zone].slab for number in strip.panels]
        one_way = check_one_way([ShearCut(*cut) for cut in shears], min(slabs, key=lambda slab: slab.fc or 0.0), code)
        lost = [solution.sagging[number] for number in strip.panels if number in solution.sagging]
        strips.append(PlateChecks(*checks, withheld(one_way, lost[0]) if lost else one_way))
        for number in strip.panels:
            crossing[number][strip.label] = strips[-1].one_way
    none = check_one_way([], floor.plate.zones[0].slab, code)
    panels = [
        PlateChecks(*checks, governing(own) if own else none)
        for checks, own in zip(design.panels, crossing, strict=True)
    ]
    columns = [punching.at_column(number, seat) for number, seat in enumerate(floor.seats)]
    for number, obstacle in solution.sagging.items():
        for column in layout.panels[number].columns:
            columns[column] = columns[column].with_check(withheld(columns[column].check, obstacle))
    return CheckedFloor(
        layout=layout,
        panels=panels,
        contours=[],
        strips=strips,
        beams=list(design.beams),
        column_moments=list(design.columns),
        columns=columns,
        planted=list(map(punching.under_planted, floor.planted)),
        piers=list(punching.at_piers()),
        wall_ends=list(punching.at_wall_ends()),
        too_flexible=too_flexible(solution),
    )


def _merged(readings: Sequence[CheckedFloor], unsettled: Obstacle) -> CheckedFloor:
    if len(readings) == 1:
        return readings[0]

    def checks(*each: PlateChecks) -> PlateChecks:
        moments, steel, one_way = (either(same, unsettled) for same in zip(*each, strict=True))
        return PlateChecks(moments, with_most_steel(steel, [own.steel for own in each]), one_way)

    def seat(*each: PunchedSeat) -> PunchedSeat:
        worst = min(each, key=lambda own: severity(own.check))
        worst = worst._replace(top_steel=max(filter(None, (own.top_steel for own in each)), default=None))
        return worst.with_check(either([own.check for own in each], unsettled))

    def beam(*each: Check) -> Check:
        return min(each, key=severity)

    def joint(a: PlateJoint, b: PlateJoint) -> PlateJoint:
        pairs = zip(a.Msc, b.Msc, strict=True)
        return a._replace(Msc=tuple(None if x is None or y is None else max(x, y) for x, y in pairs))

    first, second = readings
    return first._replace(
        panels=list(map(checks, first.panels, second.panels)),
        strips=list(map(checks, first.strips, second.strips)),
        beams=list(map(beam, first.beams, second.beams)),
        column_moments=list(map(joint, first.column_moments, second.column_moments)),
        columns=list(map(seat, first.columns, second.columns)),
        piers=list(map(seat, first.piers, second.piers)),
        wall_ends=list(map(seat, first.wall_ends, second.wall_ends)),
        too_flexible=first.too_flexible | second.too_flexible,
    )


def _marked(checked: CheckedFloor, floor: DescribedFloor) -> CheckedFloor:
    """A doubt reaches the panels that it lies on, their strips and their columns, and so the panels next to them."""
    if not floor.marks:
        return checked
    layout = checked.layout
    on_panels = [_reaching(floor.marks, panel.shape) for panel in layout.panels]
    on_columns: list[list[Obstacle]] = [[] for _ in checked.columns]
    for panel, obstacles in zip(layout.panels, on_panels, strict=True):
        for column in panel.columns:
            on_columns[column] += obstacles

    def held(check: Check, obstacles: Sequence[Obstacle]) -> Check:
        outside = [obstacle for obstacle in obstacles if obstacle.status == "out_of_scope"]
        if outside:
            return Check(name=check.name, clause=check.clause, **outside[0]._asdict())
        return doubted(check, obstacles)

    def checks(own: PlateChecks, obstacles: Sequence[Obstacle]) -> PlateChecks:
        return PlateChecks(*(held(check, obstacles) for check in own))

    def seat(own: PunchedSeat, obstacles: Sequence[Obstacle]) -> PunchedSeat:
        return own.with_check(held(own.check, obstacles))

    on_strips = [[obstacle for number in strip.panels for obstacle in on_panels[number]] for strip in layout.strips]
    return checked._replace(
        panels=list(map(checks, checked.panels, on_panels)),
        strips=list(map(checks, checked.strips, on_strips)),
        columns=list(map(seat, checked.columns, on_columns)),
        planted=[seat(own, _reaching(floor.marks, own.seat.shape)) for own in checked.planted],
    )


def _reaching(marks: Sequence[MarkedArea], shape: shapely.Geometry) -> list[Obstacle]:
    return [mark.obstacle for mark in marks if mark.shape.dwithin(shape, 0.5)]
