"""Foreseeing a state that outgrows the memory step by step, between measurements or noise."""

from __future__ import annotations

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.runtime.mps.forecast import Forecast
from qx.support.intrinsics import Amplitudes

_COLLAPSES = col.MEASURE, col.RESET, col.RESET_AND_CLEAR
_ROUNDING = 1e-9  # of a matrix entry's squared magnitude
_SWAP = np.eye(4)[[0, 2, 1, 3]]


class _Groups:
    """The qubits that may be entangled, and among them those that gates have put in superposition.

    In doubt it counts too few, since a forecast that is too high would refuse a program that fits.
    """

    def __init__(self) -> None:
        self._group_of: dict[int, set[int]] = {}
        self._superposed: set[int] = set()

    def largest(self) -> int:
        """The most qubits in superposition that any group has."""
        groups = {id(group): group for group in self._group_of.values()}.values()
        return max((len(group & self._superposed) for group in groups), default=0)

    def apply(self, matrix: Amplitudes, controls: list[int], targets: list[int]) -> None:
        weights = abs(matrix) ** 2
        if np.array_equal(matrix, _SWAP) and not controls:
            self.collapse(targets)  # They move into each other's groups, which is not followed.
            return
        needed = controls + targets if weights.trace() > len(matrix) - _ROUNDING else controls
        if not all(qubit in self._group_of or qubit in self._superposed for qubit in needed):
            return  # A control may be in |0>, and a phase on such a qubit entangles nothing.
        if len(qubits := controls + targets) > 1:
            groups = sorted((self._group_of.setdefault(q, {q}) for q in qubits), key=len)
            for group in groups[:-1]:
                if group is not groups[-1]:
                    groups[-1] |= group
                    self._group_of.update(dict.fromkeys(group, groups[-1]))
        if abs(weights.max() - 0.5) < _ROUNDING:  # Hadamard gates in pairs often cancel.
            self._superposed ^= set(targets)
        elif weights.max() < 1 - _ROUNDING:
            self._superposed.update(targets)

    def collapse(self, qubits: list[int]) -> None:
        for qubit in qubits:
            group = self._group_of.pop(qubit, set())
            group.discard(qubit)
            if qubit in self._superposed:
                self._superposed.remove(qubit)
            elif others := group & self._superposed:  # It may have been a copy of one of them.
                self._superposed.remove(min(others))


def peak_log_support(executable: Executable) -> int:
    """An estimate of the largest log support that a factor has at a measurement, or at the end.

    It leaves out the gates that a jump may skip, and takes every measurement to happen.
    """
    forecast, groups, peak, has_grown = Forecast(executable), _Groups(), 0, False
    opcodes, matrices = executable.code[:, op.OP], forecast.gates.matrices
    jumps = np.isin(opcodes, (op.JUMP, op.JUMP_IF, op.REAL_JUMP_IF))
    farthest = np.maximum.accumulate(np.where(jumps, executable.code[:, op.D], 0))
    columns = [col.KIND, col.ROW, QUBITS_AT, CONTROLS, TARGETS, MATRIX_AT]
    for kind, row, at, controls, targets, start in forecast.operations[:, columns].tolist():
        qubits = executable.operands[at : at + controls + targets].tolist()
        if kind in _COLLAPSES:
            peak, has_grown = max(peak, groups.largest() if has_grown else 0), False
            groups.collapse(qubits)
        elif kind < col.GATE_KINDS and farthest[row] <= row:
            matrix = matrices[start : start + 4**targets].reshape(1 << targets, -1)
            groups.apply(matrix, qubits[:controls], qubits[controls:])
            has_grown = True
    return max(peak, groups.largest())
