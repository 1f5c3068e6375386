"""Recognising the gates in a constant unitary matrix."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from libcqasm.compiler.ir.nodes import Const, constant
from libcqasm.compiler.ir.types import STATIC
from libcqasm.linalg.decomposition.arrays import vanishes
from libcqasm.linalg.decomposition.structure import named_gates
from libcqasm.linalg.matrices import TOLERANCE

Dense = NDArray[np.complex128]

WIDEST_GATE = 7  # qubits of a `u`, whose 16,384 entries are all written into the output
_READABLE_GATE = 3  # the matrix of a wider one is worth some more gates to avoid


class Gate(NamedTuple):
    """A gate on numbered qubits. Its parameters are angles, or the matrix of a `u`."""

    name: str
    qubits: tuple[int, ...]  # the controls first
    parameters: tuple[Const, ...] = ()


def is_unitary(matrix: Dense) -> bool:
    """Whether a square matrix is unitary, but for rounding."""
    with np.errstate(all="ignore"):
        return vanishes(matrix @ matrix.conj().T - np.eye(len(matrix)))


def phase_gates(factor: complex, qubit: int = 0) -> list[Gate] | None:
    """The gates that multiply a state by a number; None unless its magnitude is 1."""
    if not abs(math.hypot(factor.real, factor.imag) - 1) < TOLERANCE:
        return None
    turn = cmath.phase(factor)
    return [Gate("phase", (qubit,), (constant(turn),))] * (abs(turn) > TOLERANCE)


def name_gates(
    matrix: Dense, targets: Sequence[int], controls: Sequence[int] = ()
) -> list[Gate] | None:
    """A unitary as few gates, without the qubits that it leaves alone; none for the identity."""
    entries = matrix.astype(np.complex128).tobytes()
    name = _name_gates if len(targets) <= _READABLE_GATE else _name_gates.__wrapped__
    return name(entries, tuple(targets), tuple(controls))


@lru_cache(1024)  # of the small ones, which a long circuit repeats
def _name_gates(
    entries: bytes, targets: tuple[int, ...], controls: tuple[int, ...]
) -> list[Gate] | None:
    matrix = np.frombuffer(entries, np.complex128).reshape(1 << len(targets), -1)
    if not is_unitary(matrix):
        return None
    wide = len(targets) > _READABLE_GATE and not controls
    return (_reflection(matrix, targets) if wide else None) or _split(matrix, targets, controls)


def _reflection(matrix: Dense, targets: Sequence[int]) -> list[Gate] | None:
    """A matrix that turns one basis state against all the others, as in Grover's search."""
    diagonal = matrix.diagonal()
    usual = complex(diagonal[0 if abs(diagonal[0] - diagonal[1]) < TOLERANCE else 2])
    (odd,) = np.nonzero(np.abs(diagonal - usual) >= TOLERANCE)
    if len(odd) != 1 or not vanishes(matrix - np.diag(diagonal)):
        return None
    bits = f"{odd[0]:0{len(targets)}b}"
    flips = [Gate("x", (qubit,)) for qubit, bit in zip(targets, bits, strict=True) if bit == "0"]
    turn = _split(np.diag([1, diagonal[odd[0]] / usual]), targets[-1:], targets[:-1])
    whole = phase_gates(usual, targets[0])
    return None if turn is None or whole is None else [*flips, *turn, *flips, *whole]


def _split(matrix: Dense, targets: Sequence[int], controls: Sequence[int]) -> list[Gate] | None:
    """The named gates in a matrix; None if what is left is too wide for a `u`."""
    gates = []
    for gate in named_gates(matrix, targets, controls):
        if len(gate.targets) > WIDEST_GATE:
            return None
        matrices = (Const(STATIC, gate.entries),) if gate.entries else ()
        gates.append(Gate(gate.name, gate.qubits, (*map(constant, gate.angles), *matrices)))
    return gates
