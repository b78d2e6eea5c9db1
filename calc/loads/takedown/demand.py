"""What the takedown adds to each beam: its demand where there is no analysis, and else a second opinion."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ...base import Doubt, Notice, given
from ...members import Beam, Forces, Reading
from ...phrases import listed, quoted
from ...results import LoadDifference
from ...units import both
from .carry import Takedown
from .differences import difference_notices, load_differences
from .takedowns import CarriedForces, Takedowns

# Forces with less than this share of the gravity moment do not hold the gravity load.
_UNBENT = 0.25
_SOURCE = given("gravity takedown", "inferred")
_EITHER_WAY = given("as in the analysis, since the deck could span to this beam or past it", "assumed")
_NO_LINE_LOADS = {"dead": None, "wet": None, "live": None}
_ADDED = "line loads for a section or type added to the reactions that a girder carries"
_WITH_REACTIONS = "its line loads added to the reactions that it carries"
_OF_FLOORS = "the floor loads of the slabs table"
_LIGHTEST = "the least that its floor can weigh, since its deck is not fully stated"
_ON_PROPS = "the reading that the slab spans to the columns under it, and not to this beam"
_DECK_WEIGHT = ("density", "rib_depth", "rib_width", "rib_pitch")
_REDUCED = Notice(
    code="live_reduced",
    message=(
        "`reduce_live` lowers the floors' live load beam by beam, by ASCE 7 4.7, and a load of 20 psf or less as a "
        "roof's, by 4.8. Loads over 100 psf and line loads stay whole, and so do two-way slabs'. Set it to no for "
        "garages, assembly and snow, and keep the allowance for partitions out of `live`"
    ),
)
_UNPLACED = Doubt(
    "it carries other members, whose reactions cannot be placed on its stated length; give `dead` and `live` in a "
    "row for this beam",
    ("dead", "live"),
)


class GravityLoader:
    """Gives beams their demand one at a time, and keeps what the notices must say of them."""

    def __init__(self, takedowns: Takedowns, has_export: bool) -> None:
        self._takedowns, self._has_export = takedowns, has_export
        self._filled: dict[int, Beam] = {}
        self._added: list[str] = []
        self.differences: list[LoadDifference] = []

    def load(self, bar: int, beam: Beam) -> Beam:
        takedowns, scopes = self._takedowns, self._takedowns.scopes(bar)
        if scopes == {"own"}:
            return beam
        if beam.forces:
            return self._beside_forces(bar, beam, beam.forces)
        if not scopes or ("all" in scopes and takedowns.is_girder(bar)):
            if (own := takedowns.demand(takedowns.usual, bar)) is None:
                return beam.model_copy(update={"doubts": (*beam.doubts, _UNPLACED)}) if scopes else beam
            inputs = {**beam.inputs, **own.inputs, "forces": _SOURCE}
            changes = {"forces": own.design, "service": own.service, "inputs": inputs}
            beam = self._filled[bar] = beam.model_copy(update=changes | _NO_LINE_LOADS if scopes else changes)
            self._added += [beam.identity.id] if scopes else []
            if lighter := self._other(takedowns.lightest, bar):
                beam = _with_reading(beam, _LIGHTEST, lighter.without_doubts(), *_DECK_WEIGHT, as_likely=True)
            if relieved := self._other(takedowns.on_props, bar):
                beam = _with_reading(beam, _ON_PROPS, relieved.without_doubts(), as_likely=True)
        if takedowns.is_girder(bar) and (added := self._other(takedowns.adding, bar)):
            beam = _with_reading(beam, _ADDED, added, as_likely=True)
        if takedowns.floors.loaded and (floors := self._other(takedowns.from_floors, bar)):
            beam = _with_reading(beam, _OF_FLOORS, floors.without_doubts())
        return self._with_voids(bar, beam)

    def _with_voids(self, bar: int, beam: Beam) -> Beam:
        takedowns = self._takedowns
        voids = takedowns.voids_on(bar)
        if not (voids and takedowns.with_voids and (loaded := takedowns.demand(takedowns.with_voids, bar))):
            return beam
        source = f"a floor over {quoted(voids)} (a slabs row with that id says whether there is one)"
        return _with_reading(beam, source, loaded, "deck", as_likely=not takedowns.scopes(bar))

    def _other(self, takedown: Takedown, bar: int) -> CarriedForces | None:
        """What another takedown gives the beam, where that is not what the usual one does."""
        takedowns = self._takedowns
        if takedown is takedowns.usual:
            return None
        other, usual = takedowns.demand(takedown, bar), takedowns.demand(takedowns.usual, bar)
        if other and usual and other.design.doubts == usual.design.doubts:
            return None if np.array_equal(other.design.moment, usual.design.moment) else other
        return other

    def _beside_forces(self, bar: int, beam: Beam, forces: Forces) -> Beam:
        takedowns = self._takedowns
        exported = self._has_export and "analysis_id" in beam.inputs
        if (
            exported
            and takedowns.floors.loaded
            and (floors := takedowns.demand(takedowns.from_floors, bar))
            and floors.inputs
        ):
            beam = beam.model_copy(update={"inputs": {**beam.inputs, **floors.inputs}})
            if differences := load_differences(beam, floors):
                self.differences += differences
                beam = _with_reading(beam, _OF_FLOORS, floors.without_doubts(), "forces")
            elif bar in takedowns.floors.unsure:
                beam = beam.model_copy(update={"inputs": {**beam.inputs, "floor_share": _EITHER_WAY}})
        # Forces that hold little bending, such as a collector's axial force, leave gravity to the line loads.
        if takedowns.scopes(bar) and takedowns.is_girder(bar) and (added := takedowns.demand(takedowns.adding, bar)):
            bending = np.abs(np.nan_to_num(forces.moment)).max()
            if not exported and bending < _UNBENT * np.abs(added.design.moment).max():
                beam = _with_reading(beam, _WITH_REACTIONS, added)
        return beam

    def notices(self) -> list[Notice]:
        notices = _notices(self._takedowns.usual, self._filled, self._takedowns.floors.unsure) if self._filled else []
        idle = [
            bar for bar in self._filled if self._takedowns.carries_nothing(bar) and not self._takedowns.voids_on(bar)
        ]
        if idle:
            text = "No laid floor and no member rests on these beams, so they are checked without any floor load"
            ids = listed(self._filled[bar].identity.id for bar in idle)
            notices.append(Notice(code="own_weight_only", message=f"{text}: {ids}"))
        if self._takedowns.reduces_live:
            notices.append(_REDUCED)
        if self._added:
            text = (
                "The line loads of the `*` row are added to the reactions that these girders carry; a row for the "
                "girder itself replaces both"
            )
            notices.append(Notice(code="line_loads_added", message=f"{text}: {listed(self._added)}"))
        return notices + difference_notices(self.differences)


def _with_reading(beam: Beam, source: str, demand: CarriedForces, *missing: str, as_likely: bool = False) -> Beam:
    readings = [
        Reading(source, missing or ("dead", "live"), design, demand.service, line_loads=False, as_likely=as_likely)
        for design in _with_other_actions(demand.design, beam)
    ]
    return beam.model_copy(update={"readings": (*beam.readings, *readings), "inputs": {**demand.inputs, **beam.inputs}})


def _with_other_actions(gravity: Forces, beam: Beam) -> list[Forces]:
    """A takedown has only bending and shear, so the greatest other actions that the beam is given act with it."""
    sets = (beam.forces, *(reading.forces for reading in beam.readings))
    stated = [forces for forces in sets if forces and forces.source != "inferred"]
    if not stated:
        return [gravity]

    def peaks(arrays: list[Floats | None]) -> Floats | None:
        largest = [np.nan_to_num(np.abs(array)).max() for array in arrays if array is not None]
        return np.full(len(gravity.cases), max(largest)) if largest else None

    weak, twist = peaks([forces.weak_moment for forces in stated]), peaks([forces.torsion for forces in stated])
    gravity = replace(gravity, weak_moment=weak, torsion=twist)
    axial = np.nan_to_num(np.concatenate([forces.compression.ravel() for forces in stated]))
    # A tension does less harm than a compression of its size.
    worst = [axial.max()] * bool(axial.max() > 0) + [axial.min()] * bool(-axial.min() > max(axial.max(), 0.0))
    return [replace(gravity, compression=np.full_like(gravity.moment, force)) for force in worst] or [gravity]


def _notices(takedown: Takedown, filled: Mapping[int, Beam], unsure: set[int]) -> list[Notice]:
    message = (
        f"The forces on {len(filled)} beams are inferred by carrying the stated loads down the framing. They are "
        f"gravity only: no wind, seismic or axial force. Dead and live load, with the members' weight, is "
        f"{both(takedown.applied, 'force')}; the reactions at columns and walls add up to "
        f"{both(takedown.grounded, 'force')}"
    )
    if abs(takedown.applied - takedown.grounded) > 0.0005 * takedown.applied:
        message += ". The rest is on beams whose supports were not found, or that carry each other"
    notices = [Notice(code="gravity_only", message=message)]
    if ids := [beam.identity.id for bar, beam in filled.items() if bar in unsure]:
        text = "The floor could span either way, so both ways are loaded; a stated `deck_direction` settles it"
        notices.append(Notice(code="deck_either_way", message=f"{text}: {listed(ids)}"))
    return notices
