"""Recognising the gates in a constant unitary matrix."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from libcqasm.compiler.ir.nodes import Const, constant
from libcqasm.compiler.ir.types import STATIC
from libcqasm.isa.table import builtin

Dense = NDArray[np.complex128]

EXACT = 1e-13  # a matrix further than this from a gate would print other digits than the gate
WIDEST_GATE = 7
_READABLE_GATE = 3  # the matrix of a wider one is worth some more gates to avoid
_ON_ONE = ("x", "y", "z", "h", "s", "sdag", "t", "tdag", "x90", "mx90", "y90", "my90")
_NAMED = (*_ON_ONE, "swap", "sqswap")


class Gate(NamedTuple):
    name: str
    qubits: tuple[int, ...]  # the controls first
    parameters: tuple[Const, ...] = ()


def is_unitary(matrix: Dense) -> bool:
    with np.errstate(all="ignore"):
        return _close(matrix @ matrix.conj().T, np.eye(len(matrix)))


def phase_gates(factor: complex, qubit: int = 0) -> list[Gate] | None:
    """Multiplying by a number; None unless its magnitude is 1."""
    if not abs(math.hypot(factor.real, factor.imag) - 1) < EXACT:
        return None
    turn = cmath.phase(factor)
    return [Gate("phase", (qubit,), (constant(turn),))] * (abs(turn) > EXACT)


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
    usual = complex(diagonal[0 if abs(diagonal[0] - diagonal[1]) < EXACT else 2])
    (odd,) = np.nonzero(np.abs(diagonal - usual) >= EXACT)
    if len(odd) != 1 or not _close(matrix, np.diag(diagonal)):
        return None
    bits = f"{odd[0]:0{len(targets)}b}"
    flips = [Gate("x", (qubit,)) for qubit, bit in zip(targets, bits, strict=True) if bit == "0"]
    turn = _split(np.diag([1, diagonal[odd[0]] / usual]), targets[-1:], targets[:-1])
    whole = phase_gates(usual, targets[0])
    return None if turn is None or whole is None else [*flips, *turn, *flips, *whole]


def _split(matrix: Dense, targets: Sequence[int], controls: Sequence[int]) -> list[Gate] | None:
    """Takes off a qubit that is idle, a control, or under a named gate of its own."""
    if _close(matrix, np.eye(len(matrix))):
        return []
    for k, qubit in enumerate(targets if len(targets) > 1 else ()):
        half = len(matrix) // 2
        sides = matrix.reshape([1 << k, 2, half >> k] * 2)
        blocks = sides.transpose(1, 4, 0, 2, 3, 5).reshape(2, 2, half, half)
        others = [target for target in targets if target != qubit]
        if _close(blocks[0, 1], 0) and _close(blocks[0, 0], blocks[1, 1]):
            return _split(blocks[1, 1], others, controls)
        if _close(blocks[0, 1], 0) and _close(blocks[0, 0], np.eye(half)):
            return _split(blocks[1, 1], others, [*controls, qubit])
        if factor := _named_factor(blocks):
            rest = _split(factor[1], others, controls)
            return None if rest is None else [Gate(factor[0], (*controls, qubit)), *rest]
    qubits = (*controls, *targets)
    for name, known, angles in _candidates(matrix):
        if np.shape(known) == matrix.shape and _close(matrix, known):
            return [Gate(name, qubits, tuple(map(constant, angles)))]
    if len(targets) > WIDEST_GATE:
        return None
    return [Gate("u", qubits, (Const(STATIC, tuple(map(tuple, matrix.tolist()))),))]


def _named_factor(blocks: Dense) -> tuple[str, Dense] | None:
    """The gate and the matrix whose tensor product has these 2 by 2 blocks."""
    for name in _ON_ONE:
        gate = np.array(builtin().lookup(name).matrix, np.complex128)
        col = int(abs(gate[0, 1]) > abs(gate[0, 0]) + EXACT)
        top = blocks[0, col, 0] / gate[0, col]  # one row rules most gates out cheaply
        if _close(blocks[:, :, 0], np.multiply.outer(gate, top)):
            rest = blocks[0, col] / gate[0, col]
            if _close(blocks, np.multiply.outer(gate, rest)):
                return name, rest
    return None


def _candidates(matrix: Dense) -> list[tuple[str, Any, tuple[float, ...]]]:
    cos, lower = float(matrix[0, 0].real), complex(matrix[1, 0])
    x, y = 2 * math.atan2(-lower.imag, cos), 2 * math.atan2(lower.real, cos)
    corner = complex(matrix[1, 1])
    return [
        *((name, builtin().lookup(name).matrix, ()) for name in _NAMED),
        ("rz", np.diag([1, corner]), (cmath.phase(corner),)),
        ("rx", [[cos, 1j * lower.imag], [1j * lower.imag, cos]], (x,)),
        ("ry", [[cos, -lower.real], [lower.real, cos]], (y,)),
    ]


def _close(a: Dense, b: Any) -> bool:
    return bool(np.abs(a - b).max() < EXACT)
