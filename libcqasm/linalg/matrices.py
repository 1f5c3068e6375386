"""The matrices of gates, rotations and changes of basis, as tuples of rows.

In a matrix on several qubits, the first qubit is the most significant. Nothing here needs NumPy,
so assembling a small program does not import it.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from functools import cache, reduce
from typing import Any

from libcqasm.base.gate_defs import builtin_records
from libcqasm.base.reporting import CompileError
from libcqasm.linalg.gram_schmidt import orthonormalize
from libcqasm.program import Matrix

Vector = tuple[float, float, float]

# Angles or matrix entries that differ by less than this are equal. It is above the rounding error
# of a few thousand products of gates, and far below anything that a run prints or can sample.
TOLERANCE = 1e-12

AXES: Mapping[str, Vector] = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}
PAULIS: Mapping[str, Matrix] = {
    "x": ((0, 1), (1, 0)),
    "y": ((0, -1j), (1j, 0)),
    "z": ((1, 0), (0, -1)),
}

# The gates that take the eigenstates of X or Y to those of Z, and back.
_HALF = math.sqrt(0.5)
TO_Z: Mapping[str, Matrix] = {
    "x": ((_HALF, _HALF), (_HALF, -_HALF)),
    "y": ((_HALF, -1j * _HALF), (_HALF, 1j * _HALF)),
}
FROM_Z: Mapping[str, Matrix] = {"x": TO_Z["x"], "y": ((_HALF, _HALF), (1j * _HALF, -1j * _HALF))}


def complex_rows(rows: Sequence[Sequence[Any]]) -> list[list[complex]]:
    """A matrix as JSON has it, where each entry is a real number or `[real, imaginary]`."""
    return [[complex(*z) if isinstance(z, list) else complex(z) for z in row] for row in rows]


@cache
def fixed_matrices() -> Mapping[str, Matrix]:
    """The matrix of each built-in gate that has neither angles nor controls, by name."""
    return {
        name: orthonormalize(complex_rows(record["matrix"]))[0]
        for name, record in builtin_records().items()
        if "matrix" in record and "controls" not in record
    }


def unit(axis: Vector) -> Vector:
    """The vector of length 1 in the direction of `axis`."""
    if not (largest := max(map(abs, axis))):
        raise CompileError("an axis cannot have length 0")
    x, y, z = (part / largest for part in axis)  # so that the length cannot overflow
    length = math.hypot(x, y, z)
    return x / length, y / length, z / length


def rotation(axis: Vector, angle: float, phase: float = 0.0) -> Matrix:
    """The rotation of one qubit about an axis of the Bloch sphere, times e^(i phase)."""
    x, y, z = unit(axis)
    c, s, factor = math.cos(angle / 2), math.sin(angle / 2), cmath.exp(1j * phase)
    return (
        (factor * complex(c, -s * z), factor * complex(-s * y, -s * x)),
        (factor * complex(s * y, -s * x), factor * complex(c, s * z)),
    )


def euler(theta: float, phi: float, lambda_: float) -> Matrix:
    """The one-qubit gate with these Euler angles, which is the instruction `r`."""
    c, s = math.cos(theta / 2), math.sin(theta / 2)
    first, second = cmath.exp(1j * phi), cmath.exp(1j * lambda_)
    return (c, -second * s), (first * s, first * second * c)


def pauli_rotation(paulis: str, angle: float) -> Matrix:
    """exp(-i angle P / 2), where P is a product of Pauli operators such as "xx"."""
    c, s = math.cos(angle / 2), math.sin(angle / 2)
    rows = reduce(_kronecker, [PAULIS[axis] for axis in paulis])
    return tuple(
        tuple(c * (j == k) - 1j * s * entry for k, entry in enumerate(row))
        for j, row in enumerate(rows)
    )


def _kronecker(left: Matrix, right: Matrix) -> Matrix:
    return tuple(tuple(a * b for a in outer for b in inner) for outer in left for inner in right)


def rotation_matrix(name: str, angles: Sequence[float], paulis: str = "") -> Matrix:
    """The matrix for a `Definition`'s `rotation` and `paulis`. The angle of "rzk" is its k."""
    match name:
        case "rx" | "ry":
            return rotation(AXES[name[1]], angles[0])
        case "rz":
            return euler(0, 0, angles[0])
        case "rzk":
            k = min(int(angles[0]), 2000)  # pi / 2^2000 is 0 already, and `ldexp` takes no huge k
            return euler(0, 0, math.ldexp(math.pi, -k) if k >= 0 else 0.0)
        case "r":
            return euler(*angles)
    return pauli_rotation(paulis, angles[0])
