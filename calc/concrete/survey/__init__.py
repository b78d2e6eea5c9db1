"""Two-way slabs: finds floors, column lines, panels and design frames, and runs the direct design method on them."""
