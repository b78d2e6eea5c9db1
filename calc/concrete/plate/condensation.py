"""Solves a plate by nested substructures (George, 1973): halves of halves of its mesh, each condensed to its edge.

Each step is a dense Cholesky factorisation. On a floor with many load cases that takes less time and memory than
scipy's sparse LU, and the whole stiffness matrix is never formed.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import get_blas_funcs, get_lapack_funcs

from ...arrays import Floats, Ints
from .solution import PlateElements

SMALLEST_PART = 32  # triangles, at most
dsyrk, dtrmm = get_blas_funcs(("syrk", "trmm"), dtype=float)
dpotrf, dtrtri = get_lapack_funcs(("potrf", "trtri"), dtype=float)


class _Substructure(NamedTuple):
    own: slice  # the freedoms that it condenses, in the order of elimination
    edge: Ints  # those that it passes on
    inverse: Floats  # of its Cholesky factor
    coupling: Floats  # [edge, own]


class CondensedPlate:
    """`supports` may join only nodes of one triangle, or of one column. Raises LinAlgError if the plate is unstable."""

    def __init__(self, elements: PlateElements, supports: sparse.csr_array) -> None:
        self._stiffness, self._parts = elements.stiffness, list[_Substructure]()
        levels = max(0, int(np.ceil(np.log2(len(elements.areas) / SMALLEST_PART))))
        leaf = _halved(elements, levels)
        # A node is condensed in the smallest part that has all its triangles, which is named by its last leaf and size.
        low, high = np.full(len(elements.points), leaf.max()), np.zeros(len(elements.points), dtype=np.intp)
        np.minimum.at(low, elements.nodes, leaf[:, None])
        np.maximum.at(high, elements.nodes, leaf[:, None])
        height = np.frexp(low ^ high)[1].astype(np.intp)
        turn = np.repeat((high | ((1 << height) - 1)) * (levels + 1) + height, 3)
        self._order = np.argsort(turn, kind="stable")
        self._place = np.argsort(self._order)
        starts = np.searchsorted(turn[self._order], np.arange((levels + 1 << levels) + 1)).tolist()
        self._supports = sparse.csr_array(sparse.triu(supports[self._order][:, self._order]))
        freedoms, by_leaf = self._place[elements.freedoms], np.argsort(leaf, kind="stable")
        waiting: list[tuple[Ints, Floats]] = []
        for number, triangles in enumerate(np.split(by_leaf, np.cumsum(np.bincount(leaf, minlength=1 << levels))[:-1])):
            at = number * (levels + 1)
            front = self._assembled(freedoms[triangles], triangles)
            waiting.append(self._condensed(*front, slice(starts[at], starts[at + 1])))
            for up in range(at + 1, at + (number ^ (number + 1)).bit_length()):
                front = _joined(waiting.pop(), waiting.pop())
                waiting.append(self._condensed(*front, slice(starts[up], starts[up + 1])))

    def _assembled(self, freedoms: Ints, triangles: Ints) -> tuple[Ints, Floats]:
        known = np.unique(freedoms)
        local, size = np.searchsorted(known, freedoms), len(known)
        places = (local[:, :, None] * size + local[:, None]).ravel()
        summed = np.bincount(places, self._stiffness[triangles].ravel(), size * size)
        return known, summed.astype(float, copy=False).reshape(size, size)

    def _condensed(self, freedoms: Ints, K: Floats, own: slice) -> tuple[Ints, Floats]:
        """Only the upper triangle of a stiffness is kept up."""
        count, supports = own.stop - own.start, self._supports
        if not count:
            return freedoms, K
        bounds = supports.indptr[own.start : own.stop + 1]
        rows, entries = np.repeat(np.arange(count), np.diff(bounds)), slice(bounds[0], bounds[-1])
        K[rows, np.searchsorted(freedoms, supports.indices[entries])] += supports.data[entries]
        factor, failed = dpotrf(K[:count, :count].T, lower=1)
        if failed:
            raise np.linalg.LinAlgError("the stiffness is not positive")
        inverse, edge = dtrtri(factor, lower=1, overwrite_c=1)[0], freedoms[count:]
        if not len(edge):
            self._parts.append(_Substructure(own, edge, inverse, np.empty((0, count))))
            return edge, np.empty((0, 0))
        coupling = dtrmm(1.0, inverse, K[:count, count:].T, side=1, lower=1, trans_a=1)
        self._parts.append(_Substructure(own, edge, inverse, coupling))
        return edge, dsyrk(-1.0, coupling, 1.0, K[count:, count:].T, lower=1).T

    def solve(self, loads: Floats) -> Floats:
        """From [freedom] or [freedom, case] to the same."""
        x = loads[self._order]
        for own, edge, inverse, coupling in self._parts:
            x[own] = inverse @ x[own]
            x[edge] -= coupling @ x[own]
        for own, edge, inverse, coupling in reversed(self._parts):
            x[own] = inverse.T @ (x[own] - coupling.T @ x[edge])
        return x[self._place]


def _halved(elements: PlateElements, levels: int) -> Ints:
    """For each triangle, a number whose bits say in which half it lay each time. A column's triangles stay together."""
    centres, leaf = elements.corners.mean(axis=1), np.zeros(len(elements.areas), dtype=np.intp)
    _, first, column = np.unique(elements.column, return_index=True, return_inverse=True)
    centres = np.where(elements.column[:, None] >= 0, centres[first[column]], centres)
    for _ in range(levels):
        counts = np.bincount(leaf)
        offsets = [each - (np.bincount(leaf, each) / counts.clip(1))[leaf] for each in centres.T]
        along = np.where((np.bincount(leaf, offsets[0] ** 2 - offsets[1] ** 2) > 0)[leaf], *offsets)
        middle = (np.cumsum(counts) - (counts + 1) // 2)[leaf]
        leaf = 2 * leaf + (along >= along[np.lexsort((along, leaf))][middle])
    return leaf


def _joined(*halves: tuple[Ints, Floats]) -> tuple[Ints, Floats]:
    freedoms = np.union1d(*(own for own, _ in halves))
    K = np.zeros(len(freedoms) ** 2)
    for own, stiffness in halves:
        at = np.searchsorted(freedoms, own)
        np.add.at(K, (at[:, None] * len(freedoms) + at).ravel(), stiffness.ravel())
    return freedoms, K.reshape(len(freedoms), len(freedoms))
