"""What several checks share: the floor, studs and restraint of a span, and its strengths."""
