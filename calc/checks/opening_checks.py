"""The checks of Design Guide 31 at each opening and at each web post."""

from collections.abc import Callable

import numpy as np

from ..arrays import Ints, Num, plain
from ..base import Method
from ..steel import shear, tees, web_posts
from ..steel.common import available
from ..steel.connection import root_fc
from ..steel.interaction import combined_ratio
from .engine.demand import Demand
from .engine.outcome import Outcome, Rows, governing, has_text, only_where, texts
from .engine.unknowns import Topic
from .strength.opening_forces import Geometry, opening_forces

# The guide gives no limit on Do / tw. Its fit falls to nothing near 130, so it is not trusted up to there.
LARGEST_DO_TW = 100.0
_TOPICS = Topic.GRADE | Topic.COMPOSITE | Topic.OPENINGS
_NEEDS = ("moment", "shear", "compression")


class OpeningChecks:
    def __init__(self, demand: Demand, geometry: Geometry) -> None:
        self.demand, self.g = demand, geometry
        self.method: Method = demand.table.basis.method
        self.f = opening_forces(demand, geometry)
        self.Fy = demand.table.columns.Fy[np.searchsorted(demand.table.columns.beam, np.arange(len(geometry.d_eff)))]

    def outcomes(self) -> dict[str, Outcome]:
        return {
            "vierendeel": self._vierendeel(torsional=False),
            "vierendeel_torsional": self._vierendeel(torsional=True),
            **self._posts(),
            "net_shear": self._net_shear(),
        }

    def _table(self, picked: Ints, shown: Num, columns: dict[str, Num]) -> Callable[[int], Rows]:
        """The rows of each beam's governing span and case."""

        def rows(beam: int) -> Rows:
            first, stop = np.searchsorted(self.f.row, self.f.row[picked[beam]] + np.array([0, 1]))
            own = [i for i in range(first, stop) if shown[i]]
            cells = plain(np.stack([values[own] for values in columns.values()], axis=1))
            return [dict(zip(columns, row, strict=True)) for row in cells]

        return rows

    def _vierendeel(self, torsional: bool) -> Outcome:
        f, g, L = self.f, self.g, self.g.tee_length
        strengths: dict[str, Num] = {}
        ratios: dict[str, Num] = {}
        in_use: dict[str, Num] = {}
        for name, tee, compression in (("top", g.top, f.P_top), ("bottom", g.bottom, -f.P_bottom)):
            Fe = tees.flexural_stress(tee, L)
            Fe = np.minimum(Fe, tees.flexural_torsional_stress(tee, L)) if torsional else Fe
            Pn, Pt, Mn = (
                tees.nominal_compression(tee, self.Fy, Fe),
                self.Fy * tee.A,
                tees.nominal_moment(tee, self.Fy, L),
            )
            in_use[f"Pc_{name}"] = available(np.where(compression > 0, Pn[f.beam], Pt[f.beam]), self.method)
            axial = np.abs(compression) / in_use[f"Pc_{name}"]
            bending = np.nan_to_num(getattr(f, f"M_{name}")) / available(Mn[f.beam], self.method)
            ratios[f"ratio_{name}"] = combined_ratio(axial, bending)
            figures = {
                "dt_crit": tee.dt,
                "A": tee.A,
                "y": tee.y,
                "Ix": tee.Ix,
                "Iy": tee.Iy,
                "J": tee.J,
                "Sx": tee.S_stem,
            }
            figures |= {"Fe": Fe, "Pn": Pn, "Pt": Pt, "Mn": Mn}
            strengths |= {f"{symbol}_{name}": values for symbol, values in figures.items()}
        ratio = np.maximum(ratios["ratio_top"], ratios["ratio_bottom"])
        picked = governing(f.beam, ratio, capacity=~f.is_opening)
        t = self.demand.t.take(f.row[picked])
        columns = {name: getattr(f, name) for name in ("x", "M", "V", "P_top", "P_bottom", "M_top", "M_bottom")}
        at_worst = ("x", "M", "V", "V_net", "To", "T", "P_top", "P_bottom", "M_top", "M_bottom")
        return Outcome(
            clause="Design Guide 31, 3.2 and 3.3; AISC 360-16 " + ("E4" if torsional else "E3") + ", F9, H1",
            ratio=ratio[picked],
            demand=ratio[picked],
            capacity=1.0,
            **self.demand.where(f.row[picked]),
            values={
                **{"L_tee": L, **strengths, "d_eff": g.d_eff},
                **{name: np.where(t.composite, getattr(t, name), np.nan) for name in ("b_eff", "tc", "hr", "fc", "Qn")},
                "root_fc": np.where(t.composite, root_fc(t.fc), np.nan),
                **{name: getattr(f, name)[picked] for name in at_worst},
                **{
                    name: np.where(f.d_comp > 0, getattr(f, name), np.nan)[picked]
                    for name in ("Xc", "d_comp", "T1", "slab_force", "Vc")
                },
                **{name: values[picked] for name, values in in_use.items()},
                **{name: values[picked] for name, values in ratios.items()},
            },
            topics=_TOPICS,
            needs=_NEEDS,
            scope=only_where(t.composite, t.composite_scope),
            cause=texts(
                (torsional, "a tee buckles by twisting at an opening"), (True, "a tee is too weak at an opening")
            ),
            rows=self._table(picked, f.is_opening, columns | ratios),
        )

    def _posts(self) -> dict[str, Outcome]:
        f, g, p = self.f, self.g, self.g.p
        gap = np.roll(f.x, -1) - f.x
        # Where an opening is filled, the web between its neighbours is no post.
        is_post = f.is_opening & np.roll(f.is_opening, -1) & (gap < 1.5 * p.S[f.beam])
        Vrh = np.where(is_post, np.abs(np.roll(f.T, -1) - f.T), np.nan)
        tw = np.minimum(g.top.tw, g.bottom.tw)
        Vn = shear.nominal_shear(self.Fy, p.e * tw)
        sliding = {"tw_post": tw, "Vn": Vn}
        arm, strength, figures, scope = self._post_buckling(tw)
        crowded = np.bincount(f.beam, is_post & (gap < 0.98 * p.S[f.beam])) > 0
        scope = np.where(crowded, "some openings stand closer than the pitch", scope)
        strength = np.where(has_text(scope), np.nan, strength)

        def outcome(clause: str, lever: Num, capacity: Num, values: dict[str, Num], cause: str, scope: Num) -> Outcome:
            ratio = Vrh * (lever / capacity)[f.beam]
            picked = governing(f.beam, Vrh, is_post)
            return Outcome(
                clause=clause,
                ratio=ratio[picked],
                demand=Vrh[picked] * lever,
                capacity=capacity,
                required=is_post[picked],
                **self.demand.where(f.row[picked]),
                values={"Vrh": Vrh[picked], **values, "demand": Vrh[picked] * lever, "strength": capacity},
                topics=_TOPICS,
                needs=("moment",),
                scope=only_where(is_post[picked], scope),
                cause=cause,
                unneeded="no two openings are neighbours",
                rows=self._table(picked, is_post, {"x": f.x + gap / 2, "Vrh": Vrh, "ratio": ratio}),
            )

        return {
            "web_post": outcome("Design Guide 31, 3.4", arm, strength, figures, "a web post buckles", scope),
            "horizontal_shear": outcome(
                "Design Guide 31, 3.5.1; AISC 360 J4.2",
                np.ones_like(Vn),
                available(Vn, self.method, 1.00, 1.50),
                sliding,
                "a web post is too weak in horizontal shear",
                None,
            ),
        }

    def _post_buckling(self, tw: Num) -> tuple[Num, Num, dict[str, Num], Num]:
        """The lever of Vrh, the available moment, the figures behind it, and why the fit does not hold."""
        g, p, Do = self.g, self.g.p, self.g.p.width
        halves = []
        for tee, h in ((g.top, p.h_top), (g.bottom, p.h_bottom)):
            degrees = np.degrees(np.arctan2(h, p.b))
            Mp = web_posts.hexagon_plastic_moment(tee.tw, p.e, p.b, self.Fy)
            share, phi = web_posts.hexagon_buckling_ratio(h, p.e, tee.tw, degrees), web_posts.hexagon_phi(degrees)
            strength = available(share * Mp, self.method, phi, np.maximum(1.67, 1.5 / phi))
            halves.append({"h": h, "tw_post": tee.tw, "theta": np.radians(degrees), "Mp": Mp, "Mocr_Mp": share})
            halves[-1] |= {"phi_b": phi, "strength": strength}
        top_governs = halves[0]["strength"] / p.h_top <= halves[1]["strength"] / p.h_bottom
        hexagon = {name: np.where(top_governs, halves[0][name], halves[1][name]) for name in halves[0]}
        Me, share = web_posts.circle_elastic_moment(tw, p.S, Do, self.Fy), web_posts.circle_buckling_ratio(Do, p.S, tw)
        circle = dict(zip(("C1", "C2", "C3"), web_posts.circle_constants(Do / tw), strict=True))
        circle |= {"Me": Me, "Mallow_Me": share}

        angles = np.degrees([half["theta"] for half in halves])
        limits: list[tuple[Num, str, Num, tuple[float, float]]] = [
            (p.circular, "S/Do", p.S / Do, web_posts.CIRCLE_PITCH_RATIOS),
            (p.circular, "dg/Do", p.dg / Do, web_posts.CIRCLE_DEPTH_RATIOS),
            (p.circular, "Do/tw", Do / tw, (0.0, LARGEST_DO_TW)),
            (~p.circular, "the cut's angle", angles.min(axis=0), web_posts.HEXAGON_ANGLES),
            (~p.circular, "the cut's angle", angles.max(axis=0), web_posts.HEXAGON_ANGLES),
            (~p.circular, "e/tw", p.e / tw, (0.0, web_posts.HEXAGON_LARGEST_E_TW)),
            (~p.circular, "2h/e", 2 * np.maximum(p.h_top, p.h_bottom) / p.e, (0.0, web_posts.HEXAGON_LARGEST_2H_E)),
        ]
        scope = np.full(len(Do), None, dtype=object)
        for applies, name, value, (least, most) in reversed(limits):
            for beam in np.flatnonzero(applies & ~((value >= least - 1e-6) & (value <= most + 1e-6))):
                scope[beam] = (
                    f"{name} is {value[beam]:.3g}, outside the range {least:g} to {most:g} of the web-post fit"
                )
        strength = np.where(p.circular, available(share * Me, self.method), hexagon.pop("strength"))
        figures = {name: np.where(p.circular, np.nan, values) for name, values in hexagon.items()}
        figures |= {name: np.where(p.circular, values, np.nan) for name, values in circle.items()}
        figures["tw_post"] = np.where(p.circular, tw, hexagon["tw_post"])
        return np.where(p.circular, 0.90 * Do / 2, hexagon["h"]), strength, figures, scope

    def _net_shear(self) -> Outcome:
        """The tees share the shear by area, so the first to reach its strength sets the beam's."""
        f, g = self.f, self.g
        values: dict[str, Num] = {"A_net": g.A_net}
        capacity = np.inf
        for name, tee in (("top", g.net_top), ("bottom", g.net_bottom)):
            Cv2 = shear.buckling_coefficient(tee.dt / tee.tw, self.Fy, 1.2)
            Vn = shear.nominal_shear(self.Fy, tee.dt * tee.tw, Cv2)
            capacity = np.minimum(capacity, available(Vn, self.method, 1.00, 1.50) * g.A_net / tee.A)
            values |= {f"A_{name}": tee.A, f"Cv2_{name}": Cv2, f"Vn_{name}": Vn}
        V = np.where(f.is_opening, f.V, np.nan)
        ratio = V / capacity[f.beam]
        picked = governing(f.beam, ratio, f.is_opening)
        return Outcome(
            clause="Design Guide 31, 3.5.2; AISC 360-16 G3",
            ratio=ratio[picked],
            demand=V[picked],
            capacity=capacity,
            **self.demand.where(f.row[picked]),
            values=values | {"Vc": capacity},
            topics=Topic.GRADE | Topic.OPENINGS,
            needs=("shear",),
            cause="the tees are too weak in vertical shear",
            rows=self._table(picked, f.is_opening, {"x": f.x, "V": V, "ratio": ratio}),
        )
