"""How an analysis model lies in the physical one: its rotation, shift and mirroring.

`search` finds the placings that fit, `evidence` has what else speaks for each, and `weighing` sets one against another.
`choice` takes the winner, or else puts `questions` to the user. `overlaps` then lays members along beams.
"""
