"""Which members a package calculates and which it lists."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ....calc.checks.engine.family import is_steel_beam
from ....calc.results import MemberResult
from ..digest import Digest, level_name, natural
from ..explain import find_member
from ..wording import plural


class PackageScope(NamedTuple):
    calculated: list[MemberResult]
    levels: dict[str, list[MemberResult]]  # those of the schedule, from the roof down
    statement: str


def select(digest: Digest, names: Sequence[str]) -> PackageScope:
    if names:
        chosen = list({(member := find_member(digest.results, name)).id: member for name in names}.values())
        statement = (
            f"This package holds {plural(len(chosen), 'member')}, chosen by name from the {len(digest.members):,} "
            "in the run. Its schedule lists only these, and its plans show only their levels."
        )
        return PackageScope(chosen, _by_level(digest, chosen), statement)
    worst: dict[Hashable, MemberResult] = {}
    for member in digest.members:
        if member.status != "not_required" and any(check.values for check in member.checks):
            worst.setdefault(_group(member), member)
    failing = {member.id for member in digest.members if member.status == "fail"}
    others = {member.id for member in worst.values()} - failing
    levels = _by_level(digest, digest.members)
    statement = (
        f"No members were named, so this package calculates every failing member ({len(failing):,}) and the worst of "
        f"each group of like members ({len(others):,} more). Steel beams are alike if they have one section and are "
        "all collectors or all not; other members, if they are of one kind and size on one level. The schedule lists "
        f"all {len(digest.members):,}."
    )
    wanted = failing | others
    return PackageScope([each for level in levels.values() for each in level if each.id in wanted], levels, statement)


def _group(member: MemberResult) -> Hashable:
    if is_steel_beam(member):
        return member.kind, member.section, "overstrength" in member.inputs
    return member.kind, member.section, member.level


def _by_level(digest: Digest, members: Sequence[MemberResult]) -> dict[str, list[MemberResult]]:
    levels: dict[str, list[MemberResult]] = {name: [] for name in digest.levels}
    for member in sorted(members, key=lambda member: (not is_steel_beam(member), natural(member.id))):
        levels.setdefault(level_name(member), []).append(member)
    return {name: own for name, own in levels.items() if own}
