"""Matrices that are known at compile time, as formulas, and the gates that they stand for."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from libcqasm.frontends.ir.nodes import Const, constant
from libcqasm.frontends.ir.types import COMPLEX, STATIC, TENSOR
from libcqasm.instructions.table import builtin

Dense = NDArray[np.complex128]

EXACT = 1e-13  # a matrix further than this from a gate would print other digits than the gate
WIDEST_GATE = 7
_MOST_ENTRIES = 1 << 20
_MOST_GATES = 20_000
_NAMED = (
    "x",
    "y",
    "z",
    "h",
    "s",
    "sdag",
    "t",
    "tdag",
    "x90",
    "mx90",
    "y90",
    "my90",
    "swap",
    "sqswap",
)


class Gate(NamedTuple):
    name: str
    qubits: tuple[int, ...]  # the controls first
    parameters: tuple[Const, ...] = ()


class Circuit(NamedTuple):
    """`scale` times unitaries, each on the qubits from `first` on, in the order that they apply."""

    steps: tuple[tuple[int, Dense], ...]
    scale: complex


@dataclass(frozen=True, eq=False)
class Operator:
    """What the library's `routine` makes of `operands`; or a constant, with its factors."""

    routine: str
    operands: tuple[Any, ...]
    shape: tuple[int, int]

    @staticmethod
    def of(value: Const) -> Operator | complex | bool:
        if value.type == TENSOR:
            rows, cols, factors = value.value
            return Operator("constant", factors, (rows, cols))
        return complex(*value.value) if value.type == COMPLEX else bool(value.value)

    @staticmethod
    def apply(routine: str, operands: Sequence[Operator | complex | None]) -> Operator | None:
        """None unless the operands are all known and the routine is sure not to fail on them."""
        shapes = [operand.shape for operand in operands if isinstance(operand, Operator)]
        if None in operands or (0, 0) in shapes:
            return None
        (rows, cols), other = shapes[0], shapes[-1]
        shape = {
            "tensor_kronecker": (rows * other[0], cols * other[1]),
            "tensor_product": (rows, other[1]) if cols == other[0] else None,
            "tensor_sum": other if (rows, cols) == other else None,
            "tensor_scaled": other,
            "tensor_conjugated": other,
            "tensor_transposed": (cols, rows),
        }.get(routine)
        return Operator(routine, tuple(operands), shape) if shape and max(shape) < 1 << 61 else None

    def basis_state(self) -> Const | None:
        """The constant for a tensor product of basis kets."""
        if self.routine != "tensor_kronecker" or any(
            o.routine != "constant" for o in self.operands
        ):
            return None
        whole = Const(TENSOR, (*self.shape, self.operands[0].operands + self.operands[1].operands))
        return whole if basis_digits(whole) else None

    @cached_property
    def entries(self) -> Dense | None:
        """None if there are too many."""
        if math.prod(self.shape) > _MOST_ENTRIES:
            return None
        if self.routine == "constant":
            return reduce(_kron, map(dense, self.operands))
        parts = [o.entries if isinstance(o, Operator) else o for o in self.operands]
        if any(part is None for part in parts):
            return None
        with np.errstate(all="ignore"):
            return np.asarray(_EVALUATE[self.routine](*parts), np.complex128)

    @cached_property
    def circuit(self) -> Circuit | None:
        """None unless it is a multiple of a unitary on whole qubits."""
        rows, cols = self.shape
        if rows != cols or rows.bit_count() != 1:
            return None
        if circuit := self._circuit_by_parts():
            return circuit if len(circuit.steps) <= _MOST_GATES else self._as_one_step()
        return self._as_one_step()

    def _as_one_step(self) -> Circuit | None:
        return None if self.entries is None else _one_step(self.entries)

    def _circuit_by_parts(self) -> Circuit | None:
        if self.routine == "constant":
            sides = [rows for rows, _, _ in self.operands]
            parts = [_one_step(dense(factor)) for factor in self.operands]
        else:
            operands = [operand for operand in self.operands if isinstance(operand, Operator)]
            sides = [operand.shape[0] for operand in operands]
            parts = [operand.circuit for operand in operands if self.routine != "tensor_sum"]
        circuits = [part for part in parts if part]
        if len(circuits) < len(sides):
            return None
        steps, scale = circuits[0].steps, math.prod(circuit.scale for circuit in circuits)
        match self.routine:
            case "tensor_product":
                return Circuit(circuits[1].steps + steps, scale)
            case "tensor_scaled":
                return Circuit(steps, scale * self.operands[1])
            case "tensor_conjugated":
                return Circuit(tuple((at, m.conj()) for at, m in steps), scale.conjugate())
            case "tensor_transposed":
                return Circuit(tuple((at, m.T) for at, m in reversed(steps)), scale)
        offsets = [math.prod(sides[:k]).bit_length() - 1 for k in range(len(sides))]
        placed = zip(offsets, circuits, strict=True)
        return Circuit(tuple((at + by, m) for by, c in placed for at, m in c.steps), scale)

    @cached_property
    def gates(self) -> list[Gate] | None:
        """None unless it is unitary. Qubit 0 is the leftmost factor."""
        circuit = self.circuit
        if circuit is None or self.shape == (1, 1) or not abs(abs(circuit.scale) - 1) < EXACT:
            return None
        gates = []
        for first, matrix in circuit.steps:
            named = name_gates(matrix, range(first, first + len(matrix).bit_length() - 1))
            if named is None:
                return None
            gates += named
        turn = cmath.phase(circuit.scale)
        return gates + [Gate("phase", (0,), (constant(turn),))] * (abs(turn) > EXACT)


def _kron(a: Dense, b: Dense) -> Dense:
    return np.asarray(np.kron(a, b), np.complex128)


_EVALUATE: dict[str, Any] = {
    "tensor_kronecker": _kron,
    "tensor_product": np.matmul,
    "tensor_sum": lambda a, b, subtract: a - b if subtract else a + b,
    "tensor_scaled": np.multiply,
    "tensor_conjugated": np.conj,
    "tensor_transposed": np.transpose,
}


def dense(matrix: tuple[int, int, Any]) -> Dense:
    rows, cols, entries = matrix
    return np.array(entries, np.float64).view(np.complex128).reshape(rows, cols)


def basis_digits(ket: Const) -> str | None:
    """The label of a constant that is a basis state of one qubit or more."""
    digits = ""
    for rows, cols, entries in ket.value[2]:
        if cols != 1 or rows.bit_count() != 1 or entries.count((0, 0)) != rows - 1:
            return None
        if (1, 0) not in entries:
            return None
        digits += f"{rows + entries.index((1, 0)):b}"[1:]
    return digits or None


def _close(a: Dense, b: Any) -> bool:
    return bool(np.abs(a - b).max() < EXACT)


def _is_unitary(matrix: Dense) -> bool:
    with np.errstate(all="ignore"):
        return _close(matrix @ matrix.conj().T, np.eye(len(matrix)))


def _one_step(matrix: Dense) -> Circuit | None:
    side = len(matrix)
    with np.errstate(all="ignore"):
        scale = float(np.linalg.norm(matrix)) / math.sqrt(side)
    if matrix.shape != (side, side) or side.bit_count() != 1 or not 0 < scale < math.inf:
        return None
    if side == 1:
        return Circuit((), complex(matrix[0, 0]))
    scale = 1.0 if abs(scale - 1) < EXACT else scale
    return Circuit(((0, matrix / scale),), scale) if _is_unitary(matrix / scale) else None


def name_gates(
    matrix: Dense, targets: Sequence[int], controls: Sequence[int] = ()
) -> list[Gate] | None:
    """A unitary as one gate, without the qubits that it leaves alone; none for the identity."""
    if not _is_unitary(matrix):
        return None
    if _close(matrix, np.eye(len(matrix))):
        return []
    for k, qubit in enumerate(targets if len(targets) > 1 else ()):
        half = len(matrix) // 2
        sides = matrix.reshape([1 << k, 2, half >> k] * 2)
        blocks = sides.transpose(1, 4, 0, 2, 3, 5).reshape(2, 2, half, half)
        others = [target for target in targets if target != qubit]
        if _close(blocks[0, 1], 0) and _close(blocks[0, 0], blocks[1, 1]):
            return name_gates(blocks[1, 1], others, controls)
        if _close(blocks[0, 0], np.eye(half)):
            return name_gates(blocks[1, 1], others, [*controls, qubit])
    qubits = (*controls, *targets)
    for name, known, angles in _candidates(matrix):
        if np.shape(known) == matrix.shape and _close(matrix, known):
            return [Gate(name, qubits, tuple(map(constant, angles)))]
    rows = tuple(map(tuple, matrix.tolist()))
    return [Gate("u", qubits, (Const(STATIC, rows),))] if len(targets) <= WIDEST_GATE else None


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
