"""Two-way shear round a support: the critical sections on the real slab, and the stress on them."""
