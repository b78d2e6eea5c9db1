"""issues.bcf: BCF 2.1, with one topic for each group of like failures on a level."""

import io
import re
import uuid
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ....calc.results import MemberResult, framing_of
from ....calc.reviews import review_text
from ....calc.run_results import Results
from ....calc.units import UnitSystem
from ..digest import Digest
from ..templates import FIXED_DATE, environment
from ..wording import GRAVITY_WARNING, check_title, fix_text, not_checked_text, plural, ratio_text
from .camera import camera_on
from .snapshot import Backdrop, snapshot_png

# Topic ids derive from this, the level and the check. Changing it would orphan the comments that people have made.
NAMESPACE = uuid.UUID("6f1c1d0e-8a57-4d0b-9a43-5b7e2f3c9d11")
MEMBERS_LISTED = 25
_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")


def issues_bcf(results: Results, units: UnitSystem) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in _files(results, units):
            packing = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            entry = zipfile.ZipInfo(name, FIXED_DATE.timetuple()[:6])
            entry.create_system = 0  # or else the bytes would depend on the platform
            archive.writestr(entry, content, packing)
    return stream.getvalue()


def _files(results: Results, units: UnitSystem) -> Iterator[tuple[str, str | bytes]]:
    templates, digest = environment(__name__), Digest(results)
    plans = {level.name: level for level in results.levels}
    by_id = {member.id: member for member in results.members}
    yield "bcf.version", templates.get_template("version.xml.j2").render()
    for level, members in digest.levels.items():
        groups = _failures(members)
        if not groups:
            continue
        backdrop = Backdrop(members, plans.get(level))
        for check, failing in sorted(groups.items()):
            topic, camera = uuid.uuid5(NAMESPACE, repr((level, check))), camera_on(failing)
            verb = "fails" if len(failing) == 1 else "fail"
            title = f"{level}: {plural(len(failing), 'member')} {verb} - {check_title(check)}"
            context = {
                "topic": topic,
                "viewpoint": uuid.uuid5(topic, "viewpoint"),
                "title": title,
                "labels": (level, check),
                "date": FIXED_DATE.isoformat(),
                "models": sorted({member.model for member in failing if member.model}),
                "description": _description(failing, digest, units),
                "comments": _comments(topic, failing),
                "components": _components([part for member in failing for part in _elements(member, by_id)]),
                "camera": camera,
            }
            yield f"{topic}/markup.bcf", templates.get_template("markup.xml.j2").render(context)
            yield f"{topic}/viewpoint.bcfv", templates.get_template("viewpoint.xml.j2").render(context)
            yield f"{topic}/snapshot.png", snapshot_png(title, failing, backdrop, camera)


def _failures(members: Sequence[MemberResult]) -> dict[str, list[MemberResult]]:
    groups = defaultdict(list)
    for member in members:
        if member.status == "fail":
            groups[member.governing or ""].append(member)
    return groups


def _description(failing: Sequence[MemberResult], digest: Digest, units: UnitSystem) -> list[str]:
    lines = [_member_line(member, units) for member in failing[:MEMBERS_LISTED]]
    if len(failing) > MEMBERS_LISTED:
        lines.append(f"and {len(failing) - MEMBERS_LISTED:,} more; see report.html")
    lines += ["", f"Basis: {digest.basis}."]
    if digest.gravity_only:
        lines.append(GRAVITY_WARNING)
    return [*lines, not_checked_text(digest.results)]


def _member_line(member: MemberResult, units: UnitSystem) -> str:
    parts = (
        f"{member.id} ({member.section})" if member.section else member.id,
        f"ratio {ratio_text(member.ratio)}" if member.ratio else None,
        member.reason,
        f"fix: {fix_text(member.fixes[0], units)}" if member.fixes else None,
    )
    return "; ".join(part for part in parts if part)


def _comments(topic: uuid.UUID, failing: Sequence[MemberResult]) -> list[tuple[uuid.UUID, str, str]]:
    """The id, author and text of each review. The topic stays open, as the failure stands."""
    return [
        (uuid.uuid5(topic, f"review {m.id}"), m.review.by or "deckbrace", f"{m.id}: {review_text(m.review)}")
        for m in failing
        if m.review
    ]


def _elements(member: MemberResult, by_id: Mapping[str, MemberResult]) -> list[MemberResult]:
    """A bay is shown by its beams and girders, since its slab may cover the whole floor."""
    return [by_id[name] for name in framing_of(member) if name in by_id] if member.kind == "bay" else [member]


def _components(members: Sequence[MemberResult]) -> list[tuple[str | None, str]]:
    """The GlobalId, if it is well formed, and the authoring tool's id. Panels share their slab's."""
    found = {}
    for member in members:
        guid = member.global_id if _IFC_GUID.fullmatch(member.global_id or "") else None
        found.setdefault(guid or member.id, (guid, member.tag or member.id))
    return list(found.values())
