"""The columns of the beams, decks and slabs tables, each declared once. Values are in kip and inch; None is not given.

A field's type says how its cell is read: a Literal is a choice, an int is a count, and a tuple is a list. Its `Column`
gives the quantity and the range. The readers, the templates, the members' inputs and `diff` all follow from these.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from types import MappingProxyType, NoneType
from typing import Annotated, Any, Literal, NamedTuple, Self, get_args, get_origin

from pydantic import ConfigDict
from pydantic.fields import FieldInfo

from .base import Frozen
from .errors import InputError
from .units import DISPLAY, FOOT, PCF, PSF


@dataclass(frozen=True)
class Column:
    quantity: str = "text"  # or a key of units.DISPLAY
    sign: Literal["positive", "not negative", "any"] = "positive"
    within: tuple[float, float] | None = None  # a count's range; for a measure, beyond it the unit is surely wrong
    synonyms: Mapping[str, str] = field(default_factory=dict, hash=False)  # other words for the choices
    may_be_none: bool = False  # a list that the word "none" leaves empty
    is_limit: bool = False  # a deflection limit, which may be written L/360
    is_ratio: bool = False  # which may be written 3%


class ColumnSpec(NamedTuple):
    """A Column with what its field's type adds."""

    column: Column
    choices: tuple[str, ...]
    is_list: bool
    is_count: bool


_YES_OR_NO = {**dict.fromkeys(("y", "true", "1"), "yes"), **dict.fromkeys(("n", "false", "0"), "no")}
_SHORED = {**_YES_OR_NO, "shored": "yes", "unshored": "no"}
_NO_IS_NONE: Mapping[str, str] = dict.fromkeys(("no", "n", "false", "0"), "none")
_OCCUPANCY = Column(synonyms={"offices": "office", "residential": "residence", "shopping mall": "mall"})
_OPENING_SHAPES = {"rectangle": "rectangular", "square": "rectangular", "circular": "round", "circle": "round"}
_FY = Column("stress", within=(10.0, 150.0))
_FC = Column("stress", within=(0.5, 19.0))  # 20 to 30 are common strengths in MPa


class Row(Frozen):
    """A row of a table, or what several rows and a model say together."""

    model_config = ConfigDict(extra="forbid")

    id: Annotated[str, Column()] = ""
    where: str = ""  # "beams.csv row 3", for messages
    order: tuple[str, ...] = ()  # of the cells as they were given, which a member's inputs keep

    @classmethod
    def of(cls, values: Mapping[str, Any], row_id: str = "", where: str = "") -> Self:
        return cls.model_validate({**values, "id": row_id, "where": where, "order": tuple(values)})

    @classmethod
    def columns(cls) -> Mapping[str, ColumnSpec]:
        return _columns(cls)

    @classmethod
    def quantities(cls) -> dict[str, str]:
        return {name: spec.column.quantity for name, spec in cls.columns().items()}

    @property
    def values(self) -> dict[str, Any]:
        """The cells that are given, but for the id. For code that treats all columns alike; the rest reads fields."""
        cells, names = vars(self), (*self.order, *self.columns())
        return {name: cells[name] for name in names if cells[name] is not None and name != "id"}


class BeamRow(Row):
    level: Annotated[str | None, Column()] = None
    section: Annotated[str | None, Column()] = None
    section_bottom: Annotated[str | None, Column()] = None
    analysis_id: Annotated[str | None, Column()] = None
    deck: Annotated[str | None, Column()] = None
    supported_by: Annotated[str | None, Column()] = None
    deck_direction: Annotated[Literal["perpendicular", "parallel"] | None, Column()] = None
    stud_position: Annotated[Literal["weak", "strong"] | None, Column()] = None
    opening: Annotated[Literal["hexagonal", "circular"] | None, Column()] = None
    shored: Annotated[Literal["yes", "no"] | None, Column(synonyms=_SHORED)] = None
    cantilever: Annotated[Literal["start", "end", "none"] | None, Column(synonyms=_NO_IS_NONE)] = None
    length: Annotated[float | None, Column("span")] = None
    unbraced_length: Annotated[float | None, Column("span", "not negative")] = None
    torsional_length: Annotated[float | None, Column("span")] = None
    spacing_left: Annotated[float | None, Column("span", "not negative")] = None
    spacing_right: Annotated[float | None, Column("span", "not negative")] = None
    first_opening: Annotated[float | None, Column("span")] = None
    braces: Annotated[tuple[float, ...] | None, Column("span", "not negative", may_be_none=True)] = None
    camber: Annotated[float | None, Column("length", "not negative")] = None
    stud_spacing: Annotated[float | None, Column("length")] = None
    stud_diameter: Annotated[float | None, Column("length", within=(0.1, 2.0))] = None
    stud_height: Annotated[float | None, Column("length", within=(0.5, 24.0))] = None
    opening_diameter: Annotated[float | None, Column("length")] = None
    opening_pitch: Annotated[float | None, Column("length")] = None
    post_width: Annotated[float | None, Column("length")] = None
    cut_width: Annotated[float | None, Column("length")] = None
    tee_depth: Annotated[float | None, Column("length")] = None
    slab_overhang: Annotated[float | None, Column("length", "not negative", (0.5, 20 * FOOT))] = None
    bearing_length: Annotated[float | None, Column("length", within=(0.25, 4 * FOOT))] = None
    post_load: Annotated[float | None, Column("force", "not negative")] = None
    diaphragm_shear: Annotated[float | None, Column("line_load", "not negative", (0.005 / FOOT, 100 / FOOT))] = None
    live_limit: Annotated[float | None, Column("number", is_limit=True)] = None
    total_limit: Annotated[float | None, Column("number", is_limit=True)] = None
    studs: Annotated[tuple[int, ...] | None, Column("number")] = None
    studs_per_rib: Annotated[int | None, Column("number", within=(1, 6))] = None
    dead: Annotated[float | None, Column("line_load", "not negative")] = None
    wet: Annotated[float | None, Column("line_load", "not negative")] = None
    live: Annotated[float | None, Column("line_load", "not negative")] = None
    wall_load: Annotated[float | None, Column("line_load", "not negative")] = None
    construction_load: Annotated[float | None, Column("area_load", "not negative", (2 * PSF, 500 * PSF))] = None
    fy: Annotated[float | None, _FY] = None
    compression: Annotated[float | None, Column("force", "any")] = None  # tension is negative


class DeckRow(Row):
    profile: Annotated[str | None, Column()] = None  # a name in the deck catalogue
    kind: Annotated[Literal["composite", "bare", "solid"] | None, Column()] = None
    total_depth: Annotated[float | None, Column("length")] = None
    rib_depth: Annotated[float | None, Column("length", "not negative")] = None
    rib_width: Annotated[float | None, Column("length")] = None
    rib_width_bottom: Annotated[float | None, Column("length")] = None
    rib_pitch: Annotated[float | None, Column("length")] = None
    deck_inertia: Annotated[float | None, Column("inertia_per_length")] = None
    composite_inertia: Annotated[float | None, Column("inertia_per_length")] = None
    phi_mn_negative: Annotated[float | None, Column("moment_per_length", "not negative")] = None
    phi_mn_positive: Annotated[float | None, Column("moment_per_length", "not negative")] = None
    gauge: Annotated[int | None, Column("number", within=(7, 30))] = None
    fc: Annotated[float | None, _FC] = None
    density: Annotated[float | None, Column("density", within=(30 * PCF, 400 * PCF))] = None
    # The design (LRFD) tension of one fastener, like the phi_mn values.
    fastener_strength: Annotated[float | None, Column("force", "not negative")] = None
    fastener_spacing: Annotated[float | None, Column("length")] = None


class SlabRow(Row):
    level: Annotated[str | None, Column()] = None
    deck: Annotated[str | None, Column()] = None
    occupancy: Annotated[Literal["office", "residence", "school", "church", "mall", "dining"] | None, _OCCUPANCY] = None
    damping: Annotated[float | None, Column("number", within=(0.005, 0.1), is_ratio=True)] = None
    vibration_load: Annotated[float | None, Column("area_load", "not negative", (0.5 * PSF, 150 * PSF))] = None
    free_edges: Annotated[Literal["yes", "no"] | None, Column(synonyms=_YES_OR_NO)] = None
    vibration_width: Annotated[float | None, Column("span", within=(4 * FOOT, 2000 * FOOT))] = None
    vibration_length: Annotated[float | None, Column("span", within=(4 * FOOT, 2000 * FOOT))] = None
    reduce_live: Annotated[Literal["yes", "no"] | None, Column(synonyms=_YES_OR_NO)] = None
    beams: Annotated[Literal["all", "edge", "none"] | None, Column()] = None
    dead: Annotated[float | None, Column("area_load", "not negative")] = None
    superimposed_dead: Annotated[float | None, Column("area_load", "not negative")] = None
    live: Annotated[float | None, Column("area_load", "not negative")] = None
    fc: Annotated[float | None, _FC] = None
    fy: Annotated[float | None, _FY] = None
    spans_x: Annotated[tuple[float, ...] | None, Column("span")] = None
    spans_y: Annotated[tuple[float, ...] | None, Column("span")] = None
    thickness: Annotated[float | None, Column("length")] = None
    column_x: Annotated[float | None, Column("length")] = None
    column_y: Annotated[float | None, Column("length")] = None
    slab_edge: Annotated[float | None, Column("length", "not negative")] = None
    cover: Annotated[float | None, Column("length")] = None
    beam_x_width: Annotated[float | None, Column("length")] = None
    beam_x_depth: Annotated[float | None, Column("length")] = None
    beam_y_width: Annotated[float | None, Column("length")] = None
    beam_y_depth: Annotated[float | None, Column("length")] = None
    analysis: Annotated[Literal["auto", "ddm", "plate"] | None, Column()] = None
    corner_moments: Annotated[Literal["together", "separate"] | None, Column()] = None
    storey_height: Annotated[float | None, Column("span", within=(4 * FOOT, 60 * FOOT))] = None
    # Service loads on top of a column or a bearing wall that starts on the slab.
    column_dead: Annotated[float | None, Column("force", "not negative")] = None
    column_live: Annotated[float | None, Column("force", "not negative")] = None
    wall_dead: Annotated[float | None, Column("line_load", "not negative")] = None
    wall_live: Annotated[float | None, Column("line_load", "not negative")] = None


class OpeningRow(Row):
    """Its `id` is the table's `member`."""

    station: Annotated[float | None, Column("span", "any")] = None
    shape: Annotated[Literal["rectangular", "round"] | None, Column(synonyms=_OPENING_SHAPES)] = None
    width: Annotated[float | None, Column("length", within=(0.25, 100 * FOOT))] = None
    height: Annotated[float | None, Column("length", within=(0.25, 100 * FOOT))] = None
    offset: Annotated[float | None, Column("length", "any")] = None
    bar_width: Annotated[float | None, Column("length", within=(0.25, 18.0))] = None
    bar_thickness: Annotated[float | None, Column("length", within=(0.1, 3.0))] = None
    bar_sides: Annotated[int | None, Column("number", within=(1, 2))] = None
    replaces: Annotated[float | None, Column("span", "any")] = None  # the station of an opening that it stands for


# The tables whose rows have an `id`.
TABLES: Mapping[str, type[Row]] = {"beams": BeamRow, "decks": DeckRow, "slabs": SlabRow}


def merged_values(rows: Iterable[Row]) -> dict[str, Any]:
    """The rows' values, later rows winning. Two rows with one id may add to each other but not disagree."""
    values: dict[str, Any] = {}
    origin: dict[str, Row] = {}
    for row in rows:
        for column, value in row.values.items():
            earlier = origin.get(column)
            if earlier is not None and _subject(earlier) == _subject(row) and values[column] != value:
                raise InputError(f"{row.where}: {column} of '{row.id}' differs from {earlier.where}; keep one of them")
            values[column], origin[column] = value, row
    return values


def _subject(row: Row) -> tuple[str, str | None]:
    """Slabs rows with one id may speak of different levels."""
    return row.id, row.level if type(row) is SlabRow else None


@cache
def _columns(table: type[Row]) -> Mapping[str, ColumnSpec]:
    fields = table.model_fields.items()
    return MappingProxyType({name: _spec(name, info) for name, info in fields if name not in ("where", "order")})


def _spec(name: str, info: FieldInfo) -> ColumnSpec:
    column = next((each for each in info.metadata if isinstance(each, Column)), None)
    if column is None or column.quantity not in ("text", *DISPLAY):
        raise TypeError(f"'{name}' needs a Column, whose quantity is text or a key of units.DISPLAY")
    kind = next((each for each in get_args(info.annotation) if each is not NoneType), info.annotation)
    is_list = get_origin(kind) is tuple
    item = get_args(kind)[0] if is_list else kind
    choices = get_args(item) if get_origin(item) is Literal else ()
    if (column.quantity == "text") != (item is str or bool(choices)):
        raise TypeError(f"the type of '{name}' does not go with the quantity {column.quantity}")
    return ColumnSpec(column, choices, is_list, item is int)
