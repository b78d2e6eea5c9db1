"""Drawings for a member's sheet, each a pure function from a stored member to SVG text."""
