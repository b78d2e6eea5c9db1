"""The smallest changes that cure a failing beam, and what the deck saves, each proved by checking again."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from ..base import Basis
from ..checks import CHECKS, Statuses, check_statuses
from ..members import Beam
from ..results import Check, DeckWorth, Fix, MemberResult, worst_status
from .openings import bar_remedies, move_remedies
from .remedies import brace_remedies, camber_remedies, gauge_remedies, section_remedies, stud_remedies
from .search import Progress, Search, run_searches


def _may_stay(check: Check) -> bool:
    """A change to the beam supplies no missing input, but it must bring its bending back into scope."""
    return check.status == "incomplete" or (
        check.status == "out_of_scope" and not CHECKS[check.name].fix_brings_into_scope
    )


def _cure_test(members: Sequence[MemberResult]) -> Callable[[int, Statuses], bool]:
    def cures(member: int, statuses: Statuses) -> bool:
        """Every check passes, but for those that were unsettled already and are no worse."""
        unsettled = {c.name: c.status for c in members[member].checks if _may_stay(c)}
        return all(status == "pass" or unsettled.get(name) == status for name, (status, _) in statuses.items())

    return cures


def _breaks_a_limit(member: MemberResult) -> bool:
    return any(check.name == "web_opening" and check.status == "out_of_scope" for check in member.checks)


def _ratio(statuses: Statuses) -> float | None:
    return max((round(ratio, 6) for _, ratio in statuses.values() if 0 <= ratio < float("inf")), default=None)


def with_fixes(
    beams: Sequence[Beam], members: Sequence[MemberResult], basis: Basis, progress: Progress | None = None
) -> list[MemberResult]:
    searches: list[tuple[str, Search]] = []
    for i, (beam, member) in enumerate(zip(beams, members, strict=True)):
        if member.status == "fail":
            shallow, sections = section_remedies(beam, member, basis)
            searches += [
                ("section_same_depth", Search(i, shallow)),
                ("section_any_depth", Search(i, sections)),
                ("studs", Search(i, stud_remedies(beam, member))),
                ("gauge", Search(i, gauge_remedies(beam, member))),
                ("camber", Search(i, camber_remedies(beam, member))),
                ("brace", Search(i, brace_remedies(beam, member))),
            ]
        if member.web and (member.status == "fail" or _breaks_a_limit(member)):
            searches += [
                ("move_opening", Search(i, move_remedies(beam, member))),
                ("bars", Search(i, bar_remedies(beam, member))),
            ]
    run_searches([search for _, search in searches], basis, _cure_test(members), progress)
    fixes: dict[int, list[Fix]] = defaultdict(list)
    for kind, search in searches:
        if search.found and all(fix.changes != search.found[0].changes for fix in fixes[search.member]):
            remedy, statuses = search.found
            fields = {"description": remedy.description, "changes": remedy.changes, "ratio": _ratio(statuses)}
            fields |= {"kind": kind, "status": worst_status(status for status, _ in statuses.values())}
            fixes[search.member].append(Fix.model_validate(fields | {"added_weight": remedy.added_weight}))
    changes: dict[int, dict[str, object]] = {
        i: {"fixes": tuple(sorted(found, key=lambda fix: fix.added_weight or 0.0))} for i, found in fixes.items()
    }
    changes |= {i: {"deck_worth": worth} for i, worth in _deck_worth(beams, members, basis).items()}
    return [member.model_copy(update=changes[i]) if i in changes else member for i, member in enumerate(members)]


def _deck_worth(beams: Sequence[Beam], members: Sequence[MemberResult], basis: Basis) -> dict[int, DeckWorth]:
    """For the collectors that pass only through the deck's torsional restraint: the section that would do without."""
    collectors = [i for i, member in enumerate(members) if member.status == "pass" and _is_braced_collector(member)]
    unhelped = {i: beams[i].model_copy(update={"deck_torsion": False}) for i in collectors}
    without = dict(zip(collectors, check_statuses(list(unhelped.values()), basis), strict=True))
    searches = [
        Search(i, section_remedies(unhelped[i], members[i], basis)[1])
        for i in collectors
        if any(status != "pass" for status, _ in without[i].values())
    ]
    run_searches(searches, basis, _cure_test(members))
    return {
        search.member: DeckWorth(
            ratio_without=_ratio(without[search.member]),
            section_without=search.found[0].changes["section"] if search.found else None,
            weight_saved=max(0.0, search.found[0].added_weight or 0.0) if search.found else None,
        )
        for search in searches
    }


def _is_braced_collector(member: MemberResult) -> bool:
    """A girder that the deck braces in hogging is no collector for having a little axial force."""
    passed = {check.name: check for check in member.checks if check.status == "pass"}
    if not {"catb", "connection"} <= passed.keys():
        return False
    return (passed["catb"].demand or 0.0) >= 0.2 * (passed["catb"].values.get("Pc_alone") or 0.0)
