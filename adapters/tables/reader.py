"""Tells each table by its content and hands it to its reader."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...calc.analysis import OWN, ForceTable, Structure
from ...calc.base import Notice
from ...calc.columns import BeamRow, DeckRow, OpeningRow, SlabRow
from ...calc.errors import InputError
from ..analysis.csi_forces import is_csi_forces, read_csi_forces
from ..analysis.database import Database, kind_by_headers, kind_by_title
from ..analysis.lookalikes import lookalike
from ..analysis.mapped import ColumnMap, read_mapped
from ..analysis.robot import is_robot_forces, read_robot_forces
from ..analysis.rows import join_tables
from ..analysis.staad import is_staad_forces, read_staad_forces
from ..analysis.structure import read_structure
from ..cells.layout import find_tables
from ..cells.pages import read_pages
from ..cells.table import Header, Table, name_key
from .forces import is_forces_header, read_own_forces
from .foreign import is_plainly_ours
from .openings import is_openings_header, read_openings
from .own import is_own_header, own_kind, read_rows
from .revit import is_schedule, read_schedule

_EXPORTS = {"csi": read_csi_forces, "staad": read_staad_forces, "robot": read_robot_forces}
_UNKNOWN = (
    "no table that deckbrace knows; a beams, decks or slabs table needs an 'id' column, a forces table needs "
    "'member', 'case' and 'station', an openings table 'member', 'station' and 'height', "
    "and another program's export needs [columns] in the settings"
)


@dataclass
class Tables:
    beams: list[BeamRow] = field(default_factory=list)
    decks: list[DeckRow] = field(default_factory=list)
    slabs: list[SlabRow] = field(default_factory=list)
    openings: list[OpeningRow] = field(default_factory=list)
    forces: list[ForceTable] = field(default_factory=list)  # one for each program
    structure: Structure = field(default_factory=Structure)
    database: Database = field(default_factory=Database)
    notices: list[Notice] = field(default_factory=list)
    found: list[dict[str, str | int]] = field(default_factory=list)  # each table's place, kind and number of rows


def read_tables(paths: Iterable[Path | str], columns: ColumnMap | None = None) -> Tables:
    reader = _Reader(columns)
    for path in {Path(path).resolve(): Path(path) for path in paths}.values():
        reader.read_file(path)
    return reader.finished()


class _Reader:
    def __init__(self, columns: ColumnMap | None) -> None:
        self.columns = columns
        self.tables = Tables()
        self.forces: dict[str, list[ForceTable]] = defaultdict(list)
        self.refusals: list[tuple[str, bool]] = []  # the message, and whether the file has nothing else of use
        self.unneeded: list[str] = []  # files of an export's other tables

    def layout(self, headers: Sequence[Header], title: str) -> str | None:
        """The reader for these headers."""
        keys = {header.key for header in headers}
        if self.columns and self.columns.fits(headers) and "compression" not in keys:
            as_csi = _is_wanted(title) or self.columns.agrees_with_csi() or not self.columns.describes(headers)
            if not (is_csi_forces(keys) and as_csi):
                return "mapped"
        tests = {"csi": is_csi_forces(keys), "staad": is_staad_forces(keys), "robot": is_robot_forces(headers)}
        if export := next((name for name, fits in tests.items() if fits), None):
            return export
        if kind_by_title(title) if title else kind_by_headers(keys) and not is_own_header(headers, strict=True):
            return "database"
        if lookalike(keys, ""):
            return "lookalike"
        if is_openings_header(headers):
            return "openings"
        if is_forces_header(headers):
            return "forces"
        if is_schedule(keys):
            return "schedule"
        return "own" if is_own_header(headers, strict=bool(title)) else None

    def is_header(self, headers: Sequence[Header], title: str) -> bool:
        return sum(bool(header.key) for header in headers) > 1 and bool(self.layout(headers, title))

    def read_file(self, path: Path) -> None:
        before, refusals, unknown, exported = len(self.tables.found), [], [], False
        tables: list[Table] = []
        for page in read_pages(path):
            found = find_tables(page, self.is_header, _is_wanted)
            if not found and page.filled():
                unknown.append(page.where)
            if page.garbled:
                self.note("encoding", f"{page.where}: some names look garbled as Windows-1252; save it as CSV UTF-8")
            tables += found
        for table in self.without_foreign(tables):
            if self.read_table(table):
                continue
            if refusal := _unread(table) or lookalike({header.key for header in table.headers}, table.title):
                named = f"the table '{table.title}'" if table.title else "this table"
                refusals.append(f"{table.where}: {named} {refusal}")
            elif table.title:
                exported = True
            else:
                unknown.append(table.where)
        useless = len(self.tables.found) == before
        if useless and not refusals:
            if not exported:
                problem = self.unknown_problem() if unknown else "the file is empty; give a table or a model"
                raise InputError(f"{path.name}: {problem}")
            self.unneeded.append(path.name)
        self.refusals += [(refusal, useless) for refusal in refusals[:1]]
        if unknown:
            self.note("unknown_table", f"{', '.join(unknown)}: not used, because it holds {_UNKNOWN}")

    def unknown_problem(self) -> str:
        if not self.columns:
            return _UNKNOWN
        named = f"'{self.columns.member}', '{self.columns.case}' and '{self.columns.station}'"
        return f"no table that deckbrace knows, and none with the columns {named} that [columns] names; correct either"

    def without_foreign(self, tables: list[Table]) -> list[Table]:
        """Another program's workbook has sheets of its own, whose headers resemble ours by chance."""
        layouts = [self.layout(table.headers, table.title) for table in tables]
        described = [bool(self.columns and self.columns.describes(table.headers)) for table in tables]
        if not {"mapped", "lookalike", "staad", "robot"}.intersection(layouts):
            return tables
        kept, foreign = [], []
        for table, layout, is_described in zip(tables, layouts, described, strict=True):
            by_chance = (
                layout in ("own", "forces", "openings") and bool(table.page.sheet) and not is_plainly_ours(table)
            )
            (foreign if by_chance or (layout == "mapped" and any(described) and not is_described) else kept).append(
                table
            )
        if foreign:
            places = ", ".join(dict.fromkeys(table.where for table in foreign))
            cure = "If it is a table of ours, give it as a file of its own"
            self.note("unknown_table", f"{places}: not used, because it seems to be the analysis program's. {cure}")
        return kept

    def read_table(self, table: Table) -> bool:
        layout, tables = self.layout(table.headers, table.title), self.tables
        if layout not in (None, "schedule", "database") and (row := table.drop_totals()):
            self.note("unmatched_row", f"{table.where} row {row}: not used, because it is a row of totals")
        if layout == "database":
            kind = kind_by_title(table.title) or kind_by_headers({header.key for header in table.headers}) or ""
            tables.database.add(kind, table)
            kind = f"model {kind}"
        elif layout == "schedule":
            kind = "Revit schedule"
            tables.beams += read_schedule(table, tables.notices)
        elif layout == "own" and (kind := own_kind(table)):
            getattr(tables, kind).extend(read_rows(table, kind, tables.notices))
        elif layout == "openings":
            kind = layout
            tables.openings += read_openings(table, tables.notices)
        elif layout == "forces" and not len(table):
            kind = OWN
        elif len(table) and (forces := self.read_forces(layout, table)):
            kind = forces.program if forces.program == OWN else f"{forces.program} forces"
            self.forces[forces.program].append(forces)
        else:
            return False
        tables.found.append({"where": table.where, "title": table.title, "kind": kind, "rows": len(table)})
        return True

    def read_forces(self, layout: str | None, table: Table) -> ForceTable | None:
        if layout == "mapped" and self.columns:
            return read_mapped(table, self.columns)
        if self.columns and self.columns.fits(table.headers):
            if layout == "csi" and self.columns.describes(table.headers) and not self.columns.agrees_with_csi():
                raise InputError(
                    f"{table.where}: '{table.title}' has P, M3 and V2 with tension and sagging positive, but [columns] "
                    "in the settings says otherwise; correct it or remove it"
                )
            table = self.columns.with_units(table)
        if layout == "forces":
            return read_own_forces(table, self.tables.notices)
        return _EXPORTS[layout](table) if layout in _EXPORTS else None

    def note(self, code: str, message: str) -> None:
        self.tables.notices.append(Notice(code=code, message=message))

    def finished(self) -> Tables:
        tables = self.tables
        tables.forces = [join_tables(self.forces[program]) for program in sorted(self.forces)]
        tables.structure = read_structure(tables.database)
        has_export = any(table.program != OWN for table in tables.forces)
        if self.unneeded:
            cure = "" if has_export else "; export 'Element Forces - Beams' or '- Frames'"
            more = f" and {len(self.unneeded) - 5} more files" if self.unneeded[5:] else ""
            self.refusals.append((f"{', '.join(self.unneeded[:5])}{more}: no table here is needed{cure}", True))
        for message, useless in self.refusals:
            if not has_export and (useless or not tables.structure.lines):
                raise InputError(message)
            if useless or not has_export:
                self.note("unused_table", message)
        if bool(tables.database.tables.get("frames")) != bool(tables.database.tables.get("points")):
            needed = "'Point Object Connectivity' with 'Beam Object Connectivity' (SAP2000: 'Joint Coordinates' with "
            self.note("no_geometry", f"The export's geometry is incomplete; export {needed}'Connectivity - Frame')")
        return tables


def _is_wanted(title: str) -> bool:
    return bool(kind_by_title(title)) or name_key(title) in ("elementforcesbeams", "elementforcesframes")


def _unread(table: Table) -> str | None:
    """Why a table of member forces gave none."""
    keys = {header.key for header in table.headers}
    if is_csi_forces(keys) and len(table):
        return "holds only mode shapes, which are not forces; export it again with load cases or combinations"
    if is_csi_forces(keys) or is_staad_forces(keys) or is_robot_forces(table.headers):
        return "has no rows; run the analysis and export it again"
    if _is_wanted(table.title):
        return "lacks the member, case, Station or M3 column; export it again with all its columns"
    return None
