"""Concrete floors for tests, as rows of the slabs table and as hand-built models. Inches and kips."""

import math
from contextlib import nullcontext
from itertools import accumulate, count
from unittest.mock import patch

import shapely
from shapely import affinity

from deckbrace.calc.base import Identity, Obstacle
from deckbrace.calc.concrete.two_way import TwoWayFloors
from deckbrace.calc.levels import Levels
from deckbrace.calc.model import Frame, Model, Slab, Wall
from deckbrace.calc.results import member_result
from deckbrace.calc.units import FOOT, PSF
from deckbrace.pipeline.identities import assign_identities
from deckbrace.pipeline.rows import RowIndex
from deckbrace.pipeline.settings import Settings
from deckbrace.pipeline.slabs import check_concrete

from .frames import AnyRow

LOADS = {"dead": 130 * PSF, "live": 60 * PSF, "fc": 4.0, "fy": 60.0}
STOREY = 144.0
_entities = count(1)


def feet(*lengths):
    return tuple(length * FOOT for length in lengths)


def row(name="*", **values):
    return AnyRow.of(values, name, "slabs.csv row 2")


def _without_shear(member):
    checks = [check for check in member.checks if check.name not in ("punching_shear", "one_way_shear")]
    verdict = member_result(Identity(id=member.id), member.kind, checks)
    return member.model_copy(
        update={k: getattr(verdict, k) for k in ("status", "ratio", "governing", "reason", "checks")}
    )


class Outcome:
    """Of the direct design method alone, which is quick, unless `plate` asks for the whole product."""

    def __init__(self, models=(), rows=(), method="lrfd", decks=(), plate=False, code="318-14"):
        self.rows = RowIndex(rows if plate else [own.model_copy(update={"analysis": "ddm"}) for own in rows])
        identities = assign_identities(models, Levels(models))
        settings = Settings(method=method, concrete_code=code)
        unsolved = patch.object(TwoWayFloors, "_check", return_value=Obstacle("out_of_scope", "not solved"))
        with nullcontext() if plate else unsolved:
            self.members, self.notices = check_concrete(models, identities, self.rows, RowIndex(decks), settings)
        if not plate:
            self.members = list(map(_without_shear, self.members))

    def of(self, kind):
        return [member for member in self.members if member.kind == kind]

    def named(self, ending):
        (member,) = [member for member in self.members if member.id.endswith(f"/{ending}")]
        return member

    def panel(self, i, j):
        return self.named(f"P{i}-{j}")

    def moments(self, strip):
        return check_of(self.named(strip), "moment_distribution").values

    def refused(self):
        """The labels of the panels that are outside the method."""
        return {panel.id.rsplit("/")[-1] for panel in self.of("panel") if panel.status == "out_of_scope"}

    def codes(self):
        return {notice.code for notice in self.notices}


def check_of(member, name):
    return next(check for check in member.checks if check.name == name)


def floor_row(name="F", **changes):
    """A flat plate of 4 by 3 bays, unless changed."""
    grid = {"spans_x": feet(20, 20, 20, 20), "spans_y": feet(18, 18, 18), "thickness": 8.0}
    return row(name, **{**grid, "column_x": 18.0, "column_y": 18.0, **LOADS, **changes})


def from_table(**changes):
    return Outcome(rows=[floor_row(**changes)])


def solved_table(code="318-14", **changes):
    return Outcome(rows=[floor_row(**changes)], plate=True, code=code)


def beams_on(lines, width=14.0, depth=24.0):
    """The columns of a row for beams on `all` lines or on the `edge`."""
    sizes = {f"beam_{axis}_{name}": size for axis in "xy" for name, size in (("width", width), ("depth", depth))}
    return {"beams": lines, **sizes}


def _element(**fields):
    number = next(_entities)
    return {"model": "m.ifc", "entity": number, "global_id": f"G{number}", "material": "concrete", **fields}


def column(x, y, bottom=0.0, top=STOREY, size=(18.0, 18.0), **fields):
    prism = {"start": (x, y, bottom), "end": (x, y, top), "up": (1.0, 0.0, 0.0), "depth": size[0], "width": size[1]}
    return Frame(**_element(**{"role": "column", "shape": "rectangle", **prism, **fields}))


def beam(start, end, top=STOREY, width=14.0, depth=24.0, **fields):
    z = top - depth / 2
    prism = {"start": (*start, z), "end": (*end, z), "depth": depth, "width": width}
    return Frame(**_element(**{"role": "beam", "shape": "rectangle", **prism, **fields}))


def slab(outline, top=STOREY, thickness=8.0, **fields):
    return Slab(**_element(outline=outline, top=top, thickness=thickness, **fields))


def wall(x0, y0, x1, y1, bottom=0.0, top=STOREY - 8, bearing=True):
    return Wall(outline=shapely.box(x0, y0, x1, y1), bottom=bottom, top=top, bearing=bearing)


class Floor:
    """The model of what floor_row describes. Change its lists, then run it."""

    def __init__(self, spans_x=(20, 20, 20, 20), spans_y=(18, 18, 18), beams="none", edge=9.0, top=STOREY):
        self.xs, self.ys = ([0.0, *accumulate(feet(*spans))] for spans in (spans_x, spans_y))
        xs, ys = self.xs, self.ys
        self.outline = shapely.box(-edge, -edge, xs[-1] + edge, ys[-1] + edge)
        self.slabs, self.walls = [slab(self.outline, top)], []
        self.columns = {(i, j): column(x, y, top - STOREY, top) for i, x in enumerate(xs) for j, y in enumerate(ys)}
        lines_x, lines_y = ({"all": lines, "edge": [lines[0], lines[-1]], "none": []}[beams] for lines in (ys, xs))
        self.frames = [beam((xs[i] + 9, y), (xs[i + 1] - 9, y), top) for y in lines_x for i in range(len(xs) - 1)]
        self.frames += [beam((x, ys[j] + 9), (x, ys[j + 1] - 9), top) for x in lines_y for j in range(len(ys) - 1)]

    def cut(self, *box):
        self.outline = self.outline.difference(shapely.box(*box))
        self.slabs = [slab(self.outline)]
        return self

    def model(self):
        frames = (*self.columns.values(), *self.frames)
        return Model(name="m.ifc", frames=frames, slabs=tuple(self.slabs), walls=tuple(self.walls))

    def run(self, **changes):
        return Outcome([self.model()], [row(**{**LOADS, **changes})])

    def solve(self, *rows, code="318-14", **changes):
        return Outcome([self.model()], [row(**{**LOADS, **changes}), *rows], plate=True, code=code)


def stacked(floors):
    models = [floor.model() for floor in floors]
    parts = {name: tuple(item for model in models for item in getattr(model, name)) for name in ("frames", "slabs")}
    return Model(name="m.ifc", **parts)


def moved(model, degrees, shift=(0.0, 0.0), mirror=False):
    """Mirrored, turned and shifted in plan, with its elements in the opposite order."""
    c, s, flip = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), -1 if mirror else 1
    a, b, d, e = c * flip, -s, s * flip, c

    def point(p, dx=shift[0], dy=shift[1]):
        return a * p[0] + b * p[1] + dx, d * p[0] + e * p[1] + dy, p[2]

    def flat(item):
        return item.model_copy(update={"outline": affinity.affine_transform(item.outline, [a, b, d, e, *shift])})

    frames = [
        frame.model_copy(update={"start": point(frame.start), "end": point(frame.end), "up": point(frame.up, 0, 0)})
        for frame in reversed(model.frames)
    ]
    slabs, walls = (tuple(map(flat, reversed(items))) for items in (model.slabs, model.walls))
    return Model(name=model.name, frames=tuple(frames), slabs=slabs, walls=walls)
