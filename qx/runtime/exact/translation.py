"""Turning queued gates and channels into matrices on the wires of a `DensityMatrix`.

Whatever acts on one qubit is multiplied into that qubit's pending superoperator. A gate on two
qubits that a channel follows becomes one matrix with it, and with what was pending on both.
"""

from __future__ import annotations

from typing import NamedTuple, Self

import numpy as np

from qx.encode.executable import Executable
from qx.kernels.bits import Matrices
from qx.kernels.gate_batch import CONTROLS, MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine.layout import Machine
from qx.runtime.exact.roles import FINAL, ROLE, WRITE, Flags
from qx.runtime.exact.superoperators import multiply, set_diagonal, write_superoperator
from qx.support.intrinsics import Words, non_literal
from qx.support.jit import compiled, inlined, inner

ROWS, WIRES, NUMBERS = range(3)  # the entries of `Batch.used`
_PAIR_ENTRIES = 256  # of a superoperator on two qubits
_ROOM = 1 << 17  # numbers; several hundred noisy gates, which is more than fusion looks ahead


class Batch(NamedTuple):
    """Room for the arrays of `Gates`, how much of each is used, and two scratch matrices."""

    rows: Words
    wires: Words
    numbers: Matrices
    used: Words
    margin: int  # the most that one entry adds to any of the three
    step: Matrices
    scratch: Matrices

    @classmethod
    def of(cls, executable: Executable) -> Self:
        """An empty batch that can take any gate of a program."""
        gates = executable.operations[executable.operations[:, col.KIND] < col.GATE_KINDS]
        targets, controls = (int(gates[:, k].max(initial=0)) for k in (TARGETS, CONTROLS))
        margin = _PAIR_ENTRIES + 2 * 4**targets + 16 * (targets + controls)
        room = _ROOM + margin
        rows, wires = np.empty((room, 4), np.int64), np.empty(room, np.int64)
        step, scratch = np.empty((2, _PAIR_ENTRIES), np.complex128)
        numbers = np.empty(room, np.complex128)
        return cls(rows, wires, numbers, np.zeros(3, np.int64), margin, step, scratch)


@inlined
def _append(batch: Batch, targets: int, controls: int) -> int:
    """Add a gate on the wires added next, and return the place for its matrix."""
    rows, used = batch.rows, batch.used
    row, at = used[ROWS], used[NUMBERS]
    rows[row, TARGETS], rows[row, CONTROLS] = targets, controls
    rows[row, QUBITS_AT], rows[row, MATRIX_AT] = used[WIRES], at
    used[ROWS] += 1
    used[NUMBERS] += 1 << 2 * targets
    return int(at)


@inlined
def _add_wire(batch: Batch, wire: int) -> None:
    batch.wires[batch.used[WIRES]] = wire
    batch.used[WIRES] += 1


@inner
def _append_gate(
    batch: Batch, pending: Matrices, qubits: Words, targets: int, matrix: Matrices
) -> None:
    """Add what is pending on the qubits, then the gate on the rows, and its conjugate."""
    for qubit in qubits:
        is_identity = True
        for k in range(16):
            is_identity &= pending[qubit, k] == (k % 5 == 0)
        if not is_identity:
            room = batch.numbers[_append(batch, non_literal(2), non_literal(0)) :]
            _add_wire(batch, 2 * qubit + 1)
            _add_wire(batch, 2 * qubit)
            for k in range(16):
                room[k] = pending[qubit, k]
            set_diagonal(pending[qubit], non_literal(4), 1.0)
    for is_row in range(2):
        room = batch.numbers[_append(batch, targets, len(qubits) - targets) :]
        for qubit in qubits:
            _add_wire(batch, 2 * qubit + is_row)
        for k in range(1 << 2 * targets):
            room[k] = matrix[k] if is_row else matrix[k].conjugate()


@inner
def _append_pair(batch: Batch, pending: Matrices, qubits: Words) -> None:
    """Add one matrix for what is pending on two qubits."""
    room = batch.numbers[_append(batch, non_literal(4), non_literal(0)) :]
    high, low = qubits[0], qubits[1]
    for i in range(16):
        for j in range(16):
            of_low = pending[low, 4 * (i & 3) + (j & 3)]
            room[16 * i + j] = pending[high, (i & 12) + (j >> 2)] * of_low
    for qubit in qubits:
        _add_wire(batch, 2 * qubit + 1)
        _add_wire(batch, 2 * qubit)
        set_diagonal(pending[qubit], non_literal(4), 1.0)


@inner
def _is_pair_channel(entries: Words, entry: int, operands: Words, qubits: Words) -> bool:
    """Whether there is such an entry, and it is a channel on just these two qubits in order."""
    if entry >= len(entries) or len(qubits) != 2 or entries[entry, TARGETS] != 2:
        return False
    kind, first = entries[entry, col.KIND], entries[entry, QUBITS_AT]
    is_same = operands[first] == qubits[0] and operands[first + 1] == qubits[1]
    return bool(is_same and (kind == col.MIXTURE or kind == col.KRAUS))


@compiled
def translate(
    machine: Machine,
    entries: Words,
    batch: Batch,
    pending: Matrices,
    held: Flags,
    frozen: Flags,
    stops_at_resets: bool,
) -> int:
    """Fill `batch` from the first entries, and return how many it took.

    It stops when full, and at an entry that is not one small matrix. It marks in `held` the qubits
    that the batch names, and in `frozen` those that have had their final measurement. Noise
    passes over a frozen qubit.
    """
    operands, step, scratch = machine.operands, batch.step, batch.scratch
    batch.used[ROWS] = batch.used[WIRES] = batch.used[NUMBERS] = 0
    continues_pair = False
    for entry in range(len(entries)):
        kind, first = entries[entry, col.KIND], entries[entry, QUBITS_AT]
        targets = entries[entry, TARGETS]
        qubits = operands[first : first + entries[entry, CONTROLS] + targets]
        is_reset = kind == col.RESET or kind == col.RESET_AND_CLEAR
        is_pair = _is_pair_channel(entries, entry, operands, qubits)
        if entries[entry, ROLE] == WRITE or batch.used[NUMBERS] + batch.margin > len(batch.numbers):
            return entry
        if is_reset and stops_at_resets and held[qubits[0]]:
            return entry
        if entries[entry, ROLE] == FINAL:
            frozen[qubits[0]] = True
        elif len(qubits) == 1 or kind == col.MIXTURE_ON_EACH:
            write_superoperator(machine, entries, entry, non_literal(1), step, scratch)
            for qubit in qubits:
                if not frozen[qubit]:
                    multiply(step, pending[qubit], non_literal(4), scratch)
        elif is_pair or kind < col.GATE_KINDS:
            for qubit in qubits:
                held[qubit] = True
            goes_on = _is_pair_channel(entries, entry + 1, operands, qubits)
            if not (is_pair or goes_on):
                matrix = machine.matrices[entries[entry, MATRIX_AT] :]
                _append_gate(batch, pending, qubits, targets, matrix)
                continue
            if not continues_pair:
                _append_pair(batch, pending, qubits)
            write_superoperator(machine, entries, entry, non_literal(2), step, scratch)
            latest = batch.numbers[batch.used[NUMBERS] - _PAIR_ENTRIES :]
            multiply(step, latest, non_literal(16), scratch)
            continues_pair = goes_on
        else:
            return entry
    return len(entries)
