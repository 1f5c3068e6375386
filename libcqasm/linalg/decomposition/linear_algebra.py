"""What the decompositions of larger matrices share."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from libcqasm.linalg.decomposition.gates import NEGLIGIBLE, Gate

Array = NDArray[np.complex128]


def as_gate(matrix: Array, targets: Sequence[int], controls: Sequence[int] = ()) -> Gate:
    entries = tuple(map(tuple, matrix.astype(np.complex128).tolist()))
    return Gate("u", tuple(targets), tuple(controls), (), entries)


def dagger(matrix: Array) -> Array:
    return matrix.conj().T


def vanishes(matrix: Array) -> bool:
    return bool(np.abs(matrix).max() < NEGLIGIBLE)


def diagonalise(unitary: Array, *, real: bool = False) -> tuple[NDArray[np.float64], Array]:
    """The phases of the eigenvalues, and orthonormal eigenvectors as columns.

    They are those of the Hermitian part, once the matrix is turned so that no two eigenvalues
    fall together by accident. A symmetric unitary has `real` ones.
    """
    attempts = []
    for turn in range(1, 17):
        turned = unitary * np.exp(1j * turn)
        hermitian = turned + dagger(turned)
        vectors = np.linalg.eigh(hermitian.real if real else hermitian)[1].astype(np.complex128)
        diagonal = dagger(vectors) @ unitary @ vectors
        residue = np.abs(diagonal - np.diag(np.diag(diagonal))).max()
        attempts.append((residue, np.angle(np.diag(diagonal)), vectors))
        if residue < NEGLIGIBLE / 10:
            break
    return min(attempts, key=lambda attempt: attempt[0])[1:]


def factor(matrix: Array) -> tuple[Array, Array, float]:
    """The nearest product of a gate on the first qubit and one on the rest, and its distance."""
    half = len(matrix) // 2
    table = matrix.reshape(2, half, 2, half).transpose(0, 2, 1, 3).reshape(4, -1)
    left, weights, right = np.linalg.svd(table, full_matrices=False)
    first, rest = left[:, 0].reshape(2, 2), right[0].reshape(half, half)
    return first * np.sqrt(2), rest * np.sqrt(half), float(weights[1])
