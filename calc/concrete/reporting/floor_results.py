"""The panels and strips of a solved floor: the direct design method's where it applies, and the plate's elsewhere."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from ...base import ConcreteCode, Identity, Point2
from ...results import Check, MemberResult
from ..checked_floor import CheckedFloor, PlateChecks
from ..checks.ddm_limits import check_without_panels, solved_as_plate
from ..checks.moment_distribution import POSITIONS, with_plate
from ..checks.punching_shear import worst_support
from ..checks.slab_reinforcement import least_top_row
from ..checks.slab_thickness import NO_TABLE, TOO_FLEXIBLE
from ..described_floor import centre_of
from ..floor_design import FloorDesign
from ..plate.description import PlateFloor
from ..plate.panels import PlatePanel
from ..plate.strips import PlateStrip
from ..plate.support_lines import across, half_size
from ..plate_thickness import check_plate_thickness
from ..survey.model_slabs import REMNANT
from ..survey.placed_grid import PanelSlab, Placed
from .grid_results import panel_identity, panel_inputs, strip_results
from .plate_results import plate_panel_result, plate_strip_result


class DesignedGrid(NamedTuple):
    placed: Placed
    design: FloorDesign


@dataclass(frozen=True)
class FloorResults:
    name: str  # of the panels and strips that are in no grid
    grids: Sequence[DesignedGrid]
    plate: PlateFloor
    checked: CheckedFloor
    code: ConcreteCode
    uses_plate: bool  # for moments, where the direct design method does not apply
    slab_of: Callable[[int, Point2], PanelSlab]  # of a zone, at a point
    column_ids: Sequence[str]
    planted_ids: Sequence[str] = ()
    remnants: Sequence[tuple[str, BaseGeometry]] = ()  # each part of the floor outside its grids, with its id

    @cached_property
    def _ids(self) -> list[str]:
        """The largest panel of a remnant has the remnant's id."""
        panels = self.checked.layout.panels
        ids = [f"{self._prefix(panel.grid)}/{panel.label}" for panel in panels]
        free = [number for number, panel in enumerate(panels) if panel.grid is None]
        for name, shape in self.remnants:
            area, number = max(((round(shape.intersection(panels[n].shape).area), -n) for n in free), default=(0, 0))
            if area:
                ids[-number] = name
                free.remove(-number)
        return ids

    def _prefix(self, grid: int | None) -> str:
        return self.name if grid is None else self.grids[grid].placed.name

    def _slab(self, panel: PlatePanel) -> PanelSlab:
        if panel.grid is not None and panel.cell is not None:
            placed, design = self.grids[panel.grid]
            if design.covers(panel.cell):
                return placed.bays[panel.cell]
        return self.slab_of(panel.zone, centre_of(panel.shape))

    def panels(self) -> Iterator[MemberResult]:
        checked = self.checked
        each = zip(self._ids, checked.layout.panels, checked.panels, checked.contours, strict=True)
        for number, (name, panel, plate, contours) in enumerate(each):
            slab = self._slab(panel)
            inputs = slab.given.inputs
            if panel.grid is not None and panel.cell is not None:
                inputs = panel_inputs(self.grids[panel.grid].placed, panel.cell) | inputs
            checks = (*self._bending(panel, plate), self._punching(panel), plate.one_way)
            if number in checked.too_flexible:
                checks = tuple(TOO_FLEXIBLE if check is NO_TABLE else check for check in checks)
            result = plate_panel_result(panel_identity(slab.slab, name), panel, checks, inputs, slab.top, contours)
            if result.status == "pass" and NO_TABLE in checks:
                reason = "; ".join(filter(None, (result.reason, NO_TABLE.reason)))
                result = result.model_copy(update={"reason": reason})
            yield result

    def _bending(self, panel: PlatePanel, plate: PlateChecks) -> tuple[Check, ...]:
        limits, thickness = check_without_panels(REMNANT), NO_TABLE
        if panel.grid is not None and panel.cell is not None:
            placed, design = self.grids[panel.grid]
            if design.covers(panel.cell):
                limits, thickness, moments, steel = design.panels[panel.cell]
                return limits, thickness, with_plate(moments, plate.moments), steel
            limits = design.panels[panel.cell][0]
            thickness = check_plate_thickness(placed, panel.cell, design.proportions[panel.cell], self.plate.drops)
        if plate.moments.status == "out_of_scope":
            return (plate.moments,)
        return (solved_as_plate(limits), thickness, plate.moments, plate.steel) if self.uses_plate else (limits,)

    def _punching(self, panel: PlatePanel) -> Check:
        checked = self.checked
        supports = [(self.column_ids[number], checked.columns[number].check) for number in panel.columns]
        others = [*zip(self.planted_ids, checked.planted, strict=True)]
        others += ((f"short wall {number}", pier) for number, pier in enumerate(checked.piers, 1))
        others += ((f"wall end {number}", end) for number, end in enumerate(checked.wall_ends, 1))
        supports += ((name, own.check) for name, own in others if own.seat.shape.dwithin(panel.shape, 1.0))
        return worst_support(supports, self.code)

    def _with_top_steel(self, steel: Check, strip: PlateStrip) -> Check:
        rows, way = [], np.array(strip.direction)
        for position, number, inward in zip(POSITIONS[::2], strip.columns, (way, -way), strict=True):
            if steel.rows and number is not None and (least := self.checked.columns[number].top_steel):
                shape = self.checked.columns[number].seat.shape
                face = shape.centroid.coords[0] + inward * half_size(shape, way)
                reach = across(way) * (half_size(shape, across(way)) + 1.5 * least.h)
                width = LineString([face - reach, face + reach]).intersection(strip.shape).length
                rows.append(least_top_row(position, *least, width))
        return steel.model_copy(update={"rows": (*steel.rows, *rows)}) if rows else steel

    def strips(self) -> Iterator[MemberResult]:
        layout = self.checked.layout
        by_method = {strip.id: strip for grid in self.grids for strip in strip_results(*grid)}
        for strip, plate in zip(layout.strips, self.checked.strips, strict=True):
            name, home = f"{self._prefix(strip.grid)}/{strip.label}", strip.panels[0]
            slab = self._slab(layout.panels[home])
            identity = Identity(id=name, level=slab.slab.level)
            if own := by_method.pop(name, None):
                checks = (
                    with_plate(own.checks[0], plate.moments),
                    self._with_top_steel(own.checks[1], strip),
                    plate.one_way,
                )
                yield plate_strip_result(identity, strip, checks, own.inputs, own.parent or self._ids[home], slab.top)
            elif self.uses_plate and plate.moments.status != "out_of_scope":
                checks = plate._replace(steel=self._with_top_steel(plate.steel, strip))
                yield plate_strip_result(identity, strip, checks, slab.given.inputs, self._ids[home], slab.top)
        yield from by_method.values()
