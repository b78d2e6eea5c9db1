"""What is stated about a beam or a deck, each value with its source."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..base import Input, Source, given
from ..columns import BeamRow, Row, merged_values

_Row = TypeVar("_Row", bound=Row)


@dataclass(frozen=True, slots=True, eq=False)
class Facts(Generic[_Row]):
    row: _Row
    inputs: dict[str, Input]

    def from_table(self, column: str) -> bool:
        """A name that is no column raises AttributeError."""
        return getattr(self.row, column) is not None and self.inputs[column].source == "table"


BeamFacts = Facts[BeamRow]


def merged_facts(table: type[_Row], stated: Mapping[str, Any], rows: Sequence[Row]) -> Facts[_Row]:
    """The rows' values over what the model states, for the columns of that table."""
    columns, values, inputs = table.columns(), {}, {}
    sources: dict[Source, Mapping[str, Any]] = {"model": stated, "table": merged_values(rows)}
    for source, found in sources.items():
        for column, value in found.items():
            if value is not None and column in columns and column != "id":
                values[column], inputs[column] = value, given(value, source)
    return Facts(table.of(values), inputs)
