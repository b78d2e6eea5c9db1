"""A web's strength in shear, and the limits of the equations for a solid web."""

import numpy as np

from ...arrays import Columns, Flags, Floats, Ints, Texts
from ...members import Beam
from ...steel import flexure, shear
from ..engine.context import Context, shared
from ..engine.demand import Demand
from ..engine.family import Family, family_of
from ..engine.outcome import texts
from ..engine.spans import SpanRows
from ..engine.unknowns import Topic

_SAGGING = Topic.GRADE | Topic.TOP_FLANGE | Topic.COMPOSITE
_HOGGING = Topic.GRADE | Topic.TOP_FLANGE | Topic.BRACING
LONE_OPENING = "the web has an opening, which the equations for a solid web do not cover"
NEEDS_SOLID_WEB = "it needs {}, whose equations assume a solid web"
_NONCOMPACT_WEB = "the web is compact only in a weaker steel"


class WebShear(Columns):
    """G2 or G4 for each span. A castellated or cellular beam has its gross web here."""

    Aw: Floats
    Cv: Floats
    Vn: Floats
    phi: Floats
    omega: Floats
    Vc: Floats


def has_lone_opening(demand: Demand) -> Flags:
    """For each beam, whether it has an opening that `web_opening` cannot answer for."""
    return np.array([beam.lone_openings > 0 and beam.lone_openings > _covered(beam) for beam in demand.table.beams])


def _covered(beam: Beam) -> int:
    return sum(each.shape != "other" for each in beam.web_openings) if family_of(beam) is Family.ROLLED else 0


def section_scope(demand: Demand, t: SpanRows) -> Texts:
    return texts((has_lone_opening(demand), LONE_OPENING), (~flexure.has_compact_web(t, t.Fy), _NONCOMPACT_WEB))


def moment_topics(demand: Demand, sagging_matters: Flags, hogging_matters: Flags) -> Ints:
    sags, hogs = demand.any_in_beam(sagging_matters), demand.any_in_beam(hogging_matters)
    return np.where(sags, _SAGGING, 0) | np.where(hogs, _HOGGING, 0) | Topic.GRADE


@shared
def shear_strength(c: Context) -> WebShear:
    basis, spans = c.basis, c.table.columns
    if c.family is Family.TUBE:
        Aw, Cv = 2 * spans.h_tw * spans.tw**2, shear.buckling_coefficient(spans.h_tw, spans.Fy, shear.TUBE_KV)
    else:
        Aw, Cv = spans.d * spans.tw, shear.web_coefficient(spans.h_tw, spans.Fy, basis.code)
    Vn = shear.nominal_shear(spans.Fy, Aw, Cv)
    phi, omega = shear.web_factors(spans.h_tw, spans.Fy, spans.welded | (c.family in (Family.CHANNEL, Family.TUBE)))
    return WebShear(Aw=Aw, Cv=Cv, Vn=Vn, phi=phi, omega=omega, Vc=c.available(Vn, phi, omega))
