"""The checks of steel beams. Each is a file in this folder, with a line in this list."""

from .engine.batch import Statuses
from .engine.checklist import Checklist

# In the order of the summary's columns, which users' spreadsheets rely on: a new check goes last.
CHECKS = Checklist.of_package(
    __name__,
    "catb",
    "connection",
    "torsional_bracing",
    "flexure",
    "shear",
    "wet_stage",
    "deflection_live",
    "deflection_total",
    "section",
    "interaction",
    "vierendeel",
    "vierendeel_torsional",
    "web_post",
    "horizontal_shear",
    "net_shear",
    "gross_shear",
    "load_at_opening",
    "web_yielding",
    "web_opening",
    "web_crippling",
    "collector_studs",
    "reduced_section",
)
check_beams, check_statuses = CHECKS.results, CHECKS.statuses

__all__ = ["CHECKS", "Statuses", "check_beams", "check_statuses"]
