"""The `interaction` check: axial force, bending about both axes and small torsion, together."""

from collections.abc import Mapping

import numpy as np

from ..arrays import Columns, Num, starts_of
from ..steel import flexure, interaction, torsion
from ..steel.common import available, load_level
from .bending import moment_topics, section_scope, shear_strength
from .engine.demand import Demand
from .engine.outcome import Outcome, first_text, governing, has_text, only_where, texts
from .engine.unknowns import Topic

# Beyond this share of the St Venant strength, torsion needs an analysis of its own.
TORSION_SHARE = 0.20
# An action that adds less than this to the ratio does not call for the check.
SLIGHT = 1e-3
_TWISTED = f"the torsion is over {TORSION_SHARE:.0%} of the section's St Venant strength"
_BEYOND_BOUND = (
    "weak-axis bending or torsion, added to its other ratios, exceeds 1; Design Guide 31 has no closer check"
)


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

    def __init__(self, demand: Demand, axial: Columns, sag: Columns, hog: Columns) -> None:
        t, method, pushing = demand.t, demand.table.basis.method, np.nan_to_num(demand.compression)
        self.demand, self.sag, self.hog, self.axial = demand, sag, hog, axial.take(demand.span)
        self.Pc, self.Pt = self.axial.Pc, available(t.Fy * t.A, method)
        self.Pe1, self.Pe1y = interaction.euler_load(t.Ix, self.axial.Lcx), _lateral_load(demand, self.axial)
        self.B1, self.B1y = (interaction.moment_amplifier(pushing, Pe, method) for Pe in (self.Pe1, self.Pe1y))
        self.Mry, self.Mcy = demand.peak_of("weak_moment"), available(flexure.minor_axis_moment(t, t.Fy), method)
        self.weak = self.Mry / self.Mcy
        self.twist = Twist(demand)
        self.buckling_share = np.fmax(_buckling_share(demand, sag, 0.0), _buckling_share(demand, hog, hog.M_braced))
        self.warping = _amplified(self.twist.ratio, torsion.twist_amplifier(self.buckling_share))
        self.secondary = _amplified(self.weak + self.warping, self.B1y)

    def ratio(self, Pc: Num, bending: Num) -> Num:
        """H1.1 and H1.2 with this axial strength, and this ratio in major-axis bending."""
        return np.fmax(*self._pushed_and_pulled(Pc, bending))

    def _pushed_and_pulled(self, Pc: Num, bending: Num) -> tuple[Num, Num]:
        # The known part of a demand can already fail; what is unknown keeps it from passing, elsewhere.
        bending, demand = np.nan_to_num(bending), self.demand
        moments = _amplified(bending, self.B1) + _amplified(self.weak, self.B1y)
        pushed = interaction.combined_ratio(np.nan_to_num(demand.compression) / Pc, moments)
        pulled = interaction.combined_ratio(np.nan_to_num(demand.tension) / self.Pt, bending + self.weak)
        return pushed + _amplified(self.warping, self.B1y), pulled + self.warping

    def outcome(self) -> Outcome:
        demand, sag, hog, twist, basis = self.demand, self.sag, self.hog, self.twist, self.demand.table.basis
        pushed, pulled = self._pushed_and_pulled(self.Pc, np.fmax(sag.ratio, hog.ratio))
        H1, web = np.fmax(pushed, pulled), _web_shear(demand, twist)
        ratio, twists = np.fmax(H1, web), self.warping > SLIGHT
        required = (demand.compression > 0) | (demand.tension > 0) | (self.weak > SLIGHT) | twists
        required |= has_text(twist.scope)
        relies = demand.t.composite & (sag.Mr > 0) & (self.ratio(self.Pc, sag.bare_ratio) > 1)
        scope = first_text(twist.scope, only_where(relies & required, sag.scope))
        rows = governing(demand.beam, ratio, required, has_text(scope))
        pulls, hogs, over = (pulled > pushed) & (demand.tension > 0), hog.ratio > sag.ratio, (ratio > 1) | relies
        topics = moment_topics(demand, over & (sag.Mr > 0), over & ((hog.Mr > 0) | (demand.compression > 0)))
        values = {
            "Pr": np.where(pulls, -demand.tension, demand.compression),
            "Pc": np.where(pulls, self.Pt, self.Pc),
            **{"Lc1": self.axial.Lcx, "Pe1": self.Pe1, "B1": np.where(pulls, 1.0, self.B1)},
            **{"Mr": np.where(hogs, hog.Mr, sag.Mr), "Mc": np.where(hogs, hog.Mc, sag.Mc)},
            **_where(self.Mry > 0, Mry=self.Mry, Mcy=self.Mcy),
            **_where(self.secondary > 0, Pe1y=self.Pe1y, B1y=np.where(pulls, 1.0, self.B1y)),
            "weak_axis": np.where(pulls, self.weak, _amplified(self.weak, self.B1y)),
            **_where(twist.Tr > 0, Tr=twist.Tr, Tc=twist.Tc),
            **_where(twist.carried > 0, L=demand.t.L, a=torsion.bending_length(demand.t), sigma_w=twist.stress),
            **_where(twist.carried > 0, buckling_share=self.buckling_share, web_shear=web),
            "warping": np.where(pulls, self.warping, _amplified(self.warping, self.B1y)),
            "H1": H1,
        }
        return Outcome(
            clause=f"AISC {basis.code} H1.1, H1.2, H3.3, D2, F6, Appendix 8",
            ratio=ratio[rows],
            demand=np.where(required, ratio, np.nan)[rows],
            capacity=1.0,
            required=required[rows],
            **demand.where(rows),
            values={name: column[rows] for name, column in values.items()},
            topics=topics | np.where(demand.any_in_beam(over & twists), Topic.COMPOSITE | Topic.TOP_FLANGE, 0),
            needs=("compression", "moment"),
            scope=first_text(scope[rows], only_where(required[rows], section_scope(demand, demand.t.take(rows)))),
            unneeded=texts(
                (demand.any_in_beam(twist.Tr > twist.carried), "no axial force, and the studded slab takes the twist"),
                (True, "no axial force"),
            ),
            cause=texts(
                ((web > H1)[rows], "shear and torsion together"),
                ((twists & (H1 - values["warping"] <= 1))[rows], "the warping stress of its torsion, with the rest"),
                (pulls[rows], "tension and bending together"),
                (demand.compression[rows] > 0, "compression and bending together"),
                (True, "bending about both axes"),
            ),
        )


def interaction_at_openings(demand: Demand, strengths: Mapping[str, Outcome]) -> Outcome:
    """A bound for a castellated or cellular beam: its worst ratio, with elastic weak-axis and warping stresses added.

    `strengths` are its other checks. Axial force is already in those of the tees.
    """
    t, method, twist = demand.t, demand.table.basis.method, Twist(demand)
    Pe1y = interaction.euler_load(t.Iy, np.where(t.cantilever, 2, 1) * t.L)
    B1y = interaction.moment_amplifier(np.nan_to_num(demand.compression), Pe1y, method)
    Mcy = available(np.minimum(flexure.minor_axis_moment(t, t.Fy), t.Fy * 2 * t.Iy / t.bf), method)
    lateral = np.nan_to_num(np.where(strengths["flexure"].required, strengths["flexure"].ratio, 0.0))
    others = np.fmax.reduce([lateral, strengths["vierendeel"].ratio, strengths["vierendeel_torsional"].ratio])
    unamplified = demand.peak_of("weak_moment") / Mcy
    weak = _amplified(unamplified, B1y)
    warping = _amplified(twist.ratio, B1y * torsion.twist_amplifier(lateral)[demand.beam])
    rows = governing(demand.beam, weak + warping, doubtful=has_text(twist.scope))
    bound = others + weak[rows] + warping[rows]
    required = (weak + warping > SLIGHT)[rows] | has_text(twist.scope[rows])
    # Exceeding a bound proves nothing, unless the weak axis alone gives way at twice its elastic strength.
    alone = np.maximum.reduceat(unamplified, starts_of(np.bincount(demand.beam))) / 2
    return Outcome(
        clause=f"AISC {demand.table.basis.code} H2, H3.3, F6",
        ratio=np.where(bound <= 1, bound, np.where(alone > 1, alone, np.nan)),
        required=required,
        **demand.where(rows),
        values={"opening_ratio": others, "weak_tees": weak[rows], "warping_tees": warping[rows], "bound": bound},
        topics=Topic.GRADE | Topic.COMPOSITE | Topic.TOP_FLANGE,
        needs=("compression", "moment", "shear"),
        scope=first_text(twist.scope[rows], texts((required & (bound > 1), _BEYOND_BOUND))),
        cause="too weak in bending about the weak axis",
        listed=required,
    )


def _amplified(ratio: Num, factor: Num) -> Num:
    """Nothing stays nothing, even at the buckling load."""
    return np.where(ratio > 0, ratio * factor, 0.0)


def _where(shown: Num, **values: Num) -> dict[str, Num]:
    return {name: np.where(shown, column, np.nan) for name, column in values.items()}


def _lateral_load(demand: Demand, axial: Columns) -> Num:
    """The elastic load at which the span buckles sideways, in the mode that its restraint leaves it."""
    t = demand.t
    constrained = np.where(t.held | (axial.Lcy < axial.Lcz - 1e-6), axial.Fe * t.A, np.inf)
    # What a deck's torsion adds is known only as a strength. The column curve puts the elastic load no lower than this.
    braced = axial.Pc * load_level(demand.table.basis.method) / (0.90 * 0.877)
    return np.where(t.held, np.maximum(constrained, braced), np.minimum(constrained, axial.Fey * t.A))


def _buckling_share(demand: Demand, bending: Columns, braced: Num) -> Num:
    """The moment over the available elastic buckling moment, or over the one that a deck can brace."""
    elastic = available(bending.Cb * flexure.elastic_moment(demand.t, bending.Lb), demand.table.basis.method)
    return np.where(bending.Lb > 0, np.nan_to_num(bending.Mr / np.fmax(elastic, braced)), 0.0)


def _web_shear(demand: Demand, twist: Twist) -> Num:
    """The web's shear from bending with its St Venant shear."""
    t, method = demand.t, demand.table.basis.method
    twisting = twist.carried / available(torsion.st_venant_strength(t, t.Fy, t.tw), method)
    return np.where(twisting > 0, demand.shear / shear_strength(demand).Vc[demand.span] + twisting, np.nan)
