"""Small buildings made directly as Models. Plan points are in feet; heights and sizes are in inches."""

import math

import shapely
from shapely import affinity

from deckbrace.adapters.tables import Tables
from deckbrace.calc.columns import BeamRow, DeckRow, SlabRow
from deckbrace.calc.levels import Levels
from deckbrace.calc.model import Frame, Model, ModelledStud, Plates, Slab, Wall
from deckbrace.calc.sections import find_section
from deckbrace.pipeline.assembly import assemble_beams
from deckbrace.pipeline.identities import assign_identities
from deckbrace.pipeline.kept import Kept
from deckbrace.pipeline.precedence import with_saved_rows
from deckbrace.pipeline.progress import silent
from deckbrace.pipeline.rows import RowIndex
from deckbrace.pipeline.run import _checked
from deckbrace.pipeline.settings import Settings
from deckbrace.pipeline.sources import Sources
from deckbrace.pipeline.takedown import carry_loads

TOP = 144.0
COMPOSITE = {"kind": "composite", "total_depth": 6.0, "rib_depth": 3.0}


class AnyRow(BeamRow, DeckRow, SlabRow):
    """Serves as a row of whichever table a test gives it to."""


def row(name, **values):
    return AnyRow.of(values, name, f"table row {name}")


def plates_of(name):
    s = find_section(name)
    return Plates(d=s.d, tw=s.tw, bf=s.bf, tf=s.tf, bf_bottom=s.bf, tf_bottom=s.tf)


def area(x0, y0, x1, y1):
    return shapely.box(12 * x0, 12 * y0, 12 * x1, 12 * y1)


class Building:
    def __init__(self):
        self.frames, self.slabs, self.walls, self.studs = [], [], [], []

    def _named(self, mark):
        entity = len(self.frames) + len(self.slabs) + 1
        return {"model": "m.ifc", "entity": entity, "mark": mark, "global_id": f"id-{mark or entity}"}

    def beam(self, mark, a, b, section="W16X26", top=TOP, cut=0.0, rise=0.0, **fields):
        """`cut` is how far each end stops short; negative runs on."""
        plates, length = plates_of(section), 12 * math.dist(a, b)
        ux, uy, z = 12 * (b[0] - a[0]) / length, 12 * (b[1] - a[1]) / length, top - plates.d / 2
        start, end = (
            (12 * a[0] + cut * ux, 12 * a[1] + cut * uy, z),
            (12 * b[0] - cut * ux, 12 * b[1] - cut * uy, z + rise),
        )
        usual = {"shape": "i", "material": "steel", "section_name": section, "plates": plates}
        usual |= {"depth": plates.d, "width": plates.bf, "start": start, "end": end}
        self.frames.append(Frame(role="beam", **self._named(mark), **(usual | fields)))
        return self

    def columns(self, *points, bottom=0.0, top=TOP, **fields):
        plates = plates_of("W10X49")
        for x, y in points:
            ends = {"start": (12 * x, 12 * y, bottom), "end": (12 * x, 12 * y, top), "up": (1.0, 0.0, 0.0)}
            sizes = {"depth": plates.d, "width": plates.bf, "plates": plates}
            usual = {"shape": "i", "material": "steel", **ends, **sizes}
            self.frames.append(Frame(role="column", **self._named(None), **(usual | fields)))
        return self

    def brace(self, a, b, **fields):
        """Between two points, each a plan point and a height."""
        start, end = ((12 * x, 12 * y, z) for x, y, z in (a, b))
        usual = {"role": "brace", "material": "steel", "profile_kind": "hollow", "depth": 6.0, "width": 6.0}
        self.frames.append(Frame(start=start, end=end, **self._named(None), **(usual | fields)))
        return self

    def slab(self, outline, underside=TOP, mark="S", stated=COMPOSITE, **fields):
        fields = {"type_names": ("Floor:Deck",), "material": "concrete", "thickness": 6.0} | fields
        top = underside + fields["thickness"]
        self.slabs.append(Slab(outline=outline, top=top, stated=stated, **self._named(mark), **fields))
        return self

    def wall(self, outline, bearing=True, bottom=0.0, top=TOP, **fields):
        self.walls.append(Wall(outline=outline, bottom=bottom, top=top, bearing=bearing, **fields))
        return self

    def stud(self, x, y, z=TOP, **sizes):
        self.studs.append(ModelledStud(base=(12 * x, 12 * y, z), **sizes))
        return self

    def model(self):
        return Model(name="m.ifc", frames=self.frames, slabs=self.slabs, walls=self.walls, studs=self.studs)


def bay(width=30, length=30, spaces=3, cut=None):
    """Girders GS and GN along x on four columns, and beams B0, B1... along y, cut back as Revit does."""
    building = Building().columns((0, 0), (width, 0), (0, length), (width, length))
    for mark, y in (("GS", 0), ("GN", length)):
        building.beam(mark, (0, y), (width, y), "W24X55", cut=5.5 if cut is None else cut)
    for number in range(spaces + 1):
        x, back = width * number / spaces, 5.5 if number in (0, spaces) else 4.0
        building.beam(f"B{number}", (x, 0), (x, length), cut=back if cut is None else cut)
    return building


def moved(model, angle, shift):
    """Turned about the origin by `angle` degrees, then shifted, with everything listed backwards."""
    c, s = math.cos(math.radians(angle)), math.sin(math.radians(angle))

    def turn(p):
        return (c * p[0] - s * p[1], s * p[0] + c * p[1], *p[2:])

    def place(p):
        return tuple(value + by for value, by in zip(turn(p), shift, strict=True))

    def shape(outline):
        return affinity.affine_transform(outline, [c, -s, s, c, *shift[:2]])

    def frame(f):
        return {"start": place(f.start), "end": place(f.end), "up": turn(f.up), "entity": 10**7 - f.entity}

    def slab(f):
        slope, ribs = turn(f.slope), f.rib_direction and turn(f.rib_direction)
        top = f.top + shift[2] - slope[0] * shift[0] - slope[1] * shift[1]
        return {"outline": shape(f.outline), "top": top, "slope": slope, "rib_direction": ribs}

    def wall(f):
        return {"outline": shape(f.outline), "bottom": f.bottom + shift[2], "top": f.top + shift[2]}

    changes = {"frames": frame, "slabs": slab, "walls": wall, "studs": lambda f: {"base": place(f.base)}}
    return model.model_copy(
        update={k: tuple(f.model_copy(update=new(f)) for f in getattr(model, k)[::-1]) for k, new in changes.items()}
    )


def assembled(source=None, beams=(), decks=(), slabs=(), **settings):
    """The beams by id, after the takedown, and the notices by code."""
    models = (
        [source.model()] if isinstance(source, Building) else [source] if isinstance(source, Model) else source or []
    )
    options = Settings(**settings)
    identities = assign_identities(models, Levels(models))
    assembly = assemble_beams(models, identities, RowIndex(beams), RowIndex(decks), options)
    loaded, _, notices = carry_loads(assembly, assembly.beams, RowIndex(slabs), options)
    return {beam.identity.id: beam for beam in loaded}, {n.code: n.message for n in assembly.notices + notices}


def whole_run(source, tables, **settings):
    """A whole run, with no files."""
    model = source.model() if isinstance(source, Building) else source
    read = Sources([model], *with_saved_rows(tables, Tables()), [], [], ())
    return _checked(read, Settings(**settings), silent, Kept())


def spans_in_feet(beam):
    return [round(span.length / 12, 2) for span in beam.spans]
