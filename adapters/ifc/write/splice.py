"""The checked model: the original bytes, less an earlier run's results, plus this run's."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from ....calc.errors import InputError
from ....calc.results import MemberResult
from ....calc.run_results import Results
from ..source import load_source
from .earlier import Edit, Removal, earlier_results
from .measures import model_measures
from .properties import ID_PREFIX, NewEntities, worst_bays
from .statements import Statements

_COMMENT_OR_LINE_END = re.compile(rb"/\*.*?\*/|(\r*\n|\r)", re.DOTALL)
_WELL_FORMED_ID = re.compile(r"[0-9A-Za-z_$]{22}")
_OUR_ID = re.compile(rb"(%b[0-9A-Za-z_$]+)[01]'" % ID_PREFIX.encode())


def checked_model(
    path: Path | str, model_name: str, results: Results, unit_sizes: Mapping[str, float] | None = None
) -> bytes:
    """The model at `path`, as plain STEP, with DeckBrace_Results on each element that a result of that model names."""
    source = load_source(path)
    if source.encoding == "utf-8":
        return with_results(source.data, source.name, model_name, results, unit_sizes)
    whole = len(source.data) & ~1
    # Through UTF-8 and back loses nothing, unpaired surrogates included.
    narrow = source.data[:whole].decode(source.encoding, "surrogatepass").encode("utf-8", "surrogatepass")
    checked = with_results(narrow, source.name, model_name, results, unit_sizes)
    return checked.decode("utf-8", "surrogatepass").encode(source.encoding, "surrogatepass") + source.data[whole:]


def with_results(
    data: bytes, file_name: str, model_name: str, results: Results, unit_sizes: Mapping[str, float] | None = None
) -> bytes:
    """`data` is STEP text in any encoding in which ASCII is ASCII."""
    statements = Statements(data)
    by_entity: dict[int, list[MemberResult]] = defaultdict(list)
    for member in results.members:
        if member.model == model_name and member.entity is not None and member.kind != "strip":
            by_entity[member.entity].append(member)
    place, line_end = _insertion_point(statements, file_name)
    _check_same_elements(statements, by_entity, file_name)
    removal = earlier_results(statements)
    new = NewEntities(
        statements.highest_number(removal.gone) + 1,
        model_measures(statements, file_name, unit_sizes),
        _taken_ids(statements, removal),
    )
    history = _owner_history(statements, new) if by_entity else "$"
    not_checked = "; ".join(results.not_checked)
    bays = worst_bays(results.members)
    for entity, members in sorted(by_entity.items()):
        new.result_set(entity, members, results.basis, not_checked, history, bays.get(members[0].id))
    addition = line_end.decode().join([*new.statements, ""]).encode("ascii")
    return _edited(data, [*removal.edits, (place, place, addition)])


def _insertion_point(statements: Statements, file_name: str) -> tuple[int, bytes]:
    """The last start of a line that lies between two statements of the data section, and the line end before it."""
    openings = statements.matching(rb";DATA[;(]")
    closings = [index for index in statements.matching(rb";ENDSEC(?=;)") if openings and index > openings[0]]
    if not closings:
        raise InputError(f"{file_name}: has no DATA section that ends in ENDSEC; export the model again")
    data = statements.data
    for index in range(closings[0], openings[0], -1):
        start, end = int(statements.ends[index - 1]), int(statements.ends[index])
        gap_end = end - len(statements.masked[start:end].lstrip())
        line_ends = [found for found in _COMMENT_OR_LINE_END.finditer(data, start, gap_end) if found[1]]
        if line_ends:
            return line_ends[-1].end(), line_ends[-1][1]
    return int(statements.ends[closings[0] - 1]), b""


def _check_same_elements(
    statements: Statements, by_entity: Mapping[int, Sequence[MemberResult]], file_name: str
) -> None:
    """A model exported again during the run would otherwise get one beam's result on another."""
    indexes = statements.indexes(np.fromiter(by_entity, np.int64, len(by_entity))).tolist()
    for index, (entity, (member, *_)) in zip(indexes, by_entity.items(), strict=True):
        if index < 0 or _has_another_id(statements, index, member.global_id or ""):
            raise InputError(
                f"{file_name}: #{entity} is no longer the element that was checked, so the file has changed since it "
                "was read; run the check again"
            )


def _has_another_id(statements: Statements, index: int, expected: str) -> bool:
    """Only a well-formed id is compared, since a reader may have mended any other."""
    if not _WELL_FORMED_ID.fullmatch(expected) or statements.opens_with(index, expected.encode()):
        return False
    found = next(statements.strings(index), b"").decode("latin-1").strip()
    return found != expected and "\\" not in found and found.isascii()


def _taken_ids(statements: Statements, removal: Removal) -> set[str]:
    """The stems of our GlobalIds that stay in the file, as on a set that somebody renamed in order to keep it."""
    found = list(_OUR_ID.finditer(statements.data))
    gone = np.append(removal.gone, False)[np.searchsorted(statements.ends, [f.start() for f in found], side="right")]
    return {identifier[1].decode() for identifier, is_gone in zip(found, gone.tolist(), strict=True) if not is_gone}


def _owner_history(statements: Statements, new: NewEntities) -> str:
    """IFC2X3 requires one, and later schemas do not. The file's own serves, so that nothing else is added."""
    schemas = (name for index in statements.matching(rb";FILE_SCHEMA\(")[:1] for name in statements.strings(index))
    if not any(name.strip().upper().startswith(b"IFC2") for name in schemas):
        return "$"
    for index in statements.matching(rb"=IFCOWNERHISTORY\("):
        if number := re.match(rb"#\d+(?==)", statements.code(index)):
            return number[0].decode()
    return new.owner_history()


def _edited(data: bytes, edits: Sequence[Edit]) -> bytes:
    view, parts, done = memoryview(data), [], 0
    for start, end, text in sorted(edits):
        parts += (view[done:start], text)
        done = max(done, end)
    return b"".join([*parts, view[done:]])
