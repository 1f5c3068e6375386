"""Finds the structure of a matrix: qubits that are idle, that only control, or that stand alone.

The exports and the optimiser of the compilers both start from this.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from libcqasm.linalg.decomposition.arrays import Array, as_gate, factor, vanishes
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.recognition import exact_names, recognised_gates

Qubits = tuple[int, ...]


def with_leading(matrix: Array, targets: Qubits, at: int) -> tuple[Array, Qubits]:
    """The matrix and the targets of the same gate, with target number `at` moved to the front."""
    half = len(matrix) // 2
    sides = matrix.reshape([1 << at, 2, half >> at] * 2)
    moved = sides.transpose(1, 0, 2, 4, 3, 5).reshape(matrix.shape)
    return moved, (targets[at], *targets[:at], *targets[at + 1 :])


def separate_first(matrix: Array, targets: Qubits, controls: Qubits) -> list[Gate] | None:
    """Set the first target apart, if it is independent of the others or only controls them."""
    half, (first, *others) = len(matrix) // 2, targets
    on_first, on_others, distance = factor(matrix)
    if distance < TOLERANCE:
        return [as_gate(on_first, [first], controls), as_gate(on_others, others, controls)]
    if _first_controls(matrix):
        return [as_gate(matrix[half:, half:], others, (*controls, first))]
    return None


def named_gates(matrix: Array, targets: Sequence[int], controls: Sequence[int] = ()) -> list[Gate]:
    """A unitary as named gates, phase included, and at most one `u` for what has no name.

    Qubits that are idle, that only control, or that have a fixed gate of their own are taken
    off one by one. The identity needs no gate.
    """
    targets, controls, half = tuple(targets), tuple(controls), len(matrix) // 2
    if vanishes(matrix - np.eye(len(matrix))):
        return []
    for at in range(len(targets) if len(targets) > 1 else 0):
        moved, (first, *others) = with_leading(matrix, targets, at)
        if named := _fixed_factor(moved):
            name, rest = named
            own = [] if name == "i" else [Gate(name, (first,), controls)]
            return own + named_gates(rest, others, controls)
        if _first_controls(moved):
            return named_gates(moved[half:, half:], others, (*controls, first))
    whole = as_gate(matrix, targets, controls)
    name, angles = next(exact_names(whole.matrix), ("r", ()))
    # A general `r` is no easier to read than its matrix, and rounds its entries once more.
    return [whole if name == "r" else Gate(name, targets, controls, angles)]


def _first_controls(matrix: Array) -> bool:
    half = len(matrix) // 2
    return vanishes(matrix[:half, half:]) and vanishes(matrix[:half, :half] - np.eye(half))


def _fixed_factor(matrix: Array) -> tuple[str, Array] | None:
    """The fixed gate on the first qubit and the matrix on the others, if it is their product."""
    half = len(matrix) // 2
    blocks = matrix.reshape(2, half, 2, half).transpose(0, 2, 1, 3)
    for name, rows in recognised_gates(1).items():
        gate = np.array(rows, np.complex128)
        column = int(abs(gate[0, 1]) > abs(gate[0, 0]) + TOLERANCE)
        top = blocks[0, column, 0] / gate[0, column]  # one row rules most gates out cheaply
        if vanishes(blocks[:, :, 0] - np.multiply.outer(gate, top)):
            rest = blocks[0, column] / gate[0, column]
            if vanishes(blocks - np.multiply.outer(gate, rest)):
                return name, rest
    return None
