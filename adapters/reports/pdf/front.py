"""The title block, the cover and the design criteria."""

from collections import defaultdict
from collections.abc import Iterator

from ....calc.checks.engine.family import is_steel_beam
from ....calc.phrases import some
from ....calc.results import CONCRETE_KINDS
from ....calc.run_results import Results
from ....calc.summary import check_names
from ....calc.units import UnitSystem
from ..coordination import alignment_text, coordination_lists
from ..digest import Digest, count_statuses, level_name, natural
from ..input_labels import input_label
from ..layout import NUMBERS_NOTES
from ..sketches.stated import figure
from ..wording import GRAVITY_WARNING, STATUS_LABELS, check_title, measure_text, number_text, plural, sentence
from .decks import DeckTypes
from .parts import Part, cut_short, listing, paragraph, status_cell, table, words
from .selection import PackageScope
from .working import AMPLE

NOT_RECORDED = "Not recorded: these results were stored by an earlier release."
_TRUSTED = "The export's load combinations are taken as complete (trust_combinations)."
_SUPPORTED = "An end with no support in the model is taken to bear on one that is not modelled (free_ends)."
_ABRIDGED = (
    f"A long check that passes at a ratio of {AMPLE:.2f} or less is cut to its last equations, and says so, unless it "
    "governs or a closer check takes its capacity."
)
_SOURCES = (
    "Beside an input, M means that it is from the model, T from a table, S from the settings, I that it was inferred "
    "and A that it was assumed. A ratio is demand over available strength, or over the limit."
)


def title_block(results: Results) -> Part:
    project = results.project.model_dump()
    room = {"name": 84, "number": 28, "engineer": 40, "checker": 40, "date": 28}
    program = f"deckbrace {results.version}" if results.version else "deckbrace, version not recorded"
    return {name: words(cut_short(project[name], most)) for name, most in room.items()} | {"program": words(program)}


def cover(digest: Digest, scope: PackageScope, short: bool) -> Part:
    results = digest.results
    rows = [(name, count_statuses(members)) for name, members in digest.levels.items()]
    rows = [*rows, ("All levels", digest.counts)] if 1 < len(rows) <= 10 else [("All", digest.counts)]
    counts = [
        [name, *(status_cell(status, f"{own[status]:,}") if own[status] else "" for status in digest.statuses)]
        for name, own in rows
    ]
    head = ["Level", *(STATUS_LABELS[status] for status in digest.statuses)]
    accepted = sum(bool(member.review and member.review.accepted) for member in digest.members)
    parts = [
        paragraph(f"{digest.verdict}.", "fail" if digest.counts["fail"] else None),
        table(head, counts, right=range(1, len(head)), wide=[0]),
        *[paragraph(f"{plural(accepted, 'failure')} accepted with a reason, and still counted as failing.")][:accepted],
        *[paragraph(GRAVITY_WARNING, "incomplete")] * digest.gravity_only,
        *(paragraph(text, "incomplete") for text in _on_trust(results)),
        paragraph(scope.statement + " Each has one page, with the end of its governing check." * short),
    ]
    project = {name: words(cut_short(text, 200)) for name, text in results.project.model_dump().items()}
    return project | {"basis": digest.basis, "parts": parts}


def criteria(digest: Digest, decks: DeckTypes, units: UnitSystem, abridged: bool) -> list[Part]:
    results = digest.results
    sections = {
        "Codes and method": [table([], _codes(digest), wide=[1])],
        "Floor loads": list(_floor_loads(results, units)),
        "Load combinations": list(_combinations(results)),
        "Seismic parameters": [_seismic(results)],
        "Decks": [decks.table(units)],
        "Assumptions": list(_assumptions(digest, units)),
        "Not checked": [
            listing(sentence(each).replace("`", "") for each in results.not_checked) if results.not_checked else None
        ],
        "The analysis model": list(_coordination(results, units)),
        "Notices": [listing(notice.message for notice in results.notices) if results.notices else None],
        "Input files": list(_files(results)),
        "Reading the calculations": [
            paragraph(f"{NUMBERS_NOTES[units].partition(' log is')[0]} {_SOURCES}"),
            paragraph("A step that one of a member's earlier checks has shown is not worked again."),
            paragraph(_ABRIDGED) if abridged else None,
        ],
    }
    return [{"title": title, "parts": list(filter(None, parts))} for title, parts in sections.items() if any(parts)]


def _on_trust(results: Results) -> list[str]:
    codes = {notice.code for notice in results.notices}
    return [text for code, text in (("trusted_combinations", _TRUSTED), ("free_ends", _SUPPORTED)) if code in codes]


def _codes(digest: Digest) -> Iterator[list[str]]:
    basis, members = digest.results.basis, digest.results.members
    kinds = {member.kind for member in members}
    if any(map(is_steel_beam, members)):
        yield ["Steel", f"AISC {basis.code}, {basis.method.upper()}"]
    if kinds & {"castellated", "cellular"}:
        yield ["Castellated and cellular beams", "AISC Design Guide 31"]
    if any(member.web for member in members):
        yield ["Web openings", "AISC Design Guide 2"]
    if "bay" in kinds:
        yield ["Floor vibration", "AISC Design Guide 11"]
    if kinds & set(CONCRETE_KINDS):
        shear = f"; shear to ACI {basis.concrete_code}" * (basis.concrete_code != "318-14")
        yield ["Concrete slabs", f"ACI 318-14, strength design{shear}"]
    made = [name for name in check_names(members) if name != "section"]
    yield ["Checks", "; ".join(map(check_title, made)) or "None"]


def _floor_loads(results: Results, units: UnitSystem) -> Iterator[Part]:
    def load(value: float | None) -> str:
        return measure_text(value, "area_load", units)

    if results.criteria is None:
        yield paragraph(f"{NOT_RECORDED} These are the floor loads among the members' inputs.")
        yield from _members_floor_loads(results, units)
        return
    rows = [
        [
            "Every floor" if floor.id in ("*", "") else floor.id,
            "Any" if floor.level in ("*", None) else str(floor.level),
            *map(load, (floor.dead, floor.superimposed_dead, floor.live)),
            floor.reduce_live or "-",
            floor.occupancy or "-",
        ]
        for floor in results.criteria.floors
    ]
    if not rows:
        yield paragraph("No floor loads were given. The members' loads are those of their tables and exports.")
        return
    head = ["Floor", "Level", "Dead, in all", "Superimposed dead", "Live", "Live reduced", "Occupancy"]
    yield table(head, rows, right=[2, 3, 4], wide=[0])
    yield paragraph(
        "Where two rows speak of one floor, the more specific counts. A beam whose forces come from an analysis "
        "carries the loads of that analysis."
    )


def _members_floor_loads(results: Results, units: UnitSystem) -> Iterator[Part]:
    rows = {
        (level_name(member), *(measure_text(load, "area_load", units) for load in loads))
        for member in results.members
        for prefix in ["" if member.kind in CONCRETE_KINDS else "floor_"]
        if any(loads := [figure(member, prefix + name) for name in ("dead", "superimposed_dead", "live")])
    }
    if rows:
        yield table(["Level", "Dead, in all", "Superimposed dead", "Live"], sorted(rows), right=[1, 2, 3], wide=[0])


def _combinations(results: Results) -> Iterator[Part]:
    if results.criteria is None:
        yield paragraph(f"{NOT_RECORDED} These are the cases that govern a check.")
        cases = {check.case for member in results.members for check in member.checks if check.case}
        yield paragraph("; ".join(sorted(cases, key=natural)) or "None")
        return
    for source, names in results.criteria.combinations.items():
        yield paragraph(f"Steel beams with forces from {source}:")
        yield listing(sorted(names, key=natural), 4 if max(map(len, names), default=0) <= 28 else 2)
    types = defaultdict(list)
    for name, kind in results.criteria.cases.items():
        types[kind.replace("_", " ")].append(name)
    if types:
        stated = "; ".join(f"{', '.join(names)}: {kind}" for kind, names in types.items())
        yield paragraph(f"Types of load case given in the settings. {stated}.")
    if any(member.kind == "panel" for member in results.members):
        yield paragraph("Two-way slabs: 1.4D and 1.2D+1.6L, for gravity load alone.")


def _seismic(results: Results) -> Part:
    if (stated := results.criteria) is None:
        return paragraph(f"{NOT_RECORDED} A collector's inputs give its overstrength factor.")
    amplified = [member.id for member in results.members if "overstrength" in member.inputs]
    collectors = some(sorted(amplified, key=natural), 60) or "None"
    rows = [
        ["Design spectral acceleration, SDS", "Not given" if stated.sds is None else number_text(stated.sds)],
        ["Overstrength factor", "Not given" if stated.overstrength is None else number_text(stated.overstrength)],
        ["Redundancy factor", number_text(stated.redundancy)],
        ["Collectors that take overstrength", collectors],
    ]
    return table([], rows, wide=[1])


def _assumptions(digest: Digest, units: UnitSystem) -> Iterator[Part]:
    rows = [
        [input_label(each.name), each.value, each.source.capitalize(), f"{each.members:,}"]
        for each in digest.assumptions(units)
    ]
    if rows:
        yield table(["Input", "Value", "How", "Members"], rows, right=[3], wide=[0, 1])
    yield from (paragraph(text, "incomplete") for text in _on_trust(digest.results))


def _coordination(results: Results, units: UnitSystem) -> Iterator[Part]:
    if placing := alignment_text(results, units):
        yield paragraph(placing)
    for heading, items in coordination_lists(results, units).items():
        if items:
            named = [item.id + f" ({item.detail})" * bool(item.detail) for item in items]
            yield paragraph(f"{heading}: {some(named, 60)}.", "incomplete")


def _files(results: Results) -> Iterator[Part]:
    if not results.checksums:
        yield listing(results.files)
        yield paragraph(f"Their checksums: {NOT_RECORDED.lower()}")
        return
    rows = [[each.name, f"{each.size:,}", {"code": each.sha256}] for each in results.checksums]
    yield table(["File", "Bytes", "SHA-256"], rows, right=[1], wide=[0])
