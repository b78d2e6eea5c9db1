"""What a maker's profile adds to a deck, and what it no longer gives once something stated contradicts it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..base import Input, given
from ..columns import DeckRow
from ..deck_profiles import CATALOGUE_FY, DeckProduct, DeckProfile, find_product
from ..notices import NoticeText
from ..steel import deck as equations
from ..units import FOOT, both

MAKERS_VALUES = ("deck_inertia", "composite_inertia", "phi_mn_negative", "phi_mn_positive")
# Each is the profile's only if those before it are. The margins let in metric twins and rounded corners.
_RIB_MARGINS = {"rib_depth": 0.1, "rib_pitch": 0.25, "rib_width": 0.3, "rib_width_bottom": 0.3}
_MAKERS_MARGIN = 0.05
_OF_THE_SHEET = (*_RIB_MARGINS, "gauge", *MAKERS_VALUES)
_THINNEST_FILL = 1.0


class Profiled(NamedTuple):
    inputs: dict[str, Input]
    notices: tuple[NoticeText, ...] = ()


def makers_values(profile: DeckProfile, gauge: int | None, kind: str | None) -> dict[str, float]:
    """Those of the sheet. A filled deck's sagging depends on its slab, and is worked out with it."""
    if figures := profile.figures.get(gauge or 0):
        values = {
            "deck_inertia": min(figures.I_sagging, figures.I_hogging) / FOOT,
            "phi_mn_negative": 0.90 * CATALOGUE_FY * figures.S_hogging / FOOT,
        }
        return values | ({"phi_mn_positive": 0.90 * CATALOGUE_FY * figures.S_sagging / FOOT} if kind == "bare" else {})
    thickness = equations.GAUGE_THICKNESS.get(gauge or 0)
    if profile.composite or kind != "composite" or not (thickness and profile.rib_width_bottom):
        return {}
    # Smooth roof deck does not bond with its fill, so the sheet bends alone.
    ribs = (profile.rib_depth, profile.rib_pitch, profile.rib_width, profile.rib_width_bottom)
    sheet = equations.trapezoid(thickness, *ribs)
    strength = equations.bare_strength(sheet, equations.ROOF_DECK_FY)
    return {"composite_inertia": sheet.inertia, "phi_mn_negative": strength, "phi_mn_positive": strength}


def with_profile(inputs: Mapping[str, Input], rows: Sequence[DeckRow], modelled: Mapping[str, Any]) -> Profiled:
    """`inputs` are what the model and the rows state together, and `modelled` is the model's part.

    A profile in a row stands for that row's ribs and gauge, so it wins over the model and over less specific rows.
    """
    product = find_product(inputs["profile"].value) if "profile" in inputs else None
    if product is None or ("kind" in inputs and inputs["kind"].value == "solid"):
        return Profiled({column: each for column, each in inputs.items() if column != "profile"})
    source, profile = inputs["profile"].source, product.profile
    beaten = _beaten(product, rows, _is_filled(profile, modelled))
    kept = {column: each for column, each in inputs.items() if column not in beaten}
    values = {column: each.value for column, each in kept.items()}
    own, differing = _ribs(profile), _contradicting(product, values)
    broken = next((number for number, column in enumerate(own) if column in differing), None)
    gauge = values.get("gauge", product.gauge)
    added: dict[str, Any] = dict(list(own.items())[:broken])
    if (
        not profile.composite
        and "kind" not in values
        and not any(_is_filled(profile, each) for each in (values, modelled))
    ):
        added["kind"] = "bare"
    kind = values.get("kind") or added.get("kind") or ("composite" if "fc" in values else None)
    makers = makers_values(profile, gauge, kind) if broken is None else {}
    differing += [name for name, value in makers.items() if abs(values.get(name, value) / value - 1) > _MAKERS_MARGIN]
    made = {column: given(value, "catalogue") for column, value in added.items()}
    made |= {column: given(value, "catalogue" if profile.figures else "inferred") for column, value in makers.items()}
    made |= {"gauge": given(gauge, source)} if gauge else {}
    made |= kept | {"profile": given(product.name, source)}
    if broken is not None:
        del made["profile"]
    overruled = [name for name in _contradicting(product, modelled) if name in beaten]
    notices = [
        _credit(product, bool(makers and profile.figures)) if broken is None else None,
        _contradiction(product, differing, values, broken is not None) if differing else None,
        _overruling(product, overruled, modelled) if overruled else None,
        _unbonded(product) if kind == "composite" and makers and not profile.composite else None,
    ]
    return Profiled(made, tuple(filter(None, notices)))


def _ribs(profile: DeckProfile) -> dict[str, float]:
    return {column: size for column in _RIB_MARGINS if (size := getattr(profile, column))}


def _beaten(product: DeckProduct, rows: Sequence[DeckRow], is_modelled_filled: bool) -> set[str]:
    """The columns that only the model, or a less specific row than the profile's, gives."""
    naming = next((row for row in reversed(rows) if row.profile), None)
    if naming is None:
        return set()
    first = next(number for number, row in enumerate(rows) if row.id.casefold() == naming.id.casefold())
    columns = {*_OF_THE_SHEET} - (set() if product.gauge else {"gauge"})
    if not (product.profile.composite or is_modelled_filled):
        # A row for all decks that describes the floors' concrete does not put it on the roof.
        columns |= {"kind", "total_depth", "fc", "density"}
    return columns - {column for row in rows[first:] for column in row.values}


def _contradicting(product: DeckProduct, values: Mapping[str, Any]) -> list[str]:
    ribs = _ribs(product.profile).items()
    columns = [column for column, size in ribs if abs(values.get(column, size) - size) > _RIB_MARGINS[column]]
    return columns + ["gauge"] * bool(product.gauge and values.get("gauge", product.gauge) != product.gauge)


def _is_filled(profile: DeckProfile, values: Mapping[str, Any]) -> bool:
    """Whether it may have concrete on it."""
    if "kind" in values:
        return values["kind"] != "bare"
    return "fc" in values or "density" in values or values.get("total_depth", 0.0) > profile.rib_depth + _THINNEST_FILL


def _sizes(columns: Sequence[str], values: Mapping[str, Any]) -> str:
    quantities = DeckRow.quantities()
    return ", ".join(
        f"`{name}` {values[name] if name == 'gauge' else both(values[name], quantities[name])}" for name in columns
    )


def _credit(product: DeckProduct, has_values: bool) -> NoticeText:
    what = f"{product.profile.maker} {product.name} takes its ribs from the deck catalogue"
    if has_values:
        what += (
            f", and the sheet's inertia and strength from the maker's 2020 figures for {both(CATALOGUE_FY, 'stress')} "
            "steel. Older deck may be weaker, and needs its own `phi_mn_negative`"
        )
    return "deck_profile", what


def _contradiction(product: DeckProduct, columns: Sequence[str], values: Mapping[str, Any], ribs: bool) -> NoticeText:
    outcome = "the maker's values, and the rib sizes that go with them, were not" if ribs else "the catalogue's was not"
    return (
        "profile_differs",
        f"{product.name} does not have {_sizes(columns, values)}. What is stated was used; {outcome}",
    )


def _overruling(product: DeckProduct, columns: Sequence[str], modelled: Mapping[str, Any]) -> NoticeText:
    return (
        "profile_differs",
        f"The model's deck has {_sizes(columns, modelled)}, but the tables' {product.name} was used",
    )


def _unbonded(product: DeckProduct) -> NoticeText:
    return (
        "profile_differs",
        f"{product.name} is roof deck, which does not bond with concrete, so it bends as a bare sheet",
    )
