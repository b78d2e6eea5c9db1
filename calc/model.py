"""A building as an adapter reads it: world coordinates in inches, z up, and nothing yet about what supports what."""

import re
from typing import Any, Literal

from shapely import MultiPolygon, Polygon

from .base import Frozen, Grid, Notice, Point2, Point3, Skipped
from .columns import SlabRow
from .contacts import FlangeCut
from .openings import OpeningBars

Material = Literal["steel", "concrete", "timber", "other", "unknown"]
Role = Literal["beam", "column", "brace"]
# What a member that is no I shape is, where that bears on the framing. A joist is open-web, and a zed counts as a tee.
ProfileKind = Literal["joist", "angle", "channel", "tee", "hollow"]
ElementKey = tuple[str, int]
SLIMMEST_CONCRETE = 6.0  # judgement: a solid section that is slimmer is more likely timber, or a steel bar
_CASING = re.compile(r"gypsum|plaster|drywall|enclosure|casing|cladding|furring|mullion", re.IGNORECASE)


class Element(Frozen):
    model: str = ""  # the file's name, unique within a run
    entity: int = 0  # the STEP entity number, or a serial number when the source is not IFC
    global_id: str | None = None
    tag: str | None = None
    mark: str | None = None
    name: str | None = None
    type_names: tuple[str, ...] = ()  # type name and ObjectType, as written, the best first
    storey: str | None = None  # as filed, which is often not where it is
    material: Material = "unknown"
    # What the model states, under the table columns' names and in kip and inch: fy, fc, studs, camber...
    stated: dict[str, Any] = {}
    unreadable: str | None = None  # why the element could not be read; its geometry is then meaningless

    @property
    def key(self) -> ElementKey:
        return self.model, self.entity


class Plates(Frozen):
    """An I section as measured."""

    d: float
    tw: float
    bf: float
    tf: float
    bf_bottom: float
    tf_bottom: float
    fillet: float = 0.0

    def __hash__(self) -> int:
        return hash((self.d, self.tw, self.bf, self.tf))


class Profile(Frozen):
    """A channel or a rectangular tube, as measured. `d` is along a channel's web, or a tube's longer side."""

    kind: Literal["channel", "tube"]
    d: float
    bf: float
    tw: float
    tf: float
    folded: bool = False  # a channel with lips, or with corners that are round outside
    on_side: bool = False  # `d` lies across the frame's `up`

    def __hash__(self) -> int:
        return hash((self.d, self.bf, self.tw, self.tf))


class Hole(Frozen):
    """A closed hole through the web, larger than a bolt hole."""

    shape: Literal["circular", "hexagonal", "rectangular", "other"]
    x: float  # from the frame's start to the hole's centre
    width: float
    height: float
    top: float  # the solid depth above the hole, flange included
    flat: float = 0.0  # a hexagon's horizontal edge
    waist: float | None = None  # from the top of steel down to a hexagon's side corners
    corner_radius: float | None = None  # a rectangle's
    bars: OpeningBars | None = None


class Frame(Element):
    """A beam, column or brace. `start` and `end` are the ends of the line through the middle of the section's box."""

    role: Role
    shape: Literal["i", "rectangle", "round", "other"] = "other"
    description: str = ""  # for people, when the shape is not checked: "channel", "tube", "open-web joist"
    profile_kind: ProfileKind | None = None
    section_name: str | None = None
    start: Point3 = (0.0, 0.0, 0.0)
    end: Point3 = (0.0, 0.0, 0.0)
    up: Point3 = (0.0, 0.0, 1.0)  # unit vector along `depth`: the web's direction in an I
    depth: float = 0.0
    width: float = 0.0
    plates: Plates | None = None  # None for an I known only by name
    profile: Profile | None = None
    lower_web: float | None = None  # web thickness below mid-depth, when it is not plates.tw
    holes: tuple[Hole, ...] = ()
    flange_cuts: tuple[FlangeCut, ...] = ()
    bearing: bool | None = None  # LoadBearing; None when the model does not say
    unsure: bool = False  # not to be relied on as a prop, being marked as not structural or not in the contract
    irregular: str | None = None  # "curved", "tapered", "cranked": why the straight prism is not the whole truth
    path: tuple[Point3, ...] = ()  # the middles of sections between the ends of a curved or cranked member

    @property
    def named_as_casing(self) -> bool:
        return any(_CASING.search(name) for name in (self.name or "", *self.type_names))

    @property
    def is_guessed_concrete(self) -> bool:
        """Of no stated material, with a stout solid section, and not named as a finish."""
        if self.material != "unknown" or self.shape not in ("rectangle", "round"):
            return False
        return min(self.depth, self.width) >= SLIMMEST_CONCRETE and not self.named_as_casing

    @property
    def is_concrete(self) -> bool:
        return self.material == "concrete" or self.is_guessed_concrete

    @property
    def is_concrete_beam(self) -> bool:
        """It is reported with its slab. Every other beam is reported with the steel."""
        return self.role == "beam" and self.is_concrete and not self.unreadable


class Laid(Frozen):
    """Where a floor that is in no model came from."""

    deck: str
    rows: tuple[SlabRow, ...]  # the least specific first
    void: bool = False  # it may not be there


class Slab(Element):
    """A floor or roof. Foundations, finishes and landings are left out.

    `stated` holds the `decks` table's columns where the model gives them. `kind` is there for any slab on metal
    deck ("composite"), deck sheets alone ("bare") and plain concrete ("solid").
    """

    outline: Polygon | MultiPolygon  # in plan, openings cut out
    top: float  # at the plan origin; see top_at
    thickness: float  # structural, without finishes
    slope: Point2 = (0.0, 0.0)  # dz/dx, dz/dy
    rib_direction: Point2 | None = None  # unit vector along modelled or stated ribs
    uncut: Polygon | MultiPolygon | None = None  # the outline before its openings were cut, if any were
    laid: Laid | None = None  # for one that the slabs table lays, whose `top` is that of the steel

    def top_at(self, x: float, y: float) -> float:
        return self.top + self.slope[0] * x + self.slope[1] * y


class Wall(Frozen):
    """A prism of wall. One with openings, or a top that is not level, is several, each of them solid throughout."""

    outline: Polygon | MultiPolygon
    bottom: float
    top: float
    bearing: bool | None = None  # None when the model does not say
    unsure: bool = False  # as a frame's
    material: Material = "unknown"  # "concrete" stands for masonry too
    masonry: float = 0.0  # the shares of its thickness that are masonry, and finishes, insulation or air
    light: float = 0.0
    over_opening: float = 0.0  # the width of the opening under it, if it is a lintel that stands on nothing


class ModelledStud(Frozen):
    base: Point3  # the centre of its lower end
    diameter: float | None = None
    height: float | None = None


class Storey(Frozen):
    name: str
    elevation: float


class MapPlace(Frozen):
    """Where a model's origin and axes lie on a map."""

    crs: str = ""
    origin: Point3 = (0.0, 0.0, 0.0)  # east, north and up
    turn: float = 0.0  # from east to the model's x axis, anticlockwise
    stretch: float = 1.0  # a length on the map over that on the ground
    unreadable: str | None = None


class Model(Frozen):
    """One file. Each IfcBeam is in `frames` with the role "beam", or in `skipped`, once."""

    name: str
    schema_name: str = ""
    application: str = ""
    length_unit: str = ""
    unit_sizes: dict[str, float] | None = None  # in SI, by a type such as "FORCEUNIT"; 0 if it cannot be read
    map_place: MapPlace | None = None  # of the file's own coordinates
    frames: tuple[Frame, ...] = ()
    odd_posts: tuple[Frame, ...] = ()  # piles, footings and walls that are posts if they stand on a beam
    slabs: tuple[Slab, ...] = ()
    walls: tuple[Wall, ...] = ()
    studs: tuple[ModelledStud, ...] = ()
    storeys: tuple[Storey, ...] = ()
    grids: tuple[Grid, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    # For members' ids, which must not turn on how a model is phased or on what is recognised by its shape.
    absent: tuple[Element, ...] = ()  # the frames and slabs of other phases, of which only the names count
    incidental: frozenset[int] = frozenset()  # the entities that are read though not exported as that kind of member
    notices: tuple[Notice, ...] = ()
