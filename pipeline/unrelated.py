"""Telling a drawing register or a list of contacts from a table of forces that is not understood.

To pass over the second would check the building without its loads, so whatever may be one is not unrelated.
"""

import re
from pathlib import Path

from ..adapters.cells.numbers import Cell
from ..adapters.cells.pages import read_pages
from ..calc.errors import InputError

_MOST_BYTES = 1 << 18  # reading a larger one twice would slow every run
_FILE_NAMES = re.compile(
    r"force|load|beam|deck|slab|opening|hole|analysis|export|result|etabs|sap|staad|robot|risa|ram\b"
)
_SIGNS = re.compile(
    r"(?<![a-z])(kips?|klf|plf|psf|pcf|ksi|psi|lbf?|kn|knm|mpa|kpa|kgf|tonf|[fmvnq][xyz]|[mv][23]|[pmv]u|lc)(?![a-z])"
    r"|(?<![a-z])(w|hss|ipe|he[abm]?|ub|uc) ?\d+ ?\D? ?\d|vli|moment|axial|torsion|\Aload|\Acombo?\b"
)
# As a whole cell, since the title of a drawing may hold any of them.
_HEADINGS = re.compile(
    r"(member|beam|girder|frame|bar|element|elem|node|joint|case|station|section|size|span|shear|force|reaction|dead"
    r"|live|deck|slab|gauge|stud|camber|thickness|opening|hole|diameter|compression|tension|stor(e?y|ie)|[npvm])s?"
    r"( ?(id|no|name|mark|label|load|force))?\W*(\[.*|\(.*)?"
)
_NEGATIVE = re.compile(r"- ?[\d.,]+$")
_FIGURE = re.compile(r"[-+]?\d*[.,]?\d+(e[-+]?\d+)?")


def is_unrelated(path: Path) -> bool:
    """It is mostly words, and has no unit of force, no section and no heading that a structural table would have."""
    if path.stat().st_size > _MOST_BYTES or _FILE_NAMES.search(path.stem.casefold()):
        return False
    has_cells = False
    try:
        for page in read_pages(path):
            figures = words = 0
            for text in (_folded(cell) for index in page.filled() for cell in page.cells(page.records[index])):
                if page.garbled or _SIGNS.search(text) or _HEADINGS.fullmatch(text) or _NEGATIVE.match(text):
                    return False
                figures += len(_FIGURE.findall(text)) if not re.search(r"[^\d\s.,e+-]|\d-\d", text) else 0
                words += bool(text) and not _FIGURE.fullmatch(text)
            if 3 * figures > words:
                return False
            has_cells |= words > 0
    except InputError:
        return False
    return has_cells


def _folded(cell: Cell) -> str:
    return str(cell).casefold().replace("_", " ")
