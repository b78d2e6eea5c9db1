"""Walking vibration of steel-framed floors, to AISC Design Guide 11.

`floors.check_floors` takes these steps:
    finding    spans (the framing, span by span), bays, their surroundings and their names
    judging    figures restates a bay as numbers, brackets says what its unstated inputs could be, and verdict runs
               the equations over all of them
    reporting  sheet, and the remedies of a bay that fails
"""
