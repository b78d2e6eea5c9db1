"""Member forces of any program, read through the [columns] table of the settings."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, Self

import numpy as np
from pydantic import ConfigDict, model_validator

from ...calc.analysis import AnalysisMember, ForceTable
from ...calc.arrays import Floats
from ...calc.base import Frozen
from ..cells.numbers import parse_number
from ..cells.table import Header, Table, parse_header
from ..cells.unit_names import unit_size
from .rows import bounded_case, distinct_rows, filled_down, signed_values, sound_stations

_START, _END = r"(i|start|begin)\b.*", r"(j|end)\b.*"


class ColumnMap(Frozen):
    """The header of each column. Signs must be stated, because programs differ and a wrong one is unsafe."""

    model_config = ConfigDict(extra="forbid")

    member: str
    case: str
    station: str
    level: str | None = None
    bound: str | None = None  # a column of "max" and "min"
    axial: str | None = None
    moment: str | None = None
    shear: str | None = None
    weak_moment: str | None = None
    torsion: str | None = None
    positive_axial: Literal["compression", "tension"] | None = None
    positive_moment: Literal["sagging", "hogging"] | None = None
    station_unit: str | None = None  # or "relative", for fractions of the length and the words I and J
    force_unit: str | None = None
    moment_unit: str | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.axial or self.moment or self.shear):
            raise ValueError("name at least one of the axial, moment and shear columns")
        if self.axial and not self.positive_axial:
            raise ValueError('add positive_axial = "compression" or "tension"')
        if self.moment and not self.positive_moment:
            raise ValueError('add positive_moment = "sagging" or "hogging"')
        for unit, quantity in ((self.station_unit, "span"), (self.force_unit, "force"), (self.moment_unit, "moment")):
            if unit and (unit, quantity) != ("relative", "span"):
                unit_size(unit, quantity)
        return self

    def fits(self, headers: Sequence[Header]) -> bool:
        return _has(headers, self.member, self.case, self.station)

    def describes(self, headers: Sequence[Header]) -> bool:
        """A table of deflections fits as well as one of forces, but lacks the other columns."""
        return self.fits(headers) and _has(headers, self.axial, self.moment, self.shear)

    def agrees_with_csi(self) -> bool:
        """Whether it reads the major forces from the columns of ETABS and SAP2000, with their signs."""
        pairs = ((self.axial, "p"), (self.moment, "m3"), (self.shear, "v2"))
        same_columns = all(parse_header(name).key == key for name, key in pairs if name)
        same_signs = self.positive_axial != "compression" and self.positive_moment != "hogging"
        return same_columns and same_signs and self.station_unit != "relative"

    def with_units(self, table: Table) -> Table:
        """A table that has a reader of its own, with our units for the columns whose headers give none."""
        station = self.station_unit if self.station_unit != "relative" else None
        named = (
            (station, (self.station, "Elem Station")),
            (self.force_unit, (self.axial, self.shear, "P", "V2")),
            (self.moment_unit, (self.moment, self.weak_moment, self.torsion, "M3", "M2", "T")),
        )
        units: dict[str, str] = {}
        for unit, names in named:
            headers = [parse_header(name) for name in names if name]
            shared = unit or next((header.unit for header in headers if header.unit), "")
            for header in headers:
                units.setdefault(header.key, header.unit or shared)
        return replace(table, headers=[Header(one.name, one.unit or units.get(one.key, "")) for one in table.headers])


def _has(headers: Sequence[Header], *names: str | None) -> bool:
    keys = {header.key for header in headers}
    return all(parse_header(name).key in keys for name in names if name)


def read_mapped(table: Table, mapping: ColumnMap) -> ForceTable:
    table = replace(table, headers=list(table.headers))

    def column(name: str, unit: str | None = None) -> int:
        header = parse_header(name)
        found = table.find(header.name)
        if found is None:
            raise table.error(None, 0, f"the table has no column '{name}'; correct [columns] in the settings")
        own = table.headers[found]
        table.headers[found] = Header(own.name, own.unit or header.unit or unit or "")
        return found

    def optional(name: str | None, unit: str | None = None) -> int | None:
        return column(name, unit) if name else None

    level = filled_down(table, column(mapping.level)) if mapping.level else table.labels(None)
    keys, member, rows = distinct_rows(level, filled_down(table, column(mapping.member)))
    members = [AnalysisMember("/".join(filter(None, key)), table.at(row)) for key, row in zip(keys, rows, strict=True)]
    names, case, _ = distinct_rows(filled_down(table, column(mapping.case)), table.labels(optional(mapping.bound)))
    force, moment = mapping.force_unit, mapping.moment_unit
    forces = [optional(mapping.axial, force), optional(mapping.moment, moment), optional(mapping.shear, force)]
    forces += [optional(mapping.weak_moment, moment), optional(mapping.torsion, moment)]
    signs = (-1 if mapping.positive_axial == "tension" else 1, -1 if mapping.positive_moment == "hogging" else 1)
    relative = mapping.station_unit == "relative"
    station = column(mapping.station, None if relative else mapping.station_unit)
    x = _fractions(table, station) if relative else sound_stations(table, station, table.required(station, "span"))
    cases = [bounded_case(name, "unstated", bound) for name, bound in names]
    values = signed_values(table, forces, (*signs, 1, 1, 1))
    return ForceTable("mapped columns", (table.page.file,), members, cases, member, case, x, values, relative)


def _fractions(table: Table, column: int) -> Floats:
    names, codes = table.labels(column)
    fractions = []
    for code, name in enumerate(names):
        try:
            ends = [place for place, word in enumerate((_START, _END)) if re.fullmatch(word, name, re.IGNORECASE)]
            share = ends[0] if ends else parse_number(name.rstrip("% ")) / (100 if name.endswith("%") else 1)
            if not 0 <= share <= 1:
                raise ValueError(f"'{name}' is not from 0 to 1; correct station_unit in the settings")
        except ValueError as error:
            raise table.error(int((codes == code).argmax()), column, error) from None
        fractions.append(share)
    return np.array(fractions, np.float64)[codes]
