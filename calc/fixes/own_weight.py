"""A takedown's demand holds the beam's own weight, so it changes with the section."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..arrays import Floats
from ..base import Method
from ..loads.combinations import gravity_combinations
from ..loads.line_loads import layout_of, unit_diagrams
from ..members import Beam, Forces

_Service = tuple[Forces, ...]


class OwnWeight:
    """Gives one beam more weight per length, in whichever of its demands a takedown found."""

    def __init__(self, beam: Beam, method: Method) -> None:
        self._beam = beam
        self._factors = {one.name: one.dead for one in gravity_combinations(method)}

    def added(self, weight: float) -> Beam:
        beam, effects = self._beam, self._effects
        if not effects:
            return beam

        def heavier(forces: Forces) -> Forces:
            if id(forces) not in effects:
                return forces
            moment, shear = effects[id(forces)]
            return replace(forces, moment=forces.moment + weight * moment, shear=forces.shear + weight * shear)

        readings = tuple(
            replace(r, forces=r.forces and heavier(r.forces), service=r.service and tuple(map(heavier, r.service)))
            for r in beam.readings
        )
        own = {"forces": beam.forces and heavier(beam.forces), "service": tuple(map(heavier, beam.service))}
        return beam.model_copy(update={**own, "readings": readings})

    @cached_property
    def _effects(self) -> dict[int, tuple[Floats, Floats]]:
        """The moments and shears that a unit of weight adds to each set of diagrams."""
        beam, effects = self._beam, {}
        # A stated `dead` takes the place of the beam's own weight.
        if "dead" not in beam.inputs:
            effects |= self._on(beam, beam.forces, beam.service)
        for reading in beam.readings:
            framed = beam.model_copy(update=reading.changes) if reading.changes else beam
            effects |= self._on(framed, reading.forces, reading.service or ())
        return effects

    def _on(self, beam: Beam, design: Forces | None, service: _Service) -> dict[int, tuple[Floats, Floats]]:
        if design is None or design.source != "inferred" or not beam.spans:
            return {}
        ways, moment, shear = unit_diagrams(layout_of(beam), design.x)
        parts = [case.split(", ") for case in design.cases]
        rows = [next((n for n, way in enumerate(ways) if way in part), 0) for part in parts]
        factors = np.array([[self._factors[part[0]]] for part in parts])
        effects = {id(design): (factors * moment[rows], factors * shear[rows])}
        for number, forces in enumerate(service):
            if forces.source == "inferred":
                way = number * len(ways) // len(service)  # each way of solving has as many sets
                weighed = np.isin(forces.cases, ("dead", "wet"))[:, None]
                effects[id(forces)] = weighed * moment[way], weighed * shear[way]
        return effects
