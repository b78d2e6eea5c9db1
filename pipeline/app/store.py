"""What the app has saved in a folder, as rows and settings that can be changed and written again."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ...adapters.app.saved import ROW_TYPES, SAVED_NAMES, is_saved_file, reviews_bytes, settings_bytes, table_bytes
from ...adapters.tables import read_tables
from ...adapters.tables.reviews import read_reviews
from ...calc.columns import Row, SlabRow
from ...calc.reviews import ReviewRow
from ...calc.units import UnitSystem
from ..precedence import outdated
from ..settings import load_toml


class SavedEdits:
    def __init__(self, files: Sequence[Path]) -> None:
        own = {kind: path for path in files for kind, name in SAVED_NAMES.items() if path.name == name}
        own = {kind: path for kind, path in own.items() if is_saved_file(path)}
        tables = read_tables(path for kind, path in own.items() if kind in ROW_TYPES)
        self.rows: dict[str, list[Row]] = {kind: getattr(tables, kind) for kind in ROW_TYPES}
        self.settings: dict[str, Any] = load_toml(own["settings"]) if "settings" in own else {}
        reviews = read_reviews(own["reviews"]) if "reviews" in own else []
        self.reviews: dict[str, ReviewRow] = {row.member: row for row in reviews}
        self.changed: set[str] = set()

    def set_cells(self, kind: str, ids: Sequence[str], values: Mapping[str, Any], level: str | None = None) -> None:
        """None empties a cell, and a row with no cells goes. Only a slabs row has a `level` as part of its name."""
        rows = {(row.id, row.level if isinstance(row, SlabRow) else None): row for row in self.rows[kind]}
        told = [name for name, value in values.items() if value is not None]
        stale = outdated(told)
        if level and "*" in ids:  # the rows for one level may not disagree
            for key in (key for key in rows if key[1] == level and key[0] != "*" and "deck" in rows[key].values):
                rows[key] = rows[key].model_copy(update={name: values[name] for name in told})
        for name in ids:
            old = rows[name, level].values if (name, level) in rows else {"level": level} if level else {}
            merged = {**old, **dict.fromkeys(stale), **values}
            cells = {column: value for column, value in merged.items() if value is not None}
            rows[name, level] = ROW_TYPES[kind].of(cells, name)
            if not cells or (kind == "slabs" and cells.keys() == {"level"}):
                del rows[name, level]
        self.set_rows(kind, list(rows.values()))

    def set_rows(self, kind: str, rows: list[Row]) -> None:
        self.rows[kind] = rows
        self.changed.add(kind)

    def set_setting(self, key: str, value: Any) -> None:
        """`key` may be `table.name`. None removes it."""
        table, _, name = key.partition(".")
        holder = self.settings.setdefault(table, {}) if name else self.settings
        holder[name or table] = value
        if value is None:
            del holder[name or table]
        self.settings = {key: value for key, value in self.settings.items() if value != {}}
        self.changed.add("settings")

    def set_review(self, member: str, row: ReviewRow | None) -> None:
        self.reviews.pop(member, None)
        self.reviews |= {member: row} if row else {}
        self.changed.add("reviews")

    def contents(self, notes: Mapping[str, str], units: UnitSystem) -> dict[str, bytes | None]:
        """Of the files that have changed, by name. One with nothing left in it is None."""

        def content(kind: str) -> bytes | None:
            if kind == "settings":
                return settings_bytes(self.settings) if self.settings else None
            if kind == "reviews":
                return reviews_bytes(self.reviews.values()) if self.reviews else None
            return table_bytes(kind, self.rows[kind], notes, units) if self.rows[kind] else None

        return {name: content(kind) for kind, name in SAVED_NAMES.items() if kind in self.changed}
