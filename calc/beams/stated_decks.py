"""The deck that a slab and the rows that name it make together."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..base import Input, given
from ..columns import DeckRow
from ..errors import InputError
from ..members import Deck
from ..model import Slab
from ..notices import NoticeText
from ..units import PCF, both
from .facts import merged_facts
from .profiled_decks import with_profile

# ACI 318-14 19.2.2.1(b) gives concrete that is said to be of normal weight the modulus of this density.
NORMAL_WEIGHT = 145 * PCF


class StatedDeck(NamedTuple):
    deck: Deck
    inputs: dict[str, Input]
    notices: tuple[NoticeText, ...] = ()


def takes_no_deck(slab: Slab) -> bool:
    """Is it known to be neither concrete nor steel? A row for all decks does not speak of such a floor."""
    return slab.material in ("timber", "other") and not slab.stated.get("kind")


def stated_deck(name: str, slab: Slab | None, rows: Sequence[DeckRow]) -> StatedDeck:
    stated = dict(slab.stated) if slab else {}
    kind = merged_facts(DeckRow, stated, rows).row.kind
    kinds = {stated.get("kind"), kind}
    if "bare" in kinds and len(kinds - {None}) > 1:
        # Concrete has been added or taken away, so the model's depth is that of something else.
        stated.pop("total_depth", None)
    elif slab and slab.thickness > 0 and kind in ("composite", "solid"):
        stated.setdefault("total_depth", slab.thickness)
    modelled = {"total_depth": slab.thickness, **slab.stated} if slab else {}
    inputs, notices = with_profile(merged_facts(DeckRow, stated, rows).inputs, rows, modelled)
    implied = _implied(DeckRow.of({column: each.value for column, each in inputs.items()}), stated)
    inputs |= {column: given(value, "inferred") for column, value in implied.items()}
    deck = Deck(id=name, **{column: each.value for column, each in inputs.items()})
    _refuse_wide_ribs(deck, rows)
    return StatedDeck(deck, {"deck": given(name, "model"), **inputs}, notices)


def _refuse_wide_ribs(deck: Deck, rows: Sequence[DeckRow]) -> None:
    """A rib as wide as its pitch would earn stiffness and strength that no deck has."""
    for column, width in (("rib_width", deck.rib_width), ("rib_width_bottom", deck.rib_width_bottom)):
        giving = [row for row in rows if getattr(row, column) or row.rib_pitch]
        if giving and width and deck.rib_pitch and width >= deck.rib_pitch:
            sizes = f"{column} {both(width, 'length')} must be less than rib_pitch {both(deck.rib_pitch, 'length')}"
            raise InputError(f"{giving[-1].where}: {sizes}; correct one of them")


def _implied(row: DeckRow, stated: Mapping[str, Any]) -> dict[str, Any]:
    """What follows from the rest. Lightweight concrete varies too widely for its name to give a density."""
    implied: dict[str, Any] = {}
    if row.kind is None and row.fc and row.rib_depth:
        implied["kind"] = "composite"
    if row.density is None and stated.get("weight_class") == "normal":
        implied["density"] = NORMAL_WEIGHT
    return implied
