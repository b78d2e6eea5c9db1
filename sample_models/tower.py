"""Made-up towers of any size, for timing: python -m deckbrace.sample_models.tower SIZE FOLDER [KIND]"""

import math
import sys
from collections.abc import Mapping
from functools import cache
from itertools import accumulate
from pathlib import Path
from random import Random
from typing import Literal, get_args

import shapely

from ..calc.sections import Section, find_section
from ..calc.units import FOOT, PSF
from .builder import IfcBuilder, WebHole, steel
from .etabs import EtabsTables
from .flat_plates import flat_plate_files
from .loading import CaseLoads, gravity, lateral
from .plan import Plan, PlanMember, X, Y, framed_bays
from .steel_floor import BeamDesign, SteelColumn, SteelFloor, draw_slab, draw_steel
from .tables import COMPOSITE_DEPTH, COMPOSITE_FLOOR, COMPOSITE_LAYERS, DECKS_TABLE, STUDS_TABLE, quoted, write_files

# Plain; with combinations for cases; with an occupancy; with a hole in each web; with floors laid over bare steel and
# no analysis; of concrete flat plates.
TowerKind = Literal["beams", "combinations", "bays", "holes", "laid", "plates"]
COMBINATIONS = 200
LOAD_PATTERNS = {"Dead": "Dead", "SDL": "Super Dead", "Live": "Live", "EQX": "Seismic", "EQY": "Seismic"}
STOREY_HEIGHT = 13 * FOOT
SLAB_EDGE = 10.0
SLAB_WEIGHT, STEEL_WEIGHT, FINISHES, LEAST_LIVE = 48 * PSF, 7 * PSF, 20 * PSF, 50 * PSF
# Every third column line has a braced bay in every four, which its other members collect for.
BRACED_LINES, BRACED_BAYS = 3, 4
OVERSTRENGTH = 2.0
UNDERSIZED_SHARE = 0.03
SECTIONS = """
W12X16 W12X19 W14X22 W16X26 W16X31 W18X35 W18X40 W21X44 W21X50 W24X55 W24X62 W24X68 W24X76 W27X84 W30X90 W30X99
W30X108 W33X118 W33X130 W36X150 W36X182
"""
FY, E = 50.0, 29000.0


def tower_files(beams: int, kind: TowerKind = "beams") -> dict[str, bytes]:
    """A model of about this many beams, its tables, and forces in five cases at five stations, with no shared ids.

    The size of a tower of plates is its number of floors.
    """
    if kind == "plates":
        return flat_plate_files(beams)
    chance = Random(beams)
    storeys = max(1, round(math.sqrt(beams) / 5))
    xs, ys = _grid_lines(beams / storeys, chance)
    plan = _plan(xs, ys)
    model = IfcBuilder(f"Tower {beams}", bare=True)
    combinations = _combinations() if kind == "combinations" else ()
    analysis = EtabsTables(LOAD_PATTERNS, (-250 * FOOT, 40 * FOOT, 0.0), math.radians(30), combinations)
    model.storey("Level 1", 0.0)
    model.grid(xs, ys)
    for level in range(1, storeys + 1):
        floor = _floor(plan, level, storeys, chance)
        if kind == "holes":
            floor = floor._replace(
                designs={each: _with_hole(each, floor.designs[each], chance) for each in plan.members}
            )
        model.storey(floor.name, floor.elevation)
        draw_steel(model, floor, floor.elevation - STOREY_HEIGHT)
        if kind != "laid":
            draw_slab(model, floor, COMPOSITE_FLOOR, COMPOSITE_LAYERS)
            analysis.add_floor(floor)
    tables = {
        "beams.csv": STUDS_TABLE,
        "decks.csv": DECKS_TABLE,
        "settings.toml": f"sds = 0.5\noverstrength = {OVERSTRENGTH}\n"
        + "trust_combinations = true\n" * bool(combinations),
        "slabs.csv": _slabs_table(kind),
    }
    files = {"tower.ifc": model.to_bytes(), **{name: text.encode() for name, text in tables.items()}}
    return files if kind == "laid" else files | analysis.files()


def _slabs_table(kind: TowerKind) -> str:
    row = {"id": quoted(COMPOSITE_FLOOR), "dead [psf]": f"{(SLAB_WEIGHT + FINISHES) / PSF:g}"}
    row["live [psf]"] = f"{LEAST_LIVE / PSF:g}"
    if kind == "bays":
        row |= {"occupancy": "office", "damping": "0.03"}
    if kind == "laid":
        row |= {"id": "*", "level": "*", "deck": quoted(COMPOSITE_FLOOR)}
    return f"{','.join(row)}\n{','.join(row.values())}\n"


def _combinations() -> list[tuple[float, ...]]:
    """Two of gravity, and the earthquake from all round with the most and the least of it."""
    angles = [2 * math.tau * number / (COMBINATIONS - 2) for number in range(COMBINATIONS // 2 - 1)]
    quakes = [(OVERSTRENGTH * math.cos(angle), OVERSTRENGTH * math.sin(angle)) for angle in angles]
    seismic = [(*weights, *quake) for weights in ((1.3, 1.3, 1.0), (0.8, 0.8, 0.0)) for quake in quakes]
    return [(1.4, 1.4, 0.0, 0.0, 0.0), (1.2, 1.2, 1.6, 0.0, 0.0), *seismic]


def _with_hole(member: PlanMember, design: BeamDesign, chance: Random) -> BeamDesign:
    height = round(0.4 * design.profile.depth)
    hole = WebHole(round(member.span * chance.uniform(0.42, 0.58)), height, width=height * chance.choice((0.0, 1.5)))
    return design._replace(holes=(hole,))


def _grid_lines(beams: float, chance: Random) -> tuple[dict[str, float], dict[str, float]]:
    """A floor of m by n bays has 4 m n + m + n beams."""
    rows = max(2, round(math.sqrt(beams / 5)))
    bays = max(2, round((beams - rows) / (4 * rows + 1)))

    def lines(prefix: str, count: int, spans: range) -> dict[str, float]:
        # The first bay is shorter than any other, so that the plan has no symmetry.
        lengths = [spans[0], *(spans[1 + int(chance.random() * (len(spans) - 1))] for _ in range(count - 1))]
        return {f"{prefix}{number}": float(at) for number, at in enumerate(accumulate(lengths, initial=0), 1)}

    return lines("X", bays, range(270, 397, 18)), lines("Y", rows, range(264, 481, 12))


def _plan(xs: Mapping[str, float], ys: Mapping[str, float]) -> Plan:
    floor = shapely.box(-SLAB_EDGE, -SLAB_EDGE, max(xs.values()) + SLAB_EDGE, max(ys.values()) + SLAB_EDGE)
    return Plan(floor, [(x, y) for x in xs.values() for y in ys.values()], framed_bays(xs, ys))


def _floor(plan: Plan, level: int, storeys: int, chance: Random) -> SteelFloor:
    """No two floors have the same loads."""
    height = level / storeys
    west = plan.on_line(Y, 0.0)  # a moment frame
    cases = {
        "Dead": gravity(plan, SLAB_WEIGHT + STEEL_WEIGHT, west),
        "SDL": gravity(plan, FINISHES, west),
        "Live": gravity(plan, LEAST_LIVE * (1 + chance.random()), west),
        "EQX": _collectors(plan, X, (0.3 + 0.5 * height) / FOOT),
        "EQY": _collectors(plan, Y, (0.3 + 0.5 * height) / FOOT)
        | lateral(west, west, 5.0 * len(west), (500 - 400 * height) * FOOT * len(west)),
    }
    designs = {
        member: _design(member, f"{level + 1}B{number}", cases, chance.random() < UNDERSIZED_SHARE)
        for number, member in enumerate(plan.members, 1)
    }
    column = SteelColumn(steel(("W14X257", "W14X176", "W14X109", "W12X65")[int(3.99 * height)]))
    columns = dict.fromkeys(sorted(plan.columns), column)
    return SteelFloor(f"Level {level + 1}", level * STOREY_HEIGHT, COMPOSITE_DEPTH, plan, designs, columns, cases)


def _collectors(plan: Plan, axis: int, per_length: float) -> CaseLoads:
    case: CaseLoads = {}
    for at in sorted({point[1 - axis] for point in plan.columns})[1::BRACED_LINES]:
        line = plan.on_line(axis, at)
        case |= lateral(line, line[1::BRACED_BAYS], per_length * sum(member.length for member in line), 0.0)
    return case


@cache
def _sections() -> list[Section]:
    return [section for name in SECTIONS.split() if (section := find_section(name))]


def _design(member: PlanMember, mark: str, cases: Mapping[str, CaseLoads], undersized: bool) -> BeamDesign:
    """Sized by rules of thumb, as a first scheme would be."""
    dead, finishes, live = (cases[name][member].at(member.span / 2)[2] for name in ("Dead", "SDL", "Live"))
    seismic = cases["EQX" if member.axis == X else "EQY"].get(member)
    axial, sway = (max(map(abs, seismic.compression)), seismic.end_moments[0]) if seismic else (0.0, 0.0)
    hogging = sway - sum(1.2 * cases[name][member].end_moments[0] for name in ("Dead", "SDL", "Live"))

    def serves(section: Section) -> bool:
        strength = 0.9 * FY * section.Zx
        sagging = (1.2 * (dead + finishes) + 1.6 * live) / (1.3 * strength)
        deflection = (dead + (finishes + live) / 2) * member.span**2 / (9.6 * E * section.Ix)
        in_strength = max(sagging, 1.9 * hogging / strength) + OVERSTRENGTH * axial / (0.5 * FY * section.A) <= 1
        return in_strength and deflection - _camber(member, dead, section) <= member.span / 260

    sections = _sections()
    choice = next((number for number, section in enumerate(sections) if serves(section)), len(sections) - 1)
    section = sections[max(0, choice - 3 * undersized)]
    camber, per_third = _camber(member, dead, section), round(member.span / 20)
    studs = f"{per_third} 4 {per_third}" if member.axis == X else f"{int(member.span // FOOT)}"
    return BeamDesign(steel(section.name), mark, studs, f'{camber:g}"' if camber else "")


def _camber(member: PlanMember, dead_moment: float, section: Section) -> float:
    """Four fifths of the bare beam's deflection, in quarter inches, and none under 3/4 in."""
    quarters = int(4 * 0.8 * dead_moment * member.span**2 / (9.6 * E * section.Ix))
    return quarters / 4 if quarters >= 3 else 0.0


if __name__ == "__main__":
    kinds: dict[str, TowerKind] = {kind: kind for kind in get_args(TowerKind)}
    size, folder, kind = [*sys.argv[1:], "beams"][:3]
    write_files(Path(folder), tower_files(int(size), kinds[kind]))
