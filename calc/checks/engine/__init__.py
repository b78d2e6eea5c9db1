"""What runs the checks on many beams at once: batches, demands and verdicts."""
