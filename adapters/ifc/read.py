"""Reads one IFC file into a Model."""

from collections.abc import Callable
from contextlib import closing, nullcontext
from itertools import count
from pathlib import Path

import numpy as np

from ...calc.model import Model
from . import entities as ifc
from .assemblies import hand_down
from .datums import read_grids, read_storeys
from .frames import FrameReader
from .georeference import read_map_place
from .not_members import DECK_SHEET, STUD
from .notices import left_out, unreadable
from .parser import Watch
from .plates import fill_holes, join_girders
from .products import Products
from .roles import BEAMS, COLUMNS, MEMBERS
from .sheets import lay_sheets
from .slabs import MAY_BE_SHEETS, SLABS, SlabReader
from .source import load_source
from .step import StepFile
from .studs import FASTENERS, StudReader
from .walls import WALLS, read_walls
from .worker import Progress

_REPORT_EVERY = 250


def read_ifc(
    path: Path | str, name: str | None = None, progress: Progress | None = None, watch: Watch = nullcontext
) -> Model:
    """`name` is the model's name in the run, by default the file's. `progress` is called with (done, total).

    This reads in the caller's process. A run reads through `worker.reading`, which outlives a crash of the parser.
    """
    with np.errstate(divide="raise", over="raise", invalid="raise"):
        step = StepFile(Path(path).name, load_source(path).text(), watch)
        products = Products(step)
        total = len(step.of_kind(*BEAMS, *COLUMNS, *MEMBERS, *SLABS, *MAY_BE_SHEETS, *WALLS, *FASTENERS))
        done = count(1)

        def tick() -> None:
            if progress and (number := next(done)) % _REPORT_EVERY == 0 and number < total:
                progress(number, total)

        with closing(products.kernel):
            model = _model(products, name or step.name, tick)
    if progress:
        progress(total, total)
    return model


def _application(step: StepFile) -> str:
    names = [application.ApplicationFullName for _, application in step.each(ifc.IfcApplication)]
    return next(filter(None, (*names, *step.exporters())), "")


def _model(products: Products, name: str, tick: Callable[[], None]) -> Model:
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
        schema_name=products.step.stated_schema,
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
