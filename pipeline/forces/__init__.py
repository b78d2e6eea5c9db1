"""Joins the force tables to the beams, and reports how the two models compare."""

from .attach import attach_forces

__all__ = ["attach_forces"]
