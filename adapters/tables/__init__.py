"""Every table that a run can be given: our own five, Revit schedules and analysis exports."""

from .description import describe
from .reader import Tables, read_tables

__all__ = ["Tables", "describe", "read_tables"]
