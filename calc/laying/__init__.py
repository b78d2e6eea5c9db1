"""Floors laid over steel where the model has none.

In order:
    surfaces    the beams that make one floor or roof, however it steps or slopes
    faces       the panels that they enclose, closed across the tips of outriggers
    decking     the height of each panel's deck, and the beams that hold it
    naming      each panel's id, and the names of levels
    orders      what the slabs table asks of each panel
    lay         all that, as slabs on the framing
"""
