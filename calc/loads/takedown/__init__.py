"""The loads of floors, carried down the framing.

In order:
    weights       what floors and members weigh, in the load `cases`
    panels        each floor, cut up by its beams and walls
    tributary     each support's share of each panel
    spreading     those shares, as loads on the bars
    carry         one takedown: each run is solved (`solving`, `reducing`), and its reactions load the next
    takedowns     a takedown for each reading of the stated loads
    demand        what they add to each beam, and their `differences` from an analysis
"""
