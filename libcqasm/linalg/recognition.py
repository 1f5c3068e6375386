"""Recognises a matrix as a named gate or a rotation, to within `matrices.TOLERANCE`."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping
from functools import cache

from libcqasm.base.gate_defs import builtin_records
from libcqasm.linalg.gate import Z_ROTATION, Gate
from libcqasm.linalg.matrices import TOLERANCE, fixed_matrices, rotation_matrix
from libcqasm.linalg.one_qubit import euler_angles, wrap_angle
from libcqasm.program import Matrix

NameAndAngles = tuple[str, tuple[float, ...]]


@cache
def recognised_gates(qubits: int) -> Mapping[str, Matrix]:
    """The fixed gates on so many qubits that a matrix may be named as.

    Those with a `since` in the table are left out, as a gate file may use their names otherwise.
    """
    return {
        name: matrix
        for name, matrix in fixed_matrices().items()
        if len(matrix) == 1 << qubits and "since" not in builtin_records()[name]
    }


def exact_names(matrix: Matrix) -> Iterator[NameAndAngles]:
    """Each instruction that has this matrix, its phase included. The simplest comes first."""
    for name, known in recognised_gates(len(matrix).bit_length() - 1).items():
        if _equal(matrix, known):
            yield name, ()
    if len(matrix) == 2:
        (a, b), (c, d) = matrix
        x, y, theta = (2 * math.atan2(sine, a.real) for sine in (-c.imag, c.real, abs(c)))
        rotations: list[NameAndAngles] = [("rz", (cmath.phase(d),)), ("rx", (x,)), ("ry", (y,))]
        rotations.append(("r", (theta, cmath.phase(c), cmath.phase(-b))))
        yield from (each for each in rotations if _equal(matrix, rotation_matrix(*each)))


def equivalents(gate: Gate) -> Iterator[tuple[Gate, float]]:
    """Each gate that equals a one-target gate up to a phase, with the phase that it lacks.

    The simplest comes first.
    """
    matrix = gate.matrix
    theta, phi, lambda_ = euler_angles(matrix)
    candidates: list[NameAndAngles] = [
        (name, ())
        for name, known in recognised_gates(1).items()
        if abs(abs(known[0][0]) - abs(matrix[0][0])) < TOLERANCE  # rules most out cheaply
    ]
    candidates += [(name, (wrap_angle(phi + lambda_),)) for name in ("rz", Z_ROTATION)]
    candidates += [(name, (sign * theta,)) for name in ("rx", "ry") for sign in (1, -1)]
    candidates.append(("r", (theta, phi, lambda_)))
    for name, angles in candidates:
        candidate = Gate(name, gate.targets, gate.controls, angles)
        known = candidate.matrix
        phase = cmath.phase(sum(a * b.conjugate() for a, b in _entry_pairs(matrix, known)))
        if _equal(matrix, known, cmath.rect(1, phase)):
            yield candidate, phase


def _equal(matrix: Matrix, other: Matrix, factor: complex = 1) -> bool:
    """Whether `matrix` is `factor` times `other`."""
    return all(abs(a - factor * b) < TOLERANCE for a, b in _entry_pairs(matrix, other))


def _entry_pairs(matrix: Matrix, other: Matrix) -> Iterator[tuple[complex, complex]]:
    return (pair for rows in zip(matrix, other, strict=True) for pair in zip(*rows, strict=True))
