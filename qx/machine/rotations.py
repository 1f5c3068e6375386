"""The matrices of the gates whose angles are known only at run time."""

from __future__ import annotations

import math

from qx.machine import opcodes as op
from qx.support.intrinsics import Amplitudes, as_real
from qx.support.jit import compiled, inner

# A rotation about a Pauli product is numbered by three bytes: how many qubits it has, which of
# them it flips (X or Y), and which give it a sign (Y or Z). The first qubit is the highest bit.
_QUBITS, _FLIPS, _SIGNS = 16, 8, 0
_BYTE = 0xFF


def rotation_number(rotation: str, paulis: str) -> int:
    """How a ROTATE row names a rotation, given those two fields of its `Definition`."""
    if not paulis:
        return op.ROTATIONS.index(rotation)
    flips = sum(1 << k for k, axis in enumerate(reversed(paulis)) if axis in "xy")
    signs = sum(1 << k for k, axis in enumerate(reversed(paulis)) if axis in "yz")
    return len(paulis) << _QUBITS | flips << _FLIPS | signs << _SIGNS


@inner
def rotation_entries(family: int) -> int:
    """How many entries the matrix of the rotation with this number has."""
    return 1 << 2 * max(family >> _QUBITS, 1)


@inner
def pauli_axes(family: int) -> tuple[int, int]:
    """The qubits that the axis of `rx`, `ry` or a Pauli rotation flips, and those with a sign."""
    if family >> _QUBITS:
        return family >> _FLIPS & _BYTE, family >> _SIGNS & _BYTE
    return 1, int(family == op.RY)


@inner
def _phase(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))


@inner
def _write_pauli_rotation(matrices: Amplitudes, at: int, family: int, angle: float) -> None:
    """Write exp(-i angle P / 2), which is cos(angle / 2) - i sin(angle / 2) P."""
    qubits, (flips, signs) = family >> _QUBITS, pauli_axes(family)
    size, cosine, sine = 1 << qubits, math.cos(angle / 2), math.sin(angle / 2)
    for entry in range(size * size):
        matrices[at + entry] = 0
    for column in range(size):
        term = complex(0, -sine)
        for k in range(qubits):
            if (signs & column) >> k & 1:
                term = -term
            if (signs & flips) >> k & 1:  # Y is iXZ
                term *= 1j
        matrices[at + column * size + column] += cosine
        matrices[at + (column ^ flips) * size + column] += term


@inner
def write_rotation(matrices: Amplitudes, at: int, family: int, a: int, b: int, c: int) -> bool:
    """Write a rotation's matrix from up to three operand words; False if an angle is not finite."""
    theta, phi, lam = as_real(a), as_real(b), as_real(c)
    if family >> _QUBITS:
        _write_pauli_rotation(matrices, at, family, theta)
        return math.isfinite(theta)
    if family == op.RZK:
        # A negative k makes whole turns.
        theta = math.pi * as_real((1023 - a) << 52) if 0 <= a < 1023 else 0.0
    if family == op.RZ or family == op.RZK:
        theta, lam = 0.0, theta
    cosine, sine = math.cos(theta / 2), math.sin(theta / 2)
    lower, right = (-1j, 1j) if family == op.RX else (_phase(phi), _phase(lam))
    matrices[at] = cosine
    matrices[at + 1] = -sine * right
    matrices[at + 2] = sine * lower
    matrices[at + 3] = cosine * lower * right
    return math.isfinite(theta) and math.isfinite(phi) and math.isfinite(lam)


@compiled
def write_rotation_now(matrices: Amplitudes, at: int, family: int, a: int, b: int, c: int) -> None:
    """`write_rotation`, for Python to call."""
    write_rotation(matrices, at, family, a, b, c)
