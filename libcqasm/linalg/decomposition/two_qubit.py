"""Any two-qubit gate in at most three CNOTs, by Cartan's decomposition.

The gate is exp(i(a XX + b YY + c ZZ)) between one-qubit gates, and each of a, b and c that
vanishes saves a two-qubit gate.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from libcqasm.linalg.decomposition.arrays import Array, as_gate, dagger, diagonalise, factor
from libcqasm.linalg.gate import Gate, gate_on, x_gate
from libcqasm.linalg.matrices import PAULIS, TOLERANCE

_QUARTER = math.pi / 2
# In this basis, products of one-qubit gates are real, and XX, YY and ZZ are diagonal.
_MAGIC = np.array([[1, 1j, 0, 0], [0, 0, 1j, 1], [0, 0, 1j, -1], [1, -1j, 0, 0]]) / math.sqrt(2)
_PAIRS = [np.kron(pauli, pauli) for pauli in np.array([*PAULIS.values()], np.complex128)]
_SIGNS = np.array([np.diag(dagger(_MAGIC) @ pair @ _MAGIC).real for pair in _PAIRS])
_THIRD = np.array([[1, -1j], [1, 1j]]) / math.sqrt(2)  # takes X to Y, Y to Z and Z to X
_CYCLE = np.kron(_THIRD, _THIRD).astype(np.complex128)


def expand_two_qubit(matrix: Array, first: int, second: int) -> Iterator[Gate]:
    """The gates that make a two-qubit matrix, up to a global phase."""
    after, coefficients, before = _cartan(matrix)
    for _ in range(2):  # bring a vanishing coefficient to b, and a second one to a
        a, b, c = coefficients
        if not b and (c or not a):
            break
        after, coefficients, before = after @ dagger(_CYCLE), [c, a, b], _CYCLE @ before
    yield from _local(before, first, second)
    yield from _interaction(coefficients, first, second)
    yield from _local(after, first, second)


def _cartan(matrix: Array) -> tuple[Array, list[float], Array]:
    magic = dagger(_MAGIC) @ matrix @ _MAGIC / np.linalg.det(matrix) ** 0.25
    doubled, right = diagonalise(magic.T @ magic, real=True)
    right[:, 0] *= np.sign(np.linalg.det(right).real)
    phases = doubled / 2
    phases[0] -= phases.sum()  # a multiple of pi, so that the determinant is 1
    after = _MAGIC @ magic @ right @ np.diag(np.exp(-1j * phases)) @ dagger(_MAGIC)
    coefficients = []
    for pair, coefficient in zip(_PAIRS, (_SIGNS @ phases / 4).tolist(), strict=True):
        quarters = round(coefficient / _QUARTER)  # each is a Pauli gate on both qubits
        after = after @ pair if quarters % 2 else after
        rest = coefficient - quarters * _QUARTER
        coefficients.append(rest if abs(rest) > TOLERANCE else 0.0)
    return after, coefficients, _MAGIC @ right.T @ dagger(_MAGIC)


def _local(matrix: Array, first: int, second: int) -> Iterator[Gate]:
    on_first, on_second, _ = factor(matrix)
    yield from (as_gate(on_first, [first]), as_gate(on_second, [second]))


def _interaction(coefficients: list[float], first: int, second: int) -> Iterator[Gate]:
    a, b, c = coefficients
    if b:
        yield from (gate_on("rz", second, -_QUARTER), x_gate(first, second))
        yield from (gate_on("rz", first, _QUARTER - 2 * c), gate_on("ry", second, 2 * a - _QUARTER))
        yield from (x_gate(second, first), gate_on("ry", second, _QUARTER - 2 * b))
        yield from (x_gate(first, second), gate_on("rz", first, _QUARTER))
    elif a:
        yield from (
            x_gate(second, first),
            gate_on("rx", first, -2 * a),
            gate_on("rz", second, -2 * c),
        )
        yield x_gate(second, first)
    elif c:
        yield from (gate_on("rz", first, -2 * c), gate_on("rz", second, -2 * c))
        yield Gate("u", (second,), (first,), (), gate_on("rz", second, 4 * c).matrix)
