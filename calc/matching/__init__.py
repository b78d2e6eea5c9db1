"""Which analysis members are which beam, and the forces that they give it.

The `matcher` ties them `by_name` or by position. `member_chains` lays a beam's members along it, and `beam_forces`
joins and combines their diagrams. `collectors` and `other_frames` account for what is left over.
"""
