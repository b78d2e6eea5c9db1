"""Upper bounds on what each shape could carry in a beam's place, which spare most shapes a full check."""

import numpy as np

from ..arrays import Flags, Floats
from ..base import Basis
from ..checks.engine.unknowns import HSS_FY
from ..results import Check, MemberResult
from ..sections import Section
from ..steel import compression, flexure
from ..steel.common import SectionRows, available
from ..steel.interaction import combined_ratio

# A lighter section can become fully composite with the same studs, and gain this much stiffness at most.
COMPOSITE_STIFFNESS_SLACK = 1.5
# The wet load is a little less under a lighter beam.
WET_LOAD_SLACK = 0.9


def might_pass(shapes: SectionRows, present: Section, member: MemberResult, basis: Basis, deck_torsion: bool) -> Flags:
    Fy, method = member.properties["Fy"], basis.method
    checks = {check.name: check for check in member.checks if check.status in ("pass", "fail")}
    hopeful = np.ones(len(shapes.A), dtype=bool)
    webs, is_i = 2 if present.shape == "tube" else 1, present.shape == "i"
    if present.shape == "tube" and "fy" in member.inputs and member.inputs["fy"].source == "assumed":
        Fy = HSS_FY.worst
    if shear := checks.get("shear"):
        hopeful &= available(0.6 * Fy * webs * shapes.d * shapes.tw, method, 1.0, 1.5) >= (shear.demand or 0.0)
    if bending := checks.get("flexure"):
        hopeful &= available(_moment_bound(shapes, Fy, bending) if is_i else Fy * shapes.Zx, method) >= (
            bending.demand or 0.0
        )
    if wet := checks.get("wet_stage"):
        bound = _moment_bound(shapes, Fy, wet) if is_i else Fy * shapes.Zx
        hopeful &= available(bound, method) >= WET_LOAD_SLACK * abs(_value(wet, "Mr"))
    slab_depth = _value(bending, "slab_depth") if bending else 0.0
    if axial := checks.get("catb"):
        Pc = available(_axial_bound(shapes, Fy, axial, basis, deck_torsion), method)
        hopeful &= Pc >= (axial.demand or 0.0)
        both = checks.get("interaction")
        if both and both.span == axial.span and _value(both, "Pr") > 0:
            # The whole section in tension against the top of any slab: no moment strength can be more.
            lever = max(slab_depth, member.inputs["total_depth"].value if "total_depth" in member.inputs else 0.0)
            Mc = available(Fy * shapes.A * (shapes.d / 2 + lever), method)
            hopeful &= combined_ratio(_value(both, "Pr") / Pc, _value(both, "Mr") / Mc) <= 1
    for deflection in filter(None, (checks.get("deflection_live"), checks.get("deflection_total"))):
        if not _value(deflection, "camber"):
            hopeful &= _stiffness_gain(shapes, present, deflection, slab_depth) >= (deflection.ratio or 0.0)
    return hopeful


def _value(check: Check, name: str) -> float:
    return check.values.get(name) or 0.0


def _moment_bound(shapes: SectionRows, Fy: float, check: Check) -> Floats:
    if _value(check, "Mr") < 0:
        return flexure.braced_moment(shapes, Fy)
    if "sum_Qn" not in check.values:
        return flexure.nominal_moment(shapes, Fy, _value(check, "Lb"), _value(check, "Cb") or 1.0)
    lever = shapes.d / 2 + _value(check, "slab_depth")
    return np.minimum(Fy * shapes.Zx + _value(check, "sum_Qn") * lever, Fy * shapes.A * lever)


def _axial_bound(shapes: SectionRows, Fy: float, check: Check, basis: Basis, deck_torsion: bool) -> Floats:
    """Major-axis buckling; for a held flange with no torsional restraint, constrained-axis buckling too."""
    Fe = compression.flexural_buckling_stress(_value(check, "Lcx"), shapes.rx)
    if not deck_torsion:
        Fe = np.minimum(Fe, compression.constrained_axis_stress(shapes, _value(check, "Lcz"), basis.code))
    return compression.nominal_compression(shapes, Fy, Fe, basis.code)


def _stiffness_gain(shapes: SectionRows, present: Section, deflection: Check, slab_depth: float) -> Floats:
    gain = shapes.Ix / present.Ix
    if not _value(deflection, "I_comp"):
        return gain
    lever = (shapes.d / 2 + slab_depth) / (present.d / 2 + slab_depth)
    lever = lever if slab_depth else np.maximum(1.0, lever)
    return COMPOSITE_STIFFNESS_SLACK * np.maximum(gain, lever**2 * np.maximum(1.0, shapes.A / present.A))
