"""Loads and what they do to a beam: statics, diagrams, combinations and the gravity takedown."""
