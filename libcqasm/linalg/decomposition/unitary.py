"""Decomposes a gate on several qubits by its structure, or else by the quantum Shannon method."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from libcqasm.linalg.decomposition.arrays import (
    Array,
    as_gate,
    dagger,
    diagonalise,
    vanishes,
)
from libcqasm.linalg.decomposition.controlled import GRAY_CODE_CONTROLS, multiplexed_rotation
from libcqasm.linalg.decomposition.structure import Qubits, separate_first, with_leading
from libcqasm.linalg.decomposition.two_qubit import expand_two_qubit
from libcqasm.linalg.gate import Z_ROTATION, Gate, gate_on
from libcqasm.linalg.matrices import fixed_matrices


def expand_unitary(gate: Gate) -> list[Gate]:
    """Rewrite a gate on several targets as gates with fewer targets, or without controls."""
    matrix, targets, controls = np.array(gate.matrix, np.complex128), gate.targets, gate.controls
    if len(targets) == 2 and vanishes(matrix - np.array(fixed_matrices()["swap"])):
        return [Gate("swap", targets, controls)]
    views = [with_leading(matrix, targets, at) for at in range(len(targets))]
    for view, order in views:
        if parts := separate_first(view, order, controls):
            return parts
    if vanishes(matrix - np.diag(np.diag(matrix))):
        return list(_diagonal(np.angle(np.diag(matrix)), targets, controls))
    if controls:
        phases, vectors = diagonalise(matrix)
        middle = _diagonal(phases, targets, controls)
        return [as_gate(dagger(vectors), targets), *middle, as_gate(vectors, targets)]
    if len(targets) == 2:
        return list(expand_two_qubit(matrix, *targets))
    half = len(matrix) // 2
    for view, order in views:
        if vanishes(view[:half, half:]):
            after, rotations, before = _demultiplex(view[:half, :half], view[half:, half:], order)
            return [as_gate(before, order[1:]), *rotations, as_gate(after, order[1:])]
    return _shannon(matrix, targets)


def _diagonal(phases: NDArray[np.float64], targets: Qubits, controls: Qubits) -> Iterator[Gate]:
    """A diagonal gate, as a multiplexed Z rotation of each target, from the last to the first."""
    while targets:
        (*selectors, target), differences = targets, (phases[1::2] - phases[::2]).tolist()
        if len(controls) < GRAY_CODE_CONTROLS:
            idle = [0.0] * len(differences) * (2 ** len(controls) - 1)
            yield from multiplexed_rotation(target, (*controls, *selectors), idle + differences)
        else:
            for part in multiplexed_rotation(target, selectors, differences):
                yield part if part.controls else Gate(Z_ROTATION, (target,), controls, part.angles)
        phases, targets = (phases[1::2] + phases[::2]) / 2, tuple(selectors)
    if controls:
        yield Gate("rz", controls[-1:], controls[:-1], (float(phases[0]),))


def _demultiplex(zero: Array, one: Array, targets: Qubits) -> tuple[Array, list[Gate], Array]:
    """A multiplexer (the first target selects `zero` or `one`) as rotations between two gates."""
    phases, after = diagonalise(zero @ dagger(one))
    before = np.diag(np.exp(0.5j * phases)) @ dagger(after) @ one
    return after, list(multiplexed_rotation(targets[0], targets[1:], (-phases).tolist())), before


def _shannon(matrix: Array, targets: Qubits) -> list[Gate]:
    """The block form (A0 + A1) H (1 + B) H (1 + C), where + chooses by the first target.

    Unlike the cosine-sine form, it needs only singular values, which are stable.
    """
    half, rest, hadamard = len(matrix) // 2, targets[1:], gate_on("h", targets[0])
    corner, one = matrix[:half, :half], np.eye(half, dtype=np.complex128)
    (cosine, left), (sine, right) = _polar(corner), _polar(matrix[:half, half:])
    c = -1j * dagger(left) @ right
    a0 = (cosine + 1j * sine) @ left
    a1 = matrix[half:, :half] + matrix[half:, half:] @ dagger(c)
    b = 2 * dagger(a0) @ corner - one
    after_c, rotations_c, before_c = _demultiplex(one, c, targets)
    after_a, rotations_a, before_a = _demultiplex(a0, a1, targets)
    after_b, rotations_b, before_b = _demultiplex(
        before_a @ after_c, before_a @ b @ after_c, targets
    )
    return [
        *(as_gate(before_c, rest), *rotations_c, hadamard),
        *(as_gate(before_b, rest), *rotations_b, as_gate(after_b, rest)),
        *(hadamard, *rotations_a, as_gate(after_a, rest)),
    ]


def _polar(matrix: Array) -> tuple[Array, Array]:
    """The positive and the unitary factor, in that order."""
    left, weights, right = np.linalg.svd(matrix)
    return left * weights @ dagger(left), left @ right
