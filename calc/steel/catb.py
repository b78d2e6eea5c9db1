"""Continuous torsional bracing against constrained-axis buckling: Denavit, Jacobs and Helwig (2020). LRFD forces."""

import numpy as np

from ..arrays import Flags, Floats, Num, elementwise, largest_that_holds
from ..base import Code
from .common import E, IShape
from .compression import effective_area, flange_factor, polar_radius_squared, web_factor

PHI = 0.75


def state_at_stress(shape: IShape, Fy: Num, f: Num, code: Code) -> tuple[Floats, Floats, Floats]:
    """Pu, x (Q for 360-10) and tau when the effective area carries the stress f: Eq. 8 and 9.

    Working from the stress needs no iteration, since Pu / (x Py) is then f / Fy.
    """
    if code == "360-10":
        Qs, Qa = flange_factor(shape, Fy), web_factor(shape, f)
        return f * Qa * shape.A, Qs * Qa, inelastic_factor(f / (Qs * Fy))
    x = effective_area(shape, Fy, f) / shape.A
    return f * x * shape.A, x, x * inelastic_factor(f / Fy)


def inelastic_factor(stress_ratio: Num) -> Floats:
    """The column curve's share of tau in Eq. 8a and 9. It is 0 at the squash load."""
    return np.where(stress_ratio <= 0.39, 1.0, np.clip(-2.724 * stress_ratio * np.log(stress_ratio), 0.0, 1.0))


def stress_at_load(shape: IShape, Fy: Num, Pu: Num, code: Code) -> Floats:
    """The stress, up to Fy, at which the effective area carries Pu."""
    f = largest_that_holds(lambda f: state_at_stress(shape, Fy, f, code)[0] <= Pu, Fy * np.ones_like(Pu))
    return np.maximum(f, 1e-9)


@elementwise
def minor_axis_strength(shape: IShape, L: Num, tau: Num) -> Num:
    """Pny*, Eq. 7c."""
    return 0.877 * tau * np.pi**2 * E * shape.Iy / L**2


def required_stiffness(shape: IShape, L: Num, Pu: Num, tau: Num) -> Floats:
    """beta_T, Eq. 10. A negative bracket means that no brace is needed, so it is not squared."""
    excess = np.maximum(0.0, Pu * polar_radius_squared(shape) - minor_axis_strength(shape, L, tau) * shape.ho**2 / 2)
    with np.errstate(divide="ignore"):
        return 1.5 * excess**2 / (PHI * tau * E * shape.Iy * shape.ho**2)


@elementwise
def initial_twist(L: Num, ho: Num) -> Num:
    """theta_0, Eq. 14."""
    return L / (500 * ho)


def brace_moment(beta_T: Num, beta_prov: Num, theta_0: Num) -> Floats:
    """Mbr, Eq. 15. With no surplus stiffness there is no reduction, which leaves Eq. 13."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return beta_T * theta_0 / (2 - np.fmin(1.0, np.divide(beta_T, beta_prov)))


def limiting_stiffness(beta_prov: Num, phi_Mn: Num, theta_0: Num) -> Floats:
    """beta_limit, Eq. 20."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.minimum(beta_prov, 2 / (np.divide(theta_0, phi_Mn) + np.divide(1.0, beta_prov)))


@elementwise
def braced_strength(shape: IShape, Fy: Num, L: Num, beta_limit: Num, code: Code) -> Num:
    """Pu,braced: the largest load that meets Eq. 19. It is a design value, and takes no further phi."""

    def is_braced(f: Floats) -> Flags:
        Pu, _, tau = state_at_stress(shape, Fy, f, code)
        return required_stiffness(shape, L, Pu, tau) <= beta_limit

    f = largest_that_holds(is_braced, Fy * np.ones_like(L * beta_limit))
    return state_at_stress(shape, Fy, np.maximum(f, 1e-9), code)[0]
