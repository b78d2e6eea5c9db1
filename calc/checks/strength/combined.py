"""Axial force, bending about both axes and small torsion, acting together."""

import numpy as np

from ...arrays import Flags, Floats, Num
from ...steel import flexure, interaction, torsion
from ...steel.common import available, load_level
from ..engine.context import Context, shared
from ..engine.demand import Demand
from ..engine.outcome import has_text, texts
from .axial import AxialStrength, axial_strength
from .hogging import HoggingRows, hogging_strength
from .sagging import SaggingRows, sagging_strength

# Beyond this share of the St Venant strength, torsion needs an analysis of its own.
TORSION_SHARE = 0.20
# An action that adds less than this to the ratio does not call for the check.
SLIGHT = 1e-3
_TWISTED = f"the torsion is over {TORSION_SHARE:.0%} of the section's St Venant strength"


class Twist:
    """Each row's torsion. `carried` is the part that is left to the steel, and is 0 where it is out of scope."""

    def __init__(self, demand: Demand) -> None:
        t, method = demand.t, demand.table.basis.method
        self.Tr = demand.peak_of("torsion")
        self.Tc = available(torsion.st_venant_strength(t, t.Fy, np.maximum(t.tf, t.tw)), method)
        self.scope = texts((self.Tr > TORSION_SHARE * self.Tc, _TWISTED))
        by_slab = t.studded & t.tied & (t.tc > 0) & ~t.sparse & ~has_text(t.stud_breach)
        self.carried = np.where(by_slab | has_text(self.scope), 0.0, self.Tr)
        self.stress = torsion.warping_stress(t, self.carried, t.L)
        self.ratio = self.stress / available(t.Fy, method)


class Interaction:
    """Arrays have the Demand's rows. `secondary` is what weak-axis bending and warping add in compression."""

    def __init__(self, demand: Demand, axial: AxialStrength, sag: SaggingRows, hog: HoggingRows) -> None:
        t, method, pushing = demand.t, demand.table.basis.method, np.nan_to_num(demand.compression)
        self.demand, self.sag, self.hog, self.axial = demand, sag, hog, axial.take(demand.span)
        self.Pc, self.Pt = self.axial.Pc, available(t.Fy * t.A, method)
        self.Pe1, self.Pe1y = interaction.euler_load(t.Ix, self.axial.Lcx), _lateral_load(demand, self.axial)
        self.B1, self.B1y = (interaction.moment_amplifier(pushing, Pe, method) for Pe in (self.Pe1, self.Pe1y))
        self.Mry, self.Mcy = demand.peak_of("weak_moment"), available(flexure.minor_axis_moment(t, t.Fy), method)
        self.weak = self.Mry / self.Mcy
        self.twist = Twist(demand)
        self.sagging_share = _buckling_share(demand, sag, 0.0)
        self.buckling_share = np.fmax(self.sagging_share, _buckling_share(demand, hog, hog.M_braced))
        self.warping = amplified(self.twist.ratio, torsion.twist_amplifier(self.buckling_share))
        self.secondary = amplified(self.weak + self.warping, self.B1y)

    def ratio(self, Pc: Floats, bending: Floats) -> Floats:
        """H1.1 and H1.2 with this axial strength, and this ratio in major-axis bending."""
        return np.fmax(*self.pushed_and_pulled(Pc, bending))

    def pushed_and_pulled(self, Pc: Floats, bending: Floats) -> tuple[Floats, Floats]:
        # The known part of a demand can already fail; what is unknown keeps it from passing, elsewhere.
        bending, demand = np.nan_to_num(bending), self.demand
        moments = amplified(bending, self.B1) + amplified(self.weak, self.B1y)
        pushed = interaction.combined_ratio(np.nan_to_num(demand.compression) / Pc, moments)
        pulled = interaction.combined_ratio(np.nan_to_num(demand.tension) / self.Pt, bending + self.weak)
        return pushed + amplified(self.warping, self.B1y), pulled + self.warping


@shared
def combined_actions(c: Context) -> Interaction:
    return Interaction(c.demand, axial_strength(c), sagging_strength(c), hogging_strength(c).by_row)


@shared
def bracing_requirement(c: Context) -> tuple[Flags, Floats]:
    """Whether each hogging segment needs the deck's bracing, and the moment to size that for."""
    together = combined_actions(c)
    return hogging_strength(c).requirement(together.Pc, together.B1, together.secondary)


def amplified(ratio: Floats, factor: Floats) -> Floats:
    """Nothing stays nothing, even at the buckling load."""
    return np.where(ratio > 0, ratio * factor, 0.0)


def lateral_loads(demand: Demand, axial: AxialStrength) -> tuple[Floats, Floats, Floats]:
    """Elastic loads: free, about a held flange, and as the deck braces it. NaN for a mode that the span lacks."""
    t = demand.t
    constrained = np.where(t.held | (axial.Lcy < axial.Lcz - 1e-6), axial.Fe * t.A, np.nan)
    # What a deck's torsion adds is known only as a strength. The column curve puts the elastic load no lower than this.
    braced = axial.Pc * load_level(demand.table.basis.method) / (0.90 * 0.877)
    return np.where(t.held, np.nan, axial.Fey * t.A), constrained, np.where(t.held, braced, np.nan)


def _lateral_load(demand: Demand, axial: AxialStrength) -> Floats:
    """The elastic load at which the span buckles sideways, in the mode that its restraint leaves it."""
    free, constrained, braced = lateral_loads(demand, axial)
    return np.where(demand.t.held, np.maximum(constrained, braced), np.fmin(constrained, free))


def _buckling_share(demand: Demand, bending: SaggingRows | HoggingRows, braced: Num) -> Floats:
    """The moment over the available elastic buckling moment, or over the one that a deck can brace."""
    elastic = available(bending.Cb * flexure.elastic_moment(demand.t, bending.Lb), demand.table.basis.method)
    return np.where(bending.Lb > 0, np.nan_to_num(bending.Mr / np.fmax(elastic, braced)), 0.0)
