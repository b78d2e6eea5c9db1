"""The model tables of an ETABS or SAP2000 export, whichever files they came in."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from ..cells.table import Table, name_key

# For each kind: its titles in ETABS and SAP2000, and the sets of headers that show it where a CSV has no title.
_KINDS: dict[str, tuple[str, tuple[str, ...]]] = {
    "points": ("pointobjectconnectivity|jointcoordinates", ("uniquename x y z", "joint xorr y z", "joint globalx")),
    "frames": (
        "(beam|column|brace)objectconnectivity|connectivityframe",
        ("uniquename uniquepti uniqueptj", "frame jointi jointj"),
    ),
    "assignments": (
        "frameassignments(summary|sectionproperties)|framesectionassignments",
        ("uniquename analysissection", "uniquename autoselectlist sectionproperty", "frame analsect"),
    ),
    "axes": ("frameassignmentslocalaxes|framelocalaxesassignments1typical", ("frame angle",)),
    "releases": ("frameassignmentsreleases.*|framereleaseassignments1general", ("m3i m3j",)),
    "insertion": (
        "frameassignmentsinsertionpoint|frameinsertionpointassignments",
        ("uniquename cardinalpoint", "frame cardinalpt"),
    ),
    "sections": (
        "framesectionpropertydefinitions(?!.*reinforcing).*|framesectionproperties01general",
        ("name totaldepth topflangewidth", "name material shape i33", "sectionname shape t3"),
    ),
    "materials": (
        r"materialproperties(\d+[ab]?)?(general|steeldata|concretedata|basicmechanicalproperties)",
        ("material fy fu", "material fc", "material unitweight", "material type symtype"),
    ),
    "floors": (
        "(floor|null|nullarea)objectconnectivity|connectivityarea",
        ("uniquename floorbay uniquept1", "area joint1 joint2"),
    ),
    "walls": ("wallobjectconnectivity", ("uniquename wallbay uniquept1",)),
    "areas": (
        "areaassignments(summary|sectionproperties|localaxes|openings?|insertionpoint)|areasectionassignments",
        ("uniquename sectionproperty propertytype", "area section matprop"),
    ),
    "decks": ("deckpropertydefinitions", ("name decktype ribdepth",)),
    "slabs": ("slabpropertydefinitions|areasectionproperties", ("name slabthickness", "section areatype thickness")),
    "grid_systems": ("griddefinitionsgeneral", ()),
    "grids": ("griddefinitionsgridlines|gridlines", ("gridlinetype ordinate", "axisdir xryzcoord")),
    "diaphragms": ("diaphragmdefinitions|constraintdefinitionsdiaphragm", ("name rigiditytype",)),
    "patterns": ("loadpatterndefinitions|loadpatterns", ("name type selfweightmultiplier", "loadpat designtype")),
    "cases": ("loadcasedefinitions(summary)?", ("case type designtype",)),
    "case_loads": (
        "loadcasedefinitions(linear|nonlinear)static|casestatic1loadassignments",
        ("loadname loadsf",),
    ),
    "combinations": (
        "(load)?combinationdefinitions|loadcombinations",
        ("name loadname sf", "comboname casename scalefactor"),
    ),
}


def kind_by_title(title: str) -> str | None:
    key = name_key(title)
    return next((kind for kind, (pattern, _) in _KINDS.items() if re.fullmatch(pattern, key)), None)


def kind_by_headers(keys: Collection[str]) -> str | None:
    for kind, (_, signatures) in _KINDS.items():
        if any(all(key in keys for key in signature.split()) for signature in signatures):
            return kind
    return None


class Database:
    def __init__(self) -> None:
        self.tables: dict[str, list[Table]] = defaultdict(list)

    def add(self, kind: str, table: Table) -> None:
        self.tables[kind].append(table)

    def rows(self, kind: str, *fields: str) -> Iterator[tuple[Any, ...]]:
        """A tuple for each row of the tables of a kind. See `columns` for the fields."""
        for table in self.tables.get(kind, ()):
            yield from zip(*columns(table, *fields), strict=True)

    def texts(self, kind: str, name: str, field: str) -> dict[str, str]:
        """One field for each name, from whichever table of the kind gives it."""
        return {key: value for key, value in self._pairs(kind, name, field) if value}

    def numbers(self, kind: str, name: str, field: str, quantity: str) -> dict[str, float]:
        """As `texts`, in kip and inch."""
        return {key: value for key, value in self._pairs(kind, name, f"{field}:{quantity}") if value is not None}

    def _pairs(self, kind: str, name: str, field: str) -> Iterator[tuple[Any, ...]]:
        for table in self.tables.get(kind, ()):
            if _find(table, field) is not None:
                yield from zip(*columns(table, name, field), strict=True)


def _find(table: Table, field: str) -> int | None:
    return table.find(*field.partition(":")[0].split("|"))


def columns(table: Table, *fields: str) -> list[list[Any]]:
    """A field is its headers and then its quantity, unless it is text: "GlobalX|X:span". A missing number is None."""
    found = [(_find(table, field), field.partition(":")[2]) for field in fields]
    table.preload([c for c, quantity in found if not quantity], [c for c, quantity in found if quantity])
    return [
        [value if value == value else None for value in table.numbers(column, quantity).tolist()]
        if quantity
        else table.texts(column)
        for column, quantity in found
    ]
