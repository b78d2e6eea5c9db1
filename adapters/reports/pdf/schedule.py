"""The member schedule: a table for each level, with the reasons for what does not pass as numbered notes."""

from collections.abc import Iterator, Mapping, Sequence

from ....calc.results import MemberResult
from ....calc.reviews import review_text
from ....calc.units import DISPLAY, UnitSystem
from ..sketches.stated import figures
from ..wording import KIND_LABELS, STATUS_LABELS, check_title, number_text, ratio_text, sentence
from .callouts import camber_text, size_of, studs_text
from .parts import Part, TableCell, paragraph, status_cell, table, words
from .selection import PackageScope

_FIGURES, _CHECK = (2, 3, 4, 5, 7, 9), 6  # by their places among the columns


def schedule(scope: PackageScope, units: UnitSystem) -> list[Part]:
    places = {member.id: place for place, member in enumerate(scope.calculated)}
    return [
        {"title": words(name), "parts": list(_level(members, places, units))} for name, members in scope.levels.items()
    ]


def _level(members: Sequence[MemberResult], places: Mapping[str, int], units: UnitSystem) -> Iterator[Part]:
    (span, span_size), (force, force_size) = DISPLAY["span"][units], DISPLAY["force"][units]
    notes: dict[str, int] = {}
    rows: list[list[TableCell]] = []
    for member in members:
        status = STATUS_LABELS[member.status]
        if member.reason and member.status != "pass":
            status += f" ({notes.setdefault(member.reason, len(notes) + 1)})"
        shears = [reaction.shear / force_size for reaction in member.reactions if reaction.shear is not None]
        doubted = "+" * any(reaction.doubt for reaction in member.reactions)
        rows.append(
            [
                member.id,
                size_of(member, units) or KIND_LABELS[member.kind],
                " + ".join(number_text(length / span_size) for length in figures(member, "spans")),
                studs_text(member, units),
                camber_text(member, units),
                f"{max(shears):.1f}{doubted}" if shears else "",
                check_title(member.governing),
                status_cell(member.status, "" if member.ratio is None else ratio_text(member.ratio)),
                status_cell(member.status, status),
                {"member": places[member.id]} if member.id in places else "",
            ]
        )
        if member.review:
            rows.append([f"{member.id}. {review_text(member.review)}"])
    camber = "Camber" + " (mm)" * (units == "si")
    head = ["Mark", "Size", f"Span ({span})", "Studs", camber, f"Reaction ({force})", "Governing check"]
    head += ["Ratio", "Status", "Page"]
    # A level of slabs has no studs, and one of bare steel no camber.
    kept = [
        index for index in range(len(head)) if index == _CHECK or any(row[index:][:1] not in ([], [""]) for row in rows)
    ]
    rows = [[row[index] for index in kept] if len(row) > 1 else row for row in rows]
    right = [place for place, index in enumerate(kept) if index in _FIGURES]
    yield table([head[index] for index in kept], rows, right, wide=[kept.index(_CHECK)]) | {"dense": True}
    if any(reaction.doubt for member in members for reaction in member.reactions):
        yield paragraph("A reaction marked + may be more.") | {"small": True}
    yield from (paragraph(f"({number}) {sentence(reason)}") | {"small": True} for reason, number in notes.items())
