"""Reads one IFC file into a Model."""

from collections.abc import Callable
from contextlib import closing, nullcontext
from itertools import count
from pathlib import Path

import numpy as np

from ...calc.model import Element, Frame, Model, Slab
from . import entities as ifc
from .assemblies import hand_down
from .datums import read_grids, read_storeys
from .frames import FrameReader
from .georeference import read_map_place
from .not_members import DECK_SHEET, STUD
from .notices import left_out, unreadable
from .odd_posts import read_odd_posts
from .parser import Watch
from .plates import fill_holes, join_girders
from .products import Product, Products
from .roles import BEAMS, COLUMNS, MEMBERS
from .sheets import lay_sheets
from .slabs import MAY_BE_SHEETS, SLABS, SlabReader
from .source import load_source
from .step import StepFile
from .studs import FASTENERS, StudReader
from .walls import WALLS, read_walls, with_headers

_REPORT_EVERY = 250


def read_ifc(
    path: Path | str,
    name: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    watch: Watch = nullcontext,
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


def _slabs(
    products: Products, sheets: list[Product], frames: list[Frame], name: str, tick: Callable[[], None]
) -> SlabReader:
    # Revit lists a floor's layers from the top, whatever sense it gives them.
    slabs = SlabReader(products, name, layers_run_down="revit" in _application(products.step).lower())
    slabs.read(sheets, tick)
    slabs.keep_thin_floors(frames)
    return slabs


def _as_if_unphased(
    products: Products, kept: FrameReader, floors: list[Slab], name: str
) -> tuple[tuple[Element, ...], set[int]]:
    """What else would be read if nothing were demolished or temporary, and the entities of all the floors then.

    It has to be measured, since a plate or a finish has no id and so takes none from another.
    """
    everything, gone = products.in_every_phase(), [product for product, _ in products.absent.values()]
    frames = FrameReader(everything, name)
    frames.read_members([one.reference for one in gone if one.kind in (*BEAMS, *COLUMNS, *MEMBERS)], lambda: None)
    join_girders(everything, frames)
    all_floors = floors
    if frames.others[DECK_SHEET] or any(one.kind in (*SLABS, *MAY_BE_SHEETS) for one in gone):
        sheets = [*kept.others[DECK_SHEET], *frames.others[DECK_SHEET]]
        all_floors = lay_sheets(_slabs(everything, sheets, [*kept.frames, *frames.frames], name, lambda: None).slabs)
    known = {floor.entity for floor in floors} | frames.incidental
    absent = tuple(one for one in (*frames.frames, *all_floors) if one.entity not in known)
    return absent, {floor.entity for floor in all_floors}


def _model(products: Products, name: str, tick: Callable[[], None]) -> Model:
    frames = FrameReader(products, name)
    frames.read(tick)
    join_girders(products, frames)
    fill_holes(products, frames)
    of_assemblies = hand_down(products, frames.frames, name)
    slabs = _slabs(products, frames.others[DECK_SHEET], frames.frames, name, tick)
    floors = lay_sheets(slabs.slabs)
    studs = StudReader(products)
    studs.read(frames.others[STUD], tick)
    walls = read_walls(products, tick)
    unread_walls, odd_posts = sum(not pieces for pieces in walls.values()), read_odd_posts(products, frames, walls)
    notices = [*unreadable(name, [*frames.frames, *floors]), *products.statements.notices(name), *slabs.notices()]
    notices += [*of_assemblies, *left_out(products, name, frames.frames, unread_walls, studs.unread)]
    absent, unphased = _as_if_unphased(products, frames, floors, name)
    return Model(
        name=name,
        schema_name=products.step.stated_schema,
        application=_application(products.step),
        length_unit=products.units.length_name,
        unit_sizes=products.units.in_si,
        map_place=read_map_place(products),
        frames=tuple(frames.frames),
        odd_posts=tuple(odd_posts),
        slabs=tuple(floors),
        walls=tuple(with_headers([piece for pieces in walls.values() for piece in pieces])),
        studs=tuple(studs.studs.values()),
        storeys=tuple(read_storeys(products)),
        grids=tuple(read_grids(products)),
        skipped=tuple(frames.skipped.values()),
        absent=absent,
        incidental=frozenset(frames.incidental | ({floor.entity for floor in floors} - unphased)),
        notices=tuple(notices),
    )
