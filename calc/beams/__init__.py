"""What a steel beam is, from its solid, its framing and what is stated of it: section, spans, deck and studs."""
