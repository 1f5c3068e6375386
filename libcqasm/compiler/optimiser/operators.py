"""Matrices that are known at compile time, as formulas, and the circuits that they stand for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from libcqasm.compiler.ir.nodes import Const
from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.ir.types import COMPLEX, TENSOR
from libcqasm.compiler.optimiser.gates import Dense, dense, is_unitary, name_gates, phase_gates
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.matrices import TOLERANCE
from libcqasm.linalg.synthesis.circuits import tidied
from libcqasm.linalg.synthesis.rounding import unrounded, unrounded_scale

_MOST_ENTRIES = 1 << 20  # multiplied out at compile time: a matrix on ten qubits, or 16 MiB
_MOST_GATES = 5_000  # repeated squaring doubles a circuit each time; a longer one is multiplied out


class Circuit(NamedTuple):
    """`scale` times unitaries, each on the qubits from `first` on, in the order that they apply."""

    steps: tuple[tuple[int, Dense], ...]
    scale: complex


@dataclass(frozen=True, eq=False)
class Operator:
    """The matrix that `semantics` makes of `operands`; without, a constant and its factors."""

    semantics: Semantics | None
    operands: tuple[Any, ...]
    shape: tuple[int, int]
    has_gates: bool = False  # a ket in it has had a gate applied, which noise would change

    @staticmethod
    def of(value: Const) -> Operator | complex | bool:
        """A constant as an operand of a formula."""
        if value.type == TENSOR:
            rows, cols, factors = value.value
            return Operator(None, factors, (rows, cols))
        return complex(*value.value) if value.type == COMPLEX else bool(value.value)

    @staticmethod
    def apply(
        semantics: Semantics | None, operands: Sequence[Operator | complex | None]
    ) -> Operator | None:
        """The formula for a routine's result; None if an operand is unknown or it may fail."""
        shapes = [operand.shape for operand in operands if isinstance(operand, Operator)]
        if semantics is None or None in operands or (0, 0) in shapes:
            return None
        (rows, cols), other = shapes[0], shapes[-1]
        shape = {
            Semantics.KRONECKER: (rows * other[0], cols * other[1]),
            Semantics.PRODUCT: (rows, other[1]) if cols == other[0] else None,
            Semantics.SUM: other if (rows, cols) == other else None,
            Semantics.SCALE: other,
            Semantics.CONJUGATE: other,
            Semantics.TRANSPOSE: (cols, rows),
        }.get(semantics)
        if not shape or max(shape) >= 1 << 61:
            return None
        has_gates = semantics is Semantics.PRODUCT and rows == cols > other[1] == 1
        has_gates |= any(operand.has_gates for operand in operands if isinstance(operand, Operator))
        return Operator(semantics, tuple(operands), shape, has_gates)

    def _matrices(self) -> list[Operator]:
        return [operand for operand in self.operands if isinstance(operand, Operator)]

    def _evaluate_operands(self, cached: str) -> None:
        """Compute a property of the operands, deepest first: a loop makes formulas very deep."""
        waiting = self._matrices()
        while waiting:
            top = waiting[-1]
            missing = [o for o in top._matrices() if cached not in vars(o)]
            if missing and cached not in vars(top):
                waiting += missing
            else:
                getattr(waiting.pop(), cached)

    @cached_property
    def entries(self) -> Dense | None:
        """The matrix multiplied out, with rounded constants made exact; None if too large."""
        if math.prod(self.shape) > _MOST_ENTRIES:
            return None
        if self.semantics is None:
            return reduce(_kron, (unrounded(dense(factor)) for factor in self.operands))
        self._evaluate_operands("entries")
        parts = [o.entries if isinstance(o, Operator) else o for o in self.operands]
        if any(part is None for part in parts):
            return None
        with np.errstate(all="ignore"):
            return np.asarray(_EVALUATE[self.semantics](*parts), np.complex128)

    @cached_property
    def circuit(self) -> Circuit | None:
        """The matrix as a sequence of small unitaries; None unless it is a scaled unitary."""
        rows, cols = self.shape
        if rows != cols or rows.bit_count() != 1:
            return None
        if circuit := self._circuit_by_parts():
            return circuit if len(circuit.steps) <= _MOST_GATES else self._as_one_step()
        return self._as_one_step()

    def _as_one_step(self) -> Circuit | None:
        return None if self.entries is None else _one_step(self.entries)

    def _circuit_by_parts(self) -> Circuit | None:
        if self.semantics is None:
            sides = [rows for rows, _, _ in self.operands]
            parts = [_one_step(dense(factor)) for factor in self.operands]
        else:
            if self.semantics is Semantics.SUM:
                return None
            self._evaluate_operands("circuit")
            operands = self._matrices()
            sides = [operand.shape[0] for operand in operands]
            parts = [operand.circuit for operand in operands]
        circuits = [part for part in parts if part]
        if len(circuits) < len(sides):
            return None
        steps, scale = circuits[0].steps, math.prod(circuit.scale for circuit in circuits)
        match self.semantics:
            case Semantics.PRODUCT:
                return Circuit(circuits[1].steps + steps, scale)
            case Semantics.SCALE:
                return Circuit(steps, unrounded_scale(scale, self.operands[1]))
            case Semantics.CONJUGATE:
                return Circuit(tuple((at, m.conj()) for at, m in steps), scale.conjugate())
            case Semantics.TRANSPOSE:
                return Circuit(tuple((at, m.T) for at, m in reversed(steps)), scale)
        offsets = [math.prod(sides[:k]).bit_length() - 1 for k in range(len(sides))]
        placed = zip(offsets, circuits, strict=True)
        return Circuit(tuple((at + by, m) for by, c in placed for at, m in c.steps), scale)

    @cached_property
    def is_rounded(self) -> bool:
        """Whether `entries` or `circuit`, as far as they were asked for, made a constant exact."""
        if self.semantics is None:
            return any(_is_rounded(dense(factor)) for factor in self.operands)
        self._evaluate_operands("is_rounded")
        if any(operand.is_rounded for operand in self._matrices()):
            return True
        if self.semantics is Semantics.SCALE and (circuit := self.operands[0].circuit):
            factor = self.operands[1]
            if abs(unrounded_scale(circuit.scale, factor) - circuit.scale * factor) > TOLERANCE:
                return True
        entries = vars(self).get("entries")
        return entries is not None and _is_rounded(entries)

    @cached_property
    def gates(self) -> list[Gate] | None:
        """The matrix as gates, qubit 0 being the leftmost factor; None unless it is unitary."""
        circuit = self.circuit
        phase = phase_gates(circuit.scale) if circuit else None
        if circuit is None or phase is None or self.shape == (1, 1):
            return None
        gates = []
        for first, matrix in circuit.steps:
            named = name_gates(matrix, range(first, first + len(matrix).bit_length() - 1))
            if named is None:
                return None
            gates += named
        return tidied(gates + phase)


def _kron(a: Dense, b: Dense) -> Dense:
    return np.asarray(np.kron(a, b), np.complex128)


_EVALUATE: dict[Semantics, Any] = {
    Semantics.KRONECKER: _kron,
    Semantics.PRODUCT: np.matmul,
    Semantics.SUM: lambda a, b, subtract: a - b if subtract else a + b,
    Semantics.SCALE: np.multiply,
    Semantics.CONJUGATE: np.conj,
    Semantics.TRANSPOSE: np.transpose,
}


def _is_rounded(matrix: Dense) -> bool:
    with np.errstate(all="ignore"):
        scaled = matrix * (math.sqrt(min(matrix.shape)) / np.linalg.norm(matrix))
        return any(np.abs(unrounded(m) - m).max() > TOLERANCE for m in (matrix, scaled))


def _one_step(matrix: Dense) -> Circuit | None:
    side, matrix = len(matrix), unrounded(matrix)
    with np.errstate(all="ignore"):
        scale = float(np.linalg.norm(matrix)) / math.sqrt(side)
    if matrix.shape != (side, side) or side.bit_count() != 1 or not 0 < scale < math.inf:
        return None
    if side == 1:
        return Circuit((), complex(matrix[0, 0]))
    scale = 1.0 if abs(scale - 1) < TOLERANCE else scale
    unitary = matrix if scale == 1 else unrounded(matrix / scale)
    return Circuit(((0, unitary),), scale) if is_unitary(unitary) else None
