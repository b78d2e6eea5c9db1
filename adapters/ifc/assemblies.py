"""Studs and camber that are stated on an assembly, as detailing tools do, and not on its beam."""

import math
from collections import defaultdict

from ...calc.base import Notice
from ...calc.model import Frame
from ...calc.phrases import some
from .products import Products
from .stated import BEAM_KEYS

_KEYS = (*BEAM_KEYS, "analysis_id")
_LAYOUT = ("studs", "stud_spacing")
_STUB = 0.25  # of the main part's length


def hand_down(products: Products, frames: list[Frame], model: str) -> list[Notice]:
    """Gives each assembly's main beam what it does not state itself. One count cannot be shared between several."""
    beams_in: dict[str, list[int]] = defaultdict(list)
    for number, frame in enumerate(frames):
        if frame.role == "beam" and frame.material != "concrete" and (frame.shape == "i" or frame.unreadable):
            for assembly in products.relations.ancestors(f"#{frame.entity}"):
                if not products.properties.of_element(assembly).keys().isdisjoint(_KEYS):
                    beams_in[assembly].append(number)
    shared = []
    for assembly, numbers in beams_in.items():
        lengths = {n: math.dist(frames[n].start, frames[n].end) for n in numbers}
        main, *rivals = [n for n in numbers if frames[n].unreadable or lengths[n] >= _STUB * max(lengths.values())]
        if rivals or products.is_beam_system(assembly):
            shared.append(assembly)
        else:
            frames[main] = _with_statements(products, frames[main], assembly)
    if not shared:
        return []
    message = (
        f"{model}: studs, camber or an analysis id on assemblies of several beams ({some(shared, 3)}) "
        "are not used; state them on each beam, or in a beams table"
    )
    return [Notice(code="assembly_properties", message=message)]


def _with_statements(products: Products, frame: Frame, assembly: str) -> Frame:
    taken = {*frame.stated, *products.properties.of_element(f"#{frame.entity}")}
    if not taken.isdisjoint(_LAYOUT):
        taken.update(_LAYOUT)
    stated = products.statements.of_beam(products.properties.of_element(assembly))
    return frame.model_copy(update={"stated": frame.stated | {k: v for k, v in stated.items() if k not in taken}})
