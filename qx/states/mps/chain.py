"""The tensors of a matrix-product state, and the operations that keep them in canonical form.

Each *site* has a tensor with three indices: the left bond, a qubit's value, and the right bond. An
amplitude is the product of the matrices that its bits select. Bonds of dimension 1 divide the chain
into independent, normalised segments. In each segment the tensors to the left of one site, the
*centre*, are left isometries and those to its right are right isometries. So the centre alone gives
its qubit's probabilities, and its singular values are the Schmidt coefficients of the whole state.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from typing import Self

import numpy as np

from qx.states.base import StateError, require_memory
from qx.states.mps.linalg import Tensor, is_unitary, multiply, svd, svd_seconds, weight

EXACT_BOND = 256  # the limit if none is given: a gate there takes a quarter of a second
# A Schmidt coefficient this far below the largest is what rounding has left of a zero. A lower
# threshold would let the noise of a long circuit fill the bonds.
ROUNDING = 1e-13
_SMALL_BOND = 16  # up to here an SVD, which also trims the bond, is as quick as a QR decomposition
_WORKSPACE = 8  # copies of a matrix that its decomposition takes

_LEFT, _CENTRE, _RIGHT = range(3)
_ZERO = np.array([1, 0], np.complex128).reshape(1, 2, 1)


class BondTooLarge(StateError):
    """A bond would pass its limit, and may not be truncated."""


class Chain:
    """Sites that start in |0>. No tensor is changed in place, so copies share them."""

    def __init__(self, length: int, max_bond: int = EXACT_BOND, truncates: bool = False) -> None:
        self.tensors = [_ZERO] * length
        self.max_bond, self.truncates = max_bond, truncates
        self.fidelity: float | None = None  # the product of the weights that truncations have kept
        self.seconds = 0.0  # the estimated cost of the decompositions so far
        self._forms = [_CENTRE] * length

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin.tensors, twin._forms = self.tensors.copy(), self._forms.copy()
        return twin

    def focus(self, first: int, last: int) -> None:
        """Make isometries of the sites on either side of these, as far as their segments go."""
        tensors, forms = self.tensors, self._forms
        start, end = first, last
        while len(tensors[start]) > 1 and forms[start - 1] != _LEFT:
            start -= 1
        for site in range(start, first):
            self._step_right(site)
        while tensors[end].shape[2] > 1 and forms[end + 1] != _RIGHT:
            end += 1
        for site in range(end, last, -1):
            self._step_left(site)

    def apply_one(self, matrix: Tensor, site: int) -> None:
        """Apply any matrix to one site, and normalise."""
        if is_unitary(matrix):  # An isometry stays one.
            self.tensors[site] = matrix @ self.tensors[site]
            return
        self.focus(site, site)
        tensor = matrix @ self.tensors[site]
        self.tensors[site], self._forms[site] = tensor / math.sqrt(weight(tensor)), _CENTRE

    def apply(self, matrix: Tensor, sites: Sequence[int], leftwards: bool) -> None:
        """Apply any matrix to sites that are close together. The centre ends at their one end."""
        first, last = min(sites), max(sites)
        self.focus(first, last)
        block = multiply(matrix, self._contract(first, last), [site - first for site in sites])
        self._split(block, first, last, leftwards)

    def exchange(self, site: int, leftwards: bool) -> None:
        """Exchange the qubits of this site and the next."""
        left, right = self.tensors[site : site + 2]
        if len(left) == left.shape[2] == right.shape[2] == 1:
            self.tensors[site : site + 2] = right, left
            return
        self.focus(site, site + 1)
        block = self._contract(site, site + 1)[:, (0, 2, 1, 3)]
        self._split(block, site, site + 1, leftwards)

    def add_product(self, operators: Sequence[tuple[int, Tensor]]) -> None:
        """Apply 1 + P, and normalise. P is a product of matrices, each on a run of sites.

        `operators` has the first site and the matrix of each. No qubit moves, however far apart
        they are: the two terms are laid side by side in wider bonds, which are then trimmed.
        """
        runs = [(site, site + len(m).bit_length() - 2, m) for site, m in operators]
        first, last = min(run[0] for run in runs), max(run[1] for run in runs)
        self.focus(first, last)
        term = self.tensors.copy()
        for start, end, matrix in runs:
            rest = matrix @ self._contract(start, end)
            for site in range(start, end):
                isometry, triangle = np.linalg.qr(rest.reshape(2 * len(rest), -1))
                term[site] = isometry.reshape(len(rest), 2, -1)
                rest = triangle.reshape(len(triangle), -1, rest.shape[2])
            term[end] = rest
        for site in range(first, last + 1):
            self.tensors[site] = _direct_sum(self.tensors[site], term[site], site, first, last)
        for site in range(first, last):
            self._step_right(site, may_trim=False)
        for site in range(last, first, -1):
            self._step_left(site, must_trim=True)

    def trim(self, site: int) -> int:
        """Shrink the bond to the left of a site to the Schmidt rank there, and return that."""
        if len(self.tensors[site]) > 1:
            self.focus(site, site)
            self._step_left(site, must_trim=True)
            return len(self.tensors[site])
        return 1

    def value_at(self, site: int) -> int | None:
        """The value of a site's qubit, if its own tensor shows it to be certain."""
        tensor = self.tensors[site]
        for value in (0, 1):
            if weight(tensor[:, 1 - value]) < (ROUNDING / 10) ** 2:
                return value
        return None

    def _contract(self, first: int, last: int) -> Tensor:
        """One tensor for a run of sites, with the first as the most significant bit."""
        block, right = self.tensors[first], self.tensors[last].shape[2]
        left = len(block)
        entries = left * right << last - first + 1
        require_memory(_WORKSPACE * block.itemsize * entries, "a gate on bonds this large")
        for tensor in self.tensors[first + 1 : last + 1]:
            block = block.reshape(-1, len(tensor)) @ tensor.reshape(len(tensor), -1)
        return block.reshape(left, -1, right)

    def _split(self, block: Tensor, first: int, last: int, leftwards: bool) -> None:
        tensors, forms = self.tensors, self._forms
        left, _, right = block.shape
        for site in range(last, first, -1) if leftwards else range(first, last):
            if leftwards:
                rest, values, isometry = self._decompose(block.reshape(-1, 2 * right))
                tensors[site], forms[site] = isometry.reshape(-1, 2, right), _RIGHT
                block, right = rest * values, len(values)
            else:
                isometry, values, rest = self._decompose(block.reshape(2 * left, -1))
                tensors[site], forms[site] = isometry.reshape(left, 2, -1), _LEFT
                block, left = values[:, None] * rest, len(values)
        centre = first if leftwards else last
        tensors[centre], forms[centre] = block.reshape(left, 2, right), _CENTRE

    def _step_right(self, site: int, may_trim: bool = True) -> None:
        """Make a site a left isometry, and the next one the centre."""
        tensor, following = self.tensors[site : site + 2]
        matrix = tensor.reshape(-1, len(following))
        if may_trim and len(following) <= _SMALL_BOND:
            isometry, values, rest = self._decompose(matrix)
            rest = values[:, None] * rest
        else:
            isometry, rest = self._orthogonalise(matrix)
        following = (rest @ following.reshape(len(following), -1)).reshape(len(rest), 2, -1)
        self.tensors[site : site + 2] = isometry.reshape(len(tensor), 2, -1), following
        self._forms[site : site + 2] = _LEFT, _CENTRE

    def _step_left(self, site: int, must_trim: bool = False) -> None:
        """Make a site a right isometry, and the one before it the centre."""
        previous, tensor = self.tensors[site - 1 : site + 1]
        matrix = tensor.reshape(len(tensor), -1)
        if must_trim or len(tensor) <= _SMALL_BOND:
            rest, values, isometry = self._decompose(matrix)
            rest = rest * values
        else:
            isometry, rest = (factor.T for factor in self._orthogonalise(matrix.T))
        previous = (previous.reshape(-1, len(tensor)) @ rest).reshape(len(previous), 2, -1)
        self.tensors[site - 1 : site + 1] = previous, isometry.reshape(len(isometry), 2, -1)
        self._forms[site - 1 : site + 1] = _CENTRE, _RIGHT

    def _orthogonalise(self, matrix: Tensor) -> tuple[Tensor, Tensor]:
        self.seconds += svd_seconds(*matrix.shape) / 4
        return np.linalg.qr(matrix)

    def _decompose(self, matrix: Tensor) -> tuple[Tensor, np.ndarray, Tensor]:
        """The Schmidt decomposition at a bond, normalised and within the limit."""
        self.seconds += svd_seconds(*matrix.shape)
        left, values, right = svd(matrix)
        listed = values.tolist()
        rank = len(listed)
        while listed[rank - 1] < ROUNDING * listed[0]:
            rank -= 1
        kept = min(rank, self.max_bond)
        norm = math.hypot(*listed[:kept])
        if kept < rank:
            if not self.truncates:
                message = f"a bond of the matrix-product state would pass {self.max_bond}"
                hint = "--max-bond N allows bonds up to N, and approximates the state beyond that"
                raise BondTooLarge(message, hint)
            before = 1.0 if self.fidelity is None else self.fidelity
            self.fidelity = before * (norm / math.hypot(*listed)) ** 2
        return left[:, :kept], values[:kept] / norm, right[:kept]


def _direct_sum(one: Tensor, other: Tensor, site: int, first: int, last: int) -> Tensor:
    """A tensor of the sum of two chains that differ only from site `first` to site `last`."""
    if site in (first, last):
        return np.concatenate([one, other], axis=2 if site == first else 0)
    left, _, right = one.shape
    both = np.zeros((left + len(other), 2, right + other.shape[2]), np.complex128)
    both[:left, :, :right], both[left:, :, right:] = one, other
    return both
