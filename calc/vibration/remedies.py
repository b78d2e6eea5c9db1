"""The lightest beams, and the lightest girders, with which a failing bay passes."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from ..base import Basis
from ..checks import check_statuses
from ..members import Beam
from ..phrases import listed
from ..results import RANK, Fix, Status
from ..sections import Section, aisc_sections
from .bays import Bay
from .brackets import FloorTrials
from .figures import BayFigures, MemberFigures, SteelFigures
from .verdict import BayResponse, distinct

Part = Literal["beams", "girders"]
PARTS: tuple[Part, ...] = ("beams", "girders")
# Shapes are tried this many at a time, until this many are found: the spares are for one that fails another check.
_BATCH, _ENOUGH = 32, 4


class LivelyBay(NamedTuple):
    bay: Bay
    floors: list[tuple[BayFigures, FloorTrials]]  # one for each kind of floor in it


class _Cure(NamedTuple):
    shape: Section
    status: Status
    ratio: float


@cache
def _shapes() -> list[Section]:
    return sorted((s for s in aisc_sections() if s.name.startswith("W")), key=lambda s: (s.weight, s.d))


def _with_shape(bay: BayFigures, part: Part, shape: Section) -> BayFigures:
    """Members that are stiffer already stay as they are."""

    def changed(member: MemberFigures) -> MemberFigures:
        stays = member.at_edge or member.steel.inertia >= shape.Ix
        return member if stays else member._replace(steel=SteelFigures.of(shape))

    return bay._replace(**{part: tuple(map(changed, getattr(bay, part)))})


@lru_cache(maxsize=1024)
def _cures(floors: tuple[tuple[BayFigures, FloorTrials], ...], part: Part) -> list[_Cure]:
    """Shapes that pass whatever is not stated or, if there are none, those that may pass."""
    softest = min(member.steel.inertia for member in getattr(floors[0][0], part) if not member.at_edge)
    shapes = [shape for shape in _shapes() if shape.Ix > softest]
    found: dict[Status, list[_Cure]] = {"pass": [], "incomplete": []}
    for first in range(0, len(shapes), _BATCH):
        batch = shapes[first : first + _BATCH]
        tried = [BayResponse([_with_shape(bay, part, shape) for shape in batch], floor) for bay, floor in floors]
        for number, shape in enumerate(batch):
            worst = min(tried, key=lambda each: (RANK[each.status(number)], -each.ratio[number].max()))
            if (status := worst.status(number)) in found and worst.may_pass(number):
                found[status].append(
                    _Cure(shape, status, round(float(worst.ratio[number, worst.shown_case(number)]), 6))
                )
        if len(found["pass"]) >= _ENOUGH:
            break
    return (found["pass"] or found["incomplete"])[:_ENOUGH]


class _Option(NamedTuple):
    fix: Fix
    shape: Section
    beams: list[Beam]


def _options(lively: LivelyBay, part: Part) -> Iterator[_Option]:
    spans, figures = getattr(lively.bay, part), getattr(lively.floors[0][0], part)
    if not spans or any(span.beam.kind != "rolled" for span in spans):
        return
    for shape, status, ratio in _cures(tuple((distinct(bay), floor) for bay, floor in lively.floors), part):
        pairs = zip(spans, figures, strict=False)
        beams = {span.beam.identity.id: span.beam for span, own in pairs if own.steel.inertia < shape.Ix}
        added = sum((shape.weight - beam.section.weight) * beam.length for beam in beams.values())
        fix = Fix(
            kind="section_any_depth",
            description=f"Use {shape.name} for the {part if len(beams) > 1 else part[:-1]} {listed(beams)}",
            changes={"id": sorted(beams), "section": shape.name},
            status=status,
            ratio=ratio,
            added_weight=round(added, 6),
        )
        yield _Option(fix, shape, list(beams.values()))


def bay_fixes(bays: Sequence[LivelyBay], basis: Basis) -> list[tuple[Fix, ...]]:
    """The lightest first. Each member is checked again in its new shape, and no check of it may come out worse."""
    waiting = {(number, part): _options(bay, part) for number, bay in enumerate(bays) for part in PARTS}
    fixes: list[list[Fix]] = [[] for _ in bays]
    while trials := {key: option for key, options in waiting.items() if (option := next(options, None))}:
        before = {id(beam): beam for option in trials.values() for beam in option.beams}
        after = [beam.model_copy(update={"section": o.shape}) for o in trials.values() for beam in o.beams]
        statuses = check_statuses([*before.values(), *after], basis)
        old, new = dict(zip(before, statuses, strict=False)), iter(statuses[len(before) :])
        for key, option in trials.items():
            worse = [
                name
                for beam in option.beams
                for name, (status, _) in next(new).items()
                if RANK[status] < min(RANK[old[id(beam)].get(name, ("pass",))[0]], RANK["pass"])
            ]
            if not worse:
                fixes[key[0]].append(option.fix)
                del waiting[key]
    return [tuple(sorted(found, key=lambda fix: fix.added_weight or 0.0)) for found in fixes]
