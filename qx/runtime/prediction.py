"""Classic QX's cheap guess at what measuring each qubit would give."""

from __future__ import annotations

import numpy as np

from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, TARGETS
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.drain import qubits_of

_SMALL = 1e-12


def follow(predictions: list[int | None], machine: Machine, entries: range) -> None:
    """Carry the predictions (None for unknown) through queue entries that have been drained."""
    for entry in entries:
        row, qubits = machine.queue[entry], qubits_of(machine, entry)
        kind, outcome = row[col.KIND], int(row[col.OUTCOME]) & 1
        if kind < col.GATE_KINDS or kind == col.KRAUS:
            size = 1 << row[TARGETS]
            matrix = machine.matrices[row[MATRIX_AT] :][: size * size].reshape(size, size)
            controls, targets = qubits[: row[CONTROLS]], qubits[row[CONTROLS] :]
            _follow_gate(predictions, np.abs(matrix) > _SMALL, controls, targets)
        elif kind == col.MEASURE and len(qubits) == 1:
            predictions[qubits[0]] = outcome
        elif kind in (col.RESET, col.RESET_AND_CLEAR) or (kind == col.RELAX and outcome):
            predictions[qubits[0]] = 0


def _follow_gate(
    predictions: list[int | None], reaches: np.ndarray, controls: list[int], targets: list[int]
) -> None:
    """A target stays known if it has one value in every basis state that the gate can lead to."""
    if any(predictions[control] == 0 for control in controls):
        return
    indices = np.arange(len(reaches))
    bits = [indices >> (len(targets) - 1 - k) & 1 for k in range(len(targets))]
    before = np.ones(len(reaches), bool)
    for target, bit in zip(targets, bits, strict=True):
        if predictions[target] is not None:
            before &= bit == predictions[target]
    after = reaches[:, before].any(axis=1)
    if any(predictions[control] is None for control in controls):
        after |= before
    for target, bit in zip(targets, bits, strict=True):
        values = set(bit[after].tolist())
        predictions[target] = values.pop() if len(values) == 1 else None
