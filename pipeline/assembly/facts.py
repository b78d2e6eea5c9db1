"""What is stated about a beam or a deck, each value with its source."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...calc.base import Input, given
from ...calc.columns import Row
from ..rows import merged_values


@dataclass(frozen=True, slots=True, eq=False)
class Facts:
    values: dict[str, Any]
    inputs: dict[str, Input]

    def get(self, column: str) -> Any:
        return self.values.get(column)

    def from_table(self, column: str) -> bool:
        return column in self.inputs and self.inputs[column].source == "table"


def hashable(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def merged_facts(stated: Mapping[str, Any], rows: Sequence[Row], columns: Mapping[str, str]) -> Facts:
    """The table's values over the model's, for the known columns."""
    values, inputs = {}, {}
    for source, found in (("model", stated), ("table", merged_values(rows))):
        for column, value in found.items():
            if value is not None and column in columns and column != "id":
                values[column] = hashable(value)
                inputs[column] = given(values[column], source)
    return Facts(values, inputs)
