"""From an export's load cases to design and service forces.

`names`, `case_types` and `definitions` say what each case is, and `omissions` what the export leaves out. `selection`
decides which combinations to use or build, `recipes` writes them as weights on the cases, and `design_forces` applies
those to the `case_diagrams`.
"""
