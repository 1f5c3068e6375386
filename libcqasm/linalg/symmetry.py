"""Recognises a gate that does the same with its qubits in reverse order, as `cz` and `swap` do."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from libcqasm.linalg.matrices import TOLERANCE, rotation_matrix
from libcqasm.program import Cell, Instruction, Literal, Qubit
from libcqasm.program.accesses import body_instructions, qubits

_MOST_QUBITS = 8  # The unitary is built whole.

_Tensor = NDArray[np.complex128]


class _NotUnitary(Exception):
    """A body measures, or what it does depends on a condition."""


def is_symmetric(gate: Instruction) -> bool:
    """Whether its own qubits can be reversed. A rotation must allow that for every angle."""
    own = [operand for operand in gate.operands if isinstance(operand, Qubit)]
    size = len(own)
    if size > _MOST_QUBITS:
        return False
    identity = np.eye(2**size, dtype=np.complex128).reshape((2,) * 2 * size)
    try:
        unitary = _Product(own).apply(gate, [], identity, any_angle=True)
    except _NotUnitary:
        return False
    reversal = [*range(size)[::-1], *range(size, 2 * size)[::-1]]
    return bool(abs(unitary - unitary.transpose(reversal)).max() < TOLERANCE)


class _Product:
    """Multiplies gates together. A number known only at run time gets an arbitrary value."""

    def __init__(self, own: Sequence[Qubit]) -> None:
        self._axes = {qubit: axis for axis, qubit in enumerate(own)}
        self._values: dict[object, float] = {}
        self._draws = 0

    def apply(
        self, gate: Instruction, controls: list[Qubit], unitary: _Tensor, *, any_angle: bool = False
    ) -> _Tensor:
        if gate.definition.kind != "gate":
            raise _NotUnitary
        for part in body_instructions(gate):
            if part.definition.kind == "classical":
                self._values.update({result: self._arbitrary() for result in part.results})
            elif part.conditions:
                raise _NotUnitary
            else:
                unitary = self.apply(part, [*controls, *part.controls], unitary)
        if gate.body is not None:
            return unitary
        axes = [self._axes[qubit] for qubit in (*controls, *qubits(gate)[len(gate.controls) :])]
        matrix, size = self._matrix(gate, any_angle), len(axes)
        whole = np.eye(2**size, dtype=np.complex128)
        whole[-len(matrix) :, -len(matrix) :] = matrix
        inputs = list(range(size, 2 * size))
        product = np.tensordot(whole.reshape((2,) * 2 * size), unitary, (inputs, axes))
        return np.moveaxis(product, range(size), axes)

    def _matrix(self, gate: Instruction, any_angle: bool) -> _Tensor:
        """The matrix on its qubits after the controls."""
        if gate.matrix:
            return np.array(gate.matrix, np.complex128)
        angles = []
        for operand in gate.operands:
            if isinstance(operand, Literal) and not any_angle and math.isfinite(operand.value):
                angles.append(operand.value)
            elif isinstance(operand, Cell) and not any_angle:
                angles.append(self._values.setdefault(operand, self._arbitrary()))
            elif not isinstance(operand, Qubit):
                angles.append(self._arbitrary())
        rotation, paulis = gate.definition.rotation or "", gate.definition.paulis
        return np.array(rotation_matrix(rotation, angles, paulis), np.complex128)

    def _arbitrary(self) -> float:
        """An angle that is unlike those before, and no simple fraction of a turn."""
        self._draws += 1
        return math.sqrt(self._draws + 0.3)
