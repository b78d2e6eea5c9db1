"""Analysis by the direct design method: design frames, and the moments in their spans and at their columns."""
