"""Operations on NumPy matrices, for the decompositions of gates on several qubits."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from libcqasm.linalg.gate import Gate
from libcqasm.linalg.matrices import TOLERANCE

Array = NDArray[np.complex128]

_PHASE_ATTEMPTS = 16  # the first nearly always does; after these, the best is taken


def as_gate(matrix: Array, targets: Sequence[int], controls: Sequence[int] = ()) -> Gate:
    """The `u` gate with this matrix."""
    entries = tuple(map(tuple, matrix.astype(np.complex128).tolist()))
    return Gate("u", tuple(targets), tuple(controls), (), entries)


def dagger(matrix: Array) -> Array:
    """The conjugate transpose."""
    return matrix.conj().T


def vanishes(matrix: Array) -> bool:
    """Whether every entry is 0 but for rounding."""
    return bool(np.abs(matrix).max() < TOLERANCE)


def diagonalise(unitary: Array, *, real: bool = False) -> tuple[NDArray[np.float64], Array]:
    """The phases of the eigenvalues, and orthonormal eigenvectors as columns.

    They are those of the Hermitian part, once the matrix is given a phase at which no two of
    its eigenvalues coincide by accident. `real` asks for real ones, which a symmetric unitary has.
    """
    attempts = []
    for phase in range(1, _PHASE_ATTEMPTS + 1):
        shifted = unitary * np.exp(1j * phase)
        hermitian = shifted + dagger(shifted)
        vectors = np.linalg.eigh(hermitian.real if real else hermitian)[1].astype(np.complex128)
        diagonal = dagger(vectors) @ unitary @ vectors
        residue = np.abs(diagonal - np.diag(np.diag(diagonal))).max()
        attempts.append((residue, np.angle(np.diag(diagonal)), vectors))
        if residue < TOLERANCE / 10:
            break
    return min(attempts, key=lambda attempt: attempt[0])[1:]


def factor(matrix: Array) -> tuple[Array, Array, float]:
    """The nearest product of a gate on the first qubit and one on the rest, and its distance."""
    half = len(matrix) // 2
    table = matrix.reshape(2, half, 2, half).transpose(0, 2, 1, 3).reshape(4, -1)
    left, weights, right = np.linalg.svd(table, full_matrices=False)
    first, rest = left[:, 0].reshape(2, 2), right[0].reshape(half, half)
    return first * np.sqrt(2), rest * np.sqrt(half), float(weights[1])
