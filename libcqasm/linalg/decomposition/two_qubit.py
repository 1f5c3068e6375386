"""Any two-qubit gate in at most three CNOTs, by Cartan's decomposition.

The gate is exp(i(a XX + b YY + c ZZ)) between one-qubit gates, and each of a, b and c that
vanishes saves a two-qubit gate.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from libcqasm.linalg.decomposition.gates import NEGLIGIBLE, Gate, fixed_matrices, flip, on
from libcqasm.linalg.decomposition.linear_algebra import Array, as_gate, dagger, diagonalise, factor

_QUARTER = math.pi / 2
# In this basis, products of one-qubit gates are real, and XX, YY and ZZ are diagonal.
_MAGIC = np.array([[1, 1j, 0, 0], [0, 0, 1j, 1], [0, 0, 1j, -1], [1, -1j, 0, 0]]) / math.sqrt(2)
_PAIRS = [np.kron(pauli, pauli) for pauli in (np.array(fixed_matrices()[axis]) for axis in "xyz")]
_SIGNS = np.array([np.diag(dagger(_MAGIC) @ pair @ _MAGIC).real for pair in _PAIRS])
_THIRD = np.array([[1, -1j], [1, 1j]]) / math.sqrt(2)  # takes X to Y, Y to Z and Z to X
_CYCLE = np.kron(_THIRD, _THIRD).astype(np.complex128)


def expand_two_qubit(matrix: Array, first: int, second: int) -> Iterator[Gate]:
    after, strengths, before = _cartan(matrix)
    for _ in range(2):  # bring a vanishing strength to b, and a second one to a
        a, b, c = strengths
        if not b and (c or not a):
            break
        after, strengths, before = after @ dagger(_CYCLE), [c, a, b], _CYCLE @ before
    yield from _local(before, first, second)
    yield from _interaction(strengths, first, second)
    yield from _local(after, first, second)


def _cartan(matrix: Array) -> tuple[Array, list[float], Array]:
    magic = dagger(_MAGIC) @ matrix @ _MAGIC / np.linalg.det(matrix) ** 0.25
    doubled, right = diagonalise(magic.T @ magic, real=True)
    right[:, 0] *= np.sign(np.linalg.det(right).real)
    phases = doubled / 2
    phases[0] -= phases.sum()  # a multiple of pi, so that the determinant is 1
    after = _MAGIC @ magic @ right @ np.diag(np.exp(-1j * phases)) @ dagger(_MAGIC)
    strengths = []
    for pair, strength in zip(_PAIRS, (_SIGNS @ phases / 4).tolist(), strict=True):
        quarters = round(strength / _QUARTER)  # each is a Pauli gate on both qubits
        after = after @ pair if quarters % 2 else after
        rest = strength - quarters * _QUARTER
        strengths.append(rest if abs(rest) > NEGLIGIBLE else 0.0)
    return after, strengths, _MAGIC @ right.T @ dagger(_MAGIC)


def _local(matrix: Array, first: int, second: int) -> Iterator[Gate]:
    on_first, on_second, _ = factor(matrix)
    yield from (as_gate(on_first, [first]), as_gate(on_second, [second]))


def _interaction(strengths: list[float], first: int, second: int) -> Iterator[Gate]:
    a, b, c = strengths
    if b:
        yield from (on("rz", second, -_QUARTER), flip(first, second))
        yield from (on("rz", first, _QUARTER - 2 * c), on("ry", second, 2 * a - _QUARTER))
        yield from (flip(second, first), on("ry", second, _QUARTER - 2 * b))
        yield from (flip(first, second), on("rz", first, _QUARTER))
    elif a:
        yield from (flip(second, first), on("rx", first, -2 * a), on("rz", second, -2 * c))
        yield flip(second, first)
    elif c:
        yield from (on("rz", first, -2 * c), on("rz", second, -2 * c))
        yield Gate("u", (second,), (first,), (), on("rz", second, 4 * c).matrix)
