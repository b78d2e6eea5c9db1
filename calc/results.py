"""The parts of a run's results: checks, members, levels, coordination and changes."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal

from .base import Frozen, Identity, Input, Point2, Point3
from .openings import WebElevation

Status = Literal["pass", "fail", "incomplete", "out_of_scope", "not_required"]
Kind = Literal["rolled", "castellated", "cellular", "concrete_beam", "other", "panel", "strip", "column", "bay"]
CONCRETE_KINDS: tuple[Kind, ...] = ("panel", "strip", "column", "concrete_beam")
WORST_FIRST: tuple[Status, ...] = ("fail", "incomplete", "out_of_scope", "pass", "not_required")
RANK: dict[Status, int] = {status: rank for rank, status in enumerate(WORST_FIRST)}


class Check(Frozen):
    """Numbers that are not computed or infinite are None."""

    name: str
    status: Status
    demand: float | None = None
    capacity: float | None = None
    ratio: float | None = None
    case: str | None = None
    span: int | None = None
    clause: str = ""
    reason: str | None = None
    missing: tuple[str, ...] = ()  # the tables or columns that would complete the check
    values: dict[str, float | None] = {}
    rows: tuple[dict[str, float | str | None], ...] = ()


class Diagram(Frozen):
    case: str
    x: list[float]
    compression: list[float | None]
    moment: list[float | None]
    shear: list[float | None]


END_FORCES = ("shear", "uplift", "compression", "tension")


class Reaction(Frozen):
    """What a steel beam puts on one support: the largest magnitudes of all cases and readings. None is not known."""

    x: float
    shear: float | None = None
    uplift: float | None = None
    compression: float | None = None
    tension: float | None = None
    doubt: str | None = None  # why they may be more


class Fix(Frozen):
    """A change after which no check of the member fails, proved by running the checks again."""

    kind: Literal[
        "section_same_depth", "section_any_depth", "studs", "gauge", "brace", "camber", "move_opening", "bars"
    ]
    description: str
    changes: dict[str, Any]  # table column to new value
    status: Status
    ratio: float | None
    added_weight: float | None = None  # kip of beam steel


class DeckWorth(Frozen):
    """Kept for a collector that passes only through the deck's torsional restraint."""

    ratio_without: float | None
    section_without: str | None  # the lightest that passes without it
    weight_saved: float | None


class Review(Frozen):
    """An engineer's comment on a member, or the reason for accepting its failure."""

    comment: str
    accepted: bool = False  # never true once it has lapsed
    by: str | None = None
    date: str | None = None
    lapsed: str | None = None  # why it holds no longer


class ShearPerimeter(Frozen):
    """A critical section for punching, in plan, with what a sketch of it shows."""

    level: str
    around: Literal["column", "drop panel"]
    status: Status
    ratio: float | None
    support: tuple[Point2, ...]  # the ring of the column or the drop panel
    lines: tuple[tuple[Point2, ...], ...]  # the parts of the section that count
    edges: tuple[tuple[Point2, ...], ...] = ()  # of the slab and its openings nearby
    peak: Point2 | None = None  # where the stress is greatest


class MomentContour(Frozen):
    """Lines of one bending moment per width in a panel, under the full factored load. Sagging is positive."""

    direction: str  # of the bars that resist it
    moment: float
    lines: tuple[tuple[int, ...], ...]  # each as x, y, x, y and so on, to the inch


class MemberResult(Identity):
    kind: Kind
    section: str | None = None
    status: Status
    ratio: float | None = None
    governing: str | None = None
    reason: str | None = None
    inputs: dict[str, Input] = {}
    checks: tuple[Check, ...] = ()
    properties: dict[str, float] = {}  # section and material figures that the checks' equations use
    start: Point3 | None = None
    end: Point3 | None = None
    outline: tuple[Point2, ...] = ()  # in plan; for a panel, `start` then gives its centre and height
    contours: tuple[MomentContour, ...] = ()
    parent: str | None = None  # for a strip, the id of a panel that it crosses
    diagrams: tuple[Diagram, ...] = ()  # of the governing cases
    reactions: tuple[Reaction, ...] = ()
    fixes: tuple[Fix, ...] = ()
    deck_worth: DeckWorth | None = None
    review: Review | None = None
    apart: Literal["brace", "timber", "cold_formed"] | None = None  # it is out of scope, and is counted apart
    web: WebElevation | None = None  # of a beam with single web openings
    perimeters: tuple[ShearPerimeter, ...] = ()  # of a column, at each floor that it holds up or stands on


class PlanPanel(Frozen):
    """A panel of a laid floor. A `void` is solved both open and loaded, and an `open` one was taken out."""

    id: str
    state: Literal["laid", "void", "open"]
    outline: tuple[Point2, ...]
    deck: str | None = None
    direction: Point2 | None = None  # in which the deck spans; None if it could span either way
    loads: dict[str, float] = {}  # under the slabs table's names


class Level(Frozen):
    """What a plan shows behind the members. Shapes are closed rings."""

    name: str
    elevation: float | None = None
    slabs: tuple[tuple[Point2, ...], ...] = ()
    openings: tuple[tuple[Point2, ...], ...] = ()
    columns: tuple[tuple[Point2, ...], ...] = ()
    walls: tuple[tuple[Point2, ...], ...] = ()
    laid: tuple[PlanPanel, ...] = ()


class SectionMismatch(Frozen):
    id: str
    model: str
    analysis: str


class LoadDifference(Frozen):
    """A beam that the analysis loads much less than the model's floors do."""

    id: str
    case: Literal["dead", "live", "factored"]
    analysis: float  # the whole load on the beam
    takedown: float


class Coordination(Frozen):
    """Where the physical and the analysis model disagree."""

    shift: Point3 | None = None  # analysis to model: turn about the analysis origin by `rotation`, then shift
    rotation: float | None = None
    mirror: bool = False  # the analysis model's y axis is reversed before the turn
    beams_without_forces: tuple[str, ...] = ()
    members_without_beam: tuple[str, ...] = ()
    section_mismatches: tuple[SectionMismatch, ...] = ()
    load_differs: tuple[LoadDifference, ...] = ()


class InputChange(Frozen):
    name: str
    old: Any = None
    new: Any = None
    quantity: str = "text"  # or a key of units.DISPLAY


class MemberChange(Frozen):
    id: str
    old_status: Status
    new_status: Status
    old_ratio: float | None = None
    new_ratio: float | None = None
    inputs: tuple[InputChange, ...] = ()


class Changes(Frozen):
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    changed: tuple[str, ...] = ()
    newly_failing: tuple[str, ...] = ()
    fixed: tuple[str, ...] = ()
    details: tuple[MemberChange, ...] = ()
    strips: tuple[str, ...] = ()  # those of the ids above that are details of a panel, which reports leave out


def worst_status(statuses: Iterable[Status]) -> Status:
    return WORST_FIRST[min((RANK[status] for status in statuses), default=-1)]


def framing_of(bay: MemberResult) -> list[str]:
    """The ids of a bay's beams and girders."""
    return [name for part in ("beams", "girders") if part in bay.inputs for name in bay.inputs[part].value]


def governing_among(checks: Sequence[Check]) -> Check:
    return min(checks, key=lambda check: (RANK[check.status], -(check.ratio or 0.0)))


def member_result(identity: Identity, kind: Kind, checks: Sequence[Check], **fields: Any) -> MemberResult:
    """A member takes the status of its worst check, and the ratio of the governing check of that status."""
    governing = governing_among(checks)
    verdict = {
        "kind": kind,
        "status": governing.status,
        "ratio": governing.ratio,
        "governing": None if governing.status == "not_required" else governing.name,
        "reason": governing.reason,
        "checks": tuple(checks),
    }
    return MemberResult.model_validate(vars(identity) | verdict | fields)
