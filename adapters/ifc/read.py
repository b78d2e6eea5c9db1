"""Reads one IFC file into a Model."""

from collections.abc import Callable
from contextlib import closing
from itertools import count
from pathlib import Path

import numpy as np

from ...calc.errors import InputError
from ...calc.model import Model
from .assemblies import hand_down
from .datums import read_grids, read_storeys
from .frames import FrameReader
from .georeference import read_map_place
from .not_members import DECK_SHEET, STUD
from .notices import left_out, unreadable
from .plates import fill_holes, join_girders
from .products import Products
from .roles import BEAMS, COLUMNS, MEMBERS
from .sheets import lay_sheets
from .slabs import MAY_BE_SHEETS, SLABS, SlabReader
from .source import load_source
from .step import StepFile, items
from .studs import FASTENERS, StudReader
from .walls import WALLS, read_walls

Progress = Callable[[int, int], None]

_REPORT_EVERY = 250
_KERNEL_SCHEMAS = {"IFC2X": "IFC2X3", "IFC4X3": "IFC4X3_ADD2", "IFC4": "IFC4"}


def read_ifc(path: Path | str, name: str | None = None, progress: Progress | None = None) -> Model:
    """`name` is the model's name in the run, by default the file's. `progress` is called with (done, total)."""
    with np.errstate(divide="raise", over="raise", invalid="raise"):
        step = StepFile(load_source(path))
        schema = _schema(step)
        products = Products(step, next(full for start, full in _KERNEL_SCHEMAS.items() if schema.startswith(start)))
        total = len(step.of_kind(*BEAMS, *COLUMNS, *MEMBERS, *SLABS, *MAY_BE_SHEETS, *WALLS, *FASTENERS))
        done = count(1)

        def tick() -> None:
            if progress and (number := next(done)) % _REPORT_EVERY == 0 and number < total:
                progress(number, total)

        with closing(products.kernel):
            model = _model(products, name or step.name, schema, tick)
    if progress:
        progress(total, total)
    return model


def _schema(step: StepFile) -> str:
    named = [step.text(token) for listed in step.header.get("FILE_SCHEMA", ()) for token in items(listed)]
    schema = next(filter(None, named), "").upper()
    if not schema.startswith(tuple(_KERNEL_SCHEMAS)):
        found = f"its schema is {schema[:40]!r}" if schema else "it names no schema"
        raise InputError(f"{step.name}: not an IFC model, since {found}; export it as IFC2X3, IFC4 or IFC4X3")
    return schema


def _application(step: StepFile) -> str:
    tokens = [attributes[2] for _, attributes in step.each("IFCAPPLICATION", count=3)]
    tokens += step.header.get("FILE_NAME", [])[5:3:-1]
    return next(filter(None, map(step.text, tokens)), "")


def _model(products: Products, name: str, schema: str, tick: Callable[[], None]) -> Model:
    application = _application(products.step)
    frames = FrameReader(products, name)
    frames.read(tick)
    join_girders(products, frames)
    fill_holes(products, frames)
    of_assemblies = hand_down(products, frames.frames, name)
    # Revit lists a floor's layers from the top, whatever sense it gives them.
    slabs = SlabReader(products, name, layers_run_down="revit" in application.lower())
    slabs.read(frames.others[DECK_SHEET], tick)
    slabs.keep_thin_floors(frames.frames)
    floors = lay_sheets(slabs.slabs)
    studs = StudReader(products)
    studs.read(frames.others[STUD], tick)
    walls, unread_walls = read_walls(products, tick)
    notices = [*unreadable(name, [*frames.frames, *floors]), *products.statements.notices(name), *slabs.notices()]
    notices += [*of_assemblies, *left_out(products, name, frames.frames, unread_walls, studs.unread)]
    return Model(
        name=name,
        schema_name=schema,
        application=application,
        length_unit=products.units.length_name,
        map_place=read_map_place(products),
        frames=tuple(frames.frames),
        slabs=tuple(floors),
        walls=tuple(walls),
        studs=tuple(studs.studs.values()),
        storeys=tuple(read_storeys(products)),
        grids=tuple(read_grids(products)),
        skipped=tuple(frames.skipped.values()),
        notices=tuple(notices),
    )
