"""A unique, readable id for each element of a building."""

import re
from collections import Counter
from collections.abc import Sequence

from ..calc.base import Identity
from ..calc.levels import Levels, frame_top, slab_top
from ..calc.model import Element, Frame, Model, Slab

Identities = dict[tuple[str, int], Identity]

# Longer tags are GUIDs in another spelling, which help nobody.
LONGEST_TAG = 24
# Tekla gives a part that has no number its material as a Tag.
_MATERIAL = re.compile(r"(?:[a-z]+[_/])*undefined", re.IGNORECASE)
_LIKE_A_MARK = re.compile(r"[A-Za-z]{1,9}[-_ ]?\d{1,5}[A-Za-z]?")


def assign_identities(models: Sequence[Model], levels: Levels) -> Identities:
    """By (model, entity). The id is the first of mark, Tag and GlobalId that no other element shares.

    With neither mark nor Tag, a Name such as B12 stands in for them. A demolished or temporary element still
    shares its names. An incidental one, such as a proxy read as a post, takes no name from a proper member.
    """
    elements = [element for model in models for element in (*model.frames, *model.slabs)]
    candidates = [_names(element) for element in elements]
    incidental = {(model.name, entity) for model in models for entity in model.incidental}
    uses = Counter(name for model in models for element in model.absent for name in set(_names(element)))
    incidental_uses: Counter[str] = Counter()
    for element, names in zip(elements, candidates, strict=True):
        (incidental_uses if (element.model, element.entity) in incidental else uses).update(set(names))
    all_uses = uses + incidental_uses
    identities: Identities = {}
    for element, names in zip(elements, candidates, strict=True):
        rivals = all_uses if (element.model, element.entity) in incidental else uses
        unique = next((name for name in names if rivals[name] == 1), None)
        in_model = f"{element.model}#" if len(models) > 1 else "#"
        height = slab_top(element) if isinstance(element, Slab) else frame_top(element)
        identities[element.model, element.entity] = Identity(
            id=unique or f"{names[0] if names else ''} {in_model}{element.entity}".strip(),
            global_id=element.global_id,
            tag=element.tag,
            mark=element.mark,
            level=element.storey if element.unreadable else levels.at(height),
            model=element.model,
            entity=element.entity,
        )
    return identities


def _names(element: Element) -> list[str]:
    tag = element.tag if element.tag and len(element.tag) <= LONGEST_TAG else None
    names = [name for name in (element.mark, None if _MATERIAL.fullmatch(tag or "") else tag) if name]
    if not names and _LIKE_A_MARK.fullmatch(element.name or "") and element.name not in _kinds(element):
        names = [element.name]
    return [name for name in (*names, element.global_id) if name]


def _kinds(element: Element) -> tuple[str | None, ...]:
    return (*element.type_names, element.section_name if isinstance(element, Frame) else None)
