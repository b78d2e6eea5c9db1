"""Two-way slabs. Clause numbers in this package are those of ACI 318-14.

`survey` finds a floor and describes it as a `panel_grid`, `ddm` analyses that, and `checks` judges the moments, all
with the `equations`. `floor_design` does the last two for one grid, `reporting` makes members of the outcome, and
`two_way` takes a building through every stage.
"""
