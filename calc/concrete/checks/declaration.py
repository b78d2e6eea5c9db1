"""How a concrete check is declared, and the steps and wording that several of them share."""

from typing import NamedTuple

from ...results import Kind
from ...sheet import INPUT, OTHER_CHECK, RowField, Sheet, Step
from ..panel_grid import SIDE_NAMES


class ConcreteCheck(NamedTuple):
    name: str
    clause: str
    kinds: tuple[Kind, ...]
    sheet: Sheet


DEAD = Step("qD", "Service dead load, with the slab's own weight", INPUT, "area_load")
LIVE = Step("qL", "Service live load", INPUT, "area_load")
THICKNESS = Step("h", "Slab thickness", INPUT, "length")
SIDE_STIFFNESS = tuple(
    Step(f"alpha_{side}", f"Stiffness ratio of the {side} beam, with y as north", OTHER_CHECK, clause="Eq. 8.10.2.7b")
    for side in SIDE_NAMES
)
STRIP, PART = RowField("strip", "Strip", "text"), RowField("part", "Part", "text")


def load_request(missing: tuple[str, ...]) -> str:
    names = " and ".join("dead (or superimposed_dead)" if name == "dead" else name for name in missing)
    return f"the floor's loads are missing: give {names} in the slabs table"


def only_reported(what: str, detail: str | None = None) -> str:
    """The reason of a member whose moments are known, which must not read as one whose design is verified."""
    reason = f"its gravity moments are reported, and the strength of a concrete {what} is not checked"
    return f"{reason}; {detail}" if detail else reason
