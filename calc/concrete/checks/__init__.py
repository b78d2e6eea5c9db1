"""A file for each check, named as users see it, with its calculation, its sheet and the members that it covers."""

from . import column_moment, ddm_limits, moment_distribution, slab_reinforcement, slab_thickness

CONCRETE_CHECKS = (
    ddm_limits.CHECK,
    slab_thickness.CHECK,
    moment_distribution.CHECK,
    slab_reinforcement.CHECK,
    column_moment.CHECK,
)
CONCRETE_SHEETS = {check.name: check.sheet for check in CONCRETE_CHECKS}
