"""The forces in a plan's members, by statics. It stands in for an analysis program and shares no code with checks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from .plan import Plan, PlanMember

# The share of the fixed-end moment that a moment frame's columns hold under gravity load.
FIXITY = 0.8


@dataclass(slots=True)
class MemberLoads:
    """One member in one load case. Loads act downwards; sagging and compression are positive."""

    member: PlanMember
    spread: list[tuple[float, float, float]] = field(default_factory=list)  # from, to, load per length
    points: list[tuple[float, float]] = field(default_factory=list)  # station, load
    end_moments: tuple[float, float] = (0.0, 0.0)
    compression: tuple[float, float] = (0.0, 0.0)
    reactions: tuple[float, float] = (0.0, 0.0)

    def solve(self) -> None:
        resultants = [*self.points, *(((a + b) / 2, w * (b - a)) for a, b, w in self.spread)]
        total, turning = sum(load for _, load in resultants), sum(x * load for x, load in resultants)
        second = (turning + self.end_moments[0] - self.end_moments[1]) / self.member.span
        self.reactions = (total - second, second)

    def fix_ends(self) -> None:
        span = self.member.span
        # Two Gauss points stand for a spread load exactly, since a fixed-end moment is cubic in the load's station.
        gauss = [
            ((a + b + side * (b - a) / 3**0.5) / 2, w * (b - a) / 2) for a, b, w in self.spread for side in (-1, 1)
        ]
        loads = [*self.points, *gauss]
        self.end_moments = (
            -FIXITY * sum(load * x * (span - x) ** 2 for x, load in loads) / span**2,
            -FIXITY * sum(load * x**2 * (span - x) for x, load in loads) / span**2,
        )

    def at(self, station: float, after: bool = True) -> tuple[float, float, float]:
        """Compression, shear (the moment's slope) and moment, just after the station or just before it."""
        member = self.member
        shear, moment = self.reactions[0], self.end_moments[0] + self.reactions[0] * station
        for x, load in [*self.points, (member.span, -self.reactions[1])] if member.overhang else self.points:
            if x < station or (after and x == station):
                shear, moment = shear - load, moment - load * (station - x)
        for a, b, w in self.spread:
            loaded = min(b, station) - a
            if loaded > 0:
                shear, moment = shear - w * loaded, moment - w * loaded * (station - a - loaded / 2)
        start, end = self.compression
        return start + (end - start) * station / member.length, shear, moment


CaseLoads = dict[PlanMember, MemberLoads]


def gravity(
    plan: Plan, pressure: float, fixed: Collection[PlanMember], weights: Mapping[PlanMember, float] = {}
) -> CaseLoads:
    """A uniform floor load and the members' own weights, carried down to the columns."""
    case = {m: MemberLoads(m, [(a, b, pressure * width) for a, b, width in plan.strips[m]]) for m in plan.members}
    for member in plan.top_down:
        loading = case[member]
        if member in weights:
            loading.spread.append((0.0, member.length, weights[member]))
        if member in fixed:
            loading.fix_ends()
        loading.solve()
        for support, reaction in zip(plan.supports[member], loading.reactions, strict=True):
            if support is not None:
                case[support].points.append((member.line - support.first, reaction))
    return case


def lateral(line: Sequence[PlanMember], frame: Collection[PlanMember], force: float, sway_moment: float) -> CaseLoads:
    """A line of members gathers `force` evenly from the deck and hands it to the columns of the `frame` bays.

    By the portal method, each bay takes an equal share of the force and of `sway_moment`, half at each end. That
    moment is the storey shear times half the storey height, summed over the storeys above and below.
    """
    per_length = force / sum(member.length for member in line)
    to_column, moment = force / (2 * len(frame)), sway_moment / (2 * len(frame))
    case: CaseLoads = {}
    compression = 0.0
    for member in line:
        in_frame = member in frame
        start = compression - in_frame * to_column
        end = start + per_length * member.length
        compression = end - in_frame * to_column
        case[member] = MemberLoads(
            member, end_moments=(in_frame * moment, -in_frame * moment), compression=(start, end)
        )
        case[member].solve()
    return case
