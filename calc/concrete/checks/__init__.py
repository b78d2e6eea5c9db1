"""A file for each check, named as users see it, with its calculation, its sheet and the members that it covers."""

from . import (
    column_moment,
    ddm_limits,
    moment_distribution,
    one_way_shear,
    punching_shear,
    slab_reinforcement,
    slab_thickness,
)

CONCRETE_CHECKS = (
    ddm_limits.CHECK,
    slab_thickness.CHECK,
    moment_distribution.CHECK,
    slab_reinforcement.CHECK,
    column_moment.CHECK,
    punching_shear.CHECK,
    one_way_shear.CHECK,
)
CONCRETE_SHEETS = {check.name: check.sheet for check in CONCRETE_CHECKS}
