"""What the user is told of the floors that were laid."""

from collections.abc import Sequence

from ..base import Notice
from ..columns import SlabRow
from ..errors import InputError
from ..framing.laid_floors import LaidFloors
from ..phrases import quoted, some
from .naming import EVERY_LEVEL, address_of
from .orders import Orders

_VOIDS = (
    "No modelled beams let deck span these panels, so each is solved both open and loaded. A slabs row with its id "
    "settles it: `deck` none for an opening, or a deck or loads for a floor"
)


def laying_notices(orders: Orders | None, rows: Sequence[SlabRow], laid: LaidFloors) -> list[Notice]:
    notices = [
        Notice(code="deck_without_level", message=f"{row.where}: `deck` was not used; with a `level` it lays a floor")
        for row in rows
        if row.deck and not row.level and not address_of(row.id)
    ]
    if orders is None:
        return notices
    notices += _renamed(orders, laid)
    ids = {state: [panel.id for panel in laid.panels if panel.state == state] for state in ("laid", "void", "open")}
    if ids["laid"]:
        levels = some(dict.fromkeys(panel.level for panel in reversed(laid.panels) if panel.state == "laid"), 8)
        message = (
            f"The slabs table lays a floor on {len(ids['laid']):,} panels that the model leaves bare, on {levels}. It "
            "stops at the edge beams' centrelines, and covers any shaft or stair until a row takes that panel out"
        )
        notices.append(Notice(code="floor_laid", message=message))
    if ids["void"]:
        notices.append(Notice(code="floor_voids", message=f"{_VOIDS}: {quoted(ids['void'])}"))
    if ids["open"]:
        notices.append(Notice(code="panels_taken_out", message=f"These panels have no floor: {quoted(ids['open'])}"))
    return notices


def _renamed(orders: Orders, laid: LaidFloors) -> list[Notice]:
    """A row finds its panel by a point, so it may have found one other than that for which it was written."""
    notices = []
    for row, address in orders.for_panels:
        found = [panel.id for panel in laid.panels if row in panel.rows]
        if not found:
            near = [panel for panel in laid.panels if address.level in (EVERY_LEVEL, panel.level)]
            near.sort(key=lambda panel: panel.outline.distance(address.point))
            hint = f"Nearest: {quoted(panel.id for panel in near[:3])}" if near else "That level has no laid floor"
            raise InputError(f"{row.where}, column 'id': '{row.id}' is in no laid panel; correct or remove it. {hint}")
        if found != [row.id]:
            notices.append(Notice(code="panel_found", message=f"{row.where}: '{row.id}' is in {quoted(found)}"))
    return notices
