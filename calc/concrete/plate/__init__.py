"""Analysis of any two-way floor as an elastic plate. Only `solver` imports scikit-fem, so import it where needed."""
