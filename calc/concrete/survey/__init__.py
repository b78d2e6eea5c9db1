"""Finds floors, their column grids and what stands in the way of analysing them. It works out no moment."""
