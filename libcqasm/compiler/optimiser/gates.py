"""Recognising the gates in a constant unitary matrix."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.compiler.ir.nodes import Const, Operand, constant
from libcqasm.compiler.ir.types import STATIC
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.synthesis.circuits import global_phase, tidied
from libcqasm.linalg.synthesis.rounding import nearest_unitary
from libcqasm.linalg.synthesis.unitaries import synthesise

Dense = NDArray[np.complex128]

WIDEST_GATE = 7  # qubits of a `u`, whose 16,384 entries are all written into the output
_WIDEST_CACHED = 6  # qubits; the cache then holds at most 64 MiB
_ROUNDING = 2e-3  # as in `runtime/rounded_matrices.py`


def dense(matrix: tuple[int, int, Any]) -> Dense:
    """The value of a constant complex matrix as a NumPy array."""
    rows, cols, entries = matrix
    return np.array(entries, np.float64).view(np.complex128).reshape(rows, cols)


def as_constant(matrix: Dense) -> tuple[int, int, Any]:
    """A NumPy array as the value of a constant complex matrix."""
    rows, cols = matrix.shape
    return rows, cols, tuple([(z.real, z.imag) for z in matrix.ravel().tolist()])


def is_unitary(matrix: Dense, tolerance: float = TOLERANCE) -> bool:
    """Whether each entry of a square matrix times its adjoint is that near to the identity's."""
    with np.errstate(all="ignore"):
        return bool(np.abs(matrix.conj().T @ matrix - np.eye(len(matrix))).max() < tolerance)


def phase_gates(factor: complex, qubit: int = 0) -> list[Gate] | None:
    """The gates that multiply a state by a number; None unless its magnitude is 1."""
    if not abs(math.hypot(factor.real, factor.imag) - 1) < TOLERANCE:
        return None
    return global_phase(cmath.phase(factor), qubit)


def gate_arguments(gate: Gate, qubits: Sequence[Operand]) -> tuple[Operand, ...]:
    """The arguments of a GATE from its name on, where qubit k of `gate` is `qubits[k]`."""
    matrix = (Const(STATIC, gate.entries),) if gate.entries else ()
    chosen = (qubits[qubit] for qubit in gate.qubits)
    return (constant(gate.name), *chosen, *map(constant, gate.angles), *matrix)


def gates_of_matrix(value: tuple[int, int, Any], controls: int, targets: int) -> list[Gate] | None:
    """The gates for a constant that Quark applies, on qubits numbered from its first control on.

    None if applying it would fail, or it is too wide.
    """
    if not targets or value[:2] != (1 << targets, 1 << targets):
        return None
    matrix = dense(value)
    if not is_unitary(matrix):
        if not is_unitary(matrix, _ROUNDING * math.sqrt(len(matrix) / 2)):
            return None
        matrix = nearest_unitary(matrix)
    return name_gates(matrix, range(controls, controls + targets), range(controls))


def name_gates(
    matrix: Dense, targets: Sequence[int], controls: Sequence[int] = ()
) -> list[Gate] | None:
    """A unitary as few gates, none for the identity; None if what is left is too wide for a `u`."""
    entries = matrix.astype(np.complex128).tobytes()
    name = _name_gates if len(targets) <= _WIDEST_CACHED else _name_gates.__wrapped__
    return name(entries, tuple(targets), tuple(controls))


@lru_cache(1024)  # a long circuit repeats its matrices
def _name_gates(
    entries: bytes, targets: tuple[int, ...], controls: tuple[int, ...]
) -> list[Gate] | None:
    matrix = np.frombuffer(entries, np.complex128).reshape(1 << len(targets), -1)
    gates = tidied(synthesise(matrix, targets, controls))
    return None if any(len(gate.targets) > WIDEST_GATE for gate in gates) else gates
