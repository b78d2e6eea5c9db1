"""The plate's solver against scipy's."""

import numpy as np
from pytest import approx
from scipy import sparse
from scipy.sparse.linalg import spsolve

from deckbrace.calc.concrete.plate.condensation import CondensedPlate
from deckbrace.calc.concrete.plate.solver import solve_floor
from deckbrace.calc.concrete.plate.springs import support_springs
from support.plate_floors import irregular_floor


def test_substructures_give_what_the_whole_matrix_gives():
    floor = irregular_floor()
    floor = floor._replace(columns=tuple(own._replace(pinned=n % 2 == 0) for n, own in enumerate(floor.columns)))
    solution = solve_floor(floor, fineness=0.5)
    elements, freedoms = solution.elements, solution.freedoms
    springs = support_springs(floor, solution.plan, elements, solution.triangles)
    supports = springs.vertical + springs.bending
    places = np.repeat(freedoms, 18, axis=1).ravel(), np.tile(freedoms, 18).ravel()
    whole = sparse.csc_array((elements.stiffness.ravel(), places)) + supports
    loads = np.random.default_rng(0).normal(size=(whole.shape[0], 2))
    assert CondensedPlate(elements, supports).solve(loads) == approx(spsolve(whole, loads), abs=1e-7)
