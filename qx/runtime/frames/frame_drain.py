"""Emptying the quantum queue of one shot into its frame."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from qx.kernels.gate_batch import MATRIX_AT, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.collapse import record
from qx.machine.layout import Machine
from qx.machine.random import uniform
from qx.runtime.frames import gate_table as gate
from qx.runtime.frames.gate_table import X_PART, Z_PART, GateTable, parts_of
from qx.support.intrinsics import Words, non_literal, unsigned_index
from qx.support.jit import compiled, inlined

Frame = NDArray[np.uint8]  # the X and Z parts of each qubit
Steps = NDArray[np.int32]  # of the tree of references


@inlined
def _random_sign(machine: Machine) -> int:
    return Z_PART * int(2 * uniform(machine.registers, non_literal(reg.RESET_DRAWS)))


@inlined
def _apply(frame: Frame, operands: Words, at: int, action: Words, images: Words) -> None:
    """Take a frame through a gate, whose qubits are the operands from `at`."""
    size, before, after = action[gate.SIZE], 0, 0
    if 0 < size <= gate.LOOKED_UP:  # A single qubit is read and written twice, which saves a test.
        first = unsigned_index(operands[unsigned_index(at)])
        last = unsigned_index(operands[unsigned_index(at + size - 1)])
        after = action[gate.LOOK_UP] >> 4 * (frame[first] + 4 * frame[last])
        frame[last] = after >> 2 & 3
        frame[first] = after & 3
        return
    for k in range(size):
        before |= frame[operands[at + k]] << 2 * k
    for part in range(2 * size):
        after ^= images[action[gate.IMAGES_AT] + part] & -(before >> part & 1)
    for k in range(size):
        frame[operands[at + k]] = (after ^ action[gate.PRODUCT]) >> 2 * k & 3


@inlined
def _collapse(machine: Machine, frame: Frame, row: Words, reference: int) -> int:
    """Measure or reset the qubits of a queue entry; returns the outcome, given the reference's."""
    outcome, sign, kept = reference, _random_sign(machine), -int(row[col.KIND] == col.MEASURE)
    for k in range(row[TARGETS]):
        qubit = unsigned_index(machine.operands[unsigned_index(row[QUBITS_AT] + k)])
        outcome ^= frame[qubit] & X_PART
        frame[qubit] = sign ^ frame[qubit] & kept
    return outcome


@inlined
def drain_frame(machine: Machine, frame: Frame, gates: GateTable, steps: Steps, start: int) -> int:
    """Follow the tree from the row `start`, and return the row reached.

    The queue is then empty, unless the tree lacks the step for the entry in the register DRAINED.
    """
    registers, position = machine.registers, start
    for entry in range(registers[reg.DRAINED], registers[reg.QUEUED]):
        row = machine.queue[unsigned_index(entry)]
        operation, kind, at = row[col.OPERATION], row[col.KIND], row[QUBITS_AT]
        if operation < 0:
            pauli = 1 + (row[MATRIX_AT] - col.PAULI_X) // col.SMALL_MATRIX
            frame[machine.operands[at]] ^= parts_of(pauli)
            continue
        step, action = position, gates.actions[unsigned_index(operation)]
        if action[gate.IS_STEP]:
            while steps[unsigned_index(step), gate.OPERATION] != operation:
                step = steps[unsigned_index(step), gate.OTHER]
                if step == gate.NONE:
                    registers[reg.DRAINED] = entry
                    return position
            position = step + 1
        if kind < col.GATE_KINDS:
            _apply(frame, machine.operands, at, action, gates.images)
            continue
        outcome = non_literal(steps[unsigned_index(step), gate.OUTCOME] & 1)
        if kind != col.RESET_AVERAGES:
            outcome = _collapse(machine, frame, row, outcome)
        record(machine, entry, outcome)
    registers[reg.DRAINED] = registers[reg.QUEUED]
    return position


@compiled
def drain_frame_now(
    machine: Machine, frame: Frame, gates: GateTable, steps: Steps, start: int, is_new: bool
) -> int:
    """`drain_frame`, for Python to call. A new frame first gets its random Z parts."""
    for qubit in range(len(frame) if is_new else 0):
        frame[qubit] = _random_sign(machine)
    return drain_frame(machine, frame, gates, steps, start)
